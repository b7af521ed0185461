// How much of a parcel's organic matter and sulfuric acid is in droplets, and so can be filtered.
#pragma once

#include "models/parcel.hpp"

namespace stackbench::models {

using PerVolatility = std::array<double, kOrganicBins>;

inline constexpr double kAcidMolarMass = 0.098079;  // kg/mol of H2SO4

/// Mass shares for biomass smoke: May et al., J. Geophys. Res. 118 (2013). Recalled, not checked against the paper.
inline constexpr PerVolatility kSmokeVolatility{0.2, 0, 0.1, 0.1, 0.2, 0.1, 0.3};
/// The same for a mist of heavy oil: the engine-oil aerosol of Robinson et al., Science 315 (2007). Also recalled.
inline constexpr PerVolatility kOilVolatility{0.03, 0.06, 0.09, 0.14, 0.18, 0.3, 0.2};

/// The condensed share of each volatility bin, at equilibrium at the parcel's temperature.
PerVolatility condensed_organic_shares(const Parcel& parcel, double pressure_pa);
double condensed_acid_share(const Parcel& parcel, double pressure_pa);
double acid_dew_point_k(double water_pa, double acid_pa);

/// Moves `efficiency` of the condensed organics and acid to `kept`.
void catch_condensed(Parcel& parcel, double pressure_pa, double efficiency, Parcel& kept);

/// What is left of a catch after a time in a laboratory's oven: acid and organics evaporate into the air over it.
Parcel baked(Parcel caught, double temperature_k, double time_s);

}  // namespace stackbench::models
