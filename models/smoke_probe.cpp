#include "models/smoke_probe.hpp"

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kSmokeProbeBore_m = 0.0095;  // Method 5G, 6.1.1.1
// Estimates for 0.6 m of tube, most of it outside the duct.
constexpr double kSmokeProbeHeads = 4, kSmokeProbeLoss_w_k = 0.2;
constexpr double kSmokeOnWall = 0.04;       // by thermophoresis and diffusion
constexpr std::size_t kAlwaysDroplets = 3;  // bins of organic matter: the least volatile

}  // namespace

SmokeProbe::SmokeProbe(Plant& plant, const std::string& prefix, const Stream& stream, double standard_mol_m3)
    : Part(prefix + "probe", "tube"), air_(plant.air), stream_(stream), standard_m3_mol_(1 / standard_mol_m3) {
    plant.board.add(Signal{prefix + "plug", Role::hand, Quantity::number, "1 seals the probe", &plug_hand_, 0, 1});
    plant.board.truth(prefix + "sample_flow", Quantity::flow, "Dry gas into the probe, at the standard state",
                      &flow_m3_s_);
}

void SmokeProbe::move(double /*dt_s*/) {
    law = open_law_;
    if (plug_hand_ >= 1) {
        law = {};
    } else if (plug_hand_ > 0) {  // a tapered plug: the gap opens slowly at first
        const double gap = square(1 - plug_hand_) * (1 - plug_hand_);
        law.linear /= gap;
        law.quadratic /= gap * gap;
    }
}

void SmokeProbe::observe(double /*dt_s*/) {
    flow_m3_s_ = flow_mol_s * standard_m3_mol_;
    if (stream_.in_duct) sampled_mol_ += step_mol;
}

// Water that would condense here is swept along, so it is left for the filter to settle.
void SmokeProbe::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    const double carried_w_k = parcel.gas_mol() * kGasHeatCapacity / dt_s;
    const double cooling = kSmokeProbeLoss_w_k / (kSmokeProbeLoss_w_k + carried_w_k);
    parcel.temperature_k += cooling * (air_.contents.temperature_k - parcel.temperature_k);
    for (std::size_t bin = 0; bin < kAlwaysDroplets; ++bin) parcel.pass(kOrganics + bin, kSmokeOnWall, kept);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel.pass(kDust + bin, kSmokeOnWall, kept);
}

void SmokeProbe::advance(double /*dt_s*/) {
    open_law_ = FlowLaw::loss(stream_.gas, kSmokeProbeHeads, circle_area(kSmokeProbeBore_m));
}

}  // namespace stackbench::models
