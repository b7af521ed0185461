// A test of several runs, by `calc` and by `run`.
#include <fmt/core.h>

#include "tests/calibration/laboratory.hpp"

using namespace stackbench::test;

namespace {

class ThreeRuns : public Laboratory {
public:
    /// 1.1 m3 of dry air, metered at the standard state: 11 mg is 10 mg/dscm. A nozzle of 6 mm is isokinetic.
    void sheet(const std::string& name, double catch_mg, const std::string& train = "nozzle: 6 mm",
               const std::string& more = "") const {
        write(name + ".yaml",
              fmt::format("format: 1\nmethod: '5'\nambient: {{pressure: 100975 Pa}}\ntrain: {{meter_y: 1, {}}}\n"
                          "stack: {{area: 1 m2, static_pressure: 350 Pa, o2: 15 %, co2: 1.5 %}}\n"
                          "run: {{duration: 1 h, meter_volume: 1.1 m3}}\nleak_checks: {{post: 0 cfm}}\n"
                          "points: {{pitot_dp: 100 Pa, orifice_dp: 350 Pa, stack_temp: 20 degC, meter_temp: 20 degC}}\n"
                          "lab: {{impinger_gain: 0 g, filter_gain: {} mg, rinse_gain: 0 mg}}\n{}\n",
                          train, catch_mg, more));
    }

    void three(const std::string& train = "nozzle: 6 mm", const std::string& more = "") const {
        sheet("a", 11, train, more);
        sheet("b", 22, train, more);
        sheet("c", 66, train, more);
    }

    Json series(const std::string& arguments) const {
        return parsed(sh("stackbench calc --json " + arguments)).at("series");
    }
};

}  // namespace

TEST_CASE_METHOD(ThreeRuns, "a series is the arithmetic mean of its runs, and leaves out the invalid") {
    three();
    sheet("d", 1100, "nozzle: 7 mm");
    const Json all = parsed(sh("stackbench calc --json a.yaml b.yaml d.yaml c.yaml"));
    CHECK(all["runs"].size() == 4);
    CHECK(all["runs"][2]["verdict"] == "invalid");
    CHECK(all["series"]["verdict"] == "valid");
    CHECK(number(all["series"]["measured"]["concentration_mg_m3"]) == Approx(30));
    CHECK(all["series"]["runs"][2]["counted"] == false);
    CHECK_THAT(sh("stackbench calc ?.yaml").out,
               Has("the mean of 3 of 4 runs") && Has("left out: not met: Isokinetic"));

    const Json two = series("a.yaml b.yaml d.yaml");
    CHECK(two["verdict"] == "incomplete");
    CHECK(number(two["measured"]["concentration_mg_m3"]) == Approx(15));
    CHECK(series("d.yaml --limit '5 mg/dscm'")["limits"][0]["met"].is_null());
}

TEST_CASE_METHOD(ThreeRuns, "the mean is compared with limits in any unit, and the exit status stays 0") {
    three();
    // 30 mg/dscm is 0.01311 gr/dscf. The stack flows at 10.85 m/s, so 1172 g/h or 2.584 lb/h.
    const Json limits = series(
        "?.yaml --limit '0.0132 gr/dscf' --limit '0.013 gr/dscf' --limit '2.6 lb/h' "
        "--limit '1.16 kg/h' --limit 'catch_mg=33 mg'")["limits"];
    const bool met[] = {true, false, true, false, true};
    for (std::size_t i = 0; i < 5; ++i) CHECK(limits.at(i)["met"] == met[i]);
    CHECK(limits[2]["key"] == "emission_rate_g_h");
    CHECK(number(limits[0]["limit"]) == Approx(30.206).epsilon(1e-4));
    CHECK_THAT(sh("stackbench calc ?.yaml --limit '20 mg/dscm'").out, Has("EXCEEDED") && Has("150.0 %"));

    three("nozzle: 6 mm", "report: {o2_reference: 7 %, fuel: oil}");
    const Json corrected = series("?.yaml --limit '50 mg/dscm' --limit '0.1 lb/MMBtu'")["limits"];
    CHECK(number(corrected[0]["mean"]) == Approx(30 * 13.9 / 5.9));
    CHECK(corrected[0]["met"] == false);
    CHECK(number(corrected[1]["limit"]) == Approx(42.99).epsilon(1e-4));
    CHECK(corrected[1]["met"] == true);  // 1.873e-6 lb/dscf x 9190 x 20.9 / 5.9 is 0.061
}

TEST_CASE_METHOD(ThreeRuns, "the two runs of the real boiler average to what its laboratory published") {
    const Json result = series("'" + source_path("scenarios/field") + "'/diesel-boiler-?.yaml");
    CHECK(number(result["measured"]["concentration_mg_m3"]) == Approx((8.79 + 8.76) / 2).epsilon(0.0035));
    CHECK(result["verdict"] == "incomplete");
}

