// The method's criteria and the scenario's expectations, as they stand while a run goes on.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bench/console/model/live_run.hpp"

namespace stackbench::console {

/// Limits that a chart draws.
struct Zone {
    bench::Band band;
    std::vector<bench::Span> windows;
    bool forbidden = false;
};

class Checks {
public:
    /// Starts a rehearsal: the scenario with no events and the reference controller, flat out. That tells how long
    /// the run will be, and what the limits are before the crew has written anything down.
    explicit Checks(const bench::Scenario& scenario);

    /// Cheap to call often: it judges again only now and then. Says whether anything changed.
    bool update(const LiveRun& run, bench::UnitSystem units);
    /// The rehearsal is over, and all that the run has done is judged.
    bool settled() const { return !rehearsal_ && !stale_; }

    /// From the field sheet so far.
    const std::vector<bench::Criterion>& criteria() const { return criteria_; }
    const std::vector<bench::Judgement>& judgements() const { return judgements_; }
    /// 0 until it is known.
    double expected_s() const { return expected_s_; }
    /// Those of a signal, or of its reading or its truth.
    std::vector<Zone> zones(const std::string& signal, const bench::Timeline& timeline) const;

private:
    void read_sheet(const std::string& sheet);

    std::unique_ptr<bench::Session> rehearsal_;
    std::vector<bench::Criterion> blank_, criteria_;
    std::vector<bench::Judgement> judgements_;
    std::string sheet_;
    double expected_s_ = 0, judged_s_ = kNone, due_wall_s_ = 0;
    int generation_ = 0;
    bool final_ = false, stale_ = true;
    bench::UnitSystem units_ = bench::UnitSystem::metric;
};

}  // namespace stackbench::console
