// The faults that a run has and can be given, and the form on which one is ordered.
#pragma once

#include <string>
#include <vector>

#include "bench/console/model/live_run.hpp"

namespace stackbench::console {

/// Where it is on the schematic. One with no place belongs to its group: `crew`, `power`.
std::string part_of(const models::Fault& fault);
/// Null if the event injects none.
const models::Fault* fault_of(const bench::Inventory& inventory, const sim::Event& event);

struct ActiveFault {
    std::string id;
    const models::Fault* fault = nullptr;
    double size = 0;
    double since_s = 0, until_s = kForever;
};

/// At the moment on show, the oldest first.
std::vector<ActiveFault> active_faults(const LiveRun& run);

/// The kinds that `part` can have, each with only its places there, and whose words include those of `search`. Either
/// may be empty.
std::vector<bench::FaultKind> faults_matching(const bench::Inventory& inventory, const std::string& part,
                                              const std::string& search);

/// What it is, and what it does.
std::string fault_help(const models::Fault& fault);

/// Each field is as it was typed; an empty one is left to its default.
struct FaultForm {
    std::string size, ramp, duration, period;

    /// For LiveRun::add_event.
    bench::Node item(const models::Fault& fault, bench::UnitSystem units) const;
};

/// A number for a field, in the unit shown beside it.
std::string field_text(double si, Quantity quantity, bench::UnitSystem units);

/// A setting that events may change, and the stretch of it that a slider covers.
struct Condition {
    const bench::Setting* setting = nullptr;
    std::string title;
    double initial = kNone, low = 0, high = 1;
};

/// The stack's come first.
std::vector<Condition> conditions_of(const LiveRun& run);
/// For LiveRun::add_event.
bench::Node change_item(const bench::Setting& setting, const std::string& typed, const std::string& ramp,
                        bench::UnitSystem units);

}  // namespace stackbench::console
