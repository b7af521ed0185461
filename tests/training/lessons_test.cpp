// The shipped lessons, worked well and worked badly.
#include "tests/support/catch.hpp"
#include "tests/training/pupil.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::bench::training;
using namespace stackbench::test;

namespace {

constexpr double kCubicFootAMinute = 0.028316846592 / 60;

std::vector<std::string> lapses_of(const Debrief& debrief) {
    std::vector<std::string> ids;
    for (const Rule& rule : debrief.rules) {
        if (!rule.lapse.empty()) ids.push_back(rule.id);
    }
    return ids;
}

/// Starts the pump, and then does `glance` for as long as the crew leaves the controls to the trainee.
template <typename Glance>
void work_beside_crew(Pupil& pupil, Glance glance) {
    pupil.exercise.set("pump", 1);
    pupil.set("valve", 0.35, 3);
    while (!pupil.exercise.over()) {
        if (pupil.exercise.holding()) {
            glance();
        } else {
            pupil.pass(5);
        }
    }
}

}  // namespace

TEST_CASE("a leak check by the book finds the train's leak, and leaves nothing to review") {
    Pupil pupil(lesson_named("01-leak-check"));
    pupil.pull_vacuum(15 * kInchOfMercury_pa);
    const double rate_m3_s = pupil.time_the_dial();
    CHECK(rate_m3_s == Approx(0.012 * kCubicFootAMinute).epsilon(0.1));  // the scenario's seepage, rated at 15 inHg
    pupil.write("leak_checks.pre", rate_m3_s);
    pupil.end_leak_check();
    pupil.pass(20);
    CHECK(pupil.exercise.signal("truth.filter_water") == 0);
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == 0);
    CHECK(debrief.status == "COMPLETE");
}

TEST_CASE("stopping the pump with the plug in floods the filter, and the debrief gives the clause") {
    Pupil pupil(lesson_named("01-leak-check"));
    pupil.pull_vacuum(15 * kInchOfMercury_pa);
    pupil.write("leak_checks.pre", 10 * pupil.time_the_dial());
    pupil.set("pump", 0, 20);
    CHECK(pupil.exercise.signal("truth.filter_water") > 0.01);
    pupil.set("plug", 0);
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(lapses_of(debrief) == std::vector<std::string>{"plug_first", "suck_back"});
    CHECK(debrief.steps.lines.at(7).cells.at(0) == "OUT OF ORDER");
    CHECK(debrief.steps.lines.at(7).cells.at(3) == "Method 5, 8.4.2.4");
    REQUIRE(debrief.filled.errors.size() == 1);
    CHECK(debrief.filled.errors[0].kind == RecordingError::Kind::wrong);
}

TEST_CASE("turning the fine valve back under vacuum draws water back") {
    Pupil pupil(lesson_named("01-leak-check"));
    pupil.pull_vacuum(20 * kInchOfMercury_pa);
    pupil.set("bypass", 1, 20);
    pupil.end_leak_check();
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(lapses_of(debrief) == std::vector<std::string>{"bypass_reversed", "suck_back"});
}

TEST_CASE("a leak rate that was written without a check is not believed") {
    Pupil pupil(lesson_named("01-leak-check"));
    pupil.write("leak_checks.pre", 0.001 * kCubicFootAMinute);
    const Debrief debrief = pupil.finish();
    REQUIRE(debrief.filled.errors.size() == 1);
    CHECK(debrief.filled.errors[0].kind == RecordingError::Kind::unfounded);
    CHECK(debrief.steps.lines.at(0).cells.at(0) == "MISSED");
}

TEST_CASE("a careful traverse is valid, and its sheet gives the true volume") {
    Pupil pupil(lesson_named("02-first-traverse"));
    pupil.traverse();
    pupil.check_after_test();
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.result.verdict == "valid");
    CHECK(debrief.remarks == 0);
    CHECK(debrief.filled.checked == 8 * 3 + 4);
    CHECK(debrief.result.measured.get("volume_std_m3") ==
          Approx(debrief.result.truth.get("volume_std_m3")).epsilon(0.01));
    CHECK(std::abs(debrief.result.bias_pct) < 5);
}

