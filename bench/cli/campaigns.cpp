// The commands `sweep`, `hunt` and `merge`.
#include <fmt/core.h>
#include <unistd.h>

#include <cmath>

#include "bench/campaign/reports.hpp"
#include "bench/cli/run_flags.hpp"
#include "bench/cli/status_line.hpp"
#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::cli {
namespace {

namespace campaign = bench::campaign;
using campaign::Status;

/// Progress and time left: a bar on a terminal, and elsewhere a line every half minute.
class CampaignProgress {
public:
    void show(const std::string& task, std::uint64_t done, std::uint64_t total, std::uint64_t failed) {
        const double now_s = bench::wall_s();
        if (task != task_ || done < done_) {
            task_ = task;
            first_ = done;
            started_s_ = now_s;
        }
        done_ = done;
        std::string text = fmt::format("{} of {} {}", done, total, task);
        if (failed > 0) text += fmt::format(", {} failed", failed);
        if (done > first_ && now_s - started_s_ > 1) {
            const double each_s = (now_s - started_s_) / static_cast<double>(done - first_);
            text += ", " + bench::clock_text(std::ceil(each_s * static_cast<double>(total - done))) + " left";
        }
        line_.show(static_cast<double>(done) / static_cast<double>(total), text);
        if (isatty(STDERR_FILENO) != 0 || now_s - logged_s_ < 30) return;
        logged_s_ = now_s;
        complain(text);
    }

    void clear() { line_.clear(); }

private:
    StatusLine line_;
    std::string task_;
    std::uint64_t first_ = 0, done_ = 0;
    double started_s_ = 0, logged_s_ = bench::wall_s();
};

/// Says why, if no result could be had or some are missing. `worst` is the exit for expectations alone.
int campaign_exit(const campaign::Groups& groups, const std::string& error, Exit worst) {
    if (!error.empty()) {
        complain("the controller does not start: " + error);
        return kControllerError;
    }
    if (const std::uint64_t rejected = groups.count(Status::rejected)) {
        const campaign::Attempt first = groups.sorted().back().first;
        complain(fmt::format("{} of {} had values that make no scenario, as run {}: {}", rejected,
                             bench::counted(groups.total(), "run"), first.run, first.message));
        if (rejected == groups.total()) return kBadInput;
    }
    if (groups.count(Status::bench_error) > 0) return kBenchError;
    return groups.count(Status::controller_error) > 0 ? kControllerError : worst;
}

int present_sweep(const campaign::SweepReport& report, bool json, const std::string& junit) {
    print(json ? campaign::sweep_json(report) : campaign::sweep_text(report, wants_colour()));
    if (!junit.empty()) bench::write_file(junit, campaign::sweep_junit(report));
    const campaign::Groups& groups = report.tally.groups;
    return campaign_exit(groups, report.error, groups.failed() > 0 || !report.complete() ? kFailed : kPassed);
}

/// What `sweep` and `hunt` have in common.
class CampaignCommand : public Command {
protected:
    void declare_scenario(Options& options) {
        options.text("SCENARIO", "", path_, "A scenario, whose 'vary' section says what differs from run to run");
        options.require("SCENARIO");
    }

    campaign::Workshop open_workshop() {
        if (flags_.out.empty()) throw bench::InputError("--out is required: the folder to keep the results in");
        options_ = flags_.run_options();
        if (!flags_.junit.empty()) bench::prepare_file(flags_.junit);
        std::string repeat;
        if (flags_.controller != "reference") repeat += " --controller " + bench::shell_word(flags_.controller);
        if (!flags_.speed.empty()) repeat += " --speed " + bench::shell_word(flags_.speed);
        if (!flags_.timeout.empty()) repeat += " --timeout " + bench::shell_word(flags_.timeout);
        bench::catch_interruptions();
        return {options_,
                flags_.width(),
                flags_.out,
                repeat,
                [this](auto... state) { progress_.show(state...); },
                [](const std::string& remark) { complain(remark); }};
    }

    std::string path_;
    RunFlags flags_;
    bench::RunOptions options_;
    CampaignProgress progress_;
};

class SweepCommand : public CampaignCommand {
public:
    About about() const override {
        return {
            "sweep", 52, "Run a scenario many times, with values drawn from its 'vary' section",
            "  stackbench sweep envelope.yaml --runs 1000 --out sweep\n"
            "  stackbench sweep envelope.yaml --runs 100000 --shard 3/20 --out shards/3 --controller lib:./mine.so\n"
            "  stackbench sweep envelope.yaml --show 417 > run-417.yaml"};
    }

