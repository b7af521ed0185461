// The field sheet of a dilution sampler, and its results and criteria.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/sizing/dilution.hpp"
#include "bench/methods/sizing/dilution_equations.hpp"
#include "bench/methods/sizing/head_sheet.hpp"

namespace stackbench::bench::sizing {
namespace {

constexpr double kMostUndilutedLeak_m3_s = 0.02 * equations::kCfm,
                 kMostDilutedLeak_m3_s = 0.05 * equations::kCfm;  // 8.5.1
constexpr double kHumiditySensor = 0.02;                          // the accuracy of each (6.1.1.14)

Catalogue dilution_columns() {
    using Q = Quantity;
    const auto temperature = [](const char* name, const char* max, const char* help, std::vector<std::string> aliases) {
        return also_headed({name, Q::temperature, "", "-50 degC", max, help}, std::move(aliases));
    };
    const auto head = [](const char* name, const char* min, const char* max, const char* help,
                         std::vector<std::string> aliases) {
        return also_headed({name, Q::head, "", min, max, help}, std::move(aliases));
    };
    return {
        also_headed({"dwell", Q::time, "", "0 s", "200 h", "Sampling time at the point"}, {"duration"}),
        required(head("pitot_dp", "-1 inH2O", "30 inH2O", "Velocity head", {"dp", "delta_p", "velocity_head"})),
        required(temperature("stack_temp", "1400 degC", "Stack temperature", {"t_1", "ts", "stack_temperature"})),
        temperature("probe_temp", "800 degC", "Probe temperature", {"t_2", "probe_temperature"}),
        temperature("venturi_box_temp", "800 degC", "Temperature of the sample venturi's compartment", {"t_3"}),
        required(
            temperature("venturi_temp", "800 degC", "Temperature of the gas in the sample venturi", {"t_4", "tsv"})),
        required(temperature("dilution_temp", "100 degC", "Temperature of the dilution air", {"t_5", "tdil"})),
        temperature("filter_temp", "200 degC", "Temperature of the mixed gas at the filter",
                    {"t_6", "tmix", "mixed_temp"}),
        temperature("ambient_temp", "60 degC", "Temperature of the air", {"t_7"}),
        head("static_pressure", "-100 inH2O", "100 inH2O", "The stack's pressure above the air's", {"p_1", "pg"}),
        required(head("venturi_dp", "0 inH2O", "30 inH2O", "Head of the sample venturi", {"p_2", "dh1"})),
        required(head("dilution_dp", "0 inH2O", "30 inH2O", "Head of the dilution venturi", {"p_3", "dh2"})),
        required(
            head("mix_dp", "0 inH2O", "100 inH2O", "Drop from the dilution air to the exhaust", {"p_4", "dp_mix"})),
        required(head("exhaust_vacuum", "-30 inH2O", "100 inH2O",
                      "Suction at the exhaust blower, as a number above zero", {"p_5", "pump_g"})),
        required(also_headed({"dilution_rh", Q::fraction, "", "0 %", "105 %", "Relative humidity of the dilution air"},
                             {"rh_1"})),
        also_headed({"mixed_rh", Q::fraction, "", "0 %", "105 %", "Relative humidity of the mixed gas"}, {"rh_2"}),
    };
}

/// The rows of `points`, with the time that each stands for. An empty cell takes the mean of its column.
class TimedRows {
public:
    TimedRows(const Sheet& sheet, std::vector<std::string>& warnings) : sheet_(sheet) {
        const std::vector<Row>& rows = sheet.table("points");
        const std::vector<double> dwells_s = column_of(sheet, "dwell");
        const double total_s = mean_of(dwells_s) * static_cast<double>(dwells_s.size());
        for (const Row& row : rows) {
            if (total_s > 0 && !row.cells.has("dwell")) {
                throw InputError(row.cells.origin, "this point has no dwell time, though others have");
            }
            shares_.push_back(total_s > 0 ? row.cells.number("dwell") / total_s : 1 / static_cast<double>(rows.size()));
        }
        duration_s = total_s > 0 ? sheet.fields.number_or("run.duration", total_s) : needed(sheet, "run.duration");
        if (std::abs(total_s / duration_s - 1) > 0.02 && total_s > 0 && rows.size() > 1) {
            warnings.push_back(
                fmt::format("the dwell times add up to {:.4g} min, but run.duration is {:.4g} min, which was used",
                            total_s / 60, duration_s / 60));
        }
        for (const Setting& column : dilution_columns()) {
            const std::size_t readings = column_of(sheet, column.name).size();
            if (!column.required || readings == rows.size()) continue;
            if (readings == 0)
                throw InputError(rows.front().cells.origin, "the points need a column '" + column.name + "'");
            if (column.name == "pitot_dp") continue;  // its gaps are told of where its roots are averaged
            warnings.push_back(fmt::format("{} is missing at {} of {} points; the mean of the rest was used",
                                           column.name, rows.size() - readings, rows.size()));
        }
    }

