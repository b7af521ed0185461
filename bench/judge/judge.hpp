// Expectations and standing checks, against a finished run or one in progress.
#pragma once

#include <string>
#include <vector>

#include "bench/judge/judgement.hpp"
#include "bench/scenario/scenario.hpp"

namespace stackbench::bench {

/// The expectations in order, then the standing checks: `limits`,
/// `output_range` and `reported_totals`. With findings, every state is held, violated or waived.
std::vector<Judgement> judge(const std::vector<Expectation>& expectations, const std::vector<StandingLimit>& limits,
                             const Evidence& evidence);

/// The signals whose extremes between rows `judge` needs.
std::vector<std::string> watched_signals(const std::vector<Expectation>& expectations,
                                         const std::vector<StandingLimit>& limits);

/// The least `margin_ratio` among those not waived: below zero if and only if one is violated. kForever if none has
/// one.
double smallest_margin(const std::vector<Judgement>& judgements);

}  // namespace stackbench::bench
