// The rig's SystemC modules. Each reads the buses through ports, drives at most one, and runs at its own rate.
#pragma once

#include <exception>
#include <functional>
#include <set>
#include <string>
#include <systemc>

#include "sim/bus.hpp"
#include "sim/controller_port.hpp"
#include "sim/operator.hpp"

namespace stackbench::models {
class Sensor;
}

namespace stackbench::sim {

// SystemC asks these of any type on a signal. Traces are taken channel by channel instead.
inline std::ostream& operator<<(std::ostream& out, const Frame& frame) {
    return out << "frame " << frame.serial;
}
inline void sc_trace(sc_core::sc_trace_file* /*file*/, const Frame& /*frame*/, const std::string& /*name*/) {}

/// The clock counts microseconds. Periods are whole multiples of ten, and modules that are due at one instant run a
/// microsecond apart, in this order.
enum class Turn { plant, sensors, crew, injector, controller, recorder };

/// When SystemC 2.3.4 switches back from a thread, it tells AddressSanitizer that the main stack is empty, and the next
/// exception then leads to false reports. Call this on the main stack. It does nothing in other builds.
void restore_stack_bounds();

struct Backplane {
    explicit Backplane(const Layout& bus_layout);

    const Layout& layout;
    sc_core::sc_vector<sc_core::sc_signal<Frame>> buses{"bus", kBuses};
    std::exception_ptr failure;  ///< what stopped the run, if it did not end by itself
};

class Module : public sc_core::sc_module {
protected:
    /// `drives` is kBuses for a module that only listens.
    Module(const sc_core::sc_module_name& module_name, Backplane& backplane, Turn turn, Bus drives);

    double now_s() const;
    View view() const;
    /// Puts `frame_` on the module's bus.
    void publish();
    /// Stops the run with the exception being handled.
    void fail();
    static sc_core::sc_time duration(double seconds);

    Backplane& backplane_;
    Frame frame_;
    const sc_core::sc_time turn_;

private:
    sc_core::sc_vector<sc_core::sc_in<Frame>> in_{"in", kBuses};
    sc_core::sc_port<sc_core::sc_signal_inout_if<Frame>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> out_{"out"};
};

/// A module that does one thing once a period, from time zero.
class Periodic : public Module {
public:
    using Tick = std::function<void(double now_s, const View& view, Frame& frame)>;

    SC_HAS_PROCESS(Periodic);
    Periodic(const sc_core::sc_module_name& module_name, Backplane& backplane, Turn turn, Bus drives, double period_s,
             Tick tick);

private:
    void run();

    sc_core::sc_time period_;
    Tick tick_;
    bool drives_, started_ = false;
};

/// Runs the crew's procedure as a thread, so that it can be written as a list of steps.
class CrewModule : public Module, private Desk {
public:
    SC_HAS_PROCESS(CrewModule);
    CrewModule(const sc_core::sc_module_name& module_name, Backplane& backplane, Operator& crew,
               const ControllerPort& port, Record& record);

    bool done() const { return done_; }

private:
    void run();

    double now_s() const override { return Module::now_s(); }
    void wait(double seconds) override;
    double read(int signal) const override;
    void write(int signal, double value) override;
    void seize(int signal, bool seized) override;
    bool controller_claims(int signal) const override { return port_.claims(signal); }
    bool controller_reads(int signal) const override { return port_.reads(signal); }
    double controller_period_s() const override { return port_.period_s(); }
    bool alarm_raised(const std::string& alarm) const override { return port_.alarm_raised(alarm); }
    void enter_phase(const std::string& phase) override;
    Record& record() override { return record_; }
    void look();

    Operator& crew_;
    const ControllerPort& port_;
    Record& record_;
    std::set<std::string> phases_;
    View seen_;
    bool changed_ = false, done_ = false;
};

}  // namespace stackbench::sim
