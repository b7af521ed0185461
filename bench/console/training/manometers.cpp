// A pair of inclined and vertical oil manometers on one scale, each with a magnifier.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/training/faceplate.hpp"

namespace stackbench::console::training {
namespace {

/// In the unit that is read. The vertical part goes to ten times `knee`, in divisions ten times as large.
struct WaterScale {
    double knee, division;
    int numbered;  ///< every so many divisions on the incline

    int divisions() const { return static_cast<int>(std::lround(knee / division)); }
};

/// Where a tube runs: up the incline from `zero` to `knee`, round a bend to `foot`, and straight up to `top`.
struct OilTube {
    ImVec2 zero, knee, foot, top;

    ImVec2 place(double value, const WaterScale& scale) const {
        const auto share = static_cast<float>(value / scale.knee);
        if (share <= 1) return zero + (knee - zero) * std::max(share, -0.04F);
        return foot + (top - foot) * std::min((share - 1) / 9, 1.03F);
    }
};

void draw_tube(const Faceplate& face, const OilTube& tube, const WaterScale& scale, double value, ImU32 oil) {
    const auto run_to = [&](double level, ImU32 ink, float width) {
        ImDrawList& canvas = face.canvas();
        canvas.PathLineTo(face.at(tube.zero + (tube.zero - tube.knee) * 0.06F));
        canvas.PathLineTo(face.at(tube.place(std::min(level, scale.knee), scale)));
        if (level > scale.knee) {
            canvas.PathBezierQuadraticCurveTo(face.at(tube.foot.x, tube.knee.y - 1), face.at(tube.foot), 8);
            canvas.PathLineTo(face.at(tube.place(std::max(level, 1.01 * scale.knee), scale)));
        }
        canvas.PathStroke(ink, 0, face.length(width));
    };
    run_to(11 * scale.knee, paint::kSeam, 8);
    run_to(11 * scale.knee, IM_COL32(228, 236, 240, 255), 6);
    run_to(value, oil, 5);
    const ImVec2 well = tube.zero + (tube.zero - tube.knee) * 0.06F;
    face.box(well - ImVec2(9, 11), well + ImVec2(5, 9), paint::kSeam, 3);
    face.box(well - ImVec2(8, 3), well + ImVec2(4, 8), oil, 2);
}

void draw_marks(const Faceplate& face, const OilTube& inner, const OilTube& outer, const WaterScale& scale) {
    const auto mark_at = [&](double value, ImVec2 inward, float size, bool numbered) {
        const ImVec2 a = inner.place(value, scale), b = outer.place(value, scale);
        face.line(a + inward * 4, a + inward * (4 + size), paint::kEngraved);
        face.line(b - inward * 4, b - inward * (4 + size), paint::kEngraved);
        if (numbered) face.label((a + b) * 0.5F, fmt::format("{:g}", value));
    };
    for (int i = 0; i <= scale.divisions(); i += 2) {
        mark_at(i * scale.division, {0, 1}, i % scale.numbered == 0 ? 7 : 3.5F, i % scale.numbered == 0);
    }
    for (int i = 3; i <= 20; ++i) mark_at(i * scale.knee / 2, {1, 0}, i % 2 == 0 ? 6 : 3, i % 2 == 0);
}

/// The scale round the meniscus, straightened out and enlarged.
void draw_magnifier(const Faceplate& face, ImVec2 from, const WaterScale& scale, double value, ImU32 oil) {
    const ImVec2 to = from + ImVec2(304, 46);
    const double division = scale.division * (value > scale.knee ? 10 : 1);
    const double level = std::clamp(value, -0.04 * scale.knee, 10.3 * scale.knee);
    const float middle = (from.x + to.x) / 2, pitch = 11;
    face.box(from, to, IM_COL32_WHITE, 8);
    face.canvas().PushClipRect(face.at(from + ImVec2(5, 0)), face.at(to - ImVec2(5, 0)), true);
    face.box({from.x, from.y + 6}, {to.x, from.y + 18}, IM_COL32(222, 231, 236, 255), 0);
    face.box({from.x - 9, from.y + 7}, {middle, from.y + 17}, oil, 3);
    const long nearest = std::lround(level / division);
    for (long i = std::max(nearest - 15, 0L); i <= nearest + 15; ++i) {
        const float x = middle + static_cast<float>(static_cast<double>(i) - level / division) * pitch;
        face.line({x, from.y + 18}, {x, from.y + (i % 5 == 0 ? 29 : 24)}, paint::kEngraved);
        if (i % 5 != 0 || std::abs(x - middle) > 134) continue;
        face.label({x, from.y + 36}, fmt::format("{:.{}f}", static_cast<double>(i) * division,
                                                 division < 0.05 ? 2
                                                 : division < 1  ? 1
                                                                 : 0));
    }
    face.line({middle - 0.5F, from.y + 3}, {middle - 0.5F, from.y + 28}, oil);
    face.canvas().PopClipRect();
    face.canvas().AddRect(face.at(from), face.at(to), paint::kFaint, face.length(8), 0, face.length(1.5F));
}

}  // namespace

void draw_manometers(const Faceplate& face, ImVec2 corner, double pitot_pa, double orifice_pa, UnitSystem units) {
    const WaterScale scale = units == UnitSystem::us ? WaterScale{1, 0.01, 10} : WaterScale{25, 0.2, 25};
    const WaterScale marks = units == UnitSystem::us ? scale : WaterScale{25, 0.25, 20};
    const SignalUnit unit = display_unit(Quantity::head, units);
    const std::string name = unit_text(Quantity::head, units);
    const double pitot = std::isnan(pitot_pa) ? 0 : unit.from_si(pitot_pa);
    const double orifice = std::isnan(orifice_pa) ? 0 : unit.from_si(orifice_pa);

    face.box(corner, corner + ImVec2(410, 258), paint::kDial, 6);
    face.canvas().AddRect(face.at(corner), face.at(corner + ImVec2(410, 258)), paint::kFaint, face.length(6), 0,
                          face.length(2));
    const OilTube inner{corner + ImVec2(38, 200), corner + ImVec2(328, 174), corner + ImVec2(340, 162),
                        corner + ImVec2(340, 18)};
    const OilTube outer{corner + ImVec2(38, 240), corner + ImVec2(328, 214), corner + ImVec2(390, 162),
                        corner + ImVec2(390, 18)};
    draw_tube(face, inner, scale, pitot, paint::kRedOil);
    draw_tube(face, outer, scale, orifice, paint::kBlueOil);
    draw_marks(face, inner, outer, marks);
    face.label(corner + ImVec2(398, 243), name, {1, 0.5F}, paint::kFaint);

    face.label(corner + ImVec2(16, 17), "Δp   Velocity head", {0, 0.5F}, paint::kRedOil, Font::strong);
    face.label(corner + ImVec2(314, 17), name, {1, 0.5F}, paint::kFaint);
    draw_magnifier(face, corner + ImVec2(13, 29), scale, pitot, paint::kRedOil);
    face.label(corner + ImVec2(16, 94), "ΔH   Orifice", {0, 0.5F}, paint::kBlueOil, Font::strong);
    face.label(corner + ImVec2(314, 94), name, {1, 0.5F}, paint::kFaint);
    draw_magnifier(face, corner + ImVec2(13, 106), scale, orifice, paint::kBlueOil);
    publish("pitot_dp", fmt::format("{:.3f}", pitot));
    publish("orifice_dp", fmt::format("{:.3f}", orifice));
}

}  // namespace stackbench::console::training
