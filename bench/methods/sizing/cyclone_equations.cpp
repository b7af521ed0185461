#include "bench/methods/sizing/cyclone_equations.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench::sizing {
namespace {

constexpr double kMicropoise_pa_s = 1e-7, kMicron_m = 1e-6;
constexpr double kBranchReynolds = 3162;

double micropoise(const FlueGas& gas) {
    return gas.viscosity_pa_s() / kMicropoise_pa_s;
}

/// M_w P_s / T_s, in lb/lb-mole, in. Hg and degR.
double heaviness(const FlueGas& gas) {
    return 1000 * gas.wet_kg_mol() * (gas.pressure_pa / kInchHg_pa) / (gas.temperature_k / kRankine_k);
}

/// A sheet with no flow still gets a finite cut size, far out of range.
double acfm(double flow_m3_s) {
    return std::max(flow_m3_s / equations::kCfm, 1e-4);
}

/// Eq. 8.
double flow_for_cut_one(const FlueGas& gas, double cut_um) {
    return 0.07296 * micropoise(gas) * std::pow(heaviness(gas), -0.2949) * std::pow(cut_um, -1.4102) * equations::kCfm;
}

/// Eqs. 46 and 47, and 49 and 50:  D50 = factor (mu / Q)^flow_power C^-0.5 (T / P M)^gas_power.
struct FourBranch {
    double factor, flow_power, gas_power;
};
constexpr FourBranch kSlowBranch{0.0024302, 1.1791, 0.6790}, kFastBranch{0.019723, 0.8058, 0.3058};

double flow_for_cut_four(const FlueGas& gas, double cut_m) {
    const auto solve = [&](const FourBranch& branch) {
        const double term =
            cut_m / kMicron_m * std::sqrt(gas.cunningham(cut_m)) * std::pow(heaviness(gas), branch.gas_power);
        return micropoise(gas) * std::pow(branch.factor / term, 1 / branch.flow_power) * equations::kCfm;
    };
    return solve(reynolds(gas, solve(kSlowBranch)) < kBranchReynolds ? kSlowBranch : kFastBranch);
}

}  // namespace

equations::StackGas FlueGas::stack() const {
    return {temperature_k, pressure_pa, equations::dry_molar_mass(o2, co2), moisture};
}

double FlueGas::wet_kg_mol() const {
    return equations::wet_molar_mass(equations::dry_molar_mass(o2, co2), moisture);
}

// With the coefficients for degrees Rankine: 12.3 lists those for kelvin first.
double FlueGas::viscosity_pa_s() const {
    const double t = temperature_k / kRankine_k;
    return kMicropoise_pa_s *
           (-150.3162 + 13.4622 * std::sqrt(t) + 3.86153e6 / (t * t) + 0.591123 * 100 * o2 * (1 - moisture) -
            91.9723 * moisture + 1.51761e-5 * moisture * t * t);
}

double FlueGas::cunningham(double diameter_m) const {
    return 1 + 0.0057193 * micropoise(*this) / (pressure_pa / kInchHg_pa * diameter_m / kMicron_m) *
                   std::sqrt(temperature_k / kRankine_k / (1000 * wet_kg_mol()));
}

double reynolds(const FlueGas& gas, double flow_m3_s) {
    return 8.64e5 * heaviness(gas) * acfm(flow_m3_s) / micropoise(gas);
}

double cut_one_m(const FlueGas& gas, double flow_m3_s) {
    return 0.15625 * std::pow(heaviness(gas), -0.2091) * std::pow(micropoise(gas) / acfm(flow_m3_s), 0.7091) *
           kMicron_m;
}

