// CTM-039 on paper. The expected values were worked out apart from this code, in the method's own units and with its
// printed constants.
#include <algorithm>
#include <cmath>

#include "bench/methods/sizing/dilution_equations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using namespace stackbench::bench::sizing;
using namespace stackbench::test;
using equations::kCfm;
using equations::kInch;

namespace {

constexpr double kCubicFoot = 0.028316846592, kGrainPerFt3_mg_m3 = 64.79891 / kCubicFoot;

FlueGas check_gas(double fahrenheit = 300) {
    return {(fahrenheit + 459.67) / 1.8, 29.92 * kInchHg_pa, 0.06, 0.12, 0.10};
}

// The check values take 300 degF as 760 degR.
const char* const kCheckSite = R"(ambient: {pressure: 29.92 inHg}
stack: {temperature: 760 degR, static_pressure: 0 Pa, moisture: 10 %, o2: 6 %, co2: 12 %, profile: {wall_cooling: 0 K}}
)";

const char* const kDilutionSheet = R"(format: 1
method: CTM-039
standard: {temperature: 528 degR, pressure: 29.92 inHg}
ambient: {pressure: 29.6 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 7 %, co2: 12 %, moisture: 9 %}
train: {nozzle: 0.18 in, venturi_k: 0.5, venturi_n: 0.52, dilution_k: 6.6, dilution_n: 0.51}
run: {duration: 60 min}
leak_checks: {post: 0.005 cfm, diluted_post: 0.03 cfm}
lab: {container_2: 17 mg, volume_2: 150 ml, container_3: 0.5 mg, volume_3: 50 ml, container_4: 1 mg, volume_4: 100 ml,
      container_5: 9 mg, container_6: 0.4 mg, volume_6: 100 ml, container_7: 0.1 mg, volume_7: 100 ml}
)";

const char* const kDilutionRow =
    "{pitot_dp: 0.55 inH2O, stack_temp: 320 degF, probe_temp: 340 degF, venturi_temp: 340 degF, dilution_temp: 65 "
    "degF, "
    "filter_temp: 75 degF, venturi_dp: 1.5 inH2O, dilution_dp: 2 inH2O, mix_dp: 10 inH2O, exhaust_vacuum: 16 inH2O, "
    "dilution_rh: 40 %}";

using Changes = std::vector<std::pair<std::string, std::string>>;

/// That sheet with twelve such rows, and `changes` made to its fields and to the first `rows` of them.
Reduction dilution_run(const Changes& changes = {}, const Changes& cells = {}, int rows = 1) {
    Node sheet = parse_document(kDilutionSheet, "sheet.yaml"), points = Node::list();
    for (int i = 0; i < 12; ++i) {
        Node& row = points.items.emplace_back(parse_document(kDilutionRow, "row.yaml"));
        for (const auto& [column, value] : i < rows ? cells : Changes{})
            row.set(column, value.empty() ? Node{} : Node::scalar(value));
    }
    sheet.set("points", points);
    for (const auto& [field, value] : changes) sheet.set(field, value.empty() ? Node{} : Node::scalar(value));
    return reduction_of(sheet);
}

std::string unmet(const Reduction& reduction) {
    std::string ids;
    for (const Criterion& checked : reduction.criteria)
        ids += checked.met == false ? (ids.empty() ? "" : " ") + checked.id : "";
    return ids;
}

std::string all_of(const std::vector<std::string>& warnings) {
    std::string text;
    for (const std::string& warning : warnings) text += warning + "\n";
    return text;
}

}  // namespace

TEST_CASE("the plan gives the check values of Equations 1 to 10 and 45 to 52") {
    const Figures plan = scenario_of(GENERATE("CTM-039", "201A"), kCheckSite).plan.figures;
    CHECK(plan.get("viscosity_pa_s") * 1e7 == Approx(222.3).margin(0.1));
    CHECK(plan.get("cyclone_flow_m3_min") / kCubicFoot == Approx(0.5655).margin(1e-4));
    CHECK(plan.get("d50_pm10_um") == Approx(10.52).margin(0.005));
    CHECK(plan.get("d50_pm25_um") == Approx(2.443).margin(0.001));
}

