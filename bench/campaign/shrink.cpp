#include "bench/campaign/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "bench/campaign/space.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/layers.hpp"
#include "models/board.hpp"

namespace stackbench::bench::campaign {
namespace {

using vary::Notation;
using Edit = std::function<void(Node&)>;
using Writer = std::function<void(Node&, const std::string&)>;

constexpr double kClearMargin = -0.1;  // a case shrunk to the very edge would pass with the next build
constexpr double kShortestRun_s = 60;
constexpr int kHalvings = 5, kRounds = 3;

/// These make a run short, so their defaults are not the simpler choice.
constexpr const char* kTimeSavers =
    "run.duration run.points run.preheated run.pre_leak_check run.leak_check_time run.port_change";

std::size_t event_count(const Node& document) {
    const Node* events = document.find("events");
    return events == nullptr ? 0 : events->items.size();
}

Node& event_at(Node& document, std::size_t index) {
    return document.find("events")->items[index];
}

void drop_empty_sections(Node& node) {
    for (Node& item : node.items) {
        if (item.type == Node::Type::map) drop_empty_sections(item);
    }
    const auto empty = [](const Node& item) { return item.type == Node::Type::map && item.items.empty(); };
    node.items.erase(std::remove_if(node.items.begin(), node.items.end(), empty), node.items.end());
}

std::optional<double> value_of(const Node* node, Quantity quantity) {
    if (node == nullptr || node->type != Node::Type::scalar) return {};
    try {
        return parse_ratio_or_quantity(node->text, quantity, {});
    } catch (const InputError&) {  // a word, such as `auto`
        return {};
    }
}

/// The number with the fewest digits that is near the middle of two.
double roundest_between(double a, double b, const Notation& notation) {
    const double middle = (a + b) / 2, width = std::abs(b - a);
    for (const double step : {10 * width, width}) {
        const double round = notation.rounded(middle, step);
        if (std::abs(round - middle) <= 0.3 * width) return round;
    }
    return notation.rounded(middle, width / 10);
}

class Shrinker {
public:
    Shrinker(Specimen found, const Node& written, std::uint64_t budget, const std::function<Attempt(const Node&)>& run)
        : best_(std::move(found)),
          written_(written),
          budget_(budget),
          run_(run),
          reason_(best_.gauge.reason()),
          first_margin_(best_.gauge.margin),
          // An alarm that was due is "missed" just as well once its cause is gone. Only a witness can tell the two
          // apart.
          cautious_(best_.gauge.needs_cause && !best_.gauge.witnessed),
          catalogue_(check_scenario(best_.document).method->settings()) {}

    Specimen result() {
        keep_one_expectation();
        for (int round = 0; round < kRounds; ++round) {
            const std::string before = to_yaml(best_.document);
            drop_events();
            shorten();
            drop_settings();
            for (std::size_t i = 0; i < event_count(best_.document); ++i) soften_event(i);
            if (round == 0) shorten();
            for (const Setting& setting : catalogue_) soften_setting(setting);
            if (to_yaml(best_.document) == before) break;
        }
        return best_;
    }

private:
    bool still_fails(const Gauge* gauge) const {
        if (gauge == nullptr || gauge->status != best_.gauge.status) return false;
        if ((best_.gauge.witnessed && !gauge->witnessed) || (best_.gauge.vouched && !gauge->vouched)) return false;
        if (gauge->margin > std::max(first_margin_ / 2, kClearMargin)) return false;
        // With no witness to vouch for it, a case that fails far worse is likely to fail for a new cause.
        return gauge->witnessed || !(gauge->margin < 2 * first_margin_ - 0.25);
    }

    /// A short run has troubles of its own, so one that fails even without the events that were needed is no good.
    bool fails_uneventful(Node document) {
        if (event_count(document) == 0 || cautious_ || best_.tries >= budget_) return false;
        remove_events(document, std::vector<bool>(event_count(document), true));
        ++best_.tries;
        return contains(failures_of(run_(document)), reason_);
    }

    bool take(const Edit& edit, bool shortens = false) {
        Node document = best_.document;
        edit(document);
        drop_empty_sections(document);
        const std::string text = to_yaml(document);
        if (best_.tries >= budget_ || text == to_yaml(best_.document) || !tried_.insert(text).second) return false;
        ++best_.tries;
        const Attempt made = run_(document);
        if (made.status == Status::interrupted) budget_ = 0;
        if (made.status == Status::interrupted || !still_fails(made.find(reason_))) return false;
        const std::vector<std::string> failures = failures_of(made);
        const auto known = [&](const std::string& reason) { return contains(best_.failures, reason); };
        if (!std::all_of(failures.begin(), failures.end(), known) || (shortens && fails_uneventful(document)))
            return false;
        best_ = {std::move(document), *made.find(reason_), made.simulated_s, failures, best_.tries};
        return true;
    }

