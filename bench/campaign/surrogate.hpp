// A guess at one margin everywhere, from its values at a few points.
#pragma once

#include <vector>

namespace stackbench::bench::campaign {

/// Gaussian-process regression (Rasmussen and Williams, 2006, algorithm 2.1). The covariance is a quadratic in each
/// axis, which carries a trend out to the corners, plus a squared-exponential one. Each axis is weighted by its share
/// of the trend.
class Surrogate {
public:
    /// On an ordered axis, from -1 to 1; on a nominal one, the number of the choice.
    using Features = std::vector<double>;
    struct Guess {
        double mean, deviation;
    };

    /// There must be a value for each point, and they must not all be the same.
    Surrogate(std::vector<bool> nominal, std::vector<Features> points, std::vector<double> values);

    Guess at(const Features& point) const;
    /// How the value goes with each ordered axis; 0 for a nominal one.
    const std::vector<double>& slopes() const { return slopes_; }

private:
    double covariance(const Features& a, const Features& b) const;
    void fit();
    void reweigh();
    /// Solves L x = b in place, where L is the Cholesky factor.
    void forward(std::vector<double>& b) const;

    std::vector<bool> nominal_;
    std::vector<Features> points_;
    std::vector<double> values_;  ///< with mean 0 and variance 1
    double mean_ = 0, deviation_ = 0;
    std::vector<double> weights_, slopes_, coefficients_;
    std::vector<std::vector<double>> factor_;
};

}  // namespace stackbench::bench::campaign
