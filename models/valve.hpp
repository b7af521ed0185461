// A motor-driven or hand-turned needle valve.
#pragma once

#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

/// Has the output `<name>`, from 0 (shut) to 1, and gives `truth.<name>_position`.
class Valve : public Part {
public:
    /// `capacity_m3_s` is the flow of room air, wide open, into a full vacuum.
    Valve(Plant& plant, const std::string& part_name, const std::string& help, double capacity_m3_s);

    /// Gives it the faults of a motor drive.
    void enrol_faults(Plant& plant);
    void move(double dt_s) override;

private:
    FlowLaw wide_open_;
    Lag drive_;
    double command_ = 0, position_ = 0;
    double stuck_ = 0, slowness_ = 1, backlash_ = 0;
};

}  // namespace stackbench::models