    /// Moves a number from `now` toward `mild`, by halves and through round numbers.
    void approach(const std::string& now, Quantity quantity, double mild, const Writer& write, bool whole = false) {
        const Notation notation = quantity == Quantity::time ? Notation{"s", {}} : Notation::of(now, quantity);
        double failing = parse_ratio_or_quantity(now, quantity, {});
        const auto put = [&](double value) {
            return take([&](Node& document) { write(document, notation.text(value)); });
        };
        for (int i = 0; i < kHalvings && failing != mild; ++i) {
            double value = roundest_between(failing, mild, notation);
            if (whole) value = std::round(value);
            if (value == failing || value == mild) break;
            (put(value) ? failing : mild) = value;
            if (std::abs(failing - mild) < 0.1 * std::abs(failing) && i > 1 && quantity != Quantity::temperature) break;
        }
        for (const double share : {0.5, 0.05}) {
            const double round = notation.rounded(failing, share * std::abs(failing - notation.conversion.to_si(0)));
            if (notation.text(round) == notation.text(failing) || put(round)) break;
        }
    }

    void keep_one_expectation() {
        take([&](Node& document) {
            std::vector<Node>& expect = document.find("expect")->items;
            const auto other = [&](const Node& item) {
                return item.find("waive") == nullptr && to_flow_yaml(item) != "{" + best_.gauge.expectation + "}";
            };
            expect.erase(std::remove_if(expect.begin(), expect.end(), other), expect.end());
            expect_no_more(document);
        });
    }

    /// The event of the scenario as written that this one came from; null for one that a campaign added.
    const Node* written_event(const Node& event) const {
        const Node* events = written_.find("events");
        for (std::size_t i = 0; events != nullptr && i < events->items.size(); ++i) {
            const Node& other = events->items[i];
            const Node *id = event.find("id"), *other_id = other.find("id");
            if (id != nullptr ? other_id != nullptr && other_id->text == id->text
                              : to_flow_yaml(other) == to_flow_yaml(event)) {
                return &other;
            }
        }
        return nullptr;
    }

    /// All at once, then by halves, and so down to one at a time (Zeller and Hildebrandt, 2002).
    void drop_events() {
        for (std::size_t size = event_count(best_.document); size > 0; size = size == 1 ? 0 : (size + 1) / 2) {
            for (std::size_t first = 0; first < event_count(best_.document);) {
                const bool dropped = take([&](Node& document) {
                    std::vector<bool> marked(event_count(document));
                    for (std::size_t i = first; i < std::min(first + size, marked.size()); ++i) {
                        marked[i] = !cautious_ || written_event(event_at(document, i)) == nullptr;
                    }
                    remove_events(document, std::move(marked));
                });
                if (!dropped) first += size;
            }
        }
    }

    void drop_settings() {
        std::vector<std::string> names;
        for (const Setting& setting : catalogue_) {
            const Node* node = best_.document.find(setting.name);
            const bool set = node != nullptr && node->type != Node::Type::map;
            if (set && !among(setting.name, kTimeSavers)) names.push_back(setting.name);
        }
        for (std::size_t size = names.size(); size > 0; size = size == 1 ? 0 : (size + 1) / 2) {
            for (std::size_t first = 0; first < names.size(); first += size) {
                take([&](Node& document) {
                    for (std::size_t i = first; i < std::min(first + size, names.size()); ++i) {
                        const Node* written = cautious_ ? written_.find(names[i]) : nullptr;
                        written != nullptr ? document.set(names[i], *written) : document.erase(names[i]);
                    }
                });
            }
        }
    }

    /// Gives the run a new length, and moves its events in step if `in_step`.
    bool cut_to(double duration_s, bool in_step) {
        const double now_s = check_scenario(best_.document).settings.number("run.duration");
        const double minutes = std::ceil(std::max(duration_s, kShortestRun_s) / 60);
        if (60 * minutes >= now_s) return false;
        return take(
            [&](Node& document) {
                put_setting(document, "run.duration", Node::scalar(Notation{"min", {}}.text(minutes)));
                for (std::size_t i = 0; in_step && i < event_count(document); ++i) {
                    Node& event = event_at(document, i);
                    const auto at_s = value_of(event.find("at"), Quantity::time);
                    if (!at_s || event.find("during") != nullptr) continue;
                    event.set("at", Node::scalar(Notation{"s", {}}.text(std::round(*at_s * 60 * minutes / now_s))));
                }
            },
            true);
    }

