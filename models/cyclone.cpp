#include "models/cyclone.hpp"

#include <algorithm>
#include <cmath>

#include "models/condensables.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

struct CycloneBuild {
    double inlet_m;  // CTM-039, Figures 3 and 4
    // The rest are estimates. A slope of 4.1 is a curve whose sqrt(d84 / d16) is 1.5, and 6.3 is 1.3.
    double slope, capacity_j_k, skin_m2, full_cup_kg;
};
constexpr CycloneBuild kCycloneOne{0.0127, 4.1, 450, 0.022, 8e-3}, kCycloneFour{0.0051, 6.3, 200, 0.010, 2e-3};

constexpr double kCycloneHeads = 20;       // estimate, in the inlet: 0.1 and 4 in. H2O at 0.5 acfm
constexpr double kOvenFilm_w_m2_k = 40;    // estimate: stirred air and radiation
constexpr double kWallApproach = 0.8;      // estimate: how far the whirling gas goes toward the wall's temperature
constexpr double kColdWallCatch = 0.5;     // estimate: of the vapour that the wall's chill condenses
constexpr double kCoarsestCut_m = 200e-6;  // a trickle makes no vortex, and is far outside the correlations

const CycloneBuild& build_of(CycloneKind kind) {
    return kind == CycloneKind::one ? kCycloneOne : kCycloneFour;
}

/// What cooling from `inlet_k` has condensed goes partly to the wall.
void catch_on_cold_wall(Parcel& parcel, double inlet_k, double pressure_pa, Parcel& kept) {
    Parcel warm = parcel;
    warm.temperature_k = inlet_k;
    const PerVolatility before = condensed_organic_shares(warm, pressure_pa);
    const PerVolatility after = condensed_organic_shares(parcel, pressure_pa);
    for (std::size_t i = 0; i < kOrganicBins; ++i) {
        parcel.pass(kOrganics + i, kColdWallCatch * std::max(after[i] - before[i], 0.0), kept);
    }
    const double acid = condensed_acid_share(parcel, pressure_pa) - condensed_acid_share(warm, pressure_pa);
    parcel.pass(kAcid, kColdWallCatch * std::max(acid, 0.0), kept);
}

}  // namespace

// The empirical correlations behind CTM-039's Eqs. 45 to 47, in SI. Cyclone IV's give d sqrt(slip), in two branches
// that meet at an inlet Reynolds number of 3162.
double cyclone_cut_m(CycloneKind kind, const Gas& gas, double flow_m3_s) {
    const double viscosity = gas.viscosity_pa_s();
    const double density = gas.density();
    const double per_flow = viscosity / flow_m3_s;
    if (kind == CycloneKind::one) return 58.9911e-6 * std::pow(density, -0.2091) * std::pow(per_flow, 0.7091);
    const double reynolds = 4 * density / (kPi * kCycloneFour.inlet_m * per_flow);
    const double unslipped_m = reynolds < 3162 ? 42.2653e-6 * std::pow(density, -0.6790) * std::pow(per_flow, 1.1791)
                                               : 16.3745e-6 * std::pow(density, -0.3058) * std::pow(per_flow, 0.8058);
    const double path_m = gas.mean_free_path_m(viscosity);
    double cut_m = unslipped_m;
    for (int round = 0; round < 3; ++round) cut_m = unslipped_m / std::sqrt(slip_correction(cut_m, path_m));
    return cut_m;
}

Cyclone::Cyclone(Plant& plant, const std::string& part_name, const CycloneDesign& design)
    : Part(part_name, "cyclone"), design_(design) {
    const CycloneBuild& build = build_of(design.kind);
    if (design_.surroundings_k == nullptr) design_.surroundings_k = &plant.ambient.temperature_k;
    if (design_.film_w_m2_k == nullptr) design_.film_w_m2_k = &kOvenFilm_w_m2_k;
    plant.enrol(body_, build.capacity_j_k);
    if (design.start_k > 0) body_.temperature_k = design.start_k;
    for (std::size_t bin = 0; bin < kDustBins; ++bin)
        fineness_[bin] = std::pow(1e-6 / bin_diameter_m(bin), build.slope);
    Board& board = plant.board;
    board.truth(design.cut_signal.empty() ? name + "_cut" : design.cut_signal, Quantity::particle_size,
                "The cyclone's cut size, now; 0 while it is not sampling", &cut_m_);
    board.truth(name + "_temp", Quantity::temperature, "Temperature of the cyclone's body", &body_.temperature_k);
    board.truth(name + "_drop", Quantity::head, "Pressure drop across the cyclone", &drop_pa_);
    board.truth(name + "_load", Quantity::small_mass, "Catch in the cyclone's cup", &load_kg_);
    board.truth(name + "_water", Quantity::mass, "Liquid water in the cyclone", &water_kg_);
    board.truth(name + "_carryover", Quantity::fraction, "Share of the catch that a full cup gives back to the gas",
                &carryover_);
    enrol_faults(board);
}

