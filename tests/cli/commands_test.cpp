// The commands, as a user runs them.
#include <algorithm>

#include "tests/cli/workspace.hpp"

using namespace stackbench::test;

TEST_CASE_METHOD(Workspace, "help and version exit 0, and bad usage exits 2 with the nearest name") {
    scenario("a.yaml");
    CHECK_THAT(sh("stackbench --version").out, Has("stackbench 0."));
    for (const std::string command : {"run", "plan", "calc", "twin", "diff"}) {
        const Output help = sh("stackbench " + command + " --help");
        CHECK(help.status == 0);
        CHECK_THAT(help.out, Has("Examples:\n  stackbench "));
        CHECK_THAT(sh("stackbench --help").out, Has("\n  " + command + " "));
    }
    const std::pair<const char*, const char*> cases[] = {
        {"", "Usage"},
        {"rnu a.yaml", "did you mean 'run'"},
        {"run a.yaml --jnuit x", "did you mean '--junit'"},
        {"run a.yaml --units imperial", "us or metric"},
        {"run a.yaml --jobs 0", "--jobs"},
        {"run a.yaml --seed -1", "--seed"},
        {"run a.yaml --speed nan", "--speed"},
        {"run a.yaml --timeout soon", "--timeout"},
        {"run a.yaml --controller refrence", "reference"},
        {"run a.yaml --set stack.velocty=3", "stack.velocity"},
        {"run a.yaml --vcd", "--out"},
        {"run missing.yaml", "missing.yaml"},
        {"run", "SCENARIO"},
        {"calc a.yaml", "this is a scenario"},
        {"twin points.CSV", "give the YAML sheet"},
        {"diff . .", "trace.csv"},
    };
    for (const auto& [arguments, message] : cases) {
        INFO(arguments);
        const Output output = sh(std::string("stackbench ") + arguments);
        CHECK(output.status == 2);
        CHECK(output.out.empty());
        CHECK_THAT(output.err, Has(message));
    }
}

TEST_CASE_METHOD(Workspace, "a run's JSON has the promised keys, and without --out nothing is written") {
    scenario("a.yaml", "name: Plain");
    const Output output = sh("stackbench run a.yaml --json --seed 7");
    CHECK(output.status == 0);
    CHECK(output.err.empty());
    CHECK(sh("ls -A").out == "a.yaml\n");
    const Json run = first_run(output);
    CHECK(run["scenario"] == "Plain");
    CHECK(run["method"] == "5");
    CHECK(run["seed"] == 7);
    CHECK(run["outcome"] == "pass");
    CHECK(run["verdict"] == "valid");
    for (const char* key : {"reported", "alarms", "warnings", "simulated_s", "steps", "trace_hash"})
        CHECK(run.contains(key));
    const double ratio =
        run["measured"]["concentration_mg_m3"].get<double>() / run["truth"]["concentration_mg_m3"].get<double>();
    CHECK(run["bias_pct"].get<double>() == Approx(100 * (ratio - 1)).margin(1e-6));
    const auto rate = std::find_if(run["criteria"].begin(), run["criteria"].end(),
                                   [](const Json& c) { return c["id"] == "isokinetic"; });
    REQUIRE(rate != run["criteria"].end());
    CHECK((*rate)["min"] == 90);
    CHECK((*rate)["max"] == 110);
    CHECK((*rate)["unit"] == "%");
    for (const Json& expectation : run["expectations"]) CHECK(expectation["margin"].get<double>() >= 0);
}

TEST_CASE_METHOD(Workspace, "the files of a run are enough to reduce it and to repeat it") {
    scenario("a.yaml", "events: [{at: 5 min, id: surge, set: stack.velocity, to: 17 m/s}]");
    const Json run = first_run(sh("stackbench run --set 'stack.moisture=14 %' a.yaml --seed 3 --out out --vcd --json"));
    CHECK(Json::parse(read("out/a/result.json")) == run);
    CHECK(read("out/a/trace.csv").substr(0, 7) == "time_s,");
    CHECK_THAT(read("out/a/journal.csv"), Has("event_start,surge"));
    CHECK_THAT(sh("grep -c enddefinitions out/a/trace.vcd").out, Has("1"));
    CHECK_THAT(sh("ls -A out out/a").out, !Has("draft"));
    CHECK_THAT(read("out/a/report.html"),
               Has("<svg") && Has("surge") && Has("Field sheet") && !Has("http:") && !Has("https:"));

    const Json calc = Json::parse(sh("stackbench calc out/a/sheet.yaml --json").out);
    for (const char* key : {"verdict", "criteria", "measured"}) CHECK(calc[key] == run[key]);
    CHECK(Json::parse(sh("stackbench calc out/a/ --json").out)["sheet"] == "a");
    CHECK(first_run(sh("stackbench run out/a/scenario.yaml --json"))["trace_hash"] == run["trace_hash"]);
    CHECK(first_run(sh(run["command"].get<std::string>() + " --json"))["trace_hash"] == run["trace_hash"]);
    CHECK(sh("stackbench twin out/a/sheet.yaml > twin.yaml && stackbench run twin.yaml").status == 0);

    CHECK(sh("stackbench run a.yaml --out out && test ! -e out/a/trace.vcd").status == 0);
}

