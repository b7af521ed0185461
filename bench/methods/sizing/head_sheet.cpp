#include "bench/methods/sizing/head_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/traverse.hpp"
#include "bench/methods/sizing/head_plan.hpp"

namespace stackbench::bench::sizing {
namespace {

constexpr double kAcetoneBlankCap = 1e-5;  // of the acetone's weight (7.2)
constexpr double kLeastPreheat_s = 1800;   // 8.6.1
constexpr double kMostPoints = 12;         // 1.9

/// A rinse's residue, less its blank: Eqs. 56 and 58 for the water of container 3, and Eqs. 55 and 57 for acetone.
double rinse_kg(const Sheet& sheet, int container) {
    const double residue_kg = needed(sheet, fmt::format("lab.container_{}", container));
    const int blank = container == 3 ? 7 : 6;
    const std::string blank_field = fmt::format("lab.container_{}", blank);
    if (!sheet.fields.has(blank_field)) return residue_kg;
    return residue_kg -
           equations::wash_blank_kg(needed(sheet, blank_field), needed(sheet, fmt::format("lab.volume_{}", blank)),
                                    needed(sheet, fmt::format("lab.volume_{}", container)),
                                    blank == 7 ? equations::kWaterDensity : needed(sheet, "lab.solvent_density"),
                                    blank == 7 ? 1 : kAcetoneBlankCap);
}

// Eqs. 59 to 61. Containers 1 and 2 are optional (8.7); the concentration is of PM10 if the sheet gives that.
void add_concentrations(const Sheet& sheet, double std_m3, double stack_m3_s, bool water_rinse, Reduction& reduction) {
    const Settings& fields = sheet.fields;
    if (fields.flag("simulated") && !fields.has("lab.container_5")) {  // also read while its run goes on
        add_particulate_figures(sheet, kNone, std_m3, stack_m3_s, reduction);
        return;
    }
    const double fine_kg =
        needed(sheet, "lab.container_5") + rinse_kg(sheet, 4) + (water_rinse ? rinse_kg(sheet, 3) : 0);
    const double second_kg = fields.has("lab.container_2") ? rinse_kg(sheet, 2) : kNone;
    const double coarse_kg = has_cyclone_one(fields) ? second_kg : kNone;
    const double first_kg = fields.has("lab.container_1") ? rinse_kg(sheet, 1) : has_cyclone_one(fields) ? kNone : 0;
    add_particulate_figures(sheet, std::isnan(coarse_kg) ? fine_kg : fine_kg + coarse_kg, std_m3, stack_m3_s,
                            reduction);
    const auto add = [&](const char* key, double value) {
        if (std::isfinite(value)) reduction.measured.set(key, value);
    };
    add("pm10_mg_m3", 1e6 * (fine_kg + coarse_kg) / std_m3);
    add("pm25_mg_m3", 1e6 * fine_kg / std_m3);
    add("coarse_mg_m3", 1e6 * coarse_kg / std_m3);
    add("pm25_rate_g_h", 3.6e6 * fine_kg / std_m3 * stack_m3_s);
    add("total_catch_mg", 1e6 * (fine_kg + second_kg + first_kg));
    if (fine_kg < 0) reduction.warnings.emplace_back("the PM2.5 catch is negative; it was used as it stands");
    if (fields.number_or("lab.container_6", 0) >
        kAcetoneBlankCap * fields.number_or("lab.volume_6", kNone) * fields.number_or("lab.solvent_density", kNone)) {
        reduction.warnings.emplace_back(
            "the acetone blank is over 0.001 % of its weight; only that much was taken off (CTM-039, 7.2)");
    }
}

/// Eq. 40, from a dry standard flow.
double actual_m3_s(const FlueGas& gas, double std_m3_s, const equations::StandardState& standard) {
    return std_m3_s / standard.reduce(1 - gas.moisture, gas.pressure_pa, gas.temperature_k);
}

/// Eq. 54.
double isokinetic_rate(const Sheet& sheet, const FlueGas& gas, double flow_m3_s, double root_dp) {
    const double velocity_m_s = gas.stack().velocity_m_s(needed(sheet, "train.pitot_coefficient"), root_dp);
    return velocity_m_s > 0 ? nozzle_velocity_m_s(flow_m3_s, needed(sheet, "train.nozzle")) / velocity_m_s : 0;
}

void add_cut_sizes(const Sheet& sheet, const FlueGas& gas, double flow_m3_s, Reduction& reduction) {
    reduction.measured.set("cyclone_flow_m3_min", 60 * flow_m3_s);
    reduction.measured.set("reynolds", reynolds(gas, flow_m3_s));
    if (has_cyclone_one(sheet.fields)) {
        reduction.measured.set("d50_pm10_um", 1e6 * cut_one_m(gas, flow_m3_s));
        reduction.criteria.push_back(criterion("cut_size_pm10", "Cut size of cyclone I", "CTM-039, Table 2",
                                               Quantity::particle_size, cut_one_m(gas, flow_m3_s), kLeastCutOne_m,
                                               kMostCutOne_m));
    }
    reduction.measured.set("d50_pm25_um", 1e6 * cut_four_m(gas, flow_m3_s));
    reduction.criteria.push_back(criterion("cut_size_pm25", "Cut size of cyclone IV", "CTM-039, Table 2",
                                           Quantity::particle_size, cut_four_m(gas, flow_m3_s), kLeastCutFour_m,
                                           kMostCutFour_m));
}

/// A sheet of run averages says nothing of single points.
void add_point_criteria(const Sheet& sheet, const HeadSample& sample, Reduction& reduction) {
    const Settings& fields = sheet.fields;
    const std::vector<Row>& rows = sheet.table("points");
    const int allowed = points_allowed_outside(has_cyclone_one(fields));
    int judged = 0, off_rate = 0, off_window = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!rows[i].cells.has("pitot_dp") || std::isnan(sample.flows_std_m3_s[i])) continue;
        FlueGas gas = sample.gas;
        gas.temperature_k = rows[i].cells.number_or("stack_temp", gas.temperature_k);
        const double flow_m3_s = actual_m3_s(gas, sample.flows_std_m3_s[i], equations::StandardState::of(fields));
        const double head_pa = std::max(rows[i].cells.number("pitot_dp"), 0.0);
        const double rate = isokinetic_rate(sheet, gas, flow_m3_s, std::sqrt(head_pa));
        ++judged;
        off_rate += rate >= kLeastIsokinetic && rate <= kMostIsokinetic ? 0 : 1;
        off_window +=
            head_window(gas, flow_m3_s, needed(sheet, "train.nozzle"), needed(sheet, "train.pitot_coefficient"))
                    .holds(head_pa)
                ? 0
                : 1;
    }
    const bool by_point = judged > 1;
    reduction.criteria.push_back(
        if_recorded(criterion("isokinetic_points", "Points outside 80 to 120 %", "CTM-039, 1.10", Quantity::number,
                              by_point ? off_rate : kNone, kNone, allowed)));
    if (by_point && off_window > allowed) {
        reduction.warnings.push_back(
            fmt::format("the velocity head was outside the nozzle's window at {} points (CTM-039, 8.3.7)", off_window));
    }
    const double points =
        by_point ? static_cast<double>(column_of(sheet, "pitot_dp").size()) : fields.number_or("run.points", kNone);
    std::vector<double> dwells_s = column_of(sheet, "dwell");
    dwells_s.erase(std::remove(dwells_s.begin(), dwells_s.end(), 0.0), dwells_s.end());  // a row of first readings
    const double shortest_s = by_point && !dwells_s.empty() ? *std::min_element(dwells_s.begin(), dwells_s.end())
                                                            : sample.duration_s / points;
    reduction.criteria.push_back(if_recorded(criterion("dwell", "Time at each point", "CTM-039, 8.6.2.2",
                                                       Quantity::time, std::round(shortest_s), kLeastDwell_s, kNone)));
    reduction.criteria.push_back(if_recorded(
        criterion("points", "Traverse points", "CTM-039, 1.9", Quantity::number, points, kNone, kMostPoints)));
}

