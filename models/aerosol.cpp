#include "models/aerosol.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::models {
namespace {

constexpr double kUnitDensity = 1000;        // kg/m3, which defines the aerodynamic diameter
constexpr double kTurbulentReynolds = 2300;  // pipe flow

// Belyaev and Levin, J. Aerosol Sci. 5 (1974) 325.
double aligned_share(double stokes, double ratio) {
    const double weight = (2 * ratio + 0.617) * stokes;
    return weight / (ratio + weight);
}

// Durham and Lundgren, J. Aerosol Sci. 11 (1980) 179.
double yawed_share(double stokes, double ratio, double yaw_rad) {
    const double s = std::min(stokes * std::exp(0.022 * yaw_rad / kDegree), 100.0);
    return aligned_share(s, ratio) / aligned_share(s, 1) * (1 - 1 / (1 + 0.55 * s * std::exp(0.25 * s)));
}

}  // namespace

double bin_diameter_m(std::size_t bin) {
    return std::sqrt(kBinEdges[bin] * (bin == 0 ? kBinEdges[0] / 2 : kBinEdges[bin - 1]));
}

PerBin log_normal_shares(double mass_median_m, double geometric_sd) {
    const double width = std::sqrt(2.0) * std::max(std::log(geometric_sd), 1e-6);
    PerBin shares{};
    double below = 0;
    for (std::size_t bin = 0; bin < kDustBins; ++bin) {
        const bool last = bin + 1 == kDustBins;
        const double through = last ? 1 : 0.5 * std::erfc(-std::log(kBinEdges[bin] / mass_median_m) / width);
        shares[bin] = through - below;
        below = through;
    }
    return shares;
}

// Cunningham's correction with the constants of Davies (1945).
double slip_correction(double diameter_m, double mean_free_path_m) {
    const double knudsen = 2 * mean_free_path_m / diameter_m;
    return 1 + knudsen * (1.257 + 0.4 * std::exp(-1.1 / knudsen));
}

const PerBin& RelaxationTimes::in(const Gas& gas) {
    // These margins keep the times within about 0.5 %.
    if (std::abs(gas.temperature_k - temperature_k_) < 2 && std::abs(gas.pressure_pa - pressure_pa_) < 500 &&
        std::abs(gas.vapour - vapour_) < 0.01) {
        return seconds_;
    }
    temperature_k_ = gas.temperature_k;
    pressure_pa_ = gas.pressure_pa;
    vapour_ = gas.vapour;
    viscosity_pa_s_ = gas.viscosity_pa_s();
    const double path_m = gas.mean_free_path_m(viscosity_pa_s_);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) {
        const double d = bin_diameter_m(bin);
        seconds_[bin] = kUnitDensity * d * d * slip_correction(d, path_m) / (18 * viscosity_pa_s_);
    }
    return seconds_;
}

double inertial_share(double stokes, double ratio, double yaw_rad) {
    if (stokes <= 0) return 0;
    const double aligned = aligned_share(stokes, ratio);
    if (yaw_rad == 0) return aligned;
    // The two correlations disagree at zero yaw, so one fades into the other over the first 20 degrees.
    const double blend = std::min(std::abs(yaw_rad) / (20 * kDegree), 1.0);
    return std::min(aligned + blend * (yawed_share(stokes, ratio, std::abs(yaw_rad)) - aligned), 1.0);
}

// Pui, Romay-Novas and Liu, Aerosol Sci. Technol. 7 (1987) 301.
double bend_penetration(double stokes, double angle_rad) {
    return std::exp(-2.823 * stokes * angle_rad);
}

double tube_penetration(const TubeFlow& tube, double relaxation_s) {
    const double settling = tube.length_m * relaxation_s * kGravity / (tube.bore_m * tube.speed_m_s);
    if (tube.reynolds < kTurbulentReynolds) {  // Fuchs, The Mechanics of Aerosols
        const double e = 0.75 * settling;
        if (e >= 1) return 0;
        const double root = std::cbrt(e);
        const double s = std::sqrt(1 - root * root);
        return 1 - 2 / kPi * (2 * e * s - root * s + std::asin(root));
    }
    // Liu and Agarwal, J. Aerosol Sci. 5 (1974) 145, with the usual cap on the deposition speed.
    const double eighth_root = std::pow(tube.reynolds, 0.125);
    const double tau_plus = 0.0395 * relaxation_s * tube.speed_m_s / tube.bore_m * tube.reynolds / square(eighth_root);
    const double v_plus = std::min(6e-4 * square(tau_plus) + 2e-8 * tube.reynolds, 0.1);
    return std::exp(-4 * settling / kPi - 4 * tube.length_m / tube.bore_m * v_plus / (5.03 * eighth_root));
}

}  // namespace stackbench::models
