#include "bench/console/widgets.hpp"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

#include "bench/console/ground.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

constexpr double kHintDelay_s = 0.35;

bool keeping_marks = false;
std::string frame_marks;

void keep_mark(const std::string& name, ImVec2 at, const std::string& value) {
    frame_marks += fmt::format("{}\t{:.0f}\t{:.0f}\t{}\n", bench::printable(name), at.x, at.y, bench::printable(value));
}

/// An invisible button of the usual height.
struct Hit {
    Hit(const std::string& name, float width, bool enabled) : from(ImGui::GetCursorScreenPos()) {
        const ImVec2 size{std::max(std::round(width), 1.0F), ImGui::GetFrameHeight()};
        ImGui::PushID(name.data(), name.data() + name.size());
        pressed = ImGui::InvisibleButton("hit", size) && enabled;
        ImGui::PopID();
        hovered = enabled && ImGui::IsItemHovered();
        to = from + size;
    }
    ImVec2 middle() const { return (from + to) * 0.5F; }

    ImVec2 from, to;
    bool pressed = false, hovered = false;
};

}  // namespace

void begin_card(const char* id, ImVec2 size, ImGuiWindowFlags flags) {
    const ImVec2 least = ImGui::GetWindowDrawList()->GetClipRectMin(),
                 most = ImGui::GetWindowDrawList()->GetClipRectMax();
    ImGui::BeginChild(id, size, false, flags | ImGuiWindowFlags_AlwaysUseWindowPadding);
    const ImVec2 from = ImGui::GetWindowPos(), to = from + ImGui::GetWindowSize();
    spare_ground({std::max(from.x, least.x), std::max(from.y, least.y)},
                 {std::min(to.x, most.x), std::min(to.y, most.y)});
}

void end_card() {
    ImGui::EndChild();
}

void heading(const std::string& title) {
    text(title, colour::kText, Font::strong);
}

