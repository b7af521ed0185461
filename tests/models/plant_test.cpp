// The network, the heat solver, parts and sensors against closed forms.
#include "models/plant.hpp"

#include <cmath>

#include "models/filter.hpp"
#include "models/gas_meter.hpp"
#include "models/leak.hpp"
#include "models/pump.hpp"
#include "models/sensor.hpp"
#include "tests/support/catch.hpp"

using namespace stackbench;
using namespace stackbench::models;

namespace {

struct Fixed : Part {
    Fixed(Plant&, const FlowLaw& fixed) : Part("fixed", "tube") { law = fixed; }
};

/// Dry air at 20 degC and one atmosphere, and a reservoir at any other pressure.
struct Bench {
    explicit Bench(double gauge_pa = 0) {
        far = plant.air;
        far.pressure_pa += gauge_pa;
    }
    Node& tank(double volume_m3 = 1e-3) { return plant.network.add_node("tank", volume_m3, plant.air); }
    Part& join(Part& part, Node& from, Node& to) {
        plant.network.connect(part, from, to);
        return part;
    }
    void run(double seconds) {
        for (long i = std::lround(seconds * 10); i > 0; --i) plant.step(0.1);
    }
    double& signal(const std::string& name) const { return *plant.board.find_signal(name)->value; }

    Plant plant{{kAtmosphere, kRoomTemperature, 0}, 1};
    Node far;
};

const FlowLaw kWideOpen{FlowLaw::Kind::resistance, 1, 0};

}  // namespace

TEST_CASE("a tank empties exponentially through a displacement pump") {
    Bench bench;
    Node& tank = bench.tank();
    bench.join(bench.plant.add<Fixed>(FlowLaw::displacement(tank.capacity_mol_pa / 4, 0)), tank, bench.plant.air);
    bench.plant.start();
    bench.run(4);
    CHECK(tank.pressure_pa == Approx(kAtmosphere / std::exp(1)).epsilon(1e-6));
}

TEST_CASE("a stiff chain gives the flow of isothermal compressible gas, in either direction") {
    const double gauge_pa = GENERATE(-50000.0, 30000.0);
    Bench bench(gauge_pa);
    const double resistances[] = {1e2, 3e6, 10, 1e6};
    Node* last = &bench.plant.air;
    Part* part = nullptr;
    double total = 0;
    for (const double& resistance : resistances) {
        Node& next = &resistance == &resistances[3] ? bench.far : bench.tank(2e-5);
        part = &bench.join(bench.plant.add<Fixed>(FlowLaw{FlowLaw::Kind::resistance, resistance, 0}), *last, next);
        last = &next;
        total += resistance;
    }
    bench.plant.start();
    bench.run(20);
    const double drive = (square(kAtmosphere) - square(bench.far.pressure_pa)) / (2 * kAtmosphere);
    CHECK(part->flow_mol_s == Approx(drive / total).epsilon(1e-5));
}

TEST_CASE("a ring of nodes, which no ordering makes tridiagonal, divides the flow by its conductances") {
    Bench bench(-100);
    const auto link = [&](double resistance, Node& from, Node& to) -> Part& {
        return bench.join(bench.plant.add<Fixed>(FlowLaw{FlowLaw::Kind::resistance, resistance, 0}), from, to);
    };
    Node &fork = bench.tank(), &left = bench.tank(), &right = bench.tank(), &join = bench.tank();
    link(1000, bench.plant.air, fork);
    const Part& narrow = link(2000, fork, left);
    const Part& wide = link(500, fork, right);
    link(1000, left, join);
    link(500, right, join);
    const Part& out = link(250, join, bench.far);
    bench.plant.start();
    bench.run(5);
    CHECK(wide.flow_mol_s == Approx(3 * narrow.flow_mol_s).epsilon(1e-5));
    CHECK(out.flow_mol_s == Approx(100.0 / (1000 + 750 + 250)).epsilon(1e-3));
}

TEST_CASE("each flow law's slopes are those of its flow") {
    FlowLaw bubbling = FlowLaw::loss(Gas{}, 1.5, 4e-6, 1e5);
    bubbling.forward_head_pa = 600;
    bubbling.backward_head_pa = 2500;
    for (const FlowLaw& law :
         {FlowLaw::loss(Gas{}, 1, 3e-5), bubbling, FlowLaw::displacement(1e-6, 0.15), FlowLaw::choked(1e-6, 0.4)}) {
        for (const double to_pa : {20000.0, 70000.0, 89350.0, 89990.0, 95000.0}) {
            INFO(static_cast<int>(law.kind) << " to " << to_pa);
            const FlowLaw::Slopes slopes = law.slopes(90000, to_pa);
            const auto near = [](double slope) { return Approx(slope).epsilon(1e-3).margin(1e-13); };
            CHECK(slopes.from == near((law.flow(90000.05, to_pa) - law.flow(89999.95, to_pa)) / 0.1));
            CHECK(slopes.to == near((law.flow(90000, to_pa + 0.05) - law.flow(90000, to_pa - 0.05)) / 0.1));
        }
    }
}

TEST_CASE("a pump blanks off at its rated vacuum, and lets it go when stopped") {
    Bench bench;
    Node& tank = bench.tank();
    bench.join(bench.plant.add<Pump>("pump", 3.3 * kCfm), tank, bench.plant.air);
    bench.plant.start();
    bench.signal("pump") = 1;
    bench.run(20);
    CHECK(kAtmosphere - tank.pressure_pa == Approx(25.5 * kInchHg).epsilon(1e-3));
    bench.signal("pump") = 0;
    bench.run(120);
    CHECK(tank.pressure_pa == Approx(kAtmosphere).margin(1));
}

