#include "bench/training/procedure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "bench/input/text.hpp"
#include "bench/judge/band.hpp"
#include "bench/judge/timeline.hpp"
#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench::training {
namespace {

constexpr double kHeaterBand_k = 14, kWarmestGas_k = 293.15;  // 8.5 and 8.5.6
constexpr double kPreTestVacuum_pa = 50800;                   // 8.4.2.1
constexpr double kLargestLeak_m3_s = 0.02 * equations::kCfm;  // 8.4.2.2
// How much an observer would let pass; estimates.
constexpr double kSomeVacuum_pa = 6800, kGaugeMark_pa = 1700, kSomeWater_kg = 1e-3;
constexpr double kSlowStart_s = 30, kOpenInAir_s = 10, kWarmFor_s = 120, kOffTime = 0.1, kBackedOff = 0.03;

class Observer {
public:
    Observer(const sim::Record& record, const Logbook& log, const Scenario& scenario, Tick from, UnitSystem units)
        : record_(record),
          log_(log),
          scenario_(scenario),
          from_(std::max<Tick>(from, 1)),
          units_(units),
          pump_(record, "pump"),
          plug_(record, "plug"),
          valve_(record, "valve"),
          point_(record, "probe_point"),
          vacuum_(record, "truth.vacuum") {}

    std::vector<Rule> rules() {
        check_leak_checks();
        if (log_.last_sample >= from_) {
            check_start();
            check_traverse();
            check_changes();
        }
        if (log_.sampled()) check_end();
        const Course water(record_, "truth.sucked_back");
        const double water_kg = water[record_.rows() - 1];
        if (water.exists()) {
            add("suck_back", "Keep the impingers' water out of the filter", "8.4.2.4",
                first([&](Tick tick) { return water[tick] > kSomeWater_kg; }),
                shown(water_kg, Quantity::mass) + " of water was drawn back toward the filter");
        }
        return rules_;
    }

private:
    std::string shown(double si, Quantity quantity) const { return format_quantity(si, quantity, units_, 3); }

    /// The first tick at which `holds` has done so for `lasting_s`; 0 if there is none.
    Tick first(const std::function<bool(Tick)>& holds, double lasting_s = 0) const {
        Tick length = 0;
        for (Tick tick = from_; tick < record_.rows(); ++tick) {
            length = holds(tick) ? length + 1 : 0;
            if (seconds_of(length) > lasting_s) return tick;
        }
        return 0;
    }

    void add(const char* id, const char* title, const char* clause, Tick tick, const std::string& lapse) {
        rules_.push_back({id, title, std::string("Method 5, ") + clause, tick == 0 ? "" : lapse,
                          tick == 0 ? kNone : seconds_of(tick)});
    }

    void check_leak_checks() {
        if (first([&](Tick tick) { return plug_[tick] >= 1 && pump_[tick] >= 0.5; }) == 0) return;
        const Course bypass(record_, "bypass");
        double least = 1;
        const Tick reversed = first([&](Tick tick) {
            const bool pulling = plug_[tick] >= 1 && pump_[tick] >= 0.5 && vacuum_[tick] > kSomeVacuum_pa;
            least = pulling && valve_[tick] > 0 ? std::min(least, bypass[tick]) : 1;
            return bypass[tick] > least + kBackedOff;
        });
        add("bypass_reversed", "Turn the fine valve one way only in a leak check", "8.4.2.3", reversed,
            "the bypass was opened again under vacuum; check at the higher vacuum, or end the check and start over");
        const Tick stopped = first([&](Tick tick) {
            return pump_[tick] < 0.5 && pump_[tick - 1] >= 0.5 && plug_[tick] >= 0.95 && vacuum_[tick] > kSomeVacuum_pa;
        });
        add("plug_first", "Take the plug out before stopping the pump", "8.4.2.4", stopped,
            "the pump was stopped with the nozzle plugged, at " + shown(vacuum_[stopped], Quantity::pressure));
        if (!log_.pre || log_.pre->to < from_) return;
        const double wanted_pa =
            log_.sampled() ? std::min(kPreTestVacuum_pa, log_.highest_vacuum_pa) : kPreTestVacuum_pa;
        add("pre_vacuum", "Make the pre-test check at 15 inHg, or above the run's vacuum", "8.4.2.1",
            log_.pre->vacuum_pa < wanted_pa - kGaugeMark_pa ? log_.pre->to : 0,
            "it was made at " + shown(log_.pre->vacuum_pa, Quantity::pressure));
        if (!log_.sampled()) return;
        add("pre_leak", "Do not sample with a train that failed its pre-test check", "8.4.2.2",
            log_.pre->rate_m3_s > kLargestLeak_m3_s ? log_.first_sample : 0,
            "it leaked " + shown(log_.pre->rate_m3_s, Quantity::flow));
    }

