#include "models/plant.hpp"

namespace stackbench::models {

Plant::Plant(const Ambient& surroundings, std::uint64_t seed, double slow_step_s)
    : ambient(surroundings), seed_(seed), slow_step_s_(slow_step_s) {
    air.name = "ambient";
    refresh_air();
    board.knob("ambient.pressure", &ambient.pressure_pa);
    board.knob("ambient.temperature", &ambient.temperature_k);
    board.knob("ambient.humidity", &ambient.humidity);
    board.truth("barometric", Quantity::pressure, "Pressure of the air at the site", &air.pressure_pa);
}

void Plant::enrol(Body& body, double capacity_j_k) {
    body.temperature_k = ambient.temperature_k;
    body.capacity_j_k = capacity_j_k;
    bodies_.push_back(&body);
}

void Plant::refresh_air() {
    Gas gas{ambient.temperature_k, ambient.pressure_pa};
    gas.vapour = ambient.humidity * saturation_pressure_pa(ambient.temperature_k) / ambient.pressure_pa;
    air.pressure_pa = ambient.pressure_pa;
    air.contents = Parcel::of(gas);
}

void Plant::start() {
    refresh_air();
    for (const auto& element : elements_) element->advance(0);
    for (const auto& element : elements_) element->move(0);
    for (const auto& element : elements_) element->observe(0);
}

void Plant::step(double dt_s) {
    for (const auto& element : elements_) element->move(dt_s);
    network.step_pressures(dt_s);
    for (const auto& element : elements_) element->observe(dt_s);

    since_slow_s_ += dt_s;
    if (since_slow_s_ < slow_step_s_ - dt_s / 2) return;
    network.transport(since_slow_s_);
    heat_.step(bodies_, since_slow_s_);
    refresh_air();
    for (const auto& element : elements_) element->advance(since_slow_s_);
    since_slow_s_ = 0;
}

}  // namespace stackbench::models
