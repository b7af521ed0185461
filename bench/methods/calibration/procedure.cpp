// The settings and plans of calibrations, and the rig of those on a meter box.
#include "bench/methods/calibration/procedure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/equations.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"
#include "models/gas_meter.hpp"
#include "models/sensor.hpp"
#include "models/standards.hpp"

namespace stackbench::bench {
namespace {

using Standard = BoxProcedure::Standard;

constexpr double kInStandard_m3 = 0.3e-3;  // in the hose behind it; an estimate

class BoxTrial : public Trial {
public:
    BoxTrial(const BoxProcedure& procedure, const Settings& settings, std::uint64_t seed)
        : settings_(settings),
          standard_(procedure.standard(settings)),
          plant_(make_plant(settings, seed)),
          train_(*plant_, settings_, "", room_, plant_->air) {
        const CalibrationOrders orders = procedure.orders(settings);
        plant_->board.add(models::Signal{"target_orifice_dp", models::Role::cue, Quantity::head,
                                         "Orifice reading to hold, or 0", plant_->cell(), 0, 10 * models::kInchWater});
        train_.leaks.changes_ports = false;
        add_standard(orders.runs);
        train_.add(plant_->add<models::InletValve>(), "", kInStandard_m3);
        train_.add_meter_box();
        open_the_box();
        drop_idle_faults(orders);
        crew_ = std::make_unique<CalibrationCrew>(plant_->board, procedure.sheet_form(), procedure.id(), orders);
        brief_crew(procedure);
    }

    models::Plant& plant() override { return *plant_; }
    const models::Board& board() const override { return plant_->board; }
    sim::Operator& crew() override { return *crew_; }
    double longest_s() const override { return crew_->longest_s(); }

private:
    void add_standard(const std::vector<CalibrationRun>& runs) {
        using models::SensorDesign;
        if (standard_ == Standard::none) return;
        const double real = 1 + settings_.number_or("reference.error", 0);
        if (standard_ == Standard::critical_orifices) {
            std::vector<double> flows_m3_s(static_cast<std::size_t>(runs.back().orifice));
            for (const CalibrationRun& run : runs)
                flows_m3_s.at(static_cast<std::size_t>(run.orifice - 1)) = run.flow_m3_s * real;
            rated_m3_s_ = flows_m3_s.front();
            train_.add(plant_->add<models::CriticalOrifices>(flows_m3_s), "", kInStandard_m3);
            plant_->board.add(models::Signal{"k_prime", models::Role::cue, Quantity::number,
                                             "K' of the critical orifice that is fitted, in English units, or 0",
                                             plant_->cell(), 0, 5});
        } else {
            const models::ReferenceDesign design{standard_ == Standard::wet_test_meter,
                                                 settings_.number("reference.y") * real};
            train_.add(plant_->add<models::ReferenceMeter>(design), "", kInStandard_m3);
            plant_->add<models::Sensor>(
                SensorDesign::encoder("reference_volume", "Reference meter, by its encoder", "reference", 1e-6));
        }
        plant_->add<models::Sensor>(
            SensorDesign::thermocouple("reference_temp", "Temperature of the gas at the standard", "reference"));
    }

    /// The stopper for the pressure check, and the leak into the pump that Method 5, 10.3.1.1 looks for.
    void open_the_box() {
        models::Node *pump_inlet = nullptr, *meter_inlet = nullptr;
        for (const models::Link& link : plant_->network.links()) {
            models::Node* from = plant_->network.nodes()[link.from];
            if (link.part->name == "pump") pump_inlet = from;
            if (auto* meter = dynamic_cast<models::GasMeter*>(link.part)) {
                meter_ = meter;
                meter_inlet = from;
            }
        }
        if (pump_inlet == nullptr || meter_ == nullptr) throw std::logic_error("the meter box has no pump or meter");
        pump_inlet->name = "pump";
        train_.leaks.at_joint(*pump_inlet, "pump");
        auto& stopper = plant_->add<models::Stopper>(*meter_);
        plant_->network.connect(stopper, stopper.lungs, *meter_inlet);
    }

    /// The crew alone works a run at a trickle, and behind a critical orifice the vacuum is held whatever the hose
    /// does.
    void drop_idle_faults(const CalibrationOrders& orders) {
        const bool by_hand = std::isnan(orders.runs[0].head_pa) && orders.runs[0].orifice == 0;
        std::vector<std::string> idle;
        if (standard_ == Standard::critical_orifices) idle.emplace_back("umbilical_kink");
        for (const models::Fault& fault : plant_->board.faults()) {
            if (by_hand && fault.part == "controller") idle.push_back(fault.name);
        }
        drop_faults(*plant_, idle);
    }

    void brief_crew(const BoxProcedure& procedure) {
        for (const char* name : {"orifice_dp", "meter_temp", "reference_temp", "vacuum"}) crew_->log.add(name, name);
        crew_->log.add("meter_dp", "orifice_dp");
        for (const std::string name : {"meter_volume", "reference_volume"})
            crew_->log.add(name, "truth." + name, PointLog::Kind::increase);
        for (const char* name : {"ambient.temperature", "train.meter_y", "train.orifice_dh_at"})
            crew_->sheet.fields.set(name, settings_.number(name));
        const bool metered = standard_ == Standard::wet_test_meter || standard_ == Standard::reference_meter;
        if (metered) crew_->sheet.fields.set("reference.y", settings_.number("reference.y"));
        procedure.fill_in(settings_, crew_->sheet);

        const auto text = [&](const char* name) { return fmt::format("{:.9g}", settings_.number_or(name, 1)); };
        crew_->entries = {{"method", procedure.id()},
                          {"train", "calibration"},
                          {"meter_y", text("train.meter_y")},
                          {"orifice_dh_at_pa", text("train.orifice_dh_at")}};
        if (metered) crew_->entries.emplace_back("reference_y", text("reference.y"));
        if (standard_ == Standard::critical_orifices) crew_->entries.emplace_back("critical_orifices", "1");
        crew_->on_stopwatch = [this, dial = plant_->board.find_signal("truth.meter_volume")->value](double sign) {
            passed_m3_ += sign * meter_->passed_m3();
            shown_m3_ += sign * *dial;
        };
        crew_->afterwards = [this, key = procedure.bias_key()] { conclude(key); };
    }

