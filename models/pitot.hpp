// A pitot tube and its lines.
#pragma once

#include "models/noise.hpp"
#include "models/stream.hpp"

namespace stackbench::models {

/// The steady head across a pitot tube that points along the duct.
double pitot_head_pa(const Stream& stream, double coefficient);

/// Gives `truth.<name>_dp`. While the hand `<name>_test` is 1 the lines are pressurised and sealed, for a leak check.
class Pitot : public Element {
public:
    Pitot(Plant& plant, const std::string& name, const Stream& stream, double coefficient);
    /// Gives it the fault `pitot_sooted`, for a tube that stands in smoke for hours.
    void enrol_soot(Plant& plant, const std::string& name);
    void observe(double dt_s) override;

private:
    const Stream& stream_;
    double coefficient_;
    Noise slugs_;
    Lag line_, slug_;
    double head_pa_ = 0, test_hand_ = 0;
    bool testing_ = false;
    double plugged_ = 0, leaking_ = 0, swapped_ = 0, wet_pa_ = 0, sooting_ = 0, sooted_ = 0;
};

}  // namespace stackbench::models
