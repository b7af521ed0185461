// Generated from the catalogue: each fault's example acts in the direction that the fault declares, and clears.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <set>

#include "bench/catalogue/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::test;
using models::Effect;

namespace {

constexpr double kWatched_s = 600;  // after a fault starts, unless its phase ends sooner

double spread(const std::vector<double>& values) {
    const double mean = average(values);
    double sum = 0;
    for (const double value : values) sum += (value - mean) * (value - mean);
    return std::sqrt(sum / static_cast<double>(values.size()));
}

double distance(const std::vector<double>& a, const std::vector<double>& b) {
    double sum = 0;
    for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) sum += std::abs(a[i] - b[i]);
    return sum;
}

/// One fault on its method's default scenario, beside the run without it.
class FaultTrial {
public:
    FaultTrial(const Method& method, const RunResult& sound, const models::Fault& fault)
        : method_(method), sound_(sound), fault_(fault), on_result_(fault.effect.signal.rfind("result:", 0) == 0) {}

    void check() {
        Node event = example_event(fault_);
        INFO(method_.id() << ": " << to_flow_yaml(event) << " " << effect_text(fault_.effect));
        const bool one_off = fault_.permanent || fault_.lasts_s < 1;
        if (!one_off && std::isfinite(fault_.lasts_s)) event.add("for", Node::scalar("20 min"));
        const RunResult lasting = run(event);
        INFO(lasting.error);
        CHECK(lasting.outcome <= Outcome::interrupted);
        CHECK(std::isfinite(start_s_));
        if (lasting.outcome > Outcome::interrupted || !std::isfinite(start_s_)) return;

        const double span_s =
            std::min(kWatched_s, sound_.timeline.stretches(fault_.example_phase).back().to_s - start_s_);
        const double undisturbed_s = until_crew_steps_in(lasting.timeline) - start_s_;
        const double to_s = on_whole_run() ? kForever : std::min(span_s, undisturbed_s);
        const std::vector<double> with = seen(lasting, 0, to_s), without = seen(sound_, 0, to_s);
        const Effect::Way way = fault_.effect.way;
        if (way == Effect::raises) CHECK(average(with) > average(without));
        if (way == Effect::lowers) CHECK(average(with) < average(without));
        if (way == Effect::unsettles) CHECK(spread(with) > spread(without));
        if (way == Effect::steadies) CHECK(spread(with) < spread(without));
        CHECK(distance(with, without) > 0);
        if (one_off || fault_.from_outset) return;

        // Ended after a fifth of the time, it must be gone in the last fifth: beside what it does when it lasts, or,
        // where a loop or the crew makes up for a lasting one, beside what it did at first.
        const double fifth_s = std::floor(std::min(span_s / 5, undisturbed_s / 2));
        event.set("for", Node::scalar(std::to_string(fifth_s) + " s"));
        const RunResult ended = run(event);
        const auto gap = [&](const RunResult& result, double from_s) {
            return distance(seen(result, from_s, from_s + fifth_s), seen(sound_, from_s, from_s + fifth_s));
        };
        CHECK(gap(ended, span_s - fifth_s) < std::max(gap(lasting, span_s - fifth_s) / 2, gap(ended, 0) / 10));
    }

private:
    /// The start of the first phase that the sound run does not have, such as a change of filter.
    double until_crew_steps_in(const Timeline& timeline) const {
        for (const Span& phase : timeline.phases) {
            if (sound_.timeline.stretches(phase.name).empty()) return phase.from_s;
        }
        return kForever;
    }

    bool on_whole_run() const { return on_result_ || fault_.from_outset || fault_.permanent; }

    /// Stops once there is nothing more to see.
    RunResult run(const Node& event) {
        RunOptions options;
        options.rig.timeout_s = 120;
        Session session(scenario_of(method_.id(), "events: [" + to_flow_yaml(event) + "]"), options);
        while (!session.poll(0.005)) {
            const sim::Record& record = session.record();
            if (!on_whole_run() && record.progress().time_s > read_timeline(record).start_of("#1") + kWatched_s + 2)
                break;
        }
        RunResult result = session.result();
        start_s_ = result.timeline.start_of("#1");
        return result;
    }

    std::vector<double> seen(const RunResult& result, double from_s, double to_s) const {
        if (on_result_) return {result.value(fault_.effect.signal.substr(7))};
        const auto trace = [&](const std::string& signal) {
            return trace_of(*result.record, signal, start_s_ + 1 + from_s, start_s_ + to_s);
        };
        std::vector<double> values = trace(fault_.effect.signal);
        // A loop holds its reading at the set point whatever the sensor does, so look at the reading's error.
        const std::string source = "truth." + fault_.effect.signal;
        if (fault_.group == "sensor" && fault_.effect.way != Effect::steadies && result.record->column(source) >= 0) {
            const std::vector<double> truth = trace(source);
            for (std::size_t i = 0; i < values.size(); ++i) values[i] -= truth[i];
        }
        return values;
    }

    const Method& method_;
    const RunResult& sound_;
    const models::Fault& fault_;
    bool on_result_;
    double start_s_ = kNone;
};

/// Trains share their parts, so a fault at a place is tried on the first method that has it, and each sensor that
/// Method 5 lacks takes one kind of fault in turn. STACKBENCH_EVERY_FAULT=1 tries every example of every method too.
void check_faults(const std::vector<const Method*>& wanted) {
    const bool everything = std::getenv("STACKBENCH_EVERY_FAULT") != nullptr;
    std::vector<const Method*> all{&find_method("5")};
    std::copy_if(methods().begin(), methods().end(), std::back_inserter(all),
                 [](const Method* method) { return method->id() != "5"; });
    all.insert(all.end(), calibrations().begin(), calibrations().end());

    std::set<std::string> tried;
    for (const Method* method : all) {
        const bool is_wanted = std::count(wanted.begin(), wanted.end(), method) > 0;
        const RunResult sound = is_wanted ? run_of(method->id()) : RunResult{};
        for (const FaultKind& kind : inventory(default_scenario(*method)).faults) {
            bool taken = false;
            for (const models::Fault& fault : kind.places) {
                const bool in_turn = fault.group == "sensor" && method != all.front();
                const bool fresh = tried.count(fault.name + " " + fault.place) == 0 &&
                                   (!in_turn || (!taken && tried.insert(fault.place).second));
                if (fresh) tried.insert(fault.name + " " + fault.place);
                taken = taken || fresh;
                const bool listed = everything && &fault == &kind.typical();
                if (is_wanted && (fresh || listed)) FaultTrial(*method, sound, fault).check();
            }
        }
    }
}

}  // namespace

TEST_CASE("every fault of Method 5 acts as theory says, and clears") {
    CHECK(inventory(default_scenario(find_method("5"))).faults.size() >= 30);
    check_faults({&find_method("5")});
}

TEST_CASE("every fault of the other methods acts as theory says, and clears") {
    std::vector<const Method*> others = methods();
    others.erase(std::find(others.begin(), others.end(), &find_method("5")));
    check_faults(others);
}

TEST_CASE("every fault of the calibrations acts as theory says, and clears") {
    check_faults(calibrations());
}
