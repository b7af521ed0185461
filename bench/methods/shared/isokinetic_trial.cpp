#include "bench/methods/shared/isokinetic_trial.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

double planned_nozzle_m(const Train& train, const Plan& plan) {
    return plan.figures.get(train.prefix() + "nozzle_m");
}

}  // namespace

IsokineticTrial::IsokineticTrial(const IsokineticMethod& method, const Settings& settings, const Plan& plan,
                                 std::uint64_t seed)
    : TraverseTrial(method, settings, plan, seed,
                    [&](models::StackConditions& gas, std::vector<models::Spot>& spots) {
                        method.change_stack(settings, gas, spots);
                    }),
      pitot_coefficient_(settings.number("train.pitot_coefficient")),
      isokinetic_(method),
      wrong_nozzle_(add_slip("wrong_nozzle", "The nozzle's diameter is entered as this many times what it is",
                             {Quantity::number, 1.1, 0.5, 2, true}, {"truth.isokinetic", models::Effect::raises})),
      wrong_moisture_(add_slip("wrong_moisture", "The moisture is guessed this many points too high",
                               {Quantity::fraction, 0.08, -0.5, 0.5}, {"truth.isokinetic", models::Effect::lowers})),
      gas_(surveyed_gas(settings, plan)),
      static_pa_(plan.figures.get("static_pressure_pa")) {}

void IsokineticTrial::set_up() {
    for (const std::string& prefix : isokinetic_.prefixes()) add_train(prefix);
    add_pitot(*plant_, pitot_stream(), pitot_coefficient_);
    for (Train& train : trains_) isokinetic_.assemble(train, settings_, plan_);
    hire_crew();
    pitot_dp_ = crew_->signal("pitot_dp");
    stack_temp_ = crew_->signal("stack_temp");
    if (trains_.size() == 1) return;
    for (const Train& train : trains_)
        crew_->log().add(train.prefix() + "running", train.prefix() + "orifice_dp", PointLog::Kind::running);
}

double IsokineticTrial::velocity_m_s(const equations::StackGas& gas, double root_dp) const {
    return gas.velocity_m_s(pitot_coefficient_, root_dp);
}

// The operator works the rate out afresh for the temperatures on the console (Method 5, 8.5.2).
double IsokineticTrial::wanted_orifice_pa(const Train& train) const {
    equations::StackGas gas = gas_;
    gas.temperature_k = crew_->read(stack_temp_);
    gas.pressure_pa = barometer_pa() + static_pa_;
    const equations::MeterBox box = box_now(train);
    const double nozzle_m = &train == &trains_.front() ? nozzles_m_.front() : nozzles_m_.back();
    const double velocity = velocity_m_s(gas, std::sqrt(std::max(crew_->read(pitot_dp_), 0.0)));
    return box.orifice_pa(
        gas.dry_flow_m3_s(velocity, equations::circle_area_m2(nozzle_m), {box.temperature_k, box.pressure_pa}),
        gas.dry_kg_mol);
}

void IsokineticTrial::type_in() {
    Settings& fields = crew_->sheet.fields;
    for (const Train& train : trains_) {
        nozzles_m_.push_back(planned_nozzle_m(train, plan_) * *wrong_nozzle_);
        type(train.prefix() + "nozzle_m", nozzles_m_.back());
        fields.set("train." + train.prefix() + "nozzle", nozzles_m_.back());
    }
    gas_.moisture = std::clamp(gas_.moisture + *wrong_moisture_, 0.0, 0.9);
    type("pitot_coefficient", pitot_coefficient_);
    type("moisture_fraction", gas_.moisture);
    type("stack_temperature_k", gas_.temperature_k);
    type("pitot_dp_pa", plan_.figures.get("pitot_dp_pa"));

    copy_to_sheet({"train.pitot_coefficient", "report.o2_reference", "report.fuel", "report.f_factor"});
    fields.set("stack.swirl", plan_.figures.get("null_angle_deg") * models::kDegree);
    fields.set("run.assumed_moisture", gas_.moisture);
    isokinetic_.fill_in(settings_, plan_, fields);
}

void IsokineticTrial::conclude(Laboratory& laboratory, Figures& truth) {
    weigh_water(laboratory);
    for (const Train& train : trains_) isokinetic_.analyse(train, laboratory, crew_->sheet.fields);

    add_stack_truth(stack_, settings_, truth);
    truth.set("isokinetic_pct", 100 * each_train([](const Train& train) { return train.nozzle->isokinetic(); }));
    truth.set("catch_mg", 1e6 * each_train([&](const Train& train) { return isokinetic_.true_catch_kg(train); }));
    isokinetic_.add_true_matter(stack_.totals().emitted, settings_, truth);
    truth.set("emission_rate_g_h", truth.get("concentration_mg_m3") * truth.get("flow_std_m3_h") / 1000);
}

std::vector<std::string> IsokineticMethod::phases() const {
    return TraverseCrew::phases();
}

std::unique_ptr<Trial> IsokineticMethod::prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const {
    auto trial = std::make_unique<IsokineticTrial>(*this, settings, plan, seed);
    trial->set_up();
    return trial;
}

std::vector<StandingLimit> IsokineticMethod::standing_limits(const Settings& settings) const {
    return train_limits(settings, prefixes());
}

std::vector<std::string> IsokineticMethod::truth_keys() const {
    return {"volume_std_m3",   "moisture_pct",        "velocity_m_s",      "flow_std_m3_h", "isokinetic_pct",
            "catch_mg",        "concentration_mg_m3", "emission_rate_g_h", "water_g",       "leaked_m3",
            "gas_balance_pct", "water_balance_pct",   "dust_balance_pct"};
}

// Method 5, Figure 5-1.
void IsokineticMethod::assemble(Train& train, const Settings& settings, const Plan& plan) const {
    train.add_nozzle(planned_nozzle_m(train, plan));
    train.add_probe(heated_probe(settings));
    train.add_filter("filter", heated_filter(settings));
    train.add_impingers();
    train.add_dryer(settings.number("train.silica_gel"));
    train.add_meter_box();
}

void IsokineticMethod::analyse(const Train& train, Laboratory& laboratory, Settings& fields) const {
    weigh_front_half(train.prefix(), train.on_filters().matter_kg(), train.on_walls().matter_kg(), laboratory, fields);
}

void IsokineticMethod::weigh_front_half(const std::string& prefix, double filters_kg, double walls_kg,
                                        Laboratory& laboratory, Settings& fields) const {
    const std::string lab = "lab." + prefix;
    const Weighing filter = laboratory.weigh_to_constant(filters_kg, constant_weight());
    fields.set(lab + "filter_gain", filter.gain_kg);
    fields.set(lab + "filter_change", filter.change_kg);
    fields.set(lab + "rinse_gain", laboratory.rinse(walls_kg));
    fields.set(lab + "rinse_volume", laboratory.rinse_volume_m3());
    if (!prefix.empty()) return;  // one blank serves both trains
    fields.set("lab.blank_residue", laboratory.blank(kSolventBlank_m3));
    fields.set("lab.blank_volume", kSolventBlank_m3);
}

double IsokineticMethod::true_catch_kg(const Train& train) const {
    return train.on_filters().matter_kg() + train.on_walls().matter_kg();
}

void IsokineticMethod::add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const {
    truth.set("concentration_mg_m3", filterable_mg_m3(emitted, filter_temperature_k(), settings));
}

}  // namespace stackbench::bench
