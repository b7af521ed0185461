#include "bench/training/hidden_faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/report/figure.hpp"

namespace stackbench::bench::training {
namespace {

constexpr double kEarliestDraw = 0.15, kLatestDraw = 0.6;  // of the sampling that is left: time to notice, and to act
constexpr double kUsualSampling_s = 1200;                  // for a method that sets no duration

/// SplitMix64 (Steele, Lea and Flood, 2014).
std::uint64_t next_lot(std::uint64_t& state) {
    std::uint64_t bits = state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/// Those that begin during sampling and show on the instruments, or in a leak check.
bool can_be_found(const models::Fault& fault) {
    if (fault.from_outset || fault.example_phase != "sampling") return false;
    if (fault.group == "sensor") return fault.name == "sensor_open" && ends_with(fault.place, "_temp");
    return among(fault.name,
                 "leak filter_blinding filter_tear frozen_stem pitot_plugged pitot_leak pitot_swapped pitot_wet "
                 "pump_weak valve_stuck heater_dead heater_welded flow_step flow_oscillation process_trip "
                 "blower_sag door_open tar_blinding venturi_line_leak");
}

/// One place for each kind, so that a kind with many places is no likelier than another.
std::vector<Node> usual_faults(const models::Board& board, std::uint64_t& lot) {
    std::map<std::string, std::vector<std::string>> places;
    for (const models::Fault& fault : board.faults()) {
        if (can_be_found(fault)) places[fault.name].push_back(fault.place);
    }
    std::vector<Node> events;
    for (const auto& [name, where] : places) {
        Node& event = events.emplace_back(Node::map());
        event.add("inject", Node::scalar(name));
        const std::string& place = where[next_lot(lot) % where.size()];
        if (!place.empty()) event.add("where", Node::scalar(place));
    }
    return events;
}

}  // namespace

std::vector<Node> draw_faults(const FaultDraw& draw, const Scenario& scenario, const models::Board& board,
                              std::uint64_t seed, double sampled_s) {
    std::vector<Node> pool = draw.events.empty() ? usual_faults(board, seed) : draw.events;
    const double left_s = std::max(scenario.settings.number_or("run.duration", kUsualSampling_s) - sampled_s, 60.0);
    const bool timed = draw.from_s >= sampled_s;
    const double from_s = timed ? draw.from_s : sampled_s + kEarliestDraw * left_s;
    const double to_s = timed ? draw.to_s : sampled_s + kLatestDraw * left_s;
    std::vector<Node> drawn;
    for (int i = 0; i < draw.count && !pool.empty(); ++i) {
        const auto chosen = pool.begin() + static_cast<std::ptrdiff_t>(next_lot(seed) % pool.size());
        const double share = static_cast<double>(next_lot(seed) % 1001) / 1000;
        drawn.push_back(*chosen);
        drawn.back().add("at", Node::scalar(fmt::format("{:.0f} s", std::ceil(from_s + share * (to_s - from_s)))));
        pool.erase(chosen);
    }
    return drawn;
}

void add_event(Node event, Node& scenario) {
    Node* events = scenario.find("events");
    if (events == nullptr) events = &scenario.add("events", Node::list());
    events->type = Node::Type::list;
    events->items.push_back(std::move(event));
}

const std::vector<Suspect>& suspects() {
    static const std::vector<Suspect> all{
        {"leak", "A leak in the train"},
        {"filter", "The filter"},
        {"pitot", "The pitot tube or lines"},
        {"process", "The source's conditions changed"},
        {"pump", "A pump, blower or valve"},
        {"heater", "A heater"},
        {"gauge", "A gauge, thermocouple or analyser"},
        {"impingers", "The impingers, ice or gel"},
        {"nozzle", "The nozzle"},
        {"meter", "The gas meter"},
        {"other", "Something else"},
    };
    return all;
}

std::string suspect_title(const std::string& id) {
    for (const Suspect& suspect : suspects()) {
        if (id == suspect.id) return suspect.title;
    }
    return id;
}

std::string suspect_of(const models::Fault& fault) {
    if (fault.group == "leak" || fault.group == "pitot") return fault.group;
    if (among(fault.group, "sensor analyser")) return "gauge";
    if (among(fault.group, "flow fire")) return "process";
    if (starts_with(fault.name, "tar_") || ends_with(fault.name, "_filter")) return "filter";
    if (among(fault.name, "spent_gel low_water ice_out cooler_failed")) return "impingers";
    if (starts_with(fault.name, "heater")) return "heater";
    if (fault.group == "actuator") return "pump";
    for (const char* part : {"filter", "impingers", "nozzle", "meter"}) {
        if ((fault.name + " " + fault.place).find(part) != std::string::npos) return part;
    }
    return "other";
}

FaultAccount account_for_faults(const Scenario& scenario, const models::Board& board, const Timeline& timeline,
                                const std::vector<Deed>& deeds, Tick handed_over) {
    FaultAccount account;
    std::vector<HiddenFault>& faults = account.faults;
    bool process_changed = false;
    for (const sim::Event& event : scenario.events) {
        process_changed = process_changed || event.action == sim::Event::Action::set;
        if (event.action != sim::Event::Action::inject) continue;
        const models::Fault& fault = *board.find_fault(event.target, event.place);
        std::string label = event.label;
        std::replace(label.begin(), label.end(), '_', ' ');
        HiddenFault hidden{event.id, label_of(label.substr(0, 1)) + label.substr(1), fault.help, suspect_of(fault),
                           fault.permanent};
        for (const Span& span : timeline.events) {
            if (span.name != event.id) continue;
            hidden.started_s = std::fmin(hidden.started_s, std::max(span.from_s, seconds_of(handed_over)));
            hidden.ended_s = span.to_s;
        }
        hidden.cleared = std::any_of(scenario.events.begin(), scenario.events.end(), [&](const sim::Event& other) {
            return other.action == sim::Event::Action::clear && other.target == event.id;
        });
        faults.push_back(hidden);
    }
    for (const Deed& deed : deeds) {
        if (deed.kind != Deed::Kind::report) continue;
        const double time_s = seconds_of(deed.tick);
        bool named = false;
        for (HiddenFault& fault : faults) {
            if (!(fault.started_s <= time_s) || fault.suspect != deed.name) continue;
            fault.named_s = std::fmin(fault.named_s, time_s);
            fault.noticed_s = std::fmin(fault.noticed_s, time_s);
            named = true;
        }
        if (named || (deed.name == "process" && process_changed)) continue;
        const auto unnamed = std::find_if(faults.begin(), faults.end(), [&](const HiddenFault& fault) {
            return fault.started_s <= time_s && std::isnan(fault.noticed_s);
        });
        if (unnamed != faults.end()) {
            unnamed->noticed_s = time_s;
        } else {
            account.false_alarms.push_back(deed);
        }
    }
    return account;
}

}  // namespace stackbench::bench::training