TEST_CASE("the overlap zone runs from 11 um in cyclone I to 2.25 um in cyclone IV, on both branches") {
    const FlueGas gas = check_gas(GENERATE(20, 100, 300, 560));
    const FlowZone both = overlap_zone(gas), alone = fine_zone(gas);
    CHECK(cut_one_m(gas, both.least_m3_s) == Approx(11e-6).epsilon(1e-3));
    CHECK(cut_four_m(gas, both.most_m3_s) == Approx(2.25e-6).epsilon(3e-3));
    CHECK(cut_four_m(gas, alone.target_m3_s) == Approx(2.5e-6).epsilon(1e-3));
    CHECK(reynolds(check_gas(20), overlap_zone(check_gas(20)).target_m3_s) > 3162);
    CHECK(reynolds(check_gas(300), overlap_zone(check_gas(300)).target_m3_s) < 3162);
}

TEST_CASE("the velocity head window follows Equations 22 to 29, and their limits of 0.5 and 1.5") {
    const HeadWindow narrow = head_window(check_gas(), 0.5655 * kCfm, 0.18 * kInch, 0.84);
    CHECK(narrow.least_pa / kInchWater_pa == Approx(0.29758).epsilon(1e-3));
    CHECK(narrow.most_pa / kInchWater_pa == Approx(1.01567).epsilon(1e-3));
    const HeadWindow wide = head_window(check_gas(), 0.5655 * kCfm, 0.39 * kInch, 0.84);
    CHECK(wide.most_pa / wide.least_pa == Approx(9));
}

TEST_CASE("the plan's venturi readings give back its flows through Equations 39 to 44") {
    const Figures plan = scenario_of("CTM-039", kCheckSite + std::string("run: {dilution_ratio: 30}")).plan.figures;
    const auto acfm = [&](const std::string& name, double rankine, double grams) {
        return plan.get(name + "_coefficient") *
               std::pow(plan.get(name + "_dp_pa") / kInchWater_pa, plan.get(name + "_exponent")) *
               std::sqrt(rankine / (grams * 29.92));
    };
    const double sample = acfm("venturi", 765, 28.944), air = acfm("dilution", 534.67, 28.73);
    CHECK(sample * 760 / 765 == Approx(0.5655).margin(2e-4));
    CHECK(1 + (air * 0.99 / 534.67) / (sample * 0.9 / 765) == Approx(30).epsilon(1e-3));
    CHECK(plan.get("venturi_dp_50F_cooler_pa") < plan.get("venturi_dp_pa"));
    CHECK(plan.get("venturi_dp_50F_hotter_pa") > plan.get("venturi_dp_pa"));
}

TEST_CASE("the plan takes a stock nozzle, allows for blockage and the pitot, and weights the dwell times") {
    const Plan plain = scenario_of("CTM-039", kCheckSite).plan;
    CHECK(plain.figures.get("ideal_nozzle_m") / kInch ==
          Approx(std::sqrt(3.056 * 0.5655 / (plain.figures.get("velocity_m_s") / kFoot_m))).epsilon(1e-3));
    const double inches = plain.figures.get("nozzle_m") / kInch;
    CHECK((inches == Approx(0.180) || inches == Approx(0.197)));
    CHECK(scenario_of("CTM-039", "train: {cyclones: pm25}").plan.figures.get("nozzle_m") == Approx(0.188 * kInch));
    const Plan other = scenario_of("CTM-039", kCheckSite + std::string("train: {survey_pitot_coefficient: 0.99}")).plan;
    CHECK(other.figures.get("pitot_dp_pa") == Approx(plain.figures.get("pitot_dp_pa")));

    const Plan small =
        scenario_of(
            "201A",
            "stack: {diameter: 20 in, profile: {wall_cooling: 0 K, velocities: [10 m/s, 12 m/s, 15 m/s, 11 m/s]}}\n"
            "run: {points: 4, duration: 24 min}")
            .plan;
    CHECK(small.figures.get("blockage_pct") == Approx(100 * 10 / 314.16).epsilon(1e-4));
    CHECK(small.figures.get("velocity_m_s") == Approx(12 / (1 - 10 / 314.16)).epsilon(3e-3));
    const double dwells_s[] = {300, 360, 450, 330};
    for (std::size_t i = 0; i < 4; ++i) CHECK(small.points[i].dwell_s == dwells_s[i]);
}

