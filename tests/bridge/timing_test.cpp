// Pacing, and the faults of the link. Nothing here needs the computer to be fast.
#include <cmath>

#include "firmware_bridge/links/clock.hpp"
#include "sim/pacer.hpp"
#include "tests/bridge/bench.hpp"

using namespace stackbench;
using namespace stackbench::test;

namespace {

/// Notes the times that it is given, and waits for none of them. It answers all but every tenth step in time.
struct ClockWatcher final : bridge::Link {
    std::vector<double> woken_s, deadlines_s;

    bridge::Declaration start(const bridge::Config&) override { return {}; }
    void step(std::uint64_t, const double*, double*) override {}
    void finish() override {}
    void idle_until(double time_s) override { woken_s.push_back(time_s); }
    std::uint64_t step_by(double deadline_s, std::uint64_t number, const double*, double*) override {
        deadlines_s.push_back(deadline_s);
        return number % 10 == 0 ? number : number + 1;
    }
};

/// How many steps old the tap's answer in force was, at each step.
std::vector<int> answer_ages(const Columns& trace) {
    std::vector<int> ages;
    for (const double duty : trace.at("probe_heater")) {
        ages.push_back(static_cast<int>(ages.size()) - static_cast<int>(std::lround(duty * 1e6)));
    }
    return ages;
}

/// An event that lasts from step 100 to step 1099.
std::string link_event(const std::string& fault) {
    return "events: [{during: run, at: 10 s, for: 100 s, inject: " + fault + "}]";
}

}  // namespace

TEST_CASE("Percentiles of lateness are within 1 %") {
    sim::Durations durations;
    for (int ms = 1000; ms >= 1; --ms) durations.add(ms / 1000.0);
    CHECK(durations.percentile_s(0.5) == Approx(0.5025).margin(0.0025));
    CHECK(durations.percentile_s(0.99) == Approx(0.995).margin(0.005));
    CHECK(durations.percentile_s(1) == 1);
    CHECK(durations.worst_s() == 1);
}

