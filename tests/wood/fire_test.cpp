// The heater, the tunnel and the instruments, against conservation laws and closed forms.
#include <cmath>

#include "models/gas_analyser.hpp"
#include "models/plant.hpp"
#include "models/smoke_probe.hpp"
#include "models/smoke_tunnel.hpp"
#include "models/tracer.hpp"
#include "models/wood_heater.hpp"
#include "tests/support/catch.hpp"

namespace stackbench::models {
namespace {

struct Room {
    double& operator[](const std::string& name) { return *plant.board.find_signal(name)->value; }
    double& fault(const std::string& name, const std::string& place = "") {
        return *plant.board.find_fault(name, place)->value;
    }
    void wait(int seconds) {
        for (int i = 0; i < seconds; ++i) plant.step(1);
    }
    /// The plant's solver needs a node.
    void start() {
        plant.network.add_node("spare", 1, plant.air);
        plant.start();
    }

    Plant plant{{}, 1};
};

double kilograms(const Parcel& gas, double methane_mol) {
    return (gas[kNitrogen] - methane_mol) * 0.028159 + methane_mol * 0.016043 + gas[kOxygen] * 0.031998 +
           gas[kCarbonDioxide] * 0.044009 + gas[kCarbonMonoxide] * 0.028010 + gas[kVapour] * 0.018015 + gas.matter_kg();
}

/// One whole burn, as someone who saw only the scale, the air and the flue would count it.
struct WholeBurn {
    explicit WholeBurn(const FireDesign& design) {
        const Plant room({}, 1);
        WoodFire fire(design, room.air);
        fire.charge();
        const double start_k = fire.firebox_k, dt_s = 2;
        while (fire.scale_kg() > 0) {
            fire.burn(dt_s);
            const Parcel flue = fire.flue.gas.contents.scaled(fire.flue.dry_mol_s * dt_s);
            const Parcel air = room.air.contents.scaled(fire.air_mol_s * dt_s);
            const double methane_mol = fire.hydrocarbons * flue.dry_mol();
            gained_kg += kilograms(flue, methane_mol) - kilograms(air, 0);
            carbon_kg += 0.012011 * (flue[kCarbonDioxide] - air[kCarbonDioxide] + flue[kCarbonMonoxide] + methane_mol) +
                         flue.dust_kg() + kTarCarbon * flue.organics_kg();
            energy_j += fire.heat_to_room_w * dt_s + flue.gas_mol() * kGasHeatCapacity * (flue.temperature_k - 293.15) +
                        283e3 * flue[kCarbonMonoxide] + 802e3 * methane_mol + 30e6 * flue.matter_kg();
            co2.push_back(fire.flue.gas.contents[kCarbonDioxide]);
            smoke_kg.push_back((smoke_kg.empty() ? 0 : smoke_kg.back()) + flue.matter_kg());
            hours += dt_s / 3600;
        }
        energy_j += WoodFire::kFirebox_j_k * (fire.firebox_k - start_k);
    }

