// A meter box's Y and dH@ against a standard: over its range before use, and at one setting after a test.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/calibration/procedure.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {
namespace {

// Figure 5-5's tolerances on each run, about the mean.
constexpr double kYTolerance = 0.02, kDhAtTolerance_pa = 0.20 * 249.0889;
constexpr double kLeastVolume_m3 = 0.14;    // 10.3.1
constexpr double kOrificeTolerance = 0.02;  // of the mean Y (16.2.3.4)
constexpr double kMostChange = 0.05;        // 10.3.2

/// What each run of a sheet gives.
struct Factors {
    explicit Factors(const Sheet& sheet, Reduction& reduction) : runs(runs_of(sheet)) {
        double meter_m3 = kNone;
        for (const RunReadings& run : runs) {
            Figures& figures = reduction.rows.emplace_back(FigureRow{run.label()}).figures;
            figures.set("orifice_dp_pa", run.cell_or("orifice_dp", kNone));
            const bool measured = run.has("meter_volume") || run.has("meter_start") || run.has("meter_end");
            if (measured || !run.has("y")) {
                work_out(run, figures, sheet.fields.flag("simulated"));
                meter_m3 = std::fmax(meter_m3, 0.0) + run.meter().volume_m3;
            } else {
                y.push_back(run.cell("y"));
                if (run.has("orifice_dh_at")) dh_at_pa.push_back(run.cell("orifice_dh_at"));
                figures.set("orifice_dh_at_pa", run.cell_or("orifice_dh_at", kNone));
            }
            figures.set("meter_y", y.back());
            if (measured && std::abs(run.cell_or("y", kNone) - y.back()) > 0.002) {
                reduction.warnings.push_back(fmt::format("run {} states a Y of {:.3f}, but its readings give {:.3f}",
                                                         run.label(), run.cell("y"), y.back()));
            }
            k_primes.push_back(run.k_prime());
            by_orifices = by_orifices || !std::isnan(run.k_prime());
        }
        reduction.measured.set("meter_y", mean_of(y));
        reduction.measured.set("orifice_dh_at_pa", mean_of(dh_at_pa));
        reduction.measured.set("meter_volume_m3", meter_m3);
    }

    // Eq. 5-10, or Eqs. 5-12 to 5-14; then 9.2.1.
    void work_out(const RunReadings& run, Figures& figures, bool simulated) {
        const equations::Passage meter = run.meter();
        const double duration_s = run.cell("time"), orifice_pa = run.cell("orifice_dp");
        const bool by_meter = std::isnan(run.k_prime());
        const double standard_m3 = by_meter ? run.reference().standard_m3()
                                            : equations::critical_volume_std_m3(run.k_prime(), run.barometric_pa(),
                                                                                run.ambient_k(), duration_s);
        y.push_back(standard_m3 / meter.standard_m3());
        if (!simulated && (y.back() < 0.2 || y.back() > 5)) {
            throw InputError(
                run.place(),
                fmt::format("this run gives a Y of {:.4g}; are both volumes in the units that they say, and "
                            "are they volumes, not readings?",
                            y.back()));
        }
        dh_at_pa.push_back(equations::orifice_dh_at_pa(orifice_pa, y.back() * meter.volume_m3 / duration_s,
                                                       meter.temperature_k, run.barometric_pa()));
        if (by_meter) volumes_m3.push_back(run.reference().volume_m3);
        figures.set("flow_m3_min", 60 * standard_m3 / duration_s);
        figures.set("meter_y", y.back());
        figures.set("orifice_dh_at_pa", dh_at_pa.back());
    }

    std::vector<RunReadings> runs;
    std::vector<double> y, dh_at_pa, volumes_m3, k_primes;
    bool by_orifices = false;
};

class AgainstStandard : public BoxProcedure {
public:
    Standard standard(const Settings& settings) const override {
        const std::string kind = settings.word("reference.kind");
        if (kind == "critical_orifices") return Standard::critical_orifices;
        return kind == "wet_test_meter" ? Standard::wet_test_meter : Standard::reference_meter;
    }

    SheetForm sheet_form() const override {
        SheetForm form = calibration_form({"time", "orifice_dp", "reference", "k_prime_english", "k_prime_metric",
                                           "meter", "vacuum", "critical_vacuum", "y", "orifice_dh_at"});
        append(form.fields, box_check_fields());
        return form;
    }

    std::vector<std::string> measured_keys() const override {
        return {"meter_y",         "orifice_dh_at_pa", "y_change_pct",
                "meter_volume_m3", "leak_rate_m3_min", "pressure_drop_pa"};
    }

protected:
    static Catalogue shared_settings() {
        Catalogue catalogue = box_settings();
        catalogue.push_back(choice("reference.kind", "wet_test_meter",
                                   {"wet_test_meter", "reference_meter", "critical_orifices"}, "The standard"));
        append(catalogue, reference_settings());
        append(
            catalogue,
            {{"run.volume", Quantity::volume, "5 ft3", "0.1 ft3", "20 ft3", "Through a reference meter, in each run"},
             {"run.time", Quantity::time, "5 min", "10 s", "30 min", "Of each run with a critical orifice"},
             warm_up_setting("15 min"),
             leak_check_setting()});
        return catalogue;
    }

