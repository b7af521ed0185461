// A wood heater on a platform scale.
#pragma once

#include "models/noise.hpp"
#include "models/wood_fire.hpp"

namespace stackbench::models {

/// The hand `fire` is 0 for a cold heater, 1 for the pretest fire, and 2 from when the test charge is loaded.
class WoodHeater : public Element {
public:
    WoodHeater(Plant& plant, const FireDesign& design, double standard_mol_m3);

    void advance(double dt_s) override;

    WoodFire fire;

private:
    void enrol_signals(Plant& plant);

    ColouredNoise flicker_;
    double standard_mol_m3_;
    double fire_hand_ = 0, stage_ = 0;
    double scale_kg_ = 0, flow_m3_s_ = 0, moisture_ = 0, smoke_kg_s_ = 0;
};

}  // namespace stackbench::models