void add_site_criteria(const Sheet& sheet, const FlueGas& gas, Reduction& reduction) {
    const Settings& fields = sheet.fields;
    std::vector<Criterion>& criteria = reduction.criteria;
    criteria.push_back(if_recorded(criterion("preheat", "Time for the head to warm", "CTM-039, 8.6.1", Quantity::time,
                                             fields.number_or("run.preheat", kNone), kLeastPreheat_s, kNone)));
    criteria.push_back(
        lines_criterion(sheet, "leak_checks.pitot", {"pitot_leak", "Pitot lines hold pressure", "CTM-039, 8.5.2"}));
    Criterion dry{"droplets", "No droplets in the gas", "CTM-039, 1.6"};
    dry.met = !fields.flag("stack.droplets") &&
              gas.moisture < equations::saturated_moisture(gas.temperature_k, gas.pressure_pa);
    criteria.push_back(dry);
    criteria.push_back(criterion("duct_size", "Diameter of the duct", "CTM-039, 8.2.2", Quantity::length,
                                 read_duct(fields).equivalent_diameter_m(), kLeastDuct_m, kNone));
    criteria.push_back(if_recorded(criterion("cyclonic_flow", "Mean null angle", "CTM-039, 8.2.3", Quantity::angle,
                                             fields.number_or("stack.swirl", kNone), kNone,
                                             kMostNullAngle_deg * std::atan(1.0) / 45)));
}

}  // namespace

