#include "models/cooler.hpp"

#include "models/plant.hpp"

namespace stackbench::models {

Cooler::Cooler(Plant& plant, const std::string& place, double link_w_k, double coolant_k)
    : link_w_k_(link_w_k), coolant_k_(coolant_k) {
    plant.board.truth(place + "_cooling", Quantity::power, "Heat that the cooling water takes", &power_w_);
    plant.board.knob("train.coolant", &coolant_k_);
    plant.board
        .add(Fault{"cooling_lost",
                   place,
                   "actuator",
                   "The cooling water stops",
                   {},
                   {"truth." + place + "_cooling", Effect::lowers},
                   &lost_})
        .disabling = true;
}

void Cooler::cool(Body& body) {
    const double link_w_k = lost_ > 0.5 ? 0 : link_w_k_;
    body.touch(coolant_k_, link_w_k);
    power_w_ = link_w_k * (body.temperature_k - coolant_k_);
}

}  // namespace stackbench::models
