// Chooses the runs of a hunt. Each gauge is a goal of its own, since the least margin of all is mostly that of some
// limit which nothing that is varied comes near.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/campaign/attempt.hpp"
#include "bench/campaign/space.hpp"
#include "bench/campaign/surrogate.hpp"
#include "models/noise.hpp"

namespace stackbench::bench::campaign {

class Search {
public:
    explicit Search(const Space& space);

    /// The next runs, numbered on from those before. How many depends only on how many there have been, so the same
    /// hunt makes the same runs on any number of cores.
    std::vector<Point> propose();
    /// For each run of the last proposal, in order. A failure that the hunt goes on from is ground to keep away from.
    void learn(const Point& point, const Attempt& attempt);

private:
    struct Sample {
        Point point;
        double margin;  ///< kNone for ground to keep away from
    };
    struct Goal {
        std::vector<Sample> best, recent;  ///< each of bounded length; `best` is in order
        double fatigue = 0;                ///< grows with each run for it that comes no nearer
    };
    struct Prospect {
        Point point;
        double distance;  ///< from failing, in standard deviations of the guess; if greedy, the margin hoped for
    };

    Surrogate::Features features(const Point& point) const;
    std::vector<Surrogate> model(const Goal& goal) const;
    Point edge_point();
    Point mutant(const Goal& goal, const Surrogate& surrogate);
    Prospect likeliest(const Goal& goal, const Surrogate& surrogate, int candidates, bool greedy);

    const Space& space_;
    models::Noise noise_;
    std::vector<bool> nominal_;
    std::map<std::string, Goal> goals_;
    std::uint64_t proposed_ = 0;
};

}  // namespace stackbench::bench::campaign
