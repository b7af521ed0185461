// The pressure taps of a dilution sampler, and the true flows between them.
#pragma once

#include "models/stream.hpp"

namespace stackbench::models {

/// Gives `truth.static_pressure`, `mix_dp`, `exhaust_vacuum`, `dilution_ratio` and `blown_back`.
class DilutionTaps : public Element {
public:
    /// The taps are before `supply`, which brings the air to the cone, and after `filter`.
    DilutionTaps(Plant& plant, const Stream& stream, const Part& nozzle, const Part& supply, const Part& filter);

    void observe(double dt_s) override;

    /// Dry gas through the filter over dry gas from the stack, for all the time spent in the duct.
    double mean_ratio() const { return mixed_mol_ / sample_mol_; }

private:
    const Plant& plant_;
    const Stream& stream_;
    const Part &nozzle_, &supply_, &filter_;
    double static_pa_ = 0, mix_pa_ = 0, vacuum_pa_ = 0, ratio_ = 0, blown_back_m3_ = 0;
    double sample_mol_ = 0, mixed_mol_ = 0;
};

}  // namespace stackbench::models