TEST_CASE("Deadlines are absolute, and each unanswered step misses one") {
    sim::Record record(models::Board(), {}, 1, 10);
    ClockWatcher link;
    {
        sim::Pacer pacer(1e-6, 0.001, record);  // 1000 s a step, so that only the device can be late
        for (int step = 0; step <= 1000; ++step) {
            pacer.await(link, step * 0.001);
            pacer.step(link, step * 0.001, step, nullptr, nullptr);
        }
    }
    CHECK(link.woken_s[1000] - link.woken_s[1] == Approx(999'000).epsilon(1e-12));
    CHECK(link.deadlines_s[499] == Approx(link.woken_s[501]).epsilon(1e-12));
    const sim::NamedValues values = record.values(sim::Record::Slot::timing);
    const std::map<std::string, double> timing(values.begin(), values.end());
    CHECK(timing.at("deadlines") == 1000);
    CHECK(timing.at("missed_deadlines") == 100);
}

TEST_CASE_METHOD(ShortTest, "A paced run takes its time, and is otherwise the same run") {
    const Json flat_out = run("reference");
    CHECK(!flat_out.contains("timing"));
    const double began_s = bridge::wall_s();
    const Json paced = run("reference", "--speed 100");
    CHECK(bridge::wall_s() - began_s >= paced["simulated_s"].get<double>() / 100);
    CHECK(paced["trace_hash"] == flat_out["trace_hash"]);
    const Json& timing = paced["timing"];
    CHECK(timing["deadlines"] == paced["steps"].get<int>() - 1);
    CHECK(timing["lateness_p50_ms"] > 0);
    CHECK(timing["lateness_p50_ms"] <= timing["lateness_p99_ms"]);
    CHECK(timing["lateness_p99_ms"] <= timing["lateness_worst_ms"]);
}

TEST_CASE_METHOD(ShortTest, "A paced run never waits for a late device, and holds its outputs") {
    write("late.sh", R"(echo READY 1 period_ms=100 in=mode out=probe_heater
while read -r word number values; do
    if [ "$word $number" = "STEP 0" ]; then echo OUT 0 0.25; fi
    if [ "$word" = END ]; then echo OUT 1 0.75; echo BYE; fi
done)");
    const Json result = run("exec:sh late.sh", "--speed 500 --out out");
    CHECK(result["timing"]["missed_deadlines"] == result["steps"].get<int>() - 1);
    CHECK(result["timing"]["lateness_worst_ms"] >= (result["simulated_s"].get<double>() - 1) / 500 * 1000);
    CHECK_THAT(result["warnings"].dump(), Has("missed their deadline"));
    CHECK(columns_of(read("out/a/trace.csv"))["probe_heater"].back() == 0.25);
}

TEST_CASE_METHOD(ShortTest, "A paced run with a stall, link faults and a restart replays exactly") {
    with("events: [{at: 5 s, inject: link_drop}, {at: 9 s, inject: link_jitter}, {at: 40 s, inject: brown_out}]");
    const Json live = run("exec:" + plain("stall"), "--speed 100 --out out");
    CHECK(live["timing"]["missed_deadlines"] > 0);
    const Json again = run("replay:out/a/outputs.replay");
    CHECK(again["trace_hash"] == live["trace_hash"]);
    CHECK(again["measured"] == live["measured"]);
    CHECK_THAT(again["warnings"].dump(), !Has("open loop"));
}

TEST_CASE_METHOD(ShortTest, "A 1 kHz controller gets a step every millisecond") {
    with("", "10 s");
    const Json result =
        first_run(sh("TROUBLE=fast stackbench run a.yaml --json --controller lib:" + build_path("tests/counter.so")));
    CHECK(result["reported"]["steps"].get<double>() == Approx(1000 * result["simulated_s"].get<double>()).margin(2));
}

TEST_CASE_METHOD(ShortTest, "A delay makes every answer that late, and jitter each by its own amount") {
    Columns trace;
    with(link_event("link_delay, size: 0.5 s"));
    tap("mode", &trace);
    std::vector<int> ages = answer_ages(trace);
    CHECK(ages.at(99) == 0);
    CHECK(std::count(&ages.at(104), &ages.at(1100), 5) == 996);
    CHECK(ages.at(1110) == 0);

    with(link_event("link_jitter, size: 0.5 s"));
    tap("mode", &trace);
    ages = answer_ages(trace);
    CHECK(*std::max_element(ages.begin(), ages.end()) == 5);
    CHECK(*std::min_element(&ages.at(100), &ages.at(1100)) == 1);
    CHECK(std::is_sorted(trace["probe_heater"].begin(), trace["probe_heater"].end()));
    CHECK(ages.at(1110) == 0);
}

TEST_CASE_METHOD(ShortTest, "Frames are lost each way at the given rate") {
    Columns trace;
    with(link_event("link_drop, size: 30 %"));
    const std::size_t received = tap("mode", &trace)["step"].size();
    const std::vector<int> ages = answer_ages(trace);
    // Of 1000 steps, binomially, to four standard deviations: 30 % never arrive, and 0.7 x 0.7 come back.
    CHECK(static_cast<double>(ages.size() - received) == Approx(300).margin(58));
    CHECK(static_cast<double>(std::count(&ages.at(100), &ages.at(1100), 0)) == Approx(490).margin(63));
    CHECK(ages.back() == 0);
}

TEST_CASE_METHOD(ShortTest, "Corrupted frames carry wrong values each way, for which the controller is not blamed") {
    Columns trace;
    with(link_event("link_corrupt, size: 30 %"));
    const std::vector<double> modes = tap("mode", &trace)["mode"];
    const std::vector<int> ages = answer_ages(trace);
    double wrong = 0;
    for (std::size_t step = 0; step < modes.size(); ++step) wrong += modes[step] != trace["mode"].at(step) ? 1 : 0;
    CHECK(wrong == Approx(300).margin(58));
    CHECK(static_cast<double>(std::count(&ages.at(100), &ages.at(1100), 0)) == Approx(700).margin(58));
    CHECK_THAT(read("out/a/journal.csv"), !Has("out_of_range"));
}

TEST_CASE_METHOD(ShortTest, "A disconnection holds the outputs, and a restart starts the steps over") {
    Columns trace;
    with(
        "events: [{during: run, at: 10 s, inject: link_disconnect, for: 5 s}, "
        "{during: run, at: 30 s, inject: controller_restart}, {during: run, at: 40 s, inject: brown_out}]");
    const std::vector<double> steps = tap("mode", &trace)["step"];
    CHECK(std::vector(&steps.at(99), &steps.at(101)) == std::vector<double>{99, 150});
    CHECK(std::vector(&steps.at(249), &steps.at(251)) == std::vector<double>{299, 0});
    CHECK(std::vector(&steps.at(349), &steps.at(351)) == std::vector<double>{99, 0});
    CHECK(trace["probe_heater"].at(149) == Approx(99e-6));
    CHECK(trace["probe_heater"].at(410) == 0);
    CHECK(trace["probe_heater"].at(425) == Approx(5e-6));
}

TEST_CASE_METHOD(ShortTest, "A slow controller is restarted by a loss of power between two of its steps") {
    with("events: [{during: run, at: 12 s, inject: brown_out}]");
    write("slow.sh", R"(ready() { echo READY 1 period_ms=10000 in= out=; }; ready
while read -r word number; do
    case $word in STEP) echo "OUT $number"; echo "$number" >>steps ;; RESET) ready ;; END) echo BYE ;; esac
done)");
    run("exec:sh slow.sh");
    CHECK(read("steps").substr(0, 8) == "0\n1\n0\n1\n");
}
