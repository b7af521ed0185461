// The dilution tunnel of a wood heater test: hood, baffled duct, damper and blower.
#pragma once

#include <vector>

#include "models/blower.hpp"
#include "models/section.hpp"
#include "models/stream.hpp"
#include "models/wood_fire.hpp"

namespace stackbench::models {

struct SmokeTunnelDesign {
    double diameter_m = 0.1524;
    double blower_m3_s = 0.2;  ///< with nothing in its way
    double hood_gap_m = 0.1;   ///< from the top of the flue to the throat of the hood, at first
    double turbulence = 0.02;
    std::vector<Position> traverse;
    double standard_mol_m3 = kRatedMolarDensity;
};

/// Its flow settles far faster than a fire changes, so it is no part of the pneumatic network: the blower's curve is
/// laid over the duct's at each slow step. Has the outputs `blower` and `damper`, and the hands `hood_raised` and
/// `pitot_point`, where 0 is the middle of the duct. The baffles leave the gas well mixed.
class SmokeTunnel : public Element {
public:
    SmokeTunnel(Plant& plant, WoodFire& fire, const SmokeTunnelDesign& design);

    void move(double dt_s) override;
    void advance(double dt_s) override;

    /// At the sampling section.
    const SmokeFlow& flow() const { return flow_; }
    const Stream& at_pitot() const { return at_pitot_; }
    /// The share of the flue gas that the hood takes in.
    double capture() const { return capture_; }

    /// The local speed over the mean: in the middle, and then at each position.
    static std::vector<Spot> profile(const std::vector<Position>& traverse);

private:
    void enrol_signals(Plant& plant);
    void draw();
    void mix(double dt_s);

    const Node& air_;
    WoodFire& fire_;
    SmokeTunnelDesign design_;
    Blower& blower_;
    std::vector<Spot> spots_;
    ColouredNoise eddies_;
    SmokeFlow flow_;
    Stream at_pitot_;
    double damper_ = 0, raised_m_ = 0, pitot_hand_ = 0, cross_draft_ = 0;
    double capture_ = 0, static_pa_ = 0, flow_m3_s_ = 0, dilution_ = 0, gap_m_ = 0;
};

}  // namespace stackbench::models
