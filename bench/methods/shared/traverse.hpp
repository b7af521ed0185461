// Method 1: the shape of a duct, and where in it to sample.
#pragma once

#include <vector>

#include "bench/input/settings.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench {

struct Duct {
    bool round = true;
    double width_m = 0, depth_m = 0;  ///< both the diameter, if round; probes go in along the depth

    double area_m2() const;
    double equivalent_diameter_m() const { return 2 * width_m * depth_m / (width_m + depth_m); }
};

/// From `stack.diameter`, `stack.width` and `stack.depth`, or `stack.area` (taken as round). Throws InputError.
Duct read_duct(const Settings& settings);

/// For particulate, at a site this many diameters after one disturbance and before the next.
int least_points(const Duct& duct, double upstream_diameters, double downstream_diameters);

/// A round duct takes a multiple of four. Points too near a wall for the nozzle are moved out.
std::vector<TraversePoint> lay_out_points(const Duct& duct, int count, double nozzle_m);

}  // namespace stackbench::bench
