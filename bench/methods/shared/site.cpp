#include "bench/methods/shared/site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bench/crew/crew.hpp"
#include "bench/methods/shared/traverse.hpp"
#include "models/condensables.hpp"
#include "models/pitot.hpp"
#include "models/sensor.hpp"
#include "sim/controller_port.hpp"

namespace stackbench::bench {
namespace {

using models::SensorDesign;

constexpr double kSlowestFlow_m_s = 0.1;
constexpr double kLowHead_pa = 0.05 * models::kInchWater;  // Method 2 then asks for a more sensitive gauge

models::Ambient ambient_of(const Settings& settings) {
    return {settings.number("ambient.pressure"), settings.number("ambient.temperature"),
            settings.number("ambient.humidity")};
}

double static_pressure_pa(const Settings& settings) {
    if (!settings.given("stack.pressure")) return settings.number("stack.static_pressure");
    if (settings.given("stack.static_pressure")) {
        throw InputError(settings.place("stack.pressure"), "give either pressure or static_pressure, not both");
    }
    const double static_pa = settings.number("stack.pressure") - settings.number("ambient.pressure");
    if (std::abs(static_pa) > 60 * models::kInchWater) {
        throw InputError(settings.place("stack.pressure"),
                         "this is more than 60 inH2O from ambient.pressure; give the site's barometric pressure there");
    }
    return static_pa;
}

/// The mean that is given, or else the mean of the values given point by point.
double mean_of(const Settings& settings, const std::string& mean, const std::string& by_point, std::size_t points) {
    const std::vector<double> values = settings.list(by_point);
    if (!values.empty() && values.size() != points) {
        throw InputError(settings.place(by_point),
                         fmt::format("{} values for {} traverse points", values.size(), points));
    }
    if (values.empty() || settings.given(mean)) return settings.number(mean);
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(points);
}

int point_count(const Settings& settings, const Duct& duct, std::vector<std::string>& warnings) {
    const int least = settings.has("stack.upstream_diameters")
                          ? least_points(duct, settings.number("stack.upstream_diameters"),
                                         settings.number("stack.downstream_diameters"))
                          : 0;
    std::string source = "run.points";
    int count = static_cast<int>(settings.number_or(source, 0));
    for (const char* list : {"stack.profile.velocities", "stack.profile.temperatures"}) {
        if (count != 0 || settings.list(list).empty()) continue;
        count = static_cast<int>(settings.list(list).size());
        source = list;
    }
    if (count == 0) return std::max(least, least_points(duct, kForever, kForever));
    if (duct.round && count % 4 != 0) {
        throw InputError(settings.place(source),
                         fmt::format("a round stack takes a multiple of 4 points (Method 1), not {}", count));
    }
    if (count < least)
        warnings.push_back(fmt::format("Method 1 asks for at least {} points here, not {}", least, count));
    return count;
}

}  // namespace

double standard_mol_m3(const Settings& settings) {
    return settings.number("standard.pressure") / (models::kGasConstant * settings.number("standard.temperature"));
}

std::unique_ptr<models::Plant> make_plant(const Settings& settings, std::uint64_t seed) {
    auto plant = std::make_unique<models::Plant>(ambient_of(settings), seed, 10 * settings.number("run.step"));
    enrol_cues(*plant);
    plant->board.add(models::Signal{"advance", models::Role::output, Quantity::number,
                                    "Claim it to time the points: each rise to 1 moves the probe on", plant->cell(), 0,
                                    1});
    auto& barometer = plant->add<models::Sensor>(
        SensorDesign::transmitter("barometric", "Barometric pressure", "meter", Quantity::pressure, 50e3, 110e3, 1));
    plant->board
        .add(models::Fault{"wrong_barometer",
                           "",
                           "crew",
                           "The barometric pressure is entered this much too high",
                           {Quantity::pressure, models::kInchHg, -30e3, 30e3},
                           {"barometric", models::Effect::raises},
                           barometer.entry_error()})
        .from_outset = true;
    plant->board.truth("cold_junction_temp", Quantity::temperature, "Temperature of the console's terminal block",
                       &plant->ambient.temperature_k);
    plant->add<models::Sensor>(SensorDesign::transmitter("cold_junction_temp",
                                                         "Temperature of the thermocouples' terminal block", "meter",
                                                         Quantity::temperature, 233.15, 358.15));
    sim::enrol_port_faults(*plant);
    return plant;
}

void drop_faults(models::Plant& plant, const std::vector<std::string>& names) {
    std::vector<models::Fault>& faults = plant.board.edit_faults();
    const auto named = [&](const models::Fault& fault) { return std::count(names.begin(), names.end(), fault.name); };
    faults.erase(std::remove_if(faults.begin(), faults.end(), named), faults.end());
}

models::Stack& add_stack(models::Plant& plant, const Settings& settings, const std::vector<TraversePoint>& points,
                         const StackChange& change) {
    const Duct duct = read_duct(settings);
    models::StackConditions gas;
    gas.area_m2 = duct.area_m2();
    gas.velocity_m_s = mean_of(settings, "stack.velocity", "stack.profile.velocities", points.size());
    gas.temperature_k = mean_of(settings, "stack.temperature", "stack.profile.temperatures", points.size());
    gas.static_pressure_pa = static_pressure_pa(settings);
    gas.moisture = settings.number("stack.moisture");
    gas.o2 = settings.number("stack.o2");
    gas.co2 = settings.number("stack.co2");
    gas.turbulence = settings.number("stack.turbulence");
    gas.swirl_rad = settings.number("stack.swirl");
    gas.dust_kg_m3 = settings.number("stack.particulate.concentration");
    gas.mode = {settings.number("stack.particulate.mmd"), settings.number("stack.particulate.gsd")};
    gas.second_mode = {settings.number("stack.particulate.second.mmd"),
                       settings.number("stack.particulate.second.gsd")};
    gas.second_share = settings.number("stack.particulate.second.share");
    gas.organics_kg_m3 = settings.number("stack.organics");
    if (settings.word("stack.volatility") == "oil") gas.volatility = models::kOilVolatility;
    gas.so3 = settings.number("stack.so3");
    gas.standard_mol_m3 = standard_mol_m3(settings);

    const models::Profile profile{duct.round,
                                  settings.number("stack.profile.exponent"),
                                  settings.number("stack.profile.skew"),
                                  settings.number("stack.profile.wall_cooling"),
                                  settings.number("stack.particulate.stratification"),
                                  settings.list("stack.profile.velocities"),
                                  settings.list("stack.profile.temperatures")};
    const std::vector<double>& listed = profile.velocities_m_s;
    if (gas.velocity_m_s < kSlowestFlow_m_s ||
        (!listed.empty() && std::accumulate(listed.begin(), listed.end(), 0.0) == 0)) {
        throw InputError(settings.place(listed.empty() ? "stack.velocity" : "stack.profile.velocities"),
                         "the stack must flow at 0.1 m/s or more when the test is planned; an event can stop it later");
    }
    std::vector<models::Position> positions;
    positions.reserve(points.size());
    for (const TraversePoint& point : points) positions.push_back({point.x, point.y, point.from_wall_m / duct.depth_m});
    std::vector<models::Spot> spots = models::spots_in(profile, positions);
    if (change) change(gas, spots);
    return plant.add<models::Stack>(gas, std::move(spots));
}

void add_pitot(models::Plant& plant, const models::Stream& stream, double coefficient) {
    plant.add<models::Pitot>("pitot", stream, coefficient);
    plant.add<models::Sensor>(
        SensorDesign::transmitter("pitot_dp", "Velocity head", "pitot", Quantity::head, 0, 10 * models::kInchWater));
    plant.add<models::Sensor>(SensorDesign::thermocouple("stack_temp", "Stack temperature at the probe", "pitot", 1));
}

Plan survey_stack(const Settings& settings, double nozzle_m) {
    Plan plan;
    const Duct duct = read_duct(settings);
    if (duct.area_m2() < 0.071) plan.warnings.emplace_back("Method 1 is for stacks of 12 in or 113 in2 and more");
    plan.points = lay_out_points(duct, point_count(settings, duct, plan.warnings), nozzle_m);
    models::Plant plant(ambient_of(settings), 0);
    const models::Stack& stack = add_stack(plant, settings, plan.points);

    const auto count = static_cast<double>(plan.points.size());
    double root_dp = 0, temperature_k = 0, null_angle_rad = 0;
    for (std::size_t i = 0; i < plan.points.size(); ++i) {
        const models::Stream stream = stack.survey(i + 1);
        TraversePoint& point = plan.points[i];
        point.dwell_s = settings.number("run.duration") / count;
        point.pitot_dp_pa = models::pitot_head_pa(stream, settings.number_or("train.pitot_coefficient", 0.84));
        point.temperature_k = stream.gas.temperature_k;
        point.null_angle_rad = stream.yaw_rad;
        root_dp += std::sqrt(point.pitot_dp_pa) / count;
        temperature_k += point.temperature_k / count;
        null_angle_rad += std::abs(point.null_angle_rad) / count;
    }
    const double vapour = stack.bulk().gas().vapour;
    plan.figures.set("duration_s", settings.number("run.duration"));
    plan.figures.set("area_m2", duct.area_m2());
    plan.figures.set("pitot_dp_pa", root_dp * root_dp);
    plan.figures.set("stack_temp_c", temperature_k - models::kIcePoint);
    plan.figures.set("static_pressure_pa", static_pressure_pa(settings));
    plan.figures.set("moisture_pct", 100 * settings.number_or("run.assumed_moisture", std::round(200 * vapour) / 200));
    plan.figures.set("null_angle_deg", null_angle_rad / models::kDegree);
    if (root_dp * root_dp < kLowHead_pa && settings.has("train.pitot_coefficient")) {
        plan.warnings.emplace_back(
            "the velocity head is under 0.05 inH2O, where Method 2 asks for a more sensitive gauge");
    }
    if (stack.bulk().contents[models::kLiquid] > 0) {
        plan.warnings.push_back(
            fmt::format("the gas is saturated at {:.1f} % moisture; the rest is droplets", 100 * vapour));
    }
    return plan;
}

void add_stack_truth(const models::Stack& stack, const Settings& settings, Figures& truth) {
    const models::StackTotals& totals = stack.totals();
    truth.set("moisture_pct", 100 * totals.emitted[models::kVapour] / totals.emitted.gas_mol());
    truth.set("velocity_m_s", totals.distance_m / totals.time_s);
    truth.set("flow_std_m3_h", totals.emitted.dry_mol() / standard_mol_m3(settings) / totals.time_s * 3600);
}

void add_balance_truth(const models::Plant& plant, Figures& truth) {
    const models::Balance balance = plant.network.balance();
    truth.set("gas_balance_pct", 100 * balance.gas);
    truth.set("water_balance_pct", 100 * balance.water);
    truth.set("dust_balance_pct", 100 * balance.matter);
}

models::Parcel filterable(models::Parcel parcel, double temperature_k, const Settings& settings) {
    models::Parcel condensed;
    parcel.temperature_k = temperature_k;
    models::catch_condensed(parcel, settings.number("ambient.pressure"), 1, condensed);
    for (std::size_t species = models::kDust; species < models::kSpecies; ++species) parcel.pass(species, 1, condensed);
    return condensed;
}

double in_mg_m3(double mass_kg, const models::Parcel& parcel, const Settings& settings) {
    return 1e6 * mass_kg / parcel.dry_mol() * standard_mol_m3(settings);
}

double filterable_mg_m3(const models::Parcel& parcel, double temperature_k, const Settings& settings) {
    return in_mg_m3(filterable(parcel, temperature_k, settings).matter_kg(), parcel, settings);
}

}  // namespace stackbench::bench
