// All the runs that a scenario's `vary` section allows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/scenario/vary.hpp"

namespace stackbench::bench::campaign {

/// One run: a position from 0 to 1 on each axis, and the seed of its noise.
struct Point {
    std::vector<double> positions;
    std::uint64_t seed = 0;
};

class Space {
public:
    explicit Space(const Scenario& scenario);

    const std::string& name() const { return name_; }
    std::uint64_t seed() const { return seed_; }
    const std::vector<vary::Axis>& axes() const { return variations_.axes; }
    /// The scenario as written, but in one piece and without `vary`.
    const Node& base() const { return base_; }
    /// The same with `vary`, as YAML: all that it takes to make this space again.
    const std::string& text() const { return text_; }

    /// Run number `run`, counted from 1. A position depends on nothing but the seed, that number and the axis's name.
    Point draw(std::uint64_t run) const;
    /// False for the parts of an event or a fault that this run does not have.
    bool is_active(const Point& point, std::size_t axis) const;
    /// The scenario of that run.
    Node document(const Point& point, std::uint64_t run) const;
    /// The events that the run has from `faults`.
    std::vector<Node> random_faults(const Point& point) const;

private:
    std::string name_, text_;
    std::uint64_t seed_;
    Node base_;
    vary::Variations variations_;
};

/// Takes out those of a document's events that are marked, the events that wait for them or clear them, and the
/// expectations that count from them.
void remove_events(Node& document, std::vector<bool> marked);
/// Keeps a document whose expectations have all been taken out from falling back on `verdict: valid`.
void expect_no_more(Node& document);

}  // namespace stackbench::bench::campaign
