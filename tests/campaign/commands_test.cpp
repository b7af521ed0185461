// sweep, merge and hunt, as a user runs them.
#include <algorithm>

#include "bench/scenario/scenario.hpp"
#include "tests/cli/workspace.hpp"

using namespace stackbench;
using test::Json;
using test::Output;

namespace {

const std::string kBriefRun =
    "run: {duration: 3 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 5 s, port_change: 3 "
    "s}\n";
const std::string kOnRate = "expect: [{result: truth.isokinetic_pct, between: [90, 110]}]\n";

/// $FLAWED names a controller that works only the valve, with the flaws that flawed_controller.c lists.
struct Campaigns : test::Workspace {
    Output stackbench(const std::string& arguments) const {
        return sh("FLAWED='lib:" + test::build_path("lib/libflawed_controller.so") + "'; stackbench " + arguments);
    }
    Json json(const std::string& arguments, int status) const {
        const Output output = stackbench(arguments + " --json");
        INFO(output.out << output.err);
        REQUIRE(output.status == status);
        return Json::parse(output.out);
    }
    void refuses(const std::string& arguments, const std::vector<std::string>& phrases) const {
        const Output output = stackbench(arguments);
        INFO(output.err);
        CHECK(output.status == 2);
        for (const std::string& phrase : phrases) CHECK(output.err.find(phrase) != std::string::npos);
    }
    std::ptrdiff_t lines(const std::string& name) const {
        const std::string text = read(name);
        return std::count(text.begin(), text.end(), '\n');
    }
    Campaigns() { scenario("s.yaml", kBriefRun + kOnRate + "vary: {stack.velocity: [10 m/s, 20 m/s]}"); }
};

}  // namespace

TEST_CASE_METHOD(Campaigns, "shards merge to the same digest and table however the runs are split") {
    const Json whole = json("sweep s.yaml --runs 7 --out whole --jobs 1", 0);
    CHECK(whole["runs"] == 7);
    CHECK(whole["passed"] == 7);
    CHECK(lines("whole/runs.csv") == 8);
    for (const std::string i : {"1", "2", "3"})
        json("sweep s.yaml --runs 7 --jobs 3 --shard " + i + "/3 --out p/" + i, 0);
    CHECK(json("merge p/3 p/1 p/2", 0)["digest"] == whole["digest"]);
    CHECK(json("merge p --out p/all", 0)["digest"] == whole["digest"]);
    CHECK(json("merge p --out p/all", 0)["runs"] == 7);
    CHECK(read("p/all/runs.csv") == read("whole/runs.csv"));
    CHECK(json("sweep s.yaml --runs 7 --out p/all", 0)["resumed"] == 7);
    CHECK(json("sweep s.yaml --runs 7 --seed 2 --out other", 0)["digest"] != whole["digest"]);

    refuses("merge p/1 p/3", {"shard 2/3 is missing"});
    refuses("merge p/1 p/2 p/3 p/2", {"shard 2/3 in p/2 is repeated"});
    json("sweep s.yaml --runs 7 --shard 1/3 --seed 9 --out seed", 0);
    json("sweep s.yaml --runs 7 --shard 1/3 --set 'stack.o2=8 %' --out set", 0);
    json("sweep s.yaml --runs 7 --shard 1/3 --controller crew --out crew", 0);
    refuses("merge seed set crew whole p/2 p/3",
            {"in seed is mismatched", "seed is 9", "settings differ", "'crew'", "not one of 3", "1/3 is missing"});
    sh("sed -i '1s/pass/fail/' p/2/journal.tsv; sed -i 1d p/3/journal.tsv");
    refuses("merge p/1 p/2 p/3", {"2/3 in p/2 is damaged", "3/3 in p/3 is unfinished"});
    sh("sed -i 's/^format: 1/format: 2/' p/1/campaign.yaml");
    refuses("merge p/1", {"campaign.yaml:1:9", "needs a later Stackbench"});
    refuses("merge nowhere", {"holds no sweep"});
}

