#include "bench/campaign/search.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench::campaign {
namespace {

constexpr std::uint64_t kOpeningRuns = 8;  // before there is anything to steer by
constexpr std::uint64_t kLeastBatch = 2, kMostBatch = 128;
constexpr std::size_t kBestKept = 20, kRecentKept = 30, kParents = 4, kMostGoals = 200;
constexpr double kEdgeShare = 0.6;  // of an exploring run's values, those at an end of their range
constexpr double kFatigueCost = 0.08;

}  // namespace

Search::Search(const Space& space) : space_(space), noise_(space.seed(), "hunt") {
    for (const vary::Axis& axis : space.axes()) nominal_.push_back(axis.spread.is_choice());
}

Surrogate::Features Search::features(const Point& point) const {
    Surrogate::Features all;
    for (std::size_t i = 0; i < nominal_.size(); ++i) {
        const bool active = space_.is_active(point, i);
        if (nominal_[i]) {
            all.push_back(active ? static_cast<double>(space_.axes()[i].spread.pick(point.positions[i])) : -1);
        } else {
            all.push_back(active ? 2 * point.positions[i] - 1 : 0);
        }
    }
    return all;
}

/// One, or none if the margin has been the same in every run.
std::vector<Surrogate> Search::model(const Goal& goal) const {
    if (goal.best.empty() || nominal_.empty()) return {};
    std::vector<const Sample*> samples;
    double highest = -kForever;
    for (const Sample& sample : goal.best) samples.push_back(&sample);
    for (const Sample& sample : goal.recent) {
        const auto same = [&](const Sample& other) { return other.point.seed == sample.point.seed; };
        if (std::none_of(goal.best.begin(), goal.best.end(), same)) samples.push_back(&sample);
    }
    for (const Sample* sample : samples) highest = std::fmax(highest, sample->margin);
    if (highest - goal.best.front().margin < 1e-5) return {};
    std::vector<Surrogate::Features> points;
    std::vector<double> margins;
    for (const Sample* sample : samples) {
        points.push_back(features(sample->point));
        margins.push_back(std::isnan(sample->margin) ? highest : sample->margin);
    }
    return {Surrogate(nominal_, std::move(points), std::move(margins))};
}

Point Search::edge_point() {
    Point point;
    for (const bool nominal : nominal_) {
        const double position = noise_.uniform();
        point.positions.push_back(!nominal && noise_.uniform() < kEdgeShare ? std::round(position) : position);
    }
    return point;
}

Point Search::mutant(const Goal& goal, const Surrogate& surrogate) {
    Point point = goal.best[noise_.bits() % std::min(kParents, goal.best.size())].point;
    const std::vector<double>& slopes = surrogate.slopes();
    double steepest = 1e-12;
    for (const double slope : slopes) steepest = std::max(steepest, std::abs(slope));
    const double stride = noise_.uniform() < 0.5 ? 1.5 * noise_.uniform() / steepest : 0;
    const double share = std::max(0.25, 1 / static_cast<double>(slopes.size()));
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        double& position = point.positions[i];
        position -= stride * slopes[i];
        if (noise_.uniform() < share) {
            const double way = noise_.uniform(), fresh = noise_.uniform();
            position = nominal_[i] || way < 0.2 ? fresh
                       : way < 0.5              ? std::round(fresh)
                                                : position + 0.2 * noise_.normal();
        }
        position = std::clamp(position, 0.0, 1.0);
    }
    return point;
}

Search::Prospect Search::likeliest(const Goal& goal, const Surrogate& surrogate, int candidates, bool greedy) {
    Prospect best{{}, kForever};
    for (int i = 0; i < candidates; ++i) {
        Point point = i % 3 == 0 ? edge_point() : mutant(goal, surrogate);
        const Surrogate::Guess guess = surrogate.at(features(point));
        const double distance = greedy ? guess.mean - 0.5 * guess.deviation : guess.mean / guess.deviation;
        if (i == 0 || distance < best.distance) best = {std::move(point), distance};
    }
    return best;
}

std::vector<Point> Search::propose() {
    struct Lead {
        Goal* goal;
        Surrogate surrogate;
        double remoteness;
        double cost() const { return remoteness + kFatigueCost * goal->fatigue; }
    };
    std::vector<Lead> leads;
    for (auto& [reason, goal] : goals_) {
        if (proposed_ < kOpeningRuns) break;
        for (Surrogate& surrogate : model(goal)) {
            const double remoteness = std::log1p(std::max(likeliest(goal, surrogate, 24, false).distance, 0.0));
            leads.push_back({&goal, std::move(surrogate), remoteness});
        }
    }
    std::vector<Point> batch(std::clamp(proposed_ / 8, proposed_ < kOpeningRuns ? 4 : kLeastBatch, kMostBatch));
    for (Point& point : batch) {
        // One run in four explores, and every other one of those is a plain draw: a failure that no margin leads to
        // is then still found.
        const Point drawn = space_.draw(++proposed_);
        if (proposed_ % 8 == 0 || (leads.empty() && proposed_ > kOpeningRuns && proposed_ % 2 == 0)) {
            point = drawn;
        } else if (proposed_ % 4 == 0 || leads.empty()) {
            point = edge_point();
        } else {
            const Lead& lead = *std::min_element(leads.begin(), leads.end(),
                                                 [](const Lead& a, const Lead& b) { return a.cost() < b.cost(); });
            // The point that is likeliest to fail lies where little is known, so most runs close in instead.
            point = likeliest(*lead.goal, lead.surrogate, 90, proposed_ % 2 == 1).point;
            lead.goal->fatigue += 1;
        }
        point.seed = drawn.seed;
    }
    return batch;
}

void Search::learn(const Point& point, const Attempt& attempt) {
    const auto remember = [&](Goal& goal, double margin) {
        if (goal.recent.size() == kRecentKept) goal.recent.erase(goal.recent.begin());
        goal.recent.push_back({point, margin});
    };
    // A run that failed in one way says little about how near it came to failing in another.
    if (attempt.status != Status::pass) {
        for (auto& [reason, goal] : goals_) {
            const Gauge* gauge = attempt.find(reason);
            if (gauge != nullptr && gauge->status != Status::pass) goal.fatigue += 2;
            remember(goal, gauge != nullptr && gauge->status == Status::pass ? gauge->margin : kNone);
        }
        return;
    }
    for (const Gauge& gauge : attempt.gauges) {
        if (std::isnan(gauge.margin) || (goals_.size() == kMostGoals && goals_.count(gauge.reason()) == 0)) continue;
        Goal& goal = goals_[gauge.reason()];
        if (!goal.best.empty() && gauge.margin < 0.9 * goal.best.front().margin - 0.01) goal.fatigue /= 4;
        remember(goal, gauge.margin);
        const auto after = std::find_if(goal.best.begin(), goal.best.end(),
                                        [&](const Sample& sample) { return sample.margin > gauge.margin; });
        goal.best.insert(after, {point, gauge.margin});
        if (goal.best.size() > kBestKept) goal.best.pop_back();
    }
}

}  // namespace stackbench::bench::campaign
