#include "bench/methods/shared/traverse_trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

constexpr double kOverheated_k = 40;  // above the set point: gaskets and the catch begin to suffer; an estimate
constexpr double kMostSuckedBack_kg = 1e-3;

double water_in_kg(const models::Part& part) {
    return part.kept.water_mol() * models::kWaterMolarMass;
}

}  // namespace

TraverseTrial::TraverseTrial(const Method& method, const Settings& settings, const Plan& plan, std::uint64_t seed,
                             const StackChange& change)
    : settings_(settings),
      plan_(plan),
      plant_(make_plant(settings, seed)),
      stack_(add_stack(*plant_, settings, plan.points, change)),
      orders_{plan.points},
      method_(method),
      wrong_shutdown_(add_slip("wrong_shutdown", "Each leak check ends with the pump stopped before the plug is out",
                               {}, {"truth.sucked_back", models::Effect::raises})),
      planned_orifice_pa_(plan.figures.get("orifice_dp_pa")) {
    orders_.port_change_s = settings.number_or("run.port_change", 0);
    orders_.suction_pa = -plan.figures.get("static_pressure_pa");
    orders_.leak_check_s = settings.number("run.leak_check_time");
    orders_.pre_test_check = settings.flag("run.pre_leak_check");
    orders_.pre_test_vacuum_pa = std::min(orders_.pre_test_vacuum_pa, 0.7 * settings.number("ambient.pressure"));
    orders_.filter_changes = static_cast<int>(settings.number_or("run.spare_filters", 0));
    orders_.skip_leak_check = add_slip("skipped_leak_check", "The leak check after the test is left out", {},
                                       {"result:simulated_s", models::Effect::lowers});
}

Train& TraverseTrial::add_train(const std::string& prefix) {
    Train& train = trains_.emplace_back(*plant_, settings_, prefix, stack_.stream(), stack_.tip());
    train.duct_k = &stack_.bulk().contents.temperature_k;
    return train;
}

const double* TraverseTrial::add_slip(const char* name, const char* help, models::FaultSize size,
                                      models::Effect effect) {
    double* value = plant_->cell(size.factor ? 1 : 0);
    plant_->board.add(models::Fault{name, "", "crew", help, size, std::move(effect), value}).from_outset = true;
    return value;
}

void TraverseTrial::hire_crew() {
    crew_ = std::make_unique<TraverseCrew>(plant_->board, method_.sheet_form(), method_.id(), orders_);
    barometric_ = crew_->signal("barometric");
    for (const Train& train : trains_) {
        gauges_.push_back({&train, crew_->signal(train.prefix() + "meter_temp"), train.own_setting("orifice_dh_at")});
        crew_->add_train(train.prefix(), [this, &train] { return wanted_orifice_pa(train); }).stops_too_soon =
            wrong_shutdown_;
        for (const std::string place : {"probe", "filter"}) {
            if (crew_->has_signal(train.prefix() + place + "_heater"))
                crew_->add_heater(train.prefix() + place, settings_.number("train." + place + "_setpoint"));
        }
    }
    crew_->typing = [this] {
        type_in_common();
        type_in();
        return config_;
    };
    crew_->afterwards = [this] { finish(); };
}

void TraverseTrial::type(const std::string& key, double value) {
    const auto same = [&](const auto& entry) { return entry.first == key; };
    config_.erase(std::remove_if(config_.begin(), config_.end(), same), config_.end());
    config_.emplace_back(key, fmt::format("{:.9g}", value));
}

void TraverseTrial::copy_to_sheet(const std::vector<std::string>& names) {
    for (const std::string& name : names) {
        if (settings_.has(name)) crew_->sheet.fields.set(name, settings_.all().at(name));
    }
}

