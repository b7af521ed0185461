// What the controller does and says.
#pragma once

#include <string>
#include <vector>

#include "bench/console/app.hpp"

namespace stackbench::console {

/// Those raised at the moment on show.
std::vector<bench::Span> raised_alarms(const LiveRun& run);

/// Its outputs, alarms and reported values.
void draw_controller(const App& app);

}  // namespace stackbench::console
