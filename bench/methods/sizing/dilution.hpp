// The dilution sampler of CTM-039: its settings and plan, its trial, and its field sheet.
#pragma once

#include "bench/methods/method.hpp"

namespace stackbench::bench::sizing {

Catalogue dilution_settings();
/// Throws InputError.
Plan plan_dilution(const Settings& settings);

std::unique_ptr<Trial> prepare_dilution(const Method& method, const Settings& settings, const Plan& plan,
                                        std::uint64_t seed);
std::vector<std::string> dilution_truth_keys();

SheetForm dilution_form();
/// Throws InputError.
Reduction reduce_dilution(const Sheet& sheet);

}  // namespace stackbench::bench::sizing
