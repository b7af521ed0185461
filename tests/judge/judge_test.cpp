// The judge, on records made by hand: every expected margin and time can be read off the function that drew the signal.
#include "bench/judge/judge.hpp"

#include <cmath>
#include <functional>

#include "tests/support/catch.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using Form = Expectation::Form;
using Kind = sim::Entry::Kind;
using State = Judgement::State;

namespace {

/// One watched signal, stepped at 0.1 s and recorded at 1 s.
class Run {
public:
    explicit Run(const std::function<double(double)>& signal, int seconds = 100,
                 models::Role role = models::Role::sensor)
        : board_(board_of(role)), record_(board_, {"x", "reported.total"}, 1, seconds) {
        const int column = record_.column("x");
        const sim::Channel& channel = record_.channels()[static_cast<std::size_t>(column)];
        for (int second = 0; second <= seconds; ++second) {
            std::vector<double> row(record_.columns(), kNone);
            row[column] = signal(second);
            for (int tenth = std::max(0, 10 * second - 9); tenth <= 10 * second; ++tenth) {
                row[channel.low] = std::fmin(row[channel.low], signal(tenth / 10.0));
                row[channel.high] = std::fmax(row[channel.high], signal(tenth / 10.0));
            }
            record_.append_row(row.data());
        }
    }

    Run& note(Kind kind, double time_s, const std::string& name, double value = 0) {
        record_.note({kind, time_s, name, "", value});
        return *this;
    }

    std::vector<Judgement> all(const std::vector<Expectation>& expectations,
                               const std::vector<StandingLimit>& limits = {}) {
        return judge(expectations, limits, {record_, read_timeline(record_), finished ? &findings : nullptr});
    }
    Judgement one(const Expectation& expectation) { return all({expectation}).front(); }

    Findings findings;
    bool finished = true;

private:
    models::Board board_of(models::Role role) {
        models::Board board;
        board.add(models::Signal{"x", role, Quantity::number, "", &value_});
        return board;
    }

    double value_ = 0;
    models::Board board_;
    sim::Record record_;
};

Expectation expect(Form form, const std::string& subject, double low = -kForever, double high = kForever) {
    Expectation expectation;
    expectation.form = form;
    expectation.subject = subject;
    expectation.low = low;
    expectation.high = high;
    return expectation;
}

Expectation after(Expectation expectation, const std::string& event, double within_s, double hold_s = 0) {
    expectation.after = event;
    expectation.within_s = within_s;
    expectation.hold_s = hold_s;
    return expectation;
}

double steady(double) {
    return 5;
}

}  // namespace

TEST_CASE("always gives the distance to the nearer limit") {
    const Judgement held = Run([](double t) { return 4 + t / 50; }).one(expect(Form::always, "x", 0, 8));
    CHECK(held.state == State::held);
    CHECK(held.margin == Approx(2));
    CHECK(held.margin_ratio == Approx(0.5));

    const Judgement failed = Run([](double t) { return t / 10; }).one(expect(Form::always, "x", 0, 8));
    CHECK(failed.state == State::violated);
    CHECK(failed.margin == Approx(-2));
    CHECK(failed.time_s == 81);
    CHECK_THAT(failed.message, Has("0:01:21") && Has("20 s") && Has("the worst was 10"));
}

TEST_CASE("a spike between two rows is seen") {
    Run run([](double t) { return std::abs(t - 40.3) < 0.01 ? 9 : 5; });
    const Judgement judgement = run.one(expect(Form::always, "x", 0, 8));
    CHECK(judgement.margin == Approx(-1));
    CHECK(judgement.time_s == 41);
    CHECK(run.one(expect(Form::never, "x", 8.5, 10)).failed());
}

TEST_CASE("a value on the limit holds, and one that is not a number does not") {
    CHECK(Run([](double) { return 0.3; }).one(expect(Form::always, "x", 0, 0.3)).state == State::held);
    CHECK(Run([](double t) { return t < 50 ? 5 : kNone; }).one(expect(Form::always, "x", 0, 8)).time_s == 50);
}

TEST_CASE("during leaves out the other phases, and within gives each stretch its grace") {
    Run run([](double t) { return (t >= 22 && t <= 50) || t >= 62 ? 5 : 0; });
    run.note(Kind::phase, 0, "preheat").note(Kind::phase, 20, "sampling");
    run.note(Kind::phase, 50, "port_change").note(Kind::phase, 60, "sampling");
    Expectation expectation = expect(Form::always, "x", 4, 6);
    expectation.during = "sampling";
    CHECK(run.one(expectation).time_s == 21);
    CHECK_THAT(run.one(expectation).message, Has("sampling 0:01"));
    expectation.within_s = 2;
    CHECK(run.one(expectation).state == State::held);
}

