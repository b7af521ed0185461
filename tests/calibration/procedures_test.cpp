// The calibration procedures. Expected values were worked out apart from the program, in the methods' English units
// and with their printed constants (460, 13.6, 17.64, 0.0319), whose rounding the tolerances allow for.
#include <fmt/core.h>

#include <cmath>

#include "tests/calibration/laboratory.hpp"

using namespace stackbench::test;

namespace {

constexpr double kInchOfWater_pa = 249.089, kCubicFoot_m3 = 0.0283168;

std::string shipped_sheet(const std::string& name) {
    return "'" + source_path("scenarios/calibration/sheets/" + name) + "'";
}

/// Runs of a meter against a wet test meter at one temperature and pressure, so that Y is 5 ft3 over `meter_ft3`.
std::string standard_runs(const std::vector<std::pair<double, double>>& minutes_and_meter_ft3) {
    std::string text = "ambient: {pressure: 29.92 inHg}\ncalibration:\n";
    for (const auto& [minutes, meter_ft3] : minutes_and_meter_ft3) {
        text += fmt::format(
            "  - {{time: {} min, meter_volume: {} ft3, reference_volume: 5 ft3, reference_temp: 68 degF, "
            "meter_temp: 68 degF, meter_dp: 0 Pa}}\n",
            minutes, meter_ft3);
    }
    return text;
}

}  // namespace

TEST_CASE_METHOD(Laboratory, "Y and dH@ against a wet test meter agree with the method's arithmetic") {
    const Json result = parsed(sh("stackbench calc --json " + shipped_sheet("wet-test-meter.yaml")));
    const double y[] = {0.99499, 0.99456, 0.99306, 0.99370}, dh_at[] = {1.8229, 1.8509, 1.8813, 1.9252};
    const double cfm[] = {0.38798, 0.54343, 0.76135, 1.06573};
    for (std::size_t i = 0; i < 4; ++i) {
        const Json& row = result["rows"].at(i);
        CHECK(number(row["meter_y"]) == Approx(y[i]).margin(5e-5));
        CHECK(number(row["orifice_dh_at_pa"]) / kInchOfWater_pa == Approx(dh_at[i]).epsilon(0.002));
        CHECK(number(row["flow_m3_min"]) / kCubicFoot_m3 == Approx(cfm[i]).epsilon(0.001));
    }
    CHECK(number(result["measured"]["meter_y"]) == Approx(0.99408).margin(5e-5));
    CHECK(number(result["measured"]["orifice_dh_at_pa"]) / kInchOfWater_pa == Approx(1.8701).epsilon(0.002));
    CHECK(result["verdict"] == "valid");
    CHECK(result["warnings"].empty());
}

TEST_CASE_METHOD(Laboratory, "the real calibration, which was certified, fails on its first dH@") {
    const Json result = parsed(sh("stackbench calc --json " + shipped_sheet("certified-meter.yaml")));
    CHECK(result["verdict"] == "invalid");
    CHECK(criterion(result, "y_spread")["met"] == true);
    const Json spread = criterion(result, "dh_at_spread");
    CHECK(spread["met"] == false);
    CHECK(number(spread["value"]) / 9.80665 == Approx(-8.6).margin(0.05));
    CHECK(number(spread["max"]) / 9.80665 == Approx(5.1).margin(0.05));
    CHECK(number(result["measured"]["meter_y"]) == Approx(0.987));
}

