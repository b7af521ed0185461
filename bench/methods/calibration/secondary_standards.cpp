// Making a standard: a dry gas meter from a wet test meter, and a critical orifice from a calibrated meter box.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/calibration/procedure.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {
namespace {

/// The meter that is to be the standard stands in the place of the meter box's own.
class ReferenceCalibration : public BoxProcedure {
public:
    std::string id() const override { return "cal-reference"; }
    std::string title() const override { return "A dry gas meter as a standard (Method 5, 16.1)"; }
    Standard standard(const Settings& /*settings*/) const override { return Standard::wet_test_meter; }

    Catalogue settings() const override {
        Catalogue catalogue = box_settings();
        append(catalogue, reference_settings());
        append(catalogue, {flag("run.recheck", false, "Only check two flows against the meter's label (16.1.2.2)"),
                           {"run.volume", Quantity::volume, "2 ft3", "0.1 ft3", "20 ft3", "In each run"},
                           warm_up_setting("5 min")});
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        const bool recheck = settings.flag("run.recheck");
        CalibrationOrders orders;
        orders.warm_up_s = settings.number("run.warm_up");
        for (const double cfm : recheck ? std::vector{0.5, 1.0} : std::vector{0.35, 0.55, 0.75, 0.95, 1.2}) {
            orders.runs.insert(
                orders.runs.end(), recheck ? 1 : 3,
                run_at(settings, orifice_pa_for(settings, cfm * equations::kCfm), settings.number("run.volume")));
        }
        return orders;
    }

    SheetForm sheet_form() const override {
        SheetForm form = calibration_form({"time", "meter_dp", "reference", "meter"});
        form.tables.push_back(curve_form("train.curve"));
        return form;
    }

    void fill_in(const Settings& settings, Sheet& sheet) const override {
        if (!settings.flag("run.recheck")) return;
        Settings& cells = sheet.tables["train.curve"].emplace_back().cells;
        cells.set("flow", 0.75 * equations::kCfm);
        cells.set("y", settings.number("train.meter_y"));
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        std::vector<double> flows_m3_s, y, drops_pa;
        double meter_m3 = 0;
        for (const RunReadings& run : runs_of(sheet)) {
            flows_m3_s.push_back(run.reference().standard_m3() / run.cell("time"));  // Eq. 5-9
            y.push_back(run.reference().standard_m3() / run.meter().standard_m3());  // Eq. 5-10
            drops_pa.push_back(std::abs(run.cell("meter_dp")) * std::pow(30e-3 / 60 / flows_m3_s.back(), 2));
            meter_m3 += run.meter().volume_m3;
        }
        if (sheet.table("train.curve").empty()) {
            certify(flows_m3_s, y, result);
        } else {
            recheck(sheet.table("train.curve"), flows_m3_s, y, result);
        }
        const auto fastest = std::max_element(flows_m3_s.begin(), flows_m3_s.end()) - flows_m3_s.begin();
        result.criteria.push_back(criterion("meter_drop", "Inlet pressure, brought to 30 L/min", "Method 5, 16.1.1.2",
                                            Quantity::head, drops_pa[static_cast<std::size_t>(fastest)], kNone,
                                            100 * 9.80665));
        for (Criterion& checked : result.criteria) checked = failed_without_value(checked);
        result.measured.set("meter_volume_m3", meter_m3);
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"y_range", "y_level", "flows", "runs", "y_change", "meter_drop"};
    }
    std::vector<std::string> measured_keys() const override { return {"meter_y", "meter_volume_m3"}; }

private:
    static constexpr double kSameFlow = 0.08;

    /// The rows of the result are the meter's curve. Where more triplicates were run at a flow, the last stands.
    static void certify(const std::vector<double>& flows_m3_s, const std::vector<double>& y, Reduction& result) {
        std::vector<double> means, ranges, counts, counted;
        for (const std::vector<std::size_t>& group : groups_of(flows_m3_s, kSameFlow)) {
            std::vector<double> three, flows;
            for (std::size_t i = group.size() - std::min<std::size_t>(group.size(), 3); i < group.size(); ++i) {
                three.push_back(y[group[i]]);
                flows.push_back(flows_m3_s[group[i]]);
            }
            counted.insert(counted.end(), three.begin(), three.end());
            counts.push_back(static_cast<double>(group.size()));
            means.push_back(mean_of(three));
            ranges.push_back(*std::max_element(three.begin(), three.end()) -
                             *std::min_element(three.begin(), three.end()));
            Figures& figures = result.rows.emplace_back(FigureRow{std::to_string(means.size())}).figures;
            figures.set("flow_m3_min", 60 * mean_of(flows));
            figures.set("meter_y", means.back());
            figures.set("y_range", ranges.back());
        }
        result.measured.set("meter_y", mean_of(means));
        const char* clause = "Method 5, 16.1.1.5";
        result.criteria = {criterion("y_range", "Range of Y at one flow", clause, Quantity::number,
                                     furthest_from(ranges, 0), kNone, 0.030),
                           criterion("y_level", "Y furthest from 1", clause, Quantity::number,
                                     1 + furthest_from(counted, 1), 0.95, 1.05),
                           criterion("flows", "Number of flows", "Method 5, 16.1.1.3", Quantity::number,
                                     static_cast<double>(means.size()), 5, kNone),
                           criterion("runs", "Runs at each flow", "Method 5, 16.1.1.3", Quantity::number,
                                     worst_of(counts, 3, 9), 3, 9)};
    }

