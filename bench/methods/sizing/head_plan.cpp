#include "bench/methods/sizing/head_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "bench/crew/laboratory.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench::sizing {
namespace {

using equations::kInch;

/// Figures 5 and 6, in inches.
std::vector<double> stock_nozzles_in(bool with_cyclone_one) {
    if (!with_cyclone_one) return {0.125, 0.138, 0.156, 0.172, 0.188, 0.200};
    return {0.125, 0.136, 0.150, 0.164, 0.180, 0.197, 0.215, 0.233, 0.264, 0.300, 0.342, 0.390};
}

FlowZone zone_of(const Settings& settings, const FlueGas& gas) {
    return has_cyclone_one(settings) ? overlap_zone(gas) : fine_zone(gas);
}

/// How far each point would be from the isokinetic rate, the worst first.
std::vector<double> misses(const std::vector<double>& velocities_m_s, double flow_m3_s, double nozzle_m) {
    std::vector<double> result;
    result.reserve(velocities_m_s.size());
    for (const double velocity : velocities_m_s) {
        result.push_back(std::abs(nozzle_velocity_m_s(flow_m3_s, nozzle_m) / std::max(velocity, 1e-3) - 1));
    }
    std::sort(result.begin(), result.end(), std::greater<>());
    return result;
}

// 8.3.6 and 8.3.7: of the sizes either side of the ideal one, that which leaves most room at the worst point that has
// to be in range.
double choose_nozzle_m(const std::vector<double>& velocities_m_s, double flow_m3_s, double ideal_m, bool with_one) {
    const std::vector<double> stock = stock_nozzles_in(with_one);
    const auto above = std::lower_bound(stock.begin() + 1, stock.end() - 1, ideal_m / kInch);
    const auto excused =
        std::min(static_cast<std::size_t>(points_allowed_outside(with_one)), velocities_m_s.size() - 1);
    const auto miss = [&](double inches) { return misses(velocities_m_s, flow_m3_s, inches * kInch)[excused]; };
    return kInch * (miss(above[-1]) < miss(*above) ? above[-1] : *above);
}

/// The preliminary traverse, with its heads as the cyclone head's pitot will read them (8.6.3).
Plan adjusted_survey(const Settings& settings) {
    const double head_coefficient = settings.number("train.pitot_coefficient");
    const double survey_coefficient = settings.number_or("train.survey_pitot_coefficient", head_coefficient);
    Settings surveyed = settings;
    surveyed.set("train.pitot_coefficient", survey_coefficient);
    Plan plan = survey_stack(surveyed, settings.number_or("train.nozzle", 0));
    const double blockage = blockage_factor(plan.figures.get("area_m2"));
    const auto adjusted = [&](double head_pa) {
        return adjusted_head_pa(head_pa, survey_coefficient, head_coefficient, blockage);
    };
    for (TraversePoint& point : plan.points) point.pitot_dp_pa = adjusted(point.pitot_dp_pa);
    plan.figures.set("pitot_dp_pa", adjusted(plan.figures.get("pitot_dp_pa")));
    plan.figures.set("blockage_pct", 100 * blockage);
    return plan;
}

void plan_nozzle(const Settings& settings, const FlueGas& gas, double flow_m3_s, Plan& plan) {
    const bool with_one = has_cyclone_one(settings);
    const double coefficient = settings.number("train.pitot_coefficient");
    const auto velocity = [&](double head_pa) {
        return gas.stack().velocity_m_s(coefficient, std::sqrt(head_pa));
    };  // Eq. 15
    std::vector<double> velocities_m_s;
    for (const TraversePoint& point : plan.points) velocities_m_s.push_back(velocity(point.pitot_dp_pa));
    const double mean_m_s = velocity(plan.figures.get("pitot_dp_pa"));
    const double ideal_m = ideal_nozzle_m(flow_m3_s, mean_m_s);
    const double nozzle_m =
        settings.number_or("train.nozzle", choose_nozzle_m(velocities_m_s, flow_m3_s, ideal_m, with_one));
    const HeadWindow window = head_window(gas, flow_m3_s, nozzle_m, coefficient);
    plan.figures.set("velocity_m_s", mean_m_s);
    plan.figures.set("ideal_nozzle_m", ideal_m);
    plan.figures.set("nozzle_m", nozzle_m);
    plan.figures.set("isokinetic_pct", 100 * nozzle_velocity_m_s(flow_m3_s, nozzle_m) / mean_m_s);
    plan.figures.set("least_pitot_dp_pa", window.least_pa);
    plan.figures.set("most_pitot_dp_pa", window.most_pa);

    const std::vector<double> missed = misses(velocities_m_s, flow_m3_s, nozzle_m);
    const auto off_rate =
        std::count_if(missed.begin(), missed.end(), [](double miss) { return miss > kMostIsokinetic - 1; });
    const auto off_window = std::count_if(plan.points.begin(), plan.points.end(),
                                          [&](const TraversePoint& point) { return !window.holds(point.pitot_dp_pa); });
    if (std::max(off_rate, off_window) <= points_allowed_outside(with_one)) return;
    plan.warnings.push_back(fmt::format(
        "with this nozzle {} points are outside 80 to 120 % isokinetic and {} outside the velocity head window, where "
        "{} may be (CTM-039, 1.10 and 8.3.7); set train.nozzle, or run.cyclone_flow within its zone",
        off_rate, off_window, points_allowed_outside(with_one)));
}

void plan_dwells(const Settings& settings, Plan& plan) {
    const double mean_s = settings.number("run.duration") / static_cast<double>(plan.points.size());
    const double first_pa = plan.points.front().pitot_dp_pa;
    if (first_pa <= 0) {
        throw InputError(settings.place("stack.profile.velocities"),
                         "the gas must flow at the first point: every dwell time is scaled from it (CTM-039, Eq. 31)");
    }
    const double first_s = weighted_dwell_s(mean_s, std::sqrt(first_pa / plan.figures.get("pitot_dp_pa")), mean_s);
    double total_s = 0, shortest_s = first_s;
    for (TraversePoint& point : plan.points) {
        point.dwell_s = weighted_dwell_s(first_s, std::sqrt(point.pitot_dp_pa / first_pa), mean_s);
        total_s += point.dwell_s;
        shortest_s = std::min(shortest_s, point.dwell_s);
    }
    plan.figures.set("duration_s", total_s);
    if (shortest_s < kLeastDwell_s) {
        plan.warnings.push_back(
            fmt::format("the shortest dwell is {:.0f} s, and CTM-039, 8.6.2.2 asks for 2 min", shortest_s));
    }
}

void warn_of_limits(const Settings& settings, const FlueGas& gas, Plan& plan) {
    const auto warn = [&](bool holds, const char* text) {
        if (holds) plan.warnings.emplace_back(text);
    };
    warn(read_duct(settings).equivalent_diameter_m() < kLeastDuct_m * (1 - 1e-9),
         "a duct under 18 in cannot be tested with a cyclone head (CTM-039, 8.2.2)");
    warn(plan.figures.get("null_angle_deg") > kMostNullAngle_deg + 1e-9,
         "the flow swirls by more than 20 deg, so a cyclone head may not be used here (CTM-039, 8.2.3)");
    warn(settings.number("stack.moisture") > equations::saturated_moisture(gas.temperature_k, gas.pressure_pa),
         "a cyclone head may not be used in gas that carries droplets (CTM-039, 1.6)");
    warn(gas.temperature_k > kHottestStack_k, "the cyclones are not meant for gas above 425 degC (CTM-039, 6.1.1.1)");
}

}  // namespace

