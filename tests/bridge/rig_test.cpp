// Every kind of controller in the loop with the real rig, good and bad.
#include "tests/bridge/bench.hpp"

using namespace stackbench::test;

namespace {

void check_same_results(const Json& run, const Json& expected) {
    INFO(run["controller"]);
    CHECK(run["verdict"] == expected["verdict"]);
    CHECK(run["outcome"] == expected["outcome"]);
    CHECK(run["alarms"].size() == expected["alarms"].size());
    for (std::size_t i = 0; i < expected["criteria"].size(); ++i) {
        CHECK(run["criteria"][i]["met"] == expected["criteria"][i]["met"]);
    }
    for (const char* account : {"measured", "truth", "reported"}) {
        REQUIRE(expected[account].size() >= 2);
        for (const auto& [key, value] : expected[account].items()) {
            INFO(account << "." << key);
            if (!value.is_number()) continue;
            CHECK(run[account].at(key).get<double>() == Approx(value.get<double>()).epsilon(0.005).margin(1e-9));
        }
    }
}

/// A load change and a restart, so that the controller has something to do, to save and to restore.
constexpr const char* kEventful =
    "events: [{at: 10 s, set: stack.velocity, to: 18 m/s, over: 2 s}, {at: 20 s, inject: brown_out}]";

}  // namespace

TEST_CASE_METHOD(ShortTest, "The reference controller gives the same results over every link") {
    with(kEventful);
    const Json expected = run("reference");
    const std::string program = build_path("bin/stackbench-reference"), port = free_port();
    const Background on_tcp(serve_on_tcp(port, program));
    const Background on_pty(serve_on_pty(path("tty"), program + " --checksums"));
    REQUIRE(appears(path("tty")));
    for (const std::string& spec : {"lib:" + build_path("lib/reference.so"), "exec:" + program, "tcp:127.0.0.1:" + port,
                                    "serial:" + path("tty") + ",115200"}) {
        check_same_results(run(spec), expected);
    }
}

#ifdef STACKBENCH_HAS_CORTEX_M
TEST_CASE_METHOD(ShortTest, "The reference controller gives the same results on a Cortex-M under QEMU") {
    with(kEventful, "40 s");
    check_same_results(run("exec:stackbench-qemu " + build_path("lib/reference-cortex-m.elf")), run("reference"));
    const Output symbols = sh("arm-none-eabi-nm " + build_path("lib/reference-cortex-m.elf"));
    CHECK_THAT(symbols.out, Has("sb_device_feed") && !Has("malloc") && !Has("_sbrk"));
}
#endif

#if defined(STACKBENCH_HAS_AVR) && defined(STACKBENCH_HAS_SKETCH)
TEST_CASE_METHOD(ShortTest, "An unchanged Arduino sketch holds the isokinetic rate through a load change") {
    with(R"(events: [{at: 35 s, id: drop, set: stack.velocity, to: 11 m/s, over: 1 s}]
expect:
  - {criterion: isokinetic, met: true}
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: drop, within: 15 s, hold: 9 s})");
    const Json result = run("exec:stackbench-avr " + build_path("lib/isokinetic-avr.elf") + " " +
                                source_path("firmware_bridge/boards/avr/isokinetic/isokinetic.pins"),
                            "--out out");
    INFO(result["expectations"].dump(1));
    CHECK(result["outcome"] == "pass");
    CHECK_THAT(read("out/a/journal.csv"), Has("isokinetic sampler ready"));
}
#endif

TEST_CASE_METHOD(ShortTest, "Each example holds the isokinetic rate") {
    with("", "4 min");
    for (const std::string& spec :
         {"lib:" + build_path("lib/flow_loop.so"), "exec:" + build_path("lib/flow_program"),
          "exec:/usr/bin/python3 " + source_path("firmware_bridge/examples/flow_program.py")}) {
        CHECK(run(spec)["truth"]["isokinetic_pct"].get<double>() == Approx(100).margin(10));
    }
}

TEST_CASE_METHOD(ShortTest, "A program that misbehaves is exit 3, with the time, the cause and its last output") {
    const std::pair<std::string, std::string> habits[] = {{"crash", "Segmentation fault"},
                                                          {"raise", "exited with status 1"},
                                                          {"exit", "exited with status 0"},
                                                          {"flood", "flooded"},
                                                          {"flood_stderr", "flooded"},
                                                          {"endless", "endless line"},
                                                          {"number", "OUT 7 in answer to STEP 29"},
                                                          {"nan", "'filter_heater' is NaN"},
                                                          {"short", "declared 2 outputs"},
                                                          {"text", "'True'"},
                                                          {"reboot", "restarted by itself"},
                                                          {"checksums forget_checksum", "checksum"}};
    for (const auto& [habit, cause] : habits) {
        INFO(habit);
        const Output output = attempt("exec:" + plain(habit), "--out out");
        CHECK(output.status == 3);
        CHECK_THAT(output.err, Has(cause) && Has(habit.rfind("flood", 0) == 0 ? "debug debug" : "last words"));
        const Json result = first_run(output);
        CHECK(result["outcome"] == "controller_error");
        CHECK(result["error"]["time_s"].get<double>() == Approx(2.9).margin(0.11));
        CHECK(columns_of(read("out/a/trace.csv"))["time_s"] == std::vector<double>{0, 1, 2});
    }
}

TEST_CASE_METHOD(ShortTest, "A program that hangs is ended with all that it started, paced or not") {
    const Output output = attempt("exec:PIDS=pids " + plain("children hang"),
                                  GENERATE(as<std::string>(), "--timeout 5", "--timeout 5 --speed 10"));
    CHECK(output.status == 3);
    CHECK_THAT(output.err, Has("hung: no answer to STEP") && Has("last words"));
    CHECK(survivors(path("pids")) == 0);
}

