#include "models/ice_bath.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates for an insulated impinger case.
constexpr double kLoss_w_k = 0.8;
constexpr double kWaterPerIce = 0.5;  // poured in with the ice
constexpr double kSaltDepression_k = 10;
constexpr double kContactWithoutIce = 0.7;  // still water takes heat from the glass less well than slush

}  // namespace

IceBath::IceBath(Plant& plant, const std::string& prefix, double ice_kg)
    : plant_(plant), full_kg_(ice_kg), ice_kg_(ice_kg), water_kg_(kWaterPerIce * ice_kg) {
    Board& board = plant.board;
    board.truth(prefix + "ice", Quantity::large_mass, "Ice left in the bath", &ice_kg_);
    board.truth(prefix + "bath_temp", Quantity::temperature, "Temperature of the ice bath", &temperature_k_);
    board.add(Signal{prefix + "ice_refills", Role::hand, Quantity::number, "Count of times the bath was filled again",
                     &refills_hand_});
    board.add(Signal{prefix + "salt", Role::hand, Quantity::number, "1 salts the ice", &salt_hand_, 0, 1});
    board
        .add(Fault{"ice_out",
                   prefix + "impingers",
                   "train",
                   "The ice is gone, and the crew has no more",
                   {},
                   {"truth." + prefix + "bath_temp", Effect::raises},
                   &out_of_ice_})
        .disabling = true;
}

double IceBath::chilled_k() const {
    return temperature_k_ + 0.2 * (plant_.ambient.temperature_k - temperature_k_);
}

void IceBath::cool(Body& body, double link_w_k) {
    const double contact_w_k = link_w_k * (kContactWithoutIce + (1 - kContactWithoutIce) * ice_kg_ / full_kg_);
    body.touch(temperature_k_, contact_w_k);
    load_w_ += contact_w_k * (body.temperature_k - temperature_k_);
}

// An enthalpy balance: heat first melts ice, and only then warms the water.
void IceBath::advance(double dt_s) {
    const double melting_k = kIcePoint - kSaltDepression_k * std::clamp(salt_hand_, 0.0, 1.0);
    if (out_of_ice_ > 0.5) {
        ice_kg_ = 0;
    } else if (refills_hand_ > refills_) {
        ice_kg_ = full_kg_;
        water_kg_ = kWaterPerIce * full_kg_;
    }
    refills_ = refills_hand_;
    const double gained_j = (load_w_ + kLoss_w_k * (plant_.ambient.temperature_k - temperature_k_)) * dt_s;
    load_w_ = 0;
    const double spare_j = gained_j + water_kg_ * kWaterHeatCapacity * (temperature_k_ - melting_k);
    const double melted_kg = std::clamp(spare_j / kMeltingHeat, std::min(ice_kg_ - full_kg_, 0.0), ice_kg_);
    ice_kg_ -= melted_kg;
    water_kg_ = std::max(water_kg_ + melted_kg, 0.1 * full_kg_);
    temperature_k_ = melting_k + (spare_j - melted_kg * kMeltingHeat) / (water_kg_ * kWaterHeatCapacity);
}

}  // namespace stackbench::models
