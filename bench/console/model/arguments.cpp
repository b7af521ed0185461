#include "bench/console/model/arguments.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>

#include "bench/input/text.hpp"

namespace stackbench::console {
namespace {

using bench::InputError;

double argument_number(const std::string& option, const std::string& text, double min, double max) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (!text.empty() && *end == '\0' && value >= min && value <= max) return value;
    throw InputError(fmt::format("{} takes a number from {} to {}, not {}", option, min, max, bench::quote(text)));
}

/// `20 min`, `1:05:00`, `20:00` or a number of seconds.
double argument_time(const std::string& text) {
    double seconds = 0;
    try {
        if (text.empty() || text.find_first_not_of("0123456789.:") != std::string::npos) {
            seconds = bench::parse_quantity(text, Quantity::time);
        } else {
            for (const std::string& part : bench::split(text, ':'))
                seconds = 60 * seconds + argument_number("", part, 0, 1e9);
        }
    } catch (const InputError&) {
        seconds = -1;
    }
    if (seconds < 0) throw InputError("--at takes a time such as '20 min' or 0:20:00, not " + bench::quote(text));
    return seconds;
}

void read_size(const std::string& text, Arguments& arguments) {
    const std::vector<std::string> sides = bench::split(bench::lower(text), 'x');
    if (sides.size() != 2) throw InputError("--size takes WIDTHxHEIGHT, as 1366x768, not " + bench::quote(text));
    arguments.width = static_cast<int>(argument_number("--size, for its width,", sides[0], 800, 8192));
    arguments.height = static_cast<int>(argument_number("--size, for its height,", sides[1], 450, 8192));
}

void read_option(const std::string& name, const std::string& value, Arguments& arguments) {
    if (name == "--controller") {
        arguments.live.run.rig.controller = value;
    } else if (name == "--seed") {
        arguments.overrides.push_back("seed=" + value);
    } else if (name == "--set") {
        arguments.overrides.push_back(value);
    } else if (name == "--speed") {
        arguments.live.speed =
            bench::lower(value) == "max" ? 0 : argument_number("--speed, if not max,", value, 0.001, 1e6);
    } else if (name == "--timeout") {
        arguments.live.run.rig.timeout_s = argument_number(name, value, 0, 86400);
    } else if (name == "--units") {
        if (value != "us" && value != "metric")
            throw InputError("--units takes us or metric, not " + bench::quote(value));
        arguments.units = value == "us" ? bench::UnitSystem::us : bench::UnitSystem::metric;
    } else if (name == "--at") {
        arguments.at_s = argument_time(value);
    } else if (name == "--during") {
        arguments.during = value;
    } else if (name == "--view") {
        arguments.view = value;
    } else if (name == "--size") {
        read_size(value, arguments);
    } else if (name == "--scale") {
        arguments.scale = static_cast<float>(argument_number(name, value, 0.5, 4));
    } else if (name == "--screenshot") {
        arguments.screenshot = value;
    } else if (name == "--frames") {
        arguments.frames = static_cast<int>(argument_number(name, value, 1, 1e6));
    } else {
        throw InputError("there is no option " + bench::quote(name) + "; see `stackbench console --help`");
    }
}

}  // namespace

Arguments read_arguments(const std::vector<std::string>& words) {
    Arguments arguments;
    bool options = true;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& word = words[i];
        const std::size_t equals = word.find('=');
        if (!options || !bench::starts_with(word, "-")) {
            if (!arguments.scenario.empty()) throw InputError("the console opens one scenario at a time");
            arguments.scenario = word;
        } else if (word == "--") {
            options = false;
        } else if (word == "--paused") {
            arguments.paused = true;
        } else if (equals != std::string::npos) {
            read_option(word.substr(0, equals), word.substr(equals + 1), arguments);
        } else if (i + 1 < words.size()) {
            read_option(word, words[++i], arguments);
        } else {
            throw InputError(
                "the options are those of `stackbench console --help`, and each but --paused takes a value");
        }
    }
    if (arguments.at_s && arguments.scenario.empty()) throw InputError("--at needs a scenario");
    if (!arguments.during.empty() && !arguments.at_s) throw InputError("--during needs --at");
    choose_controller(std::string(arguments.live.run.rig.controller), arguments.live);
    return arguments;
}

void choose_controller(const std::string& spec, LiveOptions& live) {
    try {
        bridge::check_spec(spec);
    } catch (const std::invalid_argument& error) {
        throw InputError(std::string("--controller: ") + error.what());
    }
    live.run.rig.controller = spec;
    live.run.rig.speed = !bench::starts_with(spec, "modbus:") ? 0 : live.speed > 0 ? live.speed : 1;
}

std::string checked_phase(const std::string& phase, const bench::Scenario& scenario) {
    std::vector<std::string> phases = scenario.method->phases();
    phases.emplace_back(sim::kWholeRun);
    if (phase.empty() || bench::contains(phases, phase)) return phase.empty() ? "sampling" : phase;
    throw InputError("there is no phase " + bench::quote(phase) + bench::suggestion(phase, phases));
}

}  // namespace stackbench::console
