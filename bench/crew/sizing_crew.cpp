#include "bench/crew/sizing_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

// How a practised crew behaves; all estimates.
constexpr double kDialEasing_k_s = 1.0 / 60, kDialNotch_k = 2, kHighestDial_k = 723.15;
constexpr double kLongestWarming_s = 1800;
constexpr double kPitotSettles_s = 3;
constexpr double kMostStretch = 3;  // no point gets more than this many times the mean dwell
constexpr double kLineTest_pa = 3 * 249.089, kLineSag_pa = 0.1 * 249.089;

bool slip_made(const double* slip) {
    return slip != nullptr && *slip > 0.5;
}

}  // namespace

HeaterKeeper::HeaterKeeper(Crew& crew, std::string place, double stack_k, double margin_k)
    : crew_(crew),
      place_(std::move(place)),
      stack_temp_(crew.signal("stack_temp")),
      margin_k_(margin_k),
      hottest_k_(stack_k),
      dialled_k_(stack_k) {
    thermostat_.emplace(crew_, place_, stack_k + margin_k);
}

void HeaterKeeper::tend(double dt_s) {
    const double stack_k = crew_.read(stack_temp_);
    if (crew_.mode() == Mode::sample && stack_k < kHighestDial_k) {
        hottest_k_ = std::max(hottest_k_ - kDialEasing_k_s * dt_s, stack_k);
    }
    if (std::abs(hottest_k_ - dialled_k_) > kDialNotch_k) {
        dialled_k_ = hottest_k_;
        thermostat_.emplace(crew_, place_, dialled_k_ + margin_k_);
    }
    thermostat_->tend(dt_s);
}

SizingCrew::SizingCrew(const models::Board& board, SheetForm form, const std::string& method_id, SizingOrders orders)
    : Crew(board, std::move(form), method_id), orders_(std::move(orders)), log_(*this) {
    take_on(log_);
    log_.add("pitot_dp", "pitot_dp", PointLog::Kind::root_mean);
    log_.add("stack_temp", "stack_temp");
    log_.add("probe_temp", "probe_temp");
    log_.add("filter_temp", "filter_temp");
}

std::vector<std::string> SizingCrew::phases() {
    return {"pre_leak_check", "preheat", "sampling", "port_change", "post_leak_check", "done"};
}

double SizingCrew::longest_s() const {
    const double each_point_s = kMostStretch * orders_.mean_dwell_s + orders_.port_change_s + 60;
    return orders_.preheat_s + kLongestWarming_s + 4 * orders_.leak_check_s + 900 +
           each_point_s * static_cast<double>(orders_.points.size());
}

void SizingCrew::procedure() {
    if (desk().controller_claims(signal("advance"))) look_every(std::min(desk().controller_period_s(), 0.25));
    sheet.fields.set("ambient.pressure", read(signal("barometric")));
    if (orders_.pre_test_check) {
        begin("pre_leak_check", Mode::pause);
        check_for_leaks(true);
    }
    preheat();
    for (std::size_t i = 0; i < orders_.points.size(); ++i) {
        if (i > 0 && orders_.points[i].port != orders_.points[i - 1].port) {
            say("Moved to port " + orders_.points[i].port);
            pass(orders_.port_change_s);
        }
        sample_point(i);
    }
    pass(5);
    if (!slip_made(orders_.skip_leak_check)) check_for_leaks(false);
}

// 8.6.1. With no time ordered, the head was warmed beforehand.
void SizingCrew::preheat() {
    begin("preheat", Mode::preheat);
    const bool cold = slip_made(orders_.cold_head);
    write(signal("head_soak"), cold ? 0 : 1);
    const double since_s = now_s();
    pass(std::max(cold ? 0 : orders_.preheat_s, 2.0));
    if (!heaters_ready() && !pass_until([this] { return heaters_ready(); }, kLongestWarming_s)) {
        warn(fmt::format("the heaters were not up to temperature after {:.0f} min; the crew went ahead",
                         (now_s() - since_s) / 60));
    }
    if (cold || orders_.preheat_s > 0) sheet.fields.set("run.preheat", cold ? 0 : std::round(now_s() - since_s));
    write(signal("head_soak"), 0);
}

void SizingCrew::sample_point(std::size_t index) {
    const TraversePoint& point = orders_.points[index];
    const int advance = signal("advance"), pitot = signal("pitot_dp");
    const bool timed_by_controller = desk().controller_claims(advance);
    write(signal("probe_point"), static_cast<double>(index + 1));
    write(signal("point"), static_cast<double>(index + 1));
    if (mode() != Mode::sample) {
        begin("sampling", Mode::sample);
        start_flow();
    }

    double roots = 0, glances = 0;
    const auto done = [&] {
        if (timed_by_controller) {
            const bool was_high = advance_was_high_;
            advance_was_high_ = read(advance) >= 0.5;
            return advance_was_high_ && !was_high;
        }
        if (log_.elapsed_s() > kPitotSettles_s) {
            roots += std::sqrt(std::max(read(pitot), 0.0));
            ++glances;
        }
        const bool weighed = index > 0 && glances > 0 && first_root_ > 0;
        const double dwell_s = weighed ? orders_.later_dwell_s(roots / glances / first_root_) : point.dwell_s;
        return log_.elapsed_s() > dwell_s - 1e-3;
    };
    if (!pass_until(done, kMostStretch * orders_.mean_dwell_s + 1) && timed_by_controller) {
        warn("the controller claims 'advance' but did not raise it at point " + point.label + "; the crew moved on");
    }
    if (index == 0 && glances > 0) first_root_ = roots / glances;

    const bool last = index + 1 == orders_.points.size();
    if (last || orders_.points[index + 1].port != point.port) {
        desk().enter_phase(last ? "post_leak_check" : "port_change");
        stop_flow();
        write(signal("probe_point"), 0);
    }
    sampled_s_ += log_.elapsed_s();
    sheet.tables["points"].push_back(log_.take(point.label));
    sheet.fields.set("run.duration", sampled_s_);
    hand_in_sheet();
}

std::vector<bool> SizingCrew::lines_hold(const std::vector<std::string>& names) {
    const auto steady_readings = [&] {
        std::vector<double> means_pa(names.size());
        for (int glance = 0; glance < 8; ++glance) {
            pass(0.25);
            for (std::size_t i = 0; i < names.size(); ++i) means_pa[i] += read(signal(names[i] + "_dp")) / 8;
        }
        return means_pa;
    };
    for (const std::string& name : names) write(signal(name + "_test"), 1);
    pass(6);
    const std::vector<double> before_pa = steady_readings();
    pass(13);
    const std::vector<double> after_pa = steady_readings();
    std::vector<bool> held;
    for (std::size_t i = 0; i < names.size(); ++i) {
        write(signal(names[i] + "_test"), 0);
        held.push_back(before_pa[i] >= kLineTest_pa && after_pa[i] > before_pa[i] - kLineSag_pa);
    }
    return held;
}

void SizingCrew::record_lines(const std::string& field, const std::string& title, bool held) {
    if (sheet.fields.word(field) != "fail") sheet.fields.set_word(field, held ? "pass" : "fail");
    say(title + (held ? " held pressure" : " did not hold pressure"));
}

}  // namespace stackbench::bench
