#include "bench/methods/wood/wood_trial.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/crew/laboratory.hpp"
#include "bench/methods/shared/site.hpp"
#include "models/sensor.hpp"

namespace stackbench::bench::wood {
namespace {

// The temperatures at which the truth counts organic matter as particulate: within what each train's last filter may
// be, and near where it is in a room at 21 degC.
constexpr double kDryTrainTruth_k = 298.15, kImpingerTrainTruth_k = 283.15;
constexpr double kFullValve_m3_min = 0.113;  // of a Method 5 meter box

}  // namespace

WoodTrial::WoodTrial(const Settings& settings, const Plan& plan, std::uint64_t seed)
    : settings_(settings),
      plan_(plan),
      plant_(make_plant(settings, seed)),
      heater_(plant_->add<models::WoodHeater>(fire_design(settings), standard_mol_m3(settings))),
      box_size_(std::clamp(plan.figures.get("sample_rate_m3_min") / 60 / (0.5 * models::kCfm), 0.4, 1.0)) {
    using models::Effect;
    using models::SensorDesign;
    plant_->add<models::Sensor>(
        SensorDesign::transmitter("scale", "Fuel on the platform scale", "heater", Quantity::large_mass, 0, 25, 1));
    plant_->add<models::Sensor>(SensorDesign::transmitter("draft", "Draft at the foot of the flue", "heater",
                                                          Quantity::head, 0, 0.25 * models::kInchWater, 1));
    plant_->add<models::Sensor>(SensorDesign::thermocouple("stack_temp", "Flue gas temperature", "heater"));
    skipped_check_ = add_slip("skipped_leak_check", "The leak check after the test is left out", {},
                              {"result:simulated_s", Effect::lowers});
    constant_rate_ = add_slip("constant_rate", "The first sampling rate is held throughout, whatever the flow does", {},
                              {"truth.proportional", Effect::shifts});
    wrong_moisture_ =
        add_slip("wrong_fuel_moisture", "The fuel's moisture is read this many points too high",
                 {Quantity::fraction, 0.1, -0.3, 0.3}, {"result:measured.burn_rate_kg_h", Effect::lowers});
}

const double* WoodTrial::add_slip(const char* name, const char* help, models::FaultSize size, models::Effect effect) {
    double* value = plant_->cell();
    plant_->board.add(models::Fault{name, "", "crew", help, size, std::move(effect), value}).from_outset = true;
    return value;
}

void WoodTrial::add_trains(const models::SmokeFlow& duct) {
    auto& port = plant_->add<models::SmokePort>(duct);
    const TrainOption option = train_option(settings_);
    const bool impingers = option == TrainOption::impingers;
    for (const std::string& prefix : train_prefixes(option)) {
        trains_.emplace_back(*plant_, settings_, port,
                             SmokeTrain::Design{prefix, impingers, plan_.figures.get("filter_bore_m"), box_size_});
    }
    tally_ = &plant_->add<models::SmokeTally>(heater_.fire, duct, port.stream(), trains_.front().probe(),
                                              impingers ? kImpingerTrainTruth_k : kDryTrainTruth_k);
}

BurnOrders WoodTrial::burn_orders() const {
    BurnOrders orders;
    orders.standard = equations::StandardState::of(settings_);
    orders.sample_rate_m3_s = plan_.figures.get("sample_rate_m3_min") / 60;
    orders.orifice_dh_at_pa = settings_.number("train.orifice_dh_at");
    orders.interval_s = settings_.number("run.interval");
    orders.longest_burn_s = plan_.figures.get("longest_duration_s");
    orders.leak_check_s = settings_.number("run.leak_check_time");
    orders.pre_test_check = settings_.flag("run.pre_leak_check");
    orders.skip_leak_check = skipped_check_;
    orders.constant_rate = constant_rate_;
    return orders;
}

void WoodTrial::brief(std::unique_ptr<BurnCrew> crew, const std::string& program, const std::vector<Figure>& entries) {
    crew_ = std::move(crew);
    for (const SmokeTrain& train : trains_) crew_->add_train(train.prefix());
    if (crew_->has_signal("filter_heater")) crew_->add_heater("filter", settings_.number("train.filter_setpoint"));
    copy_to_sheet({"standard.temperature", "standard.pressure", "ambient.temperature", "heater.type", "fuel.load",
                   "train.meter_y", "train.orifice_dh_at"});
    crew_->sheet.fields.set("train.filter_diameter", plan_.figures.get("filter_bore_m"));
    crew_->typing = [this, program, entries] { return type_in(program, entries); };
    crew_->afterwards = [this] { conclude(); };
}

void WoodTrial::copy_to_sheet(const std::vector<std::string>& names) const {
    for (const std::string& name : names) crew_->sheet.fields.set(name, settings_.all().at(name));
}

bridge::Config WoodTrial::type_in(const std::string& program, const std::vector<Figure>& entries) const {
    crew_->sheet.fields.set("fuel.moisture", std::max(heater_.fire.design.moisture + *wrong_moisture_, 0.0));
    std::vector<Figure> numbers{{"sample_rate_m3_min", plan_.figures.get("sample_rate_m3_min")},
                                {"proportional", *constant_rate_ > 0.5 ? 0.0 : 1.0},
                                {"meter_y", settings_.number("train.meter_y")},
                                {"orifice_dh_at_pa", settings_.number("train.orifice_dh_at")},
                                {"valve_capacity_m3_min", kFullValve_m3_min * box_size_},
                                {"standard_temperature_k", settings_.number("standard.temperature")},
                                {"standard_pressure_pa", settings_.number("standard.pressure")}};
    if (crew_->has_signal("filter_heater")) {
        numbers.push_back({"filter_setpoint_c", settings_.number("train.filter_setpoint") - 273.15});
    }
    numbers.insert(numbers.end(), entries.begin(), entries.end());
    bridge::Config config{{"method", crew_->sheet.method}, {"train", program}};
    for (const Figure& number : numbers) config.emplace_back(number.key, fmt::format("{:.9g}", number.value));
    return config;
}

void WoodTrial::conclude() {
    Laboratory laboratory(settings_, plant_->noise("laboratory"));
    const double mol_m3 = standard_mol_m3(settings_);
    Figures truth;
    double water_kg = 0, leaked_mol = 0;
    for (const SmokeTrain& train : trains_) {
        train.analyse(laboratory, crew_->sheet.fields);
        truth.set(train.prefix() + "volume_std_m3", train.probe().sampled_mol() / mol_m3);
        truth.set(train.prefix() + "catch_mg", 1e6 * train.catch_kg());
        water_kg += train.water_kg();
        leaked_mol += train.leaked_mol();
    }
    const models::SmokeTotals& totals = tally_->totals();
    const double hours = totals.time_s / 3600;
    truth.set("moisture_pct", 100 * totals.vapour_mol / (totals.duct_mol + totals.vapour_mol));
    truth.set("velocity_m_s", totals.distance_m / totals.time_s);
    truth.set("flow_std_m3_h", totals.duct_mol / mol_m3 / hours);
    truth.set("concentration_mg_m3", 1e6 * totals.particulate_kg / totals.duct_mol * mol_m3);
    truth.set("emission_rate_g_h", 1000 * totals.particulate_kg / hours);
    truth.set("all_smoke_g_h", 1000 * totals.smoke_kg / hours);
    truth.set("emission_factor_g_kg", 1000 * totals.particulate_kg / totals.burnt_kg);
    truth.set("burn_rate_kg_h", totals.burnt_kg / hours);
    add_truth(totals, truth);
    truth.set("water_g", 1000 * water_kg);
    truth.set("leaked_m3", leaked_mol / mol_m3);
    truth.set("carbon_balance_pct", 100 * (1 - totals.flue_carbon_kg / totals.fuel_carbon_kg));
    add_balance_truth(*plant_, truth);
    crew_->hand_in_truth(truth);
}

}  // namespace stackbench::bench::wood
