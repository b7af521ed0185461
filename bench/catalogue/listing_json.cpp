#include <cmath>
#include <nlohmann/json.hpp>

#include "bench/catalogue/listing.hpp"
#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// As a scenario would have it: a number if it has no unit, null if it is empty.
Json written(const std::string& text) {
    if (text.empty()) return nullptr;
    const std::optional<Number> number = text.find(',') == std::string::npos ? leading_number(text, {}) : std::nullopt;
    if (!number || !number->rest.empty()) return text;
    const bool whole = text.size() < 10 && text.find_first_of(".e/") == std::string::npos;
    return whole ? Json(std::lround(number->value)) : Json(number->value);
}

Json setting_json(const Setting& setting, const Inventory& inventory) {
    const bool flag = setting.type == Setting::Type::flag && !setting.preset.empty();
    return {{"name", setting.name},
            {"type", type_name(setting.type)},
            {"unit", display_unit(setting.quantity, UnitSystem::metric).name},
            {"default", flag ? Json(setting.preset == "true") : written(setting.preset)},
            {"min", written(setting.min)},
            {"max", written(setting.max)},
            {"words", setting.words},
            {"live", contains(inventory.live, setting.name)},
            {"help", setting.help}};
}

Json signal_json(const models::Signal& signal) {
    const SignalUnit unit = signal_unit(signal.quantity);
    const auto limit = [&](double si) {
        return std::isfinite(si) ? written(format_quantity(unit.from_si(si), Quantity::number, UnitSystem::metric, 9))
                                 : Json();
    };
    return {{"name", signal.name},      {"role", role_name(signal.role)}, {"unit", unit.name},
            {"min", limit(signal.min)}, {"max", limit(signal.max)},       {"help", signal.help}};
}

Json size_json(const models::Fault& fault) {
    if (!fault.sized()) return nullptr;
    const auto show = [&](double si) {
        return written(format_quantity(si, fault.size.quantity, UnitSystem::metric, 12));
    };
    return {{"default", show(fault.size.typical)}, {"min", show(fault.size.min)}, {"max", show(fault.size.max)}};
}

Json fault_json(const FaultKind& kind) {
    const models::Fault& first = kind.first();
    const Node event = example_event(kind.typical());
    Json example = Json::object(), places = Json::array();
    for (const Node& item : event.items) example[item.key] = item.key == "size" ? written(item.text) : Json(item.text);
    for (const models::Fault& fault : kind.places) {
        places.push_back({{"where", fault.place.empty() ? Json() : Json(fault.place)},
                          {"size", size_json(fault)},
                          {"effect", effect_text(fault.effect)}});
    }
    return {{"name", first.name}, {"group", first.group},         {"help", first.help}, {"where", kind.where()},
            {"example", example}, {"permanent", first.permanent}, {"places", places}};
}

}  // namespace

std::string listing_json(const std::vector<const Method*>& methods) {
    Json list = Json::array();
    for (const Method* method : methods) {
        list.push_back({{"name", method->id()},
                        {"title", method->title()},
                        {"phases", method->phases()},
                        {"criteria", method->criterion_ids()},
                        {"measured", method->measured_keys()},
                        {"truth", method->truth_keys()}});
    }
    return dumped(list);
}

std::string listing_json(const std::vector<ShippedScenario>& scenarios) {
    Json list = Json::array();
    for (const ShippedScenario& scenario : scenarios) {
        list.push_back({{"name", scenario.name},
                        {"method", scenario.method},
                        {"path", scenario.path},
                        {"description", scenario.description}});
    }
    return dumped(list);
}

std::string listing_json(Topic topic, const Inventory& inventory) {
    Json list = Json::array();
    if (topic == Topic::settings) {
        for (const Setting& setting : inventory.settings) list.push_back(setting_json(setting, inventory));
    } else if (topic == Topic::signals) {
        for (const models::Signal& signal : inventory.signals) list.push_back(signal_json(signal));
    } else {
        for (const FaultKind& kind : inventory.faults) list.push_back(fault_json(kind));
    }
    return dumped(list);
}

}  // namespace stackbench::bench