TEST_CASE("the plan warns of what the method or the equipment cannot do") {
    const auto warnings = [](const char* text) { return all_of(scenario_of("CTM-039", text).plan.warnings); };
    CHECK(warnings("").empty());
    CHECK_THAT(warnings("stack: {diameter: 17 in}"), Has("under 18 in"));
    CHECK_THAT(warnings("stack: {swirl: 21 deg}"), Has("swirls"));
    CHECK_THAT(warnings("stack: {temperature: 110 degF, moisture: 12 %}"), Has("carries droplets"));
    CHECK_THAT(warnings("stack: {velocity: 150 ft/s}"), Has("outside 80 to 120 %"));
    CHECK_THAT(warnings("run: {duration: 20 min}"), Has("shortest dwell"));
    CHECK_THAT(warnings("run: {cyclone_flow: 0.75 cfm}"), Has("in range only from"));
    CHECK_THAT(warnings("run: {dilution_ratio: 6}"), Has("above 85 degF"));
    CHECK_THAT(warnings("stack: {static_pressure: -30 inH2O}"), Has("exhaust blower"));
    CHECK_THROWS_AS(scenario_of("CTM-039", "run: {points: 16}"), InputError);
}

TEST_CASE("a dilution sheet reduces by Equations 32 to 61") {
    const Reduction run = dilution_run();
    // The method's K_p of 85.49 is 0.04 % from the root of 2 R in its units.
    const auto near = [](double value) { return Approx(value).epsilon(5e-4); };
    CHECK(run.verdict() == "valid");
    CHECK(run.warnings.empty());
    CHECK(run.measured.get("cyclone_flow_m3_min") / kCubicFoot == near(0.57676));
    CHECK(run.measured.get("volume_std_m3") / kCubicFoot == near(21.0717));
    CHECK(run.measured.get("dilution_ratio") == near(21.6105));
    CHECK(run.measured.get("velocity_m_s") / kFoot_m == near(50.698));
    CHECK(run.measured.get("isokinetic_pct") == near(107.294));
    CHECK(run.measured.get("d50_pm10_um") == near(10.6344));
    CHECK(run.measured.get("pm25_mg_m3") / kGrainPerFt3_mg_m3 == near(0.0073604));
    CHECK(run.measured.get("coarse_mg_m3") / kGrainPerFt3_mg_m3 == near(0.0120110));
    CHECK(run.measured.get("pm10_mg_m3") / kGrainPerFt3_mg_m3 == near(0.0193713));

    // Of 2 mg in 100 ml of acetone, only 0.79 mg may come off container 4.
    const Reduction dirty = dilution_run({{"lab.container_6", "2 mg"}, {"lab.container_2", ""}});
    CHECK(dirty.measured.get("catch_mg") == Approx(9 + 0.45 + 0.21));
    CHECK(std::isnan(dirty.measured.get("pm10_mg_m3")));
    CHECK_THAT(all_of(dirty.warnings), Has("acetone blank"));
}

