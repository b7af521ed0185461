#include "bench/judge/course.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

using Form = Expectation::Form;
using State = Judgement::State;

constexpr double kInstantS = 1e-6;
constexpr double kDefaultHoldS = 10;  // so that `settles` never passes on a mere crossing

/// A signal's extremes over one row of the record.
struct Sample {
    double time_s, low, high;
};

/// The stretches in which an expectation applies, cut to its grace and length where it has those.
std::vector<Span> windows_of(const Expectation& expected, const Timeline& timeline, double trigger_s) {
    const bool steady = expected.form == Form::always || expected.form == Form::never;
    const double grace_s = steady && std::isfinite(expected.within_s) ? expected.within_s : 0;
    double left_s = steady && expected.hold_s > 0 ? expected.hold_s : kForever;
    std::vector<Span> windows;
    for (Span span : timeline.stretches(expected.during)) {
        span.from_s = expected.after.empty() ? span.from_s + grace_s : std::max(span.from_s, trigger_s + grace_s);
        span.to_s = std::min(span.to_s, span.from_s + left_s);
        if (span.to_s <= span.from_s || span.from_s > timeline.end_s) continue;
        if (std::isfinite(left_s)) left_s -= span.to_s - span.from_s;
        windows.push_back(span);
    }
    return windows;
}

/// Set by a controller or the crew: it changes in the very step in which a phase does, and by jumps.
bool is_command(const sim::Channel& channel) {
    using models::Role;
    return channel.role == Role::cue || channel.role == Role::output || channel.role == Role::hand;
}

/// A row's extremes count only if the whole row lies in the window, so that nothing outside it is blamed.
std::vector<Sample> samples_of(const sim::Record& record, int column, const std::vector<Span>& windows) {
    const sim::Channel& channel = record.channels()[static_cast<std::size_t>(column)];
    const bool prompt = is_command(channel) || starts_with(channel.name, "reported.");
    const std::size_t rows = record.rows();
    std::vector<Sample> samples;
    for (const Span& window : windows) {
        const auto first =
            window.from_s <= 0 ? 0 : static_cast<std::size_t>((window.from_s + kInstantS) / record.interval_s()) + 1;
        for (std::size_t row = first; row < rows; ++row) {
            const double time_s = record.time_s(row);
            const bool beyond = time_s > window.to_s + kInstantS;  // judged only if the window has no other row
            if (beyond && row > first) break;
            const double value = record.at(row, column);
            Sample sample{time_s, value, value};
            const bool inside = time_s - record.interval_s() > window.from_s - kInstantS;
            if (channel.low >= 0 && (inside || beyond || row == 0) && !std::isnan(value)) {
                sample.low = std::fmin(value, record.at(row, channel.low));
                sample.high = std::fmax(value, record.at(row, channel.high));
            }
            if (prompt && row > first && time_s > window.to_s - kInstantS) {
                // The value at the closing instant belongs to what comes next.
                const double before = record.at(row - 1, column);
                sample.low = sample.low < value ? std::fmin(sample.low, before) : before;
                sample.high = sample.high > value ? std::fmax(sample.high, before) : before;
            }
            samples.push_back(sample);
        }
    }
    return samples;
}

/// The record holds floats, and a value that equals a limit must not fail by rounding. Without `volatile`, GCC 12
/// drops a pair of such conversions when it vectorises them.
double as_recorded(double limit) {
    const volatile auto rounded = static_cast<float>(limit);
    return rounded;
}

/// Judges one signal's samples.
class Examiner {
public:
    Examiner(const Expectation& expected, const Evidence& evidence, Judgement& judgement)
        : expected_(expected), evidence_(evidence), judgement_(judgement), band_(judgement.band) {
        band_.low = as_recorded(band_.low);
        band_.high = as_recorded(band_.high);
    }

    /// `always` and `never`. A signal that `jumps` can get from one side of a band to the other without entering it.
    void steady(const std::vector<Sample>& samples, bool jumps) {
        const bool never = expected_.form == Form::never;
        const Sample* first = nullptr;
        const Sample* worst = &samples.front();
        double least = kForever;
        std::size_t count = 0;
        for (const Sample& sample : samples) {
            const double room = never ? room_outside(sample, jumps) : room_inside(sample);
            if (room < 0 || (never && room == 0)) {
                ++count;
                if (first == nullptr) first = &sample;
            }
            if (room < least) {
                least = room;
                worst = &sample;
            }
        }
        if (first != nullptr) {
            const std::string time = duration_text(static_cast<double>(count) * evidence_.record.interval_s());
            const std::string what =
                never ? fmt::format("entered the forbidden range ({}) at {}, and was in it for {}", limits(),
                                    when(first->time_s), time)
                      : fmt::format("left its limits ({}) at {}, and was outside for {}; the worst was {}", limits(),
                                    when(first->time_s), time, extreme(*worst));
            decide(false, what, first->time_s, least);
            return;
        }
        const auto by_low = [](const Sample& a, const Sample& b) { return a.low < b.low; };
        const auto by_high = [](const Sample& a, const Sample& b) { return a.high < b.high; };
        decide(true,
               fmt::format("ranged from {} to {}", text(std::min_element(samples.begin(), samples.end(), by_low)->low),
                           text(std::max_element(samples.begin(), samples.end(), by_high)->high)),
               worst->time_s, std::isfinite(least) ? least : band_.scale());
        if (evidence_.findings == nullptr) judgement_.state = State::holding;
    }

