// A leak-free vane or diaphragm pump.
#pragma once

#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

/// Has the output `<name>`: on from 0.5.
class Pump : public Part {
public:
    Pump(Plant& plant, const std::string& part_name, double free_flow_m3_s);

    void move(double dt_s) override;
    double speed() const { return speed_.value; }

private:
    double free_flow_m3_s_;
    Lag speed_;
    double command_ = 0, strength_ = 1, dead_ = 0;
};

}  // namespace stackbench::models
