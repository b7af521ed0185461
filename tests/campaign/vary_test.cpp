// The `vary` language, the draws, and the sums that are made of them. Nothing here runs the rig.
#include <cmath>
#include <set>

#include "bench/campaign/search.hpp"
#include "bench/campaign/tally.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::bench::campaign;

namespace {

Space space_of(const std::string& text) {
    return Space(check_scenario(parse_document("format: 1\nmethod: '5'\n" + text, "test.yaml")));
}

/// Over evenly spread positions, so that the moments are those of the distribution and not of a sample.
Moments moments_of(const std::string& line, bool logarithm = false) {
    const vary::Spread spread = space_of("vary:\n  " + line).axes().at(0).spread;
    Moments moments;
    for (int i = 0; i < 2000; ++i) {
        const double value = spread.number((i + 0.5) / 2000);
        moments.add(logarithm ? std::log(value) : value);
    }
    return moments;
}

std::string vary_error(const std::string& text) {
    try {
        space_of(text);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

const std::string kGasket =
    "events:\n"
    "  - {at: 5 min, id: gasket, inject: leak, where: probe}\n"
    "  - {at: 1 min, after: gasket, id: mended, clear: gasket}\n"
    "expect: [{alarm: leak, after: mended}, {result: bias_pct, below: 5}]\n";

}  // namespace

TEST_CASE("each distribution has its textbook mean and spread") {
    const auto check = [](const Moments& moments, double mean, double deviation) {
        CHECK(moments.mean_x == Approx(mean).epsilon(0.002));
        CHECK(moments.deviation_x() == Approx(deviation).epsilon(0.01));
    };
    check(moments_of("stack.velocity: [10 m/s, 22 m/s]"), 16, 12 / std::sqrt(12));
    check(moments_of("stack.temperature: {normal: 212 degF, sd: 9 degF}"), 373.15, 5);
    check(moments_of("stack.velocity: {triangular: [10 m/s, 13 m/s, 22 m/s]}"), 15, std::sqrt(117.0 / 18));
    check(moments_of("stack.velocity: {log: [2 m/s, 50 m/s]}", true), std::log(10), std::log(25) / std::sqrt(12));
    check(moments_of("stack.particulate.mmd: {lognormal: 4 um, gsd: 1.5}", true), std::log(4e-6), std::log(1.5));
    check(moments_of("run.spare_filters: [1, 6]"), 3.5, std::sqrt(35.0 / 12));  // a die
    check(moments_of("run.points: {choice: [8, 12], weights: [1, 3]}"), 11, std::sqrt(3));
    // Cut at the setting's limit, it is the half-normal distribution.
    check(moments_of("stack.moisture: {normal: 0 %, sd: 5 %}"), 0.05 * 0.79788, 0.05 * 0.60281);
}

TEST_CASE("a run's values depend only on the seed, its number and their names") {
    const Space alone = space_of("vary: {stack.moisture: [2 %, 25 %]}");
    const Space among = space_of("vary: {stack: {velocity: [30 ft/s, 60 ft/s], moisture: [2 %, 25 %]}}");
    CHECK(alone.draw(417).positions[0] == among.draw(417).positions[1]);
    CHECK(alone.draw(417).seed == among.draw(417).seed);
    CHECK(alone.draw(417).positions != space_of("seed: 2\nvary: {stack.moisture: [2 %, 25 %]}").draw(417).positions);
    Moments pairs;
    for (std::uint64_t run = 1; run <= 4000; ++run)
        pairs.add(among.draw(run).positions[0], among.draw(run).positions[1]);
    CHECK(pairs.mean_x == Approx(0.5).margin(0.015));
    CHECK(std::abs(pairs.correlation()) < 0.05);
    CHECK(among.document({{0.5, 1}, 7}, 1).find("stack.velocity")->text == "45 ft/s");
    CHECK(among.document({{0.5, 1}, 7}, 1).find("stack.moisture")->text == "25 %");
}

TEST_CASE("an event that does not happen takes with it what waits for it") {
    const Space space = space_of(kGasket + "vary: {events.gasket: {chance: 30 %, size: [0.1 cfm, 0.2 cfm]}}");
    const Scenario with = check_scenario(space.document({{0.71, 1}}, 1));
    REQUIRE(with.events.size() == 2);
    CHECK(with.events[0].value == Approx(0.2 * 0.0283168 / 60));
    const Scenario without = check_scenario(space.document({{0.69, 1}}, 1));
    CHECK(without.events.empty());
    REQUIRE(without.expectations.size() == 1);
    CHECK(without.expectations[0].subject == "bias_pct");
}

TEST_CASE("tolerances are faults of the sensors from time zero") {
    const Space space = space_of("vary: {tolerances: {pitot_dp: {gain: 2 %}, stack_temp: {offset: 9 degF}}}");
    const std::vector<sim::Event> events = check_scenario(space.document({{1, 0}}, 1)).events;
    REQUIRE(events.size() == 2);
    CHECK(events[0].value == Approx(1.02));
    CHECK(events[1].value == Approx(-5));
    CHECK(events[1].place == "stack_temp");
    CHECK(events[1].trigger.phase == "run");
}

TEST_CASE("random faults of every method make scenarios that check") {
    for (const Method* method : methods()) {
        const Space space(check_scenario(parse_document(
            "{format: 1, method: '" + method->id() +
                "', vary: {faults: {count: 10, severity: [0, 30], for: [1 s, 9 min], over: [0 s, 9 s]}}}",
            "test.yaml")));
        for (std::uint64_t run = 1; run <= 12; ++run) {
            const std::string text = to_yaml(space.document(space.draw(run), run));
            INFO(text);
            CHECK(check_scenario(parse_document(text, "drawn.yaml")).events.size() == 10);
        }
    }
}

TEST_CASE("random faults keep to their filters and their count") {
    const Space space =
        space_of("vary: {faults: [{from: [actuator, leak], except: [disabling, valve, probe], count: [0, 2]}]}");
    std::set<std::string> names;
    std::set<std::size_t> counts;
    for (std::uint64_t run = 1; run <= 200; ++run) {
        const std::vector<Node> faults = space.random_faults(space.draw(run));
        counts.insert(faults.size());
        for (const Node& fault : faults) {
            for (const Node& part : fault.items) names.insert(part.text);
        }
    }
    CHECK(counts == std::set<std::size_t>{0, 1, 2});
    for (const char* name : {"leak", "pump_weak"}) CHECK(names.count(name) == 1);
    for (const char* name : {"pump_dead", "valve_slow", "probe", "sensor_open", "leak_after_pump"})
        CHECK(names.count(name) == 0);
}

TEST_CASE("a mistake in vary is named with its place") {
    const std::pair<const char*, const char*> cases[] = {
        {"stack.velocity: [20 m/s, 10 m/s]", "test.yaml:8:19: the low end"},
        {"stack.velocity: 20 m/s", "expected [LOW, HIGH]"},
        {"stack.velocity: {norml: 20 m/s, sd: 1 m/s}", "did you mean 'normal'"},
        {"stack.velocity: {normal: 20 m/s}", "needs 'sd'"},
        {"stack.velocity: {normal: 20 m/s, sd: 0 m/s}", "must be above 0"},
        {"stack.velocity: {normal: 9 m/s, sd: 1 m/s, between: [50 m/s, 60 m/s]}", "four standard deviations"},
        {"stack.velocity: {log: [0 m/s, 9 m/s]}", "above zero"},
        {"stack.velocity: {triangular: [1 m/s, 9 m/s, 5 m/s]}", "likeliest"},
        {"run.points: {choice: [8, 12], weights: [1]}", "2 weights"},
        {"events.gaskit.at: [1 s, 2 s]", "did you mean 'gasket'"},
        {"events.gasket.size: [1 cfm, 900 cfm]", "out of range"},
        {"events.gasket.where: [probe, stack]", "cannot have 'leak' at 'stack'"},
        {"events.gasket.to: [1 s, 2 s]", "does not go with"},
        {"events.gasket.chance: 120 %", "out of range"},
        {"tolerances: {pitot: {gain: 1 %}}", "did you mean 'pitot_dp'"},
        {"faults: {from: sensr}", "did you mean 'sensor'"},
        {"faults: {from: leak, where: vacuum}", "no fault of this train fits"},
        {"faults: {from: sensor, size: [1, 2]}", "use 'severity'"},
        {"stack.o2: [1 %, 2 %]\n  stack: {o2: [1 %, 2 %]}", "varied twice"},
    };
    for (const auto& [line, expected] : cases) {
        const std::string error = vary_error(kGasket + "vary:\n  " + line);
        INFO(error);
        CHECK(error.find(expected) != std::string::npos);
    }
}

TEST_CASE("the confidence interval matches published ones") {
    // Newcombe, 1998, "Two-sided confidence intervals for the single proportion", method 3.
    CHECK(confidence_interval(81, 263).first == Approx(0.2553).margin(5e-5));
    CHECK(confidence_interval(81, 263).second == Approx(0.3662).margin(5e-5));
    CHECK(confidence_interval(0, 20).first == 0);
    CHECK(confidence_interval(0, 20).second == Approx(0.1611).margin(5e-5));
}

TEST_CASE("a journal of any length is read in order, and what is kept of it stays small") {
    // More runs than are sorted at one reading, with the first one last, as after the repair of a damaged line.
    const Share share{140'000};
    std::string journal;
    for (std::uint64_t i = 1; i <= share.runs; ++i) {
        const std::uint64_t run = i % share.runs + 1;
        const double even = static_cast<double>(run) / 140'000;
        journal += journal_line(
            {run, run % 4 == 0 ? Status::fail : Status::pass, "", "", even, 10 * even, 1, std::to_string(run)});
    }
    const test::Scratch folder;
    folder.write("journal.tsv", journal);
    const Space space = space_of("");
    Tally tally;
    std::uint64_t in_order = 0;
    each_attempt({folder.path()}, share, [&](const Attempt& one) {
        in_order += one.run == in_order + 1 ? 1 : 0;
        tally.add(space, one);
    });
    CHECK(in_order == share.runs);
    CHECK(tally.pass_rate() == 0.75);
    CHECK(tally.bias_histogram.quantile(0.95) == Approx(9.5).margin(0.01));
    CHECK(tally.dots.size() <= 2000);
    CHECK(tally.groups.sorted().size() <= 101);
    CHECK(tally.worst.size() == 10);
    CHECK(tally.worst[0].run == 4);
}

TEST_CASE("stretches know which numbers are missing") {
    Stretches set;
    for (const std::uint64_t number : {5U, 0U, 1U, 3U, 6U, 4U}) CHECK(set.insert(number));
    CHECK_FALSE(set.insert(4));
    CHECK(set.count() == 6);
    CHECK(set.missing(0) == 2);
    CHECK(set.missing(1) == 7);
}

TEST_CASE("the search finds a small region inside the space, past a nearer margin that leads nowhere") {
    // A ball of radius 0.1 in three of six axes has 0.42 % of the space, so random draws need 239 runs on average.
    std::uint64_t total = 0;
    for (int seed = 1; seed <= 8; ++seed) {
        const Space space = space_of("seed: " + std::to_string(seed) +
                                     "\nvary: {stack: {o2: [1 %, 9 %], co2: [1 %, 9 %], moisture: [1 %, 9 %], "
                                     "turbulence: [1 %, 9 %], swirl: [1 deg, 9 deg], so3: [1 ppm, 9 ppm]}}");
        Search search(space);
        for (bool found = false; !found && total < 2000;) {
            for (const Point& point : search.propose()) {
                const std::vector<double>& x = point.positions;
                Attempt made;
                made.gauges = {{"ball"}, {"decoy"}};
                made.gauges[0].margin = std::hypot(x[0] - 0.8, x[2] - 0.3, x[4] - 0.7) - 0.1;
                made.gauges[1].margin = 0.01 + 0.001 * x[1];
                total += found ? 0 : 1;
                found = found || made.gauges[0].margin < 0;
                search.learn(point, made);
            }
        }
    }
    CHECK(total / 8 < 239 / 3);
}
