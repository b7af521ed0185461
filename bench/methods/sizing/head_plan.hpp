// The settings of a test with a cyclone head, and its planning: the flow, the nozzle and the dwell times.
#pragma once

#include "bench/methods/results.hpp"
#include "bench/methods/sizing/cyclone_equations.hpp"

namespace stackbench::bench::sizing {

/// The site, the head, the procedure, the laboratory and the report.
Catalogue head_settings();
/// `train.cyclones`, for a scenario or a sheet.
Setting cyclones_setting();
/// False if cyclone IV is used alone.
bool has_cyclone_one(const Settings& settings);

/// CTM-039, 8.2 and 8.3. Throws InputError.
Plan plan_head(const Settings& settings);

/// The stack's gas as the crew knows it from the preliminary survey.
FlueGas surveyed_flue_gas(const Settings& settings, const Plan& plan);
/// The actual flow to hold in `gas`: the planned one, moved as the middle of the zone has moved (8.3.4).
double held_flow_m3_s(const Settings& settings, const Plan& plan, const FlueGas& gas);

/// 1.10.
inline int points_allowed_outside(bool with_cyclone_one) {
    return with_cyclone_one ? 1 : 2;
}

}  // namespace stackbench::bench::sizing
