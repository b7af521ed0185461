// Method 201A: cyclones and a filter in the stack, ahead of Method 5's condenser and meter box, at a constant rate.
// Its own text was not at hand: the head's equations and limits are CTM-039's, and the meter box's are Method 5's.
#include <cmath>

#include "bench/crew/cyclone_box_crew.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"
#include "bench/methods/sizing/head_plan.hpp"
#include "bench/methods/sizing/head_sheet.hpp"
#include "bench/methods/sizing/head_trial.hpp"

namespace stackbench::bench::sizing {
namespace {

/// The orifice reading for a dry standard flow. The reading itself raises the meter's pressure.
double constant_rate_orifice_pa(const Settings& settings, double std_m3_s, double meter_k, double barometric_pa) {
    const double dry_kg_mol = equations::dry_molar_mass(settings.number("stack.o2"), settings.number("stack.co2"));
    double orifice_pa = 0;
    for (int round = 0; round < 2; ++round) {
        const equations::MeterBox box{settings.number("train.orifice_dh_at"), meter_k, barometric_pa + orifice_pa};
        orifice_pa = box.orifice_pa(
            std_m3_s / equations::StandardState::of(settings).reduce(1, box.pressure_pa, meter_k), dry_kg_mol);
    }
    return orifice_pa;
}

class CycloneBoxTrial : public HeadTrial {
public:
    CycloneBoxTrial(const Method& method, const Settings& settings, const Plan& plan, std::uint64_t seed)
        : HeadTrial(method, settings, plan, seed), train_(*plant_, settings_, "", head_.stream(), stack_.tip()) {
        assemble();
        const double* wrong_shutdown =
            add_slip("wrong_shutdown", "Each leak check ends with the pump stopped before the plug is out", {},
                     {"truth.sucked_back", models::Effect::raises});
        auto crew = std::make_unique<CycloneBoxCrew>(plant_->board, method.sheet_form(), method.id(), orders(),
                                                     settings.number("train.probe_setpoint"),
                                                     [this] { return wanted_orifice_pa(); });
        crew->box().stops_too_soon = wrong_shutdown;
        employ(std::move(crew));
    }

private:
    void assemble() {
        constexpr double kInCyclone_m3 = 0.1e-3;  // an estimate, as are the figures of the 47 mm steel holder
        train_.nozzle = &nozzle_;
        train_.add(nozzle_, "nozzle", kInCyclone_m3);
        for (models::Cyclone* cyclone : cyclones_) train_.add(*cyclone, "", kInCyclone_m3);
        models::FilterDesign filter;
        filter.diameter_m = settings_.number("train.filter_diameter");
        filter.cake_per_s = settings_.number("stack.particulate.cake_resistance");
        filter.holder_j_k = 350;
        filter.holder_w_k = 0.8;
        filter.oven_w = 0;
        filter.surroundings_k = head_.surroundings_k();
        filter.start_k = start_k(gas_.temperature_k);
        train_.add_filter("filter", filter);
        models::ProbeDesign probe;
        probe.length_m = settings_.number("train.probe_length");
        probe.start_k = start_k(settings_.number("train.probe_setpoint"));
        train_.add_probe(probe);
        train_.add_impingers();
        train_.add_dryer(settings_.number("train.silica_gel"));
        train_.add_meter_box();
    }

    /// The operator works it out afresh every few seconds.
    double wanted_orifice_pa() {
        if (crew_->now_s() >= reckon_at_s_) {
            reckon_at_s_ = crew_->now_s() + 5;
            orifice_pa_ =
                constant_rate_orifice_pa(settings_, wanted_std_m3_s(), crew_->read(crew_->signal("meter_temp")),
                                         crew_->read(crew_->signal("barometric")));
        }
        return orifice_pa_;
    }

    void type_in(bridge::Config& config, Settings& fields) override {
        config.emplace_back("train", "cyclone_box");
        type(config, "meter_y", settings_.number("train.meter_y"));
        type(config, "orifice_dh_at_pa", settings_.number("train.orifice_dh_at"));
        type(config, "probe_setpoint_c", settings_.number("train.probe_setpoint") - 273.15);
        for (const char* name : {"train.meter_y", "train.orifice_dh_at"}) fields.set(name, settings_.number(name));
    }

    FineCatch recover(Laboratory& laboratory, Settings& fields, Figures& truth) override {
        fields.set("lab.impinger_gain",
                   laboratory.weigh_in_field(train_.impingers->kept.water_mol() * models::kWaterMolarMass));
        fields.set("lab.silica_gain",
                   laboratory.weigh_in_field(train_.dryer->kept.water_mol() * models::kWaterMolarMass));
        truth.set("leaked_m3", train_.leaks.leaked_mol() / standard_mol_m3(settings_));
        return {train_.on_filters().matter_kg(), 0, kNone};
    }

