// The HEPA filter of the dilution air, with the perforated cone behind it.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

/// Gives `truth.<name>_dust`, in the air leaving.
class Hepa : public Part {
public:
    Hepa(Plant& plant, const std::string& part_name);

    void treat(Parcel& parcel, bool forward, double dt_s) override;

private:
    double dust_kg_m3_ = 0, breach_ = 0;
};

}  // namespace stackbench::models