TEST_CASE_METHOD(Campaigns, "a sweep that is killed goes on without losing or repeating a run") {
    // It is asked for more runs than it could ever finish, so the kill always finds it at work.
    sh("stackbench sweep s.yaml --runs 1000000 --out out --jobs 2 & pid=$!\n"
       "while kill -0 $pid && [ \"$(cat out/journal.tsv 2>/dev/null | wc -l)\" -lt 3 ]; do sleep 0.02; done\n"
       "kill -STOP $pid; stackbench sweep s.yaml --runs 5 --out out 2>second; kill -9 $pid; wait $pid");
    CHECK(read("second").find("another campaign is running") != std::string::npos);
    const std::string kept = read("out/journal.tsv");
    const std::ptrdiff_t done = lines("out/journal.tsv");
    REQUIRE(done >= 3);
    write("out/journal.tsv", kept + "9\tpass\tval");
    const std::string runs = std::to_string(std::stoi(sh("cut -f1 out/journal.tsv | sort -n | tail -1").out) + 2);
    const Json resumed = json("sweep s.yaml --out out --runs " + runs, 0);
    CHECK(resumed["resumed"] == done);
    CHECK(read("out/journal.tsv").substr(0, kept.size()) == kept);
    CHECK(lines("out/journal.tsv") == std::stoi(runs));
    CHECK(json("sweep s.yaml --out clean --runs " + runs, 0)["digest"] == resumed["digest"]);
    CHECK(read("out/runs.csv") == read("clean/runs.csv"));
}

TEST_CASE_METHOD(Campaigns, "a sweep never mixes its runs with another's, nor writes over other files") {
    sh("cp '" + test::build_path("lib/libflawed_controller.so") + "' mine.so");
    const std::string command = "sweep s.yaml --controller lib:./mine.so --out out --runs ";
    json(command + "2", 0);
    refuses(command + "1", {"it has 2 runs"});
    refuses(command + "2 --shard 1/2", {"it is shard 1/1"});
    sh("echo >> mine.so");
    refuses(command + "2", {"another build of the controller", "--fresh"});
    CHECK(json(command + "2 --fresh", 0)["resumed"] == 0);
    write("mine/runs.csv", "precious");
    refuses("sweep s.yaml --runs 1 --out mine", {"no sweep made it"});
    CHECK(read("mine/runs.csv") == "precious");
    refuses("sweep s.yaml --runs 4 --out x --shard 0/2", {"from 1 to 2"});
    refuses("sweep s.yaml --runs 4", {"--out is required"});

    CHECK(json("sweep s.yaml --runs 3 --out dead --controller exec:false", 3)["runs"] == 0);
    scenario("never.yaml", "stack: {width: 1 m, depth: 1 m}\nvary: {stack.diameter: [1 m, 2 m]}");
    refuses("sweep never.yaml --runs 2 --out never", {"2 of 2 runs had values that make no scenario"});
}

TEST_CASE_METHOD(Campaigns, "the worst run's command repeats it, and names stay text") {
    scenario("s.yaml", "name: '=<b>&'\n" + kBriefRun + kOnRate + "vary: {stack.moisture: [20 %, 35 %]}");
    const Json sweep = json("sweep s.yaml --runs 3 --out 'my out' --controller \"$FLAWED\" --junit j.xml", 1);
    CHECK(sweep["outcomes"]["fail"] == 3);
    const Json worst = sweep["worst"][0];
    const Json again = test::first_run(sh(worst["command"].get<std::string>() + " --json"));
    CHECK(again["outcome"] == "fail");
    CHECK(read("my out/runs.csv").find(again["trace_hash"].get<std::string>()) != std::string::npos);
    const std::string run = worst["run"].dump();
    CHECK(stackbench("sweep s.yaml --show " + run).out == read("my out/worst/run-" + run + ".yaml"));
    const std::string page = read("my out/summary.html");
    for (const char* part :
         {"=&lt;b&gt;&amp;", "95 % interval", "<h2>Bias", "stack.moisture, r = -", "stackbench run "}) {
        CHECK(page.find(part) != std::string::npos);
    }
    CHECK(xml("j.xml", "x.get('failures'), x[0].get('name')") == "1 =<b>&");
}

