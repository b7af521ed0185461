#include "bench/console/model/helm.hpp"

#include <semaphore.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <ctime>
#include <system_error>

#include "bench/run/child.hpp"

namespace stackbench::console {
namespace {

constexpr int kHelmOrders = 1024;
constexpr std::size_t kHelmColumns = 4096;
constexpr double kSameStep_s = 1e-6;
constexpr double kMostLag_s = 0.25;      // behind the wall clock by more than this, the run does not try to make it up
constexpr double kLeastSleep_s = 0.002;  // shorter ones are saved up

template <std::size_t N>
void put_word(char (&to)[N], const std::string& from) {
    if (from.size() >= N) throw std::runtime_error("this name is too long for the console: " + from);
    to[from.copy(to, N - 1)] = '\0';
}

}  // namespace

struct Helm::Order {
    enum class Kind : std::uint8_t { pace, step, seek, end_seek, inject };

    Kind kind = Kind::pace;
    bool playing = false;
    sim::Event::Action action = sim::Event::Action::inject;
    double value = 0;  ///< the speed, the time sought, or the event's value
    double ramp_s = 0, duration_s = 0, period_s = 0;
    double taken_s = kNone;
    char id[128] = "", label[400] = "", target[400] = "", place[128] = "";
};

struct Helm::Shared {
    sem_t wake;
    std::atomic<int> posted, done;
    std::atomic<bool> seeking, resting;
    std::atomic<double> latest_s, latest[kHelmColumns];
    Order orders[kHelmOrders];
};

Helm::Helm(double catch_up_s) : catch_up_s_(catch_up_s) {
    void* memory = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "no memory for the run");
    shared_ = static_cast<Shared*>(memory);
    sem_init(&shared_->wake, 1, 0);
    shared_->latest_s = -1;
    shared_->seeking = catch_up_s > 0;
}

Helm::~Helm() {
    munmap(shared_, sizeof(Shared));
}

int Helm::post(const Order& order) {
    const int ticket = shared_->posted;
    if (ticket - shared_->done >= kHelmOrders / 2) throw std::runtime_error("the run is not answering");
    shared_->orders[ticket % kHelmOrders] = order;
    shared_->posted = ticket + 1;
    sem_post(&shared_->wake);
    return ticket;
}

void Helm::pace(bool playing, double speed) {
    Order order{Order::Kind::pace, playing};
    order.value = speed;
    post(order);
}

void Helm::step() {
    post({Order::Kind::step});
}

void Helm::seek(const std::string& phase, double at_s) {
    Order order{Order::Kind::seek};
    order.value = at_s;
    put_word(order.target, phase);
    post(order);
}

void Helm::end_seek() {
    post({Order::Kind::end_seek});
}

int Helm::inject(const sim::Event& event) {
    Order order{Order::Kind::inject, false, event.action, event.value, event.ramp_s, event.duration_s, event.period_s};
    put_word(order.id, event.id);
    put_word(order.label, event.label);
    put_word(order.target, event.target);
    put_word(order.place, event.place);
    return post(order);
}

double Helm::receipt(int ticket) const {
    return ticket < shared_->done ? shared_->orders[ticket % kHelmOrders].taken_s : kNone;
}

bool Helm::seeking() const {
    return shared_->seeking;
}

bool Helm::resting() const {
    return shared_->done == shared_->posted && shared_->resting;
}

double Helm::latest_s() const {
    return shared_->latest_s;
}

double Helm::latest(int column) const {
    return static_cast<std::size_t>(column) < kHelmColumns ? shared_->latest[column].load() : kNone;
}

void Helm::attach(const models::Board& board, const sim::Record& record) {
    record_ = &record;
    for (const sim::Channel& channel : record.channels()) {
        const models::Signal* signal = board.find_signal(channel.name);
        if (cells_.size() < kHelmColumns) cells_.push_back(signal != nullptr ? signal->value : nullptr);
    }
}

