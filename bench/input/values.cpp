#include "bench/input/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench {
namespace {

/// For a key that ran into its value, as `velocity:50` or `velocity = 50`.
std::string key_hint(const Node& item, const std::string& name, const std::vector<std::string>& valid) {
    if (item.type == Node::Type::null && item.key.find_first_of(":=") != std::string::npos) {
        return "; write a colon and a space between a key and its value";
    }
    return suggestion(name, valid);
}

void require_whole(double value, const Node& node) {
    if (value != std::floor(value)) throw InputError(node.place, "expected a whole number, found " + describe(node));
}

double read_number(const Node& node, const Setting& setting, bool ranges, const std::string& column_unit) {
    const std::string& text = read_text(node);
    if (!setting.words.empty() && !starts_with_number(text)) {
        throw InputError(
            node.place, fmt::format("{} is {} or one of: {}; found {}{}", setting.name, quantity_noun(setting.quantity),
                                    join(setting.words), quote(text), suggestion(text, setting.words)));
    }
    const double si = parse_cell(text, column_unit, setting.quantity, node.place);
    if (setting.type == Setting::Type::integer) require_whole(si, node);
    if (ranges) {
        const bool bare = !column_unit.empty() && leading_number(text, node.place)->rest.empty();
        check_range(si, setting_limit(setting.min, setting), setting_limit(setting.max, setting), setting.quantity,
                    setting.name, bare ? text + " " + column_unit : text, node.place);
    }
    return si;
}

class SettingsReader {
public:
    SettingsReader(const Catalogue& catalogue, const SettingsRules& rules) : catalogue_(catalogue), rules_(rules) {}

    Settings read(const Node& document) {
        settings_.origin = document.place;
        read_section(document, "");
        for (const Setting& setting : catalogue_) {
            if (settings_.has(setting.name)) continue;
            if (!setting.preset.empty()) {
                Value value = read_value(preset_node(setting), setting, false);
                value.given = false;
                settings_.set(setting.name, std::move(value));
            } else if (setting.required) {
                throw InputError(settings_.place(setting.name),
                                 fmt::format("{} is missing ({})", quote(setting.name), setting.help));
            }
        }
        return std::move(settings_);
    }

private:
    void read_section(const Node& section, const std::string& prefix) {
        for (const Node& item : section.items) {
            const std::string name = prefix + item.key;
            const Setting* setting = find_setting(catalogue_, name);
            const bool other = contains(rules_.other_keys, name);
            const bool opens = item.type == Node::Type::map || (item.type == Node::Type::null && setting == nullptr);
            if (!other && opens && is_section(name)) {
                settings_.sections.emplace(name, item.key_place);
                read_section(item, name + ".");
                continue;
            }
            if (setting == nullptr && !other) refuse(item, name);
            if (!seen_.insert(name).second) throw InputError(item.key_place, "the key " + quote(name) + " is repeated");
            if (other || (rules_.blanks && item.type == Node::Type::null)) continue;
            settings_.set(name, read_value(item, *setting, rules_.ranges));
        }
    }

    bool is_section(const std::string& name) const {
        const std::string prefix = name + ".";
        const auto within = [&](const std::string& other) { return starts_with(other, prefix); };
        return std::any_of(catalogue_.begin(), catalogue_.end(), [&](const Setting& s) { return within(s.name); }) ||
               std::any_of(rules_.other_keys.begin(), rules_.other_keys.end(), within);
    }

    [[noreturn]] void refuse(const Node& item, const std::string& name) const {
        std::vector<std::string> leaves = setting_names(catalogue_), sections;
        leaves.insert(leaves.end(), rules_.other_keys.begin(), rules_.other_keys.end());
        for (const std::string& leaf : leaves) {
            if (starts_with(leaf, name + ".")) {
                throw InputError(item.place, fmt::format("{} is a section, with keys such as {}; found {}", quote(name),
                                                         quote(leaf.substr(name.size() + 1)), describe(item)));
            }
            for (std::size_t dot = leaf.find('.'); dot != std::string::npos; dot = leaf.find('.', dot + 1)) {
                sections.push_back(leaf.substr(0, dot));
            }
        }
        leaves.insert(item.type == Node::Type::map ? leaves.begin() : leaves.end(), sections.begin(), sections.end());
        throw InputError(item.key_place, "unknown key " + quote(name) + key_hint(item, name, leaves));
    }

    const Catalogue& catalogue_;
    const SettingsRules& rules_;
    Settings settings_;
    std::set<std::string> seen_;
};

}  // namespace

