#include "bench/scenario/vary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench {
namespace vary {
namespace {

constexpr std::size_t kMostAxes = 500;
constexpr int kMostRandomFaults = 10;  // from one item of `faults`
constexpr const char* kEventFields = "at over for every period times point size to where during chance";

Domain plain_domain(Quantity quantity, double min, double max, bool whole = false) {
    const auto read = [=](const Node& node) -> double {
        return whole ? read_integer(node, static_cast<int>(min), static_cast<int>(max))
                     : read_quantity(node, quantity, min, max);
    };
    return {read, quantity, min, max, whole};
}

Domain time_domain(double min_s) {
    return plain_domain(Quantity::time, min_s, limits::kLongestTime_s);
}

double read_ratio(const Node& node, Quantity quantity, double min, double max, const std::string& what) {
    const double value = parse_ratio_or_quantity(read_text(node), quantity, node.place);
    check_range(value, min, max, quantity, what, node.text, node.place);
    return value;
}

Domain setting_domain(const Setting& setting) {
    const auto read = [&setting](const Node& node) {
        const Value value = read_value(node, setting);
        if (setting.type == Setting::Type::flag) return kNone;
        return node.type == Node::Type::scalar && value.list.size() == 1 ? value.list[0] : value.number;
    };
    return {read, setting.quantity, setting_limit(setting.min, setting), setting_limit(setting.max, setting),
            setting.type == Setting::Type::integer};
}

/// The least and the greatest number that `spread` can give.
std::pair<double, double> reach_of(const Spread& spread) {
    if (!spread.is_choice()) return {spread.low, spread.high};
    std::pair<double, double> ends{kForever, -kForever};
    for (const Spread::Choice& choice : spread.choices) {
        ends = {std::fmin(ends.first, choice.number), std::fmax(ends.second, choice.number)};
    }
    return ends;
}

std::vector<std::string> read_names(const Node* node, const std::vector<std::string>& known, const std::string& what) {
    if (node == nullptr) return {};
    if (node->items.empty() || node->type != Node::Type::list) return {read_name(*node, known, what)};
    std::vector<std::string> names;
    for (const Node& item : node->items) names.push_back(read_name(item, known, what));
    return names;
}

class VaryReader {
public:
    explicit VaryReader(const Context& context) : context_(context) {}

    Variations read(const Node& section) {
        if (section.type != Node::Type::map && section.type != Node::Type::null) {
            throw InputError(section.place, "expected 'vary' as SETTING: [LOW, HIGH], found " + describe(section));
        }
        for (const Node& item : section.items) {
            if (item.key != "faults") read_item(item, item.key);
        }
        if (const Node* faults = section.find("faults")) {
            if (faults->type == Node::Type::list) {
                for (const Node& item : faults->items) read_faults(item);
            } else {
                read_faults(*faults);
            }
        }
        gate_event_fields();
        return std::move(all_);
    }

private:
    std::size_t add(Axis axis, const Node& node) {
        const Place& place = node.key_place.source ? node.key_place : node.place;
        if (all_.axes.size() >= kMostAxes) {
            throw InputError(place, fmt::format("'vary' passes the limit of {} values", kMostAxes));
        }
        for (const Axis& other : all_.axes) {
            if (other.name == axis.name) throw InputError(place, quote(axis.name) + " is varied twice");
        }
        all_.axes.push_back(std::move(axis));
        return all_.axes.size() - 1;
    }

    bool opens_section(const Node& item, const std::string& name) const {
        if (item.type != Node::Type::map || names_distribution(item)) return false;
        if (starts_with(name, "events.")) return !among(name.substr(name.rfind('.') + 1), kEventFields);
        const auto inside = [&](const Setting& setting) { return starts_with(setting.name, name + "."); };
        return among(name, "events tolerances") || starts_with(name, "tolerances.") ||
               std::any_of(context_.settings.begin(), context_.settings.end(), inside);
    }

    void read_item(const Node& item, const std::string& name) {
        if (opens_section(item, name)) {
            for (const Node& inner : item.items) read_item(inner, name + "." + inner.key);
        } else if (starts_with(name, "tolerances")) {
            read_tolerance(item, name);
        } else if (starts_with(name, "events")) {
            read_event_field(item, name);
        } else if (const Setting* setting = find_setting(context_.settings, name)) {
            add({name, read_varied(item, setting_domain(*setting)), Axis::Use::setting}, item);
        } else {
            std::vector<std::string> names = setting_names(context_.settings);
            names.insert(names.end(), {"faults", "tolerances", "events"});
            throw InputError(item.key_place, "unknown setting " + quote(name) + suggestion(name, names));
        }
    }

    static Spread read_varied(const Node& item, const Domain& domain) {
        if (item.type == Node::Type::scalar) {
            throw InputError(item.place, "expected [LOW, HIGH], a longer list of choices, or a distribution");
        }
        return read_spread(item, domain);
    }

