// Two quick checks of a meter box: its meter against its own orifice, and its leaks.
#include <cmath>

#include "bench/methods/calibration/procedure.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {
namespace {

constexpr double kCheckRun_s = 600;             // Method 5, 9.2.1.1 and 10.3.1.1
constexpr double kTrickle_m3_s = 0.00057 / 60;  // 10.3.1.1: the flow of its run, and the most that may leak

Setting check_time() {
    return {"run.time", Quantity::time, "10 min", "10 s", "60 min", "Length of the timed run"};
}

class FieldCheck : public BoxProcedure {
public:
    std::string id() const override { return "cal-field"; }
    std::string title() const override { return "The meter against its orifice in the field, Y_c (Method 5, 9.2.1)"; }
    Standard standard(const Settings& /*settings*/) const override { return Standard::none; }
    std::string bias_key() const override { return "y_c"; }

    Catalogue settings() const override {
        Catalogue catalogue = box_settings();
        catalogue.push_back(check_time());
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        CalibrationOrders orders;
        CalibrationRun& run = orders.runs.emplace_back(run_at(settings, settings.number("train.orifice_dh_at"), kNone));
        run.duration_s = settings.number("run.time");
        return orders;
    }

    SheetForm sheet_form() const override {
        SheetForm form = calibration_form({"time", "orifice_dp", "meter"});
        entry(form.fields, "train.meter_y").required = true;
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        constexpr double kOffSetting = 0.02;  // of dH@; not the method's figure: it moves Y_c by a third of its limit
        Reduction result;
        std::vector<double> y_c, times_s, settings;
        double meter_m3 = 0;
        for (const RunReadings& run : runs_of(sheet)) {
            const equations::Passage meter = run.meter();
            times_s.push_back(run.cell("time"));
            y_c.push_back(times_s.back() * equations::rated_flow_m3_s(meter.temperature_k, run.barometric_pa()) /
                          meter.volume_m3);
            if (run.has("orifice_dp") && sheet.fields.has("train.orifice_dh_at"))
                settings.push_back(run.cell("orifice_dp") / sheet.fields.number("train.orifice_dh_at"));
            meter_m3 += meter.volume_m3;
        }
        const double change = mean_of(y_c) / needed(sheet, "train.meter_y") - 1;
        result.measured.set("y_c", mean_of(y_c));
        result.measured.set("y_change_pct", 100 * change);
        result.measured.set("meter_volume_m3", meter_m3);
        result.criteria = {
            within("y_check", "Y_c, from the meter's Y", "Method 5, 9.2.1.2", Quantity::fraction, change, 0.03),
            if_recorded(criterion("setting", "Orifice reading, from dH@", "Method 5, 9.2.1.1", Quantity::fraction,
                                  furthest_from(settings, 1), -kOffSetting, kOffSetting)),
            least_of(times_s, "run_time", "Length of the run", "Method 5, 9.2.1.1", Quantity::time, kCheckRun_s)};
        return result;
    }

    std::vector<std::string> criterion_ids() const override { return {"y_check", "setting", "run_time"}; }
    std::vector<std::string> measured_keys() const override { return {"y_c", "y_change_pct", "meter_volume_m3"}; }
};

class BoxLeakChecks : public BoxProcedure {
public:
    std::string id() const override { return "cal-leak"; }
    std::string title() const override { return "The leak checks of a meter box (Method 5, 8.4.1 and 10.3.1.1)"; }
    Standard standard(const Settings& /*settings*/) const override { return Standard::wet_test_meter; }
    std::string bias_key() const override { return "pump_leak_m3_min"; }  // which has no truth, and so no bias

    Catalogue settings() const override {
        Catalogue catalogue = box_settings();
        append(catalogue, reference_settings());
        catalogue.push_back(check_time());
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        CalibrationOrders orders;
        orders.runs = {{kNone, kTrickle_m3_s, 0, kNone, kNone, settings.number("run.time")}};
        orders.leak_checks = CalibrationOrders::Checks::after;
        return orders;
    }

    SheetForm sheet_form() const override {
        SheetForm form = calibration_form({"time", "reference", "meter"});
        form.tables[0].required = false;
        append(form.fields, box_check_fields());
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        add_box_checks(sheet, false, true, result);
        std::vector<double> leaks_m3_s;
        double meter_m3 = kNone;
        for (const RunReadings& run : runs_of(sheet)) {  // the clause takes the two dials as they read
            const double volume_m3 = run.volume_m3("meter");
            leaks_m3_s.push_back((volume_m3 - run.volume_m3("reference")) / run.cell("time"));
            meter_m3 = std::fmax(meter_m3, 0.0) + volume_m3;
        }
        const double leak_m3_s = furthest_from(leaks_m3_s, 0);
        result.criteria.push_back(if_recorded(criterion("pump_leak", "Leak within the pump", "Method 5, 10.3.1.1",
                                                        Quantity::flow, leak_m3_s, -kTrickle_m3_s, kTrickle_m3_s)));
        result.measured.set("pump_leak_m3_min", 60 * leak_m3_s);
        result.measured.set("meter_volume_m3", meter_m3);
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"inlet_leak", "box_pressure", "box_leak", "pump_leak"};
    }
    std::vector<std::string> measured_keys() const override {
        return {"leak_rate_m3_min", "pressure_drop_pa", "pump_leak_m3_min", "meter_volume_m3"};
    }
};

const Enrolment kFieldCheck{std::make_unique<FieldCheck>()};
const Enrolment kBoxLeakChecks{std::make_unique<BoxLeakChecks>()};

}  // namespace
}  // namespace stackbench::bench
