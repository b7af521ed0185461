#include "models/nozzle.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kDynamicHeads = 1.5;  // estimate: entry, bend and the step to the liner

}  // namespace

Nozzle::Nozzle(Plant& plant, const std::string& prefix, const Stream& stream, double bore_m, double bend_rad,
               const char* catch_key)
    : Part(prefix + "nozzle", "nozzle"), stream_(stream), bore_m_(bore_m), bend_rad_(bend_rad) {
    Board& board = plant.board;
    const std::string whole_catch = std::string("result:truth.") + catch_key;
    board.add(Signal{prefix + "plug", Role::hand, Quantity::number, "1 seals the nozzle", &plug_hand_, 0, 1});
    board.truth(prefix + "nozzle_flow", Quantity::flow, "Actual flow into the nozzle", &flow_m3_s_);
    board.truth(prefix + "isokinetic", Quantity::fraction, "Nozzle speed over stack speed, now; 0 out of the stack",
                &rate_);
    board.add(Fault{"nozzle_dented",
                    name,
                    "train",
                    "A dent takes this share of the opening",
                    {Quantity::fraction, 0.15, 0, 0.9},
                    {"truth." + prefix + "isokinetic", Effect::raises},
                    &dent_});
    board.add(Fault{"nozzle_misaligned",
                    name,
                    "train",
                    "The nozzle points this far from the flow",
                    {Quantity::angle, 30 * kDegree, 0, 60 * kDegree},
                    {whole_catch, Effect::lowers},
                    &misaligned_rad_});
    board
        .add(Fault{"nozzle_scrape",
                   name,
                   "train",
                   "The nozzle scrapes this much deposit off the wall",
                   {Quantity::small_mass, 15e-6, 0, 5e-3},
                   {whole_catch, Effect::raises},
                   &scraped_kg_})
        .permanent = true;
}

void Nozzle::move(double /*dt_s*/) {
    law = open_law_;
    if (plug_hand_ >= 1) {
        law = {};
    } else if (plug_hand_ > 0) {  // a tapered plug: the gap opens slowly at first
        const double gap = std::pow(1 - plug_hand_, 3);
        law.linear /= gap;
        law.quadratic /= gap * gap;
    }
}

void Nozzle::observe(double dt_s) {
    const double volume_m3 = stream_.gas.volume_per_dry_mol();
    const double offered_m3_s = stream_.velocity_m_s * area_m2();
    flow_m3_s_ = flow_mol_s * volume_m3;
    rate_ = offered_m3_s > 0 ? flow_m3_s_ / offered_m3_s : 0;
    if (!stream_.in_duct) return;
    sampled_mol_ += step_mol;
    drawn_m3_ += step_mol * volume_m3;
    offered_m3_ += offered_m3_s * dt_s;
    offered_lately_m3_ += offered_m3_s * dt_s;
}

// Particles that follow the gas come with the volume drawn; those that keep their course come with the volume that
// was offered, so coarse dust enters even when the pump is off.
void Nozzle::treat(Parcel& parcel, bool forward, double dt_s) {
    const double offered_m3 = plug_hand_ >= 1 ? 0 : offered_lately_m3_;
    offered_lately_m3_ = 0;
    if (!forward || !stream_.in_duct || offered_m3 <= 0) return;

    water_mol_ += parcel.water_mol();
    const double volume_m3 = stream_.gas.volume_per_dry_mol();
    const double drawn_m3 = parcel.dry_mol() * volume_m3;
    const double yaw_rad = std::min(stream_.yaw_rad + misaligned_rad_, 85 * kDegree);
    const double whole_m3 = offered_m3 / std::cos(stream_.yaw_rad);  // at the flow's own speed
    const double facing_m3 = whole_m3 * std::cos(yaw_rad);
    const double ratio = whole_m3 / std::max(drawn_m3, 1e-6 * whole_m3);
    const double per_m3 = 1 / (area_m2() * dt_s * bore_m_);  // turns a volume into a Stokes number a second
    const PerBin& relaxation_s = relaxation_.in(stream_.gas);

    const double bend_for = relaxation_s.back() * drawn_m3 * per_m3;
    if (std::abs(bend_for - bend_loss_for_) > 0.05 * bend_for) {  // only moves dust between rinse and filter
        bend_loss_for_ = bend_for;
        for (std::size_t bin = 0; bin < kDustBins; ++bin) {
            bend_loss_[bin] = 1 - bend_penetration(relaxation_s[bin] * drawn_m3 * per_m3, bend_rad_);
        }
    }
    for (std::size_t bin = 0; bin < kDustBins; ++bin) {
        const double inertial = inertial_share(relaxation_s[bin] * whole_m3 * per_m3, ratio, yaw_rad);
        const double extra_kg = stream_.node.contents[kDust + bin] / volume_m3 * (facing_m3 - drawn_m3) * inertial;
        brought[kDust + bin] += extra_kg;
        parcel[kDust + bin] += extra_kg;
        parcel.pass(kDust + bin, drawn_m3 > 0 ? bend_loss_[bin] : 1, kept);
    }
}

void Nozzle::advance(double /*dt_s*/) {
    open_law_ = FlowLaw::loss(stream_.gas, kDynamicHeads, area_m2());
    if (scraped_kg_ > taken_in_kg_) {
        kept[kSpecies - 1] += scraped_kg_ - taken_in_kg_;
        brought[kSpecies - 1] += scraped_kg_ - taken_in_kg_;
    }
    taken_in_kg_ = scraped_kg_;
}

}  // namespace stackbench::models
