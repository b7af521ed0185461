// Dust in size bins, and how it fares in an inlet and a tube. All diameters are aerodynamic.
#pragma once

#include <array>
#include <cstddef>

#include "models/gas.hpp"

namespace stackbench::models {

inline constexpr std::size_t kDustBins = 17;
using PerBin = std::array<double, kDustBins>;

/// Upper edges, in metres. 2.5 and 10 um are edges, and the bins are narrowest where cyclones cut.
inline constexpr PerBin kBinEdges{0.15625e-6, 0.3125e-6, 0.625e-6,  1.25e-6, 1.7678e-6, 2.5e-6,
                                  3.5355e-6,  5e-6,      7.0711e-6, 10e-6,   14.142e-6, 20e-6,
                                  28.284e-6,  40e-6,     56.569e-6, 80e-6,   160e-6};

/// The geometric middle of a bin.
double bin_diameter_m(std::size_t bin);
/// The mass share of each bin in a log-normal mode; the tails go to the end bins.
PerBin log_normal_shares(double mass_median_m, double geometric_sd);

double slip_correction(double diameter_m, double mean_free_path_m);

/// How long each bin's particles take to follow the gas; worked out again only when the gas has changed.
class RelaxationTimes {
public:
    const PerBin& in(const Gas& gas);
    double viscosity_pa_s() const { return viscosity_pa_s_; }

private:
    PerBin seconds_{};
    double temperature_k_ = 0, pressure_pa_ = 0, vapour_ = 0, viscosity_pa_s_ = 0;
};

/// The share of a stream's particles that keep their course at a thin-walled inlet rather than follow the gas.
/// `ratio` is stream speed over inlet speed. The aspiration efficiency is 1 + (ratio cos(yaw) - 1) times this.
double inertial_share(double stokes, double ratio, double yaw_rad);

double bend_penetration(double stokes, double angle_rad);

struct TubeFlow {
    double length_m, bore_m, speed_m_s, reynolds;
};

/// Through a level tube, against settling and, in turbulent flow, impaction.
double tube_penetration(const TubeFlow& tube, double relaxation_s);

}  // namespace stackbench::models