void Helm::direct(double now_s, std::vector<sim::Event>& add) {
    follow_phases();
    if (now_s < catch_up_s_ + kSameStep_s) return;
    while (true) {
        obey(now_s, add);
        if (seeking_) {
            seeking_ = !arrived(now_s);
            return;
        }
        if (shared_->seeking.load(std::memory_order_relaxed)) shared_->seeking = false;
        if (!playing_ || speed_ > 0) publish(now_s);
        if (!add.empty() || steps_ > 0) {
            steps_ = std::max(steps_ - 1, 0);
            return;
        }
        if (playing_ && keep_pace(now_s)) return;
        if (playing_) continue;
        shared_->resting = true;
        sleep(60);
    }
}

void Helm::obey(double now_s, std::vector<sim::Event>& add) {
    for (int ticket = shared_->done; ticket != shared_->posted; shared_->done = ++ticket) {
        shared_->resting = false;
        Order& order = shared_->orders[ticket % kHelmOrders];
        order.taken_s = now_s;
        anchor_wall_s_ = kNone;
        if (order.kind == Order::Kind::pace) {
            playing_ = order.playing;
            speed_ = order.value;
        } else if (order.kind == Order::Kind::step) {
            ++steps_;
        } else if (order.kind == Order::Kind::inject) {
            add.push_back({order.id,
                           order.label,
                           {sim::kWholeRun, now_s},
                           order.action,
                           order.target,
                           order.place,
                           order.value,
                           order.ramp_s,
                           order.duration_s});
            add.back().period_s = order.period_s;
        } else {
            shared_->seeking = seeking_ = order.kind == Order::Kind::seek;
            goal_phase_ = order.target;
            goal_s_ = goal_phase_.empty() ? phase_began_s_ : order.value;
        }
    }
}

void Helm::follow_phases() {
    for (const sim::Entry& entry : record_->entries(entries_read_)) {
        ++entries_read_;
        if (entry.kind != sim::Entry::Kind::phase) continue;
        spent_s_[phase_] += entry.time_s - phase_began_s_;
        phase_ = entry.name;
        phase_began_s_ = entry.time_s;
    }
}

bool Helm::arrived(double now_s) const {
    if (goal_phase_.empty()) return phase_began_s_ > goal_s_;
    if (goal_phase_ == sim::kWholeRun) return now_s > goal_s_ - kSameStep_s;
    const auto spent = spent_s_.find(goal_phase_);
    const bool in_it = phase_ == goal_phase_;
    if (!in_it && spent == spent_s_.end()) return false;
    return (spent == spent_s_.end() ? 0 : spent->second) + (in_it ? now_s - phase_began_s_ : 0) > goal_s_ - kSameStep_s;
}

void Helm::publish(double now_s) {
    for (std::size_t i = 0; i < cells_.size(); ++i) {
        shared_->latest[i].store(cells_[i] != nullptr ? *cells_[i] : kNone, std::memory_order_relaxed);
    }
    shared_->latest_s.store(now_s, std::memory_order_release);
}

bool Helm::keep_pace(double now_s) {
    if (speed_ <= 0) return true;
    while (true) {
        const double wall_s = bench::wall_s();
        const double early_s = anchor_wall_s_ + (now_s - anchor_s_) / speed_ - wall_s;
        if (!(early_s > -kMostLag_s)) {
            anchor_wall_s_ = wall_s;
            anchor_s_ = now_s;
            return true;
        }
        if (early_s < kLeastSleep_s) return true;
        if (sleep(early_s)) return false;
    }
}

bool Helm::sleep(double seconds) {
    timespec until{};
    clock_gettime(CLOCK_MONOTONIC, &until);
    const long long nanoseconds = until.tv_nsec + std::llround(seconds * 1e9);
    until.tv_sec += nanoseconds / 1'000'000'000;
    until.tv_nsec = nanoseconds % 1'000'000'000;
    return sem_clockwait(&shared_->wake, CLOCK_MONOTONIC, &until) == 0;
}

}  // namespace stackbench::console
