// Whole Method 5 runs against a real train, the truth and the conservation laws.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/equations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::test;

namespace {

void check_clean(const RunResult& run) {
    INFO(run.error);
    CHECK(run.outcome == Outcome::pass);
    CHECK(run.verdict == "valid");
    CHECK(std::abs(run.bias_pct) < 3);
    CHECK(run.truth.get("isokinetic_pct") == Approx(100).margin(4));
    for (const char* key : {"gas_balance_pct", "water_balance_pct", "dust_balance_pct"}) {
        CHECK(run.truth.get(key) == Approx(0).margin(0.1));
    }
}

std::vector<double> sheet_column(const Sheet& sheet, const std::string& name) {
    std::vector<double> values;
    for (const Row& row : sheet.table("points")) values.push_back(row.cells.number(name));
    return values;
}

}  // namespace

TEST_CASE("the twins of the boiler runs behave as the real train did") {
    const std::string name = GENERATE("diesel-boiler-1", "diesel-boiler-2");
    const Sheet sheet = load_sheet(read_document(source_path("scenarios/field/" + name + ".yaml")));
    const Figures real = reduce_sheet(sheet).measured;
    const Node twin = find_method("5").twin(sheet);
    const RunResult run = run_scenario(check_scenario(twin));
    INFO(name);
    CHECK(to_yaml(twin) == read_file(source_path("scenarios/field/twins/" + name + ".yaml")));
    CHECK(run.verdict == "valid");

    const double rate = real.get("isokinetic_pct") / run.measured.get("isokinetic_pct");
    CHECK(run.measured.get("volume_std_m3") * rate == Approx(real.get("volume_std_m3")).epsilon(0.02));
    CHECK(run.measured.get("orifice_dp_pa") * rate * rate == Approx(real.get("orifice_dp_pa")).epsilon(0.08));
    CHECK(run.measured.get("max_vacuum_pa") / 3386.389 == Approx(3.25).margin(1.25));

    // Real trains: 10 to 18 degC, and 11 to 14 g on the gel for each dscm. "Near" is taken as 3 K and 15 %.
    const Sheet simulated = load_sheet(parse_document(run.sheet, "sheet.yaml"));
    CHECK(average(sheet_column(simulated, "exit_temp")) - 273.15 == Approx(14).margin(4 + 3));
    const double gel_g_m3 = 1000 * simulated.fields.number("lab.silica_gain") / run.measured.get("volume_std_m3");
    CHECK(gel_g_m3 > 0.85 * 11);
    CHECK(gel_g_m3 < 1.15 * 14);
}

TEST_CASE("clean runs are valid, right and balanced at every corner of the envelope") {
    const double moisture = GENERATE(0.02, 0.35), temperature_c = GENERATE(40, 80, 400);
    const double velocity_m_s = GENERATE(5, 30), pressure_mmhg = GENERATE(540, 780);
    const double saturated = equations::saturated_moisture(temperature_c + 273.15 - 3, pressure_mmhg * 133.322);
    const std::string text = fmt::format(
        "stack: {{moisture: {:.1f} %, temperature: {} degC, velocity: {} m/s}}\nambient: {{pressure: {} mmHg}}",
        100 * std::min(moisture, saturated), temperature_c, velocity_m_s, pressure_mmhg);
    INFO(text);
    check_clean(run_of("5", text));
}

TEST_CASE("the crew can run a manual meter box from the K factor") {
    const RunResult run = run_of("5", "", "crew");
    check_clean(run);
    CHECK(run.reported.all().empty());
}

TEST_CASE("halving the step moves no result by 0.1 %") {
    // Fine balances, so that a last digit that flips is not taken for an error of integration.
    const std::string fine = "lab: {balance_resolution: 0.001 mg, field_balance_resolution: 0.001 g}\n";
    const RunResult whole = run_of("5", fine), half = run_of("5", fine + "run: {step: 50 ms}");
    for (const char* key : {"volume_std_m3", "moisture_pct", "velocity_m_s", "flow_std_m3_h", "isokinetic_pct",
                            "catch_mg", "concentration_mg_m3", "emission_rate_g_h"}) {
        INFO(key);
        CHECK(half.measured.get(key) == Approx(whole.measured.get(key)).epsilon(0.001));
        CHECK(half.truth.get(key) == Approx(whole.truth.get(key)).epsilon(0.001));
    }
}