TEST_CASE_METHOD(Workspace, "text follows --units") {
    scenario("a.yaml", "stack: {diameter: 48 in}\nrun: {points: 12}");
    CHECK_THAT(sh("stackbench run a.yaml").out, Has("Verdict: valid") && Has("dscm") && Has("degC") && !Has("\033"));
    CHECK_THAT(sh("stackbench run a.yaml --units us").out, Has("dscf") && Has("degF") && !Has("degC"));
    CHECK_THAT(sh("stackbench plan a.yaml --units us").out, Has("Nozzle diameter") && Has(" in "));
    const Json plan = Json::parse(sh("stackbench plan a.yaml --json").out);
    CHECK(plan["points"].size() == 12);
    CHECK(plan["points"][0].contains("port"));
    CHECK(plan["points"][0].contains("from_wall_m"));
    CHECK(plan["nozzle_m"].get<double>() > 0);
}

TEST_CASE_METHOD(Workspace, "a folder is checked whole, runs in parallel, and fills a JUnit file") {
    scenario("s/one/same.yaml");
    scenario("s/two/same.yaml", "expect: [{signal: stack_temp, always: [0 degC, 1 degC], during: sampling}]");
    scenario("s/bad1.yaml", "stack: {velocty: 3 m/s}");
    scenario("s/bad2.yaml", "stack: {velocity: 3}");
    const Output refused = sh("stackbench run s --out out");
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Has("s/bad1.yaml:3:") && Has("s/bad2.yaml:3:"));
    CHECK(sh("test -e out").status == 1);

    const Output output = sh("rm s/bad*; stackbench run s --out out --junit ci/junit.xml --jobs 2");
    CHECK(output.status == 1);
    CHECK_THAT(output.out, Has("PASS  s/one/same.yaml") && Has("FAIL  s/two/same.yaml") &&
                               Has("stack_temp left its limits") && Has("1 passed, 1 failed") && !Has("\r"));
    CHECK(Json::parse(read("out/one-same/result.json"))["outcome"] == "pass");
    CHECK(Json::parse(read("out/two-same/result.json"))["outcome"] == "fail");
    CHECK(xml("ci/junit.xml", "x.get('failures'), len(x), len(x.findall('.//failure'))") == "1 2 1");
    CHECK(xml("ci/junit.xml", "int(x.get('tests')) == len(x.findall('.//testcase'))") == "True");
    CHECK(sh("stackbench run s --json --jobs 1").out == sh("stackbench run s --json --jobs 2").out);
}

TEST_CASE_METHOD(Workspace, "a pitot that reads high gives a run that is valid but wrong, and --explain blames it") {
    // 21 % more head is 10 % more velocity. Coarse dust keeps its course, so 10 % more gas brings no more of it.
    scenario("a.yaml",
             "stack: {particulate: {concentration: 200 mg/dscm, mmd: 40 um, gsd: 1.3}}\n"
             "events:\n"
             "  - {at: 0 s, id: pitot, inject: sensor_gain, where: pitot_dp, size: 1.21}\n"
             "  - {at: 1 min, after: pitot, id: idle, inject: sensor_offset, where: exit_temp, size: 0.5 K}");
    const Output output = sh("stackbench run a.yaml --explain --json");
    CHECK(output.status == 0);
    const Json run = first_run(output);
    CHECK(run["verdict"] == "valid");
    CHECK(run["valid_but_wrong"] == true);
    CHECK_THAT(run["warnings"].dump(), Has("valid but wrong"));
    const Json& events = run["explanation"]["events"];
    REQUIRE(events.size() == 2);
    CHECK(events[0]["share_pct"].get<double>() == Approx(100 * (1 / 1.1 - 1)).margin(1.5));
    CHECK(events[1]["share_pct"].get<double>() == Approx(0).margin(0.3));
}

TEST_CASE_METHOD(Workspace, "diff finds the moment at which a fault began") {
    scenario("a.yaml");
    scenario("b.yaml", "events: [{at: 10 min, inject: sensor_offset, where: stack_temp, size: 30 K}]");
    REQUIRE(sh("stackbench run a.yaml b.yaml --out out && stackbench run a.yaml --out again").status <= 1);
    CHECK(sh("stackbench diff out/a again").status == 0);
    const Output output = sh("stackbench diff out/a out/b/result.json --json");
    CHECK(output.status == 1);
    const Json diff = Json::parse(output.out);
    const double start_s = Json::parse(read("out/b/result.json"))["events"][0]["time_s"];
    CHECK(diff["time_s"].get<double>() == Approx(start_s + 1).margin(1.01));
    CHECK_THAT(diff["signals"].dump(), Has("stack_temp"));
    CHECK_THAT(diff["inputs"].dump(), Has("events.1.inject"));
    CHECK_THAT(sh("stackbench diff out/a out/b").out, Has("first part at"));
    CHECK_THAT(sh("stackbench diff out out").err, Has("several runs"));

    write("x.csv", "time_s,p\n0,1\n1,1\n2,100\n");
    write("y.csv", "time_s,p,q\n0,1,0\n2,100.5,0\n");
    write("z.csv", "time_s,p\n0,1\n1\n");
    CHECK_THAT(sh("stackbench diff x.csv y.csv").out, Has("at 2 s") && Has("Only B has: q"));
    CHECK(sh("stackbench diff x.csv y.csv --tolerance 1").status == 0);
    CHECK_THAT(sh("stackbench diff x.csv z.csv").err, Has("z.csv:3:1"));
}
