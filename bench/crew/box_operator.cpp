#include "bench/crew/box_operator.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

// How a practised operator behaves; all estimates.
constexpr double kTurnRate_per_s = 0.3;  // of the flow's error
constexpr double kGaugeDamping_s = 2;
constexpr double kHighVacuum = 0.4, kTooHighVacuum = 0.62;  // of the barometer: 12 and 18.5 in. Hg at sea level
constexpr double kLowOrifice = 0.85;                        // of the wanted reading: 8 % short in flow
constexpr double kPullDown_s = 60, kSettle_s = 15, kUnplug_s = 2;
constexpr double kNearVacuum_pa = 700;

}  // namespace

BoxOperator::BoxOperator(Crew& crew, const std::string& prefix, std::function<double()> wanted_orifice_pa)
    : crew_(crew),
      prefix_(prefix),
      wanted_orifice_pa_(std::move(wanted_orifice_pa)),
      pump_(crew.signal(prefix + "pump")),
      valve_(crew.signal(prefix + "valve")),
      plug_(crew.signal(prefix + "plug")),
      orifice_(crew.signal(prefix + "orifice_dp")),
      vacuum_(crew.signal(prefix + "vacuum")),
      dial_(crew.signal("truth." + prefix + "meter_volume")),
      barometric_(crew.signal("barometric")),
      target_vacuum_(crew.signal("target_vacuum")) {}

void BoxOperator::tend(double dt_s) {
    if (hands_off_) return;
    in_mode_s_ = crew_.mode() == mode_ ? in_mode_s_ + dt_s : 0;
    mode_ = crew_.mode();
    damped_vacuum_pa_ += (crew_.read(vacuum_) - damped_vacuum_pa_) * dt_s / (kGaugeDamping_s + dt_s);
    if (mode_ == Mode::sample) {
        hold_rate(dt_s);
    } else if (mode_ == Mode::leak_check) {
        hold_vacuum(dt_s);
    } else {  // the valve is shut first, and then the pump stopped (Method 5, 8.5.9)
        choked_s_ = 0;
        crew_.write(valve_, 0);
        if (in_mode_s_ >= 2) crew_.write(pump_, 0);
    }
}

void BoxOperator::hold_rate(double dt_s) {
    const double wanted_pa = std::max(wanted_orifice_pa_(), 1e-3);
    const double share = std::max(crew_.read(orifice_), 0.0) / wanted_pa;
    if (in_mode_s_ > 2) {
        const double error = std::max(1 - std::sqrt(share), -1.0);
        opening_ = std::clamp(opening_ * (1 + kTurnRate_per_s * error * dt_s), 0.02, 1.0);
    }
    crew_.write(pump_, 1);
    if (!crew_.desk().controller_claims(valve_)) crew_.write(valve_, opening_);

    highest_vacuum_pa_ = std::max(highest_vacuum_pa_, damped_vacuum_pa_);
    const double vacuum = damped_vacuum_pa_ / crew_.read(barometric_);
    const bool choked = vacuum > kTooHighVacuum || (vacuum > kHighVacuum && share < kLowOrifice);
    choked_s_ = choked ? choked_s_ + dt_s : 0;
}

// The vacuum is crept up on: letting it fall again would draw water back (Method 5, 8.4.2.3).
void BoxOperator::hold_vacuum(double dt_s) {
    const double error = (crew_.read(target_vacuum_) - crew_.read(vacuum_)) / 1e5;
    if (in_mode_s_ == 0) leak_opening_ = 0;
    if (error < 0.03 || in_mode_s_ > 15) leak_opening_ = std::clamp(leak_opening_ + 0.12 * error * dt_s, 0.0, 1.0);
    crew_.write(pump_, 1);
    crew_.write(valve_, std::clamp(0.7 * error + leak_opening_, 0.0, 1.0));
}

void BoxOperator::draw_by_hand(double opening) {
    hands_off_ = true;
    seize(true);
    crew_.write(pump_, 1);
    crew_.write(valve_, opening);
}

void BoxOperator::hand_back() {
    hands_off_ = false;
    seize(false);
}

void BoxOperator::seize(bool seized) {
    crew_.desk().seize(pump_, seized);
    crew_.desk().seize(valve_, seized);
}

std::vector<BoxOperator::LeakResult> BoxOperator::check_for_leaks(Crew& crew, const std::vector<BoxOperator*>& boxes,
                                                                  double vacuum_pa, double timed_s) {
    const int target = boxes.front()->target_vacuum_;
    for (BoxOperator* box : boxes) {
        box->seize(!crew.desk().controller_reads(target));
        crew.write(box->plug_, 1);
    }
    crew.write(target, vacuum_pa);
    crew.set_mode(Mode::leak_check);
    const auto pulled_down = [&](const BoxOperator* box) {
        return box->damped_vacuum_pa_ > vacuum_pa - kNearVacuum_pa;
    };
    crew.pass_until([&] { return std::all_of(boxes.begin(), boxes.end(), pulled_down); }, kPullDown_s);
    crew.pass(std::ceil(crew.now_s()) - crew.now_s() + kSettle_s);

    std::vector<LeakResult> results;
    results.reserve(boxes.size());
    for (const BoxOperator* box : boxes) results.push_back({crew.read(box->dial_), 0});
    crew.pass(timed_s);
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const double turned_m3 = crew.read(boxes[i]->dial_) - results[i].rate_m3_s;
        results[i] = {std::max(turned_m3, 0.0) / timed_s, boxes[i]->damped_vacuum_pa_};
    }

    for (BoxOperator* box : boxes) {
        if (box->stops_too_soon == nullptr || *box->stops_too_soon < 0.5) continue;
        crew.say("Stopped the pump with the plug still in");
        box->hands_off_ = true;
        box->seize(true);
        crew.write(box->pump_, 0);
        crew.write(box->valve_, 0.5);
        crew.pass(20);
        box->hands_off_ = false;
    }
    for (const double plug : {0.9, 0.8, 0.6, 0.0}) {
        for (const BoxOperator* box : boxes) crew.write(box->plug_, plug);
        crew.pass(kUnplug_s / 4);
    }
    crew.write(target, 0);
    crew.set_mode(Mode::pause);
    crew.pass(5);
    for (BoxOperator* box : boxes) box->seize(false);
    return results;
}

}  // namespace stackbench::bench