    /// `repeats` runs at each reading. A critical orifice is one that gives about that reading.
    CalibrationOrders orders_at(const Settings& settings, const std::vector<double>& readings_pa, int repeats) const {
        CalibrationOrders orders;
        orders.warm_up_s = settings.number("run.warm_up");
        if (settings.flag("run.pre_leak_check")) orders.leak_checks = CalibrationOrders::Checks::before;
        int orifice = 0;
        for (const double reading_pa : readings_pa) {
            CalibrationRun run = run_at(settings, reading_pa, settings.number("run.volume"));
            if (standard(settings) == Standard::critical_orifices) {
                const double k_prime = run.flow_m3_s / equations::critical_volume_std_m3(1, 101325, 293.15, 1);
                run = {kNone, run.flow_m3_s, ++orifice, k_prime, kNone, settings.number("run.time")};
            }
            orders.runs.insert(orders.runs.end(), static_cast<std::size_t>(repeats), run);
        }
        return orders;
    }

    static void add_shared_criteria(const Sheet& sheet, const Factors& factors, Reduction& reduction) {
        if (factors.by_orifices) {
            add_orifice_criteria(factors.runs, reduction);
        } else {
            reduction.criteria.push_back(least_of(factors.volumes_m3, "run_volume", "Least volume in a run",
                                                  "Method 5, 10.3.1", Quantity::volume, kLeastVolume_m3));
        }
        add_box_checks(sheet, factors.by_orifices, false, reduction);
    }
};

class MeterCalibration : public AgainstStandard {
public:
    std::string id() const override { return "cal-meter"; }
    std::string title() const override { return "A meter box's Y and dH@ (Method 5, 10.3.1 and 16.2.3)"; }

    Catalogue settings() const override {
        Catalogue catalogue = shared_settings();
        catalogue.push_back(list_of({"run.orifice_dp", Quantity::head, "", "0.1 inH2O", "9 inH2O",
                                     "The settings; if left out 0.5, 1, 2 and 4 inH2O, or with critical orifices 0.4, "
                                     "1 and 2"}));
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        constexpr std::size_t kMostSettings = 12;
        constexpr double kInch_pa = 249.0889;
        const bool orifices = standard(settings) == Standard::critical_orifices;
        std::vector<double> readings_pa = settings.list("run.orifice_dp");
        if (readings_pa.size() > kMostSettings)
            throw InputError(settings.place("run.orifice_dp"), fmt::format("give at most {} settings", kMostSettings));
        if (readings_pa.empty() && orifices) readings_pa = {0.4 * kInch_pa, kInch_pa, 2 * kInch_pa};
        if (readings_pa.empty()) readings_pa = {0.5 * kInch_pa, kInch_pa, 2 * kInch_pa, 4 * kInch_pa};
        return orders_at(settings, readings_pa, orifices ? 2 : 1);
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        const Factors factors(sheet, result);
        std::vector<double> settings = factors.k_primes;
        double unstated = 1e6;  // on a certificate that gives no readings, each run is taken for a setting
        for (std::size_t i = 0; i < settings.size() && !factors.by_orifices; ++i)
            settings[i] = factors.runs[i].cell_or("orifice_dp", unstated *= 2);
        const auto groups = groups_of(settings, factors.by_orifices ? 0.001 : 0.05);

        double mean_y = mean_of(factors.y);
        if (factors.by_orifices) {
            std::vector<double> at_each;
            for (const std::vector<std::size_t>& group : groups) {
                double& mean = at_each.emplace_back();
                for (const std::size_t i : group) mean += factors.y[i] / static_cast<double>(group.size());
            }
            mean_y = mean_of(at_each);
            result.criteria.push_back(within("y_spread", "Y at each orifice, from the mean", "Method 5, 16.2.3.4",
                                             Quantity::fraction, furthest_from(at_each, mean_y) / mean_y,
                                             kOrificeTolerance));
        } else {
            result.criteria.push_back(within("y_spread", "Each Y, from the mean", "Method 5, Figure 5-5",
                                             Quantity::number, furthest_from(factors.y, mean_y), kYTolerance));
        }
        Criterion dh_at = within("dh_at_spread", "Each dH@, from the mean", "Method 5, Figure 5-5", Quantity::head,
                                 furthest_from(factors.dh_at_pa, mean_of(factors.dh_at_pa)), kDhAtTolerance_pa);
        if (factors.dh_at_pa.empty()) dh_at.met.reset();
        result.criteria.push_back(dh_at);
        result.criteria.push_back(criterion("settings", "Number of settings",
                                            factors.by_orifices ? "Method 5, 16.2.1.1" : "Method 5, 10.3.1",
                                            Quantity::number, static_cast<double>(groups.size()), 3, kNone));
        add_shared_criteria(sheet, factors, result);
        result.measured.set("meter_y", mean_y);
        compare_with_label(sheet, result);
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"y_spread",        "dh_at_spread", "settings",     "run_volume", "run_time",
                "critical_vacuum", "inlet_leak",   "box_pressure", "box_leak"};
    }

private:
    static void compare_with_label(const Sheet& sheet, Reduction& result) {
        const double y = result.measured.get("meter_y"), label = sheet.fields.number_or("train.meter_y", kNone);
        result.measured.set("y_change_pct", 100 * (y / label - 1));
        if (std::isfinite(y) && std::abs(y - label) > kYTolerance) {
            result.warnings.push_back(
                fmt::format("the meter's Y is {:.3f}, not the {:.3f} of its label: volumes worked out with the label "
                            "are {:.1f} % too {}",
                            y, label, 100 * std::abs(label / y - 1), label > y ? "high" : "low"));
        }
        const double dh_at_pa = result.measured.get("orifice_dh_at_pa");
        const double labelled_pa = sheet.fields.number_or("train.orifice_dh_at", kNone);
        if (std::isfinite(dh_at_pa) && std::abs(dh_at_pa - labelled_pa) > kDhAtTolerance_pa) {
            result.warnings.push_back(fmt::format("the orifice's dH@ is {:.1f} % {} than its label says",
                                                  100 * std::abs(dh_at_pa / labelled_pa - 1),
                                                  dh_at_pa > labelled_pa ? "higher" : "lower"));
        }
    }
};

