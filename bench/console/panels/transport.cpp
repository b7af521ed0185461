#include "bench/console/panels/transport.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/panels/timeline.hpp"
#include "bench/console/widgets.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

constexpr double kSpeedChoices[] = {1, 10, 60, 300, 0};
constexpr float kSpeedsWidth = 262;

enum class TransportIcon : std::uint8_t { again, play, pause, step, phase };

bool transport_button(const char* name, TransportIcon icon, bool enabled, const char* help) {
    const ImVec2 at = ImGui::GetCursorScreenPos(), size = px(36, 40), middle = at + size * 0.5F;
    const bool pressed = ImGui::InvisibleButton(name, size) && enabled;
    if (enabled) mark(name);
    hint(help);
    const bool main = enabled && (icon == TransportIcon::play || icon == TransportIcon::pause);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(
        at, at + size,
        blend(main ? colour::kAccent : colour::kRaised, colour::kText, enabled && ImGui::IsItemHovered() ? 0.12F : 0),
        px(5));
    const ImU32 ink = main ? colour::kWindow : enabled ? colour::kText : blend(colour::kQuiet, colour::kRaised, 0.55F);
    const auto bar = [&](float x, float width) {
        canvas.AddRectFilled(middle + px(x, -6), middle + px(x + width, 6), ink);
    };
    const auto arrow = [&](float x, float length) {
        const float turn = length > 0 ? 6 : -6;  // clockwise either way, for the smoothing
        canvas.AddTriangleFilled(middle + px(x, -turn), middle + px(x + length, 0), middle + px(x, turn), ink);
    };
    switch (icon) {
        case TransportIcon::again:
            canvas.PathArcTo(middle + px(0, 1), px(6.5F), 0, 4.8F, 16);
            canvas.PathStroke(ink, 0, px(2));
            canvas.AddTriangleFilled(middle + px(0, -10), middle + px(6, -5.5F), middle + px(0, -1), ink);
            break;
        case TransportIcon::play:
            arrow(-4, 11);
            break;
        case TransportIcon::pause:
            bar(-5, 4), bar(2, 4);
            break;
        case TransportIcon::step:
            bar(-6, 3), arrow(-1, 8);
            break;
        case TransportIcon::phase:
            arrow(-9, 8), arrow(-1, 8), bar(7, 2);
            break;
    }
    ImGui::SameLine(0, px(3));
    return pressed;
}

bool transport_key(int key) {
    const ImGuiIO& io = ImGui::GetIO();
    return !io.WantTextInput && !io.KeyCtrl && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) &&
           ImGui::IsKeyPressed(key, key == '.');
}

void draw_transport_buttons(App& app) {
    LiveRun& run = *app.run;
    const bool moving = run.playing() || run.seeking();
    const bool can_go = run.can_pause() && (run.result() == nullptr || (run.looking_back() && run.can_rewind()));
    const auto act = [&](bool wanted, const std::function<void()>& action) {
        if (wanted) app.attempt("The run cannot do that", action);
    };
    const char* again = "Run again to this moment, with the controller as it is now built (R)";
    const bool can_repeat = run.can_rewind() && !run.looking_back() && !run.seeking();
    act(transport_button("Run again", TransportIcon::again, can_repeat, again) || (can_repeat && transport_key('R')),
        [&] {
            app.message = {};
            run.rewind(run.result() != nullptr && run.result()->completed() ? kForever : run.time_s());
        });
    const bool toggled =
        moving ? transport_button("Pause", TransportIcon::pause, can_go, "Pause (space)")
               : transport_button("Play", TransportIcon::play, can_go, "Run on from the moment on show (space)");
    act(toggled || (can_go && transport_key(' ')), [&] { moving ? run.pause() : run.play(); });
    act(transport_button("Step", TransportIcon::step, can_go, "One step of the sensors (full stop)") ||
            (can_go && transport_key('.')),
        [&] { run.step(); });
    act(transport_button("Next phase", TransportIcon::phase, can_go, "Skip to the next phase (N)") ||
            (can_go && transport_key('N')),
        [&] { run.skip_phase(); });
}

