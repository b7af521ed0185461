// CTM-039's arithmetic for the two venturis and the dilution air, in SI.
#pragma once

#include "bench/methods/sizing/cyclone_equations.hpp"

namespace stackbench::bench::sizing {

inline constexpr double kWarmestFilter_k = (85 + 459.67) * kRankine_k;  ///< 8.6
inline constexpr double kDampestAir = 0.5;                              ///< 8.6
inline constexpr double kLeastHeaterMargin_k = 10 * kRankine_k;         ///< 8.6

/// The gas at a venturi's inlet.
struct VenturiGas {
    double temperature_k, pressure_pa, wet_kg_mol, moisture;

    /// Eqs. 42 and 43: the dry standard flow in an actual one.
    double dry_std(double flow_m3_s, const equations::StandardState& standard) const {
        return standard.reduce(flow_m3_s * (1 - moisture), pressure_pa, temperature_k);
    }
};

/// A calibration. `k` and `n` are for acfm, in. H2O, degR and in. Hg, as a certificate gives them.
struct PowerCurve {
    double k, n;

    /// Eqs. 39 and 41.
    double flow_m3_s(double head_pa, const VenturiGas& gas) const;
    /// Eqs. 13 and 14, as the inverses of those, for a dry standard flow.
    double head_pa(double dry_std_m3_s, const VenturiGas& gas, const equations::StandardState& standard) const;
};

/// What the instruments of Table 4 show. Differences of pressure are in Pa.
struct DilutionReadings {
    double barometric_pa, exhaust_vacuum_pa, mix_dp_pa;
    double venturi_dp_pa, venturi_k;
    double dilution_dp_pa, dilution_k, dilution_rh;

    double exhaust_pa() const;                      ///< Eq. 32
    VenturiGas sample(const FlueGas& stack) const;  ///< Eqs. 33 and 37
    VenturiGas air() const;                         ///< Eqs. 34, 35 and 38
};

/// Eq. 35.
double humid_fraction(double relative_humidity, double temperature_k, double pressure_pa);
/// Eq. 11: the dry standard flow in an actual one at the cyclones.
double cyclone_dry_std(const FlueGas& gas, double flow_m3_s, const equations::StandardState& standard);
/// Eq. 12.
inline double dilution_air_std(double sample_std, double ratio) {
    return sample_std * (ratio - 1);
}
/// Eq. 44.
inline double dilution_ratio(double sample_std, double air_std) {
    return (sample_std + air_std) / sample_std;
}

/// The estimates in the notes to Eqs. 13 and 14, for planning.
VenturiGas planned_sample_gas(const FlueGas& stack, double barometric_pa);
VenturiGas planned_air(double ambient_k, double barometric_pa);

}  // namespace stackbench::bench::sizing
