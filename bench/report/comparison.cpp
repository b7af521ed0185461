#include "bench/report/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>

#include "bench/input/document.hpp"
#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/report/json.hpp"

namespace stackbench::bench {
namespace {

namespace fs = std::filesystem;

using Pairs = std::vector<std::pair<std::string, std::string>>;

double number_in(const std::string& text) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    return text.empty() || *end != '\0' ? kNone : value;
}

bool alike(const std::string& a, const std::string& b, double tolerance) {
    if (a == b) return true;
    const double x = number_in(a), y = number_in(b);
    return std::isfinite(x - y) && std::abs(x - y) <= tolerance * std::max(std::abs(x), std::abs(y));
}

struct Files {
    fs::path trace;
    fs::path folder;  ///< empty if the trace stands alone

    /// Empty if there is none.
    std::string file(const char* name) const {
        std::error_code ignored;
        return !folder.empty() && fs::exists(folder / name, ignored) ? (folder / name).string() : "";
    }
};

Files files_of(const std::string& given) {
    std::error_code error;
    fs::path path(given);
    if (!fs::exists(path, error)) throw InputError(given + ": there is no such file or folder");
    if (!fs::is_directory(path, error)) {
        if (lower(path.extension().string()) == ".csv" && path.filename() != "trace.csv") return {path, {}};
        path = path.has_parent_path() ? path.parent_path() : ".";
    } else if (!fs::exists(path / "trace.csv", error)) {
        std::vector<fs::path> runs;
        for (fs::directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
            if (std::error_code ignored; fs::exists(entry->path() / "trace.csv", ignored))
                runs.push_back(entry->path());
        }
        if (runs.size() > 1) {
            throw InputError(given + " holds several runs: name one, as " +
                             std::min_element(runs.begin(), runs.end())->string());
        }
        if (runs.size() == 1) path = runs.front();
    }
    if (!fs::exists(path / "trace.csv", error)) {
        throw InputError(given + ": there is no trace.csv here; diff compares the folders that `run --out` leaves");
    }
    return {path / "trace.csv", path};
}

/// Read a row at a time, since a long run's trace is large.
class Trace {
public:
    explicit Trace(const fs::path& path) : path_(path.string()), file_(path) {
        if (!file_) throw InputError("cannot read " + path_);
        if (read_line()) names = cells;
        if (names.empty() || names.front() != "time_s") fail("the first column of a trace must be time_s");
    }

    bool next() {
        if (!read_line()) return false;
        if (cells.size() != names.size()) fail("this row is not as wide as the headings");
        time_s = number_in(cells.front());
        if (!std::isfinite(time_s)) fail("the time " + quote(cells.front()) + " is not a number");
        return true;
    }

    std::vector<std::string> names, cells;
    double time_s = 0;

private:
    bool read_line() {
        for (std::string line; std::getline(file_, line);) {
            ++line_;
            if (trim(line).empty()) continue;
            cells = split(line, ',');
            return true;
        }
        return false;
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(path_ + ":" + std::to_string(std::max(line_, 1)) + ":1: " + cause);
    }

