#include "bench/console/panels/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/model/strips.hpp"
#include "bench/console/widgets.hpp"

namespace stackbench::console {
namespace {

struct TimelineScale {
    ImVec2 at;
    float width;
    double length_s;

    float x(double time_s) const { return at.x + width * static_cast<float>(std::clamp(time_s / length_s, 0.0, 1.0)); }
    double time_s(float x) const { return length_s * std::clamp((x - at.x) / width, 0.0F, 1.0F); }
    ImVec2 point(double time_s, float y) const { return {std::round(x(time_s)), at.y + px(y)}; }
};

void draw_timeline_bar(const bench::Timeline& timeline, const TimelineScale& scale) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(scale.point(0, 8), scale.point(kForever, 26), colour::kWell, px(2));
    for (const bench::Span& phase : timeline.phases) {
        const ImVec2 from = scale.point(phase.from_s, 8),
                     to = scale.point(std::min(phase.to_s, timeline.end_s), 26) - ImVec2(1, 0);
        const bool sampling = phase.name == "sampling";
        if (to.x > from.x)
            canvas.AddRectFilled(from, to, sampling ? blend(colour::kCard, colour::kAccent, 0.36F) : colour::kLine);
        const std::string title = title_of(phase.name);
        if (text_width(title, Font::small) + px(8) > to.x - from.x) continue;
        draw_text((from + to) * 0.5F, title, sampling ? colour::kText : colour::kQuiet, Font::small, {0.5F, 0.5F});
    }
    float last_x = -1;
    for (const bench::Span& event : timeline.events) {
        const ImVec2 tip = scale.point(event.from_s, 8);
        if (tip.x != last_x) canvas.AddTriangleFilled(tip, tip + px(-4, -7), tip + px(4, -7), colour::kEvent);
        last_x = tip.x;
    }
    for (const bench::Span& alarm : timeline.alarms) {
        canvas.AddRectFilled(scale.point(alarm.from_s, 23),
                             scale.point(std::min(alarm.to_s, timeline.end_s), 27) + px(2, 0), colour::kBad);
    }
    const double step_s = round_time_step(scale.length_s * px(70) / scale.width);
    for (int i = 0; scale.x(i * step_s) < scale.at.x + scale.width - px(20); ++i) {
        canvas.AddRectFilled(scale.point(i * step_s, 27), scale.point(i * step_s, 31) + ImVec2(1, 0), colour::kLine);
        draw_text(scale.point(i * step_s, 32), axis_time_text(i * step_s, step_s), colour::kQuiet, Font::small,
                  {i == 0 ? 0 : 0.5F, 0});
    }
}

void draw_timeline_tip(const LiveRun& run, const TimelineScale& scale, double time_s) {
    const bench::Timeline& timeline = run.timeline();
    const double near_s = scale.length_s * px(5) / scale.width;
    int lines = 0;
    ImGui::BeginTooltip();
    text(time_s <= run.time_s() ? timeline.when(time_s) : "Skip ahead to " + bench::clock_text(time_s));
    for (const bench::Span& event : timeline.events) {
        if (std::abs(event.from_s - time_s) < near_s && ++lines < 8) text(typeset(event.label), colour::kEvent);
    }
    for (const bench::Span& alarm : timeline.alarms) {
        const bool there = time_s > alarm.from_s - near_s && time_s < std::min(alarm.to_s, timeline.end_s) + near_s;
        if (there && ++lines < 12) text("Alarm: " + alarm.name, colour::kBad);
    }
    ImGui::EndTooltip();
}

}  // namespace

std::string axis_time_text(double time_s, double step_s) {
    const long minutes = std::lround(time_s / 60);
    if (step_s < 60) return bench::clock_text(time_s);
    return step_s < 1800 ? fmt::format("{} min", minutes) : fmt::format("{}:{:02} h", minutes / 60, minutes % 60);
}

void draw_timeline(App& app, double expected_s, ImVec2 size) {
    LiveRun& run = *app.run;
    const bool whole = run.result() != nullptr && run.result()->completed();
    const TimelineScale scale{ImGui::GetCursorScreenPos(), std::max(size.x, 1.0F),
                              std::max({whole ? 0 : expected_s, run.time_s(), 1.0})};
    ImGui::InvisibleButton("timeline", {scale.width, size.y});
    mark("Timeline", fmt::format("{:.4f}", expected_s > 0 ? scale.width / scale.length_s : 0));  // pixels a second
    publish("timeline middle", fmt::format("{:.1f}", scale.length_s / 2));
    const double pointed_s = scale.time_s(ImGui::GetMousePos().x);
    const bool pointed = ImGui::IsItemHovered() || ImGui::IsItemActive();
    app.attempt("The run cannot do that", [&] {
        if (ImGui::IsItemActive()) run.look_at(pointed_s);
        if (ImGui::IsItemDeactivated() && !run.looking_back() && run.can_pause() && pointed_s > run.time_s())
            run.run_to(std::floor(pointed_s));
    });

    draw_timeline_bar(run.timeline(), scale);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    if (run.looking_back())
        canvas.AddRectFilled(scale.point(run.shown_s(), 0), scale.point(run.time_s(), 27), faded(colour::kCard, 0.55F));
    const ImU32 ink = run.looking_back() ? colour::kCaution : colour::kText;
    canvas.AddRectFilled(scale.point(run.shown_s(), 3) - px(2, 0), scale.point(run.shown_s(), 31) + px(2, 0), ink,
                         px(2));
    if (pointed) draw_timeline_tip(run, scale, pointed_s);
}

}  // namespace stackbench::console
