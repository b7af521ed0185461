// Loading: settings, layers, and the document that repeats a run.
#include "bench/input/values.hpp"
#include "bench/scenario/scenario.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;

namespace {

const std::string kHead = "format: 1\nmethod: 5\n";

Scenario load(const std::string& text, const std::vector<std::string>& overrides = {}) {
    const test::Scratch scratch;
    return load_scenario(scratch.write("case.yaml", text), overrides);
}

Scenario reloaded(const Scenario& scenario) {
    return load(to_yaml(complete_document(scenario)));
}

void check_same_settings(const Scenario& a, const Scenario& b) {
    REQUIRE(a.settings.all().size() == b.settings.all().size());
    for (const auto& [name, value] : a.settings.all()) {
        CAPTURE(name);
        CHECK(a.settings.number_or(name, -1) == b.settings.number_or(name, -1));
        CHECK(value.word == b.settings.word(name));
        CHECK(value.list == b.settings.list(name));
        CHECK(value.given == b.settings.given(name));
    }
}

}  // namespace

TEST_CASE("format and method are enough") {
    const Scenario scenario = load(GENERATE("format: 1\nmethod: 5\n", R"({"format": 1, "method": "5"})"));
    CHECK(scenario.method->id() == "5");
    CHECK(scenario.name == "case");
    CHECK(scenario.seed == 1);
    CHECK_FALSE(scenario.plan.points.empty());
    REQUIRE(scenario.expectations.size() == 1);
    CHECK(scenario.expectations[0].verdicts == std::vector<std::string>{"valid"});
}

TEST_CASE("every method's defaults are within their own ranges, and come back from a complete document") {
    for (const Method* method : methods()) {
        CAPTURE(method->id());
        const Scenario scenario = default_scenario(*method);
        check_same_settings(scenario, reloaded(scenario));
        for (const Setting& setting : method->settings()) {
            CAPTURE(setting.name);
            CHECK_FALSE(setting_limit(setting.min, setting) > setting_limit(setting.max, setting));
        }
    }
}

TEST_CASE("nested maps and dotted keys give the same setting") {
    const Scenario scenario = load(kHead + GENERATE("stack: {particulate: {mmd: 7 um}}", "stack.particulate.mmd: 7 um",
                                                    "stack:\n  particulate.mmd: 0,007 mm\nambient:\n"));
    CHECK(scenario.settings.number("stack.particulate.mmd") == Approx(7e-6));
    CHECK(scenario.settings.given("stack.particulate.mmd"));
}

TEST_CASE("a bad scenario is refused at the place of the mistake") {
    CHECK_THROWS_WITH(load(kHead + "stack:\n  velocty: 5 m/s"),
                      Has("case.yaml:4:3:") && Has("did you mean 'stack.velocity'") && Has("\n    ^"));
    CHECK_THROWS_WITH(load(kHead + "stak: {velocity: 5 m/s}"), Has(":3:1:") && Has("did you mean 'stack'"));
    CHECK_THROWS_WITH(load(kHead + "stack: {velocity: 50}"), Has(":3:19:") && Has("no unit"));
    CHECK_THROWS_WITH(load(kHead + "stack: {velocity: 50 kg}"), Has(":3:19:") && Has("a velocity"));
    CHECK_THROWS_WITH(load(kHead + "stack: {moisture: 120 %}"), Has(":3:19:") && Has("out of range"));
    CHECK_THROWS_WITH(load(kHead + "stack: {velocity: }"), Has(":3:9:") && Has("found nothing"));
    CHECK_THROWS_WITH(load(kHead + "stack: {o2: 5 %}\nstack.o2: 6 %"), Has(":4:1:") && Has("repeated"));
    CHECK_THROWS_WITH(load(kHead + "run: {duration: 400 days}"), Has("out of range"));
    CHECK_THROWS_WITH(load(kHead + "seed: -1"), Has(":3:7:"));
    CHECK_THROWS_WITH(load(kHead + "points: a.csv\nlab: {}"), Has("field sheet"));
    CHECK_THROWS_WITH(load(kHead + "vary: {stack.moistur: [2 %, 5 %]}"), Has("did you mean 'stack.moisture'"));
    CHECK_THROWS_WITH(load(kHead + "vary: {stack.moisture: [2 %, 500 %]}"), Has("out of range"));
    CHECK_THROWS_WITH(load("format: 2\nmethod: 5\nnew_key: 1"), Has(":1:9:") && Has("later"));
    CHECK_THROWS_WITH(load("format: 1\nmethod: 55"), Has(":2:9:") && Has("did you mean"));
    CHECK_THROWS_WITH(load("format: 1"), Has("'method' is missing"));
    CHECK_THROWS_WITH(load("method: 5"), Has("'format' is missing"));
    CHECK_THROWS_WITH(load(""), Has("case.yaml:1:1:"));
}

