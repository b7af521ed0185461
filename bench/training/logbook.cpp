#include "bench/training/logbook.hpp"

#include <algorithm>
#include <cmath>

#include "bench/crew/crew.hpp"

namespace stackbench::bench::training {
namespace {

// What counts as a leak check; estimates of what an observer would accept.
constexpr double kSteadyVacuum_pa = 850, kLeastVacuum_pa = 3000;  // a quarter of an inch, and about one
constexpr Tick kShortestCheck = 150, kTimedCheck = 250;           // 30 s, and the last 50 s, clear of the pull-down
constexpr double kGaugeLag_s = 2;
// Method 2, 8.1: 3 in. H2O or more must stand for 15 s. The allowance for noise is an estimate.
constexpr double kPitotTest_pa = 747, kPitotLoss_pa = 25;
constexpr Tick kPitotSettling = 10, kPitotTest = 75;

std::vector<LeakCheck> find_leak_checks(const sim::Record& record) {
    const Course plug(record, "plug"), pump(record, "pump"), vacuum(record, "truth.vacuum");
    const Course dial(record, "truth.meter_volume");
    std::vector<LeakCheck> checks;
    Tick from = 0;
    for (Tick tick = 0, rows = record.rows(); tick <= rows; ++tick) {
        const bool checking = tick < rows && plug[tick] >= 1 && pump[tick] >= 0.5 && vacuum[tick] > kLeastVacuum_pa;
        if (checking && std::abs(vacuum[tick] - vacuum[from]) <= kSteadyVacuum_pa) continue;
        if (tick > from + kShortestCheck) {
            const Tick to = tick - 1, timed = std::min(to - from, kTimedCheck);
            checks.push_back(
                {from, to, std::max(dial[to] - dial[to - timed], 0.0) / seconds_of(timed), vacuum[to - timed / 2]});
        }
        from = tick;
    }
    return checks;
}

std::optional<LeakCheck> last_between(const std::vector<LeakCheck>& checks, Tick from, Tick to) {
    std::optional<LeakCheck> last;
    for (const LeakCheck& check : checks) {
        if (check.from >= from && check.to <= to) last = check;
    }
    return last;
}

std::optional<bool> find_pitot_check(const sim::Record& record, Tick after) {
    const Course test(record, "pitot_test"), head(record, "pitot_dp");
    std::optional<bool> held;
    Tick length = 0;
    for (Tick tick = after; tick < record.rows(); ++tick) {
        length = test[tick] >= 0.5 ? length + 1 : 0;
        if (length != kPitotTest) continue;
        const double before_pa = head[tick - kPitotTest + kPitotSettling];
        held = before_pa >= kPitotTest_pa && head[tick] > before_pa - kPitotLoss_pa;
    }
    return held;
}

}  // namespace

std::vector<Tick> sampling_ticks(const sim::Record& record) {
    const Course mode(record, "mode");
    std::vector<Tick> ticks;
    for (Tick tick = 0; tick < record.rows(); ++tick) {
        if (mode[tick] == static_cast<int>(Mode::sample)) ticks.push_back(tick);
    }
    return ticks;
}

Logbook read_logbook(const sim::Record& record, std::size_t points) {
    const Course mode(record, "mode"), point(record, "point"), plug(record, "plug"), vacuum(record, "vacuum");
    const Course dial(record, "truth.meter_volume"), filters(record, "filter_changes");
    const std::vector<LeakCheck> checks = find_leak_checks(record);
    Logbook log;
    log.visits.resize(points);
    double turned_m3 = 0, gauge_pa = 0;
    bool checking = true;
    Tick sampled = 0;
    for (Tick tick = 1; tick < record.rows(); ++tick) {
        const bool sampling = mode[tick] == static_cast<int>(Mode::sample);
        checking = !sampling && (checking || plug[tick] > 0);
        if (!checking) turned_m3 += dial[tick] - dial[tick - 1];
        gauge_pa += (vacuum[tick] - gauge_pa) * kTick_s / (kGaugeLag_s + kTick_s);
        if (filters[tick] > filters[tick - 1] && log.sampled()) {
            log.changes.push_back(
                {tick, seconds_of(sampled), last_between(checks, log.last_sample, tick), log.highest_vacuum_pa});
        }
        const auto index = static_cast<std::size_t>(point[tick]);
        if (!sampling || index == 0 || index > points) continue;
        log.visits[index - 1].ticks.push_back(tick);
        log.visits[index - 1].metered_m3 += turned_m3;
        turned_m3 = 0;
        ++sampled;
        if (!log.sampled()) log.first_sample = tick;
        log.last_sample = tick;
        log.highest_vacuum_pa = std::max(log.highest_vacuum_pa, gauge_pa);
    }
    log.pre = last_between(checks, 0, log.sampled() ? log.first_sample : record.rows());
    if (!log.sampled()) return log;
    log.post = last_between(checks, log.last_sample, record.rows());
    log.pitot_held = find_pitot_check(record, log.last_sample);
    return log;
}

}  // namespace stackbench::bench::training
