#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "bench/input/text.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/summary.hpp"

namespace stackbench::bench {
namespace {

/// A value near zero gets no more decimals than its limits would.
std::string judged_text(const Criterion& criterion, UnitSystem units) {
    const SignalUnit unit = display_unit(criterion.quantity, units);
    const double value = unit.from_si(criterion.value);
    const double limit = std::fmax(std::abs(unit.from_si(criterion.min)), std::abs(unit.from_si(criterion.max)));
    const bool count = criterion.quantity == Quantity::number && value == std::floor(value) && limit >= 1;
    if (count || !(std::abs(value) < limit / 10)) return quantity_text(criterion.value, criterion.quantity, units);
    const int decimals = std::clamp(2 - static_cast<int>(std::floor(std::log10(limit))), 0, 9);
    const double step = std::pow(10, -decimals);
    return fmt::format("{:.{}f}{}{}", std::round(value / step) * step + 0.0, decimals, *unit.name == '\0' ? "" : " ",
                       unit.name);
}

}  // namespace

Tone tone_of(Outcome outcome) {
    return outcome == Outcome::pass ? Tone::good : outcome == Outcome::interrupted ? Tone::caution : Tone::bad;
}

Tone tone_of_verdict(const std::string& verdict) {
    return verdict == "valid" ? Tone::good : verdict == "invalid" ? Tone::bad : Tone::caution;
}

std::string outcome_word(Outcome outcome) {
    constexpr const char* kOutcomeWords[] = {"PASS", "FAIL", "INTERRUPTED", "CONTROLLER ERROR", "BENCH ERROR"};
    return kOutcomeWords[static_cast<int>(outcome)];
}

std::string verdict_reason(const std::string& verdict, const std::vector<Criterion>& criteria) {
    if (criteria.empty()) return "the run gave no result";
    if (verdict == "valid") return "the method accepts this run";
    std::vector<std::string> unmet;
    std::vector<std::string> missing;
    for (const Criterion& criterion : criteria) {
        if (criterion.met && !*criterion.met) unmet.push_back(criterion.title);
        if (!criterion.met && criterion.required) missing.push_back(criterion.title);
    }
    std::vector<std::string> reasons;
    if (!unmet.empty())
        reasons.push_back((verdict == "corrected" ? "corrected for: " : "not met: ") + join(unmet, "; "));
    if (!missing.empty()) reasons.push_back("not recorded: " + join(missing, "; "));
    return join(reasons, "; ");
}

std::string signed_percent(double value_pct) {
    return std::isnan(value_pct) ? "-" : fmt::format("{:+.1f} %", std::round(value_pct * 10) / 10 + 0.0);
}

Table criteria_table(const std::vector<Criterion>& criteria, UnitSystem units) {
    Table table{"Criteria", {"", "", "Value", "Limits", "Margin", "Clause"}, "llrlrl"};
    for (const Criterion& criterion : criteria) {
        const Band band = Band::of(criterion);
        const bool met = criterion.met.value_or(false);
        const Tone missing = criterion.required ? Tone::caution : Tone::quiet;
        const Tone unmet = criterion.correctable ? Tone::caution : Tone::bad;
        const char* word = met ? "yes" : band.text(units).empty() ? "no" : "no result";
        const std::string value = std::isnan(criterion.value) ? word : judged_text(criterion, units);
        table.lines.push_back(
            {{criterion.met ? (met ? "met" : "NOT MET") : "-", criterion.title, criterion.met ? value : "not recorded",
              band.text(units), difference_text(band.margin(criterion.value), criterion.quantity, units),
              criterion.clause},
             criterion.met ? (met ? Tone::good : unmet) : missing});
    }
    return table;
}

Table figures_table(const Findings& findings, UnitSystem units) {
    std::vector<std::pair<std::string, FigureForm>> figures;
    for (const Figures* account : {&findings.measured, &findings.truth, &findings.reported}) {
        for (const Figure& figure : account->all()) {
            const auto same = [&](const auto& known) { return known.first == figure.key; };
            const bool own_check = account == &findings.truth && figure.key.find("_balance_") != std::string::npos;
            if (own_check || !std::isfinite(figure.value) || std::any_of(figures.begin(), figures.end(), same))
                continue;
            figures.emplace_back(figure.key, figure_form(figure.key, units));
        }
    }
    std::stable_sort(figures.begin(), figures.end(),
                     [](const auto& a, const auto& b) { return a.second.rank < b.second.rank; });
    Table table{"Results", {"", "", "Measured", "True", "Error", "Reported"}, "llrrrr"};
    for (const auto& [key, form] : figures) {
        const double measured = findings.measured.get(key);
        const double truth = findings.truth.get(key);
        const double error_pct = 100 * (measured / truth - 1);
        const bool has_error = std::isfinite(error_pct) && form.offset == 0;
        table.lines.push_back({{form.label, form.unit, form.text(measured), form.text(truth),
                                has_error ? signed_percent(error_pct) : "", form.text(findings.reported.get(key))}});
    }
    return table;
}

Table plain_figures_table(const std::string& title, const Figures& figures, UnitSystem units) {
    Table table{title, {}, "lrl"};
    for (const Figure& figure : figures.all()) {
        const FigureForm form = figure_form(figure.key, units);
        if (!std::isnan(figure.value)) table.lines.push_back({{form.label, form.text(figure.value), form.unit}});
    }
    return table;
}

Table figure_rows_table(const std::string& title, const std::string& label_heading, const std::vector<FigureRow>& rows,
                        UnitSystem units) {
    Table table{title, {label_heading}, "l"};
    std::vector<std::string> keys;
    for (const FigureRow& row : rows) {
        table.lines.push_back({{row.label}});
        for (const Figure& figure : row.figures.all()) {
            if (!contains(keys, figure.key)) keys.push_back(figure.key);
        }
    }
    for (const std::string& key : keys) {
        const FigureForm form = figure_form(key, units);
        std::vector<double> values;
        for (const FigureRow& row : rows) values.push_back(form.shown(row.figures.get(key)));
        table.add_numbers(form.label, form.unit, values, 4);
    }
    return table;
}

Table warnings_table(const std::vector<std::string>& warnings) {
    Table table{"Warnings", {}, "ll"};
    for (const std::string& warning : warnings) table.lines.push_back({{"!", warning}, Tone::caution});
    return table;
}

Table expectations_table(const RunResult& result, UnitSystem units) {
    using State = Judgement::State;
    Table table{"Expectations", {"", "", "Margin"}, "llr"};
    for (const Judgement& judgement : result.expectations) {
        Table::Line line{{"open", judgement.text, ""}, Tone::quiet, judgement.message};
        if (!judgement.id.empty()) line.cells[1] += " [" + judgement.id + "]";
        if (judgement.state == State::held) line = {{"held", line.cells[1], ""}, Tone::good, line.note};
        if (judgement.state == State::violated) line = {{"FAILED", line.cells[1], ""}, Tone::bad, line.note};
        if (judgement.state == State::waived) line = {{"waived", line.cells[1], ""}, Tone::caution, line.note};
        if (!judgement.unitless) line.cells[2] = difference_text(judgement.margin, judgement.quantity, units);
        table.lines.push_back(line);
    }
    return table;
}

Table happenings_table(const Timeline& timeline) {
    constexpr int kMostOfOne = 3;
    std::vector<std::pair<double, Table::Line>> lines;
    for (const std::vector<Span>* spans : {&timeline.events, &timeline.alarms}) {
        const bool alarm = spans == &timeline.alarms;
        std::map<std::string, int> total;
        std::map<std::string, int> seen;
        for (const Span& span : *spans) ++total[span.name];
        for (const Span& span : *spans) {
            const int number = ++seen[span.name];
            if (number > kMostOfOne) continue;
            std::string what = alarm || span.name[0] == '#' ? span.label : span.name + ": " + span.label;
            const bool said = what.find(", for ") != std::string::npos;
            if (!said && std::isfinite(span.to_s) && span.to_s > span.from_s)
                what += ", for " + duration_text(span.to_s - span.from_s);
            const int more = total[span.name] - number;
            if (number == kMostOfOne && more > 0) what += fmt::format(" (and {} more)", more);
            lines.emplace_back(span.from_s, Table::Line{{alarm ? "alarm" : "event", timeline.when(span.from_s), what},
                                                        alarm ? Tone::caution : Tone::quiet});
        }
    }
    std::stable_sort(lines.begin(), lines.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    Table table{"Events and alarms", {}, "lll"};
    for (auto& line : lines) table.lines.push_back(std::move(line.second));
    return table;
}

Table explanation_table(const RunResult& result) {
    Table table{"Where the bias comes from", {"", "Share", "Bias without it", "Verdict without it"}, "lrrl"};
    if (!result.explanation) return table;
    if (std::isnan(result.bias_pct)) return {table.title, {}, "l", {{{"This run has no bias to explain."}}}};
    table.lines.push_back({{"With no events", signed_percent(result.explanation->baseline_pct)}});
    for (const Explanation::Share& share : result.explanation->shares) {
        table.lines.push_back({{share.id + ": " + share.label, signed_percent(share.share_pct),
                                signed_percent(share.bias_without_pct), share.verdict_without}});
    }
    if (result.explanation->shares.size() > 1) {
        table.lines.push_back({{"Events acting together", signed_percent(result.explanation->interaction_pct)}});
    }
    table.lines.push_back({{"In all", signed_percent(result.bias_pct)}});
    return table;
}

Table warnings_table(const RunResult& result) {
    Table table{"Warnings", {}, "ll"};
    for (const Warning& warning : result.warnings) {
        const bool timed = warning.time_s > 0 && warning.time_s < result.simulated_s;
        table.lines.push_back(
            {{"!", (timed ? "at " + result.timeline.when(warning.time_s) + ": " : "") + warning.message},
             Tone::caution});
    }
    return table;
}

}  // namespace stackbench::bench
