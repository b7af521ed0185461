// The sizing trains' parts against closed forms, and whole runs against the stack that they sampled.
#include <cmath>

#include "models/blower.hpp"
#include "models/cyclone.hpp"
#include "models/plant.hpp"
#include "models/venturi.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::test;
using bench::RunResult;

namespace {

/// One part between the air and a reservoir.
struct PartBench {
    explicit PartBench(double gauge_pa) : far(plant.air) { far.pressure_pa += gauge_pa; }
    /// A network needs a node of its own, so a wide tube follows the part.
    void join(models::Part& part, models::Node& from, models::Node& to) {
        struct Wide : models::Part {
            explicit Wide(models::Plant&) : Part("wide", "tube") { law = {models::FlowLaw::Kind::resistance, 1, 0}; }
        };
        models::Node& between = plant.network.add_node("between", 1e-4, plant.air);
        plant.network.connect(part, from, between);
        plant.network.connect(plant.add<Wide>(), between, to);
        plant.start();
    }
    void run(double seconds) {
        for (long i = std::lround(seconds * 10); i > 0; --i) plant.step(0.1);
    }
    double& signal(const std::string& name) const { return *plant.board.find_signal(name)->value; }

    models::Plant plant{{models::kAtmosphere, models::kRoomTemperature, 0}, 1};
    models::Node far;
};

std::string brief_run(const std::string& more = "", const char* duration = "8 min") {
    return "run: {points: 4, preheated: true, pre_leak_check: false, leak_check_time: 5 s, port_change: 20 s, "
           "duration: " +
           std::string(duration) + more + "}\n";
}

/// The mass share of the default dust, 4 um with a spread of 2.5, that is below a diameter.
double share_below(double microns) {
    return 0.5 * std::erfc(-std::log(microns / 4) / std::log(2.5) / std::sqrt(2.0));
}

double sampling_starts_s(const RunResult& run) {
    return run.timeline.stretches("sampling").front().from_s;
}

}  // namespace

// The cuts go with viscosity over flow, and Wilke's rule gives 219.8 uP where the method's fit gives 222.3.
TEST_CASE("the modelled cyclones cut near the method's check values") {
    const models::Gas gas{422.04, 101320, 0.06, 0.12, 0.10};
    const double flow_m3_s = 0.5655 * models::kCfm * 219.8 / 222.3;
    CHECK(cyclone_cut_m(models::CycloneKind::one, gas, flow_m3_s) == Approx(10.52e-6).epsilon(0.005));
    CHECK(cyclone_cut_m(models::CycloneKind::four, gas, flow_m3_s) == Approx(2.443e-6).epsilon(0.01));
    CHECK(cyclone_cut_m(models::CycloneKind::one, gas, 2 * flow_m3_s) /
              cyclone_cut_m(models::CycloneKind::one, gas, flow_m3_s) ==
          Approx(std::pow(2, -0.7091)));
}

TEST_CASE("a cyclone keeps half of the dust at its cut size, on a sloped curve") {
    PartBench bench(1000);
    for (std::size_t bin = 0; bin < models::kDustBins; ++bin) bench.far.contents[models::kDust + bin] = 1e-9;
    auto& cyclone = bench.plant.add<models::Cyclone>("cyclone", models::CycloneDesign{models::CycloneKind::four});
    bench.join(cyclone, bench.far, bench.plant.air);
    bench.run(10);
    const double all_kg = cyclone.kept[models::kSpecies - 1];
    CHECK(all_kg == Approx(1e-9 * cyclone.flow_mol_s * 10).epsilon(0.01));
    int partly = 0;
    for (std::size_t bin = 0; bin < models::kDustBins; ++bin) {
        const double kept = cyclone.kept[models::kDust + bin] / all_kg;
        CHECK((kept > 0.5) == (models::bin_diameter_m(bin) > cyclone.mean_cut_m()));
        partly += kept > 0.05 && kept < 0.95 ? 1 : 0;
    }
    CHECK(partly >= 2);
}

TEST_CASE("the blower meets the method's duty, obeys the fan laws, and takes time to spin up") {
    const auto cfm = [](double speed, double lift_in) {
        PartBench bench(lift_in * models::kInchWater);
        auto& blower = bench.plant.add<models::Blower>("blower", "");
        bench.join(blower, bench.plant.air, bench.far);
        bench.signal("blower") = speed;
        bench.run(1.5);
        CHECK(blower.speed() == Approx(speed * (1 - std::exp(-1))));
        bench.run(20);
        return blower.flow_mol_s / models::kRatedMolarDensity / models::kCfm;
    };
    CHECK(cfm(1, 30) > 30);
    CHECK(cfm(0.5, 1) == Approx(cfm(1, 4) / 2).epsilon(0.01));
    CHECK(cfm(0.5, 20) < 0);
}

