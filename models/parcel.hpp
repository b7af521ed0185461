// An amount of gas and all that it carries.
#pragma once

#include <array>
#include <cstddef>

#include "models/aerosol.hpp"

namespace stackbench::models {

/// Semi-volatile organic matter, by saturation concentration at 25 degC: 10^-2 to 10^4 ug/m3, a decade a bin.
inline constexpr std::size_t kOrganicBins = 7;

/// Places in a parcel. Gases and water are in moles; acid, organics and dust in kilograms. Acid and organics count
/// vapour and droplets together: see condensables.hpp for the split.
enum Species : std::size_t {
    kNitrogen,
    kOxygen,
    kCarbonDioxide,
    kCarbonMonoxide,
    kSulfurDioxide,
    kVapour,
    kLiquid,
    kAcid,
    kOrganics,
    kDust = kOrganics + kOrganicBins,
    kSpecies = kDust + kDustBins
};

struct Parcel {
    std::array<double, kSpecies> amount{};
    double temperature_k = kRoomTemperature;

    double& operator[](std::size_t species) { return amount[species]; }
    double operator[](std::size_t species) const { return amount[species]; }

    double dry_mol() const { return sum(kNitrogen, kVapour); }
    double gas_mol() const { return sum(kNitrogen, kLiquid); }
    double water_mol() const { return amount[kVapour] + amount[kLiquid]; }
    double dust_kg() const { return sum(kDust, kSpecies); }
    double organics_kg() const { return sum(kOrganics, kDust); }
    /// Dust, organics and acid.
    double matter_kg() const { return sum(kAcid, kSpecies); }

    /// One mole of dry gas with its vapour.
    static Parcel of(const Gas& gas);
    /// Dry air, if the parcel holds no gas.
    Gas gas(double pressure_pa) const;

    Parcel scaled(double factor) const;
    /// Adds the amounts, and leaves the temperature.
    void add(const Parcel& other, double factor = 1);
    /// Adds the amounts, and mixes the temperature.
    void mix(const Parcel& other);
    /// Moves `share` of one species to `other`.
    void pass(std::size_t species, double share, Parcel& other) {
        const double moved = amount[species] * share;
        amount[species] -= moved;
        other.amount[species] += moved;
    }
    /// Condenses or evaporates its own water until it is saturated or dry. Returns the moles evaporated.
    double settle_water(double pressure_pa);

private:
    double sum(std::size_t first, std::size_t end) const {
        double total = 0;
        for (std::size_t i = first; i < end; ++i) total += amount[i];
        return total;
    }
};

}  // namespace stackbench::models
