#include "bench/methods/shared/moisture_method.hpp"

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/traverse_trial.hpp"
#include "models/sensor.hpp"

namespace stackbench::bench {
namespace {

class MoistureTrial : public TraverseTrial {
    static constexpr double kOpenEnd_m = 0.0095;  // the probe has no nozzle

public:
    MoistureTrial(const MoistureMethod& method, const Settings& settings, const Plan& plan, std::uint64_t seed)
        : TraverseTrial(method, settings, plan, seed),
          moisture_(method),
          rate_m3_s_(plan.figures.get("sample_rate_m3_min") / 60),
          dry_kg_mol_(equations::dry_molar_mass(settings.number("stack.o2"), settings.number("stack.co2"))) {
        plant_->add<models::Sensor>(
            models::SensorDesign::thermocouple("stack_temp", "Stack temperature at the probe", "probe", 1));
        Train& train = add_train("");
        train.leaks.changes_ports = plan.points.front().port != plan.points.back().port;
        train.add_nozzle(kOpenEnd_m);
        train.add_probe(heated_probe(settings));
        train.add_filter("filter", heated_filter(settings));
        method.add_condenser(train, orders_);
        train.add_dryer(settings.number("train.silica_gel"));
        train.add_meter_box(method.box_size());
        drop_faults(*plant_, {"swirl", "nozzle_dented", "nozzle_misaligned", "nozzle_scrape"});
        if (!orders_.post_test_check) drop_faults(*plant_, {"skipped_leak_check"});
        hire_crew();
    }

private:
    std::string program() const override { return "constant_rate"; }
    double wanted_orifice_pa(const Train& train) const override {
        return box_now(train).orifice_pa(rate_m3_s_, dry_kg_mol_);
    }

    void type_in() override {
        type("sample_rate_m3_min", 60 * rate_m3_s_);
        type("leak_limit_m3_min", 60 * moisture_.allowed_leak_m3_s(rate_m3_s_));
        type("valve_capacity_m3_min", 60 * kValveCapacity_m3_s * moisture_.box_size());
        copy_to_sheet(moisture_.copied_settings());
    }

    void conclude(Laboratory& laboratory, Figures& truth) override {
        if (!moisture_.measure_water(trains_.front(), crew_->sheet.fields)) weigh_water(laboratory);
        Figures stack;
        add_stack_truth(stack_, settings_, stack);
        truth.set("moisture_pct", stack.get("moisture_pct"));
    }

    const MoistureMethod& moisture_;
    double rate_m3_s_, dry_kg_mol_;
};

}  // namespace

Catalogue MoistureMethod::settings() const {
    Catalogue all = common_settings();
    append(all, stack_settings());
    append(all, probe_settings("120 degC"));
    all.push_back({"run.sample_rate", Quantity::flow, "0.7 cfm", "0.01 cfm", "1.5 cfm", "Constant rate at the meter"});
    append(all, procedure_settings());
    append(all, meter_box_settings());
    append(all, laboratory_settings());
    remove(all, {"stack.upstream_diameters", "stack.downstream_diameters", "run.assumed_moisture",
                 "lab.balance_resolution", "lab.recovery", "lab.rinse_volume", "lab.solvent_residue"});
    return all;
}

std::vector<std::string> MoistureMethod::phases() const {
    return amended(TraverseCrew::phases(), {}, {"pitot_check"});
}

Plan MoistureMethod::plan(const Settings& settings) const {
    const Plan survey = survey_stack(settings, 0);
    Plan plan{survey.points, {}, survey.warnings};
    for (TraversePoint& point : plan.points) point.pitot_dp_pa = kNone;
    for (const char* key : {"duration_s", "stack_temp_c", "static_pressure_pa"})
        plan.figures.set(key, survey.figures.get(key));
    const double rate_m3_s = settings.number("run.sample_rate");
    const equations::MeterBox box{settings.number("train.orifice_dh_at"), settings.number("ambient.temperature"),
                                  settings.number("ambient.pressure")};
    plan.figures.set("sample_rate_m3_min", 60 * rate_m3_s);
    plan.figures.set("orifice_dp_pa",
                     box.orifice_pa(rate_m3_s, equations::dry_molar_mass(settings.number("stack.o2"),
                                                                         settings.number("stack.co2"))));
    plan.figures.set("volume_std_m3",
                     equations::StandardState::of(settings).reduce(rate_m3_s * settings.number("run.duration"),
                                                                   box.pressure_pa, box.temperature_k));
    return plan;
}

std::unique_ptr<Trial> MoistureMethod::prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const {
    return std::make_unique<MoistureTrial>(*this, settings, plan, seed);
}

std::vector<StandingLimit> MoistureMethod::standing_limits(const Settings& settings) const {
    return train_limits(settings, {""});
}

SheetForm MoistureMethod::sheet_form() const {
    SheetForm form = meter_box_form();
    remove(form.fields,
           {"stack.swirl", "train.nozzle", "train.pitot_coefficient", "run.assumed_moisture", "leak_checks.pitot"});
    remove(form.tables.front().columns, {"pitot_dp"});
    return form;
}

std::vector<std::string> MoistureMethod::truth_keys() const {
    return {"volume_std_m3",   "moisture_pct",      "water_g",         "leaked_m3",
            "gas_balance_pct", "water_balance_pct", "dust_balance_pct"};
}

void MoistureMethod::add_condenser(Train& train, TraverseOrders& /*orders*/) const {
    train.add_impingers();
}

}  // namespace stackbench::bench