    void declare(Options& options) override {
        declare_scenario(options);
        options.text("--runs", "N", runs_, "How many runs, in all shards together. Those that --out has are kept");
        options.text("--shard", "I/N", shard_, "Make only every Nth run, from the Ith on; see 'merge'");
        options.flag("--fresh", fresh_, "Discard the runs that --out has");
        options.text("--show", "RUN", show_, "Print the scenario of that run, and run nothing");
        flags_.declare(options);
    }

    int run() override {
        const campaign::Space space(flags_.scenario.load(path_));
        if (!show_.empty()) {
            const std::uint64_t number = whole_option("--show", show_, 1, campaign::kMostRuns);
            print(bench::to_yaml(space.document(space.draw(number), number)));
            return kPassed;
        }
        const campaign::Share share = read_share();
        const campaign::SweepReport report = campaign::sweep(space, share, open_workshop(), fresh_);
        progress_.clear();
        return present_sweep(report, flags_.json, flags_.junit);
    }

private:
    campaign::Share read_share() const {
        if (runs_.empty()) throw bench::InputError("--runs is required; see `stackbench sweep --help`");
        campaign::Share share{whole_option("--runs", runs_, 1, campaign::kMostRuns)};
        if (shard_.empty()) return share;
        const std::vector<std::string> parts = bench::split(shard_, '/');
        if (parts.size() != 2) throw bench::InputError("--shard takes I/N, as 1/4, not " + bench::quote(shard_));
        share.shards = whole_option("the N of --shard I/N", parts[1], 1, campaign::kMostRuns);
        share.shard = whole_option("the I of --shard I/N", parts[0], 1, share.shards);
        return share;
    }

    std::string runs_, shard_, show_;
    bool fresh_ = false;
};

class HuntCommand : public CampaignCommand {
public:
    About about() const override {
        return {"hunt", 62, "Steer runs toward a failure, and shrink it to a regression test",
                "  stackbench hunt envelope.yaml --budget 500 --out hunt --controller lib:./mine.so\n"
                "  stackbench hunt envelope.yaml --budget 10000 --keep-going --out hunt"};
    }

    void declare(Options& options) override {
        declare_scenario(options);
        options.text("--budget", "N", budget_, "The most runs to search with");
        options.require("--budget");
        options.text("--shrink-budget", "N", shrink_budget_, "The most runs to shrink a failure with (default: 200)");
        options.flag("--random", orders_.random, "Do not steer: make the runs that a sweep would");
        options.flag("--keep-going", orders_.keep_going, "Spend the whole budget, and shrink a failure of each kind");
        flags_.declare(options);
    }

    int run() override {
        orders_.budget = whole_option("--budget", budget_, 1, campaign::kMostRuns);
        if (!shrink_budget_.empty()) orders_.shrink_budget = whole_option("--shrink-budget", shrink_budget_, 0, 100000);
        const campaign::Space space(flags_.scenario.load(path_));
        const campaign::HuntReport report = campaign::hunt(space, orders_, open_workshop());
        progress_.clear();
        print(flags_.json ? campaign::hunt_json(report) : campaign::hunt_text(report, wants_colour()));
        if (!flags_.junit.empty()) bench::write_file(flags_.junit, campaign::hunt_junit(report));
        return campaign_exit(report.groups, report.error, report.findings.empty() ? kPassed : kFailed);
    }

private:
    std::string budget_, shrink_budget_;
    campaign::HuntOrders orders_;
};

class MergeCommand : public Command {
public:
    About about() const override {
        return {"merge", 64, "Put the shards of a sweep together",
                "  stackbench merge shards/1 shards/2 shards/3 --json\n"
                "  stackbench merge shards --out sweep"};
    }

    void declare(Options& options) override {
        options.texts("DIR", "", paths_, "The shards' folders, or folders that hold those");
        options.require("DIR");
        options.text("--out", "DIR", out_, "Write the table and the summary of the whole sweep in this folder");
        options.flag("--json", json_, "Print JSON, and nothing else, on standard output");
        options.text("--junit", "FILE", junit_, "Write JUnit XML, for CI");
    }

    int run() override {
        if (!junit_.empty()) bench::prepare_file(junit_);
        return present_sweep(campaign::merge(paths_, out_), json_, junit_);
    }

private:
    std::vector<std::string> paths_;
    std::string out_, junit_;
    bool json_ = false;
};

const Enrolment kSweepCommand{std::make_unique<SweepCommand>()};
const Enrolment kHuntCommand{std::make_unique<HuntCommand>()};
const Enrolment kMergeCommand{std::make_unique<MergeCommand>()};

}  // namespace
}  // namespace stackbench::cli
