#include "models/impingers.hpp"

#include <algorithm>
#include <cmath>

#include "models/condensables.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates for a 500 ml glass impinger. The heat transfer figures were chosen so that the gas reaches the gel about
// as damp as was measured in published runs: 10.3 g of water a standard cubic metre here, against 11 to 14.
constexpr double kGlass_j_k = 250;
constexpr double kSection_m2 = 0.0024;
constexpr double kRoom_kg = 0.45;       // beyond this, water is blown on to the next bottle
constexpr double kDryWall_w_k = 1.0;    // to the bath
constexpr double kWetWall_w_k_kg = 14;  // added by the wall that the water wets
constexpr double kHeadToAir_w_k = 0.5;  // the head and connector stand out of the bath
constexpr double kStemHeight_m = 0.3;   // water must be lifted this far to run back
constexpr double kStem_kg = 0.03;       // and first fills the stem and connector
constexpr double kScrubbing = 0.4;      // the share of dust and mist that one wet bottle catches

}  // namespace

Impingers::Impingers(Plant& plant, const std::string& prefix, IceBath& bath, const ImpingersDesign& design)
    : Part(prefix + "impingers", "impingers"), plant_(plant), bath_(bath), size_(design.size) {
    for (const BottleDesign& bottle : design.bottles) bottles_.push_back({bottle, bottle.water_kg, {}});
    for (Bottle& bottle : bottles_) {
        plant.enrol(bottle.body, kGlass_j_k * size_);
        bottle.body.temperature_k = bath.chilled_k();
    }
    Board& board = plant.board;
    board.truth(prefix + "impinger_water", Quantity::mass, "Water in the impingers", &water_kg_);
    board.truth(prefix + "sucked_back", Quantity::mass, "Impinger water drawn back toward the filter",
                &sucked_back_kg_);
    board.add(Fault{"frozen_stem",
                    name,
                    "train",
                    "Ice closes this share of an impinger's tip",
                    {Quantity::fraction, 0.6, 0, 0.999},
                    {"truth." + prefix + "vacuum", Effect::raises},
                    &frozen_});
}

double Impingers::depth_m(const Bottle& bottle) const {
    return bottle.water_kg / (kWaterDensity * kSection_m2 * std::cbrt(size_ * size_));
}

void Impingers::treat(Parcel& parcel, bool forward, double dt_s) {
    const double water_before_mol = parcel.water_mol();
    const double skin = size_ == 1 ? 1 : std::cbrt(size_ * size_);  // a small bottle has more wall for its volume
    for (Bottle& bottle : bottles_) {
        bath_.cool(bottle.body, skin * (kDryWall_w_k + kWetWall_w_k_kg * bottle.water_kg / size_));
        bottle.body.touch(plant_.ambient.temperature_k, kHeadToAir_w_k * skin);
        if (forward && parcel.dry_mol() > 0) bubble(bottle, parcel, dt_s);
    }
    if (!forward) suck_back(parcel);
    kept[kLiquid] += water_before_mol - parcel.water_mol();
}

void Impingers::bubble(Bottle& bottle, Parcel& parcel, double dt_s) {
    in_stem_kg_ = 0;
    const double pressure_pa = to->pressure_pa;
    const double saturated_mol = parcel.dry_mol() * saturation_ratio(bottle.body.temperature_k, pressure_pa);
    const double condensed_mol =
        std::max(bottle.design.contact * (parcel[kVapour] - saturated_mol), -bottle.water_kg / kWaterMolarMass);
    bottle.body.exchange(parcel, bottle.design.contact, dt_s);
    bottle.body.heat(condensed_mol * kEvaporationHeat / dt_s);
    parcel[kVapour] -= condensed_mol;

    const double water_kg = std::max(bottle.water_kg + (condensed_mol + parcel[kLiquid]) * kWaterMolarMass, 0.0);
    bottle.water_kg = std::min(water_kg, kRoom_kg * size_);
    parcel[kLiquid] = (water_kg - bottle.water_kg) / kWaterMolarMass;
    if (bottle.design.water_kg == 0) return;
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel.pass(kDust + bin, kScrubbing, kept);
    catch_condensed(parcel, pressure_pa, bottle.design.contact, kept);
}

// Gas that comes backward pushes its own volume of water up the first stem.
void Impingers::suck_back(Parcel& parcel) {
    double pushed_kg = parcel.gas_mol() / parcel.gas(from->pressure_pa).molar_density() * kWaterDensity;
    const double filling_kg = std::min(pushed_kg, kStem_kg * size_ - in_stem_kg_);
    in_stem_kg_ += filling_kg;
    pushed_kg -= filling_kg;
    for (Bottle& bottle : bottles_) {
        const double taken_kg = std::min(pushed_kg, bottle.water_kg);
        bottle.water_kg -= taken_kg;
        pushed_kg -= taken_kg;
        sucked_back_kg_ += taken_kg;
        parcel[kLiquid] += taken_kg / kWaterMolarMass;
    }
}

void Impingers::advance(double /*dt_s*/) {
    double narrowness = 0, depths_m = 0, narrowest_m2 = 1;
    water_kg_ = 0;
    for (Bottle& bottle : bottles_) {
        const double jet_m2 = circle_area(bottle.design.jet_m);
        narrowness += 1 / square(jet_m2);
        narrowest_m2 = std::min(narrowest_m2, jet_m2);
        depths_m += depth_m(bottle);
        water_kg_ += bottle.water_kg;
        bottle.body.capacity_j_k = kGlass_j_k * size_ + bottle.water_kg * kWaterHeatCapacity;
    }
    narrowness += (1 / square(std::max(1 - frozen_, 1e-3)) - 1) / square(narrowest_m2);
    // Each jet loses its velocity head. The narrow one comes after the first bottle, so take the gas as cooled.
    law = FlowLaw::loss(to->gas(), 1, 1 / std::sqrt(narrowness));
    law.forward_head_pa = kWaterDensity * kGravity * depths_m;
    law.backward_head_pa = kWaterDensity * kGravity * kStemHeight_m * std::cbrt(size_);
}

}  // namespace stackbench::models
