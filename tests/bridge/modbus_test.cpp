// Modbus in both directions, against mbpoll and pymodbus.
#include "firmware_bridge/modbus/registers.hpp"
#include "tests/bridge/support.hpp"

using namespace stackbench::bridge;
using namespace stackbench::test;

namespace {

const std::vector<Terminal> kTerminals = {
    {"dilution_dp"},     {"pitot_dp"},       {"pitot_dp.raw"},     {"mode"}, {"target_vacuum"}, {"meter_volume.raw"},
    {"valve", "", true}, {"pump", "", true}, {"advance", "", true}};

}  // namespace

TEST_CASE("A meter box's registers stay where they are whatever else a train has") {
    std::map<std::string, int> at;
    for (const Register& entry : register_map(kTerminals)) at[entry.name] = entry.address;
    const std::map<std::string, int> expected = {{"mode", 0},         {"pitot_dp", 4}, {"pitot_dp.raw", 1004},
                                                 {"dilution_dp", 40}, {"pump", 0},     {"valve", 2},
                                                 {"nozzle_m", 3000},  {"step", 4000}};
    for (const auto& [name, address] : expected) CHECK(at.at(name) == address);
}

#ifdef STACKBENCH_HAS_MODBUS

#include <thread>

#include "firmware_bridge/links/clock.hpp"

namespace {

/// Two ends of a loopback connection or of a null-modem cable.
struct Cable {
    Scratch scratch;
    std::string port = free_port(), near = scratch.path("near"), far = scratch.path("far");
    bool rtu;
    Background socat{rtu ? "exec socat PTY,raw,echo=0,link=" + near + " PTY,raw,echo=0,link=" + far : "true"};

    explicit Cable(bool serial) : rtu(serial) { REQUIRE((!rtu || (appears(near) && appears(far)))); }

    /// A pseudo-terminal has no parity.
    std::string spec() const { return rtu ? "modbus:rtu:" + near + ",115200,parity=none" : "modbus:tcp:" + port; }

    Output mbpoll(const std::string& options, const std::string& values = "") const {
        const std::string line = rtu ? "-m rtu -b 115200 -P none " + far : "-p " + port + " 127.0.0.1";
        return shell("mbpoll -0 -1 -B -o 10 " + options + " " + line + " " + values);
    }
};

}  // namespace

TEST_CASE("mbpoll reads the bench's signals and writes its outputs") {
    const Cable cable(GENERATE(false, true));
    Heard heard;
    const auto link = open_link(cable.spec() + ",alarms=leak+hot,reports=volume_std_m3", {0, 1, kTerminals}, heard);
    const Declaration declared = link->start({{"nozzle_m", "0.00635"}});
    REQUIRE(declared.inputs ==
            std::vector<std::string>{"mode", "pitot_dp", "dilution_dp", "pitot_dp.raw", "meter_volume.raw"});
    REQUIRE(declared.outputs == std::vector<std::string>{"pump", "valve"});
    CHECK(link->needs_pacing());

    const double inputs[] = {3, 152.5, 0, 5.25, 0};
    double outputs[2] = {};
    std::thread first_step([&] { link->step(0, inputs, outputs); });  // It waits for the first request.
    const Output pitot = cable.mbpoll("-t 3:float -r 4");
    first_step.join();
    CHECK_THAT(pitot.out, Has("152.5"));
    CHECK_THAT(cable.mbpoll("-t 3:float -r 1004").out, Has("5.25"));
    CHECK_THAT(cable.mbpoll("-t 3:float -r 3000").out, Has("0.00635"));
    CHECK_THAT(cable.mbpoll("-t 3 -r 9000").err, Has("Illegal data address"));
    usleep(100000);  // libmodbus drops whatever arrives just after a bad request.
    CHECK(cable.mbpoll("-t 4:float -r 2", "0.375").status == 0);
    CHECK(cable.mbpoll("-t 4:float -r 1000", "1.25").status == 0);
    CHECK(cable.mbpoll("-t 0 -r 0", "1").status == 0);
    CHECK(cable.mbpoll("-t 0 -r 1001", "1").status == 0);
    link->step(1, inputs, outputs);
    CHECK(outputs[0] == 1);
    CHECK(outputs[1] == 0.375);
    CHECK(heard.alarms == std::map<std::string, double>{{"hot", 1}, {"leak", 0}});
    CHECK(heard.reports["volume_std_m3"] == 1.25);
}

