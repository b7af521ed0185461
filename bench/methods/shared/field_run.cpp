#include "bench/methods/shared/field_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stackbench::bench {
namespace {

constexpr double kFastestMeter_m3_s = 0.5 / 60;  // several times what any meter box passes

bool is_simulated(const Sheet& sheet) {
    return sheet.fields.flag("simulated");
}

double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

Place points_place(const Sheet& sheet) {
    return sheet.table("points").empty() ? sheet.fields.origin : sheet.table("points").front().cells.origin;
}

void warn_of_gaps(const Sheet& sheet, const std::string& column, std::vector<std::string>& warnings) {
    const std::size_t readings = column_of(sheet, column).size();
    const std::size_t points = std::max(column_of(sheet, "orifice_dp").size(), column_of(sheet, "pitot_dp").size());
    if (readings > 0 && readings < points) {
        warnings.push_back(
            fmt::format("{} is missing at {} of {} points; the rest were averaged", column, points - readings, points));
    }
}

double meter_temperature_k(const Sheet& sheet, const std::string& prefix) {
    const std::string name = prefix + "meter_temp";
    const bool inlet = !column_of(sheet, name + "_in").empty(), outlet = !column_of(sheet, name + "_out").empty();
    if (!column_of(sheet, name).empty() || (!inlet && !outlet)) return time_mean(sheet, name);
    return (time_mean(sheet, name + (inlet ? "_in" : "_out")) + time_mean(sheet, name + (outlet ? "_out" : "_in"))) / 2;
}

std::vector<double> differences(double start, const std::vector<double>& readings) {
    std::vector<double> steps(readings.size());
    std::adjacent_difference(readings.begin(), readings.end(), steps.begin());
    if (!steps.empty()) steps.front() -= start;
    return steps;
}

/// The column may hold each point's volume or the meter's readings. `expected_m3` tells which, if nothing else does.
std::vector<double> read_increments(const Sheet& sheet, const std::string& prefix, double expected_m3) {
    std::vector<double> values = column_of(sheet, prefix + "meter_volume");
    if (values.empty() || is_simulated(sheet)) return values;
    double start_m3 = sheet.fields.number_or("run." + prefix + "meter_start", kNone);
    const Settings& first = sheet.table("points").front().cells;
    const bool before_sampling = column_of(sheet, prefix + "orifice_dp").empty()
                                     ? first.number_or("dwell", 0) == 0 && !column_of(sheet, "dwell").empty()
                                     : !first.has(prefix + "orifice_dp");
    if (first.has(prefix + "meter_volume") && before_sampling) {  // a row for the first reading alone
        start_m3 = values.front();
        values.erase(values.begin());
    }
    const bool rising = !values.empty() && std::is_sorted(values.begin(), values.end());
    const auto near = [&](double total_m3) { return std::abs(total_m3 / expected_m3 - 1) < 0.3; };
    if (rising && values.front() > start_m3 && !near(sum_of(values))) return differences(start_m3, values);
    if (!rising || near(sum_of(values)) || values.front() == values.back()) return values;
    if (near(values.back())) return differences(0, values);
    if (sheet.fields.has("run." + prefix + "meter_volume")) return {};
    throw InputError(points_place(sheet),
                     "meter_volume rises like the meter's readings, but the reading before the first point is not "
                     "given; add run.meter_start, or give run.meter_volume");
}

void read_volume(const Sheet& sheet, const std::string& prefix, double by_orifice_m3, MeteredGas& gas) {
    const Settings& fields = sheet.fields;
    const std::string run = "run." + prefix;
    gas.meter_m3 = fields.number_or(run + "meter_volume", fields.number_or(run + "meter_end", kNone) -
                                                              fields.number_or(run + "meter_start", kNone));
    gas.increments_m3 = read_increments(sheet, prefix, std::isnan(gas.meter_m3) ? by_orifice_m3 : gas.meter_m3);
    if (std::isnan(gas.meter_m3)) {
        gas.meter_m3 = gas.increments_m3.empty() ? needed(sheet, run + "meter_volume") : sum_of(gas.increments_m3);
    }
    if (is_simulated(sheet)) return;
    const Place place = fields.place(run + (fields.has(run + "meter_end") ? "meter_end" : "meter_volume"));
    if (gas.meter_m3 <= 0) throw InputError(place, "the meter's last reading is not above its first");
    if (gas.meter_m3 > kFastestMeter_m3_s * gas.duration_s) {
        throw InputError(place,
                         fmt::format("{:.5g} m3 in {:.4g} min is far more than a meter box passes; are these litres "
                                     "under a heading of m3?",
                                     gas.meter_m3, gas.duration_s / 60));
    }
}

std::vector<equations::LeakSpan> leak_spans(const Sheet& sheet, const std::string& prefix, double duration_s) {
    std::vector<equations::LeakSpan> spans;
    double since_s = 0;
    for (const Row& change : sheet.table("leak_checks.changes")) {
        const double at_s = change.cells.number_or("at", kNone);
        if (!(at_s >= since_s && at_s <= duration_s * (1 + 1e-6))) {
            throw InputError(change.cells.place("at"),
                             "component changes must be in order, and within the sampling time");
        }
        spans.push_back({change.cells.number_or(prefix + "rate", kNone), at_s - since_s});
        since_s = at_s;
    }
    spans.push_back({sheet.fields.number_or("leak_checks." + prefix + "post", kNone), duration_s - since_s});
    return spans;
}

double water_gained_kg(const Sheet& sheet, const std::string& prefix) {
    const Settings& fields = sheet.fields;
    const std::string lab = "lab." + prefix;
    if (fields.has(lab + "impinger_gain") && fields.has(lab + "impinger_volume")) {
        throw InputError(fields.place(lab + "impinger_volume"),
                         "give the impingers' gain by weight or by volume, not both");
    }
    const double by_volume_kg = fields.number_or(lab + "impinger_volume", kNone) * equations::kWaterDensity;
    const double precollector_kg =
        fields.number_or(lab + "precollector_volume", 0) * equations::kWaterDensity;  // Eq. 5A-1
    return fields.number_or(lab + "impinger_gain", by_volume_kg) + precollector_kg +
           fields.number_or(lab + "silica_gain", 0);
}

/// `moisture_m3_s` is the usual rate of a Method 4 train, and kNone for any other.
MeteredGas reduce_any_meter(const Sheet& sheet, const std::string& prefix, double moisture_m3_s,
                            std::vector<std::string>& warnings) {
    const Settings& fields = sheet.fields;
    MeteredGas gas;
    const double dwells_s = sum_of(column_of(sheet, "dwell"));
    gas.duration_s = dwells_s > 0 ? fields.number_or("run.duration", dwells_s) : needed(sheet, "run.duration");
    const bool method_4 = !std::isnan(moisture_m3_s);
    const bool orifice = !method_4 || !column_of(sheet, "orifice_dp").empty();
    gas.orifice_pa = orifice ? time_mean(sheet, prefix + "orifice_dp") : kNone;
    gas.root_orifice = orifice ? time_mean(sheet, prefix + "orifice_dp", true) : kNone;
    gas.meter_k = meter_temperature_k(sheet, prefix);
    for (const char* column : {"orifice_dp", "meter_temp"}) warn_of_gaps(sheet, prefix + column, warnings);
    for (const double vacuum_pa : column_of(sheet, prefix + "vacuum")) {
        gas.highest_vacuum_pa = std::fmax(gas.highest_vacuum_pa, std::abs(vacuum_pa));
    }

    const double y = fields.number_or("train." + prefix + "meter_y", needed(sheet, "train.meter_y"));
    const double dh_at_pa =
        fields.number_or("train." + prefix + "orifice_dh_at", fields.number_or("train.orifice_dh_at", kNone));
    const equations::MeterBox box{std::isnan(dh_at_pa) ? 458 : dh_at_pa, gas.meter_k,
                                  needed(sheet, "ambient.pressure") + gas.orifice_pa};
    const double dry_kg_mol =
        equations::dry_molar_mass(fields.number_or("stack.o2", 0.209), fields.number_or("stack.co2", 0));
    const double by_orifice_m3 = box.flow_m3_s(gas.root_orifice, dry_kg_mol) * gas.duration_s;
    read_volume(sheet, prefix, orifice ? by_orifice_m3 : moisture_m3_s * gas.duration_s, gas);
    if (!std::isnan(dh_at_pa) && gas.meter_m3 > 0) gas.y_qa = by_orifice_m3 / gas.meter_m3;  // Eq. 5-15
    if (std::abs(gas.y_qa / y - 1) > 0.05) {
        warnings.push_back(
            fmt::format("{}Y_qa is {:.3f}, {:.1f} % from the meter's Y of {:.3f}: the orifice readings and "
                        "the meter volume disagree (Method 5, 16.3.2 allows 5 %)",
                        prefix, gas.y_qa, 100 * std::abs(gas.y_qa / y - 1), y));
    }

    const std::vector<equations::LeakSpan> spans = leak_spans(sheet, prefix, gas.duration_s);
    gas.allowed_leak_m3_s = equations::allowed_leak_m3_s(gas.meter_m3, gas.duration_s);
    gas.worst_leak_m3_s = gas.post_leak_m3_s = spans.back().rate_m3_s;
    for (const equations::LeakSpan& span : spans) {
        if (span.rate_m3_s > gas.worst_leak_m3_s) gas.worst_leak_m3_s = span.rate_m3_s;
    }
    const double meter_pa = method_4 ? needed(sheet, "ambient.pressure") : box.pressure_pa;
    const double to_standard = equations::StandardState::of(fields).reduce(y, meter_pa, gas.meter_k);
    gas.uncorrected_std_m3 = gas.meter_m3 * to_standard;
    gas.std_m3 = std::max(equations::leak_corrected_m3(gas.meter_m3, spans, gas.allowed_leak_m3_s), 0.0) * to_standard;
    gas.water_kg = water_gained_kg(sheet, prefix);
    return gas;
}

}  // namespace

