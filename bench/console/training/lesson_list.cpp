// What a trainee chooses from: the shipped lessons, and the exercises that were saved.
#include "bench/catalogue/shipped.hpp"
#include "bench/console/training/panels.hpp"
#include "bench/input/text.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console::training {
namespace {

constexpr std::size_t kMostSavedListed = 20;

/// A title, a line under it, and a button at the right. True if that was pressed.
bool offer_line(const std::string& title, const std::string& detail, const std::string& action, Look look,
                bool enabled = true) {
    const ImVec2 corner = ImGui::GetCursorScreenPos(), size{ImGui::GetContentRegionAvail().x, px(54)};
    const float room = size.x - px(120);
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, colour::kWell, px(5));
    draw_text(corner + px(12, 9), fitted(bench::printable(title), room, Font::strong), colour::kText, Font::strong);
    draw_text(corner + px(12, 30), fitted(typeset(bench::printable(detail)), room, Font::small), colour::kQuiet,
              Font::small);
    ImGui::SetCursorScreenPos(corner + ImVec2(size.x - px(98), (size.y - ImGui::GetFrameHeight()) / 2));
    const bool pressed = button(action, look, px(86), enabled);
    ImGui::SetCursorScreenPos(corner);
    ImGui::Dummy({room, size.y});
    if (text_width(detail, Font::small) > room) hint(typeset(detail));
    return pressed;
}

}  // namespace

void LessonList::read(App& app) {
    read_ = true;
    lessons_.clear();
    app.attempt("Cannot list the lessons", [&] {
        for (const bench::ShippedScenario& file : bench::shipped_scenarios()) {
            if (bench::starts_with(file.file, "lessons/"))
                lessons_.push_back({file.path, file.name, std::string(bench::trim(file.description)), file.method});
        }
    });
    saved_ = bench::training::saved_exercises(bench::training::exercise_folder(), kMostSavedListed);
}

void LessonList::draw_lessons(App& app) {
    heading("Lessons");
    if (app.run && offer_line("Free practice: " + app.run->scenario().name,
                              "Work the scenario that is open by hand. Its events are hidden faults.",
                              "Start##practise", Look::primary)) {
        app.attempt("Cannot start the exercise", [&] { classroom().begin(app, app.run->scenario()); });
    }
    for (const Offer& lesson : lessons_) {
        if (!offer_line(lesson.name,
                        (bench::is_calibration(lesson.method) ? "Calibration" : bench::method_name(lesson.method)) +
                            " · " + lesson.description,
                        "Start##start " + bench::file_stem(lesson.path), Look::plain))
            continue;
        app.attempt("Cannot start " + lesson.name,
                    [&] { classroom().begin(app, bench::load_scenario(lesson.path, app.overrides)); });
    }
}

void LessonList::draw_saved(App& app) {
    heading("Your exercises");
    if (saved_.empty()) paragraph("An exercise is saved as you go, and can be taken up again here.", colour::kQuiet);
    int count = 0;
    for (const bool finished : {false, true}) {
        for (const bench::training::SavedExercise& saved : saved_) {
            if (saved.finished != finished) continue;
            const std::string detail =
                !saved.trouble.empty()
                    ? "Cannot be read; open it to see why"
                    : (saved.trainee.empty() ? "" : saved.trainee + " · ") + saved.saved +
                          (finished ? " · finished" : " · stopped at " + bench::clock_text(saved.time_s));
            const bool goes_on = !finished && saved.trouble.empty();
            const std::string action = goes_on ? "Resume" : finished ? "Debrief" : "Open";
            if (offer_line(saved.title, detail, action + "##saved " + std::to_string(++count),
                           goes_on ? Look::primary : Look::plain)) {
                app.attempt("Cannot open " + saved.path, [&] { classroom().resume(app, saved.path); });
            }
        }
    }
}

void LessonList::draw(App& app) {
    if (!read_) read(app);
    begin_card("lessons", {ImGui::GetContentRegionAvail().x * 0.62F, 0});
    draw_lessons(app);
    end_card();
    ImGui::SameLine();
    begin_card("saved");
    draw_saved(app);
    end_card();
}

}  // namespace stackbench::console::training
