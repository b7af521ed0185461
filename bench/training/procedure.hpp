// The rules of Method 5, section 8, that hold at a meter box whatever the lesson.
#pragma once

#include <string>
#include <vector>

#include "bench/input/units.hpp"
#include "bench/training/logbook.hpp"

namespace stackbench::bench::training {

struct Rule {
    std::string id, title, clause;
    std::string lapse;      ///< what was seen; empty if the rule was kept
    double time_s = kNone;  ///< of the first lapse
};

/// The rules that came into play from `handed_over` on.
std::vector<Rule> check_procedure(const sim::Record& record, const Logbook& log, const Scenario& scenario,
                                  Tick handed_over, UnitSystem units);

}  // namespace stackbench::bench::training
