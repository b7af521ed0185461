#include "bench/run/assess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/judge/judge.hpp"

namespace stackbench::bench {
namespace {

using Slot = sim::Record::Slot;

Figures figures_of(const sim::NamedValues& values) {
    Figures figures;
    for (const auto& [key, value] : values) figures.set(key, value);
    return figures;
}

void reduce_own_sheet(RunResult& result) {
    try {
        Reduction reduction = reduce_sheet(load_sheet(parse_document(result.sheet, "sheet.yaml")));
        result.verdict = reduction.verdict();
        result.criteria = std::move(reduction.criteria);
        result.rows = std::move(reduction.rows);
        result.measured = std::move(reduction.measured);
        for (const std::string& warning : reduction.warnings) result.warnings.push_back({result.simulated_s, warning});
    } catch (const InputError& error) {
        const std::string cause = error.what();
        result.warnings.push_back(
            {result.simulated_s, "the field sheet gives no result: " + cause.substr(0, cause.find('\n'))});
    }
}

void find_bias(RunResult& result) {
    const double bias_pct = 100 * (result.measured.get(result.bias_key) / result.truth.get(result.bias_key) - 1);
    if (std::isfinite(bias_pct)) result.bias_pct = bias_pct;
    const bool accepted = result.verdict == "valid" || result.verdict == "corrected";
    result.valid_but_wrong = accepted && std::abs(result.bias_pct) > result.bias_limit_pct;
    if (!result.valid_but_wrong) return;
    result.warnings.push_back(
        {result.simulated_s, fmt::format("valid but wrong: the method accepts this run, yet its result is {:.1f} % too "
                                         "{} (judge.bias_limit is {:g} %)",
                                         std::abs(bias_pct), bias_pct > 0 ? "high" : "low", result.bias_limit_pct)});
}

}  // namespace

const char* outcome_name(Outcome outcome) {
    constexpr const char* kNames[] = {"pass", "fail", "interrupted", "controller_error", "bench_error"};
    return kNames[static_cast<int>(outcome)];
}

Reduction reduce_sheet(const Sheet& sheet) {
    Reduction reduction = find_method(sheet.method).reduce(sheet);
    std::vector<std::string> warnings;
    for (const std::string& warning : sheet.warnings) {
        if (std::count(reduction.warnings.begin(), reduction.warnings.end(), warning) == 0) warnings.push_back(warning);
    }
    reduction.warnings.insert(reduction.warnings.begin(), warnings.begin(), warnings.end());
    return reduction;
}

void assess(const Scenario& scenario, UnitSystem units, RunResult& result) {
    const sim::Record& record = *result.record;
    result.scenario = scenario.name;
    result.file = scenario.path;
    result.method = scenario.method->id();
    result.seed = scenario.seed;
    result.bias_key = scenario.method->bias_key();
    result.bias_limit_pct = 100 * scenario.settings.number_or("judge.bias_limit", kNone);
    result.timeline = read_timeline(record);
    result.simulated_s = result.timeline.end_s;
    result.steps = record.progress().steps;
    result.trace_hash = fmt::format("{:016x}", record.progress().hash.load());
    result.sheet = record.text(Slot::sheet);
    result.truth = figures_of(record.values(Slot::truth));
    result.timing = figures_of(record.values(Slot::timing));
    result.reported = figures_of(record.reported());

    for (const std::string& warning : scenario.plan.warnings) result.warnings.push_back({0, warning});
    for (const sim::Entry& entry : result.timeline.warnings) result.warnings.push_back({entry.time_s, entry.text});
    const bool completed = result.completed();
    if (completed) {
        for (const sim::Event& event : scenario.events) {
            if (!std::isnan(result.timeline.start_of(event.id))) continue;
            result.warnings.push_back(
                {result.simulated_s, fmt::format("the event {} ({}) never fired", event.id, event.label)});
        }
        reduce_own_sheet(result);
        find_bias(result);
    }
    result.expectations = judge(scenario.expectations, scenario.method->standing_limits(scenario.settings),
                                {record, result.timeline, completed ? &result : nullptr, units});
    if (completed) result.outcome = smallest_margin(result.expectations) < 0 ? Outcome::fail : Outcome::pass;
}

}  // namespace stackbench::bench
