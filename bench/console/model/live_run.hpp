// A run that someone watches and steers: it paces, pauses, injects into and rewinds a worker process.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bench/catalogue/catalogue.hpp"
#include "bench/run/session.hpp"

namespace stackbench::console {

class Helm;
struct Diagram;

struct LiveOptions {
    bench::RunOptions run;  ///< `refit` is called again for each rewind; `rig.director` and `in_worker` are taken
    double speed = 1;       ///< simulated seconds a wall second; 0 is flat out
    bool playing = false;
};

class LiveRun {
public:
    /// Starts the worker. Throws std::exception if it cannot.
    LiveRun(bench::Scenario scenario, LiveOptions options);
    ~LiveRun();

    /// Call it before each frame, and a few times a second between frames. Says whether there is anything new.
    bool update();

    /// With the events that were added.
    const bench::Scenario& scenario() const { return scenario_; }
    const bench::Inventory& inventory() const { return inventory_; }
    const Diagram& diagram() const { return *diagram_; }
    const std::string& controller() const { return options_.run.rig.controller; }
    /// Good until the next rewind. `generation` differs for every record, of this run or another.
    const sim::Record& record() const { return session_->record(); }
    int generation() const { return generation_; }
    const bench::Timeline& timeline() const { return timeline_; }
    const std::vector<sim::Entry>& journal() const { return journal_; }
    const bench::Session& session() const { return *session_; }
    /// Null until the run has ended, in whatever way.
    const bench::RunResult* result() const { return result_ ? &*result_ : nullptr; }
    void set_units(bench::UnitSystem units);

    /// How far the run has got.
    double time_s() const { return timeline_.end_s; }
    /// The moment on show: `time_s`, unless the user is looking back.
    double shown_s() const { return looking_back() ? look_s_ : time_s(); }
    /// A signal at that moment, in SI; fresh at every step, not only at every row. kNone if there is none.
    double value(const std::string& signal) const;
    /// What a live setting is at that moment.
    double setting(const std::string& name) const;

    bool playing() const { return playing_ && !result_; }
    /// On its way, flat out, to a time or a phase.
    bool seeking() const;
    /// It has ended, or it is paused and has done all that was asked.
    bool at_rest() const;
    double speed() const { return options_.speed; }
    double achieved_speed() const { return achieved_; }
    /// False for a device that keeps its own time: that one runs at one speed, and cannot pause.
    bool can_pause() const;
    /// False for a controller that the bench cannot start again.
    bool can_rewind() const;

    // While looking back, all that moves the run or adds to it rewinds to that moment first.
    void play();
    void pause();
    void set_speed(double speed);
    /// Pauses after one more step of the sensors.
    void step();
    void skip_phase();
    /// Runs flat out until the clock of `phase` reads `at_s`, then plays or pauses as before.
    void run_to(double at_s, const std::string& phase = sim::kWholeRun);
    /// Ends the run where it is, as interrupted.
    void stop();

    /// Pauses, and shows an earlier moment. Nothing is lost. At or past `time_s`, it shows the present again.
    void look_at(double at_s);
    bool looking_back() const { return look_s_ == look_s_; }
    /// Runs again to `at_s`, and forgets what was added after it.
    void rewind(double at_s);
    /// How many of the added events come after `at_s`.
    std::size_t added_after(double at_s) const;

    /// Adds an item of a scenario's `events`, with no trigger: it acts at the next step, which a paused run then
    /// takes. A fault that acts from the outset has the run repeated. Returns the event's id. Throws InputError.
    std::string add_event(bench::Node item);
    std::string clear_event(const std::string& id);
    /// Repeats the run to the present as if this added event had never been. Throws InputError.
    void withdraw_event(const std::string& id);
    bool was_added(const std::string& id) const;

    /// A scenario that repeats this run, trace hash and all, without the console.
    bench::Node document() const;
    /// Counts the changes to that.
    int edits() const { return edits_; }

private:
    struct Added {
        bench::Node item;
        std::string id;
        double at_s = kNone;  ///< kNone until the worker has taken it
        int ticket = -1;
    };

    void launch(double catch_up_s);
    void leave_the_past();
    void steer();
    bench::Scenario scenario_with(const std::vector<Added>& added) const;
    bool take_receipts();
    void measure_speed();

    bench::Scenario base_, scenario_;
    LiveOptions options_;
    bench::Inventory inventory_;
    std::unique_ptr<Diagram> diagram_;
    std::vector<Added> added_;
    std::unique_ptr<Helm> helm_;
    std::unique_ptr<bench::Session> session_;
    std::optional<bench::RunResult> result_;
    bench::Timeline timeline_;
    std::vector<sim::Entry> journal_;
    bool playing_ = false, was_at_rest_ = false;
    double look_s_ = kNone, catch_up_s_ = 0;
    double achieved_ = 0, lap_wall_s_ = 0, lap_time_s_ = 0;
    int generation_ = 0, edits_ = 0;
};

}  // namespace stackbench::console
