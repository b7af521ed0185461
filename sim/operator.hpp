// The crew's seat in the rig.
#pragma once

#include <string>

#include "firmware_bridge/links/link.hpp"
#include "sim/record.hpp"

namespace stackbench::sim {

/// What people at the equipment can see and do. Signals go by their index on the board, and values are in SI.
class Desk {
public:
    virtual ~Desk() = default;
    virtual double now_s() const = 0;
    /// Lets the rig run on. What was written takes effect now.
    virtual void wait(double seconds) = 0;
    /// A reading, a cue, a hand, the command that an actuator is getting, or a truth that anyone can see, as a dial.
    virtual double read(int signal) const = 0;
    /// A cue, a hand or an output. Writing an output that the controller has claimed does nothing unless it is seized.
    virtual void write(int signal, double value) = 0;
    /// Takes an output over from the controller, or gives it back.
    virtual void seize(int signal, bool seized) = 0;
    virtual bool controller_claims(int signal) const = 0;
    virtual bool controller_reads(int signal) const = 0;
    virtual double controller_period_s() const = 0;
    virtual bool alarm_raised(const std::string& name) const = 0;
    virtual void enter_phase(const std::string& phase) = 0;
    virtual Record& record() = 0;
};

class Operator {
public:
    virtual ~Operator() = default;
    /// What is typed into the controller before the run. Faults that act from the outset are already in force.
    virtual bridge::Config config() = 0;
    /// The whole procedure, start to end. The run is over when it returns.
    virtual void work(Desk& desk) = 0;
};

}  // namespace stackbench::sim
