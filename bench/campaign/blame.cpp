#include "bench/campaign/blame.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::bench::campaign {
namespace {

using Form = Expectation::Form;

// A witness that only just passes where the controller only just fails proves nothing. It must lead by this share of
// the band's half-width, or by a tenth as much of a lone limit.
constexpr double kClearLead = 0.05;
constexpr double kLeadAtALimit = 5;  // times that, where the train is at a limit
constexpr double kNarrowPass = 0.2;
constexpr std::uint64_t kOtherSeeds = 3;
constexpr double kAlarmLead_s = 60;  // how long before a limit is reached an alarm may fairly warn of it
constexpr const char* kUntriggered = "never triggered";

/// A gauge, with what it takes to compare it between runs.
struct Reading {
    enum class About { train, totals, report, alarm, quiet, outputs };  // `quiet`: an alarm must stay down

    Gauge gauge;
    About about = About::train;
    std::string subject, signal;
    bool held = true;  ///< on both sides
    double whole_margin = kNone, lead = kClearLead / 10, time_s = kNone;
    std::vector<std::string> failed_too;  ///< the witnesses
    bool settled = true;
};

/// Adds a reading for each side of `band`, which gives a search a slope that does not turn in the middle.
void add_sides(Reading reading, const Band& band, double value, std::vector<Reading>& readings) {
    reading.whole_margin = band.margin(value) / band.scale();
    if (std::isfinite(band.high - band.low)) reading.lead = kClearLead;
    const bool low_is_nearer = value - band.low < band.high - value;
    for (const bool low : {true, false}) {
        const double margin = (low ? value - band.low : band.high - value) / band.scale();
        if (!std::isfinite(margin)) continue;
        const bool failed = !reading.held && low == low_is_nearer;
        reading.gauge.side = low ? "low" : "high";
        reading.gauge.status = failed ? Status::fail : Status::pass;
        reading.gauge.margin = failed ? std::min(margin, -1e-9) : std::max(margin, 0.0);
        readings.push_back(reading);
    }
}

void add_criterion(Reading reading, const Criterion& criterion, std::vector<Reading>& readings) {
    const Band band = Band::of(criterion);
    if (band.low < band.high && std::isfinite(band.margin(criterion.value))) {
        return add_sides(reading, band, criterion.value, readings);
    }
    reading.gauge.status = reading.held ? Status::pass : Status::fail;
    reading.gauge.margin = reading.whole_margin = reading.held ? 1 : -1;
    readings.push_back(reading);
}

/// A leak and a wrong rate spoil a verdict alike, but only one of them is the controller's doing.
void add_verdict(Reading whole, const Expectation& expected, const RunResult& result, std::vector<Reading>& readings) {
    bool explained = false;
    for (const Criterion& criterion : result.criteria) {
        if (!criterion.met || (criterion.correctable && contains(expected.verdicts, "corrected"))) continue;
        Reading reading = whole;
        reading.gauge.check = "verdict: " + criterion.id;
        reading.held = whole.held || *criterion.met;
        explained = explained || !reading.held;
        add_criterion(reading, criterion, readings);
    }
    const bool failed = !whole.held && !explained;
    if (failed) whole.gauge.side = result.verdict;
    whole.gauge.status = failed ? Status::fail : Status::pass;
    whole.gauge.margin = whole.whole_margin = failed ? -1 : 1;
    readings.push_back(whole);
}

void add_expected(Reading reading, const Expectation& expected, const RunResult& result,
                  std::vector<Reading>& readings) {
    using About = Reading::About;
    reading.gauge.expectation = expected.text;
    reading.subject = expected.subject;
    if (expected.form == Form::alarm) reading.about = expected.wanted ? About::alarm : About::quiet;
    if (starts_with(expected.subject, "reported.")) reading.about = About::report;
    const bool wants_valid = contains(expected.verdicts, "valid");
    reading.gauge.needs_cause = reading.about == About::alarm || reading.about == About::report ||
                                (expected.form == Form::criterion && !expected.wanted) ||
                                (expected.form == Form::verdict && !wants_valid) ||
                                (expected.form == Form::settles && !expected.after.empty());
    if (wants_valid && !contains(expected.verdicts, "invalid")) return add_verdict(reading, expected, result, readings);
    if (expected.form == Form::result && std::isfinite(result.value(expected.subject))) {
        const Band band = Band::between(expected.low, expected.high, Quantity::number);
        return add_sides(reading, band, result.value(expected.subject), readings);
    }
    for (const Criterion& criterion : result.criteria) {
        if (expected.form != Form::criterion || criterion.id != expected.subject || !criterion.met) continue;
        if (expected.wanted) return add_criterion(reading, criterion, readings);
    }
    if (std::isfinite(expected.high - expected.low)) reading.lead = kClearLead;
    if (expected.form == Form::verdict && !reading.held) reading.gauge.side = result.verdict;
    if (starts_with(reading.gauge.message, kUntriggered)) reading.gauge.side = kUntriggered;
    readings.push_back(reading);
}

std::vector<Reading> readings_of(const Scenario& scenario, const RunResult& result) {
    std::vector<Reading> readings;
    auto expected = scenario.expectations.begin();
    for (const Judgement& judgement : result.expectations) {
        Reading reading;
        reading.held = !judgement.failed();
        reading.time_s = judgement.time_s;
        reading.signal = judgement.signal;
        reading.gauge.check = judgement.id.empty() ? judgement.text : judgement.id;
        reading.gauge.status = reading.held ? Status::pass : Status::fail;
        reading.gauge.margin = reading.whole_margin = judgement.margin_ratio;
        if (!reading.held) {
            reading.gauge.message = judgement.message;
            const auto [phase, clock_s] = result.timeline.phase_clock(judgement.time_s);
            if (phase == "sampling") reading.gauge.sampled_s = clock_s;
        }
        if (judgement.id.empty()) {
            while (expected->form == Form::waive) ++expected;
            add_expected(reading, *expected++, result, readings);
        } else if (!std::any_of(scenario.expectations.begin(), scenario.expectations.end(), [&](const Expectation& e) {
                       return e.form == Form::waive && e.subject == judgement.id;
                   })) {
            if (judgement.id == kOutputRangeCheck) reading.about = Reading::About::outputs;
            if (judgement.id == kReportedTotalsCheck) reading.about = Reading::About::totals;
            readings.push_back(reading);
        }
    }
    return readings;
}

/// What stood in the way of any controller.
struct Obstacle {
    std::string cause;
    double from_s = kForever;
    double stuck_until_s = -kForever;  ///< how a run goes with a stuck actuator is down to where it happened to stick
    bool fatal = true;                 ///< if not, it only gives good grounds for an alarm
    std::string driven;                ///< a signal that runs away whatever is commanded, as with a welded relay
};

Obstacle lost_actuator(const Scenario& scenario, const RunResult& result) {
    const auto trial = scenario.method->prepare(scenario.settings, scenario.plan, scenario.seed);
    Obstacle obstacle;
    for (const sim::Event& event : scenario.events) {
        const models::Fault* fault = trial->board().find_fault(event.target, event.place);
        const double start_s = result.timeline.start_of(event.id);
        if (event.action != sim::Event::Action::inject || !fault->disabling || !(start_s < obstacle.from_s)) continue;
        obstacle = {"no controller can hold a run through " + event.label, start_s};
        if (fault->effect.way == models::Effect::raises) obstacle.driven = fault->effect.signal;
        for (const Span& span : result.timeline.events) {
            if (span.name == event.id && fault->effect.way == models::Effect::steadies)
                obstacle.stuck_until_s = span.to_s;
        }
    }
    return obstacle;
}

/// An output that a witness had to keep at its limit while sampling.
Obstacle spent_actuator(const RunResult& witness) {
    const sim::Record& record = *witness.record;
    for (const sim::Channel& channel : record.channels()) {
        const auto named = [&](const char* word) { return channel.name.find(word) != std::string::npos; };
        if (channel.role != models::Role::output || !(named("valve") || named("blower") || named("heater"))) continue;
        const int column = record.column(channel.name);
        double sampled_s = 0, full_s = 0, first_s = kForever;
        for (const Span& span : witness.timeline.stretches("sampling")) {
            for (auto row = static_cast<std::size_t>(span.from_s / record.interval_s()) + 1;
                 row < record.rows() && record.time_s(row) < span.to_s; ++row) {
                sampled_s += record.interval_s();
                if (record.at(row, column) < 0.995) continue;
                full_s += record.interval_s();
                first_s = std::min(first_s, record.time_s(row));
            }
        }
        // A thermostat is full on much of the time, and says nothing until it never goes off.
        if (full_s <= (named("heater") ? 0.98 * sampled_s : std::min(0.05 * sampled_s, 30.0))) continue;
        return {fmt::format("{}: '{}' was at full for {}", named("valve") ? "the pump's limit" : "an actuator's limit",
                            channel.name, duration_text(full_s)),
                first_s};
    }
    const std::vector<Span> changes = witness.timeline.stretches("filter_change");
    return changes.empty() ? Obstacle{}
                           : Obstacle{"the pump's limit: the filter choked", changes[0].from_s, -kForever, false};
}

/// The crew raises no alarm and reports nothing, and the reference may not know another controller's names for them.
bool can_testify(const Reading& reading, const Reading& theirs, const RunResult& witness) {
    using About = Reading::About;
    if (reading.about == About::train || theirs.gauge.side == kUntriggered) return true;
    if (witness.controller == "crew") return false;
    if (reading.about == About::report) return !std::isnan(witness.value(reading.subject));
    const auto& alarms = witness.timeline.alarms;
    return reading.about == About::totals ||
           std::any_of(alarms.begin(), alarms.end(), [&](const Span& alarm) { return alarm.name == reading.subject; });
}

RunResult run_witness(const Scenario& scenario, const std::string& controller) {
    RunOptions unpaced;
    unpaced.rig.controller = controller;
    unpaced.rig.timeout_s = 60;
    return run_scenario(scenario, unpaced);
}

/// A narrow pass may be owed to the noise of a weighing, so it must come again with other seeds.
bool passes_again(const Scenario& scenario, const std::string& controller, const std::string& check) {
    for (std::uint64_t step = 1; step <= kOtherSeeds; ++step) {
        Node document = scenario.document;
        document.set("seed", Node::scalar(std::to_string(scenario.seed + step)));
        const Scenario reseeded = check_scenario(std::move(document));
        const RunResult witness = run_witness(reseeded, controller);
        if (!witness.completed()) return false;
        for (const Reading& reading : readings_of(reseeded, witness)) {
            if (reading.gauge.check == check && !reading.held) return false;
        }
    }
    return true;
}

void hear(const Scenario& scenario, const RunResult& witness, const Obstacle& obstacle,
          std::vector<Reading>& readings) {
    const std::string name = witness.controller == "crew" ? "the crew by hand" : "the reference controller";
    const std::vector<Reading> testimony = readings_of(scenario, witness);
    for (Reading& reading : readings) {
        const auto theirs = std::find_if(testimony.begin(), testimony.end(), [&](const Reading& other) {
            return other.gauge.check == reading.gauge.check;
        });
        if (reading.settled) continue;
        if (theirs != testimony.end() && !can_testify(reading, *theirs, witness)) continue;
        const double lead = reading.lead * (obstacle.cause.empty() ? 1 : kLeadAtALimit);
        const bool driven = !obstacle.driven.empty() && reading.signal == obstacle.driven;
        const bool luck = reading.about == Reading::About::train && reading.time_s >= obstacle.from_s &&
                          (driven || reading.time_s <= obstacle.stuck_until_s);
        if (!luck && theirs != testimony.end() && theirs->held && theirs->whole_margin - reading.gauge.margin >= lead &&
            (theirs->whole_margin > kNarrowPass || passes_again(scenario, witness.controller, reading.gauge.check))) {
            reading.settled = reading.gauge.witnessed = true;
            reading.gauge.vouched = witness.outcome == Outcome::pass;
            reading.gauge.note = name + " meets this expectation";
        } else {
            reading.failed_too.push_back(name);
        }
    }
}

/// The totals that a controller is held to come from the sheet, which may then differ from all that it could know.
bool has_false_readings(const Scenario& scenario) {
    const auto trial = scenario.method->prepare(scenario.settings, scenario.plan, scenario.seed);
    return std::any_of(scenario.events.begin(), scenario.events.end(), [&](const sim::Event& event) {
        const models::Fault* fault = trial->board().find_fault(event.target, event.place);
        return fault != nullptr && among(fault->group, "sensor pitot link");
    });
}

void pass_sentence(Reading& reading, const Obstacle& obstacle, const Scenario& scenario) {
    Gauge& gauge = reading.gauge;
    const bool fair_alarm = reading.about == Reading::About::quiet && reading.time_s >= obstacle.from_s - kAlarmLead_s;
    const bool hopeless = obstacle.fatal && !obstacle.cause.empty();
    if (fair_alarm || (hopeless && !reading.failed_too.empty())) {
        gauge.status = Status::impossible;
        gauge.note = obstacle.cause;
    } else if (!reading.failed_too.empty()) {
        gauge.status = Status::shared;
        gauge.note =
            join(reading.failed_too, " and ") + (reading.failed_too.size() == 1 ? " does" : " do") + " no better";
    } else if (reading.about == Reading::About::totals && has_false_readings(scenario)) {
        gauge.status = Status::shared;
        gauge.note = "its readings were at fault, and there is no other controller to compare it with";
    }
}

}  // namespace

