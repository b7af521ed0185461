#include "bench/training/checklist.hpp"

namespace stackbench::bench::training {

Checklist::Checklist(const std::vector<LessonStep>& steps) : steps_(steps), marks_(steps.size()) {}

void Checklist::look(Tick tick, const std::function<bool(const LessonStep&)>& holds) {
    for (std::size_t i = 0; i < steps_.size() && i <= present_ + 1; ++i) {
        Mark& mark = marks_[i];
        if (mark.state == State::done || mark.state == State::out_of_order) continue;
        const bool holding = holds(steps_[i]);
        mark.armed = mark.armed || !holding;
        mark.held = holding && (i <= present_ || mark.armed) ? mark.held + 1 : 0;
        if (mark.held == 0 || seconds_of(mark.held) < steps_[i].hold_s) continue;
        if (i > present_) skip();
        mark.state = i < present_ ? State::out_of_order : State::done;
        mark.time_s = seconds_of(tick);
        if (i == present_) ++present_;
    }
}

void Checklist::skip() {
    if (present_ < marks_.size()) marks_[present_++].state = State::passed_over;
}

}  // namespace stackbench::bench::training
