#include "bench/training/debrief.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/run_page.hpp"
#include "bench/report/summary.hpp"
#include "bench/report/text.hpp"
#include "bench/run/assess.hpp"
#include "bench/training/exercise.hpp"

namespace stackbench::bench::training {
namespace {

constexpr std::size_t kMostBlanksListed = 6;

std::string time_or_blank(double time_s) {
    return std::isfinite(time_s) ? clock_text(time_s) : "";
}

std::size_t count_of(const Table& table, Tone tone) {
    return static_cast<std::size_t>(std::count_if(table.lines.begin(), table.lines.end(),
                                                  [&](const Table::Line& line) { return line.tone == tone; }));
}

/// The method's own equations, on the trainee's sheet in place of the crew's.
void reduce_trainees_sheet(const Logbook& log, Debrief& debrief) {
    RunResult& result = debrief.result;
    result.verdict = "incomplete";
    result.criteria.clear();
    result.measured = {};
    result.bias_pct = kNone;
    result.valid_but_wrong = false;
    debrief.warnings = {"Warnings", {}, "ll"};
    if (!debrief.sampled) return;
    try {
        Reduction reduction = reduce_sheet(debrief.filled.sheet);
        if (!log.visits.empty()) {  // a sheet does not say how many points were planned
            const auto visited = std::count_if(log.visits.begin(), log.visits.end(),
                                               [](const Visit& visit) { return !visit.ticks.empty(); });
            reduction.criteria.push_back(criterion("points", "Traverse points sampled", "Method 5, 8.5.5",
                                                   Quantity::number, static_cast<double>(visited),
                                                   static_cast<double>(log.visits.size()), kNone));
        }
        result.verdict = reduction.verdict();
        result.criteria = std::move(reduction.criteria);
        result.measured = std::move(reduction.measured);
        for (const std::string& warning : reduction.warnings)
            debrief.warnings.lines.push_back({{"!", warning}, Tone::caution});
    } catch (const InputError& error) {
        std::string cause = error.what();
        if (cause.find("meter_volume") != std::string::npos) cause = "it needs the gas meter's first and last readings";
        debrief.warnings.lines.push_back(
            {{"!", "the sheet gives no result: " + cause.substr(0, cause.find('\n'))}, Tone::bad});
        return;
    }
    const double bias_pct = 100 * (result.measured.get(result.bias_key) / result.truth.get(result.bias_key) - 1);
    if (std::isfinite(bias_pct)) result.bias_pct = bias_pct;
    result.valid_but_wrong = among(result.verdict, "valid corrected") && std::abs(bias_pct) > result.bias_limit_pct;
}

Table steps_table(const Exercise& exercise) {
    Table table{"The lesson's steps", {"", "", "At", "Clause"}, "llrl"};
    for (std::size_t i = 0; i < exercise.lesson().steps.size(); ++i) {
        const LessonStep& step = exercise.lesson().steps[i];
        const Checklist::Mark& mark = exercise.checklist().marks()[i];
        const bool done = mark.state == Checklist::State::done, late = mark.state == Checklist::State::out_of_order;
        table.lines.push_back({{done   ? "done"
                                : late ? "OUT OF ORDER"
                                       : "MISSED",
                                step.say, time_or_blank(mark.time_s), step.clause},
                               done ? Tone::good : Tone::bad});
    }
    return table;
}

Table procedure_table(const std::vector<Rule>& rules) {
    Table table{"Procedure", {"", "", "At", "Clause"}, "llrl"};
    for (const bool kept : {false, true}) {
        for (const Rule& rule : rules) {
            if (rule.lapse.empty() != kept) continue;
            table.lines.push_back({{kept ? "kept" : "LAPSE", rule.title, time_or_blank(rule.time_s), rule.clause},
                                   kept ? Tone::good : Tone::bad,
                                   rule.lapse});
        }
    }
    return table;
}

Table recording_table(const FilledSheet& filled) {
    using Kind = RecordingError::Kind;
    Table table{"Recording errors", {"", "", "Written", "Shown"}, "llrr"};
    std::size_t blanks = 0;
    for (const RecordingError& error : filled.errors) {
        if (error.kind == Kind::blank && ++blanks > kMostBlanksListed) continue;
        const char* word = error.kind == Kind::wrong ? "WRONG" : error.kind == Kind::blank ? "BLANK" : "NOT MEASURED";
        table.lines.push_back({{word, error.what, error.written, error.shown}, Tone::bad});
    }
    if (blanks > kMostBlanksListed) {
        table.lines.push_back({{"BLANK", fmt::format("and {} more", blanks - kMostBlanksListed)}, Tone::bad});
    }
    return table;
}

Table faults_table(const FaultAccount& account, double end_s) {
    Table table{"Hidden faults", {"", "", "Began", "Unnoticed for"}, "llrr"};
    for (const HiddenFault& fault : account.faults) {
        if (!(fault.started_s <= end_s)) {
            table.lines.push_back({{"never began", fault.label}, Tone::quiet});
            continue;
        }
        const bool noticed = !std::isnan(fault.noticed_s), named = !std::isnan(fault.named_s);
        std::string note = fault.help;
        if (!named) note += ". To report: " + lower(suspect_title(fault.suspect));
        if (fault.named_s > fault.noticed_s) note += ". Rightly named at " + clock_text(fault.named_s);
        if (std::isfinite(fault.ended_s)) note += ". It ended at " + clock_text(fault.ended_s);
        table.lines.push_back({{named     ? "found"
                                : noticed ? "MISNAMED"
                                          : "NOT NOTICED",
                                fault.label, clock_text(fault.started_s),
                                duration_text((noticed ? fault.noticed_s : end_s) - fault.started_s)},
                               named ? Tone::good : Tone::bad,
                               note});
    }
    for (const Deed& report : account.false_alarms) {
        table.lines.push_back({{"false alarm", suspect_title(report.name), clock_text(seconds_of(report.tick))},
                               Tone::caution,
                               report.text});
    }
    return table;
}

void add_tiles(Debrief& debrief) {
    const RunResult& result = debrief.result;
    const auto tally = [&](const char* label, std::size_t good, std::size_t bad, const char* remark) {
        if (good + bad == 0) return;
        debrief.tiles.push_back(
            {label, fmt::format("{} of {}", good, good + bad), remark, bad == 0 ? Tone::good : Tone::bad});
    };
    if (!std::isnan(result.bias_pct)) {
        const FigureForm form = figure_form(result.bias_key, debrief.units);
        debrief.tiles.push_back({form.label, form.text(result.measured.get(result.bias_key)),
                                 fmt::format("true: {}, so {}", form.text(result.truth.get(result.bias_key)),
                                             signed_percent(result.bias_pct)),
                                 std::abs(result.bias_pct) > result.bias_limit_pct ? Tone::bad : Tone::plain,
                                 form.unit});
    }
    tally("Steps", count_of(debrief.steps, Tone::good), count_of(debrief.steps, Tone::bad), "done in order");
    tally("Procedure", count_of(debrief.procedure, Tone::good), count_of(debrief.procedure, Tone::bad), "rules kept");
    tally("Field sheet", debrief.filled.checked - debrief.filled.errors.size(), debrief.filled.errors.size(),
          "entries right");
    tally("Faults", count_of(debrief.faults, Tone::good), count_of(debrief.faults, Tone::bad), "found");
}

void sum_up(Debrief& debrief) {
    const RunResult& result = debrief.result;
    debrief.remarks = count_of(debrief.steps, Tone::bad) + count_of(debrief.procedure, Tone::bad) +
                      debrief.filled.errors.size() + count_of(debrief.faults, Tone::bad);
    const std::string remarks =
        debrief.remarks == 0 ? "Nothing to review." : counted(debrief.remarks, "point") + " to review.";
    if (!debrief.sampled) {
        debrief.status = debrief.remarks == 0 ? "COMPLETE" : "TO REVIEW";
        debrief.tone = debrief.remarks == 0 ? Tone::good : Tone::caution;
        debrief.summary = "No sample was taken, so the method gives no verdict. " + remarks;
        return;
    }
    debrief.status = "RUN " + result.verdict;
    for (char& letter : debrief.status) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    debrief.tone = result.valid_but_wrong ? Tone::caution : tone_of_verdict(result.verdict);
    debrief.summary = label_of(verdict_reason(result.verdict, result.criteria).substr(0, 1)) +
                      verdict_reason(result.verdict, result.criteria).substr(1);
    if (result.valid_but_wrong)
        debrief.summary += ", yet its result is " + signed_percent(result.bias_pct) + " from the truth";
    debrief.summary += ". " + remarks;
}

std::string plots_html(const Debrief& debrief, const Station& station) {
    std::vector<std::string> names = split("truth.isokinetic pitot_dp orifice_dp vacuum filter_temp exit_temp", ' ');
    if (!station.meter_box) return run_plots_html(debrief.result, debrief.units);
    if (!debrief.sampled) names = {"vacuum", "truth.meter_volume", "truth.sucked_back"};
    std::string page;
    for (const std::string& name : names) {
        const std::string title = starts_with(name, "truth.") ? label_of(name.substr(6)) + " (true)" : label_of(name);
        Plot plot = signal_plot(debrief.result, title, {name}, debrief.units);
        if (plot.series.empty()) continue;
        plot.height = 150;
        if (name == "truth.isokinetic") {
            plot.zones.push_back({-kForever, kForever, 90, 110});
            plot.y_min = 50;
            plot.y_max = 150;
        }
        page += plot_html(plot);
    }
    return page;
}

Table reports_table(const Attempt& attempt) {
    Table table{"The trainee's reports", {"At", ""}, "ll"};
    for (const Deed& deed : attempt.deeds) {
        if (deed.kind != Deed::Kind::report) continue;
        table.lines.push_back({{clock_text(seconds_of(deed.tick)),
                                suspect_title(deed.name) + (deed.text.empty() ? "" : ": " + deed.text)}});
    }
    return table;
}

}  // namespace

Debrief make_debrief(const Exercise& exercise, UnitSystem units) {
    const Scenario& scenario = exercise.scenario();
    const Attempt& attempt = exercise.attempt();
    Debrief debrief{units, exercise.result()};
    debrief.result.expectations.clear();  // they are what the scenario asks of a controller
    const double end_s = std::min(seconds_of(attempt.reached + 1), debrief.result.simulated_s);
    debrief.title = scenario.name;
    debrief.subtitle = fmt::format("{}{} · {} at the controls", attempt.trainee.empty() ? "" : attempt.trainee + " · ",
                                   method_name(scenario.method->id()),
                                   clock_text(std::max(end_s - seconds_of(exercise.handed_over()), 0.0)));
    if (!debrief.result.completed() || exercise.handed_over() == 0) {
        debrief.status = "BROKE OFF";
        debrief.tone = Tone::bad;
        debrief.summary = debrief.result.completed() ? "The run never came to the phase '" + exercise.station().start +
                                                           "', where the lesson starts."
                                                     : "The run broke off " + debrief.result.error;
        return debrief;
    }
    Logbook log;
    if (exercise.station().alone) {
        log = read_logbook(exercise.record(), scenario.plan.points.size());
        debrief.rules = check_procedure(exercise.record(), log, scenario, exercise.handed_over(), units);
    }
    debrief.sampled = !exercise.station().alone || log.sampled();
    debrief.filled = fill_sheet(exercise, log, units);
    debrief.account = exercise.faults();
    reduce_trainees_sheet(log, debrief);

    debrief.steps = steps_table(exercise);
    debrief.procedure = procedure_table(debrief.rules);
    const std::vector<Tick> sampling = sampling_ticks(exercise.record());
    if (!exercise.station().alone && !sampling.empty() && seconds_of(sampling.back()) > end_s + 1) {
        debrief.warnings.lines.push_back(
            {{"!", "the crew took the controls back at " + clock_text(end_s) + ", and ended the run"}, Tone::caution});
    }
    debrief.recording = recording_table(debrief.filled);
    debrief.faults = faults_table(debrief.account, end_s);
    debrief.criteria = criteria_table(debrief.result.criteria, units);
    if (debrief.sampled) debrief.figures = figures_table(debrief.result, units);
    debrief.figures.title = "Measured against true";
    add_tiles(debrief);
    sum_up(debrief);
    return debrief;
}

std::string debrief_page(const Exercise& exercise, const Debrief& debrief) {
    std::string body = html::banner("Debrief: " + debrief.title, debrief.subtitle, debrief.status, debrief.tone);
    body += html::notice("Verdict", debrief.summary, debrief.tone) + html::tiles(debrief.tiles);
    for (const Table& table : {debrief.faults, reports_table(exercise.attempt()), debrief.steps, debrief.procedure,
                               debrief.recording, debrief.warnings, debrief.criteria, debrief.figures}) {
        body += html::table_section(table);
    }
    body += html::section("The course of the run", plots_html(debrief, exercise.station()));
    body += html::section("Field sheet",
                          sheet_html(debrief.filled.sheet, exercise.scenario().method->sheet_form(), debrief.units));
    return html::page("Debrief: " + debrief.title, body);
}

}  // namespace stackbench::bench::training
