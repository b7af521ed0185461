#include "models/hygrometer.hpp"

#include <algorithm>

#include "models/plant.hpp"
#include "models/sensor.hpp"

namespace stackbench::models {
namespace {

constexpr double kHumidityLag_s = 8;                 // a chip sensor's data sheet
constexpr double kWetting_s = 5, kDryingOut_s = 40;  // estimates
constexpr double kDewing = 0.995;

}  // namespace

Hygrometer::Hygrometer(Plant& plant, const std::string& name, const std::string& help, const std::string& part,
                       const Node& node)
    : node_(node) {
    plant.board.truth(name, Quantity::fraction, "Relative humidity of the gas at the sensor", &humidity_);
    plant.board.truth(name + "_film", Quantity::fraction, "The humidity that the sensor's film feels", &felt_);
    SensorDesign design = SensorDesign::transmitter(name, help, part, Quantity::fraction, 0, 1, kHumidityLag_s);
    design.source = "truth." + name + "_film";
    plant.add<Sensor>(design);
    plant.board
        .add(Fault{"rh_sensor_wetted",
                   name,
                   "sensor",
                   "Water on the film: it reads saturation, and then dries slowly",
                   {},
                   {name, Effect::raises},
                   &wetted_})
        .part = part;
}

void Hygrometer::advance(double dt_s) {
    const Parcel& gas = node_.contents;
    humidity_ =
        std::min(gas[kVapour] / gas.gas_mol() * node_.pressure_pa / saturation_pressure_pa(gas.temperature_k), 1.0);
    const bool wetting = wetted_ > 0.5 || humidity_ > kDewing;
    felt_ = humidity_ + (1 - humidity_) * wet_.follow(wetting ? 1 : 0, dt_s, wetting ? kWetting_s : kDryingOut_s);
}

}  // namespace stackbench::models
