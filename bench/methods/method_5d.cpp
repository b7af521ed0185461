// Method 5D: positive-pressure fabric filters, whose outlets are many, wide and slow.
#include <algorithm>
#include <cmath>

#include "bench/methods/shared/baghouse_sites.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench {
namespace {

class Method5D : public IsokineticMethod {
    using Q = Quantity;
    static constexpr double kUsualInlet_m_s = 18;  // estimate: fast enough to carry the dust

    static bool by_inlet(const Sheet& sheet) {
        return sheet.fields.has("inlet.flow") || !column_of(sheet, "inlet_dp").empty();
    }

    static double inlet_k(const Sheet& sheet) {
        return column_of(sheet, "inlet_temp").empty() ? needed(sheet, "inlet.temperature")
                                                      : time_mean(sheet, "inlet_temp");
    }

    /// As given, or by Method 2 from the inlet's velocity heads.
    static double inlet_m3_s(const Sheet& sheet, equations::StackGas gas) {
        if (sheet.fields.has("inlet.flow")) return sheet.fields.number("inlet.flow");
        gas.temperature_k = inlet_k(sheet);
        gas.pressure_pa = needed(sheet, "ambient.pressure") + needed(sheet, "inlet.static_pressure");
        return gas.velocity_m_s(needed(sheet, "train.pitot_coefficient"), time_mean(sheet, "inlet_dp", true)) *
               needed(sheet, "inlet.area");
    }

    static void add_site_criteria(const Sheet& sheet, Reduction& result) {
        const Settings& fields = sheet.fields;
        const double sites = needed(sheet, "stack.sites"), sampled = fields.number_or("run.sites", sites);
        if (sampled > sites)
            throw InputError(fields.place("run.sites"), "more sites were sampled than stack.sites gives");
        const double apart = static_cast<double>(sheet.table("other_sites").size()),
                     in_test = fields.number_or("run.sites_in_test", sampled + apart);
        result.criteria.push_back(criterion("sites", "Sites sampled in the test", "Method 5D, 8.2.3.1", Q::number,
                                            in_test, least_sites(static_cast<int>(sites)), kNone));

        const int by_method_1 =
            fields.flag("stack.meets_method_1") ? least_points(read_duct(fields), kForever, kForever) : 0;
        const bool one_of_many = sampled == 1 && in_test > 3;  // 8.2.3.5: 72 points over all the runs
        const double least = one_of_many ? std::max(8.0, std::ceil(72 / in_test)) : kNone;
        result.criteria.push_back(
            if_recorded(criterion("points", "Traverse points", "Method 5D, 8.2", Q::number, point_count_of(sheet),
                                  std::fmin(least, least_run_points(static_cast<int>(sampled), by_method_1)), kNone)));
    }

    /// Eq. 5D-4, over this run and the sites that had runs of their own.
    static double mean_mg_m3(const Sheet& sheet, const Figures& measured) {
        double catch_mg = measured.get("catch_mg"), volume_m3 = measured.get("volume_std_m3");
        for (const Row& site : sheet.table("other_sites")) {
            if (!site.cells.has("catch") || !site.cells.has("volume_std"))
                throw InputError(site.cells.origin, "each of the other sites needs its catch and volume_std");
            catch_mg += 1e6 * site.cells.number("catch");
            volume_m3 += site.cells.number("volume_std");
        }
        return volume_m3 > 0 ? catch_mg / volume_m3 : kNone;
    }

public:
    std::string id() const override { return "5D"; }
    std::string title() const override { return "Particulate matter from positive-pressure fabric filters"; }