TEST_CASE("what the trainee writes is what is reduced") {
    Pupil pupil(lesson_named("02-first-traverse"));
    pupil.traverse();
    const double first_m3 = pupil.exercise.entries().at("run.meter_start").value;
    const double last_m3 = pupil.exercise.entries().at("8.meter_volume").value;
    pupil.write("8.meter_volume", last_m3 + 0.25 * (last_m3 - first_m3));
    pupil.exercise.write("3.orifice_dp", "", UnitSystem::us);
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.result.measured.get("volume_std_m3") / debrief.result.truth.get("volume_std_m3") ==
          Approx(1.25).epsilon(0.01));
    CHECK(debrief.result.verdict == "invalid");
    REQUIRE(debrief.filled.errors.size() == 2);
    CHECK(debrief.filled.errors[0].key == "3.orifice_dp");
    CHECK(debrief.filled.errors[0].kind == RecordingError::Kind::blank);
    CHECK(debrief.filled.errors[1].key == "8.meter_volume");
    CHECK(lapses_of(debrief) == std::vector<std::string>{"post_check", "pitot_check"});
}

TEST_CASE("a traverse that leaves points out is invalid, however well the rest was done") {
    Pupil pupil(lesson_named("04-blinding-filter"));
    pupil.sample(1);
    pupil.leave_stack();
    pupil.check_after_test();
    const Debrief debrief = pupil.finish();
    CHECK(debrief.status == "RUN INVALID");
    CHECK_THAT(debrief.summary, Has("Not met: Traverse points sampled."));
}

TEST_CASE("a hasty run breaks each of the rules that it should") {
    Pupil pupil(lesson_named("06-find-the-fault", {"lesson.draw.count=0"}));
    pupil.set("probe_point", 1, 40);
    CHECK_THROWS_WITH(pupil.exercise.set("plug", 1), Has("draw the probe out"));
    CHECK_THROWS_WITH(pupil.exercise.set("probe_point", 5), Has("port B"));
    pupil.go_to(1);
    pupil.pass(40);
    pupil.set("probe_point", 0, 15);
    CHECK_THROWS_WITH(pupil.exercise.set("filter_changes", 1), Has("stop the pump"));
    pupil.set("pump", 0);
    pupil.set("filter_changes", 1);
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(lapses_of(debrief) == std::vector<std::string>{"heaters", "prompt_start", "every_point", "dwell",
                                                         "valve_first", "change_check", "post_check", "pitot_check"});
    CHECK(debrief.result.verdict == "incomplete");
}

TEST_CASE("a load swing is met by whoever follows it, and not by whoever leaves the valve") {
    const bool follows = GENERATE(true, false);
    Pupil pupil(lesson_named("03-load-swing"));
    work_beside_crew(pupil, [&] {
        if (follows || pupil.exercise.sampled_s() < 200) return pupil.follow_rate(pupil.read("pitot_dp"));
        pupil.pass(20);
    });
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == (follows ? 0 : 2));
    if (follows) CHECK(debrief.result.truth.get("isokinetic_pct") == Approx(100).margin(3));
}

TEST_CASE("a blinded filter is changed after a leak check, and the run stays valid") {
    Pupil pupil(lesson_named("04-blinding-filter"));
    pupil.sample(1);
    pupil.sample(2);
    pupil.go_to(3);
    while (pupil.exercise.position("valve") < 1 && pupil.exercise.sampled_s(3) < 140)
        pupil.follow_rate(pupil.read("pitot_dp"));
    REQUIRE(pupil.exercise.position("valve") == 1);
    pupil.exercise.report("filter", "");
    pupil.leave_stack();
    pupil.pull_vacuum(pupil.highest_vacuum_pa + kInchOfMercury_pa);
    pupil.time_the_dial();
    pupil.end_leak_check();
    pupil.set("filter_changes", 1, 30);
    for (std::size_t point = 3; point <= 8; ++point) {
        pupil.sample(point);
        if (point % 4 == 0) pupil.leave_stack();
    }
    pupil.check_after_test();
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == 0);
    CHECK(debrief.result.verdict == "valid");
    CHECK(debrief.filled.sheet.table("leak_checks.changes").size() == 1);
}

TEST_CASE("the debrief says how long a plugged pitot went unnoticed") {
    Pupil pupil(lesson_named("05-plugged-pitot"));
    double reported_s = kNone;
    work_beside_crew(pupil, [&] {
        const auto point = static_cast<std::size_t>(pupil.exercise.signal("point"));
        const double surveyed_pa = pupil.exercise.scenario().plan.points.at(point - 1).pitot_dp_pa;
        if (std::isnan(reported_s) && pupil.exercise.sampled_s() > 60 && pupil.read("pitot_dp") < 0.7 * surveyed_pa) {
            pupil.exercise.report("pitot", "The head has sunk");
            reported_s = pupil.exercise.sampled_s();
        }
        pupil.follow_rate(surveyed_pa);
    });
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == 0);
    const HiddenFault& fault = debrief.account.faults.at(0);
    CHECK(fault.named_s - fault.started_s == Approx(reported_s - 360).margin(1));
}

