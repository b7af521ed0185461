#include "sim/bus.hpp"

#include <stdexcept>

namespace stackbench::sim {

Layout::Layout(const models::Board& board) : board_(board) {
    const auto take = [this](Bus bus, double value) {
        initial_[bus].values.push_back(value);
        return static_cast<std::uint32_t>(initial_[bus].values.size() - 1);
    };
    using models::Role;
    for (const models::Signal& signal : board.signals()) {
        const double value = signal.value != nullptr ? *signal.value : 0;
        if (signal.role == Role::output) {
            taps_.push_back({kCommandBus, take(kCommandBus, kNone), take(kCrewBus, value)});
            take(kCrewBus, 0);
            continue;
        }
        const bool by_crew = signal.role == Role::cue || signal.role == Role::hand;
        const Bus bus = signal.role == Role::truth ? kTruthBus : by_crew ? kCrewBus : kReadingBus;
        taps_.push_back({bus, take(bus, value)});
    }
}

const Tap& Layout::tap(const std::string& name) const {
    const int signal = board_.signal_index(name);
    if (signal < 0) throw std::logic_error("the train has no signal " + name);
    return tap(signal);
}

}  // namespace stackbench::sim
