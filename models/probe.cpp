#include "models/probe.hpp"

#include <cmath>

#include "models/condensables.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kThermophoresis = 0.7 * 0.55;  // Prandtl number times the coefficient for small particles
constexpr double kLinerFriction = 0.04;         // Darcy factor of a smooth tube near Re 3000

}  // namespace

Probe::Probe(Plant& plant, const std::string& part_name, const Stream& stream, const ProbeDesign& design)
    : Part(part_name, "tube"), plant_(plant), stream_(stream), design_(design) {
    plant.enrol(liner_, design.capacity_j_k);
    if (design.start_k > 0) liner_.temperature_k = design.start_k;
    if (design.heater_w > 0) heater_ = &plant.add<Heater>(name, design.heater_w);
    if (design.cooler_w_k > 0) cooler_ = &plant.add<Cooler>(name, design.cooler_w_k, design.coolant_k);
    plant.board.truth(name + "_temp", Quantity::temperature, "Temperature of the probe liner", &liner_.temperature_k);
}

void Probe::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    if (heater_ != nullptr) liner_.heat(heater_->take_power_w(dt_s));
    if (cooler_ != nullptr) cooler_->cool(liner_);
    liner_.touch(plant_.ambient.temperature_k, design_.loss_w_k);
    if (stream_.in_duct) liner_.touch(stream_.gas.temperature_k, design_.stack_w_k);
    const double carried_w_k = parcel.gas_mol() * kGasHeatCapacity / dt_s;
    if (carried_w_k <= 0) return;

    const double inlet_k = parcel.temperature_k;
    liner_.exchange(parcel, -std::expm1(-design_.transfer_w_k / carried_w_k), dt_s);
    liner_.heat(-parcel.settle_water(to->pressure_pa) * kEvaporationHeat / dt_s);  // condensate is swept along
    if (parcel.matter_kg() > 0) deposit(parcel, inlet_k, dt_s);
}

void Probe::deposit(Parcel& parcel, double inlet_k, double dt_s) {
    const Gas gas = parcel.gas(to->pressure_pa);
    const double speed_m_s = parcel.gas_mol() / (gas.molar_density() * circle_area(design_.bore_m) * dt_s);
    if (std::abs(speed_m_s - penetration_for_m_s_) > 0.05 * speed_m_s) {  // only moves dust between rinse and filter
        penetration_for_m_s_ = speed_m_s;
        const PerBin& relaxation_s = relaxation_.in(gas);
        const TubeFlow tube{design_.length_m, design_.bore_m, speed_m_s,
                            gas.density() * speed_m_s * design_.bore_m / relaxation_.viscosity_pa_s()};
        for (std::size_t bin = 0; bin < kDustBins; ++bin) penetration_[bin] = tube_penetration(tube, relaxation_s[bin]);
    }
    const double past_cold_wall = std::pow(std::min(parcel.temperature_k / inlet_k, 1.0), kThermophoresis);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) {
        parcel.pass(kDust + bin, 1 - penetration_[bin] * past_cold_wall, kept);
    }
    // Mist is too fine to settle or to be thrown out, but it too is driven to a cold wall.
    if (past_cold_wall < 1) catch_condensed(parcel, to->pressure_pa, 1 - past_cold_wall, kept);
}

void Probe::advance(double /*dt_s*/) {
    law =
        FlowLaw::loss(from->gas(), 1 + kLinerFriction * design_.length_m / design_.bore_m, circle_area(design_.bore_m));
}

}  // namespace stackbench::models
