#include "bench/crew/traverse_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

constexpr double kInchHg_pa = 3386.389, kInchWater_pa = 249.089;
constexpr double kStemHead_pa = 8 * kInchWater_pa;     // about what lifts water out of an impinger
constexpr double kSteadying_s = 60;                    // after the heaters have arrived (8.4.2.1)
constexpr double kPatience_s = 20;                     // with a choked train, before the filter is changed
constexpr double kFilterChange_s = 240;                // estimate, the new holder's warming included
constexpr double kUselessChange_s = kPatience_s + 15;  // a fresh filter that chokes at once was not the cause
constexpr double kLongestDwell = 3;                    // times the planned one, when the controller times the points
constexpr double kLeakCheckOverhead_s = 110;

}  // namespace

TraverseCrew::TraverseCrew(const models::Board& board, SheetForm form, const std::string& method_id,
                           TraverseOrders orders)
    : Crew(board, std::move(form), method_id),
      orders_(std::move(orders)),
      log_(*this),
      spare_filters_(orders_.filter_changes) {
    take_on(log_);
    log_.add(orders_.pitot_column, "pitot_dp", PointLog::Kind::root_mean);
    log_.add("stack_temp", "stack_temp");
}

std::vector<std::string> TraverseCrew::phases() {
    return {"preheat",       "pre_leak_check",  "sampling",    "port_change",
            "filter_change", "post_leak_check", "pitot_check", "done"};
}

double TraverseCrew::longest_s() const {
    double total_s = orders_.longest_preheat_s + 600;
    for (const TraversePoint& point : orders_.points)
        total_s += kLongestDwell * point.dwell_s + orders_.port_change_s + 1;
    return total_s + (orders_.filter_changes + 2) * (kFilterChange_s + orders_.leak_check_s + kLeakCheckOverhead_s);
}

BoxOperator& TraverseCrew::add_train(const std::string& prefix, std::function<double()> wanted_orifice_pa) {
    boxes_.push_back(&operators_.emplace_back(*this, prefix, std::move(wanted_orifice_pa)));
    take_on(*boxes_.back());
    if (has_signal(prefix + "ice_refills")) take_on(ice_keepers_.emplace_back(*this, prefix));
    for (const char* name : {"orifice_dp", "meter_temp", "probe_temp", "filter_temp", "exit_temp"}) {
        log_.add(prefix + name, prefix + name);
    }
    log_.add(prefix + "vacuum", prefix + "vacuum", PointLog::Kind::peak);
    log_.add(prefix + "meter_volume", "truth." + prefix + "meter_volume", PointLog::Kind::increase);
    return *boxes_.back();
}

void TraverseCrew::add_heater(const std::string& place, double setpoint_k) {
    take_on(thermostats_.emplace_back(*this, place, setpoint_k));
}

void TraverseCrew::procedure() {
    if (desk().controller_claims(signal("advance"))) look_every(std::min(desk().controller_period_s(), 0.25));
    sheet.fields.set("ambient.pressure", read(signal("barometric")));
    preheat();
    if (orders_.pre_test_check) {
        const auto results = leak_check("pre_leak_check", "Pre-test", orders_.pre_test_vacuum_pa);
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "pre", results[i].rate_m3_s);
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "pre_vacuum", results[i].vacuum_pa);
        }
    }
    for (std::size_t i = 0; i < orders_.points.size(); ++i) {
        if (i > 0 && orders_.points[i].port != orders_.points[i - 1].port) {
            leave_stack("port_change");
            say("Moved to port " + orders_.points[i].port);
            pass(orders_.port_change_s);
        }
        sample_point(i);
    }
    leave_stack(orders_.post_test_check ? "post_leak_check" : "done");
    pass(10);
    if (orders_.post_test_check && (orders_.skip_leak_check == nullptr || *orders_.skip_leak_check < 0.5)) {
        const auto results = leak_check("post_leak_check", "Post-test", test_vacuum_pa());
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "post", results[i].rate_m3_s);
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "post_vacuum", results[i].vacuum_pa);
        }
    }
    if (has_signal("pitot_test")) check_pitot();
}

void TraverseCrew::preheat() {
    begin("preheat", Mode::preheat);
    const auto ready = [&] {
        return std::all_of(thermostats_.begin(), thermostats_.end(), [](const Thermostat& t) { return t.ready(); });
    };
    pass(2);
    if (ready()) return;
    if (pass_until(ready, orders_.longest_preheat_s)) {
        pass(std::ceil(now_s()) - now_s() + kSteadying_s);
    } else {
        warn(fmt::format("the train was not up to temperature after {:.0f} min; the crew went ahead", now_s() / 60));
    }
}

std::vector<BoxOperator::LeakResult> TraverseCrew::leak_check(const std::string& phase, const std::string& title,
                                                              double vacuum_pa) {
    desk().enter_phase(phase);
    auto results = BoxOperator::check_for_leaks(*this, boxes_, vacuum_pa, orders_.leak_check_s);
    for (const BoxOperator::LeakResult& result : results) {
        say(fmt::format("{} leak check: {:.3f} L/min at {:.0f} mmHg", title, result.rate_m3_s * 6e4,
                        result.vacuum_pa / 133.322));
    }
    return results;
}