TEST_CASE_METHOD(Campaigns, "a hunt shrinks a failure to its one cause, on any number of cores") {
    scenario("s.yaml",
             kBriefRun +
                 "expect: [{result: truth.isokinetic_pct, between: [90, 110]}, {result: bias_pct, below: 900}]\n"
                 "events: [{at: 30 s, inject: nozzle_scrape, size: 0.1 mg}]\n"
                 "vary:\n  stack.moisture: [5 %, 30 %]\n  stack.o2: [5 %, 12 %]\n  ambient.humidity: [10 %, 90 %]\n"
                 "  tolerances: {stack_temp: {offset: 1 K}}");
    const std::string command = "hunt s.yaml --budget 40 --controller \"$FLAWED\" --out ";
    const Json hunt = json(command + "h --jobs 1", 1);
    REQUIRE(hunt["findings"].size() == 1);
    CHECK(hunt["findings"][0]["outcome"] == "fail");
    const bench::Scenario small = bench::load_scenario(path("h/smallest.yaml"));
    CHECK(small.events.empty());
    CHECK(small.expectations.size() == 1);
    CHECK_FALSE(small.settings.given("stack.o2"));
    CHECK(small.settings.number("run.duration") < 180);
    // It takes 9 % for the moisture, so it is 10 % too fast from 1 - 0.91 / 1.1 = 17.3 % on. Its slow start
    // makes up for some of that in a short run.
    CHECK(small.settings.number("stack.moisture") > 0.173);
    CHECK(small.settings.number("stack.moisture") <
          bench::load_scenario(path("h/found.yaml")).settings.number("stack.moisture"));
    CHECK(lines("h/smallest.yaml") <= 12);
    CHECK(sh(hunt["findings"][0]["command"]).status == 1);
    CHECK(stackbench("run h/smallest.yaml").status == 0);
    CHECK(json(command + "wide --jobs 3 --shrink-budget 0", 1)["runs"] == hunt["runs"]);
    CHECK(read("wide/hunt.csv") == read("h/hunt.csv"));

    const std::string found = read("h/smallest.yaml");
    CHECK(json("hunt s.yaml --budget 3 --out h", 0)["found"] == false);
    CHECK(sh("test -e h/smallest.yaml").status == 1);
    CHECK(read("h/_earlier-1/smallest.yaml") == found);
}

TEST_CASE_METHOD(Campaigns, "a crash is shrunk like any other failure") {
    scenario("s.yaml",
             kBriefRun + kOnRate + "vary: {faults: {from: [pitot_swapped, swirl], severity: [0, 0.1], count: 3}}");
    const Json hunt = json("hunt s.yaml --budget 20 --out h --controller \"$FLAWED\"", 3);
    CHECK(hunt["findings"][0]["outcome"] == "controller_error");
    const bench::Scenario small = bench::load_scenario(path("h/smallest.yaml"));
    REQUIRE(small.events.size() == 1);
    CHECK(small.events[0].target == "pitot_swapped");
}

TEST_CASE_METHOD(Campaigns, "the controller is not blamed for the impossible") {
    const auto apart = [&](const std::string& text, const std::string& cause) {
        scenario("s.yaml", kBriefRun + kOnRate + text);
        for (const std::string controller : {"reference", "\"$FLAWED\""}) {
            const Json hunt = json("hunt s.yaml --budget 2 --out h --controller " + controller, 0);
            CHECK(hunt["outcomes"]["impossible"] == 2);
            CHECK(hunt["reasons"][0]["note"].get<std::string>().find(cause) != std::string::npos);
            CHECK(sh("test -e h/impossible.yaml -a ! -e h/smallest.yaml").status == 0);
        }
    };
    apart("train.nozzle: 0.5 in\nvary: {stack.velocity: [25 m/s, 30 m/s]}", "the pump's limit");
    apart("vary: {faults: {from: pump_dead, at: [20 s, 60 s]}}", "pump_dead");
    apart("events: [{during: preheat, inject: valve_stuck}]", "valve_stuck");

    // Nobody can see that a pitot reads high, but the bench can name no limit either.
    scenario("s.yaml", kBriefRun + kOnRate + "events: [{inject: sensor_gain, where: pitot_dp, size: 1.5}]");
    CHECK(json("hunt s.yaml --budget 2 --shrink-budget 3 --out h", 1)["findings"][0]["outcome"] == "shared");
}

TEST_CASE_METHOD(Campaigns, "a missed alarm is blamed even with a dead actuator, and keeps its cause when shrunk") {
    scenario("s.yaml", kBriefRun +
                           "events: [{at: 20 s, inject: pump_dead}]\nexpect: [{alarm: my_pump_alarm}]\n"
                           "vary: {faults: {from: swirl, severity: 0.1}}");
    CHECK(json("hunt s.yaml --budget 2 --out h --controller \"$FLAWED\"", 1)["findings"][0]["outcome"] == "fail");
    const bench::Scenario small = bench::load_scenario(path("h/smallest.yaml"));
    REQUIRE(small.events.size() == 1);
    CHECK(small.events[0].target == "pump_dead");
}
