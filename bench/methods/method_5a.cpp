// Method 5A: oil mist from asphalt plants, on a filter that is kept cool.
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/train.hpp"
#include "models/precollector.hpp"

namespace stackbench::bench {
namespace {

class Method5A : public IsokineticMethod {
    static constexpr double kBand_k = 10;
    static constexpr double kWettestWithoutCyclone = 0.10;       // 6.1.2
    static constexpr double kTce_kg_m3 = 1320;                   // 1,1,1-trichloroethane at room temperature; recalled
    static constexpr double kJacket_w_k = 4, kOvenCoil_w_k = 6;  // estimates

public:
    std::string id() const override { return "5A"; }
    std::string title() const override { return "Particulate matter from asphalt processing and roofing"; }
    double filter_temperature_k() const override { return 315.15; }
    ConstantWeight constant_weight() const override { return {2e-6, 0.1, 24 * 3600, true, "Method 5A, 11.1.1"}; }

    // The default is a saturator's exhaust: warm air with oil in it.
    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        set_defaults(all, {{"stack.temperature", "150 degF"},
                           {"stack.moisture", "4 %"},
                           {"stack.o2", "20.5 %"},
                           {"stack.co2", "0.3 %"},
                           {"stack.particulate.concentration", "15 mg/dscm"},
                           {"stack.organics", "80 mg/dscm"},
                           {"stack.volatility", "oil"}});
        append(all, {choice("train.precollector", "auto", {"auto", "fitted", "none"},
                            "The cyclone before the filter; auto fits it above 10 % moisture"),
                     {"train.coolant", Quantity::temperature, "10 degC", "0 degC", "40 degC",
                      "Water that cools the probe and the filter's box"}});
        return all;
    }

    Plan plan(const Settings& settings) const override {
        Plan plan = IsokineticMethod::plan(settings);
        const std::string chosen = settings.word("train.precollector");
        const bool wet = plan.figures.get("moisture_pct") > 100 * kWettestWithoutCyclone + 1e-9;
        plan.figures.set("precollectors", chosen == "fitted" || (chosen == "auto" && wet) ? 1 : 0);
        return plan;
    }

    void assemble(Train& train, const Settings& settings, const Plan& plan) const override {
        models::ProbeDesign probe = heated_probe(settings);
        models::FilterDesign filter = heated_filter(settings);
        probe.cooler_w_k = kJacket_w_k;
        filter.cooler_w_k = kOvenCoil_w_k;
        probe.coolant_k = filter.coolant_k = settings.number("train.coolant");
        train.add_nozzle(plan.figures.get("nozzle_m"));
        train.add_probe(probe);
        models::Precollector* cyclone = nullptr;
        if (plan.figures.get("precollectors") > 0) {
            cyclone = &train.plant().add<models::Precollector>(filter.start_k, filter.coolant_k);
            train.walls.push_back(cyclone);
            train.add(*cyclone, "precollector", 0.3e-3);
        }
        const double* oven_k = train.add_filter("filter", filter).enclosure_k();
        if (cyclone != nullptr) cyclone->surroundings_k = oven_k;
        train.add_impingers();
        train.add_dryer(settings.number("train.silica_gel"));
        train.add_meter_box();
    }

    void fill_in(const Settings& /*settings*/, const Plan& plan, Settings& fields) const override {
        fields.set_word("train.precollector", plan.figures.get("precollectors") > 0 ? "fitted" : "none");
    }

    // Water in the rinse is parted from it and measured to the millilitre, if there is more than 5 ml (11.1.2.2).
    void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const override {
        laboratory.use_solvent(kTce_kg_m3);
        IsokineticMethod::analyse(train, laboratory, fields);
        const double water_ml = 1e6 * train.on_walls().water_mol() * models::kWaterMolarMass / models::kWaterDensity;
        if (water_ml > 5) fields.set("lab.precollector_volume", std::round(water_ml) * 1e-6);
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        set_defaults(form.fields, {{"lab.solvent_density", "1.32 g/ml"}});
        append(form.fields, {choice("train.precollector", "", {"fitted", "none"}, "Whether the cyclone was used"),
                             {"lab.precollector_volume", Quantity::liquid_volume, "", "0 ml", "5000 ml",
                              "Water from the precollector"}});
        return form;
    }

    double catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const override {
        BlankRule tce;
        tce.solvent = "TCE";
        tce.clause = "Method 5A, 12.5";
        return blank_corrected_catch_kg(sheet, warnings, tce);
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        const double low_k = filter_temperature_k() - kBand_k, high_k = filter_temperature_k() + kBand_k;
        replace_criterion(
            result, temperature_criterion(sheet, "filter_temp", "Filter temperature", "Method 5A, 8.5", low_k, high_k));
        replace_criterion(
            result, temperature_criterion(sheet, "probe_temp", "Probe temperature", "Method 5A, 6.1.1", low_k, high_k));

        // The crew must choose before it has measured, so a point of moisture either way is allowed.
        const std::string cyclone = sheet.fields.word("train.precollector");
        const bool fitted = cyclone == "fitted";
        result.criteria.push_back(if_recorded(criterion(
            "precollector", fitted ? "Moisture, with the precollector" : "Moisture, without the precollector",
            "Method 5A, 6.1.2", Quantity::fraction, cyclone.empty() ? kNone : result.measured.get("moisture_pct") / 100,
            fitted ? kWettestWithoutCyclone - 0.01 : kNone, fitted ? kNone : kWettestWithoutCyclone + 0.01)));
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return amended(IsokineticMethod::criterion_ids(), {"precollector"});
    }
};

const Enrolment kMethod5A{std::make_unique<Method5A>()};

}  // namespace
}  // namespace stackbench::bench
