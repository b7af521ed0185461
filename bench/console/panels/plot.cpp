#include "bench/console/panels/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/widgets.hpp"

namespace stackbench::console {
namespace {

void plot_rule(ImVec2 from, ImVec2 to, ImU32 ink) {
    ImGui::GetWindowDrawList()->AddRectFilled({std::round(from.x), std::round(from.y)},
                                              {std::round(to.x) + 1, std::round(to.y) + 1}, ink);
}

void draw_plot_grid(const PlotFrame& frame, Quantity quantity, UnitSystem units) {
    const SignalUnit unit = bench::display_unit(quantity, units);
    const double low = unit.from_si(frame.scale.low), high = unit.from_si(frame.scale.high);
    const double step = round_step((high - low) * px(19) / (frame.to.y - frame.from.y));
    const int decimals = std::clamp(static_cast<int>(-std::floor(std::log10(step) + 1e-9)), 0, 9);
    const double first = std::ceil(low / step);
    for (int i = 0; i < 100 && (first + i) * step <= high; ++i) {
        const double value = (first + i) * step + 0.0;
        const float y = frame.y(unit.to_si(value));
        plot_rule({frame.from.x, y}, {frame.to.x - 1, y}, faded(colour::kText, 0.06F));
        draw_text({frame.from.x - px(6), std::clamp(y, frame.from.y + px(5), frame.to.y - px(5))},
                  fmt::format("{:.{}f}", value, decimals), colour::kQuiet, Font::small, {1, 0.5F});
    }
    const double step_s = frame.step_s();
    for (auto i = static_cast<long>(frame.window.from_s / step_s) + 1;
         static_cast<double>(i) * step_s < frame.window.to_s; ++i) {
        const float x = frame.x(static_cast<double>(i) * step_s);
        plot_rule({x, frame.from.y}, {x, frame.to.y - 1}, faded(colour::kText, 0.04F));
    }
}

void draw_plot_zones(const PlotFrame& frame, const std::vector<Zone>& zones, double end_s) {
    for (const Zone& zone : zones) {
        const ImU32 ink = zone.forbidden ? colour::kBad : colour::kGood;
        const float top = frame.y(zone.band.high), foot = frame.y(zone.band.low);
        for (const bench::Span& span : zone.windows) {
            const float left = frame.x(span.from_s), right = frame.x(std::min(span.to_s, end_s));
            if (right <= left) continue;
            ImGui::GetWindowDrawList()->AddRectFilled({left, top}, {right, foot}, faded(ink, 0.09F));
            for (const float y : {top, foot}) plot_rule({left, y}, {right, y}, faded(ink, 0.55F));
        }
    }
}

void draw_plot_marks(const PlotFrame& frame, const bench::Timeline& timeline, bool labels) {
    const auto draw_spans = [&](const std::vector<bench::Span>& spans, ImU32 ink, bool alarms) {
        float last_x = -1, free_x = 0;
        for (const bench::Span& span : spans) {
            const float x = std::round(frame.x(span.from_s));
            if (x == last_x) continue;
            last_x = x;
            if (alarms)
                plot_rule({x, frame.to.y - px(3)}, {frame.x(std::min(span.to_s, timeline.end_s)), frame.to.y}, ink);
            if (x < frame.from.x || x > frame.to.x) continue;
            plot_rule({x, frame.from.y}, {x, frame.to.y}, faded(ink, 0.7F));
            const std::string words =
                fitted(alarms || span.name[0] != '#' ? span.name : typeset(span.label), px(200), Font::small);
            const float width = text_width(words, Font::small) + px(6),
                        left = x + width < frame.to.x ? x + 1 : x - width;
            if (!labels || left < free_x) continue;
            const float y = alarms ? frame.to.y - px(19) : frame.from.y;
            ImGui::GetWindowDrawList()->AddRectFilled({left, y}, {left + width, y + px(16)},
                                                      faded(colour::kWell, 0.8F));
            draw_text({left + px(3), y + px(1)}, words, ink, Font::small);
            free_x = left + width;
        }
    };
    draw_spans(timeline.events, colour::kEvent, false);
    draw_spans(timeline.alarms, colour::kBad, true);
}

/// Where rows outnumber pixels, each two pixels show the middle of their rows as a line and their spread as a bar.
void draw_plot_trace(const PlotFrame& frame, const Envelope& envelope, double interval_s, ImU32 ink, float weight) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const double rows = (frame.window.to_s - frame.window.from_s) / interval_s;
    const auto stride = static_cast<std::size_t>(std::max(std::ceil(rows * px(2) / (frame.to.x - frame.from.x)), 1.0));
    const std::size_t first = static_cast<std::size_t>(frame.window.from_s / interval_s) / stride * stride;
    const std::size_t end =
        std::min(static_cast<std::size_t>(frame.window.to_s / interval_s) + 2 * stride, envelope.rows());
    const float pixels = std::max(std::round(px(weight)), 1.0F);  // a whole number takes a third of the triangles
    std::vector<ImVec2> line;
    const auto finish = [&] {
        if (line.size() > 1) canvas.AddPolyline(line.data(), static_cast<int>(line.size()), ink, 0, pixels);
        line.clear();
    };
    for (std::size_t row = first; row < end; row += stride) {
        const Extent extent = envelope.over(row, row + stride);
        if (extent.empty()) {
            finish();
            continue;
        }
        const float left = frame.x(static_cast<double>(row) * interval_s);
        const float right = frame.x(static_cast<double>(std::min(row + stride, envelope.rows()) - 1) * interval_s);
        const float top = frame.y(extent.high), foot = frame.y(extent.low), middle = (left + right) / 2;
        if (foot - top > px(2)) canvas.AddRectFilled({middle - px(1), top}, {middle + px(1), foot}, faded(ink, 0.38F));
        const ImVec2 point{middle, (top + foot) / 2};
        const bool level =
            line.size() > 1 && std::abs(line[line.size() - 2].y - point.y) + std::abs(line.back().y - point.y) < 0.1F;
        if (level) line.pop_back();
        line.push_back(point);
    }
    finish();
}

}  // namespace

