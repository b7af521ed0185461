// Checked values from the nodes of a document. Everything here throws InputError at the node's place.
#pragma once

#include <string>
#include <vector>

#include "bench/input/document.hpp"
#include "bench/input/settings.hpp"

namespace stackbench::bench {

/// The version of the scenario and sheet formats that this program writes, and the latest that it reads.
inline constexpr int kFormat = 1;

/// Checks that `document` is a map with a `format` that this program reads.
void check_format(const Node& document);
/// Checks that `node` is a map with no key but the space-separated `keys`. `what` names it, as "an event".
void check_keys(const Node& node, const std::string& keys, const std::string& what);
/// The scalar's text, if it is one of `names`. `what` is their kind, as "phase".
const std::string& read_name(const Node& node, const std::vector<std::string>& names, const std::string& what);

const std::string& read_text(const Node& node);
bool read_flag(const Node& node);
int read_integer(const Node& node, int min, int max);
double read_quantity(const Node& node, Quantity quantity, double min = kNone, double max = kNone);

/// Null if there is none.
const Setting* find_setting(const Catalogue& catalogue, const std::string& name);
std::vector<std::string> setting_names(const Catalogue& catalogue);
/// A setting's `min` or `max` in SI; kNone if it is empty.
double setting_limit(const std::string& limit, const Setting& setting);
/// A setting's default as a document would hold it; null if it has none.
Node preset_node(const Setting& setting);
/// A bare number is in `column_unit`, if that is not empty.
Value read_value(const Node& node, const Setting& setting, bool ranges = true, const std::string& column_unit = "");

struct SettingsRules {
    std::vector<std::string> other_keys;  ///< dotted names that the caller reads
    bool ranges = true;
    bool blanks = false;  ///< a key with no value is as good as left out, as on a paper form
};

/// Every key of `document` must be in the catalogue or among `other_keys`. Sections may be nested maps or dotted keys.
Settings read_settings(const Node& document, const Catalogue& catalogue, const SettingsRules& rules);

}  // namespace stackbench::bench
