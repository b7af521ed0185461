// Sulfur dioxide metered into a flue above the sampling port. The faster the flue flows, the thinner it is.
#pragma once

#include "models/wood_fire.hpp"

namespace stackbench::models {

/// The hand `tracer` opens the cylinder. Gives `truth.tracer_flow` and `truth.so2`.
class Tracer : public Element {
public:
    /// `flow_m3_s` is of the cylinder's gas, at the standard state. What `probe` draws never reaches the tracer.
    Tracer(Plant& plant, const SmokeFlow& flue, const Part& probe, double flow_m3_s, double concentration,
           double standard_mol_m3);

    void advance(double dt_s) override;

private:
    const SmokeFlow& flue_;
    const Part& probe_;
    double set_m3_s_, concentration_, standard_mol_m3_;
    double hand_ = 0, emptying_ = 0, lost_ = 0;
    double flow_m3_s_ = 0, so2_ = 0;
};

}  // namespace stackbench::models