    double gained_kg = 0, carbon_kg = 0, energy_j = 0, hours = 0;
    std::vector<double> co2, smoke_kg;  ///< the second is the total so far
};

}  // namespace

TEST_CASE("the flue carries off the fuel's mass, carbon and heat") {
    const auto kind = GENERATE(HeaterKind::non_catalytic, HeaterKind::catalytic, HeaterKind::pellet);
    const double air = GENERATE(0.0, 1.0);
    const WholeBurn burn({kind, 3, 0.2, 0.5, air});
    CHECK(burn.gained_kg == Approx(3).epsilon(0.005));
    CHECK(burn.carbon_kg == Approx(2.5 * 0.5).epsilon(0.005));
    CHECK(burn.energy_j == Approx(2.5 * 18.2e6 - 0.5 * 2.44e6).epsilon(0.005));
}

TEST_CASE("a burn passes through light-off, flaming and char") {
    const WholeBurn burn({});
    const std::size_t steps = burn.co2.size();
    const auto peak = std::max_element(burn.co2.begin(), burn.co2.end());
    CHECK(*peak > 2 * burn.co2.front());
    CHECK(*peak > 2 * burn.co2.back());
    CHECK(static_cast<std::size_t>(peak - burn.co2.begin()) < steps / 2);
    CHECK(burn.smoke_kg[steps / 6] > 0.5 * burn.smoke_kg.back());
    CHECK(burn.smoke_kg[steps * 2 / 3] > 0.95 * burn.smoke_kg.back());
}

TEST_CASE("air hastens a burn, damp wood slows it and smokes, and a catalyst cleans it") {
    const WholeBurn usual({}), open({HeaterKind::non_catalytic, 4, 0.22, 0.51, 1});
    const WholeBurn damp({HeaterKind::non_catalytic, 4 * 1.45 / 1.22, 0.45}), catalytic({HeaterKind::catalytic});
    CHECK(open.hours < 0.7 * usual.hours);
    CHECK(damp.hours > usual.hours);
    CHECK(damp.smoke_kg.back() > 1.5 * usual.smoke_kg.back());
    CHECK(catalytic.smoke_kg.back() < 0.6 * usual.smoke_kg.back());
}

TEST_CASE("a steady fire has wood's stoichiometry, and a chimney's draft") {
    const Plant room({}, 1);
    WoodFire fire({HeaterKind::pellet, 2, 0.06}, room.air);
    fire.light();
    const Parcel& gas = fire.flue.gas.contents;
    // C 51, H 7.3 and O 41.7 % give 42.46 mol of CO2 a kilogram, for 47.53 mol of oxygen.
    const double ultimate_co2 = 42.46 / (42.46 + 47.53 * 79.05 / 20.95);
    CHECK((gas[kCarbonDioxide] - 0.0004) / (1 - gas[kOxygen] / 0.2095) == Approx(ultimate_co2).epsilon(0.015));
    // Eqs. 5H-6 and 5H-7, given the hydrocarbons that are really there.
    const double carbon = gas[kCarbonDioxide] - 0.0004 + gas[kCarbonMonoxide] + fire.hydrocarbons;
    CHECK(42.5 / carbon * fire.dry_burn_kg_s == Approx(fire.flue.dry_mol_s).epsilon(0.005));
    CHECK(fire.draft_pa == Approx(0.0342 * 101325 * 4 * (1 / 293.15 - 1 / gas.temperature_k)).epsilon(0.01));
}

TEST_CASE("the tunnel dilutes all that its hood takes, and follows the fan laws") {
    Room room;
    auto& heater = room.plant.add<WoodHeater>(FireDesign{HeaterKind::pellet}, kRatedMolarDensity);
    const auto& tunnel = room.plant.add<SmokeTunnel>(heater.fire, SmokeTunnelDesign{});
    room.start();
    room["fire"] = room["blower"] = 1;
    room["damper"] = 0.45;
    room.wait(300);
    const auto smoke_kg_s = [&] { return tunnel.flow().gas.contents.matter_kg() * tunnel.flow().dry_mol_s; };
    CHECK(smoke_kg_s() == Approx(room["truth.smoke"]).epsilon(1e-9));
    CHECK(tunnel.flow().gas.contents.dry_mol() == Approx(1));

    room.fault("smoke_escape") = 0.3;
    room.wait(2);
    CHECK(smoke_kg_s() == Approx(0.7 * room["truth.smoke"]).epsilon(1e-9));

    room.fault("smoke_escape") = 0;
    const double before_m_s = room["truth.tunnel_velocity"];
    room.fault("blower_sag", "blower") = 0.5;
    room.wait(300);
    CHECK(room["truth.tunnel_velocity"] == Approx(before_m_s / 2).epsilon(0.03));

    room["blower"] = 0;
    room.wait(60);
    CHECK(tunnel.capture() < 0.01);
}

TEST_CASE("the tracer is diluted by the flue, and its analyser is as slow as it says") {
    Room room;
    const SmokeFlow flue{{}, 0.2};
    const Stream outside;
    const auto& probe = room.plant.add<SmokeProbe>("", outside, kRatedMolarDensity);
    room.plant.add<Tracer>(flue, probe, 1e-6, 0.5, kRatedMolarDensity);
    room.plant.add<GasAnalyser>(AnalyserDesign{"so2", "", Quantity::trace_fraction, 1e-3, 120, 0, 0, 0});
    room.start();
    room["tracer"] = 1;
    room.wait(120);
    const double so2 = 0.5e-6 / (0.2 * 0.024055);
    CHECK(room["truth.so2"] == Approx(so2).epsilon(0.001));
    CHECK(room["truth.so2_analyser"] == Approx(0.95 * so2).epsilon(0.005));

    room.fault("analyser_bias", "so2") = 0.2;
    room["so2_gas"] = 0.5;
    for (const auto& [route, reading] : {std::pair{1, 500e-6}, {2, 400e-6}}) {
        room["so2_route"] = route;
        room.wait(400);
        CHECK(room["truth.so2_analyser"] == Approx(reading).epsilon(0.001));
    }
}

}  // namespace stackbench::models
