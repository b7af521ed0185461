#include "bench/judge/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/event.hpp"

namespace stackbench::bench {
namespace {

void close_latest(std::vector<Span>& spans, const sim::Entry& entry) {
    const auto found = std::find_if(spans.rbegin(), spans.rend(), [&](const Span& s) { return s.name == entry.name; });
    if (found != spans.rend()) found->to_s = std::min(found->to_s, entry.time_s);
}

long whole_seconds(double time_s) {
    return static_cast<long>(std::floor(time_s + 1e-6));
}

}  // namespace

Timeline read_timeline(const sim::Record& record) {
    using Kind = sim::Entry::Kind;
    Timeline timeline;
    const std::size_t rows = record.rows();
    timeline.end_s = std::max(record.progress().time_s.load(), rows == 0 ? 0 : record.time_s(rows - 1));
    for (const sim::Entry& entry : record.entries()) {
        if (entry.kind == Kind::phase) {
            if (!timeline.phases.empty() && timeline.phases.back().name == entry.name) continue;
            if (!timeline.phases.empty()) timeline.phases.back().to_s = entry.time_s;
            timeline.phases.push_back({entry.name, entry.name, entry.time_s});
        } else if (entry.kind == Kind::event_start || entry.kind == Kind::event_end) {
            close_latest(timeline.events, entry);
            if (entry.kind == Kind::event_start) timeline.events.push_back({entry.name, entry.text, entry.time_s});
        } else if (entry.kind == Kind::alarm) {
            close_latest(timeline.alarms, entry);
            if (entry.value != 0) timeline.alarms.push_back({entry.name, entry.name, entry.time_s});
        } else if (entry.kind == Kind::out_of_range) {
            timeline.out_of_range.push_back(entry);
        } else if (entry.kind == Kind::warning) {
            timeline.warnings.push_back(entry);
        }
    }
    return timeline;
}

double Timeline::start_of(const std::string& event_id) const {
    for (const Span& event : events) {
        if (event.name == event_id) return event.from_s;
    }
    return kNone;
}

std::vector<Span> Timeline::stretches(const std::string& phase) const {
    if (phase.empty() || phase == sim::kWholeRun) return {Span{sim::kWholeRun, "", 0, kForever}};
    std::vector<Span> found;
    for (const Span& span : phases) {
        if (span.name == phase) found.push_back(span);
    }
    return found;
}

std::pair<std::string, double> Timeline::phase_clock(double time_s) const {
    std::string phase = sim::kWholeRun;
    for (const Span& span : phases) {
        if (span.from_s <= time_s) phase = span.name;
    }
    double spent_s = 0;
    for (const Span& span : stretches(phase)) spent_s += std::max(0.0, std::min(span.to_s, time_s) - span.from_s);
    return {phase, spent_s};
}

std::string Timeline::when(double time_s) const {
    const auto [phase, spent_s] = phase_clock(time_s);
    if (phase == sim::kWholeRun) return clock_text(time_s);
    const long seconds = whole_seconds(spent_s);
    return fmt::format("{} ({} {}:{:02})", clock_text(time_s), phase, seconds / 60, seconds % 60);
}

std::string clock_text(double time_s) {
    const long seconds = whole_seconds(time_s);
    return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

std::string duration_text(double seconds) {
    if (std::abs(seconds) < 180) return fmt::format("{:g} s", std::round(seconds * 100) / 100);
    return fmt::format("{:g} min", std::round(seconds / 6) / 10);
}

}  // namespace stackbench::bench