    // The default is a furnace's baghouse of three compartments, sampled above the bags.
    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        remove(all, {"run.points", "stack.upstream_diameters", "stack.downstream_diameters", "stack.profile.velocities",
                     "stack.profile.temperatures"});
        set_defaults(all, {{"stack.diameter", "10 ft"},
                           {"stack.velocity", "5 ft/s"},
                           {"stack.temperature", "180 degF"},
                           {"stack.static_pressure", "0 inH2O"},
                           {"stack.moisture", "2 %"},
                           {"stack.o2", "20 %"},
                           {"stack.co2", "0.8 %"},
                           {"stack.profile.exponent", "0.03"},
                           {"stack.profile.wall_cooling", "1 K"},
                           {"stack.particulate.concentration", "20 mg/dscm"}});
        entry(all, "stack.diameter").help = "Inside diameter of each site, if round";
        append(all,
               {
                   whole_number("stack.sites", "3", 1, 60, "Outlets or compartments, all of the one size"),
                   flag("stack.meets_method_1", false, "Each is a stack with the straight runs that Method 1 asks for"),
                   list_of({"stack.site_velocities", Q::number, "", "0.05", "20",
                            "Velocity at each site, in proportion; stack.velocity is the mean"}),
                   list_of({"stack.site_dust", Q::number, "", "0.001", "1000",
                            "Dust at each site, in proportion; the concentration given is the mean by flow"}),
                   automatic({"inlet.diameter", Q::length, "", "0.1 m", "20 m",
                              "Inside diameter of the inlet duct; auto gives about 18 m/s"}),
                   {"inlet.static_pressure", Q::head, "6 inH2O", "0 inH2O", "60 inH2O",
                    "Pressure in the inlet duct, above the air's"},
                   {"inlet.dilution", Q::fraction, "5 %", "0 %", "70 %",
                    "Share of the outlet's gas that is air, drawn in under the bags"},
                   {"inlet.wall_cooling", Q::temperature_change, "0 K", "0 K", "100 K",
                    "What the gas loses through the housing"},
                   automatic(whole_number("run.sites", "", 1, 60,
                                          "Sites that the run samples; auto is the least that the method allows")),
                   automatic(whole_number("run.site_points", "", 1, 49,
                                          "Traverse points at each; auto is the least that the method allows")),
                   choice("run.velocity_from", "auto", {"auto", "inlet", "pitot"},
                          "auto goes by the inlet's flow if the velocity head is under 0.05 inH2O"),
               });
        return all;
    }

    Plan survey(const Settings& settings, double nozzle_m) const override { return survey_sites(settings, nozzle_m); }

    Plan plan(const Settings& settings) const override {
        Plan plan = IsokineticMethod::plan(settings);
        const std::string from = settings.word("run.velocity_from");
        if (from == "pitot" || (from == "auto" && plan.figures.get("pitot_dp_pa") >= kLeastBaghouseHead_pa))
            return plan;
        const auto of_the_gauge = [](const std::string& warning) {
            return warning.find("velocity head") != std::string::npos;
        };
        plan.warnings.erase(std::remove_if(plan.warnings.begin(), plan.warnings.end(), of_the_gauge),
                            plan.warnings.end());
        const double inlet_m2 = plan.figures.get("area_m2") * settings.number("stack.velocity") / kUsualInlet_m_s;
        plan.figures.set("inlet_diameter_m",
                         settings.number_or("inlet.diameter", std::sqrt(inlet_m2 / equations::circle_area_m2(1))));
        return plan;
    }

    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override {
        return std::isnan(plan.figures.get("inlet_diameter_m")) ? IsokineticMethod::prepare(settings, plan, seed)
                                                                : inlet_flow_trial(*this, settings, plan, seed);
    }

    void change_stack(const Settings& settings, models::StackConditions& conditions,
                      std::vector<models::Spot>& spots) const override {
        join_sites(settings, conditions, spots);
    }

