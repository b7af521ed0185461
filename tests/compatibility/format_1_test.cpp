// Files and controllers of format 1 keep working.
#include "tests/cli/workspace.hpp"

using namespace stackbench::test;

namespace {

std::string frozen_path(const std::string& name) {
    return source_path("tests/compatibility/format-1/" + name);
}

std::string frozen(const std::string& name) {
    return " '" + frozen_path(name) + "' ";
}

/// Everything in `old` is still in `now`, and of the same type. The items of a list are compared with its first.
void check_shape(const Json& old, const Json& now, const std::string& path) {
    INFO(path);
    if (old.is_null() || now.is_null()) return;
    REQUIRE((old.is_number() ? now.is_number() : old.type() == now.type()));
    if (old.is_array() && !old.empty() && !now.empty()) check_shape(old[0], now[0], path + "[0]");
    if (!old.is_object()) return;
    for (const auto& item : old.items()) {
        INFO(item.key());
        REQUIRE(now.contains(item.key()));
        check_shape(item.value(), now[item.key()], path + "." + item.key());
    }
}

}  // namespace

TEST_CASE_METHOD(Workspace, "a scenario of format 1 passes, and its result has every key that it had") {
    const Json old = Json::parse(read_file(frozen_path("run/result.json")));
    for (const char* file : {"scenario.yaml", "run/scenario.yaml"}) {
        INFO(file);
        const Json now = first_run(sh("stackbench run --json" + frozen(file)));
        CHECK(now["outcome"] == "pass");
        check_shape(old, now, "");
        for (const Json& criterion : old["criteria"])
            CHECK_THAT(now["criteria"].dump(), Has("\"id\":" + criterion["id"].dump()));
        // Models may improve, but a key that changed its unit would be far off.
        for (const char* key : {"volume_std_m3", "moisture_pct", "velocity_m_s", "flow_std_m3_h", "isokinetic_pct",
                                "catch_mg", "concentration_mg_m3", "emission_rate_g_h"}) {
            for (const char* account : {"measured", "truth"})
                CHECK(now[account][key].get<double>() == Approx(old[account][key].get<double>()).epsilon(0.1));
        }
    }
}

TEST_CASE_METHOD(Workspace, "sheets of format 1 give the figures that they gave") {
    const Json old = Json::parse(read_file(frozen_path("run/result.json")));
    const Json simulated = Json::parse(sh("stackbench calc --json" + frozen("run/sheet.yaml")).out);
    CHECK(simulated["verdict"] == old["verdict"]);
    for (const auto& item : old["measured"].items()) {
        INFO(item.key());
        CHECK(simulated["measured"].at(item.key()).get<double>() == Approx(item.value().get<double>()).epsilon(1e-6));
    }
    const Json real = Json::parse(sh("stackbench calc --json" + frozen("sheet.yaml")).out);
    CHECK(real["measured"]["concentration_mg_m3"].get<double>() == Approx(8.79).epsilon(0.0035));  // as published
    CHECK(sh("stackbench twin" + frozen("sheet.yaml") + "> twin.yaml && stackbench check twin.yaml").status == 0);
}

TEST_CASE_METHOD(Workspace, "the folder of a run of format 1 can be compared with a new one") {
    REQUIRE(sh("stackbench run --seed 8 --out out" + frozen("scenario.yaml")).status == 0);
    const Output output = sh("stackbench diff --json" + frozen("run") + "out");
    CHECK(output.status == 1);
    const Json diff = Json::parse(output.out);
    CHECK(diff["only_in_a"].empty());
    CHECK_THAT(diff["inputs"].dump(), Has("seed"));
    CHECK_THAT(diff["results"].dump(), Has("measured.catch_mg"));
}

TEST_CASE_METHOD(Workspace, "a controller compiled against the header of version 1 still runs") {
    scenario("a.yaml",
             "train: {nozzle: 7 mm}\nrun: {duration: 24 min, preheated: true}\n"
             "events: [{at: 5 min, inject: brown_out}]\n"
             "expect: [{criterion: filter_temp, met: true}, {alarm: sampling, raised: true}]");
    const Json run = first_run(sh("stackbench run a.yaml --json --out out --controller 'lib:" +
                                  build_path("lib/libformat_1_controller.so") + "'"));
    CHECK(run["outcome"] == "pass");
    CHECK(run["reported"]["nozzle_m"] == 0.007);
    CHECK(run["reported"]["starts"] == 2);
    CHECK(run["reported"]["hottest_c"].get<double>() == Approx(122).margin(5));
    CHECK(run["steps"].get<double>() == Approx(run["simulated_s"].get<double>() / 0.2).margin(2));
    CHECK_THAT(read("out/a/journal.csv"), Has("format 1 is awake"));
}
