// Files that are written whole or not at all.
#pragma once

#include <stdexcept>
#include <string>

namespace stackbench::bench {

/// A file or folder could not be written. `what()` names it and gives the cause.
struct FileError : std::runtime_error {
    FileError(const std::string& path, const std::string& cause)
        : std::runtime_error("cannot write " + path + ": " + cause) {}
    FileError(const std::string& path, int error_number);
};

/// Written beside its place under a hidden name, and moved there by `commit`. A device or pipe is written directly.
/// All but the destructor throw FileError.
class WholeFile {
public:
    explicit WholeFile(std::string path);
    ~WholeFile();
    WholeFile(const WholeFile&) = delete;
    WholeFile& operator=(const WholeFile&) = delete;

    void write(const std::string& bytes);
    void commit();

private:
    std::string path_, target_, draft_;
    int descriptor_ = -1;
};

void write_file(const std::string& path, const std::string& content);

/// The hidden name under which this process drafts `path`. It has the same extension.
std::string draft_path(const std::string& path);
/// Removes the drafts in `folder` that are this process's, or that a process which is gone left there.
void remove_stale_drafts(const std::string& folder);

/// Each makes the folders that are missing, then proves by a trial that it can write there. Both throw FileError.
void prepare_folder(const std::string& folder);
void prepare_file(const std::string& path);

}  // namespace stackbench::bench
