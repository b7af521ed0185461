// The readers of a scenario's `events`, `expect` and `vary`. Each throws InputError.
#pragma once

#include <string>
#include <vector>

#include "bench/scenario/scenario.hpp"

namespace stackbench::bench {

/// What a section is checked against: the scenario as read so far, and what its method and train have.
struct Context {
    const Scenario& scenario;
    const Catalogue& settings;
    const models::Board& board;
};

std::vector<sim::Event> read_events(const Node& section, const Context& context, std::vector<std::string>& warnings);
std::vector<Expectation> read_expectations(const Node& section, const Context& context);
void check_vary(const Node& section, const Context& context);

// What those readers share.

/// The items of `events` or `expect`, within their limit.
const std::vector<Node>& section_items(const Node& section);
/// The one of the space-separated `keys` that `item` has.
const Node& leading_key(const Node& item, const std::string& keys, const std::string& what);
/// Refuses any of the space-separated `keys`, as not going with `lead`.
void refuse_keys(const Node& item, const std::string& keys, const std::string& lead);
/// A phase of the method, or sim::kWholeRun.
std::string read_phase(const Node& node, const Context& context);
const models::Signal& read_signal(const Node& node, const Context& context);
/// A value of `signal`, in SI.
double read_level(const Node& node, const models::Signal& signal);
/// The time under `key`, or `otherwise`.
double read_time(const Node& item, const char* key, double otherwise, double min_s = 0);
/// The id of one of `events`.
std::string read_event_id(const Node& node, const std::vector<sim::Event>& events);

}  // namespace stackbench::bench
