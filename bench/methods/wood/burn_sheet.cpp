#include "bench/methods/wood/burn_sheet.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bench/methods/wood/wood_method.hpp"

namespace stackbench::bench::wood {
namespace {

constexpr double kScaleDivision_kg = 0.05;  // Method 28's scale reads to 0.1 lb (recalled)

/// A row at time zero holds the meter's first reading, so the later rows hold readings too.
void take_differences(Sheet& sheet, const std::string& prefix) {
    const std::string column = prefix + "meter_volume";
    std::vector<Row>& rows = sheet.tables["points"];
    if (!rows.front().cells.has(column)) return;
    const std::vector<double> readings = series(sheet, column);
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (readings[i] < readings[i - 1]) {
            throw InputError(rows[i].cells.place(column),
                             column + " falls; after a row at time 0 it must be the meter's reading");
        }
        rows[i].cells.set(column, readings[i] - readings[i - 1]);
    }
    if (!sheet.fields.has("run." + column)) sheet.fields.set("run." + column, readings.back() - readings.front());
}

void dwells_from_times(Sheet& sheet, const std::vector<std::string>& prefixes) {
    std::vector<Row>& rows = sheet.tables["points"];
    if (column_of(sheet, "time").empty()) {
        throw InputError(rows.front().cells.origin, "the points need a column 'time' or 'dwell'");
    }
    if (series(sheet, "time").front() == 0 && rows.size() > 1) {
        for (const std::string& prefix : prefixes) take_differences(sheet, prefix);
        rows.erase(rows.begin());
    }
    double before_s = 0;
    for (Row& row : rows) {
        const double time_s = row.cells.number("time");
        if (time_s <= before_s) throw InputError(row.cells.place("time"), "the times must rise from row to row");
        row.cells.set("dwell", time_s - before_s);
        before_s = time_s;
    }
}

/// An orifice is optional (Method 5G, 6.1.1.3), and without one the meter is at the room's pressure.
void fill_meter_columns(Sheet& sheet, const std::string& prefix) {
    const std::string orifice = prefix + "orifice_dp", meter = prefix + "meter_temp";
    const double usual_pa = mean_of(column_of(sheet, orifice));
    if (std::isnan(usual_pa)) sheet.fields.set("train." + prefix + "orifice_dh_at", kNone);
    for (Row& row : sheet.tables["points"]) {
        Settings& cells = row.cells;
        if (!cells.has(orifice)) cells.set(orifice, std::isnan(usual_pa) ? 0 : usual_pa);
        const double inlet_k = cells.number_or(meter + "_in", cells.number_or(meter + "_out", kNone));
        if (!cells.has(meter) && !std::isnan(inlet_k)) {
            cells.set(meter, (inlet_k + cells.number_or(meter + "_out", inlet_k)) / 2);
        }
    }
}

/// Where the meter was not read in each interval, the orifice shares its volume out (Method 5G, 8.10.3).
std::vector<double> interval_rates_m3_s(const Sheet& sheet, const std::string& prefix, const MeteredGas& metered) {
    const std::vector<double> dwells_s = series(sheet, "dwell"), meter_k = series(sheet, prefix + "meter_temp");
    const bool by_meter = metered.increments_m3.size() == dwells_s.size();
    if (!by_meter && !column_of(sheet, prefix + "meter_volume").empty()) series(sheet, prefix + "meter_volume");
    if (!by_meter && metered.root_orifice <= 0) return {};
    std::vector<double> rates = series(sheet, prefix + "orifice_dp");
    for (std::size_t i = 0; i < rates.size(); ++i) {
        const double meter_m3_s = by_meter
                                      ? metered.increments_m3[i] / dwells_s[i]
                                      : metered.meter_m3 / metered.duration_s *
                                            std::sqrt(rates[i] * meter_k[i] / metered.meter_k) / metered.root_orifice;
        const double to_standard = metered.meter_m3 > 0 ? metered.uncorrected_std_m3 / metered.meter_m3 : 0;
        rates[i] = meter_m3_s * to_standard * metered.meter_k / meter_k[i];
    }
    return rates;
}

/// Eqs. 5G-1 and 5H-3, which set no cap on a blank as Method 5 does. A blank that lost weight counts as none.
double net_residue_kg(const Sheet& sheet, const std::string& sample, const std::string& blank) {
    const double gross_kg = needed(sheet, sample + "_gain");
    if (!sheet.fields.has(blank + "_residue")) return gross_kg;
    return gross_kg - std::max(needed(sheet, blank + "_residue"), 0.0) * needed(sheet, sample + "_volume") /
                          needed(sheet, blank + "_volume");
}

double weighed_catch_kg(const Sheet& sheet, const std::string& prefix, bool impingers) {
    const std::string lab = "lab." + prefix;
    if (sheet.fields.flag("simulated") && !sheet.fields.has(lab + "filter_gain")) return kNone;
    const double front_kg = needed(sheet, lab + "filter_gain") + sheet.fields.number_or(lab + "backup_filter_gain", 0) +
                            net_residue_kg(sheet, lab + "rinse", "lab.blank");
    if (impingers) {
        return front_kg + net_residue_kg(sheet, "lab.extract", "lab.extract_blank") +
               net_residue_kg(sheet, "lab.aqueous", "lab.aqueous_blank");
    }
    for (const char* field : {"lab.extract_gain", "lab.aqueous_gain"}) {
        if (!sheet.fields.has(field)) continue;
        throw InputError(sheet.fields.place(field), "a dry train has no impingers; give train.option: impingers");
    }
    return front_kg;
}

}  // namespace

