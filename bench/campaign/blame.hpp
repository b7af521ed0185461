// Whose fault a failure is. The proof that a run could have been saved is a witness that saves it.
#pragma once

#include <string>
#include <vector>

#include "bench/campaign/attempt.hpp"
#include "bench/run/session.hpp"

namespace stackbench::bench::campaign {

/// The gauges of a completed run, with the status of each failure settled by running the witnesses. If there is a
/// `focus`, other failures are left as `fail`.
std::vector<Gauge> gauges_with_blame(const Scenario& scenario, const RunOptions& options, const RunResult& result,
                                     const std::string& focus);

}  // namespace stackbench::bench::campaign
