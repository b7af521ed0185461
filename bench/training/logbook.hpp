// What an observer at the trainee's shoulder would have seen, read from the record afterwards.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/training/station.hpp"
#include "sim/record.hpp"

namespace stackbench::bench::training {

/// One signal through the run; zero throughout if the train has none of that name.
class Course {
public:
    Course(const sim::Record& record, const std::string& name) : record_(record), column_(record.column(name)) {}
    double operator[](Tick tick) const { return column_ < 0 ? 0 : record_.at(tick, column_); }
    bool exists() const { return column_ >= 0; }

private:
    const sim::Record& record_;
    int column_;
};

/// The sampling at one traverse point.
struct Visit {
    std::vector<Tick> ticks;
    double metered_m3 = 0;  ///< since the point before, leak checks left out
};

/// A spell with the nozzle plugged and the vacuum steady, long enough to time the dial.
struct LeakCheck {
    Tick from = 0, to = 0;
    double rate_m3_s = 0, vacuum_pa = 0;
};

struct FilterChange {
    Tick tick = 0;
    double sampled_s = 0;
    std::optional<LeakCheck> check;  ///< since sampling stopped
    double highest_vacuum_pa = 0;    ///< while sampling, until then
};

/// For a single meter box.
struct Logbook {
    std::vector<Visit> visits;  ///< one for each point of the plan
    Tick first_sample = 0, last_sample = 0;
    double highest_vacuum_pa = 0;
    std::optional<LeakCheck> pre, post;
    std::vector<FilterChange> changes;
    std::optional<bool> pitot_held;  ///< in a check after the test

    bool sampled() const { return last_sample > 0; }
};

Logbook read_logbook(const sim::Record& record, std::size_t points);

/// The ticks at which the train was sampling.
std::vector<Tick> sampling_ticks(const sim::Record& record);

}  // namespace stackbench::bench::training
