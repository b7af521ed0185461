// The trainee's field sheet: their entries, with the rest kept by a faultless assistant, and where they went wrong.
#pragma once

#include <string>
#include <vector>

#include "bench/input/units.hpp"
#include "bench/training/logbook.hpp"

namespace stackbench::bench::training {

class Exercise;

struct RecordingError {
    enum class Kind {
        wrong,
        blank,
        unfounded,  ///< written down, though the point was not sampled or the check not made
    };

    Kind kind = Kind::wrong;
    std::string key, what;
    std::string written, shown;
};

struct FilledSheet {
    Sheet sheet;
    std::vector<RecordingError> errors;
    std::size_t checked = 0;  ///< entries that were asked for
};

/// Once the exercise is over. `log` counts only if the trainee was alone. Throws InputError.
FilledSheet fill_sheet(const Exercise& exercise, const Logbook& log, UnitSystem units);

}  // namespace stackbench::bench::training
