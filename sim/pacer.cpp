#include "sim/pacer.hpp"

#include <fmt/core.h>
#include <sys/prctl.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "firmware_bridge/links/clock.hpp"

namespace stackbench::sim {
namespace {

constexpr double kFirstBin_s = 1e-6, kBinRatio = 1.01;
constexpr double kPublishEvery_s = 1;  // so that a run that is killed has its figures too
// A core that has gone idle can wake this late, as measured in a virtual machine. For a controller with a shorter
// period, the bench keeps its core busy instead.
constexpr double kLateWaking_s = 0.005;
constexpr std::uint64_t kEveryStep = std::numeric_limits<std::uint64_t>::max();

}  // namespace

void Durations::add(double seconds) {
    const double bins = std::log(std::max(seconds / kFirstBin_s, 1.0)) / std::log(kBinRatio);
    const auto bin = static_cast<std::size_t>(std::ceil(bins));
    if (bin >= bins_.size()) bins_.resize(bin + 1);
    ++bins_[bin];
    ++count_;
    worst_s_ = std::max(worst_s_, seconds);
}

double Durations::percentile_s(double share) const {
    const double rank = std::max(share * static_cast<double>(count_) - 1e-9, 1.0);
    std::uint64_t seen = 0;
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
        seen += bins_[bin];
        if (static_cast<double>(seen) >= rank) return std::min(kFirstBin_s * std::pow(kBinRatio, bin), worst_s_);
    }
    return worst_s_;
}

Pacer::Pacer(double speed, double period_s, Record& record) : speed_(speed), period_s_(period_s), record_(record) {
    prctl(PR_SET_TIMERSLACK, 1UL);  // By default Linux may wake a sleeper 50 us late.
}

Pacer::~Pacer() {
    settle(kEveryStep, bridge::wall_s());
    publish();
    if (missed_ == 0) return;
    record_.note({Entry::Kind::warning, simulated_s_, "",
                  fmt::format("{} of {} steps missed their deadline; the bench began {} of them after it", missed_,
                              starts_.count(), late_starts_)});
}

void Pacer::restart() {
    settle(kEveryStep, bridge::wall_s());
    starting_ = true;
}

void Pacer::await(bridge::Link& link, double now_s) {
    if (std::isnan(origin_s_)) origin_s_ = bridge::wall_s() - now_s / speed_;
    const double until_s = due_s(now_s);
    if (std::max(period_s_, period_s_ / speed_) > kLateWaking_s) return link.idle_until(until_s);
    while (bridge::wall_s() < until_s) link.idle_until(bridge::wall_s());
}

void Pacer::step(bridge::Link& link, double now_s, std::uint64_t number, const double* inputs, double* outputs) {
    simulated_s_ = now_s;
    if (std::exchange(starting_, false)) {
        link.step(number, inputs, outputs);
        origin_s_ = bridge::wall_s() - now_s / speed_;
        return;
    }
    const double deadline_s = due_s(now_s + period_s_), began_s = bridge::wall_s();
    starts_.add(began_s - due_s(now_s));
    unanswered_.emplace_back(number, due_s(now_s));
    const std::uint64_t first_unanswered = link.step_by(deadline_s, number, inputs, outputs);
    const double ended_s = bridge::wall_s();
    if (first_unanswered <= number || ended_s > deadline_s) {
        ++missed_;
        if (began_s > deadline_s) ++late_starts_;
    }
    settle(first_unanswered, ended_s);
    if (ended_s - published_s_ < kPublishEvery_s) return;
    published_s_ = ended_s;
    publish();
}

void Pacer::settle(std::uint64_t first_unanswered, double at_s) {
    for (; !unanswered_.empty() && unanswered_.front().first < first_unanswered; unanswered_.pop_front()) {
        answers_.add(at_s - unanswered_.front().second);
    }
}

void Pacer::publish() {
    record_.put(Record::Slot::timing, NamedValues{{"speed", speed_},
                                                  {"deadlines", static_cast<double>(starts_.count())},
                                                  {"missed_deadlines", static_cast<double>(missed_)},
                                                  {"lateness_p50_ms", 1000 * answers_.percentile_s(0.5)},
                                                  {"lateness_p99_ms", 1000 * answers_.percentile_s(0.99)},
                                                  {"lateness_worst_ms", 1000 * answers_.worst_s()},
                                                  {"bench_lateness_p99_ms", 1000 * starts_.percentile_s(0.99)},
                                                  {"bench_lateness_worst_ms", 1000 * starts_.worst_s()}});
}

}  // namespace stackbench::sim
