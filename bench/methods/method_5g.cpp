// Method 5G: a wood heater's smoke, sampled after dilution in a tunnel.
#include <fmt/core.h>

#include "bench/crew/tunnel_crew.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/traverse.hpp"
#include "bench/methods/wood/burn_sheet.hpp"
#include "bench/methods/wood/tunnel_sheet.hpp"
#include "bench/methods/wood/wood_trial.hpp"
#include "models/pitot.hpp"
#include "models/sensor.hpp"
#include "models/smoke_tunnel.hpp"

namespace stackbench::bench::wood {
namespace {

using Q = Quantity;

class TunnelTrial : public WoodTrial {
public:
    TunnelTrial(const Settings& settings, const Plan& plan, std::uint64_t seed) : WoodTrial(settings, plan, seed) {
        using models::SensorDesign;
        const double diameter_m = settings.number("tunnel.diameter"), flow_m3_s = settings.number("tunnel.flow");
        const double coefficient = settings.number("train.pitot_coefficient");
        models::SmokeTunnelDesign design{diameter_m, settings.number_or("tunnel.blower_flow", 3 * flow_m3_s),
                                         settings.number("tunnel.hood_gap"), settings.number("tunnel.turbulence")};
        for (const TraversePoint& point : plan.points) design.traverse.push_back({point.x, point.y});
        design.standard_mol_m3 = standard_mol_m3(settings);
        const auto& tunnel = plant_->add<models::SmokeTunnel>(heater_.fire, design);
        plant_->add<models::Pitot>("pitot", tunnel.at_pitot(), coefficient).enrol_soot(*plant_, "pitot");
        plant_->add<models::Sensor>(SensorDesign::transmitter("pitot_dp", "Velocity head", "pitot", Quantity::head, 0,
                                                              0.5 * models::kInchWater));
        plant_->add<models::Sensor>(SensorDesign::thermocouple("tunnel_temp", "Tunnel temperature", "pitot", 1));
        add_trains(tunnel.flow());

        const double moisture = settings.number("run.assumed_moisture");
        const TunnelOrders orders{plan.points, equations::circle_area_m2(diameter_m), coefficient, moisture, flow_m3_s};
        auto crew = std::make_unique<TunnelCrew>(plant_->board, tunnel_form(), burn_orders(), orders);
        crew->sheet.fields.set("tunnel.moisture", moisture);
        const TrainOption option = train_option(settings);
        brief(std::move(crew),
              option == TrainOption::single ? "tunnel"
              : option == TrainOption::dual ? "tunnel_pair"
                                            : "tunnel_impingers",
              {{"pitot_coefficient", coefficient},
               {"tunnel_diameter_m", diameter_m},
               {"tunnel_flow_m3_min", 60 * flow_m3_s},
               {"moisture_fraction", moisture},
               {"dry_molar_mass_g_mol", 29}});
        copy_to_sheet({"train.option", "train.pitot_coefficient", "tunnel.diameter", "report.emission_limit"});
    }

private:
    void add_truth(const models::SmokeTotals& totals, Figures& truth) const override {
        truth.set("dilution_ratio", totals.duct_mol / totals.flue_mol);
    }
};

class Method5G : public WoodMethod {
public:
    std::string id() const override { return "5G"; }
    std::string title() const override { return "Particulate matter from wood heaters, in a dilution tunnel"; }
    std::vector<std::string> phases() const override { return TunnelCrew::phases(); }
    SheetForm sheet_form() const override { return tunnel_form(); }
    Reduction reduce(const Sheet& sheet) const override { return reduce_tunnel(sheet); }

    Catalogue settings() const override {
        Catalogue all = heater_test_settings();
        entry(all, "judge.bias_limit").preset = "10 %";
        append(all, tunnel_choices());
        append(all,
               {{"tunnel.diameter", Q::length, "6 in", "5.9 in", "12 in", "Inside diameter of the sampling section"},
                {"tunnel.flow", Q::stack_flow, "4 m3/min", "1 m3/min", "20 m3/min",
                 "Dry standard flow that the crew sets the damper for"},
                automatic({"tunnel.blower_flow", Q::stack_flow, "", "1 m3/min", "100 m3/min",
                           "The blower's flow with nothing in its way; auto is three times tunnel.flow"}),
                {"tunnel.hood_gap", Q::length, "0.1 m", "0 m", "0.8 m",
                 "From the top of the flue to the throat of the hood, before the crew adjusts it"},
                {"tunnel.turbulence", Q::fraction, "2 %", "0 %", "25 %", "Standard deviation of the local velocity"},
                {"run.assumed_moisture", Q::fraction, "4 %", "0 %", "30 %", "The tunnel's moisture, for its flow"}});
        return all;
    }

