#include "bench/crew/dilution_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

// How a practised operator behaves; all estimates. The rates are of lift, for each unit of error in a venturi's head.
constexpr double kExhaustTurn_per_s = 0.05, kDilutionTurn_per_s = 0.07;
constexpr double kExhaustFollows = 0.25;  // turned up by this share of each turn of the dilution blower
constexpr double kLongestAlone_s = 12, kReckonEvery_s = 5;
constexpr double kDilutionRunDown_s = 3, kExhaustRunDown_s = 3;
constexpr double kCheckSettles_s = 10, kWrongOrder_s = 20;

}  // namespace

BlowerOperator::BlowerOperator(Crew& crew, std::function<Heads()> wanted)
    : crew_(crew),
      wanted_(std::move(wanted)),
      exhaust_(crew.signal("exhaust_blower")),
      dilution_(crew.signal("dilution_blower")),
      sample_dp_(crew.signal("venturi_dp")),
      dilution_dp_(crew.signal("dilution_dp")),
      static_(crew.signal("static_pressure")),
      mix_dp_(crew.signal("mix_dp")),
      vacuum_(crew.signal("exhaust_vacuum")) {}

void BlowerOperator::enter(Stage stage) {
    stage_ = stage;
    in_stage_s_ = 0;
}

void BlowerOperator::start() {
    enter(Stage::exhaust_alone);
    exhaust_lift_ = starting_lift_;
    since_reckoned_s_ = kReckonEvery_s;
}

void BlowerOperator::stop() {
    enter(Stage::stopping);
    exhaust_lift_ = starting_lift_;
    dilution_lift_ = 0;
}

void BlowerOperator::tend(double dt_s) {
    if (stage_ == Stage::off || (crew_.desk().controller_claims(exhaust_) && crew_.desk().controller_claims(dilution_)))
        return;
    in_stage_s_ += dt_s;
    if (stage_ != Stage::stopping) {
        adjust(dt_s);
    } else if (in_stage_s_ >= kDilutionRunDown_s) {
        enter(Stage::off);
        exhaust_lift_ = 0;
    }
    crew_.write(exhaust_, std::sqrt(exhaust_lift_));
    crew_.write(dilution_, std::sqrt(dilution_lift_));
}

void BlowerOperator::adjust(double dt_s) {
    since_reckoned_s_ += dt_s;
    if (since_reckoned_s_ >= kReckonEvery_s) {
        since_reckoned_s_ = 0;
        heads_ = wanted_();
    }
    const auto shortfall = [&](int gauge, double wanted_pa) {
        return wanted_pa > 0 ? std::clamp(1 - crew_.read(gauge) / wanted_pa, -1.0, 1.0) : 0;
    };
    // The venturi reads above zero either way, but the pressures tell when the stack is drawing on the train.
    const bool backward = crew_.read(static_) + crew_.read(vacuum_) < crew_.read(mix_dp_);
    const double sample = backward ? 2 : shortfall(sample_dp_, heads_.sample_pa);
    if (stage_ == Stage::exhaust_alone) {
        if (in_stage_s_ < 3) return;  // the rotor is still gathering speed
        if (std::abs(sample) < 0.15 || in_stage_s_ > kLongestAlone_s) {
            enter(Stage::both);
            starting_lift_ = exhaust_lift_;
        }
    } else {  // with the exhaust blower flat out, the cut sizes come before the dilution ratio
        const bool starved = crew_.read(exhaust_) > 0.999 && sample > 0;
        const double air = starved ? -sample : shortfall(dilution_dp_, heads_.dilution_pa);
        const double turned = std::clamp(dilution_lift_ + kDilutionTurn_per_s * air * dt_s, 0.0, 1.0) - dilution_lift_;
        dilution_lift_ += turned;
        if (!starved) exhaust_lift_ += kExhaustFollows * turned;
    }
    exhaust_lift_ = std::clamp(exhaust_lift_ + kExhaustTurn_per_s * sample * dt_s, 0.0, 1.0);
}

DilutionCrew::DilutionCrew(const models::Board& board, SheetForm form, const std::string& method_id,
                           SizingOrders orders, double stack_k, double heater_margin_k,
                           std::function<BlowerOperator::Heads()> wanted)
    : SizingCrew(board, std::move(form), method_id, std::move(orders)),
      blowers_(*this, std::move(wanted)),
      probe_(*this, "probe", stack_k, heater_margin_k),
      venturi_(*this, "venturi", stack_k, heater_margin_k) {
    take_on(blowers_);
    take_on(probe_);
    take_on(venturi_);
    for (const char* name : {"venturi_dp", "dilution_dp"}) log_.add(name, name, PointLog::Kind::root_mean);
    for (const char* name : {"venturi_box_temp", "venturi_temp", "dilution_temp", "static_pressure", "mix_dp",
                             "exhaust_vacuum", "dilution_rh", "mixed_rh"}) {
        log_.add(name, name);
    }
}

void DilutionCrew::start_flow() {
    if (wrong_order != nullptr && *wrong_order > 0.5) {
        say("Started the dilution blower before the exhaust blower");
        const int exhaust = signal("exhaust_blower"), dilution = signal("dilution_blower");
        for (const int blower : {exhaust, dilution}) desk().seize(blower, true);
        write(dilution, 0.7);
        pass(kWrongOrder_s);
        write(dilution, 0);
        for (const int blower : {exhaust, dilution}) desk().seize(blower, false);
    }
    blowers_.start();
}

// The controller is told at once, but the log runs on while the blowers do: they are still drawing a sample.
void DilutionCrew::stop_flow() {
    write(signal("mode"), static_cast<int>(Mode::pause));
    blowers_.stop();
    pass(kDilutionRunDown_s + kExhaustRunDown_s);
    set_mode(Mode::pause);
}

// 8.5.1 and 8.6.4.6. The method checks the venturis' lines only before the test, and the pitot's after it too.
void DilutionCrew::check_for_leaks(bool before) {
    const std::string when = before ? "pre" : "post", title = before ? "Pre-test" : "Post-test";
    set_mode(Mode::leak_check);
    write(signal("plug"), 1);
    sheet.fields.set("leak_checks." + when, check_section(1, title + " leak check, undiluted section"));
    sheet.fields.set("leak_checks.diluted_" + when, check_section(2, title + " leak check, diluted section"));
    write(signal("check_section"), 0);
    write(signal("plug"), 0);
    std::vector<std::string> lines{"pitot"};
    if (before) lines.insert(lines.end(), {"venturi", "dilution"});
    const std::vector<bool> held = lines_hold(lines);
    record_lines("leak_checks.pitot", "Pitot lines", held[0]);
    if (before) record_lines("leak_checks.venturis", "Venturi lines", held[1] && held[2]);
    set_mode(Mode::pause);
}

double DilutionCrew::check_section(int section, const std::string& title) {
    const int dial = signal("truth.check_volume");
    write(signal("check_section"), section);
    pass(kCheckSettles_s);
    const double before_m3 = read(dial);
    pass(orders_.leak_check_s);
    const double rate_m3_s = std::max(read(dial) - before_m3, 0.0) / orders_.leak_check_s;
    say(fmt::format("{}: {:.3f} L/min at {:.0f} mmHg", title, rate_m3_s * 6e4,
                    read(signal("truth.check_vacuum")) / 133.322));
    return rate_m3_s;
}

}  // namespace stackbench::bench
