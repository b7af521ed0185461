// A session as the console uses it: live, directed, and stopped.
#include "bench/run/session.hpp"

#include <unistd.h>

#include <csignal>

#include "tests/support/catch.hpp"

using namespace stackbench;
using namespace stackbench::bench;

namespace {

Scenario scenario_with(const std::string& text) {
    return check_scenario(parse_document("format: 1\nmethod: '5'\n" + text, "test.yaml"));
}

RunOptions doing_at(double time_s, const std::function<void()>& act) {
    RunOptions options;
    options.rig.director = [=](double now_s, std::vector<sim::Event>&) {
        if (now_s >= time_s) act();
    };
    return options;
}

}  // namespace

TEST_CASE("one process can run again and again, and a seed gives its trace") {
    const RunResult first = run_scenario(scenario_with("seed: 3"));
    CHECK(first.outcome == Outcome::pass);
    CHECK(run_scenario(scenario_with("seed: 3")).trace_hash == first.trace_hash);
    CHECK(run_scenario(scenario_with("seed: 4")).trace_hash != first.trace_hash);
}

TEST_CASE("a paused run can be read and judged, is not taken for hung, and keeps its trace when stopped") {
    RunOptions options = doing_at(200, [] { pause(); });
    options.rig.timeout_s = 1;
    Session session(scenario_with("expect: [{signal: mode, always: [0, 5]}, {verdict: valid}]"), options);
    while (session.record().rows() < 190) REQUIRE_FALSE(session.poll(0.01));
    CHECK_FALSE(session.poll(1.5));
    CHECK(session.judge_so_far()[0].state == Judgement::State::holding);
    CHECK(session.judge_so_far()[1].state == Judgement::State::pending);
    session.stop();
    const RunResult result = session.result();
    CHECK(result.outcome == Outcome::interrupted);
    CHECK(result.verdict == "incomplete");
    CHECK(result.simulated_s == Approx(200).margin(1));
    CHECK(result.record->rows() >= 200);
}

TEST_CASE("a failure outside the controller is the bench's") {
    const RunResult thrown =
        run_scenario(scenario_with(""), doing_at(50, [] { throw std::runtime_error("bad state"); }));
    CHECK(thrown.outcome == Outcome::bench_error);
    CHECK_THAT(thrown.error, Has("bad state"));
    const auto crash = [] {
        std::signal(SIGSEGV, SIG_DFL);  // past a sanitizer's handler
        raise(SIGSEGV);
    };
    const RunResult crashed = run_scenario(scenario_with(""), doing_at(50, crash));
    CHECK(crashed.outcome == Outcome::bench_error);
    CHECK_THAT(crashed.error, Has("SIGSEGV"));
}

TEST_CASE("an event that never fires is a warning") {
    const RunResult result =
        run_scenario(scenario_with("events: [{at: 9 h, id: late, set: stack.velocity, to: 20 m/s}]"));
    CHECK(result.outcome == Outcome::pass);
    REQUIRE_FALSE(result.warnings.empty());
    CHECK_THAT(result.warnings.back().message, Has("late") && Has("never fired"));
}
