// Any scenario that `check` accepts runs to an end, with finite states and balanced mass, and can be reported.
// STACKBENCH_DRAWS sets how many are drawn for each method, STACKBENCH_FIRST_DRAW the first seed, and
// STACKBENCH_METHOD keeps to one method.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "bench/catalogue/catalogue.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/report/json.hpp"
#include "bench/report/junit.hpp"
#include "bench/report/run_page.hpp"
#include "bench/report/summary.hpp"
#include "bench/scenario/layers.hpp"
#include "models/noise.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"

using namespace stackbench;
using namespace stackbench::bench;

namespace {

constexpr double kLongestSpell_s = 90, kFinestStep_s = 0.04;  // to keep runs short

/// A scenario as a list of settings, and of events, which have no name.
struct Draft {
    std::string method, controller;
    std::uint64_t seed;
    std::vector<std::pair<std::string, Node>> items;

    Node document() const {
        Node node = parse_document(fmt::format("format: 1\nmethod: '{}'\nseed: {}", method, seed), "drawn.yaml");
        Node events = Node::list();
        for (const auto& [name, value] : items) {
            if (name.empty()) events.items.push_back(value);
            if (!name.empty()) put_setting(node, name, value);
        }
        if (!events.items.empty()) node.add("events", events);
        return node;
    }

    std::optional<Scenario> checked() const {
        try {
            return check_scenario(document());
        } catch (const InputError&) {
            return {};
        }
    }
};

class Drawing {
public:
    Drawing(const Method& method, std::uint64_t seed)
        : method_(method), noise_(seed, method.id()), draft_{method.id(), seed % 4 == 3 ? "crew" : "reference", seed} {}

    Draft draw() {
        const double share = pick(std::vector{0.1, 0.3, 0.8});
        const Catalogue catalogue = method_.settings();
        for (std::size_t i = 0; i < catalogue.size(); ++i) {
            const Setting& setting = catalogue[i];
            const bool spell = is_spell(setting);
            if (!spell && noise_.uniform() > share) continue;
            if (offer({{setting.name, value(setting)}}) || i + 1 == catalogue.size()) continue;
            // Some settings go only with the next, as a width with a depth.
            const Setting& next = catalogue[i + 1];
            if (!is_spell(next) && offer({{setting.name, value(setting)}, {next.name, value(next)}})) ++i;
        }
        const Inventory train = inventory(*draft_.checked());
        for (int left = static_cast<int>(7 * noise_.uniform()); left > 0; --left) offer({{"", event(train)}});
        return draft_;
    }

private:
    static bool is_spell(const Setting& setting) {
        return setting.quantity == Quantity::time && starts_with(setting.name, "run.") &&
               !among(setting.name, "run.step run.record_interval");
    }

    template <class T>
    T pick(const std::vector<T>& choices) {
        return choices[noise_.bits() % choices.size()];
    }

    /// Each end of the range comes up often, and so does each decade of a wide one.
    double between(double min, double max) {
        const double way = noise_.uniform(), share = noise_.uniform();
        if (way < 0.3) return way < 0.15 ? min : max;
        return way < 0.65 && min > 0 ? min * std::pow(max / min, share) : min + (max - min) * share;
    }

    static Node written(double si, Quantity quantity) {
        return Node::scalar(format_quantity(si, quantity, UnitSystem::metric, 12));
    }

    Node number(const Setting& setting) {
        double min = setting_limit(setting.min, setting), max = setting_limit(setting.max, setting);
        if (std::isnan(min)) min = std::fmin(0, max - 1);
        if (std::isnan(max)) max = min + 1e3;
        if (is_spell(setting)) max = std::clamp(kLongestSpell_s, min, max);
        if (setting.name == "run.step") min = kFinestStep_s;
        if (setting.name == "run.volume") max = 5 * min;
        const double si = between(min, max);
        return written(setting.type == Setting::Type::integer ? std::round(si) : si, setting.quantity);
    }

    Node value(const Setting& setting) {
        if (setting.type == Setting::Type::flag) return Node::scalar(noise_.uniform() < 0.5 ? "true" : "false");
        if (setting.type == Setting::Type::word) return Node::scalar(setting.words.empty() ? "x" : pick(setting.words));
        if (setting.type != Setting::Type::list) return number(setting);
        Node list = Node::list();
        for (int left = pick(std::vector{1, 2, 4, 12}); left > 0; --left) list.items.push_back(number(setting));
        return list;
    }

    Node event(const Inventory& train) {
        Node node = Node::map();
        node.add("at", written(between(0, 20), Quantity::time));
        if (noise_.uniform() < 0.4) node.add("during", Node::scalar(pick(method_.phases())));
        bool can_end = true;
        if (noise_.uniform() < 0.35) {
            const Setting& setting = *find_setting(train.settings, pick(train.live));
            node.add("set", Node::scalar(setting.name));
            node.add("to", number(setting));
        } else {
            const models::Fault fault = pick(pick(train.faults).places);
            node.add("inject", Node::scalar(fault.name));
            if (!fault.place.empty()) node.add("where", Node::scalar(fault.place));
            if (fault.sized()) node.add("size", written(between(fault.size.min, fault.size.max), fault.size.quantity));
            if (fault.period_s > 0) node.add("period", written(between(0.01, 100), Quantity::time));
            can_end = !fault.permanent;
        }
        if (noise_.uniform() < 0.3) node.add("over", written(between(0, 30), Quantity::time));
        if (can_end && noise_.uniform() < 0.4) {
            node.add("for", written(between(0.01, 20), Quantity::time));
            if (noise_.uniform() < 0.4) node.add("every", written(between(21, 60), Quantity::time));
        }
        return node;
    }

