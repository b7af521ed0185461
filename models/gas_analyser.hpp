// A continuous gas analyser, with the line and the conditioner before it.
#pragma once

#include "models/board.hpp"
#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

/// The defaults are estimates for a sound instrument.
struct AnalyserDesign {
    std::string name;  ///< it measures `truth.<name>`, which must exist
    std::string help;
    Quantity quantity = Quantity::fraction;
    double span = 1;
    double response_s = 30;      ///< to 95 % of a step, through the whole line
    double line_loss = 0.01;     ///< the share of the gas that line and conditioner take up
    double drift_per_h = 0.002;  ///< of the gain
    double curvature = 0.004;    ///< the error at mid-range, as a share of the span
};

/// Gives the sensor `<name>`. The hand `<name>_route` feeds it the flue (0), or calibration gas, either straight to
/// the analyser (1) or by way of the probe (2); the hand `<name>_gas` is that gas, as a share of the span.
class GasAnalyser : public Element {
public:
    GasAnalyser(Plant& plant, const AnalyserDesign& design);

    void advance(double dt_s) override;

private:
    AnalyserDesign design_;
    const double* flue_;
    Lag line_, cell_;
    double route_hand_ = 0, gas_hand_ = 0;
    double aged_ = 0, drifted_ = 0, output_ = 0;
    double drift_fault_ = 0, loss_fault_ = 0;
};

}  // namespace stackbench::models
