// Sensor signals in their electrical form, as a controller gets them.
#include <cmath>

#include "models/electrical.hpp"
#include "tests/bridge/bench.hpp"

using namespace stackbench::test;

namespace {

double type_k_mv(double celsius) {
    return 1000 * stackbench::models::type_k_volts(celsius + 273.15);
}

/// Each fault in turn, for 50 steps from step 100, 200, ...
std::string sensor_events(const std::string& sensor, const std::vector<std::string>& faults) {
    std::string text = "events:\n";
    for (std::size_t i = 0; i < faults.size(); ++i) {
        text += "- {during: run, at: " + std::to_string(10 * (i + 1)) + " s, for: 5 s, where: " + sensor +
                ", inject: " + faults[i] + "}\n";
    }
    return text;
}

}  // namespace

TEST_CASE("Type K millivolts agree with the ITS-90 table") {
    // NIST Monograph 175, which rounds to a microvolt.
    const std::pair<double, double> table[] = {{-200, -5.891}, {-100, -3.554}, {0, 0},        {25, 1.000},
                                               {100, 4.096},   {200, 8.138},   {300, 12.209}, {500, 20.644},
                                               {1000, 41.276}, {1372, 54.886}};
    for (const auto& [celsius, millivolts] : table) CHECK(type_k_mv(celsius) == Approx(millivolts).margin(0.0005));
}

TEST_CASE_METHOD(ShortTest, "A thermocouple reads against its cold junction, and fails as a real one does") {
    with("ambient: {temperature: 25 degC}\nstack: {temperature: 200 degC}\n" +
         sensor_events("stack_temp", {"sensor_open", "sensor_short", "thermocouple_reversed"}));
    Columns got = tap("stack_temp,stack_temp.raw,stack_temp.adc,cold_junction_temp");
    const std::vector<double>& millivolts = got["stack_temp.raw"];
    CHECK(got["cold_junction_temp"].at(90) == Approx(25).margin(0.1));
    CHECK(millivolts.at(90) == Approx(type_k_mv(got["stack_temp"].at(90)) - 1.000).margin(0.001));
    CHECK(got["stack_temp.adc"].at(90) == Approx((millivolts.at(90) + 10) / 70 * 65535).margin(0.51));
    CHECK(millivolts.at(120) == 60);
    CHECK(got["stack_temp.adc"].at(120) == 65535);
    CHECK(millivolts.at(220) == Approx(0).margin(0.005));
    CHECK(millivolts.at(320) == Approx(-millivolts.at(290)).epsilon(0.03));
}

TEST_CASE_METHOD(ShortTest, "A 4-20 mA loop saturates and fails at the levels of NAMUR NE 43") {
    with(sensor_events("pitot_dp",
                       {"sensor_open", "sensor_short", "sensor_offset, size: 2490 Pa", "sensor_offset, size: -2 kPa"}));
    Columns got = tap("pitot_dp,pitot_dp.raw,pitot_dp.adc");
    const std::vector<double>& milliamps = got["pitot_dp.raw"];
    CHECK(milliamps.at(90) == Approx(4 + 16 * got["pitot_dp"].at(90) / 2490.9).margin(0.001));
    CHECK(got["pitot_dp.adc"].at(90) == Approx(milliamps.at(90) / 25 * 65535).margin(0.51));
    CHECK(milliamps.at(120) <= 3.6);
    CHECK(milliamps.at(220) >= 21);
    CHECK(milliamps.at(320) == Approx(20.5).margin(0.001));
    CHECK(milliamps.at(420) == Approx(3.8).margin(0.001));
    CHECK(milliamps.at(490) == Approx(milliamps.at(90)).margin(0.5));
}

TEST_CASE_METHOD(ShortTest, "The encoder wraps at 16 bits and loses no count by it") {
    with("", "5 min");
    Columns got = tap("meter_volume,meter_volume.raw");
    const std::vector<double>& counts = got["meter_volume.raw"];
    double total = 0;
    int wraps = 0;
    for (std::size_t step = 1; step < counts.size(); ++step) {
        total += std::remainder(counts[step] - counts[step - 1], 65536);
        wraps += counts[step] < counts[step - 1] - 32768 ? 1 : 0;
    }
    CHECK(wraps >= 1);
    CHECK(*std::max_element(counts.begin(), counts.end()) <= 65535);
    CHECK(total * 1e-6 == Approx(got["meter_volume"].back() - got["meter_volume"].front()).margin(1e-6));
}
