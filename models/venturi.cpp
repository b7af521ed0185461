#include "models/venturi.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates.
constexpr double kUnrecovered = 0.35;     // of the head, by the diffuser of a small venturi
constexpr double kBackwardReading = 0.5;  // what the steep inlet cone recovers when it has to act as the diffuser
constexpr double kVenturiLag_s = 0.2;     // short lines
constexpr double kVenturi_j_k = 120, kVenturiToBox_w_k = 3, kBox_j_k = 1800, kBoxLoss_w_k = 1.2;

constexpr double kVenturiTest_pa = 4 * kInchWater;  // CTM-039, 8.5.3 asks for 3 in. H2O or more

/// Bernoulli, with no loss, for a cubic metre a second.
double ideal_head_pa(double throat_m2, double inlet_m, double density_kg_m3) {
    return 0.5 * density_kg_m3 * (1 / square(throat_m2) - 1 / square(circle_area(inlet_m)));
}

/// In the throat, for a cubic metre a second.
double throat_reynolds(double throat_m2, double density_kg_m3, double viscosity_pa_s) {
    return 2 * density_kg_m3 / (viscosity_pa_s * std::sqrt(kPi * throat_m2));
}

/// A laminar boundary layer narrows the throat: the ASME flow nozzle's law (recalled), carried below its range.
double discharge_coefficient(double reynolds) {
    return 0.9975 - 6.53 / std::sqrt(std::max(reynolds, 200.0));
}

}  // namespace

double venturi_head_pa(const VenturiDesign& design, const Gas& gas, double flow_m3_s) {
    const double throat_m2 = circle_area(design.throat_m);
    const double reynolds = throat_reynolds(throat_m2, gas.density(), gas.viscosity_pa_s()) * flow_m3_s;
    return ideal_head_pa(throat_m2, design.inlet_m, gas.density()) *
           square(flow_m3_s / discharge_coefficient(reynolds));
}

Venturi::Venturi(Plant& plant, const std::string& part_name, const VenturiDesign& design)
    : Part(part_name, "venturi"), plant_(plant), design_(design) {
    Board& board = plant.board;
    board.truth(name + "_dp", Quantity::head, "The venturi's head, at the gauge end of its lines", &head_pa_);
    board.truth(name + "_flow", Quantity::flow, "Actual flow into the venturi", &flow_m3_s_);
    board.truth(name + "_temp", Quantity::temperature, "Temperature of the gas in the venturi", &gas_k_);
    board.add(Signal{name + "_test", Role::hand, Quantity::number, "1 pressurises and seals the venturi's lines",
                     &test_hand_, 0, 1});
    if (design.heater_w > 0) {
        plant.enrol(body_, kVenturi_j_k);
        plant.enrol(box_, kBox_j_k);
        if (design.start_k > 0) body_.temperature_k = box_.temperature_k = design.start_k;
        heater_ = &plant.add<Heater>(name, design.heater_w);
        board.truth(name + "_box_temp", Quantity::temperature, "Temperature of the venturi's heated compartment",
                    &box_.temperature_k);
    }
    enrol_faults(board);
}

void Venturi::enrol_faults(Board& board) {
    board.add(Fault{"venturi_fouled",
                    name,
                    "train",
                    "Deposit closes this share of the throat, so the venturi reads more than flows",
                    {Quantity::fraction, 0.15, 0, 0.9},
                    {"truth." + name + "_flow", Effect::lowers},
                    &fouled_});
    board.add(Fault{"venturi_line_leak",
                    name,
                    "leak",
                    "A pressure line leaks, and this share of the head is lost",
                    {Quantity::fraction, 0.25, 0, 1},
                    {"truth." + name + "_flow", Effect::raises},
                    &leaking_});
}

void Venturi::observe(double dt_s) {
    flow_m3_s_ = flow_mol_s * m3_per_mol_;
    const bool testing = test_hand_ > 0.5;
    if (testing && !testing_) line_.value = kVenturiTest_pa;
    testing_ = testing;
    const double leak = std::min(leaking_, 0.999);
    if (testing) {  // the leak that divides the head against the line's resistance now drains the line alone
        head_pa_ = leak > 0 ? line_.follow(0, dt_s, kVenturiLag_s * (1 - leak) / leak) : line_.value;
        return;
    }
    const double head_pa = ideal_pa_ * square(flow_mol_s / discharge_coefficient(reynolds_ * std::abs(flow_mol_s)));
    head_pa_ = line_.follow(head_pa * (flow_mol_s < 0 ? kBackwardReading : 1) * (1 - leak), dt_s, kVenturiLag_s);
}

void Venturi::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    if (heater_ == nullptr) return;
    box_.heat(heater_->take_power_w(dt_s));
    box_.touch(plant_.ambient.temperature_k, kBoxLoss_w_k);
    box_.touch(body_.temperature_k, kVenturiToBox_w_k);
    body_.touch(box_.temperature_k, kVenturiToBox_w_k);
    body_.exchange(parcel, 1, dt_s);
}

void Venturi::advance(double /*dt_s*/) {
    Gas gas = from->gas();
    if (heater_ != nullptr) gas.temperature_k = body_.temperature_k;
    gas_k_ = gas.temperature_k;
    if (std::abs(gas_k_ - viscosity_for_k_) > 1 || std::abs(gas.vapour - viscosity_for_vapour_) > 0.005) {
        viscosity_for_k_ = gas_k_;
        viscosity_for_vapour_ = gas.vapour;
        viscosity_pa_s_ = gas.viscosity_pa_s();
    }
    const double throat_m2 = circle_area(design_.throat_m) * std::max(1 - fouled_, 0.01);
    const double density = gas.density();
    m3_per_mol_ = gas.volume_per_dry_mol();
    ideal_pa_ = ideal_head_pa(throat_m2, design_.inlet_m, density) * square(m3_per_mol_);
    reynolds_ = throat_reynolds(throat_m2, density, viscosity_pa_s_) * m3_per_mol_;
    law = FlowLaw::loss(gas, kUnrecovered / square(discharge_coefficient(reynolds_ * std::abs(flow_mol_s))), throat_m2);
}

}  // namespace stackbench::models
