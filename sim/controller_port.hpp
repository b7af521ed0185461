// Where the controller under test meets the rig.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "sim/bus.hpp"
#include "sim/rig.hpp"

namespace stackbench::sim {

class LinkFaults;
class Pacer;

/// What a controller may read or claim on this board.
std::vector<bridge::Terminal> terminals_of(const models::Board& board);

/// Puts the faults of the controller's power and link on a plant's board. Every trial calls it.
void enrol_port_faults(models::Plant& plant);

class ControllerPort : private bridge::Listener {
public:
    /// Starts the controller, and checks what it declares. Every member may throw bridge::LinkError.
    ControllerPort(const models::Plant& plant, const Layout& layout, Record& record, const RigOptions& options,
                   bridge::Config config);
    ~ControllerPort() override;

    double period_s() const { return declared_.period_s; }
    bool reads(int signal) const;
    bool claims(int signal) const;
    bool alarm_raised(const std::string& name) const { return alarms_.count(name) > 0; }

    /// One control step. Writes the claimed outputs into `commands`.
    void tick(double now_s, const View& view, Frame& commands);
    /// For a controller that is slower than the sensors: keeps the pace, and an eye on the power, between its steps.
    void between_steps(double now_s);
    /// The run has been paused, and a paced one need not make up the time.
    void excuse_pause();
    void finish();

private:
    struct Wire {
        int signal;
        Tap tap;
        SignalUnit unit;
        bool out_of_range = false;
    };

    void alarm(const char* name, bool raised) override;
    void report(const char* key, double value) override;
    void log(const char* text) override;
    void warning(const char* text) override;
    void save(const char* key, double value) override;

    /// Runs controller code, marked so that the supervisor can tell whose a crash or a hang is.
    template <class Call>
    void guarded(Call call);
    /// A step that is paced, or that faults of the power and the link may touch. Returns the outputs in force.
    const std::vector<double>& eventful_step();
    void power_up();
    void power_down();
    std::vector<Wire> wire(const std::vector<std::string>& names, bool outputs) const;
    void check_output(std::size_t index);

    const models::Board& board_;
    const Layout& layout_;
    Record& record_;
    bridge::Config config_;
    std::unique_ptr<bridge::Link> link_;
    std::unique_ptr<LinkFaults> faults_;  ///< null in a lockstep run in which none can occur
    std::unique_ptr<Pacer> pacer_;        ///< null in lockstep
    bridge::Declaration declared_;
    std::vector<Wire> input_wires_, output_wires_;
    std::vector<double> inputs_, outputs_;
    std::set<std::string, std::less<>> alarms_;
    std::map<std::string, double, std::less<>> saved_;
    std::uint64_t step_ = 0;
    double now_s_ = 0;
    bool powered_ = false, started_ = false;
};

}  // namespace stackbench::sim
