// The console's command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/console/model/live_run.hpp"

namespace stackbench::console {

struct Arguments {
    std::string scenario, view, screenshot, during;
    std::vector<std::string> overrides;
    LiveOptions live;
    bench::UnitSystem units = bench::UnitSystem::metric;
    std::optional<double> at_s;
    bool paused = false;
    int width = 0, height = 0, frames = 0;
    float scale = 0;
};

/// Throws InputError.
Arguments read_arguments(const std::vector<std::string>& words);

/// Sets the controller of `live`. A Modbus device keeps its own time, so the link paces it. Throws InputError.
void choose_controller(const std::string& spec, LiveOptions& live);

/// `sampling`, if `phase` is empty. Throws InputError if the scenario's method has no such phase.
std::string checked_phase(const std::string& phase, const bench::Scenario& scenario);

}  // namespace stackbench::console
