// Methods 1 to 5 on paper: published field runs, and values worked out with the methods' own US constants.
#include <algorithm>

#include "bench/methods/shared/equations.hpp"
#include "bench/methods/shared/traverse.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::test;

namespace {

constexpr double kInHg = 3386.389, kInH2O = 249.089, kFt3 = 0.028316846592;

Reduction field_run(const std::string& name) {
    return reduction_of(read_document(source_path("scenarios/field/" + name + ".yaml")));
}

bool warns(const Reduction& reduction, const std::string& words) {
    return std::any_of(reduction.warnings.begin(), reduction.warnings.end(),
                       [&](const std::string& warning) { return warning.find(words) != std::string::npos; });
}

/// An hour at 0.75 cfm and the standard state, with `changes` laid over it.
Reduction plain_run(const std::string& changes) {
    Node sheet = parse_document(R"(format: 1
method: "5"
ambient: {pressure: 760 mmHg}
stack: {diameter: 1 m, static_pressure: 0 Pa, o2: 7 %, co2: 12 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 1}
run: {duration: 60 min, meter_volume: 45 ft3}
points: [{stack_temp: 150 degC, pitot_dp: 0.73 inH2O, orifice_dp: 0 inH2O, meter_temp: 20 degC}]
leak_checks: {post: 0.004 cfm}
lab: {filter_gain: 60 mg, rinse_gain: 40 mg, impinger_gain: 90 g, silica_gain: 10 g}
)",
                                "sheet.yaml");
    const Node changed = parse_document(changes, "changes.yaml");
    for (const Node& item : changed.items) sheet.set(item.key, item);
    return reduction_of(sheet);
}

}  // namespace

TEST_CASE("calc gives the laboratories' published results") {
    struct Published {
        const char* name;
        double volume, moisture, velocity, flow, concentration, isokinetic;
    };
    for (const Published& run : {Published{"aggregate-dryer-1", 0.732, 16.9, 14.75, 14163, 116.42, 96.2},
                                 Published{"diesel-boiler-1", 1.05, 9.05, 8.21, 3807.72, 8.79, 102.06},
                                 Published{"diesel-boiler-2", 1.03, 9.5, 8.22, 3783.89, 8.76, 100.76},
                                 Published{"salt-dryer-east-1", 0.66, 1.4, 26.85, 41555, 51.67, 98.6},
                                 Published{"salt-dryer-west-2", 0.615, -0.8, 29.36, 45961, 107.89, 97}}) {
        INFO(run.name);
        const Reduction reduction = field_run(run.name);
        const Figures& measured = reduction.measured;
        // That report prints only the mean head, whose root is 2.2 % above the mean of the roots that it used.
        const double root = run.name == std::string("aggregate-dryer-1") ? 1.022 : 1;
        CHECK(measured.get("volume_std_m3") == Approx(run.volume).epsilon(0.0035));
        CHECK(measured.get("moisture_pct") == Approx(run.moisture).margin(0.1));
        CHECK(measured.get("velocity_m_s") == Approx(run.velocity * root).epsilon(0.0035));
        CHECK(measured.get("flow_std_m3_h") == Approx(run.flow * root).epsilon(0.0035));
        CHECK(measured.get("concentration_mg_m3") == Approx(run.concentration).epsilon(0.0035));
        CHECK(measured.get("isokinetic_pct") == Approx(run.isokinetic / root).epsilon(0.0035));
        CHECK(reduction.verdict() == "incomplete");
    }
}

TEST_CASE("calc warns of run averages, a negative water gain and a failed Y_qa") {
    CHECK(warns(field_run("aggregate-dryer-1"), "run averages"));
    CHECK(warns(field_run("salt-dryer-west-2"), "water gain is negative"));
    for (const char* name : {"aggregate-dryer-1", "salt-dryer-east-1", "salt-dryer-west-2"}) {
        CHECK(warns(field_run(name), "Y_qa"));
    }
    CHECK(field_run("diesel-boiler-1").warnings.empty());
    CHECK(field_run("diesel-boiler-2").warnings.empty());
}

TEST_CASE("Method 1 puts points where a published report has them") {
    const std::vector<TraversePoint> points = lay_out_points({true, 0.54, 0.54}, 8, 0.0095);
    const double published_m[] = {0.036, 0.135, 0.405, 0.504};
    for (std::size_t i = 0; i < 8; ++i) CHECK(points.at(i).from_wall_m == Approx(published_m[i % 4]).margin(0.0005));
    CHECK(points.front().port != points.back().port);
}

