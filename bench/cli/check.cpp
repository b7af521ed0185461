// `stackbench check`
#include <fmt/core.h>

#include <iostream>

#include "bench/cli/command.hpp"
#include "bench/run/discover.hpp"
#include "bench/scenario/scenario.hpp"

namespace stackbench::cli {
namespace {

std::string counted(std::size_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class CheckCommand : public Command {
public:
    About about() const override {
        return {"check", 20, "Check scenarios without running them",
                "stackbench check leak.yaml\n"
                "stackbench check scenarios/ --set stack.velocity=25m/s"};
    }

    void declare(Options& options) override {
        options.texts("SCENARIO", "", paths_, "Scenario files, or folders of them");
        options.require("SCENARIO");
        options.texts("--set", "KEY=VALUE", overrides_, "Change a setting, as for run");
    }

    int run() override {
        int exit = kPassed;
        for (const std::string& path : bench::find_scenarios(paths_)) {
            try {
                const bench::Scenario scenario = bench::load_scenario(path, overrides_);
                print(fmt::format("{}: ok ({}, {}, {})\n", path, bench::method_name(scenario.method->id()),
                                  counted(scenario.events.size(), "event"),
                                  counted(scenario.expectations.size(), "expectation")));
                for (const std::string& warning : scenario.plan.warnings) complain(path + ": warning: " + warning);
            } catch (const bench::InputError& error) {
                std::cerr << error.what() << '\n';
                exit = kBadInput;
            }
        }
        return exit;
    }

private:
    std::vector<std::string> paths_, overrides_;
};

const Enrolment kCheckCommand{std::make_unique<CheckCommand>()};

}  // namespace
}  // namespace stackbench::cli
