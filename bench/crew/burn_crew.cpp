#include "bench/crew/burn_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace stackbench::bench {
namespace {
namespace burn {

constexpr double kInchHg_pa = 3386.389;
constexpr double kLeastTestVacuum_pa = 17332;  // 130 mm Hg (Method 5G, 8.8; Method 5H, 8.5)
constexpr double kDryGas_kg_mol = 0.029;
// How a practised crew behaves; all estimates.
constexpr double kLongestPreheat_s = 1800, kNeedleDamping_s = 4;
constexpr double kShortestInterval_s = 30;  // less would say little about the rate
constexpr double kPatience_s = 20;          // with a choked train, before a filter is changed
constexpr double kOtherWork_s = 3 * 3600;   // more than all checks before and after a run can take

bool slipped(const double* slip) {
    return slip != nullptr && *slip > 0.5;
}

}  // namespace burn
}  // namespace

BurnCrew::BurnCrew(const models::Board& board, SheetForm form, const std::string& method_id, const BurnOrders& orders)
    : Crew(board, std::move(form), method_id), orders_(orders), log_(*this), scale_(signal("truth.scale")) {
    take_on(*this);
    take_on(log_);
    log_.add("stack_temp", "stack_temp");
    log_.add("draft", "draft");
}

double BurnCrew::longest_s() const {
    return orders_.longest_burn_s + burn::kOtherWork_s;
}

BoxOperator& BurnCrew::add_train(const std::string& prefix) {
    const int meter_temp = signal(prefix + "meter_temp"), barometric = signal("barometric");
    const auto wanted_orifice_pa = [this, meter_temp, barometric] {
        const bool follows = first_flow_ > 0 && !burn::slipped(orders_.constant_rate);
        const double rate_m3_s = orders_.sample_rate_m3_s * (follows ? std::clamp(flow_ / first_flow_, 0.1, 8.0) : 1);
        const equations::MeterBox box{orders_.orifice_dh_at_pa, read(meter_temp), read(barometric)};
        return box.orifice_pa(rate_m3_s / orders_.standard.reduce(1, box.pressure_pa, box.temperature_k),
                              burn::kDryGas_kg_mol);
    };
    boxes_.push_back(&operators_.emplace_back(*this, prefix, wanted_orifice_pa));
    take_on(*boxes_.back());
    take_on(ice_keepers_.emplace_back(*this, prefix));
    for (const char* name : {"meter_temp", "filter_temp", "backup_filter_temp", "exit_temp"}) {
        log_.add(prefix + name, prefix + name);
    }
    log_.add(prefix + "orifice_dp", prefix + "orifice_dp", PointLog::Kind::root_mean);
    log_.add(prefix + "vacuum", prefix + "vacuum", PointLog::Kind::peak);
    log_.add(prefix + "meter_volume", "truth." + prefix + "meter_volume", PointLog::Kind::increase);
    return *boxes_.back();
}

void BurnCrew::add_heater(const std::string& place, double setpoint_k) {
    take_on(thermostats_.emplace_back(*this, place, setpoint_k));
}

void BurnCrew::tend(double dt_s) {
    const double flow = duct_flow(dt_s);
    flow_ += (flow - flow_) * dt_s / (burn::kNeedleDamping_s + dt_s);
    if (mode() == Mode::sample) passed_ += flow * dt_s;
}

std::vector<double> BurnCrew::averages(const std::vector<int>& signals, double seconds) {
    const int looks = static_cast<int>(std::ceil(4 * seconds));
    std::vector<double> means(signals.size());
    for (int look = 0; look < looks; ++look) {
        pass(0.25);
        for (std::size_t i = 0; i < signals.size(); ++i) means[i] += read(signals[i]) / looks;
    }
    return means;
}

void BurnCrew::procedure() {
    sheet.fields.set("ambient.pressure", read(signal("barometric")));
    set_up();
    preheat();
    if (orders_.pre_test_check) {
        const auto results = leak_check("pre_leak_check", "Pre-test");
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "pre", results[i].rate_m3_s);
        }
    }
    pretest();
    test_run();
    pass(10);
    if (!burn::slipped(orders_.skip_leak_check)) {
        const auto results = leak_check("post_leak_check", "Post-test");
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "post", results[i].rate_m3_s);
            sheet.fields.set("leak_checks." + boxes_[i]->prefix() + "post_vacuum", results[i].vacuum_pa);
        }
    }
    wrap_up();
}

