// What is done at the stack and the sample case: the probe, the plug, the ice and the filter.
#include <algorithm>
#include <cmath>

#include "bench/console/training/panels.hpp"

namespace stackbench::console::training {
namespace {

constexpr double kVisibleWater_kg = 2e-4;

std::size_t probe_point(const Exercise& exercise) {
    return static_cast<std::size_t>(std::fmax(exercise.position("probe_point"), 0));
}

/// The first that still lacks some of its time, other than the one that the probe is at; 0 if there is none.
std::size_t next_point(const Exercise& exercise) {
    const std::vector<bench::TraversePoint>& points = exercise.scenario().plan.points;
    for (std::size_t point = probe_point(exercise) + 1; point <= points.size(); ++point) {
        if (exercise.sampled_s(point) < 0.9 * points[point - 1].dwell_s) return point;
    }
    return 0;
}

void draw_cross_section(Classroom& room, float size) {
    const Exercise& exercise = *room.exercise;
    const std::vector<bench::TraversePoint>& points = exercise.scenario().plan.points;
    const ImVec2 corner = ImGui::GetCursorScreenPos(), centre = corner + ImVec2(size, size) * 0.5F;
    const float radius = size / 2 - px(9);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const float rounding = exercise.scenario().settings.given("stack.width") ? 0 : radius;
    canvas.AddRectFilled(centre - ImVec2(radius, radius), centre + ImVec2(radius, radius), colour::kWell, rounding);
    canvas.AddRect(centre - ImVec2(radius, radius), centre + ImVec2(radius, radius), colour::kMetal, rounding, 0,
                   px(2));
    const auto place = [&](const bench::TraversePoint& point) {
        return centre + ImVec2(static_cast<float>(point.x), static_cast<float>(-point.y)) * (radius - px(3));
    };
    const std::size_t at = probe_point(exercise);
    if (at > 0) {  // the probe comes in along its port's line of points
        const auto same_port = [&](const bench::TraversePoint& point) { return point.port == points[at - 1].port; };
        const ImVec2 first = place(*std::find_if(points.begin(), points.end(), same_port));
        const ImVec2 along = first - place(*std::find_if(points.rbegin(), points.rend(), same_port));
        const float span = std::hypot(along.x, along.y);
        if (span > 0) canvas.AddLine(first + along * (px(20) / span), place(points[at - 1]), colour::kMetal, px(4));
    }
    const float dot = px(points.size() > 16 ? 3.5F : 5.5F);
    ImGui::BeginGroup();
    ImGui::Dummy({size, size});
    for (std::size_t point = 1; point <= points.size(); ++point) {
        const bench::TraversePoint& spot = points[point - 1];
        ImGui::SetCursorScreenPos(place(spot) - ImVec2(dot, dot) * 1.3F);
        if (ImGui::InvisibleButton(spot.label.c_str(), ImVec2(dot, dot) * 2.6F))
            room.set("probe_point", static_cast<double>(point));
        mark("point " + spot.label);
        hint(spot.label + ": sampled for " + minutes_text(exercise.sampled_s(point)));
        if (points.size() <= 8) {
            const ImVec2 beside = std::abs(spot.x) > std::abs(spot.y) ? px(0, 14) : px(17, 0);
            draw_text(place(spot) + beside, spot.label, colour::kQuiet, Font::small, {0.5F, 0.5F});
        }
        const bool done = exercise.sampled_s(point) >= 0.9 * spot.dwell_s;
        canvas.AddCircleFilled(place(spot), ImGui::IsItemHovered() ? dot * 1.3F : dot,
                               point == at ? colour::kAccent
                               : done      ? colour::kGood
                                           : colour::kQuiet);
    }
    ImGui::EndGroup();
}

void draw_probe(Classroom& room, UnitSystem units, float width) {
    const Exercise& exercise = *room.exercise;
    const std::vector<bench::TraversePoint>& points = exercise.scenario().plan.points;
    const std::size_t at = probe_point(exercise), next = next_point(exercise);
    const bool own = exercise.station().control("probe_point") != nullptr;
    begin_column();
    heading(at == 0 ? "The probe is out" : "Probe at " + points[at - 1].label);
    publish("probe", at == 0 ? "out" : points[at - 1].label);
    if (at > 0) {
        const double spent_s = exercise.sampled_s(at), planned_s = points[at - 1].dwell_s;
        ImGui::SameLine();
        text(readout(points[at - 1].from_wall_m, Quantity::length, units) + " from the wall", colour::kQuiet);
        text(minutes_text(spent_s) + " of " + minutes_text(planned_s),
             spent_s >= planned_s ? colour::kCaution : colour::kText, Font::large);
        level_bar(static_cast<float>(spent_s / planned_s), spent_s >= planned_s ? colour::kCaution : colour::kAccent,
                  width);
    } else {
        text(minutes_text(exercise.sampled_s()) + " sampled", colour::kQuiet, Font::large);
        level_bar(static_cast<float>(exercise.sampled_s() / (points[0].dwell_s * static_cast<double>(points.size()))),
                  colour::kQuiet, width);
    }
    const float half = (width - ImGui::GetStyle().ItemSpacing.x) / 2;
    if (button((next == 0 ? "Move on" : "Move to " + points[next - 1].label) + "##next point", Look::plain, half,
               own && next > 0)) {
        room.set("probe_point", static_cast<double>(next));
    }
    ImGui::SameLine();
    if (button("Draw out", Look::plain, half, own && at > 0)) room.set("probe_point", 0);
    if (own) {
        ImGui::Checkbox("Stop the clock when time is up", &room.stop_when_due);
        mark("stop when due");
    } else {
        text("The crew moves the probe.", colour::kQuiet);
    }
    ImGui::EndGroup();
}

void draw_sample_case(Classroom& room) {
    Exercise& exercise = *room.exercise;
    const float width = ImGui::GetContentRegionAvail().x, half = (width - ImGui::GetStyle().ItemSpacing.x) / 2;
    const auto own = [&](const char* name) { return exercise.station().control(name) != nullptr; };
    const auto on = [&](const char* name) { return exercise.position(name) > 0; };
    begin_column();
    heading("Sample case");
    const bool wet = exercise.signal("truth.filter_water") > kVisibleWater_kg;
    publish("filter holder", wet ? "wet" : "dry");
    if (wet) {
        ImGui::SameLine();
        text("Water in the filter holder", colour::kBad, Font::strong);
    }
    if (on("plug") ? button("Ease the plug out", Look::primary, half, own("plug"))
                   : button("Plug the nozzle", Look::plain, half, own("plug"))) {
        room.attempt([&] { on("plug") ? exercise.ease_out("plug") : exercise.set("plug", 1); });
    }
    ImGui::SameLine();
    if (button(on("pitot_test") ? "Release pitot lines" : "Pressurise pitot lines",
               on("pitot_test") ? Look::primary : Look::plain, half, own("pitot_test"))) {
        room.set("pitot_test", on("pitot_test") ? 0 : 1);
    }
    if (button("Add ice", Look::plain, half, own("ice_refills"))) room.set("ice_refills", 1);
    ImGui::SameLine();
    if (button(on("salt") ? "The ice is salted" : "Salt the ice", Look::plain, half, own("salt") && !on("salt")))
        room.set("salt", 1);
    if (button("Change the filter", Look::plain, half, own("filter_changes"))) room.set("filter_changes", 1);
    if (!std::isnan(exercise.signal("filter_changes"))) {
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        text("Filter " + std::to_string(std::lround(exercise.signal("filter_changes")) + 1) + " is fitted",
             colour::kQuiet);
    }
    const double ice = exercise.signal("truth.ice") / exercise.scenario().settings.number_or("train.ice", kNone);
    if (!std::isnan(ice)) {
        text("Ice", colour::kQuiet);
        ImGui::SameLine();
        level_bar(static_cast<float>(ice), colour::kWater, ImGui::GetContentRegionAvail().x);
    }
    ImGui::EndGroup();
}

}  // namespace

void draw_train_controls(Classroom& room, UnitSystem units) {
    const ImVec2 space = ImGui::GetContentRegionAvail();
    const float size = std::min(space.y, px(190));
    draw_cross_section(room, size);
    const float column = (space.x - size) * 0.43F - px(20);
    ImGui::SameLine(0, px(14));
    draw_probe(room, units, column);
    ImGui::SameLine(ImGui::GetStyle().WindowPadding.x + size + column + px(40));
    draw_sample_case(room);
}

}  // namespace stackbench::console::training
