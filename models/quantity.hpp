// The kinds of number in the bench. Every value is held in SI; its kind says which units may spell it.
#pragma once

#include <limits>

namespace stackbench {

inline constexpr double kNone = std::numeric_limits<double>::quiet_NaN();  ///< not given, or not recorded
inline constexpr double kForever = std::numeric_limits<double>::infinity();

/// Kinds on one line share a dimension, and so accept the same units; they differ in the unit that people read.
// clang-format off
enum class Quantity {
    number,                                  // no unit
    fraction, trace_fraction,                // 1: %, ppm
    time,                                    // s
    angle,                                   // rad
    length, bore, particle_size,             // m: m or in, mm or in, um
    area,                                    // m2
    volume, liquid_volume,                   // m3: m3 or ft3, ml
    velocity,                                // m/s
    flow, stack_flow,                        // m3/s: L/min or cfm, m3/h or cfm
    temperature,                             // K
    temperature_change,                      // K, with no offset between scales
    pressure, head,                          // Pa: mmHg or inHg, mmH2O or inH2O
    mass, small_mass, large_mass,            // kg: g, mg, kg or lb
    concentration, density,                  // kg/m3: mg/dscm or gr/dscf (also mg/L), g/ml
    mass_rate, large_mass_rate,              // kg/s: g/h or lb/h, kg/h or lb/h
    molar_mass,                              // kg/mol
    power,                                   // W
    voltage,                                 // V
    current,                                 // A
};
// clang-format on

/// The unit in which a signal reaches controllers and trace files: SI, except degC, %, ppm, mV and mA.
struct SignalUnit {
    const char* name;
    double scale = 1;
    double offset = 0;

    double from_si(double si) const { return si * scale + offset; }
    double to_si(double value) const { return (value - offset) / scale; }
};

SignalUnit signal_unit(Quantity quantity);

}  // namespace stackbench
