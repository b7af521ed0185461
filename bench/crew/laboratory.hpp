// Recovery and weighing, with the errors that they bring.
#pragma once

#include "bench/input/settings.hpp"
#include "models/noise.hpp"

namespace stackbench::bench {

/// The `lab` section of a scenario.
Catalogue laboratory_settings();

class Laboratory {
public:
    Laboratory(const Settings& settings, models::Noise noise);

    /// A gain in weight on the analytical balance: the difference of two readings.
    double weigh(double gain_kg);
    /// The same on the field balance.
    double weigh_in_field(double gain_kg);

    /// Rinses out a deposit, dries the rinse and weighs it. The solvent leaves its own residue.
    double rinse(double deposit_kg);
    double rinse_volume_m3() const { return rinse_m3_; }
    /// Dries and weighs this much of the solvent alone.
    double blank(double volume_m3);

private:
    double gain_on(double gain_kg, double resolution_kg);

    models::Noise noise_;
    double resolution_kg_, field_resolution_kg_, recovery_, rinse_m3_, residue_kg_m3_;
};

}  // namespace stackbench::bench
