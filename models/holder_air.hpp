// The air around a filter holder that has no oven.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

/// The room's air; or for a holder that stands in an ice bath's case, halfway between that and the bath.
class HolderAir : public Element {
public:
    explicit HolderAir(Plant& plant, const double* bath_k = nullptr);

    /// Gives the filter of this name the faults `hot_filter` and `wet_filter`.
    void enrol_faults(Plant& plant, const std::string& filter);
    void advance(double dt_s) override;

    const double* temperature_k() const { return &temperature_k_; }

private:
    const double* room_k_;
    const double* bath_k_;
    double temperature_k_ = 0, warmed_k_ = 0, chilled_k_ = 0;
};

}  // namespace stackbench::models
