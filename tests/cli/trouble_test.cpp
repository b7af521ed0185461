// Bad controllers, signals, full disks and awkward text.
#include <algorithm>

#include "tests/cli/workspace.hpp"

using namespace stackbench::test;

namespace {

/// Starts a run whose controller hangs at 100 s, and waits until it does. $bench is then the program's process.
std::string hanging_run(const std::string& arguments) {
    return "MISDEED=hang PID_FILE=pid stackbench run " + arguments +
           " --controller \"$UNRULY\" --timeout 600 --out out & bench=$!\n"
           "for i in $(seq 1200); do test -s pid && break; sleep 0.05; done\n";
}

/// Prints "gone" once the controller's process has ended.
const std::string kAwaitEnd =
    "for i in $(seq 600); do\n"
    "  grep -qs '^State:.[^Z]' /proc/$(cat pid)/status || { echo gone; break; }; sleep 0.05\n"
    "done\n";

long rows_of(const std::string& csv) {
    return std::count(csv.begin(), csv.end(), '\n') - 1;
}

Json standing(const Json& run, const std::string& id) {
    for (const Json& expectation : run["expectations"]) {
        if (expectation["standing"] == id) return expectation;
    }
    return {};
}

}  // namespace

TEST_CASE_METHOD(Workspace, "a controller that crashes, exits or hangs is exit 3, with time, cause, output and trace") {
    scenario("a.yaml");
    for (const auto& [misdeed, cause] : {std::pair{"crash", "SIGSEGV"}, {"exit", "exited"}, {"hang", "hung"}}) {
        INFO(misdeed);
        const Output output =
            sh(std::string("MISDEED=") + misdeed +
               " stackbench run a.yaml --controller \"$UNRULY\" --timeout 2 --json --out out --vcd --junit j.xml");
        CHECK(output.status == 3);
        CHECK_THAT(output.err, Has(cause) && Has("my last words"));
        const Json run = first_run(output);
        CHECK(run["outcome"] == "controller_error");
        CHECK(run["error"]["time_s"].get<double>() == Approx(100).margin(0.2));
        CHECK(rows_of(read("out/a/trace.csv")) >= 100);
        CHECK(read("out/a/trace.vcd").back() == '\n');
        CHECK_THAT(read("out/a/report.html"), Has(cause));
        CHECK(xml("j.xml", "x.get('errors'), x.find('.//error').get('type')") == "1 controller_error");
    }
}

TEST_CASE_METHOD(Workspace, "one crash does not stop the other scenarios") {
    scenario("s/a.yaml", "train: {nozzle: 6.123 mm}");
    scenario("s/b.yaml");
    const Output output =
        sh("MISDEED=crash MISDEED_NOZZLE=0.006123 stackbench run s --controller \"$UNRULY\" --jobs 1 --json");
    CHECK(output.status == 3);
    const Json runs = Json::parse(output.out)["runs"];
    CHECK(runs[0]["outcome"] == "controller_error");
    CHECK(runs[1]["outcome"] == "pass");
}