Setting cyclones_setting() {
    return choice("train.cyclones", "both", {"both", "pm25"}, "Cyclones I and IV together, or IV alone for PM2.5 only");
}

bool has_cyclone_one(const Settings& settings) {
    return settings.word("train.cyclones") != "pm25";
}

Catalogue head_settings() {
    using Q = Quantity;
    Catalogue all = common_settings();
    append(all, stack_settings());
    append(
        all,
        {
            cyclones_setting(),
            automatic(
                {"train.nozzle", Q::bore, "", "2 mm", "25 mm",
                 "Inside diameter of the nozzle; auto takes the size of CTM-039's Figure 5 or 6 that suits the flow"}),
            {"train.pitot_coefficient", Q::number, "0.84", "0.5", "1.1", "Coefficient of the pitot tube on the head"},
            automatic({"train.survey_pitot_coefficient", Q::number, "", "0.5", "1.1",
                       "Coefficient of the preliminary traverse's pitot tube; auto is the same"}),
            {"train.probe_length", Q::length, "1.5 m", "0.3 m", "6 m", "Heated length of the probe"},
            automatic(
                {"run.cyclone_flow", Q::flow, "", "0.1 cfm", "1.5 cfm",
                 "Actual flow through the cyclones; auto is the middle of the zone where their cuts are in range"}),
            {"run.preheat", Q::time, "30 min", "2 s", "3 h", "How long the head warms in the stack before sampling"},
            flag("run.preheated", false, "Start with the head and the heated parts already hot"),
            flag("run.pre_leak_check", true, "Make the leak checks before the test"),
            {"run.leak_check_time", Q::time, "60 s", "5 s", "10 min", "How long the meter is watched in a leak check"},
            {"run.port_change", Q::time, "2 min", "3 s", "30 min", "Pause between ports"},
        });
    append(all, laboratory_settings());
    append(all, report_settings());
    entry(all, "run.points") =
        whole_number("run.points", "12", 1, 12, "Traverse points; CTM-039, 1.9 allows at most 12");
    entry(all, "stack.moisture").preset = "5 %";              // unsaturated down to the method's coolest stack
    entry(all, "judge.bias_limit").preset = "10 %";           // twice Method 5's, as is the allowed isokinetic error
    entry(all, "lab.balance_resolution").preset = "0.01 mg";  // 6.4
    return all;
}

