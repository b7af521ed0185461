// A trainee and an instructor at the real window.
#include <fmt/core.h>

#include "bench/report/text.hpp"
#include "tests/console/screen.hpp"
#include "tests/support/catch.hpp"

using namespace stackbench::test;

namespace {

/// Lets the exercise's clock run for at least this long, and returns for how long it did.
double let_exercise_run(Screen& screen, double seconds) {
    const double from_s = screen.number("exercise time");
    screen.click("Run");
    screen.wait_until("time to pass", [&] { return screen.number("exercise time") >= from_s + seconds; });
    screen.click("Pause");
    screen.wait_for("exercise state", "paused");
    return screen.number("exercise time") - from_s;
}

/// Method 5, 8.4.2.3. The clock is stopped while the hands move, so that the machine's speed does not matter.
void pull_vacuum_by_mouse(Screen& screen) {
    screen.wait_for("exercise state", "paused");
    for (const char* target : {"20×", "Plug the nozzle", "fine least", "pump"}) screen.click(target);
    screen.drag("coarse", 250);
    CHECK(screen.number("coarse") == Approx(0.5).margin(0.02));
    let_exercise_run(screen, 10);
    CHECK(screen.number("vacuum") < 14);
    while (screen.number("vacuum") < 14.8) {
        screen.scroll("fine", screen.number("vacuum") < 12 ? 12 : 4);
        let_exercise_run(screen, 8);
    }
}

std::string saved_in(const Scratch& home, const std::string& extension) {
    return shell("cat " + stackbench::bench::shell_word(home.path(".local/state/stackbench/exercises")) + "/*" +
                 extension)
        .out;
}

}  // namespace

TEST_CASE("a trainee makes a leak check with the mouse, through a crash, and is debriefed") {
    const Display display;
    const Scratch home;
    double leak_cfm = 0, dial_ft3 = 0;
    {
        Screen screen(display, home, "--view trainee --units us --paused --size 1366x768");
        screen.click("start 01-leak-check");
        pull_vacuum_by_mouse(screen);
        screen.click("60×");
        const double before_ft3 = screen.number("gas meter");
        const double timed_s = let_exercise_run(screen, 70);
        dial_ft3 = screen.number("gas meter");
        leak_cfm = (dial_ft3 - before_ft3) * 60 / timed_s;
        CHECK(leak_cfm == Approx(0.012).margin(0.003));  // the lesson's seepage
        CHECK(screen.value("step") == "7");
        screen.fill("leak_checks.pre", fmt::format("{:.3f}", leak_cfm));
        screen.press("Return");
        screen.wait_until("the entry to be saved", [&] {
            return saved_in(home, ".exercise").find("write: leak_checks.pre") != std::string::npos;
        });
    }
    Screen screen(display, home, "--view trainee --units us --size 1366x768");
    screen.click("saved 1");
    screen.wait_for("exercise state", "paused");
    CHECK(screen.number("gas meter") == dial_ft3);
    CHECK(screen.number("leak_checks.pre") == Approx(leak_cfm).margin(0.0006));
    for (const char* target : {"20×", "Ease the plug out", "pump"}) screen.click(target);
    let_exercise_run(screen, 10);
    CHECK(screen.value("step") == "none");
    CHECK(screen.value("filter holder") == "dry");
    screen.click("Finish");
    screen.click("Finish and see the debrief");
    CHECK(screen.value("debrief") == "COMPLETE");
    CHECK(screen.value("tile Steps") == "9 of 9");
    screen.fill("trainee's name", "trainee 7");
    screen.click("Save as HTML");
    CHECK_THAT(saved_in(home, ".html"), Has("COMPLETE") && Has("trainee 7"));
}

TEST_CASE("an instructor's leak is unseen, and a trainee who stops the pump too soon wets the filter") {
    const Display display;
    const Scratch home;
    Screen screen(display, home,
                  source_path("scenarios/lessons/01-leak-check.yaml") + " --units us --paused --size 1366x768");
    screen.wait_for("exercise state", "paused");
    for (const char* target : {"60×", "Plug the nozzle", "pump", "coarse most"}) screen.click(target);
    let_exercise_run(screen, 40);
    for (const char* target : {"Instructor", "Where", "Where: Impingers"}) screen.click(target);
    screen.fill("fault size", "0.05");
    screen.click("Inject");
    screen.wait_for("hidden faults", "1");
    screen.click("Trainee");
    screen.wait_for("exercise state", "paused");
    CHECK(screen.value("notice").empty());
    const double before_ft3 = screen.number("gas meter");
    const double timed_s = let_exercise_run(screen, 30);
    CHECK((screen.number("gas meter") - before_ft3) * 60 / timed_s > 0.05);
    screen.click("Report a problem");
    screen.click("report leak");
    screen.click("pump");

    screen.click("Run");
    screen.wait_for("filter holder", "wet");
    screen.click("Finish");
    screen.click("Finish and see the debrief");
    CHECK(screen.value("debrief") == "TO REVIEW");
    CHECK(screen.value("tile Faults") == "1 of 1");
}
