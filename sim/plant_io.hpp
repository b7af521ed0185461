// The plant and its sensors, as seen from the buses.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "sim/bus.hpp"

namespace stackbench::models {
class Plant;
class Sensor;
}  // namespace stackbench::models

namespace stackbench::sim {

/// Hands the commands to the plant, steps it up to now, and gives the truth.
class PlantStepper {
public:
    PlantStepper(models::Plant& plant, const Layout& layout, double step_s);
    void tick(double now_s, const View& view, Frame& truth);

private:
    models::Plant& plant_;
    double step_s_;
    std::vector<std::pair<Tap, double*>> commands_;
    std::vector<const double*> truths_;
};

class SensorChains {
public:
    /// Raw forms are worked out only for the signals that `wanted` picks.
    SensorChains(const models::Plant& plant, const Layout& layout, double period_s,
                 const std::function<bool(const std::string& signal)>& wanted);
    void tick(const View& view, Frame& readings);

private:
    struct Chain {
        models::Sensor* sensor;
        Tap source;
        std::uint32_t slot;
        const Tap* raw;
        const Tap* adc;
    };

    double period_s_;
    std::vector<Chain> chains_;
};

}  // namespace stackbench::sim
