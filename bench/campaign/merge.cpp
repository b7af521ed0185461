// Shards put together again.
#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "bench/campaign/sweep.hpp"
#include "bench/input/text.hpp"
#include "bench/report/files.hpp"

namespace stackbench::bench::campaign {
namespace {

constexpr std::size_t kMostMissingNamed = 50;

struct Shard {
    std::string folder;
    Manifest manifest;
};

std::vector<Shard> find_shards(const std::vector<std::string>& paths, const std::string& out) {
    std::vector<Shard> shards;
    for (const std::string& path : paths) {
        const std::size_t before = shards.size();
        if (has_manifest(path) && !same_file(path, out)) {
            shards.push_back({path, read_manifest(path)});
            continue;
        }
        for (const std::string& name : names_in(path)) {
            const std::string folder = path_in(path, name);
            if (has_manifest(folder) && !same_file(folder, out)) shards.push_back({folder, read_manifest(folder)});
        }
        if (shards.size() > before) continue;
        throw InputError(path + (has_manifest(path)
                                     ? " is a shard, so it cannot also be --out"
                                     : " holds no sweep: there is no campaign.yaml in it or just below"));
    }
    return shards;
}

std::string shard_mismatch(const Manifest& model, const Manifest& other) {
    if (other.share.shards != model.share.shards) return fmt::format("it is not one of {}", model.share.shards);
    if (other.share.runs == model.share.runs) return model.mismatch(other);
    return fmt::format("it is of {} runs, not {}", other.share.runs, model.share.runs);
}

/// The shard that most others agree with, so that the odd one out is the one that is named.
const Shard& commonest(const std::vector<Shard>& shards) {
    const Shard* best = &shards.front();
    std::ptrdiff_t most = 0;
    for (const Shard& shard : shards) {
        const auto agrees = [&](const Shard& other) { return shard_mismatch(shard.manifest, other.manifest).empty(); };
        const std::ptrdiff_t count = std::count_if(shards.begin(), shards.end(), agrees);
        if (count > most) best = &shard;
        most = std::max(most, count);
        if (2 * static_cast<std::size_t>(most) > shards.size()) break;
    }
    return *best;
}

void check_shards(const std::vector<Shard>& shards, const Shard& model) {
    std::vector<std::string> problems;
    std::map<std::uint64_t, std::string> seen;
    for (const Shard& shard : shards) {
        const Share& share = shard.manifest.share;
        const std::string lead = fmt::format("shard {} in {}", share.text(), shard.folder);
        if (const std::string why = shard_mismatch(model.manifest, shard.manifest); !why.empty()) {
            problems.push_back(fmt::format("{} is mismatched with {}: {}", lead, model.folder, why));
        } else if (!seen.emplace(share.shard, shard.folder).second) {
            problems.push_back(fmt::format("{} is repeated: it is also in {}", lead, seen[share.shard]));
        } else if (const JournalState state = read_journal(shard.folder, share); state.slots.count() < share.count()) {
            problems.push_back(fmt::format("{} is {}: it has {} of its {} runs; start it again to finish it", lead,
                                           state.damaged > 0 ? "damaged" : "unfinished", state.slots.count(),
                                           share.count()));
        }
    }
    const std::uint64_t count = model.manifest.share.shards;
    std::uint64_t named = 0;
    for (std::uint64_t i = 1; i <= count && named < kMostMissingNamed; ++i) {
        if (seen.count(i) > 0) continue;
        problems.push_back(fmt::format("shard {}/{} is missing", i, count));
        ++named;
    }
    if (named < count - seen.size())
        problems.push_back(fmt::format("{} more are missing", count - seen.size() - named));
    if (!problems.empty()) throw InputError("these shards do not make a whole sweep:\n  " + join(problems, "\n  "));
}

void check_destination(const std::string& out, const Manifest& merged) {
    if (!has_manifest(out)) return refuse_foreign_files(out);
    const Manifest there = read_manifest(out);
    std::string why = merged.mismatch(there);
    if (there.share.shards != 1) why = "it is shard " + there.share.text();
    if (there.share.runs > merged.share.runs) why = "it has more runs";
    if (!why.empty()) throw InputError(fmt::format("{} holds another sweep: {}. Choose another --out", out, why));
}

}  // namespace

SweepReport merge(const std::vector<std::string>& paths, const std::string& out) {
    const std::vector<Shard> shards = find_shards(paths, out);
    const Shard& model = commonest(shards);
    check_shards(shards, model);
    std::vector<std::string> folders;
    for (const Shard& shard : shards) folders.push_back(shard.folder);

    SweepReport report;
    report.manifest = model.manifest;
    report.manifest.share = {model.manifest.share.runs};
    report.folder = out;
    report.scenario_path = path_in(model.folder, kSweptScenario);
    const Space space(load_scenario(report.scenario_path));
    if (scenario_hash(space) != report.manifest.scenario_hash) {
        throw InputError(report.scenario_path + " has been changed since the sweep");
    }
    std::optional<FolderClaim> claim;
    if (!out.empty()) {
        claim.emplace(out);
        check_destination(out, report.manifest);
        WholeFile journal(path_in(out, "journal.tsv"));
        each_attempt(folders, report.manifest.share, [&](const Attempt& one) { journal.write(journal_line(one)); });
        journal.commit();
        write_manifest(out, report.manifest);
        write_file(path_in(out, kSweptScenario), space.text());
    }
    conclude(space, folders, report);
    return report;
}

}  // namespace stackbench::bench::campaign
