// The console of any train, made from its board: a readout for each sensor, and a control for each output and hand.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/training/faceplate.hpp"
#include "bench/console/training/panels.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/summary.hpp"

namespace stackbench::console::training {
namespace {

constexpr float kReadoutWidth = 150, kReadoutHeight = 54;

int readouts_across(float width) {
    return std::max(static_cast<int>((width + ImGui::GetStyle().ItemSpacing.y) / px(kReadoutWidth)), 1);
}

void draw_readout(Classroom& room, const Instrument& instrument, UnitSystem units, ImVec2 size) {
    const double value = room.exercise->reading(instrument);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const std::string number = readout_number(value, instrument.quantity, units);
    if (ImGui::InvisibleButton(instrument.name.c_str(), size)) room.props.recorded = instrument.name;
    mark("reading " + instrument.name, number);
    hint(room.exercise->board().find_signal(instrument.name)->help);
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, colour::kWell, px(5));
    if (room.props.recorded == instrument.name)
        ImGui::GetWindowDrawList()->AddRect(corner, corner + size, colour::kAccent, px(5));
    std::string title = title_of(instrument.name);
    const std::size_t long_word = title.find("temperature");
    if (long_word != std::string::npos && text_width(title, Font::small) > size.x - px(14))
        title.replace(long_word + 4, 7, ".");
    draw_text(corner + px(9, 6), fitted(title, size.x - px(14), Font::small), colour::kQuiet, Font::small);
    const ImVec2 base = corner + ImVec2(px(9), size.y - px(7));
    draw_text(base, number, paint::kDigits, Font::large, {0, 1});
    draw_text(base + ImVec2(text_width(number, Font::large) + px(5), -px(2)), unit_text(instrument.quantity, units),
              colour::kQuiet, Font::small, {0, 1});
}

void draw_slider(Classroom& room, const Control& control, UnitSystem units) {
    const double position = std::fmax(room.exercise->position(control.name), control.min);
    const bool whole = control.kind == Control::Kind::place, share = control.min == 0 && control.max == 1 && !whole;
    const double step = whole ? 1 : (control.max - control.min) / 200;
    const std::string words =
        share ? fmt::format("{:.1f} %", 100 * position) : readout(position, control.quantity, units);
    double wanted = position;
    ImGui::PushButtonRepeat(true);
    if (button("−##" + control.name + " down", Look::plain, px(28))) wanted -= step;
    ImGui::SameLine(0, px(4));
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - px(32));
    ImGui::SliderScalar(("##" + control.name).c_str(), ImGuiDataType_Double, &wanted, &control.min, &control.max, "",
                        ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    mark(control.name, fmt::format("{:.3f}", position));
    draw_text((ImGui::GetItemRectMin() + ImGui::GetItemRectMax()) * 0.5F, words, colour::kText, Font::body,
              {0.5F, 0.5F});
    ImGui::SameLine(0, px(4));
    if (button("+##" + control.name + " up", Look::plain, px(28))) wanted += step;
    ImGui::PopButtonRepeat();
    if (wanted != position) room.set(control.name, std::round(wanted / step * 10) * step / 10);
}

void draw_control(Classroom& room, const Control& control, UnitSystem units) {
    const double position = room.exercise->position(control.name);
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(fitted(title_of(control.name), px(126)));
    hint(control.help);
    ImGui::SameLine();
    ImGui::SetCursorPosX(left + px(132));
    if (control.kind == Control::Kind::counter) {
        if (button(fmt::format("Once more ({:.0f} so far)##{}", std::fmax(position, 0), control.name), Look::plain, -1))
            room.set(control.name, 1);
    } else if (control.kind == Control::Kind::toggle || control.kind == Control::Kind::heater) {
        const bool on = position >= 0.5;
        if (button((on ? "On##" : "Off##") + control.name, on ? Look::primary : Look::plain, px(72)))
            room.set(control.name, on ? 0 : 1);
        if (control.kind != Control::Kind::heater) return;
        ImGui::SameLine();
        text("set to " + readout(control.setpoint_k, Quantity::temperature, units), colour::kQuiet);
    } else {
        draw_slider(room, control, units);
    }
}

bench::Table steps_of(const bench::Plan& plan, UnitSystem units) {
    bench::Table table{"steps", {""}, "l"};
    for (const bench::FigureRow& row : plan.rows) table.lines.push_back({{row.label}});
    for (const bench::Figure& figure : plan.rows.front().figures.all()) {
        const bench::FigureForm form = bench::figure_form(figure.key, units);
        table.headings.push_back(form.label + (form.unit.empty() ? "" : ", " + form.unit));
        table.alignment += 'r';
        for (std::size_t i = 0; i < plan.rows.size(); ++i)
            table.lines[i].cells.push_back(form.text(plan.rows[i].figures.get(figure.key)));
    }
    return table;
}

}  // namespace

