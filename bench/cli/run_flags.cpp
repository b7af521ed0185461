#include "bench/cli/run_flags.hpp"

#include <limits>

#include "bench/input/text.hpp"
#include "bench/report/text.hpp"
#include "bench/run/pool.hpp"

namespace stackbench::cli {

void ScenarioFlags::declare(Options& options) {
    options.text("--seed", "N", seed, "Seed of all noise, in place of the scenario's");
    options.texts("--set", "KEY=VALUE", sets, "Change a setting, as --set 'stack.moisture=20 %'; may be repeated");
}

bench::Scenario ScenarioFlags::load(const std::string& path) const {
    std::vector<std::string> overrides = sets;
    if (!seed.empty()) {
        overrides.push_back("seed=" +
                            std::to_string(whole_option("--seed", seed, 0, std::numeric_limits<std::uint64_t>::max())));
    }
    return bench::load_scenario(path, overrides);
}

void RunFlags::declare(Options& options) {
    options.text("--controller", "SPEC", controller,
                 "reference (the default), crew (a manual meter box), lib:PATH, exec:COMMAND, tcp:HOST:PORT, "
                 "serial:DEVICE[,BAUD], modbus:... or replay:FILE");
    scenario.declare(options);
    options.text("--out", "DIR", out, "Write results, traces and reports under this folder");
    options.flag("--json", json, "Print JSON, and nothing else, on standard output");
    options.text("--junit", "FILE", junit, "Write JUnit XML, for CI");
    options.text("--jobs", "N", jobs, "Runs at once (default: all cores; one for tcp, serial and modbus)");
    options.text("--speed", "X|max", speed, "Pace the run at X times real time (default: max)");
    options.text("--timeout", "SECONDS", timeout,
                 "A controller silent for this long has hung (default: 5). With 0, for debuggers and sanitizers, "
                 "there is no limit, and what it prints goes to standard error");
    options.units(units);
}

bench::RunOptions RunFlags::run_options() const {
    try {
        bridge::check_spec(controller);
    } catch (const std::invalid_argument& error) {
        throw bench::InputError(std::string("--controller: ") + error.what());
    }
    bench::RunOptions options;
    options.units = units;
    options.rig.controller = controller;
    if (!timeout.empty()) options.rig.timeout_s = number_option("--timeout", timeout, 0, 86400);
    if (!speed.empty() && bench::lower(speed) != "max") {
        options.rig.speed = number_option("--speed, if not max,", speed, 0.001, 1e6);
    }
    return options;
}

std::size_t RunFlags::width() const {
    if (!jobs.empty()) return whole_option("--jobs", jobs, 1, 256);
    const bool one_device = bench::among(controller.substr(0, controller.find(':')), "tcp serial modbus");
    return one_device || run_options().rig.timeout_s == 0 ? 1 : bench::core_count();
}

std::string RunFlags::repeat_command(const std::string& path, std::uint64_t seed) const {
    using bench::shell_word;
    std::string command = "stackbench run " + shell_word(path) + " --seed " + std::to_string(seed);
    if (controller != "reference") command += " --controller " + shell_word(controller);
    for (const std::string& set : scenario.sets) command += " --set " + shell_word(set);
    if (!speed.empty()) command += " --speed " + shell_word(speed);
    if (!timeout.empty()) command += " --timeout " + shell_word(timeout);
    return command;
}

}  // namespace stackbench::cli