TEST_CASE("a scenario extends its base: maps merge, lists grow, and an empty key takes a value away") {
    const test::Scratch scratch;
    scratch.write("shared/log.csv", "seconds,v (m/s)\n0,14\n");
    scratch.write("shared/_base.yaml", kHead +
                                           "name: base\nstack: {o2: 5 %, co2: 10 %, moisture: 20 %}\n"
                                           "events: [{id: a, set: stack.velocity, from: {file: log.csv, column: v}}]\n"
                                           "expect: [{verdict: invalid}]\n");
    const Scenario scenario =
        load_scenario(scratch.write("child.yaml",
                                    "extends: shared/_base.yaml\nstack.o2: 6 %\nstack: {moisture: ~}\n"
                                    "events: [{at: 1 min, clear: a}]\n"
                                    "expect: [{alarm: x, raised: false}]\n"));
    CHECK(scenario.name == "child");
    CHECK(scenario.settings.number("stack.o2") == 0.06);
    CHECK(scenario.settings.number("stack.co2") == 0.1);
    CHECK_FALSE(scenario.settings.given("stack.moisture"));
    REQUIRE(scenario.events.size() == 2);
    CHECK(scenario.events[1].target == "a");
    CHECK(scenario.expectations.size() == 2);
    CHECK(scenario.document.find("extends") == nullptr);
}

TEST_CASE("a mistake in a base is shown in the base, and a cycle is refused") {
    const test::Scratch scratch;
    scratch.write("_bad.yaml", kHead + "stack: {o2: 5}");
    scratch.write("_b.yaml", "extends: ./a.yaml");
    CHECK_THROWS_WITH(load_scenario(scratch.write("c.yaml", "extends: _bad.yaml")), Has("_bad.yaml:3:13:"));
    CHECK_THROWS_WITH(load_scenario(scratch.write("a.yaml", "extends: _b.yaml")), Has("_b.yaml:1:10:") && Has("round"));
    CHECK_THROWS_WITH(load_scenario(scratch.write("d.yaml", "extends: no.yaml")), Has("d.yaml:1:10:"));
}

TEST_CASE("overrides come last, and their errors point into the argument") {
    const Scenario scenario =
        load(kHead + "stack: {velocity: 10 m/s, o2: 5 %}",
             {"stack.velocity=50ft/s", "seed=18446744073709551615", "name=a: [b]", "stack={co2: 9 %}"});
    CHECK(scenario.settings.number("stack.velocity") == Approx(15.24));
    CHECK(scenario.settings.number("stack.o2") == 0.05);
    CHECK(scenario.settings.number("stack.co2") == 0.09);
    CHECK(scenario.seed == UINT64_MAX);
    CHECK(scenario.name == "a: [b]");
    CHECK_THROWS_WITH(load(kHead, {"stack.velocity=50"}), Has("--set:1:16:") && Has("stack.velocity=50\n"));
    CHECK_THROWS_WITH(load(kHead, {"stack.velocty=5 m/s"}), Has("--set:1:1:") && Has("'stack.velocity'"));
    CHECK_THROWS_WITH(load(kHead, {"stack={o2: 5}"}), Has("--set:1:12:"));
    CHECK_THROWS_WITH(load(kHead, {"stack.velocity"}), Has("KEY=VALUE"));
}

TEST_CASE("a complete document stands alone, and gives the same numbers bit for bit") {
    const test::Scratch scratch;
    scratch.write("log.csv", "time (min),v (ft/s)\n1,40.1\n1.1,47.3\n");
    const Scenario scenario = load_scenario(scratch.write(
        "a.yaml", kHead + "seed: 7\nstack:\n  width: 40 in\n  depth: 1,125 m\n  temperature: 321,7 °F\n"
                          "events: [{set: stack.velocity, from: {file: log.csv, column: v, scale: 110 %}}]\n"
                          "vary: {stack.moisture: [2 %, 25 %]}"));
    const Node document = complete_document(scenario);
    CHECK(document.find("stack.width")->text == "40 in");
    CHECK(document.find("stack.velocity") != nullptr);
    const Scenario again = reloaded(scenario);
    check_same_settings(scenario, again);
    CHECK(again.seed == 7);
    CHECK(again.name == "a");
    CHECK(again.events.at(0).trace == scenario.events.at(0).trace);
    CHECK(to_yaml(complete_document(again)) == to_yaml(document));
}
