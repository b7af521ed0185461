// The `lesson` section of a scenario: what a trainee is asked to do. A plain run checks it and passes it over.
#pragma once

#include <string>
#include <vector>

#include "bench/scenario/scenario.hpp"

namespace stackbench::bench {

struct LessonStep {
    struct Condition {
        std::string signal;
        double low = -kForever, high = kForever;  ///< SI
    };

    std::string say, clause;
    std::vector<Condition> until;  ///< all at once
    double hold_s = 0;
    std::vector<std::string> written;  ///< fields of the sheet
    int rows = 0;                      ///< this many rows of the sheet are filled in
    bool reported = false;             ///< the trainee has reported a problem
};

/// Faults to be drawn by lot.
struct FaultDraw {
    int count = 0;
    double from_s = kNone, to_s = kNone;  ///< of sampling; kNone leaves it to the length of the run
    std::vector<Node> events;             ///< empty for any that the train has
};

struct Lesson {
    std::string brief;
    std::string start;                  ///< the crew works until this phase; empty for the very beginning
    std::vector<std::string> controls;  ///< if any, the crew stays, and the trainee has only these
    std::vector<std::string> during;    ///< and only in these phases; none means `start`
    bool records_all = true;            ///< the trainee keeps the whole sheet, or else only `record`
    std::vector<std::string> record;    ///< columns and fields
    std::vector<LessonStep> steps;
    FaultDraw draw;
};

/// A scenario with no such section gives free practice. Throws InputError.
Lesson read_lesson(const Scenario& scenario, const models::Board& board);

}  // namespace stackbench::bench
