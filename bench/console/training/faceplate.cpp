#include "bench/console/training/faceplate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"

namespace stackbench::console::training {
namespace {

constexpr double kFullTurn_rad = 6.283185307179586;
constexpr double kKnobTravel = 0.8;  // of a turn
constexpr double kKnobPerPixel = 0.002, kKnobPerNotch = 0.01;

}  // namespace

ImVec2 around(ImVec2 centre, float radius, double turns) {
    const double angle = turns * kFullTurn_rad;
    return centre + ImVec2(static_cast<float>(std::sin(angle)), static_cast<float>(-std::cos(angle))) * radius;
}

Faceplate::Faceplate(float zoom) : origin_(ImGui::GetCursorScreenPos()), scale_(px(zoom)) {}

void Faceplate::line(ImVec2 from, ImVec2 to, ImU32 ink, float width) const {
    canvas().AddLine(at(from), at(to), ink, std::max(length(width), 1.0F));
}

void Faceplate::box(ImVec2 from, ImVec2 to, ImU32 ground, float rounding) const {
    if (to.x - from.x < 100 || rounding == 0) return canvas().AddRectFilled(at(from), at(to), ground, length(rounding));
    // A rounded rectangle is a fan of long, thin triangles, which are slow to draw without a graphics card.
    const auto whole = [](ImVec2 place) { return ImVec2(std::round(place.x), std::round(place.y)); };
    const ImVec2 low = whole(at(from)), high = whole(at(to));
    const float radius = std::round(length(rounding)), end = 2 * radius + 2;
    canvas().AddRectFilled(low, {low.x + end, high.y}, ground, radius, ImDrawFlags_RoundCornersLeft);
    canvas().AddRectFilled({high.x - end, low.y}, high, ground, radius, ImDrawFlags_RoundCornersRight);
    canvas().AddRectFilled({low.x + end - 1, low.y}, {high.x - end + 1, high.y}, ground);
}

void Faceplate::disc(ImVec2 centre, float radius, ImU32 ground) const {
    canvas().AddCircleFilled(at(centre), length(radius), ground, radius > 30 ? 40 : radius > 12 ? 24 : 12);
}

void Faceplate::label(ImVec2 place, const std::string& words, ImVec2 anchor, ImU32 ink, Font face) const {
    if (scale_ > px(1.3F)) face = face == Font::small ? Font::body : face == Font::large ? Font::huge : face;
    draw_text(at(place), words, ink, face, anchor);
}

void Faceplate::group(ImVec2 from, ImVec2 to, const std::string& title) const {
    canvas().AddRect(at(from), at(to), paint::kSeam, length(6));
    label({from.x + 9, from.y + 12}, title, {0, 0.5F});
}

void Faceplate::digit(ImVec2 corner, float height, char figure) const {
    // The segments a to g, from the lowest bit up, and where each runs in a cell one wide and two high.
    constexpr unsigned kLit[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    constexpr float kRuns[7][4] = {{0, 0, 1, 0}, {1, 0, 1, 1}, {1, 1, 1, 2}, {0, 2, 1, 2},
                                   {0, 1, 0, 2}, {0, 0, 0, 1}, {0, 1, 1, 1}};
    const unsigned lit = bench::is_digit(figure) ? kLit[figure - '0'] : figure == '-' ? 0x40 : 0;
    const auto place = [&](float x, float y) { return corner + ImVec2(x + 0.08F * (2 - y), y) * (height / 2); };
    for (unsigned i = 0; i < 7; ++i) {
        const ImVec2 from = place(kRuns[i][0], kRuns[i][1]), to = place(kRuns[i][2], kRuns[i][3]);
        const ImVec2 gap = (to - from) * 0.12F;
        line(from + gap, to - gap, faded(paint::kDigits, (lit >> i & 1U) != 0 ? 1.0F : 0.07F), height / 8);
    }
}

void Faceplate::display(ImVec2 from, ImVec2 to, const std::string& digits) const {
    box(from, to, paint::kBakelite);
    const float height = (to.y - from.y) * 0.6F;
    ImVec2 corner{to.x - 6, (from.y + to.y - height) / 2};
    for (auto figure = digits.rbegin(); figure != digits.rend(); ++figure) {
        if (*figure != '.' && *figure != ':') {
            corner.x -= 0.82F * height;
            digit(corner, height, *figure);
            continue;
        }
        corner.x -= 0.3F * height;
        disc(corner + ImVec2(0.08F, *figure == '.' ? 1 : 0.72F) * height, 1.8F, paint::kDigits);
        if (*figure == ':') disc(corner + ImVec2(0.11F, 0.28F) * height, 1.8F, paint::kDigits);
    }
}

bool Faceplate::hit(const std::string& name, ImVec2 from, ImVec2 to, const std::string& value) const {
    ImGui::SetCursorScreenPos(at(from));
    const bool pressed = ImGui::InvisibleButton(name.c_str(), at(to) - at(from));
    mark(name, value);
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    return pressed;
}

bool Faceplate::key(const std::string& name, ImVec2 from, ImVec2 to, const std::string& words, bool lit,
                    bool repeats) const {
    ImGui::PushButtonRepeat(repeats);
    const bool pressed = hit(name, from, to, lit ? "on" : "off");
    ImGui::PopButtonRepeat();
    const ImU32 cap =
        lit ? paint::kBakelite : blend(paint::kPanel, IM_COL32_WHITE, ImGui::IsItemHovered() ? 0.8F : 0.5F);
    const ImVec2 sunk{0, ImGui::IsItemActive() ? 1.0F : 0.0F};
    box(from + ImVec2(0, 1.5F), to + ImVec2(0, 1.5F), paint::kFaint, 3);
    box(from + sunk, to + sunk, cap, 3);
    label((from + to) * 0.5F + sunk, words, {0.5F, 0.5F}, lit ? paint::kDial : paint::kEngraved);
    return pressed;
}

bool Faceplate::toggle(const std::string& name, ImVec2 centre, bool on) const {
    const ImVec2 half{15, 24};
    const bool thrown = hit(name, centre - half, centre + half, on ? "on" : "off");
    box(centre - half, centre + half, paint::kBakelite);
    const ImU32 rocker = on ? blend(paint::kLamp, paint::kBakelite, 0.12F) : IM_COL32(74, 81, 91, 255);
    const ImU32 face = blend(rocker, IM_COL32_WHITE, ImGui::IsItemHovered() ? 0.15F : 0);
    const ImU32 shade = blend(face, paint::kBakelite, 0.4F);
    box(centre + ImVec2(-11, -20), centre + ImVec2(11, 0), on ? face : shade, 2);
    box(centre + ImVec2(-11, 0), centre + ImVec2(11, 20), on ? shade : face, 2);
    line(centre + ImVec2(-0.5F, -15), centre + ImVec2(-0.5F, -6), paint::kDial, 1.6F);
    canvas().AddCircle(at(centre + ImVec2(0, 10)), length(4.5F), paint::kDial, 16, length(1.4F));
    return thrown;
}

std::optional<double> Faceplate::knob(const std::string& name, ImVec2 centre, float radius, double setting) const {
    hit(name, centre - ImVec2(radius, radius), centre + ImVec2(radius, radius), fmt::format("{:.3f}", setting));
    const ImGuiIO& io = ImGui::GetIO();
    double turn = ImGui::IsItemHovered() ? io.MouseWheel * kKnobPerNotch : 0;
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated()) {
        turn += (io.MouseDelta.x - io.MouseDelta.y) / px(1) * kKnobPerPixel;
    }
    for (int i = 0; i <= 10; ++i) {
        const double turns = kKnobTravel * (i / 10.0 - 0.5);
        line(around(centre, radius + 3, turns), around(centre, radius + (i % 5 == 0 ? 9 : 6), turns), paint::kFaint);
    }
    const double turns = kKnobTravel * (setting - 0.5);
    const ImU32 body = blend(paint::kBakelite, IM_COL32_WHITE, ImGui::IsItemHovered() ? 0.1F : 0);
    disc(centre + ImVec2(1, 3), radius - 1, faded(paint::kBakelite, 0.25F));
    for (int i = 0; i < 12; ++i) disc(around(centre, radius * 0.8F, turns + i / 12.0), radius * 0.2F, body);
    disc(centre, radius * 0.88F, body);
    disc(centre, radius * 0.6F, blend(body, IM_COL32_WHITE, 0.14F));
    line(around(centre, radius * 0.25F, turns), around(centre, radius * 0.92F, turns), paint::kDial, 2.5F);
    if (turn == 0) return std::nullopt;
    return std::clamp(std::round((setting + turn) * 1e4) / 1e4, 0.0, 1.0);
}

}  // namespace stackbench::console::training