TEST_CASE_METHOD(ThreeRuns, "a series checks its meter by the mean Y_qa, or by the post-test calibration") {
    three("nozzle: 6 mm, orifice_dh_at: 380 Pa");  // 0.75 cfm x (350 / 380 x 29 / 28.84) ^ 0.5 over 1.1 m3/h
    const Json alone = series("?.yaml");
    CHECK(number(criterion(alone, "y_qa")["value"]) == Approx(11.5).margin(0.1));
    CHECK(alone["verdict"] == "incomplete");

    const auto after = [&](double y, const char* third) {
        write("post.yaml", fmt::format("format: 1\nmethod: cal-post-test\ntrain: {{meter_y: 1}}\n"
                                       "calibration: [{{y: {0}}}, {{y: {0}}}{1}]\n",
                                       y, third));
        return series("?.yaml post.yaml");
    };
    CHECK(after(0.98, ", {y: 0.98}")["verdict"] == "valid");
    CHECK(number(after(0.98, ", {y: 0.98}")["measured"]["concentration_mg_m3"]) == Approx(30));
    CHECK(number(after(1.1, ", {y: 1.1}")["measured"]["concentration_mg_m3"]) == Approx(30));
    const Json lower = after(0.93, ", {y: 0.93}");
    CHECK(lower["verdict"] == "corrected");
    CHECK(number(lower["measured"]["concentration_mg_m3"]) == Approx(30 / 0.93));
    CHECK_THAT(after(0.93, "")["warnings"].dump(), Has("was not used"));
}

TEST_CASE_METHOD(ThreeRuns, "what cannot be a series is refused before anything runs") {
    three();
    sheet("warm", 11, "nozzle: 6 mm", "standard: {temperature: 25 degC}");
    write("post.yaml", "format: 1\nmethod: cal-post-test\ntrain: {meter_y: 0.98}\ncalibration: [{y: 1}]\n");
    write("field.yaml", "format: 1\nmethod: cal-field\n");
    scenario("s.yaml");
    const std::pair<const char*, const char*> cases[] = {
        {"calc a.yaml warm.yaml", "standard.temperature differs"},
        {"calc a.yaml ./a.yaml", "given twice"},
        {"calc a.yaml post.yaml", "whose Y was 0.98"},
        {"calc a.yaml --limit 50", "such as mg/dscm, gr/dscf, g/h"},
        {"calc a.yaml --limit '-1 g/h'", "above zero"},
        {"calc a.yaml --limit 'cach_mg=1 mg'", "did you mean 'catch_mg'"},
        {"run s.yaml field.yaml --series", "only one cal-post-test"},
        {"run s.yaml --runs 0", "--runs"},
        {"run s.yaml --limit '3 m/s'", "--limit"},
    };
    for (const auto& [arguments, cause] : cases) {
        INFO(arguments);
        const Output output = sh(std::string("stackbench ") + arguments);
        CHECK(output.status == 2);
        CHECK(output.out.empty());
        CHECK_THAT(output.err, Has(cause));
    }
}

TEST_CASE_METHOD(ThreeRuns, "three simulated runs can pass a limit that the source is truly over") {
    // A meter that counts 25 % too much gas, behind an orifice that is as wrong, gives 20 % too little.
    scenario("s.yaml",
             "stack: {particulate: {concentration: 200 mg/dscm, mmd: 0.5 um}}\n"
             "train: {true_meter_y: 0.8, true_orifice_dh_at: 2.875 inH2O}\n"
             "run: {points: 12, duration: 24 min, preheated: true, pre_leak_check: false}");
    const Json all = parsed(sh("stackbench run s.yaml --runs 3 --seed 5 --limit '185 mg/dscm' --json --out out"));
    REQUIRE(all["runs"].size() == 3);
    double sum = 0;
    for (std::size_t i = 0; i < 3; ++i) {
        CHECK(all["runs"][i]["seed"] == 5 + i);
        sum += number(all["runs"][i]["measured"]["concentration_mg_m3"]);
    }
    const Json& limit = all["series"]["limits"][0];
    CHECK(all["series"]["verdict"] == "valid");
    CHECK(number(limit["mean"]) == Approx(sum / 3));
    CHECK(limit["met"] == true);
    CHECK(limit["truly_met"] == false);
    CHECK(Json::parse(read("out/series.json")) == all["series"]);
    CHECK_THAT(read("out/series.html"), Has("truly over"));
    CHECK(series("out/s-?/sheet.yaml")["measured"] == all["series"]["measured"]);
    CHECK(first_run(sh("stackbench run out/s-2/scenario.yaml --json"))["trace_hash"] == all["runs"][1]["trace_hash"]);
}