double planned_reading(const Exercise& exercise, const Instrument& instrument) {
    if (instrument.quantity != Quantity::head) return kNone;
    const double cued = exercise.signal("target_" + instrument.name);
    return cued > 0 ? cued : exercise.scenario().plan.figures.get(instrument.name + "_pa");
}

float instruments_height(const Classroom& room, float width) {
    const ImGuiStyle& style = ImGui::GetStyle();
    const int across = readouts_across(width - 2 * style.WindowPadding.x);
    const int lines = (static_cast<int>(room.exercise->station().instruments.size()) + across - 1) / across;
    return 2 * style.WindowPadding.y + ImGui::GetTextLineHeight() + px(2) +
           static_cast<float>(lines) * (px(kReadoutHeight) + style.ItemSpacing.y);
}

void draw_instruments(Classroom& room, UnitSystem units) {
    const Exercise& exercise = *room.exercise;
    heading("Instruments");
    std::string state = minutes_text(exercise.sampled_s()) + " sampled";
    const auto point = static_cast<std::size_t>(std::fmax(exercise.signal("point"), 0));
    if (point > 0 && point <= exercise.rows().size())
        state = (exercise.station().row_a_point     ? "At "
                 : exercise.station().separate_runs ? "Run "
                                                    : "Interval ") +
                exercise.rows()[point - 1] + " · " + state;
    align_right(text_width(state));
    text(state, colour::kQuiet);
    const float gap = ImGui::GetStyle().ItemSpacing.y, width = ImGui::GetContentRegionAvail().x + gap;
    const int across = readouts_across(width - gap);
    int count = 0;
    for (const Instrument& instrument : exercise.station().instruments) {
        if (count++ % across != 0) ImGui::SameLine(0, gap);
        draw_readout(room, instrument, units,
                     {std::floor(width / static_cast<float>(across) - gap), px(kReadoutHeight)});
    }
}

void draw_controls(Classroom& room, UnitSystem units) {
    heading("Controls");
    if (!ImGui::BeginTable("controls", 2, ImGuiTableFlags_SizingStretchSame)) return;
    for (const Control& control : room.exercise->station().controls) {
        ImGui::TableNextColumn();
        draw_control(room, control, units);
    }
    ImGui::EndTable();
}

void draw_plan(Classroom& room, UnitSystem units) {
    const bench::Plan& plan = room.exercise->scenario().plan;
    heading("Test plan");
    if (!plan.rows.empty()) draw_table(steps_of(plan, units));
    bench::Figures figures;  // first those that an instrument shows
    for (const Instrument& instrument : room.exercise->station().instruments) {
        const double planned = plan.figures.get(instrument.name + "_pa");
        if (!std::isnan(planned)) figures.set(instrument.name + "_pa", planned);
    }
    for (const bench::Figure& figure : plan.figures.all()) figures.set(figure.key, figure.value);
    draw_table(bench::plain_figures_table("plan", figures, units));
}

}  // namespace stackbench::console::training
