// Starts and ends events, and moves the faults and settings that they name.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "sim/bus.hpp"
#include "sim/event.hpp"
#include "sim/record.hpp"

namespace stackbench::sim {

class Injector {
public:
    /// Faults that act from the outset are in force when this returns.
    Injector(const models::Board& board, const Layout& layout, Record& record, const std::vector<Event>& events);

    /// Throws std::logic_error if the board has no such fault or setting.
    void add(const Event& event);
    void tick(double now_s, const View& view);

private:
    struct Planned;
    /// A fault or a setting, and the events that now act on it, in the order they started.
    struct Target {
        std::vector<double*> cells;
        double healthy = 0;
        bool factor = false;
        std::vector<const Planned*> acting;
    };
    struct Planned {
        Event event;
        Target* target = nullptr;
        const Tap* threshold = nullptr;
        double due_s = kNone;  ///< of the next start, once the trigger has fired
        double started_s = kNone;
        int starts = 0;
        bool active = false;
    };

    bool triggered(const Trigger& trigger, const Tap* threshold, const View& view) const;
    /// Returns the next time at which this event can need attention.
    double attend(Planned& planned, double now_s, const View& view);
    void start(Planned& planned, double now_s);
    void end(Planned& planned, double now_s);
    static void apply(const Target& target, double now_s);

    const models::Board& board_;
    const Layout& layout_;
    Record& record_;
    std::deque<Planned> planned_;
    std::map<std::string, Planned*> by_id_;
    std::map<std::string, Target> targets_;
    std::map<std::string, double> phase_clocks_s_;  ///< up to the start of the present phase
    const char* phase_ = "";
    double phase_began_s_ = 0, wake_s_ = 0;
};

}  // namespace stackbench::sim
