// The matrix of a network, and its LU decomposition.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace stackbench::models {

/// Holds the diagonal, and both entries of each pair of joined nodes. It does not pivot: a network's columns are
/// diagonally dominant, because gas is conserved. The order of elimination is worked out once, with its fill.
class SparseMatrix {
public:
    SparseMatrix() = default;
    SparseMatrix(std::size_t size, const std::vector<std::pair<std::size_t, std::size_t>>& joined);

    /// Where an entry is kept. Rows and columns beyond the size share one place, which is never read.
    std::size_t slot(std::size_t row, std::size_t column) const;
    double& operator[](std::size_t at) { return values_[at]; }
    std::size_t size() const { return size_; }

    void clear() { std::fill(values_.begin(), values_.end(), 0.0); }
    void operator*=(double factor) {
        for (double& value : values_) value *= factor;
    }
    /// Takes only the diagonal of `other`, and only its first entry: it must be a multiple of the identity.
    template <class Matrix>
    void operator+=(const Matrix& other) {
        const double added = other(0, 0);
        for (std::size_t i = 0; i < size_; ++i) values_[i] += added;
    }

    void factorize();
    /// After `factorize`: replaces the right-hand side with the solution.
    void solve(double* x) const {
        const double* off = values_.data() + size_;
        for (std::size_t p = 0; p < pairs_.size(); ++p) x[pairs_[p].second] -= off[2 * p] * x[pairs_[p].first];
        for (std::size_t i = 0; i < size_; ++i) x[i] *= values_[i];
        for (std::size_t p = pairs_.size(); p-- > 0;) x[pairs_[p].first] -= off[2 * p + 1] * x[pairs_[p].second];
    }

private:
    struct Update {
        std::size_t pivot, target, lower, upper;
    };

    std::size_t size_ = 0;
    std::vector<std::pair<std::size_t, std::size_t>> pairs_;  ///< sorted; the first is the smaller
    std::vector<Update> updates_;
    std::vector<double> values_;  ///< the diagonal, each pair's lower and upper entry, and the spare place
};

}  // namespace stackbench::models
