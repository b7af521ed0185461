#include "sim/plant_io.hpp"

#include "models/plant.hpp"
#include "models/sensor.hpp"

namespace stackbench::sim {

PlantStepper::PlantStepper(models::Plant& plant, const Layout& layout, double step_s) : plant_(plant), step_s_(step_s) {
    using models::Role;
    for (const models::Signal& signal : plant.board.signals()) {
        if (signal.role == Role::truth) truths_.push_back(signal.value);
        if (signal.role == Role::output || signal.role == Role::hand || signal.role == Role::cue) {
            commands_.emplace_back(layout.tap(signal.name), signal.value);
        }
    }
}

void PlantStepper::tick(double now_s, const View& view, Frame& truth) {
    for (const auto& [tap, command] : commands_) *command = view[tap];
    if (now_s > 0) {
        plant_.step(step_s_);
    } else {
        plant_.start();
    }
    double* slot = truth.values.data();
    for (const double* value : truths_) *slot++ = *value;
}

SensorChains::SensorChains(const models::Plant& plant, const Layout& layout, double period_s,
                           const std::function<bool(const std::string& signal)>& wanted)
    : period_s_(period_s) {
    const auto tap_if_wanted = [&](const std::string& name) {
        return plant.board.find_signal(name) != nullptr && wanted(name) ? &layout.tap(name) : nullptr;
    };
    for (models::Sensor* sensor : plant.sensors()) {
        const std::string& name = sensor->design().name;
        chains_.push_back({sensor, layout.tap(sensor->design().source), layout.tap(name).slot,
                           tap_if_wanted(name + ".raw"), tap_if_wanted(name + ".adc")});
    }
}

void SensorChains::tick(const View& view, Frame& readings) {
    for (const Chain& chain : chains_) {
        readings.values[chain.slot] = chain.sensor->sample(view[chain.source], period_s_);
        if (chain.raw != nullptr) readings.values[chain.raw->slot] = chain.sensor->raw();
        if (chain.adc != nullptr) readings.values[chain.adc->slot] = chain.sensor->adc();
    }
}

}  // namespace stackbench::sim
