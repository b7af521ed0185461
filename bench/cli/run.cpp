#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <optional>
#include <set>

#include "bench/cli/run_flags.hpp"
#include "bench/cli/status_line.hpp"
#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/folder.hpp"
#include "bench/report/json.hpp"
#include "bench/report/junit.hpp"
#include "bench/report/series_report.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"
#include "bench/run/discover.hpp"
#include "bench/run/explain.hpp"
#include "bench/run/pool.hpp"

namespace stackbench::cli {
namespace {

using bench::Outcome;

/// What a run sends back from its process: all of it text, ready to be put together.
enum Part : std::uint8_t { kOutcome, kText, kJson, kJunit, kError, kFileError, kSheet, kTruth, kParts };
using Parts = std::vector<std::string>;

class RunCommand : public Command {
public:
    About about() const override {
        return {"run", 10, "Run scenarios with a controller in the loop, and judge them",
                "  stackbench run leak.yaml --units us\n"
                "  stackbench run leak.yaml --set 'stack.moisture=20 %' --explain --out results\n"
                "  stackbench run scenarios --controller lib:build/libmine.so --junit junit.xml --out results\n"
                "  stackbench run boiler.yaml --runs 3 --limit '50 mg/dscm'\n"
                "  stackbench run leak.yaml --controller 'exec:python3 mine.py' --json"};
    }

    void declare(Options& options) override {
        options.texts("SCENARIO", "", paths_, "Scenario files, or folders to search for them");
        options.require("SCENARIO");
        flags_.declare(options);
        options.flag("--explain", explain_, "Run again with each event left out, to share the bias among them");
        options.flag("--vcd", vcd_, "With --out, also write trace.vcd: every signal at every step");
        options.flag("--verbose", verbose_, "Give the whole summary of each of several runs");
        options.flag("--series", series_, "Average the runs as one test, leaving out those that are invalid");
        options.text("--runs", "N", repeats_, "Run each scenario N times, with one seed after another, as a series");
        options.texts("--limit", "[KEY=]VALUE", limit_texts_, bench::kLimitHelp);
    }

    int run() override {
        if (!prepare()) return kBadInput;
        bench::catch_interruptions();
        const double started_s = bench::wall_s();
        finished_.resize(scenarios_.size());
        if (scenarios_.size() == 1) {
            finish(0, perform(0, [this](const bench::Session& session) { show_progress(session); }));
        } else {
            run_batch();
        }
        status_.clear();
        return conclude(bench::wall_s() - started_s);
    }

private:
    /// Finds everything that is wrong with the input or the places for output before anything runs.
    bool prepare() {
        options_ = flags_.run_options();
        width_ = flags_.width();
        if (vcd_ && flags_.out.empty()) throw bench::InputError("--vcd needs --out, the folder to write it in");
        const std::vector<std::string> files = bench::find_scenarios(paths_);
        std::set<std::string> errors;
        for (const std::string& file : files) {
            try {
                scenarios_.push_back(flags_.scenario.load(file));
            } catch (const bench::InputError& error) {
                if (errors.insert(error.what()).second) complain(error);
            }
        }
        if (!errors.empty()) return false;
        names_ = bench::output_names(files);
        series_ = series_ || !repeats_.empty() || !limit_texts_.empty();
        if (series_) prepare_series();
        if (!flags_.out.empty()) bench::prepare_folder(flags_.out);
        for (const std::string& name : names_) {
            if (!flags_.out.empty()) bench::RunFolder::check(flags_.out + "/" + name);
        }
        if (!flags_.junit.empty()) bench::prepare_file(flags_.junit);
        style_ = {flags_.units, !flags_.json && wants_colour()};
        return true;
    }

    void prepare_series() {
        std::vector<bench::SeriesBasis> members;
        for (const bench::Scenario& scenario : scenarios_)
            members.push_back({scenario.path, scenario.method->id(), &scenario.settings});
        series_method_ = bench::check_series(members);
        limits_ = bench::read_limits(limit_texts_, series_method_);
        if (repeats_.empty()) return;
        const std::uint64_t repeats = whole_option("--runs", repeats_, 1, 1000);
        std::vector<bench::Scenario> scenarios;
        std::vector<std::string> names;
        for (std::size_t i = 0; i < scenarios_.size(); ++i) {
            const bool once = bench::is_calibration(scenarios_[i].method->id());
            for (std::uint64_t run = 0; run < (once ? 1 : repeats); ++run) {
                bench::Scenario& scenario = scenarios.emplace_back(scenarios_[i]);
                scenario.seed += run;
                scenario.document.set("seed", bench::Node::scalar(std::to_string(scenario.seed)));
                names.push_back(fmt::format("{}-{}", names_[i], run + 1));
            }
        }
        scenarios_ = std::move(scenarios);
        names_ = std::move(names);
    }