TEST_CASE_METHOD(Workspace, "a flood of output is kept short, and out of the JSON") {
    scenario("a.yaml");
    const std::string run = "MISDEED=flood stackbench run a.yaml --controller \"$UNRULY\" --json ";
    const Output output = sh(run + "--out out --timeout 60");
    CHECK(first_run(output)["outcome"] == "pass");
    CHECK(output.err.empty());
    const std::string log = read("out/a/controller.log");
    CHECK(log.size() < 300'000);
    CHECK_THAT(log, Has("line 0 of") && Has("bytes left out") && Has("line 99999 of"));

    const Output debugged = sh(run + "--timeout 0");
    CHECK(first_run(debugged)["outcome"] == "pass");
    CHECK(debugged.err.find("line 50000 of") != std::string::npos);
}

TEST_CASE_METHOD(Workspace, "standing checks fail a controller that the scenario expects nothing of") {
    scenario("a.yaml", "expect: [{verdict: [valid, corrected, invalid, incomplete]}]");
    const Output hot = sh("MISDEED=overheat stackbench run a.yaml --controller \"$UNRULY\" --json");
    CHECK(hot.status == 1);
    CHECK(standing(first_run(hot), "oven_temperature")["met"] == false);
    CHECK(standing(first_run(hot), "output_range")["met"] == false);

    CHECK(sh("MISDEED=miscount stackbench run a.yaml --controller \"$UNRULY\"").status == 1);
    scenario("a.yaml", "expect: [{waive: reported_totals}]");
    const Output waived = sh("MISDEED=miscount stackbench run a.yaml --controller \"$UNRULY\" --json");
    CHECK(waived.status == 0);
    CHECK(standing(first_run(waived), "reported_totals")["state"] == "waived");
}

TEST_CASE_METHOD(Workspace, "an interrupted run keeps its trace, and the program ends by the signal") {
    scenario("s/a.yaml");
    SECTION("alone") {
        CHECK_THAT(sh(hanging_run("s") + "kill -INT $bench; wait $bench; echo status $?\n" + kAwaitEnd).out,
                   Has("status 130") && Has("gone"));
    }
    SECTION("in a batch") {
        scenario("s/b.yaml");
        CHECK_THAT(
            sh(hanging_run("s --jobs 1 --junit j.xml") + "kill $bench; wait $bench; echo status $?\n" + kAwaitEnd).out,
            Has("status 143") && Has("2 not finished") && Has("gone"));
        CHECK(xml("j.xml", "x.get('errors')") == "2");
    }
    CHECK(Json::parse(read("out/a/result.json"))["outcome"] == "interrupted");
    CHECK(rows_of(read("out/a/trace.csv")) >= 100);
}

TEST_CASE_METHOD(Workspace, "killing the program leaves no process, and the files of the run before") {
    scenario("s/a.yaml");
    if (GENERATE(false, true)) scenario("s/b.yaml");
    REQUIRE(sh("stackbench run s/a.yaml --out out").status == 0);
    const std::string before = read("out/a/result.json");
    CHECK_THAT(sh(hanging_run("s --jobs 1") + "kill -KILL $bench\n" + kAwaitEnd).out, Has("gone"));
    CHECK(read("out/a/result.json") == before);
}

TEST_CASE_METHOD(Workspace, "a place that cannot be written is found before running, and a full one is named") {
    scenario("a.yaml");
    for (const std::string flags : {"--out a.yaml/out", "--junit a.yaml/junit.xml"}) {
        const Output output = sh("stackbench run a.yaml " + flags);
        CHECK(output.status == 2);
        CHECK(output.out.empty());
        CHECK_THAT(output.err, Has("cannot write a.yaml/"));
    }
    for (const std::string flags : {"--junit /dev/full", "--json > /dev/full"}) {
        const Output output = sh("stackbench run a.yaml " + flags);
        CHECK(output.status == 2);
        CHECK_THAT(output.err, Has("the disk is full"));
    }
    const Output cramped = sh("ulimit -f 200; stackbench run a.yaml --controller crew --out out");
    CHECK(cramped.status == 2);
    CHECK_THAT(cramped.err, Has("cannot write out/a/trace.csv"));
    CHECK_THAT(cramped.out, Has("Verdict: valid"));
    CHECK(sh("ls -A out/a").out == "scenario.yaml\n");
}

TEST_CASE_METHOD(Workspace, "a field sheet that lies where the output would go is not lost") {
    scenario("boiler.yaml");
    write("boiler/sheet.yaml", "from the field");
    const Output output = sh("stackbench run boiler.yaml --out .");
    CHECK(output.status == 2);
    CHECK_THAT(output.err, Has("would be lost"));
    CHECK(read("boiler/sheet.yaml") == "from the field");
}

TEST_CASE_METHOD(Workspace, "users' text stays text in every output") {
    scenario("it's <a>.yaml", R"(name: "</title><script>alert(1)</script> & \"q\" ]]> é")");
    const Output output = sh("MISDEED=markup stackbench run it* --controller \"$UNRULY\" --out out --junit j.xml");
    CHECK(output.status == 0);
    const std::string name = "</title><script>alert(1)</script> & \"q\" ]]> é";
    CHECK(Json::parse(read("out/it's <a>/result.json"))["scenario"] == name);
    CHECK(xml("j.xml", "x.find('.//property').get('value')") == name);
    const std::string page = read("out/it's <a>/report.html");
    for (const char* raw : {"<script", "<b>&<", "<a>", "\033", "\377"}) CHECK(page.find(raw) == std::string::npos);
    CHECK_THAT(read("out/it's <a>/journal.csv"), Has(",\"'=HYPERLINK(") && !Has("\033"));
}
