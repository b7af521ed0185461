#include "models/smoke_port.hpp"

#include "models/plant.hpp"

namespace stackbench::models {

SmokePort::SmokePort(Plant& plant, const SmokeFlow& duct) : air_(plant.air), duct_(duct) {
    stream_.node.name = duct.gas.name;
    stream_.fill(air_.contents, air_.pressure_pa);
    plant.board.add(
        Signal{"probe_point", Role::hand, Quantity::number, "1 puts the probes in the duct; 0 is out", &hand_, 0, 1});
}

void SmokePort::move(double dt_s) {
    if (stream_.in_duct != (hand_ > 0.5)) advance(dt_s);
}

void SmokePort::advance(double /*dt_s*/) {
    stream_.in_duct = hand_ > 0.5;
    const Node& source = stream_.in_duct ? duct_.gas : air_;
    stream_.fill(source.contents, source.pressure_pa);
    stream_.velocity_m_s = stream_.in_duct ? duct_.velocity_m_s : 0;
}

}  // namespace stackbench::models