    static void recheck(const std::vector<Row>& curve, const std::vector<double>& flows_m3_s,
                        const std::vector<double>& y, Reduction& result) {
        std::vector<double> ratios;
        for (std::size_t i = 0; i < y.size(); ++i) {
            ratios.push_back(y[i] / curve_at(curve, flows_m3_s[i]));
            Figures& figures = result.rows.emplace_back(FigureRow{std::to_string(i + 1)}).figures;
            figures.set("flow_m3_min", 60 * flows_m3_s[i]);
            figures.set("meter_y", y[i]);
            figures.set("y_change_pct", 100 * (ratios.back() - 1));
        }
        result.measured.set("meter_y", mean_of(y));
        const char* clause = "Method 5, 16.1.2.2";
        result.criteria = {within("y_change", "Y, from the meter's curve", clause, Quantity::fraction,
                                  furthest_from(ratios, 1), 0.015),
                           criterion("flows", "Number of flows", clause, Quantity::number,
                                     static_cast<double>(groups_of(flows_m3_s, kSameFlow).size()), 2, kNone)};
    }
};

class OrificeCalibration : public BoxProcedure {
public:
    std::string id() const override { return "cal-orifice"; }
    std::string title() const override { return "A critical orifice's K' (Method 5, 16.2.2)"; }
    Standard standard(const Settings& /*settings*/) const override { return Standard::critical_orifices; }
    std::string bias_key() const override { return "k_prime_english"; }

    Catalogue settings() const override {
        Catalogue catalogue = box_settings();
        append(catalogue, {{"reference.flow", Quantity::flow, "0.55 cfm", "0.1 cfm", "1.5 cfm",
                            "What the orifice passes when critical, of dry air at 20 degC and 760 mmHg"},
                           {"run.time", Quantity::time, "8 min", "10 s", "30 min", "Of each of the two runs"},
                           warm_up_setting("15 min"),
                           leak_check_setting()});
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        CalibrationOrders orders;
        orders.runs.assign(2, {kNone, settings.number("reference.flow"), 1, kNone, kNone, settings.number("run.time")});
        orders.warm_up_s = settings.number("run.warm_up");
        if (settings.flag("run.pre_leak_check")) orders.leak_checks = CalibrationOrders::Checks::before;
        return orders;
    }

    SheetForm sheet_form() const override {
        SheetForm form =
            calibration_form({"time", "orifice_dp", "reference_temp", "meter", "vacuum", "critical_vacuum"});
        entry(form.fields, "train.meter_y").required = true;
        append(form.fields, box_check_fields());
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        const std::vector<RunReadings> runs = runs_of(sheet);
        std::vector<double> k_primes;
        double meter_m3 = 0;
        for (const RunReadings& run : runs) {  // Eq. 5-11
            const double standard_m3 = run.meter().standard_m3() * needed(sheet, "train.meter_y");
            k_primes.push_back(standard_m3 / equations::critical_volume_std_m3(1, run.barometric_pa(), run.ambient_k(),
                                                                               run.cell("time")));
            Figures& figures = result.rows.emplace_back(FigureRow{run.label()}).figures;
            figures.set("orifice_dp_pa", run.cell("orifice_dp"));
            figures.set("flow_m3_min", 60 * standard_m3 / run.cell("time"));
            figures.set("k_prime_english", k_primes.back());
            meter_m3 += run.meter().volume_m3;
        }
        const double mean = mean_of(k_primes);
        result.measured.set("k_prime_english", mean);
        result.measured.set("k_prime_metric", equations::metric_k_prime(mean));
        result.measured.set("meter_volume_m3", meter_m3);
        result.criteria = {within("k_spread", "Each K', from the mean", "Method 5, 16.2.2.2.6", Quantity::fraction,
                                  furthest_from(k_primes, mean) / mean, 0.005),
                           criterion("runs", "Number of runs", "Method 5, 16.2.2.2.5", Quantity::number,
                                     static_cast<double>(runs.size()), 2, kNone)};
        add_orifice_criteria(runs, result);
        add_box_checks(sheet, true, false, result);
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"k_spread", "runs", "run_time", "critical_vacuum", "inlet_leak", "box_pressure", "box_leak"};
    }
    std::vector<std::string> measured_keys() const override {
        return {"k_prime_english", "k_prime_metric", "meter_volume_m3", "leak_rate_m3_min", "pressure_drop_pa"};
    }
};

const Enrolment kReferenceCalibration{std::make_unique<ReferenceCalibration>()};
const Enrolment kOrificeCalibration{std::make_unique<OrificeCalibration>()};

}  // namespace
}  // namespace stackbench::bench