    double particulate_mg_m3(models::Parcel gas) const override {
        return filterable_mg_m3(gas, gas_.temperature_k, settings_);
    }

    Train train_;
    double reckon_at_s_ = 0, orifice_pa_ = 0;
};

/// The run's volume, shared among the points by the meter's increments, or failing those by the orifice's readings.
std::vector<double> metered_flows_std_m3_s(const Sheet& sheet, const MeteredGas& metered) {
    const bool by_meter = metered.increments_m3.size() == column_of(sheet, "orifice_dp").size() && metered.meter_m3 > 0;
    std::vector<double> flows;
    std::size_t point = 0;
    for (const Row& row : sheet.table("points")) {
        flows.push_back(kNone);
        if (!row.cells.has("orifice_dp")) continue;
        const double dwell_s = row.cells.number_or("dwell", 0);
        const double root = std::sqrt(std::max(row.cells.number("orifice_dp"), 0.0));
        flows.back() =
            metered.std_m3 * (by_meter && dwell_s > 0 ? metered.increments_m3[point] / metered.meter_m3 / dwell_s
                                                      : root / metered.root_orifice / metered.duration_s);
        ++point;
    }
    return flows;
}

class Method201A : public Method {
public:
    std::string id() const override { return "201A"; }
    std::string title() const override { return "Filterable PM10 and PM2.5, at a constant sampling rate"; }
    std::vector<std::string> phases() const override { return SizingCrew::phases(); }

    Catalogue settings() const override {
        Catalogue all = head_settings();
        append(all, {{"train.probe_setpoint", Quantity::temperature, "120 degC", "20 degC", "220 degC",
                      "Temperature to hold the probe at"},
                     {"train.filter_diameter", Quantity::bore, "42 mm", "20 mm", "150 mm",
                      "Open face of the filter in the stack"}});
        append(all, meter_box_settings());
        return all;
    }

    Plan plan(const Settings& settings) const override {
        Plan plan = plan_head(settings);
        for (const auto& [key, rankine] :
             {std::pair{"orifice_dp_pa", 0}, {"orifice_dp_50F_cooler_pa", -50}, {"orifice_dp_50F_hotter_pa", 50}}) {
            FlueGas gas = surveyed_flue_gas(settings, plan);
            gas.temperature_k += rankine * kRankine_k;
            const double std_m3_s = equations::StandardState::of(settings).reduce(
                held_flow_m3_s(settings, plan, gas) * (1 - gas.moisture), gas.pressure_pa, gas.temperature_k);
            plan.figures.set(key, constant_rate_orifice_pa(settings, std_m3_s, settings.number("ambient.temperature"),
                                                           settings.number("ambient.pressure")));
        }
        return plan;
    }

    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override {
        return std::make_unique<CycloneBoxTrial>(*this, settings, plan, seed);
    }

    std::vector<StandingLimit> standing_limits(const Settings& /*settings*/) const override {
        return {{"suck_back", "No water is sucked back", "truth.sucked_back", kNone, 1e-3}};
    }

    SheetForm sheet_form() const override {
        SheetForm form = meter_box_form();
        append(form.fields, head_fields(false));
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        const MeteredGas metered = reduce_meter(sheet, "", result.warnings);
        const equations::StackGas gas = reduce_stack_gas(sheet, metered, result.warnings);
        const HeadSample sample{
            {gas.temperature_k, gas.pressure_pa, needed(sheet, "stack.o2"), needed(sheet, "stack.co2"), gas.moisture},
            metered.duration_s,
            metered.std_m3,
            metered.uncorrected_std_m3,
            metered_flows_std_m3_s(sheet, metered)};
        reduce_head(sheet, sample, false, result);
        add_meter_figures(metered, "", result.measured);
        add_leak_criteria(sheet, metered, "", "Method 5, 8.4.4", result);
        // A leak also moves the cut sizes, and so voids the run (CTM-039, 8.6.4.6).
        for (Criterion& checked : result.criteria) checked.correctable = false;
        result.criteria.push_back(
            temperature_criterion(sheet, "exit_temp", "Condenser exit temperature", "Method 5, 8.5.6", kNone, 293.15));
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return head_criterion_ids({"leak_rate", "leak_vacuum", "exit_temp"});
    }
    std::vector<std::string> measured_keys() const override {
        return head_measured_keys({"volume_std_uncorrected_m3", "meter_volume_m3", "orifice_dp_pa", "max_vacuum_pa",
                                   "leak_rate_m3_min", "water_g", "y_qa"});
    }
    std::vector<std::string> truth_keys() const override { return HeadTrial::truth_keys({"leaked_m3"}); }
};

const Enrolment kMethod201A{std::make_unique<Method201A>()};

}  // namespace
}  // namespace stackbench::bench::sizing