    void check_start() {
        std::vector<std::string> cold;
        bool heated = false;
        for (const std::string place : {"probe", "filter"}) {
            const double setpoint_k = scenario_.settings.number_or("train." + place + "_setpoint", kNone);
            if (std::isnan(setpoint_k) || record_.column(place + "_heater") < 0) continue;
            heated = true;
            const double reading_k = Course(record_, place + "_temp")[log_.first_sample];
            if (reading_k >= setpoint_k - kHeaterBand_k) continue;
            cold.push_back("the " + place + " was at " + shown(reading_k, Quantity::temperature));
        }
        if (heated) {
            add("heaters", "Have the probe and filter up to temperature before sampling", "8.5.2",
                cold.empty() ? 0 : log_.first_sample, join(cold, " and "));
        }
        add("prompt_start", "Sample whenever the nozzle is in the stack", "8.5.2",
            first([&](Tick tick) { return point_[tick] > 0 && (pump_[tick] < 0.5 || valve_[tick] == 0); },
                  kSlowStart_s),
            "the nozzle faced the flow for over 30 s with nothing drawn, and coarse dust enters it even so");
    }

    void check_traverse() {
        const std::vector<TraversePoint>& points = scenario_.plan.points;
        std::vector<std::string> missed, mistimed;
        Tick first_mistimed = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const std::vector<Tick>& ticks = log_.visits[i].ticks;
            if (ticks.empty()) {
                missed.push_back(points[i].label);
            } else if (std::abs(seconds_of(ticks.size()) / points[i].dwell_s - 1) > kOffTime) {
                mistimed.push_back(fmt::format("{} had {} of {}", points[i].label,
                                               duration_text(seconds_of(ticks.size())),
                                               duration_text(points[i].dwell_s)));
                if (first_mistimed == 0) first_mistimed = ticks.back();
            }
        }
        add("every_point", "Sample at every traverse point", "8.5.5", missed.empty() ? 0 : log_.last_sample,
            "not sampled: " + join(missed));
        add("dwell", "Give each point its planned time", "8.2.5", first_mistimed, join(mistimed, "; "));
        const Course exit(record_, "truth.exit_temp");
        if (exit.exists()) {
            add("ice", "Keep the gas leaving the condenser below 20 degC (68 degF)", "8.5.6",
                first([&](Tick tick) { return point_[tick] > 0 && exit[tick] > kWarmestGas_k; }, kWarmFor_s),
                "it was warmer for over 2 min; add ice, and salt if need be");
        }
        const auto drawing_air = [&](Tick tick) { return point_[tick] == 0 && pump_[tick] >= 0.5 && valve_[tick] > 0; };
        bool withdrawn = false;
        const Tick open = first(
            [&](Tick tick) {
                withdrawn = drawing_air(tick) && plug_[tick] == 0 && (withdrawn || point_[tick - 1] > 0);
                return withdrawn;
            },
            kOpenInAir_s);
        add("valve_first", "Close the coarse valve before drawing the probe out", "8.5.9", open,
            "the train drew outside air through the meter");
    }

    std::string fault_of(const std::optional<LeakCheck>& check, double highest_pa) const {
        if (!check) return "none was made: it takes a steady vacuum for 30 s or more, with the nozzle plugged";
        if (check->vacuum_pa >= highest_pa - kGaugeMark_pa / 2) return "";
        return "it was made at " + shown(check->vacuum_pa, Quantity::pressure) + ", and the run had reached " +
               shown(highest_pa, Quantity::pressure);
    }

    void check_changes() {
        for (const FilterChange& change : log_.changes) {
            const std::string lapse = fault_of(change.check, change.highest_vacuum_pa);
            add("change_check", "Make a leak check just before changing the filter", "8.4.3",
                lapse.empty() ? 0 : change.tick, lapse);
        }
    }

    void check_end() {
        const Tick end = record_.rows() - 1;
        const std::string lapse = fault_of(log_.post, log_.highest_vacuum_pa);
        add("post_check", "Make a leak check after the test, at the run's highest vacuum or more", "8.4.4",
            lapse.empty() ? 0
            : log_.post   ? log_.post->to
                          : end,
            lapse);
        if (record_.column("pitot_test") < 0) return;
        add("pitot_check", "Check the pitot lines after the test", "8.5.9", log_.pitot_held ? 0 : end,
            "they were not held under pressure for 15 s");
    }

    const sim::Record& record_;
    const Logbook& log_;
    const Scenario& scenario_;
    Tick from_;
    UnitSystem units_;
    Course pump_, plug_, valve_, point_, vacuum_;
    std::vector<Rule> rules_;
};

}  // namespace

std::vector<Rule> check_procedure(const sim::Record& record, const Logbook& log, const Scenario& scenario,
                                  Tick handed_over, UnitSystem units) {
    return Observer(record, log, scenario, handed_over, units).rules();
}

}  // namespace stackbench::bench::training
