#include "bench/scenario/scenario.hpp"

#include <charconv>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/trace.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/layers.hpp"
#include "bench/scenario/lesson.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench {
namespace {

const Node& section_of(const Node& document, const std::string& key) {
    static const Node absent;
    const Node* node = document.find(key);
    return node == nullptr ? absent : *node;
}

const Method& read_method(const Node& document) {
    check_format(document);
    const Node* id = document.find("method");
    if (id == nullptr) throw InputError(document.place, "'method' is missing; add a line such as 'method: \"5\"'");
    return find_method(std::string(trim(read_text(*id))), id->place);
}

std::uint64_t read_seed(const Node& node) {
    const std::string_view text = trim(read_text(node));
    std::uint64_t seed = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
    if (error == std::errc{} && end == text.data() + text.size()) return seed;
    throw InputError(node.place, "a seed is a whole number from 0 to 2^64 - 1; found " + describe(node));
}

/// Methods may act on whether a setting was given. A document with its defaults filled in keeps that knowledge in
/// `chosen`: a setting of that file which is not listed there, and is spelt as its default, counts as left out.
void unmark_defaults(const Node& chosen, const Catalogue& catalogue, Scenario& scenario) {
    if (chosen.type != Node::Type::list) throw InputError(chosen.place, "expected a list of settings");
    const std::vector<std::string> known = setting_names(catalogue);
    std::vector<std::string> names;
    for (const Node& name : chosen.items) names.push_back(read_name(name, known, "setting"));
    for (const Setting& setting : catalogue) {
        const Node* node = scenario.document.find(setting.name);
        if (node == nullptr || node->place.source != chosen.place.source || contains(names, setting.name)) continue;
        if (setting.preset.empty() || to_flow_yaml(*node) != to_flow_yaml(preset_node(setting))) continue;
        Value value = scenario.settings.all().at(setting.name);
        value.given = false;
        scenario.settings.set(setting.name, std::move(value));
    }
}

void read_top_level(Scenario& scenario, const Catalogue& catalogue) {
    const Node& document = scenario.document;
    const Node* readings = document.find(document.find("lab") != nullptr ? "points" : "calibration");
    if (readings != nullptr) {
        throw InputError(readings->key_place, "this is a field sheet, not a scenario; give it to 'calc' or 'twin'");
    }
    const SettingsRules rules{
        {"format", "name", "description", "method", "seed", "extends", "events", "expect", "vary", "lesson", "chosen"}};
    scenario.settings = read_settings(document, catalogue, rules);
    if (const Node* chosen = document.find("chosen")) unmark_defaults(*chosen, catalogue, scenario);
    if (const Node* seed = document.find("seed")) scenario.seed = read_seed(*seed);
    for (const char* key : {"name", "description"}) {
        if (section_of(document, key).type != Node::Type::null) read_text(section_of(document, key));
    }
    scenario.name = section_of(document, "name").text;
    if (scenario.name.empty()) scenario.name = scenario.path.empty() ? "scenario" : file_stem(scenario.path);
}

Node least_document(const Method& method) {
    Node document = Node::map();
    document.add("format", Node::scalar(std::to_string(kFormat)));
    document.add("method", Node::quoted_scalar(method.id()));
    return document;
}

/// A decimal comma is the one spelling that cannot stay, since it would make numbers beside it ambiguous.
Node portable(Node node) {
    if (among(node.key, "id after clear alarm brief say clause")) return node;
    if (node.type == Node::Type::scalar) node.text = with_decimal_point(node.text, node.place);
    for (Node& item : node.items) item = portable(std::move(item));
    return node;
}

Node complete_events(const Scenario& scenario, const Catalogue& catalogue) {
    Node events = section_of(scenario.document, "events");
    for (std::size_t i = 0; i < events.items.size(); ++i) {
        Node& item = events.items[i];
        const bool from_file = item.find("from.file") != nullptr;
        if (from_file) item.erase("from");
        item = portable(std::move(item));
        if (!from_file) continue;
        const sim::Event& event = scenario.events.at(i);
        item.add("from", trace_node(event.trace, find_setting(catalogue, event.target)->quantity));
    }
    return events;
}

}  // namespace

Scenario load_scenario(const std::string& path, const std::vector<std::string>& overrides) {
    Node document = read_document(path);
    if (document.type != Node::Type::map || document.find("format") != nullptr) check_format(document);
    document = with_bases(std::move(document));
    for (const std::string& argument : overrides) apply_override(document, argument);
    return check_scenario(std::move(document), path);
}

Scenario check_scenario(Node document, const std::string& path) {
    Scenario scenario;
    scenario.path = path;
    scenario.document = with_bases(std::move(document));
    const Method& method = read_method(scenario.document);
    scenario.method = &method;
    const Catalogue catalogue = method.settings();
    read_top_level(scenario, catalogue);
    scenario.plan = method.plan(scenario.settings);

    const std::unique_ptr<Trial> trial = method.prepare(scenario.settings, scenario.plan, scenario.seed);
    const Context context{scenario, catalogue, trial->board()};
    scenario.events = read_events(section_of(scenario.document, "events"), context, scenario.plan.warnings);
    scenario.expectations = read_expectations(section_of(scenario.document, "expect"), context);
    check_vary(section_of(scenario.document, "vary"), context);
    read_lesson(scenario, trial->board());
    return scenario;
}

Scenario default_scenario(const Method& method) {
    return check_scenario(least_document(method));
}

Node complete_document(const Scenario& scenario) {
    const Node& written = scenario.document;
    Node document = least_document(*scenario.method);
    document.add("name", Node::quoted_scalar(scenario.name));
    if (const Node* description = written.find("description")) document.add("description", *description);
    document.add("seed", Node::scalar(std::to_string(scenario.seed)));

    const Catalogue catalogue = scenario.method->settings();
    Node chosen = Node::list();
    for (const Setting& setting : catalogue) {
        if (scenario.settings.given(setting.name)) {
            put_setting(document, setting.name, portable(section_of(written, setting.name)));
            chosen.items.push_back(Node::scalar(setting.name));
        } else if (!setting.preset.empty()) {
            put_setting(document, setting.name, preset_node(setting));
        }
    }
    if (!scenario.events.empty()) document.add("events", complete_events(scenario, catalogue));
    Node& expect = document.add("expect", portable(section_of(written, "expect")));
    expect.type = Node::Type::list;
    if (scenario.expectations.size() > expect.items.size()) {
        expect.items.emplace_back().add("verdict", Node::scalar("valid"));
    }
    if (const Node* vary = written.find("vary")) document.add("vary", portable(*vary));
    if (const Node* lesson = written.find("lesson")) document.add("lesson", portable(*lesson));
    document.add("chosen", std::move(chosen));
    return document;
}

Sheet load_sheet(const Node& document) {
    const Method& method = read_method(document);
    Sheet sheet = read_sheet(document, method.sheet_form());
    sheet.method = method.id();
    return sheet;
}

}  // namespace stackbench::bench
