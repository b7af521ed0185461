#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/methods/method.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/summary.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

std::string indented(const std::string& text, const std::string& indent) {
    std::string result;
    for (const std::string& line : split(printable(text, true), '\n')) {
        if (!line.empty()) result += indent + line + "\n";
    }
    return result;
}

std::string verdict_line(const std::string& verdict, const std::vector<Criterion>& criteria, bool colour) {
    return fmt::format("Verdict: {} ({})\n", tinted(verdict, tone_of_verdict(verdict), colour),
                       printable(verdict_reason(verdict, criteria)));
}

Table points_table(const Plan& plan, UnitSystem units) {
    const std::vector<TraversePoint>& points = plan.points;
    Table table{"Traverse points", {"Point", "Port"}, "ll"};
    for (const TraversePoint& point : points) table.lines.push_back({{point.label, point.port}});
    const auto add = [&](const char* heading, const SignalUnit& unit, double TraversePoint::*member, int digits) {
        std::vector<double> values;
        for (const TraversePoint& point : points) values.push_back(unit.from_si(point.*member));
        table.add_numbers(heading, unit.name, values, digits);
    };
    add("From the wall", units == UnitSystem::us ? display_unit(Quantity::length, units) : SignalUnit{"cm", 100},
        &TraversePoint::from_wall_m, 4);
    add("Time", {"min", 1.0 / 60}, &TraversePoint::dwell_s, 3);
    add("Pitot dp", display_unit(Quantity::head, units), &TraversePoint::pitot_dp_pa, 3);
    add("Temperature", display_unit(Quantity::temperature, units), &TraversePoint::temperature_k, 3);
    if (!std::isnan(plan.figures.get("null_angle_deg")))
        add("Null angle", display_unit(Quantity::angle, units), &TraversePoint::null_angle_rad, 2);
    return table;
}

std::string error_text(const RunResult& result, const std::string& indent) {
    std::string text = indented(result.error, indent);
    if (!result.last_output.empty())
        text += indent + "Its last output:\n" + indented(result.last_output, indent + "  | ");
    return text;
}

std::string closing_line(const RunResult& result, bool colour) {
    std::size_t failed = 0;
    std::size_t waived = 0;
    for (const Judgement& judgement : result.expectations) {
        failed += judgement.failed() ? 1 : 0;
        waived += judgement.state == Judgement::State::waived ? 1 : 0;
    }
    const std::string all = counted(result.expectations.size() - waived, "expectation");
    std::string count = failed > 0 ? fmt::format("{} of {} failed", failed, all) : all + " held";
    if (waived > 0) count += fmt::format(", {} waived", waived);
    return fmt::format("\n{}: {}. {} simulated in {:.2f} s; trace {}\n",
                       tinted(outcome_word(result.outcome), tone_of(result.outcome), colour),
                       result.completed() ? count : "the run broke off", clock_text(result.simulated_s), result.wall_s,
                       result.trace_hash);
}

}  // namespace

std::string run_text(const RunResult& result, const TextStyle& style) {
    std::string text =
        fmt::format("{}\n{}, controller {}, seed {}\n\n", tinted(printable(result.scenario), Tone::plain, style.colour),
                    method_name(result.method), printable(result.controller), result.seed);
    Table expectations = expectations_table(result, style.units);
    expectations.headings = {"", "Margin"};  // before the text, which may be long enough to wrap
    expectations.alignment = "lr";
    for (Table::Line& line : expectations.lines) {
        std::swap(line.cells[1], line.cells[2]);
        if (line.tone != Tone::bad && line.tone != Tone::caution) line.note.clear();
    }
    const auto open = [](const Table::Line& line) { return line.tone == Tone::quiet; };
    std::vector<Table::Line>& lines = expectations.lines;
    lines.erase(std::remove_if(lines.begin(), lines.end(), open), lines.end());
    std::vector<Table> tables{happenings_table(result.timeline), warnings_table(result), expectations};
    if (result.completed()) {
        text += verdict_line(result.verdict, result.criteria, style.colour);
        if (!std::isnan(result.bias_pct)) {
            text += fmt::format("Bias:    {} ({}, measured against true){}\n", signed_percent(result.bias_pct),
                                figure_form(result.bias_key, style.units).label,
                                result.valid_but_wrong ? tinted("  VALID BUT WRONG", Tone::bad, style.colour) : "");
        }
        tables.insert(tables.begin(), {criteria_table(result.criteria, style.units), figures_table(result, style.units),
                                       worksheet_table(result.rows, style.units), explanation_table(result),
                                       plain_figures_table("Timing", result.timing, style.units)});
    } else {
        text += tinted("The run broke off", tone_of(result.outcome), style.colour) + "\n" + error_text(result, "  ");
    }
    for (const Table& table : tables) text += table_text(table, style.colour);
    return text + closing_line(result, style.colour);
}

std::string run_brief(const RunResult& result, const std::string& title, const TextStyle& style) {
    std::string text =
        tinted(outcome_word(result.outcome), tone_of(result.outcome), style.colour) + "  " + printable(title);
    if (result.completed()) text += "  " + result.verdict;
    if (!std::isnan(result.bias_pct)) text += ", bias " + signed_percent(result.bias_pct);
    if (result.valid_but_wrong) text += ", " + tinted("valid but wrong", Tone::caution, style.colour);
    const std::size_t others = result.warnings.size() - (result.valid_but_wrong ? 1 : 0);
    if (others > 0) text += ", " + counted(others, "warning");
    text += "\n" + error_text(result, "      ");
    for (const Judgement& judgement : result.expectations) {
        if (!judgement.failed()) continue;
        const std::string place = judgement.id.empty() ? fmt::format("line {}", judgement.line) : judgement.id;
        text += fmt::format("      {}{}\n        {}\n", judgement.line > 0 || !judgement.id.empty() ? place + ": " : "",
                            printable(judgement.text), printable(judgement.message));
    }
    const std::string explanation = table_text(explanation_table(result), style.colour);
    return explanation.empty() ? text : text + explanation + "\n";
}

std::string calc_text(const std::string& title, const Reduction& reduction, const TextStyle& style) {
    Findings findings;
    findings.measured = reduction.measured;
    return tinted(printable(title), Tone::plain, style.colour) + "\n\n" +
           verdict_line(reduction.verdict(), reduction.criteria, style.colour) +
           table_text(criteria_table(reduction.criteria, style.units), style.colour) +
           table_text(figures_table(findings, style.units), style.colour) +
           table_text(worksheet_table(reduction.rows, style.units), style.colour) +
           table_text(warnings_table(reduction.warnings), style.colour);
}

std::string plan_text(const std::string& title, const Plan& plan, const TextStyle& style) {
    const bool traverse = std::any_of(plan.points.begin(), plan.points.end(),
                                      [](const TraversePoint& point) { return !point.port.empty(); });
    std::string text = tinted(printable(title), Tone::plain, style.colour) + "\n";
    for (const Table& table :
         {plain_figures_table("Plan", plan.figures, style.units), traverse ? points_table(plan, style.units) : Table{},
          figure_rows_table(traverse ? "Settings" : "Steps", "", plan.rows, style.units),
          warnings_table(plan.warnings)}) {
        text += table_text(table, style.colour);
    }
    return text;
}

}  // namespace stackbench::bench
