// The panels of the trainee's view. Each fills the card that is open.
#pragma once

#include "bench/console/training/classroom.hpp"
#include "bench/console/widgets.hpp"

namespace stackbench::console::training {

/// The shipped lessons and the saved exercises. It makes its own cards.
class LessonList {
public:
    void draw(App& app);
    /// It reads the folders again when it is next drawn.
    void forget() { read_ = false; }

private:
    struct Offer {
        std::string path, name, description, method;
    };

    void read(App& app);
    void draw_lessons(App& app);
    void draw_saved(App& app);

    std::vector<Offer> lessons_;
    std::vector<bench::training::SavedExercise> saved_;
    bool read_ = false;
};

void draw_prompt(Classroom& room);
/// Pause, speed and the time, on one line.
void draw_clock(Classroom& room);
/// Report a problem, finish and leave, on one line.
void draw_exits(Classroom& room);

/// The face of the meter box has this shape, and is drawn as large as it fits.
inline constexpr float kFaceWidth = 800, kFaceHeight = 416;
void draw_meter_box(Classroom& room, UnitSystem units, float zoom);
void draw_train_controls(Classroom& room, UnitSystem units);
void draw_rate_aid(Classroom& room, UnitSystem units);
void draw_sheet(Classroom& room, UnitSystem units);

// For a train that is not a single meter box.
void draw_instruments(Classroom& room, UnitSystem units);
float instruments_height(const Classroom& room, float width);
/// What the plan expects an instrument to read; kNone if it does not say.
double planned_reading(const Exercise& exercise, const Instrument& instrument);
void draw_controls(Classroom& room, UnitSystem units);
/// The last few minutes of the instrument that was clicked.
void draw_recorder(Classroom& room, UnitSystem units);
void draw_plan(Classroom& room, UnitSystem units);

/// Starts a group beside the last item, with its first line of text at the very top.
void begin_column();
/// As "2:30", or "1:02:30".
std::string minutes_text(double seconds);

}  // namespace stackbench::console::training
