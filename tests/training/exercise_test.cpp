// The lesson section, the instructor's faults, the exercise file and the debrief's page.
#include <set>

#include "bench/input/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/training/pupil.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::bench::training;
using namespace stackbench::test;

namespace {

Scenario method_5_with(const std::string& text) {
    return check_scenario(parse_document("format: 1\nmethod: '5'\n" + text, "test.yaml"));
}

Node event_of(const std::string& text) {
    return parse_document(text, "event");
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
    REQUIRE(text.find(old) != std::string::npos);
    return text.replace(text.find(old), old.size(), with);
}

}  // namespace

TEST_CASE("a mistake in a lesson is found before the run, with its place") {
    const auto [text, message] = GENERATE(table<const char*, const char*>({
        {"lesson: {stpes: []}", "test.yaml:3:10"},
        {"lesson: {start: sampeling}", "did you mean 'sampling'"},
        {"lesson: {controls: [vacuum]}", "control"},
        {"lesson: {record: [pitot_dp, pitot_dp]}", "repeated"},
        {"lesson: {steps: [{say: Wait}]}", "nothing would end this step"},
        {"lesson: {steps: [{until: {pump: 1}}]}", "say"},
        {"lesson: {steps: [{say: Go, until: {pmup: 1}}]}", "did you mean 'pump'"},
        {"lesson: {steps: [{say: Go, until: {vacuum: 15 inHg}}]}", "expected [LOW, HIGH]"},
        {"lesson: {steps: [{say: Go, until: {vacuum: {above: 15 degC}}}]}", "pressure"},
        {"lesson: {record: [pitot_dp], steps: [{say: Go, written: leak_checks.pre}]}", "field to record"},
        {"lesson: {draw: {count: 2, from: [{inject: pump_weak}]}}", "fewer faults"},
        {"lesson: {draw: {from: [{inject: leek}]}}", "did you mean 'leak'"},
        {"lesson: {draw: {between: [5 min, 1 min]}}", "out of range"},
    }));
    CHECK_THROWS_WITH(method_5_with(text), Has(message));
}

TEST_CASE("a seed fixes the faults that are drawn, and seeds differ") {
    const Scenario scenario = lesson_named("06-find-the-fault");
    CHECK(to_yaml(begin_attempt(scenario, 5).scenario) == to_yaml(begin_attempt(scenario, 5).scenario));
    std::set<std::string> kinds;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const std::vector<sim::Event> events = check_scenario(begin_attempt(scenario, seed).scenario).events;
        REQUIRE(events.size() == 1);
        CHECK(events[0].trigger.at_s >= 180);
        CHECK(events[0].trigger.at_s <= 660);
        kinds.insert(events[0].target);
    }
    CHECK(kinds.size() >= 5);
}

TEST_CASE("an instructor's fault acts from then on, clears, and leaves the past as it was") {
    Pupil pupil(method_5_with("run: {preheated: true}"));
    pupil.pull_vacuum(15 * kInchOfMercury_pa);
    const double sound_m3_s = pupil.time_the_dial(), time_s = pupil.exercise.time_s();
    const std::uint64_t hash = pupil.exercise.record().progress().hash;
    CHECK_THROWS_WITH(pupil.exercise.inject(event_of("{inject: leak, where: stack}"), 0), Has("only at"));
    CHECK_THROWS_WITH(pupil.exercise.inject(event_of("{inject: wrong_nozzle}"), 0), Has("before the run"));
    pupil.exercise.report("heater", "");
    pupil.exercise.inject(event_of("{inject: leak, where: probe, size: 0.1 cfm}"), 2);
    pupil.exercise.settle();
    CHECK(pupil.exercise.time_s() == time_s);
    CHECK(pupil.exercise.record().progress().hash == hash);
    CHECK(pupil.time_the_dial() > 20 * sound_m3_s);
    pupil.exercise.report("pump", "");
    pupil.pass(10);
    pupil.exercise.report("leak", "");
    pupil.exercise.clear(pupil.exercise.faults().faults.at(0).id);
    pupil.pass(30);
    CHECK(pupil.time_the_dial() == Approx(sound_m3_s).epsilon(0.1));

    const FaultAccount account = pupil.exercise.faults();
    CHECK(account.faults.at(0).noticed_s - account.faults.at(0).started_s == Approx(58).margin(0.3));
    CHECK(account.faults.at(0).named_s - account.faults.at(0).started_s == Approx(68).margin(0.3));
    CHECK(account.false_alarms.size() == 1);
    pupil.exercise.draw(3, 9);
    pupil.exercise.settle();
    CHECK(pupil.exercise.faults().faults.size() == 4);
}

