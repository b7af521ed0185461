#include "models/standards.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates.
constexpr double kReferenceDrop_pa = 0.2 * kInchWater;     // at the rated flow
constexpr double kWetDrum_j_k = 1e5, kDryCase_j_k = 6000;  // a drum of 1 ft3 stands in some 20 L of water
constexpr double kReferenceLoss_w_k = 8, kTube_m3_s = 2 * kCfm;

constexpr double kCriticalRatio = 0.528;  // (2 / (g + 1)) ^ (g / (g - 1)), with g = 1.4
constexpr double kBreath_pa = 6 * kInchWater;

}  // namespace

ReferenceMeter::ReferenceMeter(Plant& plant, const ReferenceDesign& design)
    : Part("reference", "meter"), plant_(plant), design_(design) {
    plant.enrol(body_, design.wet ? kWetDrum_j_k : kDryCase_j_k);
    law = FlowLaw::rated(design.rated_m3_s * kRatedMolarDensity, kAtmosphere, kAtmosphere - kReferenceDrop_pa, 20);
    Board& board = plant.board;
    board.truth("reference_volume", Quantity::volume, "The reference meter's dial", &dial_m3_);
    board.truth("reference_flow", Quantity::flow, "How fast the reference meter's dial turns", &flow_m3_s_);
    board.truth("reference_temp", Quantity::temperature, "Temperature of the reference meter", &body_.temperature_k);
    board.truth("reference_y", Quantity::number, "True volume over what the reference meter shows", &y_);
    if (!design.wet) return;
    board.add(Fault{"low_water",
                    name,
                    "train",
                    "The wet test meter's water is low, so each turn passes this much more gas",
                    {Quantity::fraction, 0.04, 0, 0.5},
                    {"truth.reference_y", Effect::raises},
                    &low_water_});
}

void ReferenceMeter::observe(double /*dt_s*/) {
    y_ = design_.y * (1 + low_water_);
    flow_m3_s_ = flow_mol_s * m3_per_mol_ / y_;
    dial_m3_ += step_mol * m3_per_mol_ / y_;
}

void ReferenceMeter::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    body_.touch(plant_.ambient.temperature_k, kReferenceLoss_w_k);
    body_.exchange(parcel, 1, dt_s);
    if (!design_.wet) return;
    const double evaporated_mol =
        parcel.dry_mol() * saturation_ratio(body_.temperature_k, from->pressure_pa) - parcel[kVapour];
    parcel[kVapour] += evaporated_mol;
    if (evaporated_mol > 0) {
        brought[kVapour] += evaporated_mol;
    } else {
        kept[kLiquid] -= evaporated_mol;
    }
    body_.heat(-kEvaporationHeat * evaporated_mol / dt_s);
}

void ReferenceMeter::advance(double /*dt_s*/) {
    const double wet =
        design_.wet ? 1 + saturation_ratio(body_.temperature_k, from->pressure_pa) : 1 / (1 - from->gas().vapour);
    m3_per_mol_ = wet * kGasConstant * body_.temperature_k / from->pressure_pa;
}

CriticalOrifices::CriticalOrifices(Plant& plant, std::vector<double> flows_m3_s)
    : Part("reference", "nozzle"), flows_m3_s_(std::move(flows_m3_s)) {
    Board& board = plant.board;
    board.add(Signal{"critical_orifice", Role::hand, Quantity::number, "The critical orifice that is fitted; 0 is none",
                     &fitted_, 0, static_cast<double>(flows_m3_s_.size())});
    board.truth("reference_temp", Quantity::temperature, "Temperature of the air at the critical orifice", &air_k_);
    board.add(Fault{"orifice_clogged",
                    name,
                    "train",
                    "Dirt closes this share of the critical orifice",
                    {Quantity::fraction, 0.05, 0, 0.9},
                    {"result:measured.meter_volume_m3", Effect::lowers},
                    &clogged_});
}

void CriticalOrifices::move(double /*dt_s*/) {
    const auto index =
        static_cast<std::size_t>(std::clamp(std::lround(fitted_), 0L, static_cast<long>(flows_m3_s_.size())));
    if (index == 0) {
        law = FlowLaw::rated(InletValve::kCapacity_m3_s * kRatedMolarDensity, kAtmosphere, 0, 20);
        return;
    }
    const double rated_mol_s = flows_m3_s_[index - 1] * kRatedMolarDensity * std::max(1 - clogged_, 0.01);
    law = FlowLaw::choked(rated_mol_s * against_rating_ / kAtmosphere, kCriticalRatio);
}

// The gas in the throat moves at the speed of sound, so moles go with p / sqrt(M T).
void CriticalOrifices::advance(double /*dt_s*/) {
    const Gas gas = from->gas();
    air_k_ = gas.temperature_k;
    against_rating_ = (1 - gas.vapour) * std::sqrt(kAirMolarMass * kRoomTemperature / (gas.molar_mass() * air_k_));
}

InletValve::InletValve(Plant& plant) : Part("inlet", "valve") {
    plant.board.add(Signal{"throttle", Role::hand, Quantity::number,
                           "How far the valve before the meter box is shut, to raise the vacuum", &throttle_, 0, 1});
    plant.board.add(Signal{"plug", Role::hand, Quantity::number, "1 plugs the meter box's inlet", &plug_, 0, 1});
}

void InletValve::move(double /*dt_s*/) {
    const double open = square(1 - std::clamp(std::max(throttle_, plug_), 0.0, 1.0));
    if (open != open_) law = FlowLaw::rated(open * kCapacity_m3_s * kRatedMolarDensity, kAtmosphere, 0, 20);
    open_ = open;
}

Stopper::Stopper(Plant& plant, Part& exhaust)
    : Part("stopper", "leak"), lungs(plant.air), plant_(plant), exhaust_(exhaust) {
    lungs.name = "lungs";
    plant.board.add(
        Signal{"stopper", Role::hand, Quantity::number, "1 stops the orifice's exhaust with a tube", &stopper_, 0, 1});
    plant.board.add(Signal{"blow", Role::hand, Quantity::number, "1 blows into that tube; 0 pinches it", &blow_, 0, 1});
}

void Stopper::move(double /*dt_s*/) {
    const bool in = stopper_ > 0.5;
    if (in) exhaust_.law = {};
    if (was_in_ && !in) exhaust_.advance(0);
    was_in_ = in;
    law = {};
    if (in && blow_ > 0.5)
        law = FlowLaw::rated(kTube_m3_s * kRatedMolarDensity, kAtmosphere + kBreath_pa, kAtmosphere, 20);
}

void Stopper::advance(double /*dt_s*/) {
    lungs.contents = plant_.air.contents;
    lungs.pressure_pa = plant_.air.pressure_pa + kBreath_pa;
}

}  // namespace stackbench::models
