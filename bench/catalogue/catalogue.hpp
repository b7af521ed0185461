// What a scenario may name: settings, signals and faults, as plain data for listings, pages and screens.
#pragma once

#include <string>
#include <vector>

#include "bench/scenario/scenario.hpp"

namespace stackbench::bench {

/// One kind of fault, at every place where a train can have it.
struct FaultKind {
    std::vector<models::Fault> places;  ///< never empty; in the order enrolled; `value` is null

    const models::Fault& first() const { return places.front(); }
    /// The place that makes the best example.
    const models::Fault& typical() const;
    /// The choices for `where`; empty if the fault has no place.
    std::vector<std::string> where() const;
};

/// A copy of what one train has, which outlives the train: its pointers are null.
struct Inventory {
    const Method* method = nullptr;
    Catalogue settings;
    std::vector<std::string> live;  ///< the settings that an event may change
    std::vector<models::Signal> signals;
    std::vector<FaultKind> faults;  ///< by group, and within one in the order enrolled
};

Inventory inventory(const Scenario& scenario);
/// Of each method's default scenario.
std::vector<Inventory> all_inventories();

/// An item for `events` that shows the fault acting on its method's default scenario.
Node example_event(const models::Fault& fault);

/// In US or metric units, whichever gives the rounder number.
std::string round_quantity(double si, Quantity quantity);
/// "0.1 cfm (0 cfm to 5 cfm)"; empty if the fault is simply on or off.
std::string size_text(const models::Fault& fault);
/// "raises vacuum".
std::string effect_text(const models::Effect& effect);
/// "1 m/s to 40 m/s, or auto"; empty if anything of its kind will do.
std::string range_text(const Setting& setting);
/// In the unit that controllers and trace files have; empty if it has no range.
std::string range_text(const models::Signal& signal);
const char* role_name(models::Role role);
const char* type_name(Setting::Type type);

}  // namespace stackbench::bench
