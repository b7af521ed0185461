#include "bench/console/panels/symbols.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <map>

namespace stackbench::console {
namespace {

constexpr ImU32 kHeatInk = IM_COL32(245, 140, 70, 255), kPaperInk = IM_COL32(240, 240, 232, 255);
constexpr ImU32 kSootInk = IM_COL32(74, 54, 38, 255), kIceInk = IM_COL32(206, 234, 250, 255);
constexpr ImU32 kFreshGelInk = IM_COL32(62, 108, 226, 255), kSpentGelInk = IM_COL32(240, 160, 190, 255);
constexpr float kFullTurn = 6.2831853F;

/// Draws in the symbol's own measures.
struct Stencil {
    ImDrawList& canvas;
    ImVec2 origin;
    float unit;

    ImVec2 at(float x, float y) const { return origin + ImVec2(x, y) * unit; }
    void line(float x0, float y0, float x1, float y1, ImU32 ink = colour::kMetal, float weight = 1.5F) const {
        const ImVec2 ends[] = {at(x0, y0), at(x1, y1)};
        canvas.AddPolyline(ends, 2, ink, 0, weight * unit);
    }
    void slab(float x0, float y0, float x1, float y1, ImU32 ink, float round = 0) const {
        if (y1 > y0) canvas.AddRectFilled(at(x0, y0), at(x1, y1), ink, round * unit);
    }
    void frame(float x0, float y0, float x1, float y1, float round, ImU32 ink = colour::kMetal) const {
        canvas.AddRect(at(x0, y0), at(x1, y1), ink, round * unit, 0, 1.5F * unit);
    }
    void box(float x0, float y0, float x1, float y1, float round, ImU32 ground = colour::kWell) const {
        slab(x0, y0, x1, y1, ground, round);
        frame(x0, y0, x1, y1, round);
    }
    void disc(float x, float y, float radius, ImU32 ground) const {
        canvas.AddCircleFilled(at(x, y), radius * unit, ground, 28);
        canvas.AddCircle(at(x, y), radius * unit, colour::kMetal, 28, 1.5F * unit);
    }
    /// Convex, and clockwise.
    void shape(std::initializer_list<ImVec2> corners, ImU32 ground, ImU32 edge = colour::kMetal) const {
        std::vector<ImVec2> points;
        for (const ImVec2& corner : corners) points.push_back(at(corner.x, corner.y));
        canvas.AddConvexPolyFilled(points.data(), static_cast<int>(points.size()), ground);
        if (edge != 0)
            canvas.AddPolyline(points.data(), static_cast<int>(points.size()), edge, ImDrawFlags_Closed, 1.5F * unit);
    }
};

ImU32 heater_ink(const PartState& state) {
    return blend(blend(colour::kLine, kHeatInk, 0.25F), kHeatInk, std::sqrt(state.heat));
}

ImU32 drive_ink(const PartState& state) {
    return blend(colour::kWell, colour::kAccent, 0.8F * std::sqrt(state.drive));
}

void nozzle_symbol(const Stencil& s, const PartState& state) {
    s.shape({{-16, -2.5F}, {4, -7}, {14, -7}, {14, 7}, {4, 7}, {-16, 2.5F}}, colour::kRaised);
    s.line(4, -7, 4, 7);
    if (state.plugged) s.slab(-22, -6, -13, 6, colour::kCaution, 2);
}

void tube_symbol(const Stencil& s, const PartState& state) {
    s.box(-26, -5, 26, 5, 4, colour::kRaised);
    for (int i = 0; i < 6 && state.heated; ++i) {
        const float x = -19 + 7 * static_cast<float>(i);
        s.line(x, 9, x + 4, -9, heater_ink(state), 2);
    }
}

void filter_symbol(const Stencil& s, const PartState& state) {
    if (state.heated) {
        s.slab(-25, -23, 25, 23, faded(kHeatInk, 0.04F + 0.14F * state.heat), 5);
        s.frame(-25, -23, 25, 23, 5, heater_ink(state));
    }
    s.shape({{-18, -3}, {-5, -17}, {5, -17}, {18, -3}, {18, 3}, {5, 17}, {-5, 17}, {-18, 3}}, colour::kWell);
    s.slab(-1, -15, 3, 15, state.wet ? colour::kWater : blend(kPaperInk, kSootInk, 0.5F * state.fill));
    s.slab(-1 - 7 * state.fill, -13, -1, 13, blend(IM_COL32(190, 160, 120, 255), kSootInk, 0.6F * state.fill));
}

void impingers_symbol(const Stencil& s, const PartState& state) {
    s.slab(-31, -1, 31, 25, blend(colour::kCard, colour::kWater, 0.22F), 3);
    for (int i = 0; i < 12 && static_cast<float>(i) + 0.25F < 12 * state.ice; ++i) {
        const int layer = i / 4;
        const float x = -29.5F + 18.3F * static_cast<float>(i % 4), y = 2 + 7 * static_cast<float>(layer);
        s.slab(x, y, x + 4.2F, y + 4.6F, kIceInk, 1);
    }
    for (int i = 0; i < 3; ++i) {
        const float x = -18.3F + 18.3F * static_cast<float>(i);
        const float level = std::clamp(i < 2 ? 1.3F * state.fill : 2.6F * state.fill - 2, 0.0F, 1.0F);
        s.slab(x - 5.5F, -19, x + 5.5F, 22, colour::kWell, 4);
        s.slab(x - 5, 21 - 34 * level, x + 5, 21, colour::kWater, 3);
        s.frame(x - 5.5F, -19, x + 5.5F, 22, 4);
        s.line(x, -23, x, 16, colour::kMetal, 1);
        if (i < 2) s.line(x, -23, x + 18.3F, -23, colour::kMetal, 1);
    }
}

void dryer_symbol(const Stencil& s, const PartState& state) {
    s.box(-12, -21, 12, 22, 5);
    for (int row = 0; row < 6; ++row) {
        const float spent = std::clamp(6 * state.fill - static_cast<float>(row), 0.0F, 1.0F);
        for (int i = 0; i < 3; ++i) {
            const ImVec2 bead = s.at(-6 + 6 * static_cast<float>(i), 16 - 6 * static_cast<float>(row));
            s.canvas.AddCircleFilled(bead, 2.7F * s.unit, blend(kFreshGelInk, kSpentGelInk, spent), 8);
        }
    }
}

void valve_symbol(const Stencil& s, const PartState& state) {
    s.shape({{-15, -10}, {0, 0}, {-15, 10}}, drive_ink(state));
    s.shape({{0, 0}, {15, -10}, {15, 10}}, drive_ink(state));
    s.line(0, 0, 0, -16);
    s.line(-7, -16, 7, -16, colour::kMetal, 2.5F);
}

void pump_symbol(const Stencil& s, const PartState& state) {
    s.shape({{-9, 10}, {9, 10}, {15, 21}, {-15, 21}}, colour::kRaised);
    s.disc(0, 0, 16, colour::kWell);
    s.shape({{-7, -10}, {12, 0}, {-7, 10}}, drive_ink(state));
}

void blower_symbol(const Stencil& s, const PartState& state) {
    s.box(0, -18, 23, -7, 1, colour::kRaised);
    s.disc(0, 0, 18, colour::kWell);
    for (int i = 0; i < 6; ++i) {
        const auto rim = [&](float radius, float turn) {
            const float angle = kFullTurn * (static_cast<float>(i) / 6 + turn);
            return ImVec2(radius * std::cos(angle), radius * std::sin(angle));
        };
        s.shape({rim(3, 0), rim(14, 0.02F), rim(14, 0.11F)},
                blend(colour::kLine, colour::kAccent, std::sqrt(state.drive)), 0);
    }
}

void meter_symbol(const Stencil& s, const PartState& state) {
    s.box(-20, -20, 20, 22, 5, colour::kRaised);
    s.disc(0, 1, 14, colour::kWell);
    for (int i = 0; i < 10; ++i) {
        const float x = std::sin(kFullTurn * static_cast<float>(i) / 10),
                    y = -std::cos(kFullTurn * static_cast<float>(i) / 10);
        s.line(10 * x, 1 + 10 * y, 13 * x, 1 + 13 * y, colour::kQuiet, 1);
    }
    s.line(0, 1, 11 * std::sin(kFullTurn * state.fill), 1 - 11 * std::cos(kFullTurn * state.fill), colour::kAccent, 2);
}

void cyclone_symbol(const Stencil& s, const PartState& state) {
    s.box(-3, -23, 3, -14, 0, colour::kRaised);
    s.shape({{-12, -15}, {12, -15}, {12, 3}, {4, 17}, {-4, 17}, {-12, 3}}, colour::kWell);
    s.line(-8, -9, 8, -5, colour::kQuiet, 1);
    s.line(8, -5, -7, 0, colour::kQuiet, 1);
    s.line(-7, 0, 4, 5, colour::kQuiet, 1);
    s.line(4, 5, -2, 10, colour::kQuiet, 1);
    s.box(-7, 17, 7, 25, 2,
          state.wet ? colour::kWater : blend(colour::kWell, IM_COL32(190, 160, 120, 255), state.fill));
}

void venturi_symbol(const Stencil& s, const PartState& state) {
    if (state.heated) s.frame(-29, -18, 29, 18, 5, heater_ink(state));
    s.shape({{-23, -11}, {-8, -3.5F}, {-8, 3.5F}, {-23, 11}}, colour::kRaised);
    s.shape({{-2, -3.5F}, {23, -11}, {23, 11}, {-2, 3.5F}}, colour::kRaised);
    s.box(-8, -3.5F, -2, 3.5F, 0, colour::kRaised);
}

void hepa_symbol(const Stencil& s, const PartState& /*state*/) {
    s.box(-13, -19, 13, 19, 2);
    std::vector<ImVec2> pleats;
    for (int i = 0; i < 9; ++i) pleats.push_back(s.at(i % 2 == 0 ? -7 : 7, -16 + 4 * static_cast<float>(i)));
    s.canvas.AddPolyline(pleats.data(), static_cast<int>(pleats.size()), kPaperInk, 0, s.unit);
}

void heater_symbol(const Stencil& s, const PartState& state) {
    s.box(-20, 21, 20, 25, 1, colour::kRaised);
    s.line(-12, 17, -14, 21);
    s.line(12, 17, 14, 21);
    s.box(-17, -21, 17, 17, 4, colour::kRaised);
    s.box(-11, -15, 11, 10, 3);
    const float flame = 19 * std::sqrt(state.heat);
    if (flame > 2) s.shape({{0, 8 - flame}, {6, 8 - flame / 3}, {3, 8}, {-3, 8}, {-6, 8 - flame / 3}}, kHeatInk, 0);
}

void hood_symbol(const Stencil& s, const PartState& /*state*/) {
    s.shape({{-14, -20}, {12, -5}, {12, 5}, {-14, 20}}, colour::kWell);
    for (const float side : {-1.0F, 1.0F}) s.line(-26, 16 * side, -10, 7 * side, colour::kQuiet, 1);
}

void chamber_symbol(const Stencil& s, const PartState& /*state*/) {
    s.shape({{-30, -4}, {-18, -17}, {18, -17}, {30, -4}, {30, 4}, {18, 17}, {-18, 17}, {-30, 4}}, colour::kWell);
    for (int i = 0; i < 14; ++i) {  // a plume that spreads
        const auto n = static_cast<float>(i);
        s.canvas.AddCircleFilled(s.at(-20 + 2.9F * n, (1 + 0.85F * n) * std::sin(2.4F * n)), 1.4F * s.unit,
                                 colour::kQuiet, 6);
    }
}

void cooler_symbol(const Stencil& s, const PartState& /*state*/) {
    s.box(-20, -16, 20, 16, 4, blend(colour::kWell, colour::kWater, 0.2F));
    const ImVec2 coil[] = {s.at(-19, 0), s.at(-13, 0), s.at(-9, -9), s.at(-3, 9),
                           s.at(3, -9),  s.at(9, 9),   s.at(13, 0),  s.at(19, 0)};
    s.canvas.AddPolyline(coil, static_cast<int>(std::size(coil)), kIceInk, 0, 1.5F * s.unit);
}

}  // namespace

void draw_symbol(const std::string& shape, const PartState& state, ImVec2 at, float zoom) {
    static const std::map<std::string, void (*)(const Stencil&, const PartState&)> kSymbols{
        {"nozzle", nozzle_symbol},       {"tube", tube_symbol},       {"filter", filter_symbol},
        {"impingers", impingers_symbol}, {"dryer", dryer_symbol},     {"valve", valve_symbol},
        {"pump", pump_symbol},           {"blower", blower_symbol},   {"meter", meter_symbol},
        {"cyclone", cyclone_symbol},     {"venturi", venturi_symbol}, {"hepa", hepa_symbol},
        {"heater", heater_symbol},       {"hood", hood_symbol},       {"chamber", chamber_symbol},
        {"conditioner", cooler_symbol}};
    const Stencil stencil{*ImGui::GetWindowDrawList(), at, px(zoom)};
    const auto symbol = kSymbols.find(shape);
    if (symbol == kSymbols.end()) return stencil.box(-20, -14, 20, 14, 4, colour::kRaised);
    symbol->second(stencil, state);
}

void draw_section(const LiveRun& run, ImVec2 at, float radius) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImU32 gas = blend(colour::kWell, kHeatInk, 0.12F);
    if (run.scenario().settings.given("stack.width")) {
        canvas.AddRectFilled(at - ImVec2(radius, radius), at + ImVec2(radius, radius), gas);
        canvas.AddRect(at - ImVec2(radius, radius), at + ImVec2(radius, radius), colour::kMetal, 0, 0, px(2));
    } else {
        canvas.AddCircleFilled(at, radius, gas, 40);
        canvas.AddCircle(at, radius, colour::kMetal, 40, px(2));
    }
    const auto place = [&](const bench::TraversePoint& point) {
        return at + ImVec2(static_cast<float>(point.x), static_cast<float>(point.y)) * (radius - px(2));
    };
    const bench::TraversePoint* probe = probe_place(run);
    ImVec2 outward{0, -1};
    for (const bench::TraversePoint& point : run.scenario().plan.points) {
        canvas.AddCircleFilled(place(point), px(1.6F), colour::kQuiet, 8);
        if (probe == nullptr || probe->port.empty() || point.port != probe->port ||
            point.from_wall_m == probe->from_wall_m)
            continue;
        const ImVec2 along = (place(point) - place(*probe)) * (point.from_wall_m < probe->from_wall_m ? 1.0F : -1.0F);
        if (const float length = std::hypot(along.x, along.y); length > 0) outward = along * (1 / length);
    }
    if (probe == nullptr) return;
    const ImVec2 tip = place(*probe), from_middle = tip - at;
    const ImVec2 shaft[] = {tip,
                            tip + outward * (radius + px(6) - from_middle.x * outward.x - from_middle.y * outward.y)};
    canvas.AddPolyline(shaft, 2, colour::kAccent, 0, px(2.5F));
    canvas.AddCircleFilled(tip, px(3.6F), colour::kText, 12);
}

}  // namespace stackbench::console