    void shorten() {
        const auto has = [&](const char* name) { return find_setting(catalogue_, name) != nullptr; };
        if (has("run.points") && !cautious_ && check_scenario(best_.document).plan.points.size() > 4) {
            take([](Node& d) { put_setting(d, "run.points", Node::scalar("4")); });
        }
        if (has("run.duration") && check_scenario(best_.document).settings.has("run.duration")) {
            if (!std::isnan(best_.gauge.sampled_s)) cut_to(best_.gauge.sampled_s + 10, false);
            for (const double share : {0.0, 0.25, 0.5, 0.75}) {
                if (cautious_) break;
                const auto shorter_s = [&] {
                    return share * check_scenario(best_.document).settings.number("run.duration");
                };
                while (cut_to(std::floor(shorter_s() / 60) * 60, true) ||
                       cut_to(std::floor(shorter_s() / 60) * 60, false)) {
                }
            }
        }
        if (cautious_) return;
        if (has("run.preheated")) take([](Node& d) { put_setting(d, "run.preheated", Node::scalar("true")); });
        if (has("run.pre_leak_check"))
            take([](Node& d) { put_setting(d, "run.pre_leak_check", Node::scalar("false")); });
    }

    void soften_setting(const Setting& setting) {
        const Node* node = best_.document.find(setting.name);
        const bool number = setting.type == Setting::Type::number || setting.type == Setting::Type::integer;
        if (!number || among(setting.name, kTimeSavers) || !value_of(node, setting.quantity)) return;
        const Node preset = preset_node(setting);
        const Node* written = written_.find(setting.name);
        const auto mild =
            value_of(written != nullptr && (cautious_ || !value_of(&preset, setting.quantity)) ? written : &preset,
                     setting.quantity);
        if (!mild) return;
        const auto write = [&](Node& document, const std::string& text) {
            document.set(setting.name, Node::scalar(text));
        };
        approach(std::string(node->text), setting.quantity, *mild, write, setting.type == Setting::Type::integer);
    }

    void soften_field(std::size_t index, const char* key, Quantity quantity, double mild) {
        const Node& event = event_at(best_.document, index);
        if (!value_of(event.find(key), quantity)) return;
        if (const Node* written = written_event(event); cautious_ && written != nullptr) {
            mild = value_of(written->find(key), quantity).value_or(kNone);
        }
        if (std::isnan(mild)) return;
        approach(std::string(event.find(key)->text), quantity, mild, [&](Node& document, const std::string& text) {
            event_at(document, index).set(key, Node::scalar(text));
        });
    }

    void soften_event(std::size_t index) {
        const Scenario scenario = check_scenario(best_.document);
        const sim::Event& event = scenario.events[index];
        const auto without = [&](const std::vector<std::string>& keys) {
            take([&](Node& document) {
                for (const std::string& key : keys) event_at(document, index).erase(key);
            });
        };
        if (!cautious_) {
            without({"every", "times"});
            without({"over"});
            without({"at"});
            if (to_yaml(best_.document).find("after: ") == std::string::npos) without({"id"});
        }
        soften_field(index, "at", Quantity::time, 0);
        soften_field(index, "for", Quantity::time, 0);
        if (event.action == sim::Event::Action::set) {
            soften_field(index, "to", find_setting(catalogue_, event.target)->quantity,
                         scenario.settings.number_or(event.target, kNone));
        } else if (event.action == sim::Event::Action::inject) {
            const auto trial = scenario.method->prepare(scenario.settings, scenario.plan, scenario.seed);
            const models::FaultSize size = trial->board().find_fault(event.target, event.place)->size;
            soften_field(index, "size", size.quantity, std::clamp(size.factor ? 1.0 : 0.0, size.min, size.max));
        }
    }

    Specimen best_;
    const Node& written_;
    std::uint64_t budget_;
    const std::function<Attempt(const Node&)>& run_;
    std::string reason_;
    double first_margin_;
    bool cautious_;  ///< change nothing but toward the scenario as written
    Catalogue catalogue_;
    std::set<std::string> tried_;
};

}  // namespace

std::vector<std::string> failures_of(const Attempt& attempt) {
    std::vector<std::string> reasons;
    for (const Gauge& gauge : attempt.gauges) {
        if (gauge.status != Status::pass) reasons.push_back(gauge.reason());
    }
    return reasons;
}

Specimen shrink(Specimen found, const Node& written, std::uint64_t budget,
                const std::function<Attempt(const Node&)>& run) {
    return Shrinker(std::move(found), written, budget, run).result();
}

}  // namespace stackbench::bench::campaign
