// The links by themselves, with no rig.
#include <fcntl.h>
#include <termios.h>

#include <atomic>
#include <cstdlib>
#include <thread>

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/stream.hpp"
#include "tests/bridge/support.hpp"

using namespace stackbench::bridge;
using namespace stackbench::test;

namespace {

/// A link to counter.cpp or plain.py, whose outputs show how often they were stepped and what they were given.
struct Session {
    Heard heard;
    std::unique_ptr<Link> link;
    double outputs[2] = {};
    std::uint64_t number = 0;

    explicit Session(const std::string& spec, double timeout_s = kPatienceS, const std::string& record_path = "")
        : link(open_link(spec, {timeout_s, 0, {}, record_path}, heard)) {}

    void start_and_step(int steps) {
        const Declaration declared = link->start({{"method", "5"}, {"nozzle_m", "0.00635"}});
        REQUIRE(declared.outputs.size() == 2);
        number = 0;
        for (int i = 1; i <= steps; ++i) {
            const double input = 100.5 + i;
            link->step(number++, &input, outputs);
            REQUIRE(outputs[0] == i / 1000.0);
            REQUIRE(outputs[1] == Approx(input / 1000));
        }
    }

    /// With a restart, after which the controller must count from nothing.
    void whole_run() {
        start_and_step(40);
        start_and_step(5);
        start_and_step(3);
        link->finish();
    }
};

const std::string kCounter = build_path("tests/counter_program");

/// A pseudo-terminal with a program behind it, and a line between them that spoils, loses and adds bytes.
class NoisyLine {
public:
    NoisyLine(const std::string& command, unsigned one_in) : program_(launch_program(command)), one_in_(one_in) {
        REQUIRE(unlockpt(master_.fd()) == 0);
        path = ptsname(master_.fd());
        slave_ = Descriptor(open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
        termios settings{};
        tcgetattr(slave_.fd(), &settings);
        cfmakeraw(&settings);
        tcsetattr(slave_.fd(), TCSANOW, &settings);
        thread_ = std::thread([this] { relay(); });
    }

    ~NoisyLine() {
        stop_ = true;
        thread_.join();
    }

    std::string path;
    std::atomic<int> spoilt{0};

private:
    std::string spoil(std::string_view bytes) {
        std::string result;
        for (const char byte : bytes) {
            // Evenly spaced, so that no two faults fall in one line and cancel in its checksum.
            const int fault = ++passed_ % one_in_ == 0 ? spoilt++ % 3 : -1;
            if (fault == 0) result += "\xfe\x81\n\xc3";
            if (fault != 1) result += fault == 2 ? static_cast<char>(byte ^ 4) : byte;
        }
        return result;
    }

    void relay() {
        while (!stop_) {
            char bytes[4096];
            const ssize_t count = read(master_.fd(), bytes, sizeof bytes);
            if (count > 0) program_->send(spoil({bytes, static_cast<std::size_t>(count)}));
            std::string_view line;
            if (program_->read(line, wall_s() + 0.001) != Stream::Got::line) continue;
            const std::string text = spoil(std::string(line) + "\n");
            if (write(master_.fd(), text.data(), text.size()) < 0) return;
        }
    }

    std::unique_ptr<Stream> program_;
    Descriptor master_{posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)}, slave_;
    unsigned one_in_, passed_ = 0;
    std::atomic<bool> stop_{false};
    std::thread thread_;
};

}  // namespace

TEST_CASE("A controller that cannot be is refused before anything runs") {
    const Scratch scratch;
    const std::string text = scratch.write("notes.txt", "hello\n");
    const std::pair<std::string, std::string> cases[] = {
        {"refrence", "did you mean 'reference'?"},
        {"exe:./a.out", "did you mean 'exec'?"},
        {"build/mine.so", "did you mean 'lib:build/mine.so'?"},
        {"exec:", "exec:COMMAND"},
        {"lib:" + scratch.path("none.so"), "No such file"},
        {"lib:" + text, "not a shared library"},
        {"tcp:localhost", "HOST:PORT"},
        {"tcp:localhost:70000", "1 to 65535"},
        {"serial:" + text, "not a serial port"},
        {"serial:/dev/null,1234", "not a baud rate"},
        {"replay:" + text, "notes.txt:1:1: this is not a controller's recording"}};
    for (const auto& [spec, message] : cases) {
        CHECK_THROWS_AS(check_spec(spec), std::invalid_argument);
        CHECK_THROWS_WITH(check_spec(spec), Has(message));
    }
}

TEST_CASE("One source runs as a library and as a program, and a restart resets its globals") {
    Session session(
        GENERATE("lib:" + build_path("tests/counter.so"), "exec:" + kCounter, "exec:" + kCounter + " --checksums"));
    CHECK(session.link->start({{"input", "vacuum"}}).inputs == std::vector<std::string>{"vacuum"});
    session.whole_run();
    CHECK(session.heard.reports["steps"] == 3);
    CHECK(session.heard.saved["steps"] == 3);
    CHECK(session.heard.alarms["odd"] == 1);
    CHECK(session.heard.logged == "last words\n");
    CHECK(session.heard.warned.empty());
}