    /// The margin is that of the best hold that starts in time, and a hold's is that of its worst sample.
    void settles(const std::vector<Sample>& samples) {
        const double interval_s = evidence_.record.interval_s();
        const double hold_s = expected_.hold_s > 0 ? expected_.hold_s : kDefaultHoldS;
        const auto hold = static_cast<std::size_t>(std::max(1.0, std::ceil(hold_s / interval_s - kInstantS)));
        const auto last_start = static_cast<std::size_t>(std::min(expected_.within_s / interval_s + kInstantS, 1e15));
        const std::size_t count = std::min(samples.size(), last_start + hold);

        while (judgement_.windows.back().from_s > samples[count - 1].time_s) judgement_.windows.pop_back();
        judgement_.windows.back().to_s = samples[count - 1].time_s;

        double best = -kForever;
        std::size_t settled = count;
        std::deque<std::size_t> rising;  // of the hold that ends here, the samples that no later one is worse than
        for (std::size_t i = 0; i < count; ++i) {
            while (!rising.empty() && room_inside(samples[rising.back()]) >= room_inside(samples[i])) rising.pop_back();
            rising.push_back(i);
            if (i + 1 < hold) continue;
            const std::size_t start = i + 1 - hold;
            if (rising.front() < start) rising.pop_front();
            best = std::max(best, room_inside(samples[rising.front()]));
            if (best >= 0) settled = std::min(settled, start);
        }
        if (best >= 0) {
            decide(true, "settled after " + duration_text(static_cast<double>(settled) * interval_s),
                   samples[settled].time_s, best);
            return;
        }
        if (std::isinf(best)) best = band_.scale();
        const std::string wanted = fmt::format("did not settle ({} for {})", limits(), duration_text(hold_s));
        for (std::size_t i = last_start; i < count; ++i) {
            if (room_inside(samples[i]) >= 0) continue;
            decide(false,
                   fmt::format("{} within {}: it was {} at {}", wanted, duration_text(expected_.within_s),
                               extreme(samples[i]), when(samples[i].time_s)),
                   samples[i].time_s, best);
            return;
        }
        if (evidence_.findings == nullptr) return;
        decide(false,
               fmt::format("{} before the end of {}: it was last {}", wanted,
                           expected_.during.empty() ? "the run" : expected_.during, extreme(samples.back())),
               samples.back().time_s, best);
    }

private:
    double room_inside(const Sample& sample) const {
        if (!std::isfinite(sample.low) || !std::isfinite(sample.high)) return -band_.scale();
        return std::min(band_.margin(sample.low), band_.margin(sample.high));
    }

    double room_outside(const Sample& sample, bool jumps) const {
        if (!std::isfinite(sample.low) || !std::isfinite(sample.high)) return kForever;
        const bool crossed = sample.low < band_.low && sample.high > band_.high;
        if (crossed && !jumps) return -band_.scale();
        return -std::max(band_.margin(sample.low), band_.margin(sample.high));
    }

    std::string text(double si) const {
        return std::isnan(si) ? "not a number" : quantity_text(si, band_.quantity, evidence_.units);
    }
    std::string extreme(const Sample& sample) const {
        return text(band_.margin(sample.low) < band_.margin(sample.high) ? sample.low : sample.high);
    }
    std::string limits() const { return judgement_.band.text(evidence_.units); }
    std::string when(double time_s) const { return evidence_.timeline.when(time_s); }
    void decide(bool met, const std::string& what, double time_s, double room) {
        judgement_.decide(met, expected_.subject + " " + what, time_s, room, judgement_.band.scale(), band_.quantity);
    }

    const Expectation& expected_;
    const Evidence& evidence_;
    Judgement& judgement_;
    Band band_;
};

