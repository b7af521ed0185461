// One run in a worker process of its own, and its supervision. SystemC elaborates only once in a process, and
// controllers crash, so the calling process touches neither.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "bench/run/result.hpp"
#include "bench/scenario/scenario.hpp"
#include "sim/rig.hpp"

namespace stackbench::bench {

class Child;

struct RunOptions {
    /// `step_s`, `longest_s` and `events` come from the scenario. The director runs in the worker, so it must reach
    /// its owner through shared memory or a pipe. With `timeout_s` 0, what the worker prints goes to standard error.
    sim::RigOptions rig;
    UnitSystem units = UnitSystem::metric;  ///< of the judge's messages
    /// Called before the record is laid out. It may add truth signals to the trial's plant, or wrap the trial in one
    /// with another crew.
    std::function<void(std::unique_ptr<Trial>& trial)> refit;
    /// Called in the worker, just before the rig starts.
    std::function<void(Trial& trial, const sim::Record& record)> in_worker;
};

class Session {
public:
    /// Starts the worker. Throws std::system_error if it cannot.
    Session(Scenario scenario, RunOptions options);
    ~Session();

    /// Waits at most `wait_s` for the run to end, and says whether it has. Call it a few times a second at least:
    /// this is what takes the worker's output and notices a hang.
    bool poll(double wait_s = 0);
    /// Ends the run now, unless it has ended. Its outcome is then `interrupted`, and the record keeps what there was.
    void stop();

    /// For the messages of later judgements.
    void set_units(UnitSystem units) { options_.units = units; }

    const Scenario& scenario() const { return scenario_; }
    /// Readable at any time.
    const sim::Record& record() const { return *record_; }
    /// What the worker has printed, cut in the middle if it is long.
    std::string output() const;
    /// The expectations as they stand while the run goes on.
    std::vector<Judgement> judge_so_far() const;
    /// Stops the run if it is still going, then reduces the sheet and judges.
    RunResult result();

private:
    bool take_output();
    void watch_for_hang();
    void diagnose();
    void end(Outcome outcome, const std::string& cause);

    Scenario scenario_;
    RunOptions options_;
    std::unique_ptr<Trial> trial_;
    std::shared_ptr<sim::Record> record_;
    std::unique_ptr<Child> worker_;  ///< null once the run has ended
    std::string head_, tail_;        ///< of the output
    std::size_t dropped_bytes_ = 0;
    Outcome outcome_ = Outcome::pass;
    std::string cause_;
    double started_s_ = 0, polled_s_ = 0, stalled_s_ = 0;  ///< on the wall clock
    std::uint64_t seen_calls_ = 0;
    double seen_time_s_ = 0;
};

/// Runs to the end, or until `interruption()`. `watch`, if given, is called about ten times a second.
RunResult run_scenario(const Scenario& scenario, const RunOptions& options = {},
                       const std::function<void(const Session&)>& watch = {});

}  // namespace stackbench::bench
