#include "bench/console/panels/controller.hpp"

#include <cmath>

#include "bench/console/widgets.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

void draw_output(const App& app, const models::Signal& signal) {
    const double value = app.run->value(signal.name);
    const bool share = signal.quantity == Quantity::number && signal.min == 0 && signal.max == 1;
    std::string shown =
        share ? readout(value, Quantity::fraction, app.units) : readout(value, signal.quantity, app.units);
    if (signal.help.rfind("1 ", 0) == 0 && (value == 0 || value == 1)) shown = value == 1 ? "On" : "Off";  // a switch
    const float width = ImGui::GetContentRegionAvail().x;
    const bool sound = !(value < signal.min || value > signal.max);
    ImGui::BeginGroup();
    text(fitted(title_of(signal.name), 0.46F * width));
    ImGui::SameLine(0.48F * width);
    level_bar(static_cast<float>((value - signal.min) / (signal.max - signal.min)),
              sound ? colour::kAccent : colour::kBad, 0.52F * width - px(76));
    align_right(text_width(shown) + px(4));
    text(shown, sound ? colour::kText : colour::kBad);
    ImGui::EndGroup();
    hint(signal.name + ": " + signal.help);
    publish("output " + signal.name, shown);
}

void controller_line(const std::string& label, const std::string& value, ImU32 ink) {
    text(fitted(label, ImGui::GetContentRegionAvail().x - text_width(value) - px(16)), ink);
    align_right(text_width(value) + px(4));
    text(value, ink);
}

}  // namespace

std::vector<bench::Span> raised_alarms(const LiveRun& run) {
    std::vector<bench::Span> raised;
    for (const bench::Span& alarm : run.timeline().alarms) {
        if (alarm.from_s <= run.shown_s() && run.shown_s() < alarm.to_s) raised.push_back(alarm);
    }
    return raised;
}

void draw_controller(const App& app) {
    const LiveRun& run = *app.run;
    text("Alarms", colour::kAccent, Font::small);
    const std::vector<bench::Span> alarms = raised_alarms(run);
    for (const bench::Span& alarm : alarms)
        controller_line(bench::printable(alarm.name), "since " + bench::clock_text(alarm.from_s), colour::kBad);
    if (alarms.empty()) text("None raised", colour::kQuiet);
    ImGui::Spacing();
    text("Outputs", colour::kAccent, Font::small);
    hint("What each actuator is being told, by the controller or else by the crew");
    for (const models::Signal& signal : run.inventory().signals) {
        if (signal.role == models::Role::output) draw_output(app, signal);
    }

    const sim::NamedValues reported = run.record().reported();
    if (reported.empty()) return;
    ImGui::Spacing();
    text(run.looking_back() ? "Reported, as at " + bench::clock_text(run.time_s()) : "Reported", colour::kAccent,
         Font::small);
    for (const auto& [key, value] : reported) {
        const bench::FigureForm form = bench::figure_form(key, app.units);
        controller_line(bench::printable(form.label), typeset(form.text(value) + " " + form.unit), colour::kText);
    }
}

}  // namespace stackbench::console
