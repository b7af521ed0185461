// A scripted trainee, who has only what the console gives a real one.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "bench/training/debrief.hpp"
#include "bench/training/exercise.hpp"
#include "bench/training/rate_aid.hpp"
#include "tests/support/shell.hpp"

namespace stackbench::test {

inline constexpr double kInchOfMercury_pa = 3386.389;

inline bench::Scenario lesson_named(const std::string& name, const std::vector<std::string>& overrides = {}) {
    return bench::load_scenario(source_path("scenarios/lessons/" + name + ".yaml"), overrides);
}

class Pupil {
public:
    explicit Pupil(const bench::Scenario& scenario, const std::string& path = "", std::uint64_t seed = 1)
        : Pupil(bench::training::begin_attempt(scenario, seed), path) {}
    Pupil(bench::training::Attempt attempt, const std::string& path) : exercise(std::move(attempt), path) {
        exercise.settle();
    }

    void pass(double seconds) {
        exercise.advance(seconds);
        exercise.settle();
    }
    void set(const std::string& control, double value, double then_s = 1) {
        exercise.set(control, value);
        pass(then_s);
    }
    double read(const std::string& instrument) const {
        return exercise.reading(*exercise.station().instrument(instrument));
    }
    /// Does nothing if the sheet does not ask for it.
    void write(const std::string& key, double si) {
        const bench::training::Blank* blank = exercise.station().blank(key);
        if (blank == nullptr) return;
        exercise.write(key, bench::format_quantity(si, blank->quantity, bench::UnitSystem::us, 6),
                       bench::UnitSystem::us);
    }

    /// Method 5, 8.4.2.3.
    void pull_vacuum(double vacuum_pa) {
        for (int i = 0; i < 20 && read("vacuum") > kInchOfMercury_pa; ++i) pass(3);
        set("plug", 1);
        set("bypass", 1);
        set("pump", 1);
        set("valve", 0.5, 4);
        while (read("vacuum") < vacuum_pa && exercise.position("bypass") > 0) {
            set("bypass", exercise.position("bypass") - 0.02, 2);
        }
        pass(15);
    }
    double time_the_dial() {
        const double before_m3 = read("meter_volume");
        pass(60);
        return (read("meter_volume") - before_m3) / 60;
    }
    void end_leak_check() {
        exercise.ease_out("plug");
        pass(4);
        set("pump", 0);
        set("valve", 0);
        set("bypass", 0);
    }

    void turn_valve_toward(double orifice_pa) {
        const double short_by = std::sqrt(orifice_pa / std::max(read("orifice_dp"), 1.0));
        exercise.set("valve",
                     std::clamp(exercise.position("valve") * std::pow(std::min(short_by, 2.0), 0.7), 0.05, 1.0));
    }
    /// One glance at the manometers, and a turn of the coarse valve.
    void follow_rate(double head_pa) {
        const double k_factor =
            bench::training::aided_k_factor(exercise.scenario(), read("stack_temp"), read("meter_temp"));
        turn_valve_toward(k_factor * head_pa);
        pass(5);
        highest_vacuum_pa = std::max(highest_vacuum_pa, read("vacuum"));
    }
    void go_to(std::size_t point) {
        exercise.set("probe_point", static_cast<double>(point));
        if (exercise.position("pump") == 1) return pass(1);
        exercise.set("pump", 1);
        set("valve", 0.35, 3);
    }
    void leave_stack() {
        exercise.set("valve", 0);
        exercise.set("probe_point", 0);
        set("pump", 0, 5);
    }
    /// Stays for what is left of the point's time, and fills in its row.
    void sample(std::size_t point) {
        const double dwell_s = exercise.scenario().plan.points.at(point - 1).dwell_s;
        go_to(point);
        while (exercise.sampled_s(point) < dwell_s - 6) follow_rate(read("pitot_dp"));
        exercise.advance(60, true);
        exercise.settle();
        write_row(point - 1);
    }
    void write_row(std::size_t row) {
        for (const bench::training::Blank& column : exercise.station().columns) {
            write(bench::training::cell_key(row, column.name), read(column.name));
        }
    }
    void traverse() {
        write("run.meter_start", read("meter_volume"));
        for (std::size_t point = 1; point <= 8; ++point) {
            sample(point);
            if (point % 4 == 0) leave_stack();
        }
    }
    void check_after_test() {
        pull_vacuum(highest_vacuum_pa + kInchOfMercury_pa);
        write("leak_checks.post", time_the_dial());
        write("leak_checks.post_vacuum", read("vacuum"));
        end_leak_check();
        set("pitot_test", 1, 17);
        if (exercise.station().blank("leak_checks.pitot") != nullptr) {
            exercise.write("leak_checks.pitot", read("pitot_dp") > 747 ? "pass" : "fail", bench::UnitSystem::us);
        }
        set("pitot_test", 0);
    }
    bench::training::Debrief finish() {
        exercise.finish();
        exercise.settle();
        return make_debrief(exercise, bench::UnitSystem::us);
    }

    bench::training::Exercise exercise;
    double highest_vacuum_pa = 0;
};

/// For a failing test to show.
inline std::string in_words(const bench::training::Debrief& debrief) {
    std::string words = debrief.status + ": " + debrief.summary + "\n";
    for (const bench::Table* table : {&debrief.steps, &debrief.procedure, &debrief.recording, &debrief.faults,
                                      &debrief.warnings, &debrief.criteria, &debrief.figures}) {
        words += table_text(*table, false);
    }
    return words;
}

}  // namespace stackbench::test
