// The inlet duct of a positive-pressure baghouse, worked back from the gas that leaves the bags.
#pragma once

#include "models/stack.hpp"

namespace stackbench::models {

struct BaghouseDesign {
    double outlet_m2 = 20, inlet_m2 = 2;
    double inlet_static_pa = 0;
    double dilution = 0;        ///< the share of the outlet's gas that is air, drawn in under the bags
    double wall_cooling_k = 0;  ///< what the inlet's gas loses through the housing
};

/// Gives `truth.inlet_temp` and `truth.inlet_velocity`.
class Baghouse : public Element {
public:
    Baghouse(Plant& plant, const Stack& outlet, const BaghouseDesign& design);

    void move(double dt_s) override;
    void advance(double dt_s) override;

    /// At a point of mean velocity.
    const Stream& inlet() const { return inlet_; }

private:
    void refresh();

    const Plant& plant_;
    const Stack& outlet_;
    BaghouseDesign design_;
    Stream inlet_;
    double speed_ratio_ = 0;  ///< the inlet's over the outlet's
};

}  // namespace stackbench::models
