#include "bench/methods/sizing/dilution_equations.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench::sizing {
namespace {

constexpr double kDryAir_kg_mol = 0.02884;  // Eq. 38
constexpr double kHeadOverLoss = 2.5;       // Eqs. 33 and 34

}  // namespace

double PowerCurve::flow_m3_s(double head_pa, const VenturiGas& gas) const {
    const double lightness = gas.temperature_k / kRankine_k / (1000 * gas.wet_kg_mol * gas.pressure_pa / kInchHg_pa);
    return k * std::pow(std::max(head_pa, 0.0) / kInchWater_pa, n) * std::sqrt(lightness) * equations::kCfm;
}

// Eq. 13 is printed with a factor 29.92 / 528, which belongs to a standard flow as in Eq. 14, not to its actual one.
double PowerCurve::head_pa(double dry_std_m3_s, const VenturiGas& gas, const equations::StandardState& standard) const {
    return kInchWater_pa * std::pow(dry_std_m3_s / gas.dry_std(flow_m3_s(kInchWater_pa, gas), standard), 1 / n);
}

double DilutionReadings::exhaust_pa() const {
    return barometric_pa - exhaust_vacuum_pa;
}

VenturiGas DilutionReadings::sample(const FlueGas& stack) const {
    return {venturi_k, exhaust_pa() + mix_dp_pa + venturi_dp_pa / kHeadOverLoss, stack.wet_kg_mol(), stack.moisture};
}

VenturiGas DilutionReadings::air() const {
    const double pressure_pa = exhaust_pa() + mix_dp_pa + dilution_dp_pa / kHeadOverLoss;
    const double moisture = humid_fraction(dilution_rh, dilution_k, pressure_pa);
    return {dilution_k, pressure_pa, equations::wet_molar_mass(kDryAir_kg_mol, moisture), moisture};
}

double humid_fraction(double relative_humidity, double temperature_k, double pressure_pa) {
    const double saturation_pa = kInchHg_pa * std::pow(10, 6.6911 - 3144 / (temperature_k / kRankine_k - 69.14));
    return std::clamp(relative_humidity * saturation_pa / pressure_pa, 0.0, 0.99);
}

double cyclone_dry_std(const FlueGas& gas, double flow_m3_s, const equations::StandardState& standard) {
    return standard.reduce(flow_m3_s * (1 - gas.moisture), gas.pressure_pa, gas.temperature_k);
}

VenturiGas planned_sample_gas(const FlueGas& stack, double barometric_pa) {
    return {stack.temperature_k + 5 * kRankine_k, barometric_pa, stack.wet_kg_mol(), stack.moisture};
}

VenturiGas planned_air(double ambient_k, double barometric_pa) {
    return {ambient_k + 5 * kRankine_k, barometric_pa, 0.02873, 0.01};
}

}  // namespace stackbench::bench::sizing
