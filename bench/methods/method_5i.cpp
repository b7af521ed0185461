// Method 5I: two Method 5 trains side by side, with light 47 mm filters, for low concentrations.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/paired_sheet.hpp"
#include "bench/methods/shared/particulate.hpp"

namespace stackbench::bench {
namespace {

class Method5I : public IsokineticMethod {
    using Q = Quantity;
    static constexpr double kDetection_mg = 1, kQuantitation_mg = 3, kHeavyCatch_mg = 50;  // 2.3 and 8.5.1
    static constexpr double kMostApart_s = 60;  // the method gives no figure; this is the bench's

    static std::vector<std::string> of_each_train() {
        return {"isokinetic", "leak_rate", "leak_vacuum", "filter_temp", "probe_temp", "exit_temp", "constant_weight"};
    }

    static std::vector<std::string> shown_apart() {
        return {"concentration_mg_m3", "catch_mg", "volume_std_m3", "meter_volume_m3", "isokinetic_pct"};
    }

    /// 12.2. There is no limit below 1 mg/dscm.
    static double allowed_rsd(double mean_mg_m3) {
        return mean_mg_m3 >= 1 ? 0.25 - 0.15 * (std::min(mean_mg_m3, 10.0) - 1) / 9 : kNone;
    }

    /// The time, over all the points, for which one train ran and the other did not.
    static double time_apart_s(const Sheet& sheet) {
        const Settings& fields = sheet.fields;
        double apart_s = std::abs(fields.number_or("run.duration", kNone) - fields.number_or("run.b_duration", kNone));
        if (column_of(sheet, "running").empty() || column_of(sheet, "b_running").empty()) return apart_s;
        apart_s = 0;
        for (const Row& row : sheet.table("points"))
            apart_s += std::abs(row.cells.number_or("running", 0) - row.cells.number_or("b_running", 0));
        return apart_s;
    }

    static void judge_the_pair(const Sheet& sheet, Reduction& result) {
        Figures& measured = result.measured;
        const double a = measured.get("a_concentration_mg_m3"), b = measured.get("b_concentration_mg_m3");
        const double rsd = a == b ? 0 : std::abs(a - b) / std::max(std::abs(a + b), 1e-9);
        measured.set("rsd_pct", 100 * rsd);
        result.criteria.push_back(criterion("rsd", "Relative standard deviation of the pair", "Method 5I, 12.2",
                                            Q::fraction, rsd, kNone, allowed_rsd((a + b) / 2)));
        result.criteria.push_back(
            if_recorded(criterion("simultaneous", "Time that one train ran alone", "Method 5I, 8.5.2.1", Q::time,
                                  time_apart_s(sheet), kNone, kMostApart_s)));

        const double catch_mg = std::fmin(measured.get("a_catch_mg"), measured.get("b_catch_mg"));
        result.criteria.push_back(criterion("detection_limit", "Smaller catch", "Method 5I, 2.3", Q::small_mass,
                                            1e-6 * catch_mg, 1e-6 * kDetection_mg, kNone));
        if (catch_mg >= kDetection_mg && catch_mg < kQuantitation_mg)
            result.warnings.push_back(fmt::format(
                "a catch of {:.1f} mg is under the 3 mg that can be quantified (Method 5I, 2.3)", catch_mg));
        if (catch_mg > kHeavyCatch_mg)
            result.warnings.emplace_back("Method 5I is meant for catches of 50 mg or less (8.5.1)");
        if (std::abs(mean_of(column_of(sheet, "filter_temp")) - mean_of(column_of(sheet, "b_filter_temp"))) > 14)
            result.warnings.emplace_back("the two ovens are more than 14 K apart (Method 5I, 8.5.2.2)");

        const double residue = !sheet.fields.has("lab.blank_residue")
                                   ? kNone
                                   : needed(sheet, "lab.blank_residue") /
                                         (needed(sheet, "lab.blank_volume") * needed(sheet, "lab.solvent_density"));
        result.criteria.push_back(
            if_recorded(criterion("blank_purity", "Residue of the acetone", "Method 5I, 7.1.3 and 9.2.1",
                                  Q::trace_fraction, residue, kNone, 1e-5)));
    }

public:
    std::string id() const override { return "5I"; }
    std::string title() const override { return "Low levels of particulate matter, by paired trains"; }
    std::string program() const override { return "paired"; }
    std::vector<std::string> prefixes() const override { return {"", "b_"}; }

    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        set_defaults(all, {{"stack.particulate.concentration", "9 mg/dscm"},
                           {"stack.particulate.mmd", "2 um"},
                           {"train.filter_diameter", "43 mm"},
                           {"lab.solvent_residue", "1 ppm"}});
        entry(all, "train.filter_diameter").help = "Open face of the 47 mm filter";
        for (const std::string name : {"nozzle", "meter_y", "true_meter_y", "orifice_dh_at", "true_orifice_dh_at"}) {
            Setting second = automatic(entry(all, "train." + name));
            second.name = "train.b_" + name;
            second.help = "train." + name + " for the second train; auto is " +
                          (name.front() == 't' ? "as labelled" : "as the first");
            all.push_back(second);
        }
        return all;
    }