TEST_CASE("each limit of a dilution sheet decides its verdict") {
    CHECK(unmet(dilution_run({}, {{"venturi_dp", "1.2 inH2O"}}, 12)) == "cut_size_pm10 cut_size_pm25");
    CHECK(unmet(dilution_run({}, {{"venturi_dp", "1.8 inH2O"}}, 12)) == "cut_size_pm25");
    CHECK(unmet(dilution_run({{"train.nozzle", "0.215 in"}})) == "isokinetic isokinetic_points");
    CHECK(unmet(dilution_run({}, {{"pitot_dp", "0.3 inH2O"}}, 1)).empty());
    CHECK(unmet(dilution_run({}, {{"pitot_dp", "0.3 inH2O"}}, 2)) == "isokinetic_points");
    CHECK(unmet(dilution_run({{"train.cyclones", "pm25"}}, {{"pitot_dp", "0.3 inH2O"}}, 2)).empty());
    CHECK(unmet(dilution_run({{"train.cyclones", "pm25"}}, {{"pitot_dp", "0.3 inH2O"}}, 3)) == "isokinetic_points");
    CHECK(unmet(dilution_run({}, {{"dilution_rh", "51 %"}})) == "dilution_rh");
    CHECK(unmet(dilution_run({}, {{"filter_temp", "86 degF"}})) == "filter_temp");
    CHECK(unmet(dilution_run({}, {{"probe_temp", "329 degF"}})) == "probe_temp");
    CHECK(unmet(dilution_run({}, {{"probe_temp", "330 degF"}})).empty());
    CHECK(unmet(dilution_run({}, {{"venturi_temp", "329 degF"}})) == "venturi_temp");
    CHECK(unmet(dilution_run({{"run.duration", "23 min"}})) == "dwell");
    CHECK(unmet(dilution_run({{"run.preheat", "10 min"}})) == "preheat");
    CHECK(unmet(dilution_run({{"stack.droplets", "true"}})) == "droplets");
    CHECK(unmet(dilution_run({{"stack.diameter", "17 in"}})) == "duct_size");
    CHECK(unmet(dilution_run({{"stack.swirl", "21 deg"}})) == "cyclonic_flow");
    CHECK(unmet(dilution_run({{"leak_checks.venturis", "fail"}})) == "venturi_leak");
    CHECK(unmet(dilution_run({{"leak_checks.pre", "0.021 cfm"}})) == "pre_leak_rate");
    CHECK(dilution_run({{"leak_checks.post", "0.021 cfm"}}).verdict() == "invalid");
    CHECK(unmet(dilution_run({{"leak_checks.diluted_post", "0.06 cfm"}})) == "diluted_leak_rate");
    CHECK(unmet(dilution_run({{"leak_checks.diluted_post", "0.06 cfm"}, {"leak_checks.diluted_from_nozzle", "true"}}))
              .empty());
    CHECK(dilution_run({{"leak_checks.diluted_post", ""}}).verdict() == "incomplete");
    CHECK(dilution_run({{"leak_checks.diluted_post", ""}, {"leak_checks.together", "true"}}).verdict() == "valid");
}

TEST_CASE("a dilution sheet with gaps says what is missing") {
    CHECK_THROWS_WITH(dilution_run({{"stack.moisture", ""}}), Has("stack.moisture"));
    CHECK_THROWS_WITH(dilution_run({{"lab.volume_3", ""}}), Has("lab.volume_3"));
    CHECK_THROWS_WITH(dilution_run({}, {{"mix_dp", ""}}, 12), Has("mix_dp"));
    CHECK_THROWS_WITH(dilution_run({}, {{"dwell", "5 min"}}, 11), Has("no dwell time"));
    CHECK_THROWS_WITH(dilution_run({}, {{"venturi_dp", "0 inH2O"}}, 12), Has("nothing was sampled"));
}

TEST_CASE("calc takes the example sheet, whose table is headed with the codes of Table 4") {
    const Output output = cli("calc " + source_path("docs/examples/ctm-039-sheet.yaml"));
    CHECK(output.status == 0);
    CHECK_THAT(output.out, Has("Verdict: valid"));
    CHECK_THAT(output.out, Has("Dilution ratio"));
}
