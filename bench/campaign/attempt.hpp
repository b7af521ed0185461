// One run of a campaign, boiled down: how near each check came to failing, and whose fault a failure is.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/input/document.hpp"
#include "models/quantity.hpp"

namespace stackbench::bench {
struct JobResult;
struct RunOptions;
}  // namespace stackbench::bench

namespace stackbench::bench::campaign {

/// Up to `bench_error`, from best to worst.
enum class Status {
    pass,
    rejected,    ///< the values drawn do not make a scenario
    impossible,  ///< the witnesses fail too, and the train is at a limit or has lost an actuator
    shared,      ///< the witnesses fail too, for no cause that the bench can name
    fail,        ///< a witness meets the expectation, or it is one that only a controller can answer for
    controller_error,
    bench_error,
    interrupted,  ///< this and the next are not results, and are never stored
    unreachable,  ///< the controller does not start on the scenario as written either
};
inline constexpr std::size_t kResultStatuses = 7;

const char* status_name(Status status);

/// One side of one check. A verdict has a check for each criterion.
struct Gauge {
    std::string check, side;
    std::string expectation;  ///< as written; empty for a standing check or an error
    Status status = Status::pass;
    double margin = kNone;      ///< as Judgement::margin_ratio
    double sampled_s = kNone;   ///< the sampling clock at the failure, if that came while sampling
    bool witnessed = false;     ///< a witness met it
    bool vouched = false;       ///< and every other expectation too
    bool needs_cause = false;   ///< it asks for a response, so it would also fail if nothing had happened
    std::string message, note;  ///< of a failure: what was seen, and what the witnesses showed

    /// The same text for failures that are alike.
    std::string reason() const { return side.empty() ? check : check + " (" + side + ")"; }
};

struct Attempt {
    std::uint64_t run = 0;
    Status status = Status::pass;
    std::string verdict, trace_hash;
    double margin = kNone, bias_pct = kNone, simulated_s = kNone;
    std::string reason, message, note;  ///< of the worst gauge
    std::vector<Gauge> gauges;

    /// Null if there is none.
    const Gauge* find(const std::string& wanted_reason) const;
    /// As lines of text without tabs; the first kAttemptFields leave out only the gauges.
    std::vector<std::string> fields() const;
    /// Throws std::invalid_argument.
    static Attempt of(const std::vector<std::string>& fields);
    /// From a job that returned `fields`, or died.
    static Attempt of(const JobResult& job, std::uint64_t run);
};
inline constexpr std::size_t kAttemptFields = 10;

/// Runs `document`. If it fails, the witnesses run it too: the reference controller and the crew. With a `focus`, they
/// do so only for the failure with that reason.
Attempt attempt(const Node& document, const RunOptions& options, const std::string& focus = "");
/// The same for run number `run` of a campaign on the scenario `base`.
Attempt attempt_run(const Node& document, std::uint64_t run, const Node& base, const RunOptions& options);

}  // namespace stackbench::bench::campaign