Catalogue head_fields(bool water_rinse) {
    Catalogue fields{
        cyclones_setting(),
        flag("stack.droplets", false, "Droplets were seen in the gas"),
        {"run.preheat", Quantity::time, "", "0 s", "24 h", "How long the head warmed in the stack"},
    };
    const char* const contents[] = {"Residue from the nozzle and cyclone I: above 10 um",
                                    "Residue from cyclone IV: 2.5 to 10 um, or all above 2.5 um if it is used alone",
                                    "Residue of the water rinse of the cone, the chamber and the filter's inlet",
                                    "Residue of the acetone rinse from cyclone IV's outlet to the filter",
                                    "Gain of the filter",
                                    "Residue of the acetone blank",
                                    "Residue of the water blank"};
    for (int container = 1; container <= 7; ++container) {
        if (!water_rinse && (container == 3 || container == 7)) continue;
        fields.push_back({fmt::format("lab.container_{}", container), Quantity::small_mass, "", "-100 mg", "100 g",
                          contents[container - 1]});
        if (container == 5) continue;
        fields.push_back({fmt::format("lab.volume_{}", container), Quantity::liquid_volume, "", "1 ml", "5000 ml",
                          fmt::format("Liquid in container {}", container)});
    }
    fields.push_back(
        {"lab.solvent_density", Quantity::density, "0.79 g/ml", "0.5 g/ml", "2 g/ml", "Density of the acetone"});
    append(fields, report_settings());
    return fields;
}

void reduce_head(const Sheet& sheet, const HeadSample& sample, bool water_rinse, Reduction& reduction) {
    const FlueGas& gas = sample.gas;
    const auto standard = equations::StandardState::of(sheet.fields);
    const double root_dp = mean_root_dp(sheet, reduction.warnings);
    const double area_m2 = read_duct(sheet.fields).area_m2();
    // The head's pitot reads the gas that speeds past it. That is what the nozzle meets, but not the duct's mean.
    const double velocity_m_s =
        gas.stack().velocity_m_s(needed(sheet, "train.pitot_coefficient"), root_dp) * (1 - blockage_factor(area_m2));
    const double stack_m3_s = gas.stack().dry_flow_m3_s(velocity_m_s, area_m2, standard);
    const double flow_m3_s = actual_m3_s(gas, sample.std_m3 / sample.duration_s, standard);
    const double rate = isokinetic_rate(sheet, gas, flow_m3_s, root_dp);

    Figures& measured = reduction.measured;
    measured.set("volume_std_m3", sample.std_m3);
    measured.set("moisture_pct", 100 * gas.moisture);
    measured.set("velocity_m_s", velocity_m_s);
    measured.set("flow_std_m3_h", 3600 * stack_m3_s);
    measured.set("isokinetic_pct", 100 * rate);
    add_concentrations(sheet, sample.std_m3, stack_m3_s, water_rinse, reduction);
    if (sheet.fields.has("run.assumed_moisture")) {
        FlueGas typed = gas;
        typed.moisture = sheet.fields.number("run.assumed_moisture");
        const double typed_m3_s = actual_m3_s(typed, sample.typed_std_m3 / sample.duration_s, standard);
        measured.set("isokinetic_typed_pct", 100 * isokinetic_rate(sheet, typed, typed_m3_s, root_dp));
    }
    add_cut_sizes(sheet, gas, flow_m3_s, reduction);
    reduction.criteria.push_back(criterion("isokinetic", "Isokinetic rate", "CTM-039, 8.3.6", Quantity::fraction, rate,
                                           kLeastIsokinetic, kMostIsokinetic));
    add_point_criteria(sheet, sample, reduction);
    add_site_criteria(sheet, gas, reduction);
}

Criterion lines_criterion(const Sheet& sheet, const std::string& field, Criterion checked) {
    const std::string found = sheet.fields.word(field);
    if (!found.empty()) checked.met = found == "pass";
    return if_recorded(std::move(checked));
}

std::vector<std::string> head_criterion_ids(const std::vector<std::string>& more) {
    std::vector<std::string> ids{"cut_size_pm10", "cut_size_pm25", "isokinetic",   "isokinetic_points",
                                 "dwell",         "points",        "preheat",      "pitot_leak",
                                 "droplets",      "duct_size",     "cyclonic_flow"};
    ids.insert(ids.end(), more.begin(), more.end());
    return ids;
}

std::vector<std::string> head_measured_keys(const std::vector<std::string>& more) {
    std::vector<std::string> keys{"volume_std_m3",
                                  "moisture_pct",
                                  "velocity_m_s",
                                  "flow_std_m3_h",
                                  "isokinetic_pct",
                                  "catch_mg",
                                  "concentration_mg_m3",
                                  "emission_rate_g_h",
                                  "concentration_o2_mg_m3",
                                  "emission_factor_ng_j",
                                  "pm10_mg_m3",
                                  "pm25_mg_m3",
                                  "coarse_mg_m3",
                                  "pm25_rate_g_h",
                                  "total_catch_mg",
                                  "cyclone_flow_m3_min",
                                  "reynolds",
                                  "d50_pm10_um",
                                  "d50_pm25_um",
                                  "isokinetic_typed_pct"};
    keys.insert(keys.end(), more.begin(), more.end());
    return keys;
}

}  // namespace stackbench::bench::sizing
