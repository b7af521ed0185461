#include "models/hose.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kBore_m = 0.0095;    // 3/8 in
constexpr double kFriction = 0.043;   // Darcy factor of a smooth tube near Re 3000 (Blasius)
constexpr double kFittingHeads = 40;  // estimate: two quick-connects, in velocity heads of the hose
constexpr double kKinkHeads = 1.5;    // estimate: in velocity heads of the gap that is left

}  // namespace

Hose::Hose(Plant& plant, const std::string& prefix, double length_m)
    : Part(prefix + "umbilical", "tube"), plant_(plant), length_m_(length_m) {
    plant.board.truth(prefix + "vacuum", Quantity::pressure, "Vacuum at the meter box's inlet", &vacuum_pa_);
    plant.board.add(Fault{"umbilical_kink",
                          name,
                          "train",
                          "A kink closes this share of the hose",
                          {Quantity::fraction, 0.96, 0, 1},
                          {"truth." + prefix + "vacuum", Effect::raises},
                          &kink_});
}

double Hose::volume_m3() const {
    return circle_area(kBore_m) * length_m_;
}

void Hose::observe(double /*dt_s*/) {
    vacuum_pa_ = plant_.air.pressure_pa - to->pressure_pa;
}

void Hose::treat(Parcel& parcel, bool /*forward*/, double /*dt_s*/) {
    parcel.temperature_k = plant_.ambient.temperature_k;
}

void Hose::advance(double /*dt_s*/) {
    const double kink_heads = kKinkHeads * square(1 / std::max(1 - kink_, 1e-4) - 1);
    law =
        FlowLaw::loss(from->gas(), kFriction * length_m_ / kBore_m + kFittingHeads + kink_heads, circle_area(kBore_m));
}

}  // namespace stackbench::models
