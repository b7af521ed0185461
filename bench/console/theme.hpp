// The console's colours, fonts and scale.
#pragma once

#include <imgui.h>

#include <cstdint>

#include "bench/report/table.hpp"

namespace stackbench::console {

using bench::Tone;

namespace colour {
inline constexpr ImU32 kWindow = IM_COL32(17, 21, 27, 255);
inline constexpr ImU32 kCard = IM_COL32(27, 33, 42, 255);
inline constexpr ImU32 kWell = IM_COL32(20, 25, 32, 255);  ///< sunk into a card: a field, a plot
inline constexpr ImU32 kRaised = IM_COL32(43, 52, 65, 255);
inline constexpr ImU32 kLine = IM_COL32(52, 62, 77, 255);
inline constexpr ImU32 kText = IM_COL32(226, 232, 240, 255);
inline constexpr ImU32 kQuiet = IM_COL32(146, 159, 178, 255);
inline constexpr ImU32 kAccent = IM_COL32(77, 182, 226, 255);
inline constexpr ImU32 kGood = IM_COL32(94, 200, 146, 255);
inline constexpr ImU32 kCaution = IM_COL32(240, 184, 72, 255);
inline constexpr ImU32 kBad = IM_COL32(250, 104, 98, 255);
inline constexpr ImU32 kEvent = IM_COL32(186, 148, 250, 255);  ///< whatever was injected
inline constexpr ImU32 kMetal = IM_COL32(170, 183, 200, 255);
inline constexpr ImU32 kWater = IM_COL32(66, 143, 222, 255);
}  // namespace colour

ImU32 tone_colour(Tone tone);
ImU32 faded(ImU32 colour, float opacity);
/// `share` of the way from one to the other.
ImU32 blend(ImU32 from, ImU32 to, float share);

/// All have digits of one width, so that a changing number holds still.
enum class Font : std::uint8_t { small, body, strong, large, huge };
ImFont* font(Font which);

/// A length on a screen of 96 dots an inch, in pixels of this one. Every size in a panel goes through it.
float px(float length);
inline ImVec2 px(float x, float y) {
    return {px(x), px(y)};
}

/// Builds the fonts and the style. Call it outside a frame, and give the renderer the new font texture.
void apply_theme(float scale);

}  // namespace stackbench::console

inline ImVec2 operator+(ImVec2 a, ImVec2 b) {
    return {a.x + b.x, a.y + b.y};
}
inline ImVec2 operator-(ImVec2 a, ImVec2 b) {
    return {a.x - b.x, a.y - b.y};
}
inline ImVec2 operator*(ImVec2 a, float factor) {
    return {a.x * factor, a.y * factor};
}
