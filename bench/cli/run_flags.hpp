// The options of `run`, for every command that runs scenarios.
#pragma once

#include <string>
#include <vector>

#include "bench/cli/command.hpp"
#include "bench/run/session.hpp"

namespace stackbench::cli {

/// `--seed` and `--set`.
struct ScenarioFlags {
    std::string seed;
    std::vector<std::string> sets;

    void declare(Options& options);
    /// Throws InputError.
    bench::Scenario load(const std::string& path) const;
};

/// What the user typed. The functions check it, and throw InputError.
struct RunFlags {
    ScenarioFlags scenario;
    std::string controller = "reference";
    std::string out, junit, jobs, speed, timeout;
    bool json = false;
    bench::UnitSystem units = bench::UnitSystem::metric;

    void declare(Options& options);
    bench::RunOptions run_options() const;
    /// How many runs go at once. Unless told, all cores; but one, for a single device or a debugger.
    std::size_t width() const;
    /// The command that runs `path` again as these flags would, with `seed`.
    std::string repeat_command(const std::string& path, std::uint64_t seed) const;
};

}  // namespace stackbench::cli