// At least the highest vacuum of the run (8.4.4): an inch more, to be sure of it.
double TraverseCrew::test_vacuum_pa() const {
    double highest_pa = 0;
    for (const BoxOperator* box : boxes_) highest_pa = std::max(highest_pa, box->highest_vacuum_pa());
    return std::min(highest_pa + kInchHg_pa, 28 * kInchHg_pa);
}

// Under deep suction the gas in the train would push the water back, so the pump is already drawing (8.5.3).
void TraverseCrew::enter_stack(std::size_t index) {
    const bool with_care = !in_stack_ && orders_.suction_pa > kStemHead_pa;
    in_stack_ = true;
    if (with_care) {
        for (BoxOperator* box : boxes_) box->draw_by_hand(0.3 + orders_.suction_pa / 40e3);
        pass(2);
    }
    write(signal("probe_point"), static_cast<double>(index + 1));
    write(signal("point"), static_cast<double>(index + 1));
    begin("sampling", Mode::sample);
    if (!with_care) return;
    pass(1);
    for (BoxOperator* box : boxes_) box->hand_back();
}

void TraverseCrew::leave_stack(const std::string& phase) {
    in_stack_ = false;
    write(signal("probe_point"), 0);
    begin(phase, Mode::pause);
}

void TraverseCrew::sample_point(std::size_t index) {
    const TraversePoint& point = orders_.points[index];
    const int advance = signal("advance");
    const bool timed_by_controller = desk().controller_claims(advance);
    const double dwell_s = point.dwell_s * (timed_by_controller ? kLongestDwell : 1);
    bool advanced = false;
    const auto interrupted = [&] {
        const bool high = read(advance) >= 0.5;
        advanced = high && !advance_was_high_;
        advance_was_high_ = high;
        const auto choked = [](const BoxOperator* box) { return box->choked_s() > kPatience_s; };
        return advanced || (spare_filters_ > 0 && std::any_of(boxes_.begin(), boxes_.end(), choked));
    };
    enter_stack(index);
    while (pass_until(interrupted, dwell_s - log_.elapsed_s()) && !advanced) {
        change_filters();
        enter_stack(index);
    }
    if (timed_by_controller && !advanced) {
        warn("the controller claims 'advance' but did not raise it at point " + point.label + "; the crew moved on");
    }
    record_point(point);
}

// A leak check comes before any change of a component (8.4.3, 8.5.7).
void TraverseCrew::change_filters() {
    const double clock_s = sampled_s_ + log_.elapsed_s();
    if (clock_s - last_change_s_ < kUselessChange_s || !has_signal("filter_changes")) {
        warn("the rate cannot be held, and a fresh filter does not help");
        spare_filters_ = 0;
        return;
    }
    last_change_s_ = clock_s;
    --spare_filters_;
    say("The vacuum is too high to hold the rate: stopped to change the filter");
    leave_stack("filter_change");
    pass(10);
    const auto results = leak_check("filter_change", "Component-change", test_vacuum_pa());
    Row& row = sheet.tables["leak_checks.changes"].emplace_back();
    row.cells.set("at", clock_s);
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        row.cells.set(boxes_[i]->prefix() + "rate", results[i].rate_m3_s);
        const int changes = signal(boxes_[i]->prefix() + "filter_changes");
        write(changes, read(changes) + 1);
    }
    pass(kFilterChange_s);
}

void TraverseCrew::record_point(const TraversePoint& point) {
    sampled_s_ += log_.elapsed_s();
    const Row& row = sheet.tables["points"].emplace_back(log_.take(point.label));
    sheet.fields.set("run.duration", sampled_s_);
    for (const BoxOperator* box : boxes_) {
        const std::string column = box->prefix() + "meter_volume";
        sheet.fields.set("run." + column, sheet.fields.number_or("run." + column, 0) + row.cells.number(column));
    }
    hand_in_sheet();
}

// Method 2, 8.1: 3 in. H2O or more must stand for 15 s. The allowance for noise is an estimate.
void TraverseCrew::check_pitot() {
    const int test = signal("pitot_test"), head = signal("pitot_dp");
    const auto steady_reading = [&] {
        double sum_pa = 0;
        for (int i = 0; i < 8; ++i) {
            pass(0.25);
            sum_pa += read(head);
        }
        return sum_pa / 8;
    };
    begin("pitot_check", Mode::pause);
    write(test, 1);
    pass(6);
    const double before_pa = steady_reading();
    pass(13);
    const bool passed = before_pa >= 3 * kInchWater_pa && steady_reading() > before_pa - 0.1 * kInchWater_pa;
    write(test, 0);
    sheet.fields.set_word("leak_checks.pitot", passed ? "pass" : "fail");
    say(passed ? "Pitot lines held pressure" : "Pitot lines did not hold pressure");
}

}  // namespace stackbench::bench