double needed(const Sheet& sheet, const std::string& field) {
    if (!sheet.fields.has(field)) throw InputError(sheet.fields.place(field), "the sheet needs " + field);
    return sheet.fields.number(field);
}

std::vector<double> needed_list(const Sheet& sheet, const std::string& field) {
    if (sheet.fields.list(field).empty()) throw InputError(sheet.fields.place(field), "the sheet needs " + field);
    return sheet.fields.list(field);
}

void set_list(Settings& fields, const std::string& field, std::vector<double> values) {
    fields.set(field, Value{kNone, "", std::move(values), true});
}

double point_count_of(const Sheet& sheet) {
    std::size_t rows = 0;
    for (const char* column : {"pitot_dp", "orifice_dp", "stack_temp"})
        rows = std::max(rows, column_of(sheet, column).size());
    const std::vector<double> dwells_s = column_of(sheet, "dwell");
    if (rows == 0)
        rows =
            static_cast<std::size_t>(std::count_if(dwells_s.begin(), dwells_s.end(), [](double s) { return s > 0; }));
    return rows > 1 ? static_cast<double>(rows) : sheet.fields.number_or("run.points", kNone);
}

std::vector<double> column_of(const Sheet& sheet, const std::string& column) {
    std::vector<double> values;
    for (const Row& row : sheet.table("points")) {
        if (row.cells.has(column)) values.push_back(row.cells.number(column));
    }
    return values;
}

