#include "bench/methods/sizing/head_trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/traverse.hpp"
#include "bench/methods/sizing/head_plan.hpp"
#include "models/pitot.hpp"
#include "models/sensor.hpp"

namespace stackbench::bench::sizing {
namespace {

using models::Effect;

constexpr double kBlankVolume_m3 = 100e-6;  // 8.7.6 and 8.7.7

std::vector<double> depths_of(const Settings& settings, const Plan& plan) {
    const double duct_m = read_duct(settings).depth_m;
    std::vector<double> depths;
    depths.reserve(plan.points.size());
    for (const TraversePoint& point : plan.points) depths.push_back(point.from_wall_m / duct_m);
    return depths;
}

/// The same gas, without the dust above a diameter that is the edge of a bin.
models::Parcel finer_than(models::Parcel gas, double diameter_m) {
    for (std::size_t bin = 0; bin < models::kDustBins; ++bin) {
        if (models::kBinEdges[bin] > diameter_m) gas[models::kDust + bin] = 0;
    }
    return gas;
}

}  // namespace

HeadTrial::HeadTrial(const Method& method, const Settings& settings, const Plan& plan, std::uint64_t seed)
    : method_(method),
      settings_(settings),
      plan_(plan),
      plant_(make_plant(settings, seed)),
      stack_(add_stack(*plant_, settings, plan.points)),
      head_(plant_->add<models::SizingHead>(stack_, plan.figures.get("area_m2"), depths_of(settings, plan))),
      nozzle_(plant_->add<models::Nozzle>("", head_.stream(), plan.figures.get("nozzle_m"), 0.0, "total_catch_mg")),
      gas_(surveyed_flue_gas(settings, plan)) {
    plant_->add<models::Pitot>("pitot", head_.stream(), settings.number("train.pitot_coefficient"));
    plant_->add<models::Sensor>(models::SensorDesign::transmitter("pitot_dp", "Velocity head", "pitot", Quantity::head,
                                                                  0, 10 * models::kInchWater));
    auto thermocouple =
        models::SensorDesign::thermocouple("stack_temp", "Stack temperature at the head (T-1)", "pitot", 1);
    thermocouple.source = "truth.head_gas_temp";
    plant_->add<models::Sensor>(thermocouple);
    if (has_cyclone_one(settings)) add_cyclone(models::CycloneKind::one, "cyclone_1", "d50_pm10");
    add_cyclone(models::CycloneKind::four, "cyclone_4", "d50_pm25");

    wrong_nozzle_ = add_slip("wrong_nozzle", "The nozzle's diameter is entered as this many times what it is",
                             {Quantity::number, 1.1, 0.5, 2, true}, {"result:measured.isokinetic_pct", Effect::lowers});
    wrong_moisture_ = add_slip("wrong_moisture", "The moisture is guessed this many points too high",
                               {Quantity::fraction, 0.08, -0.5, 0.5}, {"truth.nozzle_flow", Effect::shifts});
    skipped_check_ = add_slip("skipped_leak_check", "The leak check after the test is left out", {},
                              {"result:simulated_s", Effect::lowers});
    cold_head_ = add_slip("cold_head", "The cyclones go into the stack cold, and sampling starts at once", {},
                          {"truth.cyclone_4_temp", Effect::lowers});
}

void HeadTrial::add_cyclone(models::CycloneKind kind, const char* name, const char* cut_signal) {
    const models::CycloneDesign design{
        kind,       head_.surroundings_k(), head_.film_w_m2_k(), start_k(gas_.temperature_k),
        cut_signal, &head_.stream().in_duct};
    cyclones_.push_back(&plant_->add<models::Cyclone>(name, design));
}

const double* HeadTrial::add_slip(const char* name, const char* help, models::FaultSize size, Effect effect) {
    double* value = plant_->cell(size.factor ? 1 : 0);
    plant_->board.add(models::Fault{name, "", "crew", help, size, std::move(effect), value}).from_outset = true;
    return value;
}

SizingOrders HeadTrial::orders() const {
    SizingOrders orders{plan_.points};
    orders.mean_dwell_s = settings_.number("run.duration") / static_cast<double>(plan_.points.size());
    orders.preheat_s = settings_.flag("run.preheated") ? 0 : settings_.number("run.preheat");
    orders.port_change_s = settings_.number("run.port_change");
    orders.leak_check_s = settings_.number("run.leak_check_time");
    orders.pre_test_check = settings_.flag("run.pre_leak_check");
    orders.later_dwell_s = [first_s = plan_.points.front().dwell_s, mean_s = orders.mean_dwell_s](double root_ratio) {
        return weighted_dwell_s(first_s, root_ratio, mean_s);
    };
    orders.cold_head = cold_head_;
    orders.skip_leak_check = skipped_check_;
    return orders;
}

void HeadTrial::employ(std::unique_ptr<SizingCrew> crew) {
    crew_ = std::move(crew);
    crew_->typing = [this] { return open_papers(); };
    crew_->afterwards = [this] { conclude(); };
}

// A thermocouple far from what the survey found is still warming, or broken, and is not believed.
double HeadTrial::wanted_std_m3_s() const {
    constexpr double kBelievable_k = 100;
    FlueGas gas = gas_;
    const double stack_k = crew_->read(crew_->signal("stack_temp"));
    if (std::abs(stack_k - gas.temperature_k) < kBelievable_k) gas.temperature_k = stack_k;
    return equations::StandardState::of(settings_).reduce(held_flow_m3_s(settings_, plan_, gas) * (1 - gas.moisture),
                                                          gas.pressure_pa, gas.temperature_k);
}

void HeadTrial::type(bridge::Config& config, const char* key, double value) {
    config.emplace_back(key, fmt::format("{:.9g}", value));
}

bridge::Config HeadTrial::open_papers() {
    if (*cold_head_ > 0.5) {
        for (models::Cyclone* cyclone : cyclones_) cyclone->start_at(plant_->ambient.temperature_k);
    }
    const double nozzle_m = plan_.figures.get("nozzle_m") * *wrong_nozzle_;
    gas_.moisture = std::clamp(gas_.moisture + *wrong_moisture_, 0.0, 0.9);

    Settings& fields = crew_->sheet.fields;
    const bool round = !settings_.given("stack.width") && !settings_.given("stack.area");
    if (round) fields.set("stack.diameter", settings_.number("stack.diameter"));
    for (const char* name : {"standard.temperature", "standard.pressure", "stack.width", "stack.depth", "stack.area",
                             "stack.o2", "stack.co2", "ambient.temperature", "train.cyclones",
                             "train.pitot_coefficient", "report.o2_reference", "report.fuel", "report.f_factor"}) {
        if (settings_.has(name)) fields.set(name, settings_.all().at(name));
    }
    fields.set("stack.static_pressure", plan_.figures.get("static_pressure_pa"));
    fields.set("stack.swirl", plan_.figures.get("null_angle_deg") * models::kDegree);
    fields.set("train.nozzle", nozzle_m);
    fields.set("run.assumed_moisture", gas_.moisture);

    bridge::Config config{{"method", method_.id()}};
    type_in(config, fields);
    type(config, "cyclones", static_cast<double>(cyclones_.size()));
    type(config, "cyclone_flow_m3_min", 60 * held_flow_m3_s(settings_, plan_, gas_));
    type(config, "nozzle_m", nozzle_m);
    type(config, "pitot_coefficient", settings_.number("train.pitot_coefficient"));
    type(config, "moisture_fraction", gas_.moisture);
    type(config, "o2_fraction", gas_.o2);
    type(config, "dry_molar_mass_g_mol", 1000 * gas_.stack().dry_kg_mol);
    type(config, "static_pressure_pa", plan_.figures.get("static_pressure_pa"));
    type(config, "standard_temperature_k", settings_.number("standard.temperature"));
    type(config, "standard_pressure_pa", settings_.number("standard.pressure"));
    type(config, "stack_temperature_k", gas_.temperature_k);
    type(config, "pitot_dp_pa", plan_.figures.get("pitot_dp_pa"));
    type(config, "points", static_cast<double>(plan_.points.size()));
    type(config, "dwell_s", orders().mean_dwell_s);
    type(config, "first_dwell_s", plan_.points.front().dwell_s);
    return config;
}

// 8.7 and 11.2.
void HeadTrial::weigh(const FineCatch& fine, Laboratory& laboratory, Settings& fields) const {
    const auto enter = [&](int container, double residue_kg, double volume_m3) {
        fields.set(fmt::format("lab.container_{}", container), residue_kg);
        fields.set(fmt::format("lab.volume_{}", container), volume_m3);
    };
    const double rinse_m3 = laboratory.rinse_volume_m3();
    const double first_kg = nozzle_.kept.matter_kg() + cyclones_.front()->kept.matter_kg();
    if (cyclones_.size() == 2) enter(1, laboratory.rinse(first_kg), rinse_m3);
    enter(2, laboratory.rinse(cyclones_.size() == 2 ? cyclones_.back()->kept.matter_kg() : first_kg), rinse_m3);
    enter(4, laboratory.rinse(fine.acetone_kg), rinse_m3);
    fields.set("lab.container_5", laboratory.weigh(fine.filter_kg));
    enter(6, laboratory.blank(kBlankVolume_m3), kBlankVolume_m3);
    if (std::isnan(fine.water_kg)) return;
    const double residue_kg_m3 = settings_.number("lab.water_residue") * models::kWaterDensity;
    enter(3, laboratory.weigh(fine.water_kg + residue_kg_m3 * rinse_m3), rinse_m3);
    enter(7, laboratory.weigh(residue_kg_m3 * kBlankVolume_m3), kBlankVolume_m3);
}

void HeadTrial::conclude() {
    Settings& fields = crew_->sheet.fields;
    const models::Parcel& emitted = stack_.totals().emitted;
    if (emitted.dry_mol() > 0) {  // Method 3: a bag filled through the run, read to a tenth of a point
        fields.set("stack.o2", std::round(1000 * emitted[models::kOxygen] / emitted.dry_mol()) / 1000);
        fields.set("stack.co2", std::round(1000 * emitted[models::kCarbonDioxide] / emitted.dry_mol()) / 1000);
    }
    if (emitted[models::kLiquid] > 0) fields.set("stack.droplets", 1);  // the head comes out wet

    Figures truth;
    truth.set("volume_std_m3", nozzle_.sampled_mol() / standard_mol_m3(settings_));
    add_stack_truth(stack_, settings_, truth);
    truth.set("isokinetic_pct", 100 * nozzle_.isokinetic());
    Laboratory laboratory(settings_, plant_->noise("laboratory"));
    const FineCatch fine = recover(laboratory, fields, truth);
    weigh(fine, laboratory, fields);

    const bool with_one = cyclones_.size() == 2;
    const double fine_kg = fine.filter_kg + fine.acetone_kg + std::fmax(fine.water_kg, 0);
    double total_kg = fine_kg + nozzle_.kept.matter_kg();
    for (const models::Cyclone* cyclone : cyclones_) total_kg += cyclone->kept.matter_kg();
    const double pm10_mg_m3 = particulate_mg_m3(finer_than(emitted, 10e-6));
    const double pm25_mg_m3 = particulate_mg_m3(finer_than(emitted, 2.5e-6));
    truth.set("catch_mg", 1e6 * (fine_kg + (with_one ? cyclones_.back()->kept.matter_kg() : 0)));
    truth.set("concentration_mg_m3", with_one ? pm10_mg_m3 : pm25_mg_m3);
    truth.set("emission_rate_g_h", truth.get("concentration_mg_m3") * truth.get("flow_std_m3_h") / 1000);
    truth.set("pm10_mg_m3", pm10_mg_m3);
    truth.set("pm25_mg_m3", pm25_mg_m3);
    truth.set("pm25_rate_g_h", pm25_mg_m3 * truth.get("flow_std_m3_h") / 1000);
    truth.set("total_catch_mg", 1e6 * total_kg);
    if (with_one) truth.set("d50_pm10_um", 1e6 * cyclones_.front()->mean_cut_m());
    truth.set("d50_pm25_um", 1e6 * cyclones_.back()->mean_cut_m());
    truth.set("water_g", 1000 * nozzle_.sampled_water_mol() * models::kWaterMolarMass);
    add_balance_truth(*plant_, truth);
    crew_->hand_in_truth(truth);
}

std::vector<std::string> HeadTrial::truth_keys(const std::vector<std::string>& more) {
    std::vector<std::string> keys{
        "volume_std_m3",   "moisture_pct",        "velocity_m_s",      "flow_std_m3_h", "isokinetic_pct",
        "catch_mg",        "concentration_mg_m3", "emission_rate_g_h", "pm10_mg_m3",    "pm25_mg_m3",
        "pm25_rate_g_h",   "total_catch_mg",      "d50_pm10_um",       "d50_pm25_um",   "water_g",
        "gas_balance_pct", "water_balance_pct",   "dust_balance_pct"};
    keys.insert(keys.end(), more.begin(), more.end());
    return keys;
}

}  // namespace stackbench::bench::sizing
