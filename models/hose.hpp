// The umbilical between the sample case and the meter box.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

/// Also gives `truth.vacuum`, after `prefix`: the gauge is at its outlet.
class Hose : public Part {
public:
    Hose(Plant& plant, const std::string& prefix, double length_m);

    void observe(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    double volume_m3() const;

private:
    const Plant& plant_;
    double length_m_;
    double vacuum_pa_ = 0, kink_ = 0;
};

}  // namespace stackbench::models
