// The form of a calibration sheet, the readings of its runs, and the criteria that procedures share.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "bench/input/text.hpp"
#include "bench/methods/calibration/procedure.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {
namespace {

constexpr double kScaleDivision_pa = 24.91;  // 0.1 in. H2O, of the manometer's upper scale (Method 5, 6.1.1.4)
constexpr double kDialDivision_m3_s = 0.001 * equations::kCfm;  // a dial reads to 0.001 ft3, and is watched a minute
constexpr double kMostBoxLeak_m3_s = 0.00057 / 60;

Catalogue run_columns() {
    using Q = Quantity;
    const auto temperature = [](const char* name, const char* help, std::vector<std::string> aliases) {
        return also_headed({name, Q::temperature, "", "-50 degC", "90 degC", help}, std::move(aliases));
    };
    const auto dial = [](const char* name, const char* help, std::vector<std::string> aliases) {
        return also_headed({name, Q::volume, "", "0 m3", "", help}, std::move(aliases));
    };
    return {
        also_headed({"time", Q::time, "", "1 s", "24 h", "Length of the run"}, {"duration", "run_time", "theta"}),
        also_headed({"orifice_dp", Q::head, "", "0 inH2O", "30 inH2O", "Orifice reading"}, {"dh", "delta_h"}),
        {"meter_dp", Q::head, "", "-30 inH2O", "30 inH2O", "Pressure at the meter's inlet, above the air's"},
        also_headed({"venturi_dp", Q::head, "", "0.001 inH2O", "50 inH2O", "The venturi's head"}, {"dh", "delta_h"}),
        temperature("venturi_temp", "Temperature of the air in the venturi", {"venturi_temperature"}),
        {"venturi_static", Q::head, "", "-100 inH2O", "100 inH2O", "Pressure at the venturi's inlet, above the air's"},
        dial("reference_volume", "Volume on the reference meter", {"wtm_volume", "wet_test_meter_volume", "vw"}),
        dial("reference_start", "Its reading before the run", {"reference_initial", "wtm_initial"}),
        dial("reference_end", "Its reading after the run", {"reference_final", "wtm_final"}),
        temperature("reference_temp", "Temperature of the reference meter, or of the air at a critical orifice",
                    {"reference_temperature", "wtm_temp", "tw", "ambient_temp"}),
        {"reference_dp", Q::head, "", "-100 inH2O", "100 inH2O", "Pressure in the reference meter, above the air's"},
        {"k_prime_english", Q::number, "", "0.02", "5", "K' of the critical orifice, in ft3, degR, in. Hg and min"},
        {"k_prime_metric", Q::number, "", "0.00002", "0.004", "The same in m3, K, mm Hg and min"},
        dial("meter_volume", "Volume on the dry gas meter", {"dgm_volume", "vm"}),
        dial("meter_start", "Its reading before the run", {"meter_initial", "dgm_initial"}),
        dial("meter_end", "Its reading after the run", {"meter_final", "dgm_final"}),
        temperature("meter_temp", "Meter temperature", {"meter_temperature", "dgm_temp", "tm"}),
        temperature("meter_temp_in", "Meter inlet temperature", {"meter_in", "meter_inlet", "dgm_inlet", "tm_in"}),
        temperature("meter_temp_out", "Meter outlet temperature",
                    {"meter_out", "meter_outlet", "dgm_outlet", "tm_out"}),
        also_headed({"vacuum", Q::pressure, "", "-30 inHg", "30 inHg", "Vacuum, with either sign"}, {"pump_vacuum"}),
        {"critical_vacuum", Q::pressure, "", "-30 inHg", "30 inHg", "Vacuum at which the orifice's flow stops rising"},
        {"y", Q::number, "", "0.5", "1.5", "The run's Y, on a certificate that gives no readings"},
        also_headed({"orifice_dh_at", Q::head, "", "0.1 inH2O", "20 inH2O", "The run's dH@, likewise"}, {"dh_at"}),
    };
}

}  // namespace

