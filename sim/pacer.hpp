// Keeps a run to the wall clock, and measures how well it and its controller kept up.
#pragma once

#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

#include "firmware_bridge/links/link.hpp"
#include "sim/record.hpp"

namespace stackbench::sim {

/// Percentiles of any number of durations, in constant memory.
class Durations {
public:
    void add(double seconds);
    std::uint64_t count() const { return count_; }
    double worst_s() const { return worst_s_; }
    /// The duration that `share` of them did not exceed; at most 1 % or 1 us too high.
    double percentile_s(double share) const;

private:
    std::vector<std::uint64_t> bins_;
    std::uint64_t count_ = 0;
    double worst_s_ = 0;
};

/// A step is due at a fixed time from the start, so that errors do not add up. Its lateness is the time from then until
/// its answer is in, and it has missed its deadline if the next step is due first.
class Pacer {
public:
    /// `speed` is in simulated seconds a wall second.
    Pacer(double speed, double period_s, Record& record);
    Pacer(const Pacer&) = delete;
    Pacer& operator=(const Pacer&) = delete;
    /// Leaves the figures in the record, however the run ended.
    ~Pacer();

    /// Waits until the wall clock has reached this simulated time.
    void await(bridge::Link& link, double now_s);
    /// Steps the controller, and gives up on its answer when the next step is due.
    void step(bridge::Link& link, double now_s, std::uint64_t number, const double* inputs, double* outputs);
    /// Stops the clock until the next step, after a pause that need not be made up for.
    void stop_clock() { origin_s_ = kNone; }
    /// The controller has been started: its next step takes as long as it needs, and the clock runs from there.
    void restart();

private:
    double due_s(double now_s) const { return origin_s_ + now_s / speed_; }
    void settle(std::uint64_t first_unanswered, double at_s);
    void publish();

    double speed_, period_s_;
    Record& record_;
    double origin_s_ = kNone, published_s_ = 0, simulated_s_ = 0;
    bool starting_ = true;
    std::deque<std::pair<std::uint64_t, double>> unanswered_;  ///< step numbers, and when they were due
    Durations answers_, starts_;
    std::uint64_t missed_ = 0, late_starts_ = 0;
};

}  // namespace stackbench::sim
