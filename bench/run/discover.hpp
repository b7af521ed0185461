// From the paths on a command line to scenario files.
#pragma once

#include <string>
#include <vector>

namespace stackbench::bench {

/// Files stand for themselves. A folder stands for the .yaml and .yml files in and below it, in name order, but for
/// field sheets, the output of earlier runs, and whatever has a name that starts with `_` or `.`. A file comes once.
/// Throws InputError for a folder with no scenario.
std::vector<std::string> find_scenarios(const std::vector<std::string>& paths);

/// A folder name for each file's output: its stem, led by the names of the folders above it where stems are alike.
std::vector<std::string> output_names(const std::vector<std::string>& files);

}  // namespace stackbench::bench
