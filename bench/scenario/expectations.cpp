// The `expect` section.
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench {
namespace {

using Form = Expectation::Form;
using LevelReader = std::function<double(const Node&)>;

constexpr std::string_view kReported = "reported.";
constexpr const char* kModifiers = "met between above below always never settles during after within hold raised";

/// Refuses every modifier but those in `allowed`.
void allow_only(const Node& item, std::string_view allowed, const Node& lead) {
    for (const Node& entry : item.items) {
        if (!among(entry.key, kModifiers) || among(entry.key, allowed)) continue;
        const std::string takes = allowed.empty() ? "" : ", which takes: " + join(split(allowed, ' '));
        refuse_keys(item, entry.key, quote(lead.key) + takes);
    }
}

bool is_reported(const std::string& name) {
    return starts_with(name, kReported) && name.size() > kReported.size();
}

/// A bare number is in the unit that `key` ends in. One with a unit is brought to that unit.
double read_figure(const Node& node, const std::string& key) {
    const std::optional<Number> number = leading_number(read_text(node), node.place);
    if (number && number->rest.empty()) return number->value;
    for (std::size_t at = key.find('_'); at != std::string::npos; at = key.find('_', at + 1)) {
        std::string name = key.substr(at + 1);
        std::replace(name.begin(), name.end(), '_', '/');
        if (const std::optional<Quantity> quantity = quantity_of_unit(name)) {
            const Unit unit = require_unit(name, *quantity, node.place);
            return read_quantity(node, *quantity) * unit.divisor / unit.multiplier - unit.offset;
        }
    }
    return parse_ratio_or_quantity(node.text, Quantity::number, node.place);
}

void check_order(const Expectation& expectation, const Place& place) {
    if (expectation.low > expectation.high) throw InputError(place, "the low limit is above the high one");
}

void read_sides(const Node& map, const LevelReader& level, Expectation& expectation) {
    if (const Node* above = map.find("above")) expectation.low = level(*above);
    if (const Node* below = map.find("below")) expectation.high = level(*below);
    check_order(expectation, map.place);
}

/// `[LOW, HIGH]`, or `{above: LOW}` or `{below: HIGH}` for a band with one side.
void read_band(const Node& band, const LevelReader& level, Expectation& expectation) {
    if (band.type == Node::Type::map && !band.items.empty()) {
        check_keys(band, "above below", "a band");
        return read_sides(band, level, expectation);
    }
    if (band.type != Node::Type::list || band.items.size() != 2) {
        const char* hint = band.items.size() > 2 ? "; put a number with a decimal comma in quotes" : "";
        throw InputError(band.place, fmt::format("expected [LOW, HIGH], {{above: LOW}} or {{below: HIGH}}{}", hint));
    }
    expectation.low = level(band.items[0]);
    expectation.high = level(band.items[1]);
    check_order(expectation, band.place);
}

void read_window(const Node& item, const Context& context, Expectation& expectation) {
    if (const Node* during = item.find("during")) expectation.during = read_phase(*during, context);
    if (expectation.during == sim::kWholeRun) expectation.during.clear();
    if (const Node* after = item.find("after")) expectation.after = read_event_id(*after, context.scenario.events);
    expectation.within_s = read_time(item, "within", kForever);
    expectation.hold_s = read_time(item, "hold", 0);
}

void read_verdict(const Node& lead, Expectation& expectation) {
    const std::vector<std::string> verdicts{"valid", "corrected", "invalid", "incomplete"};
    if (lead.type == Node::Type::list && !lead.items.empty()) {
        for (const Node& item : lead.items) expectation.verdicts.push_back(read_name(item, verdicts, "verdict"));
    } else {
        expectation.verdicts = {read_name(lead, verdicts, "verdict")};
    }
}

void read_result(const Node& item, const Node& lead, const Context& context, Expectation& expectation) {
    expectation.form = Form::result;
    expectation.subject =
        is_reported(read_text(lead)) ? lead.text : read_name(lead, result_paths(*context.scenario.method), "result");
    const auto level = [&](const Node& node) { return read_figure(node, lead.text); };
    if (const Node* between = item.find("between")) {
        refuse_keys(item, "above below", "'between'");
        return read_band(*between, level, expectation);
    }
    if (item.items.size() == 1) throw InputError(item.place, "'result' needs one of: between, above, below");
    read_sides(item, level, expectation);
}

void read_watch(const Node& item, const Node& lead, const Context& context, Expectation& expectation) {
    const models::Signal* signal = is_reported(read_text(lead)) ? nullptr : &read_signal(lead, context);
    const Node& band = leading_key(item, "always never settles", "'signal'");
    expectation.form = band.key == "always" ? Form::always : band.key == "never" ? Form::never : Form::settles;
    expectation.subject = lead.text;
    if (signal != nullptr) expectation.quantity = signal->quantity;
    const auto level = [&](const Node& node) {
        return signal != nullptr ? read_level(node, *signal) : read_figure(node, lead.text);
    };
    read_band(band, level, expectation);
    read_window(item, context, expectation);
}

bool flag_or_true(const Node& item, const char* key) {
    const Node* flag = item.find(key);
    return flag == nullptr || read_flag(*flag);
}

Expectation read_expectation(const Node& item, const Context& context) {
    const std::string leads = "verdict criterion result signal alarm waive";
    check_keys(item, leads + " " + kModifiers, "an expectation");
    const Node& lead = leading_key(item, leads, "an expectation");
    Expectation expectation;
    const std::string flow = to_flow_yaml(item);
    expectation.text = flow.substr(1, flow.size() - 2);
    expectation.line = item.place.line;
    if (lead.key == "verdict") {
        allow_only(item, "", lead);
        read_verdict(lead, expectation);
    } else if (lead.key == "criterion") {
        allow_only(item, "met", lead);
        expectation.form = Form::criterion;
        expectation.subject = read_name(lead, context.scenario.method->criterion_ids(), "criterion");
        expectation.wanted = flag_or_true(item, "met");
    } else if (lead.key == "result") {
        allow_only(item, "between above below", lead);
        read_result(item, lead, context, expectation);
    } else if (lead.key == "signal") {
        allow_only(item, "always never settles during after within hold", lead);
        read_watch(item, lead, context, expectation);
    } else if (lead.key == "alarm") {
        allow_only(item, "raised during after within", lead);
        expectation.form = Form::alarm;
        expectation.subject = read_text(lead);
        expectation.wanted = flag_or_true(item, "raised");
        read_window(item, context, expectation);
    } else {
        allow_only(item, "", lead);
        expectation.form = Form::waive;
        expectation.subject = read_name(lead, standing_check_ids(context.scenario), "standing check");
    }
    return expectation;
}

}  // namespace

std::vector<std::string> result_paths(const Method& method) {
    std::vector<std::string> paths{"bias_pct", "simulated_s", "steps"};
    for (const std::string& key : method.measured_keys()) paths.push_back("measured." + key);
    for (const std::string& key : method.truth_keys()) paths.push_back("truth." + key);
    return paths;
}

std::vector<std::string> standing_check_ids(const Scenario& scenario) {
    std::vector<std::string> ids{kOutputRangeCheck, kReportedTotalsCheck};
    for (const StandingLimit& limit : scenario.method->standing_limits(scenario.settings)) {
        if (!contains(ids, limit.id)) ids.push_back(limit.id);
    }
    return ids;
}

std::vector<Expectation> read_expectations(const Node& section, const Context& context) {
    std::vector<Expectation> expectations;
    for (const Node& item : section_items(section)) expectations.push_back(read_expectation(item, context));
    // Waiving a check must not also drop the verdict.
    const auto waives = [](const Expectation& expectation) { return expectation.form == Form::waive; };
    if (std::all_of(expectations.begin(), expectations.end(), waives)) {
        Node item;
        item.add("verdict", Node::scalar("valid"));
        expectations.push_back(read_expectation(item, context));
    }
    return expectations;
}

}  // namespace stackbench::bench
