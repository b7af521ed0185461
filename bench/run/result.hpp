// Everything that is known about a run once it has ended.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bench/judge/judgement.hpp"

namespace stackbench::bench {

/// From best to worst.
enum class Outcome { pass, fail, interrupted, controller_error, bench_error };

/// As JSON has it.
const char* outcome_name(Outcome outcome);

struct Warning {
    double time_s = kNone;  ///< kNone if it belongs to no moment of a run
    std::string message;
};

/// The bias, shared out among the events. All figures are percentage points of bias.
struct Explanation {
    struct Share {
        std::string id, label;
        double bias_without_pct = kNone;  ///< of the run with this event left out
        double share_pct = kNone;         ///< the bias with it, less the bias without
        std::string verdict_without;
    };
    double baseline_pct = kNone;  ///< of the run with no events
    std::vector<Share> shares;
    double interaction_pct = kNone;  ///< what the baseline and the shares leave over
};

struct RunResult : Findings {
    std::string scenario, file, method, controller;
    std::uint64_t seed = 0;
    std::string command;  ///< that repeats the run; whoever knows the command line fills it in

    Outcome outcome = Outcome::pass;
    std::string error;        ///< if the run broke off: the cause and the simulated time
    std::string last_output;  ///< and the last lines that the controller printed or logged
    std::string output;       ///< what the worker printed, cut in the middle if it is long

    std::string bias_key;
    double bias_limit_pct = kNone;
    bool valid_but_wrong = false;  ///< the method accepts the run, but its bias is over the limit
    std::optional<Explanation> explanation;

    std::vector<FigureRow> rows;  ///< measured results line by line, where the method has any
    std::vector<Judgement> expectations;
    std::vector<Warning> warnings;
    Timeline timeline;
    std::string sheet;  ///< the field sheet as YAML, as far as it got
    std::string trace_hash;
    double wall_s = 0;
    std::shared_ptr<const sim::Record> record;  ///< the trace; drop it to keep many results

    bool completed() const { return outcome == Outcome::pass || outcome == Outcome::fail; }
};

}  // namespace stackbench::bench
