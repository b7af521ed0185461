// What a sweep's runs add up to, in memory that does not grow with their number.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "bench/campaign/space.hpp"
#include "bench/campaign/store.hpp"

namespace stackbench::bench::campaign {

/// Wilson's 95 % score interval for a share (Wilson, 1927).
std::pair<double, double> confidence_interval(std::uint64_t hits, std::uint64_t count);

/// Mean, spread and correlation of pairs, by Welford's updates.
struct Moments {
    double count = 0, mean_x = 0, mean_y = 0, sum_xx = 0, sum_yy = 0, sum_xy = 0;

    void add(double x, double y = 0);
    double deviation_x() const;
    double correlation() const;  ///< 0 if either does not vary
};

/// Counts in bins that are 0.001 wide near zero, and 0.2 % of the value far from it.
class Histogram {
public:
    void add(double value);
    /// kNone if it is empty.
    double quantile(double share) const;
    /// How many values are below `value`, taking those of a bin as spread evenly over it.
    double count_below(double value) const;

private:
    std::map<long, std::uint64_t> bins_;
    std::uint64_t count_ = 0;
};

/// Runs that ended alike.
struct Group {
    Attempt first;
    std::uint64_t count = 0;
};

/// Counts runs by status and reason.
class Groups {
public:
    /// True if it is the first of its kind.
    bool add(const Attempt& attempt);
    std::uint64_t count(Status status) const { return counts_[static_cast<std::size_t>(status)]; }
    std::uint64_t total() const;
    /// Those that ran and did not pass, whatever the cause.
    std::uint64_t failed() const { return total() - count(Status::pass) - count(Status::rejected); }
    /// All but the passes: the worst status first, and within it the commonest.
    std::vector<Group> sorted() const;

private:
    std::array<std::uint64_t, kResultStatuses> counts_{};
    std::map<std::pair<Status, std::string>, Group> groups_;
};

struct Tally {
    struct Dot {
        std::uint64_t run;
        double margin;
        Status status;
    };
    struct ChoiceCount {
        std::uint64_t runs = 0, failed = 0;
        double least_margin = kNone;
    };
    struct AxisTally {
        Moments margin;                    ///< of a number: its position against the margin
        std::vector<ChoiceCount> choices;  ///< of a choice
    };

    Groups groups;
    std::uint64_t digest = hash_of("");
    Moments bias;
    Histogram bias_histogram;
    std::vector<AxisTally> axes;
    std::vector<Dot> dots;                   ///< the first runs, and the first failures after those
    std::vector<Attempt> worst, impossible;  ///< a few of each, the worst first

    /// In the order of their numbers.
    void add(const Space& space, const Attempt& attempt);
    /// The share of the runs that passed, of those that ran; kNone if none did.
    double pass_rate() const;
    std::pair<double, double> pass_interval() const;
};

}  // namespace stackbench::bench::campaign
