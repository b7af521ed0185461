#include "bench/campaign/tally.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stackbench::bench::campaign {
namespace {

constexpr double kBinsInUnit = 500, kLinearBelow = 0.5;
constexpr std::size_t kMostGroups = 100, kWorstKept = 10, kImpossibleKept = 3;
constexpr std::size_t kPlainDots = 1500, kMostDots = 2000;

double bin_edge(double bin) {
    return kLinearBelow * std::sinh(bin / kBinsInUnit);
}

void keep_worst(std::vector<Attempt>& kept, const Attempt& attempt, std::size_t most) {
    const auto worse = [](const Attempt& a, const Attempt& b) {
        return a.status != b.status ? a.status > b.status : a.margin < b.margin;
    };
    kept.insert(std::upper_bound(kept.begin(), kept.end(), attempt, worse), attempt);
    if (kept.size() > most) kept.pop_back();
}

}  // namespace

std::pair<double, double> confidence_interval(std::uint64_t hits, std::uint64_t count) {
    if (count == 0) return {0, 1};
    constexpr double kZ = 1.959964;
    const auto n = static_cast<double>(count), k = static_cast<double>(hits);
    const double middle = (k + kZ * kZ / 2) / (n + kZ * kZ);
    const double half = kZ * std::sqrt(k * (n - k) / n + kZ * kZ / 4) / (n + kZ * kZ);
    return {hits == 0 ? 0 : middle - half, hits == count ? 1 : middle + half};
}

void Moments::add(double x, double y) {
    const double dx = x - mean_x, dy = y - mean_y;
    count += 1;
    mean_x += dx / count;
    mean_y += dy / count;
    sum_xx += dx * (x - mean_x);
    sum_yy += dy * (y - mean_y);
    sum_xy += dx * (y - mean_y);
}

double Moments::deviation_x() const {
    return count > 1 ? std::sqrt(sum_xx / (count - 1)) : kNone;
}

double Moments::correlation() const {
    return sum_xx * sum_yy > 0 ? sum_xy / std::sqrt(sum_xx * sum_yy) : 0;
}

void Histogram::add(double value) {
    ++bins_[std::lround(std::floor(kBinsInUnit * std::asinh(value / kLinearBelow)))];
    ++count_;
}

double Histogram::quantile(double share) const {
    double left = share * static_cast<double>(count_);
    for (const auto& [bin, count] : bins_) {
        const auto here = static_cast<double>(count);
        if (left <= here) return bin_edge(static_cast<double>(bin) + left / here);
        left -= here;
    }
    return kNone;
}

double Histogram::count_below(double value) const {
    const double at = kBinsInUnit * std::asinh(value / kLinearBelow);
    double below = 0;
    for (const auto& [bin, count] : bins_) {
        below += static_cast<double>(count) * std::clamp(at - static_cast<double>(bin), 0.0, 1.0);
    }
    return below;
}

bool Groups::add(const Attempt& attempt) {
    ++counts_.at(static_cast<std::size_t>(attempt.status));
    if (attempt.status == Status::pass) return false;
    std::pair key{attempt.status, attempt.reason};
    if (groups_.size() >= kMostGroups && groups_.count(key) == 0) key.second = "other reasons";
    Group& group = groups_[key];
    if (group.count++ > 0) return false;
    group.first = attempt;
    group.first.reason = key.second;
    return true;
}

std::uint64_t Groups::total() const {
    return std::accumulate(counts_.begin(), counts_.end(), std::uint64_t{0});
}

std::vector<Group> Groups::sorted() const {
    std::multimap<std::pair<Status, std::uint64_t>, const Group*, std::greater<>> order;
    for (const auto& [key, group] : groups_) order.emplace(std::pair(key.first, group.count), &group);
    std::vector<Group> all;
    for (const auto& [key, group] : order) all.push_back(*group);
    return all;
}

void Tally::add(const Space& space, const Attempt& attempt) {
    groups.add(attempt);
    // Messages are left out, since they depend on --units. So is the trace of a run that broke off, which may end a
    // step sooner or later.
    const std::vector<std::string> fields = attempt.fields();
    const std::size_t steady = attempt.status >= Status::controller_error ? 2 : 7;
    for (std::size_t i = 0; i < steady; ++i) digest = hash_of(fields[i] + "\t", digest);
    if (attempt.status == Status::rejected) return;

    const bool apart = attempt.status == Status::impossible;
    keep_worst(apart ? impossible : worst, attempt, apart ? kImpossibleKept : kWorstKept);
    if (std::isfinite(attempt.bias_pct)) {
        bias.add(attempt.bias_pct);
        bias_histogram.add(attempt.bias_pct);
    }
    const bool failed = attempt.status != Status::pass;
    const double margin = !std::isnan(attempt.margin) ? attempt.margin : failed ? -1 : 0;
    if (dots.size() < (failed ? kMostDots : kPlainDots)) dots.push_back({attempt.run, margin, attempt.status});

    const Point point = space.draw(attempt.run);
    axes.resize(space.axes().size());
    for (std::size_t i = 0; i < axes.size(); ++i) {
        const vary::Spread& spread = space.axes()[i].spread;
        axes[i].choices.resize(spread.choices.size());
        if (!space.is_active(point, i)) continue;
        axes[i].margin.add(point.positions[i], std::max(margin, -1.0));
        if (!spread.is_choice()) continue;
        ChoiceCount& choice = axes[i].choices[spread.pick(point.positions[i])];
        ++choice.runs;
        choice.failed += failed ? 1 : 0;
        choice.least_margin = std::fmin(choice.least_margin, attempt.margin);
    }
}

double Tally::pass_rate() const {
    const auto passed = static_cast<double>(groups.count(Status::pass));
    return passed / (passed + static_cast<double>(groups.failed()));
}

std::pair<double, double> Tally::pass_interval() const {
    return confidence_interval(groups.count(Status::pass), groups.count(Status::pass) + groups.failed());
}

}  // namespace stackbench::bench::campaign
