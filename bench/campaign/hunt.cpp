#include "bench/campaign/hunt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "bench/campaign/reports.hpp"
#include "bench/campaign/search.hpp"
#include "bench/campaign/shrink.hpp"
#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"
#include "bench/run/pool.hpp"
#include "bench/run/session.hpp"

namespace stackbench::bench::campaign {
namespace {

constexpr std::size_t kMostFindings = 20;

/// A stale `smallest.yaml` would pass for this hunt's, and a deleted one might be the only copy.
void set_aside_earlier(const std::string& folder) {
    std::vector<std::string> ours{"hunt.json",       "hunt.csv",      "nearest.yaml",
                                  "impossible.yaml", "smallest.yaml", "found.yaml"};
    for (std::size_t i = 2; i <= kMostFindings; ++i) {
        ours.insert(ours.end(), {fmt::format("smallest-{}.yaml", i), fmt::format("found-{}.yaml", i)});
    }
    const std::vector<std::string> names = names_in(folder);
    std::string aside;
    for (int number = 1; aside.empty() || contains(names, aside); ++number) aside = fmt::format("_earlier-{}", number);
    aside = path_in(folder, aside);
    for (const std::string& name : names) {
        if (!contains(ours, name)) continue;
        prepare_folder(aside);
        if (std::rename(path_in(folder, name).c_str(), path_in(aside, name).c_str()) != 0)
            throw FileError(aside, errno);
    }
}

std::size_t events_in(const Node& document) {
    return document.find("events") == nullptr ? 0 : document.find("events")->items.size();
}

class Hunter {
public:
    Hunter(const Space& space, const HuntOrders& orders, const Workshop& workshop)
        : space_(space),
          orders_(orders),
          workshop_(workshop),
          search_(space),
          table_(path_in(workshop.folder, "hunt.csv")),
          report_{space.name(), space.base().find("method")->text, workshop.options.rig.controller, space.seed(),
                  orders.budget} {
        table_.append(csv_heading(space));
    }

    HuntReport run() {
        while (report_.groups.total() < orders_.budget && run_batch()) {
        }
        if (report_.nearest.run > 0) report_.nearest_path = save("nearest.yaml", nearest_);
        const auto blamed = [](const Catch& one) { return one.specimen.gauge.status >= Status::fail; };
        std::stable_partition(catches_.begin(), catches_.end(), blamed);
        catches_.resize(std::min(catches_.size(), orders_.keep_going ? kMostFindings : 1));
        for (Catch& one : catches_) report_.findings.push_back(make_small(one));
        write_file(path_in(workshop_.folder, "hunt.json"), hunt_json(report_));
        return report_;
    }

private:
    struct Catch {
        std::uint64_t run;
        Specimen specimen;
    };

    std::string save(const std::string& name, const Node& document) const {
        const std::string path = path_in(workshop_.folder, name);
        write_file(path, to_yaml(document));
        return path;
    }

    /// False if the search is over.
    bool run_batch() {
        const std::uint64_t first = report_.groups.total() + 1;
        std::vector<Point> points = orders_.random ? std::vector<Point>() : search_.propose();
        while (orders_.random && points.size() < 4 * workshop_.width)
            points.push_back(space_.draw(first + points.size()));
        points.resize(std::min<std::uint64_t>(points.size(), orders_.budget - first + 1));
        std::map<std::size_t, Attempt> ended;
        std::size_t next = 0;
        bool going = true;
        Pool pool;
        pool.job = [&](std::size_t i) {
            return attempt_run(space_.document(points[i], first + i), first + i, space_.base(), workshop_.options)
                .fields();
        };
        pool.done = [&](const JobResult& job) {
            ended[job.index] = Attempt::of(job, first + job.index);
            for (; going && ended.count(next) > 0; ++next) going = consider(points[next], ended[next]);
            return going;
        };
        pool.tick = [&](const std::vector<std::size_t>&) {
            workshop_.progress("runs", report_.groups.total(), orders_.budget, report_.groups.failed());
        };
        pool.run(points.size(), workshop_.width);
        return going && interruption() == 0;
    }

    bool consider(const Point& point, const Attempt& made) {
        if (made.status == Status::unreachable) report_.error = made.message;
        if (made.status > Status::bench_error) return false;
        report_.groups.add(made);
        table_.append(csv_row(space_, point, made));
        search_.learn(point, made);
        const auto document = [&] { return space_.document(point, made.run); };
        if (made.status == Status::pass && !(report_.nearest.margin <= made.margin)) {
            report_.nearest = made;
            nearest_ = document();
        } else if (made.status == Status::impossible && report_.impossible_path.empty()) {
            report_.impossible_path = save("impossible.yaml", document());
        }
        for (const Gauge& gauge : made.gauges) {
            if (gauge.status < Status::shared || (gauge.reason() != made.reason && !orders_.keep_going)) continue;
            const auto known = [&](const Catch& one) {
                return one.specimen.gauge.status == gauge.status && one.specimen.gauge.reason() == gauge.reason();
            };
            if (std::any_of(catches_.begin(), catches_.end(), known) || catches_.size() >= 10 * kMostFindings) continue;
            catches_.push_back({made.run, {document(), gauge, made.simulated_s, failures_of(made)}});
        }
        return orders_.keep_going || made.status < Status::fail;
    }

    /// In a process of its own, since the failure may be a crash of the bench.
    Attempt try_out(const Node& document, const std::string& reason) const {
        Attempt made;
        made.status = Status::interrupted;
        Pool pool;
        pool.job = [&](std::size_t) { return attempt(document, workshop_.options, reason).fields(); };
        pool.done = [&](const JobResult& job) {
            made = Attempt::of(job, 0);
            return true;
        };
        pool.run(1, 1);
        return made;
    }

    Finding make_small(const Catch& one) const {
        const std::size_t number = report_.findings.size() + 1;
        const std::string ending = number == 1 ? ".yaml" : fmt::format("-{}.yaml", number);
        const Specimen& found = one.specimen;
        save("found" + ending, found.document);
        std::uint64_t tries = 0;
        Specimen small = shrink(found, space_.base(), orders_.shrink_budget, [&](const Node& document) {
            workshop_.progress("tries at shrinking", tries++, orders_.shrink_budget, 0);
            return try_out(document, found.gauge.reason());
        });
        Node document = Node::map();
        for (const char* key : {"format", "method"}) document.add(key, *small.document.find(key));
        document.add("name", Node::scalar(fmt::format("{}, run {} shrunk", space_.name(), one.run)));
        document.add("description", Node::scalar(printable(small.gauge.message)));
        for (const bool last : {false, true}) {
            for (const Node& item : small.document.items) {
                if (among(item.key, "events expect") == last && !among(item.key, "format method name"))
                    document.add(item.key, item);
            }
        }
        const std::string path = save("smallest" + ending, document);
        return {one.run,
                small.gauge,
                to_yaml(document),
                path,
                "stackbench run " + shell_word(path) + workshop_.run_flags,
                small.tries,
                events_in(found.document),
                events_in(document),
                found.simulated_s,
                small.simulated_s};
    }

    const Space& space_;
    const HuntOrders& orders_;
    const Workshop& workshop_;
    Search search_;
    GrowingFile table_;
    HuntReport report_;
    Node nearest_;
    std::vector<Catch> catches_;
};

}  // namespace

HuntReport hunt(const Space& space, const HuntOrders& orders, const Workshop& workshop) {
    const FolderClaim claim(workshop.folder);
    set_aside_earlier(workshop.folder);
    return Hunter(space, orders, workshop).run();
}

}  // namespace stackbench::bench::campaign