std::vector<Gauge> gauges_with_blame(const Scenario& scenario, const RunOptions& options, const RunResult& result,
                                     const std::string& focus) {
    std::vector<Reading> readings = readings_of(scenario, result);
    for (Reading& reading : readings) {
        reading.settled = reading.gauge.status == Status::pass || reading.about == Reading::About::outputs ||
                          (!focus.empty() && reading.gauge.reason() != focus);
    }
    const auto open = [&] {
        return std::any_of(readings.begin(), readings.end(), [](const Reading& reading) { return !reading.settled; });
    };
    Obstacle obstacle = open() ? lost_actuator(scenario, result) : Obstacle{};
    for (const char* name : {"reference", "crew"}) {
        if (!open() || options.rig.controller == name || interruption() != 0) continue;
        const RunResult witness = run_witness(scenario, name);
        if (!witness.completed()) continue;
        if (obstacle.cause.empty() || !obstacle.fatal) obstacle = spent_actuator(witness);
        hear(scenario, witness, obstacle, readings);
    }
    std::vector<Gauge> gauges;
    for (Reading& reading : readings) {
        if (!reading.settled) pass_sentence(reading, obstacle, scenario);
        if (reading.gauge.status == Status::pass) reading.gauge.message.clear();
        gauges.push_back(std::move(reading.gauge));
    }
    return gauges;
}

}  // namespace stackbench::bench::campaign
