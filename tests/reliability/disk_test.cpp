// Writing that is cut short: by a kill, by a disk that fills, or by a folder that is closed.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <map>

#include "bench/input/text.hpp"
#include "bench/report/folder.hpp"
#include "tests/cli/workspace.hpp"
#include "tests/support/runs.hpp"

using namespace stackbench;
using namespace stackbench::test;

namespace {

class Disk : public Workspace {
public:
    /// Those that `ls` shows.
    std::map<std::string, std::string> files(const std::string& folder) const {
        std::map<std::string, std::string> found;
        for (const std::string& name : bench::split(sh("ls " + folder).out, '\n')) {
            if (!name.empty()) found[name] = read(folder + "/" + name);
        }
        return found;
    }

    void write_run(const std::string& folder, const bench::Scenario& scenario, const bench::RunResult& result) const {
        sim::RigOptions rig;
        bench::RunFolder(path(folder), false, rig).write(scenario, result, bench::UnitSystem::metric);
    }
};

const std::string kShortRun = "run: {duration: 2 min, preheated: true, pre_leak_check: false, record_interval: 60 s}\n";

}  // namespace

TEST_CASE_METHOD(Disk, "a kill in the middle of a file leaves whole files only, and the next run clears up") {
    const bench::Scenario before = scenario_of("5", kShortRun), after = scenario_of("5", kShortRun + "seed: 2");
    const bench::RunResult first = run_of("5", kShortRun), second = run_of("5", kShortRun + "seed: 2");
    write_run("old", before, first);
    write_run("new", after, second);
    const auto old_files = files("old"), new_files = files("new");

    for (const char* victim : {"scenario.yaml", "trace.csv", "report.html"}) {
        INFO(victim);
        write_run("out", before, first);
        const pid_t child = fork();
        if (child == 0) {  // past this size the kernel ends the process on the spot, as SIGKILL would
            const rlim_t size = new_files.at(victim).size() - 10;
            const rlimit file_size{size, size}, no_core{0, 0};
            std::signal(SIGXFSZ, SIG_DFL);
            setrlimit(RLIMIT_CORE, &no_core);
            setrlimit(RLIMIT_FSIZE, &file_size);
            write_run("out", after, second);
            _exit(0);
        }
        int status = 0;
        waitpid(child, &status, 0);
        REQUIRE(WIFSIGNALED(status));
        CHECK_THAT(sh("ls -A out").out, Has(std::string("-") + victim));
        CHECK(files("out").count("result.json") == 0);
        for (const auto& [name, content] : files("out")) {
            INFO(name);
            CHECK((content == old_files.at(name) || content == new_files.at(name)));
        }
        write_run("out", after, second);
        CHECK((files("out") == new_files));
        CHECK_THAT(sh("ls -A out").out, !Has("draft"));
    }
}

TEST_CASE_METHOD(Disk, "a disk that fills while the rig itself writes is exit 2, and names the file") {
    scenario("a.yaml", "run: {duration: 10 min, preheated: true, record_interval: 60 s}");
    for (const auto& [flags, file] : {std::pair{"", "outputs.replay"}, {"--vcd --controller crew", "trace.vcd"}}) {
        INFO(file);
        const Output output = sh(std::string("rm -rf out; ulimit -f 60; stackbench run a.yaml --out out ") + flags);
        CHECK(output.status == 2);
        CHECK_THAT(output.err, Has("cannot write") && Has(std::string("out/a/") + file));
        CHECK_THAT(sh("ls -A out/a").out, !Has("draft") && !Has("result.json"));
    }
}

TEST_CASE_METHOD(Disk, "a folder that may not be written is refused before the run, and keeps what it had") {
    scenario("a.yaml", kShortRun + "expect: [{verdict: [valid, invalid]}]");
    REQUIRE(sh("stackbench run a.yaml --out out --junit out/a/junit.xml").status == 0);
    const auto before = files("out/a");
    // Root may write anywhere, until it gives that right up.
    const std::string user = geteuid() == 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override " : "";
    if (sh("chmod a-w out/a; " + user + "sh -c '! touch out/a/trial'").status != 0) {
        WARN("no folder can be closed to this user");
    } else {
        for (const std::string flags : {"--out out/a", "--out out", "--junit out/a/junit.xml"}) {
            INFO(flags);
            const Output output = sh(user + "stackbench run a.yaml --seed 2 " + flags);
            CHECK(output.status == 2);
            CHECK(output.out.empty());
            CHECK_THAT(output.err, Has("cannot write out/a") && Has("permission denied"));
        }
        CHECK((files("out/a") == before));
    }
    sh("chmod u+w out/a");
}
