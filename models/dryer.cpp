#include "models/dryer.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kCapacity = 0.35;         // kg of water for each kg of gel, saturated
constexpr double kAdsorptionHeat = 2.7e6;  // J/kg of water; recalled
// Estimates for 250 g of 6 to 16 mesh gel in an impinger.
constexpr double kReferenceGel_kg = 0.25;
constexpr double kTransferUnits = 7;  // of the fresh bed
constexpr double kBed_j_k = 480;
constexpr double kToBath_w_k = 1.1, kToAir_w_k = 0.25;
constexpr double kOutletWarming = 0.25;  // of the way to the air's temperature, in the outlet above the bath
constexpr double kViscous_pa_s_m3 = 1.5e6;

}  // namespace

Dryer::Dryer(Plant& plant, const std::string& prefix, IceBath* bath, double gel_kg)
    : Part(prefix + "silica_gel", "dryer"), plant_(plant), bath_(bath), gel_kg_(gel_kg) {
    plant.enrol(bed_, kBed_j_k * gel_kg / kReferenceGel_kg);
    if (bath != nullptr) bed_.temperature_k = bath->chilled_k();
    Board& board = plant.board;
    board.truth(prefix + "exit_temp", Quantity::temperature, "Temperature of the gas leaving the silica gel", &exit_k_);
    board.truth(prefix + "gel_spent", Quantity::fraction, "Share of the gel's capacity that is used up", &spent_);
    board.add(Fault{"spent_gel",
                    name,
                    "train",
                    "This share of the gel's capacity was used up before",
                    {Quantity::fraction, 0.95, 0, 1},
                    {"result:truth.water_g", Effect::lowers},
                    &spent_before_});
}

void Dryer::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    if (bath_ != nullptr) bath_->cool(bed_, kToBath_w_k);
    bed_.touch(plant_.ambient.temperature_k, bath_ != nullptr ? kToAir_w_k : 3 * kToAir_w_k);
    bed_.exchange(parcel, 1, dt_s);
    // The front moves through the bed, and only the part ahead of it dries the gas.
    const double adsorbed_mol = -parcel[kVapour] * std::expm1(-kTransferUnits * (1 - spent_));
    parcel[kVapour] -= adsorbed_mol;
    kept[kLiquid] += adsorbed_mol;
    bed_.heat(adsorbed_mol * kWaterMolarMass * kAdsorptionHeat / dt_s);
    for (std::size_t species = kLiquid; species < kSpecies; ++species) parcel.pass(species, 1, kept);
}

void Dryer::advance(double /*dt_s*/) {
    exit_k_ = bed_.temperature_k + kOutletWarming * (plant_.ambient.temperature_k - bed_.temperature_k);
    spent_ = std::min(spent_before_ + kept[kLiquid] * kWaterMolarMass / (kCapacity * gel_kg_), 1.0);
    law = FlowLaw::loss(from->gas(), 0, 1, kViscous_pa_s_m3);
}

}  // namespace stackbench::models
