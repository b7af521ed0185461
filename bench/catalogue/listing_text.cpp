#include <fmt/core.h>

#include <algorithm>

#include "bench/catalogue/listing.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

using Lines = std::vector<std::vector<std::string>>;

/// A line of one cell is a title, and is neither indented nor measured.
std::string aligned(const Lines& lines, const std::string& indent = "") {
    std::vector<std::size_t> widths;
    for (const auto& cells : lines) {
        widths.resize(std::max(widths.size(), cells.size()));
        for (std::size_t i = 0; i + 1 < cells.size(); ++i) widths[i] = std::max(widths[i], cells[i].size());
    }
    std::string text;
    for (const auto& cells : lines) {
        std::string line = cells.size() > 1 ? indent : "";
        for (std::size_t i = 0; i < cells.size(); ++i) line += fmt::format("{:{}}", cells[i], widths[i] + 2);
        text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

void title_if_new(Lines& lines, std::string& current, const std::string& title) {
    if (title == current) return;
    if (!lines.empty()) lines.push_back({""});
    lines.push_back({title});
    current = title;
}

std::string settings_text(const Inventory& inventory) {
    Lines lines;
    std::string section;
    for (const Setting& setting : inventory.settings) {
        title_if_new(lines, section, setting.name.substr(0, setting.name.find('.')));
        const std::string range = range_text(setting);
        lines.push_back({setting.name + (contains(inventory.live, setting.name) ? " *" : ""),
                         setting.preset.empty() ? "-" : setting.preset,
                         setting.help + (range.empty() ? "" : " (" + range + ")")});
    }
    return aligned(lines, "  ") + "\nThe second column is the default. * An event can change it during a run.\n";
}

std::string signals_text(Inventory inventory) {
    std::stable_sort(inventory.signals.begin(), inventory.signals.end(),
                     [](const models::Signal& a, const models::Signal& b) { return a.role < b.role; });
    Lines lines;
    std::string role;
    for (const models::Signal& signal : inventory.signals) {
        title_if_new(lines, role, role_name(signal.role));
        lines.push_back({signal.name, signal_unit(signal.quantity).name, signal.help});
    }
    return aligned(lines, "  ");
}

std::string faults_text(const Inventory& inventory) {
    Lines lines;
    std::string group;
    for (const FaultKind& kind : inventory.faults) {
        title_if_new(lines, group, kind.first().group);
        lines.push_back({kind.first().name, kind.first().help});
        if (kind.places.size() > 1) lines.push_back({"", "  where: " + join(kind.where())});
        lines.push_back({"", "  " + to_flow_yaml(example_event(kind.typical()))});
    }
    return aligned(lines, "  ");
}

}  // namespace

std::string listing_text(const std::vector<const Method*>& methods) {
    Lines lines;
    for (const Method* method : methods) lines.push_back({method->id(), method->title()});
    return aligned(lines);
}

std::string listing_text(const std::vector<ShippedScenario>& scenarios) {
    Lines lines{{"In " + shipped_folder()}};
    for (const ShippedScenario& scenario : scenarios) lines.push_back({scenario.file, scenario.method, scenario.name});
    return aligned(lines, "  ");
}

std::string listing_text(Topic topic, const Inventory& inventory) {
    if (topic == Topic::settings) return settings_text(inventory);
    return topic == Topic::signals ? signals_text(inventory) : faults_text(inventory);
}

}  // namespace stackbench::bench
