#include "bench/console/model/library.hpp"

#include <algorithm>
#include <fstream>
#include <tuple>

#include "bench/catalogue/shipped.hpp"
#include "bench/console/model/readout.hpp"
#include "bench/input/text.hpp"
#include "bench/methods/method.hpp"

namespace stackbench::console {
namespace {

std::string heading_comment(const std::string& path) {
    std::ifstream file(path);
    std::vector<std::string> lines;
    for (std::string line; std::getline(file, line) && bench::starts_with(line, "# ");) lines.push_back(line.substr(2));
    return bench::join(lines, " ");
}

std::string folder_title(std::string folder) {
    for (const bench::Method* method : bench::methods()) {
        const std::string id = bench::lower(method->id());
        if (folder == id || folder == "method-" + id) return bench::method_name(method->id());
    }
    std::replace(folder.begin(), folder.end(), '-', '_');
    return title_of(folder);
}

}  // namespace

bool LibraryItem::matches(const std::string& search) const {
    const std::string about = bench::lower(name + " " + description + " " + file + " " + bench::method_name(method));
    const std::vector<std::string> words = bench::split(bench::lower(search), ' ');
    const auto in_it = [&](const std::string& word) { return about.find(word) != std::string::npos; };
    return std::all_of(words.begin(), words.end(), in_it);
}

std::vector<LibraryItem> shipped_items() {
    std::vector<LibraryItem> items;
    for (const bench::ShippedScenario& each : bench::shipped_scenarios()) {
        const std::vector<std::string> folders = bench::split(each.file, '/');
        std::string description = each.description.empty() ? heading_comment(each.path) : each.description;
        std::replace(description.begin(), description.end(), '\n', ' ');
        items.push_back({folders.size() > 1 ? folder_title(folders[0]) : "General",
                         folders.size() > 2 ? folder_title(folders[1]) : "", typeset(each.name), typeset(description),
                         each.method, each.file, each.path});
    }
    const auto rank = [](const LibraryItem& item) {
        return std::tuple(item.shelf == "Method 5"  ? 0
                          : item.shelf == "Lessons" ? 1
                                                    : 2,
                          item.shelf, item.section != "Clean", item.section.empty(), item.section);
    };
    std::stable_sort(items.begin(), items.end(), [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    return items;
}

std::vector<LibraryItem> default_items() {
    std::vector<LibraryItem> items;
    for (const auto* list : {&bench::methods(), &bench::calibrations()}) {
        for (const bench::Method* method : *list) {
            items.push_back(
                {"Method defaults", "", bench::method_name(method->id()), method->title(), method->id(), method->id()});
        }
    }
    return items;
}

}  // namespace stackbench::console
