// A sweep's folder: what was swept, and a journal of the runs that have ended.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "bench/campaign/attempt.hpp"

namespace stackbench::bench::campaign {

/// The version of `campaign.yaml`, `journal.tsv` and the JSON that this program writes, and the one that it reads.
inline constexpr int kCampaignFormat = 1;
inline constexpr std::uint64_t kMostRuns = 1'000'000'000;

/// FNV-1a, 64 bits. Pass the last result as `hash` to go on.
std::uint64_t hash_of(std::string_view bytes, std::uint64_t hash = 0xcbf29ce484222325U);
std::string hash_text(std::uint64_t hash);

/// Shard I of N has the runs I, I + N, I + 2 N and so on, so that a sweep can be lengthened later.
struct Share {
    std::uint64_t runs = 0;  ///< of the whole sweep
    std::uint64_t shard = 1, shards = 1;

    std::uint64_t count() const { return runs < shard ? 0 : (runs - shard) / shards + 1; }
    std::uint64_t run_at(std::uint64_t slot) const { return shard + slot * shards; }
    std::uint64_t slot_of(std::uint64_t run) const { return (run - shard) / shards; }
    bool has(std::uint64_t run) const { return run >= shard && run <= runs && (run - shard) % shards == 0; }
    std::string text() const { return std::to_string(shard) + "/" + std::to_string(shards); }
};

struct Manifest {
    Share share;
    std::uint64_t seed = 0;
    std::string controller;  ///< as it was typed
    std::string run_flags;   ///< what `run` needs after the file's name to repeat a run
    std::string scenario_hash, controller_hash, bench_hash;

    /// What keeps the runs of `other` from being counted with these, as "its seed is 2, not 1"; empty if nothing does.
    std::string mismatch(const Manifest& other) const;
};

bool has_manifest(const std::string& folder);
/// Throws InputError.
Manifest read_manifest(const std::string& folder);
void write_manifest(const std::string& folder, const Manifest& manifest);

/// Whole numbers, kept as stretches: its size goes with the gaps, not with the count.
class Stretches {
public:
    /// False if it was there already.
    bool insert(std::uint64_t number);
    std::uint64_t count() const { return count_; }
    /// The number that is the `index`th, from 0, of those that are not here.
    std::uint64_t missing(std::uint64_t index) const;

private:
    std::map<std::uint64_t, std::uint64_t> ends_;  ///< from the first of each stretch to one past its last
    std::uint64_t count_ = 0;
};

struct JournalState {
    Stretches slots;             ///< of the share's runs that have a sound line
    std::uint64_t last_run = 0;  ///< the highest number in it, of any share
    std::uint64_t damaged = 0;   ///< lines, not counting a last one that was cut short
    std::uint64_t whole_bytes = 0;
};

JournalState read_journal(const std::string& folder, const Share& share);
std::string journal_line(const Attempt& attempt);
/// Visits each run of `share` that any of the folders' journals has, once and in order, in bounded memory.
void each_attempt(const std::vector<std::string>& folders, const Share& share,
                  const std::function<void(const Attempt&)>& visit);

/// A file that grows a line at a time, each with one write. All but the destructor throw FileError.
class GrowingFile {
public:
    /// Drops whatever is beyond `keep_bytes`, if that is given.
    explicit GrowingFile(std::string path, std::int64_t keep_bytes = -1);
    ~GrowingFile();
    GrowingFile(const GrowingFile&) = delete;
    GrowingFile& operator=(const GrowingFile&) = delete;

    void append(const std::string& line) const;
    /// Takes it for this process alone. False if another has it.
    bool claim() const;

private:
    std::string path_;
    int descriptor_;
};

/// Makes a folder, and keeps other campaigns out of it for as long as this lives. Throws FileError.
class FolderClaim {
public:
    explicit FolderClaim(const std::string& folder);

private:
    GrowingFile lock_;
};

/// The folder's entries, in name order; none if it is not a folder.
std::vector<std::string> names_in(const std::string& folder);
bool same_file(const std::string& a, const std::string& b);
/// `name` in `folder`, with one slash between them.
std::string path_in(const std::string& folder, const std::string& name);

}  // namespace stackbench::bench::campaign
