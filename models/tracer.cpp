#include "models/tracer.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {

Tracer::Tracer(Plant& plant, const SmokeFlow& flue, const Part& probe, double flow_m3_s, double concentration,
               double standard_mol_m3)
    : flue_(flue),
      probe_(probe),
      set_m3_s_(flow_m3_s),
      concentration_(concentration),
      standard_mol_m3_(standard_mol_m3) {
    Board& board = plant.board;
    board.add(Signal{"tracer", Role::hand, Quantity::number, "1 opens the tracer's cylinder", &hand_, 0, 1});
    board.truth("tracer_flow", Quantity::flow, "Gas from the tracer's cylinder, at the standard state", &flow_m3_s_);
    board.truth("so2", Quantity::trace_fraction, "Tracer in the dry flue gas", &so2_);
    board
        .add(Fault{"tracer_running_out",
                   "",
                   "tracer",
                   "The cylinder is nearly empty: its flow falls by the size each minute",
                   {Quantity::fraction, 0.03, 0, 1},
                   {"truth.tracer_flow", Effect::lowers},
                   &emptying_})
        .part = "tracer";
}

void Tracer::advance(double dt_s) {
    lost_ = emptying_ > 0 ? std::min(lost_ + emptying_ * dt_s / 60, 1.0) : 0;
    flow_m3_s_ = hand_ > 0.5 ? set_m3_s_ * (1 - lost_) : 0;
    const double injected_mol_s = flow_m3_s_ * standard_mol_m3_;
    const double passing_mol_s = std::max(flue_.dry_mol_s - probe_.flow_mol_s, 1e-9);
    so2_ = concentration_ * injected_mol_s / (passing_mol_s + injected_mol_s);
}

}  // namespace stackbench::models
