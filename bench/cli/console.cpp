// `stackbench console`: starts the desktop program, which is its own file so that this one needs no display libraries.
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstring>

#include "bench/cli/command.hpp"

namespace stackbench::cli {
namespace {

struct ConsoleOption {
    const char *name, *value, *help;
};

constexpr ConsoleOption kConsoleOptions[] = {
    {"--controller", "SPEC", "As for run: reference (the default), crew, lib:PATH, exec:COMMAND, ..."},
    {"--seed", "N", "Seed of all noise, in place of the scenario's"},
    {"--speed", "X|max", "The speed to start at (default: 1)"},
    {"--timeout", "SECONDS", "A controller silent for this long has hung (default: 5; 0 for no limit)"},
    {"--at", "TIME", "Run flat out to this time, as '20 min', and pause. Like an event's, it counts sampling time"},
    {"--during", "PHASE", "Count --at in this phase instead; run is the whole run's clock"},
    {"--view", "NAME", "The view to show: scenarios, developer, trainee, instructor or debrief"},
    {"--size", "WxH", "Of the window, in pixels"},
    {"--scale", "X", "Size of text and controls (default: what the screen asks for)"},
    {"--screenshot", "FILE.png", "Save a picture of the window, and exit"},
    {"--frames", "N", "Draw this many frames flat out, print the rate, and exit"},
};

class ConsoleCommand : public Command {
public:
    About about() const override {
        return {"console", 15, "Watch a run in a window, inject faults live, or rehearse a test",
                "  stackbench console\n"
                "  stackbench console scenario.yaml --controller lib:./mine.so\n"
                "  xvfb-run stackbench console scenario.yaml --at '20 min' --screenshot run.png"};
    }

    void declare(Options& options) override {
        options.text("SCENARIO", "", scenario_, "With none, the console offers the shipped ones");
        for (std::size_t i = 0; i < values_.size(); ++i) {
            options.text(kConsoleOptions[i].name, kConsoleOptions[i].value, values_[i], kConsoleOptions[i].help);
        }
        options.texts("--set", "KEY=VALUE", sets_, "Change a setting, as for run; may be repeated");
        options.flag("--paused", paused_, "Wait at the start");
        options.units(units_);
    }

    int run() override {
        std::array<char, PATH_MAX> self{};
        const std::string own = readlink("/proc/self/exe", self.data(), self.size() - 1) > 0 ? self.data() : "";
        const std::string program = own.substr(0, own.rfind('/') + 1) + "stackbench-console";
        std::vector<std::string> words{program, units_ == bench::UnitSystem::us ? "--units=us" : "--units=metric"};
        for (const std::string& set : sets_) words.push_back("--set=" + set);
        for (std::size_t i = 0; i < values_.size(); ++i) {
            if (!values_[i].empty()) words.push_back(kConsoleOptions[i].name + ("=" + values_[i]));
        }
        if (paused_) words.emplace_back("--paused");
        if (!scenario_.empty()) words.insert(words.end(), {"--", scenario_});

        std::vector<char*> pointers;
        pointers.reserve(words.size() + 1);
        for (std::string& word : words) pointers.push_back(word.data());
        pointers.push_back(nullptr);
        execvp(program.c_str(), pointers.data());
        const int error = errno;
        complain("cannot start " + program + ": " + std::strerror(error) +
                 (error == ENOENT ? "; it is built where Dear ImGui and GLFW are installed (libimgui-dev, "
                                    "libglfw3-dev), as by `./dev build`"
                                  : ""));
        return kBadInput;
    }

private:
    std::string scenario_;
    std::array<std::string, std::size(kConsoleOptions)> values_;
    std::vector<std::string> sets_;
    bool paused_ = false;
    bench::UnitSystem units_ = bench::UnitSystem::metric;
};

const Enrolment kConsoleCommand{std::make_unique<ConsoleCommand>()};

}  // namespace
}  // namespace stackbench::cli