std::vector<double> series(const Sheet& sheet, const std::string& column) {
    for (const Row& row : sheet.table("points")) {
        if (!row.cells.has(column)) throw InputError(row.cells.origin, "every interval needs '" + column + "'");
    }
    return column_of(sheet, column);
}

double mean_over_time(const Sheet& sheet, const std::vector<double>& values) {
    const std::vector<double> dwells_s = series(sheet, "dwell");
    return std::inner_product(dwells_s.begin(), dwells_s.end(), values.begin(), 0.0) /
           std::accumulate(dwells_s.begin(), dwells_s.end(), 0.0);
}

Sheet by_intervals(const Sheet& sheet, const std::vector<std::string>& prefixes) {
    Sheet result = sheet;
    if (sheet.table("points").empty()) throw InputError(sheet.fields.origin, "the sheet has no 'points'");
    if (column_of(sheet, "dwell").empty()) dwells_from_times(result, prefixes);
    for (const std::string& prefix : prefixes) fill_meter_columns(result, prefix);
    return result;
}

Sample reduce_sample(const Sheet& sheet, const std::string& prefix, bool impingers, Reduction& result) {
    Sample sample{prefix, reduce_meter(sheet, prefix, result.warnings)};
    sample.rates_m3_s = interval_rates_m3_s(sheet, prefix, sample.metered);
    sample.catch_kg = weighed_catch_kg(sheet, prefix, impingers);
    if (sample.catch_kg < 0) result.warnings.push_back("the " + prefix + "catch is negative; it was used as it stands");
    add_meter_figures(sample.metered, prefix, result.measured);
    result.measured.set(prefix + "catch_mg", 1e6 * sample.catch_kg);
    return sample;
}

// The rule has two parts. The criterion shows the worst interval against the band that decides: the wide one, unless
// too many intervals are outside the narrow one.
void judge_proportion(std::vector<double> rates, const ProportionalRule& rule, const std::string& prefix,
                      Reduction& result) {
    constexpr double kNarrow = 0.1, kRounding = 1e-9, kOffScale = 99.99;
    for (double& rate : rates) rate = std::isnan(rate) ? 0 : std::clamp(rate, -kOffScale, kOffScale);
    const auto outside = [&](double rate) { return std::abs(rate - 1) > kNarrow + kRounding; };
    const double share = rates.empty() ? kNone
                                       : static_cast<double>(std::count_if(rates.begin(), rates.end(), outside)) /
                                             static_cast<double>(rates.size());
    const bool too_many = share > rule.most_outside + kRounding;
    const double band = too_many ? kNarrow : rule.widest;
    result.criteria.push_back(
        criterion(prefix + "proportional_rate", too_many ? "Proportional rate, too often out" : "Proportional rate",
                  rule.clause, Quantity::fraction, worst_of(rates, 1 - band, 1 + band), 1 - band, 1 + band));
    if (rates.empty()) return;
    result.measured.set(prefix + "proportional_min_pct", 100 * *std::min_element(rates.begin(), rates.end()));
    result.measured.set(prefix + "proportional_max_pct", 100 * *std::max_element(rates.begin(), rates.end()));
    result.measured.set(prefix + "intervals_outside_pct", 100 * share);
    const std::size_t count = rates.size();
    result.rows.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
        result.rows[i].label = std::to_string(i + 1);
        result.rows[i].figures.set(prefix + "proportional_pct", 100 * rates[i]);
    }
}