void text(const std::string& words, ImU32 ink, Font face) {
    ImGui::PushFont(font(face));
    ImGui::PushStyleColor(ImGuiCol_Text, ink);
    ImGui::TextUnformatted(words.data(), words.data() + words.size());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void paragraph(const std::string& words, ImU32 ink, Font face) {
    ImGui::PushTextWrapPos(0);
    text(words, ink, face);
    ImGui::PopTextWrapPos();
}

float text_width(const std::string& words, Font face) {
    return font(face)->CalcTextSizeA(font(face)->FontSize, FLT_MAX, 0, words.c_str()).x;
}

std::string fitted(const std::string& words, float width, Font face) {
    const std::string line = words.substr(0, words.find('\n'));
    if (line.size() == words.size() && text_width(line, face) <= width) return line;
    const char* rest = line.c_str();
    font(face)->CalcTextSizeA(font(face)->FontSize, std::max(width - text_width("…", face), 0.0F), 0, line.c_str(),
                              nullptr, &rest);
    return std::string(line.c_str(), rest) + "…";
}

void draw_text(ImVec2 at, const std::string& words, ImU32 ink, Font face, ImVec2 anchor) {
    const ImFont* letters = font(face);
    const ImVec2 corner{at.x - (anchor.x > 0 ? anchor.x * text_width(words, face) : 0),
                        at.y - anchor.y * letters->FontSize};
    ImGui::GetWindowDrawList()->AddText(letters, letters->FontSize, {std::round(corner.x), std::round(corner.y)}, ink,
                                        words.c_str());
}

void hint(const std::string& words) {
    static ImVec2 rested_at;
    static double rested_s = 0;
    if (words.empty() || !ImGui::IsItemHovered() || ImGui::IsAnyMouseDown()) return;
    const ImVec2 moved = ImGui::GetMousePos() - rested_at;
    if (std::abs(moved.x) + std::abs(moved.y) > px(12)) {
        rested_at = ImGui::GetMousePos();
        rested_s = ImGui::GetTime();
    }
    if (ImGui::GetTime() - rested_s < kHintDelay_s) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(px(360));
    text(words);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void align_right(float width) {
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(ImGui::GetContentRegionAvail().x - width, 0.0F));
}

bool button(const std::string& label, Look look, float width, bool enabled) {
    const std::size_t split = label.find("##");
    const std::string words = label.substr(0, split),
                      name = split == std::string::npos ? label : label.substr(split + 2);
    const Font face = look == Look::primary ? Font::strong : Font::body;
    if (width < 0) width = ImGui::GetContentRegionAvail().x;
    const Hit hit(name, width > 0 ? width : text_width(words, face) + px(look == Look::flat ? 14 : 22), enabled);
    if (enabled) mark(name);
    ImU32 ground = look == Look::primary  ? colour::kAccent
                   : look == Look::danger ? blend(colour::kCard, colour::kBad, 0.45F)
                                          : colour::kRaised;
    ImU32 ink = look == Look::primary ? colour::kWindow : look == Look::flat ? colour::kAccent : colour::kText;
    if (hit.hovered && look != Look::flat) ground = blend(ground, colour::kText, ImGui::IsItemActive() ? 0.25F : 0.12F);
    if (!enabled) {
        ground = blend(colour::kCard, colour::kRaised, 0.6F);
        ink = blend(colour::kQuiet, colour::kCard, 0.35F);
    }
    if (look != Look::flat || hit.hovered) ImGui::GetWindowDrawList()->AddRectFilled(hit.from, hit.to, ground, px(4));
    draw_text(hit.middle(), words, ink, face, {0.5F, 0.5F});
    return hit.pressed;
}

bool segmented(const std::vector<std::string>& labels, int& chosen, bool enabled) {
    const int before = chosen, count = static_cast<int>(labels.size());
    ImGui::BeginGroup();
    for (int i = 0; i < count; ++i) {
        const std::string& label = labels[static_cast<std::size_t>(i)];
        if (i > 0) ImGui::SameLine(0, 1);
        const Hit hit(label, text_width(label) + px(16), enabled);
        mark(label, i == before ? "on" : "off");
        if (hit.pressed) chosen = i;
        const ImU32 ground = i == before ? blend(colour::kCard, colour::kAccent, enabled ? 0.4F : 0.15F)
                                         : blend(colour::kRaised, colour::kText, hit.hovered ? 0.1F : 0);
        const ImDrawFlags corners =
            (i == 0 ? ImDrawFlags_RoundCornersLeft : 0) | (i == count - 1 ? ImDrawFlags_RoundCornersRight : 0);
        ImGui::GetWindowDrawList()->AddRectFilled(hit.from, hit.to, ground, corners != 0 ? px(4) : 0, corners);
        draw_text(hit.middle(), label, i == before && enabled ? colour::kText : colour::kQuiet, Font::body,
                  {0.5F, 0.5F});
    }
    ImGui::EndGroup();
    return chosen != before;
}

bool tabs(const std::vector<std::string>& labels, int& chosen) {
    const int before = chosen;
    ImGui::BeginGroup();
    for (int i = 0; i < static_cast<int>(labels.size()); ++i) {
        const std::string& label = labels[static_cast<std::size_t>(i)];
        if (i > 0) ImGui::SameLine(0, px(18));
        const Hit hit(label, text_width(label, Font::strong), true);
        mark(label, i == before ? "on" : "off");
        if (hit.pressed) chosen = i;
        draw_text(hit.middle() - px(0, 1), label, i == before || hit.hovered ? colour::kText : colour::kQuiet,
                  Font::strong, {0.5F, 0.5F});
        if (i == before)
            ImGui::GetWindowDrawList()->AddRectFilled({hit.from.x, hit.to.y - px(2)}, hit.to, colour::kAccent);
    }
    ImGui::EndGroup();
    return chosen != before;
}

bool text_field(const std::string& name, std::string& value, const std::string& placeholder, float width) {
    ImGui::PushID(name.c_str());
    ImGui::SetNextItemWidth(width == -1 ? -FLT_MIN : width);
    ImGui::InputTextWithHint("##field", placeholder.c_str(), &value);
    ImGui::PopID();
    mark(name, value);
    return ImGui::IsItemDeactivated() && (ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter)) ||
                                          ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_KeyPadEnter)));
}

bool choice(const std::string& name, const std::vector<std::string>& labels, int& chosen, float width) {
    const int before = chosen, count = static_cast<int>(labels.size());
    const std::string shown = chosen >= 0 && chosen < count ? labels[static_cast<std::size_t>(chosen)] : "";
    const ImVec2 from = ImGui::GetCursorScreenPos();
    ImGui::PushID(name.c_str());
    ImGui::SetNextItemWidth(width == -1 ? -FLT_MIN : width);
    const ImVec2 tip = from + ImVec2(ImGui::CalcItemWidth() - px(13), ImGui::GetFrameHeight() / 2 + px(3));
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    if (keeping_marks && ImGui::IsRectVisible(tip, tip + px(1, 1))) keep_mark(name, tip, shown);
    if (ImGui::BeginCombo("##choice", shown.c_str(), ImGuiComboFlags_NoArrowButton | ImGuiComboFlags_HeightLarge)) {
        for (int i = 0; i < count; ++i) {
            if (list_line(name + ": " + labels[static_cast<std::size_t>(i)], labels[static_cast<std::size_t>(i)],
                          i == before))
                chosen = i;
        }
        ImGui::EndCombo();
    }
    canvas.AddTriangleFilled(tip, tip + px(-4, -5), tip + px(4, -5), colour::kQuiet);
    ImGui::PopID();
    return chosen != before;
}