    std::size_t size() const { return shares_.size(); }
    double share(std::size_t row) const { return shares_[row]; }
    double at(std::size_t row, const std::string& column) const {
        const Settings& cells = sheet_.table("points")[row].cells;
        return cells.has(column) ? cells.number(column) : mean_of(column_of(sheet_, column));
    }
    /// Over time; kNone if there is no such column.
    double mean(const std::string& column) const {
        double total = 0;
        for (std::size_t row = 0; row < size(); ++row) total += shares_[row] * at(row, column);
        return total;
    }

    double duration_s = 0;

private:
    const Sheet& sheet_;
    std::vector<double> shares_;
};

FlueGas flue_gas_of(const Sheet& sheet, const TimedRows& rows) {
    const Settings& fields = sheet.fields;
    if (fields.has("stack.pressure") && fields.has("stack.static_pressure")) {
        throw InputError(fields.place("stack.pressure"), "give either pressure or static_pressure, not both");
    }
    const double logged_pa = rows.mean("static_pressure");
    const double pressure_pa = fields.has("stack.pressure")
                                   ? fields.number("stack.pressure")
                                   : needed(sheet, "ambient.pressure") +
                                         (std::isnan(logged_pa) ? needed(sheet, "stack.static_pressure") : logged_pa);
    // A simulated sheet is also read while its run goes on.
    const bool assumed = fields.flag("simulated") && !fields.has("stack.moisture");
    return {rows.mean("stack_temp"), pressure_pa, needed(sheet, "stack.o2"), needed(sheet, "stack.co2"),
            needed(sheet, assumed ? "run.assumed_moisture" : "stack.moisture")};
}

/// The least by which a column stands above the stack's temperature.
Criterion heated_criterion(const TimedRows& rows, const std::string& column, const std::string& title) {
    double least_k = kNone;
    for (std::size_t row = 0; row < rows.size(); ++row)
        least_k = std::fmin(least_k, rows.at(row, column) - rows.at(row, "stack_temp"));
    return if_recorded(
        criterion(column, title, "CTM-039, 8.6", Quantity::temperature_change, least_k, kLeastHeaterMargin_k, kNone));
}

// 8.5.1: a check of both sections together has the undiluted one's limit, and then stands for both. A check of the
// diluted one from the nozzle may leak as much as both may.
void add_section_leaks(const Sheet& sheet, Reduction& reduction) {
    const Settings& fields = sheet.fields;
    const bool together = fields.flag("leak_checks.together");
    const double diluted_m3_s =
        kMostDilutedLeak_m3_s + (fields.flag("leak_checks.diluted_from_nozzle") ? kMostUndilutedLeak_m3_s : 0);
    const auto add = [&](const char* id, const char* title, const char* field, double most_m3_s, bool after, bool due) {
        Criterion rate = criterion(id, title, after ? "CTM-039, 8.6.4.6" : "CTM-039, 8.5.1", Quantity::flow,
                                   fields.number_or(field, kNone), kNone, most_m3_s);
        rate.required = due;
        reduction.criteria.push_back(rate);
    };
    add("leak_rate", "Leak rate, undiluted section", "leak_checks.post", kMostUndilutedLeak_m3_s, true, true);
    add("diluted_leak_rate", "Leak rate, diluted section", "leak_checks.diluted_post", diluted_m3_s, true, !together);
    add("pre_leak_rate", "Pre-test leak, undiluted", "leak_checks.pre", kMostUndilutedLeak_m3_s, false, false);
    add("pre_diluted_leak_rate", "Pre-test leak, diluted", "leak_checks.diluted_pre", diluted_m3_s, false, false);
    reduction.criteria.push_back(lines_criterion(sheet, "leak_checks.venturis",
                                                 {"venturi_leak", "Venturi lines hold pressure", "CTM-039, 8.5.3"}));
    reduction.measured.set("leak_rate_m3_min", 60 * fields.number_or("leak_checks.post", kNone));
}

// The two humidity sensors weigh the sample's water by difference (10.5), which checks the moisture on the sheet.
void compare_moistures(const TimedRows& rows, const FlueGas& gas, double barometric_pa, double air_moisture,
                       double ratio, Reduction& reduction) {
    const auto per_dry = [](double moisture) { return moisture / (1 - moisture); };
    const auto mixed = [&](double humidity) {
        return per_dry(humid_fraction(humidity, rows.mean("filter_temp"), barometric_pa - rows.mean("exhaust_vacuum")));
    };
    const double water = ratio * mixed(rows.mean("mixed_rh")) - (ratio - 1) * per_dry(air_moisture);
    if (!std::isfinite(water) || water <= -1) return;
    reduction.measured.set("moisture_by_humidity_pct", 100 * water / (1 + water));
    if (std::abs(water - per_dry(gas.moisture)) > 2 * ratio * mixed(kHumiditySensor)) {
        reduction.warnings.push_back(
            fmt::format("the humidity sensors give {:.1f} % moisture in the stack, not {:.1f} %: a sensor or a venturi "
                        "is off, or water condensed",
                        100 * water / (1 + water), 100 * gas.moisture));
    }
}

}  // namespace

SheetForm dilution_form() {
    using Q = Quantity;
    Catalogue shared = meter_box_form().fields, fields;
    for (const char* name : {"standard.temperature",
                             "standard.pressure",
                             "stack.diameter",
                             "stack.width",
                             "stack.depth",
                             "stack.area",
                             "stack.static_pressure",
                             "stack.pressure",
                             "stack.o2",
                             "stack.co2",
                             "stack.swirl",
                             "ambient.pressure",
                             "ambient.temperature",
                             "ambient.humidity",
                             "train.nozzle",
                             "train.pitot_coefficient",
                             "run.points",
                             "run.duration",
                             "run.assumed_moisture",
                             "leak_checks.pitot"}) {
        fields.push_back(entry(shared, name));
    }
    append(fields,
           {
               {"stack.moisture", Q::fraction, "", "0 %", "90 %", "Water by volume, as measured by Method 4"},
               required({"train.venturi_k", Q::number, "", "0.05", "20",
                         "Coefficient of the sample venturi, in the units of Eq. 39"}),
               required({"train.venturi_n", Q::number, "", "0.3", "0.8", "Exponent of the sample venturi"}),
               required({"train.dilution_k", Q::number, "", "1", "500",
                         "Coefficient of the dilution venturi, in the units of Eq. 41"}),
               required({"train.dilution_n", Q::number, "", "0.3", "0.8", "Exponent of the dilution venturi"}),
               flag("run.condensation", false, "Water was found in the cone or the chamber"),
               {"leak_checks.pre", Q::flow, "", "0 cfm", "5 cfm", "Leak rate of the undiluted section before the test"},
               {"leak_checks.post", Q::flow, "", "0 cfm", "5 cfm", "The same after the test"},
               {"leak_checks.diluted_pre", Q::flow, "", "0 cfm", "5 cfm",
                "Leak rate of the diluted section before the test"},
               {"leak_checks.diluted_post", Q::flow, "", "0 cfm", "5 cfm", "The same after the test"},
               flag("leak_checks.together", false, "pre and post are of both sections at once"),
               flag("leak_checks.diluted_from_nozzle", false, "The diluted section was checked from the nozzle"),
               choice("leak_checks.venturis", "", {"pass", "fail"}, "Leak check of both venturis' lines"),
           });
    append(fields, head_fields(true));
    return {fields, {{"points", "point", dilution_columns(), true}}};
}

Reduction reduce_dilution(const Sheet& sheet) {
    Reduction result;
    const TimedRows rows(sheet, result.warnings);
    const auto standard = equations::StandardState::of(sheet.fields);
    const PowerCurve sample_curve{needed(sheet, "train.venturi_k"), needed(sheet, "train.venturi_n")};
    const PowerCurve air_curve{needed(sheet, "train.dilution_k"), needed(sheet, "train.dilution_n")};
    const double barometric_pa = needed(sheet, "ambient.pressure");
    HeadSample sample{flue_gas_of(sheet, rows), rows.duration_s};
    double air_std_m3 = 0, air_moisture = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const DilutionReadings seen{barometric_pa,
                                    rows.at(i, "exhaust_vacuum"),
                                    rows.at(i, "mix_dp"),
                                    rows.at(i, "venturi_dp"),
                                    rows.at(i, "venturi_temp"),
                                    rows.at(i, "dilution_dp"),
                                    rows.at(i, "dilution_temp"),
                                    rows.at(i, "dilution_rh")};
        const VenturiGas hot = seen.sample(sample.gas), air = seen.air();
        const double flow_m3_s = hot.dry_std(sample_curve.flow_m3_s(seen.venturi_dp_pa, hot), standard);
        sample.flows_std_m3_s.push_back(rows.share(i) > 0 ? flow_m3_s : kNone);
        sample.std_m3 += flow_m3_s * rows.share(i) * rows.duration_s;  // Eq. 53
        air_std_m3 +=
            air.dry_std(air_curve.flow_m3_s(seen.dilution_dp_pa, air), standard) * rows.share(i) * rows.duration_s;
        air_moisture += air.moisture * rows.share(i);
    }
    if (!(sample.std_m3 > 0) && !sheet.fields.flag("simulated")) {
        throw InputError(sheet.fields.place("points"), "venturi_dp is zero at every point, so nothing was sampled");
    }
    FlueGas typed = sample.gas;  // Eqs. 39 and 43 with the other moisture
    typed.moisture = sheet.fields.number_or("run.assumed_moisture", typed.moisture);
    sample.typed_std_m3 = sample.std_m3 * (1 - typed.moisture) / (1 - sample.gas.moisture) *
                          std::sqrt(sample.gas.wet_kg_mol() / typed.wet_kg_mol());
    reduce_head(sheet, sample, true, result);
    if (sheet.fields.has("run.assumed_moisture")) result.measured.set("volume_std_typed_m3", sample.typed_std_m3);

