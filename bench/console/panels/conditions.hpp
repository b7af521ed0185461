// Sliders for the settings that may change during a run: the stack's conditions, the weather, the train's.
#pragma once

#include <string>
#include <vector>

#include "bench/console/app.hpp"
#include "bench/console/model/faults.hpp"

namespace stackbench::console {

class ConditionsPanel {
public:
    void draw(App& app);

private:
    void draw_condition(App& app, const Condition& condition);

    std::vector<Condition> conditions_;
    std::string ramp_ = "10";
    std::string typing_in_, typed_;  ///< the setting whose field has the keyboard, and its text
};

}  // namespace stackbench::console
