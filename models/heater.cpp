#include "models/heater.hpp"

#include <utility>

#include "models/plant.hpp"

namespace stackbench::models {

Heater::Heater(Plant& plant, const std::string& place, double rating_w) : rating_w_(rating_w) {
    const std::string temperature = "truth." + place + "_temp";
    plant.board.add(
        Signal{place + "_heater", Role::output, Quantity::number, "Heater power, as a share of full", &command_, 0, 1});
    plant.board
        .add(Fault{"heater_dead", place, "actuator", "The heater is open", {}, {temperature, Effect::lowers}, &dead_})
        .disabling = true;
    plant.board
        .add(Fault{"heater_welded",
                   place,
                   "actuator",
                   "The heater's relay is welded on",
                   {},
                   {temperature, Effect::raises},
                   &welded_})
        .disabling = true;
}

double Heater::take_power_w(double dt_s) {
    return std::exchange(energy_j_, 0.0) / dt_s;
}

}  // namespace stackbench::models
