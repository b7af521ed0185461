#include "bench/console/panels/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bench/console/panels/plot.hpp"
#include "bench/console/panels/timeline.hpp"
#include "bench/console/widgets.hpp"
#include "bench/input/text.hpp"

namespace stackbench::console {
namespace {

constexpr double kFollowedSpans_s[] = {120, 900, 0};
constexpr float kScaleWidth = 44, kAxisHeight = 15, kLegendHeight = 22, kLeastStrip = 74, kUsualStrip = 112;
constexpr std::size_t kMostPens = 4;

bool legend_button(const std::string& name, const char* sign, const char* help) {
    const ImVec2 at = ImGui::GetCursorScreenPos(), size = px(20, kLegendHeight - 2);
    const bool pressed = ImGui::InvisibleButton(name.c_str(), size);
    mark(name);
    hint(help);
    draw_text(at + size * 0.5F, sign, ImGui::IsItemHovered() ? colour::kText : colour::kQuiet, Font::body,
              {0.5F, 0.5F});
    return pressed;
}

void draw_time_axis(const PlotFrame& frame, float y, double cursor_s) {
    const double step_s = frame.step_s();
    const float cursor_x = std::clamp(frame.x(cursor_s), frame.from.x, frame.to.x - px(24));
    for (auto i = static_cast<long>(std::ceil(frame.window.from_s / step_s));
         frame.x(static_cast<double>(i) * step_s) < frame.to.x - px(18); ++i) {
        const double time_s = static_cast<double>(i) * step_s;
        if (std::abs(frame.x(time_s) - cursor_x) < px(52)) continue;
        draw_text({frame.x(time_s), y}, axis_time_text(time_s, step_s), colour::kQuiet, Font::small, {0.5F, 0});
    }
    if (!std::isnan(cursor_s))
        draw_text({cursor_x, y}, bench::clock_text(cursor_s), colour::kText, Font::small, {0.5F, 0});
}

}  // namespace

void ChartsPanel::draw_head() {
    ImGui::AlignTextToFramePadding();
    heading("Charts");
    hint(
        "Turn the wheel to zoom, and drag to pan. Green bands are limits, purple marks are events and red ones "
        "alarms.");
    ImGui::SameLine(0, px(14));
    if (button("Add chart", Look::flat)) {
        pick_ = true;
        picking_for_ = strips_.size();
    }
    align_right(text_width("2 min15 minWhole run") + px(52));
    int span = static_cast<int>(
        std::find(std::begin(kFollowedSpans_s), std::end(kFollowedSpans_s), window_.followed_s()) - kFollowedSpans_s);
    if (segmented({"2 min", "15 min", "Whole run"}, span)) window_.follow(kFollowedSpans_s[span]);
}

void ChartsPanel::draw_legend(const App& app, std::size_t number) {
    const LiveRun& run = *app.run;
    Strip& strip = strips_[number];
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float right = corner.x + ImGui::GetContentRegionAvail().x - px(42);
    const auto value = [&](int column) {
        const sim::Record& record = run.record();
        if (std::isnan(cursor_s_)) return run.value(record.channels()[static_cast<std::size_t>(column)].name);
        const auto row = static_cast<std::size_t>(std::lround(cursor_s_ / record.interval_s()));
        return row < record.rows() ? record.at(row, column) : kNone;
    };
    ImVec2 at = corner + px(kScaleWidth, kLegendHeight / 2 - 1);
    const auto write = [&](const std::string& words, ImU32 ink, Font face, float gap) {
        if (at.x < right - px(12)) draw_text(at, fitted(words, right - at.x, face), ink, face, {0, 0.5F});
        at.x += text_width(words, face) + px(gap);
    };
    for (std::size_t i = 0; i < strip.size(); ++i) {
        const Pen& pen = strip[i];
        const std::string shown = readout(value(pen.reading >= 0 ? pen.reading : pen.truth), pen.quantity, app.units);
        const Font face = strip.size() > 1 ? Font::small : Font::body;
        write(title_of(pen.name) + (pen.reading < 0 ? ", true" : ""), colour::kQuiet, face, 7);
        write(shown, pen_ink(i), Font::strong, 7);
        if (pen.reading >= 0 && pen.truth >= 0 && strip.size() < 3) {
            write("true " + readout_number(value(pen.truth), pen.quantity, app.units), truth_ink(i), Font::small, 7);
        }
        at.x += px(10);
        publish("legend " + pen.name, shown);
    }
    ImGui::SetCursorScreenPos({right + px(2), corner.y});
    if (strip.size() < kMostPens &&
        legend_button(fmt::format("Add to chart {}", number + 1), "+", "Add a signal to this chart")) {
        pick_ = true;
        picking_for_ = number;
    }
    ImGui::SetCursorScreenPos({right + px(22), corner.y});
    const char* help = strip.size() > 1 ? "Remove the last signal" : "Remove this chart";
    if (legend_button(fmt::format("Remove from chart {}", number + 1), "×", help)) strip.pop_back();
}

void ChartsPanel::handle_pointer(const PlotFrame& frame) {
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered() && io.MouseWheel != 0)
        window_.zoom(std::pow(0.75, io.MouseWheel), frame.time_s(io.MousePos.x));
    if (ImGui::IsItemActive()) window_.pan(frame.time_s(0) - frame.time_s(io.MouseDelta.x));
}

