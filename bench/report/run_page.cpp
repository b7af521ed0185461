#include "bench/report/run_page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/html.hpp"
#include "bench/report/summary.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

std::string headline_tiles(const RunResult& result, UnitSystem units) {
    std::vector<html::Tile> tiles{{"The method's verdict", label_of(result.verdict),
                                   verdict_reason(result.verdict, result.criteria), tone_of_verdict(result.verdict)}};
    if (!std::isnan(result.bias_pct)) {
        tiles.push_back({"Bias", signed_percent(result.bias_pct),
                         result.valid_but_wrong ? "valid but wrong" : "measured against true",
                         std::abs(result.bias_pct) > result.bias_limit_pct ? Tone::bad : Tone::plain});
    }
    constexpr std::size_t kMostTiles = 5;
    for (const std::string& key : split(result.bias_key + " pm10_mg_m3 pm25_mg_m3 isokinetic_pct burn_rate_kg_h "
                                                          "orifice_dh_at_pa venturi_k venturi_n volume_std_m3",
                                        ' ')) {
        const FigureForm form = figure_form(key, units);
        const double truth = result.truth.get(key);
        if (key == "concentration_mg_m3" && result.measured.get(key) == result.measured.get("pm10_mg_m3")) continue;
        const auto same = [&](const html::Tile& tile) { return tile.label == form.label; };
        if (std::isnan(result.measured.get(key)) || tiles.size() == kMostTiles ||
            std::any_of(tiles.begin(), tiles.end(), same))
            continue;
        tiles.push_back({form.label, form.text(result.measured.get(key)),
                         std::isnan(truth) ? "" : "true: " + form.text(truth), Tone::plain, form.unit});
    }
    return html::tiles(tiles);
}

Table fields_table(const Sheet& sheet, const Catalogue& fields, UnitSystem units) {
    Table table{"", {}, "lr"};
    for (const Setting& field : fields) {
        if (!sheet.fields.given(field.name)) continue;
        std::string value = sheet.fields.word(field.name);
        const double number = sheet.fields.number_or(field.name, kNone);
        if (!std::isnan(number)) value = format_quantity(number, field.quantity, units, 5);
        if (field.type == Setting::Type::flag) value = number != 0 ? "yes" : "no";
        for (const double item : sheet.fields.list(field.name)) {
            value += (value.empty() ? "" : ", ") + format_quantity(item, field.quantity, units, 5);
        }
        const std::size_t dot = field.name.find('.');
        const std::string group = dot == std::string::npos ? "" : label_of(field.name.substr(0, dot)) + ": ";
        table.lines.push_back({{group + label_of(field.name.substr(dot + 1)), value}, Tone::plain, field.help});
    }
    return table;
}

Table rows_table(const std::vector<Row>& rows, const TableForm& form, UnitSystem units) {
    Table table{label_of(form.name), {label_of(form.label_name)}, "l"};
    for (const Row& row : rows) table.lines.push_back({{row.label}});
    for (const Setting& column : form.columns) {
        const SignalUnit unit = display_unit(column.quantity, units);
        std::vector<double> values;
        for (const Row& row : rows) values.push_back(unit.from_si(row.cells.number_or(column.name, kNone)));
        std::string heading = label_of(column.name);
        if (const std::size_t at = heading.find("temperature"); at != std::string::npos)
            heading.replace(at, 11, "temp.");
        table.add_numbers(heading, unit.name, values, column.quantity == Quantity::volume ? 5 : 4);
    }
    return table;
}

std::string own_sheet_html(const Scenario& scenario, const RunResult& result, UnitSystem units) {
    if (result.sheet.empty()) return "";
    try {
        return sheet_html(load_sheet(parse_document(result.sheet, "sheet.yaml")), scenario.method->sheet_form(), units);
    } catch (const InputError&) {
        return html::code(result.sheet);  // a run that broke off leaves a sheet with gaps
    }
}

Table journal_table(const RunResult& result) {
    constexpr std::size_t kMostLines = 400;
    Table table{"", {}, "lll"};
    for (const sim::Entry& entry : result.record->entries()) {
        const bool crew = entry.kind == sim::Entry::Kind::crew;
        if (!crew && entry.kind != sim::Entry::Kind::log) continue;
        if (table.lines.size() == kMostLines) {
            table.lines.push_back({{"...", "", "journal.csv has the rest"}, Tone::quiet});
            break;
        }
        table.lines.push_back({{crew ? "crew" : "controller", clock_text(entry.time_s), entry.text}, Tone::quiet});
    }
    return table;
}

}  // namespace

std::string sheet_html(const Sheet& sheet, const SheetForm& form, UnitSystem units) {
    std::string page;
    for (const TableForm& table_form : form.tables) {
        const Table table = rows_table(sheet.table(table_form.name), table_form, units);
        if (!table.lines.empty()) page += html::paragraph(table.title) + html::table(table);
    }
    Table left = fields_table(sheet, form.fields, units);
    Table right = left;
    left.lines.resize((left.lines.size() + 1) / 2);
    right.lines.erase(right.lines.begin(), right.lines.begin() + static_cast<std::ptrdiff_t>(left.lines.size()));
    return page + html::paragraph("Equipment, conditions and laboratory") +
           html::columns(html::table(left) + html::table(right));
}

std::string run_page(const Scenario& scenario, const RunResult& result, UnitSystem units) {
    const std::string status = outcome_word(result.outcome);
    std::string body = html::banner(
        result.scenario,
        fmt::format("{}: {} · controller {} · seed {} · {} simulated", method_name(result.method),
                    scenario.method->title(), result.controller, result.seed, clock_text(result.simulated_s)),
        status, tone_of(result.outcome));
    if (result.completed()) {
        body += headline_tiles(result, units);
    } else {
        const std::string output = result.last_output.empty() ? "" : "\n\nIts last output:\n" + result.last_output;
        body += html::notice("The run broke off", result.error + output, tone_of(result.outcome));
    }
    for (const Table& table :
         {expectations_table(result, units), warnings_table(result), criteria_table(result.criteria, units),
          explanation_table(result), happenings_table(result.timeline)}) {
        body += html::table_section(table);
    }
    body += html::section("The course of the run", run_plots_html(result, units));
    body += html::table_section(figures_table(result, units));
    body += html::table_section(worksheet_table(result.rows, units));
    body += html::table_section(plain_figures_table("Timing", result.timing, units));
    body += html::section("Field sheet", own_sheet_html(scenario, result, units));
    body += html::section(
        "Repeat this run",
        html::code(result.command) +
            html::paragraph("The same build and controller give the trace hash " + result.trace_hash +
                            " again. The scenario.yaml beside this page has every setting, and runs in the same way.") +
            html::folded("The scenario", html::code(to_yaml(scenario.document))) +
            html::folded("What the crew did and the controller logged", html::table(journal_table(result))));
    return html::page(status + ": " + result.scenario, body);
}

}  // namespace stackbench::bench
