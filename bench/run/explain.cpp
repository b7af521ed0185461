#include "bench/run/explain.hpp"

#include <cmath>
#include <set>

#include "bench/run/child.hpp"

namespace stackbench::bench {

std::vector<sim::Event> events_without(const std::vector<sim::Event>& events, const std::string& id,
                                       const Timeline& timeline) {
    std::set<std::string> gone{id};
    for (std::size_t known = 0; known != gone.size();) {
        known = gone.size();
        for (const sim::Event& event : events) {
            const bool clears_gone = event.action == sim::Event::Action::clear && gone.count(event.target) != 0;
            const bool waits_in_vain = gone.count(event.trigger.after) != 0 && std::isnan(timeline.start_of(event.id));
            if (clears_gone || waits_in_vain) gone.insert(event.id);
        }
    }
    std::vector<sim::Event> kept;
    for (sim::Event event : events) {
        if (gone.count(event.id) != 0) continue;
        if (gone.count(event.trigger.after) != 0) {
            const auto [phase, spent_s] = timeline.phase_clock(timeline.start_of(event.id));
            event.trigger = {};
            event.trigger.phase = phase;
            event.trigger.at_s = spent_s;
        }
        kept.push_back(std::move(event));
    }
    return kept;
}

Explanation explain_bias(const Scenario& scenario, RunOptions options, const RunResult& result) {
    options.rig.vcd_path.clear();
    options.rig.replay_path.clear();
    Scenario variant = scenario;
    variant.events.clear();
    const RunResult baseline = scenario.events.empty() ? result : run_scenario(variant, options);

    Explanation explanation;
    explanation.baseline_pct = baseline.bias_pct;
    explanation.interaction_pct = result.bias_pct - baseline.bias_pct;
    for (const sim::Event& event : scenario.events) {
        if (std::isnan(result.timeline.start_of(event.id)) || interruption() != 0) continue;
        variant.events = events_without(scenario.events, event.id, result.timeline);
        const RunResult without = variant.events.empty() ? baseline : run_scenario(variant, options);
        const double share_pct = result.bias_pct - without.bias_pct;
        explanation.shares.push_back({event.id, event.label, without.bias_pct, share_pct,
                                      without.completed() ? without.verdict : outcome_name(without.outcome)});
        explanation.interaction_pct -= share_pct;
    }
    return explanation;
}

}  // namespace stackbench::bench
