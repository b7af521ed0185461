// What is said of a run, a sheet or a plan, as tables and sentences for any medium, and as text for a terminal.
#pragma once

#include <string>
#include <vector>

#include "bench/report/table.hpp"
#include "bench/run/result.hpp"

namespace stackbench::bench {

Table criteria_table(const std::vector<Criterion>& criteria, UnitSystem units);
/// Measured beside true and reported, the main figures first.
Table figures_table(const Findings& findings, UnitSystem units);
Table expectations_table(const RunResult& result, UnitSystem units);
/// Events and alarms, in time order.
Table happenings_table(const Timeline& timeline);
Table explanation_table(const RunResult& result);
Table warnings_table(const RunResult& result);
Table warnings_table(const std::vector<std::string>& warnings);
/// A column for each figure that any row has, with its unit in the heading.
Table figure_rows_table(const std::string& title, const std::string& label_heading, const std::vector<FigureRow>& rows,
                        UnitSystem units);
/// A method's results line by line.
inline Table worksheet_table(const std::vector<FigureRow>& rows, UnitSystem units) {
    return figure_rows_table("Worksheet", "", rows, units);
}
/// Any figures, in their own order.
Table plain_figures_table(const std::string& title, const Figures& figures, UnitSystem units);

Tone tone_of(Outcome outcome);
Tone tone_of_verdict(const std::string& verdict);
/// "PASS", "FAIL", "CONTROLLER ERROR", ...
std::string outcome_word(Outcome outcome);
/// What the verdict means, and the criteria that led to it.
std::string verdict_reason(const std::string& verdict, const std::vector<Criterion>& criteria);
/// As "+0.4 %"; "-" if it is not a number.
std::string signed_percent(double value_pct);

struct TextStyle {
    UnitSystem units = UnitSystem::metric;
    bool colour = false;
};

std::string run_text(const RunResult& result, const TextStyle& style);
/// One line that starts with the outcome and `title`, then one for each thing that went wrong.
std::string run_brief(const RunResult& result, const std::string& title, const TextStyle& style);
std::string calc_text(const std::string& title, const Reduction& reduction, const TextStyle& style);
std::string plan_text(const std::string& title, const Plan& plan, const TextStyle& style);

}  // namespace stackbench::bench
