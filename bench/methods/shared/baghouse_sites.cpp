#include "bench/methods/shared/baghouse_sites.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bench/methods/shared/isokinetic_trial.hpp"
#include "bench/methods/shared/traverse.hpp"
#include "models/baghouse.hpp"
#include "models/pitot.hpp"
#include "models/sensor.hpp"

namespace stackbench::bench {
namespace {

constexpr int kMostRunPoints = 1000;  // the range of the cue `point`

int site_count(const Settings& settings) {
    return static_cast<int>(settings.number("stack.sites"));
}

/// Counted from 0, and spread evenly over all that there are.
std::vector<std::size_t> sampled_sites(const Settings& settings) {
    const int sites = site_count(settings),
              sampled = static_cast<int>(settings.number_or("run.sites", least_sites(sites)));
    if (sampled > sites)
        throw InputError(settings.place("run.sites"),
                         fmt::format("{} sites to sample, but stack.sites is {}", sampled, sites));
    std::vector<std::size_t> chosen(static_cast<std::size_t>(sampled));
    for (std::size_t i = 0; i < chosen.size(); ++i) chosen[i] = i * static_cast<std::size_t>(sites) / chosen.size();
    return chosen;
}

std::vector<double> site_factors(const Settings& settings, const std::string& name) {
    std::vector<double> factors = settings.list(name);
    const auto sites = static_cast<std::size_t>(site_count(settings));
    if (!factors.empty() && factors.size() != sites)
        throw InputError(settings.place(name), fmt::format("{} values for {} sites", factors.size(), sites));
    factors.resize(sites, 1);
    return factors;
}

double flow_shares(const Settings& settings) {
    const std::vector<double> speeds = site_factors(settings, "stack.site_velocities");
    return std::accumulate(speeds.begin(), speeds.end(), 0.0);
}

class InletFlowTrial : public IsokineticTrial {
public:
    InletFlowTrial(const IsokineticMethod& method, const Settings& settings, const Plan& plan, std::uint64_t seed)
        : IsokineticTrial(method, settings, plan, seed),
          design_{plan.figures.get("area_m2"), models::circle_area(plan.figures.get("inlet_diameter_m")),
                  settings.number("inlet.static_pressure"), settings.number("inlet.dilution"),
                  settings.number("inlet.wall_cooling")},
          baghouse_(plant_->add<models::Baghouse>(stack_, design_)),
          air_k_(settings.number("ambient.temperature")) {}

    void set_up() override {
        orders_.pitot_column = "inlet_dp";
        plant_->add<models::Sensor>(
            models::SensorDesign::thermocouple("inlet_temp", "Gas temperature in the inlet duct", "pitot", 1));
        IsokineticTrial::set_up();
        drop_faults(*plant_, {"swirl"});
        crew_->log().add("inlet_temp", "inlet_temp");
        inlet_temp_ = crew_->signal("inlet_temp");
    }

private:
    const models::Stream& pitot_stream() override { return baghouse_.inlet(); }
    std::string program() const override { return "baghouse"; }

    double velocity_m_s(const equations::StackGas& outlet, double root_dp) const override {
        equations::StackGas inlet = outlet;
        inlet.temperature_k = crew_->read(inlet_temp_);
        inlet.pressure_pa = barometer_pa() + design_.inlet_static_pa;
        const double inlet_m3_s = inlet.velocity_m_s(pitot_coefficient_, root_dp) * design_.inlet_m2;
        return (inlet_m3_s + dilution_flow_m3_s(inlet_m3_s, inlet.temperature_k, outlet.temperature_k, air_k_)) /
               design_.outlet_m2;
    }

    void type_in() override {
        IsokineticTrial::type_in();
        type("pitot_dp_pa", models::pitot_head_pa(baghouse_.inlet(), pitot_coefficient_));
        type("inlet_temperature_k", baghouse_.inlet().gas.temperature_k);
        type("inlet_static_pressure_pa", design_.inlet_static_pa);
        type("inlet_area_m2", design_.inlet_m2);
        type("outlet_area_m2", design_.outlet_m2);
        type("ambient_temperature_k", air_k_);
        crew_->sheet.fields.set("inlet.area", design_.inlet_m2);
        crew_->sheet.fields.set("inlet.static_pressure", design_.inlet_static_pa);
    }