TEST_CASE("a phase's last second is judged, but not the command that ends the phase") {
    Expectation expectation = expect(Form::always, "x", 4, 6);
    expectation.during = "sampling";
    const auto judged = [&](const std::function<double(double)>& signal, models::Role role) {
        return Run(signal, 100, role).note(Kind::phase, 0, "sampling").note(Kind::phase, 50, "done").one(expectation);
    };
    const auto spike = [](double t) { return t >= 50 ? 0 : t > 49.45 && t < 49.55 ? 9 : 5; };
    CHECK(judged([](double t) { return t < 50 ? 5 : 0; }, models::Role::output).state == State::held);
    CHECK(judged(spike, models::Role::output).margin == Approx(-3));
    CHECK(judged([](double t) { return t < 49.5 ? 5 : 0; }, models::Role::sensor).time_s == 50);
}

TEST_CASE("after, within and hold bound the check") {
    Run run([](double t) { return t >= 35 && t < 60 ? 5 : 0; });
    run.note(Kind::event_start, 30, "surge");
    CHECK(run.one(after(expect(Form::always, "x", 4, 6), "surge", 5, 20)).state == State::held);
    CHECK(run.one(after(expect(Form::always, "x", 4, 6), "surge", 3, 20)).time_s == 34);
    CHECK(run.one(after(expect(Form::always, "x", 4, 6), "surge", 5)).time_s == 60);
}

TEST_CASE("never counts a crossing, unless the signal can jump") {
    const auto step = [](double t) { return t < 40.5 ? 0 : 1; };
    CHECK(Run(step).one(expect(Form::never, "x", 0.25, 0.75)).failed());
    const Judgement jumped = Run(step, 100, models::Role::output).one(expect(Form::never, "x", 0.25, 0.75));
    CHECK(jumped.state == State::held);
    CHECK(jumped.margin == Approx(0.25));
    CHECK(Run(step).one(expect(Form::never, "x", 1, 1)).margin < 0);
}

TEST_CASE("settles is met by a decay, at the time theory gives") {
    // 5 + 10 exp(-t / 10 s) comes within 1 of 5 after 10 ln 10 = 23.03 s.
    Run run([](double t) { return t < 10 ? 5 : 5 + 10 * std::exp(-(t - 10) / 10); });
    run.note(Kind::event_start, 10, "surge");
    const Judgement met = run.one(after(expect(Form::settles, "x", 4, 6), "surge", 30, 20));
    CHECK(met.state == State::held);
    CHECK_THAT(met.message, Has("after 23 s"));
    CHECK(met.margin == Approx(1 - 10 * std::exp(-3.01)));
    const Judgement late = run.one(after(expect(Form::settles, "x", 4, 6), "surge", 20, 20));
    CHECK(late.failed());
    CHECK(late.margin == Approx(1 - 10 * std::exp(-2.01)));
    CHECK(late.time_s == 31);
}

TEST_CASE("settles is not met by a signal that sweeps or swings through the band") {
    const Expectation expectation = expect(Form::settles, "x", 4, 6);
    CHECK(Run([](double t) { return t / 2; }).one(expectation).failed());
    CHECK(Run([](double t) { return 5 + 3 * std::sin(t / 3); }).one(after(expectation, "", 60, 5)).failed());
    const Judgement cut_short = Run([](double t) { return t < 95 ? 0 : 5; }).one(after(expectation, "", 99, 30));
    CHECK(cut_short.margin < 0);
    CHECK_THAT(cut_short.message, Has("before the end of the run"));
}

TEST_CASE("an expectation whose trigger never came fails and says so") {
    Run run(steady);
    for (const Form form : {Form::always, Form::never, Form::settles, Form::alarm}) {
        Expectation expectation = after(expect(form, "x", 0, 8), "surge", 10);
        expectation.wanted = false;
        CHECK(run.one(expectation).margin < 0);
        CHECK_THAT(run.one(expectation).message, Has("never triggered: the event surge never fired"));
        expectation.after.clear();
        expectation.during = "purge";
        CHECK_THAT(run.one(expectation).message, Has("the phase purge never came"));
    }
    CHECK_THAT(run.one(expect(Form::always, "reported.total", 0, 1)).message, Has("never reported"));
    CHECK(run.one(expect(Form::settles, "reported.total", 0, 1)).failed());
}

