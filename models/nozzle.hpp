// A sharp-edged sampling nozzle, with the bend behind it.
#pragma once

#include "models/stream.hpp"

namespace stackbench::models {

/// Its signals start with `prefix`. The hand `plug` closes it, from 0 (open) to 1 (sealed).
class Nozzle : public Part {
public:
    /// `catch_key` is the true result that holds the coarsest dust, where a bad nozzle shows.
    Nozzle(Plant& plant, const std::string& prefix, const Stream& stream, double bore_m, double bend_rad = kPi / 2,
           const char* catch_key = "catch_mg");

    void move(double dt_s) override;
    void observe(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    /// Dry gas drawn from the duct.
    double sampled_mol() const { return sampled_mol_; }
    double sampled_water_mol() const { return water_mol_; }
    /// The gas drawn, over the gas that came toward the opening, for all the time spent in the duct.
    double isokinetic() const { return offered_m3_ > 0 ? drawn_m3_ / offered_m3_ : 0; }

private:
    double area_m2() const { return circle_area(bore_m_) * std::max(1 - dent_, 0.01); }

    const Stream& stream_;
    double bore_m_, bend_rad_;
    RelaxationTimes relaxation_;
    FlowLaw open_law_;
    PerBin bend_loss_{};
    double bend_loss_for_ = -1;
    double plug_hand_ = 0;
    double sampled_mol_ = 0, water_mol_ = 0, drawn_m3_ = 0, offered_m3_ = 0, offered_lately_m3_ = 0;
    double flow_m3_s_ = 0, rate_ = 0;
    double dent_ = 0, misaligned_rad_ = 0, scraped_kg_ = 0, taken_in_kg_ = 0;
};

}  // namespace stackbench::models
