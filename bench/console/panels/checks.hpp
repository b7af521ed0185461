// The method's criteria and the scenario's expectations, and the result once there is one.
#pragma once

#include "bench/console/app.hpp"
#include "bench/console/model/checks.hpp"

namespace stackbench::console {

void draw_checks(const App& app, const Checks& checks);
void draw_result(const App& app);

}  // namespace stackbench::console
