// The patch board of a plant: every signal, live setting and fault, by name. Parts enrol what they have when they
// are built, so the board of a method's train is that method's catalogue of signals and faults.
#pragma once

#include <string>
#include <vector>

#include "models/quantity.hpp"

namespace stackbench::models {

enum class Role {
    sensor,  ///< an instrument's reading; controllers may read it
    raw,     ///< the electrical form of a reading (`.raw`, `.adc`); recorded only when something uses it
    cue,     ///< set by the crew for the controller to read: `mode`, `point`, `target_vacuum`
    output,  ///< an actuator command; a controller may claim it, or else the crew works it
    hand,    ///< something only the crew can do: plug the nozzle, move the probe, add ice
    truth,   ///< what is really so; the name starts with `truth.`, and controllers never see it
};

struct Signal {
    std::string name;
    Role role = Role::truth;
    Quantity quantity = Quantity::number;
    std::string help;
    double* value = nullptr;
    double min = kNone, max = kNone;  ///< of an output, a hand or a sensor's range
};

/// A scenario setting that events may change during a run.
struct Knob {
    std::string setting;
    double* value = nullptr;
};

/// What theory says a fault does, for its reference entry and for the test that covers every fault.
struct Effect {
    enum Way { raises, lowers, steadies, unsettles, shifts };  // mean up or down; spread down or up; merely differs
    std::string signal;  ///< a signal, or after `result:` a path into the result, as `result:measured.catch_mg`
    Way way = raises;
};

struct FaultSize {
    Quantity quantity = Quantity::number;
    double typical = kNone;  ///< used when an event gives no size; kNone if the fault is simply on or off
    double min = 0, max = 1;
    bool factor = false;  ///< the size multiplies and 1 is healthy; otherwise it adds and 0 is healthy
};

/// One kind of fault at one place. It acts by moving `*value` away from the value it had when enrolled.
struct Fault {
    std::string name;
    std::string place;  ///< the `where` of an event; empty if the fault has no place
    std::string group;  ///< leak, flow, train, pitot, sensor, actuator, power, link, crew, ...
    std::string help;
    FaultSize size;
    Effect effect;
    double* value = nullptr;
    bool permanent = false;    ///< damage or a one-off act: it takes no duration and cannot be cleared
    bool from_outset = false;  ///< a slip made before the run: it acts from time zero, whatever its trigger
    bool disabling = false;    ///< no controller can hold the run through it
    double period_s = 0;       ///< above zero, the size is the amplitude of a sine with this default period
    std::string example_phase = "sampling";
    double example_at_s = 300;
    std::string part;           ///< the part of the schematic it belongs to, if that is not `place`
    double lasts_s = kForever;  ///< its duration when an event gives none

    bool sized() const { return size.typical == size.typical; }
};

/// Entries point into the parts that enrolled them, and live as long as those do.
class Board {
public:
    /// Throws std::logic_error if the name is taken.
    void add(Signal signal);
    /// Adds `truth.<name>`.
    void truth(const std::string& name, Quantity quantity, std::string help, double* value);
    /// One setting may have several knobs; an event moves them all.
    void knob(std::string setting, double* value);
    /// The reference is good until the next fault is added; use it to set the flags.
    Fault& add(Fault fault);

    const std::vector<Signal>& signals() const { return signals_; }
    const std::vector<Knob>& knobs() const { return knobs_; }
    const std::vector<Fault>& faults() const { return faults_; }
    /// For a train in which a part's fault shows differently, or not at all.
    std::vector<Fault>& edit_faults() { return faults_; }

    /// Null, or -1, if there is none.
    const Signal* find_signal(const std::string& name) const;
    int signal_index(const std::string& name) const;
    const Fault* find_fault(const std::string& name, const std::string& place) const;
    bool has_knob(const std::string& setting) const;

private:
    std::vector<Signal> signals_;
    std::vector<Knob> knobs_;
    std::vector<Fault> faults_;
};

}  // namespace stackbench::models
