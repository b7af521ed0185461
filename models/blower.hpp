// A blower with a speed control.
#pragma once

#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

/// At full speed, in air at 20 degC and one atmosphere. The defaults are a 1 hp regenerative blower, recalled from
/// catalogues; it gives more than the 30 cfm at 30 in. H2O of CTM-039, 6.1.1.13.
struct BlowerDesign {
    double free_flow_m3_s = 92 * kCfm;
    double shutoff_pa = 50 * kInchWater;
    double curvature = 0.1;  ///< of the curve between those: 0 is a straight line, and 1 a centrifugal fan's parabola
    double spin_up_s = 1.5;  ///< time constant of the rotor
};

/// Has the output `<name>`, its speed from 0 to 1, and gives `truth.<name>_speed`. At rest it passes gas either way.
class Blower : public Part {
public:
    Blower(Plant& plant, const std::string& part_name, const std::string& help, const BlowerDesign& design = {});

    void move(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    double speed() const { return speed_.value; }

private:
    BlowerDesign design_;
    Lag speed_;
    double shutoff_pa_ = 0, linear_ = 0;  ///< at full speed, in the gas that it now has
    double command_ = 0, strength_ = 1, tripped_ = 0;
};

}  // namespace stackbench::models
