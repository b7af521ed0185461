// The methods on paper. Expected values are worked out here with the constants that the methods print, mostly in their
// US units, which the product does not use.
#include <algorithm>
#include <cmath>
#include <utility>

#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::test;
using bench::Reduction;

namespace {

using Changes = std::vector<std::pair<std::string, std::string>>;

constexpr double kCubicFoot = 0.0283168;
/// The volume that most of the sheets share, by Eq. 5-1.
constexpr double kSampled_dscf = 17.64 * 0.99 * 45 * (29.5 + 1.9 / 13.6) / (75 + 460);
constexpr double kSampled_m3 = kSampled_dscf * kCubicFoot;

/// A method's example sheet, with pieces of its text replaced.
Reduction example_sheet(const std::string& folder, const Changes& changes = {}) {
    std::string text = read_file(source_path("scenarios/method-" + folder + "/sheet.yaml"));
    for (const auto& [from, to] : changes) {
        const std::size_t at = text.find(from);
        if (at == std::string::npos) throw std::out_of_range("the sheet has no " + from);
        text.replace(at, from.size(), to);
    }
    return reduction_of(bench::parse_document(text, "sheet.yaml"));
}

bool meets(const Reduction& reduction, const std::string& id) {
    return test::criterion_in(reduction.criteria, id).met.value();
}

bool says(const Reduction& reduction, const std::string& words) {
    return std::any_of(reduction.warnings.begin(), reduction.warnings.end(),
                       [&](const std::string& warning) { return warning.find(words) != std::string::npos; });
}

/// The printed constants have four figures, and take 460 and 273 for absolute zero.
Approx as_printed(double value) {
    return Approx(value).epsilon(1.5e-3);
}

}  // namespace

TEST_CASE("every example sheet is valid") {
    for (const char* folder : {"4", "4-approx", "5a", "5b", "5d", "5e", "5f", "5i", "17", "315"}) {
        INFO(folder);
        CHECK(example_sheet(folder).verdict() == "valid");
    }
}

TEST_CASE("Method 4 follows Eqs. 4-1 to 4-4") {
    const double dry_dscf = 17.64 * 0.99 * 29.40 * 29.5 / 535, vapour_scf = 0.04706 * 54 + 0.04715 * 6.5;
    const Reduction run = example_sheet("4");
    CHECK(run.measured.get("volume_std_m3") == as_printed(dry_dscf * kCubicFoot));
    CHECK(run.measured.get("moisture_pct") == as_printed(100 * vapour_scf / (vapour_scf + dry_dscf)));
    CHECK(test::criterion_in(run.criteria, "constant_rate").value == Approx(0.02 / 2.45));

    SECTION("the meter is at the barometric pressure, whatever the orifice reads") {
        const Reduction with = example_sheet("4", {{"point: A1,", "point: A1, orifice_dp: 5 inH2O,"}});
        CHECK(with.measured.get("volume_std_m3") == Approx(run.measured.get("volume_std_m3")));
    }
    SECTION("an increment may be 10 % from the mean") {
        CHECK(meets(example_sheet("4", {{"514.76", "514.52"}}), "constant_rate"));        // 2.22 and 2.68 for 2.45
        CHECK_FALSE(meets(example_sheet("4", {{"514.76", "514.50"}}), "constant_rate"));  // 2.20 and 2.70
        CHECK(example_sheet("4", {{"514.76", "514.50"}, {"run: {", "run: {isokinetic: true, "}}).verdict() == "valid");
    }
    SECTION("a leak is corrected for as in Method 5") {
        const Reduction leaky = example_sheet("4", {{"0.004 cfm", "0.07 cfm"}});
        CHECK(leaky.verdict() == "corrected");
        CHECK(leaky.measured.get("volume_std_m3") == as_printed(dry_dscf * kCubicFoot * (29.40 - 0.05 * 42) / 29.40));
    }
    SECTION("volume, rate and points have their limits") {
        CHECK_FALSE(meets(example_sheet("4", {{"29.5 inHg", "21 inHg"}}), "sample_volume"));
        CHECK_FALSE(meets(example_sheet("4", {{"run: {", "run: {duration: 38 min, "}}), "sample_rate"));
        CHECK(test::criterion_in(run.criteria, "points").min == 12);
        CHECK(test::criterion_in(example_sheet("4", {{"48 in", "20 in"}}).criteria, "points").min == 8);
        CHECK(test::criterion_in(example_sheet("4", {{"diameter: 48 in", "width: 20 in, depth: 16 in"}}).criteria,
                                 "points")
                  .min == 9);
    }
    SECTION("the saturated value counts where it is the lower") {
        Changes cold;
        for (const char* hot : {"318", "320", "321", "322", "321", "319", "318", "320", "322", "321", "320", "318"})
            cold.emplace_back(std::string(hot) + " degF", "100 degF");
        // Steam tables: 1.935 in. Hg at 100 degF. The method's formula is good to about 1 %.
        CHECK(example_sheet("4", cold).measured.get("moisture_pct") ==
              Approx(100 * 1.935 / (29.5 - 0.5 / 13.6)).epsilon(0.01));
    }
    CHECK_THROWS_WITH(example_sheet("4", {{"impinger_volume: 54 ml, ", ""}}), Has("needs lab.impinger_gain"));
}

