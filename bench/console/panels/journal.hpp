// The controller's log among all else that happened, newest last.
#pragma once

#include "bench/console/app.hpp"

namespace stackbench::console {

/// Fills a scrolling window, and keeps to its end unless the user has scrolled up.
void draw_journal(const App& app);

}  // namespace stackbench::console
