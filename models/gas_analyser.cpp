#include "models/gas_analyser.hpp"

#include <algorithm>

#include "models/plant.hpp"
#include "models/sensor.hpp"

namespace stackbench::models {

GasAnalyser::GasAnalyser(Plant& plant, const AnalyserDesign& design)
    : design_(design), flue_(plant.board.find_signal("truth." + design.name)->value) {
    Board& board = plant.board;
    const std::string& name = design.name;
    const std::string part = name + "_analyser";
    board.add(Signal{name + "_route", Role::hand, Quantity::number,
                     "0 flue gas, 1 calibration gas at the analyser, 2 calibration gas at the probe", &route_hand_, 0,
                     2});
    board.add(Signal{name + "_gas", Role::hand, Quantity::number, "The calibration gas, as a share of the span",
                     &gas_hand_, 0, 1});
    board.truth(part, design.quantity, "What the analyser's cell makes of its gas", &output_);
    SensorDesign sensor = SensorDesign::transmitter(name, design.help, part, design.quantity, 0, design.span, 1);
    sensor.source = "truth." + part;
    plant.add<Sensor>(sensor);
    board
        .add(Fault{"analyser_drift",
                   name,
                   "analyser",
                   "The analyser's gain creeps by the size each hour",
                   {Quantity::fraction, 0.1, -1, 1},
                   {"truth." + part, Effect::raises},
                   &drift_fault_})
        .part = part;
    board
        .add(Fault{"analyser_bias",
                   name,
                   "analyser",
                   "A wet or leaking line loses this share of the gas before the analyser",
                   {Quantity::fraction, 0.15, 0, 1},
                   {"truth." + part, Effect::lowers},
                   &loss_fault_})
        .part = part;
}

// Two lags in series, one three times the other, are 95 % there after 3.4 of the longer.
void GasAnalyser::advance(double dt_s) {
    const double line_lag_s = design_.response_s / 3.4;
    const bool from_flue = route_hand_ < 0.5, direct = !from_flue && route_hand_ < 1.5;
    const double bottle = gas_hand_ * design_.span;
    const double passed = std::max(1 - design_.line_loss - loss_fault_, 0.0);
    const double by_line = line_.follow((from_flue || direct ? *flue_ : bottle) * passed, dt_s, line_lag_s);
    const double share = cell_.follow(direct ? bottle : by_line, dt_s, line_lag_s / 3) / design_.span;

    aged_ += design_.drift_per_h * dt_s / 3600;
    drifted_ = drift_fault_ == 0 ? 0 : drifted_ + drift_fault_ * dt_s / 3600;
    const double bowed = share + 4 * design_.curvature * share * std::max(1 - share, 0.0);
    output_ = design_.span * bowed * std::max(1 + aged_ + drifted_, 0.0);
}

}  // namespace stackbench::models
