// An exercise in progress: the run, what the trainee sees and does, and what the instructor does unseen.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bench/run/session.hpp"
#include "bench/training/checklist.hpp"
#include "bench/training/hidden_faults.hpp"

namespace stackbench::bench::training {

class Hands;

class Exercise {
public:
    /// Starts the run, and replays it as far as the attempt had come. It keeps itself in the file `path`, unless that
    /// is empty. Throws InputError, or std::system_error if there can be no worker.
    Exercise(Attempt attempt, std::string path);
    ~Exercise();
    Exercise(const Exercise&) = delete;
    Exercise& operator=(const Exercise&) = delete;

    // The clock.
    /// Lets the run go on by this much. With `stop_when_due` it stops short, and returns true, at the end of the time
    /// planned for a point that the trainee is timing, or once the crew has closed a row that the trainee must fill in.
    bool advance(double seconds, bool stop_when_due = false);
    /// Takes in what the worker has done, and saves when that is due. Call it a few times a second at least.
    void poll();
    /// The trainee has taken over, and what is shown is as far as the run has been let go; or the run is over.
    bool settled() const;
    /// Waits for that.
    void settle();
    bool ready() const { return attempt_.reached > 0 && !over_ && !attempt_.finished; }
    bool over() const { return over_; }
    double time_s() const { return seconds_of(seen_ > 0 ? seen_ - 1 : 0); }

    // The trainee. What cannot be done throws InputError, with a cause that is fit to show.
    /// The controls are the trainee's, and not the crew's for the moment.
    bool holding() const;
    void set(const std::string& control, double value);
    /// Lets a plug out over two seconds.
    void ease_out(const std::string& plug);
    /// A bare number is in the unit that `units` shows; empty text rubs the entry out.
    void write(const std::string& key, const std::string& text, UnitSystem units);
    void report(const std::string& suspect, const std::string& note);
    void skip_step();
    void sign(const std::string& name);
    /// If the crew is there, it takes the controls back and ends the run.
    void finish();

    /// Any recorded signal, now; kNone if there is none.
    double signal(const std::string& name) const;
    double reading(const Instrument& instrument) const { return signal(instrument.signal) + instrument.offset; }
    /// Where the trainee has put a control, though the rig may not yet have followed.
    double position(const std::string& control) const;
    bool sampling() const;
    /// The crew has ended the run, and only the sheet is left.
    bool crew_done() const;
    double sampled_s() const { return seconds_of(sampled_); }
    /// Sampling time at a point, counted from 1.
    double sampled_s(std::size_t point) const { return point < at_point_.size() ? seconds_of(at_point_[point]) : 0; }
    const Entries& entries() const { return entries_; }
    /// The labels of the sheet's rows so far.
    const std::vector<std::string>& rows() const { return rows_; }
    const Checklist& checklist() const { return checklist_; }

    // The instructor. Each throws InputError, and then changes nothing.
    /// `event` is as in a scenario, with no trigger.
    void inject(Node event, double delay_s);
    void clear(const std::string& id);
    void draw(int count, std::uint64_t seed);
    FaultAccount faults() const;

    const Scenario& scenario() const { return scenario_; }
    const models::Board& board() const { return trial_->board(); }
    const Lesson& lesson() const { return lesson_; }
    const Station& station() const { return station_; }
    const Attempt& attempt() const { return attempt_; }
    const sim::Record& record() const { return session_->record(); }
    Tick handed_over() const { return handed_over_; }
    /// The sheet as the crew has it: the heading, and whatever it has recorded. Throws InputError.
    Sheet crew_sheet() const;
    /// Once it is over.
    const RunResult& result() const { return result_; }

    const std::string& path() const { return path_; }
    void save();
    /// Why the last save failed; empty if it did not.
    const std::string& save_trouble() const { return save_trouble_; }

private:
    void start();
    void change_events(const std::vector<Node>& events);
    void take_in(Tick tick);
    bool holds(const LessonStep& step) const;
    void list_rows();
    Tick next_tick() const;
    void add(Deed deed);
    void move(const Control& control, double value, Tick tick);
    void check_possible(const Control& control, double value) const;

    Attempt attempt_;
    std::string path_, save_trouble_;
    Scenario scenario_;
    std::unique_ptr<Trial> trial_;  ///< for its board alone
    Lesson lesson_;
    Station station_;
    Checklist checklist_;
    std::unique_ptr<Hands> hands_;
    std::unique_ptr<Session> session_;
    RunResult result_;

    std::map<std::string, int> columns_;
    std::vector<double> now_;  ///< the last row taken in
    Tick seen_ = 0, handed_over_ = 0, sampled_ = 0, rows_listed_ = 0;
    std::vector<Tick> at_point_;
    std::vector<std::string> rows_;
    std::map<std::string, Deed> moved_;  ///< the last move of each control
    Entries entries_, entries_then_;     ///< now, and at the last row taken in
    std::size_t deeds_seen_ = 0, reports_seen_ = 0;
    double spare_s_ = 0, saved_at_s_ = 0;
    Tick resumed_at_ = 0, saved_tick_ = 0;
    bool holding_ = false, row_closed_ = false, changed_ = false, over_ = false;
};

}  // namespace stackbench::bench::training