    /// The middle and the end of `SECTION.MIDDLE.END`, as nodes at the place of the item's key.
    static std::pair<Node, Node> parts_of(const Node& item, const std::string& name, const std::string& example) {
        const std::size_t first = name.find('.'), last = name.rfind('.');
        if (first == last) throw InputError(item.key_place, "expected a key such as " + example);
        std::pair parts{Node::scalar(name.substr(first + 1, last - first - 1)), Node::scalar(name.substr(last + 1))};
        parts.first.place = parts.second.place = item.key_place;
        return parts;
    }

    void read_tolerance(const Node& item, const std::string& name) {
        const auto [sensor, kind] = parts_of(item, name, "tolerances.pitot_dp.gain: 2 %");
        const std::string fault_name = "sensor_" + read_name(kind, {"gain", "offset", "drift"}, "kind of tolerance");
        std::vector<std::string> sensors;
        for (const models::Fault& fault : context_.board.faults()) {
            if (fault.name == fault_name) sensors.push_back(fault.place);
        }
        const models::FaultSize& size =
            context_.board.find_fault(fault_name, read_name(sensor, sensors, "sensor"))->size;
        const double healthy = size.factor ? 1 : 0;
        const double reach = read_ratio(item, size.quantity, 0, std::min(size.max - healthy, healthy - size.min), name);
        const Notation notation = size.factor ? Notation{} : Notation::of(item.text, size.quantity);
        add({name, Spread::between(healthy - reach, healthy + reach, notation), Axis::Use::tolerance, fault_name,
             sensor.text},
            item);
    }

    /// A value is good if the event would be good with it.
    Domain field_domain(std::size_t index, const Node& item, const std::string& key) const {
        const sim::Event& event = context_.scenario.events[index];
        Domain domain = time_domain(among(key, "at over") ? 0 : 0.001);
        if (among(key, "times point")) domain = plain_domain(Quantity::number, 1, 1e6, true);
        const Setting* setting = find_setting(context_.settings, event.target);
        if (key == "to" && setting != nullptr) domain = setting_domain(*setting);
        const models::Fault* fault = context_.board.find_fault(event.target, event.place);
        if (key == "size" && fault != nullptr) domain = {{}, fault->size.quantity, fault->size.min, fault->size.max};
        domain.read = [this, index, key, key_place = item.key_place, quantity = domain.quantity](Node value) {
            Node events = *context_.scenario.document.find("events");
            value.key_place = key_place;
            events.items[index].set(key, value);
            std::vector<std::string> warnings;
            read_events(events, context_, warnings);
            return among(key, "where during") ? kNone : parse_ratio_or_quantity(value.text, quantity, value.place);
        };
        return domain;
    }

    void read_event_field(const Node& item, const std::string& name) {
        const auto [id, field] = parts_of(item, name, "events.ID.at: [5 min, 20 min]");
        const std::vector<sim::Event>& events = context_.scenario.events;
        read_event_id(id, events);
        Axis axis{name, {}, Axis::Use::field, read_name(field, split(kEventFields, ' '), "part of an event")};
        while (events[axis.event].id != id.text) ++axis.event;
        if (axis.key == "chance") {
            axis.use = Axis::Use::presence;
            axis.name = "events." + id.text;
            axis.spread = Spread::chance(read_ratio(item, Quantity::fraction, 0, 1, "a chance"));
        } else {
            axis.spread = read_varied(item, field_domain(axis.event, item, axis.key));
        }
        add(std::move(axis), item);
    }

    void gate_event_fields() {
        for (std::size_t i = 0; i < all_.axes.size(); ++i) {
            if (all_.axes[i].use != Axis::Use::presence) continue;
            for (Axis& axis : all_.axes) {
                if (axis.use == Axis::Use::field && axis.event == all_.axes[i].event) axis.gate = i;
            }
        }
    }

    std::vector<models::Fault> read_candidates(const Node& item) const {
        std::vector<std::string> kinds{"all", "disabling"}, faults, places;
        for (const models::Fault& fault : context_.board.faults()) {
            kinds.insert(kinds.end(), {fault.name, fault.group, fault.group + "s"});
            faults.push_back(fault.name);
            if (!fault.place.empty()) places.push_back(fault.place);
        }
        const auto from = read_names(item.find("from"), kinds, "fault or group");
        const auto where = read_names(item.find("where"), places, "place");
        kinds.insert(kinds.end(), places.begin(), places.end());
        const auto except = read_names(item.find("except"), kinds, "fault, group or place");
        std::vector<models::Fault> candidates;
        for (const models::Fault& fault : context_.board.faults()) {
            const auto listed = [&](const std::vector<std::string>& names) {
                // `leak` is a fault and also its group, which is then `leaks`.
                const bool by_group = contains(names, fault.group + "s") ||
                                      (contains(names, fault.group) && !contains(faults, fault.group));
                return contains(names, "all") || contains(names, fault.name) || by_group ||
                       (fault.disabling && contains(names, "disabling"));
            };
            if ((!from.empty() && !listed(from)) || (!where.empty() && !contains(where, fault.place))) continue;
            if (listed(except) || contains(except, fault.place)) continue;
            candidates.emplace_back(fault).value = nullptr;
        }
        if (candidates.empty())
            throw InputError(item.place, "no fault of this train fits 'from', 'where' and 'except'");
        return candidates;
    }