TEST_CASE("a large venturi reads Bernoulli's head, and above zero when the flow is backward") {
    const models::Gas air;
    const double throat_m_s = 0.5 / models::circle_area(0.1), inlet_m_s = throat_m_s / 4;
    const double ideal_pa = 0.5 * 1.204 * (throat_m_s * throat_m_s - inlet_m_s * inlet_m_s);
    CHECK(venturi_head_pa({0.1, 0.2}, air, 0.5) ==
          Approx(ideal_pa / (0.984 * 0.984)).epsilon(0.01));  // ISO 5167-4's Cd

    PartBench bench(100);
    auto& venturi = bench.plant.add<models::Venturi>("venturi", models::kSampleVenturi);
    bench.join(venturi, bench.plant.air, bench.far);
    bench.run(5);
    CHECK(bench.signal("truth.venturi_flow") < 0);
    CHECK(bench.signal("truth.venturi_dp") > 0);
}

TEST_CASE("clean runs from 100 to 560 degF are valid, cut in range, and find the stack's PM2.5") {
    const auto [method, fahrenheit, controller] =
        GENERATE(table<std::string, int, std::string>({{"CTM-039", 100, "reference"},
                                                       {"CTM-039", 100, "crew"},
                                                       {"CTM-039", 215, "reference"},
                                                       {"CTM-039", 330, "crew"},
                                                       {"CTM-039", 445, "reference"},
                                                       {"CTM-039", 560, "reference"},
                                                       {"CTM-039", 560, "crew"},
                                                       {"201A", 100, "crew"},
                                                       {"201A", 330, "reference"},
                                                       {"201A", 560, "crew"}}));
    CAPTURE(method, fahrenheit, controller);
    const RunResult run = run_of(method,
                                 "run: {duration: 30 min, preheated: true, pre_leak_check: false}\n"
                                 "stack: {temperature: " +
                                     std::to_string(fahrenheit) + " degF}",
                                 controller);
    CHECK(run.outcome == bench::Outcome::pass);
    CHECK(run.verdict == "valid");
    CHECK(run.truth.get("d50_pm10_um") == Approx(10).margin(1));
    CHECK(run.truth.get("d50_pm25_um") == Approx(2.5).margin(0.25));
    CHECK(run.truth.get("pm25_mg_m3") == Approx(50 * share_below(2.5)));
    CHECK(run.truth.get("pm10_mg_m3") == Approx(50 * share_below(10)));
    CHECK(run.measured.get("pm25_mg_m3") == Approx(50 * share_below(2.5)).epsilon(0.1));
    CHECK(run.measured.get("pm10_mg_m3") == Approx(50 * share_below(10)).epsilon(0.1));
    CHECK(std::abs(run.truth.get("dust_balance_pct")) < 1e-6);
    CHECK(std::abs(run.truth.get("water_balance_pct")) < 1e-6);
    CHECK(std::abs(run.truth.get("gas_balance_pct")) < 0.05);
}

TEST_CASE("less organic matter condenses at 40 to 1 than at 10 to 1, at the same temperature") {
    const auto at = [](const std::string& ratio, const std::string& cooler) {
        return run_of("CTM-039", brief_run(", dilution_ratio: " + ratio) + "train: {cooler_temp: " + cooler +
                                     " degC}\nstack: {temperature: 200 degF, organics: 50 mg/dscm}");
    };
    const RunResult low = at("10", "13.2"), high = at("40", "17");
    CHECK(low.truth.get("dilution_ratio") == Approx(10).epsilon(0.05));
    CHECK(high.truth.get("dilution_ratio") == Approx(40).epsilon(0.05));
    CHECK(low.measured.get("filter_temp_c") == Approx(high.measured.get("filter_temp_c")).margin(0.5));
    CHECK(high.truth.get("condensed_mg_m3") < 0.9 * low.truth.get("condensed_mg_m3"));
    CHECK(high.measured.get("pm25_mg_m3") < low.measured.get("pm25_mg_m3"));
}

TEST_CASE("the mixed gas carries the heat and the water of both streams") {
    const RunResult run = run_of("CTM-039", brief_run() + "stack: {moisture: 15 %}");
    CHECK(run.measured.get("moisture_by_humidity_pct") == Approx(15).margin(1));
    const double from_s = sampling_starts_s(run) + 150;
    const auto mean = [&](const char* signal) { return average(trace_of(*run.record, signal, from_s, from_s + 30)); };
    const double sample = 1 / 0.85, air = mean("truth.dilution_ratio") - 1;
    const double mixed_k = (sample * mean("truth.venturi_temp") + air * mean("truth.dilution_temp")) / (sample + air);
    CHECK(mean("truth.chamber_temp") < mixed_k);  // the walls are cooler
    CHECK(mean("truth.chamber_temp") > mixed_k - 1.5);
}

