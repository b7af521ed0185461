// Method 17: the filter is in the stack, and nothing is heated. Clauses are those of the CARB edition of 1999.
#include <fmt/core.h>

#include <algorithm>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench {
namespace {

class Method17 : public IsokineticMethod {
    static constexpr double kMostBlockage = 0.05;   // 1.2 and 4.1.2
    static constexpr double kExtension_m = 0.0254;  // outside diameter; an estimate
    static constexpr double kSpeedUpAtPitot = 0.5;  // estimate: ahead of the holder, the gas is only partly squeezed

    /// With the pitot on the centre line (Figure 17-2).
    static double projected_m2(const Settings& settings) {
        return settings.number("train.holder_area") + kExtension_m * read_duct(settings).depth_m / 2;
    }

    static double blockage(const Settings& settings) { return projected_m2(settings) / read_duct(settings).area_m2(); }

public:
    std::string id() const override { return "17"; }
    std::string title() const override { return "Particulate matter, with the filter in the stack"; }
    std::string program() const override { return "in_stack_filter"; }
    ConstantWeight constant_weight() const override {
        ConstantWeight rule;
        rule.clause = "Method 17, 4.3";
        return rule;
    }

    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        remove(all, {"train.probe_setpoint", "train.filter_setpoint"});
        set_defaults(all, {{"train.filter_diameter", "55 mm"}});
        entry(all, "train.probe_length").help = "Length of the probe extension";
        entry(all, "run.preheated").help = "Has no effect: the holder warms in the stack before the run";
        all.push_back({"train.holder_area", Quantity::area, "60 cm2", "5 cm2", "500 cm2",
                       "Area that the filter holder and the pitot show to the flow"});
        return all;
    }

    Plan plan(const Settings& settings) const override {
        Plan plan = IsokineticMethod::plan(settings);
        plan.figures.set("blockage_pct", 100 * blockage(settings));
        if (blockage(settings) > kMostBlockage) {
            plan.warnings.push_back(
                fmt::format("the holder and its extension block {:.1f} % of the duct; Method 17 allows 5 %",
                            100 * blockage(settings)));
        }
        const equations::StackGas gas = surveyed_gas(settings, plan);
        if (settings.number("stack.moisture") >= equations::saturated_moisture(gas.temperature_k, gas.pressure_pa))
            plan.warnings.emplace_back("Method 17 is not for saturated gas");
        return plan;
    }

    void change_stack(const Settings& settings, models::StackConditions& /*conditions*/,
                      std::vector<models::Spot>& spots) const override {
        const double blocked = std::min(blockage(settings), 0.8);
        for (models::Spot& spot : spots) spot.velocity *= 1 + kSpeedUpAtPitot * blocked / (1 - blocked);
    }

    // Figure 17-1. The holder waits in the port between spells of sampling, and so stays hot.
    void assemble(Train& train, const Settings& settings, const Plan& plan) const override {
        models::FilterDesign filter;
        filter.diameter_m = settings.number("train.filter_diameter");
        filter.cake_per_s = settings.number("stack.particulate.cake_resistance");
        filter.oven_w = 0;
        filter.surroundings_k = train.duct_k;
        filter.start_k = *train.duct_k;
        models::ProbeDesign extension;
        extension.length_m = settings.number("train.probe_length");
        extension.heater_w = 0;
        train.add_nozzle(plan.figures.get("nozzle_m"));
        train.add_filter("filter", filter, false);
        train.add_probe(extension, false);
        train.add_impingers();
        train.add_dryer(settings.number("train.silica_gel"));
        train.add_meter_box();
    }

    void fill_in(const Settings& settings, const Plan& /*plan*/, Settings& fields) const override {
        fields.set("train.projected_area", projected_m2(settings));
    }

    void add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const override {
        truth.set("concentration_mg_m3", filterable_mg_m3(emitted, emitted.temperature_k, settings));
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        form.fields.push_back({"train.projected_area", Quantity::area, "", "1 cm2", "2 m2",
                               "Area that the holder, the pitot and the extension show to the flow (Figure 17-2)"});
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        for (const char* name : {"filter_temp", "probe_temp"}) drop_criterion(result, name);
        criterion_in(result, "isokinetic").clause = "Method 17, 6.11.3";
        criterion_in(result, "dwell").clause = "Method 17, 4.1.2";
        for (const char* name : {"leak_rate", "leak_vacuum"}) criterion_in(result, name).clause = "Method 17, 4.1.4.3";
        for (const char* name : {"exit_temp", "pitot_leak"}) criterion_in(result, name).clause = "Method 17, 4.1.5";

        const double blocked = sheet.fields.number_or("train.projected_area", kNone) / sheet_area_m2(sheet);
        result.criteria.push_back(
            if_recorded(criterion("blockage", "Share of the duct that is blocked", "Method 17, 4.1.2",
                                  Quantity::fraction, blocked, kNone, kMostBlockage)));
        std::vector<std::string> said_before;
        const MeteredGas metered = reduce_meter(sheet, "", said_before);
        const equations::StackGas gas = reduce_stack_gas(sheet, metered, said_before);
        result.criteria.push_back(criterion("unsaturated", "Moisture, against saturation", "Method 17, 1.2",
                                            Quantity::fraction,
                                            impinger_moisture(sheet, metered.water_kg, metered.std_m3), kNone,
                                            equations::saturated_moisture(gas.temperature_k, gas.pressure_pa)));
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return amended(IsokineticMethod::criterion_ids(), {"blockage", "unsaturated"}, {"filter_temp", "probe_temp"});
    }
};

const Enrolment kMethod17{std::make_unique<Method17>()};

}  // namespace
}  // namespace stackbench::bench