class PostTestCheck : public AgainstStandard {
public:
    std::string id() const override { return "cal-post-test"; }
    std::string title() const override { return "The meter's Y after a test, and the 5 % rule (Method 5, 10.3.2)"; }

    Catalogue settings() const override {
        Catalogue catalogue = shared_settings();
        append(catalogue, {{"test.orifice_dp", Quantity::head, "1.8 inH2O", "0.1 inH2O", "9 inH2O",
                            "The orifice reading in the middle of the test's range"},
                           max_vacuum("8 inHg")});
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        CalibrationOrders orders = orders_at(settings, {settings.number("test.orifice_dp")}, 3);
        if (standard(settings) != Standard::critical_orifices) orders.vacuum_pa = settings.number("test.max_vacuum");
        return orders;
    }

    SheetForm sheet_form() const override {
        SheetForm form = AgainstStandard::sheet_form();
        entry(form.fields, "train.meter_y").required = true;
        form.fields.push_back(max_vacuum(""));
        return form;
    }

    void fill_in(const Settings& settings, Sheet& sheet) const override {
        sheet.fields.set("test.max_vacuum", settings.number("test.max_vacuum"));
    }

    Reduction reduce(const Sheet& sheet) const override {
        constexpr double kGaugeReading_pa = 0.5 * 3386.389;  // vacuum gauges are read to the inch
        Reduction result;
        const Factors factors(sheet, result);
        const double before = needed(sheet, "train.meter_y"), after = mean_of(factors.y);
        const Criterion change = within("y_change", "Change in Y over the test", "Method 5, 10.3.2", Quantity::fraction,
                                        after / before - 1, kMostChange);
        result.measured.set("y_change_pct", 100 * change.value);
        result.measured.set("y_to_use", *change.met ? before : std::isfinite(after) ? std::min(before, after) : kNone);
        if (!*change.met && std::isfinite(after)) {
            result.warnings.push_back(
                fmt::format("Y went from {:.3f} to {:.3f}: recalibrate the meter, and either void the test or work it "
                            "out with {:.3f}, which gives the lower volume (Method 5, 10.3.3)",
                            before, after, std::min(before, after)));
        }
        std::vector<double> vacuums_pa;
        for (const RunReadings& run : factors.runs) {
            if (sheet.fields.has("test.max_vacuum")) vacuums_pa.push_back(std::abs(run.cell_or("vacuum", kNone)));
        }
        result.criteria = {
            change,
            criterion("runs", "Number of runs", "Method 5, 10.3.2", Quantity::number,
                      static_cast<double>(factors.runs.size()), 3, kNone),
            least_of(vacuums_pa, "test_vacuum", "Vacuum, against the test's highest", "Method 5, 10.3.2",
                     Quantity::pressure, sheet.fields.number_or("test.max_vacuum", kNone) - kGaugeReading_pa)};
        add_shared_criteria(sheet, factors, result);
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"y_change",        "runs",       "test_vacuum",  "run_volume", "run_time",
                "critical_vacuum", "inlet_leak", "box_pressure", "box_leak"};
    }

    std::vector<std::string> measured_keys() const override {
        std::vector<std::string> keys = AgainstStandard::measured_keys();
        keys.emplace_back("y_to_use");
        return keys;
    }

private:
    static Setting max_vacuum(const char* preset) {
        return {"test.max_vacuum", Quantity::pressure, preset, "0.5 inHg", "26 inHg", "The test's highest vacuum"};
    }
};

const Enrolment kMeterCalibration{std::make_unique<MeterCalibration>()};
const Enrolment kPostTestCheck{std::make_unique<PostTestCheck>()};

}  // namespace
}  // namespace stackbench::bench
