// A trainee is a crew whose hands are the mouse. The hands are in the console's process and the crew's seat is in the
// worker, so they meet in shared memory.
#pragma once

#include <memory>

#include "bench/training/station.hpp"

namespace stackbench::bench::training {

inline constexpr double kSpareTime_s = 4 * 3600;  ///< a trainee may take this much longer than the crew

/// The console is the clock: the worker runs as far as it has been allowed, and every move is dated beyond that. So
/// the same moves give the same run, however fast either side is.
class Hands {
public:
    struct Move {
        Tick tick;
        std::size_t control;  ///< an index into the station's
        double value;
    };
    static constexpr std::size_t kMostMoves = 100'000;

    /// Make it before the worker is forked. Throws std::system_error.
    Hands();
    ~Hands();
    Hands(const Hands&) = delete;
    Hands& operator=(const Hands&) = delete;

    // The console's side.
    /// In time order. A move of the same control at the same tick as the last takes its place.
    void add(const Move& move);
    void allow(Tick tick);
    /// The trainee lets go at this tick, and the run goes on to its end.
    void finish(Tick tick);
    /// When the trainee took over; 0 until then.
    Tick handed_over() const;
    /// The controls are the trainee's now.
    bool holding() const;

    /// `trial`, worked by these hands. `station` must outlive it. Throws InputError if its crew cannot hand over.
    std::unique_ptr<Trial> seat(std::unique_ptr<Trial> trial, const Station& station) const;
    /// The worker's side.
    void wait_for_leave(double now_s) const;

    struct Shared;

private:
    Shared* shared_;
};

}  // namespace stackbench::bench::training
