// The equipment and the crew of an isokinetic test, and the truth about it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/crew/laboratory.hpp"
#include "bench/crew/traverse_crew.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"

namespace stackbench::bench {
namespace {

using models::Effect;

constexpr double kBlank_m3 = 200e-6;  // Method 5, 8.7.5
constexpr double kOverheated_k = 40;  // above the set point: gaskets and the catch begin to suffer; an estimate
constexpr double kMostSuckedBack_kg = 1e-3;

/// What the crew may get wrong.
struct Slips {
    explicit Slips(models::Plant& plant) {
        const auto add = [&](const char* name, const char* help, models::FaultSize size, Effect effect) {
            double* value = plant.cell(size.factor ? 1 : 0);
            plant.board.add(models::Fault{name, "", "crew", help, size, std::move(effect), value}).from_outset = true;
            return value;
        };
        nozzle = add("wrong_nozzle", "The nozzle's diameter is entered as this many times what it is",
                     {Quantity::number, 1.1, 0.5, 2, true}, {"truth.isokinetic", Effect::raises});
        moisture = add("wrong_moisture", "The moisture is guessed this many points too high",
                       {Quantity::fraction, 0.08, -0.5, 0.5}, {"truth.isokinetic", Effect::lowers});
        skipped_check = add("skipped_leak_check", "The leak check after the test is left out", {},
                            {"result:simulated_s", Effect::lowers});
        wrong_shutdown = add("wrong_shutdown", "Each leak check ends with the pump stopped before the plug is out", {},
                             {"truth.sucked_back", Effect::raises});
    }

    const double *nozzle, *moisture, *skipped_check, *wrong_shutdown;
};

class IsokineticTrial : public Trial {
public:
    IsokineticTrial(const IsokineticMethod& method, const Settings& settings, const Plan& plan, std::uint64_t seed)
        : method_(method),
          settings_(settings),
          plan_(plan),
          plant_(make_plant(settings, seed)),
          stack_(add_stack(*plant_, settings, plan.points)),
          train_(*plant_, settings_, "", stack_.stream(), stack_.tip()),
          slips_(*plant_),
          gas_(surveyed_gas(settings, plan)) {
        add_pitot(*plant_, stack_.stream(), settings.number("train.pitot_coefficient"));
        method.assemble(train_, settings, plan);
        brief_crew();
    }

    models::Plant& plant() override { return *plant_; }
    const models::Board& board() const override { return plant_->board; }
    sim::Operator& crew() override { return *crew_; }
    double longest_s() const override { return crew_->longest_s(); }

private:
    void brief_crew() {
        TraverseOrders orders{plan_.points};
        orders.port_change_s = settings_.number("run.port_change");
        orders.leak_check_s = settings_.number("run.leak_check_time");
        orders.pre_test_check = settings_.flag("run.pre_leak_check");
        orders.pre_test_vacuum_pa = std::min(orders.pre_test_vacuum_pa, 0.7 * settings_.number("ambient.pressure"));
        orders.filter_changes = static_cast<int>(settings_.number("run.spare_filters"));
        orders.skip_leak_check = slips_.skipped_check;
        crew_ = std::make_unique<TraverseCrew>(plant_->board, method_.sheet_form(), method_.id(), orders);

        // The operator works the K factor out afresh for the temperatures on the console (Method 5, 8.5.2).
        const int pitot = crew_->signal("pitot_dp"), stack_temp = crew_->signal("stack_temp");
        const int meter_temp = crew_->signal("meter_temp"), barometric = crew_->signal("barometric");
        const double static_pa = plan_.figures.get("static_pressure_pa"),
                     orifice_pa = plan_.figures.get("orifice_dp_pa");
        const double dh_at_pa = settings_.number("train.orifice_dh_at"),
                     cp = settings_.number("train.pitot_coefficient");
        const auto wanted_orifice_pa = [=] {
            equations::StackGas gas = gas_;
            gas.temperature_k = crew_->read(stack_temp);
            gas.pressure_pa = crew_->read(barometric) + static_pa;
            const equations::MeterBox box{dh_at_pa, crew_->read(meter_temp), crew_->read(barometric) + orifice_pa};
            return equations::k_factor(gas, box, nozzle_m_, cp) * crew_->read(pitot);
        };
        crew_->add_train("", wanted_orifice_pa).stops_too_soon = slips_.wrong_shutdown;
        for (const std::string place : {"probe", "filter"}) {
            if (crew_->has_signal(place + "_heater"))
                crew_->add_heater(place, settings_.number("train." + place + "_setpoint"));
        }
        crew_->typing = [this] { return type_in(); };
        crew_->afterwards = [this] { conclude(); };
    }

