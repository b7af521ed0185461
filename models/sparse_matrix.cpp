#include "models/sparse_matrix.hpp"

#include <set>

namespace stackbench::models {

SparseMatrix::SparseMatrix(std::size_t size, const std::vector<std::pair<std::size_t, std::size_t>>& joined)
    : size_(size) {
    std::vector<std::set<std::size_t>> later(size);
    for (const auto& [a, b] : joined) {
        if (a != b && a < size && b < size) later[std::min(a, b)].insert(std::max(a, b));
    }
    // Eliminating a node joins all of its later neighbours.
    for (std::size_t k = 0; k < size; ++k) {
        for (const std::size_t i : later[k]) {
            pairs_.emplace_back(k, i);
            later[i].insert(later[k].upper_bound(i), later[k].end());
        }
    }
    values_.resize(size + 2 * pairs_.size() + 1);
    for (std::size_t k = 0; k < size; ++k) {
        for (const std::size_t i : later[k]) {
            for (const std::size_t j : later[k]) updates_.push_back({k, slot(i, j), slot(i, k), slot(k, j)});
        }
    }
}

std::size_t SparseMatrix::slot(std::size_t row, std::size_t column) const {
    if (row >= size_ || column >= size_) return values_.size() - 1;
    if (row == column) return row;
    const std::pair wanted{std::min(row, column), std::max(row, column)};
    const auto pair = std::lower_bound(pairs_.begin(), pairs_.end(), wanted) - pairs_.begin();
    return size_ + 2 * static_cast<std::size_t>(pair) + (row < column ? 1 : 0);
}

// To L D U, with the inverse of D on the diagonal.
void SparseMatrix::factorize() {
    double* a = values_.data();
    auto update = updates_.begin();
    for (std::size_t k = 0; k < size_; ++k) {
        const double inverse = a[k] = 1 / a[k];
        for (; update != updates_.end() && update->pivot == k; ++update) {
            a[update->target] -= a[update->lower] * a[update->upper] * inverse;
        }
    }
    for (std::size_t p = 0; p < pairs_.size(); ++p) {
        a[size_ + 2 * p] *= a[pairs_[p].first];
        a[size_ + 2 * p + 1] *= a[pairs_[p].first];
    }
}

}  // namespace stackbench::models
