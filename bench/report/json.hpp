// Results as JSON. A number that is not known is null.
#pragma once

#include <string>
#include <vector>

#include "bench/run/result.hpp"

namespace stackbench::bench {

/// One RUN, as in `result.json`.
std::string run_json(const RunResult& result);
/// What `run --json` prints, from what `run_json` gave.
std::string runs_json(const std::vector<std::string>& runs);
std::string calc_json(const std::string& name, const std::string& method, const Reduction& reduction);
std::string plan_json(const std::string& name, const std::string& method, const Plan& plan);

}  // namespace stackbench::bench