void BurnCrew::preheat() {
    begin("preheat", Mode::preheat);
    const auto ready = [&] {
        return std::all_of(thermostats_.begin(), thermostats_.end(), [](const Thermostat& t) { return t.ready(); });
    };
    pass(2);
    if (!ready() && !pass_until(ready, burn::kLongestPreheat_s)) {
        warn("the filter was not up to temperature after 30 min; the crew went ahead");
    }
}

// The greater of 130 mm Hg and the run's highest vacuum: an inch more, to be sure of it.
std::vector<BoxOperator::LeakResult> BurnCrew::leak_check(const std::string& phase, const std::string& title) {
    double vacuum_pa = burn::kLeastTestVacuum_pa;
    for (const BoxOperator* box : boxes_) vacuum_pa = std::max(vacuum_pa, box->highest_vacuum_pa());
    vacuum_pa = std::min(vacuum_pa + burn::kInchHg_pa, 28 * burn::kInchHg_pa);
    desk().enter_phase(phase);
    auto results = BoxOperator::check_for_leaks(*this, boxes_, vacuum_pa, orders_.leak_check_s);
    for (std::size_t i = 0; i < results.size(); ++i) {
        say(fmt::format("{} leak check{}: {:.3f} L/min at {:.0f} mmHg", title, i > 0 ? " of the second train" : "",
                        results[i].rate_m3_s * 6e4, results[i].vacuum_pa / 133.322));
    }
    return results;
}

void BurnCrew::enter_duct() {
    write(signal("probe_point"), 1);
    write(signal("point"), static_cast<double>(sheet.table("points").size() + 1));
    begin("sampling", Mode::sample);
}

void BurnCrew::leave_duct(const std::string& phase) {
    write(signal("probe_point"), 0);
    begin(phase, Mode::pause);
}

// The run starts as the charge goes in, and ends when the scale is back at zero (Method 28).
void BurnCrew::test_run() {
    say("Loaded the test charge and closed the door");
    write(signal("fire"), 2);
    write(signal("test_clock"), 1);
    started_s_ = now_s();
    first_flow_ = flow_;
    const auto over = [&] { return read(scale_) <= 0 || now_s() - started_s_ > orders_.longest_burn_s - 0.01; };
    const auto choked = [&] { return orders_.spare_filters > 0 && boxes_.front()->choked_s() > burn::kPatience_s; };
    const auto interrupted = [&] {
        return choked() || (log_.elapsed_s() > burn::kShortestInterval_s - 0.01 && over());
    };
    do {
        enter_duct();
        while (pass_until(interrupted, orders_.interval_s - log_.elapsed_s()) && choked()) {
            change_filter();
            enter_duct();
        }
        record_interval();
    } while (!over());
    say(read(scale_) <= 0 ? "The scale is back at zero"
                          : fmt::format("Stopped with {:.2f} kg of fuel on the scale", read(scale_)));
    write(signal("test_clock"), 0);
    leave_duct("post_leak_check");
}

// Method 5H, 8.10.7. The fire burns on meanwhile.
void BurnCrew::change_filter() {
    const double stopped_s = now_s();
    const bool front = read(signal("truth.filter_drop")) >= read(signal("truth.backup_filter_drop"));
    --orders_.spare_filters;
    say(fmt::format("The vacuum is too high to hold the rate: stopped to change the {} filter",
                    front ? "front" : "back"));
    leave_duct("filter_change");
    pass(10);
    const double leak_m3_s = leak_check("filter_change", "Component-change").front().rate_m3_s;
    const int changes = signal(front ? "filter_changes" : "backup_filter_changes");
    write(changes, read(changes) + 1);
    pass(orders_.filter_change_s);
    Row& row = sheet.tables["leak_checks.changes"].emplace_back();
    row.cells.set("at", sampled_s_ + log_.elapsed_s());
    row.cells.set("rate", leak_m3_s);
    row.cells.set("took", now_s() - stopped_s);
}

void BurnCrew::record_interval() {
    sampled_s_ += log_.elapsed_s();
    std::vector<Row>& rows = sheet.tables["points"];
    Row& row = rows.emplace_back(log_.take(std::to_string(rows.size() + 1)));
    complete(row, std::exchange(passed_, 0.0) / row.cells.number("dwell"));
    const double left_kg = std::max(std::round(100 * read(scale_)) / 100, 0.0);
    row.cells.set("fuel", left_kg);
    sheet.fields.set("run.duration", sampled_s_);
    sheet.fields.set("run.burn_time", now_s() - started_s_);
    for (const BoxOperator* box : boxes_) {
        const std::string column = box->prefix() + "meter_volume";
        sheet.fields.set("run." + column, sheet.fields.number_or("run." + column, 0) + row.cells.number(column));
    }
    hand_in_sheet();
}

}  // namespace stackbench::bench
