// A live run, written out as a scenario.
#pragma once

#include <string>

#include "bench/console/model/live_run.hpp"

namespace stackbench::console {

/// In the working folder, and named after the scenario.
std::string unused_path(const LiveRun& run);
/// Without the space round it, and with `~/` as a shell would take it.
std::string typed_path(const std::string& typed);
bool is_taken(const std::string& path);
std::string replay_command(const LiveRun& run, const std::string& path);

/// Whole or not at all. Throws FileError.
void save_run(const LiveRun& run, const std::string& path);

}  // namespace stackbench::console
