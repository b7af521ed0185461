// The four buses that join the rig's modules, and where each of the board's signals travels on them.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "models/board.hpp"

namespace stackbench::sim {

/// Named for what they carry, and written by the plant, the sensor chains, the crew and the controller port.
enum Bus : std::uint8_t { kTruthBus, kReadingBus, kCrewBus, kCommandBus, kBuses };

struct Frame {
    std::uint64_t serial = 0;  ///< frames are compared by this alone
    std::vector<double> values;
    const char* phase = "";  ///< on the crew's bus

    bool operator==(const Frame& other) const { return serial == other.serial; }
};

/// An output has a slot on the command bus, NaN unless the controller has claimed it, and two on the crew's bus: what
/// the crew sets, and then whether it has seized the output.
struct Tap {
    Bus bus = kTruthBus;
    std::uint32_t slot = 0, hand_slot = 0;
};

class Layout {
public:
    explicit Layout(const models::Board& board);

    const Tap& tap(int signal) const { return taps_[static_cast<std::size_t>(signal)]; }
    /// Throws std::logic_error if there is no such signal.
    const Tap& tap(const std::string& name) const;
    /// What the bus carries before its module has run.
    const Frame& initial(Bus bus) const { return initial_[bus]; }

private:
    const models::Board& board_;
    std::vector<Tap> taps_;
    std::array<Frame, kBuses> initial_;
};

/// All the buses at one moment.
struct View {
    std::array<const double*, kBuses> values{};
    const char* phase = "";

    double operator[](const Tap& tap) const {
        const double value = values[tap.bus][tap.slot];
        if (tap.bus != kCommandBus) return value;
        const double* hand = values[kCrewBus] + tap.hand_slot;
        return std::isnan(value) || hand[1] != 0 ? hand[0] : value;
    }
};

}  // namespace stackbench::sim
