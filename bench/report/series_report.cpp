#include "bench/report/series_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/methods/method.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/html.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

constexpr const char* kAdjustedRate = "emission_rate_adjusted_g_h";

/// Where runs give the result in the form that limits are written for, a bare limit means that form.
const char* corrected_form_of(const std::string& key) {
    return key == "concentration_mg_m3" ? "concentration_o2_mg_m3" : key == "emission_rate_g_h" ? kAdjustedRate : "";
}

Table series_runs_table(const Series& series, UnitSystem units) {
    std::vector<std::string> keys{find_method(series.method).bias_key()};
    for (const Series::Comparison& limit : series.limits) keys.push_back(limit.key);
    keys.insert(keys.end(), {"concentration_mg_m3", "emission_rate_g_h", "isokinetic_pct", "volume_std_m3"});
    std::vector<FigureRow> rows;
    const auto add = [&](const std::string& label, const Figures& figures) {
        FigureRow& row = rows.emplace_back(FigureRow{label});
        for (const std::string& key : keys) row.figures.set(key, figures.get(key));
    };
    for (const Series::Run& run : series.runs) add(run.name, run.measured);
    if (!series.mean.all().empty()) add("Mean", series.mean);
    if (!series.true_mean.all().empty()) add("True mean", series.true_mean);

    Table table = figure_rows_table("Runs", "", rows, units);
    table.headings.insert(table.headings.begin(), "");
    table.alignment.insert(0, "l");
    for (std::size_t i = 0; i < table.lines.size(); ++i) {
        Table::Line& line = table.lines[i];
        const Series::Run* run = i < series.runs.size() ? &series.runs[i] : nullptr;
        line.cells.insert(line.cells.begin(), run == nullptr ? "" : run->verdict);
        if (run == nullptr) continue;
        line.tone = tone_of_verdict(run->verdict);
        if (!run->left_out.empty()) line.note = "left out: " + run->left_out;
    }
    return table;
}

Table series_limits_table(const Series& series, UnitSystem units) {
    Table table{"Emission limits", {"", "", "", "Mean", "Limit", "Of the limit", "True mean"}, "lllrrrr"};
    for (const Series::Comparison& limit : series.limits) {
        const FigureForm form = figure_form(limit.key, units);
        const std::optional<bool> met = limit.met();
        table.lines.push_back(
            {{met ? (*met ? "met" : "EXCEEDED") : "-", form.label, form.unit, met ? form.text(limit.mean) : "no result",
              form.text(limit.limit), met ? fmt::format("{:.1f} %", 100 * limit.mean / limit.limit) : "",
              form.text(limit.true_mean)},
             met ? (*met ? Tone::good : Tone::bad) : Tone::caution});
    }
    return table;
}

std::vector<Table> series_tables(const Series& series, UnitSystem units) {
    return {series_runs_table(series, units), series_limits_table(series, units),
            criteria_table(series.criteria, units), warnings_table(series.warnings)};
}

std::string series_reason(const Series& series) {
    const auto count = [&](auto holds) {
        return static_cast<std::size_t>(std::count_if(series.runs.begin(), series.runs.end(), holds));
    };
    const std::size_t used = count([](const Series::Run& run) { return run.left_out.empty(); });
    const std::size_t gaps =
        count([](const Series::Run& run) { return run.left_out.empty() && run.verdict == "incomplete"; });
    std::string reason = fmt::format("the mean of {} of {}", used, counted(series.runs.size(), "run"));
    if (gaps > 0) reason += fmt::format("; a required check is not recorded in {}", gaps);
    for (const Criterion& criterion : series.criteria) {
        if (criterion.met == false)
            reason += (criterion.correctable ? "; corrected for: " : "; not met: ") + criterion.title;
    }
    return reason;
}

EmissionLimit read_limit(const std::string& text, const std::string& method) {
    const Place place{std::make_shared<Source>(Source{"--limit", text}), 1, 1};
    const std::size_t sign = text.find('=');
    const std::string amount(trim(sign == std::string::npos ? text : text.substr(sign + 1)));
    const std::vector<std::string> keys = find_method(method).measured_keys();
    std::vector<std::string> candidates;
    if (sign != std::string::npos) {
        candidates.emplace_back(trim(text.substr(0, sign)));
        if (!contains(keys, candidates[0])) {
            throw InputError(place, fmt::format("{} has no result {}{}", method_name(method), quote(candidates[0]),
                                                suggestion(candidates[0], keys)));
        }
    } else {
        if (contains(keys, "concentration_mg_m3")) candidates.emplace_back("concentration_mg_m3");
        for (const std::string& key : keys) {
            if (starts_with(key, "emission_") && key != kAdjustedRate) candidates.push_back(key);
        }
    }
    std::vector<std::string> units;
    for (const std::string& key : candidates) {
        const std::optional<double> value = read_figure(key, amount, place);
        if (value && !(*value > 0 && std::isfinite(*value))) throw InputError(place, "a limit must be above zero");
        if (value) return {key, *value, sign == std::string::npos ? corrected_form_of(key) : ""};
        for (const UnitSystem system : {UnitSystem::metric, UnitSystem::us}) {
            const std::string unit = figure_form(key, system).unit;
            if (!unit.empty() && !contains(units, unit)) units.push_back(unit);
        }
    }
    if (candidates.empty()) throw InputError(place, method_name(method) + " measures no emission; write KEY=VALUE");
    throw InputError(
        place, units.empty() ? "expected a plain number" : "expected a number and a unit, such as " + join(units));
}

}  // namespace

std::vector<EmissionLimit> read_limits(const std::vector<std::string>& texts, const std::string& method) {
    std::vector<EmissionLimit> limits;
    for (const std::string& text : texts) limits.push_back(read_limit(text, method));
    return limits;
}

std::string series_text(const Series& series, const TextStyle& style) {
    std::string text =
        fmt::format("{}\n\nVerdict: {} ({})\n",
                    tinted("The test as a whole (" + method_name(series.method) + ")", Tone::plain, style.colour),
                    tinted(series.verdict, tone_of_verdict(series.verdict), style.colour), series_reason(series));
    for (const Table& table : series_tables(series, style.units)) text += table_text(table, style.colour);
    return text;
}

std::string series_page(const Series& series, UnitSystem units) {
    const std::string title = "A test of " + counted(series.runs.size(), "run");
    const bool exceeded = std::any_of(series.limits.begin(), series.limits.end(),
                                      [](const Series::Comparison& limit) { return limit.met() == false; });
    std::string body = html::banner(
        title, fmt::format("{} · {}: {}", method_name(series.method), series.verdict, series_reason(series)),
        exceeded ? "Limit exceeded" : label_of(series.verdict), exceeded ? Tone::bad : tone_of_verdict(series.verdict));
    for (const Table& table : series_tables(series, units)) body += html::table_section(table);
    Findings means;
    means.measured = series.mean;
    means.truth = series.true_mean;
    return html::page(title, body + html::section("Means of all results", html::table(figures_table(means, units))));
}

}  // namespace stackbench::bench
