#include "models/quantity.hpp"

namespace stackbench {

SignalUnit signal_unit(Quantity quantity) {
    // clang-format off
    switch (quantity) {
        case Quantity::number: return {""};
        case Quantity::fraction: return {"%", 100};
        case Quantity::trace_fraction: return {"ppm", 1e6};
        case Quantity::time: return {"s"};
        case Quantity::angle: return {"rad"};
        case Quantity::length: case Quantity::bore: case Quantity::particle_size: return {"m"};
        case Quantity::area: return {"m2"};
        case Quantity::volume: case Quantity::liquid_volume: return {"m3"};
        case Quantity::velocity: return {"m/s"};
        case Quantity::flow: case Quantity::stack_flow: return {"m3/s"};
        case Quantity::temperature: return {"degC", 1, -273.15};
        case Quantity::temperature_change: return {"K"};
        case Quantity::pressure: case Quantity::head: return {"Pa"};
        case Quantity::mass: case Quantity::small_mass: case Quantity::large_mass: return {"kg"};
        case Quantity::concentration: case Quantity::density: return {"kg/m3"};
        case Quantity::mass_rate: case Quantity::large_mass_rate: return {"kg/s"};
        case Quantity::molar_mass: return {"kg/mol"};
        case Quantity::power: return {"W"};
        case Quantity::voltage: return {"mV", 1e3};
        case Quantity::current: return {"mA", 1e3};
    }
    // clang-format on
    return {""};
}

}  // namespace stackbench
