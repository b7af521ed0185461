// A setting's course over time, from a logger's CSV file or a list of points.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "bench/input/document.hpp"
#include "bench/input/settings.hpp"

namespace stackbench::bench {

/// (seconds from the start, value in SI), in time order.
using TracePoints = std::vector<std::pair<double, double>>;

/// `from` is `{file: FILE, column: NAME, ...}` or `{points: [[TIME, VALUE], ...]}`. A file's first row is time zero.
/// What was passed over or changed goes to `warnings`. Throws InputError.
TracePoints read_trace(const Node& from, const Setting& setting, std::vector<std::string>& warnings);

/// The `from` that gives exactly these points, with no file.
Node trace_node(const TracePoints& points, Quantity quantity);

}  // namespace stackbench::bench
