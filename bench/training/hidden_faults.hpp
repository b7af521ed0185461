// Faults that the trainee does not see coming: drawing them by lot, and telling whether they were noticed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/judge/timeline.hpp"
#include "bench/training/attempt.hpp"

namespace stackbench::bench::training {

/// Events for a scenario, none of them due before `sampled_s` of sampling. The same seed gives the same on any machine.
std::vector<Node> draw_faults(const FaultDraw& draw, const Scenario& scenario, const models::Board& board,
                              std::uint64_t seed, double sampled_s);
/// Appends to the document's `events`.
void add_event(Node event, Node& scenario);

/// What a trainee can report.
struct Suspect {
    const char *id, *title;
};
const std::vector<Suspect>& suspects();
std::string suspect_title(const std::string& id);
/// The one that names `fault`.
std::string suspect_of(const models::Fault& fault);

struct HiddenFault {
    std::string id, label, help, suspect;
    bool permanent = false, cleared = false;
    double started_s = kNone, ended_s = kForever;
    double noticed_s = kNone;  ///< the first report that may have been of it
    double named_s = kNone;    ///< the first that named it
};

struct FaultAccount {
    std::vector<HiddenFault> faults;
    std::vector<Deed> false_alarms;
};

/// A fault from before the hand-over counts from then.
FaultAccount account_for_faults(const Scenario& scenario, const models::Board& board, const Timeline& timeline,
                                const std::vector<Deed>& deeds, Tick handed_over);

}  // namespace stackbench::bench::training