void judge_signal(const Expectation& expected, const Evidence& evidence, Judgement& judgement) {
    const int column = evidence.record.column(expected.subject);
    std::vector<Sample> samples;
    if (column >= 0) samples = samples_of(evidence.record, column, judgement.windows);
    const bool reported = expected.subject.rfind("reported.", 0) == 0;
    if (reported) {
        // Before the first report there is nothing to judge, though the time to settle in runs.
        const auto given =
            std::find_if(samples.begin(), samples.end(), [](const Sample& s) { return !std::isnan(s.low); });
        if (expected.form != Form::settles || given == samples.end()) samples.erase(samples.begin(), given);
    }
    if (samples.empty()) {
        if (evidence.findings == nullptr) return;
        judgement.decide(false, expected.subject + (reported ? " was never reported" : " was not recorded"),
                         evidence.timeline.end_s);
        return;
    }
    Examiner examiner(expected, evidence, judgement);
    if (expected.form == Form::settles) {
        examiner.settles(samples);
    } else {
        examiner.steady(samples, is_command(evidence.record.channels()[static_cast<std::size_t>(column)]));
    }
}

/// When the alarm first counts as raised. After an event only a fresh raising counts, since one that was already up
/// says nothing about that event.
double first_raised_s(const Expectation& expected, const Timeline& timeline, const std::vector<Span>& windows) {
    for (const Span& alarm : timeline.alarms) {
        if (alarm.name != expected.subject) continue;
        for (const Span& window : windows) {
            const bool fresh = alarm.from_s > window.from_s - kInstantS;
            if (alarm.from_s < window.to_s && (fresh || (expected.after.empty() && alarm.to_s > window.from_s))) {
                return std::max(alarm.from_s, window.from_s);
            }
        }
    }
    return kNone;
}

void judge_alarm(const Expectation& expected, const Evidence& evidence, double trigger_s, Judgement& judgement) {
    const Timeline& timeline = evidence.timeline;
    const double start_s = expected.after.empty() ? judgement.windows.front().from_s : trigger_s;
    const double deadline_s = start_s + expected.within_s;
    const double raised_s = first_raised_s(expected, timeline, judgement.windows);
    const bool in_time = raised_s <= deadline_s + kInstantS;
    std::string what = expected.subject;
    if (!std::isnan(raised_s)) {
        what += " was raised at " + timeline.when(raised_s);
        if (!expected.after.empty()) what += ", " + duration_text(raised_s - start_s) + " after " + expected.after;
        if (!in_time && expected.wanted) what += ": " + duration_text(raised_s - deadline_s) + " late";
        const double time_s = in_time || !expected.wanted ? raised_s : deadline_s;
        if (std::isfinite(deadline_s) && expected.within_s > 0) {
            judgement.decide(in_time == expected.wanted, what, time_s, deadline_s - raised_s, expected.within_s,
                             Quantity::time);
            judgement.margin_ratio = std::clamp(judgement.margin_ratio, -1.0, 1.0);  // never is no better than late
        } else {
            judgement.decide(in_time == expected.wanted, what, time_s);
        }
        return;
    }
    const bool open = evidence.findings == nullptr && timeline.end_s <= deadline_s;
    if (open && expected.wanted) return;
    what += " was not raised";
    if (!expected.after.empty()) what += " after " + expected.after + " started at " + timeline.when(start_s);
    if (!expected.during.empty()) what += " during " + expected.during;
    for (const Span& alarm : timeline.alarms) {
        if (alarm.name != expected.subject || alarm.from_s >= start_s || alarm.to_s <= start_s) continue;
        what += "; it had been up since " + timeline.when(alarm.from_s);
    }
    judgement.decide(!expected.wanted, what, std::min(deadline_s, timeline.end_s));
    if (open) judgement.state = State::holding;
}

}  // namespace

void judge_course(const Expectation& expectation, const Evidence& evidence, Judgement& judgement) {
    const Timeline& timeline = evidence.timeline;
    const double trigger_s = expectation.after.empty() ? 0 : timeline.start_of(expectation.after);
    if (!std::isnan(trigger_s)) judgement.windows = windows_of(expectation, timeline, trigger_s);
    if (expectation.form != Form::alarm) {
        judgement.signal = expectation.subject;
        judgement.band = Band::between(expectation.low, expectation.high, expectation.quantity);
        judgement.forbidden = expectation.form == Form::never;
    }
    if (judgement.windows.empty()) {
        if (evidence.findings == nullptr) return;
        std::string why = "the time at which the check begins never came";
        if (std::isnan(trigger_s)) {
            why = "the event " + expectation.after + " never fired";
        } else if (timeline.stretches(expectation.during).empty()) {
            why = "the phase " + expectation.during + " never came";
        }
        judgement.decide(false, "never triggered: " + why, timeline.end_s);
    } else if (expectation.form == Form::alarm) {
        judge_alarm(expectation, evidence, trigger_s, judgement);
    } else {
        judge_signal(expectation, evidence, judgement);
    }
}

}  // namespace stackbench::bench
