#include "bench/campaign/store.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>
#include <optional>

#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/report/files.hpp"
#include "bench/run/child.hpp"

namespace stackbench::bench::campaign {
namespace {

constexpr std::uint64_t kWindowRuns = 1U << 17U;  // put in order at one reading of the journals

const Node& manifest_item(const Node& document, const char* key) {
    const Node* item = document.find(key);
    if (item == nullptr) throw InputError(document.place, quote(key) + " is missing, so this is not a sweep's record");
    return *item;
}

std::uint64_t manifest_number(const Node& document, const char* key, std::uint64_t min, std::uint64_t max) {
    const Node& item = manifest_item(document, key);
    const std::string& text = read_text(item);
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && *end == '\0' && value >= min && value <= max) return value;
    throw InputError(item.place, fmt::format("expected a whole number from {} to {}, found {}", min, max, quote(text)));
}

/// Empty unless the line's checksum is right.
std::optional<Attempt> parse_line(std::string_view line) {
    if (!line.empty() && line.back() == '\r') line.remove_suffix(1);
    const std::size_t last = line.rfind('\t') + 1;
    if (last == 0 || line.substr(last) != hash_text(hash_of(line.substr(0, last)))) return {};
    std::vector<std::string> fields;
    for (std::size_t at = 0; at < last; at += fields.back().size() + 1) {
        fields.emplace_back(line.substr(at, line.find('\t', at) - at));
    }
    try {
        Attempt attempt = Attempt::of(fields);
        if (attempt.status <= Status::bench_error) return attempt;
    } catch (const std::invalid_argument&) {  // as good as a wrong checksum
    }
    return {};
}

/// Visits each line that has its end, with the place where it starts. Returns the length of them all.
std::uint64_t each_line(const std::string& folder,
                        const std::function<void(const std::string&, std::uint64_t)>& visit) {
    const std::string path = path_in(folder, "journal.tsv");
    std::ifstream file(path, std::ios::binary);
    if (!file && errno != ENOENT) throw InputError("cannot read " + path + ": " + lower(std::strerror(errno)));
    std::uint64_t at = 0;
    for (std::string line; std::getline(file, line) && !file.eof(); at += line.size() + 1) visit(line, at);
    return at;
}

std::string lock_path(const std::string& folder) {
    prepare_folder(folder);
    return path_in(folder, ".lock");
}

}  // namespace

std::uint64_t hash_of(std::string_view bytes, std::uint64_t hash) {
    for (const char c : bytes) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
    return hash;
}

std::string hash_text(std::uint64_t hash) {
    return fmt::format("{:016x}", hash);
}

std::string Manifest::mismatch(const Manifest& other) const {
    if (other.seed != seed) return fmt::format("its seed is {}, not {}", other.seed, seed);
    if (other.scenario_hash != scenario_hash) return "its scenario or settings differ";
    if (other.controller_hash != controller_hash) {
        return other.controller == controller
                   ? "it ran another build of the controller " + quote(controller)
                   : "its controller is " + quote(other.controller) + ", not " + quote(controller);
    }
    return other.bench_hash == bench_hash ? "" : "it was made by a build of Stackbench that gives other traces";
}

bool has_manifest(const std::string& folder) {
    return access(path_in(folder, "campaign.yaml").c_str(), F_OK) == 0;
}

Manifest read_manifest(const std::string& folder) {
    const Node document = read_document(path_in(folder, "campaign.yaml"));
    if (const auto format = manifest_number(document, "format", 1, kMostRuns); format != kCampaignFormat) {
        throw InputError(document.find("format")->place,
                         fmt::format("format {} needs a later Stackbench; this one reads {}", format, kCampaignFormat));
    }
    const auto text = [&](const char* key) { return read_text(manifest_item(document, key)); };
    Share share{manifest_number(document, "runs", 1, kMostRuns), 1, manifest_number(document, "shards", 1, kMostRuns)};
    share.shard = manifest_number(document, "shard", 1, share.shards);
    return {share,
            manifest_number(document, "seed", 0, UINT64_MAX),
            text("controller"),
            text("run_flags"),
            text("scenario_hash"),
            text("controller_hash"),
            text("bench_hash")};
}

void write_manifest(const std::string& folder, const Manifest& manifest) {
    Node document = Node::map();
    const auto number = [&](const char* key, std::uint64_t n) { document.add(key, Node::scalar(std::to_string(n))); };
    const auto text = [&](const char* key, const std::string& value) { document.add(key, Node::quoted_scalar(value)); };
    number("format", kCampaignFormat);
    number("runs", manifest.share.runs);
    number("shard", manifest.share.shard);
    number("shards", manifest.share.shards);
    number("seed", manifest.seed);
    text("controller", manifest.controller);
    text("run_flags", manifest.run_flags);
    text("scenario_hash", manifest.scenario_hash);
    text("controller_hash", manifest.controller_hash);
    text("bench_hash", manifest.bench_hash);
    write_file(path_in(folder, "campaign.yaml"), to_yaml(document));
}

