// The formats, with no I/O: lines of the wire protocol, the device library, and wiring files.
#include "firmware_bridge/links/text.hpp"

#include <stackbench/device.h>

#include <cmath>
#include <cstdio>

#include "firmware_bridge/device/number.h"
#include "firmware_bridge/links/wire.hpp"
#include "firmware_bridge/wiring/wiring.hpp"
#include "tests/bridge/support.hpp"

using namespace stackbench::bridge;
using namespace stackbench::test;
using Names = std::vector<std::string>;
using Checksum = wire::Line::Checksum;

namespace {

std::string summed(std::string line) {
    wire::end_line(line, 0, true);
    return line;
}

/// A device whose controller gives the sum of its inputs and the count of its steps.
struct Device {
    static inline std::string said, inputs;
    static inline const sb_host* host;
    sb_device device{};

    explicit Device(unsigned flags) {
        static const sb_controller controller = {
            SB_INTERFACE_VERSION,
            [](const sb_host* given) { host = given; },
            [](const char* key, const char* value) { inputs = key == std::string("inputs") ? value : inputs; },
            [](sb_declaration* declaration) {
                *declaration = {20, inputs.c_str(), "sum, steps"};
            },
            [](const double* in, double* out) {
                out[0] = 0;
                for (std::size_t i = 0; i < split_names(inputs).size(); ++i) out[0] += in[i];
                ++out[1];
                if (out[0] > 100) host->alarm(host->context, "too high", 1);
                if (out[0] < 0) host->log(host->context, "two\nlines");
            },
            nullptr};
        said.clear();
        sb_device_start(
            &device, &controller, [](const char* bytes, std::size_t count) { said.append(bytes, count); }, flags);
    }

    std::string hear(const std::string& bytes) {
        said.clear();
        for (const char byte : bytes) {
            if (sb_device_feed(&device, byte) == SB_DEVICE_RESET) said += "(reset)";
        }
        return said;
    }
};

}  // namespace

TEST_CASE("The checksum is the XOR of the bytes before the star") {
    CHECK(summed("END") == "END*4F\n");  // 0x45 ^ 0x4E ^ 0x44
    CHECK(wire::parse_line("BYE*5E", false).checksum == Checksum::right);
    CHECK(wire::parse_line("BYE*5e ", false).checksum == Checksum::right);
    CHECK(wire::parse_line("BYE *7E", false).checksum == Checksum::right);
    CHECK(wire::parse_line("BYE*5F", false).checksum == Checksum::wrong);
    CHECK(wire::parse_line("LOG 3*14", false).rest == "3*14");
}

TEST_CASE("READY is read in any order and spacing") {
    for (const char* text : {"READY 1 period_ms=20 in=a,b out=c", "READY  1\tout=c in= a, b period_ms = 20.0 board=x",
                             "\xef\xbb\xbfREADY 1 period_ms=20 in=a ,b, out=c"}) {
        const Declaration declared = wire::parse_ready(wire::parse_line(text, false).rest).declaration;
        CHECK(declared.period_s == 0.02);
        CHECK(declared.inputs == Names{"a", "b"});
        CHECK(declared.outputs == Names{"c"});
    }
    CHECK(wire::parse_ready("1 period_ms=100 in= out=").declaration.inputs.empty());
    CHECK_THROWS_WITH(wire::parse_ready("2 period_ms=100"), Has("version '2'"));
    CHECK_THROWS_WITH(wire::parse_ready("1 period_ms=0"), Has("period_ms=0"));
    CHECK_THROWS_WITH(wire::parse_ready("1 in=a b out=c"), Has("join signal names with commas"));
}

TEST_CASE("A line is found behind noise, but not inside a debug print") {
    const std::string line = summed("OUT 4 1");
    CHECK(wire::parse_line("OUT 3 0.1" + line, true).rest == "4 1");
    CHECK(wire::parse_line("\xff\x01OUT 4 1", true).word == wire::Word::out);
    CHECK(wire::parse_line("sent OUT 4 1", true).word == wire::Word::other);
    CHECK(wire::parse_line("OUT of range", false).word == wire::Word::other);
}

TEST_CASE("A controller's bytes cannot reach the terminal as control codes") {
    CHECK(printable("\x1b[2J 20 °C \xff\xc2\x9b") == "\\x1b[2J 20 °C \\xff\\xc2\\x9b");
}

TEST_CASE("The device's numbers agree with the C library's") {
    for (int exponent = -300; exponent <= 300; exponent += 3) {
        for (const double mantissa : {1.0, -1.5, 3.14159265358979, 9.9999999996, 9.99999999}) {
            const double value = mantissa * std::pow(10.0, exponent);
            char text[40];
            sb_number_write(value, text);
            REQUIRE(std::strtod(text, nullptr) == Approx(value).epsilon(5.1e-9));
            std::snprintf(text, sizeof text, "%.9g", value);
            double read = 0;
            REQUIRE(sb_number_read(text, &read) != nullptr);
            REQUIRE(read == Approx(std::strtod(text, nullptr)).epsilon(std::abs(exponent) < 13 ? 0 : 1e-14));
        }
    }
    const std::pair<double, std::string> cases[] = {{0, "0"},           {1, "1"},     {-0.035, "-0.035"},
                                                    {101325, "101325"}, {NAN, "nan"}, {-INFINITY, "-inf"}};
    for (const auto& [value, expected] : cases) {
        char text[SB_NUMBER_BYTES];
        sb_number_write(value, text);
        CHECK(text == expected);
    }
}

