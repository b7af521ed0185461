#include "models/pump.hpp"

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kBlankedOff = 25.5 / 29.92;  // the greatest vacuum, as a share of the outlet pressure; recalled
constexpr double kSpinUp_s = 0.3;             // estimate
constexpr double kSlipAtRest = 0.1;           // estimate: gas passes the vanes of a stopped pump, either way

}  // namespace

Pump::Pump(Plant& plant, const std::string& part_name, double free_flow_m3_s)
    : Part(part_name, "pump"), free_flow_m3_s_(free_flow_m3_s) {
    Board& board = plant.board;
    const std::string strength = "truth." + name + "_speed";
    board.add(Signal{name, Role::output, Quantity::number, "1 runs the pump", &command_, 0, 1});
    board.truth(name + "_speed", Quantity::number, "What the pump gives, as a share of its rating", &speed_.value);
    board.knob("train.pump_flow", &free_flow_m3_s_);
    board.add(Fault{"pump_weak",
                    name,
                    "actuator",
                    "Worn vanes: flow and vacuum are multiplied by the size",
                    {Quantity::number, 0.6, 0.05, 1, true},
                    {strength, Effect::lowers},
                    &strength_});
    board.add(Fault{"pump_dead", name, "actuator", "The pump stops", {}, {strength, Effect::lowers}, &dead_})
        .disabling = true;
}

// The flow falls in a straight line from the free flow, at no vacuum, to nothing when blanked off.
void Pump::move(double dt_s) {
    const double speed = speed_.follow(command_ >= 0.5 && dead_ < 0.5 ? strength_ : 0, dt_s, kSpinUp_s);
    const double rated = free_flow_m3_s_ * kRatedMolarDensity / (kBlankedOff * kAtmosphere);
    const double sealing = std::sqrt(speed);
    law = FlowLaw::displacement(rated * (kSlipAtRest + (1 - kSlipAtRest) * sealing), 1 - kBlankedOff * sealing);
}

}  // namespace stackbench::models
