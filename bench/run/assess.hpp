// From a record to a result: field sheet, the method's equations, bias, judge.
#pragma once

#include "bench/run/result.hpp"
#include "bench/scenario/scenario.hpp"

namespace stackbench::bench {

/// The method's equations on a field sheet, real or simulated, with the warnings from reading it. Throws InputError.
Reduction reduce_sheet(const Sheet& sheet);

/// Fills in `result` from `result.record`. If its outcome says that the run broke off, the sheet is not reduced and
/// expectations are judged only as far as the run got; otherwise the outcome becomes pass or fail.
void assess(const Scenario& scenario, UnitSystem units, RunResult& result);

}  // namespace stackbench::bench
