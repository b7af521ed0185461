// The whole run as a bar: phases, events above it and alarms below. Drag back to look, or ahead to skip.
#pragma once

#include "bench/console/app.hpp"
#include "bench/console/theme.hpp"

namespace stackbench::console {

void draw_timeline(App& app, double expected_s, ImVec2 size);

/// For an axis with a mark every `step_s`.
std::string axis_time_text(double time_s, double step_s);

}  // namespace stackbench::console