TEST_CASE("a fault in one sensor leaves the noise of the others as it was") {
    const std::string brief = "run: {duration: 2 min, preheated: true, pre_leak_check: false}\n";
    const RunResult sound = run_of("5", brief), again = run_of("5", brief);
    const RunResult noisy = run_of("5", brief + "events: [{inject: sensor_noise, where: exit_temp}]");
    CHECK(sound.trace_hash == again.trace_hash);
    CHECK(sound.trace_hash != noisy.trace_hash);
    CHECK(trace_of(*sound.record, "pitot_dp") == trace_of(*noisy.record, "pitot_dp"));
}

TEST_CASE("a leak check holds a plugged train at 15 inHg, and measures the leak that is there") {
    const RunResult run = run_of("5", R"(run: {duration: 2 min, preheated: true}
train: {seepage: 0 cfm}
events: [{during: run, inject: leak, where: impingers, size: 0.05 cfm}])");
    const Sheet sheet = load_sheet(parse_document(run.sheet, "sheet.yaml"));
    CHECK(sheet.fields.number("leak_checks.pre") == Approx(0.05 * equations::kCfm).epsilon(0.05));
    const std::vector<double> vacuum = trace_of(*run.record, "truth.vacuum");
    CHECK(*std::max_element(vacuum.begin(), vacuum.end()) / 3386.389 == Approx(15).margin(0.5));
}

TEST_CASE("the crew checks for leaks before it changes a blinded filter, and both catches count") {
    const RunResult run = run_of("5", "events: [{at: 15 min, inject: filter_blinding, size: 100}]");
    const Sheet sheet = load_sheet(parse_document(run.sheet, "sheet.yaml"));
    REQUIRE(sheet.table("leak_checks.changes").size() == 1);
    CHECK(sheet.table("leak_checks.changes").front().cells.number("at") == Approx(15.5 * 60).margin(30));
    CHECK(sheet.fields.number("run.duration") == Approx(3600).margin(1));
    check_clean(run);
}

TEST_CASE("events start, ramp, repeat and end when they say") {
    const RunResult run = run_of("5", R"(run: {duration: 12 min, preheated: true, pre_leak_check: false}
stack: {velocity: 10 m/s}
events:
  - {id: ramp, at: 1 min, set: stack.velocity, to: 14 m/s, over: 40 s, for: 60 s}
  - {id: pulse, at: 3 min, inject: flow_step, size: 1.5, for: 10 s, every: 30 s, times: 2}
  - {id: fast, when: {signal: truth.stack_velocity, above: 13 m/s}, inject: pitot_wet}
  - {id: dry, after: fast, at: 15 s, clear: fast}
  - {id: far, point: 7, inject: swirl}
  - {id: late, at: 7 min, inject: soot_blowing})");
    const Timeline& timeline = run.timeline;
    const std::vector<Span> ports = timeline.stretches("sampling");
    const double start_s = ports.at(0).from_s;
    const auto velocity = [&](double at_s) {
        return trace_of(*run.record, "truth.stack_velocity", start_s + at_s).at(0);
    };
    CHECK(velocity(59) == Approx(10));
    CHECK(velocity(80) == Approx(12).margin(0.11));
    CHECK(velocity(110) == Approx(14));
    for (const double at_s : {125, 195, 245}) CHECK(velocity(at_s) == Approx(10));
    for (const double at_s : {185, 215}) CHECK(velocity(at_s) == Approx(15));
    CHECK(timeline.start_of("fast") == Approx(start_s + 90).margin(1.1));
    CHECK(timeline.start_of("dry") == Approx(timeline.start_of("fast") + 15).margin(0.11));
    CHECK(timeline.start_of("far") == Approx(ports.at(1).from_s).margin(0.11));
    CHECK(timeline.start_of("late") == Approx(ports.at(1).from_s + 60).margin(0.11));  // the clock stops between ports
}
