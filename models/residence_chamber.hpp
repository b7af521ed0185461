// The residence chamber of a dilution sampler. Sample and air have mixed in the node before it, which is the cone.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

/// Gives `truth.<name>_temp`, of the gas leaving, and `truth.<name>_water`. `kept` is what its walls hold.
class ResidenceChamber : public Part {
public:
    static constexpr double kLength_m = 22 * 0.0254, kBore_m = 4 * 0.0254;  ///< CTM-039, 1.1

    ResidenceChamber(Plant& plant, const std::string& part_name);

    void treat(Parcel& parcel, bool forward, double dt_s) override;

    /// The most liquid water that has stood on its walls.
    double wettest_kg() const { return wettest_kg_; }

private:
    void condense(Parcel& parcel, double dt_s);
    void deposit(Parcel& parcel, double dt_s);

    const Plant& plant_;
    Body wall_;
    RelaxationTimes relaxation_;
    PerBin loss_{};
    double loss_for_mol_s_ = -1;
    double gas_k_, water_kg_ = 0, wettest_kg_ = 0;
};

}  // namespace stackbench::models
