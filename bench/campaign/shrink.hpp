// Makes a failing scenario small: fewest events, mildest values, shortest run.
#pragma once

#include <functional>

#include "bench/campaign/attempt.hpp"

namespace stackbench::bench::campaign {

/// A scenario and the way in which it fails.
struct Specimen {
    Node document;
    Gauge gauge;
    double simulated_s = kNone;
    std::vector<std::string> failures;  ///< the reasons of all its failures
    std::uint64_t tries = 0;            ///< scenarios that were run to arrive at it
};

/// The reasons of all that failed.
std::vector<std::string> failures_of(const Attempt& attempt);

/// `written` is the scenario that `found` was drawn from. `run` is given at most `budget` smaller scenarios; once it
/// says `interrupted`, no more. One is kept if it fails for the same reason, with the same blame, still clearly, and in
/// no new way: so it will pass once the bug is mended.
Specimen shrink(Specimen found, const Node& written, std::uint64_t budget,
                const std::function<Attempt(const Node&)>& run);

}  // namespace stackbench::bench::campaign
