#include "models/electrical.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/constants.hpp"

namespace stackbench::models {
namespace {

// NIST Standard Reference Database 60, type K: millivolts from degC, constant term first.
constexpr std::array<double, 11> kBelowZero{0,
                                            3.94501280250e-2,
                                            2.36223735980e-5,
                                            -3.28589067840e-7,
                                            -4.99048287770e-9,
                                            -6.75090591730e-11,
                                            -5.74103274280e-13,
                                            -3.10888728940e-15,
                                            -1.04516093650e-17,
                                            -1.98892668780e-20,
                                            -1.63226974860e-23};
constexpr std::array<double, 11> kAboveZero{-1.76004136860e-2,
                                            3.89212049750e-2,
                                            1.85587700320e-5,
                                            -9.94575928740e-8,
                                            3.18409457190e-10,
                                            -5.60728448890e-13,
                                            5.60750590590e-16,
                                            -3.20207200030e-19,
                                            9.71511471520e-23,
                                            -1.21047212750e-26,
                                            0};

}  // namespace

double type_k_volts(double temperature_k) {
    const double t = std::clamp(temperature_k - kIcePoint, -270.0, 1372.0);
    const auto& terms = t < 0 ? kBelowZero : kAboveZero;
    double millivolts = 0;
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) millivolts = millivolts * t + *term;
    if (t >= 0) millivolts += 0.1185976 * std::exp(-1.183432e-4 * square(t - 126.9686));
    return millivolts / 1000;
}

double adc_counts(double value, double bottom, double top) {
    return std::round(std::clamp((value - bottom) / (top - bottom), 0.0, 1.0) * kAdcCounts);
}

}  // namespace stackbench::models
