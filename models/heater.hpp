// An electric heater on a solid-state relay.
#pragma once

#include <algorithm>
#include <string>

#include "models/part.hpp"

namespace stackbench::models {

/// Has the output `<place>_heater`. Its faults show in `truth.<place>_temp`.
class Heater : public Element {
public:
    Heater(Plant& plant, const std::string& place, double rating_w);

    void move(double dt_s) override { energy_j_ += rating_w_ * duty() * dt_s; }
    /// The mean power since the last call, which was `dt_s` ago: a controller may switch faster than heat is stepped.
    double take_power_w(double dt_s);

private:
    double duty() const { return dead_ > 0.5 ? 0 : welded_ > 0.5 ? 1 : std::clamp(command_, 0.0, 1.0); }

    double rating_w_, energy_j_ = 0;
    double command_ = 0, dead_ = 0, welded_ = 0;
};

}  // namespace stackbench::models
