// How fast a crew may sample wet gas.
#pragma once

#include <algorithm>

#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench {

/// In a wet stack the condenser sets the rate. It stays cold under about 0.2 cfm of vapour, and under less on a hot
/// day, when the air warms the glass that stands out of the ice. All estimates.
inline double most_dry_rate_m3_s(double moisture, double air_k) {
    const double vapour_m3_s = 0.2 * equations::kCfm * std::clamp(1 - (air_k - 298.15) / 30, 0.25, 1.0);
    return vapour_m3_s * (1 - moisture) / std::max(moisture, 1e-6);
}

}  // namespace stackbench::bench
