#include "sim/injector.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "models/constants.hpp"

namespace stackbench::sim {
namespace {

constexpr double kSameInstant_s = 1e-6;

double interpolate(const std::vector<std::pair<double, double>>& trace, double time_s) {
    const auto after =
        std::upper_bound(trace.begin(), trace.end(), time_s,
                         [](double t, const std::pair<double, double>& point) { return t < point.first; });
    if (after == trace.begin()) return trace.front().second;
    if (after == trace.end()) return trace.back().second;
    const auto before = after - 1;
    return before->second +
           (after->second - before->second) * (time_s - before->first) / (after->first - before->first);
}

bool is_moving(const Event& event, double age_s) {
    return age_s < event.ramp_s || event.period_s > 0 || (!event.trace.empty() && age_s < event.trace.back().first);
}

bool has_conditions(const Trigger& trigger) {
    return trigger.point > 0 || !trigger.after.empty() || !trigger.signal.empty();
}

}  // namespace

Injector::Injector(const models::Board& board, const Layout& layout, Record& record, const std::vector<Event>& events)
    : board_(board), layout_(layout), record_(record) {
    for (const Event& event : events) {
        add(event);
        const models::Fault* fault = board.find_fault(event.target, event.place);
        if (event.action != Event::Action::inject || !fault->from_outset) continue;
        planned_.back().event.ramp_s = 0;
        start(planned_.back(), 0);
    }
}

void Injector::add(const Event& event) {
    Planned& planned = planned_.emplace_back();
    planned.event = event;
    by_id_[event.id] = &planned;
    wake_s_ = 0;
    if (!event.trigger.signal.empty()) planned.threshold = &layout_.tap(event.trigger.signal);
    if (event.action == Event::Action::clear) return;

    const models::Fault* fault = board_.find_fault(event.target, event.place);
    if (fault != nullptr && event.duration_s == kForever) planned.event.duration_s = fault->lasts_s;
    Target& target = *(planned.target = &targets_[event.target + " " + event.place]);
    if (!target.cells.empty()) return;
    if (fault != nullptr) {
        target.cells.push_back(fault->value);
        target.factor = fault->size.factor;
    }
    for (const models::Knob& knob : board_.knobs()) {
        if (knob.setting == event.target) target.cells.push_back(knob.value);
    }
    if (target.cells.empty()) throw std::logic_error("the train has no fault or live setting " + event.target);
    target.healthy = *target.cells.front();
}

void Injector::tick(double now_s, const View& view) {
    if (view.phase != phase_) {
        phase_clocks_s_[phase_] += now_s - phase_began_s_;
        phase_ = view.phase;
        phase_began_s_ = now_s;
        wake_s_ = 0;
    }
    if (now_s < wake_s_ - kSameInstant_s) return;
    wake_s_ = kForever;
    for (Planned& planned : planned_) wake_s_ = std::min(wake_s_, attend(planned, now_s, view));
}

bool Injector::triggered(const Trigger& trigger, const Tap* threshold, const View& view) const {
    if (trigger.point > 0 && view[layout_.tap("point")] < trigger.point) return false;
    if (!trigger.after.empty()) {
        const auto other = by_id_.find(trigger.after);
        if (other == by_id_.end() || other->second->starts == 0) return false;
    }
    return threshold == nullptr || !(view[*threshold] <= trigger.above || view[*threshold] >= trigger.below);
}

double Injector::attend(Planned& planned, double now_s, const View& view) {
    const Event& event = planned.event;
    const Trigger& trigger = event.trigger;
    if (std::isnan(planned.due_s)) {
        const bool whole_run = trigger.phase == kWholeRun;
        if (!whole_run && trigger.phase != phase_) return kForever;
        if (has_conditions(trigger)) {
            if (!triggered(trigger, planned.threshold, view)) return now_s;
            planned.due_s = now_s + trigger.at_s;
        } else {
            const double clock_s = whole_run ? now_s : phase_clocks_s_[phase_] + now_s - phase_began_s_;
            if (clock_s < trigger.at_s - kSameInstant_s) return now_s + trigger.at_s - clock_s;
            planned.due_s = now_s;
        }
    }
    if (planned.active && now_s >= planned.started_s + event.duration_s - kSameInstant_s) end(planned, now_s);
    if (now_s >= planned.due_s - kSameInstant_s) start(planned, now_s);
    if (!planned.active) return planned.due_s;
    apply(*planned.target, now_s);
    if (is_moving(event, now_s - planned.started_s)) return now_s;
    return std::min(planned.due_s, planned.started_s + event.duration_s);
}

void Injector::start(Planned& planned, double now_s) {
    const Event& event = planned.event;
    if (planned.active) end(planned, now_s);
    planned.started_s = now_s;
    ++planned.starts;
    planned.due_s = event.every_s > 0 && planned.starts != event.times ? now_s + event.every_s : kForever;
    record_.note({Entry::Kind::event_start, now_s, event.id, event.label, event.value});
    if (event.action != Event::Action::clear) {
        planned.active = true;
        planned.target->acting.push_back(&planned);
        apply(*planned.target, now_s);
        return;
    }
    const auto cleared = by_id_.find(event.target);
    if (cleared == by_id_.end()) return;
    if (cleared->second->active) end(*cleared->second, now_s);
    cleared->second->due_s = kForever;
}

void Injector::end(Planned& planned, double now_s) {
    std::vector<const Planned*>& acting = planned.target->acting;
    acting.erase(std::find(acting.begin(), acting.end(), &planned));
    planned.active = false;
    apply(*planned.target, now_s);
    record_.note({Entry::Kind::event_end, now_s, planned.event.id, planned.event.label});
}

void Injector::apply(const Target& target, double now_s) {
    double value = target.healthy;
    for (const Planned* planned : target.acting) {
        const Event& event = planned->event;
        const double age_s = now_s - planned->started_s;
        double weight = age_s < event.ramp_s ? age_s / event.ramp_s : 1;
        if (event.period_s > 0) weight *= std::sin(2 * models::kPi * age_s / event.period_s);
        if (event.action == Event::Action::set) {
            const double wanted = event.trace.empty() ? event.value : interpolate(event.trace, age_s);
            value = weight == 1 ? wanted : value + weight * (wanted - value);
        } else if (target.factor) {
            value *= 1 + weight * (event.value - 1);
        } else {
            value += weight * event.value;
        }
    }
    for (double* cell : target.cells) *cell = value;
}

}  // namespace stackbench::sim
