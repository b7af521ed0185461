#include "models/gas.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace stackbench::models {
namespace {

struct Component {
    double molar_mass;                                 // kg/mol
    double viscosity_pa_s, reference_k, sutherland_k;  // Sutherland's law, after White, Viscous Fluid Flow
};

constexpr std::size_t kComponents = 4;
// Nitrogen carries the argon of the air it came from, hence 28.16 g/mol.
constexpr std::array<Component, kComponents> kMixture{{{0.028159, 16.63e-6, 273, 107},
                                                       {0.031999, 19.19e-6, 273, 139},
                                                       {0.044010, 13.70e-6, 273, 222},
                                                       {kWaterMolarMass, 11.2e-6, 350, 1064}}};

/// The factors of Wilke's mixing rule that depend on molar masses alone.
struct WilkeFactors {
    double fourth_root[kComponents][kComponents], scale[kComponents][kComponents];

    WilkeFactors() {
        for (std::size_t i = 0; i < kComponents; ++i) {
            for (std::size_t j = 0; j < kComponents; ++j) {
                const double ratio = kMixture[i].molar_mass / kMixture[j].molar_mass;
                fourth_root[i][j] = std::pow(ratio, -0.25);
                scale[i][j] = 1 / std::sqrt(8 * (1 + ratio));
            }
        }
    }
};

}  // namespace

double Gas::dry_molar_mass() const {
    return (1 - o2 - co2) * kMixture[0].molar_mass + o2 * kMixture[1].molar_mass + co2 * kMixture[2].molar_mass;
}

// Wilke, J. Chem. Phys. 18 (1950) 517.
double Gas::viscosity_pa_s() const {
    static const WilkeFactors kWilke;
    const double dry = 1 - vapour;
    const double share[kComponents] = {dry * (1 - o2 - co2), dry * o2, dry * co2, vapour};
    double pure[kComponents], root[kComponents], inverse_root[kComponents];
    for (std::size_t i = 0; i < kComponents; ++i) {
        const Component& c = kMixture[i];
        const double ratio = temperature_k / c.reference_k;
        pure[i] = c.viscosity_pa_s * ratio * std::sqrt(ratio) * (c.reference_k + c.sutherland_k) /
                  (temperature_k + c.sutherland_k);
        root[i] = std::sqrt(pure[i]);
        inverse_root[i] = 1 / root[i];
    }
    double mixture = 0;
    for (std::size_t i = 0; i < kComponents; ++i) {
        double weight = 0;
        for (std::size_t j = 0; j < kComponents; ++j) {
            weight += share[j] * square(1 + root[i] * inverse_root[j] * kWilke.fourth_root[i][j]) * kWilke.scale[i][j];
        }
        mixture += share[i] * pure[i] / weight;
    }
    return mixture;
}

// Kinetic theory: twice the viscosity over density and mean molecular speed.
double Gas::mean_free_path_m(double viscosity) const {
    return 2 * viscosity / pressure_pa / std::sqrt(8 * molar_mass() / (kPi * kGasConstant * temperature_k));
}

// IAPWS-IF97, equation 30. It is carried on to -40 degC for supercooled water, below its stated range.
double saturation_pressure_pa(double temperature_k) {
    const double bounded_k = std::clamp(temperature_k, 233.15, 647.096);
    const double t = bounded_k - 0.23855557567849 / (bounded_k - 650.17534844798);
    const double a = t * t + 1167.0521452767 * t - 724213.16703206;
    const double b = -17.073846940092 * t * t + 12020.824702470 * t - 3232555.0322333;
    const double c = 14.915108613530 * t * t - 4823.2657361591 * t + 405113.40542057;
    return 1e6 * square(square(2 * c / (-b + std::sqrt(b * b - 4 * a * c))));
}

double saturation_ratio(double temperature_k, double pressure_pa) {
    const double vapour_pa = saturation_pressure_pa(temperature_k);
    return vapour_pa / std::max(pressure_pa - vapour_pa, 1e-3 * pressure_pa);
}

}  // namespace stackbench::models
