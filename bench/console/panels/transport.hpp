// Pause, step, speed and the timeline, in a bar that a view puts along its foot.
#pragma once

#include "bench/console/app.hpp"

namespace stackbench::console {

struct TransportStyle {
    bool timeline = true;  ///< with its events and alarms, and the way back
    bool skipping = true;  ///< step, and next phase
    double length_s = 0;   ///< how long the run is expected to be
};

float transport_height();
/// Needs a run. Also takes the keys: space, full stop and N.
void draw_transport(App& app, const TransportStyle& style);

}  // namespace stackbench::console