TEST_CASE_METHOD(Laboratory, "critical orifices give Y by Eqs. 5-12 to 5-14, and get K' by Eq. 5-11") {
    const std::string head =
        "ambient: {pressure: 29.2 inHg, temperature: 72 degF}\ntrain: {meter_y: 0.985}\ncalibration:\n";
    const auto row = [](const std::string& cells) { return "  - {meter_temp: 78 degF, " + cells + "}\n"; };
    const Json meter = calc(
        "cal-meter", head + row("time: 5 min, k_prime_english: 0.31, orifice_dp: 0.52 inH2O, meter_volume: 2 ft3") +
                         row("time: 5 min, k_prime_metric: 3.7393e-4, orifice_dp: 1.1 inH2O, meter_volume: 2.93 ft3") +
                         row("time: 5 min, k_prime_english: 0.6, orifice_dp: 2 inH2O, meter_volume: 3.97 ft3, "
                             "vacuum: -15.5 inHg, critical_vacuum: 15 inHg"));
    const double y[] = {1.02344, 1.01261, 0.99421};
    for (std::size_t i = 0; i < 3; ++i) CHECK(number(meter["rows"][i]["meter_y"]) == Approx(y[i]).epsilon(5e-4));
    CHECK(number(criterion(meter, "y_spread")["value"]) == Approx(-1.572).margin(0.01));
    CHECK(criterion(meter, "critical_vacuum")["met"] == false);

    const auto duplicate = [&](const std::string& minutes) {
        const std::string same = "orifice_dp: 1.1 inH2O, meter_volume: 3 ft3, time: ";
        return calc("cal-orifice", head + row(same + "5.05 min") + row(same + minutes));
    };
    const Json orifice = duplicate("5.05 min");
    CHECK(number(orifice["measured"]["k_prime_english"]) == Approx(0.44375).epsilon(5e-4));
    CHECK(number(orifice["measured"]["k_prime_metric"]) == Approx(3.6871e-4).epsilon(5e-4));
    CHECK(duplicate("5.09 min")["verdict"] == "valid");  // 2.4 s apart; the method's guide is 3 s
    CHECK(duplicate("5.11 min")["verdict"] == "invalid");
}

TEST_CASE_METHOD(Laboratory, "the field check gives Y_c, and holds it within 3 % of Y") {
    const auto check = [&](const std::string& y) {
        return calc("cal-field", "ambient: {pressure: 28.9 inHg}\ntrain: {meter_y: " + y +
                                     "}\ncalibration: {time: 10 min, meter_volume: 7.62 ft3, meter_temp: 85 degF}");
    };
    CHECK(number(check("1")["measured"]["y_c"]) == Approx(1.01786).epsilon(0.001));
    CHECK(check("0.99")["verdict"] == "valid");
    CHECK(check("0.985")["verdict"] == "invalid");
    CHECK(check("1.05")["verdict"] == "invalid");
}

TEST_CASE_METHOD(Laboratory, "past a change of 5 %, the post-test check names the Y that gives the lower volume") {
    const auto after = [&](const std::string& y) {
        return calc("cal-post-test",
                    fmt::format("train: {{meter_y: 1}}\ncalibration: [{{y: {0}}}, {{y: {0}}}, {{y: {0}}}]", y));
    };
    CHECK(after("0.951")["verdict"] == "valid");
    CHECK(after("0.951")["measured"]["y_to_use"] == 1);
    CHECK(after("0.949")["verdict"] == "invalid");
    CHECK(after("0.949")["measured"]["y_to_use"] == 0.949);
    CHECK(after("1.06")["verdict"] == "invalid");
    CHECK(after("1.06")["measured"]["y_to_use"] == 1);
    CHECK(criterion(calc("cal-post-test", "train: {meter_y: 1}\ncalibration: [{y: 1}, {y: 1}]"), "runs")["met"] ==
          false);
}

TEST_CASE_METHOD(Laboratory, "a standard meter gets its curve by Eqs. 5-9 and 5-10, and is rechecked against it") {
    const Json one =
        calc("cal-reference",
             "ambient: {pressure: 29.5 inHg}\ncalibration: {time: 10 min, reference_volume: 5 ft3, "
             "reference_temp: 70 degF, meter_volume: 5.03 ft3, meter_temp: 76 degF, meter_dp: -1.2 inH2O}");
    CHECK(number(one["rows"][0]["flow_m3_min"]) / kCubicFoot_m3 == Approx(0.49092).epsilon(5e-4));
    CHECK(number(one["rows"][0]["meter_y"]) == Approx(1.00830).margin(5e-5));
    CHECK(criterion(one, "flows")["met"] == false);

    std::vector<std::pair<double, double>> runs;
    for (const double minutes : {14.0, 9.0, 6.5, 5.2, 4.2}) runs.insert(runs.end(), 3, {minutes, 5});
    CHECK(calc("cal-reference", standard_runs(runs))["verdict"] == "valid");
    runs[0].second = 5.2;  // a Y of 0.962 beside two of 1
    CHECK(number(criterion(calc("cal-reference", standard_runs(runs)), "y_range")["value"]) == Approx(1 - 5 / 5.2));
    runs.insert(runs.end(), 3, {14.1, 5});  // another triplicate replaces it
    CHECK(calc("cal-reference", standard_runs(runs))["verdict"] == "valid");

    const std::string curve = "train: {curve: [{flow: 0.25 cfm, y: 0.99}, {flow: 1.25 cfm, y: 1.03}]}\n";
    const Json recheck = calc("cal-reference", curve + standard_runs({{10, 5}, {5, 5}}));
    CHECK(number(recheck["rows"][0]["y_change_pct"]) == Approx(0).margin(0.01));
    CHECK(number(criterion(recheck, "y_change")["value"]) == Approx(100 * (1 / 1.02 - 1)).margin(0.01));
    CHECK(recheck["verdict"] == "invalid");
}

