// The one interface behind which every way of reaching a controller stands.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace stackbench::bridge {

/// The controller crashed, hung or broke the protocol.
struct LinkError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

using Config = std::vector<std::pair<std::string, std::string>>;

struct Declaration {
    double period_s = 0.1;
    std::vector<std::string> inputs, outputs;
};

/// Takes what a controller says besides its outputs.
class Listener {
public:
    virtual ~Listener() = default;
    virtual void alarm(const char* name, bool raised) = 0;
    virtual void report(const char* key, double value) = 0;
    virtual void log(const char* text) = 0;
    virtual void save(const char* key, double value) = 0;
    /// From the link, not the controller: something that the user should know about it.
    virtual void warning(const char* text) { log(text); }
};

/// A signal that a controller may read or claim, with its unit and range as the controller sees them.
struct Terminal {
    std::string name, unit;
    bool output = false;
    double min = 0, max = 0;  ///< NaN if the signal has no fixed range
};

struct LinkOptions {
    double timeout_s = 5;  ///< silence for this long is a hang; 0 waits for ever
    double speed = 0;      ///< simulated seconds a wall second; 0 is lockstep, flat out
    std::vector<Terminal> terminals;
    std::string record_path;  ///< if given, all that the controller does is written here, for `replay:`
};

/// Every call may throw LinkError. Destroying a link ends whatever it started.
class Link {
public:
    virtual ~Link() = default;
    /// Powers the controller up and configures it. A second call restarts it from nothing, and the steps
    /// count from 0 again.
    virtual Declaration start(const Config& config) = 0;
    /// One control step, with arrays in the declared order. `outputs` keeps its values if a paced device is late.
    virtual void step(std::uint64_t number, const double* inputs, double* outputs) = 0;
    virtual void finish() = 0;

    /// A step that waits for its answer only until `deadline_s`, on the clock of wall_s(). Returns the number of the
    /// first step that is still unanswered: `number + 1` if the device kept up.
    virtual std::uint64_t step_by(double deadline_s, std::uint64_t number, const double* inputs, double* outputs);
    /// Passes the time between paced steps.
    virtual void idle_until(double time_s);
    /// The controller's code runs inside these calls, so only another process can tell that it has hung or crashed.
    virtual bool in_process() const { return false; }
    /// The device runs on its own clock and cannot be stepped flat out.
    virtual bool needs_pacing() const { return false; }
};

/// Throws std::invalid_argument, with a message for the user, if `spec` cannot name a controller.
void check_spec(const std::string& spec);

/// `spec` is the value of `--controller`. For `crew` the link reads and claims nothing.
std::unique_ptr<Link> open_link(const std::string& spec, const LinkOptions& options, Listener& listener);

}  // namespace stackbench::bridge
