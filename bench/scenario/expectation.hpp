// One item of a scenario's `expect` section.
#pragma once

#include <string>
#include <vector>

#include "models/quantity.hpp"

namespace stackbench::bench {

/// The standing checks that every method has, beside its own `standing_limits`.
inline constexpr const char* kOutputRangeCheck = "output_range";
inline constexpr const char* kReportedTotalsCheck = "reported_totals";

struct Expectation {
    enum class Form {
        verdict,    ///< `verdict: valid`, or a list of those that will do
        criterion,  ///< `criterion: ID, met: BOOL`
        result,     ///< `result: PATH` with `between`, `above` or `below`
        always,     ///< `signal: NAME, always: [LOW, HIGH]`
        never,      ///< `signal: NAME, never: [LOW, HIGH]`
        settles,    ///< `signal: NAME, settles: [LOW, HIGH]` with `within` and `hold`
        alarm,      ///< `alarm: NAME, raised: BOOL`, perhaps with `after` and `within`
        waive,      ///< `waive: ID`: a standing check that this scenario's faults make impossible to hold
    };

    Form form = Form::verdict;
    std::string text;     ///< as the user wrote it, on one line
    std::string subject;  ///< the criterion, result path, signal (or `reported.<key>`), alarm or standing check
    std::vector<std::string> verdicts;
    bool wanted = true;  ///< `met` or `raised`
    Quantity quantity = Quantity::number;
    double low = -kForever, high = kForever;  ///< SI for a signal; in the key's own unit for a result
    std::string during;                       ///< a phase; empty for the whole run
    std::string after;                        ///< an event's id; empty for the start
    double within_s = kForever;               ///< for `always` and `never`: the grace before the check begins
    double hold_s = 0;                        ///< for `always` and `never`: how long it lasts, if above zero
    int line = 0;                             ///< in the scenario file
};

}  // namespace stackbench::bench
