// Whole test runs of wood heaters, through the program.
#include "tests/cli/workspace.hpp"

namespace stackbench::test {
namespace {

Json burn(const std::string& method, const std::string& text, const std::string& options = "") {
    const Workspace folder;
    folder.write("run.yaml", "format: 1\nmethod: " + method + "\n" + text + "\n");
    return first_run(folder.sh("stackbench run run.yaml --json " + options));
}

Json criterion_of(const Json& run, const std::string& id) {
    for (const Json& each : run["criteria"]) {
        if (each["id"] == id) return each;
    }
    FAIL("no criterion " << id);
    return {};
}

const std::string kSmallCharge = "fuel: {load: 0.8 kg}\nrun: {preheated: true, pre_leak_check: false}\n";

}  // namespace

TEST_CASE("clean runs at low, medium and high burn are valid and near the truth") {
    const auto [method, limit_pct] = GENERATE(table<std::string, double>({{"5G", 10}, {"5H", 20}}));
    const auto [air, category] = GENERATE(table<std::string, int>({{"0 %", 1}, {"45 %", 3}, {"100 %", 4}}));
    CAPTURE(method, air);
    const Json run = burn(method, "heater: {air: " + air + "}");
    CHECK(run["verdict"] == "valid");
    CHECK(run["alarms"].empty());
    CHECK(run["warnings"].empty());
    CHECK(std::abs(run["bias_pct"].get<double>()) < limit_pct);
    CHECK(run["measured"]["burn_category"] == category);
    CHECK(criterion_of(run, "fuel_burnt")["met"] == true);
    for (const char* balance : {"carbon_balance_pct", "gas_balance_pct", "water_balance_pct", "dust_balance_pct"}) {
        CHECK(std::abs(run["truth"][balance].get<double>()) < 0.5);
    }
}

TEST_CASE("every train runs by hand, and with the reference controller as a program") {
    const auto [method, train] =
        GENERATE(table<std::string, std::string>({{"5G", "heater: {type: pellet, smokiness: 3}"},
                                                  {"5G", "train: {option: dual}"},
                                                  {"5G", "train: {option: impingers}"},
                                                  {"5H", "heater: {type: catalytic}"}}));
    const std::string controller = GENERATE(as<std::string>(), "crew", "exec:stackbench-reference");
    CAPTURE(method, train, controller);
    const Json run = burn(method, kSmallCharge + train, "--set 'run.interval=4 min' --controller " + controller);
    CHECK(run["outcome"] == "pass");
    CHECK(std::abs(run["bias_pct"].get<double>()) < (method == "5G" ? 10 : 20));
    CHECK(run["measured"]["proportional_max_pct"].get<double>() < 103);
    if (controller != "crew" && train == "train: {option: dual}") {
        CHECK(run["reported"]["b_volume_std_m3"].get<double>() ==
              Approx(run["truth"]["b_volume_std_m3"].get<double>()).epsilon(0.01));
    }
}

TEST_CASE("a controller that holds a constant rate fails the proportional rule of 5H") {
    const Workspace folder;
    folder.write("run.yaml", "format: 1\nmethod: 5H\nfuel: {load: 2 kg}\nrun: {preheated: true}\n");
    folder.write("constant.py", R"(import sys
print("READY 1 period_ms=500 in=mode,orifice_dp out=pump,valve", flush=True)
valve = 0.3
for line in sys.stdin:
    word, *values = line.split()
    if word == "STEP":
        sampling = float(values[1]) == 3
        if sampling:
            valve = min(max(valve + 0.002 * (25 - float(values[2])), 0), 1)
        print("OUT", values[0], int(sampling), valve if sampling else 0, flush=True)
    elif word == "END":
        print("BYE", flush=True)
)");
    const Json run = first_run(folder.sh("stackbench run run.yaml --json --controller 'exec:python3 constant.py'"));
    CHECK(run["verdict"] == "invalid");
    for (const Json& each : run["criteria"]) CHECK(each["met"] == (each["id"] != "proportional_rate"));
}

TEST_CASE("a simulated sheet gives calc the run's own figures") {
    const auto [method, train] =
        GENERATE(table<std::string, std::string>({{"5G", "train: {option: dual}"}, {"5H", "heater: {type: pellet}"}}));
    const Workspace folder;
    folder.write("run.yaml", "format: 1\nmethod: " + method + "\n" + kSmallCharge + train + "\n");
    const Json run = first_run(folder.sh("stackbench run run.yaml --json --out out"));
    // Without its mark, the sheet goes through all the checks that a real one does.
    const Output output =
        folder.sh("grep -v '^simulated' out/run/sheet.yaml > real.yaml; stackbench calc real.yaml --json");
    INFO(output.err);
    const Json sheet = Json::parse(output.out);
    CHECK(sheet["verdict"] == "valid");
    CHECK(sheet["measured"] == run["measured"]);
}

TEST_CASE("the plan foresees the burn") {
    const Workspace folder;
    folder.write("run.yaml", "format: 1\nmethod: 5G\nfuel: {load: 1.5 kg}\n");
    const Json plan = Json::parse(folder.sh("stackbench plan run.yaml --json").out);
    const Json run = first_run(folder.sh("stackbench run run.yaml --json"));
    CHECK(plan["duration_s"].get<double>() == Approx(run["measured"]["duration_s"].get<double>()).epsilon(0.05));
    REQUIRE(plan["points"].size() == 8);
    CHECK(plan["points"][1]["from_wall_m"].get<double>() == Approx(0.25 * 0.1524));
    CHECK(plan["velocity_m_s"].get<double>() * 60 == Approx(220).epsilon(0.06));  // 8.5.1
}

TEST_CASE("the tunnel's checks find a bad set-up") {
    const Json weak = burn("5G", kSmallCharge + "tunnel: {blower_flow: 3.5 m3/min}");
    CHECK(criterion_of(weak, "tunnel_flow")["met"] == false);
    const Json high = burn("5G", kSmallCharge + "tunnel: {hood_gap: 0.5 m}");
    CHECK(high["verdict"] == "valid");  // the crew lowers it
    CHECK(std::abs(high["bias_pct"].get<double>()) < 10);
    const Json draughty = burn("5G", kSmallCharge + "events: [{during: run, inject: smoke_escape}]");
    CHECK(criterion_of(draughty, "smoke_capture")["met"] == false);
    const Json early = burn("5G", "run: {duration: 5 min}");
    CHECK(criterion_of(early, "fuel_burnt")["met"] == false);
}

TEST_CASE("5H allows one change of filter, of ten minutes at most") {
    const std::string blinded =
        "fuel: {load: 1.5 kg}\nevents:\n- {at: 3 min, inject: filter_blinding, where: filter, size: 400}\n";
    const Json slow = burn("5H", blinded + "run: {preheated: true, filter_change: 9 min}");
    CHECK(criterion_of(slow, "component_changes")["value"] == 1);
    CHECK(criterion_of(slow, "change_time")["met"] == false);
    const Json twice =
        burn("5H", blinded + "- {at: 9 min, inject: filter_blinding, where: backup_filter, size: 400}\n" +
                       "run: {preheated: true, spare_filters: 2, filter_change: 1 min}");
    CHECK(criterion_of(twice, "component_changes")["value"] == 2);
    CHECK(criterion_of(twice, "change_time")["met"] == true);
    CHECK(twice["verdict"] == "invalid");
}

TEST_CASE("a 5H run with no tracer is void, however steady its readings") {
    const Json run = burn("5H", kSmallCharge + "events: [{during: run, inject: tracer_running_out, size: 100 %}]");
    CHECK(run["verdict"] == "invalid");
    CHECK(criterion_of(run, "tracer_range")["met"] == false);
}

TEST_CASE("the reference controller keeps its proportion through a loss of power") {
    const Json run =
        burn("5H", kSmallCharge + "events: [{at: 10 min, inject: brown_out}]", "--set 'run.interval=4 min'");
    CHECK(run["outcome"] == "pass");
    CHECK(run["measured"]["proportional_min_pct"].get<double>() > 97);
}

}  // namespace stackbench::test
