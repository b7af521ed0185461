// Properties of moist flue gas, taken as ideal.
#pragma once

#include "models/constants.hpp"

namespace stackbench::models {

struct Gas {
    double temperature_k = kRoomTemperature;
    double pressure_pa = kAtmosphere;
    double o2 = 0.2095, co2 = 0.0004;  ///< mole fractions of the dry gas; the rest is atmospheric nitrogen
    double vapour = 0;                 ///< mole fraction of the wet gas

    double dry_molar_mass() const;
    double molar_mass() const { return dry_molar_mass() * (1 - vapour) + kWaterMolarMass * vapour; }
    double molar_density() const { return pressure_pa / (kGasConstant * temperature_k); }
    double density() const { return molar_density() * molar_mass(); }
    /// Cubic metres taken up by the wet gas that holds one mole of dry gas.
    double volume_per_dry_mol() const { return 1 / (molar_density() * (1 - vapour)); }
    double viscosity_pa_s() const;
    double mean_free_path_m(double viscosity_pa_s) const;
};

/// Over liquid water; above the critical point, the critical pressure.
double saturation_pressure_pa(double temperature_k);

/// Moles of vapour that saturate one mole of dry gas; very large where water boils.
double saturation_ratio(double temperature_k, double pressure_pa);

}  // namespace stackbench::models
