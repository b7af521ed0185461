// One trainee's attempt at one scenario, and the exercise file that holds it. A run is repeatable, so the scenario and
// what the trainee did are all that is needed to take it up again.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "bench/training/station.hpp"

namespace stackbench::bench::training {

struct Deed {
    enum class Kind {
        set,     ///< the control `name`, to `value`
        write,   ///< `value`, or the word `text`, at the key `name` of the sheet; with neither, rub it out
        report,  ///< a problem of the kind `name`, with the note `text`
        skip,    ///< the lesson's present step
    };

    Kind kind = Kind::set;
    Tick tick = 0;
    std::string name;
    double value = kNone;  ///< SI
    std::string text;
    Place place;  ///< in the file, if it was read from one
};

struct Attempt {
    Node scenario;  ///< self-contained, with the hidden faults among its events
    std::string trainee;
    std::uint64_t draw_seed = 0;
    std::vector<Deed> deeds;  ///< in time order
    Tick reached = 0;
    bool finished = false;
};

/// What stands on the sheet, by key.
using Entries = std::map<std::string, Deed>;
void enter(const Deed& deed, Entries& entries);

/// With the faults that the lesson draws by `draw_seed`. Throws InputError.
Attempt begin_attempt(const Scenario& scenario, std::uint64_t draw_seed);

inline constexpr const char* kExerciseExtension = ".exercise";
/// Throws InputError.
Attempt read_attempt(const std::string& path);
/// Whole or not at all. Throws FileError.
void write_attempt(const Attempt& attempt, const std::string& path);

/// `$XDG_STATE_HOME/stackbench/exercises`, or the same under `~/.local/state`.
std::string exercise_folder();
/// A name in `folder` that no file has, from the scenario's and the date.
std::string new_exercise_path(const std::string& folder, const Scenario& scenario);

struct SavedExercise {
    std::string path, title, trainee, saved;
    double time_s = 0;
    bool finished = false;
    std::string trouble;  ///< why it cannot be read, if it cannot
};
/// The `most` that were saved last, the latest first.
std::vector<SavedExercise> saved_exercises(const std::string& folder, std::size_t most);

}  // namespace stackbench::bench::training
