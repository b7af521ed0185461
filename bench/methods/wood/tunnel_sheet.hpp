// The field sheet of Method 5G, and its equations.
#pragma once

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench::wood {

/// `train.option`, `train.pitot_coefficient` and `report.emission_limit`, of a scenario or a sheet.
Catalogue tunnel_choices();
SheetForm tunnel_form();
Reduction reduce_tunnel(const Sheet& written);

}  // namespace stackbench::bench::wood