    std::string path_;
    std::ifstream file_;
    int line_ = 0;
};

void compare_traces(Trace a, Trace b, double tolerance, Comparison& comparison) {
    std::vector<std::pair<std::size_t, std::size_t>> agreeing;  // columns that have not parted yet
    for (std::size_t i = 1; i < a.names.size(); ++i) {
        const auto found = std::find(b.names.begin(), b.names.end(), a.names[i]);
        if (found == b.names.end()) {
            comparison.only_a.push_back(a.names[i]);
        } else {
            agreeing.emplace_back(i, found - b.names.begin());
        }
    }
    for (const std::string& name : b.names) {
        if (!contains(a.names, name)) comparison.only_b.push_back(name);
    }
    const auto parts = [&](const auto& columns) {
        const std::string &x = a.cells[columns.first], &y = b.cells[columns.second];
        if (alike(x, y, tolerance)) return false;
        comparison.signals.push_back({a.names[columns.first], x, y, a.time_s});
        return true;
    };
    for (bool more_a = a.next(), more_b = b.next(); more_a || more_b;) {
        const bool step_a = more_a && (!more_b || a.time_s <= b.time_s);
        const bool step_b = more_b && (!more_a || b.time_s <= a.time_s);
        if (step_a && step_b) {
            ++comparison.rows;
            agreeing.erase(std::remove_if(agreeing.begin(), agreeing.end(), parts), agreeing.end());
        }
        if (step_a) more_a = a.next();
        if (step_b) more_b = b.next();
    }
    comparison.end_a_s = a.time_s;
    comparison.end_b_s = b.time_s;
}

void compare_journals(const std::string& path_a, const std::string& path_b, Comparison& comparison) {
    std::ifstream a(path_a), b(path_b);
    while (a.is_open() && b.is_open() && (a || b)) {
        std::string x, y;
        std::getline(a, x);
        std::getline(b, y);
        if (x == y) continue;
        const auto time_of = [](const std::string& line) { return number_in(line.substr(0, line.find(','))); };
        comparison.journal.push_back({"journal", x, y, std::fmin(time_of(x), time_of(y))});
        return;
    }
}

void flatten(const Node& node, const std::string& path, Pairs& into) {
    if (path == "chosen") return;  // which settings were given, not what they are
    const bool of_maps = node.type == Node::Type::list && !node.items.empty() && node.items[0].type == Node::Type::map;
    if (node.type != Node::Type::map && !of_maps) {
        into.emplace_back(path, node.type == Node::Type::scalar ? node.text : to_flow_yaml(node));
        return;
    }
    for (std::size_t i = 0; i < node.items.size(); ++i) {
        const std::string name = of_maps ? std::to_string(i + 1) : node.items[i].key;
        flatten(node.items[i], path.empty() ? name : path + "." + name, into);
    }
}

std::vector<Difference> differences(const Pairs& a, const Pairs& b, double tolerance) {
    std::map<std::string, std::string> rest(b.begin(), b.end());
    std::vector<Difference> found;
    for (const auto& [name, value] : a) {
        if (!alike(value, rest[name], tolerance)) found.push_back({name, value, rest[name]});
        rest.erase(name);
    }
    for (const auto& [name, value] : rest) found.push_back({name, "", value});
    return found;
}

}  // namespace

double Comparison::parting_s() const {
    if (!signals.empty()) return signals.front().time_s;
    return end_a_s == end_b_s ? kNone : std::min(end_a_s, end_b_s);
}

bool Comparison::same() const {
    return std::isnan(parting_s()) && results.empty();
}

Comparison compare_runs(const std::string& a, const std::string& b, double tolerance) {
    const Files one = files_of(a);
    const Files other = files_of(b);
    Comparison comparison{a, b};
    compare_traces(Trace(one.trace), Trace(other.trace), tolerance, comparison);
    if (comparison.only_a.size() + 1 == Trace(one.trace).names.size())
        throw InputError("the traces have no signal in common");
    compare_journals(one.file("journal.csv"), other.file("journal.csv"), comparison);
    if (!one.file("scenario.yaml").empty() && !other.file("scenario.yaml").empty()) {
        Pairs settings_a, settings_b;
        flatten(read_document(one.file("scenario.yaml")), "", settings_a);
        flatten(read_document(other.file("scenario.yaml")), "", settings_b);
        comparison.inputs = differences(settings_a, settings_b, 0);
    }
    if (one.file("result.json").empty() || other.file("result.json").empty()) return comparison;
    const auto read = [](const Files& files) {
        return read_run_json(read_source(files.file("result.json"), limits::kCsvMb));
    };
    for (const Difference& difference : differences(read(one), read(other), tolerance)) {
        if (difference.name == "controller") {
            comparison.inputs.insert(comparison.inputs.begin(), difference);
        } else if (difference.name != "trace_hash" || tolerance == 0) {
            comparison.results.push_back(difference);
        }
    }
    return comparison;
}

}  // namespace stackbench::bench
