// The `events` section.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/input/trace.hpp"
#include "bench/input/units.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench {
namespace {

using sim::Event;

constexpr double kShortest_s = 0.001;

std::vector<std::string> places_of(const std::string& fault_name, const models::Board& board) {
    std::vector<std::string> places;
    for (const models::Fault& fault : board.faults()) {
        if (fault.name == fault_name) places.push_back(fault.place);
    }
    return places;
}

/// " (Method 201A has it)", if the default train of another method has that fault, there or anywhere.
std::string elsewhere(const std::string& fault_name, const std::string& place, const Context& context) {
    std::vector<std::string> ids;
    std::vector<const Method*> all = methods();
    all.insert(all.end(), calibrations().begin(), calibrations().end());
    for (const Method* method : all) {
        if (method == context.scenario.method) continue;
        const Scenario other = default_scenario(*method);
        const auto places = places_of(fault_name, method->prepare(other.settings, other.plan, other.seed)->board());
        if (place.empty() ? !places.empty() : contains(places, place)) ids.push_back(method->id());
    }
    if (ids.empty()) return "";
    return fmt::format(ids.size() == 1 ? " (Method {} has it)" : " (Methods {} have it)", join(ids));
}

const models::Fault& read_fault(const Node& item, const Node& name, const Context& context) {
    const std::vector<std::string> places = places_of(read_text(name), context.board);
    const std::string train = "this Method " + context.scenario.method->id() + " train";
    if (places.empty()) {
        std::vector<std::string> names;
        for (const models::Fault& fault : context.board.faults()) names.push_back(fault.name);
        throw InputError(name.place, fmt::format("{} has no fault {}{}{}", train, describe(name),
                                                 elsewhere(name.text, "", context), suggestion(name.text, names)));
    }
    const Node* where = item.find("where");
    if (where == nullptr && places.size() == 1) return *context.board.find_fault(name.text, places[0]);
    if (const auto* fault = context.board.find_fault(name.text, where == nullptr ? "" : read_text(*where)))
        return *fault;
    if (where == nullptr) throw InputError(name.place, describe(name) + " needs 'where', one of: " + join(places));
    const std::string other = elsewhere(name.text, where->text, context);
    if (places == std::vector<std::string>{""}) {
        throw InputError(where->key_place, describe(name) + " has no place" + other + "; leave out 'where'");
    }
    throw InputError(where->place, fmt::format("{} cannot have {} at {}{}, only at: {}{}", train, describe(name),
                                               describe(*where), other, join(places), suggestion(where->text, places)));
}

void read_injection(const Node& item, const Node& name, const Context& context, Event& event) {
    refuse_keys(item, "to from", "'inject'; a fault has a 'size'");
    const models::Fault& fault = read_fault(item, name, context);
    if (!fault.sized()) refuse_keys(item, "size", describe(name) + ", which is simply on or off");
    if (fault.permanent) refuse_keys(item, "for", describe(name) + ", which cannot end");
    if (fault.period_s <= 0) refuse_keys(item, "period", describe(name) + ", which does not oscillate");
    event.action = Event::Action::inject;
    event.target = fault.name;
    event.place = fault.place;
    event.label = fault.place.empty() ? fault.name : fault.name + " at " + fault.place;
    event.value = fault.sized() ? fault.size.typical : 1;
    event.period_s = read_time(item, "period", fault.period_s, kShortest_s);
    if (const Node* size = item.find("size")) {
        event.value = parse_ratio_or_quantity(read_text(*size), fault.size.quantity, size->place);
        check_range(event.value, fault.size.min, fault.size.max, fault.size.quantity, "the size of " + fault.name,
                    size->text, size->place);
        event.label += ", " + size->text;
    }
}

const Setting& read_knob(const Node& name, const Context& context) {
    const Setting* setting = find_setting(context.settings, read_text(name));
    if (setting != nullptr && context.board.has_knob(setting->name)) return *setting;
    std::vector<std::string> names;
    for (const models::Knob& knob : context.board.knobs()) {
        if (find_setting(context.settings, knob.setting) != nullptr) names.push_back(knob.setting);
    }
    const std::string cause =
        setting == nullptr ? "unknown setting " + describe(name) : describe(name) + " cannot change during a run";
    throw InputError(name.place, cause + suggestion(name.text, names));
}

void read_change(const Node& item, const Node& name, const Context& context, Event& event,
                 std::vector<std::string>& warnings) {
    refuse_keys(item, "where size period", "'set', which takes 'to' or 'from'");
    const Setting& setting = read_knob(name, context);
    const Node& source = leading_key(item, "to from", "'set'");
    event.action = Event::Action::set;
    event.target = setting.name;
    if (source.key == "from") {
        event.trace = read_trace(source, setting, warnings);
        event.value = event.trace[0].second;
        event.label = setting.name + " from a trace";
        return;
    }
    Setting number = setting;
    number.words.clear();
    if (number.type == Setting::Type::list) number.type = Setting::Type::number;
    event.value = read_value(source, number).number;
    event.label = setting.name + " to " + source.text;
}

void read_threshold(const Node& when, const Context& context, sim::Trigger& trigger) {
    check_keys(when, "signal above below", "'when'");
    const models::Signal& signal = read_signal(leading_key(when, "signal", "'when'"), context);
    const Node& level = leading_key(when, "above below", "'when'");
    trigger.signal = signal.name;
    (level.key == "above" ? trigger.above : trigger.below) = read_level(level, signal);
}

sim::Trigger read_trigger(const Node& item, const Context& context) {
    sim::Trigger trigger;
    trigger.at_s = read_time(item, "at", 0);
    if (const Node* point = item.find("point")) {
        trigger.point = read_integer(*point, 1, 1'000'000);
        const std::size_t count = context.scenario.plan.points.size();
        if (static_cast<std::size_t>(trigger.point) > count) {
            throw InputError(point->place, fmt::format("there is no point {}; the plan has {}", trigger.point, count));
        }
    }
    if (const Node* when = item.find("when")) read_threshold(*when, context, trigger);
    if (const Node* during = item.find("during")) {
        trigger.phase = read_phase(*during, context);
    } else if (item.find("after") != nullptr && trigger.point == 0 && trigger.signal.empty()) {
        trigger.phase = sim::kWholeRun;  // It follows the other event, in whatever phase that comes.
    }
    return trigger;
}

void read_timing(const Node& item, Event& event) {
    event.ramp_s = read_time(item, "over", 0);
    event.duration_s = read_time(item, "for", kForever, kShortest_s);
    event.every_s = read_time(item, "every", 0, kShortest_s);
    if (event.every_s > 0 && item.find("for") != nullptr && event.duration_s >= event.every_s) {
        throw InputError(item.find("every")->place, "'every' must be longer than 'for', or the event never ends");
    }
    if (const Node* times = item.find("times")) {
        if (event.every_s == 0) throw InputError(times->key_place, "'times' needs 'every'");
        event.times = read_integer(*times, 1, 1'000'000);
    }
}

Event read_event(const Node& item, const Context& context, std::vector<std::string>& warnings) {
    check_keys(item, "id at during point after when inject where size period set to from clear over for every times",
               "an event");
    Event event;
    const Node& action = leading_key(item, "inject set clear", "an event");
    if (action.key == "inject") {
        read_injection(item, action, context, event);
    } else if (action.key == "set") {
        read_change(item, action, context, event, warnings);
    } else {
        refuse_keys(item, "where size period to from over for", "'clear'");
        event.action = Event::Action::clear;
        event.label = "clear " + read_text(action);
    }
    event.trigger = read_trigger(item, context);
    read_timing(item, event);
    if (const Node* id = item.find("id")) {
        event.id = read_text(*id);
        if (event.id.empty() || event.id[0] == '#')
            throw InputError(id->place, "an id cannot be empty or start with #");
    }
    return event;
}

/// `after` and `clear` may name an event further down, so they are read once all ids are known.
void link_events(const std::vector<Node>& items, const std::map<std::string, std::size_t>& index,
                 const Context& context, std::vector<Event>& events) {
    std::vector<std::size_t> follows(events.size(), events.size());
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (const Node* after = items[i].find("after")) {
            events[i].trigger.after = read_event_id(*after, events);
            follows[i] = index.at(events[i].trigger.after);
            std::size_t first = follows[i];
            while (first != i && follows[first] < events.size()) first = follows[first];
            if (first == i) throw InputError(after->place, "this event waits for itself, so it can never start");
        }
        const Node* clear = items[i].find("clear");
        if (clear == nullptr) continue;
        events[i].target = read_event_id(*clear, events);
        const Event& cleared = events[index.at(events[i].target)];
        if (cleared.action == Event::Action::clear) {
            throw InputError(clear->place, describe(*clear) + " is itself a 'clear', so there is nothing to clear");
        }
        if (cleared.action == Event::Action::inject &&
            context.board.find_fault(cleared.target, cleared.place)->permanent) {
            throw InputError(clear->place, quote(cleared.target) + " cannot end, so it cannot be cleared");
        }
    }
}

}  // namespace

std::vector<Event> read_events(const Node& section, const Context& context, std::vector<std::string>& warnings) {
    const std::vector<Node>& items = section_items(section);
    std::vector<Event> events;
    std::map<std::string, std::size_t> index;
    std::size_t trace_points = 0;
    for (const Node& item : items) {
        Event& event = events.emplace_back(read_event(item, context, warnings));
        if (event.id.empty()) event.id = fmt::format("#{}", events.size());
        if (!index.emplace(event.id, events.size() - 1).second) {
            throw InputError(item.find("id")->place, "the id " + quote(event.id) + " is repeated");
        }
        trace_points += event.trace.size();
        if (trace_points > limits::kTracePoints) {
            throw InputError(item.place,
                             fmt::format("the traces have more than the limit of {} points", limits::kTracePoints));
        }
    }
    link_events(items, index, context, events);
    return events;
}

}  // namespace stackbench::bench
