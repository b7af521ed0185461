// Results as JUnit XML: a suite for each run, and a case for each expectation.
#pragma once

#include <string>
#include <vector>

#include "bench/run/result.hpp"

namespace stackbench::bench {

/// `name` must be unique among the runs, since CI services tell cases apart by it.
std::string junit_suite(const RunResult& result, const std::string& name, UnitSystem units);
/// The whole file, from what `junit_suite` gave.
std::string junit_document(const std::vector<std::string>& suites);

}  // namespace stackbench::bench
