// What is round every view: the top bar, the message and the question before work is lost.
#pragma once

#include "bench/console/app.hpp"

namespace stackbench::console {

/// The whole of a frame.
void draw_shell(App& app);

/// How much of the top bar is left for View::draw_tools, from the cursor on.
float tools_width();

}  // namespace stackbench::console
