#include "bench/training/trainee.hpp"

#include <semaphore.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <limits>
#include <map>
#include <system_error>

#include "bench/crew/chores.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench::training {

struct Hands::Shared {
    sem_t leave;
    std::atomic<Tick> allowed, handed_over, last;  ///< `last` is 0 until the trainee has finished
    std::atomic<bool> holding;
    std::atomic<std::size_t> count;
    Move moves[kMostMoves];
};

namespace {

constexpr double kSameTick_s = 1e-6;

/// Unwinds the crew's procedure, which is written as one sequence from start to end.
struct CrewStepsBack : std::exception {};

/// It stands between the method's crew and the rig's desk, and so needs to know nothing of their procedure.
class Trainee : public sim::Operator, private sim::Desk {
public:
    Trainee(Crew& crew, const Station& station, Hands::Shared& hands) : crew_(crew), station_(station), hands_(hands) {}

    bridge::Config config() override { return crew_.config(); }

    void work(sim::Desk& desk) override {
        desk_ = &desk;
        bool left_alone = false;
        try {
            crew_.work(*this);
        } catch (const CrewStepsBack&) {
            left_alone = true;
        }
        if (left_alone) work_alone();
        // The run stays open until the trainee has written down its last readings.
        while (!station_.columns.empty() && hands_.handed_over != 0 && !finished()) desk_->wait(kTick_s);
    }

private:
    double now_s() const override { return desk_->now_s(); }
    double read(int signal) const override { return desk_->read(signal); }
    void seize(int signal, bool seized) override { desk_->seize(signal, seized); }
    bool controller_claims(int signal) const override { return desk_->controller_claims(signal); }
    bool controller_reads(int signal) const override { return desk_->controller_reads(signal); }
    double controller_period_s() const override { return desk_->controller_period_s(); }
    bool alarm_raised(const std::string& name) const override { return desk_->alarm_raised(name); }
    sim::Record& record() override { return desk_->record(); }

    void write(int signal, double value) override {
        const auto same = [&](const Control& control) { return control.signal == signal; };
        if (hands_.holding && !acting_ && std::any_of(station_.controls.begin(), station_.controls.end(), same)) {
            withheld_[signal] = value;
        } else {
            desk_->write(signal, value);
        }
    }

    /// The crew puts the controls where it would have had them.
    void let_go() {
        hands_.holding = false;
        for (const Control& control : station_.controls) {
            const auto wanted = withheld_.find(control.signal);
            if (wanted != withheld_.end() && control.kind != Control::Kind::counter)
                desk_->write(control.signal, wanted->second);
        }
        withheld_.clear();
    }

    void enter_phase(const std::string& phase) override {
        if (hands_.handed_over == 0 && (station_.start.empty() || phase == station_.start)) {
            take_over();
            if (station_.alone) {
                if (phase != "sampling") desk_->enter_phase(phase);
                throw CrewStepsBack();
            }
        }
        if (!station_.alone && hands_.handed_over != 0) {
            hands_.holding = contains(station_.during, phase) && !finished();
            if (!hands_.holding) let_go();
        }
        desk_->enter_phase(phase);
    }

    void wait(double seconds) override {
        if (!hands_.holding) return desk_->wait(seconds);
        const int slices = std::max(static_cast<int>(std::ceil(seconds / 0.25 - 1e-6)), 1);
        for (int i = 0; i < slices; ++i) {
            if (finished()) let_go();
            if (hands_.holding) act(seconds / slices);
            desk_->wait(seconds / slices);
        }
    }

    bool reached(Tick tick) const { return now_s() + kSameTick_s >= seconds_of(tick); }
    bool finished() const { return hands_.last != 0 && reached(hands_.last); }
    double value_of(const char* name) const { return crew_.has_signal(name) ? read(crew_.signal(name)) : 0; }

    void take_over() {
        if (station_.alone && station_.start == "sampling") {  // the crew had just put the probe in
            desk_->write(crew_.signal("probe_point"), 0);
            desk_->write(crew_.signal("point"), 0);
        }
        for (const Control& control : station_.controls) {
            const bool heater = control.kind == Control::Kind::heater;
            set_.push_back(heater ? static_cast<double>(control.starts_on) : read(control.signal));
            if (!heater) continue;
            thermostats_.try_emplace(control.signal, crew_, control.name.substr(0, control.name.rfind('_')),
                                     control.setpoint_k);
        }
        hands_.holding = true;
        hands_.handed_over = static_cast<Tick>(now_s() / kTick_s + kSameTick_s) + 1;
    }