    Plan plan(const Settings& settings) const override {
        const bool dual = train_option(settings) == TrainOption::dual;
        Plan plan = plan_burn(settings, (dual ? 0.2 : 0.5) * equations::kCfm, dual ? 0.042 : 0.1);
        const double diameter_m = settings.number("tunnel.diameter"), flow_m3_s = settings.number("tunnel.flow");
        plan.points = lay_out_points({true, diameter_m, diameter_m}, 8, 0);  // four on each diameter (8.5.1)
        for (TraversePoint& point : plan.points) point.dwell_s = 15;

        const equations::StackGas gas{settings.number("ambient.temperature"), settings.number("ambient.pressure"),
                                      0.029, settings.number("run.assumed_moisture")};
        const auto standard = equations::StandardState::of(settings);
        const double velocity_m_s = flow_m3_s / gas.dry_flow_m3_s(1, equations::circle_area_m2(diameter_m), standard);
        const double root_dp = velocity_m_s / gas.velocity_m_s(settings.number("train.pitot_coefficient"), 1);
        const double rate_m3_s = plan.figures.get("sample_rate_m3_min") / 60;
        const double face_m_s =
            rate_m3_s / gas.dry_flow_m3_s(1, equations::circle_area_m2(plan.figures.get("filter_bore_m")), standard);
        plan.figures.set("flow_std_m3_h", 3600 * flow_m3_s);
        plan.figures.set("velocity_m_s", velocity_m_s);
        plan.figures.set("pitot_dp_pa", root_dp * root_dp);
        plan.figures.set("face_velocity_m_s", face_m_s);
        plan.figures.set("volume_std_m3", rate_m3_s * plan.figures.get("duration_s"));
        if (dual && face_m_s > 0.15) {
            plan.warnings.push_back(fmt::format(
                "the filters' face velocity will be {:.0f} mm/s; Method 5G, 16.2.1 allows 150", 1000 * face_m_s));
        }
        if (train_option(settings) == TrainOption::single && plan.figures.get("filter_bore_m") < 0.09) {
            plan.warnings.emplace_back("Method 5G, 7.1.1 asks for 100 mm filters in a single train");
        }
        if (root_dp * root_dp > 0.35 * models::kInchWater) {
            throw InputError(settings.place("tunnel.flow"),
                             "this flow would take the pitot beyond its 0.5 inH2O gauge; widen tunnel.diameter");
        }
        return plan;
    }

    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override {
        return std::make_unique<TunnelTrial>(settings, plan, seed);
    }

    std::vector<std::string> criterion_ids() const override {
        std::vector<std::string> ids{"backup_filter_temp", "dual_train",       "fuel_burnt",    "interval",
                                     "tunnel_flow",        "tunnel_velocity",  "induced_draft", "smoke_capture",
                                     "pitot_leak",         "component_changes"};
        for (const std::string prefix : {"", "b_"}) {
            for (const char* id :
                 {"proportional_rate", "leak_rate", "leak_vacuum", "filter_temp", "exit_temp", "face_velocity"}) {
                ids.push_back(prefix + id);
            }
        }
        return ids;
    }

    std::vector<std::string> measured_keys() const override {
        std::vector<std::string> keys{"emission_rate_adjusted_g_h", "a_emission_rate_g_h",    "b_emission_rate_g_h",
                                      "train_departure_pct",        "traverse_flow_std_m3_h", "pitot_factor"};
        for (const auto& more : {burn_keys(), sample_keys(""), sample_keys("b_")})
            keys.insert(keys.end(), more.begin(), more.end());
        return keys;
    }

    std::vector<std::string> truth_keys() const override {
        std::vector<std::string> keys = WoodMethod::truth_keys();
        keys.insert(keys.end(), {"dilution_ratio", "b_volume_std_m3", "b_catch_mg"});
        return keys;
    }
};

const Enrolment kMethod5G{std::make_unique<Method5G>()};

}  // namespace
}  // namespace stackbench::bench::wood