FlueGas surveyed_flue_gas(const Settings& settings, const Plan& plan) {
    return {plan.figures.get("stack_temp_c") + 273.15,
            settings.number("ambient.pressure") + plan.figures.get("static_pressure_pa"), settings.number("stack.o2"),
            settings.number("stack.co2"), plan.figures.get("moisture_pct") / 100};
}

double held_flow_m3_s(const Settings& settings, const Plan& plan, const FlueGas& gas) {
    return plan.figures.get("cyclone_flow_m3_min") / 60 * zone_of(settings, gas).target_m3_s /
           zone_of(settings, surveyed_flue_gas(settings, plan)).target_m3_s;
}

Plan plan_head(const Settings& settings) {
    Plan plan = adjusted_survey(settings);
    const FlueGas gas = surveyed_flue_gas(settings, plan);
    warn_of_limits(settings, gas, plan);
    const FlowZone zone = zone_of(settings, gas);
    const double flow_m3_s = settings.number_or("run.cyclone_flow", zone.target_m3_s);
    plan.figures.set("viscosity_pa_s", gas.viscosity_pa_s());
    plan.figures.set("cyclone_flow_m3_min", 60 * flow_m3_s);
    plan.figures.set("least_cyclone_flow_m3_min", 60 * zone.least_m3_s);
    plan.figures.set("most_cyclone_flow_m3_min", 60 * zone.most_m3_s);
    plan.figures.set("reynolds", reynolds(gas, flow_m3_s));
    if (has_cyclone_one(settings)) plan.figures.set("d50_pm10_um", 1e6 * cut_one_m(gas, flow_m3_s));
    plan.figures.set("d50_pm25_um", 1e6 * cut_four_m(gas, flow_m3_s));
    if (zone.least_m3_s > zone.most_m3_s) {
        plan.warnings.emplace_back("no flow puts both cut sizes in range in this gas; use train.cyclones: pm25");
    } else if (flow_m3_s < zone.least_m3_s || flow_m3_s > zone.most_m3_s) {
        plan.warnings.push_back(fmt::format("the cut sizes are in range only from {:.3f} to {:.3f} cfm",
                                            zone.least_m3_s / equations::kCfm, zone.most_m3_s / equations::kCfm));
    }
    plan_nozzle(settings, gas, flow_m3_s, plan);
    plan_dwells(settings, plan);
    plan.figures.set("volume_std_m3", equations::StandardState::of(settings).reduce(
                                          flow_m3_s * (1 - gas.moisture) * plan.figures.get("duration_s"),
                                          gas.pressure_pa, gas.temperature_k));
    return plan;
}

}  // namespace stackbench::bench::sizing