    bridge::Config type_in() {
        nozzle_m_ = plan_.figures.get("nozzle_m") * *slips_.nozzle;
        gas_.moisture = std::clamp(gas_.moisture + *slips_.moisture, 0.0, 0.9);
        fill_in_heading();
        bridge::Config config{{"method", method_.id()}, {"train", "meter_box"}};
        const auto type = [&](const char* key, double value) {
            config.emplace_back(key, fmt::format("{:.9g}", value));
        };
        type("nozzle_m", nozzle_m_);
        type("pitot_coefficient", settings_.number("train.pitot_coefficient"));
        type("meter_y", settings_.number("train.meter_y"));
        type("orifice_dh_at_pa", settings_.number("train.orifice_dh_at"));
        type("moisture_fraction", gas_.moisture);
        type("dry_molar_mass_g_mol", 1000 * gas_.dry_kg_mol);
        type("static_pressure_pa", plan_.figures.get("static_pressure_pa"));
        type("standard_temperature_k", settings_.number("standard.temperature"));
        type("standard_pressure_pa", settings_.number("standard.pressure"));
        type("probe_setpoint_c", settings_.number("train.probe_setpoint") - 273.15);
        type("filter_setpoint_c", settings_.number("train.filter_setpoint") - 273.15);
        type("stack_temperature_k", gas_.temperature_k);
        type("pitot_dp_pa", plan_.figures.get("pitot_dp_pa"));
        type("points", static_cast<double>(plan_.points.size()));
        type("dwell_s", plan_.points.front().dwell_s);
        return config;
    }

    void fill_in_heading() {
        Settings& fields = crew_->sheet.fields;
        const bool round = !settings_.given("stack.width") && !settings_.given("stack.area");
        if (round) fields.set("stack.diameter", settings_.number("stack.diameter"));
        for (const char* name :
             {"standard.temperature", "standard.pressure", "stack.width", "stack.depth", "stack.area", "stack.o2",
              "stack.co2", "ambient.temperature", "train.pitot_coefficient", "train.meter_y", "train.orifice_dh_at",
              "report.o2_reference", "report.fuel", "report.f_factor"}) {
            if (settings_.has(name)) fields.set(name, settings_.all().at(name));
        }
        fields.set("stack.static_pressure", plan_.figures.get("static_pressure_pa"));
        fields.set("stack.swirl", plan_.figures.get("null_angle_deg") * models::kDegree);
        fields.set("train.nozzle", nozzle_m_);
        fields.set("run.assumed_moisture", gas_.moisture);
    }