double mean_of(const std::vector<double>& values) {
    return values.empty() ? kNone : sum_of(values) / static_cast<double>(values.size());
}

double time_mean(const Sheet& sheet, const std::string& column, bool of_roots) {
    const bool timed =
        column_of(sheet, "dwell").size() >= column_of(sheet, column).size() && sum_of(column_of(sheet, "dwell")) > 0;
    double total = 0, weights = 0;
    for (const Row& row : sheet.table("points")) {
        if (!row.cells.has(column)) continue;
        const double value = row.cells.number(column), weight = timed ? row.cells.number_or("dwell", 0) : 1;
        total += weight * (of_roots ? std::sqrt(std::max(value, 0.0)) : value);
        weights += weight;
    }
    if (weights == 0) throw InputError(points_place(sheet), "the points need a column '" + column + "'");
    return total / weights;
}

double widest_departure(const std::vector<double>& values) {
    if (values.size() < 2) return kNone;
    const double mean = mean_of(values);
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    if (*least == *most) return 0;
    return mean > 0 ? std::max(*most - mean, mean - *least) / mean : 1;
}

double worst_of(const std::vector<double>& values, double min, double max) {
    if (values.empty()) return kNone;
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return std::isnan(max) || *least - min < max - *most ? *least : *most;
}

MeteredGas reduce_meter(const Sheet& sheet, const std::string& prefix, std::vector<std::string>& warnings) {
    return reduce_any_meter(sheet, prefix, kNone, warnings);
}

MeteredGas reduce_moisture_meter(const Sheet& sheet, double usual_m3_s, std::vector<std::string>& warnings) {
    return reduce_any_meter(sheet, "", usual_m3_s, warnings);
}

double impinger_moisture(const Sheet& sheet, double water_kg, double dry_std_m3) {
    if (std::isnan(water_kg)) return kNone;
    const double vapour_m3 = equations::StandardState::of(sheet.fields).vapour_m3(water_kg);
    const double wet_m3 = dry_std_m3 + vapour_m3;
    return wet_m3 > 0 ? std::min(vapour_m3 / wet_m3, 0.99) : 0;
}