TEST_CASE("a leak passes its size at 15 inHg, and less at less vacuum") {
    const auto cfm_at = [](double vacuum_pa) {
        Bench bench(-vacuum_pa);
        Leak& leak = bench.plant.add<Leak>("joint", -15 * kInchHg);
        Node& joint = bench.tank();
        bench.join(leak, bench.plant.air, joint);
        bench.join(bench.plant.add<Fixed>(kWideOpen), joint, bench.far);
        leak.resize(0.1 * kCfm);
        bench.plant.start();
        bench.run(2);
        return leak.flow_mol_s / kRatedMolarDensity / kCfm;
    };
    CHECK(cfm_at(15 * kInchHg) == Approx(0.1).epsilon(1e-3));
    CHECK(cfm_at(400) / cfm_at(100) == Approx(2).epsilon(0.1));
    CHECK(cfm_at(3 * kInchHg) < 0.06);
}

TEST_CASE("the orifice reads dH@ at 0.75 cfm, and the dial is short by Y") {
    Bench bench(1.84 * kInchWater);
    const Pump& pump = bench.plant.add<Pump>("pump", kCfm);
    Node& inlet = bench.tank();
    bench.join(bench.plant.add<Fixed>(kWideOpen), bench.far, inlet);
    const Part& meter = bench.join(bench.plant.add<GasMeter>("", pump, MeterDesign{1.05}), inlet, bench.plant.air);
    bench.plant.start();
    bench.run(60);
    CHECK(meter.flow_mol_s == Approx(0.75 * kCfm * kRatedMolarDensity).epsilon(1e-3));
    CHECK(bench.signal("truth.meter_volume") * 1.05 * inlet.pressure_pa / kAtmosphere ==
          Approx(0.75 * kCfm * 60).epsilon(1e-3));
}

TEST_CASE("a filter's drop follows Darcy's law and the cake law, and its dust is all accounted for") {
    Bench bench(1000);
    bench.far.contents[kDust] = 1e-4;  // kg in each mole
    FilterDesign design;
    design.oven_w = 0;
    Node& holder = bench.tank(1e-4);
    bench.join(bench.plant.add<Fixed>(kWideOpen), bench.far, holder);
    const Part& filter = bench.join(bench.plant.add<Filter>("filter", design), holder, bench.plant.air);
    bench.plant.start();
    const double area_m2 = circle_area(design.diameter_m);
    for (const double seconds : {2.0, 600.0}) {
        bench.run(seconds);
        const double speed_m_s = filter.flow_mol_s / kRatedMolarDensity / area_m2;
        const double cake_pa_s_m = design.cake_per_s * filter.kept.dust_kg() / area_m2;
        CHECK(filter.drop_pa() == Approx((design.clean_pa_s_m + cake_pa_s_m) * speed_m_s).epsilon(0.03));
    }
    CHECK(filter.kept.dust_kg() > 3e-4);
    CHECK(bench.plant.network.balance().matter == Approx(0).margin(1e-12));
}

TEST_CASE("a heated body warms as Newton's law says") {
    struct Block : Element {
        explicit Block(Plant& plant) { plant.enrol(body, 600); }
        void advance(double) override {
            body.heat(100);
            body.touch(kRoomTemperature, 2);
        }
        Body body;
    };
    Bench bench;
    const Block& block = bench.plant.add<Block>();
    bench.join(bench.plant.add<Fixed>(kWideOpen), bench.plant.air, bench.tank());
    bench.plant.start();
    bench.run(300);
    CHECK(block.body.temperature_k - kRoomTemperature == Approx(50 * (1 - std::exp(-1))).epsilon(1e-6));
}

TEST_CASE("a state that is not finite ends the run with the part's name") {
    struct Broken : Fixed {
        using Fixed::Fixed;
        void treat(Parcel& parcel, bool, double) override { parcel.temperature_k = kNone; }
    };
    Bench bench(-100);
    Node& tank = bench.tank();
    bench.join(bench.plant.add<Broken>(FlowLaw{FlowLaw::Kind::resistance, 1e4, 0}), bench.plant.air, tank);
    bench.join(bench.plant.add<Fixed>(kWideOpen), tank, bench.far);
    bench.plant.start();
    CHECK_THROWS_WITH(bench.run(2), Has("'fixed' is not finite"));
}

TEST_CASE("a sensor is right from its first sample, then lags, rounds and saturates") {
    Bench bench;
    SensorDesign design = SensorDesign::transmitter("gauge", "", "", Quantity::pressure, 0, 1000, 2);
    design.noise = 0;
    design.resolution = 0.5;
    Sensor& gauge = bench.plant.add<Sensor>(design);
    CHECK(gauge.sample(200.2, 0.1) == 200);
    double reading = 0;
    for (int i = 0; i < 20; ++i) reading = gauge.sample(700.2, 0.1);
    CHECK(reading == Approx(200.2 + 500 * (1 - std::exp(-1))).margin(0.25));
    for (int i = 0; i < 200; ++i) reading = gauge.sample(5000, 0.1);
    CHECK(reading == Approx(1000 * 16.5 / 16).margin(0.25));  // 20.5 mA
}
