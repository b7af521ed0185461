// What lies behind the cards. Under software rendering, painting the cards would be a third of a frame's cost. So the
// frame is cleared to their colour, which is nearly free, and only the gaps between them are painted.
#pragma once

#include "bench/console/theme.hpp"

namespace stackbench::console {

/// Leaves this rectangle in the colour of a card, in this frame.
void spare_ground(ImVec2 from, ImVec2 to);
/// Call it last in each frame.
void paint_ground();

}  // namespace stackbench::console
