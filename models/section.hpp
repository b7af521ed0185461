// How velocity, temperature and dust vary over a stack's cross-section.
#pragma once

#include <vector>

namespace stackbench::models {

/// A place in the section, each coordinate from -1 to 1.
struct Position {
    double x = 0, y = 0;
    double depth = 0.5;  ///< along the probe: 0 at the port, 1 at the far wall
};

struct Profile {
    bool round = true;
    double exponent = 0.1;      ///< speed goes with the distance from the wall to this power; 0 is flat
    double skew = 0;            ///< the speed is this share higher at x = 1, and lower at x = -1
    double wall_cooling_k = 0;  ///< how much cooler the gas is at the wall than in the middle
    double stratification = 0;  ///< like `skew`, for dust
    /// If given, one for each position, each of which then stands for an equal share of the section.
    std::vector<double> velocities_m_s, temperatures_k;
};

/// The gas at one position, against the section as a whole.
struct Spot {
    double velocity = 1;       ///< over the mean by area
    double temperature_k = 0;  ///< above the mean by flow
    double dust = 1;           ///< over the mean by flow
    double depth = 0.5;
};

std::vector<Spot> spots_in(const Profile& profile, const std::vector<Position>& positions);

}  // namespace stackbench::models
