// The methods on the rig. Their fault scenarios are under scenarios/, and are run with all the others.
#include "tests/support/runs.hpp"

#include <algorithm>
#include <cmath>

#include "bench/crew/laboratory.hpp"
#include "models/condensables.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::test;

namespace {

const char* const kBrisk = "run: {preheated: true, pre_leak_check: false, duration: 24 min}\n";

template <class Keys>
bool among_keys(const Keys& keys, const std::string& key) {
    return std::count(keys.begin(), keys.end(), key) > 0;
}

}  // namespace

TEST_CASE("each default run is valid and near the truth, with the reference controller and by hand") {
    const std::string id = GENERATE("4", "4-approx", "5A", "5B", "5D", "5E", "5F", "5I", "17", "315");
    const std::string controller = GENERATE("reference", "crew");
    INFO(id << " with " << controller);
    const bench::RunResult run = run_of(id, "", controller);
    CHECK(run.verdict == "valid");
    CHECK(std::abs(run.bias_pct) < (id == "4-approx" ? 15 : 6));
    CHECK(run.warnings.empty());
    CHECK(run.timeline.alarms.empty());
    CHECK(run.measured.get("volume_std_m3") == Approx(run.truth.get("volume_std_m3")).epsilon(0.01));
    if (controller == "reference")
        CHECK(run.reported.get("volume_std_m3") == Approx(run.truth.get("volume_std_m3")).epsilon(0.01));
    for (const char* key : {"gas_balance_pct", "water_balance_pct", "dust_balance_pct"})
        CHECK(std::abs(run.truth.get(key)) < 0.1);

    const bench::Method& method = bench::find_method(id);
    for (const bench::Criterion& criterion : run.criteria) CHECK(among_keys(method.criterion_ids(), criterion.id));
    for (const bench::Figure& figure : run.measured.all()) CHECK(among_keys(method.measured_keys(), figure.key));
    for (const bench::Figure& figure : run.truth.all()) CHECK(among_keys(method.truth_keys(), figure.key));
}

TEST_CASE("in wet gas, thin air or hot air the crew samples slowly enough to keep the condenser cold") {
    const std::string id = GENERATE("4", "5");
    const std::string site =
        GENERATE("stack: {moisture: 35 %, temperature: 400 degC}\nambient: {pressure: 780 mmHg}",
                 "stack: {moisture: 35 %}\nambient: {pressure: 540 mmHg}",
                 "stack: {moisture: 22 %, temperature: 400 degC}\nambient: {temperature: 40 degC}");
    INFO(id << " at " << site);
    CHECK(run_of(id, "run: {preheated: true, pre_leak_check: false}\n" + site).verdict == "valid");
}

TEST_CASE("one stack gives more particulate matter the cooler the filter is") {
    const auto measured = [](const char* id, const std::string& stack_temperature) {
        const bench::RunResult run =
            run_of(id, std::string(kBrisk) + "stack: {temperature: " + stack_temperature +
                           ", moisture: 6 %, o2: 7 %, co2: 12 %, so3: 15 ppm, organics: 200 mg/dscm, volatility: oil, "
                           "particulate: {concentration: 50 mg/dscm}}");
        INFO(id);
        CHECK(run.verdict == "valid");
        return run.measured.get("concentration_mg_m3");
    };
    const double at_42 = measured("5A", "260 degC"), at_120 = measured("5", "260 degC");
    const double at_160 = measured("5B", "260 degC"), at_260 = measured("17", "260 degC");
    constexpr double kAll = 50 + 200 + 15 * 98.08 / 24.055;  // ppm to mg/dscm, by the molar volume at 20 degC
    CHECK(at_42 < kAll);
    CHECK(at_42 > 1.3 * at_120);
    CHECK(at_120 > 1.3 * at_160);
    CHECK(at_160 > at_260);
    CHECK(at_260 == Approx(50).epsilon(0.02));

    const double at_80 = measured("17", "80 degC");  // in a cool stack, Method 17 changes places
    CHECK(at_80 > at_120);
    CHECK(at_80 < at_42);
}

TEST_CASE("acid reaches a Method 5 filter only above its dew point's concentration") {
    // Verhoff and Banchero, at 10 % water: the dew point is 115.6 degC for 1 ppm, and 148.5 degC for 30 ppm.
    const auto acid_mg_m3 = [](const std::string& ppm) {
        const std::string stack =
            "stack: {moisture: 10 %, particulate: {concentration: 0 mg/dscm}, so3: " + ppm + " ppm}";
        return run_of("5", kBrisk + stack).truth.get("concentration_mg_m3");
    };
    CHECK(acid_mg_m3("1") == 0);
    CHECK(acid_mg_m3("30") == Approx(28 * 98.08 / 24.055).epsilon(0.03));  // about 2 ppm stays as vapour
}