TEST_CASE_METHOD(Laboratory, "a reference meter's curve is read at the flow of each run") {
    const Json result = calc("cal-meter",
                             "ambient: {pressure: 29.92 inHg}\n"
                             "reference: {curve: [{flow: 1.25 cfm, y: 1.03}, {flow: 0.25 cfm, y: 0.99}]}\n"
                             "calibration: {time: 5 min, meter_volume: 5 ft3, reference_volume: 5 ft3, "
                             "reference_temp: 68 degF, meter_temp: 68 degF, orifice_dp: 3.4 inH2O}");
    CHECK(number(result["measured"]["meter_y"]) == Approx(1.02 * 29.92 / (29.92 + 0.25)).margin(1e-4));
}

TEST_CASE_METHOD(Laboratory, "the leak checks of a meter box") {
    const auto checks = [&](const std::string& end, const std::string& more = "") {
        return calc("cal-leak",
                    "leak_checks: {inlet: 0 cfm, pressure_start: 6 inH2O, pressure_end: " + end + "}\n" + more);
    };
    CHECK(checks("6 inH2O")["verdict"] == "valid");
    CHECK(checks("5.8 inH2O")["verdict"] == "invalid");
    CHECK(calc("cal-leak", "leak_checks: {inlet: 0 cfm}")["verdict"] == "incomplete");
    const Json pump =
        checks("6 inH2O", "calibration: {time: 10 min, reference_volume: 0.2 ft3, meter_volume: 0.45 ft3}");
    CHECK(number(pump["measured"]["pump_leak_m3_min"]) == Approx(0.025 * kCubicFoot_m3));
    CHECK(pump["verdict"] == "invalid");
}

TEST_CASE_METHOD(Laboratory, "the power curve gives back the k and n from which its readings were made") {
    // Eq. 39 with k 2.9, n 0.52, 535 degR, 29 in. Hg and 28.73 g/mol; the meter is 5 degrees cooler.
    std::string text =
        "ambient: {pressure: 29 inHg}\nventuri: {least_flow: 1.7 cfm, most_flow: 4.7 cfm}\ncalibration:\n";
    for (const auto& [head, ft3] : {std::pair{0.5, 16.0544}, {1.5, 28.4248}, {4.0, 47.3371}}) {
        text += fmt::format(
            "  - {{time: 10 min, venturi_dp: {} inH2O, reference_volume: {} ft3, venturi_temp: 535 degR, "
            "reference_temp: 530 degR}}\n",
            head, ft3);
    }
    const Json result = calc("cal-venturi", text);
    CHECK(number(result["measured"]["venturi_k"]) == Approx(2.9).epsilon(2e-4));
    CHECK(number(result["measured"]["venturi_n"]) == Approx(0.52).epsilon(1e-4));
    CHECK(result["verdict"] == "valid");
    text.replace(text.find("4.7 cfm"), 3, "5.0");
    CHECK(criterion(calc("cal-venturi", text), "most_flow")["met"] == false);
}

TEST_CASE_METHOD(Laboratory, "a calibration sheet that cannot be reduced is refused at the row") {
    const std::string run =
        "ambient: {pressure: 760 mmHg}\ncalibration:\n  - {time: 5 min, orifice_dp: 1 inH2O, "
        "reference_volume: 0.15 m3, meter_temp: 20 degC, ";
    for (const auto& [cells, cause] :
         {std::pair{"meter_volume: 0.15 m3}", "needs a value for 'reference_temp'"},
          {"reference_temp: 20 degC, meter_volume: 150 m3}", "units"},
          {"reference_temp: 20 degC, meter_start: 2 m3, meter_end: 1 m3}", "did not advance"}}) {
        const Output output = try_calc("cal-meter", run + cells);
        CHECK(output.status == 2);
        CHECK_THAT(output.err, Has("sheet.yaml:5:") && Has(cause));
    }
}

