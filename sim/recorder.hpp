// Writes the rows of a record, and hashes the trace.
#pragma once

#include <vector>

#include "sim/bus.hpp"
#include "sim/record.hpp"

namespace stackbench::sim {

class Recorder {
public:
    Recorder(const models::Board& board, const Layout& layout, Record& record);

    /// Call at every step.
    void tick(double now_s, const View& view);
    /// Every channel, at the last call.
    const std::vector<double>& row() const { return row_; }
    /// Keeps `row` fresh at every step, not only when one is written.
    void follow_every_step() { every_step_ = true; }

private:
    struct Source {
        const Tap* tap;  ///< null for a reported value
        std::string reported;
    };

    double read(std::size_t channel, const View& view) const;

    Record& record_;
    std::vector<Source> sources_;
    std::vector<Tap> hashed_;
    std::vector<std::size_t> watched_;
    std::vector<double> row_;
    std::uint64_t hash_;
    std::size_t rows_ = 0;
    bool every_step_ = false;
};

}  // namespace stackbench::sim