TEST_CASE("an oven at 160 degC drives off acid and leaves dust; one at 105 degC leaves both") {
    models::Parcel caught;
    caught[models::kAcid] = 100e-6;
    caught[models::kDust] = 50e-6;
    CHECK(models::baked(caught, 433.15, 6 * 3600).matter_kg() == Approx(50e-6));
    CHECK(models::baked(caught, 378.15, 6 * 3600).matter_kg() > 140e-6);
    CHECK(models::baked(caught, 433.15, 0).matter_kg() == Approx(150e-6));
}

TEST_CASE("weighing to constant weight makes up for a short time in the desiccator") {
    const auto weighed = [](const std::string& lab) {
        bench::Laboratory laboratory(scenario_of("5", "lab: {" + lab + "}").settings, {1, "laboratory"});
        return laboratory.weigh_to_constant(40e-6, {});
    };
    CHECK(weighed("desiccation: 24 h").gain_kg == Approx(40e-6).margin(0.2e-6));
    CHECK(weighed("desiccation: 0 h").gain_kg == Approx(40e-6).margin(0.5e-6));
    CHECK(weighed("desiccation: 0 h, weighings: 2").gain_kg > 42e-6);
    CHECK(weighed("desiccation: 0 h, weighings: 2").change_kg > 0.5e-6);
}

TEST_CASE("by hand, nobody stops the second train of a pair when the first stops") {
    const std::string trip = std::string(kBrisk) + "events: [{at: 3 min, inject: pump_dead, where: pump, for: 2 min}]";
    CHECK(test::criterion_in(run_of("5I", trip, "crew").criteria, "simultaneous").value == Approx(120).margin(5));
    CHECK(test::criterion_in(run_of("5I", trip).criteria, "simultaneous").value < 20);
}

TEST_CASE("a pair may have different nozzles and meters") {
    const bench::RunResult run =
        run_of("5I", std::string(kBrisk) + "train: {b_nozzle: 0.22 in, b_meter_y: 1.04, b_orifice_dh_at: 1.6 inH2O}");
    CHECK(run.verdict == "valid");
    CHECK(run.measured.get("b_isokinetic_pct") == Approx(100).margin(2));
    CHECK(run.measured.get("b_volume_std_m3") < 0.8 * run.measured.get("a_volume_std_m3"));
}

TEST_CASE("a baghouse is planned by the method's own examples") {
    const auto points = [](const std::string& text) { return scenario_of("5D", text).plan.points; };
    CHECK(points("stack: {sites: 9}\nrun: {sites: 3}").size() == 3 * 8);
    const auto compartments = points("stack: {sites: 30, width: 3 m, depth: 3 m}");
    REQUIRE(compartments.size() == 15 * 9);
    CHECK(compartments[0].dwell_s == Approx(120));
    CHECK(compartments[9].label == "3A1");  // every other one
    CHECK(points("stack: {sites: 1, width: 3 m, depth: 3 m}").size() == 25);
    CHECK_THROWS_WITH(points("stack: {site_dust: [1, 2]}"), Has("2 values for 3 sites"));
    CHECK_THROWS_WITH(points("run: {sites: 4}"), Has("stack.sites is 3"));
}

TEST_CASE("the table of criteria names every criterion of every method") {
    const std::string page = read_file(source_path("docs/methods.md"));
    std::vector<std::string> rows;
    for (std::size_t at = page.find("\n| `", page.find("## Criteria")); at != std::string::npos;
         at = page.find("\n| `", at + 1))
        rows.push_back(page.substr(at, page.find('\n', at + 1) - at));
    // A row starts with its ids and then the methods that it is for, each cell a list with commas.
    const auto covers = [](const std::string& row, const std::string& id, const std::string& method) {
        const std::size_t second = row.find(" | "), third = row.find(" | ", second + 1);
        const std::string methods = "," + row.substr(second + 2, third - second - 2) + ",";
        return row.substr(0, second).find("`" + id + "`") != std::string::npos &&
               methods.find(", " + method + ",") != std::string::npos;
    };
    std::vector<const bench::Method*> all = bench::methods();
    all.insert(all.end(), bench::calibrations().begin(), bench::calibrations().end());
    for (const bench::Method* method : all) {
        for (const std::string& id : method->criterion_ids()) {
            const std::string shared = id.rfind("b_", 0) == 0 ? id.substr(2) : id;  // a second train's
            INFO(method->id() << ": " << id);
            CHECK(std::any_of(rows.begin(), rows.end(),
                              [&](const std::string& row) { return covers(row, shared, method->id()); }));
        }
    }
}
