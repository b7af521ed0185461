// Method 5H: a wood heater's smoke, sampled in its flue in proportion to a tracer.
#include <fmt/core.h>

#include "bench/crew/flue_crew.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/wood/burn_sheet.hpp"
#include "bench/methods/wood/flue_sheet.hpp"
#include "bench/methods/wood/wood_trial.hpp"
#include "models/gas_analyser.hpp"
#include "models/sensor.hpp"
#include "models/tracer.hpp"

namespace stackbench::bench::wood {
namespace {

using Q = Quantity;

std::string span_setting(const AnalyserKind& kind) {
    return fmt::format("analysers.{}.span", kind.name);
}

class FlueTrial : public WoodTrial {
public:
    FlueTrial(const Settings& settings, const Plan& plan, std::uint64_t seed) : WoodTrial(settings, plan, seed) {
        add_trains(heater_.fire.flue);
        const double tracer_m3_s = settings.number("tracer.flow"),
                     response_s = settings.number("analysers.response_time");
        plant_->add<models::Tracer>(heater_.fire.flue, trains_.front().probe(), tracer_m3_s,
                                    settings.number("tracer.concentration"), standard_mol_m3(settings));
        plant_->add<models::Sensor>(models::SensorDesign::transmitter("tracer_flow", "The tracer's flow meter",
                                                                      "tracer", Quantity::flow, 0, 2 * tracer_m3_s));
        std::vector<AnalyserOrders> analysers;
        for (const AnalyserKind& kind : kFlueAnalysers) {
            analysers.push_back({kind.name, settings.number(span_setting(kind))});
            plant_->add<models::GasAnalyser>(
                models::AnalyserDesign{kind.name, fmt::format("{} in the dry flue gas", kind.gas), kind.quantity,
                                       analysers.back().span, response_s, settings.number("analysers.line_loss"),
                                       settings.number("analysers.drift"), settings.number("analysers.nonlinearity")});
        }

        BurnOrders orders = burn_orders();
        orders.spare_filters = static_cast<int>(settings.number("run.spare_filters"));
        orders.filter_change_s = settings.number("run.filter_change");
        auto crew = std::make_unique<FlueCrew>(plant_->board, flue_form(), orders, analysers, response_s);
        crew->sheet.fields.set("stack.diameter", models::WoodFire::kFlueDiameter_m);
        brief(std::move(crew), "flue",
              {{"tracer_flow_m3_min", 60 * tracer_m3_s},
               {"tracer_fraction", settings.number("tracer.concentration")},
               {"so2_span_ppm", 1e6 * settings.number("analysers.so2.span")},
               {"dry_molar_mass_g_mol", 29.7}});
        copy_to_sheet({"run.flow_by", "tracer.flow", "tracer.concentration"});
    }
};

class Method5H : public WoodMethod {
public:
    std::string id() const override { return "5H"; }
    std::string title() const override { return "Particulate matter from wood heaters, in the stack"; }
    std::vector<std::string> phases() const override { return FlueCrew::phases(); }
    SheetForm sheet_form() const override { return flue_form(); }
    Reduction reduce(const Sheet& sheet) const override { return reduce_flue(sheet); }

    Catalogue settings() const override {
        Catalogue all = heater_test_settings();
        entry(all, "judge.bias_limit").preset = "20 %";
        append(
            all,
            {{"tracer.flow", Q::flow, "60 ml/min", "1 ml/min", "20 L/min", "Injection gas, at the standard state"},
             {"tracer.concentration", Q::fraction, "100 %", "2 %", "100 %", "SO2 in the injection gas"},
             {"analysers.response_time", Q::time, "30 s", "2 s", "5 min", "Time to 95 % of a step at the probe"},
             {"analysers.line_loss", Q::fraction, "1 %", "0 %", "50 %", "Share of each gas that its line takes up"},
             {"analysers.drift", Q::fraction, "0.2 %", "-50 %", "50 %", "Change of each analyser's gain in an hour"},
             {"analysers.nonlinearity", Q::fraction, "0.4 %", "-10 %", "10 %",
              "Each analyser's error at mid-range, as a share of its span"},
             flow_choice(),
             whole_number("run.spare_filters", "1", 0, 3,
                          "How often the crew will change a filter; the method allows once"),
             {"run.filter_change", Q::time, "4 min", "10 s", "15 min", "Time to fit a filter, after its leak check"}});
        for (const AnalyserKind& kind : kFlueAnalysers) {
            all.push_back({span_setting(kind), kind.quantity, kind.usual_span, kind.least_span, kind.most_span,
                           fmt::format("Top of the {} analyser's range", kind.gas)});
        }
        return all;
    }

    Plan plan(const Settings& settings) const override {
        Plan plan = plan_burn(settings, 0.15 * equations::kCfm, 0.1);
        Figures& figures = plan.figures;
        const double tracer_m3_h = 3600 * settings.number("tracer.flow") * settings.number("tracer.concentration");
        const double first_m3_h = figures.get("first_flue_flow_std_m3_h");
        const double most_so2 = tracer_m3_h / figures.get("least_flue_flow_std_m3_h");
        figures.set("first_so2_ppm", 1e6 * tracer_m3_h / first_m3_h);
        figures.set("least_so2_ppm", 1e6 * tracer_m3_h / figures.get("most_flue_flow_std_m3_h"));
        figures.set("most_so2_ppm", 1e6 * most_so2);
        figures.set("most_sample_rate_m3_min",
                    figures.get("sample_rate_m3_min") * figures.get("most_flue_flow_std_m3_h") / first_m3_h);
        const double span = settings.number("analysers.so2.span");
        if (most_so2 > 0.95 * span || figures.get("least_so2_ppm") < 1e6 * 0.02 * span) {
            plan.warnings.push_back(
                fmt::format("the tracer will run from {:.0f} to {:.0f} ppm, which does not suit an "
                            "analyser of {:.0f} ppm; change tracer.flow",
                            figures.get("least_so2_ppm"), 1e6 * most_so2, 1e6 * span));
        }
        return plan;
    }

    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override {
        return std::make_unique<FlueTrial>(settings, plan, seed);
    }

    std::vector<std::string> criterion_ids() const override {
        return {"proportional_rate",  "sample_rate",    "tracer_range",
                "leak_rate",          "leak_vacuum",    "filter_temp",
                "backup_filter_temp", "exit_temp",      "analyser_calibration",
                "analyser_bias",      "analyser_drift", "component_changes",
                "change_time",        "fuel_burnt",     "interval"};
    }

    std::vector<std::string> measured_keys() const override {
        std::vector<std::string> keys{"carbon_flow_std_m3_h", "tracer_flow_std_m3_h"};
        for (const auto& more : {burn_keys(), sample_keys("")}) keys.insert(keys.end(), more.begin(), more.end());
        return keys;
    }
};

const Enrolment kMethod5H{std::make_unique<Method5H>()};

}  // namespace
}  // namespace stackbench::bench::wood
