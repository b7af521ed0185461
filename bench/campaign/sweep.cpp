#include "bench/campaign/sweep.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <optional>

#include "bench/campaign/reports.hpp"
#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"
#include "bench/run/pool.hpp"
#include "bench/run/session.hpp"

namespace stackbench::bench::campaign {
namespace {

std::string worst_name(std::uint64_t run) {
    return fmt::format("run-{}.yaml", run);
}

/// Of what a program, library or script holds; of its name, if `word` names no such file.
std::uint64_t code_hash(const std::string& word, std::uint64_t hash) {
    struct stat status {};
    const bool code = access(word.c_str(), X_OK) == 0 || among(word.substr(word.rfind('.') + 1), "so py sh js elf hex");
    const bool plain_file = stat(word.c_str(), &status) == 0 && S_ISREG(status.st_mode);
    std::FILE* file = code && plain_file ? std::fopen(word.c_str(), "rb") : nullptr;
    if (file == nullptr) return hash_of(word + " ", hash);
    char block[16384];
    while (const std::size_t size = std::fread(block, 1, sizeof block, file)) hash = hash_of({block, size}, hash);
    std::fclose(file);
    return hash;
}

/// The same for one build wherever it lies, and different after it is built again with a change.
std::string controller_hash(const std::string& spec) {
    const std::string rest = spec.substr(spec.find(':') + 1);
    std::uint64_t hash = hash_of("");
    for (const std::string& word : starts_with(spec, "exec:") ? split(rest, ' ') : std::vector{rest}) {
        hash = code_hash(word, hash);
    }
    return hash_text(hash);
}

/// Builds of the bench count as the same if they give the same trace of the scenario as written.
Manifest manifest_for(const Space& space, const Share& share, const Workshop& workshop) {
    RunOptions reference;
    reference.rig.timeout_s = 60;
    const std::string& spec = workshop.options.rig.controller;
    return {share,
            space.seed(),
            spec,
            workshop.run_flags,
            scenario_hash(space),
            controller_hash(spec),
            run_scenario(check_scenario(space.base()), reference).trace_hash};
}

JournalState earlier_runs(const std::string& folder, const Manifest& manifest) {
    if (!has_manifest(folder)) return {};
    const Manifest earlier = read_manifest(folder);
    JournalState state = read_journal(folder, manifest.share);
    std::string mismatch = manifest.mismatch(earlier);
    if (earlier.share.text() != manifest.share.text()) {
        mismatch = fmt::format("it is shard {}, not {}", earlier.share.text(), manifest.share.text());
    } else if (mismatch.empty() && state.last_run > manifest.share.runs) {
        mismatch = fmt::format("it has {} runs, more than {}", earlier.share.runs, manifest.share.runs);
    }
    if (mismatch.empty() || state.last_run == 0) return state;
    throw InputError(fmt::format("{} holds another sweep: {}. Choose another --out, or add --fresh to discard it",
                                 folder, mismatch));
}

void make_runs(const Space& space, const Workshop& workshop, const JournalState& state, SweepReport& report) {
    const Share& share = report.manifest.share;
    const GrowingFile journal(path_in(workshop.folder, "journal.tsv")), table(path_in(workshop.folder, "runs.csv"));
    const auto run_of = [&](std::size_t index) { return share.run_at(state.slots.missing(index)); };
    std::uint64_t done = state.slots.count(), failed = report.tally.groups.failed();
    Pool pool;
    pool.job = [&](std::size_t index) {
        const std::uint64_t run = run_of(index);
        return attempt_run(space.document(space.draw(run), run), run, space.base(), workshop.options).fields();
    };
    pool.done = [&](const JobResult& job) {
        const Attempt made = Attempt::of(job, run_of(job.index));
        if (made.status == Status::unreachable) report.error = made.message;
        if (made.status > Status::bench_error) return false;
        journal.append(journal_line(made));
        table.append(csv_row(space, space.draw(made.run), made));
        ++done;
        failed += made.status > Status::rejected ? 1 : 0;
        return true;
    };
    pool.tick = [&](const std::vector<std::size_t>&) { workshop.progress("runs", done, share.count(), failed); };
    pool.run(share.count() - done, workshop.width);
}

void write_worst(const Space& space, const SweepReport& report) {
    const std::string folder = path_in(report.folder, "worst");
    prepare_folder(folder);
    for (const std::string& name : names_in(folder)) {
        if (starts_with(name, "run-") && name == worst_name(std::strtoull(name.c_str() + 4, nullptr, 10))) {
            unlink(path_in(folder, name).c_str());
        }
    }
    for (const auto* list : {&report.tally.worst, &report.tally.impossible}) {
        for (const Attempt& one : *list) {
            write_file(path_in(folder, worst_name(one.run)), to_yaml(space.document(space.draw(one.run), one.run)));
        }
    }
}

}  // namespace

std::string scenario_hash(const Space& space) {
    Node document = parse_document(space.text(), "scenario.yaml");
    document.erase("name");
    return hash_text(hash_of(to_yaml(document)));
}

std::string SweepReport::repeat_command(std::uint64_t run) const {
    if (!folder.empty()) {
        return "stackbench run " + shell_word(path_in(folder, "worst/" + worst_name(run))) + manifest.run_flags;
    }
    return fmt::format("stackbench sweep {0} --show {1} > {2} && stackbench run {2}{3}", shell_word(scenario_path), run,
                       worst_name(run), manifest.run_flags);
}

void conclude(const Space& space, const std::vector<std::string>& sources, SweepReport& report) {
    report.name = space.name();
    report.method = space.base().find("method")->text;
    report.tally = {};
    std::optional<WholeFile> table;
    if (!report.folder.empty()) table.emplace(path_in(report.folder, "runs.csv")).write(csv_heading(space));
    each_attempt(sources, report.manifest.share, [&](const Attempt& one) {
        report.tally.add(space, one);
        if (table) table->write(csv_row(space, space.draw(one.run), one));
    });
    if (!table) return;
    table->commit();
    write_worst(space, report);
    write_file(path_in(report.folder, "summary.html"), sweep_page(space, report));
    write_file(path_in(report.folder, "summary.json"), sweep_json(report));
}

SweepReport sweep(const Space& space, const Share& share, const Workshop& workshop, bool fresh) {
    const std::string& folder = workshop.folder;
    const FolderClaim claim(folder);
    SweepReport report;
    report.folder = folder;
    report.scenario_path = path_in(folder, kSweptScenario);
    report.manifest = manifest_for(space, share, workshop);
    if (interruption() != 0) return report;

    if (!has_manifest(folder) && !fresh) refuse_foreign_files(folder);
    const JournalState state = fresh ? JournalState{} : earlier_runs(folder, report.manifest);
    report.resumed = state.slots.count();
    if (report.resumed > 0)
        workshop.remark(fmt::format("resuming: {} of {} runs are done", report.resumed, share.count()));
    if (state.damaged > 0) {
        workshop.remark(counted(state.damaged, "damaged line") + " in the journal; what is missing is run again");
    }
    // In this order, a kill at any moment leaves no old run under a new manifest.
    GrowingFile(path_in(folder, "journal.tsv"), static_cast<std::int64_t>(state.whole_bytes)).append("");
    write_manifest(folder, report.manifest);
    write_file(report.scenario_path, space.text());
    conclude(space, {folder}, report);
    if (report.complete()) return report;
    make_runs(space, workshop, state, report);
    conclude(space, {folder}, report);
    return report;
}

void refuse_foreign_files(const std::string& folder) {
    for (const char* name : {kSweptScenario, "runs.csv", "summary.html", "summary.json"}) {
        const std::string path = path_in(folder, name);
        if (access(path.c_str(), F_OK) == 0) throw FileError(path, "it is there already, and no sweep made it");
    }
}

}  // namespace stackbench::bench::campaign
