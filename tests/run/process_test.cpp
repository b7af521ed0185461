// The pool, the search for scenarios, and leaving an event out.
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <map>
#include <new>

#include "bench/run/discover.hpp"
#include "bench/run/explain.hpp"
#include "bench/run/pool.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using Texts = std::vector<std::string>;

TEST_CASE("a pool returns each job's parts, whatever their size, and outlives jobs that die") {
    const std::string large(3'000'000, '\0');
    std::map<std::size_t, JobResult> results;
    Pool pool;
    pool.job = [&](std::size_t index) {
        if (index == 1) throw std::runtime_error("no good");
        if (index == 2) raise(SIGKILL);
        return Texts{std::to_string(index), "", large};
    };
    pool.done = [&](const JobResult& result) { return results.emplace(result.index, result).second; };
    pool.run(5, 2);
    REQUIRE(results.size() == 5);
    CHECK(results[1].failure == "no good");
    CHECK_THAT(results[2].failure, Has("signal 9"));
    for (const std::size_t index : {0, 3, 4}) CHECK((results[index].parts == Texts{std::to_string(index), "", large}));
}

TEST_CASE("a pool runs as many at once as it is told, and stops when asked") {
    struct Shared {
        std::atomic<int> now{0}, started{0};
    };
    void* memory = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    Shared& shared = *new (memory) Shared;
    int most = 0;
    int done = 0;
    Pool pool;
    pool.job = [&](std::size_t) {
        const int company = ++shared.now;
        ++shared.started;
        for (int i = 0; i < 30'000 && shared.started < 3; ++i) usleep(1000);
        --shared.now;
        return Texts{std::to_string(company)};
    };
    pool.done = [&](const JobResult& result) {
        most = std::max(most, std::stoi(result.parts.at(0)));
        return ++done < 10;
    };
    pool.run(1000, 3);
    CHECK(most == 3);
    CHECK(done >= 10);
    CHECK(done <= 12);
    munmap(memory, sizeof(Shared));
}

TEST_CASE("a folder's scenarios are found, but not its sheets, bases or earlier output") {
    const test::Scratch scratch;
    for (const char* name : {"b.yaml", "a/deep/c.YML", "_base.yaml", "_parts/d.yaml", ".git/e.yaml", "notes.txt",
                             "out/b/scenario.yaml", "out/b/trace.csv"}) {
        scratch.write(name, "format: 1\nrun: {points: 12}\n");
    }
    scratch.write("sheet.yaml", "format: 1\npoints: []\n");
    scratch.write("broken.yaml", "format: [");
    REQUIRE(symlink(scratch.path().c_str(), scratch.path("a/loop").c_str()) == 0);
    CHECK(find_scenarios({scratch.path(), scratch.path("b.yaml")}) ==
          Texts{scratch.path("a/deep/c.YML"), scratch.path("b.yaml"), scratch.path("broken.yaml")});
    CHECK(find_scenarios({scratch.path("_base.yaml")}).size() == 1);
    CHECK_THROWS_WITH(find_scenarios({scratch.path("out")}), Has("no scenario"));
}

TEST_CASE("no two scenarios share a folder of output") {
    CHECK(output_names({"/s/a.yaml", "/s/leaks/b.yaml", "/s/flow/B.yaml"}) == Texts{"a", "leaks-b", "flow-B"});
    CHECK(output_names({"/a.yaml", "/a.yml", "/s/...yaml"}) == Texts{"a", "a-2", "scenario"});
}

TEST_CASE("leaving an event out keeps those that waited for it, at their times") {
    std::vector<sim::Event> events(4);
    events[0].id = "leak";
    events[1].id = "mend";
    events[1].action = sim::Event::Action::clear;
    events[1].target = "leak";
    events[2].id = "surge";
    events[2].trigger.after = "mend";
    events[3].id = "unfired";
    events[3].trigger.after = "leak";
    Timeline timeline;
    timeline.phases = {
        {"preheat", "", 0, 100}, {"sampling", "", 100, 200}, {"port_change", "", 200, 260}, {"sampling", "", 260}};
    timeline.events = {{"leak", "", 110}, {"mend", "", 150}, {"surge", "", 300}};

    const std::vector<sim::Event> kept = events_without(events, "leak", timeline);
    REQUIRE(kept.size() == 1);
    CHECK(kept[0].id == "surge");
    CHECK(kept[0].trigger.after.empty());
    CHECK(kept[0].trigger.phase == "sampling");
    CHECK(kept[0].trigger.at_s == 140);
    CHECK(events_without(events, "surge", timeline).size() == 3);
}
