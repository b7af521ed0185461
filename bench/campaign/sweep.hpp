// Random runs in bulk: on one machine, or in shards that are merged afterwards.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/campaign/tally.hpp"

namespace stackbench::bench::campaign {

/// How a campaign's runs are made, and who hears of them.
struct Workshop {
    const RunOptions& options;
    std::size_t width = 1;
    std::string folder;
    std::string run_flags;  ///< as Manifest::run_flags
    /// Called often, with what is being done, how much of it there is, and how many runs have failed.
    std::function<void(const std::string& task, std::uint64_t done, std::uint64_t total, std::uint64_t failed)>
        progress;
    std::function<void(const std::string&)> remark;
};

struct SweepReport {
    std::string name, method;
    Manifest manifest;
    Tally tally;
    std::string folder;         ///< with the files; empty if none were written
    std::string scenario_path;  ///< of the stored scenario
    std::string error;          ///< why the sweep stopped early, if the controller would not start
    std::uint64_t resumed = 0;  ///< runs that were there already

    bool complete() const { return tally.groups.total() == manifest.share.count(); }
    /// For a run among `tally.worst` or `tally.impossible`.
    std::string repeat_command(std::uint64_t run) const;
};

/// Makes those runs of `share` that the folder lacks; with `fresh`, all of them. Throws InputError if the folder holds
/// another sweep, and FileError.
SweepReport sweep(const Space& space, const Share& share, const Workshop& workshop, bool fresh);

/// Each path is a shard's folder, or a folder of those. If `out` is not empty, it becomes the folder that one sweep of
/// all the runs would have left. Throws InputError, which names every shard that is missing, repeated, mismatched or
/// unfinished.
SweepReport merge(const std::vector<std::string>& paths, const std::string& out);

// What those two share.

/// The scenario as a sweep stores it. The underscore keeps a run of the folder from taking it up.
inline constexpr const char* kSweptScenario = "_swept.yaml";
/// Of all but the name.
std::string scenario_hash(const Space& space);
/// Throws FileError if a folder with no manifest has files that a sweep would write over.
void refuse_foreign_files(const std::string& folder);
/// Adds up the journals of `sources` into `report.tally`, and writes the tables and pages if it has a folder.
void conclude(const Space& space, const std::vector<std::string>& sources, SweepReport& report);

}  // namespace stackbench::bench::campaign
