// A short, straight, unheated probe with no nozzle. Wood smoke is fine enough to follow the gas at any rate.
#pragma once

#include "models/stream.hpp"

namespace stackbench::models {

/// Its signals start with `prefix`. The hand `plug` closes it, from 0 (open) to 1 (sealed).
class SmokeProbe : public Part {
public:
    SmokeProbe(Plant& plant, const std::string& prefix, const Stream& stream, double standard_mol_m3);

    void move(double dt_s) override;
    void observe(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    /// Dry gas drawn from the duct.
    double sampled_mol() const { return sampled_mol_; }

private:
    const Node& air_;
    const Stream& stream_;
    double standard_m3_mol_;
    FlowLaw open_law_;
    double plug_hand_ = 0, sampled_mol_ = 0, flow_m3_s_ = 0;
};

}  // namespace stackbench::models
