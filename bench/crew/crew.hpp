// What every virtual crew does: let time pass while it tends the equipment, and keep the field sheet.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"
#include "sim/operator.hpp"

namespace stackbench::models {
class Plant;
}

namespace stackbench::bench {

/// The values of the cue `mode`.
enum class Mode { idle, preheat, leak_check, sample, pause, done };

/// Puts the cues `mode`, `point` and `target_vacuum` on a plant's board.
void enrol_cues(models::Plant& plant);

/// Something that goes on whatever else the crew is doing, as holding a temperature by hand.
class Chore {
public:
    virtual ~Chore() = default;
    virtual void tend(double dt_s) = 0;
};

class Crew : public sim::Operator {
public:
    Crew(const models::Board& board, SheetForm form, const std::string& method_id);
    void work(sim::Desk& desk) final;

    /// Throws std::logic_error if the train has no such signal.
    int signal(const std::string& name) const;
    bool has_signal(const std::string& name) const { return board_.signal_index(name) >= 0; }
    sim::Desk& desk() const { return *desk_; }
    double read(int index) const { return desk_->read(index); }
    void write(int index, double value) const { desk_->write(index, value); }
    double now_s() const { return desk_->now_s(); }
    Mode mode() const { return mode_; }

    /// `chore` must outlive the crew's work.
    void take_on(Chore& chore) { chores_.push_back(&chore); }
    void pass(double seconds);
    /// Lets time pass until `condition` holds, and returns true; or returns false after `seconds`.
    bool pass_until(const std::function<bool()>& condition, double seconds);
    /// The crew looks at its instruments this often.
    void look_every(double seconds) { glance_s_ = seconds; }
    void begin(const std::string& phase, Mode mode);
    void set_mode(Mode mode);

    /// For the journal.
    void say(const std::string& what) const;
    void warn(const std::string& what) const;
    void hand_in_sheet() const;
    /// The true figures travel with the sheet, though the crew never sees them.
    void hand_in_truth(const Figures& truth) const;

    Sheet sheet;
    /// Called when the procedure is over and before the sheet is handed in for the last time: the laboratory's turn.
    std::function<void()> afterwards;

protected:
    virtual void procedure() = 0;

private:
    const models::Board& board_;
    SheetForm form_;
    sim::Desk* desk_ = nullptr;
    std::vector<Chore*> chores_;
    Mode mode_ = Mode::idle;
    double glance_s_ = 0.25;
};

}  // namespace stackbench::bench
