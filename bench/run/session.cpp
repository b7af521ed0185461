#include "bench/run/session.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "bench/input/text.hpp"
#include "bench/judge/judge.hpp"
#include "bench/run/assess.hpp"
#include "bench/run/child.hpp"

namespace stackbench::bench {
namespace {

using Slot = sim::Record::Slot;

constexpr int kLinkFailed = 3;  // exit codes of the worker, with the cause in Slot::failure
constexpr int kBenchFailed = 4;
constexpr std::size_t kKeptBytes = 64 * 1024;  // at each end of the output
constexpr double kTickS = 0.1;

int work(Trial& trial, const RunOptions& options, sim::Record& record, int pipe) {
    for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_DFL);
    if (options.rig.timeout_s > 0) {
        dup2(pipe, STDERR_FILENO);
        const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
        if (nothing >= 0) dup2(nothing, STDIN_FILENO);
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);
    std::setvbuf(stdout, nullptr, _IONBF, 0);  // so that a controller's last words survive its crash
    try {
        if (options.in_worker) options.in_worker(trial, record);
        sim::run_rig(trial.plant(), trial.crew(), options.rig, record);
        return 0;
    } catch (const bridge::LinkError& error) {
        record.put(Slot::failure, std::string(error.what()));
        return kLinkFailed;
    } catch (const std::exception& error) {
        record.put(Slot::failure, std::string(error.what()));
        return kBenchFailed;
    }
}

/// Any other controller is outside the worker, and its link reports on it.
bool is_in_controller(std::uint64_t calls, const sim::RigOptions& rig) {
    return calls % 2 == 1 && (rig.controller == "reference" || starts_with(rig.controller, "lib:"));
}

/// The last few lines, each cut to a length that can be read.
std::string last_lines(const std::string& text) {
    constexpr std::size_t kLongest = 300;
    std::string lines;
    std::size_t end = text.find_last_not_of("\r\n");
    for (int count = 0; count < 8 && end != std::string::npos; ++count) {
        const std::size_t before = text.rfind('\n', end);
        const std::size_t length = end - before;  // npos is one before 0
        lines.insert(0, text.substr(before + 1, std::min(length, kLongest)) + (length > kLongest ? "...\n" : "\n"));
        end = before == std::string::npos ? before : text.find_last_not_of("\r\n", before);
    }
    return lines;
}

}  // namespace

Session::Session(Scenario scenario, RunOptions options)
    : scenario_(std::move(scenario)), options_(std::move(options)), started_s_(wall_s()), polled_s_(started_s_) {
    const Method& method = *scenario_.method;
    const Settings& settings = scenario_.settings;
    trial_ = method.prepare(settings, scenario_.plan, scenario_.seed);
    if (options_.refit) options_.refit(trial_);
    sim::RigOptions& rig = options_.rig;
    rig.step_s = settings.number("run.step");
    rig.longest_s = trial_->longest_s();
    rig.events = scenario_.events;
    record_ = std::make_shared<sim::Record>(trial_->board(),
                                            watched_signals(scenario_.expectations, method.standing_limits(settings)),
                                            settings.number("run.record_interval"), rig.longest_s);
    // Under a debugger the worker stays in the terminal's process group, so that Ctrl-C reaches it.
    worker_ =
        std::make_unique<Child>([&](int pipe) { return work(*trial_, options_, *record_, pipe); }, rig.timeout_s > 0);
}

Session::~Session() = default;

bool Session::poll(double wait_s) {
    const double until_s = wall_s() + wait_s;
    while (worker_) {
        if (take_output()) {
            diagnose();
            break;
        }
        watch_for_hang();
        const double left_s = until_s - wall_s();
        if (!worker_ || left_s < 0.001) break;
        Child::await({worker_.get()}, std::min(left_s, kTickS));
    }
    return !worker_;
}

void Session::stop() {
    if (!poll()) end(Outcome::interrupted, "the run was interrupted");
}

bool Session::take_output() {
    const bool ended = worker_->collect(tail_);
    if (tail_.size() > 3 * kKeptBytes) {
        const std::size_t cut = tail_.size() - kKeptBytes;
        dropped_bytes_ += cut - (kKeptBytes - head_.size());
        if (head_.empty()) head_ = tail_.substr(0, kKeptBytes);
        tail_.erase(0, cut);
    }
    return ended;
}

