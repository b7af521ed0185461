// All the physics of one run: the surroundings, the source, the train and its instruments.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "models/board.hpp"
#include "models/network.hpp"
#include "models/noise.hpp"

namespace stackbench::models {

class Sensor;

struct Ambient {
    double pressure_pa = kAtmosphere;
    double temperature_k = kRoomTemperature;
    double humidity = 0.4;  ///< relative
};

class Plant {
public:
    /// Heat, water and dust move every `slow_step_s`.
    Plant(const Ambient& surroundings, std::uint64_t seed, double slow_step_s = 1);
    Plant(const Plant&) = delete;
    Plant& operator=(const Plant&) = delete;

    /// Makes and owns an element, whose constructor takes the plant first. Elements step in the order they are added.
    template <class T, class... Arguments>
    T& add(Arguments&&... arguments) {
        auto element = std::make_unique<T>(*this, std::forward<Arguments>(arguments)...);
        T& added = *element;
        elements_.push_back(std::move(element));
        return added;
    }
    /// Starts a body at the ambient temperature, and integrates it from now on.
    void enrol(Body& body, double capacity_j_k);
    void enrol(Sensor& sensor) { sensors_.push_back(&sensor); }
    /// A number that lives as long as the plant, for a cue, a fault or a knob that no part owns.
    double* cell(double initial = 0) { return &cells_.emplace_back(initial); }
    Noise noise(std::string_view name) const { return {seed_, name}; }

    /// Makes every gauge valid at time zero. Call it once all is connected.
    void start();
    void step(double dt_s);

    const std::vector<Sensor*>& sensors() const { return sensors_; }

    Board board;
    Network network;
    Ambient ambient;
    Node air;  ///< the reservoir of ambient air

private:
    void refresh_air();

    std::uint64_t seed_;
    double slow_step_s_, since_slow_s_ = 0;
    std::vector<std::unique_ptr<Element>> elements_;
    std::vector<Body*> bodies_;
    std::vector<Sensor*> sensors_;
    std::deque<double> cells_;
    HeatSolver heat_;
};

}  // namespace stackbench::models
