// From a particulate catch to the figures that a report gives.
#pragma once

#include <string>
#include <vector>

#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {

/// The `report` section, of a scenario or a sheet: the oxygen correction and the F factor.
Catalogue report_settings();
/// The sheet's fields for a filter, an acetone rinse and its blank.
Catalogue catch_fields();

/// The filter and the rinse, less the blank (Method 5, 12.6 to 12.8). kNone on a simulated sheet not yet weighed.
double blank_corrected_catch_kg(const Sheet& sheet, std::vector<std::string>& warnings);

/// `catch_mg`, `concentration_mg_m3` and `emission_rate_g_h`; and if the sheet asks for them,
/// `concentration_o2_mg_m3` and `emission_factor_ng_j`.
void add_particulate_figures(const Sheet& sheet, double catch_kg, double sample_std_m3, double stack_std_m3_s,
                             Reduction& reduction);

}  // namespace stackbench::bench