TEST_CASE("The Modbus server listens on loopback, and gives up on a PLC that never comes") {
    const std::string port = free_port();
    Heard heard;
    const auto link = open_link("modbus:tcp:" + port, {0.2, 1, kTerminals}, heard);
    char listener[32];
    std::snprintf(listener, sizeof listener, "0100007F:%04X 00000000:0000 0A", std::stoi(port));
    CHECK_THAT(shell("cat /proc/net/tcp").out, Has(listener));
    link->start({});
    double values[8] = {};
    CHECK_THROWS_WITH(link->step(0, values, values), Has("no Modbus client asked for anything on 127.0.0.1:" + port));
}

TEST_CASE("The bench drives I/O modules from a wiring file") {
    const Cable cable(GENERATE(false, true));
    const Background modules("exec /usr/bin/python3 " + source_path("tests/bridge/io_module.py") +
                             (cable.rtu ? " rtu " + cable.far : " tcp " + cable.port));
    const std::string wires =
        "pitot_dp.raw     analog_in   holding:0     0 20  0 20000\n"
        "config.nozzle_m  analog_in   holding:1     0 0.01  -1000 1000\n"
        "meter_volume.raw pulse_in    holding:2\n"
        "mode             digital_in  coil:5@2      3 3\n"
        "pump             digital_out discrete:5@2\n"
        "valve            analog_out  input:0       0 1  4000 20000\n";
    const auto open = [&](const std::string& more, Heard& heard) {
        const std::string path = cable.scratch.write("board.wiring", wires + more);
        auto link = open_link(cable.spec() + ",wiring=" + path, {kPatienceS, 1, kTerminals}, heard);
        link->start({{"nozzle_m", "0.0025"}});
        return link;
    };
    Heard heard;
    double outputs[3] = {};
    const double idle[] = {8, 65530, 0}, sampling[] = {16, 24, 3};
    {
        const auto link = open("advance analog_out input:1 0 1 -1000 1000", heard);
        link->step(0, idle, outputs);
        CHECK(std::vector(outputs, outputs + 3) == std::vector<double>{0, 0.25, 0.25});
        link->step(1, sampling, outputs);
        CHECK(std::vector(outputs, outputs + 3) == std::vector<double>{1, 0.75, 0.25});
    }
    {
        const auto link = open("advance analog_out input:2 0 1 0 1000", heard);
        link->step(0, idle, outputs);
        link->step(1, sampling, outputs);
        CHECK(outputs[2] == 0.3);  // 30 pulses across the wrap in 0.1 s are 300 Hz
    }
    CHECK_THROWS_WITH(open("advance analog_out input:99 0 1 0 1", heard)->step(0, idle, outputs),
                      Has("board.wiring:7:1: the module refused") && Has("Illegal data address"));
    CHECK_THROWS_WITH(open("pitot_db analog_in holding:3 0 1 0 1", heard),
                      Has("board.wiring:7:1") && Has("'pitot_dp'?"));
}

TEST_CASE("Silent I/O modules are not waited for, and then are a hang") {
    const Cable cable(false);
    Heard heard;
    const std::string path = cable.scratch.write("w", "pump digital_out discrete:0");
    const auto link = open_link(cable.spec() + ",wiring=" + path, {3, 1, kTerminals}, heard);
    link->start({});
    double pump = 1;
    CHECK(link->step_by(wall_s(), 0, nullptr, &pump) == 0);
    CHECK(pump == 1);
    CHECK_THROWS_WITH(link->step(1, nullptr, &pump), Has("no answer from the I/O modules"));
}

TEST_CASE("A mistake in a Modbus controller's name or wiring is refused at once") {
    const Scratch scratch;
    const auto wired = [&](const std::string& line) { return "modbus:tcp:5020,wiring=" + scratch.write("w", line); };
    CHECK_NOTHROW(check_spec("modbus:tcp:5020,wiring=" + source_path("firmware_bridge/examples/io-modules.wiring")));
    CHECK_THROWS_WITH(check_spec("modbus:tcp:5020,perod_ms=5"), Has("did you mean 'period_ms'?"));
    CHECK_THROWS_WITH(check_spec("modbus:tcp:5020,out=pump,valve"), Has("join names with +"));
    CHECK_THROWS_WITH(check_spec(wired("pump digital_out D7")), Has("w:1:18: a Modbus terminal is"));
    CHECK_THROWS_WITH(check_spec(wired("mode digital_in discrete:0")), Has("needs the table coil"));
    CHECK_THROWS_WITH(check_spec(wired("mode analog_in holding:0 0 5 0 70000")), Has("16-bit"));
    CHECK_THROWS_WITH(check_spec(wired("mode digital_in coil:0\npoint digital_in coil:0@1")), Has("already wired"));
}

#endif
