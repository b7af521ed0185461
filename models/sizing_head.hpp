// What a cyclone head meets in a duct: gas that speeds up to get past it, and heat.
#pragma once

#include <vector>

#include "models/stack.hpp"

namespace stackbench::models {

/// While the hand `head_soak` is 1 the head is parked in the stack to warm up, with its nozzle turned away.
class SizingHead : public Element {
public:
    /// `depths` has each traverse point's place along the probe, from 0 at the port to 1 at the far wall.
    SizingHead(Plant& plant, const Stack& stack, double duct_m2, const std::vector<double>& depths);

    void move(double dt_s) override;
    void advance(double dt_s) override;

    /// The stack's stream, as the head's nozzle and pitot feel it.
    const Stream& stream() const { return stream_; }
    const double* surroundings_k() const { return &surroundings_k_; }
    const double* film_w_m2_k() const { return &film_w_m2_k_; }

private:
    const Stack& stack_;
    const double* point_hand_;
    const double* mean_velocity_m_s_;
    std::vector<double> speed_ups_;  ///< for each point, after one for the probe being out
    Stream stream_;
    std::size_t point_ = 0;
    double soak_hand_ = 0, surroundings_k_ = 0, film_w_m2_k_ = 0;
};

}  // namespace stackbench::models
