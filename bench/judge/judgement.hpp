// What the judge is given, and what it says.
#pragma once

#include <string>
#include <vector>

#include "bench/judge/band.hpp"
#include "bench/judge/timeline.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench {

/// The three accounts of a run, and what follows from them.
struct Findings {
    std::string verdict = "incomplete";
    std::vector<Criterion> criteria;
    Figures measured, truth, reported, timing;
    double bias_pct = kNone;
    double simulated_s = 0;
    std::uint64_t steps = 0;

    /// By the path that an expectation gives: `measured.catch_mg`, `bias_pct`. kNone if there is none.
    double value(const std::string& path) const;
};

struct Evidence {
    const sim::Record& record;
    const Timeline& timeline;
    const Findings* findings = nullptr;     ///< null while the run is going on, or if it broke off
    UnitSystem units = UnitSystem::metric;  ///< of the messages
};

struct Judgement {
    enum class State {
        pending,  ///< nothing to judge yet
        holding,  ///< met so far, and could still be violated
        held,
        violated,
        waived,  ///< a standing check that was violated, and that the scenario waives
    };

    std::string id;    ///< of a standing check; empty for the scenario's own expectations
    std::string text;  ///< what was expected
    int line = 0;
    State state = State::pending;
    std::string message;    ///< what was seen, and when
    double time_s = kNone;  ///< of the first violation; if there was none, of the closest approach or of the success

    /// Room to spare, in SI: below zero if violated. Where there is nothing to measure it is 1 or -1.
    double margin = kNone;
    Quantity quantity = Quantity::number;  ///< of the margin
    double margin_ratio = kNone;           ///< the margin over Band::scale, so that all can be compared

    bool unitless = false;  ///< the margin measures nothing that a reader could name

    std::string signal;         ///< for plots: the signal judged, if any,
    Band band;                  ///< its limits,
    std::vector<Span> windows;  ///< and when they applied
    bool forbidden = false;     ///< the band is one to stay out of

    bool failed() const { return state == State::violated; }
    /// Sets the state to held or violated. The margins take their sign from `met`, even at the very limit.
    void decide(bool met, std::string what, double at_s, double room = kNone, double scale = 1,
                Quantity kind = Quantity::number);
};

const char* state_name(Judgement::State state);

}  // namespace stackbench::bench
