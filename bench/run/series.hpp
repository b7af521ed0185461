// A test of several runs: their mean, and how it stands against emission limits.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench {

struct EmissionLimit {
    std::string key;           ///< of the measured figure that it limits
    double value = kNone;      ///< in that figure's unit
    std::string key_if_given;  ///< limited instead, if the runs have it
};

/// A run of the test, or the calibration that followed it.
struct SeriesEntry {
    std::string name;
    std::optional<Sheet> sheet;  ///< empty if the run broke off
    Figures truth;               ///< of a simulated run
};

struct Series {
    struct Run {
        std::string name, verdict;
        std::string left_out;  ///< why; empty if the run counts
        Figures measured, truth;
    };
    struct Comparison {
        std::string key;
        double limit = kNone, mean = kNone, true_mean = kNone;

        /// Empty if there is no such mean.
        std::optional<bool> met() const { return against(mean); }
        std::optional<bool> truly_met() const { return against(true_mean); }
        std::optional<bool> against(double value) const;
    };

    std::string method, verdict;
    std::vector<Run> runs;
    std::vector<Criterion> criteria;
    Figures mean, true_mean;  ///< over the runs that count, of each figure that they all have
    std::vector<Comparison> limits;
    std::vector<std::string> warnings;
};

/// What runs must share to be averaged, from a scenario's settings or a sheet's fields.
struct SeriesBasis {
    std::string name, method;
    const Settings* settings;
};
/// Returns the id of the runs' method. Throws InputError unless there is a run, all have one method, standard state and
/// oxygen reference, and any calibration among them is the one post-test check.
std::string check_series(const std::vector<SeriesBasis>& members);

/// Reduces each sheet again, with the meter's factor that a post-test check calls for. Throws InputError.
Series average_series(const std::string& method, std::vector<SeriesEntry> entries,
                      const std::vector<EmissionLimit>& limits);

}  // namespace stackbench::bench