    const double ratio = sample.std_m3 > 0 ? dilution_ratio(sample.std_m3, air_std_m3) : kNone;
    result.measured.set("dilution_ratio", ratio);
    result.measured.set("filter_temp_c", rows.mean("filter_temp") - 273.15);
    compare_moistures(rows, sample.gas, barometric_pa, air_moisture, ratio, result);
    add_section_leaks(sheet, result);
    result.criteria.push_back(
        criterion("dilution_rh", "Humidity of the dilution air", "CTM-039, 8.6", Quantity::fraction,
                  worst_of(column_of(sheet, "dilution_rh"), kNone, kDampestAir), kNone, kDampestAir));
    result.criteria.push_back(
        temperature_criterion(sheet, "filter_temp", "Filter temperature", "CTM-039, 8.6", kNone, kWarmestFilter_k));
    result.criteria.push_back(heated_criterion(rows, "probe_temp", "Probe, above the stack"));
    result.criteria.push_back(heated_criterion(rows, "venturi_temp", "Venturi, above the stack"));
    if (ratio < 9.5 || ratio > 50.5) {
        result.warnings.push_back(
            fmt::format("the dilution ratio is {:.1f}; CTM-039 works with 10 to 50 (8.3.3, Eq. 12)", ratio));
    }
    if (sheet.fields.flag("run.condensation")) {
        result.warnings.emplace_back(
            "water condensed in the chamber: the next run needs a higher dilution ratio (CTM-039, 8.3.3)");
    }
    return result;
}

}  // namespace stackbench::bench::sizing