double reduce_burn(const Sheet& sheet, const std::string& interval_clause, Reduction& result) {
    const Settings& fields = sheet.fields;
    const std::vector<double> dwells_s = series(sheet, "dwell");
    const double sampled_s = fields.number_or("run.duration", std::accumulate(dwells_s.begin(), dwells_s.end(), 0.0));
    const double left_kg = sheet.table("points").back().cells.number_or("fuel", kNone);
    const double burnt_kg = fields.number_or("fuel.load", kNone) - (std::isnan(left_kg) ? 0 : left_kg);
    if (burnt_kg <= 0 && !fields.flag("simulated")) {
        throw InputError(fields.place("fuel.load"), "the last interval has as much fuel on the scale as was loaded");
    }
    const double dry_kg_s =
        burnt_kg / (1 + fields.number_or("fuel.moisture", kNone)) / fields.number_or("run.burn_time", sampled_s);
    if (!std::isnan(dry_kg_s)) {
        result.measured.set("burn_rate_kg_h", 3600 * dry_kg_s);
        result.measured.set("burn_category", burn_category(3600 * dry_kg_s));
    }
    result.measured.set("duration_s", sampled_s);
    result.criteria.push_back(if_recorded(criterion("fuel_burnt", "Fuel left at the end", "Method 28",
                                                    Quantity::large_mass, left_kg, kNone, kScaleDivision_kg)));
    result.criteria.push_back(criterion("interval", "Longest time between readings", interval_clause, Quantity::time,
                                        std::round(*std::max_element(dwells_s.begin(), dwells_s.end())), kNone, 600));
    return dry_kg_s;
}

void add_emission_figures(double emission_kg_s, double dry_burn_kg_s, Reduction& result) {
    result.measured.set("emission_rate_g_h", 3.6e6 * emission_kg_s);
    if (dry_burn_kg_s > 0) result.measured.set("emission_factor_g_kg", 1000 * emission_kg_s / dry_burn_kg_s);
}

void add_train_criteria(const Sheet& sheet, const Sample& sample, bool impingers, const std::string& leak_clause,
                        Reduction& result) {
    constexpr double kCool_k = 293.15, kDryFilter_k = (90 + 459.67) / 1.8,
                     kHotFilter_k = 393.15;  // 68, 90 and 248 degF
    constexpr double kLeastVacuum_pa = 5 * 3386.389;
    const std::string& prefix = sample.prefix;
    MeteredGas checked = sample.metered;
    checked.highest_vacuum_pa = std::fmax(checked.highest_vacuum_pa, kLeastVacuum_pa);
    add_leak_criteria(sheet, checked, prefix, leak_clause, result);
    const auto add = [&](const char* column, const char* title, const char* clause, double max_k) {
        result.criteria.push_back(temperature_criterion(sheet, prefix + column, title, clause, kNone, max_k));
    };
    if (impingers) {
        add("filter_temp", "Front filter temperature", "Method 5H, 8.10.5", kHotFilter_k);
        add("backup_filter_temp", "Back filter temperature", "Method 5H, 2.1", kCool_k);
        add("exit_temp", "Condenser exit temperature", "Method 5H, 8.10.6", kCool_k);
    } else {
        add("filter_temp", "Filter temperature", "Method 5G, 8.10.1", kDryFilter_k);
        add("exit_temp", "Dryer exit temperature", "Method 5G, 6.1.1.6", kCool_k);
    }
}

std::vector<std::string> sample_keys(const std::string& prefix) {
    std::vector<std::string> keys{"volume_std_m3",
                                  "volume_std_uncorrected_m3",
                                  "meter_volume_m3",
                                  "orifice_dp_pa",
                                  "max_vacuum_pa",
                                  "leak_rate_m3_min",
                                  "water_g",
                                  "y_qa",
                                  "catch_mg",
                                  "proportional_min_pct",
                                  "proportional_max_pct",
                                  "intervals_outside_pct"};
    for (std::string& key : keys) key.insert(0, prefix);
    return keys;
}

std::vector<std::string> burn_keys() {
    return {"burn_rate_kg_h",      "burn_category", "duration_s",   "emission_rate_g_h", "emission_factor_g_kg",
            "concentration_mg_m3", "moisture_pct",  "velocity_m_s", "flow_std_m3_h"};
}

}  // namespace stackbench::bench::wood
