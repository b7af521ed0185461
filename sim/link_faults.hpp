// What can go wrong between the rig and its controller. These faults act on frames in simulated time, so they are the
// same over every kind of link, and repeat with the seed.
#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "models/noise.hpp"
#include "sim/event.hpp"

namespace stackbench::models {
class Board;
class Plant;
}  // namespace stackbench::models

namespace stackbench::sim {

class LinkFaults {
public:
    /// Puts the faults of the controller's power and link on a plant's board.
    static void enrol(models::Plant& plant);
    /// Whether any of these events injects one of them.
    static bool among(const std::vector<Event>& events, const models::Board& board);

    /// `ranges` has the least and greatest value of each output, in the controller's units.
    LinkFaults(const models::Plant& plant, std::vector<std::pair<double, double>> ranges);

    /// Notices a loss of power or a restart. Call it at least as often as faults can change.
    void watch();
    bool has_power() const { return *brown_out_ < 0.5; }
    /// Whether the controller has lost its state since the last call. If so, all that was on its way is gone too.
    bool take_reset();

    /// Takes inputs to the controller. Returns false if they are lost.
    bool carry_inputs(std::vector<double>& inputs);
    /// Starts the controller's answer on its way back.
    void carry_outputs(double now_s, const std::vector<double>& outputs);
    /// The last outputs to have arrived.
    const std::vector<double>& arrived(double now_s);

private:
    bool loses_frame();
    /// Returns the index of the value that it spoilt, or the number of values.
    std::size_t spoil(std::vector<double>& values);

    const double *brown_out_, *restart_, *delay_s_, *jitter_s_, *drop_, *corrupt_, *disconnect_;
    models::Noise drop_noise_, jitter_noise_, corrupt_noise_;
    std::vector<std::pair<double, double>> ranges_;
    std::deque<std::pair<double, std::vector<double>>> in_flight_;  ///< answers, and when they arrive
    std::vector<double> arrived_;
    double restarts_seen_ = 0;
    bool reset_ = false;
};

}  // namespace stackbench::sim
