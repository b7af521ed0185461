#include "bench/campaign/attempt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/campaign/blame.hpp"
#include "bench/input/text.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"
#include "bench/run/pool.hpp"

namespace stackbench::bench::campaign {
namespace {

constexpr const char* kStatusNames[] = {"pass",        "rejected",    "impossible",
                                        "shared",      "fail",        "controller_error",
                                        "bench_error", "interrupted", "unreachable"};
constexpr std::size_t kGaugeFields = 11;
constexpr std::size_t kLongestField = 1000;

Status status_named(const std::string& name) {
    const auto found = std::find(std::begin(kStatusNames), std::end(kStatusNames), name);
    if (found == std::end(kStatusNames)) throw std::invalid_argument("unknown status " + quote(name));
    return static_cast<Status>(found - std::begin(kStatusNames));
}

std::string field_of(double value) {
    return std::isfinite(value) ? fmt::format("{:.6g}", value) : "";
}

double number_in(const std::string& field) {
    return field.empty() ? kNone : std::strtod(field.c_str(), nullptr);
}

/// The first line, without the place or the time that leads it.
std::string bare_cause(const std::string& error) {
    const std::string line = error.substr(0, error.find('\n'));
    const bool led = starts_with(line, "at ") || starts_with(line, "scenario.yaml:");
    return led && line.find(": ") != std::string::npos ? line.substr(line.find(": ") + 2) : line;
}

/// Errors are alike if they differ only in their numbers.
void add_error(Attempt& attempt, Status status, const std::string& message) {
    Gauge& gauge = attempt.gauges.emplace_back();
    gauge.status = status;
    gauge.message = status == Status::rejected ? bare_cause(message) : message;
    for (const char c : bare_cause(message)) {
        const bool in_number = !gauge.check.empty() && gauge.check.back() == '#';
        if (!in_number || !(is_digit(c) || c == '.')) gauge.check += is_digit(c) ? '#' : c;
    }
}

void sum_up(Attempt& attempt) {
    const Gauge* worst = nullptr;
    for (const Gauge& gauge : attempt.gauges) {
        // A standing check has much the same room in every run, and what is exactly on its limit was planned so, like a
        // dwell of 2 min. Either would hide every margin that matters.
        if (gauge.status == Status::pass && (gauge.expectation.empty() || !(gauge.margin > 1e-6))) continue;
        attempt.margin = std::fmin(attempt.margin, gauge.margin);
        const bool worse = worst == nullptr || gauge.status > worst->status ||
                           (gauge.status == worst->status && gauge.margin < worst->margin);
        if (worse) worst = &gauge;
    }
    if (worst == nullptr) return;
    attempt.status = interruption() != 0 ? Status::interrupted : worst->status;
    attempt.reason = worst->reason();
    attempt.message = worst->message;
    attempt.note = worst->note;
}

}  // namespace

const char* status_name(Status status) {
    return kStatusNames[static_cast<int>(status)];
}

const Gauge* Attempt::find(const std::string& wanted_reason) const {
    for (const Gauge& gauge : gauges) {
        if (gauge.reason() == wanted_reason) return &gauge;
    }
    return nullptr;
}

std::vector<std::string> Attempt::fields() const {
    std::vector<std::string> all{std::to_string(run), status_name(status),   verdict, trace_hash, field_of(margin),
                                 field_of(bias_pct),  field_of(simulated_s), reason,  message,    note};
    for (std::string& field : all) field = printable(field.substr(0, kLongestField));
    for (const Gauge& gauge : gauges) {
        all.insert(all.end(), {gauge.check, gauge.side, gauge.expectation, status_name(gauge.status),
                               field_of(gauge.margin), field_of(gauge.sampled_s), gauge.witnessed ? "1" : "",
                               gauge.vouched ? "1" : "", gauge.needs_cause ? "1" : "", gauge.message, gauge.note});
    }
    return all;
}

Attempt Attempt::of(const std::vector<std::string>& fields) {
    if (fields.size() < kAttemptFields) throw std::invalid_argument("too few fields");
    const std::string* f = fields.data();
    Attempt attempt{std::strtoull(f[0].c_str(), nullptr, 10),
                    status_named(f[1]),
                    f[2],
                    f[3],
                    number_in(f[4]),
                    number_in(f[5]),
                    number_in(f[6]),
                    f[7],
                    f[8],
                    f[9],
                    {}};
    for (std::size_t at = kAttemptFields; at + kGaugeFields <= fields.size(); at += kGaugeFields) {
        f = fields.data() + at;
        attempt.gauges.push_back({f[0], f[1], f[2], status_named(f[3]), number_in(f[4]), number_in(f[5]), !f[6].empty(),
                                  !f[7].empty(), !f[8].empty(), f[9], f[10]});
    }
    return attempt;
}

Attempt Attempt::of(const JobResult& job, std::uint64_t run) {
    Attempt attempt;
    if (job.failure.empty()) {
        attempt = of(job.parts);
    } else {
        add_error(attempt, Status::bench_error, "the bench failed: " + job.failure);
        sum_up(attempt);
    }
    // The signal that stops a campaign may reach a worker first, and look like a crash.
    if (interruption() != 0 && attempt.status >= Status::controller_error) attempt.status = Status::interrupted;
    attempt.run = run;
    return attempt;
}

Attempt attempt(const Node& document, const RunOptions& options, const std::string& focus) {
    Attempt made;
    try {
        const Scenario scenario = check_scenario(document);
        const RunResult result = run_scenario(scenario, options);
        made.trace_hash = result.trace_hash;
        made.simulated_s = result.simulated_s;
        if (result.completed()) {
            made.verdict = result.verdict;
            made.bias_pct = result.bias_pct;
            made.gauges = gauges_with_blame(scenario, options, result, focus);
        } else {
            const bool theirs = result.outcome == Outcome::controller_error;
            add_error(made, theirs ? Status::controller_error : Status::bench_error, result.error);
        }
    } catch (const InputError& error) {
        add_error(made, Status::rejected, error.what());
    }
    sum_up(made);
    return made;
}

Attempt attempt_run(const Node& document, std::uint64_t run, const Node& base, const RunOptions& options) {
    const auto never_began = [](const Attempt& a) {
        return a.status == Status::controller_error && a.simulated_s == 0;
    };
    Attempt made = attempt(document, options);
    if (never_began(made) && never_began(attempt(base, options, "none"))) made.status = Status::unreachable;
    made.run = run;
    return made;
}

}  // namespace stackbench::bench::campaign
