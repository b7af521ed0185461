// The results and criteria of an isokinetic test, from its field sheet alone.
#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench {
namespace {

constexpr double kFilterBand_k = 14, kWarmestExit_k = 293.15;
constexpr double kMostSwirl_rad = 20 * 3.14159265358979323846 / 180;

/// Eq. 5-8: the dry gas drawn, over the dry gas that came toward the nozzle.
double isokinetic(const Sheet& sheet, const equations::StackGas& gas, double velocity_m_s, double sample_std_m3,
                  double duration_s) {
    const double offered_m3 =
        duration_s * gas.dry_flow_m3_s(velocity_m_s, equations::circle_area_m2(needed(sheet, "train.nozzle")),
                                       equations::StandardState::of(sheet.fields));
    return sample_std_m3 > 0 && offered_m3 > 0 ? sample_std_m3 / offered_m3 : 0;
}

double shortest_dwell_s(const Sheet& sheet, double duration_s) {
    const std::vector<double> dwells_s = column_of(sheet, "dwell");
    const auto rows =
        static_cast<double>(std::max(column_of(sheet, "pitot_dp").size(), column_of(sheet, "orifice_dp").size()));
    if (rows > 1 && !dwells_s.empty()) return *std::min_element(dwells_s.begin(), dwells_s.end());
    return duration_s / (rows > 1 ? rows : sheet.fields.number_or("run.points", kNone));
}

void add_traverse_criteria(const Sheet& sheet, double duration_s, Reduction& reduction) {
    const std::string pitot = sheet.fields.word("leak_checks.pitot");
    Criterion lines = if_recorded({"pitot_leak", "Pitot lines hold pressure", "Method 5, 8.5.9"});
    if (!pitot.empty()) lines.met = pitot == "pass";
    reduction.criteria.push_back(lines);
    reduction.criteria.push_back(
        if_recorded(criterion("cyclonic_flow", "Mean null angle", "Method 1, 11.4", Quantity::angle,
                              sheet.fields.number_or("stack.swirl", kNone), kNone, kMostSwirl_rad)));
    reduction.criteria.push_back(if_recorded(criterion("dwell", "Time at each point", "Method 5, 8.2.4", Quantity::time,
                                                       std::round(shortest_dwell_s(sheet, duration_s)), 120, kNone)));
}

}  // namespace

SheetForm IsokineticMethod::sheet_form() const {
    SheetForm form = meter_box_form();
    append(form.fields, catch_fields());
    form.fields.push_back({"lab.filter_change", Quantity::small_mass, "", "-1 g", "1 g",
                           "Difference between the filter's last two weighings"});
    append(form.fields, report_settings());
    return form;
}

double IsokineticMethod::catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const {
    return blank_corrected_catch_kg(sheet, warnings);
}

double IsokineticMethod::sheet_velocity_m_s(const Sheet& sheet, const equations::StackGas& gas,
                                            std::vector<std::string>& warnings) const {
    return gas.velocity_m_s(needed(sheet, "train.pitot_coefficient"), mean_root_dp(sheet, warnings));
}

double IsokineticMethod::sheet_area_m2(const Sheet& sheet) const {
    return read_duct(sheet.fields).area_m2();
}

Reduction IsokineticMethod::reduce(const Sheet& sheet) const {
    Reduction result;
    const MeteredGas metered = reduce_meter(sheet, "", result.warnings);
    const equations::StackGas gas = reduce_stack_gas(sheet, metered, result.warnings);
    const double velocity_m_s = sheet_velocity_m_s(sheet, gas, result.warnings);
    const double flow_m3_s =
        gas.dry_flow_m3_s(velocity_m_s, sheet_area_m2(sheet), equations::StandardState::of(sheet.fields));
    const double rate = isokinetic(sheet, gas, velocity_m_s, metered.std_m3, metered.duration_s);

    Figures& measured = result.measured;
    measured.set("volume_std_m3", metered.std_m3);
    measured.set("moisture_pct", 100 * gas.moisture);
    measured.set("velocity_m_s", velocity_m_s);
    measured.set("flow_std_m3_h", 3600 * flow_m3_s);
    measured.set("isokinetic_pct", 100 * rate);
    add_particulate_figures(sheet, catch_kg(sheet, result.warnings), metered.std_m3, flow_m3_s, result);
    add_meter_figures(metered, "", measured);
    if (sheet.fields.has("run.assumed_moisture")) {  // the rate as a console sees it, before the laboratory has spoken
        equations::StackGas assumed = gas;
        assumed.moisture = sheet.fields.number("run.assumed_moisture");
        std::vector<std::string> said_before;
        const double assumed_m_s = sheet_velocity_m_s(sheet, assumed, said_before);
        measured.set("isokinetic_typed_pct",
                     100 * isokinetic(sheet, assumed, assumed_m_s, metered.uncorrected_std_m3, metered.duration_s));
    }

    const double low_k = filter_temperature_k() - kFilterBand_k, high_k = filter_temperature_k() + kFilterBand_k;
    result.criteria.push_back(
        criterion("isokinetic", "Isokinetic rate", "Method 5, 12.11.3", Quantity::fraction, rate, 0.9, 1.1));
    add_leak_criteria(sheet, metered, "", "Method 5, 8.4.4", result);
    result.criteria.push_back(
        temperature_criterion(sheet, "filter_temp", "Filter temperature", "Method 5, 8.5", low_k, high_k));
    result.criteria.push_back(
        temperature_criterion(sheet, "probe_temp", "Probe temperature", "Method 5, 6.1.1.2", low_k, high_k));
    result.criteria.push_back(temperature_criterion(sheet, "exit_temp", "Condenser exit temperature", "Method 5, 8.5.6",
                                                    kNone, kWarmestExit_k));
    add_traverse_criteria(sheet, metered.duration_s, result);
    const ConstantWeight rule = constant_weight();
    result.criteria.push_back(
        if_recorded(criterion("constant_weight", "Change between the last two weighings", rule.clause,
                              Quantity::small_mass, std::abs(sheet.fields.number_or("lab.filter_change", kNone)), kNone,
                              rule.allowed_kg(sheet.fields.number_or("lab.filter_gain", 0)))));
    return result;
}

std::vector<std::string> IsokineticMethod::criterion_ids() const {
    return {"isokinetic", "leak_rate",  "leak_vacuum",   "filter_temp", "probe_temp",
            "exit_temp",  "pitot_leak", "cyclonic_flow", "dwell",       "constant_weight"};
}

std::vector<std::string> IsokineticMethod::measured_keys() const {
    return {"volume_std_m3",
            "moisture_pct",
            "velocity_m_s",
            "flow_std_m3_h",
            "isokinetic_pct",
            "catch_mg",
            "concentration_mg_m3",
            "emission_rate_g_h",
            "concentration_o2_mg_m3",
            "emission_factor_ng_j",
            "volume_std_uncorrected_m3",
            "meter_volume_m3",
            "orifice_dp_pa",
            "max_vacuum_pa",
            "leak_rate_m3_min",
            "water_g",
            "y_qa",
            "isokinetic_typed_pct"};
}

}  // namespace stackbench::bench
