// The glass cyclone and flask that Method 5A puts before its filter, to take out water and coarse dust.
#pragma once

#include "models/cooler.hpp"

namespace stackbench::models {

/// Gives `truth.precollector_water`. `kept` is what the flask holds.
class Precollector : public Part {
public:
    /// Above zero, `start_k` is its temperature at the start. A coil of cooling water takes the heat of condensation.
    Precollector(Plant& plant, double start_k, double coolant_k);

    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    /// The temperature of the air around it: at first the ambient, until it is put in an oven.
    const double* surroundings_k;

private:
    void separate(Parcel& parcel, double dt_s);

    Cooler& coil_;
    Body glass_;
    PerBin efficiency_{};
    double efficiency_for_m3_s_ = 0, water_kg_ = 0;
};

}  // namespace stackbench::models
