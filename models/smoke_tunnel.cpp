#include "models/smoke_tunnel.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {
namespace tunnel {

// All estimates. Losses are in velocity heads.
constexpr double kUpstreamHeads = 9;  // hood, two elbows, two baffles and the duct, as far as the ports
constexpr double kDownstreamHeads = 2, kDamperHeads = 6;
constexpr double kShutoff_pa = 350;       // of a squirrel-cage fan
constexpr double kReach_m = 0.25;         // the hood takes in all of a faint plume from this far
constexpr double kFlueTopCooling = 0.15;  // of the way to the room's temperature, above the sampling port
constexpr double kWall_w_k = 20, kWallLag_s = 20;
constexpr double kLeastFlow_mol_s = 1e-3;  // with the blower off
constexpr double kGustTime_s = 1;

}  // namespace tunnel
}  // namespace

std::vector<Spot> SmokeTunnel::profile(const std::vector<Position>& traverse) {
    std::vector<Position> positions{Position{}};
    positions.insert(positions.end(), traverse.begin(), traverse.end());
    return spots_in(Profile{true, 0.08, 0.04}, positions);  // estimates, eight diameters after an elbow
}

SmokeTunnel::SmokeTunnel(Plant& plant, WoodFire& fire, const SmokeTunnelDesign& design)
    : air_(plant.air),
      fire_(fire),
      design_(design),
      blower_(plant.add<Blower>("blower", "Speed of the tunnel's blower",
                                BlowerDesign{design.blower_m3_s, tunnel::kShutoff_pa, 1})),
      spots_(profile(design.traverse)),
      eddies_(plant.noise("turbulence"), tunnel::kGustTime_s) {
    flow_.gas = plant.air;
    flow_.gas.name = "tunnel";
    blower_.from = &flow_.gas;
    blower_.to = &plant.air;
    at_pitot_.in_duct = true;
    enrol_signals(plant);
    plant.board
        .add(Fault{"smoke_escape",
                   "",
                   "tunnel",
                   "A draught in the room blows this share of the smoke past the hood",
                   {Quantity::fraction, 0.25, 0, 1},
                   {"truth.capture", Effect::lowers},
                   &cross_draft_})
        .part = "hood";
}

void SmokeTunnel::enrol_signals(Plant& plant) {
    Board& board = plant.board;
    board.add(Signal{"damper", Role::output, Quantity::number, "Tunnel damper: more is more flow", &damper_, 0, 1});
    board.add(
        Signal{"hood_raised", Role::hand, Quantity::length, "How far the hood has been moved up", &raised_m_, -1, 1});
    board.add(Signal{"pitot_point", Role::hand, Quantity::number, "Traverse point of the pitot; 0 is the middle",
                     &pitot_hand_, 0, static_cast<double>(design_.traverse.size())});
    board.truth("hood_gap", Quantity::length, "From the top of the flue to the throat of the hood", &gap_m_);
    board.truth("capture", Quantity::fraction, "Share of the flue gas that the hood takes in", &capture_);
    board.truth("tunnel_flow", Quantity::stack_flow, "Dry gas in the tunnel, at the standard state", &flow_m3_s_);
    board.truth("tunnel_velocity", Quantity::velocity, "Mean velocity in the tunnel", &flow_.velocity_m_s);
    board.truth("tunnel_temp", Quantity::temperature, "Gas temperature in the tunnel",
                &flow_.gas.contents.temperature_k);
    board.truth("tunnel_static", Quantity::head, "Pressure in the tunnel, above the room's", &static_pa_);
    board.truth("dilution_ratio", Quantity::number, "Tunnel flow over flue flow", &dilution_);
}

void SmokeTunnel::move(double dt_s) {
    const auto point = std::min(static_cast<std::size_t>(std::max(pitot_hand_, 0.0)), spots_.size() - 1);
    const double gust = std::max(1 + design_.turbulence * eddies_.next(dt_s), 0.0);
    at_pitot_.velocity_m_s = flow_.velocity_m_s * spots_[point].velocity * gust;
}

void SmokeTunnel::draw() {
    const Gas gas = flow_.gas.gas();
    const double area_m2 = circle_area(design_.diameter_m);
    const double opening = std::clamp(damper_, 0.01, 1.0);
    const double damper_heads = tunnel::kDamperHeads * (1 / square(opening) - 1);
    FlowLaw circuit = FlowLaw::loss(gas, tunnel::kUpstreamHeads + tunnel::kDownstreamHeads + damper_heads, area_m2);
    circuit.boost_pa = blower_.law.boost_pa;
    circuit.linear += blower_.law.linear;
    circuit.quadratic += blower_.law.quadratic;
    flow_.dry_mol_s = std::max(circuit.flow(air_.pressure_pa, air_.pressure_pa), tunnel::kLeastFlow_mol_s);
    const double volume_m3_s = flow_.dry_mol_s * gas.volume_per_dry_mol();
    flow_.velocity_m_s = volume_m3_s / area_m2;
    static_pa_ = -tunnel::kUpstreamHeads * 0.5 * gas.density() * square(flow_.velocity_m_s);

    // The speed in front of an open duct, by DallaValle's rule (recalled); the flue's mouth feels its velocity head.
    gap_m_ = std::max(design_.hood_gap_m + raised_m_, 0.0);
    fire_.upsets.induced_draft_pa = 0.5 * gas.density() * square(volume_m3_s / (area_m2 + 10 * square(gap_m_)));
    const double room = flow_.dry_mol_s / fire_.flue.dry_mol_s;
    const double reach_m = tunnel::kReach_m * std::max(1 - 1 / room, 0.0);
    const double within_reach = std::clamp(1 - (gap_m_ - reach_m) / tunnel::kReach_m, 0.0, 1.0);
    capture_ = std::min(within_reach, room) * std::clamp(1 - cross_draft_, 0.0, 1.0);
    dilution_ = room;
    flow_m3_s_ = flow_.dry_mol_s / design_.standard_mol_m3;
}

void SmokeTunnel::mix(double dt_s) {
    const double room_k = air_.contents.temperature_k;
    const double flue_share = capture_ / dilution_;
    Parcel gas = fire_.flue.gas.contents.scaled(flue_share);
    gas.temperature_k += tunnel::kFlueTopCooling * (room_k - gas.temperature_k);
    gas.mix(air_.contents.scaled(std::max(1 - flue_share, 0.0)));
    const double carried_w_k = flow_.dry_mol_s * gas.gas_mol() * kGasHeatCapacity;
    const double steady_k = room_k + (gas.temperature_k - room_k) * carried_w_k / (carried_w_k + tunnel::kWall_w_k);
    const double before_k = flow_.gas.contents.temperature_k;
    gas.temperature_k = before_k + (steady_k - before_k) * dt_s / (tunnel::kWallLag_s + dt_s);
    flow_.gas.contents = gas;
    flow_.gas.pressure_pa = air_.pressure_pa + static_pa_;
    at_pitot_.gas = flow_.gas.gas();
}

void SmokeTunnel::advance(double dt_s) {
    draw();
    mix(dt_s);
}

}  // namespace stackbench::models