TEST_CASE("Method 1 keeps points off the wall, and puts a rectangle's at the centres of its cells") {
    CHECK(lay_out_points({true, 0.7, 0.7}, 24, 0.006).front().from_wall_m == Approx(0.0254));
    CHECK(lay_out_points({true, 0.4, 0.4}, 24, 0.006).front().from_wall_m == Approx(0.0127));
    CHECK(lay_out_points({true, 0.4, 0.4}, 24, 0.016).front().from_wall_m == Approx(0.016));
    const std::vector<TraversePoint> grid = lay_out_points({false, 0.9, 0.6}, 9, 0.006);
    for (std::size_t i = 0; i < 9; ++i) CHECK(grid.at(i).from_wall_m == Approx(0.1 + 0.2 * static_cast<double>(i % 3)));
}

TEST_CASE("Method 1 asks for more points near a disturbance") {
    const Duct large{true, 1, 1}, small{true, 0.5, 0.5}, box{false, 0.5, 0.5};
    CHECK(least_points(large, 8, 2) == 12);
    CHECK(least_points(small, 8, 2) == 8);
    CHECK(least_points(box, 8, 2) == 9);
    CHECK(least_points(large, 6.5, 2) == 16);
    CHECK(least_points(large, 8, 1.3) == 20);
    CHECK(least_points(large, 3, 2) == 24);
    CHECK(least_points(box, 3, 2) == 25);
}

TEST_CASE("the K factor and the standard volume match worked examples in US units") {
    const equations::StackGas gas{760 / 1.8, 29.92 * kInHg, 0.030, 0.10};
    const equations::MeterBox box{1.84 * kInH2O, 540 / 1.8, 30.052 * kInHg};
    CHECK(equations::k_factor(gas, box, 0.25 * 0.0254, 0.84) == Approx(2.563).epsilon(0.002));
    CHECK(equations::StandardState{}.reduce(53.507 * 0.999, (29.99 + 2.19 / 13.6) * kInHg, (98.3 + 459.67) / 1.8) ==
          Approx(50.912).epsilon(0.001));
}

TEST_CASE("a leak over the limit is taken off the volume, for the whole run or between changes") {
    CHECK(plain_run("{}").verdict() == "valid");
    CHECK(plain_run("{}").measured.get("volume_std_m3") == Approx(45 * kFt3));

    const Reduction whole = plain_run("leak_checks.post: 0.05 cfm");
    CHECK(whole.verdict() == "corrected");
    CHECK(whole.measured.get("volume_std_m3") == Approx((45 - (0.05 - 0.02) * 60) * kFt3).epsilon(3e-4));

    const Reduction parts = plain_run("leak_checks.changes: [{at: 20 min, rate: 0.08 cfm}]");
    CHECK(parts.verdict() == "corrected");
    CHECK(parts.measured.get("volume_std_m3") == Approx((45 - (0.08 - 0.02) * 20) * kFt3).epsilon(3e-4));

    CHECK(equations::allowed_leak_m3_s(0.3, 3600) == Approx(0.04 * 0.3 / 3600));
}

TEST_CASE("moisture is the lower of the measured and the saturated value") {
    CHECK(plain_run("{}").measured.get("moisture_pct") == Approx(100 * 4.716 / (45 + 4.716)).epsilon(0.001));
    const Reduction cold =
        plain_run("points: [{stack_temp: 40 degC, pitot_dp: 0.5 inH2O, orifice_dp: 0 inH2O, meter_temp: 20 degC}]");
    CHECK(cold.measured.get("moisture_pct") == Approx(100 * 7384.9 / 101325).epsilon(0.01));  // steam tables
}

TEST_CASE("the acetone blank is scaled to the rinse, and capped at 0.001 % of its weight") {
    const std::string volumes = "lab.rinse_volume: 100 ml\nlab.blank_volume: 200 ml\n";
    CHECK(plain_run(volumes + "lab.blank_residue: 0.8 mg").measured.get("catch_mg") == Approx(99.6));
    CHECK(plain_run(volumes + "lab.blank_residue: 9 mg").measured.get("catch_mg") == Approx(100 - 0.79).margin(0.01));
}

TEST_CASE("the oxygen correction and the F factor follow Method 19") {
    const Figures measured = plain_run("report.o2_reference: 3 %\nreport.fuel: oil").measured;
    const double mg_m3 = 100 / (45 * kFt3);
    CHECK(measured.get("concentration_o2_mg_m3") == Approx(mg_m3 * 17.9 / 13.9));
    const double lb_mmbtu = 100e-6 / 0.45359237 / 45 * 9190 * 20.9 / 13.9;
    CHECK(measured.get("emission_factor_ng_j") == Approx(lb_mmbtu * 429.92).epsilon(0.001));
}
