// What the trainee's, the instructor's and the debrief's views share.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "bench/console/app.hpp"
#include "bench/training/debrief.hpp"
#include "bench/training/exercise.hpp"

namespace stackbench::console::training {

using bench::UnitSystem;
using bench::training::Blank;
using bench::training::Control;
using bench::training::Exercise;
using bench::training::Instrument;

/// What stands on the bench and is no part of the exercise's record.
struct Props {
    int thermocouple = 0;
    double stopwatch_s = 0, stopwatch_from_s = kNone;
    std::string head, stack_temp, meter_temp;  ///< as typed into the K-factor aid
    std::optional<UnitSystem> aid_units;
    std::string editing, draft;  ///< the key of the sheet's entry that is being typed, and its text
    UnitSystem draft_units = UnitSystem::metric;
    std::map<std::string, std::string> refused;  ///< by key: what was typed and could not be taken
    std::size_t row_shown = 0;
    std::string recorded;  ///< the instrument on the chart recorder
    std::map<std::string, double> needles;
};

class Classroom {
public:
    /// Both throw, and the exercise before then stays.
    void begin(App& app, const bench::Scenario& scenario);
    void resume(App& app, const std::string& path);
    void leave();

    /// Runs the clock. Says whether anything has changed.
    bool update(App& app);
    /// Does what the trainee or the instructor asked. If it cannot be done, `notice` says why.
    bool attempt(const std::function<void()>& action);
    void set(const std::string& control, double value);
    /// Puts what is being typed on the sheet.
    void commit_draft();
    /// Once the exercise is over.
    const bench::training::Debrief& debrief(UnitSystem units);

    /// An instrument's reading, with a needle's inertia between the exercise's ticks.
    double needle(const std::string& instrument) const;

    std::unique_ptr<Exercise> exercise;
    Props props;
    bool playing = false, stop_when_due = true;
    bool leaving = false;  ///< once the frame is drawn
    double speed = 1;
    double skip_to_s = kNone;
    std::string notice;

private:
    void seat(App& app, bench::training::Attempt attempt, const std::string& path);
    void move_needles(double elapsed_s);

    std::optional<bench::training::Debrief> debrief_;
    std::string trainee_;  ///< the last name that was signed
    double updated_s_ = 0;
    bool told_of_saving_ = false, was_settled_ = false;
};

Classroom& classroom();

}  // namespace stackbench::console::training
