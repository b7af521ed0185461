// The lesson's prompt, the clock, and the ways to end an exercise.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/training/panels.hpp"
#include "bench/input/text.hpp"

namespace stackbench::console::training {
namespace {

using bench::training::Checklist;

/// One dot a step.
void draw_progress(const Exercise& exercise) {
    const Checklist& checklist = exercise.checklist();
    for (std::size_t i = 0; i < std::min<std::size_t>(checklist.marks().size(), 24); ++i) {
        ImGui::SameLine(0, i == 0 ? px(10) : 0);
        ImGui::Dummy({px(12), ImGui::GetTextLineHeight()});
        if (i <= checklist.present()) hint(typeset(exercise.lesson().steps[i].say));
        const Checklist::State state = checklist.marks()[i].state;
        const ImU32 ink = i == checklist.present()          ? colour::kAccent
                          : state == Checklist::State::open ? colour::kLine
                          : state == Checklist::State::done ? colour::kGood
                                                            : colour::kCaution;
        ImGui::GetWindowDrawList()->AddCircleFilled((ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) * 0.5F,
                                                    px(3.5F), ink);
    }
}

void draw_report_form(Classroom& room) {
    static std::string note;
    if (!ImGui::BeginPopup("report")) return;
    heading("What do you think is wrong?");
    text_field("report note", note, "What you saw (optional)", px(280));
    for (const bench::training::Suspect& suspect : bench::training::suspects()) {
        if (!button(std::string(suspect.title) + "##report " + suspect.id, Look::plain, px(280))) continue;
        if (room.attempt([&] { room.exercise->report(suspect.id, note); })) {
            room.notice = "Reported: " + bench::lower(suspect.title) + ".";
            note.clear();
        }
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void draw_finish_form(Classroom& room) {
    if (!ImGui::BeginPopup("finish")) return;
    heading("Finish the exercise?");
    text(room.exercise->station().alone ? "The train goes to the laboratory, and the sheet is handed in."
                                        : "The crew takes the controls back, and ends the run.",
         colour::kQuiet);
    if (button("Finish and see the debrief", Look::primary)) {
        room.exercise->finish();
        ImGui::CloseCurrentPopup();
    }
    ImGui::SameLine();
    if (button("Not yet")) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace

std::string minutes_text(double seconds) {
    const auto whole = static_cast<long>(seconds + 1e-6);
    return whole < 3600 ? fmt::format("{}:{:02}", whole / 60, whole % 60) : bench::clock_text(seconds);
}

void begin_column() {
    ImGui::BeginGroup();
    ImGui::Dummy({0, 0});
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
}

void draw_prompt(Classroom& room) {
    Exercise& exercise = *room.exercise;
    const std::vector<bench::LessonStep>& steps = exercise.lesson().steps;
    const std::size_t present = exercise.checklist().present();
    const bench::LessonStep* step = present < steps.size() ? &steps[present] : nullptr;
    text(fitted(exercise.scenario().name, px(260), Font::strong), colour::kText, Font::strong);
    hint(typeset(exercise.lesson().brief));
    draw_progress(exercise);
    publish("step", step != nullptr ? std::to_string(present + 1) : "none");
    if (step != nullptr) {
        std::string detail = fmt::format("Step {} of {}", present + 1, steps.size());
        if (!step->clause.empty()) detail += " · " + step->clause;
        const double held_s = bench::training::seconds_of(exercise.checklist().marks()[present].held);
        if (step->hold_s > 0 && held_s > 0) detail += fmt::format(" · {:.0f} of {:.0f} s", held_s, step->hold_s);
        ImGui::SameLine(0, px(10));
        text(detail, colour::kQuiet);
        ImGui::SameLine(0, px(12));
        text("Skip", colour::kAccent);
        mark("Skip");
        hint("Goes on to the next step once the clock runs. The debrief lists this one as missed.");
        if (ImGui::IsItemClicked()) room.attempt([&] { exercise.skip_step(); });
    }
    if (exercise.ready() && !room.playing) {
        const std::string stopped = "The clock is stopped";
        align_right(text_width(stopped));
        text(stopped, colour::kCaution);
    }
    const bool waiting = !exercise.holding() && !exercise.over();
    const std::string words = exercise.over()               ? "The exercise is over. See the debrief."
                              : exercise.attempt().finished ? "The run is being brought to its end…"
                              : exercise.crew_done()
                                  ? "The crew has ended the run. Complete the sheet, and then finish."
                              : waiting && !exercise.ready() ? "The crew is getting the train ready…"
                              : waiting                      ? "The crew has the controls for the moment."
                              : step != nullptr              ? std::string(bench::trim(step->say))
                              : steps.empty() ? "Free practice: work the run as the method asks, and then finish."
                                              : "That was the last step. Finish when you are ready.";
    const std::string shown = typeset(room.notice.empty() ? words : room.notice);
    const bool fits = text_width(shown, Font::large) < ImGui::GetContentRegionAvail().x;
    paragraph(shown, room.notice.empty() ? colour::kText : colour::kCaution, fits ? Font::large : Font::strong);
    publish("notice", room.notice);
    const bool clicked_away = ImGui::IsMouseClicked(0) && !room.notice.empty();
    if (clicked_away) room.notice.clear();
}

void draw_clock(Classroom& room) {
    constexpr double kSpeeds[] = {1, 2, 5, 20, 60};
    const Exercise& exercise = *room.exercise;
    const bool by_key = !ImGui::GetIO().WantTextInput && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Space), false);
    if (button(room.playing ? "Pause" : "Run", room.playing ? Look::plain : Look::primary, px(70), exercise.ready()) ||
        (by_key && exercise.ready())) {
        room.playing = !room.playing;
        room.notice.clear();
    }
    hint("Stops or starts the clock (Space)");
    ImGui::SameLine();
    int chosen = static_cast<int>(std::find(std::begin(kSpeeds), std::end(kSpeeds), room.speed) - std::begin(kSpeeds));
    if (segmented({"1×", "2×", "5×", "20×", "60×"}, chosen)) room.speed = kSpeeds[chosen];
    const std::string clock = bench::clock_text(exercise.time_s());
    align_right(text_width(clock, Font::large));
    text(clock, room.playing ? colour::kText : colour::kQuiet, Font::large);
    publish("exercise time", fmt::format("{:.1f}", exercise.time_s()));
    publish("exercise state", exercise.over()      ? "over"
                              : room.playing       ? "running"
                              : exercise.settled() ? "paused"
                                                   : "busy");
}

void draw_exits(Classroom& room) {
    const bool ready = room.exercise->ready();
    const float quarter = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 4;
    if (button("Report a problem", Look::plain, 2 * quarter, ready)) ImGui::OpenPopup("report");
    ImGui::SameLine();
    if (button("Finish", Look::plain, quarter, ready)) ImGui::OpenPopup("finish");
    ImGui::SameLine();
    const bool left = button("Leave", Look::plain, quarter);
    hint("Goes back to the lessons. The exercise is saved, and can be taken up again.");
    draw_report_form(room);
    draw_finish_form(room);
    room.leaving = room.leaving || left;
}

}  // namespace stackbench::console::training
