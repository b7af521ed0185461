// What happened when, read from a record's journal.
#pragma once

#include <string>
#include <vector>

#include "sim/record.hpp"

namespace stackbench::bench {

/// A stretch of the run: a phase, an event in force or an alarm raised.
struct Span {
    std::string name, label;
    double from_s = 0;
    double to_s = kForever;  ///< kForever if it had not ended
};

struct Timeline {
    std::vector<Span> phases, events, alarms;  ///< each in order of its start
    std::vector<sim::Entry> out_of_range, warnings;
    double end_s = 0;

    /// When the event first started; kNone if it never did.
    double start_of(const std::string& event_id) const;
    /// The stretches of `phase`, or the whole run if that is empty or `run`.
    std::vector<Span> stretches(const std::string& phase) const;
    /// The phase at `time_s`, and how long the run had then spent in it in all: the clock that an event's `at` counts.
    std::pair<std::string, double> phase_clock(double time_s) const;
    /// As "0:42:10 (sampling 20:03)".
    std::string when(double time_s) const;
};

Timeline read_timeline(const sim::Record& record);

/// As "1:05:00".
std::string clock_text(double time_s);
/// As "12.5 s" or "3.2 min".
std::string duration_text(double seconds);

}  // namespace stackbench::bench