TEST_CASE_METHOD(ShortTest, "A declaration that cannot be met is exit 3 before time zero") {
    const std::pair<std::string, std::string> declarations[] = {
        {"period_ms=100 in=pitot_db out=", "unknown input 'pitot_db'; did you mean 'pitot_dp'?"},
        {"period_ms=100 in=truth.isokinetic out=", "unknown input 'truth.isokinetic'"},
        {"period_ms=100 in= out=vacuum", "unknown output 'vacuum'"},
        {"period_ms=100 in= out=pump,pump", "'pump' twice"},
        {"period_ms=0.001 in= out=", "from 1 ms to 60 s"}};
    for (const auto& [declaration, cause] : declarations) {
        const Output output = attempt("exec:echo READY 1 " + declaration + "; cat >/dev/null");
        CHECK(output.status == 3);
        CHECK_THAT(output.err, Has(cause));
    }
}

TEST_CASE_METHOD(ShortTest, "A library that throws, gives NaN or names an unknown signal is exit 3") {
    for (const auto& [trouble, cause] : {std::pair{"throw", "out of range"}, {"nan", "NaN"}, {"unknown", "pitot_db"}}) {
        const Output output = sh(std::string("TROUBLE=") + trouble +
                                 " stackbench run a.yaml --controller lib:" + build_path("tests/counter.so"));
        CHECK(output.status == 3);
        CHECK_THAT(output.err, Has(cause));
    }
}

TEST_CASE_METHOD(ShortTest, "A device that drops its connection fails that run, and the next one still runs") {
    const std::string port = free_port();
    const std::string script =
        write("once.sh", "cd " + path() + "; mkdir tried 2>/dev/null && exec " + plain("exit") + "\nexec " + plain());
    const Background device(serve_on_tcp(port, "sh " + script));
    write("b.yaml", read("a.yaml"));
    const Output output = attempt("tcp:127.0.0.1:" + port, "b.yaml");
    CHECK(output.status == 3);
    CHECK_THAT(output.err, Has("closed the connection"));
    const Json runs = Json::parse(output.out)["runs"];
    CHECK(runs[0]["outcome"] == "controller_error");
    CHECK(runs[1]["steps"] > 600);
}

TEST_CASE_METHOD(ShortTest, "A recording or a VCD file that does not fit the disk is an error") {
    with("run.record_interval: 60 s", "20 min");
    for (const auto& [flags, file] : {std::pair{"", "outputs.replay"}, {"--vcd --controller crew", "trace.vcd"}}) {
        const Output output = sh(std::string("ulimit -f 400; stackbench run a.yaml --out out ") + flags);
        CHECK(output.status > 1);
        CHECK_THAT(output.err, Has("cannot write") && Has(file));
    }
}

TEST_CASE_METHOD(ShortTest, "The register map lists what the Modbus link serves") {
    CHECK_THAT(sh("stackbench registers a.yaml").out,
               Has("\npitot_dp,input,4,float32,Pa,\n") && Has("\nvalve,holding,2,float32,,1\n") && !Has("truth."));
}

#ifdef STACKBENCH_HAS_MODBUS
TEST_CASE_METHOD(ShortTest, "mbpoll works the rig's outputs, and the run is paced") {
    const std::string port = free_port();
    // The run waits for its first request, so this is in force from the start.
    const Background plc("until mbpoll -0 -1 -B -o 10 -p " + port +
                         " -t 4:float -r 0 127.0.0.1 1 0.375 >/dev/null 2>&1; do sleep 0.05; done");
    const Json result = run("modbus:tcp:" + port + ",out=pump+valve", "--speed 500 --out out");
    CHECK(result["timing"]["speed"] == 500);
    Columns trace = columns_of(read("out/a/trace.csv"));
    CHECK(trace["valve"].at(20) == 0.375);
    CHECK(trace["orifice_dp"].at(20) > 50);
}

TEST_CASE_METHOD(ShortTest, "The example PLC, on pymodbus, draws a sample") {
    const std::string port = free_port();
    const Background plc("exec /usr/bin/python3 " + source_path("firmware_bridge/examples/plc.py") + " " + port +
                         " 2>/dev/null");
    // How well it holds the rate depends on how often this computer lets it run.
    CHECK(run("modbus:tcp:" + port + ",out=pump+valve", "--speed 30")["truth"]["isokinetic_pct"] > 10);
}

TEST_CASE_METHOD(ShortTest, "A run through I/O modules replays exactly without them") {
    const std::string port = free_port();
    const Background modules("exec /usr/bin/python3 " + source_path("tests/bridge/io_module.py") + " tcp " + port);
    // The board behind the modules copies the barometer's loop current to the valve.
    write("board.wiring",
          "barometric.raw analog_in holding:0 0 20 0 20000\nvalve analog_out input:0 0 0.5 4000 20000\n"
          "mode digital_in coil:0@2 3 3\npump digital_out discrete:0@2\n");
    const Json live = run("modbus:tcp:" + port + ",wiring=board.wiring", "--speed 200 --out out");
    Columns trace = columns_of(read("out/a/trace.csv"));
    CHECK(trace["valve"].at(20) == Approx(0.5 * (trace["barometric"].at(20) - 50e3) / 60e3).margin(0.001));
    CHECK(run("replay:out/a/outputs.replay")["trace_hash"] == live["trace_hash"]);
}
#endif
