// The `events` and `expect` sections.
#include <algorithm>

#include "bench/catalogue/catalogue.hpp"
#include "tests/support/catch.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using Form = Expectation::Form;

namespace {

Scenario load_with(const std::string& body) {
    return check_scenario(parse_document("format: 1\nmethod: 5\nrun: {points: 12}\n" + body, "s.yaml"));
}

std::vector<sim::Event> events(const std::string& items) {
    return load_with("events: [" + items + "]").events;
}

Expectation expectation(const std::string& keys) {
    return load_with("events: [{id: surge, set: stack.velocity, to: 60 ft/s}]\nexpect: [{" + keys + "}]")
        .expectations[0];
}

/// The name of a Method 5 fault with one place or none.
template <typename Test>
std::string fault_that(const Test& test) {
    const std::vector<FaultKind> kinds = inventory(load_with("")).faults;
    const auto found = std::find_if(kinds.begin(), kinds.end(), [&](const FaultKind& kind) {
        return kind.places.size() == 1 && test(kind.first());
    });
    REQUIRE(found != kinds.end());
    return found->first().name;
}

}  // namespace

TEST_CASE("an event's action, trigger and timing are read into SI") {
    const auto read = events(
        "{at: 20 min, id: gasket, inject: leak, where: filter_holder, size: 0.1 cfm},"
        "{after: gasket, at: 5 s, set: stack.velocity, to: 60 ft/s, over: 20 s, for: 1 min, every: 2 min, times: 3},"
        "{point: 4, inject: sensor_gain, where: pitot_dp, size: 105 %},"
        "{when: {signal: filter_temp, above: 212 degF}, during: run, clear: gasket},"
        "{set: stack.temperature, from: {points: [[0 s, 400 K], [1 min, 200 degC]]}}");
    CHECK(read[0].trigger.phase == "sampling");
    CHECK(read[0].trigger.at_s == 1200);
    CHECK(read[0].place == "filter_holder");
    CHECK(read[0].value == Approx(4.719474e-5));
    CHECK(read[0].duration_s == kForever);

    CHECK(read[1].id == "#2");
    CHECK(read[1].action == sim::Event::Action::set);
    CHECK(read[1].trigger.after == "gasket");
    CHECK(read[1].trigger.phase == sim::kWholeRun);
    CHECK(read[1].value == Approx(18.288));
    CHECK(std::vector{read[1].ramp_s, read[1].duration_s, read[1].every_s} == std::vector{20.0, 60.0, 120.0});
    CHECK(read[1].times == 3);

    CHECK(read[2].trigger.point == 4);
    CHECK(read[2].value == 1.05);
    CHECK(read[3].action == sim::Event::Action::clear);
    CHECK(read[3].trigger.above == Approx(373.15));
    CHECK(read[4].trace == std::vector<std::pair<double, double>>{{0, 400}, {60, 473.15}});
}

TEST_CASE("a misspelt name in an event is refused at load") {
    CHECK_THROWS_WITH(events("{injet: leak}"), Has("s.yaml:4:11:") && Has("did you mean 'inject'"));
    CHECK_THROWS_WITH(events("{inject: laek}"), Has("s.yaml:4:19:") && Has("did you mean 'leak'"));
    CHECK_THROWS_WITH(events("{inject: leak, where: filter_holdr}"), Has("did you mean 'filter_holder'"));
    CHECK_THROWS_WITH(events("{set: stack.velocty, to: 5 m/s}"), Has("did you mean 'stack.velocity'"));
    const std::string leak = "{id: gasket, inject: leak, where: probe";
    CHECK_THROWS_WITH(events(leak + ", during: samplng}"), Has("did you mean 'sampling'"));
    CHECK_THROWS_WITH(events(leak + ", when: {signal: vacum, above: 1 Pa}}"), Has("did you mean 'vacuum'"));
    CHECK_THROWS_WITH(events(leak + "}, {clear: gaskit}"), Has("did you mean 'gasket'"));
}

TEST_CASE("an event that cannot act as written is refused") {
    const std::string leak = "{inject: leak, where: probe, ";
    CHECK_THROWS_WITH(events("{at: 1 s}"), Has("needs one of: inject, set, clear"));
    CHECK_THROWS_WITH(events("{inject: leak}"), Has("needs 'where'") && Has("umbilical"));
    CHECK_THROWS_WITH(events(leak + "set: stack.o2}"), Has("not both"));
    CHECK_THROWS_WITH(events(leak + "size: 5 degC}"), Has("a flow"));
    CHECK_THROWS_WITH(events(leak + "size: -1 cfm}"), Has("out of range"));
    CHECK_THROWS_WITH(events(leak + "at: -1 s}"), Has("out of range"));
    CHECK_THROWS_WITH(events(leak + "at: 20}"), Has("no unit"));
    CHECK_THROWS_WITH(events(leak + "point: 13}"), Has("the plan has 12"));
    CHECK_THROWS_WITH(events(leak + "times: 2}"), Has("needs 'every'"));
    CHECK_THROWS_WITH(events(leak + "for: 2 min, every: 1 min}"), Has("longer than 'for'"));
    CHECK_THROWS_WITH(events(leak + "period: 2 s}"), Has("does not oscillate"));
    CHECK_THROWS_WITH(events(leak + "id: a}, " + leak + "id: a}"), Has("repeated"));
    CHECK_THROWS_WITH(events(leak + "id: a, after: b}, " + leak + "id: b, after: a}"), Has("waits for itself"));
    CHECK_THROWS_WITH(events("{set: stack.diameter, to: 1 m}"), Has("cannot change during a run"));
    CHECK_THROWS_WITH(events("{set: stack.velocity, to: 900 m/s}"), Has("out of range"));
    CHECK_THROWS_WITH(events("{set: stack.velocity}"), Has("to, from"));
    CHECK_THROWS_WITH(load_with("events: {inject: leak}"), Has("is a list"));
}

