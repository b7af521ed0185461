#include "bench/catalogue/shipped.hpp"

#include <filesystem>
#include <fstream>

#include "bench/input/text.hpp"
#include "bench/run/discover.hpp"
#include "bench/scenario/layers.hpp"

namespace stackbench::bench {
namespace {

namespace fs = std::filesystem;

/// Read from the build folder, so that no path of the machine that built it is compiled into the program.
fs::path source_tree(const fs::path& build_folder) {
    constexpr std::string_view kEntry = "Stackbench_SOURCE_DIR:STATIC=";
    std::ifstream cache(build_folder / "CMakeCache.txt");
    for (std::string line; std::getline(cache, line);) {
        if (starts_with(line, kEntry)) return line.substr(kEntry.size());
    }
    return build_folder.parent_path();
}

std::string text_at(const Node& document, const char* key) {
    const Node* node = document.find(key);
    return node == nullptr ? "" : std::string(trim(node->text));
}

}  // namespace

std::string shipped_folder() {
    std::error_code ignored;
    const fs::path prefix = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
    const fs::path installed = prefix / "share/stackbench/scenarios";
    if (fs::is_directory(installed, ignored)) return installed;
    const fs::path in_source = source_tree(prefix) / "scenarios";
    if (fs::is_directory(in_source, ignored)) return in_source;
    throw InputError("the shipped scenarios are not in " + installed.string());
}

std::vector<ShippedScenario> shipped_scenarios() {
    const std::string folder = shipped_folder();
    std::vector<ShippedScenario> scenarios;
    for (const std::string& path : find_scenarios({folder})) {
        const Node document = with_bases(read_document(path));
        const std::string name = text_at(document, "name");
        scenarios.push_back({name.empty() ? file_stem(path) : name, text_at(document, "description"),
                             text_at(document, "method"), path, fs::path(path).lexically_relative(folder)});
    }
    return scenarios;
}

}  // namespace stackbench::bench