    void act(double dt_s) {
        for (; next_ < hands_.count && reached(hands_.moves[next_].tick); ++next_) {
            const Hands::Move& move = hands_.moves[next_];
            const Control& control = station_.controls.at(move.control);
            set_[move.control] = move.value;
            if (control.kind == Control::Kind::counter) desk_->write(control.signal, read(control.signal) + 1);
        }
        acting_ = true;
        for (std::size_t i = 0; i < set_.size(); ++i) {
            const Control& control = station_.controls[i];
            if (control.kind == Control::Kind::heater && set_[i] != 0) {
                thermostats_.at(control.signal).tend(dt_s);
            } else if (control.kind != Control::Kind::counter) {
                desk_->write(control.signal, set_[i]);
            }
        }
        acting_ = false;
    }

    /// Nobody announces the phases, so they are told from what the train is doing.
    void follow_phase() {
        const double point = value_of("probe_point");
        const bool pumping = value_of("pump") >= 0.5, plugged = value_of("plug") >= 0.5;
        if (point > 0 && pumping && !plugged && value_of("valve") > 0) {
            desk_->write(crew_.signal("point"), point);
            crew_.begin("sampling", Mode::sample);
            return;
        }
        const double sampled = value_of("point");
        const bool at_end = sampled >= station_.control("probe_point")->max;
        if (plugged && pumping) {
            crew_.begin(sampled == 0 ? "pre_leak_check"
                        : at_end     ? "post_leak_check"
                                     : "filter_change",
                        Mode::leak_check);
        } else if (sampled == 0) {
            crew_.set_mode(Mode::preheat);
        } else if (value_of("pitot_test") >= 0.5) {
            crew_.begin("pitot_check", Mode::pause);
        } else if (crew_.mode() == Mode::sample) {
            crew_.begin(at_end ? "post_leak_check" : "port_change", Mode::pause);
        } else {
            crew_.set_mode(Mode::pause);
        }
    }

    void work_alone() {
        crew_.hand_in_sheet();
        while (!finished()) {
            act(kTick_s);
            follow_phase();
            desk_->wait(kTick_s);
        }
        crew_.begin("done", Mode::done);
        desk_->wait(2 * kTick_s);
        if (crew_.afterwards) crew_.afterwards();
        crew_.hand_in_sheet();
    }

    Crew& crew_;
    const Station& station_;
    Hands::Shared& hands_;
    sim::Desk* desk_ = nullptr;
    std::vector<double> set_;         ///< where the trainee has left each control
    std::map<int, double> withheld_;  ///< what the crew has tried to set meanwhile
    std::map<int, Thermostat> thermostats_;
    std::size_t next_ = 0;
    bool acting_ = false;
};

class TrialByTrainee : public Trial {
public:
    TrialByTrainee(std::unique_ptr<Trial> trial, Crew& crew, const Station& station, Hands::Shared& hands)
        : trial_(std::move(trial)), trainee_(crew, station, hands) {}

    models::Plant& plant() override { return trial_->plant(); }
    const models::Board& board() const override { return trial_->board(); }
    sim::Operator& crew() override { return trainee_; }
    double longest_s() const override { return trial_->longest_s() + kSpareTime_s; }

private:
    std::unique_ptr<Trial> trial_;
    Trainee trainee_;
};

}  // namespace

Hands::Hands() {
    void* memory = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "no memory for the exercise");
    shared_ = static_cast<Shared*>(memory);
    sem_init(&shared_->leave, 1, 0);
}

Hands::~Hands() {
    munmap(shared_, sizeof(Shared));
}

void Hands::add(const Move& move) {
    const std::size_t count = shared_->count;
    Move* last = count > 0 ? &shared_->moves[count - 1] : nullptr;
    if (last != nullptr && last->tick == move.tick && last->control == move.control) {
        last->value = move.value;
    } else if (count < kMostMoves) {
        shared_->moves[count] = move;
        shared_->count = count + 1;
    }
}

void Hands::allow(Tick tick) {
    if (shared_->allowed.exchange(tick) != tick) sem_post(&shared_->leave);
}

void Hands::finish(Tick tick) {
    shared_->last = tick;
    allow(std::numeric_limits<Tick>::max());
}

Tick Hands::handed_over() const {
    return shared_->handed_over;
}

bool Hands::holding() const {
    return shared_->holding;
}

void Hands::wait_for_leave(double now_s) const {
    const Tick first = shared_->handed_over;
    while (first != 0 && now_s > seconds_of(std::max(first, shared_->allowed.load())) + kSameTick_s) {
        sem_wait(&shared_->leave);
    }
}

std::unique_ptr<Trial> Hands::seat(std::unique_ptr<Trial> trial, const Station& station) const {
    auto* crew = dynamic_cast<Crew*>(&trial->crew());
    if (crew == nullptr) throw InputError("this method's crew cannot hand over to a trainee");
    return std::make_unique<TrialByTrainee>(std::move(trial), *crew, station, *shared_);
}

}  // namespace stackbench::bench::training
