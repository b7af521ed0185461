// Results as JSON. A number that is not known is null.
#pragma once

#include <string>
#include <vector>

#include "bench/report/comparison.hpp"
#include "bench/run/result.hpp"

namespace stackbench::bench {

struct Series;

/// One RUN, as in `result.json`.
std::string run_json(const RunResult& result);
/// What `run --json` prints, from what `run_json` gave, and `series_json` if the runs are a series.
std::string runs_json(const std::vector<std::string>& runs, const std::string& series = "");
std::string series_json(const Series& series);
std::string calc_json(const std::string& name, const std::string& method, const Reduction& reduction,
                      const Series* series = nullptr);
std::string plan_json(const std::string& name, const std::string& method, const Plan& plan);
std::string comparison_json(const Comparison& comparison);

/// What a `result.json` says of the controller, outcome, verdict, figures and trace hash, by dotted name and as text.
/// Throws InputError.
std::vector<std::pair<std::string, std::string>> read_run_json(const Source& source);

}  // namespace stackbench::bench