TEST_CASE("the approximations follow Eqs. 4-5 to 4-7 and section 12.2.5") {
    const double dry_m3 = 0.3855 * 1.01 * 0.030 * 740 / 298, vapour_m3 = 0.001333 * 2.0;
    const Reduction run = example_sheet("4-approx");
    CHECK(run.measured.get("moisture_pct") == as_printed(100 * (vapour_m3 / (vapour_m3 + dry_m3) + 0.025)));
    CHECK(meets(example_sheet("4-approx", {{"15 ml/min", "39 ml/min"}}), "leak_rate"));
    CHECK(example_sheet("4-approx", {{"15 ml/min", "41 ml/min"}}).verdict() == "invalid");
    CHECK_FALSE(meets(example_sheet("4-approx", {{"10.1 L", "2.1 L"}, {"9.9 L", "1.9 L"}}), "sample_volume"));
    CHECK_FALSE(meets(example_sheet("4-approx", {{"10 inHg", "8 inHg"}}), "leak_vacuum"));

    const double burnt = (20.9 - 4) / 20.9,
                 in_air = 50 / (100 * 740 / 25.4) * std::pow(10, 6.6912 - 3144 / (77 + 390.86));
    CHECK(run.measured.get("moisture_f_factor_pct") == as_printed(100 * ((1 - 9190.0 / 10320) * burnt + in_air)));
    const auto fuel_alone = [](const std::string& fuel) {
        return reduction_of(
            bench::parse_document("{format: 1, method: 4-approx, ambient: {pressure: 740 mmHg, temperature: 77 degF, "
                                  "humidity: 50 %}, stack: {o2: 4 %}" +
                                      fuel + "}",
                                  "sheet.yaml"));
    };
    const double from_water = (0.0036 * 20 * 20 + 0.075 * 20) / 100 * burnt;
    const Reduction coal = fuel_alone(", fuel: {f_dry: 9800, f_wet: 10600, free_water: 20 %}");
    CHECK(coal.verdict() == "valid");
    CHECK(coal.measured.get("moisture_pct") == as_printed(100 * ((1 - 9800.0 / 10600) * burnt + in_air + from_water)));
    CHECK_THROWS_WITH(fuel_alone(""), Has("or a 'fuel'"));
    CHECK_THROWS_WITH(fuel_alone(", fuel: {f_dry: 9800}"), Has("needs fuel.f_wet"));
    CHECK_THROWS_WITH(fuel_alone(", fuel: {f_dry: 10600, f_wet: 9800}"), Has("cannot be less"));
}

TEST_CASE("Method 5A counts the precollector's water, and caps the TCE blank") {
    const Reduction run = example_sheet("5a");
    const double vapour_scf = 0.04706 * (90 / 0.9982 + 95);
    CHECK(run.measured.get("moisture_pct") == as_printed(100 * vapour_scf / (vapour_scf + kSampled_dscf)));
    CHECK(run.measured.get("catch_mg") == Approx(62.6 - 1e-5 * 150 * 1320));
    CHECK(says(run, "TCE"));
    CHECK(example_sheet("5a", {{"4.0 mg", "2.0 mg"}}).measured.get("concentration_mg_m3") ==
          as_printed((62.6 - 1.5) / kSampled_m3));
    CHECK(meets(example_sheet("5a", {{"108 degF", "125 degF"}}), "filter_temp"));
    CHECK_FALSE(meets(example_sheet("5a", {{"108 degF", "127 degF"}}), "filter_temp"));
    CHECK_FALSE(meets(example_sheet("5a", {{"95 ml", "0 ml"}, {"80 g", "40 g"}}), "precollector"));
    CHECK_FALSE(meets(example_sheet("5a", {{"3.0 mg", "5.1 mg"}}), "constant_weight"));  // 10 % of 50.2 mg
}

