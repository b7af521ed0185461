// `calc` on sheets of Methods 5G and 5H. Expected figures are worked in US units, with the methods' printed constants.
#include <fmt/core.h>

#include <cmath>

#include "bench/run/assess.hpp"
#include "bench/scenario/scenario.hpp"
#include "tests/support/catch.hpp"

namespace stackbench::bench {
namespace {

constexpr double kCubicFoot = 0.028316846592, kPound_g = 453.59237;

Reduction calc(const std::string& text) {
    return reduce_sheet(load_sheet(parse_document(text, "sheet.yaml")));
}

Criterion find(const Reduction& result, const std::string& id) {
    for (const Criterion& each : result.criteria) {
        if (each.id == id) return each;
    }
    FAIL("no criterion " << id);
    return {};
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    REQUIRE(text.find(from) != std::string::npos);
    return text.replace(text.find(from), from.size(), to);
}

/// Twenty intervals of ten minutes. `first` scales the volume of the first few, and then the rest make up for them.
std::string intervals(double cubic_feet, const std::string& cells, std::vector<double> first = {}) {
    double rest = 20;
    for (const double share : first) rest -= share;
    first.resize(20, rest / static_cast<double>(20 - first.size()));
    std::string text = "points:\n  - {time: 0 min, meter_volume: 100 ft3}\n";
    double reading = 100;
    for (std::size_t i = 0; i < first.size(); ++i) {
        reading += cubic_feet * first[i];
        text += fmt::format("  - {{time: {} min, meter_volume: {:.6f} ft3, meter_temp: 75 degF, {}}}\n", 10 * (i + 1),
                            reading, cells);
    }
    return text;
}

std::string tunnel_sheet(const std::vector<double>& first = {}) {
    return R"(format: 1
method: 5G
ambient: {pressure: 29.5 inHg}
fuel: {load: 12.2 lb, moisture: 22 %}
tunnel: {diameter: 6 in, static_pressure: -0.2 inH2O, centre_dp: 0.0484 inH2O}
train: {meter_y: 0.99}
leak_checks: {post: 0.002 cfm, post_vacuum: 5 inHg}
lab: {filter_gain: 40 mg, backup_filter_gain: 2 mg, rinse_gain: 4 mg, rinse_volume: 100 ml, blank_residue: 0.5 mg,
      blank_volume: 50 ml}
traverse: [{pitot_dp: 0.0361 inH2O, tunnel_temp: 90 degF}, {pitot_dp: 0.0441 inH2O, tunnel_temp: 90 degF}]
)" + intervals(5, "pitot_dp: 0.0484 inH2O, tunnel_temp: 100 degF, filter_temp: 80 degF", first);
}

std::string dual_sheet(double second_mg, const std::string& more = "") {
    return fmt::format(R"(format: 1
method: 5G
ambient: {{pressure: 760 mmHg}}
tunnel: {{diameter: 6 in}}
train: {{option: dual, meter_y: 1, filter_diameter: 42 mm}}
leak_checks: {{post: 0 cfm, b_post: 0 cfm}}
lab: {{filter_gain: 2 mg, rinse_gain: 0 mg, b_filter_gain: {} mg, b_rinse_gain: 0 mg}}
points:
  - {{dwell: 10 min, pitot_dp: 10 Pa, tunnel_temp: 30 degC, meter_volume: 50 L, b_meter_volume: 50 L,
     meter_temp: 20 degC, b_meter_temp: 20 degC}}
{})",
                       second_mg, more);
}

std::string flue_sheet(const std::vector<double>& first = {}) {
    std::string text = R"(format: 1
method: 5H
ambient: {pressure: 29.92 inHg}
heater: {type: catalytic}
fuel: {load: 12 lb, moisture: 20 %}
tracer: {flow: 0.002 cfm, concentration: 100 %}
train: {meter_y: 1}
leak_checks: {post: 0.002 cfm}
lab: {filter_gain: 100 mg, backup_filter_gain: 20 mg, impinger_volume: 70 ml, silica_gain: 10 g,
      rinse_gain: 32 mg, rinse_volume: 200 ml, blank_residue: 0.5 mg, blank_volume: 50 ml,
      extract_gain: 41 mg, extract_volume: 100 ml, extract_blank_residue: 0.5 mg, extract_blank_volume: 50 ml,
      aqueous_gain: 13 mg, aqueous_volume: 300 ml, aqueous_blank_residue: 2 mg, aqueous_blank_volume: 200 ml}
analysers:
  so2: {mid_gas: 500 ppm, high_gas: 900 ppm, zero: 0 ppm, mid: 505 ppm, high: 900 ppm,
        zero_before: 2 ppm, mid_before: 490 ppm, zero_after: 3 ppm, mid_after: 495 ppm}
)";
    for (const char* gas : {"co2", "co"}) {
        text += fmt::format(
            "  {}: {{mid_gas: 5 %, high_gas: 9 %, zero: 0 %, mid: 5 %, high: 9 %, zero_before: 0 %, "
            "mid_before: 5 %, zero_after: 0 %, mid_after: 5 %}}\n",
            gas);
    }
    return text + intervals(2, "so2: 200 ppm, co2: 8 %, co: 1 %", first);
}

}  // namespace

