// The arithmetic of Methods 2 to 5, in SI. It shares nothing with the models: not even a constant.
#pragma once

#include <vector>

#include "bench/input/settings.hpp"

namespace stackbench::bench::equations {

inline constexpr double kGasConstant = 8.31446;      // J/(mol K)
inline constexpr double kWaterMolarMass = 0.018;     // kg/mol (Method 5, 12.1)
inline constexpr double kWaterDensity = 998.2;       // kg/m3 (Method 5, 12.1)
inline constexpr double kCfm = 0.028316846592 / 60;  // m3/s
inline constexpr double kInch = 0.0254;              // m

struct StandardState {
    double temperature_k = 293.15, pressure_pa = 101325;

    /// From `standard.temperature` and `standard.pressure`.
    static StandardState of(const Settings& settings);
    double moles_per_m3() const { return pressure_pa / (kGasConstant * temperature_k); }
    /// A volume or a flow, brought from its own state to this one (Eq. 5-1).
    double reduce(double volume, double pressure, double temperature) const {
        return volume * (temperature_k / temperature) * (pressure / pressure_pa);
    }
    /// Eq. 5-2, by weight.
    double vapour_m3(double water_kg) const { return water_kg / kWaterMolarMass / moles_per_m3(); }
};

double circle_area_m2(double diameter_m);

/// Method 3, Eq. 3-1.
double dry_molar_mass(double o2, double co2);
/// Method 2, Eq. 2-6.
double wet_molar_mass(double dry_kg_mol, double moisture);
/// The moisture of saturated gas, by the vapour pressure formula of Method 4, 12.2.5. At most 1.
double saturated_moisture(double temperature_k, double pressure_pa);

struct StackGas {
    double temperature_k, pressure_pa, dry_kg_mol, moisture;

    /// Method 2, Eq. 2-7. `root_dp` is the mean of the roots of the velocity heads in Pa.
    double velocity_m_s(double pitot_coefficient, double root_dp) const;
    /// Dry standard flow through an area at a velocity (Method 2, Eq. 2-8).
    double dry_flow_m3_s(double velocity, double area_m2, const StandardState& standard) const;
};

struct MeterBox {
    double orifice_dh_at_pa, temperature_k, pressure_pa;

    /// The flow at the meter for an orifice reading, from the definition of dH@ (Method 5, 9.2.1 and Eq. 5-15).
    double flow_m3_s(double root_dh, double dry_kg_mol) const;
    /// Its inverse.
    double orifice_pa(double flow, double dry_kg_mol) const;
};

/// The orifice reading that makes the nozzle isokinetic, for each unit of velocity head.
double k_factor(const StackGas& gas, const MeterBox& box, double nozzle_m, double pitot_coefficient);

/// The lesser of 0.00057 m3/min and 4 % of the mean rate (Method 5, 8.4.4).
double allowed_leak_m3_s(double meter_m3, double duration_s);

/// A mandatory leak check, and the sampling time since the one before.
struct LeakSpan {
    double rate_m3_s, duration_s;
};
/// Method 5, 12.3: case I with one span, case II with more.
double leak_corrected_m3(double meter_m3, const std::vector<LeakSpan>& spans, double allowed_m3_s);

/// Eqs. 5-4 and 5-5, held to `cap` of the solvent's weight (12.8). A blank that lost weight counts as none.
double wash_blank_kg(double residue_kg, double blank_m3, double wash_m3, double density_kg_m3, double cap);

/// 20.9 / (20.9 - %O2), which brings a concentration to zero excess air (Method 19). kNone for plain air.
double excess_air_factor(double o2);

}  // namespace stackbench::bench::equations