TEST_CASE("Methods 5B and 17 keep Method 5's arithmetic, under their own limits") {
    for (const char* folder : {"5b", "17"})
        CHECK(example_sheet(folder).measured.get("concentration_mg_m3") == as_printed((62.6 - 0.6) / kSampled_m3));
    CHECK(meets(example_sheet("5b", {{"filter_temp: 320", "filter_temp: 295"}}), "filter_temp"));
    CHECK_FALSE(meets(example_sheet("5b", {{"filter_temp: 320", "filter_temp: 294"}}), "filter_temp"));
    CHECK_FALSE(meets(example_sheet("5b", {{"160 degC", "166 degC"}}), "bake_temp"));
    CHECK_FALSE(meets(example_sheet("5b", {{"6 h", "5 h"}}), "bake_time"));
    CHECK(test::criterion_in(example_sheet("17").criteria, "blockage").value == as_printed(33 / (3.1416 * 24 * 24)));
    CHECK_FALSE(meets(example_sheet("17", {{"33 in2", "91 in2"}}), "blockage"));
    CHECK_FALSE(meets(example_sheet("17", {{"320 degF", "105 degF"}}), "unsaturated"));
}

TEST_CASE("Method 5D follows Eqs. 5D-1 to 5D-4, and its rules for sites and points") {
    const Reduction run = example_sheet("5d");
    const double outlet_cfm = 66000 + 66000.0 * (191 - 180) / (180 - 70);
    CHECK(run.measured.get("velocity_m_s") == Approx(outlet_cfm / 60 / (3 * 80) * 0.3048));
    CHECK(run.measured.get("mean_concentration_mg_m3") == as_printed((24 + 30 + 96) / (kSampled_m3 + 1 + 2)));
    CHECK_FALSE(meets(example_sheet("5d", {{"190 degF", "175 degF"}}), "filter_temp"));

    const auto least = [](const char* id, const std::string& stack, const std::string& sampled) {
        return test::criterion_in(
                   example_sheet("5d", {{"sites: 3, width: 10 ft, depth: 8 ft", stack}, {"sites: 1", sampled}})
                       .criteria,
                   id)
            .min;
    };
    const std::string stacks = "meets_method_1: true, diameter: 20 in, sites: ";
    CHECK(least("sites", stacks + "9", "sites: 3") == 9);
    CHECK(least("sites", stacks + "20", "sites: 3") == 12);
    CHECK(least("sites", stacks + "30", "sites: 5") == 15);  // Example 2
    CHECK(least("points", stacks + "1", "sites: 1") == 8);
    CHECK(least("points", stacks + "2", "sites: 2") == 16);
    CHECK(least("points", stacks + "9", "sites: 3") == 24);  // Example 1
    CHECK(least("points", stacks + "9", "sites: 5") == 40);
    CHECK(least("points", "diameter: 9 ft, sites: 1", "sites: 1") == 24);
    CHECK(least("points", "diameter: 9 ft, sites: 9", "sites: 1, sites_in_test: 9") == 8);
    CHECK_THROWS_WITH(least("sites", stacks + "2", "sites: 3"), Has("more sites were sampled"));
    CHECK_THROWS_WITH(example_sheet("5d", {{", temperature: 70 degF", ""}}), Has("needs ambient.temperature"));
}

TEST_CASE("Method 5E adds the organic carbon to the front half") {
    const Reduction run = example_sheet("5e");
    const double carbon_mg = 0.001 * ((96 - 1.5) - (7.0 - 0.5)) * 360, front_mg = 50.2 + 12.4 - 0.6 + 9.0 - 0.3;
    CHECK(run.measured.get("toc_mg") == Approx(carbon_mg));
    CHECK(run.measured.get("filtered_mg_m3") == as_printed(front_mg / kSampled_m3));
    CHECK(run.measured.get("concentration_mg_m3") == as_printed((front_mg + carbon_mg) / kSampled_m3));
    CHECK_FALSE(meets(example_sheet("5e", {{"98 mg/L", "112 mg/L"}}), "replicates"));
    CHECK_FALSE(meets(example_sheet("5e", {{"error: 2 %", "error: 6 %"}}), "standards"));
    CHECK_THROWS_WITH(example_sheet("5e", {{"  total_carbon:", "  #"}}), Has("needs lab.total_carbon"));
}

