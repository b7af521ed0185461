#include "bench/cli/sheet_argument.hpp"

#include <unistd.h>

#include <algorithm>

#include "bench/input/text.hpp"
#include "bench/scenario/scenario.hpp"

namespace stackbench::cli {
namespace {

bool is_scenario(const bench::Node& document) {
    try {
        bench::check_scenario(document);
        return true;
    } catch (const bench::InputError&) {
        return false;
    }
}

}  // namespace

bench::Sheet read_sheet_argument(const std::string& path) {
    if (bench::lower(path.substr(path.size() - std::min<std::size_t>(path.size(), 4))) == ".csv") {
        throw bench::InputError(path +
                                ": a CSV file holds only a sheet's rows; give the YAML sheet that names it, in a "
                                "line such as 'points: " +
                                path.substr(path.rfind('/') + 1) + "'");
    }
    const std::string folder = path.substr(0, path.find_last_not_of('/') + 1), inside = folder + "/sheet.yaml";
    const bool of_run = !folder.empty() && access(inside.c_str(), F_OK) == 0;
    const bench::Node document = bench::read_document(of_run ? inside : path);
    try {
        bench::Sheet sheet = bench::load_sheet(document);
        if (of_run && document.find("name") == nullptr) sheet.name = folder.substr(folder.rfind('/') + 1);
        return sheet;
    } catch (const bench::InputError&) {
        if (!is_scenario(document)) throw;
        throw bench::InputError(document.place,
                                "this is a scenario, not a field sheet; 'run' it with --out to get its sheet");
    }
}

}  // namespace stackbench::cli