bool list_line(const std::string& name, const std::string& words, bool selected, const std::string& aside) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::PushID(name.c_str());
    const bool pressed = ImGui::Selectable("##line", selected);
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) return pressed;
    mark(name, selected ? "on" : "off");
    const std::string shown = fitted(words, width - px(8));
    draw_text(at + px(4, 0), shown);
    const float room = width - text_width(shown) - px(20);
    if (room > px(30))
        draw_text(at + ImVec2(width - px(4), px(1)), fitted(aside, room, Font::small), colour::kQuiet, Font::small,
                  {1, 0});
    return pressed;
}

void pill(const std::string& words, ImU32 tint, bool solid) {
    const ImVec2 at = ImGui::GetCursorScreenPos(),
                 size{text_width(words, Font::strong) + px(18), ImGui::GetFrameHeight()};
    ImGui::Dummy(size);
    ImGui::GetWindowDrawList()->AddRectFilled(at + px(0, 2), at + size - px(0, 2), solid ? tint : faded(tint, 0.16F),
                                              px(11));
    draw_text(at + size * 0.5F, words, solid ? colour::kWindow : tint, Font::strong, {0.5F, 0.5F});
}

void level_bar(float share, ImU32 ink, float width) {
    const ImVec2 at = ImGui::GetCursorScreenPos() + ImVec2(0, ImGui::GetTextLineHeight() / 2 - px(3));
    ImGui::Dummy({width, ImGui::GetTextLineHeight()});
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(at, at + ImVec2(width, px(6)), colour::kRaised, px(3));
    if (share > 0) canvas.AddRectFilled(at, at + ImVec2(width * std::min(share, 1.0F), px(6)), ink, px(3));
}

void draw_table(const bench::Table& table) {
    std::vector<std::size_t> columns;
    std::vector<float> widths;
    std::size_t count = 0;
    for (const bench::Table::Line& line : table.lines) count = std::max(count, line.cells.size());
    const auto cell = [](const std::vector<std::string>& cells, std::size_t i) {
        return i < cells.size() ? typeset(bench::printable(cells[i])) : "";
    };
    for (std::size_t i = 0; i < count; ++i) {
        if (!table.is_used(i)) continue;
        columns.push_back(i);
        float& width = widths.emplace_back(text_width(cell(table.headings, i), Font::small));
        for (const bench::Table::Line& line : table.lines) width = std::max(width, text_width(cell(line.cells, i)));
    }
    const ImGuiTableFlags flags = ImGuiTableFlags_BordersInnerH | ImGuiTableFlags_NoSavedSettings;
    if (columns.empty() ||
        !ImGui::BeginTable(("table " + table.title).c_str(), static_cast<int>(columns.size()), flags))
        return;
    const auto widest = static_cast<std::size_t>(std::max_element(widths.begin(), widths.end()) - widths.begin());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const bool wraps = i == widest || widths[i] > px(260);
        ImGui::TableSetupColumn("", wraps ? ImGuiTableColumnFlags_WidthStretch : ImGuiTableColumnFlags_WidthFixed,
                                std::ceil(widths[i]) + 1);
    }
    const auto draw_line = [&](const bench::Table::Line& line, Font face) {
        ImGui::TableNextRow();
        for (std::size_t i = 0; i < columns.size(); ++i) {
            ImGui::TableNextColumn();
            const std::string words = cell(line.cells, columns[i]);
            const float spare = ImGui::GetContentRegionAvail().x - text_width(words, face) - 1;
            if (table.right_aligned(columns[i]) && spare > 0)
                ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::floor(spare));
            const ImU32 ink = face == Font::small ? colour::kQuiet
                              : columns[i] == 0   ? tone_colour(line.tone)
                                                  : colour::kText;
            (spare < -1 ? paragraph : text)(words, ink, face);
            if (i == widest && !line.note.empty())
                paragraph(typeset(bench::printable(line.note)), colour::kQuiet, Font::small);
        }
    };
    if (!table.headings.empty()) draw_line({table.headings}, Font::small);
    for (const bench::Table::Line& line : table.lines) draw_line(line, Font::body);
    ImGui::EndTable();
}

void mark(const std::string& name, const std::string& value) {
    if (!keeping_marks) return;
    const ImVec2 middle = (ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) * 0.5F;
    if (ImGui::IsRectVisible(middle, middle + ImVec2(1, 1))) keep_mark(name, middle, value);
}

void publish(const std::string& name, const std::string& value) {
    if (keeping_marks) keep_mark(name, {0, 0}, value);
}

std::string take_marks() {
    keeping_marks = true;
    return std::exchange(frame_marks, "");
}

}  // namespace stackbench::console
