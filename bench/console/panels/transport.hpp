// Pause, step and speed, in a bar along the foot of the view, with the timeline between them.
#pragma once

#include "bench/console/app.hpp"

namespace stackbench::console {

float transport_height();
/// Needs a run. Also takes the keys: space, full stop, N, R and the brackets. `expected_s` is how long the run should
/// be.
void draw_transport(App& app, double expected_s);

}  // namespace stackbench::console