    /// Each kind of fault is as likely as any other, however many places it has.
    static Spread choice_among(const std::vector<models::Fault>& candidates) {
        Spread spread;
        spread.shape = Spread::Shape::choice;
        for (const models::Fault& fault : candidates) {
            const auto alike = [&](const models::Fault& other) { return other.name == fault.name; };
            const auto places = static_cast<double>(std::count_if(candidates.begin(), candidates.end(), alike));
            const std::string label = fault.place.empty() ? fault.name : fault.name + " at " + fault.place;
            spread.choices.push_back({Node::scalar(label), kNone, 1 / places});
        }
        return spread;
    }

    static Spread read_size(const Node& item, const std::vector<models::Fault>& candidates) {
        const Node* size = item.find("size");
        if (size == nullptr) {
            const Node* severity = item.find("severity");
            return severity == nullptr ? Spread::between(0.1, 2, {})
                                       : read_spread(*severity, plain_domain(Quantity::number, 0, 1000));
        }
        refuse_keys(item, "severity", "'size'");
        const Quantity quantity = candidates[0].size.quantity;
        Domain domain{{}, quantity, -kForever, kForever};
        for (const models::Fault& fault : candidates) {
            if (!fault.sized() || fault.size.quantity != quantity) {
                throw InputError(size->key_place, "'size' needs faults whose sizes are of one kind; use 'severity'");
            }
            domain.min = std::max(domain.min, fault.size.min);
            domain.max = std::min(domain.max, fault.size.max);
        }
        domain.read = [&](const Node& node) { return read_ratio(node, quantity, domain.min, domain.max, "the size"); };
        return read_spread(*size, domain);
    }

    /// Early enough to act in the shortest run.
    Spread usual_start() const {
        double shortest_s = context_.scenario.plan.figures.get("duration_s");
        for (const Axis& axis : all_.axes) {
            if (axis.name == "run.duration") shortest_s = reach_of(axis.spread).first;
        }
        Spread spread = Spread::between(0, std::isfinite(shortest_s) ? 0.9 * shortest_s : 0, {"s", {}});
        spread.whole = true;
        return spread;
    }

    void read_faults(const Node& item) {
        check_keys(item, "from where except count during at over for size severity", "random faults");
        RandomFault fault{read_candidates(item)};
        if (const Node* during = item.find("during")) fault.phase = read_phase(*during, context_);
        const Node* count = item.find("count");
        const Spread counts = read_spread(count == nullptr ? Node::scalar("1") : *count,
                                          plain_domain(Quantity::number, 0, kMostRandomFaults, true));
        const std::size_t gate = add({fmt::format("faults{}.count", ++fault_items_), counts}, item);
        for (int number = 1; number <= reach_of(counts).second; ++number) {
            const auto part = [&](const char* suffix, Spread spread) {
                Axis axis{fmt::format("fault{}{}", all_.faults.size() + 1, suffix), std::move(spread)};
                axis.gate = gate;
                axis.least = number;
                return add(std::move(axis), item);
            };
            const Node* at = item.find("at");
            const bool by_severity = item.find("size") == nullptr;
            fault.which = part("", choice_among(fault.candidates));
            fault.at = part(".at", at != nullptr ? read_spread(*at, time_domain(0)) : usual_start());
            fault.size = part(by_severity ? ".severity" : ".size", read_size(item, fault.candidates));
            if (by_severity) fault.reversed = part(".reversed", Spread::chance(0.5));
            if (const Node* over = item.find("over")) fault.over = part(".over", read_spread(*over, time_domain(0)));
            if (const Node* lasts = item.find("for"))
                fault.lasts = part(".for", read_spread(*lasts, time_domain(0.001)));
            all_.faults.push_back(fault);
        }
    }

    const Context& context_;
    Variations all_;
    int fault_items_ = 0;
};

}  // namespace

Variations variations_of(const Scenario& scenario) {
    const Node* section = scenario.document.find("vary");
    if (section == nullptr) return {};
    const Catalogue catalogue = scenario.method->settings();
    const auto trial = scenario.method->prepare(scenario.settings, scenario.plan, scenario.seed);
    const Context context{scenario, catalogue, trial->board()};
    return VaryReader(context).read(*section);
}

}  // namespace vary

void check_vary(const Node& section, const Context& context) {
    vary::VaryReader(context).read(section);
}

}  // namespace stackbench::bench