bool Stretches::insert(std::uint64_t number) {
    const auto after = ends_.upper_bound(number);
    auto here = after == ends_.begin() ? ends_.end() : std::prev(after);
    if (here != ends_.end() && here->second > number) return false;
    if (here == ends_.end() || here->second < number) here = ends_.emplace(number, number).first;
    here->second = number + 1;
    if (after != ends_.end() && after->first == number + 1) {
        here->second = after->second;
        ends_.erase(after);
    }
    ++count_;
    return true;
}

std::uint64_t Stretches::missing(std::uint64_t index) const {
    for (const auto& [first, end] : ends_) {
        if (first > index) break;
        index += end - first;
    }
    return index;
}

JournalState read_journal(const std::string& folder, const Share& share) {
    JournalState state;
    state.whole_bytes = each_line(folder, [&](const std::string& line, std::uint64_t) {
        const std::optional<Attempt> attempt = parse_line(line);
        if (!attempt) {
            ++state.damaged;
            return;
        }
        state.last_run = std::max(state.last_run, attempt->run);
        if (share.has(attempt->run)) state.slots.insert(share.slot_of(attempt->run));
    });
    return state;
}

std::string journal_line(const Attempt& attempt) {
    std::vector<std::string> fields = attempt.fields();
    fields.resize(kAttemptFields);
    const std::string line = join(fields, "\t") + "\t";
    return line + hash_text(hash_of(line)) + "\n";
}

void each_attempt(const std::vector<std::string>& folders, const Share& share,
                  const std::function<void(const Attempt&)>& visit) {
    constexpr std::uint64_t kAbsent = UINT64_MAX;
    constexpr std::size_t kMostOpen = 128;
    std::map<std::size_t, std::ifstream> files;
    for (std::uint64_t first = 0; first != kAbsent;) {
        std::vector<std::uint64_t> places(std::min(kWindowRuns, share.count() - first), kAbsent);
        std::uint64_t next = kAbsent;
        for (std::size_t folder = 0; folder < folders.size(); ++folder) {
            each_line(folders[folder], [&](const std::string& line, std::uint64_t at) {
                const std::uint64_t run = std::strtoull(line.c_str(), nullptr, 10), slot = share.slot_of(run);
                if (!share.has(run) || slot < first) return;
                if (slot - first >= places.size()) {
                    next = std::min(next, slot);
                } else if (parse_line(line)) {
                    places[slot - first] = at * folders.size() + folder;
                }
            });
        }
        for (const std::uint64_t place : places) {
            if (place == kAbsent) continue;
            if (files.size() > kMostOpen) files.clear();
            const std::size_t folder = place % folders.size();
            std::ifstream& file = files[folder];
            if (!file.is_open()) file.open(path_in(folders[folder], "journal.tsv"), std::ios::binary);
            std::string line;
            std::getline(file.seekg(static_cast<std::streamoff>(place / folders.size())), line);
            const std::optional<Attempt> attempt = parse_line(line);
            if (!attempt) throw InputError("the journal in " + folders[folder] + " changed while it was being read");
            visit(*attempt);
        }
        first = next;
    }
}

GrowingFile::GrowingFile(std::string path, std::int64_t keep_bytes)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) throw FileError(path_, errno);
    if (keep_bytes < 0 || ftruncate(descriptor_, keep_bytes) == 0) return;
    const int cause = errno;
    close(descriptor_);
    throw FileError(path_, cause);
}

GrowingFile::~GrowingFile() {
    close(descriptor_);
}

void GrowingFile::append(const std::string& line) const {
    if (!write_all(descriptor_, line)) throw FileError(path_, errno);
}

// A record lock is not inherited by workers, so it ends with the campaign. A file system that has none does without.
bool GrowingFile::claim() const {
    struct flock whole {};
    whole.l_type = F_WRLCK;
    return fcntl(descriptor_, F_SETLK, &whole) == 0 || (errno != EAGAIN && errno != EACCES);
}

FolderClaim::FolderClaim(const std::string& folder) : lock_(lock_path(folder)) {
    if (!lock_.claim()) throw FileError(folder, "another campaign is running in it");
    remove_stale_drafts(folder);
}

std::vector<std::string> names_in(const std::string& folder) {
    std::vector<std::string> names;
    DIR* listing = opendir(folder.c_str());
    if (listing == nullptr) return names;
    while (const dirent* entry = readdir(listing)) {
        if (entry->d_name[0] != '.') names.emplace_back(entry->d_name);
    }
    closedir(listing);
    std::sort(names.begin(), names.end());
    return names;
}

bool same_file(const std::string& a, const std::string& b) {
    struct stat first {};
    struct stat second {};
    return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

std::string path_in(const std::string& folder, const std::string& name) {
    return folder.empty() || folder.back() == '/' ? folder + name : folder + "/" + name;
}

}  // namespace stackbench::bench::campaign