    /// From the sheets alone, as `calc` does it.
    bench::Series average() const {
        std::vector<bench::SeriesEntry> entries;
        for (std::size_t i = 0; i < finished_.size(); ++i) {
            const Parts& parts = finished_[i];
            if (parts[kSheet].empty() && bench::is_calibration(scenarios_[i].method->id())) continue;
            bench::SeriesEntry& entry = entries.emplace_back(bench::SeriesEntry{names_[i]});
            if (parts[kSheet].empty()) continue;
            entry.sheet = bench::load_sheet(bench::parse_document(parts[kSheet], names_[i] + "/sheet.yaml"));
            const std::vector<std::string> words = bench::split(parts[kTruth], ' ');
            for (std::size_t w = 0; w + 1 < words.size(); w += 2)
                entry.truth.set(words[w], std::strtod(words[w + 1].c_str(), nullptr));
        }
        return bench::average_series(series_method_, std::move(entries), limits_);
    }

    void run_batch() {
        bench::Pool pool;
        pool.job = [this](std::size_t index) { return perform(index, {}); };
        pool.done = [this](bench::JobResult job) {
            if (!job.failure.empty()) {
                job.parts =
                    render(job.index, unfinished(job.index, Outcome::bench_error, "the bench failed: " + job.failure));
            }
            finish(job.index, std::move(job.parts));
            return !file_error_;
        };
        pool.tick = [this](const std::vector<std::size_t>& running) {
            std::vector<std::string> names;
            for (const std::size_t index : running) names.push_back(names_[index]);
            status_.show(static_cast<double>(done_) / static_cast<double>(scenarios_.size()),
                         fmt::format("{} of {}  {}", done_, scenarios_.size(), bench::join(names)));
        };
        pool.run(scenarios_.size(), width_);
    }

    void show_progress(const bench::Session& session) {
        const bench::Timeline timeline = bench::read_timeline(session.record());
        const auto [phase, spent_s] = timeline.phase_clock(timeline.end_s);
        const double planned_s = session.scenario().plan.figures.get("duration_s");
        if (phase == "sampling" && planned_s > 0) sampled_ = spent_s / planned_s;
        if (options_.rig.timeout_s > 0) status_.show(sampled_, timeline.when(timeline.end_s));
    }

    Parts perform(std::size_t index, const std::function<void(const bench::Session&)>& watch) const {
        const bench::Scenario& scenario = scenarios_[index];
        bench::RunOptions options = options_;
        bench::RunResult result = unfinished(index, Outcome::interrupted, "it was not started");
        std::string file_error;
        try {
            std::optional<bench::RunFolder> folder;
            if (!flags_.out.empty()) folder.emplace(flags_.out + "/" + names_[index], vcd_, options.rig);
            result = bench::run_scenario(scenario, options, watch);
            result.command = flags_.repeat_command(scenario.path, scenario.seed);
            if (explain_ && result.completed()) result.explanation = bench::explain_bias(scenario, options, result);
            if (folder) folder->write(scenario, result, flags_.units);
        } catch (const bench::FileError& error) {
            file_error = error.what();
            if (result.outcome == Outcome::bench_error) {  // it was the rig that could not write
                result.outcome = Outcome::interrupted;
                result.error = "its files could not be written";
            }
        }
        Parts parts = render(index, result);
        parts[kFileError] = file_error;
        return parts;
    }

    bench::RunResult unfinished(std::size_t index, Outcome outcome, const std::string& why) const {
        const bench::Scenario& scenario = scenarios_[index];
        bench::RunResult result;
        result.scenario = scenario.name;
        result.file = scenario.path;
        result.method = scenario.method->id();
        result.seed = scenario.seed;
        result.controller = flags_.controller;
        result.command = flags_.repeat_command(scenario.path, scenario.seed);
        result.outcome = outcome;
        result.error = why;
        return result;
    }

