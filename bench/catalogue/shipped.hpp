// The scenarios that come with the program.
#pragma once

#include <string>
#include <vector>

namespace stackbench::bench {

struct ShippedScenario {
    std::string name, description;  ///< as the file gives them; the name is its stem if it gives none
    std::string method;
    std::string path;
    std::string file;  ///< within the folder, as `leaks/gasket.yaml`
};

/// `../share/stackbench/scenarios` from the program if it is installed, or else `scenarios` in the source tree that
/// its build folder came from. Throws InputError if there is neither.
std::string shipped_folder();

/// In the order of their paths. They are read, but not checked.
std::vector<ShippedScenario> shipped_scenarios();

}  // namespace stackbench::bench