    void conclude(const std::string& bias_key) {
        Figures truth;
        const double y = shown_m3_ > 0 ? passed_m3_ / shown_m3_ : kNone;
        truth.set("meter_y", y);
        truth.set("orifice_dh_at_pa",
                  settings_.number_or("train.true_orifice_dh_at", settings_.number("train.orifice_dh_at")));
        if (bias_key == "y_c") truth.set("y_c", y);
        if (bias_key == "k_prime_english") {  // of the clean orifice, which is rated at 527.67 degR and 29.921 in. Hg
            truth.set("k_prime_english", rated_m3_s_ / models::kCfm * std::sqrt(527.67) / 29.921);
        }
        add_balance_truth(*plant_, truth);
        crew_->hand_in_truth(truth);
    }

    const Settings settings_;
    const Standard standard_;
    std::unique_ptr<models::Plant> plant_;
    models::Stream room_;
    Train train_;
    models::GasMeter* meter_ = nullptr;
    double passed_m3_ = 0, shown_m3_ = 0, rated_m3_s_ = kNone;
    std::unique_ptr<CalibrationCrew> crew_;
};

}  // namespace

Plan Procedure::plan(const Settings& settings) const {
    const CalibrationOrders given = orders(settings);
    Plan plan;
    double duration_s = 0;
    for (const CalibrationRun& run : given.runs) {
        FigureRow& row = plan.rows.emplace_back();
        row.label = std::to_string(plan.rows.size());
        row.figures.set(given.head + "_pa", run.head_pa);
        row.figures.set("k_prime_english", run.k_prime);
        row.figures.set("flow_m3_min", run.flow_m3_s * 60);
        row.figures.set("volume_m3", run.volume_m3);
        row.figures.set("duration_s", run.duration_s);
        TraversePoint& point = plan.points.emplace_back();
        point.label = row.label;
        point.dwell_s = run.duration_s;
        duration_s += run.duration_s;
    }
    plan.figures.set("duration_s", duration_s);
    if (given.warm_up_s > 0) plan.figures.set("warm_up_duration_s", given.warm_up_s);
    if (given.vacuum_pa > 0) plan.figures.set("vacuum_pa", given.vacuum_pa);
    return plan;
}

std::unique_ptr<Trial> BoxProcedure::prepare(const Settings& settings, const Plan& /*plan*/, std::uint64_t seed) const {
    if (standard(settings) == Standard::wet_test_meter && settings.number("ambient.temperature") < 274.15) {
        throw InputError(settings.place("ambient.temperature"), "the water in a wet test meter would freeze");
    }
    return std::make_unique<BoxTrial>(*this, settings, seed);
}

std::vector<std::string> BoxProcedure::truth_keys() const {
    std::vector<std::string> keys{"meter_y", "orifice_dh_at_pa", "gas_balance_pct", "water_balance_pct",
                                  "dust_balance_pct"};
    if (bias_key() == "y_c" || bias_key() == "k_prime_english") keys.push_back(bias_key());
    return keys;
}

Catalogue laboratory_air_settings() {
    Catalogue catalogue = common_settings();
    remove(catalogue, {"standard.temperature", "standard.pressure"});
    entry(catalogue, "judge.bias_limit").preset = "2 %";
    return catalogue;
}

Catalogue box_settings() {
    Catalogue catalogue = laboratory_air_settings();
    for (const Setting& setting : meter_box_settings()) {
        if (!among(setting.name, "train.seepage train.silica_gel train.ice")) catalogue.push_back(setting);
    }
    Setting& hose = entry(catalogue, "train.umbilical_length");
    hose.preset = "1 m";
    hose.help = "Hose between the standard and the meter box";
    return catalogue;
}

Catalogue reference_settings() {
    return {
        {"reference.y", Quantity::number, "1.0", "0.8", "1.2", "Factor on the reference meter's certificate"},
        {"reference.error", Quantity::fraction, "0 %", "-20 %", "20 %",
         "The standard really passes this much more than its certificate says"},
    };
}

Setting warm_up_setting(const char* preset) {
    return {"run.warm_up", Quantity::time, preset, "0 s", "2 h", "Running before the first timed run"};
}

Setting leak_check_setting() {
    return flag("run.pre_leak_check", true, "Check the meter box for leaks first, under vacuum and under pressure");
}

CalibrationRun run_at(const Settings& settings, double orifice_pa, double volume_m3) {
    const equations::MeterBox box{settings.number("train.orifice_dh_at"), settings.number("ambient.temperature"),
                                  settings.number("ambient.pressure")};
    CalibrationRun run{orifice_pa, box.flow_m3_s(std::sqrt(orifice_pa), 0.029)};
    run.volume_m3 = volume_m3;
    run.duration_s = volume_m3 / run.flow_m3_s;
    return run;
}

double orifice_pa_for(const Settings& settings, double flow_m3_s) {
    return std::pow(flow_m3_s / run_at(settings, 1, 1).flow_m3_s, 2);
}

}  // namespace stackbench::bench
