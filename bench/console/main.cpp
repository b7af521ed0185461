// The `stackbench-console` program. `stackbench console` explains its options, checks their spelling, and starts it.
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "bench/console/model/arguments.hpp"
#include "bench/console/window.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::console {
namespace {

void tell_terminal(const std::string& message) {
    std::fputs(("stackbench: " + bench::printable(message, true) + "\n").c_str(), stderr);
}

void wait_until_settled(App& app) {
    const auto settled = [](const App::Tab& tab) { return tab.view->settled(); };
    for (int calm = 0; calm < 2 && bench::interruption() == 0; usleep(10'000)) {
        app.update();
        const bool there = !app.run || (app.run->can_pause() ? app.run->at_rest() : !app.run->seeking());
        calm = there && std::all_of(app.tabs().begin(), app.tabs().end(), settled) ? calm + 1 : 0;
    }
}

int run_console(const Arguments& arguments) {
    App app;
    app.units = arguments.units;
    app.defaults = arguments.live;
    app.overrides = arguments.overrides;
    app.unattended = !arguments.screenshot.empty() || arguments.frames > 0;
    app.defaults.playing = !app.unattended && !arguments.paused && !arguments.at_s;
    if (!arguments.view.empty()) app.show(arguments.view);  // a misspelt one is refused before there is a window
    if (!arguments.screenshot.empty()) bench::prepare_file(arguments.screenshot);
    bench::catch_interruptions();
    Window window({arguments.width, arguments.height, arguments.scale});

    View* taker = arguments.scenario.empty() ? nullptr : app.open(arguments.scenario);
    bool bad_input = !arguments.scenario.empty() && taker == nullptr;
    if (taker != nullptr && arguments.at_s) {
        bad_input = !app.attempt("Cannot go to that time", [&] {
            if (!app.run) return taker->skip_to(*arguments.at_s);
            app.run->run_to(*arguments.at_s, checked_phase(arguments.during, app.run->scenario()));
        });
    }
    if (app.unattended) wait_until_settled(app);
    if (!arguments.view.empty()) {
        app.show(arguments.view);
        if (!app.shown().view->offered(app) && app.message.title.empty()) {
            app.say(bench::Tone::bad, "The " + arguments.view + " view has nothing to show",
                    "Open a scenario of its kind.");
            bad_input = true;
        }
    }
    if (!app.unattended) {
        window.run(app);
        app.close();
        return 0;
    }
    if (bench::interruption() != 0) return 0;
    if (!arguments.screenshot.empty()) window.screenshot(app, arguments.screenshot);
    if (arguments.frames > 0) {
        if (app.run) app.run->play();
        std::fputs(window.measure(app, arguments.frames).c_str(), stdout);
    }
    if (app.message.tone == bench::Tone::bad) tell_terminal(app.message.title + ": " + app.message.detail);
    const bench::Outcome outcome = app.run && app.run->result() ? app.run->result()->outcome : bench::Outcome::pass;
    return bad_input                                     ? 2
           : outcome == bench::Outcome::controller_error ? 3
           : outcome == bench::Outcome::bench_error      ? 4
                                                         : 0;
}

}  // namespace
}  // namespace stackbench::console

int main(int argc, char* argv[]) {
    using namespace stackbench;
    std::signal(SIGXFSZ, SIG_IGN);
    int code = 2;
    try {
        code = console::run_console(console::read_arguments({argv + 1, argv + argc}));
    } catch (const bench::InputError& error) {
        console::tell_terminal(error.what());
    } catch (const bench::FileError& error) {
        console::tell_terminal(error.what());
    } catch (const std::exception& error) {
        console::tell_terminal(std::string("the console failed: ") + error.what());
        code = 4;
    }
    if (const int number = bench::interruption(); number != 0) {
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
    return code;
}
