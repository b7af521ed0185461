// What the strip charts show: which signals, over what time, on what scale.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/console/model/checks.hpp"
#include "bench/console/model/live_run.hpp"

namespace stackbench::console {

struct Extent {
    double low = kForever, high = -kForever;

    bool empty() const { return !(low <= high); }
    void include(double from, double to) {
        if (from < low) low = from;
        if (to > high) high = to;
    }
};

/// The least and greatest value of one channel over any rows, in a time that hardly grows with their number: it keeps
/// them for every two rows, every four, and so on.
class Envelope {
public:
    /// Reads the rows that are new.
    void extend(const sim::Record& record, int column);
    std::size_t rows() const { return levels_.empty() ? 0 : levels_[0].size(); }
    /// Of rows `first` to `end`, the last left out. Values that are not numbers are passed over.
    Extent over(std::size_t first, std::size_t end) const;

private:
    std::vector<std::vector<std::pair<float, float>>> levels_;
};

/// The envelopes of a run's record, made when first asked for.
class Envelopes {
public:
    const Envelope& of(const LiveRun& run, int column);

private:
    std::map<int, Envelope> made_;
    int generation_ = 0;
};

/// A signal on a chart: a reading with the truth behind it, or either alone. A column is -1 if there is none.
struct Pen {
    std::string name;
    int reading = -1, truth = -1;
    Quantity quantity = Quantity::number;
};

/// Every pen that the record allows: instruments, then outputs, then the rest.
std::vector<Pen> pens_of(const LiveRun& run);

/// Pens of one kind of number, on one scale.
using Strip = std::vector<Pen>;

/// What the expectations watch, then what a tester looks at first.
std::vector<Strip> first_strips(const LiveRun& run, std::size_t count);

/// The stretch of the run that the charts show.
class TimeWindow {
public:
    /// The latest so many seconds; 0 is the whole run.
    void follow(double span_s);
    /// kNone if it has been moved by hand.
    double followed_s() const { return following_ ? span_s_ : kNone; }
    /// Call before each use.
    void track(double shown_s, double end_s);
    void zoom(double factor, double about_s);
    void pan(double seconds);

    double from_s = 0, to_s = 1;

private:
    bool following_ = true;
    double span_s_ = 0, end_s_ = 0;
};

/// In SI. A leak check or a cold start would squeeze what matters into a thin strip, so the scale fits the sampling
/// and the phase on show, and takes in limits that are near.
Extent scale_of(const Strip& strip, const std::vector<Zone>& zones, const TimeWindow& window, const LiveRun& run,
                Envelopes& envelopes);

/// 1, 2 or 5 times a power of ten, and at least `least`.
double round_step(double least);
/// Likewise for a clock: 1, 2, 5, 10, 15 or 30 seconds or minutes, or hours.
double round_time_step(double least_s);

}  // namespace stackbench::console