TEST_CASE("an alarm's margin is the time that was left") {
    Run run(steady);
    run.note(Kind::alarm, 5, "stuck", 1).note(Kind::event_start, 10, "kink").note(Kind::alarm, 22, "vacuum", 1);
    CHECK(run.one(after(expect(Form::alarm, "vacuum"), "kink", 30)).margin == Approx(18));
    const Judgement late = run.one(after(expect(Form::alarm, "vacuum"), "kink", 10));
    CHECK(late.margin == Approx(-2));
    CHECK(late.time_s == 20);
    CHECK_THAT(run.one(after(expect(Form::alarm, "stuck"), "kink", 30)).message, Has("had been up since"));
    CHECK(run.one(after(expect(Form::alarm, "stuck"), "kink", 30)).failed());

    Expectation quiet = expect(Form::alarm, "vacuum");
    quiet.wanted = false;
    CHECK(run.one(quiet).failed());
    CHECK(run.one(quiet).time_s == 22);
    quiet.subject = "other";
    CHECK(run.one(quiet).state == State::held);
}

TEST_CASE("verdicts, criteria and results are judged from the findings") {
    Run run(steady);
    run.findings.verdict = "invalid";
    run.findings.criteria = {criterion("isokinetic", "", "", Quantity::fraction, 1.15, 0.9, 1.1),
                             criterion("leak_rate", "", "", Quantity::flow, kNone, kNone, 1e-5)};
    run.findings.truth.set("catch_mg", 12);

    Expectation verdict = expect(Form::verdict, "");
    verdict.verdicts = {"valid"};
    CHECK(run.one(verdict).margin_ratio == Approx(-0.5));
    CHECK_THAT(run.one(verdict).message, Has("isokinetic was 115.0 %") && Has("leak_rate was not recorded"));
    verdict.verdicts = {"corrected", "invalid"};
    CHECK(run.one(verdict).state == State::held);

    Expectation rate = expect(Form::criterion, "isokinetic");
    CHECK(run.one(rate).margin == Approx(-0.05));
    rate.wanted = false;
    CHECK(run.one(rate).margin == Approx(0.05));
    rate.subject = "leak_rate";
    CHECK(run.one(rate).failed());

    CHECK(run.one(expect(Form::result, "truth.catch_mg", 10, 20)).margin_ratio == Approx(0.4));
    CHECK(run.one(expect(Form::result, "truth.catch_mg", -kForever, 10)).margin_ratio == Approx(-0.2));
    CHECK(run.one(expect(Form::result, "measured.catch_mg", 10, 20)).failed());
}

TEST_CASE("standing checks apply unasked, and a waiver lifts only its own") {
    Run run(steady);
    run.note(Kind::out_of_range, 12, "valve", 1.5);
    const std::vector<StandingLimit> limits{{"oven_temperature", "The oven", "x", kNone, 4}};
    const std::vector<Judgement> judgements = run.all({expect(Form::waive, "oven_temperature")}, limits);
    REQUIRE(judgements.size() == 3);
    CHECK(judgements[0].state == State::waived);
    CHECK(judgements[0].margin == Approx(-1));
    CHECK(judgements[1].id == "output_range");
    CHECK(judgements[1].failed());
    CHECK(judgements[1].time_s == 12);
    CHECK(smallest_margin(judgements) == -1);
    CHECK(smallest_margin(run.all({expect(Form::waive, "output_range")}, limits)) == Approx(-0.25));
}

TEST_CASE("reported totals are held to what the controller could know") {
    Run run(steady);
    run.findings.measured.set("volume_std_m3", 0.9);
    run.findings.measured.set("isokinetic_pct", 100);
    CHECK(run.all({}).back().state == State::held);
    run.findings.reported.set("volume_std_m3", 1.01);
    CHECK(run.all({}).back().failed());
    run.findings.measured.set("volume_std_uncorrected_m3", 1);
    CHECK(run.all({}).back().margin == Approx(0.01));
    run.findings.reported.set("isokinetic_pct", 105);
    CHECK(run.all({}).back().margin == Approx(-0.03));
    run.findings.measured.set("isokinetic_typed_pct", 105);
    CHECK(run.all({}).back().state == State::held);
    run.findings.reported.set("volume_std_m3", kNone);
    CHECK(run.all({}).back().failed());
}

TEST_CASE("a run in progress is pending, holding or violated") {
    Run run([](double t) { return t / 10; }, 50);
    run.finished = false;
    run.note(Kind::event_start, 30, "surge");
    CHECK(run.one(expect(Form::verdict, "")).state == State::pending);
    CHECK(run.one(expect(Form::always, "x", 0, 8)).state == State::holding);
    CHECK(run.one(expect(Form::always, "x", 0, 3)).state == State::violated);
    CHECK(run.one(after(expect(Form::always, "x", 0, 8), "later", 0)).state == State::pending);
    CHECK(run.one(after(expect(Form::settles, "x", 7, 8), "surge", 60)).state == State::pending);
    CHECK(run.one(after(expect(Form::settles, "x", 7, 8), "surge", 10)).state == State::violated);
    CHECK(run.one(after(expect(Form::alarm, "vacuum"), "surge", 60)).state == State::pending);
    CHECK(run.one(after(expect(Form::alarm, "vacuum"), "surge", 10)).state == State::violated);
}