TEST_CASE("water condenses in the chamber when a wet stack is diluted too little") {
    const RunResult run =
        run_of("CTM-039", brief_run(", dilution_ratio: 8") + "stack: {temperature: 200 degF, moisture: 40 %}");
    CHECK(trace_of(*run.record, "truth.chamber_water").back() > 1e-3);
    CHECK_THAT(run.sheet, Has("condensation: true"));
    CHECK(std::abs(run.truth.get("water_balance_pct")) < 1e-6);
}

TEST_CASE("with no exhaust blower, a hand-worked dilution blower drives its air out of the nozzle") {
    const RunResult run =
        run_of("CTM-039", brief_run() + "events: [{at: 1 min, inject: blower_trip, where: exhaust_blower}]", "crew");
    const double trip_s = sampling_starts_s(run) + 60;
    CHECK(average(trace_of(*run.record, "truth.nozzle_flow", trip_s + 4, trip_s + 6)) < 0);
    CHECK(trace_of(*run.record, "truth.blown_back").back() > 0);
}

TEST_CASE("the exhaust blower starts first and stops last, and the points are timed by their velocity") {
    const RunResult run = run_of(
        "CTM-039",
        brief_run("", "12 min") +
            "stack: {turbulence: 0 %, profile: {wall_cooling: 0 K, velocities: [12 m/s, 15 m/s, 18 m/s, 15 m/s]}}\n"
            "events: [{point: 4, inject: flow_step, size: 0.8}]",
        GENERATE("reference", "crew"));
    const std::vector<double> exhaust = trace_of(*run.record, "exhaust_blower"),
                              dilution = trace_of(*run.record, "dilution_blower");
    const std::vector<double> point = trace_of(*run.record, "point"), mode = trace_of(*run.record, "mode");
    double dwells_s[5] = {};
    int unguarded = 0, diluting = 0;
    for (std::size_t i = 2; i + 2 < dilution.size(); ++i) {
        diluting += dilution[i] > 0 ? 1 : 0;
        unguarded += dilution[i] > 0 && !(exhaust[i - 2] > 0 && exhaust[i + 2] > 0) ? 1 : 0;
        if (mode[i] == 3) ++dwells_s[static_cast<int>(point[i])];
    }
    CHECK(diluting > 600);
    CHECK(unguarded == 0);
    const double wanted_s[5] = {0, 150, 187.5, 225, 150};  // 144 s to the nearest 15, and the rest in proportion
    for (int i = 1; i <= 4; ++i) CHECK(dwells_s[i] == Approx(wanted_s[i]).margin(9));
}

TEST_CASE("the head speeds up the gas in a small duct, and the reduction takes that off again") {
    const RunResult run = run_of(
        "201A", brief_run() +
                    "stack: {diameter: 18 in, turbulence: 0 %, profile: {exponent: 0, skew: 0 %, wall_cooling: 0 K}}");
    const double deep_s = sampling_starts_s(run) + 200;
    const double near_pa = average(trace_of(*run.record, "truth.pitot_dp", deep_s - 150, deep_s - 140));
    const double far_pa = average(trace_of(*run.record, "truth.pitot_dp", deep_s, deep_s + 10));
    CHECK(std::sqrt(far_pa / near_pa) == Approx((254.47 - 5.9) / (254.47 - 15.1)).epsilon(1e-3));  // in2, by 8.6.3.2
    CHECK(run.measured.get("velocity_m_s") == Approx(15.24).epsilon(0.01));
}

TEST_CASE("the reference controller works these trains over the wire as it does in the bench") {
    const std::string method = GENERATE("CTM-039", "201A");
    const RunResult inside = run_of(method, brief_run("", "2 min"));
    const RunResult wired = run_of(method, brief_run("", "2 min"), "exec:" + build_path("bin/stackbench-reference"));
    CHECK(wired.error.empty());
    CHECK(wired.reported.get("d50_pm25_um") == Approx(inside.reported.get("d50_pm25_um")).epsilon(1e-3));
    CHECK(wired.truth.get("volume_std_m3") == Approx(inside.truth.get("volume_std_m3")).epsilon(1e-3));
    CHECK(wired.reported.get("d50_pm25_um") == Approx(wired.measured.get("d50_pm25_um")).epsilon(0.03));
}