equations::StackGas reduce_stack_gas(const Sheet& sheet, const MeteredGas& metered,
                                     std::vector<std::string>& warnings) {
    const Settings& fields = sheet.fields;
    if (fields.has("stack.pressure") && fields.has("stack.static_pressure")) {
        throw InputError(fields.place("stack.pressure"), "give either pressure or static_pressure, not both");
    }
    equations::StackGas gas{};
    gas.temperature_k = time_mean(sheet, "stack_temp");
    warn_of_gaps(sheet, "stack_temp", warnings);
    gas.pressure_pa = fields.has("stack.pressure")
                          ? fields.number("stack.pressure")
                          : needed(sheet, "ambient.pressure") + needed(sheet, "stack.static_pressure");
    gas.dry_kg_mol = equations::dry_molar_mass(needed(sheet, "stack.o2"), needed(sheet, "stack.co2"));

    if (std::isnan(metered.water_kg)) {  // a simulated sheet is also read while its run goes on
        gas.moisture = needed(sheet, is_simulated(sheet) ? "run.assumed_moisture" : "lab.impinger_gain");
        return gas;
    }
    gas.moisture = impinger_moisture(sheet, metered.water_kg, metered.std_m3);
    if (metered.water_kg < 0) {
        warnings.push_back(
            fmt::format("the water gain is negative ({:.1f} g), and so is the moisture; it was used as it "
                        "stands",
                        1000 * metered.water_kg));
    }
    const double saturated = equations::saturated_moisture(gas.temperature_k, gas.pressure_pa);
    if (gas.moisture > saturated) {
        warnings.push_back(
            fmt::format("the impingers give {:.1f} % moisture, but the gas is saturated at {:.1f} %; the "
                        "lower value was used (Method 5, 12.5)",
                        100 * gas.moisture, 100 * saturated));
        gas.moisture = saturated;
    }
    return gas;
}

double mean_root_dp(const Sheet& sheet, std::vector<std::string>& warnings) {
    const std::vector<double> heads_pa = column_of(sheet, "pitot_dp");
    if (heads_pa.empty()) throw InputError(points_place(sheet), "the points need a column 'pitot_dp'");
    warn_of_gaps(sheet, "pitot_dp", warnings);
    if (heads_pa.size() == 1 && !is_simulated(sheet)) {
        warnings.emplace_back(
            "the sheet holds run averages: the root of the mean velocity head is above the mean of the "
            "roots, so velocity and flow come out high, and the isokinetic rate low");
    }
    if (*std::min_element(heads_pa.begin(), heads_pa.end()) < 0)
        warnings.emplace_back("negative velocity heads were taken as zero");
    double roots = 0;  // every point stands for the same area, however long it was sampled
    for (const double head_pa : heads_pa) roots += std::sqrt(std::max(head_pa, 0.0));
    return roots / static_cast<double>(heads_pa.size());
}

void add_meter_figures(const MeteredGas& metered, const std::string& prefix, Figures& measured) {
    measured.set(prefix + "volume_std_m3", metered.std_m3);
    measured.set(prefix + "volume_std_uncorrected_m3", metered.uncorrected_std_m3);
    measured.set(prefix + "meter_volume_m3", metered.meter_m3);
    measured.set(prefix + "orifice_dp_pa", metered.orifice_pa);
    measured.set(prefix + "max_vacuum_pa", metered.highest_vacuum_pa);
    measured.set(prefix + "leak_rate_m3_min", metered.post_leak_m3_s * 60);
    measured.set(prefix + "water_g", metered.water_kg * 1000);
    measured.set(prefix + "y_qa", metered.y_qa);
}

void add_leak_criteria(const Sheet& sheet, const MeteredGas& metered, const std::string& prefix,
                       const std::string& clause, Reduction& reduction) {
    Criterion rate = criterion(prefix + "leak_rate", "Leak rate", clause, Quantity::flow, metered.worst_leak_m3_s,
                               kNone, metered.allowed_leak_m3_s);
    rate.correctable = metered.std_m3 > 0;
    reduction.criteria.push_back(rate);
    constexpr double kGaugeDivision_pa = 700;  // a fifth of an inch: nobody reads a vacuum gauge closer
    const double vacuum_pa = std::abs(sheet.fields.number_or("leak_checks." + prefix + "post_vacuum", kNone));
    reduction.criteria.push_back(
        if_recorded(criterion(prefix + "leak_vacuum", "Vacuum of the leak check", clause, Quantity::pressure, vacuum_pa,
                              metered.highest_vacuum_pa - kGaugeDivision_pa, kNone)));
}

}  // namespace stackbench::bench