TEST_CASE("a 5G sheet gives the emission rate, and its adjustment") {
    const Reduction result = calc(tunnel_sheet());
    const double dscf = 17.64 * 0.99 * 100 * 29.5 / 535, tunnel_inhg = 29.5 - 0.2 / 13.6;
    const double ft_s = 85.49 * 0.99 * 0.20 * std::sqrt(560 / (tunnel_inhg * (29 * 0.96 + 18 * 0.04)));
    const double dscf_h = 3600 * 0.96 * ft_s * 0.19635 * 528 / 560 * tunnel_inhg / 29.92;
    const double g_h = 0.045 / dscf * dscf_h;
    CHECK(result.verdict() == "valid");
    CHECK(result.measured.get("catch_mg") == Approx(45));
    CHECK(result.measured.get("volume_std_m3") == Approx(dscf * kCubicFoot).epsilon(0.001));
    CHECK(result.measured.get("flow_std_m3_h") == Approx(dscf_h * kCubicFoot).epsilon(0.001));
    CHECK(result.measured.get("emission_rate_g_h") == Approx(g_h).epsilon(0.001));
    CHECK(result.measured.get("emission_rate_adjusted_g_h") ==
          Approx(0.643 * std::pow(g_h / kPound_g, 0.83) * kPound_g).epsilon(0.002));
    CHECK(result.measured.get("burn_rate_kg_h") == Approx(3 * kPound_g / 1000));
    CHECK(result.measured.get("burn_category") == 3);
}

TEST_CASE("the impinger train's rate takes no adjustment") {
    const std::string weighed = replaced(tunnel_sheet(), "lab: {", "lab: {extract_gain: 5 mg, aqueous_gain: 1 mg, ");
    CHECK_THROWS_WITH(calc(weighed), Has("give train.option: impingers"));
    const Reduction result = calc(replaced(weighed, "train: {", "train: {option: impingers, "));
    CHECK(result.measured.get("catch_mg") == Approx(51));
    CHECK(result.measured.get("emission_rate_adjusted_g_h") == result.measured.get("emission_rate_g_h"));
}

TEST_CASE("Eq. 5G-5 allows for the tunnel's velocity and temperature") {
    const Reduction result = calc(replaced(tunnel_sheet(), "pitot_dp: 0.0484 inH2O, tunnel_temp: 100 degF",
                                           "pitot_dp: 0.04 inH2O, tunnel_temp: 160 degF"));
    const double first_speed = 0.2 * std::sqrt(620), mean_speed = (0.2 + 19 * 0.22) / 20 * std::sqrt(563);
    CHECK(result.rows.at(0).figures.get("proportional_pct") ==
          Approx(100 * mean_speed * 620 / (first_speed * 563)).epsilon(0.0005));
}

TEST_CASE("each method has its own proportional rule") {
    const auto met = [](const std::string& sheet) { return find(calc(sheet), "proportional_rate").met.value(); };
    CHECK(met(tunnel_sheet({1.19, 0.81})));
    CHECK_FALSE(met(tunnel_sheet({1.11, 0.89, 1.11})));
    CHECK_FALSE(met(tunnel_sheet({1.21})));
    CHECK_FALSE(met(tunnel_sheet({0.79})));
    CHECK(met(flue_sheet({1.24, 0.76, 1.11})));
    CHECK_FALSE(met(flue_sheet({1.11, 0.89, 1.11, 0.89})));
    CHECK_FALSE(met(flue_sheet({1.26})));
    // 8.8: a third more sample for a quarter less tracer is in proportion.
    const std::string example = replaced(flue_sheet({20 * (4.0 / 3) / (19 + 4.0 / 3)}), "so2: 200 ppm", "so2: 150 ppm");
    CHECK(calc(example).measured.get("proportional_max_pct") == Approx(100).margin(0.001));
}

TEST_CASE("dual trains agree within 7.5 % of their mean, or of the limit") {
    CHECK(calc(dual_sheet(2.32)).verdict() == "valid");  // 7.4 % from the mean, at about 11 g/h
    CHECK(find(calc(dual_sheet(2.33)), "dual_train").met == false);
    CHECK(calc(dual_sheet(2.33, "report: {emission_limit: 15 g/h}")).verdict() == "valid");
    const Reduction result = calc(dual_sheet(2.2));
    CHECK(result.measured.get("concentration_mg_m3") == Approx(42).epsilon(1e-4));
    CHECK(find(result, "face_velocity").value == Approx(0.05 / 600 / 0.96 / 1.38544e-3).epsilon(0.001));
    CHECK(find(calc(replaced(dual_sheet(2), "42 mm", "25 mm")), "b_face_velocity").met == false);
    CHECK(calc(replaced(dual_sheet(2), ", b_post: 0 cfm", "")).verdict() == "incomplete");
}

