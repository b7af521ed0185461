// A jacket or a coil with cold water running through it all the time. A heater trims against it.
#pragma once

#include <string>

#include "models/part.hpp"

namespace stackbench::models {

/// Gives `truth.<place>_cooling`, the heat that it takes.
class Cooler : public Element {
public:
    Cooler(Plant& plant, const std::string& place, double link_w_k, double coolant_k);

    /// Couples a body to the water for one slow step.
    void cool(Body& body);

private:
    double link_w_k_, coolant_k_;
    double power_w_ = 0, lost_ = 0;
};

}  // namespace stackbench::models