std::string Session::output() const {
    return head_.empty() ? tail_ : fmt::format("{}\n[{} bytes left out]\n{}", head_, dropped_bytes_, tail_);
}

void Session::watch_for_hang() {
    const sim::RigOptions& rig = options_.rig;
    const std::uint64_t calls = record_->progress().calls;
    const double time_s = record_->progress().time_s;
    const double now_s = wall_s();
    // A long gap between polls may mean that the worker was suspended along with this process, so it counts as short.
    const bool moved = calls != seen_calls_ || time_s != seen_time_s_;
    stalled_s_ = moved ? 0 : stalled_s_ + std::min(now_s - polled_s_, 5 * kTickS);
    polled_s_ = now_s;
    seen_calls_ = calls;
    seen_time_s_ = time_s;
    if (rig.timeout_s <= 0) return;

    // Links to other processes keep their own time, and must be given long enough to say what went wrong.
    const double patience_s = 60 + 10 * rig.timeout_s + (rig.speed > 0 ? 60 / rig.speed : 0);
    if (is_in_controller(calls, rig) && stalled_s_ >= rig.timeout_s) {
        end(Outcome::controller_error, fmt::format("the controller hung: no return from it in {:g} s", rig.timeout_s));
    } else if (stalled_s_ >= patience_s && !rig.director) {
        end(Outcome::bench_error, fmt::format("the bench made no progress for {:.0f} s", patience_s));
    }
}

void Session::diagnose() {
    const int code = worker_->exit_code();
    const std::string failure = record_->text(Slot::failure);
    const bool in_controller = is_in_controller(record_->progress().calls, options_.rig);
    if (code == 0 && !in_controller) {
        end(Outcome::pass, "");
    } else if (interruption() != 0) {
        end(Outcome::interrupted, "the run was interrupted");
    } else if (code == kLinkFailed && !failure.empty()) {
        end(Outcome::controller_error, failure);
    } else if (code == kBenchFailed && !failure.empty()) {
        end(Outcome::bench_error, "the bench failed: " + failure);
    } else if (in_controller) {
        end(Outcome::controller_error, "the controller " + worker_->fate());
    } else {
        const bool shared = starts_with(options_.rig.controller, "lib:");
        end(Outcome::bench_error,
            "the bench " + worker_->fate() +
                (shared ? "; a library shares its memory, so a stray write may be the cause" : ""));
    }
}

void Session::end(Outcome outcome, const std::string& cause) {
    worker_->kill();
    take_output();
    worker_.reset();
    outcome_ = outcome;
    cause_ = cause;
    polled_s_ = wall_s();
}

std::vector<Judgement> Session::judge_so_far() const {
    const Timeline timeline = read_timeline(*record_);
    return judge(scenario_.expectations, scenario_.method->standing_limits(scenario_.settings),
                 {*record_, timeline, nullptr, options_.units});
}

RunResult Session::result() {
    stop();
    RunResult result;
    result.outcome = outcome_;
    result.controller = options_.rig.controller;
    result.record = record_;
    result.output = output();
    result.wall_s = polled_s_ - started_s_;
    assess(scenario_, options_.units, result);
    if (result.completed()) return result;

    // A link to another process ends its error with that process's last lines.
    constexpr std::string_view kHeading = "\nIts last output:";
    const std::size_t heading = cause_.find(kHeading);
    result.error = fmt::format("at {:g} s, {}: {}", result.simulated_s, result.timeline.when(result.simulated_s),
                               cause_.substr(0, heading));
    if (heading != std::string::npos) {
        for (const std::string& line : split(cause_.substr(heading + kHeading.size()), '\n')) {
            if (!line.empty()) result.last_output += line + "\n";
        }
    } else if (outcome_ != Outcome::interrupted) {
        std::string logged;
        for (const sim::Entry& entry : record_->entries()) {
            if (entry.kind == sim::Entry::Kind::log) logged += entry.text + "\n";
        }
        result.last_output = last_lines(logged) + last_lines(tail_);
    }
    return result;
}

RunResult run_scenario(const Scenario& scenario, const RunOptions& options,
                       const std::function<void(const Session&)>& watch) {
    Session session(scenario, options);
    while (!session.poll(kTickS) && interruption() == 0) {
        if (watch) watch(session);
    }
    return session.result();
}

}  // namespace stackbench::bench