    /// Keeps the items if the scenario is still accepted.
    bool offer(const std::vector<std::pair<std::string, Node>>& items) {
        Draft more = draft_;
        more.items.insert(more.items.end(), items.begin(), items.end());
        if (!more.checked()) return false;
        draft_ = std::move(more);
        return true;
    }

    const Method& method_;
    models::Noise noise_;
    Draft draft_;
};

std::string flaw_in(const Scenario& scenario, const RunResult& result) {
    if (!result.completed()) return result.error;
    const sim::Record& record = *result.record;
    for (std::size_t column = 0; column < record.channels().size(); ++column) {
        for (std::size_t row = 0, rows = record.rows(); row < rows; ++row) {
            if (std::isfinite(record.at(row, static_cast<int>(column)))) continue;
            return fmt::format("{} is not finite at {} s", record.channels()[column].name, record.time_s(row));
        }
    }
    // Water and dust are moved parcel by parcel, and nothing may be lost. Gas is summed from the solver's flows.
    for (const auto& [key, limit] :
         {std::pair{"gas_balance_pct", 0.1}, {"water_balance_pct", 1e-3}, {"dust_balance_pct", 1e-3}}) {
        if (!(std::abs(result.truth.get(key)) <= limit)) return fmt::format("{} is {}", key, result.truth.get(key));
    }
    for (const Figure& figure : result.measured.all()) {
        if (!contains(scenario.method->measured_keys(), figure.key)) return "measured." + figure.key + " is not listed";
    }
    for (const Criterion& criterion : result.criteria) {
        if (!contains(scenario.method->criterion_ids(), criterion.id)) return criterion.id + " is not listed";
    }
    const std::string text = plan_text("", scenario.plan, {}) + junit_suite(result, "drawn", UnitSystem::us) +
                             run_json(result) + run_page(scenario, result, UnitSystem::metric);
    for (const char* word :
         {" nan", "-nan", "+nan", ">nan", "\"nan", ",nan", " inf ", "-inf", "+inf", ">inf", "\"inf\""}) {
        const std::size_t at = text.find(word);
        if (at != std::string::npos) return "a report says: " + text.substr(at - std::min<std::size_t>(at, 70), 100);
    }
    check_scenario(parse_document(to_yaml(complete_document(scenario)), "scenario.yaml"));
    return "";
}

/// Empty if there is none, or if the draft is refused.
std::string flaw_of(const Draft& draft) {
    try {
        const std::optional<Scenario> scenario = draft.checked();
        if (!scenario) return "";
        RunOptions options;
        options.rig.controller = draft.controller;
        options.rig.timeout_s = 120;
        return flaw_in(*scenario, run_scenario(*scenario, options));
    } catch (const std::exception& error) {
        return std::string("thrown: ") + error.what();
    }
}

/// Leaves out each item that the flaw does not need. Times stay, so that runs stay short.
Draft smallest(Draft draft) {
    for (std::size_t i = draft.items.size(); i-- > 0;) {
        if (among(draft.items[i].first, "run.duration run.warm_up run.time")) continue;
        Draft less = draft;
        less.items.erase(less.items.begin() + static_cast<std::ptrdiff_t>(i));
        if (!flaw_of(less).empty()) draft = std::move(less);
    }
    return draft;
}

void check_drawn(const std::vector<const Method*>& list, std::uint64_t usual_draws) {
    const auto asked = [](const char* name, std::uint64_t otherwise) {
        return std::getenv(name) == nullptr ? otherwise : std::stoull(std::getenv(name));
    };
    const char* only = std::getenv("STACKBENCH_METHOD");
    const std::uint64_t first = asked("STACKBENCH_FIRST_DRAW", 1);
    for (const Method* method : list) {
        if (only != nullptr && method != &find_method(only)) continue;
        for (std::uint64_t seed = first; seed < first + asked("STACKBENCH_DRAWS", usual_draws); ++seed) {
            const Draft draft = Drawing(*method, seed).draw();
            if (flaw_of(draft).empty()) {
                SUCCEED();
                continue;
            }
            const Draft least = smallest(draft);
            FAIL_CHECK(flaw_of(least) << "\n# --controller " << least.controller << "\n" << to_yaml(least.document()));
            break;
        }
    }
}

}  // namespace

TEST_CASE("any scenario of a method that is accepted runs to an end, finite and balanced") {
    check_drawn(methods(), 4);
}

TEST_CASE("any calibration that is accepted runs to an end, finite and balanced") {
    check_drawn(calibrations(), 3);
}
