#include "bench/run/discover.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "bench/input/document.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

namespace fs = std::filesystem;

bool is_sheet(const fs::path& file) {
    try {
        const Node document = read_document(file.string());
        return document.find("points") != nullptr || document.find("calibration") != nullptr;
    } catch (const InputError&) {
        return false;  // a broken scenario must be reported, not passed over
    }
}

bool is_output(const fs::path& folder) {
    return fs::exists(folder / "scenario.yaml") && fs::exists(folder / "trace.csv");
}

void search(const fs::path& folder, std::set<fs::path>& visited, std::vector<std::string>& found) {
    if (!visited.insert(fs::canonical(folder)).second) return;
    std::vector<fs::path> entries(fs::directory_iterator(folder), fs::directory_iterator{});
    std::sort(entries.begin(), entries.end());
    for (const fs::path& entry : entries) {
        const char first = entry.filename().string().front();
        const std::string extension = lower(entry.extension().string());
        if (first == '_' || first == '.') continue;
        if (fs::is_directory(entry)) {
            if (!is_output(entry)) search(entry, visited, found);
        } else if ((extension == ".yaml" || extension == ".yml") && !is_sheet(entry)) {
            found.push_back(entry.string());
        }
    }
}

/// The file's stem, led by `depth` of the folders above it.
std::string name_of(const std::string& file, int depth) {
    fs::path path = fs::absolute(file).lexically_normal();
    std::string name = path.stem().string();
    if (name.find_first_not_of('.') == std::string::npos) name = "scenario";
    for (path = path.parent_path(); depth > 0 && path.has_filename(); --depth, path = path.parent_path()) {
        name.insert(0, path.filename().string() + "-");
    }
    return name;
}

}  // namespace

std::vector<std::string> find_scenarios(const std::vector<std::string>& paths) {
    std::vector<std::string> files;
    std::set<fs::path> seen;
    for (const std::string& path : paths) {
        std::error_code ignored;
        std::vector<std::string> found;
        if (fs::is_directory(path, ignored)) {
            try {
                std::set<fs::path> visited;
                search(path, visited, found);
            } catch (const fs::filesystem_error& error) {
                throw InputError("cannot read " + error.path1().string() + ": " + error.code().message());
            }
            if (found.empty()) throw InputError("there is no scenario in the folder " + path);
        } else {
            found.push_back(path);
        }
        for (const std::string& file : found) {
            if (seen.insert(fs::absolute(file, ignored).lexically_normal()).second) files.push_back(file);
        }
    }
    return files;
}

std::vector<std::string> output_names(const std::vector<std::string>& files) {
    // Names are compared without case, as some file systems do.
    std::vector<std::string> names;
    for (const std::string& file : files) names.push_back(name_of(file, 0));
    for (int depth = 1; depth <= 3; ++depth) {
        std::map<std::string, int> uses;
        for (const std::string& name : names) ++uses[lower(name)];
        for (std::size_t i = 0; i < files.size(); ++i) {
            if (uses[lower(names[i])] > 1) names[i] = name_of(files[i], depth);
        }
    }
    std::set<std::string> taken;
    for (std::string& name : names) {
        const std::string wanted = name;
        for (int n = 2; !taken.insert(lower(name)).second; ++n) name = wanted + "-" + std::to_string(n);
    }
    return names;
}

}  // namespace stackbench::bench