void check_format(const Node& document) {
    if (document.type != Node::Type::map) {
        throw InputError(document.place, "expected YAML that starts with 'format: 1', found " + describe(document));
    }
    const Node* format = document.find("format");
    if (format == nullptr) throw InputError(document.place, "'format' is missing; start the file with 'format: 1'");
    const double version = read_quantity(*format, Quantity::number);
    if (version > kFormat) {
        throw InputError(format->place, fmt::format("format {} needs a later Stackbench; this one reads format {}",
                                                    format->text, kFormat));
    }
    if (version != kFormat) throw InputError(format->place, "unknown format " + describe(*format) + "; write 1");
}

void check_keys(const Node& node, const std::string& keys, const std::string& what) {
    if (node.type != Node::Type::map) {
        throw InputError(node.place, fmt::format("expected {} as {{key: value, ...}}, found {}", what, describe(node)));
    }
    for (const Node& item : node.items) {
        if (among(item.key, keys)) continue;
        throw InputError(item.key_place, fmt::format("unknown key {} in {}{}", quote(item.key), what,
                                                     key_hint(item, item.key, split(keys, ' '))));
    }
}

const std::string& read_name(const Node& node, const std::vector<std::string>& names, const std::string& what) {
    const std::string& name = read_text(node);
    if (contains(names, name)) return name;
    const std::string choices = !names.empty() && names.size() <= 12 ? " (one of: " + join(names) + ")" : "";
    throw InputError(node.place, fmt::format("unknown {} {}{}{}", what, quote(name), choices, suggestion(name, names)));
}

const std::string& read_text(const Node& node) {
    if (node.type == Node::Type::scalar) return node.text;
    const std::string where = node.key.empty() ? "" : " for " + quote(node.key);
    throw InputError(node.place, fmt::format("expected one value{}, found {}", where, describe(node)));
}

bool read_flag(const Node& node) {
    const std::string word = lower(trim(read_text(node)));
    if (among(word, "true yes on 1")) return true;
    if (among(word, "false no off 0")) return false;
    throw InputError(node.place, "expected true or false, found " + describe(node));
}

int read_integer(const Node& node, int min, int max) {
    const double value = read_quantity(node, Quantity::number, min, max);
    require_whole(value, node);
    return static_cast<int>(value);
}

double read_quantity(const Node& node, Quantity quantity, double min, double max) {
    const double si = parse_quantity(read_text(node), quantity, node.place);
    check_range(si, min, max, quantity, node.key.empty() ? "this value" : quote(node.key), node.text, node.place);
    return si;
}

const Setting* find_setting(const Catalogue& catalogue, const std::string& name) {
    const auto found =
        std::find_if(catalogue.begin(), catalogue.end(), [&](const Setting& setting) { return setting.name == name; });
    return found == catalogue.end() ? nullptr : &*found;
}

std::vector<std::string> setting_names(const Catalogue& catalogue) {
    std::vector<std::string> names;
    for (const Setting& setting : catalogue) names.push_back(setting.name);
    return names;
}

double setting_limit(const std::string& limit, const Setting& setting) {
    if (limit.empty()) return kNone;
    return limit == "0" ? 0 : parse_quantity(limit, setting.quantity);
}

Node preset_node(const Setting& setting) {
    std::string_view text = setting.preset;
    if (text.empty()) return {};
    if (setting.type != Setting::Type::list || contains(setting.words, text)) return Node::scalar(setting.preset);
    if (text[0] == '[') text = text.substr(1, text.size() - 2);
    Node list = Node::list();
    for (std::string& part : split(text, ',')) list.items.push_back(Node::scalar(std::move(part)));
    return list;
}

Value read_value(const Node& node, const Setting& setting, bool ranges, const std::string& column_unit) {
    Value value;
    value.given = true;
    value.place = node.place;
    if (setting.type == Setting::Type::list && node.type == Node::Type::list) {
        for (const Node& item : node.items) value.list.push_back(read_number(item, setting, ranges, column_unit));
        return value;
    }
    const std::string& text = read_text(node);
    for (const std::string& word : setting.words) {
        if (lower(word) != lower(trim(text))) continue;
        value.word = word;
        return value;
    }
    if (setting.type == Setting::Type::word) {
        value.word = setting.words.empty() ? text : read_name(node, setting.words, setting.name);
    } else if (setting.type == Setting::Type::flag) {
        value.number = read_flag(node) ? 1 : 0;
    } else if (setting.type == Setting::Type::list) {
        value.list = {read_number(node, setting, ranges, column_unit)};
    } else {
        value.number = read_number(node, setting, ranges, column_unit);
    }
    return value;
}

Settings read_settings(const Node& document, const Catalogue& catalogue, const SettingsRules& rules) {
    return SettingsReader(catalogue, rules).read(document);
}

}  // namespace stackbench::bench