// Both stop a little outside the frame, so that no line is longer than it need be.
float PlotFrame::x(double time_s) const {
    return from.x + (to.x - from.x) * static_cast<float>(std::clamp(
                                          (time_s - window.from_s) / (window.to_s - window.from_s), -0.2, 1.2));
}

float PlotFrame::y(double si) const {
    return to.y -
           (to.y - from.y) * static_cast<float>(std::clamp((si - scale.low) / (scale.high - scale.low), -0.1, 1.1));
}

double PlotFrame::time_s(float x) const {
    return window.from_s + (window.to_s - window.from_s) * (x - from.x) / (to.x - from.x);
}

double PlotFrame::step_s() const {
    return round_time_step((window.to_s - window.from_s) * px(66) / (to.x - from.x));
}

ImU32 pen_ink(std::size_t number) {
    constexpr ImU32 kInks[] = {colour::kAccent, IM_COL32(238, 170, 96, 255), IM_COL32(150, 210, 120, 255),
                               IM_COL32(232, 140, 190, 255)};
    return kInks[number % std::size(kInks)];
}

ImU32 truth_ink(std::size_t number) {
    return blend(pen_ink(number), IM_COL32_WHITE, 0.8F);
}

void draw_plot(const LiveRun& run, const PlotFrame& frame, const Strip& strip, const std::vector<Zone>& zones,
               Envelopes& envelopes, UnitSystem units, bool labels) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (const bench::Span& phase : run.timeline().stretches("sampling")) {
        const float left = std::max(frame.x(phase.from_s), frame.from.x);
        const float right = std::min(frame.x(std::min(phase.to_s, run.time_s())), frame.to.x);
        if (left < right) canvas.AddRectFilled({left, frame.from.y}, {right, frame.to.y}, colour::kWell);
    }
    canvas.AddRect(frame.from, frame.to, faded(colour::kLine, 0.6F));
    draw_plot_grid(frame, strip.at(0).quantity, units);
    canvas.PushClipRect(frame.from, frame.to, true);
    draw_plot_zones(frame, zones, run.time_s());
    const double interval_s = run.record().interval_s();
    for (std::size_t i = 0; i < strip.size(); ++i) {
        const Pen& pen = strip[i];
        const bool pair = pen.reading >= 0 && pen.truth >= 0;
        if (pair)
            draw_plot_trace(frame, envelopes.of(run, pen.truth), interval_s, blend(colour::kWell, truth_ink(i), 0.4F),
                            3);
        draw_plot_trace(frame, envelopes.of(run, pen.reading >= 0 ? pen.reading : pen.truth), interval_s, pen_ink(i),
                        1);
    }
    draw_plot_marks(frame, run.timeline(), labels);
    if (run.looking_back()) {
        const float x = frame.x(run.shown_s());
        canvas.AddRectFilled({x, frame.from.y}, frame.to, faded(colour::kCard, 0.55F));
        plot_rule({x, frame.from.y}, {x, frame.to.y}, colour::kCaution);
    }
    canvas.PopClipRect();
}

}  // namespace stackbench::console