SheetForm calibration_form(const std::vector<std::string>& columns) {
    const auto wanted = [&](const std::string& name) {  // `meter` and `reference` each stand for a meter's columns
        for (const std::string meter : {"meter", "reference"}) {
            if (contains(columns, meter) && starts_with(name, meter + "_") && name != "meter_dp") return true;
        }
        return contains(columns, name);
    };
    SheetForm form{
        {
            {"ambient.pressure", Quantity::pressure, "", "400 mmHg", "820 mmHg", "Barometric pressure"},
            {"ambient.temperature", Quantity::temperature, "", "-50 degC", "60 degC", "Temperature of the air"},
        },
        {{"calibration", "run", {}, true}}};
    for (const Setting& column : run_columns()) {
        if (wanted(column.name)) form.tables[0].columns.push_back(column);
    }
    if (contains(columns, "meter")) {
        append(form.fields,
               {{"train.meter_y", Quantity::number, "", "0.5", "1.5", "Y on the meter's label"},
                {"train.orifice_dh_at", Quantity::head, "", "0.1 inH2O", "20 inH2O", "dH@ on the meter box's label"}});
    }
    if (contains(columns, "reference")) {
        form.fields.push_back(reference_settings().front());
        form.tables.push_back(curve_form("reference.curve"));
    }
    return form;
}

Catalogue box_check_fields() {
    return {
        {"leak_checks.inlet", Quantity::flow, "", "0 cfm", "5 cfm", "Leak rate with the meter box's inlet plugged"},
        {"leak_checks.pressure_start", Quantity::head, "", "0 inH2O", "30 inH2O", "Pressure blown into the meter box"},
        {"leak_checks.pressure_end", Quantity::head, "", "0 inH2O", "30 inH2O", "The same a minute later"},
    };
}

TableForm curve_form(const std::string& name) {
    return {name,
            "",
            {required({"flow", Quantity::flow, "", "0.01 cfm", "100 cfm", "Standard flow"}),
             required({"y", Quantity::number, "", "0.5", "1.5", "The meter's factor at that flow"})}};
}

double curve_at(const std::vector<Row>& curve, double flow_m3_s) {
    std::vector<std::pair<double, double>> points;
    for (const Row& row : curve) {
        if (!row.cells.has("flow") || !row.cells.has("y"))
            throw InputError(row.cells.origin, "each row of a curve needs a flow and a y");
        points.emplace_back(row.cells.number("flow"), row.cells.number("y"));
    }
    std::sort(points.begin(), points.end());
    const auto above = std::find_if(points.begin(), points.end(), [&](const auto& p) { return p.first > flow_m3_s; });
    if (above == points.begin()) return above->second;
    const auto below = above - 1;
    if (above == points.end()) return below->second;
    return below->second + (above->second - below->second) * (flow_m3_s - below->first) / (above->first - below->first);
}

RunReadings::RunReadings(const Sheet& sheet, std::size_t index)
    : sheet_(sheet), row_(sheet.table("calibration")[index]), index_(index) {}

std::vector<RunReadings> runs_of(const Sheet& sheet) {
    std::vector<RunReadings> runs;
    for (std::size_t i = 0; i < sheet.table("calibration").size(); ++i) runs.emplace_back(sheet, i);
    return runs;
}

double RunReadings::cell(const std::string& column) const {
    if (!has(column)) throw InputError(place(), "this run needs a value for " + quote(column));
    return row_.cells.number(column);
}

std::string RunReadings::label() const {
    return row_.label.empty() ? std::to_string(index_ + 1) : row_.label;
}

double RunReadings::barometric_pa() const {
    return needed(sheet_, "ambient.pressure");
}

double RunReadings::ambient_k() const {
    return has("reference_temp") ? cell("reference_temp") : needed(sheet_, "ambient.temperature");
}

double RunReadings::volume_m3(const std::string& meter) const {
    const bool by_readings = !has(meter + "_volume") && (has(meter + "_start") || has(meter + "_end"));
    const double volume = by_readings ? cell(meter + "_end") - cell(meter + "_start") : cell(meter + "_volume");
    if (volume <= 0 && !sheet_.fields.flag("simulated")) {
        throw InputError(row_.cells.place(meter + (by_readings ? "_end" : "_volume")),
                         "the " + meter + " did not advance in this run");
    }
    return volume;
}

equations::Passage RunReadings::meter() const {
    const bool two = !has("meter_temp") && (has("meter_temp_in") || has("meter_temp_out"));
    return {volume_m3("meter"), two ? (cell("meter_temp_in") + cell("meter_temp_out")) / 2 : cell("meter_temp"),
            barometric_pa() + cell_or("meter_dp", cell_or("orifice_dp", 0))};
}

