// The SystemC rig. It knows no method and no file format, and can run only once in a process.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "firmware_bridge/links/link.hpp"
#include "sim/event.hpp"
#include "sim/record.hpp"

namespace stackbench::models {
class Plant;
}

namespace stackbench::sim {

class Operator;

struct RigOptions {
    std::string controller = "reference";
    double timeout_s = 5;     ///< 0 turns hang detection off
    double speed = 0;         ///< simulated seconds a wall second; 0 is flat out
    double step_s = 0.1;      ///< of the pressures; a faster controller shortens it
    double longest_s = 0;     ///< a run still going at this time is cut off, with a warning
    std::string vcd_path;     ///< if given, SystemC traces every signal to this file
    std::string replay_path;  ///< if given, the controller's outputs are written here for `--controller replay:`
    std::vector<Event> events;
    /// Called at every step, just before the injector looks at its triggers. It may block, to pause the run, and may
    /// append events. One with the trigger {kWholeRun, now_s} acts exactly as it would have from a file.
    std::function<void(double now_s, std::vector<Event>& add)> director;
};

/// Runs until the crew is done. Throws bridge::LinkError if the controller is at fault, and any other exception if
/// the bench is. Either way `record` holds the run so far.
void run_rig(models::Plant& plant, Operator& crew, const RigOptions& options, Record& record);

}  // namespace stackbench::sim
