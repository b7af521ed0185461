#include "models/hepa.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kHepaEfficiency = 0.9997;  // CTM-039, 6.1.2.4
// Estimates: 1 in. H2O at its rated 40 cfm, and holes in the cone that add up to less than the 1.5 in supply line.
constexpr double kHepa_pa_s_m3 = kInchWater / (40 * kCfm), kConeHoles_m2 = 8e-4, kConeHeads = 1.5;

}  // namespace

Hepa::Hepa(Plant& plant, const std::string& part_name) : Part(part_name, "hepa") {
    law = FlowLaw::loss(plant.air.gas(), kConeHeads, kConeHoles_m2, kHepa_pa_s_m3);
    plant.board.truth(name + "_dust", Quantity::concentration, "Dust in the dilution air, past the HEPA filter",
                      &dust_kg_m3_);
    plant.board.add(Fault{"hepa_breach",
                          name,
                          "train",
                          "This share of the dilution air goes unfiltered",
                          {Quantity::fraction, 0.5, 0, 1},
                          {"truth." + name + "_dust", Effect::raises},
                          &breach_});
}

void Hepa::treat(Parcel& parcel, bool forward, double /*dt_s*/) {
    const double efficiency = kHepaEfficiency * std::max(1 - breach_, 0.0);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel.pass(kDust + bin, efficiency, kept);
    const double dry_mol = parcel.dry_mol();
    dust_kg_m3_ = forward && dry_mol > 0 ? parcel.dust_kg() / dry_mol * kRatedMolarDensity : 0;
}

}  // namespace stackbench::models
