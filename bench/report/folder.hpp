// The folder of files that a run leaves.
#pragma once

#include <string>

#include "bench/run/session.hpp"

namespace stackbench::bench {

class RunFolder {
public:
    /// Makes the folder, and has the rig draft its own files there. What an earlier run left stays until `write`.
    /// Throws FileError.
    RunFolder(std::string path, bool vcd, sim::RigOptions& rig);
    ~RunFolder();
    RunFolder(const RunFolder&) = delete;
    RunFolder& operator=(const RunFolder&) = delete;

    /// Throws FileError if there is a folder at `path` that a run cannot or must not write in. Makes nothing.
    static void check(const std::string& path);

    /// Replaces the files of any earlier run. `result.json` goes first and comes last, so a folder that has one is
    /// complete. Throws FileError.
    void write(const Scenario& scenario, const RunResult& result, UnitSystem units) const;

private:
    std::string file(const char* name) const { return path_ + "/" + name; }

    std::string path_;
};

}  // namespace stackbench::bench
