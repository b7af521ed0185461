// A bed of silica gel: the last impinger, or a drying tube.
#pragma once

#include "models/ice_bath.hpp"

namespace stackbench::models {

/// Gives `truth.exit_temp` and `truth.gel_spent`, after `prefix`. `kept` holds the water gained, as kLiquid.
class Dryer : public Part {
public:
    /// `bath` is null for a dryer that stands in the air.
    Dryer(Plant& plant, const std::string& prefix, IceBath* bath, double gel_kg);

    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

private:
    const Plant& plant_;
    IceBath* bath_;
    double gel_kg_;
    Body bed_;
    double exit_k_ = 0, spent_ = 0, spent_before_ = 0;
};

}  // namespace stackbench::models
