#include "bench/console/panels/schematic.hpp"

#include <algorithm>
#include <cmath>

#include "bench/console/model/diagram.hpp"
#include "bench/console/model/faults.hpp"
#include "bench/console/panels/symbols.hpp"
#include "bench/console/widgets.hpp"

namespace stackbench::console {
namespace {

constexpr float kNarrowestCell = 74, kWidestCell = 150, kSchematicEdge = 22;
constexpr float kAbovePipe = 47, kBelowPipe = 29, kCaptionLine = 15, kSchematicHead = 48;

float cell_width(const Diagram& diagram, float room) {
    return std::floor(std::clamp((room - px(kSchematicEdge)) / static_cast<float>(std::max(diagram.columns, 1)),
                                 px(kNarrowestCell), px(kWidestCell)));
}

/// In one line or two.
std::vector<std::string> caption_lines(const std::string& name, float width) {
    const std::string title = title_of(name);
    width -= px(4);
    std::size_t space = title.size();
    while (space != std::string::npos && text_width(title.substr(0, space), Font::small) > width)
        space = title.rfind(' ', space - 1);
    if (space >= title.size()) return {fitted(title, width, Font::small)};
    return {title.substr(0, space), fitted(title.substr(space + 1), width, Font::small)};
}

const char* instrument_letter(Quantity quantity) {
    switch (quantity) {
        case Quantity::temperature:
            return "T";
        case Quantity::pressure:
        case Quantity::head:
            return "P";
        case Quantity::volume:
            return "V";
        case Quantity::flow:
            return "F";
        case Quantity::large_mass:
            return "W";
        default:
            return "A";  // an analyser, as on a process diagram
    }
}

/// One frame's drawing.
struct SchematicSheet {
    const LiveRun& run;
    UnitSystem units;
    std::string& selected;
    std::vector<ActiveFault> faults;
    ImVec2 origin;
    float cell = 0, row = 0, zoom = 1;
    int title_lines = 1, only_figure = -1;

    ImVec2 point(Diagram::Joint joint) const {
        return origin + ImVec2(cell * static_cast<float>(joint.column),
                               std::round(row * static_cast<float>(joint.row) + px(kAbovePipe) * zoom));
    }
    Quantity quantity_of(const std::string& signal) const {
        const int column = run.record().column(signal);
        return column < 0 ? Quantity::number : run.record().channels()[static_cast<std::size_t>(column)].quantity;
    }
    bool faulty(const std::string& part) const {
        return std::any_of(faults.begin(), faults.end(),
                           [&](const ActiveFault& f) { return part_of(*f.fault) == part; });
    }
    static ImU32 pipe_ink(double flow) {
        return is_flowing(flow) ? blend(colour::kCard, colour::kAccent, 0.75F) : colour::kLine;
    }
    static void pipe(ImVec2 a, ImVec2 b, ImU32 ink) {
        const float half = std::max(std::round(px(1.5F)), 1.0F);
        ImGui::GetWindowDrawList()->AddRectFilled({std::min(a.x, b.x) - half, std::min(a.y, b.y) - half},
                                                  {std::max(a.x, b.x) + half, std::max(a.y, b.y) + half}, ink);
    }
    static void arrow(ImVec2 tip, ImVec2 way, ImU32 ink) {
        const ImVec2 back = tip - way * px(9), side = ImVec2(-way.y, way.x) * px(5.5F);
        ImGui::GetWindowDrawList()->AddTriangleFilled(tip, back + side, back - side, ink);
    }