TEST_CASE_METHOD(Laboratory, "each procedure is valid and true by default, by the reference controller and by hand") {
    const std::string controller = GENERATE("reference", "crew");
    const Json listed = parsed(sh("stackbench list calibrations --json"));
    CHECK(listed.size() == 7);
    CHECK_THAT(sh("stackbench list methods").out, !Has("cal-"));
    for (const Json& procedure : listed) {
        const std::string id = procedure["name"];
        INFO(id << " by " << controller);
        const Json result = run(id, "", "--out out --controller " + controller);
        CHECK(result["verdict"] == "valid");
        CHECK(result["alarms"].empty());
        CHECK(result["warnings"].empty());
        if (id != "cal-leak") CHECK(number(result["bias_pct"]) == Approx(0).margin(0.5));
        for (const char* key : {"gas_balance_pct", "water_balance_pct"})
            CHECK(number(result["truth"][key]) == Approx(0).margin(0.1));
        CHECK(parsed(sh("stackbench calc out/run/sheet.yaml --json"))["measured"] == result["measured"]);
    }
}

TEST_CASE_METHOD(Laboratory, "a meter whose true Y differs from its label is found out by every standard") {
    const std::string box =
        "train: {meter_y: 1, true_meter_y: 1.07, true_orifice_dh_at: 1.7 inH2O}\n"
        "ambient: {pressure: 640 mmHg, temperature: 30 degC}\n"
        "run: {warm_up: 0 s, pre_leak_check: false}\n";
    for (const std::string kind : {"wet_test_meter", "reference_meter", "critical_orifices"}) {
        INFO(kind);
        const Json result = run("cal-meter", box + "reference: {kind: " + kind + "}");
        for (const char* account : {"measured", "reported"}) {
            CHECK(number(result[account]["meter_y"]) == Approx(1.07).margin(0.005));
            // The method takes the air for dry, and moist air is lighter.
            CHECK(number(result[account]["orifice_dh_at_pa"]) / kInchOfWater_pa == Approx(1.7).epsilon(0.02));
        }
        CHECK_THAT(result["warnings"].dump(), Has("not the 1.000 of its label"));
    }
    CHECK(criterion(run("cal-post-test", box), "y_change")["met"] == false);
    CHECK(criterion(run("cal-field", "train: {true_meter_y: 1.04}"), "y_check")["met"] == false);
}

TEST_CASE_METHOD(Laboratory, "a controller that knows nothing of calibration leaves the valve to the crew") {
    write("idle.sh",
          "echo 'READY 1 period_ms=1000 in=mode out=pump,valve'\n"
          "while read -r word step rest; do case $word in STEP) echo \"OUT $step 0 0\";; END) echo BYE;; esac; done\n");
    CHECK(run("cal-field", "", "--controller 'exec:sh idle.sh' --timeout 60")["verdict"] == "valid");
    sh("sed -i s/in=mode/in=target_orifice_dp/ idle.sh");
    CHECK(run("cal-field", "", "--controller 'exec:sh idle.sh' --timeout 60")["verdict"] == "invalid");
}

TEST_CASE_METHOD(Laboratory, "a pump that never runs gives criteria that fail with no value") {
    const Json result = run("cal-reference",
                            "run: {warm_up: 0 s, volume: 0.1 ft3}\n"
                            "events: [{at: 0 s, during: adjusting, inject: pump_dead}]");
    CHECK(result["verdict"] == "invalid");
    CHECK(criterion(result, "y_level")["met"] == false);
    CHECK_THAT(result["expectations"].dump(), !Has("was inf"));
}

TEST_CASE_METHOD(Laboratory, "a dilution venturi's curve gives the flow that Bernoulli does") {
    // A 5/8 in throat in a 2 in pipe at 1 in. H2O of air at 1.2 kg/m3: 20.47 m/s, or 8.59 cfm, less its boundary layer.
    const Json result = run("cal-venturi", "venturi: {kind: dilution_large}\nrun: {time: 30 s}");
    const double cfm = number(result["measured"]["venturi_k"]) * std::sqrt(528 / (28.96 * 29.92));
    CHECK(cfm / 8.59 > 0.93);
    CHECK(cfm / 8.59 < 1);
    CHECK(number(result["reported"]["venturi_k"]) == Approx(number(result["measured"]["venturi_k"])).epsilon(0.005));
    CHECK(result["verdict"] == "valid");
}
