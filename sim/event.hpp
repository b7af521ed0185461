// What the fault injector is told to do.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "models/quantity.hpp"

namespace stackbench::sim {

/// The phase whose clock runs from time zero and never stops.
inline constexpr const char* kWholeRun = "run";

/// With no condition, a trigger fires while the run is in `phase`, once it has spent `at_s` there in all: so the
/// clock of `sampling` stops for a port change, as the one on the field sheet does. With conditions, it fires `at_s`
/// after the first moment in `phase` at which they all hold.
struct Trigger {
    std::string phase = "sampling";
    double at_s = 0;
    int point = 0;       ///< the probe has reached this traverse point, counted from 1
    std::string after;   ///< the event with this id has started
    std::string signal;  ///< this signal is above or below a threshold
    double above = kNone, below = kNone;
};

struct Event {
    enum class Action { inject, set, clear };

    std::string id;     ///< never empty: an event without one is given `#N`, counted from 1
    std::string label;  ///< a few words for plots and logs
    Trigger trigger;
    Action action = Action::inject;
    std::string target;  ///< a fault's name, a setting's name, or for `clear` an event's id
    std::string place;
    double value = 1;  ///< the fault's size (1 if it has none), or the setting's new value
    double ramp_s = 0;
    double duration_s = kForever;                  ///< counted from the start, ramp included; it ends at once
    double every_s = 0;                            ///< above zero, starts again at this interval
    int times = 0;                                 ///< how many starts at most; 0 is without limit
    double period_s = 0;                           ///< above zero, `value` is the amplitude of a sine
    std::vector<std::pair<double, double>> trace;  ///< for `set`: (seconds from the start, value), in time order
};

}  // namespace stackbench::sim