TEST_CASE("A device declares after its configuration, and steps once for each number") {
    Device device(0);
    CHECK(Device::said == "READY 1 declare=1 repeat=1\n");
    CHECK(device.hear("STEP 0 1 2\n") == "NAK\n");
    CHECK(device.hear("CONFIG inputs a,b\r\nDECLARE 2\n") == "NAK\n");
    CHECK(device.hear("DECLARE 1\n") == "READY 1 period_ms=20 in=a,b out=sum,,steps\n");
    CHECK(device.hear("STEP 0 1 2.5e2\n") == "ALARM too_high 1\nOUT 0 251 1\n");
    CHECK(device.hear("STEP 0 1 2.5e2\n") == "ALARM too_high 1\nOUT 0 251 1\n");
    CHECK(device.hear("STEP 1 1\nSTEP 1 1 2 3\nSTEP x\nLATER word\n") == "NAK\nNAK\nNAK\n");
    CHECK(device.hear("STEP 12345678901 -1 0\n") == "LOG two lines\nOUT 12345678901 -1 2\n");
    CHECK(device.hear("END\n") == "BYE\n");
}

TEST_CASE("A device takes 64 inputs at their longest, and survives an endless line") {
    Device device(SB_DEVICE_CHECKSUMS);
    std::string names = "x", step = "STEP 4000000000 -1.23456789e-100";
    for (int i = 1; i < 64; ++i) {
        names += ",x";
        step += " -1.23456789e-100";
    }
    CHECK_THAT(device.hear(summed("CONFIG inputs " + names) + summed("DECLARE 1")), Has("in=" + names));
    CHECK(device.hear(std::string(100000, '7') + "\n") == summed("NAK"));
    CHECK(device.hear(step + "\n") == summed("NAK"));
    CHECK_THAT(device.hear(summed(step)), Has("OUT 4000000000 -79012345e-106 1*"));
    CHECK(device.hear("STEP 5 \xffRESET\n") == "(reset)");
}

TEST_CASE("A wiring file gives scales, and the signals to declare") {
    const Wiring wiring = parse_wiring(
        "period_ms 20\npitot_dp.raw analog_in A0 4 20 1 5 # 250 ohms\n"
        "mode digital_in D4 3 3\nmode digital_in D5\nconfig.nozzle_m analog_in A1 0 0,016 0 5\n"
        "valve analog_out D9 0 1 1 0\n",
        "w");
    CHECK(wiring.declaration().period_s == 0.02);
    CHECK(wiring.declaration().inputs == Names{"pitot_dp.raw", "mode"});
    CHECK(wiring.declaration().outputs == Names{"valve"});
    CHECK(wiring.wires[0].to_terminal(3.6) == Approx(0.9));  // a fault level lies outside the scale
    CHECK(wiring.wires[1].to_terminal(3) == 1);
    CHECK(wiring.wires[1].to_terminal(4) == 0);
    CHECK(wiring.wires[3].to_terminal(0.008) == Approx(2.5));
    CHECK(wiring.wires[4].from_terminal(0.25) == 0.75);
    CHECK(wiring.wires[4].from_terminal(-0.1) == 1);
}

TEST_CASE("A wiring file is the same however it was saved") {
    const std::string text = "# 20 \xb0 C\r\nPump\tDigital_Out  D7\r\n\r\nvalve analog_out D9 0 1 0 255";
    std::string little = "\xff\xfe", big = "\xfe\xff";
    for (const char c : text) {
        little += {c, '\0'};
        big += {'\0', c};
    }
    for (const std::string& bytes : {text, "\xef\xbb\xbf" + text, little, big}) {
        const Wiring wiring = parse_wiring(bytes, "w");
        CHECK(wiring.declaration().outputs == Names{"pump", "valve"});
        CHECK(wiring.wires[1].terminal_high == 255);
        CHECK(wiring.wires[1].terminal.place == "w:4:18");
    }
}

TEST_CASE("A mistake in a wiring file is located") {
    const std::pair<std::string, std::string> cases[] = {
        {"\npump digital_ou D7",
         "w:2:6: unknown kind of wire 'digital_ou'; did you mean 'digital_out'?\n"
         "  pump digital_ou D7\n       ^"},
        {"pump digital_out", "w:1:6: a terminal must follow"},
        {"perod_ms 10", "did you mean 'period_ms'?"},
        {"period_ms 0\npump digital_out D7", "w:1:11: period_ms must be from 1"},
        {"a analog_in A0 4 20", "four numbers"},
        {"a analog_in A0 4 4 0 5", "w:1:18: the signal's low and high are the same"},
        {"a analog_in A0 4 20mA 0 5", "'20ma' is not a number"},
        {"a analog_in A0 4 20 0 4,095", "decimals or thousands"},
        {"pump digital_out D7\npump digital_out D8", "already driven, at w:1:1"},
        {"# nothing", "there are no wires"}};
    for (const auto& [text, message] : cases) CHECK_THROWS_WITH(parse_wiring(text, "w"), Has(message));
}

TEST_CASE("Pulses are counted across the encoder's wrap") {
    PulseCounter counter;
    CHECK(counter.pulses(65530) == 0);
    CHECK(counter.pulses(4) == 10);
    CHECK(counter.pulses(65535) == 5);
}
