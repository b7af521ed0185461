// The console's model, with real workers and no window.
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/console/model/arguments.hpp"
#include "bench/console/model/diagram.hpp"
#include "bench/console/model/faults.hpp"
#include "bench/console/model/library.hpp"
#include "bench/console/model/readout.hpp"
#include "bench/console/model/strips.hpp"
#include "models/plant.hpp"
#include "tests/support/catch.hpp"

namespace stackbench::console {
namespace {

bench::Scenario scenario_of(const std::string& text) {
    return bench::check_scenario(bench::parse_document(text, "test.yaml"));
}

bench::Scenario brief_scenario(const std::string& more = "") {
    return scenario_of("format: 1\nmethod: '5'\nrun: {preheated: true, pre_leak_check: false, duration: 4 min}\n" +
                       more);
}

void settle(LiveRun& run) {
    for (run.update(); !run.at_rest(); run.update()) usleep(2000);
}

void go_to(LiveRun& run, double at_s, const std::string& phase = "sampling") {
    run.run_to(at_s, phase);
    settle(run);
}

std::string add_now(LiveRun& run, const std::string& item) {
    std::string id = run.add_event(bench::parse_document(item, "event"));
    settle(run);
    return id;
}

std::string hash_at_end(LiveRun& run) {
    go_to(run, kForever, "run");
    REQUIRE(run.result()->completed());
    return run.result()->trace_hash;
}

std::string hash_of_saved(const LiveRun& run) {
    return bench::run_scenario(scenario_of(bench::to_yaml(run.document()))).trace_hash;
}

const Diagram::Cell& cell_named(const Diagram& diagram, const std::string& name) {
    const auto found =
        std::find_if(diagram.cells.begin(), diagram.cells.end(), [&](const auto& c) { return c.name == name; });
    REQUIRE(found != diagram.cells.end());
    return *found;
}

Diagram diagram_for(const bench::Scenario& scenario) {
    return diagram_of(scenario.method->prepare(scenario.settings, scenario.plan, 1)->plant());
}

TEST_CASE("Watching, pausing and pacing leave the trace as it is") {
    LiveRun run(brief_scenario(), {});
    settle(run);
    CHECK(run.time_s() == 0);
    run.step();
    run.step();
    settle(run);
    CHECK(run.time_s() == Approx(0.2));

    go_to(run, 10);
    CHECK(run.timeline().phase_clock(run.time_s()).second == Approx(10).margin(0.11));
    run.skip_phase();
    settle(run);
    CHECK(run.timeline().phase_clock(run.time_s()).first == "port_change");
    CHECK(run.time_s() == Approx(run.timeline().phases.back().from_s).margin(0.11));

    const double from_s = run.time_s();
    run.set_speed(300);
    for (run.play(); run.time_s() < from_s + 5; run.update()) usleep(2000);
    run.pause();
    CHECK(hash_at_end(run) == bench::run_scenario(brief_scenario()).trace_hash);
}

TEST_CASE("Every kind of live change is saved to the same trace") {
    const std::string events = "events: [{at: 5 s, inject: sensor_gain, where: pitot_dp, size: 1.1}]";
    LiveRun run(brief_scenario(events), {});
    go_to(run, 20.3);
    const std::string leak = add_now(run, "{inject: leak, where: probe, size: 0.2 cfm, over: 3 s}");
    add_now(run, "{set: stack.velocity, to: 20 m/s, over: 5 s}");
    add_now(run, "{inject: flow_oscillation, period: 7 s, for: 30 s}");
    go_to(run, 40);
    CHECK(run.setting("stack.velocity") == Approx(20));
    CHECK(active_faults(run).size() == 3);
    run.clear_event(leak);
    run.clear_event("#1");
    settle(run);
    CHECK(active_faults(run).size() == 1);
    add_now(run, "{inject: brown_out}");
    for (const bench::FaultKind& kind : run.inventory().faults) {
        if (kind.first().group == "link") add_now(run, "{inject: " + kind.first().name + ", for: 2 s}");
    }
    go_to(run, 70);
    const double before_s = run.time_s();
    add_now(run, "{inject: wrong_nozzle}");
    CHECK(run.time_s() == before_s);

    const std::string hash = hash_at_end(run);
    CHECK(hash == hash_of_saved(run));
    CHECK(hash != bench::run_scenario(brief_scenario(events)).trace_hash);
    CHECK_THROWS_WITH(add_now(run, "{inject: leak, where: probe}"), Has("the run is over"));
}

TEST_CASE("Looking back loses nothing, and going on from there drops only what came later") {
    LiveRun run(brief_scenario(), {});
    go_to(run, 20);
    const std::string early = add_now(run, "{inject: leak, where: impingers, size: 0.3 cfm}");
    go_to(run, 60);
    add_now(run, "{inject: flow_step}");
    go_to(run, 80);
    const double end_s = run.time_s();
    run.look_at(end_s - 40);
    const double then_s = run.shown_s(), vacuum_pa = run.value("vacuum");
    CHECK(run.time_s() == end_s);
    CHECK(active_faults(run).size() == 1);
    CHECK(run.added_after(then_s) == 1);

    SECTION("a refused change leaves the future alone") {
        CHECK_THROWS_WITH(add_now(run, "{inject: leak, where: probe, size: 900 cfm}"), Has("out of range"));
        CHECK(run.time_s() == end_s);
        CHECK(run.scenario().events.size() == 2);
    }
    SECTION("a change is made at the moment on show") {
        add_now(run, "{inject: swirl}");
        CHECK(run.time_s() == Approx(then_s + 0.1));
        CHECK(run.record().at(static_cast<std::size_t>(then_s), run.record().column("vacuum")) == vacuum_pa);
        REQUIRE(run.scenario().events.size() == 2);
        CHECK(run.scenario().events[1].target == "swirl");
        CHECK(hash_at_end(run) == hash_of_saved(run));
    }
    SECTION("an undone fault leaves no mark") {
        run.withdraw_event(early);
        CHECK(hash_at_end(run) == bench::run_scenario(brief_scenario()).trace_hash);
    }
}

TEST_CASE("The schematic's gauges conserve gas at a leak, and agree with the plant's own") {
    LiveRun run(brief_scenario("events: [{at: 1 s, inject: leak, where: filter_holder, size: 0.3 cfm}]"), {});
    go_to(run, 9);
    const auto flow = [&](const char* part) { return run.value(part_gauge(part, "flow")); };
    CHECK(flow("filter_holder_leak") > 1e-5);
    CHECK(flow("impingers") == Approx(flow("filter") + flow("filter_holder_leak")).epsilon(0.02));
    CHECK(-run.value(part_gauge("umbilical", "pressure")) == Approx(run.value("truth.vacuum")));
}

TEST_CASE("Every train is drawn whole, with a place for every fault") {
    std::vector<const bench::Method*> all = bench::methods();
    all.insert(all.end(), bench::calibrations().begin(), bench::calibrations().end());
    for (const bench::Method* method : all) {
        INFO(method->id());
        const bench::Scenario scenario = bench::default_scenario(*method);
        const auto trial = method->prepare(scenario.settings, scenario.plan, 1);
        const Diagram diagram = diagram_of(trial->plant());
        std::multiset<std::string> drawn(diagram.others.begin(), diagram.others.end());
        std::set<std::pair<int, int>> places;
        for (const Diagram::Cell& cell : diagram.cells) {
            drawn.insert(cell.name);
            CHECK(places.emplace(cell.row, cell.column).second);
            CHECK((cell.row < diagram.rows && cell.column >= 0 && cell.column < diagram.columns));
        }
        for (const Diagram::Loop& loop : diagram.loops) drawn.insert(loop.name);
        for (const Diagram::Leak& leak : diagram.leaks) drawn.insert(leak.name);
        for (const models::Link& link : trial->plant().network.links()) {
            INFO(link.part->name);
            CHECK(drawn.count(link.part->name) == 1);
        }
        for (const models::Fault& fault : trial->board().faults()) CHECK(drawn.count(part_of(fault)) == 1);
    }
}

TEST_CASE("Branches have rows of their own") {
    const Diagram plain = diagram_for(brief_scenario());
    CHECK(plain.rows == 1);
    CHECK(cell_named(plain, "filter").column == cell_named(plain, "probe").column + 1);
    REQUIRE(plain.loops.size() == 1);
    CHECK(plain.loops[0].to.column == cell_named(plain, "pump").column);

    const Diagram dilution = diagram_for(scenario_of("format: 1\nmethod: CTM-039"));
    CHECK(cell_named(dilution, "nozzle").row == 0);
    CHECK(cell_named(dilution, "dilution_blower").row == 1);
    REQUIRE(dilution.pipes.size() == 1);
    CHECK(dilution.pipes[0].to.column == cell_named(dilution, "chamber").column);

    const Diagram paired = diagram_for(scenario_of("format: 1\nmethod: 5G\ntrain: {option: dual}"));
    CHECK(cell_named(paired, "heater").column == 0);
    CHECK(cell_named(paired, "b_pump").column == cell_named(paired, "pump").column);
    CHECK(cell_named(paired, "b_pump").row == 1);
}

TEST_CASE("An envelope gives the extremes of any stretch, as reading every row would") {
    double cell = 0;
    models::Board board;
    board.truth("x", Quantity::number, "", &cell);
    sim::Record record(board, {}, 1, 200);
    Envelope envelope;
    for (int row = 0; row < 101; ++row) {
        const double value = row % 17 == 5 ? kNone : std::sin(row * row);
        record.append_row(&value);
        if (row % 10 == 0) envelope.extend(record, 0);
    }
    int wrong = 0;
    for (std::size_t first = 0; first < 101; ++first) {
        Extent wanted;
        for (std::size_t end = first + 1; end <= 101; ++end) {
            wanted.include(record.at(end - 1, 0), record.at(end - 1, 0));
            const Extent got = envelope.over(first, end);
            wrong += got.low != wanted.low || got.high != wanted.high ? 1 : 0;
        }
    }
    CHECK(wrong == 0);
    CHECK(envelope.over(5, 6).empty());
    CHECK(envelope.over(500, 600).empty());
}

TEST_CASE("Zoom keeps the moment under the pointer, and the window stays within the run") {
    TimeWindow window;
    window.track(1000, 1000);
    window.zoom(0.1, 250);
    CHECK(window.from_s == Approx(225));
    CHECK(window.to_s == Approx(325));
    window.pan(5000);
    CHECK(window.to_s == Approx(1000));
    window.zoom(100, 950);
    window.track(2000, 2000);
    CHECK((window.from_s == 0 && window.to_s == 2000));
}

TEST_CASE("Readouts are in the chosen units, and so is a bare number that is typed") {
    CHECK(readout(373.15, Quantity::temperature, UnitSystem::us) == "212.0 °F");
    CHECK(readout(-101325, Quantity::pressure, UnitSystem::metric) == "−760.0 mmHg");
    CHECK(readout(-0.001, Quantity::pressure, UnitSystem::us) == "0.00 inHg");
    CHECK(readout_number(kNone, Quantity::flow, UnitSystem::us) == "–");
    CHECK(typeset("3 um of alum, 2 inH2O, catch_m3") == "3 µm of alum, 2 inH₂O, catch_m3");
    CHECK(with_shown_unit(" 0.2 ", Quantity::flow, UnitSystem::us) == "0.2 cfm");
    CHECK(with_shown_unit("3 L/min", Quantity::flow, UnitSystem::us) == "3 L/min");
}

TEST_CASE("The browser lists the shipped scenarios, and finds them by their words") {
    const std::vector<LibraryItem> items = shipped_items();
    const auto dead = [](const LibraryItem& item) { return item.matches("PUMP dies"); };
    const auto found = std::find_if(items.begin(), items.end(), dead);
    REQUIRE(found != items.end());
    CHECK(found->shelf == "Method 5");
    CHECK_FALSE(found->description.empty());
}

TEST_CASE("The console's options are checked") {
    for (const char* time : {"20 min", "20min", "1200", "20:00", "0:20:00"})
        CHECK(read_arguments({"a.yaml", "--at", time}).at_s == 1200);
    CHECK_THROWS_WITH(read_arguments({"a.yaml", "--at=soon"}), Has("--at takes a time"));
    CHECK_THROWS_WITH(read_arguments({"--at=1"}), Has("needs a scenario"));
    CHECK_THROWS_WITH(read_arguments({"--size=10x10"}), Has("width"));
    CHECK_THROWS_WITH(read_arguments({"--controller=referense"}), Has("did you mean 'reference'"));
    CHECK_THROWS_WITH(checked_phase("preheet", brief_scenario()), Has("did you mean 'preheat'"));
}

}  // namespace
}  // namespace stackbench::console
