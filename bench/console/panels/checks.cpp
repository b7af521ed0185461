#include "bench/console/panels/checks.hpp"

#include <cctype>
#include <cmath>

#include "bench/console/widgets.hpp"
#include "bench/report/summary.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

/// A tick, a cross, a bar or an empty ring, so that the state does not hang on colour alone.
void draw_check_sign(Tone tone) {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImVec2 at = ImGui::GetCursorScreenPos() + px(7, 8);
    ImGui::Dummy(px(14, 16));
    ImGui::SameLine(0, px(7));
    if (tone == Tone::quiet) return canvas.AddCircle(at, px(5.5F), colour::kQuiet, 16, px(1.2F));
    canvas.AddCircleFilled(at, px(7), tone_colour(tone), 16);
    const auto stroke = [&](std::initializer_list<ImVec2> points) {
        canvas.AddPolyline(points.begin(), static_cast<int>(points.size()), colour::kWindow, 0, px(1.7F));
    };
    if (tone == Tone::good) return stroke({at + px(-3.4F, 0), at + px(-1, 2.6F), at + px(3.4F, -2.6F)});
    if (tone == Tone::caution) return stroke({at + px(-3.5F, 0), at + px(3.5F, 0)});
    stroke({at + px(-3, -3), at + px(3, 3)});
    stroke({at + px(3, -3), at + px(-3, 3)});
}

void draw_criterion(const bench::Criterion& criterion, bool final, UnitSystem units) {
    const Tone tone = !criterion.met                    ? Tone::quiet
                      : *criterion.met                  ? Tone::good
                      : criterion.correctable || !final ? Tone::caution
                                                        : Tone::bad;
    const std::string limits = typeset(bench::Band::of(criterion).text(units));
    const float spare = ImGui::GetContentRegionAvail().x - text_width(typeset(criterion.title)) - px(38);
    const bool limited = !std::isnan(criterion.min) || !std::isnan(criterion.max);
    std::string value = limited && text_width(limits, Font::small) < spare ? limits : "–";
    if (criterion.met) {
        value = !std::isnan(criterion.value) ? typeset(bench::quantity_text(criterion.value, criterion.quantity, units))
                : *criterion.met             ? "yes"
                                             : "no";
    }
    ImGui::BeginGroup();
    draw_check_sign(tone);
    const Font face = criterion.met ? Font::body : Font::small;
    const float width = text_width(value, face);
    text(fitted(typeset(criterion.title), ImGui::GetContentRegionAvail().x - width - px(16)));
    align_right(width + px(4));
    text(value, tone == Tone::good ? colour::kText : tone_colour(tone), face);
    ImGui::EndGroup();
    hint(typeset(criterion.title) + (limited ? ": " + limits : "") + "\n" + criterion.clause);
    publish("criterion " + criterion.id, !criterion.met ? "open" : *criterion.met ? "met" : "not met");
}

void draw_judgement(const bench::Judgement& judgement) {
    using State = bench::Judgement::State;
    const State state = judgement.state;
    const Tone tone = state == State::violated  ? Tone::bad
                      : state == State::waived  ? Tone::caution
                      : state == State::pending ? Tone::quiet
                                                : Tone::good;
    const std::string message = typeset(bench::printable(judgement.message));
    draw_check_sign(tone);
    ImGui::BeginGroup();
    paragraph(typeset(bench::printable(judgement.text)), colour::kText,
              judgement.id.empty() ? Font::small : Font::body);
    if (tone == Tone::bad || tone == Tone::caution) paragraph(message, tone_colour(tone), Font::small);
    ImGui::EndGroup();
    hint(bench::state_name(state) + (message.empty() ? "" : ": " + message));
    publish("expectation " + judgement.text, bench::state_name(state));
}

}  // namespace

void draw_checks(const App& app, const Checks& checks) {
    const bool final = app.run->result() != nullptr && app.run->result()->completed();
    const std::string when = app.run->looking_back() ? ", as at " + bench::clock_text(app.run->time_s())
                             : final                 ? ""
                                                     : ", so far";
    const auto draw_judgements = [&](bool standing, const std::string& title) {
        text(title + when, colour::kAccent, Font::small);
        for (const bench::Judgement& judgement : checks.judgements()) {
            if (judgement.id.empty() != standing) draw_judgement(judgement);
        }
    };
    draw_judgements(false, "Expectations");
    ImGui::Spacing();
    text("The method's criteria" + when, colour::kAccent, Font::small);
    for (const bench::Criterion& criterion : checks.criteria()) draw_criterion(criterion, final, app.units);

    ImGui::Spacing();
    draw_judgements(true, "Standing checks");
}

void draw_result(const App& app) {
    const bench::RunResult* result = app.run->result();
    if (result == nullptr)
        return paragraph("The result comes when the run has ended and the catch is weighed.", colour::kQuiet);
    pill(bench::outcome_word(result->outcome), tone_colour(bench::tone_of(result->outcome)), true);
    if (!result->completed()) return paragraph(bench::printable(result->error, true), colour::kQuiet);
    ImGui::SameLine();
    pill(title_of(result->verdict), tone_colour(bench::tone_of_verdict(result->verdict)));
    if (!std::isnan(result->bias_pct)) {
        ImGui::SameLine();
        pill("Bias " + bench::signed_percent(result->bias_pct),
             result->valid_but_wrong ? colour::kCaution : colour::kQuiet);
    }
    std::string reason = bench::verdict_reason(result->verdict, result->criteria);
    if (!reason.empty()) reason[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(reason[0])));
    paragraph(typeset(reason), colour::kQuiet, Font::small);
    text("Trace hash " + result->trace_hash, colour::kQuiet, Font::small);

    // The card is narrow, so the unit joins the name, and only measured and true have columns.
    bench::Table table{"figures", {"", "Measured", "True"}, "lrr"};
    for (const bench::Table::Line& line : bench::figures_table(*result, app.units).lines) {
        const std::vector<std::string>& cells = line.cells;
        if (cells.at(2).empty() && cells.at(3).empty()) continue;
        table.lines.push_back({{cells[0] + (cells[1].empty() ? "" : ", " + cells[1]), cells[2], cells[3]}});
    }
    draw_table(table);
    for (const bench::Warning& warning : result->warnings)
        paragraph(typeset(bench::printable(warning.message)), colour::kCaution, Font::small);
}

}  // namespace stackbench::console
