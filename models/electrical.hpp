// Readings as they are on the wire.
#pragma once

namespace stackbench::models {

/// The voltage of a type K thermocouple against a junction at 0 degC, by ITS-90, from -270 to 1372 degC.
double type_k_volts(double temperature_k);

// A 4-20 mA loop, with the levels of NAMUR NE 43.
inline constexpr double kLoopZero_a = 0.004, kLoopSpan_a = 0.016;
inline constexpr double kLoopLeast_a = 0.0038, kLoopMost_a = 0.0205;  ///< a sound transmitter saturates here
inline constexpr double kLoopOpen_a = 0, kLoopShort_a = 0.024;        ///< a short is held by the supply's limit

inline constexpr double kEncoderModulus = 65536;  ///< the pulse counter has 16 bits

// The converter spans these inputs.
inline constexpr double kAdcCounts = 65535;
inline constexpr double kAdcLoopTop_a = 0.025;
inline constexpr double kAdcThermocoupleBottom_v = -0.010, kAdcThermocoupleTop_v = 0.060;

/// Whole counts, held to the converter's range.
double adc_counts(double value, double bottom, double top);

}  // namespace stackbench::models
