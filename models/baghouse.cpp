#include "models/baghouse.hpp"

#include "models/plant.hpp"

namespace stackbench::models {

Baghouse::Baghouse(Plant& plant, const Stack& outlet, const BaghouseDesign& design)
    : plant_(plant), outlet_(outlet), design_(design) {
    Board& board = plant.board;
    board.truth("inlet_temp", Quantity::temperature, "Gas temperature in the inlet duct", &inlet_.gas.temperature_k);
    board.truth("inlet_velocity", Quantity::velocity, "Mean velocity in the inlet duct", &inlet_.velocity_m_s);
    board.knob("inlet.dilution", &design_.dilution);
    board.knob("inlet.wall_cooling", &design_.wall_cooling_k);
    inlet_.in_duct = true;
    refresh();
}

// Moles and heat are conserved where the air mixes in. Such gas is nearly air, so its make-up is taken as the outlet's.
void Baghouse::refresh() {
    const Gas leaving = outlet_.bulk().gas();
    const double own_share = 1 - design_.dilution;
    Parcel parcel = outlet_.bulk().contents;
    parcel.temperature_k =
        std::max((leaving.temperature_k - design_.dilution * plant_.ambient.temperature_k) / own_share, 200.0) +
        design_.wall_cooling_k;
    inlet_.fill(parcel, plant_.ambient.pressure_pa + design_.inlet_static_pa);
    speed_ratio_ =
        own_share * design_.outlet_m2 * leaving.molar_density() / (design_.inlet_m2 * inlet_.gas.molar_density());
    inlet_.velocity_m_s = speed_ratio_ * outlet_.mean_velocity_m_s();
}

void Baghouse::move(double /*dt_s*/) {
    inlet_.velocity_m_s = speed_ratio_ * outlet_.mean_velocity_m_s();
}

void Baghouse::advance(double /*dt_s*/) {
    refresh();
}

}  // namespace stackbench::models
