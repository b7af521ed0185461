#include "bench/scenario/sections.hpp"

#include <fmt/core.h>

#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"
#include "bench/input/values.hpp"

namespace stackbench::bench {

const std::vector<Node>& section_items(const Node& section) {
    if (section.type != Node::Type::list && section.type != Node::Type::null) {
        throw InputError(section.place, fmt::format("{} is a list, with '- ' before each item; found {}",
                                                    quote(section.key), describe(section)));
    }
    if (section.items.size() > limits::kEvents) {
        throw InputError(section.items[limits::kEvents].place,
                         fmt::format("{} has more than the limit of {} items", quote(section.key), limits::kEvents));
    }
    return section.items;
}

const Node& leading_key(const Node& item, const std::string& keys, const std::string& what) {
    const Node* lead = nullptr;
    for (const Node& entry : item.items) {
        if (!among(entry.key, keys)) continue;
        if (lead != nullptr) {
            throw InputError(entry.key_place,
                             fmt::format("{} has either {} or {}, not both", what, quote(lead->key), quote(entry.key)));
        }
        lead = &entry;
    }
    if (lead == nullptr) throw InputError(item.place, fmt::format("{} needs one of: {}", what, join(split(keys, ' '))));
    return *lead;
}

void refuse_keys(const Node& item, const std::string& keys, const std::string& lead) {
    for (const Node& entry : item.items) {
        if (among(entry.key, keys)) throw InputError(entry.key_place, quote(entry.key) + " does not go with " + lead);
    }
}

std::string read_phase(const Node& node, const Context& context) {
    std::vector<std::string> phases = context.scenario.method->phases();
    phases.emplace_back(sim::kWholeRun);
    return read_name(node, phases, "phase");
}

const models::Signal& read_signal(const Node& node, const Context& context) {
    if (const models::Signal* signal = context.board.find_signal(read_text(node))) return *signal;
    std::vector<std::string> names;
    for (const models::Signal& signal : context.board.signals()) names.push_back(signal.name);
    throw InputError(node.place, "unknown signal " + describe(node) + suggestion(node.text, names));
}

double read_level(const Node& node, const models::Signal& signal) {
    // A bare 95 for a signal that is read in percent would be taken for 9500 %.
    if (signal.quantity == Quantity::fraction) return read_quantity(node, signal.quantity);
    return parse_ratio_or_quantity(read_text(node), signal.quantity, node.place);
}

double read_time(const Node& item, const char* key, double otherwise, double min_s) {
    const Node* node = item.find(key);
    return node == nullptr ? otherwise : read_quantity(*node, Quantity::time, min_s, limits::kLongestTime_s);
}

std::string read_event_id(const Node& node, const std::vector<sim::Event>& events) {
    std::vector<std::string> ids;
    for (const sim::Event& event : events) {
        if (event.id == read_text(node)) return event.id;
    }
    for (const sim::Event& event : events) {
        if (!starts_with(event.id, "#")) ids.push_back(event.id);
    }
    throw InputError(node.place, "no event has the id " + describe(node) + suggestion(node.text, ids));
}

}  // namespace stackbench::bench
