// Physical constants and unit sizes, in SI.
#pragma once

namespace stackbench::models {

inline constexpr double kPi = 3.14159265358979323846;
inline constexpr double kGasConstant = 8.314462618;  // J/(mol K), exact in the SI
inline constexpr double kGravity = 9.80665;          // m/s2, standard
inline constexpr double kAtmosphere = 101325;        // Pa, standard
inline constexpr double kIcePoint = 273.15;          // K
inline constexpr double kRoomTemperature = 293.15;   // K; equipment is rated at 20 degC

inline constexpr double kWaterMolarMass = 0.018015;  // kg/mol
inline constexpr double kAirMolarMass = 0.028964;    // kg/mol, US Standard Atmosphere
inline constexpr double kWaterDensity = 998.2;       // kg/m3 at 20 degC
inline constexpr double kWaterHeatCapacity = 4184;   // J/(kg K) at 20 degC
inline constexpr double kEvaporationHeat = 44000;    // J/mol at 25 degC
inline constexpr double kMeltingHeat = 333.6e3;      // J/kg of ice
inline constexpr double kGasHeatCapacity = 30.5;     // J/(mol K); an estimate for flue gas from 0 to 400 degC

inline constexpr double kInchHg = 3386.389;          // Pa
inline constexpr double kInchWater = 249.0889;       // Pa
inline constexpr double kCfm = 0.028316846592 / 60;  // m3/s
inline constexpr double kDegree = kPi / 180;         // rad

/// Moles in a cubic metre at 20 degC and one atmosphere, the state at which equipment is rated.
inline constexpr double kRatedMolarDensity = kAtmosphere / (kGasConstant * kRoomTemperature);

constexpr double square(double x) {
    return x * x;
}

constexpr double circle_area(double diameter) {
    return kPi / 4 * diameter * diameter;
}

}  // namespace stackbench::models