TEST_CASE("the tunnel's own checks decide a 5G run") {
    const auto verdict = [](const char* from, const char* to) {
        return calc(replaced(tunnel_sheet(), from, to)).verdict();
    };
    CHECK(verdict("tunnel: {", "tunnel: {induced_draft: 0.006 inH2O, ") == "invalid");
    CHECK(verdict("tunnel: {", "tunnel: {smoke_capture: fail, ") == "invalid");
    CHECK(verdict("filter_temp: 80 degF", "filter_temp: 90 degF") == "valid");
    CHECK(verdict("filter_temp: 80 degF", "filter_temp: 91 degF") == "invalid");
    CHECK(verdict("post: 0.002 cfm", "post: 0.03 cfm") == "corrected");
    CHECK(verdict("post_vacuum: 5 inHg", "post_vacuum: 4 inHg") == "invalid");
    CHECK(verdict("leak_checks: {", "leak_checks: {changes: [{at: 1 h, rate: 0 cfm}], ") == "invalid");
    const std::string wide = replaced(tunnel_sheet(), "diameter: 6 in", "diameter: 8 in");
    CHECK(find(calc(wide), "tunnel_flow").met == false);
    CHECK(calc(replaced(wide, "12.2 lb", "30 lb")).verdict() == "valid");  // above 3 kg/h
}

TEST_CASE("a 5H sheet gives the flow by carbon and by tracer, and takes off three blanks") {
    const Reduction result = calc(flue_sheet());
    const double dscf = 17.64 * 40 * 29.92 / 535, dscf_h = 384.8 * 0.0425 / (0.08 + 0.01 + 0.0088) * 3;
    CHECK(result.verdict() == "valid");
    CHECK(result.measured.get("catch_mg") == Approx(200));
    CHECK(result.measured.get("flow_std_m3_h") == Approx(dscf_h * kCubicFoot).epsilon(0.002));
    CHECK(result.measured.get("emission_rate_g_h") == Approx(0.2 / dscf * dscf_h).epsilon(0.002));
    CHECK(result.measured.get("moisture_pct") == Approx(100 * 0.04707 * 80 / (0.04707 * 80 + dscf)).epsilon(0.002));
    const Reduction by_tracer = calc(flue_sheet() + "run: {flow_by: tracer}\n");
    CHECK(by_tracer.measured.get("emission_rate_g_h") == Approx(0.2 / dscf * 600).epsilon(0.001));
    CHECK(calc(replaced(flue_sheet(), "type: catalytic", "type: non_catalytic")).measured.get("flow_std_m3_h") ==
          Approx(result.measured.get("flow_std_m3_h") * 0.0988 / 0.1032));
}

TEST_CASE("the analysers' checks and a change of component decide a 5H run") {
    const auto with = [](const std::string& from, const std::string& to) {
        return calc(replaced(flue_sheet(), from, to));
    };
    CHECK(find(with("high: 900 ppm", "high: 879 ppm"), "analyser_calibration").met == false);
    CHECK(find(with("mid_before: 490 ppm", "mid_before: 474 ppm"), "analyser_bias").met == false);
    CHECK(find(with("so2: 200 ppm", "so2: 2 ppm"), "tracer_range").met == false);
    const Reduction drifted = with("mid_after: 495 ppm", "mid_after: 521 ppm");
    CHECK(find(drifted, "analyser_drift").met == false);
    CHECK(find(drifted, "analyser_bias").met == true);
    CHECK(with(", mid_after: 495 ppm", "").verdict() == "incomplete");
    const auto changed = [&](const std::string& rows) {
        return with("leak_checks: {", "leak_checks: {changes: [" + rows + "], ").verdict();
    };
    CHECK(changed("{at: 1 h, rate: 0 cfm, took: 10 min}") == "valid");
    CHECK(changed("{at: 1 h, rate: 0 cfm, took: 11 min}") == "invalid");
    CHECK(changed("{at: 1 h, rate: 0 cfm}") == "incomplete");
    CHECK(changed("{at: 1 h, rate: 0 cfm, took: 2 min}, {at: 2 h, rate: 0 cfm, took: 2 min}") == "invalid");
}

TEST_CASE("a faulty wood heater sheet is refused with its place and cause") {
    const auto with = [](const std::string& sheet, const char* from, const char* to) {
        calc(replaced(sheet, from, to));
    };
    CHECK_THROWS_WITH(with(tunnel_sheet(), "time: 20 min", "time: 10 min"), Has("sheet.yaml:14:") && Has("must rise"));
    CHECK_THROWS_WITH(with(tunnel_sheet(), "110.000000 ft3", "5 ft3"), Has("sheet.yaml:14:") && Has("falls"));
    CHECK_THROWS_WITH(with(tunnel_sheet(), ", tunnel_temp: 100 degF", ""), Has("every interval needs 'tunnel_temp'"));
    CHECK_THROWS_WITH(with(dual_sheet(2), "option: dual, ", ""), Has("give train.option: dual"));
    CHECK_THROWS_WITH(with(flue_sheet(), "heater: {type: catalytic}", ""), Has("needs heater.type"));
    CHECK_THROWS_WITH(with(flue_sheet(), "extract_gain: 41 mg, ", ""), Has("needs lab.extract_gain"));
}

}  // namespace stackbench::bench
