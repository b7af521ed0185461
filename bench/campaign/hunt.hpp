// Steered runs until one fails, and then that failure made small.
#pragma once

#include <string>
#include <vector>

#include "bench/campaign/sweep.hpp"

namespace stackbench::bench::campaign {

struct HuntOrders {
    std::uint64_t budget = 0;           ///< of the search
    std::uint64_t shrink_budget = 200;  ///< for each finding
    bool random = false;                ///< make the runs of a sweep, with no steering
    bool keep_going = false;            ///< spend the whole budget, and shrink a failure for each reason
};

struct Finding {
    std::uint64_t run = 0;  ///< of the search
    Gauge gauge;            ///< of the shrunk scenario
    std::string yaml, path, command;
    std::uint64_t shrink_runs = 0;
    std::size_t events_before = 0, events = 0;
    double simulated_before_s = 0, simulated_s = 0;
};

struct HuntReport {
    std::string name, method, controller;
    std::uint64_t seed = 0, budget = 0;
    Groups groups;
    std::vector<Finding> findings;
    Attempt nearest;  ///< of the runs that passed; its number is 0 if none did
    std::string nearest_path, impossible_path;
    std::string error;  ///< why it stopped early, if the controller would not start
};

/// Looks for a failure that is the controller's or the bench's. If there is none, a shared one is the finding; an
/// impossible one never is. Throws FileError.
HuntReport hunt(const Space& space, const HuntOrders& orders, const Workshop& workshop);

}  // namespace stackbench::bench::campaign
