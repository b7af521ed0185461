#include "bench/campaign/space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/scenario/layers.hpp"
#include "models/noise.hpp"

namespace stackbench::bench::campaign {
namespace {

using Use = vary::Axis::Use;

/// Bases merged in and traces listed, but no default written out.
Node lean_document(const Scenario& scenario) {
    const Node complete = complete_document(scenario);
    Node lean = Node::map();
    for (const char* key : {"format", "method", "name", "seed"}) lean.add(key, *complete.find(key));
    for (const Node& name : complete.find("chosen")->items) put_setting(lean, name.text, *complete.find(name.text));
    for (const char* key : {"events", "expect", "vary"}) {
        if (const Node* section = complete.find(key)) lean.add(key, *section);
    }
    return lean;
}

/// Severity 1 is the typical size and 0 is health. A fault that can go either way does so if it is `reversed`.
std::string size_at_severity(const models::FaultSize& size, double severity, bool reversed) {
    const auto scaled = [&](double by) { return size.factor ? std::pow(size.typical, by) : by * size.typical; };
    const double healthy = scaled(0);
    const double wanted = scaled(reversed && size.min < healthy && size.max > healthy ? -severity : severity);
    const vary::Notation notation = vary::Notation::of("", size.quantity);
    const double step = std::min(std::abs(wanted - healthy), std::abs(wanted)) / 100;
    return notation.text(std::clamp(notation.rounded(wanted, step), size.min, size.max));
}

Node tolerance_event(const vary::Axis& axis, Node size) {
    Node event = Node::map();
    event.add("during", Node::scalar(sim::kWholeRun));
    event.add("inject", Node::scalar(axis.key));
    event.add("where", Node::scalar(axis.place));
    event.add("size", std::move(size));
    return event;
}

}  // namespace

Space::Space(const Scenario& scenario)
    : name_(scenario.name),
      text_(to_yaml(lean_document(scenario))),
      seed_(scenario.seed),
      base_(parse_document(text_, "scenario.yaml")),
      variations_(vary::variations_of(scenario)) {
    base_.erase("vary");
}

Point Space::draw(std::uint64_t run) const {
    const auto stream = [&](const std::string& name) { return models::Noise(seed_, fmt::format("{} {}", run, name)); };
    Point point{{}, stream("seed").bits() % 1'000'000'000};
    for (const vary::Axis& axis : axes()) point.positions.push_back(stream(axis.name).uniform());
    return point;
}

bool Space::is_active(const Point& point, std::size_t axis) const {
    const auto& gate = axes()[axis].gate;
    return !gate || axes()[*gate].spread.number(point.positions[*gate]) >= axes()[axis].least;
}

std::vector<Node> Space::random_faults(const Point& point) const {
    const auto value = [&](std::size_t axis) { return axes()[axis].spread.value(point.positions[axis]); };
    const auto number = [&](std::size_t axis) { return axes()[axis].spread.number(point.positions[axis]); };
    std::vector<Node> events;
    for (const vary::RandomFault& slot : variations_.faults) {
        if (!is_active(point, slot.which)) continue;
        const models::Fault& fault = slot.candidates[axes()[slot.which].spread.pick(point.positions[slot.which])];
        const std::string phase = slot.phase.empty() ? fault.example_phase : slot.phase;
        const bool sampling = phase == sim::Trigger{}.phase;
        Node& event = events.emplace_back(Node::map());
        if (!fault.from_outset) {
            const bool drawn = sampling || !slot.phase.empty();
            event.add("at", drawn ? value(slot.at) : Node::scalar(fmt::format("{} s", fault.example_at_s)));
            if (!sampling) event.add("during", Node::scalar(phase));
        }
        event.add("inject", Node::scalar(fault.name));
        if (!fault.place.empty()) event.add("where", Node::scalar(fault.place));
        if (fault.sized() && slot.reversed) {
            event.add("size",
                      Node::scalar(size_at_severity(fault.size, number(slot.size), number(*slot.reversed) > 0)));
        } else if (fault.sized()) {
            event.add("size", value(slot.size));
        }
        if (slot.over && fault.sized() && !fault.from_outset) event.add("over", value(*slot.over));
        if (slot.lasts && !fault.permanent && !fault.from_outset) event.add("for", value(*slot.lasts));
    }
    return events;
}

Node Space::document(const Point& point, std::uint64_t run) const {
    Node document = base_;
    document.set("name", Node::scalar(fmt::format("{}, run {}", name_, run)));
    document.set("seed", Node::scalar(std::to_string(point.seed)));
    Node events = base_.find("events") != nullptr ? *base_.find("events") : Node::list();
    document.erase("events");
    document.erase("expect");
    std::vector<bool> absent(events.items.size());
    for (std::size_t i = 0; i < axes().size(); ++i) {
        const vary::Axis& axis = axes()[i];
        const Node value = axis.spread.value(point.positions[i]);
        if (axis.use == Use::setting) put_setting(document, axis.name, value);
        if (axis.use == Use::field) events.items[axis.event].set(axis.key, value);
        if (axis.use == Use::presence) absent[axis.event] = axis.spread.number(point.positions[i]) == 0;
        if (axis.use == Use::tolerance) events.items.push_back(tolerance_event(axis, value));
    }
    for (Node& event : random_faults(point)) events.items.push_back(std::move(event));
    document.add("events", std::move(events));
    document.add("expect", *base_.find("expect"));
    remove_events(document, std::move(absent));
    return document;
}

void remove_events(Node& document, std::vector<bool> marked) {
    std::vector<Node>& events = document.find("events")->items;
    marked.resize(events.size());
    std::vector<std::string> gone;
    const auto depends = [&](const Node& item) {
        const Node *after = item.find("after"), *clear = item.find("clear");
        return (after != nullptr && contains(gone, after->text)) || (clear != nullptr && contains(gone, clear->text));
    };
    for (std::size_t known = 1; known != gone.size();) {
        known = gone.size();
        for (std::size_t i = 0; i < events.size(); ++i) {
            marked[i] = marked[i] || depends(events[i]);
            const Node* id = events[i].find("id");
            if (marked[i] && id != nullptr && !contains(gone, id->text)) gone.push_back(id->text);
        }
    }
    for (std::size_t i = events.size(); i-- > 0;) {
        if (marked[i]) events.erase(events.begin() + static_cast<std::ptrdiff_t>(i));
    }
    if (events.empty()) document.erase("events");
    std::vector<Node>& expect = document.find("expect")->items;
    const std::size_t before = expect.size();
    expect.erase(std::remove_if(expect.begin(), expect.end(), depends), expect.end());
    if (expect.size() < before) expect_no_more(document);
}

void expect_no_more(Node& document) {
    std::vector<Node>& expect = document.find("expect")->items;
    if (std::all_of(expect.begin(), expect.end(), [](const Node& item) { return item.find("waive") != nullptr; })) {
        expect.push_back(parse_document("verdict: [valid, corrected, invalid, incomplete]", "scenario.yaml"));
    }
}

}  // namespace stackbench::bench::campaign
