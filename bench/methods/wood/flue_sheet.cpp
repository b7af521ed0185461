#include "bench/methods/wood/flue_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/wood/burn_sheet.hpp"

namespace stackbench::bench::wood {
namespace {

using Q = Quantity;

Catalogue analyser_fields(const AnalyserKind& kind) {
    const std::string section = std::string("analysers.") + kind.name + ".", gas = kind.gas;
    Catalogue fields{{section + "span", kind.quantity, kind.usual_span, kind.least_span, kind.most_span,
                      "Top of the " + gas + " analyser's range"}};
    for (const auto& [name, help] : {std::pair{"mid_gas", "Certified value of the mid-range gas"},
                                     {"high_gas", "Certified value of the high-range gas"},
                                     {"zero", "Reading of zero gas, fed straight to the analyser"},
                                     {"mid", "Reading of the mid-range gas, likewise"},
                                     {"high", "Reading of the high-range gas, likewise"},
                                     {"zero_before", "Reading of zero gas fed at the probe, before the run"},
                                     {"mid_before", "Reading of the mid-range gas, likewise"},
                                     {"zero_after", "Reading of zero gas fed at the probe, after the run"},
                                     {"mid_after", "Reading of the mid-range gas, likewise"}}) {
        fields.push_back({section + name, kind.quantity, "", "-5 %", "100 %", gas + ": " + help});
    }
    return fields;
}

/// The largest difference within pairs of readings, over all the analysers, as a share of the span. An empty name
/// stands for zero. A failure is shown even if other readings are missing, but a pass is not.
Criterion analyser_check(const Sheet& sheet, Criterion check, double limit,
                         const std::vector<std::pair<std::string, std::string>>& pairs) {
    double worst = 0;
    bool whole = true;
    std::string culprit;
    for (const AnalyserKind& kind : kFlueAnalysers) {
        if (column_of(sheet, kind.name).empty()) continue;
        const auto value = [&](const std::string& name) {
            return name.empty() ? 0 : sheet.fields.number_or(fmt::format("analysers.{}.{}", kind.name, name), kNone);
        };
        for (const auto& [reading, reference] : pairs) {
            const double error = std::abs(value(reading) - value(reference)) / value("span");
            whole = whole && !std::isnan(error);
            if (error > worst) culprit = kind.gas;
            worst = std::fmax(worst, error);
        }
    }
    if (worst > limit) check.title += ", " + culprit;
    return criterion(check.id, check.title, check.clause, Quantity::fraction, whole || worst > limit ? worst : kNone,
                     kNone, limit);
}

void add_analyser_criteria(const Sheet& sheet, Reduction& result) {
    result.criteria.push_back(analyser_check(sheet,
                                             {"analyser_calibration", "Analyser calibration error", "Method 5H, 10.3"},
                                             0.02, {{"zero", ""}, {"mid", "mid_gas"}, {"high", "high_gas"}}));
    result.criteria.push_back(
        analyser_check(sheet, {"analyser_bias", "Sampling system bias", "Method 5H, 8.2"}, 0.03,
                       {{"zero_before", "zero"}, {"mid_before", "mid"}, {"zero_after", "zero"}, {"mid_after", "mid"}}));
    result.criteria.push_back(analyser_check(sheet, {"analyser_drift", "Analyser drift", "Method 5H, 8.2"}, 0.03,
                                             {{"zero_after", "zero_before"}, {"mid_after", "mid_before"}}));
    // A tracer that is off its analyser's scale reads the same throughout, and would pass any rate as proportional. The
    // floor is the resolution that 16.1.1.5 asks for.
    const double most = needed(sheet, "analysers.so2.span"), least = 0.005 * most;
    result.criteria.push_back(criterion("tracer_range", "Tracer within its analyser's range", "Method 5H, 6.1.4.5",
                                        Quantity::trace_fraction, worst_of(column_of(sheet, "so2"), least, most), least,
                                        most));
    for (const AnalyserKind& kind : kFlueAnalysers) {
        const double span = needed(sheet, fmt::format("analysers.{}.span", kind.name));
        if (worst_of(column_of(sheet, kind.name), kNone, span) > span) {
            result.warnings.push_back(fmt::format("{} was beyond its analyser's range (Method 5H, 6.1.3.5)", kind.gas));
        }
    }
}

void add_change_criteria(const Sheet& sheet, Reduction& result) {
    const std::vector<Row>& changes = sheet.table("leak_checks.changes");
    double total_s = 0;
    for (const Row& change : changes) total_s += change.cells.number_or("took", kNone);
    result.criteria.push_back(criterion("component_changes", "Components changed", "Method 5H, 8.10.7",
                                        Quantity::number, static_cast<double>(changes.size()), kNone, 1));
    result.criteria.push_back(
        criterion("change_time", "Time spent changing them", "Method 5H, 8.10.7", Quantity::time, total_s, kNone, 600));
}

/// Eqs. 5H-6 and 5H-7. kNone if the sheet lacks what they need, unless it `must` have it.
double flow_by_carbon_m3_s(const Sheet& sheet, double burn_kg_s, bool must) {
    constexpr double kCarbon_mol_kg = 42.5;
    const std::string type = sheet.fields.word("heater.type");
    if (must && type.empty()) {
        throw InputError(sheet.fields.place("heater.type"), "the carbon balance needs heater.type");
    }
    if (must) {
        for (const char* field : {"fuel.load", "fuel.moisture"}) needed(sheet, field);
    } else if (type.empty() || column_of(sheet, "co2").empty() || column_of(sheet, "co").empty()) {
        return kNone;
    }
    const double hydrocarbons = type == "catalytic" ? 0.0088 : type == "pellet" ? 0.0080 : 0.0132;
    const double carbon = mean_over_time(sheet, series(sheet, "co2")) + mean_over_time(sheet, series(sheet, "co"));
    const double mol_s = kCarbon_mol_kg / (carbon + hydrocarbons) * burn_kg_s;
    return mol_s > 0 ? mol_s / equations::StandardState::of(sheet.fields).moles_per_m3() : kNone;
}

/// Eq. 5H-10 for each interval, averaged. The injection is taken as it was calibrated (10.2).
double flow_by_tracer_m3_s(const Sheet& sheet, bool must) {
    if (!must && (!sheet.fields.has("tracer.flow") || !sheet.fields.has("tracer.concentration"))) return kNone;
    const double tracer_m3_s = needed(sheet, "tracer.flow") * needed(sheet, "tracer.concentration");
    std::vector<double> flows = series(sheet, "so2");
    for (double& flow : flows) flow = flow > 0 ? tracer_m3_s / flow : kNone;
    return mean_over_time(sheet, flows);
}

/// The method wants the injection constant, but sets no limit; 5 % is what it allows the rotameter's calibration.
void warn_of_tracer(const Sheet& sheet, Reduction& result) {
    const std::vector<double> readings = column_of(sheet, "tracer_flow");
    if (readings.empty()) return;
    const double set_m3_s = sheet.fields.number_or("tracer.flow", readings.front());
    const double share = worst_of(readings, set_m3_s, set_m3_s) / set_m3_s;
    if (!(std::abs(share - 1) > 0.05)) return;
    result.warnings.push_back(fmt::format(
        "the tracer's flow went to {:.0f} % of its setting, so SO2 no longer shows the flue's flow (Method 5H, 8.8)",
        100 * std::max(share, 0.0)));
}

}  // namespace

Setting flow_choice() {
    return choice("run.flow_by", "carbon_balance", {"carbon_balance", "tracer"},
                  "Which flue flow the emission rate is worked from");
}

SheetForm flue_form() {
    SheetForm form = burn_form();
    append(form.fields,
           {flow_choice(),
            {"stack.diameter", Q::length, "", "0.05 m", "1 m", "Inside diameter of the flue, for its velocity"},
            {"tracer.flow", Q::flow, "", "0.1 ml/min", "100 L/min", "Injection gas, at the standard state"},
            {"tracer.concentration", Q::fraction, "", "1 ppm", "100 %", "Tracer in the injection gas"}});
    for (const AnalyserKind& kind : kFlueAnalysers) {
        append(form.fields, analyser_fields(kind));
        form.tables.at(0).columns.push_back(
            {kind.name, kind.quantity, "", "0 %", kind.most_span, std::string(kind.gas) + " in the dry flue gas"});
    }
    form.tables.at(0).columns.push_back({"tracer_flow", Q::flow, "", "0 L/min", "100 L/min", "The tracer's rotameter"});
    return form;
}

Reduction reduce_flue(const Sheet& written) {
    Sheet sheet = by_intervals(written, {""});
    // For the orifice's check of the meter: in wood's flue gas, oxygen and carbon dioxide add up to about 20.3 %.
    const double co2 = mean_of(column_of(sheet, "co2"));
    if (co2 > 0 && co2 < 0.2) {
        sheet.fields.set("stack.co2", co2);
        sheet.fields.set("stack.o2", 0.203 - co2);
    }
    Reduction result;
    const Sample sample = reduce_sample(sheet, "", true, result);

    std::vector<double> rates = sample.rates_m3_s;  // Eq. 5H-9
    const std::vector<double> so2 = series(sheet, "so2");
    for (std::size_t i = 0; i < rates.size(); ++i) rates[i] *= so2[i];
    const double mean_rate = rates.empty() ? kNone : mean_over_time(sheet, rates);
    for (double& rate : rates) rate /= mean_rate;
    judge_proportion(rates, {"Method 5H, 12.14", 0.15, 0.25}, "", result);
    result.criteria.push_back(criterion("sample_rate", "Sampling rate at the start", "Method 5H, 8.10.5",
                                        Quantity::flow, rates.empty() ? kNone : sample.rates_m3_s.front(),
                                        0.1 * equations::kCfm, 0.5 * equations::kCfm));
    add_train_criteria(sheet, sample, true, "Method 5H, 8.5.3", result);
    add_analyser_criteria(sheet, result);
    add_change_criteria(sheet, result);
    warn_of_tracer(sheet, result);
    const double burn_kg_s = reduce_burn(sheet, "Method 5H, 8.10.1", result);

    const bool by_tracer = sheet.fields.word("run.flow_by") == "tracer";
    const double carbon_m3_s = flow_by_carbon_m3_s(sheet, burn_kg_s, !by_tracer);
    const double tracer_m3_s = flow_by_tracer_m3_s(sheet, by_tracer);
    const double flow_m3_s = by_tracer ? tracer_m3_s : carbon_m3_s;
    const auto standard = equations::StandardState::of(sheet.fields);
    const double vapour_m3 = standard.vapour_m3(sample.metered.water_kg);  // Eqs. 5H-1 and 5H-2
    const double moisture = vapour_m3 / (sample.metered.std_m3 + vapour_m3);
    const double flue_m2 = equations::circle_area_m2(sheet.fields.number_or("stack.diameter", kNone));

    Figures& measured = result.measured;
    measured.set("concentration_mg_m3", 1e6 * sample.concentration_kg_m3());            // Eq. 5H-4
    add_emission_figures(sample.concentration_kg_m3() * flow_m3_s, burn_kg_s, result);  // Eq. 5H-8
    measured.set("moisture_pct", 100 * moisture);
    measured.set("velocity_m_s", flow_m3_s / flue_m2 /
                                     standard.reduce(1 - moisture, needed(sheet, "ambient.pressure"),
                                                     mean_of(column_of(sheet, "stack_temp"))));
    measured.set("flow_std_m3_h", 3600 * flow_m3_s);
    measured.set("carbon_flow_std_m3_h", 3600 * carbon_m3_s);
    measured.set("tracer_flow_std_m3_h", 3600 * tracer_m3_s);
    return result;
}

}  // namespace stackbench::bench::wood
