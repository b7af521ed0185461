#include "models/condensables.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::models {
namespace {

constexpr double kMmHg = 133.322;  // Pa

// Verhoff and Banchero, Chem. Eng. Prog. 70 (1974): 1000/T = c0 + c1 a + c2 b + c3 a b, where a and b are the
// logarithms of the water and acid pressures in mm Hg.
constexpr double kDew[4] = {2.276, -0.0294, -0.0858, 0.0062};

/// Clausius-Clapeyron from 298 K, with enthalpies of 85 - 4 log10(C*) kJ/mol (May et al.; recalled).
PerVolatility saturation_concentrations_kg_m3(double temperature_k) {
    const double cooling = (1 / temperature_k - 1 / 298.0) / kGasConstant;
    const double next_bin = 10 * std::exp(4000 * cooling);
    double concentration = 1e-11 * 298 / temperature_k * std::exp(-93000 * cooling);
    PerVolatility result{};
    for (double& each : result) {
        each = concentration;
        concentration *= next_bin;
    }
    return result;
}

}  // namespace

// Absorptive partitioning (Donahue et al., Environ. Sci. Technol. 40 (2006) 2635): bin i is condensed by the share
// C / (C + C*_i), where C is all that is condensed. The sum is concave in C, so Newton's method from above converges.
PerVolatility condensed_organic_shares(const Parcel& parcel, double pressure_pa) {
    PerVolatility shares{};
    const double volume_m3 = parcel.gas_mol() * kGasConstant * parcel.temperature_k / pressure_pa;
    double condensed_kg = parcel.organics_kg();
    if (condensed_kg <= 0 || volume_m3 <= 0) return shares;
    PerVolatility saturating_kg = saturation_concentrations_kg_m3(parcel.temperature_k);
    double supersaturation = 0;
    for (std::size_t i = 0; i < kOrganicBins; ++i) {
        saturating_kg[i] *= volume_m3;
        supersaturation += parcel[kOrganics + i] / saturating_kg[i];
    }
    if (supersaturation <= 1) return shares;
    for (int round = 0; round < 60; ++round) {
        double excess = -condensed_kg, slope = -1;
        for (std::size_t i = 0; i < kOrganicBins; ++i) {
            const double inverse = 1 / (condensed_kg + saturating_kg[i]);
            shares[i] = condensed_kg * inverse;
            excess += parcel[kOrganics + i] * shares[i];
            slope += parcel[kOrganics + i] * (1 - shares[i]) * inverse;
        }
        if (slope >= 0 || std::abs(excess) < 1e-5 * condensed_kg) break;
        condensed_kg = std::max(condensed_kg - excess / slope, 0.01 * condensed_kg);
    }
    return shares;
}

double acid_dew_point_k(double water_pa, double acid_pa) {
    const double a = std::log(water_pa / kMmHg);
    const double b = std::log(acid_pa / kMmHg);
    return 1000 / (kDew[0] + kDew[1] * a + kDew[2] * b + kDew[3] * a * b);
}

double condensed_acid_share(const Parcel& parcel, double pressure_pa) {
    const double gas_mol = parcel.gas_mol();
    if (parcel[kAcid] <= 0 || gas_mol <= 0) return 0;
    const double acid_pa = parcel[kAcid] / kAcidMolarMass / gas_mol * pressure_pa;
    const double a = std::log(std::max(parcel[kVapour] / gas_mol * pressure_pa, 1.0) / kMmHg);
    // The acid pressure whose dew point is this temperature stays as vapour.
    const double b = (1000 / parcel.temperature_k - kDew[0] - kDew[1] * a) / (kDew[2] + kDew[3] * a);
    return std::max(1 - std::exp(b) * kMmHg / acid_pa, 0.0);
}

void catch_condensed(Parcel& parcel, double pressure_pa, double efficiency, Parcel& kept) {
    const PerVolatility shares = condensed_organic_shares(parcel, pressure_pa);
    for (std::size_t i = 0; i < kOrganicBins; ++i) parcel.pass(kOrganics + i, efficiency * shares[i], kept);
    parcel.pass(kAcid, efficiency * condensed_acid_share(parcel, pressure_pa), kept);
}

// The air that the oven's draught brings to equilibrium with the sample is taken in portions, each of them clean.
Parcel baked(Parcel caught, double temperature_k, double time_s) {
    constexpr double kSwept_m3_s = 0.003 * 0.0044;  // estimate: 3 mm/s of free convection, over a 75 mm filter
    constexpr double kRoomVapour = 0.012;           // half saturated at 20 degC
    constexpr int kPortions = 50;
    if (time_s <= 0) return caught;
    Gas air;
    air.temperature_k = temperature_k;
    air.vapour = kRoomVapour;
    const Parcel portion = Parcel::of(air).scaled(kSwept_m3_s * time_s / kPortions / air.volume_per_dry_mol());
    for (int i = 0; i < kPortions; ++i) {
        Parcel over = portion;
        for (std::size_t species = kAcid; species < kDust; ++species) caught.pass(species, 1, over);
        catch_condensed(over, air.pressure_pa, 1, caught);
    }
    return caught;
}

}  // namespace stackbench::models