TEST_CASE("A plain controller may use checksums, print banners and space its lines freely") {
    const std::string habits = GENERATE("", "checksums", "sloppy");
    Session session("exec:" + plain(habits));
    session.whole_run();
    CHECK(session.heard.reports["steps"] == 3);
    CHECK_THAT(session.heard.logged, Has(habits == "sloppy" ? "READY to go\nOUT of reset\n" : "last words"));
}

TEST_CASE("A program that ignores RESET is started again, and need not say BYE") {
    Session session("exec:" + plain("deaf"));
    session.whole_run();
    CHECK(session.heard.reports.empty());
}

TEST_CASE("A controller on a socket or a serial port serves one run after another") {
    const Scratch scratch;
    const std::string port = free_port();
    const Background on_tcp("sleep 0.2; " + serve_on_tcp(port, plain("checksums")));
    const Background on_pty(serve_on_pty(scratch.path("tty"), kCounter + " --checksums"));
    REQUIRE(appears(scratch.path("tty")));
    for (const std::string& spec : {"tcp:127.0.0.1:" + port, "serial:" + scratch.path("tty") + ",921600"}) {
        for (int run = 0; run < 2; ++run) {
            Session session(spec);
            session.whole_run();
            CHECK(session.heard.reports["steps"] == 3);
        }
    }
}

TEST_CASE("A serial port is for one run at a time") {
    const NoisyLine line(kCounter, 1000000);
    const Session first("serial:" + line.path);
    CHECK_THROWS_WITH(Session("serial:" + line.path), Has("another program is using it"));
}

TEST_CASE("Noise on a serial line costs no step and repeats none") {
    const NoisyLine line(kCounter + " --checksums", 701);
    Session session("serial:" + line.path);
    session.start_and_step(300);
    session.link->finish();
    CHECK(line.spoilt > 25);
    CHECK(session.heard.saved["steps"] == 300);
    CHECK_THAT(session.heard.warned, Has("damaged lines"));
}

TEST_CASE("A paced link holds its outputs while the device is late, and takes the late answers") {
    const Scratch scratch;
    const std::string gate = scratch.path("gate");
    Session session("exec:echo READY 1 period_ms=10 in=a out=b; until [ -e " + gate + " ]; do sleep 0.02; done; " +
                    "while read word number value; do [ $word = STEP ] && echo OUT $number $value; done");
    session.link->start({});
    double input = 5, output = -1;
    for (; session.number < 5; ++session.number) {
        CHECK(session.link->step_by(wall_s() + 0.01, session.number, &input, &output) == 0);
        CHECK(output == -1);
    }
    scratch.write("gate", "");
    input = 6;
    CHECK(session.link->step_by(wall_s() + kPatienceS, 5, &input, &output) == 6);
    CHECK(output == 6);
}

TEST_CASE("A paced device that never answers has hung, even if the run ends first") {
    Session session("exec:echo READY 1 period_ms=10 in= out=; sleep 600", 2);
    session.link->start({});
    session.link->step_by(wall_s(), 0, nullptr, nullptr);
    CHECK_THROWS_WITH(session.link->finish(), Has("hung: no answer to STEP 0"));
}

TEST_CASE("A controller that never gets going is explained") {
    CHECK_THROWS_WITH(Session("exec:no-such-controller").whole_run(),
                      Has("command not found") && Has("no-such-controller"));
    CHECK_THROWS_WITH(Session("exec:sleep 600", 0.2).whole_run(), Has("no READY within 0.2 s") && Has("flush"));
    CHECK_THROWS_WITH(Session("tcp:127.0.0.1:" + free_port(), 0.2), Has("cannot connect"));
}

TEST_CASE("A recording plays back outputs, alarms, reports and restarts") {
    const Scratch scratch;
    const std::string path = scratch.path("recording");
    Session live("exec:" + kCounter, kPatienceS, path);
    live.whole_run();
    const std::string recorded = read_file(path);

    Session again("replay:" + path, kPatienceS, path);
    again.whole_run();
    CHECK(again.heard.reports == live.heard.reports);
    CHECK(again.heard.alarms == live.heard.alarms);
    CHECK(again.heard.logged == live.heard.logged);
    CHECK(again.heard.warned.empty());
    CHECK(read_file(path) == recorded);

    CHECK_THROWS_WITH(Session("replay:" + path).start_and_step(41), Has("stops before step 40"));
    const std::string cut = scratch.write("cut", recorded.substr(0, recorded.find("OUT 20") + 8));
    CHECK_THROWS_WITH(Session("replay:" + cut).whole_run(), Has("stops before step 20"));
}

TEST_CASE("The example programs are under 60 lines") {
    const std::string text = read_file(source_path(std::string("firmware_bridge/examples/") +
                                                   GENERATE("flow_loop.c", "flow_program.c", "flow_program.py")));
    CHECK(std::count(text.begin(), text.end(), '\n') < 60);
}
