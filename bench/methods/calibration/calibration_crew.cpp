#include "bench/methods/calibration/calibration_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/standards.hpp"

namespace stackbench::bench {
namespace {

// How a practised technician behaves; all estimates.
constexpr double kKnobRate_per_s = 0.3, kVacuumKnobRate_per_s = 0.6, kThrottleRate_per_s = 0.015;
constexpr double kOnTarget = 0.01, kLongestAdjustment_s = 120, kSteadying_s = 20;
constexpr double kLongestRun = 3;  // times the planned one
constexpr int kMostVacuumSteps = 8;
constexpr double kSteadyHead = 0.004;  // a smaller rise for half an inch of vacuum is taken as none

}  // namespace

CalibrationCrew::CalibrationCrew(const models::Board& board, SheetForm form, const std::string& method_id,
                                 CalibrationOrders orders)
    : Crew(board, std::move(form), method_id),
      log(*this),
      orders_(std::move(orders)),
      head_(signal(orders_.head)),
      drive_(signal(has_signal("valve") ? "valve" : "blower")),
      pump_(board.signal_index("pump")),
      opening_(0.25) {
    take_on(*this);
    take_on(log);
}

std::vector<std::string> CalibrationCrew::phases() {
    return {"leak_check", "warm_up", "adjusting", "sampling", "done"};
}

double CalibrationCrew::longest_s() const {
    constexpr double kAdjusting_s = (kMostVacuumSteps + 2) * (kLongestAdjustment_s + kSteadying_s + 5);
    double total_s = orders_.warm_up_s + kAdjusting_s + 600;
    for (const CalibrationRun& run : orders_.runs)
        total_s += kLongestRun * run.duration_s + (run.orifice > 0 ? kAdjusting_s : 200);
    return total_s;
}

void CalibrationCrew::procedure() {
    if (desk().controller_claims(signal("advance"))) look_every(std::min(desk().controller_period_s(), 0.25));
    sheet.fields.set("ambient.pressure", read(signal("barometric")));
    if (orders_.leak_checks == CalibrationOrders::Checks::before) check_for_leaks();
    if (orders_.warm_up_s > 0) {
        begin("warm_up", Mode::preheat);
        const double until_s = now_s() + orders_.warm_up_s;
        adjust(orders_.runs[orders_.runs.size() / 2]);
        pass(until_s - now_s());
    }
    for (std::size_t i = 0; i < orders_.runs.size(); ++i) {
        write(signal("point"), static_cast<double>(i + 1));
        begin("adjusting", Mode::pause);
        adjust(orders_.runs[i]);
        time_run(i);
    }
    if (orders_.leak_checks == CalibrationOrders::Checks::after) check_for_leaks();
    aim(Aim::nothing, 0);
}

/// A controller keeps the pump and the valve only for as long as it reads the cue that says what to hold.
void CalibrationCrew::aim(Aim what, double target) {
    const int head_cue = signal("target_" + orders_.head), vacuum_cue = signal("target_vacuum");
    if (what != aim_ && what == Aim::flow) opening_ = 0.02;
    aim_ = what;
    target_ = target;
    watched_ = what == Aim::vacuum ? signal("vacuum") : what == Aim::flow ? signal("truth.reference_flow") : head_;
    write(head_cue, what == Aim::head ? target : 0);
    write(vacuum_cue, what == Aim::vacuum ? target : 0);
    const bool told = (what == Aim::head && desk().controller_reads(head_cue)) ||
                      (what == Aim::vacuum && desk().controller_reads(vacuum_cue));
    desk().seize(drive_, !told);
    if (pump_ >= 0) desk().seize(pump_, !told);
}

/// The share by which what is held falls short of its target; for a head, the share of the flow.
double CalibrationCrew::shortfall() const {
    const double share = std::max(read(watched_), 0.0) / target_;
    return std::max(1 - (aim_ == Aim::head ? std::sqrt(share) : share), -1.0);
}

void CalibrationCrew::tend(double dt_s) {
    if (pump_ >= 0) write(pump_, aim_ == Aim::nothing ? 0 : 1);
    if (aim_ == Aim::nothing) return write(drive_, 0);
    const double rate = aim_ == Aim::vacuum ? kVacuumKnobRate_per_s : kKnobRate_per_s;
    opening_ = std::clamp(opening_ * (1 + rate * shortfall() * dt_s), 0.002, 1.0);
    write(drive_, opening_);
    if (!throttling_) return;
    const int throttle = signal("throttle");
    const double excess = std::clamp(read(signal("vacuum")) / orders_.vacuum_pa - 1, -1.0, 1.0);
    write(throttle, 1 - std::clamp((1 - read(throttle)) * (1 + kThrottleRate_per_s * excess * dt_s), 0.02, 1.0));
}

void CalibrationCrew::adjust(const CalibrationRun& run) {
    if (run.orifice > 0) {
        const int fitted = signal("critical_orifice");
        write(signal("k_prime"), std::isnan(run.k_prime) ? 0 : run.k_prime);
        if (read(fitted) != run.orifice) {
            write(fitted, run.orifice);
            find_critical_vacuum();
        }
        // 1 to 2 in. Hg above it (Method 5, 16.2.2.2.5); where none was found, all that the pump gives.
        aim(Aim::vacuum, std::fmin(critical_vacuum_pa_ + 1.5 * models::kInchHg, read(signal("barometric"))));
    } else if (std::isnan(run.head_pa)) {
        aim(Aim::flow, run.flow_m3_s);
    } else {
        aim(Aim::head, run.head_pa);
    }
    if (run.orifice == 0 && orders_.vacuum_pa > 0 && !throttling_) {
        throttling_ = true;
        const double left = 1 - std::min(orders_.vacuum_pa / models::kAtmosphere, 1.0);
        const double open = run.flow_m3_s / (models::InletValve::kCapacity_m3_s * std::sqrt(1 - left * left));
        write(signal("throttle"), 1 - std::sqrt(std::min(open, 1.0)));
    }
    pass(3);
    pass_until([&] { return std::abs(shortfall()) < kOnTarget; }, kLongestAdjustment_s);
    pass(std::ceil(now_s()) - now_s() + kSteadying_s);
}

double CalibrationCrew::steady_reading(int index) {
    constexpr int kLooks = 12;
    double sum = 0;
    for (int i = 0; i < kLooks; ++i) {
        pass(0.25);
        sum += read(index);
    }
    return sum / kLooks;
}

// From half an atmosphere, the vacuum is raised until the orifice reading rises no more (Method 5, 16.2.2.2.3).
void CalibrationCrew::find_critical_vacuum() {
    critical_vacuum_pa_ = kNone;
    double last_head_pa = kNone, last_vacuum_pa = kNone;
    const double half_pa = read(signal("barometric")) / 2;
    for (int step = 0; step < kMostVacuumSteps; ++step) {
        aim(Aim::vacuum, std::max(half_pa, 1.0) + step * 0.5 * models::kInchHg);
        pass(3);
        if (!pass_until([&] { return std::abs(shortfall()) < kOnTarget; }, kLongestAdjustment_s)) break;
        pass(kSteadying_s);
        const double head_pa = steady_reading(head_);
        if (head_pa < last_head_pa * (1 + kSteadyHead)) {
            critical_vacuum_pa_ = last_vacuum_pa;
            return say(fmt::format("The orifice is critical at {:.0f} mmHg", critical_vacuum_pa_ / 133.322));
        }
        last_head_pa = head_pa;
        last_vacuum_pa = read(watched_);
    }
    warn("the pump could not bring the orifice to a critical vacuum");
}

void CalibrationCrew::time_run(std::size_t index) {
    const CalibrationRun& run = orders_.runs[index];
    const int advance = signal("advance");
    const bool by_controller = desk().controller_claims(advance), by_volume = !std::isnan(run.volume_m3);
    const int dial = by_volume ? signal("truth.reference_volume") : -1;
    const double end_m3 = by_volume ? read(dial) + run.volume_m3 : 0;
    bool was_high = read(advance) >= 0.5;
    const auto over = [&] {
        if (!by_controller) return by_volume && read(dial) >= end_m3;
        const bool high = read(advance) >= 0.5, rose = high && !was_high;
        was_high = high;
        return rose;
    };
    begin("sampling", Mode::sample);
    on_stopwatch(-1);
    const bool waits = by_controller || by_volume;
    if (!pass_until(over, run.duration_s * (waits ? kLongestRun : 1)) && waits) {
        warn(fmt::format(
            "run {} was stopped at three times its planned length: {}", index + 1,
            by_controller ? "the controller claims 'advance' but did not raise it" : "too little gas flows"));
    }
    on_stopwatch(1);
    set_mode(Mode::pause);
    Row& row = sheet.tables["calibration"].emplace_back(log.take(std::to_string(index + 1)));
    row.cells.set("time", row.cells.number("dwell"));
    if (run.orifice > 0) {
        row.cells.set("k_prime_english", run.k_prime);
        // An orifice that never choked has its critical vacuum beyond what the pump reached.
        row.cells.set("critical_vacuum",
                      std::isnan(critical_vacuum_pa_) ? read(signal("barometric")) : critical_vacuum_pa_);
    }
    hand_in_sheet();
}

// The inlet is plugged with the pump running (Method 5, 16.2.2.1.1); then the box is blown up from behind (8.4.1).
void CalibrationCrew::check_for_leaks() {
    const int dial = signal("truth.meter_volume"), plug = signal("plug");
    begin("leak_check", Mode::leak_check);
    write(plug, 1);
    opening_ = 0.25;
    aim(Aim::vacuum, std::max(read(signal("barometric")), 1.0));
    pass(30);
    const double start_m3 = read(dial);
    pass(60);
    const double leak_m3_s = std::max(read(dial) - start_m3, 0.0) / 60;
    sheet.fields.set("leak_checks.inlet", leak_m3_s);
    say(fmt::format("Leak check from the inlet: {:.3f} L/min", leak_m3_s * 6e4));
    aim(Aim::nothing, 0);
    pass(5);
    write(plug, 0);
    pass(10);

    write(signal("stopper"), 1);
    write(signal("blow"), 1);
    pass(7);
    const double start_pa = steady_reading(head_);
    write(signal("blow"), 0);
    pass(60);
    const double end_pa = steady_reading(head_);
    write(signal("stopper"), 0);
    sheet.fields.set("leak_checks.pressure_start", start_pa);
    sheet.fields.set("leak_checks.pressure_end", end_pa);
    say(fmt::format("Pressure check: {:.1f} mmH2O, and {:.1f} a minute later", start_pa / 9.80665, end_pa / 9.80665));
    opening_ = 0.25;
    pass(2);
}

}  // namespace stackbench::bench
