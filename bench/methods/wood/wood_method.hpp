// What Methods 5G and 5H share before the run: the heater's settings, and a forecast of its burn.
#pragma once

#include "bench/methods/method.hpp"

namespace stackbench::models {
struct FireDesign;
}

namespace stackbench::bench::wood {

/// The trains of Method 5G, 2.2. Method 5H always has the one with impingers.
enum class TrainOption { single, impingers, dual };

/// From `train.option`, of a scenario or a sheet; Method 5H has no such setting.
TrainOption train_option(const Settings& settings);
/// Empty for the first train, and `b_` for the second.
std::vector<std::string> train_prefixes(TrainOption option);

/// All but the tunnel's, or the tracer's and the analysers'.
Catalogue heater_test_settings();
models::FireDesign fire_design(const Settings& settings);

/// Runs the fire ahead. Gives `duration_s`, `longest_duration_s`, `burn_rate_kg_h`, `burn_category`, and the flue's
/// `first_`, `least_` and `most_flue_flow_std_m3_h`; then `sample_rate_m3_min`, `orifice_dp_pa` and `filter_bore_m`,
/// for which the last two arguments stand in where the settings say `auto`.
Plan plan_burn(const Settings& settings, double sample_rate_m3_s, double filter_m);

/// Method 28's category, from 1 to 4.
int burn_category(double dry_kg_h);

class WoodMethod : public Method {
public:
    std::vector<StandingLimit> standing_limits(const Settings& settings) const override;
    std::vector<std::string> truth_keys() const override;
    std::string bias_key() const override { return "emission_rate_g_h"; }
};

}  // namespace stackbench::bench::wood