void ChartsPanel::draw_picker(const App& app) {
    if (std::exchange(pick_, false)) {
        ImGui::OpenPopup("signals");
        pens_ = pens_of(*app.run);
        search_.clear();
    }
    ImGui::SetNextWindowSize(px(380, 380));
    if (!ImGui::BeginPopup("signals")) return;
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    bool first = text_field("Search signals", search_, "Search signals");
    ImGui::BeginChild("list");
    const Strip* strip = picking_for_ < strips_.size() ? &strips_[picking_for_] : nullptr;
    const Pen* picked = nullptr;
    for (const Pen& pen : pens_) {
        const auto same = [&](const Pen& other) { return other.name == pen.name && other.reading == pen.reading; };
        if (strip != nullptr &&
            (pen.quantity != strip->at(0).quantity || std::any_of(strip->begin(), strip->end(), same)))
            continue;
        const std::string title = title_of(pen.name);
        if (bench::lower(title + " " + pen.name).find(bench::lower(search_)) == std::string::npos) continue;
        const std::string name = pen.reading < 0 ? "truth." + pen.name : pen.name;
        if (list_line("signal " + name, title, false, name) || std::exchange(first, false)) picked = &pen;
    }
    ImGui::EndChild();
    if (picked != nullptr) {
        if (strip == nullptr) strips_.insert(strips_.begin(), Strip{});
        strips_[strip == nullptr ? 0 : picking_for_].push_back(*picked);
    }
    if (picked != nullptr || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void ChartsPanel::draw(App& app, const Checks& checks) {
    const LiveRun& run = *app.run;
    draw_head();
    const float room = std::max(ImGui::GetContentRegionAvail().y - px(kAxisHeight - 2), px(40));
    if (!std::exchange(stocked_, true))
        strips_ = first_strips(run, static_cast<std::size_t>(std::max(room / px(kUsualStrip), 2.0F)));
    window_.track(run.shown_s(), run.time_s());
    publish("charts span", fmt::format("{:.0f}", window_.to_s - window_.from_s));

    ImGui::BeginChild("strips", {0, room}, false, ImGuiWindowFlags_NoScrollWithMouse);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = std::max(ImGui::GetContentRegionAvail().x, px(kScaleWidth + 40));
    const float height =
        std::floor(std::max(room / static_cast<float>(std::max<std::size_t>(strips_.size(), 1)), px(kLeastStrip)));
    PlotFrame frame{{corner.x + px(kScaleWidth), 0}, {corner.x + width, 0}, window_};
    double pointed_s = kNone;
    for (std::size_t i = 0; i < strips_.size(); ++i) {
        const float top = corner.y + height * static_cast<float>(i);
        frame.from.y = top + px(kLegendHeight);
        frame.to.y = top + height - px(2);
        ImGui::SetCursorScreenPos(frame.from);
        ImGui::InvisibleButton(fmt::format("plot {}", i).c_str(), frame.to - frame.from);
        mark(fmt::format("chart {}", i + 1), strips_[i].at(0).name);
        handle_pointer(frame);
        if (ImGui::IsItemHovered()) pointed_s = std::max(frame.time_s(ImGui::GetMousePos().x), 0.0);
        if (ImGui::IsItemVisible()) {
            std::vector<Zone> zones;
            for (const Pen& pen : strips_[i]) {
                for (Zone& zone : checks.zones(pen.name, run.timeline())) zones.push_back(std::move(zone));
            }
            frame.scale = scale_of(strips_[i], zones, window_, run, envelopes_);
            draw_plot(run, frame, strips_[i], zones, envelopes_, app.units, i == 0);
        }
        if (cursor_s_ >= window_.from_s) {
            const float x = std::round(frame.x(cursor_s_));
            ImGui::GetWindowDrawList()->AddRectFilled({x, frame.from.y}, {x + 1, frame.to.y},
                                                      faded(colour::kText, 0.7F));
        }
        ImGui::SetCursorScreenPos({corner.x, top});
        draw_legend(app, i);
    }
    cursor_s_ = pointed_s;
    strips_.erase(std::remove_if(strips_.begin(), strips_.end(), [](const Strip& strip) { return strip.empty(); }),
                  strips_.end());
    ImGui::EndChild();
    draw_time_axis(frame, ImGui::GetItemRectMax().y + px(1), cursor_s_);
    draw_picker(app);
}

}  // namespace stackbench::console
