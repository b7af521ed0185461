// Which event caused how much of the bias.
#pragma once

#include "bench/run/session.hpp"

namespace stackbench::bench {

/// `events` without the one called `id`, and without those that clear it. An event that waited for one of these
/// starts instead at the moment it did in `timeline`.
std::vector<sim::Event> events_without(const std::vector<sim::Event>& events, const std::string& id,
                                       const Timeline& timeline);

/// Runs `scenario` again with no events, and once with each event that fired in `result` left out.
Explanation explain_bias(const Scenario& scenario, RunOptions options, const RunResult& result);

}  // namespace stackbench::bench
