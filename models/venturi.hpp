// A Herschel venturi with its pressure lines, in a heated compartment or not.
#pragma once

#include "models/board.hpp"
#include "models/heater.hpp"
#include "models/noise.hpp"

namespace stackbench::models {

struct VenturiDesign {
    double throat_m = 0, inlet_m = 0;
    double heater_w = 0;  ///< of its compartment; 0 for none
    double start_k = 0;   ///< above zero, the compartment is already this hot at the start
};

/// Estimates, sized so that the flows of CTM-039, 10.4 read within the 5 in. H2O of its gauges.
inline constexpr VenturiDesign kSampleVenturi{0.0036, 0.0127};
inline constexpr VenturiDesign kSmallDilutionVenturi{0.0127, 0.0508}, kLargeDilutionVenturi{0.015875, 0.0508};

/// The steady drop from the inlet to the throat of a clean venturi, for an actual flow of the gas at the inlet.
double venturi_head_pa(const VenturiDesign& design, const Gas& gas, double flow_m3_s);

/// Gives `truth.<name>_dp`, `_flow` and `_temp`; if heated, also `_box_temp` and the output `<name>_heater`. While
/// the hand `<name>_test` is 1 the lines are pressurised and sealed, for a leak check. The throat is the place of
/// least pressure whichever way the gas goes, so a backward flow also reads above zero.
class Venturi : public Part {
public:
    Venturi(Plant& plant, const std::string& part_name, const VenturiDesign& design);

    void observe(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

private:
    void enrol_faults(Board& board);

    const Plant& plant_;
    VenturiDesign design_;
    Heater* heater_ = nullptr;
    Body body_, box_;
    Lag line_;
    double m3_per_mol_ = 0, ideal_pa_ = 0, reynolds_ = 0;  ///< at a dry mole a second
    double viscosity_pa_s_ = 0, viscosity_for_k_ = 0, viscosity_for_vapour_ = 0;
    double head_pa_ = 0, flow_m3_s_ = 0, gas_k_ = 0, test_hand_ = 0;
    bool testing_ = false;
    double fouled_ = 0, leaking_ = 0;
};

}  // namespace stackbench::models
