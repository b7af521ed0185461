#include "bench/report/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <utility>

#include "bench/input/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::bench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kDraftPrefix = ".stackbench-draft-";

bool is_stream(const std::string& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored) || path == "/dev/stdout" || path == "/dev/stderr";
}

}  // namespace

FileError::FileError(const std::string& path, int error_number)
    : FileError(path, error_number == ENOSPC ? "the disk is full (no space left on device)"
                                             : lower(std::strerror(error_number))) {}

WholeFile::WholeFile(std::string path) : path_(std::move(path)) {
    std::error_code error;
    if (fs::is_directory(path_, error)) throw FileError(path_, EISDIR);
    if (is_stream(path_)) {
        descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else {
        target_ = fs::canonical(path_, error).string();  // through a symbolic link, not over it
        if (error) target_ = path_;
        draft_ = draft_path(target_);
        descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666);
    }
    if (descriptor_ < 0) throw FileError(path_, errno);
}

WholeFile::~WholeFile() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!draft_.empty()) unlink(draft_.c_str());
}

void WholeFile::write(const std::string& bytes) {
    if (!write_all(descriptor_, bytes)) throw FileError(path_, errno);
}

void WholeFile::commit() {
    if (close(std::exchange(descriptor_, -1)) != 0) throw FileError(path_, errno);
    if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) != 0) throw FileError(path_, errno);
    draft_.clear();
}

void write_file(const std::string& path, const std::string& content) {
    WholeFile file(path);
    file.write(content);
    file.commit();
}

std::string draft_path(const std::string& path) {
    const fs::path file(path);
    return (file.parent_path() /
            (std::string(kDraftPrefix) + std::to_string(getpid()) + "-" + file.filename().string()))
        .string();
}

void remove_stale_drafts(const std::string& folder) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        if (!starts_with(name, kDraftPrefix)) continue;
        const auto writer = static_cast<pid_t>(std::strtol(name.c_str() + kDraftPrefix.size(), nullptr, 10));
        if (writer == getpid() || (writer > 0 && kill(writer, 0) != 0 && errno == ESRCH)) unlink(entry->path().c_str());
    }
}

void prepare_folder(const std::string& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) throw FileError(folder, error.value());
    const std::string trial = draft_path(folder + "/trial");
    const int descriptor = open(trial.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (descriptor < 0) throw FileError(folder, errno);
    const int failure = write_all(descriptor, "\n") ? 0 : errno;
    close(descriptor);
    unlink(trial.c_str());
    if (failure != 0) throw FileError(folder, failure);
}

void prepare_file(const std::string& path) {
    if (is_stream(path)) return;
    std::error_code error;
    const fs::path folder = fs::path(path).parent_path();
    if (!folder.empty()) fs::create_directories(folder, error);
    if (error) throw FileError(path, error.value());
    WholeFile(path).write("\n");
}

}  // namespace stackbench::bench
