#include "bench/catalogue/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench {
namespace {

std::vector<FaultKind> fault_kinds(const models::Board& board) {
    std::vector<FaultKind> kinds;
    for (models::Fault fault : board.faults()) {
        fault.value = nullptr;
        const auto named = std::find_if(kinds.begin(), kinds.end(),
                                        [&](const FaultKind& kind) { return kind.first().name == fault.name; });
        if (named != kinds.end()) {
            named->places.push_back(std::move(fault));
            continue;
        }
        const auto last_of_group = std::find_if(
            kinds.rbegin(), kinds.rend(), [&](const FaultKind& kind) { return kind.first().group == fault.group; });
        kinds.insert(last_of_group == kinds.rend() ? kinds.end() : last_of_group.base(), {{std::move(fault)}});
    }
    return kinds;
}

UnitSystem rounder_system(double si, Quantity quantity) {
    const auto digits = [&](UnitSystem system) { return format_quantity(si, quantity, system, 9).find(' '); };
    return digits(UnitSystem::us) < digits(UnitSystem::metric) ? UnitSystem::us : UnitSystem::metric;
}

std::string between(const std::string& min, const std::string& max) {
    if (min.empty()) return max.empty() ? "" : "up to " + max;
    return max.empty() ? min + " or more" : min + " to " + max;
}

}  // namespace

const models::Fault& FaultKind::typical() const {
    for (const char* place : {"pitot_dp", "orifice_dp", "filter_holder", "filter"}) {
        for (const models::Fault& fault : places) {
            if (fault.place == place) return fault;
        }
    }
    return first();
}

std::vector<std::string> FaultKind::where() const {
    std::vector<std::string> names;
    for (const models::Fault& fault : places) {
        if (!fault.place.empty()) names.push_back(fault.place);
    }
    return names;
}

Inventory inventory(const Scenario& scenario) {
    const Method& method = *scenario.method;
    const std::unique_ptr<Trial> trial = method.prepare(scenario.settings, scenario.plan, scenario.seed);
    const models::Board& board = trial->board();
    Inventory result{&method, method.settings(), {}, board.signals(), fault_kinds(board)};
    for (models::Signal& signal : result.signals) signal.value = nullptr;
    for (const Setting& setting : result.settings) {
        if (board.has_knob(setting.name)) result.live.push_back(setting.name);
    }
    return result;
}

std::vector<Inventory> all_inventories() {
    std::vector<Inventory> all;
    for (const Method* method : methods()) all.push_back(inventory(default_scenario(*method)));
    for (const Method* method : calibrations()) all.push_back(inventory(default_scenario(*method)));
    return all;
}

Node example_event(const models::Fault& fault) {
    Node event = Node::map();
    const double at_s = fault.from_outset ? 0 : fault.example_at_s;
    const bool whole_minutes = at_s > 0 && std::fmod(at_s, 60) == 0;
    event.add("at", Node::scalar(whole_minutes ? fmt::format("{} min", at_s / 60) : fmt::format("{} s", at_s)));
    if (fault.example_phase != sim::Trigger{}.phase) event.add("during", Node::scalar(fault.example_phase));
    event.add("inject", Node::scalar(fault.name));
    if (!fault.place.empty()) event.add("where", Node::scalar(fault.place));
    if (!fault.sized()) return event;
    const models::FaultSize& size = fault.size;
    std::string text = round_quantity(size.typical, size.quantity);
    if (!in_range(parse_quantity(text, size.quantity), size.min, size.max)) {
        text = format_quantity(size.typical, size.quantity, UnitSystem::metric, 17);
    }
    event.add("size", Node::scalar(text));
    return event;
}

std::string round_quantity(double si, Quantity quantity) {
    return format_quantity(si, quantity, rounder_system(si, quantity));
}

std::string size_text(const models::Fault& fault) {
    if (!fault.sized()) return "";
    const models::FaultSize& size = fault.size;
    const auto show = [&](double si) {
        return format_quantity(si, size.quantity, rounder_system(size.typical, size.quantity));
    };
    return fmt::format("{} ({} to {})", show(size.typical), show(size.min), show(size.max));
}

std::string effect_text(const models::Effect& effect) {
    constexpr std::array kWays{"raises", "lowers", "steadies", "unsettles", "shifts"};
    return fmt::format("{} {}", kWays.at(effect.way), effect.signal.substr(effect.signal.find(':') + 1));
}

std::string range_text(const Setting& setting) {
    if (setting.type == Setting::Type::flag) return "true, false";
    if (setting.type == Setting::Type::word) return setting.words.empty() ? "text" : join(setting.words);
    std::string text = between(setting.min, setting.max);
    if (text.empty() && !setting.words.empty()) text = quantity_noun(setting.quantity);
    if (setting.type == Setting::Type::list) text = text.empty() ? "a list" : "a list, each " + text;
    return setting.words.empty() ? text : text + ", or " + join(setting.words);
}

std::string range_text(const models::Signal& signal) {
    const auto show = [&](double si) {
        return std::isfinite(si)
                   ? format_quantity(signal_unit(signal.quantity).from_si(si), Quantity::number, UnitSystem::metric, 5)
                   : "";
    };
    return between(show(signal.min), show(signal.max));
}

const char* role_name(models::Role role) {
    constexpr std::array kNames{"sensor", "raw", "cue", "output", "hand", "truth"};
    return kNames.at(static_cast<std::size_t>(role));
}

const char* type_name(Setting::Type type) {
    constexpr std::array kNames{"number", "integer", "list", "word", "flag"};
    return kNames.at(static_cast<std::size_t>(type));
}

}  // namespace stackbench::bench