    Parts render(std::size_t index, const bench::RunResult& result) const {
        const bool alone = scenarios_.size() == 1;
        Parts parts(kParts);
        parts[kOutcome] = std::to_string(static_cast<int>(result.outcome));
        const std::string title =
            repeats_.empty() ? result.file : fmt::format("{} (seed {})", result.file, result.seed);
        parts[kText] = alone || verbose_ ? bench::run_text(result, style_) + (alone ? "" : "\n")
                                         : bench::run_brief(result, title, style_);
        if (flags_.json) parts[kJson] = bench::run_json(result);
        if (!flags_.junit.empty()) parts[kJunit] = bench::junit_suite(result, names_[index], flags_.units);
        if (series_ && !result.criteria.empty()) {
            parts[kSheet] = result.sheet;
            for (const bench::Figure& figure : result.truth.all())
                parts[kTruth] += fmt::format("{} {} ", figure.key, figure.value);
        }
        if (!result.completed()) parts[kError] = result.file + ": " + result.error;
        if (alone && flags_.json && !result.last_output.empty())
            parts[kError] += "\nIts last output:\n" + result.last_output;
        return parts;
    }

    void finish(std::size_t index, Parts parts) {
        status_.clear();
        ++done_;
        if (!flags_.json) {
            print(parts[kText]);
        } else if (scenarios_.size() > 1) {
            std::fputs(parts[kText].c_str(), stderr);
        }
        if (!parts[kError].empty() && !(flags_.json && scenarios_.size() > 1)) complain(parts[kError]);
        if (!parts[kFileError].empty()) complain(parts[kFileError]);
        file_error_ = file_error_ || !parts[kFileError].empty();
        finished_[index] = std::move(parts);
    }

    int conclude(double elapsed_s) {
        constexpr Exit kExits[] = {kPassed, kFailed, kFailed, kControllerError, kBenchError};
        constexpr const char* kWords[] = {"passed", "failed", "not finished", "with a controller error",
                                          "with a bench error"};
        std::size_t counts[std::size(kExits)] = {};
        std::vector<std::string> runs;
        std::vector<std::string> suites;
        Exit code = file_error_ ? kBadInput : kPassed;
        for (std::size_t index = 0; index < finished_.size(); ++index) {
            Parts& parts = finished_[index];
            if (parts.empty()) parts = render(index, unfinished(index, Outcome::interrupted, "it was not started"));
            const std::size_t outcome = std::stoul(parts[kOutcome]);
            ++counts[outcome];
            if (!file_error_) code = std::max(code, kExits[outcome]);
            runs.push_back(std::move(parts[kJson]));
            suites.push_back(std::move(parts[kJunit]));
        }
        std::optional<bench::Series> series;
        if (series_) series = average();
        if (flags_.json) {
            print(bench::runs_json(runs, series ? bench::series_json(*series) : ""));
        } else if (scenarios_.size() > 1) {
            std::vector<std::string> tally;
            for (std::size_t i = 0; i < std::size(counts); ++i) {
                if (i < 2 || counts[i] > 0) tally.push_back(fmt::format("{} {}", counts[i], kWords[i]));
            }
            print(fmt::format("\n{} {} in {:.1f} s: {}\n", scenarios_.size(), repeats_.empty() ? "scenarios" : "runs",
                              elapsed_s, bench::join(tally)));
        }
        if (series && !flags_.json) print("\n" + bench::series_text(*series, style_));
        if (series && !flags_.out.empty() && !file_error_) {
            bench::write_file(flags_.out + "/series.html", bench::series_page(*series, flags_.units));
            bench::write_file(flags_.out + "/series.json", bench::series_json(*series));
        }
        if (!flags_.json && !flags_.out.empty() && !file_error_) {
            const std::string name = scenarios_.size() == 1 ? names_[0] : "*";
            const std::string folder = bench::printable(flags_.out + (flags_.out.back() == '/' ? "" : "/"));
            print(fmt::format("{}Report: {}{}/report.html\n", series ? "\nSeries: " + folder + "series.html\n" : "",
                              folder, bench::printable(name)));
        }
        if (!flags_.junit.empty()) bench::write_file(flags_.junit, bench::junit_document(suites));
        return code;
    }

    std::vector<std::string> paths_, limit_texts_;
    std::string repeats_;
    RunFlags flags_;
    bool explain_ = false, vcd_ = false, verbose_ = false, series_ = false;

    bench::RunOptions options_;
    bench::TextStyle style_;
    std::size_t width_ = 1;
    std::vector<bench::Scenario> scenarios_;
    std::vector<std::string> names_;
    std::string series_method_;
    std::vector<bench::EmissionLimit> limits_;

    StatusLine status_;
    std::vector<Parts> finished_;
    std::size_t done_ = 0;
    double sampled_ = 0;
    bool file_error_ = false;
};

const Enrolment kRunCommand{std::make_unique<RunCommand>()};

}  // namespace
}  // namespace stackbench::cli
