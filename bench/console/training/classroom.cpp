#include "bench/console/training/classroom.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "bench/input/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::console::training {
namespace {

constexpr double kLongestFrame_s = 0.5;  // after a longer gap, as when the machine slept, the clock does not catch up
constexpr double kNeedleLag_s = 0.15;
constexpr double kSkipStride_s = 60;

}  // namespace

Classroom& classroom() {
    static Classroom room;
    return room;
}

void Classroom::begin(App& app, const bench::Scenario& scenario) {
    namespace logic = bench::training;
    const std::uint64_t seed = app.unattended ? scenario.seed : std::random_device()() % 1'000'000;
    logic::Attempt fresh = logic::begin_attempt(scenario, seed);
    fresh.trainee = exercise ? exercise->attempt().trainee : trainee_;
    seat(app, std::move(fresh), logic::new_exercise_path(logic::exercise_folder(), scenario));
    playing = app.defaults.playing && exercise->station().alone;  // a crew would not wait while the brief is read
}

void Classroom::resume(App& app, const std::string& path) {
    if (exercise && exercise->path() == path) exercise->save();
    seat(app, bench::training::read_attempt(path), path);
}

void Classroom::seat(App& app, bench::training::Attempt attempt, const std::string& path) {
    auto next = std::make_unique<Exercise>(std::move(attempt), app.unattended ? "" : path);
    leave();
    exercise = std::move(next);
    app.message = {};
    app.show("trainee");
}

void Classroom::leave() {
    commit_draft();
    if (exercise) trainee_ = exercise->attempt().trainee;
    exercise.reset();
    debrief_.reset();
    props = {};
    notice.clear();
    playing = leaving = told_of_saving_ = was_settled_ = false;
    speed = 1;
    skip_to_s = kNone;
}

bool Classroom::update(App& app) {
    const double now_s = bench::wall_s(), elapsed_s = std::min(now_s - updated_s_, kLongestFrame_s);
    updated_s_ = now_s;
    if (leaving) {
        leave();
        return true;
    }
    if (!exercise || exercise->over()) return false;
    if (!bench::among(app.shown().name, "trainee instructor")) playing = false;
    if (!std::isnan(skip_to_s) && exercise->settled()) {
        const double left_s = skip_to_s - exercise->time_s();
        if (left_s < bench::training::kTick_s) skip_to_s = kNone;
        exercise->advance(std::clamp(left_s, 0.0, kSkipStride_s));
    } else if (playing && exercise->advance(elapsed_s * speed, stop_when_due)) {
        playing = false;
        notice = exercise->station().alone ? "The time at this point is up, so the clock has stopped."
                                           : "Readings are due, so the clock has stopped.";
    }
    exercise->poll();
    move_needles(elapsed_s);
    if (!exercise->save_trouble().empty() && !told_of_saving_) {
        app.say(bench::Tone::caution, "The exercise is not being saved", exercise->save_trouble());
    }
    told_of_saving_ = !exercise->save_trouble().empty();
    if (exercise->over()) {
        playing = false;
        skip_to_s = kNone;
        if (bench::among(app.shown().name, "trainee instructor")) app.show("debrief");
    }
    const bool was_settled = std::exchange(was_settled_, exercise->settled() && !playing);
    return !was_settled || !was_settled_ || exercise->over();
}

void Classroom::move_needles(double elapsed_s) {
    const double share = playing ? std::min(elapsed_s * speed / kNeedleLag_s, 1.0) : 1;
    for (const Instrument& instrument : exercise->station().instruments) {
        const double reading = exercise->reading(instrument);
        double& shown = props.needles.try_emplace(instrument.name, reading).first->second;
        shown = std::isnan(shown) ? reading : shown + share * (reading - shown);
    }
}

double Classroom::needle(const std::string& instrument) const {
    const auto found = props.needles.find(instrument);
    return found == props.needles.end() ? kNone : found->second;
}

bool Classroom::attempt(const std::function<void()>& action) {
    notice.clear();
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        notice = error.what();
        notice = notice.substr(0, notice.find('\n'));
        if (notice[0] >= 'a' && notice[0] <= 'z') notice[0] = static_cast<char>(notice[0] - 'a' + 'A');
        return false;
    }
}

void Classroom::set(const std::string& control, double value) {
    attempt([&] { exercise->set(control, value); });
}

void Classroom::commit_draft() {
    const std::string key = std::exchange(props.editing, "");
    if (key.empty()) return;
    props.refused.erase(key);
    if (!attempt([&] { exercise->write(key, props.draft, props.draft_units); })) props.refused[key] = props.draft;
}

const bench::training::Debrief& Classroom::debrief(UnitSystem units) {
    const std::string& name = exercise->attempt().trainee;
    if (!debrief_ || debrief_->units != units || trainee_ != name) debrief_ = make_debrief(*exercise, units);
    trainee_ = name;
    return *debrief_;
}

}  // namespace stackbench::console::training
