#include "models/wood_fire.hpp"

#include <algorithm>
#include <cmath>

#include "models/condensables.hpp"

namespace stackbench::models {
namespace {
namespace wood {

constexpr double kHydrogenMolarMass = 0.001008, kOxygenMolarMass = 0.015999;  // kg/mol of atoms
constexpr double kHydrogen = 0.073;    // of dry wood (Method 5H, 8.9.1); what is not carbon or hydrogen is oxygen
constexpr double kTarHydrogen = 0.07;  // estimate; likewise
constexpr double kCharYield = 0.2;     // of dry wood, as pure carbon; recalled
constexpr double kCoalBed = 0.22;      // of the charge; Method 28 asks for 20 to 25 % (recalled)

// Lower heating values. Those of wood and tar are recalled; the others follow from enthalpies of formation.
constexpr double kWood_j_kg = 18.2e6, kChar_j_kg = 32.8e6, kTar_j_kg = 24e6;
constexpr double kMonoxide_j_mol = 283e3, kMethane_j_mol = 802e3;

// Estimates for a small stove under a 6 in flue. Areas are effective ones, discharge coefficient included.
constexpr double kFlueHeight_m = 4;
constexpr double kShutInlet_m2 = 5.6e-4, kOpenInlet_m2 = 14e-4, kDoor_m2 = 0.03, kFlue_m2 = 0.009;
constexpr double kDoorAirToFire = 0.1;                                            // the rest passes over it
constexpr double kUsualFlow_mol_s = 0.2, kFireboxUnits = 1.9, kPipeUnits = 0.55;  // transfer units at that flow
constexpr double kConvection_w_k = 14, kRadiation_w_k4 = 1.2 * 5.670374e-8, kPipeLag_s = 45;

// Of the carbon that the flames leave unburnt; estimates that give the order of AP-42's factors, as recalled.
constexpr double kAsMonoxide = 0.70, kAsMethane = 0.22, kAsSmoke = 0.08;
constexpr double kCharSoot = 0.002;  // for each carbon atom that leaves char as monoxide

/// The oxygen that burns the volatiles of a kilogram of dry wood.
double flame_oxygen_mol_kg(double carbon) {
    return (carbon - kCharYield) / kCarbonMolarMass + kHydrogen / kHydrogenMolarMass / 4 -
           (1 - carbon - kHydrogen) / kOxygenMolarMass / 2;
}

}  // namespace wood
}  // namespace

WoodFire::WoodFire(const FireDesign& chosen, const Node& air)
    : design(chosen),
      air_(air),
      bed_kg_(wood::kCoalBed * chosen.load_kg),
      full_kg_(chosen.load_kg / (1 + chosen.moisture)) {
    flue.gas.name = "flue";
    put_out();
}

void WoodFire::put_out() {
    lit_ = charged_ = false;
    wood_kg_ = 0;
    char_kg_ = bed_kg_;
    firebox_k = flue_k_ = air_.contents.temperature_k;
    burn(0);
}

void WoodFire::light() {
    put_out();
    lit_ = true;
    firebox_k = flue_k_ = air_.contents.temperature_k + 100;
    for (int i = 0; i < 180; ++i) burn(20);  // the pretest fire burns for an hour
}

void WoodFire::charge() {
    if (!lit_) light();
    charged_ = true;
    wood_kg_ = full_kg_;
}

// The chimney effect drives air through the inlet, and through the door if it is open. A pellet heater has a fan.
double WoodFire::draw_air() {
    const Gas air = air_.gas();
    const double buoyancy_pa = air.density() * kGravity * wood::kFlueHeight_m * (1 - air.temperature_k / flue_k_);
    draft_pa = std::max(buoyancy_pa, 0.0) + upsets.induced_draft_pa;
    const double door = std::clamp(upsets.door, 0.0, 1.0);
    if (design.kind == HeaterKind::pellet && lit_) {
        const double fan_mol_s = 0.13 + 0.17 * design.air;  // estimate
        air_mol_s = fan_mol_s * (1 + 2 * std::sqrt(door));
        return fan_mol_s;
    }
    const double inlet_m2 = wood::kShutInlet_m2 + design.air * (wood::kOpenInlet_m2 - wood::kShutInlet_m2);
    const double door_m2 = door * wood::kDoor_m2;
    const double series_m2 = 1 / std::hypot(1 / (inlet_m2 + door_m2), 1 / wood::kFlue_m2);
    constexpr double kStirring_pa = 0.01;  // a cold flue is never quite still
    const double speed_m_s = std::sqrt(2 * (draft_pa + kStirring_pa) / air.density());
    air_mol_s = series_m2 * speed_m_s / air.volume_per_dry_mol();
    return air_mol_s * (inlet_m2 + wood::kDoorAirToFire * door_m2) / (inlet_m2 + door_m2);
}

// An airtight stove's fire is held back by its air, so each rate is the share of the oxygen that it takes. All the
// figures are estimates, chosen for a burn of light-off, flaming and char in which most smoke comes early.
WoodFire::Burning WoodFire::burn_logs(double oxygen_mol_s) const {
    const double left = wood_kg_ / full_kg_;
    const double alight = std::min(0.25 + 5 * (1 - left), 1.0);  // flames spread over the first 15 % of the wood
    const double surface = std::sqrt(std::clamp(left / 0.4, 0.0, 1.0)) * upsets.collapse * (1 + upsets.flicker);
    const double dampness = (1 + 1.2 * design.moisture) / (1 + 1.2 * 0.22);
    const double wanted = 0.68 * alight * surface / dampness;
    const double flames = std::clamp(wanted, 0.0, 0.9);
    const double coals = std::min(0.22 * char_kg_ / bed_kg_, 0.5) * std::max(1 - flames / 0.75, 0.05);

    Burning burning;
    burning.wood_kg_s = flames * oxygen_mol_s / wood::flame_oxygen_mol_kg(design.carbon);
    burning.char_kg_s = coals * oxygen_mol_s * kCarbonMolarMass;
    const double cold = std::clamp((520 - firebox_k) / 200, 0.0, 1.0);
    const double starved = std::clamp(wanted - 0.78, 0.0, 0.3);
    burning.unburnt = (0.02 + 0.4 * (1 - alight) + 0.07 * cold + 0.6 * starved) * std::pow(dampness, 3);
    burning.char_to_co = 0.2;
    burning.soot = 0.2 + 0.3 * alight;
    if (design.kind == HeaterKind::catalytic) {  // a simpler firebox, and a catalyst that an open door bypasses
        const double passed = 1 - (upsets.door > 0 ? 0 : 0.5 + 0.38 * alight);
        burning.unburnt *= 2.2 * passed;
        burning.char_to_co *= passed;
    }
    return burning;
}

// Estimates: an auger feeds 0.6 to 2.4 kg an hour to a small, hot fire.
WoodFire::Burning WoodFire::burn_pellets() const {
    const double most_kg_s = (0.13 + 0.17 * design.air) / 260;  // what nine tenths of the fan's air can burn
    const double fed_kg_s = (0.6 + 1.8 * design.air) / 3600 * upsets.collapse * (1 + 0.3 * upsets.flicker);
    const double burnt_kg_s = std::min(fed_kg_s, most_kg_s);
    const double unburnt = 0.012 + 0.012 * (1 - design.air) + 0.1 * std::clamp(upsets.collapse - 1, 0.0, 1.0);
    return {burnt_kg_s, wood::kCharYield * burnt_kg_s, unburnt, 0.01, 0.6};
}

// A balance of each element, and Hess's law. The parcel is what goes up the flue in a second.
Parcel WoodFire::react(const Burning& burning) {
    const double volatile_mol = burning.wood_kg_s * (design.carbon - wood::kCharYield) / kCarbonMolarMass;
    const double char_mol = burning.char_kg_s / kCarbonMolarMass;
    const double unburnt_mol = volatile_mol * std::min(burning.unburnt * design.smokiness, 0.7);
    const double char_monoxide_mol = char_mol * burning.char_to_co;
    const double char_soot_mol = char_monoxide_mol * wood::kCharSoot * design.smokiness;

    const double monoxide_mol = wood::kAsMonoxide * unburnt_mol + char_monoxide_mol;
    const double methane_mol = wood::kAsMethane * unburnt_mol;
    const double soot_kg = (wood::kAsSmoke * unburnt_mol * burning.soot + char_soot_mol) * kCarbonMolarMass;
    const double tar_kg = wood::kAsSmoke * unburnt_mol * (1 - burning.soot) * kCarbonMolarMass / kTarCarbon;
    const double dioxide_mol = volatile_mol - unburnt_mol + char_mol - char_monoxide_mol - char_soot_mol;
    const double hydrogen_kg = burning.wood_kg_s * wood::kHydrogen - tar_kg * wood::kTarHydrogen;
    const double formed_water_mol = (hydrogen_kg / wood::kHydrogenMolarMass - 4 * methane_mol) / 2;
    const double own_oxygen_kg =
        burning.wood_kg_s * (1 - design.carbon - wood::kHydrogen) - tar_kg * (1 - kTarCarbon - wood::kTarHydrogen);
    const double moisture_mol = burning.wood_kg_s * design.moisture / kWaterMolarMass;

    static const PerBin kSootSizes = log_normal_shares(0.25e-6, 1.8);  // recalled
    Parcel gas = air_.contents.scaled(air_mol_s);
    gas[kNitrogen] += methane_mol;
    gas[kOxygen] -= dioxide_mol + (monoxide_mol + formed_water_mol - own_oxygen_kg / wood::kOxygenMolarMass) / 2;
    gas[kCarbonDioxide] += dioxide_mol;
    gas[kCarbonMonoxide] += monoxide_mol;
    gas[kVapour] += formed_water_mol + moisture_mol;
    for (std::size_t bin = 0; bin < kOrganicBins; ++bin) gas[kOrganics + bin] = tar_kg * kSmokeVolatility[bin];
    for (std::size_t bin = 0; bin < kDustBins; ++bin) gas[kDust + bin] = soot_kg * kSootSizes[bin];
    hydrocarbons = methane_mol / gas.dry_mol();

    dry_burn_kg_s = burning.wood_kg_s * (1 - wood::kCharYield) + burning.char_kg_s;
    heat_released_w = burning.wood_kg_s * (wood::kWood_j_kg - wood::kCharYield * wood::kChar_j_kg) +
                      (burning.char_kg_s - soot_kg) * wood::kChar_j_kg - tar_kg * wood::kTar_j_kg -
                      monoxide_mol * wood::kMonoxide_j_mol - methane_mol * wood::kMethane_j_mol -
                      moisture_mol * kEvaporationHeat;
    return gas;
}

// The flames heat the gas, the gas the firebox, and both firebox and pipe the room.
void WoodFire::spread_heat(Parcel& gas, double dt_s) {
    const double room_k = air_.contents.temperature_k;
    const double carried_w_k = gas.gas_mol() * kGasHeatCapacity;
    const double lingering = std::pow(wood::kUsualFlow_mol_s / gas.gas_mol(), 0.3);
    const double flame_k = room_k + heat_released_w / carried_w_k;
    const double collar_k = firebox_k + (flame_k - firebox_k) * std::exp(-wood::kFireboxUnits * lingering);
    const double port_k = room_k + (collar_k - room_k) * std::exp(-wood::kPipeUnits * lingering);
    const double lost_w = wood::kConvection_w_k * (firebox_k - room_k) +
                          wood::kRadiation_w_k4 * (square(square(firebox_k)) - square(square(room_k)));
    firebox_k += (carried_w_k * (flame_k - collar_k) - lost_w) * dt_s / kFirebox_j_k;
    flue_k_ += (port_k - flue_k_) * dt_s / (wood::kPipeLag_s + dt_s);
    heat_to_room_w = lost_w + carried_w_k * (collar_k - flue_k_);
    gas.temperature_k = flue_k_;
}

void WoodFire::burn(double dt_s) {
    const double oxygen_mol_s = draw_air() * air_.contents[kOxygen];
    const bool pellets = design.kind == HeaterKind::pellet;
    Burning burning = !lit_ ? Burning{} : pellets ? burn_pellets() : burn_logs(oxygen_mol_s);
    if (!pellets && burning.wood_kg_s * dt_s > wood_kg_) burning.wood_kg_s = wood_kg_ / dt_s;  // a hopper holds more
    if (charged_) {
        wood_kg_ -= burning.wood_kg_s * dt_s;
        if (!pellets) wood_kg_ = std::max(wood_kg_, 0.0);
        char_kg_ += (wood::kCharYield * burning.wood_kg_s - burning.char_kg_s) * dt_s;
    }
    Parcel gas = react(burning);
    spread_heat(gas, dt_s);
    flue.dry_mol_s = gas.dry_mol();
    flue.gas.contents = gas.scaled(1 / flue.dry_mol_s);
    flue.gas.pressure_pa = air_.pressure_pa - draft_pa / 2;  // the port is about halfway up
    flue.velocity_m_s = flue.dry_mol_s * flue.gas.gas().volume_per_dry_mol() / circle_area(kFlueDiameter_m);
}

}  // namespace stackbench::models
