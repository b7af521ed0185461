#include "models/conditioner.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates.
constexpr double kCoilLag_s = 30, kDamperCore_pa = 20;
constexpr double kSiteDust_m = 2e-6, kSiteDustSpread = 3;

}  // namespace

Conditioner::Conditioner(Plant& plant, const std::string& part_name, const ConditionerDesign& design)
    : Part(part_name, "conditioner"),
      plant_(plant),
      design_(design),
      dust_shares_(log_normal_shares(kSiteDust_m, kSiteDustSpread)) {
    law = FlowLaw::rated(design.flow_mol_s, plant.air.pressure_pa, plant.air.pressure_pa - design.drop_pa,
                         kDamperCore_pa);
    outlet_k_.value = design.outlet_k;
    coil_k_.value = design.dew_point_k;
    Board& board = plant.board;
    board.truth(name + "_moisture", Quantity::fraction, "Water vapour in the air leaving the dehumidifier", &moisture_);
    board.truth(name + "_temp", Quantity::temperature, "Temperature of the air leaving the cooler", &outlet_k_.value);
    board.knob("train.cooler_temp", &design_.outlet_k);
    board.knob("train.dew_point", &design_.dew_point_k);
    board.knob("ambient.dust", &design_.dust_kg_m3);
    board.add(Fault{"dehumidifier_failed",
                    name,
                    "actuator",
                    "The dilution air keeps all the water that it can hold",
                    {},
                    {"truth." + name + "_moisture", Effect::raises},
                    &dryer_failed_});
    board.add(Fault{"cooler_failed",
                    name,
                    "actuator",
                    "The dilution air comes at the temperature of the site",
                    {},
                    {"truth." + name + "_temp", Effect::raises},
                    &cooler_failed_});
}

// The air is saturated at a cold coil, and then brought to the outlet's temperature.
void Conditioner::treat(Parcel& parcel, bool forward, double dt_s) {
    outlet_k_.follow(cooler_failed_ > 0.5 ? plant_.ambient.temperature_k : design_.outlet_k, dt_s, kCoilLag_s);
    coil_k_.follow(dryer_failed_ > 0.5 ? outlet_k_.value : design_.dew_point_k, dt_s, kCoilLag_s);
    const double dry_mol = parcel.dry_mol();
    if (!forward || dry_mol <= 0) return;
    parcel.temperature_k = std::min(coil_k_.value, outlet_k_.value);
    parcel.settle_water(from->pressure_pa);
    parcel.pass(kLiquid, 1, kept);
    parcel.temperature_k = outlet_k_.value;
    moisture_ = parcel[kVapour] / parcel.gas_mol();
    for (std::size_t bin = 0; bin < kDustBins; ++bin) {
        const double dust_kg = design_.dust_kg_m3 * dust_shares_[bin] * dry_mol * (1 / kRatedMolarDensity);
        parcel[kDust + bin] += dust_kg;
        brought[kDust + bin] += dust_kg;
    }
}

}  // namespace stackbench::models