    void conclude() {
        Settings& fields = crew_->sheet.fields;
        const models::Parcel& emitted = stack_.totals().emitted;
        if (emitted.dry_mol() > 0) {  // Method 3: a bag filled through the run, read to a tenth of a point
            fields.set("stack.o2", std::round(1000 * emitted[models::kOxygen] / emitted.dry_mol()) / 1000);
            fields.set("stack.co2", std::round(1000 * emitted[models::kCarbonDioxide] / emitted.dry_mol()) / 1000);
        }
        Laboratory laboratory(settings_, plant_->noise("laboratory"));
        const double condensed_kg = train_.impingers->kept.water_mol() * models::kWaterMolarMass;
        const double adsorbed_kg = train_.dryer->kept.water_mol() * models::kWaterMolarMass;
        fields.set("lab.impinger_gain", laboratory.weigh_in_field(condensed_kg));
        fields.set("lab.silica_gain", laboratory.weigh_in_field(adsorbed_kg));
        method_.analyse(train_, laboratory, fields);

        Figures truth;
        const double concentration_mg_m3 = filterable_mg_m3(emitted, method_.filter_temperature_k(), settings_);
        truth.set("volume_std_m3", train_.nozzle->sampled_mol() / standard_mol_m3(settings_));
        add_stack_truth(stack_, settings_, truth);
        truth.set("isokinetic_pct", 100 * train_.nozzle->isokinetic());
        truth.set("catch_mg", 1e6 * (train_.on_filters().matter_kg() + train_.on_walls().matter_kg()));
        truth.set("concentration_mg_m3", concentration_mg_m3);
        truth.set("emission_rate_g_h", concentration_mg_m3 * truth.get("flow_std_m3_h") / 1000);
        truth.set("water_g", 1000 * (condensed_kg + adsorbed_kg));
        truth.set("leaked_m3", train_.leaks.leaked_mol() / standard_mol_m3(settings_));
        add_balance_truth(*plant_, truth);
        crew_->hand_in_truth(truth);
    }

    const IsokineticMethod& method_;
    const Settings settings_;
    const Plan plan_;
    std::unique_ptr<models::Plant> plant_;
    models::Stack& stack_;
    Train train_;
    Slips slips_;
    equations::StackGas gas_;  ///< as the crew believes it
    double nozzle_m_ = 0;      ///< likewise
    std::unique_ptr<TraverseCrew> crew_;
};

}  // namespace

std::vector<std::string> IsokineticMethod::phases() const {
    return TraverseCrew::phases();
}

std::unique_ptr<Trial> IsokineticMethod::prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const {
    return std::make_unique<IsokineticTrial>(*this, settings, plan, seed);
}

std::vector<StandingLimit> IsokineticMethod::standing_limits(const Settings& settings) const {
    return {{"oven_temperature", "The oven does not overheat", "truth.filter_temp", kNone,
             settings.number("train.filter_setpoint") + kOverheated_k},
            {"suck_back", "No water is sucked back", "truth.sucked_back", kNone, kMostSuckedBack_kg}};
}

std::vector<std::string> IsokineticMethod::truth_keys() const {
    return {"volume_std_m3",   "moisture_pct",        "velocity_m_s",      "flow_std_m3_h", "isokinetic_pct",
            "catch_mg",        "concentration_mg_m3", "emission_rate_g_h", "water_g",       "leaked_m3",
            "gas_balance_pct", "water_balance_pct",   "dust_balance_pct"};
}

// Method 5, Figure 5-1.
void IsokineticMethod::assemble(Train& train, const Settings& settings, const Plan& plan) const {
    const bool preheated = settings.flag("run.preheated");
    models::ProbeDesign probe;
    probe.length_m = settings.number("train.probe_length");
    probe.start_k = preheated ? settings.number("train.probe_setpoint") : 0;
    models::FilterDesign filter;
    filter.diameter_m = settings.number("train.filter_diameter");
    filter.cake_per_s = settings.number("stack.particulate.cake_resistance");
    filter.start_k = preheated ? settings.number("train.filter_setpoint") : 0;

    train.add_nozzle(plan.figures.get("nozzle_m"));
    train.add_probe(probe);
    train.add_filter("filter", filter);
    train.add_impingers();
    train.add_dryer(settings.number("train.silica_gel"));
    train.add_meter_box();
}

// Containers 1 and 2, and the acetone blank (Method 5, 11.2).
void IsokineticMethod::analyse(const Train& train, Laboratory& laboratory, Settings& fields) const {
    fields.set("lab.filter_gain", laboratory.weigh(train.on_filters().matter_kg()));
    fields.set("lab.rinse_gain", laboratory.rinse(train.on_walls().matter_kg()));
    fields.set("lab.rinse_volume", laboratory.rinse_volume_m3());
    fields.set("lab.blank_residue", laboratory.blank(kBlank_m3));
    fields.set("lab.blank_volume", kBlank_m3);
}

}  // namespace stackbench::bench