TEST_CASE("a fault takes only what its catalogue entry allows") {
    using models::Fault;
    const std::string unsized = fault_that([](const Fault& fault) { return !fault.sized(); });
    const std::string permanent = fault_that([](const Fault& fault) { return fault.permanent; });
    const std::string wave = fault_that([](const Fault& fault) { return fault.period_s > 0; });
    CHECK(events("{inject: " + unsized + "}")[0].value == 1);
    CHECK_THROWS_WITH(events("{inject: " + unsized + ", size: 1}"), Has("on or off"));
    CHECK_THROWS_WITH(events("{inject: " + permanent + ", for: 1 s}"), Has("cannot end"));
    CHECK_THROWS_WITH(events("{id: a, inject: " + permanent + "}, {clear: a}"), Has("cannot be cleared"));
    CHECK(events("{inject: " + wave + "}")[0].period_s > 0);
    CHECK(events("{inject: " + wave + ", period: 7 s}")[0].period_s == 7);
}

TEST_CASE("every fault's example loads, at every place, and Method 5 names the method that has what it lacks") {
    const Scenario five = load_with("");
    const auto trial = five.method->prepare(five.settings, five.plan, 1);
    std::vector<std::string> refused;
    for (const Inventory& train : all_inventories()) {
        Node document = default_scenario(*train.method).document;
        Node& list = document.add("events", Node::list());
        for (const FaultKind& kind : train.faults) {
            for (const models::Fault& fault : kind.places) list.items.push_back(example_event(fault));
            const models::Fault& fault = kind.first();
            if (trial->board().find_fault(fault.name, fault.place) != nullptr) continue;
            CHECK_THROWS_WITH(events(to_flow_yaml(example_event(fault))), Has("(Method") && Has(train.method->id()));
        }
        CHECK(check_scenario(document).events.size() == list.items.size());
    }
}

TEST_CASE("events are limited in number") {
    Node document = load_with("").document;
    document.add("events", Node::list()).items.assign(10'001, parse_document("{inject: leak, where: probe}", "e"));
    CHECK_THROWS_WITH(check_scenario(document), Has("limit of 10000"));
}

TEST_CASE("every form of expectation is read") {
    CHECK(expectation("verdict: [valid, corrected]").verdicts.size() == 2);
    CHECK_FALSE(expectation("criterion: leak_rate, met: false").wanted);

    const Expectation result = expectation("result: truth.isokinetic_pct, between: [85, 110 %]");
    CHECK(result.form == Form::result);
    CHECK(result.low == 85);
    CHECK(result.high == Approx(110));
    CHECK(result.text == "result: truth.isokinetic_pct, between: [85, 110 %]");
    CHECK(result.line == 5);
    CHECK(expectation("result: measured.volume_std_m3, above: 30 dscf").low == Approx(0.8495054));
    CHECK(expectation("result: reported.anything, below: 3").low == -kForever);

    const Expectation always = expectation("signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling");
    CHECK(always.form == Form::always);
    CHECK(always.low == Approx(379.15));
    CHECK(always.during == "sampling");
    CHECK(expectation("signal: valve, never: {above: 90 %}").low == 0.9);

    const Expectation settles =
        expectation("signal: orifice_dp, settles: [1 inH2O, 4 inH2O], after: surge, within: 60 s, hold: 30 s");
    CHECK(settles.form == Form::settles);
    CHECK(settles.after == "surge");
    CHECK(std::vector{settles.within_s, settles.hold_s} == std::vector{60.0, 30.0});

    const Expectation alarm = expectation("alarm: high_vacuum, after: surge, within: 30 s");
    CHECK(alarm.form == Form::alarm);
    CHECK(alarm.wanted);
}

TEST_CASE("waiving a standing check keeps the verdict expected") {
    const std::vector<Expectation> read = load_with("expect: [{waive: output_range}]").expectations;
    REQUIRE(read.size() == 2);
    CHECK(read[0].form == Form::waive);
    CHECK(read[1].form == Form::verdict);
}

TEST_CASE("a bad expectation is refused") {
    CHECK_THROWS_WITH(expectation("verdict: vaild"), Has("did you mean 'valid'"));
    CHECK_THROWS_WITH(expectation("criterion: leak"), Has("did you mean 'leak_"));
    CHECK_THROWS_WITH(expectation("result: truth.isokinetic, above: 1"), Has("did you mean 'truth.isokinetic_pct'"));
    CHECK_THROWS_WITH(expectation("result: bias_pct"), Has("between, above, below"));
    CHECK_THROWS_WITH(expectation("result: bias_pct, between: [3, -3]"), Has("low limit"));
    CHECK_THROWS_WITH(expectation("result: bias_pct, above: 1, during: sampling"), Has("does not go with 'result'"));
    CHECK_THROWS_WITH(expectation("signal: orifice_pd, always: [0 Pa, 1 Pa]"), Has("did you mean 'orifice_dp'"));
    CHECK_THROWS_WITH(expectation("signal: orifice_dp, always: [0, 1]"), Has("no unit"));
    CHECK_THROWS_WITH(expectation("signal: orifice_dp, always: 1 Pa"), Has("[LOW, HIGH]"));
    CHECK_THROWS_WITH(expectation("alarm: a, after: surj"), Has("did you mean 'surge'"));
    CHECK_THROWS_WITH(expectation("alarm: a, raised: maybe"), Has("true or false"));
    CHECK_THROWS_WITH(expectation("waive: output"), Has("did you mean 'output_range'"));
}
