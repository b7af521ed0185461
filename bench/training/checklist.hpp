// How far a trainee has come through a lesson's steps.
#pragma once

#include <functional>
#include <vector>

#include "bench/training/station.hpp"

namespace stackbench::bench::training {

/// It watches the present step and the next. Doing the next one first passes the present one over, so that the prompts
/// keep up with a trainee who forgets something; a step that was passed over and is done later is out of order.
class Checklist {
public:
    enum class State { open, done, passed_over, out_of_order };
    struct Mark {
        State state = State::open;
        double time_s = kNone;  ///< when it was done
        Tick held = 0;          ///< for how long its conditions have held
        bool armed = false;     ///< they have been false while it was next, so they are not simply left from before
    };

    explicit Checklist(const std::vector<LessonStep>& steps);

    /// Once a tick.
    void look(Tick tick, const std::function<bool(const LessonStep&)>& holds);
    void skip();

    const std::vector<Mark>& marks() const { return marks_; }
    /// The number of steps, once there are no more.
    std::size_t present() const { return present_; }

private:
    std::vector<LessonStep> steps_;
    std::vector<Mark> marks_;
    std::size_t present_ = 0;
};

}  // namespace stackbench::bench::training
