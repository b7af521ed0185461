#include "sim/rig.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <stdexcept>

#include "firmware_bridge/links/clock.hpp"
#include "models/plant.hpp"
#include "sim/injector.hpp"
#include "sim/modules.hpp"
#include "sim/plant_io.hpp"
#include "sim/recorder.hpp"

// The shared SystemC library refers to this from a main() of its own, which is never used.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) {
    return EXIT_FAILURE;
}

namespace stackbench::sim {
namespace {

constexpr double kSlowestSensors_s = 0.1;
constexpr double kPause_s = 0.05;  // a director that keeps the run for this long has paused it

/// Every channel of the record, at every step, in the units of the trace file.
class VcdTrace {
public:
    VcdTrace(const std::string& path, const Record& record)
        : path_(path),
          file_(sc_core::sc_create_vcd_trace_file((path + ".part").c_str())),
          values_(record.channels().size()) {
        file_->set_time_unit(1, sc_core::SC_US);
        for (const Channel& channel : record.channels()) {
            sc_core::sc_trace(file_, values_[units_.size()], channel.name);
            units_.push_back(signal_unit(channel.quantity));
        }
    }
    VcdTrace(const VcdTrace&) = delete;
    VcdTrace& operator=(const VcdTrace&) = delete;
    ~VcdTrace() { close(); }

    /// SystemC ignores a failure to write, so this looks whether its last words reached the file.
    void finish() {
        constexpr const char* kLastWords = "end of the run";
        sc_core::sc_write_comment(file_, kLastWords);
        close();
        std::string tail(128, '\0');
        std::ifstream(path_, std::ios::binary).seekg(-128, std::ios::end).read(tail.data(), 128);
        if (tail.find(kLastWords) == std::string::npos) {
            throw std::runtime_error("cannot write all of " + path_ + "; is the disk full?");
        }
    }

    void take(const std::vector<double>& row) {
        for (std::size_t i = 0; i < values_.size(); ++i) values_[i] = units_[i].from_si(row[i]);
    }

private:
    void close() {
        if (file_ == nullptr) return;
        sc_core::sc_close_vcd_trace_file(std::exchange(file_, nullptr));
        std::rename((path_ + ".part.vcd").c_str(), path_.c_str());
    }

    std::string path_;
    sc_core::sc_trace_file* file_;
    std::vector<double> values_;
    std::vector<SignalUnit> units_;
};

/// Lets the director pause the run and add events to it.
void consult_director(const RigOptions& options, double now_s, Injector& injector, ControllerPort& port) {
    std::vector<Event> added;
    const double began_s = bridge::wall_s();
    options.director(now_s, added);
    if (bridge::wall_s() - began_s > kPause_s) port.excuse_pause();
    for (const Event& event : added) injector.add(event);
}

void start_kernel() {
    setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
    sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    sc_core::sc_set_time_resolution(1, sc_core::SC_US);
}

}  // namespace

void run_rig(models::Plant& plant, Operator& crew, const RigOptions& options, Record& record) {
    const models::Board& board = plant.board;
    const Layout layout(board);
    Injector injector(board, layout, record, options.events);
    ControllerPort port(plant, layout, record, options, crew.config());
    const double step_s = std::max(std::round(std::min(options.step_s, port.period_s()) * 1e5), 1.0) / 1e5;
    const double sensor_period_s = std::min(kSlowestSensors_s, port.period_s());
    PlantStepper stepper(plant, layout, step_s);
    SensorChains sensors(plant, layout, sensor_period_s, [&](const std::string& name) {
        return port.reads(board.signal_index(name)) || record.column(name) >= 0 ||
               std::any_of(options.events.begin(), options.events.end(),
                           [&](const Event& event) { return event.trigger.signal == name; });
    });
    Recorder recorder(board, layout, record);

    start_kernel();
    std::optional<VcdTrace> vcd;
    if (!options.vcd_path.empty()) {
        vcd.emplace(options.vcd_path, record);
        recorder.follow_every_step();
    }
    Backplane backplane(layout);
    const Periodic plant_module("plant", backplane, Turn::plant, kTruthBus, step_s,
                                [&](double now_s, const View& view, Frame& out) { stepper.tick(now_s, view, out); });
    const Periodic sensor_module("sensors", backplane, Turn::sensors, kReadingBus, sensor_period_s,
                                 [&](double, const View& view, Frame& out) { sensors.tick(view, out); });
    // Never destroyed: its thread is still waiting when the run ends, and the worker exits next.
    static const CrewModule* crew_module = nullptr;
    crew_module = new CrewModule("crew", backplane, crew, port, record);
    const bool slow_controller = port.period_s() > sensor_period_s;
    const Periodic injector_module("injector", backplane, Turn::injector, kBuses, sensor_period_s,
                                   [&](double now_s, const View& view, Frame&) {
                                       if (options.director) consult_director(options, now_s, injector, port);
                                       injector.tick(now_s, view);
                                       if (slow_controller) port.between_steps(now_s);
                                   });
    const Periodic port_module("controller", backplane, Turn::controller, kCommandBus, port.period_s(),
                               [&](double now_s, const View& view, Frame& out) { port.tick(now_s, view, out); });
    const Periodic recorder_module("recorder", backplane, Turn::recorder, kBuses, sensor_period_s,
                                   [&](double now_s, const View& view, Frame&) {
                                       recorder.tick(now_s, view);
                                       if (vcd) vcd->take(recorder.row());
                                   });

    sc_core::sc_start(options.longest_s, sc_core::SC_SEC);
    restore_stack_bounds();
    if (backplane.failure) std::rethrow_exception(backplane.failure);
    if (!crew_module->done()) {
        record.note(
            {Entry::Kind::warning, options.longest_s, "",
             fmt::format("the run was cut off after {:.0f} min, before the crew was done", options.longest_s / 60)});
    }
    port.finish();
    if (vcd) vcd->finish();
}

}  // namespace stackbench::sim
