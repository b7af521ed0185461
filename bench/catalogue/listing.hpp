// The catalogues written out: as JSON, as text for a terminal, as reference pages, and as a schema.
#pragma once

#include <string>
#include <vector>

#include "bench/catalogue/catalogue.hpp"
#include "bench/catalogue/shipped.hpp"

namespace stackbench::bench {

enum class Topic { settings, signals, faults };

/// Each is an array of objects with a `name`.
std::string listing_json(const std::vector<const Method*>& methods);
std::string listing_json(const std::vector<ShippedScenario>& scenarios);
std::string listing_json(Topic topic, const Inventory& inventory);

std::string listing_text(const std::vector<const Method*>& methods);
std::string listing_text(const std::vector<ShippedScenario>& scenarios);
std::string listing_text(Topic topic, const Inventory& inventory);

/// Markdown, with one row for each name however many methods have it.
std::string reference_page(Topic topic, const std::vector<Inventory>& inventories);

/// A JSON Schema (draft 7) with which editors complete and check scenarios. It takes what any of the methods has.
std::string scenario_schema(const std::vector<Inventory>& inventories);

}  // namespace stackbench::bench
