#include "bench/console/model/saving.hpp"

#include <unistd.h>

#include <cstdlib>

#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {

std::string unused_path(const LiveRun& run) {
    const bench::Scenario& scenario = run.scenario();
    const std::string stem =
        scenario.path.empty() ? "method-" + scenario.method->id() : bench::file_stem(scenario.path);
    std::string path = stem + "-live.yaml";
    for (int number = 2; is_taken(path); ++number) path = stem + "-live-" + std::to_string(number) + ".yaml";
    return path;
}

std::string typed_path(const std::string& typed) {
    const std::string path(bench::trim(typed));
    const char* home = std::getenv("HOME");
    return home != nullptr && bench::starts_with(path, "~/") ? home + path.substr(1) : path;
}

bool is_taken(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

std::string replay_command(const LiveRun& run, const std::string& path) {
    const std::string controller =
        run.controller() == "reference" ? "" : " --controller " + bench::shell_word(run.controller());
    return "stackbench run " + bench::shell_word(path) + controller;
}

void save_run(const LiveRun& run, const std::string& path) {
    const bench::RunResult* result = run.result();
    std::string note = "# Saved from the console.";
    if (result != nullptr && result->completed()) note += " There its trace hash was " + result->trace_hash + ".";
    const std::string text = note + "\n" + bench::to_yaml(run.document());
    bench::prepare_file(path);
    bench::write_file(path, text);
}

}  // namespace stackbench::console