    Plan plan(const Settings& settings) const override {
        Plan plan = IsokineticMethod::plan(settings);
        const double first_m = plan.figures.get("nozzle_m"), second_m = settings.number_or("train.b_nozzle", first_m);
        const double catch_mg = 1e6 * settings.number("stack.particulate.concentration") *
                                plan.figures.get("volume_std_m3") * std::pow(std::min(second_m / first_m, 1.0), 2);
        plan.figures.set("b_nozzle_m", second_m);
        plan.figures.set("catch_mg", catch_mg);
        if (catch_mg < kQuantitation_mg)
            plan.warnings.push_back(fmt::format(
                "the dust will give a catch of only {:.1f} mg; Method 5I aims at 10 to 20 mg, and 3 mg at least",
                catch_mg));
        return plan;
    }

    SheetForm sheet_form() const override { return paired_form(IsokineticMethod::sheet_form()); }

    // No blank is taken off (12.1).
    double catch_kg(const Sheet& sheet, std::vector<std::string>& /*warnings*/) const override {
        return not_yet_analysed(sheet) ? kNone : needed(sheet, "lab.filter_gain") + needed(sheet, "lab.rinse_gain");
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        const Reduction second = IsokineticMethod::reduce(second_train_sheet(sheet));
        for (const std::string& key : shown_apart()) {
            result.measured.set("a_" + key, result.measured.get(key));
            result.measured.set("b_" + key, second.measured.get(key));
        }
        for (const Figure& b : second.measured.all()) {
            const double a = result.measured.get(b.key);
            const bool worst = b.key == "max_vacuum_pa" || b.key == "leak_rate_m3_min";
            result.measured.set(b.key, worst ? std::fmax(a, b.value) : (a + b.value) / 2);
        }
        const std::vector<std::string> twice = of_each_train();
        for (Criterion each : second.criteria) {
            if (std::count(twice.begin(), twice.end(), each.id) == 0) continue;
            criterion_in(result, each.id).title += ", train A";
            each.id = "b_" + each.id;
            each.title += ", train B";
            result.criteria.push_back(each);
        }
        for (const std::string& warning : second.warnings) {
            if (std::count(result.warnings.begin(), result.warnings.end(), warning) == 0)
                result.warnings.push_back("train B: " + warning);
        }
        judge_the_pair(sheet, result);
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        std::vector<std::string> ids = IsokineticMethod::criterion_ids();
        for (const std::string& name : of_each_train()) ids.push_back("b_" + name);
        return amended(ids, {"rsd", "simultaneous", "detection_limit", "blank_purity"});
    }

    std::vector<std::string> measured_keys() const override {
        std::vector<std::string> keys = amended(IsokineticMethod::measured_keys(), {"rsd_pct"});
        for (const std::string& key : shown_apart()) keys = amended(keys, {"a_" + key, "b_" + key});
        return keys;
    }
};

const Enrolment kMethod5I{std::make_unique<Method5I>()};

}  // namespace
}  // namespace stackbench::bench
