// Random streams that are the same on every machine.
#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

namespace stackbench::models {

/// Each source of noise has its own stream, keyed by its name, so that adding one leaves the others as they were.
class Noise {
public:
    Noise(std::uint64_t seed, std::string_view name) : state_(seed) {
        for (const char c : name) state_ = bits() ^ static_cast<unsigned char>(c);
    }

    /// SplitMix64 (Steele, Lea and Flood, 2014).
    std::uint64_t bits() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
        return z ^ (z >> 31);
    }

    /// From 0 up to 1.
    double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

    /// Mean 0 and variance 1: the sum of four uniform draws, which is bell-shaped and ends at 3.5.
    double normal() {
        const std::uint64_t b = bits();
        const auto sum = static_cast<int>((b & 0xffff) + ((b >> 16) & 0xffff) + ((b >> 32) & 0xffff) + (b >> 48));
        return (sum - 2 * 65535) * (1.7320508075688772 / 65536);
    }

private:
    std::uint64_t state_;
};

/// A first-order lag, exact for an input held over the step.
class Lag {
public:
    double value = 0;

    double follow(double input, double dt_s, double time_constant_s) {
        if (dt_s != dt_s_ || time_constant_s != time_constant_s_) {
            dt_s_ = dt_s;
            time_constant_s_ = time_constant_s;
            share_ = time_constant_s > 0 ? -std::expm1(-dt_s / time_constant_s) : 1;
        }
        const double gap = input - value;
        return value = std::abs(gap) < 1e-12 ? input : value + share_ * gap;  // never decays into subnormal numbers
    }

private:
    double dt_s_ = -1, time_constant_s_ = -1, share_ = 1;
};

/// Noise of unit variance with a memory (Ornstein-Uhlenbeck). It moves on its own 100 ms grid, so that it is the
/// same whatever the step of the plant.
class ColouredNoise {
public:
    ColouredNoise(Noise noise, double time_constant_s)
        : noise_(noise), keep_(std::exp(-kGrid_s / time_constant_s)), fresh_(std::sqrt(1 - keep_ * keep_)) {}

    double next(double dt_s) {
        for (owed_s_ += dt_s; owed_s_ > 1e-9; owed_s_ -= kGrid_s) value_ = keep_ * value_ + fresh_ * noise_.normal();
        return value_;
    }

private:
    static constexpr double kGrid_s = 0.1;
    Noise noise_;
    double keep_, fresh_, value_ = 0, owed_s_ = 0;
};

}  // namespace stackbench::models
