#include "bench/training/attempt.hpp"

#include <dirent.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <ctime>

#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/report/files.hpp"
#include "bench/scenario/sections.hpp"
#include "bench/training/hidden_faults.hpp"

namespace stackbench::bench::training {
namespace {

constexpr int kExerciseFormat = 1;
constexpr const char* kDeedKeys[] = {"set", "write", "report", "skip"};

Node time_node(Tick tick) {
    return Node::scalar(fmt::format("{:.1f} s", seconds_of(tick)));
}

Tick read_tick(const Node& node) {
    return static_cast<Tick>(std::llround(read_quantity(node, Quantity::time, 0, limits::kLongestTime_s) / kTick_s));
}

/// The program wrote it, and a replay needs every bit back.
template <typename Number>
Number read_exact(const Node& node) {
    const std::string_view text = trim(read_text(node));
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc{} && end == text.data() + text.size() && std::isfinite(static_cast<double>(value))) {
        return value;
    }
    throw InputError(node.place, "expected a plain number, found " + describe(node));
}

Node deed_node(const Deed& deed) {
    Node item = Node::map();
    item.add("at", time_node(deed.tick));
    item.add(kDeedKeys[static_cast<int>(deed.kind)], Node::scalar(deed.name));
    if (!std::isnan(deed.value)) item.add("value", Node::scalar(fmt::format("{}", deed.value)));
    if (!deed.text.empty()) item.add("text", Node::quoted_scalar(deed.text));
    return item;
}

Deed read_deed(const Node& item) {
    check_keys(item, "at set write report skip value text", "a deed");
    const Node& lead = leading_key(item, "set write report skip", "a deed");
    Deed deed;
    for (int kind = 0; kind < 4; ++kind) {
        if (lead.key == kDeedKeys[kind]) deed.kind = static_cast<Deed::Kind>(kind);
    }
    deed.tick = read_tick(leading_key(item, "at", "a deed"));
    deed.name = read_text(lead);
    deed.place = lead.place;
    if (deed.kind == Deed::Kind::set || item.find("value") != nullptr) {
        deed.value = read_exact<double>(leading_key(item, "value", "'set'"));
    }
    if (const Node* text = item.find("text")) deed.text = read_text(*text);
    return deed;
}

std::string local_time(std::time_t when, const char* format) {
    std::tm parts{};
    char text[40] = "";
    if (localtime_r(&when, &parts) != nullptr) std::strftime(text, sizeof text, format, &parts);
    return text;
}

}  // namespace

void enter(const Deed& deed, Entries& entries) {
    if (deed.kind != Deed::Kind::write) return;
    if (std::isnan(deed.value) && deed.text.empty()) {
        entries.erase(deed.name);
    } else {
        entries[deed.name] = deed;
    }
}

Attempt begin_attempt(const Scenario& scenario, std::uint64_t draw_seed) {
    Attempt attempt;
    attempt.draw_seed = draw_seed;
    attempt.scenario = complete_document(scenario);
    const std::unique_ptr<Trial> trial = scenario.method->prepare(scenario.settings, scenario.plan, scenario.seed);
    const FaultDraw draw = read_lesson(scenario, trial->board()).draw;
    for (Node& event : draw_faults(draw, scenario, trial->board(), draw_seed, 0)) {
        add_event(std::move(event), attempt.scenario);
    }
    attempt.scenario = parse_document(to_yaml(attempt.scenario), scenario.name);  // just as a file would give it back
    return attempt;
}