void TraverseTrial::type_in_common() {
    Settings& fields = crew_->sheet.fields;
    config_ = {{"method", method_.id()}, {"train", program()}};
    for (const Train& train : trains_) {
        type(train.prefix() + "meter_y", train.own_setting("meter_y"));
        type(train.prefix() + "orifice_dh_at_pa", train.own_setting("orifice_dh_at"));
        for (const char* name : {"meter_y", "orifice_dh_at"})
            fields.set("train." + train.prefix() + name, train.own_setting(name));
    }
    type("dry_molar_mass_g_mol",
         1000 * equations::dry_molar_mass(settings_.number("stack.o2"), settings_.number("stack.co2")));
    type("static_pressure_pa", plan_.figures.get("static_pressure_pa"));
    type("standard_temperature_k", settings_.number("standard.temperature"));
    type("standard_pressure_pa", settings_.number("standard.pressure"));
    for (const std::string name : {"probe_setpoint", "filter_setpoint", "coolant"}) {
        if (settings_.has("train." + name)) type(name + "_c", settings_.number("train." + name) - 273.15);
    }
    type("points", static_cast<double>(plan_.points.size()));
    type("dwell_s", plan_.points.front().dwell_s);

    const bool round = !settings_.given("stack.width") && !settings_.given("stack.area");
    if (round) fields.set("stack.diameter", settings_.number("stack.diameter"));
    copy_to_sheet({"standard.temperature", "standard.pressure", "stack.width", "stack.depth", "stack.area", "stack.o2",
                   "stack.co2", "ambient.temperature"});
    fields.set("stack.static_pressure", plan_.figures.get("static_pressure_pa"));
}

equations::MeterBox TraverseTrial::box_now(const Train& train) const {
    const Gauges& gauges =
        *std::find_if(gauges_.begin(), gauges_.end(), [&](const Gauges& g) { return g.train == &train; });
    return {gauges.orifice_dh_at_pa, crew_->read(gauges.meter_temp), barometer_pa() + planned_orifice_pa_};
}

void TraverseTrial::weigh_water(Laboratory& laboratory) {
    for (const Train& train : trains_) {
        const std::string lab = "lab." + train.prefix();
        crew_->sheet.fields.set(lab + "impinger_gain", laboratory.weigh_in_field(water_in_kg(*train.impingers)));
        crew_->sheet.fields.set(lab + "silica_gain", laboratory.weigh_in_field(water_in_kg(*train.dryer)));
    }
}

double TraverseTrial::each_train(const std::function<double(const Train&)>& figure) const {
    double total = 0;
    for (const Train& train : trains_) total += figure(train);
    return total / static_cast<double>(trains_.size());
}

void TraverseTrial::finish() {
    const models::Parcel& emitted = stack_.totals().emitted;
    if (emitted.dry_mol() > 0) {  // Method 3: a bag filled through the run, read to a tenth of a point
        Settings& fields = crew_->sheet.fields;
        fields.set("stack.o2", std::round(1000 * emitted[models::kOxygen] / emitted.dry_mol()) / 1000);
        fields.set("stack.co2", std::round(1000 * emitted[models::kCarbonDioxide] / emitted.dry_mol()) / 1000);
    }
    const double mol_m3 = standard_mol_m3(settings_);
    Figures truth;
    truth.set("volume_std_m3", each_train([](const Train& train) { return train.nozzle->sampled_mol(); }) / mol_m3);
    Laboratory laboratory(settings_, plant_->noise("laboratory"));
    conclude(laboratory, truth);
    truth.set("water_g", 1000 * each_train([](const Train& train) {
                             return water_in_kg(*train.impingers) + water_in_kg(*train.dryer) +
                                    train.on_walls().water_mol() * models::kWaterMolarMass;
                         }));
    truth.set("leaked_m3", each_train([](const Train& train) { return train.leaks.leaked_mol(); }) / mol_m3);
    add_balance_truth(*plant_, truth);
    crew_->hand_in_truth(truth);
}

std::vector<StandingLimit> train_limits(const Settings& settings, const std::vector<std::string>& prefixes) {
    std::vector<StandingLimit> limits;
    for (const std::string& prefix : prefixes) {
        if (settings.has("train.filter_setpoint")) {
            limits.push_back({prefix + "oven_temperature", "The oven does not overheat",
                              "truth." + prefix + "filter_temp", kNone,
                              settings.number("train.filter_setpoint") + kOverheated_k});
        }
        limits.push_back({prefix + "suck_back", "No water is sucked back", "truth." + prefix + "sucked_back", kNone,
                          kMostSuckedBack_kg});
    }
    return limits;
}

}  // namespace stackbench::bench
