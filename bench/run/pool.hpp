// Jobs in forked processes, a few at a time.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace stackbench::bench {

struct JobResult {
    std::size_t index = 0;
    std::vector<std::string> parts;  ///< what the job returned
    std::string failure;             ///< if it threw or died instead: why
};

struct Pool {
    /// Runs in a process of its own, which sees the caller's memory as it was when the job started. So a job may
    /// depend on results that `done` has already been given.
    std::function<std::vector<std::string>(std::size_t index)> job;
    /// Called as each job ends, in the order of ending. Nothing is kept afterwards. Return false to start no more.
    std::function<bool(JobResult result)> done;
    /// Optional: called about ten times a second with the jobs that are running.
    std::function<void(const std::vector<std::size_t>& running)> tick;

    /// Runs jobs 0 to `count` - 1, at most `width` at once. After `interruption()` it starts no more, passes the
    /// signal on, and waits for those that are running.
    void run(std::size_t count, std::size_t width) const;
};

/// The cores that this process may use.
std::size_t core_count();

}  // namespace stackbench::bench
