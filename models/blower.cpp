#include "models/blower.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kIdleDrag = 0.1;          // estimate: the rotor at rest resists as it would at this speed
constexpr double kLeastStraight = 0.02;    // keeps the slope of a parabola finite at no flow
constexpr double kBlowerEfficiency = 0.5;  // estimate: the work that is lost warms the gas too

}  // namespace

Blower::Blower(Plant& plant, const std::string& part_name, const std::string& help, const BlowerDesign& design)
    : Part(part_name, "blower"), design_(design) {
    design_.curvature = std::min(design.curvature, 1 - kLeastStraight);
    Board& board = plant.board;
    const Effect slows{"truth." + name + "_speed", Effect::lowers};
    board.add(Signal{name, Role::output, Quantity::number, help, &command_, 0, 1});
    board.truth(name + "_speed", Quantity::number, "The blower's speed, as a share of full", &speed_.value);
    board.truth(name + "_top_speed", Quantity::number, "The speed that its supply allows at full command", &strength_);
    board.add(Fault{"blower_trip", name, "actuator", "The drive trips, and the rotor runs down", {}, slows, &tripped_})
        .disabling = true;
    board.add(Fault{"blower_sag",
                    name,
                    "actuator",
                    "A weak supply: the speed for each command is multiplied by the size",
                    {Quantity::number, 0.8, 0.05, 1, true},
                    {"truth." + name + "_top_speed", Effect::lowers},  // a flow loop restores the speed itself
                    &strength_});
}

// The fan laws: with speed n and flow q as shares of their ratings, the lift is  n^2 - (1 - c) n q - c q^2  of the
// shut-off pressure, which goes with the density.
void Blower::move(double dt_s) {
    const double wanted = tripped_ > 0.5 ? 0 : std::clamp(command_, 0.0, 1.0) * strength_;
    const double speed = speed_.follow(wanted, dt_s, design_.spin_up_s);
    law.boost_pa = shutoff_pa_ * speed * speed;
    law.linear = linear_ * std::max(speed, kIdleDrag);
}

void Blower::treat(Parcel& parcel, bool forward, double /*dt_s*/) {
    const double lift = std::max(-drop_pa(), 0.0) / from->pressure_pa;
    if (forward && speed_.value > 0)
        parcel.temperature_k *= 1 + lift * kGasConstant / (kGasHeatCapacity * kBlowerEfficiency);
}

void Blower::advance(double /*dt_s*/) {
    const Gas gas = from->gas();
    const double free_mol_s = design_.free_flow_m3_s / gas.volume_per_dry_mol();
    const double atmospheres = gas.pressure_pa / kAtmosphere;  // the law's drive carries this factor
    shutoff_pa_ = design_.shutoff_pa * gas.density() / (kRatedMolarDensity * kAirMolarMass);
    linear_ = shutoff_pa_ * atmospheres * (1 - design_.curvature) / free_mol_s;
    law.kind = FlowLaw::Kind::resistance;
    law.quadratic = shutoff_pa_ * atmospheres * design_.curvature / square(free_mol_s);
}

}  // namespace stackbench::models
