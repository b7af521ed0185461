// A scenario, checked whole before time zero.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace stackbench::models {
class Plant;
}

#include "bench/input/document.hpp"
#include "bench/methods/method.hpp"
#include "bench/scenario/expectation.hpp"
#include "sim/event.hpp"

namespace stackbench::bench {

struct Scenario {
    std::string path;  ///< as the user gave it; empty if it was not read from a file
    std::string name;  ///< the file's stem, if it gives none
    const Method* method = nullptr;
    std::uint64_t seed = 1;
    Settings settings;
    Plan plan;
    std::vector<sim::Event> events;  ///< one for each item of the document's `events`, in order
    std::vector<Expectation> expectations;
    /// What it was made from, with `extends` and overrides merged in. To vary a scenario, edit a copy of this and
    /// check that.
    Node document;
};

/// Each override is `KEY=VALUE`, as after `--set`. Both throw InputError.
Scenario load_scenario(const std::string& path, const std::vector<std::string>& overrides = {});
Scenario check_scenario(Node document, const std::string& path = "");

/// What `format` and `method` alone give.
Scenario default_scenario(const Method& method);

/// Self-contained, with every default filled in: enough to repeat the run bit for bit.
Node complete_document(const Scenario& scenario);

/// What `result` may name, beside `reported.<key>`.
std::vector<std::string> result_paths(const Method& method);
/// What `waive` may name.
std::vector<std::string> standing_check_ids(const Scenario& scenario);

/// Reads a sheet of any method.
Sheet load_sheet(const Node& document);

}  // namespace stackbench::bench
