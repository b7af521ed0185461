#include "models/section.hpp"

#include <algorithm>
#include <cmath>

#include "models/constants.hpp"

namespace stackbench::models {
namespace {

/// Before scaling. The power law is the usual fit to turbulent duct flow.
Spot shape_at(const Profile& profile, const Position& at) {
    const double clearance = profile.round ? 1 - std::hypot(at.x, at.y) : (1 - std::abs(at.x)) * (1 - std::abs(at.y));
    const double inside = std::max(clearance, 1e-6);
    return {std::pow(inside, profile.exponent) * (1 + profile.skew * at.x),
            -profile.wall_cooling_k * square(1 - inside), 1 + profile.stratification * at.x, at.depth};
}

/// The middles of equal areas over half the section, which is symmetric in y.
std::vector<Position> fine_grid(bool round) {
    constexpr int kRings = 128, kSectors = 6, kColumns = 64, kRows = 32;
    std::vector<Position> grid;
    for (int i = 0; i < (round ? kRings : kColumns); ++i) {
        for (int j = 0; j < (round ? kSectors : kRows); ++j) {
            const double radius = std::sqrt((i + 0.5) / kRings);
            const double angle = kPi * (j + 0.5) / kSectors;
            grid.push_back(round ? Position{radius * std::cos(angle), radius * std::sin(angle)}
                                 : Position{2 * (i + 0.5) / kColumns - 1, (j + 0.5) / kRows});
        }
    }
    return grid;
}

std::vector<Spot> shapes_at(const Profile& profile, const std::vector<Position>& positions) {
    std::vector<Spot> spots;
    spots.reserve(positions.size());
    for (const Position& position : positions) spots.push_back(shape_at(profile, position));
    return spots;
}

}  // namespace

std::vector<Spot> spots_in(const Profile& profile, const std::vector<Position>& positions) {
    std::vector<Spot> spots = shapes_at(profile, positions);
    for (std::size_t i = 0; i < spots.size(); ++i) {
        if (i < profile.velocities_m_s.size()) spots[i].velocity = profile.velocities_m_s[i];
        if (i < profile.temperatures_k.size()) spots[i].temperature_k = profile.temperatures_k[i];
    }
    const bool by_points = !profile.velocities_m_s.empty() || !profile.temperatures_k.empty();
    const std::vector<Spot> cells = by_points ? spots : shapes_at(profile, fine_grid(profile.round));
    double flow = 0, heat = 0, dust = 0;
    for (const Spot& cell : cells) {
        flow += cell.velocity;
        heat += cell.velocity * cell.temperature_k;
        dust += cell.velocity * cell.dust;
    }
    for (Spot& spot : spots) {
        spot.velocity *= static_cast<double>(cells.size()) / flow;
        spot.temperature_k -= heat / flow;
        spot.dust *= flow / dust;
    }
    return spots;
}

}  // namespace stackbench::models
