// The place where a test is made: its settings, the models that they build, and the truth about its stack.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "bench/input/settings.hpp"
#include "bench/methods/results.hpp"
#include "models/plant.hpp"
#include "models/stack.hpp"

namespace stackbench::bench {

/// `standard`, `ambient`, `run.step`, `run.record_interval` and `judge`: what every method has.
Catalogue common_settings();
/// The `stack` section, with `run.points` and `run.duration`.
Catalogue stack_settings();

/// The surroundings, the crew's cues, the barometer, the output `advance`, and the faults of the controller's port.
std::unique_ptr<models::Plant> make_plant(const Settings& settings, std::uint64_t seed);

/// For faults that mean nothing on a train, or that nothing on it could show.
void drop_faults(models::Plant& plant, const std::vector<std::string>& names);

/// Alters a stack that its settings describe, before it is built.
using StackChange = std::function<void(models::StackConditions&, std::vector<models::Spot>&)>;
/// Throws InputError where the stack's settings contradict each other.
models::Stack& add_stack(models::Plant& plant, const Settings& settings, const std::vector<TraversePoint>& points,
                         const StackChange& change = {});
/// The S-type pitot and the stack's thermocouple, with their sensors.
void add_pitot(models::Plant& plant, const models::Stream& stream, double coefficient);

/// The Method 1 points, with equal dwell times and the readings of a preliminary traverse, which is made before time
/// zero. Gives the figures `duration_s`, `area_m2`, `pitot_dp_pa` (from the mean root), `stack_temp_c`,
/// `static_pressure_pa`, `moisture_pct` (the crew's estimate) and `null_angle_deg`. Throws InputError.
Plan survey_stack(const Settings& settings, double nozzle_m);

/// `moisture_pct`, `velocity_m_s` and `flow_std_m3_h` of the whole stack while it was sampled.
void add_stack_truth(const models::Stack& stack, const Settings& settings, Figures& truth);
/// `gas_balance_pct`, `water_balance_pct` and `dust_balance_pct`: what the simulation cannot account for.
void add_balance_truth(const models::Plant& plant, Figures& truth);
/// The dust in a parcel and what condenses from it at a temperature, in mg for each dry standard cubic metre.
double filterable_mg_m3(const models::Parcel& parcel, double temperature_k, const Settings& settings);
/// The dust and the condensed matter themselves, for the whole parcel.
models::Parcel filterable(models::Parcel parcel, double temperature_k, const Settings& settings);
/// A mass that a parcel carries, in mg for each dry standard cubic metre.
double in_mg_m3(double mass_kg, const models::Parcel& parcel, const Settings& settings);
double standard_mol_m3(const Settings& settings);

}  // namespace stackbench::bench