Attempt read_attempt(const std::string& path) {
    const Node document = read_document(path);
    const Node* format = document.type == Node::Type::map ? document.find("exercise") : nullptr;
    if (format == nullptr) throw InputError(document.place, "this is not an exercise file: it has no 'exercise: 1'");
    if (read_integer(*format, 1, 1'000'000) > kExerciseFormat) {
        throw InputError(format->place, fmt::format("a later version of Stackbench saved this exercise; this one reads "
                                                    "format {}",
                                                    kExerciseFormat));
    }
    check_keys(document, "exercise trainee draw_seed scenario deeds finished reached", "an exercise");
    Attempt attempt;
    attempt.scenario = leading_key(document, "scenario", "an exercise");
    attempt.reached = read_tick(leading_key(document, "reached", "a whole exercise"));
    if (const Node* trainee = document.find("trainee")) attempt.trainee = read_text(*trainee);
    if (const Node* seed = document.find("draw_seed")) attempt.draw_seed = read_exact<std::uint64_t>(*seed);
    if (const Node* finished = document.find("finished")) attempt.finished = read_flag(*finished);
    const Node& deeds = leading_key(document, "deeds", "an exercise");
    if (deeds.type != Node::Type::list) throw InputError(deeds.place, "'deeds' is a list; found " + describe(deeds));
    for (const Node& item : deeds.items) {
        Deed deed = read_deed(item);
        if (!attempt.deeds.empty() && deed.tick < attempt.deeds.back().tick) {
            throw InputError(item.place, "this deed is earlier than the one before it");
        }
        attempt.deeds.push_back(std::move(deed));
    }
    return attempt;
}

void write_attempt(const Attempt& attempt, const std::string& path) {
    Node document = Node::map();
    document.add("exercise", Node::scalar(std::to_string(kExerciseFormat)));
    document.add("trainee", Node::quoted_scalar(attempt.trainee));
    document.add("draw_seed", Node::scalar(std::to_string(attempt.draw_seed)));
    document.add("scenario", attempt.scenario);
    Node& deeds = document.add("deeds", Node::list());
    for (const Deed& deed : attempt.deeds) deeds.items.push_back(deed_node(deed));
    document.add("finished", Node::scalar(attempt.finished ? "true" : "false"));
    document.add("reached", time_node(attempt.reached));  // last, so that a copy that was cut short is refused
    write_file(path, to_yaml(document));
}

std::string exercise_folder() {
    const char* state = std::getenv("XDG_STATE_HOME");
    if (state != nullptr && *state == '/') return std::string(state) + "/stackbench/exercises";
    const char* home = std::getenv("HOME");
    return std::string(home != nullptr && *home != '\0' ? home : ".") + "/.local/state/stackbench/exercises";
}

std::string new_exercise_path(const std::string& folder, const Scenario& scenario) {
    const std::string stem = scenario.path.empty() ? "exercise" : file_stem(scenario.path);
    const std::string start = folder + "/" + stem + local_time(std::time(nullptr), "-%Y%m%d-%H%M%S");
    std::string path = start + kExerciseExtension;
    for (int i = 2; access(path.c_str(), F_OK) == 0; ++i) path = fmt::format("{}-{}{}", start, i, kExerciseExtension);
    return path;
}

std::vector<SavedExercise> saved_exercises(const std::string& folder, std::size_t most) {
    std::vector<std::pair<std::time_t, std::string>> files;
    if (DIR* directory = opendir(folder.c_str())) {
        while (const dirent* entry = readdir(directory)) {
            const std::string path = folder + "/" + entry->d_name;
            struct stat status {};
            if (entry->d_name[0] == '.' || !ends_with(lower(path), kExerciseExtension)) continue;
            if (stat(path.c_str(), &status) == 0) files.emplace_back(status.st_mtime, path);
        }
        closedir(directory);
    }
    std::sort(files.rbegin(), files.rend());
    files.resize(std::min(files.size(), most));
    std::vector<SavedExercise> all;
    for (const auto& [when, path] : files) {
        SavedExercise saved{path, file_stem(path), "", local_time(when, "%Y-%m-%d %H:%M")};
        try {
            const Attempt attempt = read_attempt(path);
            if (const Node* name = attempt.scenario.find("name")) saved.title = name->text;
            saved.trainee = attempt.trainee;
            saved.time_s = seconds_of(attempt.reached);
            saved.finished = attempt.finished;
        } catch (const InputError& error) {
            saved.trouble = error.what();
        }
        all.push_back(std::move(saved));
    }
    return all;
}

}  // namespace stackbench::bench::training
