#include "bench/campaign/surrogate.hpp"

#include <cmath>
#include <map>
#include <numeric>

namespace stackbench::bench::campaign {
namespace {

constexpr double kTrendVariance = 1.5, kNoiseVariance = 0.03;  // against the 1 of the squared-exponential term
constexpr double kEvenWeight = 0.3;  // shared among all axes, so that one with no trend is not forgotten

/// A parabola, for a margin that is least in the middle of a range or at both its ends.
double bend(double x) {
    return x * x - 0.5;
}

double dot(const std::vector<double>& shorter, const std::vector<double>& longer) {
    return std::inner_product(shorter.begin(), shorter.end(), longer.begin(), 0.0);
}

}  // namespace

Surrogate::Surrogate(std::vector<bool> nominal, std::vector<Features> points, std::vector<double> values)
    : nominal_(std::move(nominal)),
      points_(std::move(points)),
      values_(std::move(values)),
      weights_(nominal_.size(), 1 / static_cast<double>(nominal_.size())),
      slopes_(nominal_.size()) {
    const auto count = static_cast<double>(values_.size());
    mean_ = std::accumulate(values_.begin(), values_.end(), 0.0) / count;
    for (double& value : values_) value -= mean_;
    deviation_ = std::sqrt(dot(values_, values_) / count);
    for (double& value : values_) value /= deviation_;
    for (int round = 0; round < 2; ++round) {
        fit();
        reweigh();
    }
    fit();
}

double Surrogate::covariance(const Features& a, const Features& b) const {
    double trend = 0, distance = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const double same = a[i] == b[i] ? 1 : 0;
        trend += weights_[i] * (nominal_[i] ? same : a[i] * b[i] + bend(a[i]) * bend(b[i]));
        distance += weights_[i] * (nominal_[i] ? 2 * (1 - same) : (a[i] - b[i]) * (a[i] - b[i]));
    }
    return kTrendVariance * trend + std::exp(-distance);
}

void Surrogate::forward(std::vector<double>& b) const {
    for (std::size_t i = 0; i < factor_.size(); ++i) {
        const std::vector<double>& row = factor_[i];
        b[i] = (b[i] - std::inner_product(row.begin(), row.end() - 1, b.begin(), 0.0)) / row.back();
    }
}

void Surrogate::fit() {
    factor_.clear();
    for (const Features& point : points_) {
        std::vector<double> row(factor_.size());
        for (std::size_t j = 0; j < row.size(); ++j) row[j] = covariance(point, points_[j]);
        forward(row);
        row.push_back(std::sqrt(covariance(point, point) + kNoiseVariance - dot(row, row)));
        factor_.push_back(std::move(row));
    }
    coefficients_ = values_;
    forward(coefficients_);
    for (std::size_t i = factor_.size(); i-- > 0;) {
        coefficients_[i] /= factor_[i][i];
        for (std::size_t j = 0; j < i; ++j) coefficients_[j] -= factor_[i][j] * coefficients_[i];
    }
}

void Surrogate::reweigh() {
    std::vector<double> effects(weights_.size());
    for (std::size_t axis = 0; axis < weights_.size(); ++axis) {
        std::map<double, double> terms;  // one for each choice, or else the slope and the bend
        for (std::size_t i = 0; i < points_.size(); ++i) {
            const double x = points_[i][axis];
            terms[nominal_[axis] ? x : 0] += weights_[axis] * coefficients_[i] * (nominal_[axis] ? 1 : x);
            if (!nominal_[axis]) terms[1] += weights_[axis] * coefficients_[i] * bend(x);
        }
        slopes_[axis] = nominal_[axis] ? 0 : terms[0];
        for (const auto& [choice, term] : terms)
            effects[axis] += term * term / (nominal_[axis] ? std::sqrt(terms.size()) : 1);
    }
    const double total = std::accumulate(effects.begin(), effects.end(), 0.0);
    for (std::size_t axis = 0; axis < weights_.size() && total > 0; ++axis) {
        weights_[axis] = kEvenWeight / static_cast<double>(weights_.size()) + (1 - kEvenWeight) * effects[axis] / total;
    }
}

Surrogate::Guess Surrogate::at(const Features& point) const {
    std::vector<double> likeness;
    likeness.reserve(points_.size());
    for (const Features& known : points_) likeness.push_back(covariance(point, known));
    const double mean = dot(likeness, coefficients_);
    forward(likeness);
    const double variance = covariance(point, point) + kNoiseVariance - dot(likeness, likeness);
    return {mean_ + deviation_ * mean, deviation_ * std::sqrt(variance)};
}

}  // namespace stackbench::bench::campaign