double cut_four_m(const FlueGas& gas, double flow_m3_s) {
    const FourBranch& branch = reynolds(gas, flow_m3_s) < kBranchReynolds ? kSlowBranch : kFastBranch;
    const double unslipped_m = branch.factor * std::pow(micropoise(gas) / acfm(flow_m3_s), branch.flow_power) *
                               std::pow(heaviness(gas), -branch.gas_power) * kMicron_m;
    double cut_m = unslipped_m / std::sqrt(gas.cunningham(2.5e-6));
    for (int round = 0; round < 50; ++round) {
        const double before_m = cut_m;
        cut_m = unslipped_m / std::sqrt(gas.cunningham(before_m));
        if (std::abs(cut_m / before_m - 1) <= 0.01) break;  // Eqs. 51 and 52
    }
    return cut_m;
}

FlowZone overlap_zone(const FlueGas& gas) {
    const auto zone = [&](double lower_limit_um) {
        return FlowZone{flow_for_cut_one(gas, 11), flow_for_cut_one(gas, (11 + lower_limit_um) / 2),  // Eq. 7
                        flow_for_cut_one(gas, lower_limit_um)};
    };
    const double slip = gas.cunningham(kLeastCutFour_m);
    const FlowZone slow = zone(9.507 * std::pow(slip, 0.3007) * std::pow(heaviness(gas), 0.1993));  // Eq. 6
    if (reynolds(gas, slow.target_m3_s) < kBranchReynolds) return slow;
    return zone(10.0959 * std::pow(slip, 0.44) * std::pow(heaviness(gas), 0.06));  // Eq. 10
}

FlowZone fine_zone(const FlueGas& gas) {
    return {flow_for_cut_four(gas, kMostCutFour_m), flow_for_cut_four(gas, 2.5e-6),
            flow_for_cut_four(gas, kLeastCutFour_m)};
}

double blockage_factor(double area_m2) {
    if (area_m2 > equations::circle_area_m2(24 * equations::kInch) * (1 + 1e-6)) return 0;
    return std::min(10.0 * equations::kInch * equations::kInch / area_m2, 0.5);
}

// Eq. 16 is printed with the coefficients the other way up; a tube with a smaller coefficient reads a larger head.
double adjusted_head_pa(double surveyed_pa, double survey_coefficient, double head_coefficient, double blockage) {
    return surveyed_pa * std::pow(survey_coefficient / head_coefficient / (1 - blockage), 2);
}

// The method's 3.056 is 4 * 144 / (60 pi).
double ideal_nozzle_m(double flow_m3_s, double velocity_m_s) {
    return std::sqrt(flow_m3_s / velocity_m_s / equations::circle_area_m2(1));
}

double nozzle_velocity_m_s(double flow_m3_s, double nozzle_m) {
    return flow_m3_s / equations::circle_area_m2(nozzle_m);
}

HeadWindow head_window(const FlueGas& gas, double flow_m3_s, double nozzle_m, double pitot_coefficient) {
    const double nozzle_ft_s = nozzle_velocity_m_s(acfm(flow_m3_s) * equations::kCfm, nozzle_m) / kFoot_m;
    const double term = 0.2603 * micropoise(gas) * std::sqrt(acfm(flow_m3_s)) / std::pow(nozzle_ft_s, 1.5);
    const double least = std::max(0.2457 + std::sqrt(std::max(0.3072 - term, 0.0)), 0.5);  // Eqs. 22, 24 and 25
    const double most = std::min(0.4457 + std::sqrt(0.5690 + term), 1.5);                  // Eqs. 23, 26 and 27
    const auto head_pa = [&](double ratio) {                                               // Eqs. 28 and 29
        return 1.3686e-4 * heaviness(gas) * std::pow(ratio * nozzle_ft_s / pitot_coefficient, 2) * kInchWater_pa;
    };
    return {head_pa(least), head_pa(most)};
}

double weighted_dwell_s(double base_s, double root_ratio, double mean_s) {
    const double dwell_s = base_s * root_ratio;
    return mean_s < 60 ? std::max(dwell_s, 1.0) : std::max(15 * std::round(dwell_s / 15), 15.0);
}

}  // namespace stackbench::bench::sizing
