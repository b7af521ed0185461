// The schematic's pictures of parts. Each is drawn about a point on the pipe, within 26 pixels above and below it.
#pragma once

#include <string>

#include "bench/console/model/part_state.hpp"
#include "bench/console/theme.hpp"

namespace stackbench::console {

/// A shape that has no picture of its own is drawn as a box.
void draw_symbol(const std::string& shape, const PartState& state, ImVec2 at, float zoom);

/// The duct from above, with its traverse points and the probe.
void draw_section(const LiveRun& run, ImVec2 at, float radius);

}  // namespace stackbench::console