TEST_CASE("a whole run from cold finds a leak that was drawn by lot") {
    Pupil pupil(
        lesson_named("06-find-the-fault", {"lesson.draw.from=[{inject: leak, where: impingers, size: 0.08 cfm}]"}));
    pupil.exercise.set("probe_heater", 1);
    pupil.exercise.set("filter_heater", 1);
    while (std::min(pupil.read("filter_temp"), pupil.read("probe_temp")) < 390 && pupil.exercise.time_s() < 1800)
        pupil.pass(30);
    pupil.traverse();
    pupil.check_after_test();
    pupil.exercise.report("leak", "");
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.result.verdict == "corrected");
    CHECK(debrief.remarks == 0);
}

TEST_CASE("two blowers can be brought to their readings from the panel, and held") {
    Pupil pupil(lesson_named("07-two-blowers"));
    const Figures& plan = pupil.exercise.scenario().plan.figures;
    const auto turn = [&](const char* blower, const char* gauge, double wanted_pa) {
        const double short_by = std::clamp(1 - pupil.read(gauge) / wanted_pa, -1.0, 1.0);
        const double speed = pupil.exercise.position(blower);
        pupil.exercise.set(blower, std::sqrt(std::max(speed * speed + 0.08 * short_by, 0.0)));
    };
    bool reported = false;
    while (!pupil.exercise.over()) {
        if (pupil.exercise.holding()) {
            turn("exhaust_blower", "venturi_dp", plan.get("venturi_dp_pa"));
            if (pupil.exercise.checklist().present() > 0)
                turn("dilution_blower", "dilution_dp", plan.get("dilution_dp_pa"));
            if (pupil.exercise.sampled_s() > 480 && !std::exchange(reported, true)) pupil.exercise.report("pump", "");
        }
        pupil.pass(3);
    }
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == 0);
    CHECK(debrief.result.verdict == "valid");
}

TEST_CASE("a wood heater is sampled in proportion by whoever follows the lesson's rule") {
    const bool tunnel = GENERATE(true, false);
    Pupil pupil(lesson_named(tunnel ? "08-dilution-tunnel" : "09-following-the-tracer"));
    const auto flow_squared = [&] { return tunnel ? pupil.read("pitot_dp") : std::pow(pupil.read("so2"), -2); };
    const double ratio = pupil.exercise.scenario().plan.figures.get("orifice_dp_pa") / flow_squared();
    pupil.write("run.meter_start", pupil.read("meter_volume"));
    pupil.exercise.set("pump", 1);
    pupil.exercise.set("valve", tunnel ? 0.25 : 0.15);
    bool reported = false;
    for (std::size_t row = 0; !pupil.exercise.over() && !pupil.exercise.crew_done(); pupil.exercise.settle()) {
        if (pupil.exercise.advance(5, true)) {
            pupil.write_row(row++);
        } else if (pupil.exercise.holding()) {
            pupil.turn_valve_toward(ratio * flow_squared());
            if (pupil.exercise.sampled_s() > 780 && !std::exchange(reported, true))
                pupil.exercise.report(tunnel ? "pump" : "process", "");
        }
    }
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == 0);
    CHECK(debrief.result.verdict == "valid");
}

TEST_CASE("a trainee's calibration gives the meter's true Y") {
    Pupil pupil(lesson_named("10-calibrating-the-meter"));
    double orifice_pa = 0;
    for (std::size_t row = 0; row < 3; pupil.exercise.settle()) {
        if (!pupil.exercise.advance(3, true)) {
            pupil.turn_valve_toward(249.089 * std::pow(2, row));
            orifice_pa = pupil.read("orifice_dp");
        } else if (pupil.exercise.sampling()) {
            pupil.write(cell_key(row, "meter_start"), pupil.read("meter_volume"));
            pupil.write(cell_key(row, "reference_start"), pupil.read("reference_volume"));
        } else {
            pupil.write(cell_key(row, "orifice_dp"), orifice_pa);
            pupil.write(cell_key(row, "meter_volume"), pupil.read("meter_volume"));
            pupil.write(cell_key(row++, "reference_volume"), pupil.read("reference_volume"));
        }
    }
    pupil.pass(60);
    CHECK(pupil.exercise.crew_done());
    CHECK_FALSE(pupil.exercise.over());
    const Debrief debrief = pupil.finish();
    INFO(in_words(debrief));
    CHECK(debrief.remarks == 0);
    CHECK(debrief.result.verdict == "valid");
    CHECK(debrief.result.measured.get("meter_y") == Approx(0.974).margin(0.005));  // the scenario's true_meter_y
}
