#include "models/valve.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kLag_s = 0.4;           // estimate
constexpr double kValveLaminar_pa = 20;  // estimate
constexpr double kSeat = 1e-5;           // of the travel: below this, it is shut

}  // namespace

Valve::Valve(Plant& plant, const std::string& part_name, const std::string& help, double capacity_m3_s)
    : Part(part_name, "valve"),
      wide_open_(FlowLaw::rated(capacity_m3_s * kRatedMolarDensity, kAtmosphere, 0, kValveLaminar_pa)) {
    plant.board.add(Signal{name, Role::output, Quantity::number, help, &command_, 0, 1});
    plant.board.truth(name + "_position", Quantity::number, "How far the valve is really open", &position_);
}

void Valve::enrol_faults(Plant& plant) {
    const std::string position = "truth." + name + "_position";
    plant.board
        .add(Fault{
            "valve_stuck", name, "actuator", "The valve stays where it is", {}, {position, Effect::steadies}, &stuck_})
        .disabling = true;
    plant.board.add(Fault{"valve_slow",
                          name,
                          "actuator",
                          "The valve's lag is multiplied",
                          {Quantity::number, 10, 1, 200, true},
                          {position, Effect::shifts},
                          &slowness_});
    plant.board.add(Fault{"valve_backlash",
                          name,
                          "actuator",
                          "The drive has this much play, as a share of its travel",
                          {Quantity::fraction, 0.03, 0, 0.3},
                          {position, Effect::shifts},
                          &backlash_});
}

void Valve::move(double dt_s) {
    if (stuck_ < 0.5) {
        const double drive = drive_.follow(std::clamp(command_, 0.0, 1.0), dt_s, kLag_s * slowness_);
        position_ = std::clamp(position_, drive - backlash_, drive);  // the play is taken up when the drive shuts it
    }
    law = {};
    if (position_ < kSeat) return;
    const double narrowing = 2 / (position_ * (1 + position_));  // a tapered needle: finer near the seat
    law = wide_open_;
    law.linear *= narrowing;
    law.quadratic *= narrowing * narrowing;
}

}  // namespace stackbench::models
