#include "bench/methods/calibration/arithmetic.hpp"

#include <cmath>

#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench::equations {
namespace {

constexpr double kPascalsInHg = 3386.389, kPascalsInWater = 249.0889, kRankine = 1.8;

}  // namespace

double Passage::standard_m3() const {
    return StandardState{}.reduce(volume_m3, pressure_pa, temperature_k);
}

double rated_flow_m3_s(double meter_k, double barometric_pa) {
    return MeterBox{1, meter_k, barometric_pa}.flow_m3_s(1, 0.029);
}

double orifice_dh_at_pa(double orifice_pa, double flow_m3_s, double meter_k, double barometric_pa) {
    return orifice_pa * std::pow(rated_flow_m3_s(meter_k, barometric_pa) / flow_m3_s, 2);
}

double metric_k_prime(double english) {
    return english * 60 * kCfm / (std::sqrt(kRankine) * 25.4);
}

double critical_volume_std_m3(double k_prime_english, double barometric_pa, double ambient_k, double duration_s) {
    return k_prime_english * kCfm * duration_s * (barometric_pa / kPascalsInHg) / std::sqrt(kRankine * ambient_k);
}

double PowerCurve::flow_m3_s(const Point& point) const {
    return kCfm * k * std::pow(point.head_pa / kPascalsInWater, n) *
           std::sqrt(kRankine * point.temperature_k /
                     (1000 * point.molar_mass_kg_mol * point.pressure_pa / kPascalsInHg));
}

PowerCurve PowerCurve::fit(const std::vector<Point>& points) {
    const auto count = static_cast<double>(points.size());
    const auto x_of = [](const Point& point) { return std::log(point.head_pa / kPascalsInWater); };
    const auto y_of = [](const Point& point) { return std::log(point.flow_m3_s / PowerCurve{1, 0}.flow_m3_s(point)); };
    double mean_x = 0, mean_y = 0, xx = 0, xy = 0;
    for (const Point& point : points) {
        mean_x += x_of(point) / count;
        mean_y += y_of(point) / count;
    }
    for (const Point& point : points) {
        xx += (x_of(point) - mean_x) * (x_of(point) - mean_x);
        xy += (x_of(point) - mean_x) * (y_of(point) - mean_y);
    }
    const double n = xx > 1e-12 ? xy / xx : kNone;
    return {std::exp(mean_y - n * mean_x), n};
}

}  // namespace stackbench::bench::equations
