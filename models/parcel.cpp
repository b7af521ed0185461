#include "models/parcel.hpp"

#include <algorithm>

namespace stackbench::models {

Parcel Parcel::of(const Gas& gas) {
    Parcel parcel;
    parcel[kNitrogen] = 1 - gas.o2 - gas.co2;
    parcel[kOxygen] = gas.o2;
    parcel[kCarbonDioxide] = gas.co2;
    parcel[kVapour] = gas.vapour / (1 - gas.vapour);
    parcel.temperature_k = gas.temperature_k;
    return parcel;
}

Gas Parcel::gas(double pressure_pa) const {
    const double dry = dry_mol();
    if (dry <= 0) return {temperature_k, pressure_pa};
    return {temperature_k, pressure_pa, amount[kOxygen] / dry, amount[kCarbonDioxide] / dry,
            amount[kVapour] / (dry + amount[kVapour])};
}

Parcel Parcel::scaled(double factor) const {
    Parcel result = *this;
    for (double& each : result.amount) each *= factor;
    return result;
}

void Parcel::add(const Parcel& other, double factor) {
    const double* __restrict from = other.amount.data();  // lets the compiler use vector instructions
    double* __restrict to = amount.data();
    for (std::size_t i = 0; i < kSpecies; ++i) to[i] += from[i] * factor;
}

void Parcel::mix(const Parcel& other) {
    const double incoming = other.gas_mol();
    const double total = gas_mol() + incoming;
    if (total > 0) temperature_k += (other.temperature_k - temperature_k) * incoming / total;
    add(other);
}

double Parcel::settle_water(double pressure_pa) {
    const double vapour = std::min(water_mol(), dry_mol() * saturation_ratio(temperature_k, pressure_pa));
    const double evaporated = vapour - amount[kVapour];
    amount[kLiquid] = water_mol() - vapour;
    amount[kVapour] = vapour;
    return evaporated;
}

}  // namespace stackbench::models
