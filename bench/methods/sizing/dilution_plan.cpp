// The settings of a dilution sampler, and its planning: the dilution ratio, the venturis and their target readings.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/sizing/dilution.hpp"
#include "bench/methods/sizing/dilution_equations.hpp"
#include "bench/methods/sizing/head_plan.hpp"
#include "models/venturi.hpp"

namespace stackbench::bench::sizing {
namespace {

using equations::kCfm;

constexpr double kVenturiGauge_pa = 5 * kInchWater_pa;  // Table 4

// A tester's rules of thumb; all estimates.
constexpr double kBlowerWarming_k = 5, kComfortableFilter_k = 299.15, kComfortableHumidity = 0.8;
constexpr double kWallsAsSample = 6;  // the site's air warms the mixture as would this many parts of sample
constexpr double kHeadDrop_pa = 6 * kInchWater_pa, kFilterDrop_pa_s_m3 = 1.1 * kInchWater_pa / kCfm;
constexpr double kDilutionLift_pa = 10 * kInchWater_pa, kLeastDamperDrop_pa = 2 * kInchWater_pa;
constexpr double kMostExhaustLift_pa = 38 * kInchWater_pa;

/// The certificate of a venturi that was calibrated faultlessly in room air (10.4): least squares on logarithms.
PowerCurve certificate(const models::VenturiDesign& design, double least_cfm, double most_cfm) {
    constexpr int kSettings = 6;
    const models::Gas air;
    const VenturiGas typed{air.temperature_k, air.pressure_pa, air.molar_mass(), 0};
    double x = 0, y = 0, xx = 0, xy = 0;
    for (int i = 0; i < kSettings; ++i) {
        const double flow_m3_s = kCfm * (least_cfm + (most_cfm - least_cfm) * i / (kSettings - 1));
        const double log_head = std::log(models::venturi_head_pa(design, air, flow_m3_s) / kInchWater_pa);
        const double log_flow = std::log(flow_m3_s / PowerCurve{1, 1}.flow_m3_s(kInchWater_pa, typed));
        x += log_head / kSettings;
        y += log_flow / kSettings;
        xx += log_head * log_head / kSettings;
        xy += log_head * log_flow / kSettings;
    }
    const double n = (xy - x * y) / (xx - x * x);
    return {std::exp(y - n * x), n};
}

PowerCurve enter_curve(const Settings& settings, const std::string& name, const PowerCurve& certified, Plan& plan) {
    const PowerCurve curve{settings.number_or("train." + name + "_k", certified.k),
                           settings.number_or("train." + name + "_n", certified.n)};
    plan.figures.set(name + "_coefficient", curve.k);
    plan.figures.set(name + "_exponent", curve.n);
    return curve;
}

struct Mixture {
    double temperature_k, humidity;
};

/// At the filter, by a balance of heat and of water (8.3.3).
Mixture estimate_mixture(const Settings& settings, const FlueGas& gas, double ratio) {
    const double barometric_pa = settings.number("ambient.pressure"),
                 ambient_k = settings.number("ambient.temperature");
    const double cooler_k = settings.number("train.cooler_temp");
    const double sample = 1 / (1 - gas.moisture), air = ratio - 1;
    const double temperature_k =
        (sample * (gas.temperature_k + settings.number("train.heater_margin")) + air * (cooler_k + kBlowerWarming_k) +
         kWallsAsSample * std::max(ambient_k, cooler_k)) /
        (sample + air + kWallsAsSample);
    const double air_moisture =
        std::min(humid_fraction(settings.number("ambient.humidity"), ambient_k, barometric_pa),
                 humid_fraction(1, std::min(settings.number("train.dew_point"), cooler_k), barometric_pa));
    const double moisture = (sample * gas.moisture + air * air_moisture) / (sample + air);
    return {temperature_k, moisture / humid_fraction(1, temperature_k, barometric_pa)};
}

double plan_ratio(const Settings& settings, const FlueGas& gas, Plan& plan) {
    double ratio = 20;
    for (; ratio < 40; ratio += 5) {
        const Mixture mixture = estimate_mixture(settings, gas, ratio);
        if (mixture.temperature_k <= kComfortableFilter_k && mixture.humidity <= kComfortableHumidity) break;
    }
    ratio = settings.number_or("run.dilution_ratio", ratio);
    const Mixture mixture = estimate_mixture(settings, gas, ratio);
    plan.figures.set("dilution_ratio", ratio);
    plan.figures.set("filter_temp_c", mixture.temperature_k - 273.15);
    if (mixture.temperature_k > kWarmestFilter_k) {
        plan.warnings.push_back(fmt::format("at {:g} to 1 the filter may run above 85 degF (CTM-039, 8.6)", ratio));
    }
    if (mixture.humidity > 1) {
        plan.warnings.push_back(fmt::format("at {:g} to 1 water may condense in the chamber (CTM-039, 8.3.3)", ratio));
    }
    return ratio;
}

/// The smaller venturi of 10.4 if its head stays well within the gauge, and otherwise the larger.
void plan_dilution_venturi(const Settings& settings, double air_std_m3_s, Plan& plan) {
    const auto standard = equations::StandardState::of(settings);
    const VenturiGas air = planned_air(settings.number("ambient.temperature"), settings.number("ambient.pressure"));
    const PowerCurve small = certificate(models::kSmallDilutionVenturi, 3.6, 12);
    const std::string chosen = settings.word("train.dilution_venturi");
    const bool large =
        chosen == "auto" ? small.head_pa(air_std_m3_s, air, standard) > 0.8 * kVenturiGauge_pa : chosen == "large";
    const models::VenturiDesign& design = large ? models::kLargeDilutionVenturi : models::kSmallDilutionVenturi;
    plan.figures.set("dilution_bore_m", design.throat_m);
    const PowerCurve curve = enter_curve(settings, "dilution", large ? certificate(design, 6, 20) : small, plan);
    plan.figures.set("dilution_dp_pa", curve.head_pa(air_std_m3_s, air, standard));
}

// The cone lies below the stack's pressure by the head's drop, and would draw more air than is wanted through an idle
// blower. The intake's damper is set so that the blower has work to do.
void plan_blowers(double static_pa, double mixed_m3_s, Plan& plan) {
    plan.figures.set("damper_drop_pa", std::max(kDilutionLift_pa + kHeadDrop_pa - static_pa, kLeastDamperDrop_pa));
    const double exhaust_pa = kHeadDrop_pa - static_pa + kFilterDrop_pa_s_m3 * mixed_m3_s;
    if (exhaust_pa > kMostExhaustLift_pa) {
        plan.warnings.push_back(fmt::format("the exhaust blower needs about {:.0f} inH2O, which it may not reach",
                                            exhaust_pa / kInchWater_pa));
    } else if (exhaust_pa < kInchWater_pa) {
        plan.warnings.emplace_back(
            "the stack's pressure alone may drive more than the wanted sample through the train");
    }
}

}  // namespace

Catalogue dilution_settings() {
    using Q = Quantity;
    Catalogue all = head_settings();
    append(
        all,
        {
            {"ambient.dust", Q::concentration, "0.05 mg/dscm", "0 mg/dscm", "100 mg/dscm",
             "Dust in the air that the dilution blower takes in"},
            automatic({"run.dilution_ratio", Q::number, "", "5", "50",
                       "Mixed gas over sample, both dry; auto is the least from 20 to 40 that keeps the filter cool "
                       "and dry"}),
            {"train.heater_margin", Q::temperature_change, "15 K", "-100 K", "60 K",
             "How far above the stack the probe and the sample venturi are held"},
            {"train.cooler_temp", Q::temperature, "12 degC", "0 degC", "45 degC",
             "Temperature of the dilution air as it leaves the cooler"},
            {"train.dew_point", Q::temperature, "2 degC", "-30 degC", "30 degC",
             "Dew point that the dehumidifier dries the air to"},
            automatic({"train.venturi_k", Q::number, "", "0.05", "20",
                       "Coefficient of the sample venturi's power curve, in the units of Eq. 39; auto is a faultless "
                       "calibration"}),
            automatic({"train.venturi_n", Q::number, "", "0.3", "0.8", "Exponent of the sample venturi's power curve"}),
            choice("train.dilution_venturi", "auto", {"auto", "small", "large"},
                   "The 1/2 in or the 5/8 in dilution venturi; auto is the one that suits the flow"),
            automatic({"train.dilution_k", Q::number, "", "1", "500",
                       "Coefficient of the dilution venturi's power curve, in the units of Eq. 41"}),
            automatic(
                {"train.dilution_n", Q::number, "", "0.3", "0.8", "Exponent of the dilution venturi's power curve"}),
            {"train.seepage", Q::flow, "0.004 cfm", "0 cfm", "1 cfm",
             "What each section of a sound train leaks at 15 inHg"},
            {"lab.water_residue", Q::trace_fraction, "1 ppm", "0 ppm", "1000 ppm",
             "What the rinse water leaves when dried, by weight"},
        });
    return all;
}

Plan plan_dilution(const Settings& settings) {
    Plan plan = plan_head(settings);
    const FlueGas gas = surveyed_flue_gas(settings, plan);
    const auto standard = equations::StandardState::of(settings);
    const auto sample_std_m3_s = [&](const FlueGas& in) {
        return cyclone_dry_std(in, held_flow_m3_s(settings, plan, in), standard);
    };
    const double ratio = plan_ratio(settings, gas, plan);
    const double air_std_m3_s = dilution_air_std(sample_std_m3_s(gas), ratio);
    plan.figures.set("sample_flow_std_m3_min", 60 * sample_std_m3_s(gas));
    plan.figures.set("dilution_flow_std_m3_min", 60 * air_std_m3_s);

    const PowerCurve curve = enter_curve(settings, "venturi", certificate(models::kSampleVenturi, 0.35, 1), plan);
    for (const auto& [key, rankine] : {std::pair{"venturi_dp_pa", 0},
                                       {"venturi_dp_50F_cooler_pa", -50},
                                       {"venturi_dp_50F_hotter_pa", 50}}) {  // Table 3
        FlueGas moved = gas;
        moved.temperature_k += rankine * kRankine_k;
        plan.figures.set(key, curve.head_pa(sample_std_m3_s(moved),
                                            planned_sample_gas(moved, settings.number("ambient.pressure")), standard));
    }
    plan_dilution_venturi(settings, air_std_m3_s, plan);
    for (const char* key : {"venturi_dp_pa", "dilution_dp_pa"}) {
        if (plan.figures.get(key) <= kVenturiGauge_pa) continue;
        plan.warnings.push_back(fmt::format("the {} venturi would read {:.1f} inH2O, beyond its gauge's 5",
                                            key[0] == 'v' ? "sample" : "dilution",
                                            plan.figures.get(key) / kInchWater_pa));
    }
    plan_blowers(plan.figures.get("static_pressure_pa"), sample_std_m3_s(gas) + air_std_m3_s, plan);
    return plan;
}

}  // namespace stackbench::bench::sizing