    void fill_in(const Settings& settings, const Plan& plan, Settings& fields) const override {
        for (const char* name : {"stack.sites", "stack.meets_method_1"}) fields.set(name, settings.number(name));
        fields.set("run.sites", plan.figures.get("sites"));
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        append(form.fields,
               {
                   whole_number("stack.sites", "1", 1, 1000, "Outlets or compartments, each of the size given"),
                   flag("stack.meets_method_1", false, "Each is a stack with the straight runs that Method 1 asks for"),
                   whole_number("run.sites", "", 1, 1000, "Sites that this run sampled; all of them if left out"),
                   whole_number("run.sites_in_test", "", 1, 1000, "Sites sampled over all the runs of the test"),
                   {"inlet.flow", Q::stack_flow, "", "10 m3/h", "20000000 m3/h", "Actual flow in the inlet duct"},
                   {"inlet.temperature", Q::temperature, "", "-50 degC", "800 degC",
                    "Its temperature, if the points have no inlet_temp"},
                   {"inlet.area", Q::area, "", "0.002 m2", "700 m2",
                    "Section of the inlet duct, if the points have inlet_dp"},
                   {"inlet.static_pressure", Q::head, "", "-100 inH2O", "100 inH2O",
                    "Its pressure above the air's, likewise"},
               });
        append(form.tables.front().columns,
               {{"inlet_dp", Q::head, "", "-1 inH2O", "30 inH2O", "Mean velocity head in the inlet duct"},
                {"inlet_temp", Q::temperature, "", "-50 degC", "800 degC", "Gas temperature there"}});
        form.tables.push_back(
            {"other_sites",
             "site",
             {required({"catch", Q::small_mass, "", "-100 mg", "100 g", "Catch of a site that had a run of its own"}),
              required({"volume_std", Q::volume, "", "0.001 m3", "100000 m3", "That run's dry standard volume"})}});
        return form;
    }

    double sheet_area_m2(const Sheet& sheet) const override {
        return needed(sheet, "stack.sites") * IsokineticMethod::sheet_area_m2(sheet);
    }

    // Eqs. 5D-1 and 5D-2.
    double sheet_velocity_m_s(const Sheet& sheet, const equations::StackGas& gas,
                              std::vector<std::string>& warnings) const override {
        if (!by_inlet(sheet)) return IsokineticMethod::sheet_velocity_m_s(sheet, gas, warnings);
        const double inlet = inlet_m3_s(sheet, gas);
        const double dilution =
            dilution_flow_m3_s(inlet, inlet_k(sheet), gas.temperature_k, needed(sheet, "ambient.temperature"));
        if (dilution == 0 && std::abs(inlet_k(sheet) - gas.temperature_k) > 2)
            warnings.emplace_back(
                "the outlet is warmer than the inlet, or within 5 K of the air, so Eq. 5D-3 gives no dilution flow");
        return (inlet + dilution) / sheet_area_m2(sheet);
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        result.measured.set("mean_concentration_mg_m3", mean_mg_m3(sheet, result.measured));
        const Criterion usual = criterion_in(result, "filter_temp");
        replace_criterion(result,
                          temperature_criterion(sheet, usual.id, usual.title, "Method 5D, 2.1",
                                                std::min(usual.min, time_mean(sheet, "stack_temp")), usual.max));
        replace_criterion(result, temperature_criterion(sheet, "probe_temp", "Probe temperature", "Method 5D, 2.1",
                                                        criterion_in(result, usual.id).min, usual.max));
        add_site_criteria(sheet, result);
        if (!by_inlet(sheet)) {
            result.criteria.push_back(criterion("velocity_head", "Velocity head at the sites", "Method 5D, 8.3",
                                                Q::head, std::pow(time_mean(sheet, "pitot_dp", true), 2),
                                                kLeastBaghouseHead_pa, kNone));
        }
        return result;
    }

    bool has_twin() const override { return false; }

    std::vector<std::string> criterion_ids() const override {
        return amended(IsokineticMethod::criterion_ids(), {"sites", "points", "velocity_head"});
    }
    std::vector<std::string> measured_keys() const override {
        return amended(IsokineticMethod::measured_keys(), {"mean_concentration_mg_m3"});
    }
};

const Enrolment kMethod5D{std::make_unique<Method5D>()};

}  // namespace
}  // namespace stackbench::bench
