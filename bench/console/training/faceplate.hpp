// The hardware on the face of a meter box. Places and sizes are in the face's own units.
#pragma once

#include <optional>
#include <string>

#include "bench/console/widgets.hpp"

namespace stackbench::console::training {

namespace paint {
inline constexpr ImU32 kPanel = IM_COL32(196, 201, 206, 255);  ///< anodised aluminium
inline constexpr ImU32 kSeam = IM_COL32(150, 157, 165, 255);
inline constexpr ImU32 kEngraved = IM_COL32(30, 36, 44, 255);
inline constexpr ImU32 kFaint = IM_COL32(84, 93, 105, 255);
inline constexpr ImU32 kDial = IM_COL32(247, 246, 240, 255);
inline constexpr ImU32 kBakelite = IM_COL32(26, 29, 34, 255);
inline constexpr ImU32 kRedOil = IM_COL32(208, 42, 38, 255);
inline constexpr ImU32 kBlueOil = IM_COL32(24, 104, 200, 255);
inline constexpr ImU32 kDigits = IM_COL32(255, 132, 64, 255);
inline constexpr ImU32 kLamp = IM_COL32(52, 208, 108, 255);
}  // namespace paint

class Faceplate {
public:
    /// At the cursor.
    explicit Faceplate(float zoom);

    ImVec2 at(float x, float y) const { return origin_ + ImVec2(x, y) * scale_; }
    ImVec2 at(ImVec2 place) const { return origin_ + place * scale_; }
    float length(float size) const { return size * scale_; }
    ImDrawList& canvas() const { return *ImGui::GetWindowDrawList(); }

    void line(ImVec2 from, ImVec2 to, ImU32 ink, float width = 1) const;
    void box(ImVec2 from, ImVec2 to, ImU32 ground, float rounding = 4) const;
    void disc(ImVec2 centre, float radius, ImU32 ground) const;
    void label(ImVec2 place, const std::string& words, ImVec2 anchor = {0.5F, 0.5F}, ImU32 ink = paint::kEngraved,
               Font face = Font::small) const;
    /// An engraved outline with its title.
    void group(ImVec2 from, ImVec2 to, const std::string& title) const;
    /// A seven-segment display of digits, `-`, `.`, `:` and spaces, set to the right.
    void display(ImVec2 from, ImVec2 to, const std::string& digits) const;

    /// Each is marked as `name`. A key that `repeats` goes on while it is held.
    bool key(const std::string& name, ImVec2 from, ImVec2 to, const std::string& words, bool lit = false,
             bool repeats = false) const;
    /// True if it was thrown.
    bool toggle(const std::string& name, ImVec2 centre, bool on) const;
    /// Turned by dragging or by the wheel, from 0 to 1. Gives the new setting, if it was turned.
    std::optional<double> knob(const std::string& name, ImVec2 centre, float radius, double setting) const;

private:
    bool hit(const std::string& name, ImVec2 from, ImVec2 to, const std::string& value) const;
    void digit(ImVec2 corner, float height, char figure) const;

    ImVec2 origin_;
    float scale_;
};

/// The point `radius` from `centre`, `turns` of a circle clockwise from the top.
ImVec2 around(ImVec2 centre, float radius, double turns);

// The instruments. Readings are in SI.
void draw_manometers(const Faceplate& face, ImVec2 corner, double pitot_pa, double orifice_pa, UnitSystem units);
void draw_vacuum_gauge(const Faceplate& face, ImVec2 centre, float radius, double vacuum_pa, UnitSystem units);
/// The sweep hand is centred at `centre`, and the counter stands to its right.
void draw_gas_meter(const Faceplate& face, ImVec2 centre, float radius, double volume_m3, UnitSystem units);

}  // namespace stackbench::console::training