void draw_run_clock(const LiveRun& run) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    ImGui::Dummy(px(146, 40));
    const double shown_s = run.shown_s();
    const std::string clock = bench::clock_text(shown_s);
    draw_text(at + px(8, 0), clock, run.looking_back() ? colour::kCaution : colour::kText, Font::large);
    if (!run.playing()) {
        draw_text(at + ImVec2(px(9) + text_width(clock, Font::large), px(5.5F)),
                  fmt::format(".{}", static_cast<long>(shown_s * 10 + 1e-5) % 10), colour::kQuiet);
    }
    const auto [phase, spent_s] = run.timeline().phase_clock(shown_s);
    const auto seconds = static_cast<long>(spent_s + 1e-6);
    const std::string spent = fmt::format(" {}:{:02}", seconds / 60, seconds % 60);
    draw_text(at + px(8, 25), fitted(title_of(phase), px(138) - text_width(spent, Font::small), Font::small) + spent,
              colour::kQuiet, Font::small);
    publish("time", fmt::format("{}", shown_s));
    publish("phase", phase);
    publish("state", run.looking_back()        ? "looking back"
                     : run.result() != nullptr ? "ended"
                     : run.at_rest()           ? "paused"
                                               : "running");
}

void draw_speeds(App& app) {
    LiveRun& run = *app.run;
    const int count = static_cast<int>(std::size(kSpeedChoices));
    int chosen = static_cast<int>(std::find(kSpeedChoices, kSpeedChoices + count, run.speed()) - kSpeedChoices);
    const int before = chosen;
    segmented({"1×", "10×", "60×", "300×", "Max"}, chosen, run.can_pause());
    if (transport_key(']')) chosen = std::min(chosen + 1, count - 1);
    if (transport_key('[')) chosen = std::max(chosen - 1, 0);
    if (chosen != before) app.attempt("The run cannot do that", [&] { run.set_speed(kSpeedChoices[chosen]); });

    const double achieved = run.achieved_speed();
    const bool moving = run.playing() || run.seeking();
    std::string words = run.result() != nullptr ? "Ended"
                        : run.seeking()         ? "Skipping ahead"
                        : moving                ? "Running"
                                                : "Paused";
    if (moving && achieved > 0) words += fmt::format(" at {:.{}f}× real time", achieved, achieved < 20 ? 1 : 0);
    const bool behind = run.playing() && achieved > 0 && achieved < 0.8 * run.speed();
    text(words, behind ? colour::kCaution : colour::kQuiet, Font::small);
}

void draw_way_back(App& app) {
    LiveRun& run = *app.run;
    const std::size_t later = run.added_after(run.shown_s());
    const bool go = button("Go on from here", Look::primary, px(146), run.can_rewind());
    ImGui::SameLine(0, px(6));
    if (button("Back to now", Look::plain, px(108))) run.look_at(kForever);
    text(!run.can_rewind() ? "This controller cannot be started again"
         : later > 0       ? "Going on drops " + bench::counted(later, "later change")
                           : "Looking back; change anything to go on",
         colour::kCaution, Font::small);
    if (go) app.attempt("The run cannot do that", [&] { run.play(); });
}

}  // namespace

float transport_height() {
    return px(62);
}

void draw_transport(App& app, double expected_s) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(10, 8));
    begin_card("transport", {0, transport_height()}, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    const float top = ImGui::GetCursorPosY();
    ImGui::BeginGroup();
    ImGui::SetCursorPosY(top + px(3));
    draw_transport_buttons(app);
    draw_run_clock(*app.run);
    ImGui::EndGroup();
    ImGui::SameLine();
    draw_timeline(app, expected_s, {ImGui::GetContentRegionAvail().x - px(kSpeedsWidth + 18), px(47)});
    ImGui::SameLine(0, px(18));
    ImGui::BeginGroup();
    if (app.run->looking_back()) {
        draw_way_back(app);
    } else {
        draw_speeds(app);
    }
    ImGui::EndGroup();
    end_card();
}

}  // namespace stackbench::console
