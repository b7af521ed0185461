// Method 5D: the outlets of a positive-pressure baghouse, which of them to sample, and their velocity from the inlet.
#pragma once

#include <memory>

#include "bench/methods/shared/isokinetic_method.hpp"

namespace stackbench::bench {

/// Below this velocity head the pitot is not to be trusted (8.3.1).
inline constexpr double kLeastBaghouseHead_pa = 0.05 * 249.089;

/// Of this many sites, how many a test must sample (8.2.3.1).
int least_sites(int sites);
/// The points that a run needs in all, if a site on its own would need `method_1_points` (8.2). That is 0 for a site
/// that does not meet Method 1.
int least_run_points(int sampled_sites, int method_1_points);

/// Eq. 5D-3. None is found where the outlet is within 5 K of the air, or warmer than the inlet.
double dilution_flow_m3_s(double inlet_m3_s, double inlet_k, double outlet_k, double air_k);

/// The points at each of the sites that the run samples, one site after another.
Plan survey_sites(const Settings& settings, double nozzle_m);
/// Makes one stack of all the sites, each with its own share of the flow and the dust.
void join_sites(const Settings& settings, models::StackConditions& conditions, std::vector<models::Spot>& spots);

/// A trial whose pitot is in the inlet duct. The plan has `inlet_diameter_m`.
std::unique_ptr<Trial> inlet_flow_trial(const IsokineticMethod& method, const Settings& settings, const Plan& plan,
                                        std::uint64_t seed);

}  // namespace stackbench::bench