    const models::BaghouseDesign design_;
    const models::Baghouse& baghouse_;
    double air_k_;
    int inlet_temp_ = -1;
};

}  // namespace

int least_sites(int sites) {
    return std::min(sites, std::max(12, (sites + 1) / 2));
}

int least_run_points(int sampled_sites, int method_1_points) {
    if (method_1_points > 0 && sampled_sites == 1) return method_1_points;
    if (method_1_points > 0 && method_1_points < 12 && sampled_sites == 2) return 2 * method_1_points;
    return std::max(24, 8 * sampled_sites);
}

double dilution_flow_m3_s(double inlet_m3_s, double inlet_k, double outlet_k, double air_k) {
    return outlet_k - air_k > 5 ? inlet_m3_s * std::max(inlet_k - outlet_k, 0.0) / (outlet_k - air_k) : 0;
}

Plan survey_sites(const Settings& settings, double nozzle_m) {
    const std::vector<std::size_t> sites = sampled_sites(settings);
    const auto count = static_cast<int>(sites.size());
    const Duct duct = read_duct(settings);
    const int in_all =
        least_run_points(count, settings.flag("stack.meets_method_1") ? least_points(duct, kForever, kForever) : 0);
    const int least = (in_all + count - 1) / count;
    const std::vector<int> grids =
        duct.round ? std::vector<int>{8, 12, 16, 20, 24} : std::vector<int>{9, 12, 16, 20, 25};
    Value each = settings.all().at("run.site_points");
    if (std::isnan(each.number)) each = {static_cast<double>(*std::lower_bound(grids.begin(), grids.end(), least))};

    Settings one_site = settings;
    one_site.set("run.points", each);
    const double in_run = each.number * count;
    if (in_run > kMostRunPoints)
        throw InputError(settings.place("run.site_points"),
                         fmt::format("{} points are too many for one run; the most is {}", in_run, kMostRunPoints));
    if (!settings.given("run.duration"))
        one_site.set("run.duration", std::max(settings.number("run.duration"), 120 * in_run));
    const Plan site = survey_stack(one_site, nozzle_m);
    Plan plan = site;
    plan.points.clear();
    for (const std::size_t number : sites) {
        for (TraversePoint point : site.points) {
            point.port.insert(0, std::to_string(number + 1));
            point.label.insert(0, std::to_string(number + 1));
            point.dwell_s /= count;
            point.pitot_dp_pa *= std::pow(
                site_factors(settings, "stack.site_velocities")[number] * site_count(settings) / flow_shares(settings),
                2);
            plan.points.push_back(point);
        }
    }
    plan.figures.set("area_m2", duct.area_m2() * site_count(settings));
    plan.figures.set("sites", count);
    site_factors(settings, "stack.site_dust");  // to have a wrong count found while planning
    if (each.number < least)
        plan.warnings.push_back(
            fmt::format("Method 5D asks for at least {} points at each site here, not {}", least, each.number));
    return plan;
}

void join_sites(const Settings& settings, models::StackConditions& conditions, std::vector<models::Spot>& spots) {
    const std::vector<double> speeds = site_factors(settings, "stack.site_velocities"),
                              dusts = site_factors(settings, "stack.site_dust");
    const double flow = flow_shares(settings),
                 dust = std::inner_product(speeds.begin(), speeds.end(), dusts.begin(), 0.0) / flow;
    const std::vector<std::size_t> sites = sampled_sites(settings);
    conditions.area_m2 *= site_count(settings);
    for (std::size_t i = 0; i < spots.size(); ++i) {
        const std::size_t site = sites[i * sites.size() / spots.size()];
        spots[i].velocity *= speeds[site] * site_count(settings) / flow;
        spots[i].dust *= dusts[site] / dust;
    }
}

std::unique_ptr<Trial> inlet_flow_trial(const IsokineticMethod& method, const Settings& settings, const Plan& plan,
                                        std::uint64_t seed) {
    auto trial = std::make_unique<InletFlowTrial>(method, settings, plan, seed);
    trial->set_up();
    return trial;
}

}  // namespace stackbench::bench