void Cyclone::enrol_faults(Board& board) {
    board.add(Fault{"cyclone_overloaded",
                    name,
                    "train",
                    "The cup acts as if fuller by this share; from half full, coarse dust is swept on",
                    {Quantity::fraction, 0.8, 0, 1},
                    {"truth." + name + "_carryover", Effect::raises},
                    &filled_});
    board
        .add(Fault{"cyclone_tipped",
                   name,
                   "train",
                   "The cyclone is tipped, and this share of its catch spills into the outlet",
                   {Quantity::fraction, 0.6, 0, 1},
                   {"truth." + name + "_load", Effect::lowers},
                   &tipped_})
        .permanent = true;
}

void Cyclone::treat(Parcel& parcel, bool forward, double dt_s) {
    body_.touch(*design_.surroundings_k, *design_.film_w_m2_k * build_of(design_.kind).skin_m2);
    cut_m_ = 0;
    if (parcel.dry_mol() <= 0) return;
    const double inlet_k = parcel.temperature_k;
    body_.exchange(parcel, kWallApproach, dt_s);
    hold_water(parcel, dt_s);
    if (!forward) return;  // gas that comes in by the outlet does not whirl
    separate(parcel, inlet_k, dt_s);
    if (tipped_ > spilt_) spill(parcel);
}

// Droplets and condensate run into the cup, and dry out no faster than a kelvin of the body's heat a second allows.
void Cyclone::hold_water(Parcel& parcel, double dt_s) {
    parcel.pass(kLiquid, 1, kept);
    const double room_mol =
        parcel.dry_mol() * saturation_ratio(parcel.temperature_k, to->pressure_pa) - parcel[kVapour];
    const double evaporated_mol = std::min({room_mol, kept[kLiquid], body_.capacity_j_k * dt_s / kEvaporationHeat});
    parcel[kVapour] += evaporated_mol;
    kept[kLiquid] -= evaporated_mol;
    body_.heat(-evaporated_mol * kEvaporationHeat / dt_s);
}

void Cyclone::separate(Parcel& parcel, double inlet_k, double dt_s) {
    const Gas gas = parcel.gas(from->pressure_pa);
    const double flow_m3_s = parcel.gas_mol() / (gas.molar_density() * dt_s);
    const double density = gas.density();
    // These margins keep the cut within about 0.5 %.
    if (std::abs(flow_m3_s - cut_for_m3_s_) > 0.003 * flow_m3_s || std::abs(gas.temperature_k - cut_for_k_) > 0.5 ||
        std::abs(density - cut_for_kg_m3_) > 0.002 * density) {
        cut_for_m3_s_ = flow_m3_s;
        cut_for_k_ = gas.temperature_k;
        cut_for_kg_m3_ = density;
        last_cut_m_ = std::min(cyclone_cut_m(design_.kind, gas, std::max(flow_m3_s, 1e-9)), kCoarsestCut_m);
        const double coarseness = std::pow(last_cut_m_ / 1e-6, build_of(design_.kind).slope);
        for (std::size_t bin = 0; bin < kDustBins; ++bin) efficiency_[bin] = 1 / (1 + coarseness * fineness_[bin]);
    }
    if (design_.sampling == nullptr || *design_.sampling) {
        cut_m_ = last_cut_m_;
        sampled_mol_ += parcel.dry_mol();
        cut_m_mol_ += parcel.dry_mol() * cut_m_;
    }
    for (std::size_t bin = 0; bin < kDustBins; ++bin)
        parcel.pass(kDust + bin, efficiency_[bin] * (1 - carryover_), kept);
    if (parcel.temperature_k < inlet_k - 1) catch_on_cold_wall(parcel, inlet_k, from->pressure_pa, kept);
}

void Cyclone::spill(Parcel& parcel) {
    const double share = std::min(tipped_ - spilt_, 1.0);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) kept.pass(kDust + bin, share, parcel);
    spilt_ = tipped_;
}

void Cyclone::advance(double /*dt_s*/) {
    const CycloneBuild& build = build_of(design_.kind);
    drop_pa_ = drop_pa();
    load_kg_ = kept.matter_kg();
    water_kg_ = kept[kLiquid] * kWaterMolarMass;
    const double full = (load_kg_ + water_kg_) / build.full_cup_kg + filled_;
    carryover_ = std::clamp(2 * full - 1, 0.0, 1.0);  // estimate: the vortex reaches the heap from half full
    Gas gas = from->gas();
    gas.temperature_k += kWallApproach * (body_.temperature_k - gas.temperature_k);
    law = FlowLaw::loss(gas, kCycloneHeads, circle_area(build.inlet_m));
}

}  // namespace stackbench::models
