// The truth about a wood heater's test run: what the heater gave off, and how well the probe kept pace with the flow.
#pragma once

#include "models/smoke_probe.hpp"
#include "models/wood_fire.hpp"

namespace stackbench::models {

struct SmokeTotals {
    double time_s = 0, distance_m = 0;
    double duct_mol = 0, vapour_mol = 0, flue_mol = 0;  ///< the first and last are dry
    double smoke_kg = 0;                                ///< all soot and organic matter, escaped or not
    double particulate_kg = 0;                          ///< the part of that which is not vapour
    double burnt_kg = 0;                                ///< dry
    double fuel_carbon_kg = 0, flue_carbon_kg = 0;      ///< what the fuel lost, and what the flue gas gained
};

/// Counts while the hand `test_clock` is 1. Gives `truth.proportional`.
class SmokeTally : public Element {
public:
    /// Particulate matter is what is condensed at `condensing_k`, with all the smoke spread through the duct's flow.
    SmokeTally(Plant& plant, const WoodFire& fire, const SmokeFlow& duct, const Stream& tip, const SmokeProbe& probe,
               double condensing_k);

    void advance(double dt_s) override;

    const SmokeTotals& totals() const { return totals_; }

private:
    void count_smoke(double dt_s);

    const Node& air_;
    const WoodFire& fire_;
    const SmokeFlow& duct_;
    const Stream& tip_;
    const SmokeProbe& probe_;
    double condensing_k_;
    SmokeTotals totals_;
    double clock_hand_ = 0, sampled_before_mol_ = 0, passed_mol_ = 0, proportional_ = 0;
};

}  // namespace stackbench::models
