// The developer's view, worked with a real mouse and keyboard.
#include <unistd.h>

#include "tests/console/screen.hpp"
#include "tests/support/catch.hpp"

namespace stackbench::test {
namespace {

constexpr const char* kWindowScenario =
    "format: 1\nmethod: '5'\nrun: {preheated: true, pre_leak_check: false, duration: 6 min}\n";

std::string run_to_end_on(Screen& screen) {
    screen.click("Max");
    screen.press("space");
    screen.wait_for("state", "ended");
    return screen.value("trace hash");
}

void drag_timeline_to(Screen& screen, double time_s) {
    screen.wait_until("the run's length", [&] { return screen.number("Timeline") > 0; });
    screen.drag("Timeline", static_cast<int>((time_s - screen.number("timeline middle")) * screen.number("Timeline")));
}

/// From the header of a PNG.
std::pair<int, int> picture_size(const std::string& path) {
    const std::string png = read_file(path);
    REQUIRE(png.substr(1, 3) == "PNG");
    const auto word = [&](std::size_t at) {
        return 256 * static_cast<unsigned char>(png.at(at)) + static_cast<unsigned char>(png.at(at + 1));
    };
    return {word(18), word(22)};
}

TEST_CASE("A leak injected with the mouse shows its effect, is saved, and replays to the same hash") {
    const Display display;
    const Scratch home;
    home.write("test.yaml", kWindowScenario);
    Screen screen(display, home, "test.yaml --size 1366x768 --at 20s --units us");
    screen.wait_for("phase", "sampling");
    screen.wait_for("state", "paused");
    CHECK(screen.number("filter flow") == Approx(screen.number("meter flow")).epsilon(0.05));

    screen.click("part filter");
    screen.click("fault leak");
    CHECK(screen.value("Where") == "Filter holder");
    screen.fill("Size", "50");
    screen.click("Inject");
    CHECK_THAT(screen.value("message detail"), Has("'50 cfm' is out of range"));
    screen.fill("Size", "0.9");
    screen.click("Inject");
    screen.wait_for("active faults", "1");
    CHECK(screen.value("part filter") == "faulty");

    drag_timeline_to(screen, 80);  // which is still ahead of the run, so it skips there
    screen.wait_until("the skip", [&] { return screen.value("state") == "paused" && screen.number("time") > 60; });
    REQUIRE(screen.value("phase") == "sampling");
    const double leak_cfm = screen.number("filter_holder_leak");
    CHECK(leak_cfm > 0.05);
    CHECK(screen.number("meter flow") - screen.number("filter flow") == Approx(leak_cfm).epsilon(0.15));

    const std::string hash = run_to_end_on(screen);
    screen.click("Checks");
    screen.wait_for("criterion leak_rate", "not met");

    screen.press("ctrl+s");
    screen.fill("File", "test.yaml");
    screen.press("Return");
    CHECK_THAT(screen.value("save trouble"), Has("There is a file"));
    CHECK(read_file(home.path("test.yaml")) == kWindowScenario);
    screen.fill("File", "leak.yaml");
    screen.click("Save");
    CHECK_THAT(screen.value("message"), Has("stackbench run leak.yaml"));

    CHECK_THAT(read_file(home.path("leak.yaml")), Has("0.9 cfm"));
    CHECK_THAT(cli("run --json " + home.path("leak.yaml")).out, Has(hash));
    CHECK_THAT(cli("run --json " + home.path("test.yaml")).out, !Has(hash));
    screen.press("ctrl+q");
    CHECK(screen.exit_code() == 0);
}

TEST_CASE("The timeline goes back, a slider changes the stack from there, and unsaved work is asked about") {
    const Display display;
    const Scratch home;
    home.write("test.yaml", kWindowScenario);
    Screen screen(display, home, "test.yaml --size 1180x640 --at 350s");
    screen.wait_until("the skip", [&] { return screen.value("state") == "paused" && screen.number("time") > 350; });
    const double velocity_m_s = screen.number("stack flow");

    const double span_s = screen.number("charts span");
    screen.scroll("chart 1", 2);
    CHECK(screen.number("charts span") < 0.6 * span_s);
    screen.click("Add chart");
    screen.fill("Search signals", "ice");
    screen.click("signal truth.ice");
    CHECK(screen.value("chart 1") == "ice");

    drag_timeline_to(screen, 100);
    screen.wait_for("state", "looking back");
    const double then_s = screen.number("time");
    CHECK(then_s == Approx(100).margin(5));
    screen.click("Conditions");
    screen.drag("slider stack.velocity", 60);
    screen.wait_for("state", "paused");
    CHECK(screen.number("time") == Approx(then_s + 0.1));
    screen.press("n");
    screen.wait_until("the faster stack", [&] { return screen.number("stack flow") > 1.3 * velocity_m_s; });

    screen.press("ctrl+q");
    screen.click("Stay");
    screen.wait_for("state", "paused");
    screen.wait_until("the drawing to stop", [&] {
        const std::string frame = screen.value("frame");
        usleep(600'000);
        return screen.value("frame") == frame;
    });
    screen.press("ctrl+q");
    screen.click("Discard");
    CHECK(screen.exit_code() == 0);
}

TEST_CASE("A bad scenario and a crashed controller are messages, and the console goes on") {
    const Display display;
    const Scratch home;
    home.write("bad.yaml", "format: 1\nmethod: '5'\nstack: {velocty: 3 m/s}\n");
    home.write("crash.sh",
               "echo READY 1 period_ms=100 in=mode out=pump\n"
               "while read -r word step rest; do\n"
               "  [ $word = STEP ] || continue\n"
               "  [ $step = 3 ] && echo LOG last words && kill -SEGV $$\n"
               "  echo OUT $step 0\n"
               "done\n");
    Screen screen(display, home, "bad.yaml --size 1180x640 --controller 'exec:sh crash.sh' --timeout 200");
    CHECK(screen.value("view") == "scenarios");
    CHECK_THAT(screen.value("message detail"), Has("bad.yaml:3:9") && Has("velocity"));

    screen.fill("Search", "pump-dies");
    screen.click("open method-5/actuators/pump-dies.yaml");
    screen.wait_for("message", "The controller failed");
    CHECK_THAT(screen.value("message detail"), Has("at 0.2 s") || Has("at 0.3 s"));
    screen.click("Dismiss");
    screen.click("Log");
    CHECK(screen.shows("log last words"));

    home.write("crash.sh", "exec " + build_path("bin/stackbench-reference") + "\n");
    screen.click("Run again");
    screen.click("Play");
    screen.wait_until("the mended controller to run", [&] { return screen.number("time") > 1; });
    CHECK_FALSE(screen.shows("message"));
}

TEST_CASE("A screenshot is taken at the time and of the size that were asked for") {
    const Display display;
    const Scratch home;
    const std::string scenario =
        home.write("test.yaml", kWindowScenario + std::string("events: [{at: 30 s, inject: swirl}]"));
    const std::string console = display.prefix() + "STACKBENCH_CONSOLE_MAP=" + home.path("map") + " " +
                                build_path("bin/stackbench") + " console ";
    const Output output =
        shell(console + scenario + " --at '1 min' --size 1280x720 --frames 1 --screenshot " + home.path("a.png"));
    CHECK(output.status == 0);
    CHECK_THAT(output.out, Has("frames a second"));
    CHECK(picture_size(home.path("a.png")) == std::pair(1280, 720));
    CHECK(read_file(home.path("a.png")).size() > 40'000);  // an empty window packs into a fraction of that
    CHECK_THAT(read_file(home.path("map")), Has("active faults\t0\t0\t1\n"));
}

TEST_CASE("With no display the console says so, and exits 2") {
    const Output output = shell("env -u DISPLAY -u WAYLAND_DISPLAY " + build_path("bin/stackbench") + " console");
    CHECK(output.status == 2);
    CHECK_THAT(output.err, Has("needs a display"));
    const Output misspelt = cli("console --view develper");
    CHECK(misspelt.status == 2);
    CHECK_THAT(misspelt.err, Has("did you mean 'developer'"));
}

}  // namespace
}  // namespace stackbench::test
