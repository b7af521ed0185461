#include "bench/methods/shared/equations.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench::equations {
namespace {

// dH@ is the orifice reading at this flow of air, at 528 degR and 29.92 in. Hg (Method 5, 9.2.1).
constexpr double kRatedFlow_m3_s = 0.75 * kCfm;
constexpr double kRatedTemperature_k = 528 / 1.8, kRatedPressure_pa = 29.92 * 3386.389, kAir_kg_mol = 0.029;

}  // namespace

StandardState StandardState::of(const Settings& settings) {
    return {settings.number("standard.temperature"), settings.number("standard.pressure")};
}

double circle_area_m2(double diameter_m) {
    return std::atan(1.0) * diameter_m * diameter_m;
}

double dry_molar_mass(double o2, double co2) {
    return 0.044 * co2 + 0.032 * o2 + 0.028 * (1 - o2 - co2);
}

double wet_molar_mass(double dry_kg_mol, double moisture) {
    return dry_kg_mol * (1 - moisture) + kWaterMolarMass * moisture;
}

double saturated_moisture(double temperature_k, double pressure_pa) {
    const double fahrenheit = std::max(temperature_k * 1.8 - 459.67, -100.0);
    return std::min(3386.389 * std::pow(10, 6.6912 - 3144 / (fahrenheit + 390.86)) / pressure_pa, 1.0);
}

// The method's K_p, 34.97 or 85.49, is the root of 2 R in its units.
double StackGas::velocity_m_s(double pitot_coefficient, double root_dp) const {
    return pitot_coefficient * root_dp *
           std::sqrt(2 * kGasConstant * temperature_k / (pressure_pa * wet_molar_mass(dry_kg_mol, moisture)));
}

double StackGas::dry_flow_m3_s(double velocity, double area_m2, const StandardState& standard) const {
    return standard.reduce(velocity * area_m2 * (1 - moisture), pressure_pa, temperature_k);
}

double MeterBox::flow_m3_s(double root_dh, double dry_kg_mol) const {
    return kRatedFlow_m3_s * root_dh *
           std::sqrt(temperature_k / kRatedTemperature_k * kRatedPressure_pa / pressure_pa * kAir_kg_mol / dry_kg_mol /
                     orifice_dh_at_pa);
}

double MeterBox::orifice_pa(double flow, double dry_kg_mol) const {
    const double root_dh = flow / flow_m3_s(1, dry_kg_mol);
    return root_dh * root_dh;
}

double k_factor(const StackGas& gas, const MeterBox& box, double nozzle_m, double pitot_coefficient) {
    const double at_meter_m3_s = gas.dry_flow_m3_s(gas.velocity_m_s(pitot_coefficient, 1), circle_area_m2(nozzle_m),
                                                   {box.temperature_k, box.pressure_pa});
    return box.orifice_pa(at_meter_m3_s, gas.dry_kg_mol);
}

double allowed_leak_m3_s(double meter_m3, double duration_s) {
    return std::min(0.00057 / 60, 0.04 * std::max(meter_m3, 0.0) / duration_s);
}

double leak_corrected_m3(double meter_m3, const std::vector<LeakSpan>& spans, double allowed_m3_s) {
    for (const LeakSpan& span : spans) {
        if (span.rate_m3_s > allowed_m3_s) meter_m3 -= (span.rate_m3_s - allowed_m3_s) * span.duration_s;
    }
    return meter_m3;
}

double wash_blank_kg(double residue_kg, double blank_m3, double wash_m3, double density_kg_m3, double cap) {
    return std::clamp(residue_kg / (blank_m3 * density_kg_m3), 0.0, cap) * wash_m3 * density_kg_m3;
}

double excess_air_factor(double o2) {
    return o2 < 0.209 - 1e-9 ? 0.209 / (0.209 - o2) : kNone;
}

}  // namespace stackbench::bench::equations