TEST_CASE("Method 5F takes off the sulfate, found either way") {
    const Reduction run = example_sheet("5f");
    const double by_peaks_mg = 99 * 1.25 * (120 - 1) / 1000 * 2;
    CHECK(run.measured.get("sulfate_mg") == Approx(by_peaks_mg));
    CHECK(run.measured.get("catch_mg") == Approx(151703.0 - 151200.0 - by_peaks_mg - 402.0 - 500 * 0.4 / 200));
    CHECK_FALSE(meets(example_sheet("5f", {{"[121, 119]", "[127, 113]"}}), "replicates"));

    const auto titrated = [](const std::string& titrant, const std::string& blank) {
        return example_sheet(
            "5f",
            {{"sulfate_peaks: [121, 119]",
              "titrant: " + titrant + "\n  titrant_blank: 0.05 ml\n  procedure_blank: " + blank +
                  "\n  analytical_filter_weight: 250 mg\n  insoluble_weight: 720 mg\n  dissolved_weight: 151.2140 g"}});
    };
    const double by_titrant_mg = (0.80 - 0.05) * 0.01 * 66.07 * 50 * 500 / (20 * 20);
    const double gross_mg = (720 - 250 - 402) + 14.0 * 500 / 200 - by_titrant_mg;
    CHECK(titrated("[0.78 ml, 0.82 ml]", "1 mg").measured.get("catch_mg") == Approx(gross_mg - 1));
    CHECK(titrated("[0.78 ml, 0.82 ml]", "8 mg").measured.get("catch_mg") == Approx(gross_mg - 5));
    CHECK_FALSE(meets(titrated("[0.65 ml, 0.90 ml]", "1 mg"), "replicates"));
    CHECK(meets(titrated("[30 ml, 30.25 ml]", "1 mg"), "replicates"));
    CHECK_THROWS_WITH(example_sheet("5f", {{"dilution: 2", "titrant: 1 ml"}}), Has("not both"));
}

TEST_CASE("Method 5I takes no blank, and holds the pair to a sliding limit") {
    const Reduction run = example_sheet("5i");
    const double a = 6.2 / kSampled_m3, b = 7.4 / (17.64 * 1.01 * 44 * (29.5 + 1.8 / 13.6) / 538 * kCubicFoot);
    CHECK(run.measured.get("a_concentration_mg_m3") == as_printed(a));
    CHECK(run.measured.get("b_concentration_mg_m3") == as_printed(b));
    CHECK(run.measured.get("concentration_mg_m3") == as_printed((a + b) / 2));
    CHECK(run.measured.get("rsd_pct") == as_printed(100 * (b - a) / (a + b)));
    CHECK(test::criterion_in(run.criteria, "rsd").max == as_printed(0.25 - ((a + b) / 2 - 1) / 60));

    const auto with_filters = [](const char* first, const char* second) {
        return example_sheet("5i", {{"5.1 mg", first}, {"6.0 mg", second}, {"1.1 mg", "0 mg"}, {"1.4 mg", "0 mg"}});
    };
    CHECK(meets(with_filters("20 mg", "24 mg"), "rsd"));
    CHECK_FALSE(meets(with_filters("20 mg", "25 mg"), "rsd"));
    CHECK(meets(with_filters("2.0 mg", "3.0 mg"), "rsd"));
    CHECK(says(with_filters("2.0 mg", "3.0 mg"), "under the 3 mg"));
    CHECK(meets(with_filters("0.3 mg", "1.2 mg"), "rsd"));
    CHECK_FALSE(meets(with_filters("0.3 mg", "1.2 mg"), "detection_limit"));
    CHECK_FALSE(meets(example_sheet("5i", {{"b_duration: 60", "b_duration: 57"}}), "simultaneous"));

    SECTION("train B borrows none of train A's readings") {
        CHECK(example_sheet("5i", {{", b_post: 0.002 cfm", ""}}).verdict() == "incomplete");
        CHECK(example_sheet("5i", {{"b_post: 0.002", "b_post: 0.03"}}).verdict() == "corrected");
        CHECK_THROWS_WITH(example_sheet("5i", {{"b_filter_gain", "# "}}), Has("lab.b_filter_gain"));
        CHECK_THROWS_WITH(example_sheet("5i", {{"b_meter_temp", "# "}}), Has("b_meter_temp"));
    }
}

TEST_CASE("Method 315 sums its containers, and holds its blanks to their caps") {
    const Reduction run = example_sheet("315");
    CHECK(run.measured.get("catch_mg") == Approx(62.6 - 1e-6 * 150 * 785.1));
    const double extract_mg = 8.2 + 1.5 + 14.0 + 22.3 - 1e-6 * 250 * 785.1 - 1.6e-6 * 500 * 1316.8 - 0.2;
    CHECK(run.measured.get("mcem_mg") == Approx(extract_mg));
    CHECK(run.measured.get("mcem_mg_m3") == as_printed(extract_mg / kSampled_m3));
    const Reduction pure = example_sheet("315", {{"0.8 mg", "0.1 mg"}, {"0.6 mg", "0.2 mg"}});
    CHECK(pure.measured.get("mcem_mg") == Approx(46.0 - 0.1 * 250 / 200 - 0.2 * 500 / 200 - 0.2));
    CHECK_FALSE(says(pure, "blank"));
}
