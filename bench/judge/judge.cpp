#include "bench/judge/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/judge/course.hpp"

namespace stackbench::bench {
namespace {

using Form = Expectation::Form;
using State = Judgement::State;

std::string account_of(const Criterion& criterion, UnitSystem units) {
    if (!criterion.met) return criterion.id + " was not recorded";
    const std::string limits = Band::of(criterion).text(units);
    if (std::isnan(criterion.value) || limits.empty())
        return criterion.id + (*criterion.met ? " was met" : " was not met");
    return fmt::format("{} was {} (limits: {})", criterion.id,
                       quantity_text(criterion.value, criterion.quantity, units), limits);
}

/// Where only `valid` will do, the margin is that of the nearest criterion, which gives a search a slope to follow.
void judge_verdict(const Expectation& expected, const Evidence& evidence, Judgement& judgement) {
    const Findings& findings = *evidence.findings;
    const auto allows = [&](const std::string& verdict) { return contains(expected.verdicts, verdict); };
    const bool met = allows(findings.verdict);
    std::string what = "the verdict was " + findings.verdict;
    const char* joint = ": ";
    double least = kForever;
    for (const Criterion& criterion : findings.criteria) {
        if (criterion.met ? !*criterion.met : criterion.required) {
            what += joint + account_of(criterion, evidence.units);
            joint = "; ";
        }
        const Band band = Band::of(criterion);
        const bool counts = criterion.met && band.low < band.high && !(criterion.correctable && allows("corrected"));
        if (counts) least = std::fmin(least, band.margin(criterion.value) / band.scale());
    }
    const bool sloped = allows("valid") && !allows("invalid") && (least >= 0) == met;
    judgement.decide(met, what, evidence.timeline.end_s, sloped ? least : 1);
    judgement.unitless = true;
}

void judge_criterion(const Expectation& expected, const Evidence& evidence, Judgement& judgement) {
    const double end_s = evidence.timeline.end_s;
    for (const Criterion& criterion : evidence.findings->criteria) {
        if (criterion.id != expected.subject || !criterion.met) continue;
        const bool met = *criterion.met == expected.wanted;
        const Band band = Band::of(criterion);
        const double room = band.margin(criterion.value);
        if (std::isfinite(room)) {
            judgement.decide(met, account_of(criterion, evidence.units), end_s, room, band.scale(), band.quantity);
        } else {
            judgement.decide(met, account_of(criterion, evidence.units), end_s);
        }
        return;
    }
    judgement.decide(false, expected.subject + " was not recorded", end_s);
}

void judge_result(const Expectation& expected, const Evidence& evidence, Judgement& judgement) {
    const double value = evidence.findings->value(expected.subject);
    if (!std::isfinite(value)) {
        judgement.decide(false, "the run gave no " + expected.subject, evidence.timeline.end_s);
        return;
    }
    const Band band = Band::between(expected.low, expected.high, Quantity::number);
    const double room = band.margin(value);
    judgement.decide(
        room >= 0,
        fmt::format("{} was {} (limits: {})", expected.subject, number_text(value), band.text(evidence.units)),
        evidence.timeline.end_s, room, band.scale());
}

Judgement judge_one(const Expectation& expected, const Evidence& evidence) {
    Judgement judgement;
    judgement.text = expected.text;
    judgement.line = expected.line;
    if (expected.form != Form::verdict && expected.form != Form::criterion && expected.form != Form::result) {
        judge_course(expected, evidence, judgement);
    } else if (evidence.findings != nullptr) {
        if (expected.form == Form::verdict) judge_verdict(expected, evidence, judgement);
        if (expected.form == Form::criterion) judge_criterion(expected, evidence, judgement);
        if (expected.form == Form::result) judge_result(expected, evidence, judgement);
    }
    return judgement;
}

Judgement judge_limit(const StandingLimit& limit, const Evidence& evidence) {
    Expectation expected;
    expected.form = Form::always;
    expected.text = limit.title;
    expected.subject = limit.signal;
    expected.low = limit.min;
    expected.high = limit.max;
    const int column = evidence.record.column(limit.signal);
    if (column >= 0) expected.quantity = evidence.record.channels()[static_cast<std::size_t>(column)].quantity;
    Judgement judgement = judge_one(expected, evidence);
    judgement.id = limit.id;
    return judgement;
}

Judgement judge_output_range(const Evidence& evidence) {
    Judgement judgement;
    judgement.id = kOutputRangeCheck;
    judgement.text = "Every output stays within its range";
    std::string what;
    for (const sim::Entry& entry : evidence.timeline.out_of_range) {
        what += fmt::format("{}{} was set to {:g} at {}", what.empty() ? "" : "; ", entry.name, entry.value,
                            evidence.timeline.when(entry.time_s));
    }
    if (what.empty()) {
        judgement.decide(true, "no output was out of range", evidence.timeline.end_s);
        if (evidence.findings == nullptr) judgement.state = State::holding;
    } else {
        judgement.decide(false, what, evidence.timeline.out_of_range.front().time_s);
    }
    return judgement;
}

Judgement judge_reported_totals(const Evidence& evidence) {
    // A controller knows no leak correction, and only the typed moisture, nozzle and barometer: where the sheet has
    // a figure worked from what it does know, that is the fair one. Below `floor`, the tolerance shrinks no further.
    struct Total {
        const char *key, *fair_keys[2];
        double floor;
    };
    constexpr Total kTotals[] = {{"volume_std_m3", {"volume_std_uncorrected_m3", "volume_std_typed_m3"}, 0.05},
                                 {"isokinetic_pct", {"isokinetic_typed_pct", ""}, 25}};
    constexpr double kTolerance = 0.02;

    Judgement judgement;
    judgement.id = kReportedTotalsCheck;
    judgement.text = "The controller's totals agree with the field sheet within 2 %";
    if (evidence.findings == nullptr) return judgement;
    const Findings& findings = *evidence.findings;
    std::string what;
    double worst = 0;
    for (const Total& total : kTotals) {
        double sheet = findings.measured.get(total.key);
        for (const char* key : total.fair_keys) {
            if (!std::isnan(findings.measured.get(key))) sheet = findings.measured.get(key);
        }
        for (const Figure& reported : findings.reported.all()) {
            if (reported.key != total.key || !std::isfinite(sheet)) continue;
            const double error = (reported.value - sheet) / std::max(std::abs(sheet), total.floor);
            worst = std::max(worst, std::isfinite(error) ? std::abs(error) : 1);
            what += fmt::format("{}{} was reported as {} against {} ({:+.2f} %)", what.empty() ? "" : "; ", total.key,
                                number_text(reported.value), number_text(sheet), 100 * error);
        }
    }
    judgement.decide(worst <= kTolerance, what.empty() ? "there were no totals to compare" : what,
                     evidence.timeline.end_s, kTolerance - worst, kTolerance, Quantity::fraction);
    return judgement;
}

}  // namespace

std::vector<Judgement> judge(const std::vector<Expectation>& expectations, const std::vector<StandingLimit>& limits,
                             const Evidence& evidence) {
    std::vector<Judgement> judgements;
    for (const Expectation& expected : expectations) {
        if (expected.form != Form::waive) judgements.push_back(judge_one(expected, evidence));
    }
    for (const StandingLimit& limit : limits) judgements.push_back(judge_limit(limit, evidence));
    judgements.push_back(judge_output_range(evidence));
    judgements.push_back(judge_reported_totals(evidence));

    for (const Expectation& expected : expectations) {
        if (expected.form != Form::waive) continue;
        for (Judgement& judgement : judgements) {
            if (judgement.id == expected.subject && judgement.failed()) judgement.state = State::waived;
        }
    }
    return judgements;
}

std::vector<std::string> watched_signals(const std::vector<Expectation>& expectations,
                                         const std::vector<StandingLimit>& limits) {
    std::vector<std::string> names;
    for (const Expectation& expected : expectations) {
        const bool on_signal =
            expected.form == Form::always || expected.form == Form::never || expected.form == Form::settles;
        if (on_signal) names.push_back(expected.subject);
    }
    for (const StandingLimit& limit : limits) names.push_back(limit.signal);
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

double smallest_margin(const std::vector<Judgement>& judgements) {
    double least = kForever;
    for (const Judgement& judgement : judgements) {
        if (judgement.state != State::waived) least = std::fmin(least, judgement.margin_ratio);
    }
    return least;
}

}  // namespace stackbench::bench
