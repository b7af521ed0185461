// CTM-039's arithmetic for the cyclone head, in SI. Like all of the methods' equations it shares nothing with the
// models.
#pragma once

#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench::sizing {

// The method's empirical constants hold in its own units.
inline constexpr double kInchHg_pa = 3386.389, kInchWater_pa = 249.0889, kRankine_k = 1 / 1.8, kFoot_m = 0.3048;

/// Table 2.
inline constexpr double kLeastCutOne_m = 9e-6, kMostCutOne_m = 11e-6, kLeastCutFour_m = 2.25e-6,
                        kMostCutFour_m = 2.75e-6;
inline constexpr double kLeastIsokinetic = 0.8, kMostIsokinetic = 1.2;  ///< 1.10
inline constexpr double kLeastDwell_s = 120;                            ///< 8.6.2.2
inline constexpr double kLeastDuct_m = 18 * equations::kInch;           ///< 8.2.2
inline constexpr double kMostNullAngle_deg = 20;                        ///< 8.2.3
inline constexpr double kHottestStack_k = 698.15;                       ///< 6.1.1.1

struct FlueGas {
    double temperature_k, pressure_pa;  ///< Eq. 4
    double o2, co2;                     ///< of the dry gas
    double moisture;

    equations::StackGas stack() const;  ///< Eqs. 1 and 36
    double wet_kg_mol() const;          ///< Eqs. 2 and 37
    double viscosity_pa_s() const;      ///< Eq. 3
    /// Eqs. 5 and 48.
    double cunningham(double diameter_m) const;
};

/// Flows are actual and wet, at the stack's state.
double reynolds(const FlueGas& gas, double flow_m3_s);    ///< Eq. 9
double cut_one_m(const FlueGas& gas, double flow_m3_s);   ///< Eq. 45
double cut_four_m(const FlueGas& gas, double flow_m3_s);  ///< Eqs. 46 to 52

/// The flows at which the head's cut sizes are within Table 2, and the one to aim at.
struct FlowZone {
    double least_m3_s, target_m3_s, most_m3_s;
};
/// Eqs. 5 to 10, with the check of 8.3.1.
FlowZone overlap_zone(const FlueGas& gas);
/// Cyclone IV alone: Eqs. 46 and 47, solved for 2.75, 2.5 and 2.25 um.
FlowZone fine_zone(const FlueGas& gas);

/// Eq. 17 in a duct of up to 24 in, and zero in a larger one (8.6.3).
double blockage_factor(double area_m2);
/// Eqs. 16 and 18: a head of the preliminary traverse, as the cyclone head's own pitot will read it.
double adjusted_head_pa(double surveyed_pa, double survey_coefficient, double head_coefficient, double blockage);
double ideal_nozzle_m(double flow_m3_s, double velocity_m_s);   ///< Eq. 19
double nozzle_velocity_m_s(double flow_m3_s, double nozzle_m);  ///< Eqs. 20 and 21

struct HeadWindow {
    double least_pa, most_pa;

    bool holds(double head_pa) const { return head_pa >= least_pa && head_pa <= most_pa; }
};
/// Eqs. 22 to 29: the velocity heads that a nozzle serves.
HeadWindow head_window(const FlueGas& gas, double flow_m3_s, double nozzle_m, double pitot_coefficient);

/// Eqs. 30 and 31: `base_s` times the ratio of two roots of velocity heads. It is rounded to 15 s (8.6.2), unless the
/// mean time at a point, `mean_s`, is under a minute.
double weighted_dwell_s(double base_s, double root_ratio, double mean_s);

}  // namespace stackbench::bench::sizing
