#include "models/residence_chamber.hpp"

#include <algorithm>
#include <cmath>

#include "models/condensables.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates for a steel tube with a lagged outside.
constexpr double kChamber_j_k = 900, kChamberLoss_w_k = 1, kGasToChamber_w_k = 1.2;
constexpr double kChamber_pa_s_m3 = 8000;  // 30 Pa at 8 cfm
constexpr double kJetLoss = 0.02;          // of particles of any size, thrown on the cone by the air's jets
constexpr double kFogToWall = 0.5;         // of the water that condenses; the rest goes on to the filter

}  // namespace

ResidenceChamber::ResidenceChamber(Plant& plant, const std::string& part_name)
    : Part(part_name, "chamber"), plant_(plant), gas_k_(plant.ambient.temperature_k) {
    law = FlowLaw::loss(plant.air.gas(), 0, circle_area(kBore_m), kChamber_pa_s_m3);
    plant.enrol(wall_, kChamber_j_k);
    plant.board.truth(name + "_temp", Quantity::temperature, "Temperature of the mixed gas leaving the chamber",
                      &gas_k_);
    plant.board.truth(name + "_water", Quantity::mass, "Liquid water on the chamber's walls", &water_kg_);
}

void ResidenceChamber::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    wall_.touch(plant_.ambient.temperature_k, kChamberLoss_w_k);
    const double carried_w_k = parcel.gas_mol() * kGasHeatCapacity / dt_s;
    if (carried_w_k <= 0) return;
    wall_.exchange(parcel, -std::expm1(-kGasToChamber_w_k / carried_w_k), dt_s);
    condense(parcel, dt_s);
    deposit(parcel, dt_s);
    gas_k_ = parcel.temperature_k;
}

// Fog warms the gas in which it forms, so less forms than the excess over saturation; by Clausius and Clapeyron the
// saturating amount rises by L / (R T^2) of itself for each kelvin. A wet wall dries as fast as it passes heat.
void ResidenceChamber::condense(Parcel& parcel, double dt_s) {
    const double saturating_mol = parcel.dry_mol() * saturation_ratio(parcel.temperature_k, to->pressure_pa);
    const double k_per_mol = kEvaporationHeat / (parcel.gas_mol() * kGasHeatCapacity);
    const double relief =
        1 + k_per_mol * saturating_mol * kEvaporationHeat / (kGasConstant * square(parcel.temperature_k));
    const double fog_mol = std::max((parcel[kVapour] - saturating_mol) / relief, -parcel[kLiquid]);
    parcel[kVapour] -= fog_mol;
    parcel[kLiquid] += fog_mol;
    parcel.temperature_k += fog_mol * k_per_mol;
    parcel.pass(kLiquid, kFogToWall, kept);

    const double contact = std::min(kGasToChamber_w_k * dt_s * k_per_mol / kEvaporationHeat, 1.0);
    const double dried_mol = std::clamp(contact * (saturating_mol - parcel[kVapour]) / relief, 0.0, kept[kLiquid]);
    kept[kLiquid] -= dried_mol;
    parcel[kVapour] += dried_mol;
    wall_.heat(-dried_mol * kEvaporationHeat / dt_s);
    water_kg_ = kept[kLiquid] * kWaterMolarMass;
    wettest_kg_ = std::max(wettest_kg_, water_kg_);
}

void ResidenceChamber::deposit(Parcel& parcel, double dt_s) {
    const double wet_mol_s = parcel.gas_mol() / dt_s;
    if (std::abs(wet_mol_s - loss_for_mol_s_) > 0.05 * wet_mol_s) {  // only moves dust between rinse and filter
        loss_for_mol_s_ = wet_mol_s;
        const Gas gas = parcel.gas(to->pressure_pa);
        const double speed_m_s = wet_mol_s / (gas.molar_density() * circle_area(kBore_m));
        const PerBin& relaxation_s = relaxation_.in(gas);
        const TubeFlow tube{kLength_m, kBore_m, speed_m_s,
                            gas.density() * speed_m_s * kBore_m / relaxation_.viscosity_pa_s()};
        for (std::size_t bin = 0; bin < kDustBins; ++bin) {
            loss_[bin] = 1 - (1 - kJetLoss) * tube_penetration(tube, relaxation_s[bin]);
        }
    }
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel.pass(kDust + bin, loss_[bin], kept);
    catch_condensed(parcel, to->pressure_pa, kJetLoss, kept);
}

}  // namespace stackbench::models