TEST_CASE("an exercise that is taken up again from its file ends as if it had never stopped") {
    const Scratch scratch;
    const std::string path = scratch.path("new/first.exercise"), copy = scratch.path("copy.exercise");
    const auto go_on = [](Pupil& pupil) {
        pupil.sample(2);
        pupil.leave_stack();
        return pupil.finish();
    };
    Pupil first(lesson_named("02-first-traverse"), path);
    first.exercise.sign("Ann: \"A\" #1");
    first.write("run.meter_start", first.read("meter_volume"));
    first.exercise.inject(event_of("{inject: pump_weak}"), 100);
    first.sample(1);
    first.exercise.report("pump", "it's slow, 1,5 times");
    first.exercise.save();
    scratch.write("copy.exercise", read_file(path));

    Pupil second(read_attempt(copy), copy);
    CHECK(second.exercise.time_s() == first.exercise.time_s());
    CHECK(second.exercise.checklist().present() == first.exercise.checklist().present());
    CHECK(second.exercise.attempt().trainee == "Ann: \"A\" #1");
    const Debrief unbroken = go_on(first), resumed = go_on(second);
    CHECK(resumed.result.trace_hash == unbroken.result.trace_hash);
    CHECK(in_words(resumed) == in_words(unbroken));

    Pupil third(read_attempt(copy), "");
    CHECK(in_words(third.finish()) == in_words(unbroken));
    REQUIRE(saved_exercises(scratch.path(), 5).size() == 1);
    CHECK(saved_exercises(scratch.path(), 5)[0].finished);
}

TEST_CASE("a damaged or later exercise file is refused with its cause, and left alone") {
    const Scratch scratch;
    {
        Pupil pupil(lesson_named("01-leak-check"), scratch.path("a.exercise"));
        pupil.set("valve", 0.25);
    }
    const std::string good = read_file(scratch.path("a.exercise"));
    const auto refuses = [&](const std::string& text, const char* cause) {
        const std::string path = scratch.write("b.exercise", text);
        CHECK_THROWS_WITH(Exercise(read_attempt(path), path), Has("b.exercise") && Has(cause));
        CHECK(read_file(path) == text);
    };
    refuses(replaced(good, "exercise: 1", "exercise: 2"), "later version");
    refuses(good.substr(0, good.find("finished:")), "reached");
    refuses(replaced(good, "set: valve", "set: blower"), "no control 'blower'");
    refuses(replaced(good, "value: 0.25", "value: 7"), "goes from 0 to 1");
    refuses(replaced(good, "value: 0.25", "value: nan"), "plain number");
    refuses("format: 1\nmethod: '5'\n", "not an exercise file");
}

TEST_CASE("a folder that cannot be written does not stop the exercise") {
    const Scratch scratch;
    Pupil pupil(lesson_named("01-leak-check"), scratch.write("file", "") + "/a.exercise");
    pupil.set("plug", 1);
    pupil.exercise.save();
    CHECK_THAT(pupil.exercise.save_trouble(), Has("cannot write"));
    pupil.set("pump", 1);
    CHECK(pupil.exercise.signal("pump") == 1);
}

TEST_CASE("the sheet takes either system of units, and keeps an entry when the next is mistyped") {
    Pupil pupil(lesson_named("02-first-traverse"));
    const auto written = [&](const char* text, UnitSystem units) {
        pupil.exercise.write("1.pitot_dp", text, units);
        return pupil.exercise.entries().at("1.pitot_dp").value;
    };
    CHECK(written("0.75", UnitSystem::us) == Approx(186.8).epsilon(1e-3));
    CHECK(written(" 19,05 ", UnitSystem::metric) == Approx(186.8).epsilon(1e-3));
    CHECK(written("0.750 inH2O", UnitSystem::metric) == Approx(186.8).epsilon(1e-3));
    CHECK_THROWS_AS(written("o.75", UnitSystem::us), InputError);
    CHECK(pupil.exercise.entries().at("1.pitot_dp").value == Approx(186.8).epsilon(1e-3));
}

TEST_CASE("the debrief's page keeps the trainee's words as text") {
    Pupil pupil(lesson_named("01-leak-check"));
    pupil.exercise.sign("<script>alert(1)</script>");
    pupil.exercise.report("other", "<img src=x>");
    const std::string page = debrief_page(pupil.exercise, pupil.finish());
    CHECK_THAT(page, !Has("<script") && !Has("<img") && Has("&lt;script&gt;"));
    CHECK_THAT(page, Has("Method 5, 8.4.2.4") && Has("false alarm"));
}

TEST_CASE("every method can be worked by a trainee, and gives a debrief") {
    for (const std::vector<const Method*>* list : {&methods(), &calibrations()}) {
        for (const Method* method : *list) {
            INFO(method->id());
            Pupil pupil(default_scenario(*method));
            REQUIRE(pupil.exercise.holding());
            CHECK_FALSE(pupil.exercise.station().instruments.empty());
            const Control& control = pupil.exercise.station().controls.at(0);
            pupil.set(control.name, pupil.exercise.position(control.name));
            const Debrief debrief = pupil.finish();
            INFO(in_words(debrief));
            CHECK(debrief.result.completed());
            CHECK(debrief.sampled == !debrief.result.criteria.empty());
        }
    }
}
