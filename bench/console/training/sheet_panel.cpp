// The field sheet that the trainee fills in.
#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

#include "bench/console/training/panels.hpp"

namespace stackbench::console::training {
namespace {

constexpr std::size_t kMostColumns = 60;  // an ImGui table has at most 64

std::string column_heading(const Blank& column) {
    static const std::map<std::string, const char*> kBrief{{"pitot_dp", "Δp"},
                                                           {"orifice_dp", "ΔH"},
                                                           {"meter_volume", "Gas meter"},
                                                           {"meter_start", "Gas meter"},
                                                           {"reference_volume", "Reference"},
                                                           {"reference_start", "Reference"}};
    const auto brief = kBrief.find(column.name);
    if (brief != kBrief.end()) return brief->second;
    std::string title = title_of(column.name);
    const std::string needless = " temperature";
    if (const std::size_t at = title.find(needless); at != std::string::npos) title.erase(at, needless.size());
    return title;
}

void draw_entry(Classroom& room, const std::string& key, const Blank& blank, UnitSystem units, float width) {
    Props& props = room.props;
    const auto entry = room.exercise->entries().find(key);
    const bool written = entry != room.exercise->entries().end();
    if (!blank.words.empty()) {
        std::vector<std::string> words{""};
        words.insert(words.end(), blank.words.begin(), blank.words.end());
        int chosen =
            written ? static_cast<int>(std::find(words.begin(), words.end(), entry->second.text) - words.begin()) : 0;
        if (choice(key, words, chosen, width)) {
            room.attempt([&] { room.exercise->write(key, words[static_cast<std::size_t>(chosen)], units); });
        }
        return;
    }
    const auto refused = props.refused.find(key);
    std::string shown;
    if (written)
        shown = fmt::format("{:.{}g}", display_unit(blank.quantity, units).from_si(entry->second.value),
                            blank.quantity == Quantity::volume ? 7 : 5);
    if (refused != props.refused.end()) shown = refused->second;
    if (props.editing == key) shown = props.draft;
    ImGui::PushID(key.c_str());
    ImGui::PushStyleColor(ImGuiCol_Text, refused != props.refused.end() ? colour::kBad : colour::kText);
    ImGui::SetNextItemWidth(width);
    if (ImGui::InputText(
            "##entry", &shown,
            ImGuiInputTextFlags_AutoSelectAll | (room.exercise->ready() ? 0 : ImGuiInputTextFlags_ReadOnly))) {
        if (props.editing != key) room.commit_draft();
        props.editing = key;
        props.draft = shown;
        props.draft_units = units;
    }
    ImGui::PopStyleColor();
    ImGui::PopID();
    mark(key, shown);
    if (props.editing == key && !ImGui::IsItemActive()) room.commit_draft();
}

void draw_fields(Classroom& room, UnitSystem units) {
    const std::vector<Blank>& fields = room.exercise->station().fields;
    const int across = ImGui::GetContentRegionAvail().x > px(420) ? 2 : 1;
    if (fields.empty() || !ImGui::BeginTable("fields", across)) return;
    for (const Blank& field : fields) {
        ImGui::TableNextColumn();
        const std::string unit = unit_text(field.quantity, units);
        const std::string title = (field.name == "run.meter_start" ? "Gas meter at start" : typeset(field.title)) +
                                  (unit.empty() ? "" : ", " + unit);
        const float width = px(field.quantity == Quantity::volume ? 78 : 64),
                    room_left = ImGui::GetContentRegionAvail().x - width;
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        draw_text(corner + ImVec2(0, ImGui::GetFrameHeight() / 2), fitted(title, room_left - px(4), Font::small),
                  colour::kQuiet, Font::small, {0, 0.5F});
        ImGui::SetCursorScreenPos(corner + ImVec2(room_left, 0));
        draw_entry(room, field.name, field, units, width);
        hint(title);
    }
    ImGui::EndTable();
}

void draw_rows(Classroom& room, UnitSystem units) {
    const Exercise& exercise = *room.exercise;
    const std::vector<Blank>& columns = exercise.station().columns;
    const std::size_t count = std::min(columns.size(), kMostColumns);
    const float label = px(exercise.scenario().plan.rows.empty() ? 36 : 64);
    const float even =
        (ImGui::GetContentRegionAvail().x - label - px(22)) / static_cast<float>(std::max<std::size_t>(count, 1)) -
        px(4);
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, px(2, 2));
    if (count > 0 &&
        ImGui::BeginTable("rows", static_cast<int>(count) + 1,
                          ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY | ImGuiTableFlags_NoSavedSettings)) {
        ImGui::TableSetupScrollFreeze(1, 1);
        ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, label);
        for (std::size_t i = 0; i < count; ++i) {
            const float least = std::max(px(columns[i].quantity == Quantity::volume ? 80 : 54),
                                         text_width(column_heading(columns[i])) + px(8));
            ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, std::max(least, std::min(even, px(150))));
        }
        ImGui::TableNextRow();
        ImGui::TableNextColumn();
        for (std::size_t i = 0; i < count; ++i) {
            const Instrument* instrument = exercise.station().instrument(columns[i].name);
            ImGui::TableNextColumn();
            text(column_heading(columns[i]));
            ImGui::SetCursorPosY(ImGui::GetCursorPosY() - px(5));
            text(unit_text(columns[i].quantity, units) + (instrument != nullptr && instrument->is_dial() ? ", at end"
                                                          : columns[i].starts_dial                       ? ", at start"
                                                                                                         : ""),
                 colour::kQuiet, Font::small);
        }
        const auto present = static_cast<std::size_t>(std::fmax(exercise.signal("point"), 0));
        for (std::size_t row = 0; row < exercise.rows().size(); ++row) {
            ImGui::TableNextRow();
            ImGui::TableNextColumn();
            ImGui::AlignTextToFramePadding();
            text(exercise.rows()[row], row + 1 == present ? colour::kAccent : colour::kQuiet,
                 row + 1 == present ? Font::strong : Font::body);
            if (row + 1 == present && std::exchange(room.props.row_shown, present) != present) ImGui::SetScrollHereY();
            for (std::size_t i = 0; i < count; ++i) {
                ImGui::TableNextColumn();
                draw_entry(room, bench::training::cell_key(row, columns[i].name), columns[i], units, -FLT_MIN);
            }
        }
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
}

}  // namespace

void draw_sheet(Classroom& room, UnitSystem units) {
    const bench::training::Station& station = room.exercise->station();
    heading("Field sheet");
    if (station.columns.empty() && station.fields.empty()) {
        paragraph("An assistant keeps the sheet in this lesson.", colour::kQuiet);
        return;
    }
    if (!room.exercise->lesson().records_all && !station.columns.empty()) {
        ImGui::SameLine();
        text("An assistant keeps the rest.", colour::kQuiet);
    }
    draw_fields(room, units);
    draw_rows(room, units);
    if (!ImGui::IsAnyItemActive()) room.commit_draft();
}

}  // namespace stackbench::console::training
