#include "bench/console/panels/journal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/console/widgets.hpp"
#include "bench/input/text.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

std::pair<std::string, ImU32> journal_words(const sim::Entry& entry) {
    using Kind = sim::Entry::Kind;
    switch (entry.kind) {
        case Kind::phase:
            return {title_of(entry.name), colour::kAccent};
        case Kind::event_start:
            return {typeset(entry.text), colour::kEvent};
        case Kind::event_end:
            return {"End of " + typeset(entry.text), colour::kEvent};
        case Kind::alarm:
            return {"Alarm " + entry.name + (entry.value != 0 ? "" : " is over"),
                    entry.value != 0 ? colour::kBad : colour::kGood};
        case Kind::crew:
            return {"Crew: " + typeset(entry.text), colour::kQuiet};
        case Kind::warning:
            return {typeset(entry.text), colour::kCaution};
        case Kind::out_of_range:
            return {fmt::format("Output {} is out of range: {:g}", entry.name, entry.value), colour::kBad};
        default:
            return {entry.text, colour::kText};
    }
}

}  // namespace

void draw_journal(const App& app) {
    const std::vector<sim::Entry>& journal = app.run->journal();
    const auto past = [&](const sim::Entry& entry) {
        return !app.run->looking_back() || entry.time_s <= app.run->shown_s();
    };
    const auto count = static_cast<int>(std::partition_point(journal.begin(), journal.end(), past) - journal.begin());
    const std::string output = app.run->session().output();
    std::vector<std::string> printed;
    if (!output.empty()) printed = bench::split(bench::trim(output), '\n');

    const bool at_end = ImGui::GetScrollY() >= ImGui::GetScrollMaxY();
    ImGuiListClipper clipper;
    clipper.Begin(count + static_cast<int>(printed.size()));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const auto [words, ink] = i < count
                                          ? journal_words(journal[static_cast<std::size_t>(i)])
                                          : std::pair(printed[static_cast<std::size_t>(i - count)], colour::kText);
            text(i < count ? bench::clock_text(journal[static_cast<std::size_t>(i)].time_s) : "printed", colour::kQuiet,
                 Font::small);
            ImGui::SameLine(px(58));
            const std::string whole = bench::printable(words),
                              shown = fitted(whole, ImGui::GetContentRegionAvail().x, Font::small);
            text(shown, ink, Font::small);
            if (shown != whole) hint(whole);
            publish("log " + whole, "");
        }
    }
    if (at_end) ImGui::SetScrollHereY(1);
}

}  // namespace stackbench::console