equations::Passage RunReadings::reference() const {
    equations::Passage passage{volume_m3("reference"), cell("reference_temp"),
                               barometric_pa() + cell_or("reference_dp", 0)};
    const std::vector<Row>& curve = sheet_.table("reference.curve");
    if (!curve.empty() && sheet_.fields.given("reference.y"))
        throw InputError(sheet_.fields.place("reference.y"), "give the reference meter's y or its curve, not both");
    passage.volume_m3 *=
        curve.empty() ? sheet_.fields.number("reference.y") : curve_at(curve, passage.standard_m3() / cell("time"));
    return passage;
}

double RunReadings::k_prime() const {
    return cell_or("k_prime_english", cell_or("k_prime_metric", kNone) / equations::metric_k_prime(1));
}

std::vector<std::vector<std::size_t>> groups_of(const std::vector<double>& values, double share) {
    const auto value = [&](std::size_t i) { return std::isnan(values[i]) ? 0 : values[i]; };
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return value(a) < value(b); });
    std::vector<std::vector<std::size_t>> groups;
    for (const std::size_t i : order) {
        if (groups.empty() || value(i) > value(groups.back().front()) * (1 + share)) groups.emplace_back();
        groups.back().push_back(i);
    }
    for (std::vector<std::size_t>& group : groups) std::sort(group.begin(), group.end());
    return groups;
}

double furthest_from(const std::vector<double>& values, double centre) {
    double furthest = kNone;
    for (const double value : values) {
        if (!std::isfinite(value - centre)) return kForever;
        if (!(std::abs(furthest) >= std::abs(value - centre))) furthest = value - centre;
    }
    return furthest;
}

Criterion failed_without_value(Criterion checked) {
    if (std::isfinite(checked.value)) return checked;
    checked.value = kNone;
    checked.met = false;
    return checked;
}

Criterion within(std::string id, std::string title, std::string clause, Quantity quantity, double value, double limit) {
    return failed_without_value(
        criterion(std::move(id), std::move(title), std::move(clause), quantity, value, -limit, limit));
}

Criterion least_of(const std::vector<double>& values, std::string id, std::string title, std::string clause,
                   Quantity quantity, double min) {
    double least = kNone;
    for (const double value : values) least = std::fmin(least, value);
    return if_recorded(criterion(std::move(id), std::move(title), std::move(clause), quantity, least, min, kNone));
}

void add_box_checks(const Sheet& sheet, bool with_orifices, bool required_here, Reduction& reduction) {
    const Settings& fields = sheet.fields;
    const double leak_m3_s = fields.number_or("leak_checks.inlet", kNone);
    const bool pressed = fields.has("leak_checks.pressure_start") || fields.has("leak_checks.pressure_end");
    const double start_pa = pressed ? needed(sheet, "leak_checks.pressure_start") : kNone;
    const double loss_pa = pressed ? start_pa - needed(sheet, "leak_checks.pressure_end") : kNone;
    for (Criterion check : {
             criterion("inlet_leak", "Leak with the inlet plugged",
                       with_orifices ? "Method 5, 16.2.2.1.1" : "Method 5, 10.3.1.1", Quantity::flow, leak_m3_s, kNone,
                       with_orifices ? kDialDivision_m3_s : kMostBoxLeak_m3_s),
             criterion("box_pressure", "Pressure blown into the box", "Method 5, 8.4.1", Quantity::head, start_pa,
                       50 * kScaleDivision_pa - 1, 180 * 9.80665),
             criterion("box_leak", "Pressure lost in a minute", "Method 5, 8.4.1", Quantity::head, loss_pa, kNone,
                       kScaleDivision_pa),
         }) {
        check.required = required_here;
        reduction.criteria.push_back(std::move(check));
    }
    reduction.measured.set("leak_rate_m3_min", leak_m3_s * 60);
    reduction.measured.set("pressure_drop_pa", loss_pa);
}

void add_orifice_criteria(const std::vector<RunReadings>& runs, Reduction& reduction) {
    std::vector<double> times_s, margins_pa;
    for (const RunReadings& run : runs) {
        times_s.push_back(run.cell_or("time", kNone));
        margins_pa.push_back(std::abs(run.cell_or("vacuum", kNone)) - std::abs(run.cell_or("critical_vacuum", kNone)));
    }
    const char* clause = "Method 5, 16.2.2.2.5";
    reduction.criteria.push_back(least_of(times_s, "run_time", "Shortest run", clause, Quantity::time, 300));
    reduction.criteria.push_back(least_of(margins_pa, "critical_vacuum", "Vacuum above the critical one", clause,
                                          Quantity::pressure, 25 * 133.322));
}

}  // namespace stackbench::bench