    void describe(const std::string& part, const PartState* state) const;
    /// The last item is the part.
    void handle(const std::string& part, const PartState* state) const;
    void draw_bubbles(const std::string& part, ImVec2 at) const;
    void draw_figures(const Diagram::Cell& place, const PartState& state, ImVec2 at) const;
    void draw_cell(const Diagram::Cell& place) const;
    void draw_lines() const;
    void draw_loops_and_leaks() const;
    float others_width() const;
    void draw_others() const;
};

void SchematicSheet::describe(const std::string& part, const PartState* state) const {
    ImGui::BeginTooltip();
    heading(part_title(run.diagram(), part));
    const auto line = [&](const std::string& label, const std::string& value, const std::string& aside = "") {
        text(label, colour::kQuiet);
        ImGui::SameLine(px(210));
        text(value);
        if (aside.empty()) return;
        ImGui::SameLine();
        text(aside, colour::kQuiet);
    };
    if (state != nullptr && !std::isnan(state->pressure)) {
        if (state->flow != 0) line("Flow, dry at standard state", readout(state->flow, Quantity::flow, units));
        line("Pressure over ambient", readout(state->pressure, Quantity::pressure, units));
        line("Gas temperature", readout(state->temperature, Quantity::temperature, units));
        if (state->ice > 0) line("Ice left", readout(state->ice, Quantity::fraction, units));
    }
    for (const Diagram::Instrument& instrument : run.diagram().instruments) {
        if (instrument.part != part) continue;
        const Quantity quantity = quantity_of(instrument.name);
        line(title_of(instrument.name) + " reads", readout(run.value(instrument.name), quantity, units),
             "true " + readout(run.value(instrument.truth), quantity, units));
    }
    for (const ActiveFault& active : faults) {
        if (part_of(*active.fault) == part) text(title_of(active.fault->name), colour::kEvent);
    }
    text("Click for its faults", colour::kAccent, Font::small);
    ImGui::EndTooltip();
}

void SchematicSheet::handle(const std::string& part, const PartState* state) const {
    mark("part " + part, faulty(part) ? "faulty" : "sound");
    if (ImGui::IsItemClicked()) selected = selected == part ? "" : part;
    if (ImGui::IsItemHovered()) describe(part, state);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImVec2 from = ImGui::GetItemRectMin(), to = ImGui::GetItemRectMax();
    if (faulty(part) || selected == part || ImGui::IsItemHovered()) {
        canvas.AddRectFilled(from, to, faulty(part) ? faded(colour::kEvent, 0.13F) : faded(colour::kText, 0.05F),
                             px(6));
    }
    if (faulty(part) || selected == part)
        canvas.AddRect(from, to, selected == part ? colour::kAccent : faded(colour::kEvent, 0.7F), px(6));
}

void SchematicSheet::draw_bubbles(const std::string& part, ImVec2 at) const {
    std::vector<const Diagram::Instrument*> here;
    for (const Diagram::Instrument& instrument : run.diagram().instruments) {
        if (instrument.part == part) here.push_back(&instrument);
    }
    const float pitch = std::min(px(19), (cell - px(22)) / std::max(static_cast<float>(here.size()) - 1, 1.0F));
    at.x -= pitch * (static_cast<float>(here.size()) - 1) / 2;
    for (const Diagram::Instrument* instrument : here) {
        const auto at_it = [&](const ActiveFault& f) { return f.fault->place == instrument->name; };
        const bool wrong = std::any_of(faults.begin(), faults.end(), at_it);
        ImGui::GetWindowDrawList()->AddCircleFilled(at, px(8), wrong ? colour::kEvent : colour::kRaised, 16);
        draw_text(at, instrument_letter(quantity_of(instrument->name)), wrong ? colour::kWindow : colour::kQuiet,
                  Font::small, {0.5F, 0.5F});
        at.x += pitch;
    }
}

void SchematicSheet::draw_figures(const Diagram::Cell& place, const PartState& state, ImVec2 at) const {
    const auto write = [&](const std::string& words, ImU32 ink) {
        draw_text(at, fitted(words, cell, Font::small), ink, Font::small, {0.5F, 0});
        at.y += px(kCaptionLine);
    };
    const std::vector<std::string> title = caption_lines(place.name, cell);
    for (const std::string& line : title) write(line, colour::kText);
    if (static_cast<int>(title.size()) < title_lines) at.y += px(kCaptionLine);
    write(state.note, colour::kAccent);
    const auto& figures = state.figures;
    for (int i = 0; i < 3; ++i) {
        if (only_figure < 0 || only_figure == i) write(figures[i], colour::kQuiet);
    }
    publish(place.name + " flow", figures[0]);
    publish(place.name + " pressure", figures[1]);
}

void SchematicSheet::draw_cell(const Diagram::Cell& place) const {
    const PartState state = part_state(run, place.name, place.shape, units);
    const ImVec2 left = point({place.row, place.column}), right = left + ImVec2(cell, 0),
                 middle = left + ImVec2(std::round(cell / 2), 0);
    ImGui::SetCursorScreenPos({left.x + px(1), left.y - px(kAbovePipe) * zoom + px(1)});
    ImGui::InvisibleButton(place.name.c_str(), {cell - px(2), row - px(3)});
    ImGui::SetItemAllowOverlap();
    handle(place.name, &state);
    if (place.shape == "source") {
        double drawn = 0, fed = kNone;
        for (const Diagram::Cell& next : run.diagram().cells) {
            if (next.row == place.row && next.column == place.column + 1)
                drawn = run.value(part_gauge(next.name, "flow"));
            if (next.row == place.row && next.column == place.column - 1)
                fed = part_state(run, next.name, next.shape, units).flow;
        }
        if (!std::isnan(fed)) pipe(left, middle, pipe_ink(fed));
        pipe(middle, right, pipe_ink(drawn));
        draw_section(run, middle - px(0, 5) * zoom, px(30) * zoom);
    } else {
        const ImU32 ink = pipe_ink(state.flow);
        pipe(place.shape == "heater" ? middle : left + px(place.from_air ? 4 : 0, 0), right, ink);
        if (place.to_air) arrow(right + px(8, 0), {1, 0}, ink);
        if (place.from_air) {
            arrow(left + px(13, 0), {1, 0}, ink);
            draw_text(left + px(2, -21), "Air", colour::kQuiet, Font::small);
        }
        draw_symbol(place.shape, state, middle, zoom);
        draw_bubbles(place.name, middle - px(0, 35.5F) * zoom);
    }
    draw_figures(place, state, middle + px(0, kBelowPipe) * zoom);
}

void SchematicSheet::draw_lines() const {
    for (const Diagram::Pipe& line : run.diagram().pipes) {
        const ImU32 ink = pipe_ink(run.value(part_gauge(line.part, "flow")));
        const ImVec2 from = point(line.from), to = point(line.to);
        const ImVec2 bend = from.y > to.y ? ImVec2(to.x, from.y) : ImVec2(from.x, to.y);
        pipe(from, bend, ink);
        pipe(bend, to, ink);
        ImGui::GetWindowDrawList()->AddCircleFilled(from.y > to.y ? to : from, px(4.5F), ink, 12);
        if (from.y != to.y)
            arrow({bend.x, std::min(from.y, to.y) + px(from.y > to.y ? 10 : 22)}, {0, from.y > to.y ? -1.0F : 1.0F},
                  ink);
    }
}

void SchematicSheet::draw_loops_and_leaks() const {
    for (const Diagram::Loop& loop : run.diagram().loops) {
        const PartState state = part_state(run, loop.name, loop.shape, units);
        const ImVec2 inward = px(loop.from.column < loop.to.column ? 12 : -12, 0), up = px(0, -30) * zoom;
        const ImVec2 from = point(loop.from) + inward, to = point(loop.to) - inward, middle = (from + to) * 0.5F + up;
        ImGui::SetCursorScreenPos(middle - px(15, 14));
        ImGui::InvisibleButton(loop.name.c_str(), px(30, 24));
        handle(loop.name, &state);
        const ImVec2 path[] = {from, from + up, to + up, to};
        ImGui::GetWindowDrawList()->AddPolyline(path, 4, pipe_ink(state.flow), 0, px(2));
        draw_symbol(loop.shape, state, middle, 0.62F * zoom);
    }
    for (const Diagram::Leak& leak : run.diagram().leaks) {
        const double flow = run.value(part_gauge(leak.name, "flow")) * (leak.inward ? 1 : -1);
        if (!is_flowing(flow)) continue;
        const ImU32 ink =
            leak.name.find("leak") != std::string::npos ? colour::kEvent : colour::kMetal;  // or a test line
        const ImVec2 joint = point(leak.at);
        const std::string words = readout(std::abs(flow), Quantity::flow, units);
        const ImVec2 half{text_width(words, Font::small) / 2 + px(5), px(8.5F)}, label = joint - px(0, 36) * zoom;
        pipe(joint - px(0, 13), label + ImVec2(0, half.y + px(flow > 0 ? 0 : 8)), ink);
        arrow(flow > 0 ? joint - px(0, 3) : label + ImVec2(0, half.y), {0, flow > 0 ? 1.0F : -1.0F}, ink);
        ImGui::GetWindowDrawList()->AddRectFilled(label - half, label + half, ink, px(8));
        draw_text(label, words, colour::kWindow, Font::small, {0.5F, 0.5F});
        publish(leak.name, words);
    }
}

float SchematicSheet::others_width() const {
    float width = -px(4);
    for (const std::string& part : run.diagram().others)
        width += text_width(part_title(run.diagram(), part), Font::small) + px(22);
    return width;
}

void SchematicSheet::draw_others() const {
    align_right(others_width());
    for (const std::string& part : run.diagram().others) {
        const std::string title = part_title(run.diagram(), part);
        const ImVec2 at = ImGui::GetCursorScreenPos(),
                     size{text_width(title, Font::small) + px(18), ImGui::GetFrameHeight()};
        ImGui::InvisibleButton(part.c_str(), size);
        ImGui::GetWindowDrawList()->AddRect(at, at + size, colour::kLine, px(6));
        handle(part, nullptr);
        draw_text(at + size * 0.5F, title, faulty(part) ? colour::kEvent : colour::kQuiet, Font::small, {0.5F, 0.5F});
        ImGui::SameLine(0, px(4));
    }
    ImGui::NewLine();
}

}  // namespace

float SchematicPanel::height(const App& app, float width, float most) {
    const Diagram& diagram = app.run->diagram();
    const float room = width - 2 * ImGui::GetStyle().WindowPadding.x, cell = cell_width(diagram, room);
    title_lines_ = 1;
    for (const Diagram::Cell& place : diagram.cells) {
        if (caption_lines(place.name, cell).size() > 1) title_lines_ = 2;
    }
    const bool scrolls = cell * static_cast<float>(diagram.columns) + px(kSchematicEdge) > room + 1;
    const auto try_rows = [&](float zoom, bool brief) {
        zoom_ = zoom;
        brief_ = brief;
        row_height_ = std::round(px((kAbovePipe + kBelowPipe) * zoom +
                                    kCaptionLine * static_cast<float>(title_lines_ + (brief ? 2 : 4)) + 7));
        return px(kSchematicHead + (scrolls ? 12 : 0)) + row_height_ * static_cast<float>(diagram.rows);
    };
    const float roomy = std::clamp(cell / px(96), 1.0F, 1.35F);
    if (try_rows(roomy, false) < 0.6F * most) return try_rows(roomy, false);
    if (try_rows(1, false) <= most) return try_rows(1, false);
    return try_rows(1, true) <= most ? try_rows(1, true) : std::min(try_rows(0.85F, true), most);
}

void SchematicPanel::draw(App& app, std::string& part) {
    const Diagram& diagram = app.run->diagram();
    SchematicSheet sheet{*app.run, app.units, part, active_faults(*app.run)};
    ImGui::AlignTextToFramePadding();
    heading("Train");
    ImGui::SameLine(0, px(14));
    if (brief_) {
        segmented({"Flow", "Pressure", "Temperature"}, figure_);
    } else {
        const float spare = ImGui::GetContentRegionAvail().x - sheet.others_width() - px(12);
        text(fitted("True dry flow, gauge pressure and gas temperature after each part", spare, Font::small),
             colour::kQuiet, Font::small);
    }
    sheet.draw_others();

    const float room = ImGui::GetContentRegionAvail().x;
    ImGui::BeginChild("sheet", {0, ImGui::GetContentRegionAvail().y + px(8)}, false,
                      ImGuiWindowFlags_HorizontalScrollbar);
    sheet.cell = cell_width(diagram, room);
    sheet.row = row_height_;
    sheet.zoom = zoom_;
    sheet.title_lines = title_lines_;
    sheet.only_figure = brief_ ? figure_ : -1;
    const float spare = room - sheet.cell * static_cast<float>(diagram.columns) - px(10);
    sheet.origin = ImGui::GetCursorScreenPos() + ImVec2(std::max(std::floor(spare / 2), 0.0F), 0);
    sheet.draw_lines();
    for (const Diagram::Cell& place : diagram.cells) sheet.draw_cell(place);
    sheet.draw_loops_and_leaks();
    ImGui::EndChild();
}

}  // namespace stackbench::console
