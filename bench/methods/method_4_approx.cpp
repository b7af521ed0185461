// The approximations of Method 4: midget impingers at one point, and the moisture that a fuel's F factors predict.
#include <algorithm>
#include <cmath>
#include <map>

#include "bench/crew/traverse_crew.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/moisture_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/train.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench {
namespace {

class Method4Approx : public MoistureMethod {
    using Q = Quantity;
    static constexpr double kRate_m3_s = 2e-3 / 60;           // 8.2.2
    static constexpr double kLeastVolume_m3 = 15e-3;          // the bench's: half of the "about 30 liters" there
    static constexpr double kCheckVacuum_pa = 250 * 133.322;  // 8.2.1
    static constexpr double kLeaving = 0.025;                 // B_wm of Eq. 4-7
    static constexpr double kCylinderMark_m3 = 0.5e-6;        // 11.2

    /// F_w of Method 19, Table 19-2, in scf for each million Btu. Those of butane, lignite and anthracite are recalled;
    /// the rest were read in secondary sources.
    static std::map<std::string, double> wet_factors() {
        return {{"natural_gas", 10610}, {"propane", 10200}, {"butane", 10390},    {"oil", 10320},
                {"bituminous", 10640},  {"lignite", 11950}, {"anthracite", 10540}};
    }

    static Catalogue fuel_settings() {
        std::vector<std::string> fuels;
        for (const auto& [fuel, factor] : wet_factors()) fuels.push_back(fuel);
        return {choice("fuel.kind", "", fuels, "Also estimate the moisture from this fuel's average F factors"),
                {"fuel.f_dry", Q::number, "", "1000", "30000",
                 "The same from a fuel sample: F_d, in dscf for each million Btu"},
                {"fuel.f_wet", Q::number, "", "1000", "40000", "And F_w, in scf for each million Btu"},
                {"fuel.free_water", Q::fraction, "0 %", "0 %", "70 %", "Free water in the fuel, by weight"}};
    }

    /// 12.2.5 and 16.4; kNone if no fuel is given. Scenarios and sheets have the same names for what it needs.
    static double by_f_factors(const Settings& values) {
        const std::string fuel = values.word("fuel.kind");
        if (fuel.empty() && !values.has("fuel.f_dry") && !values.has("fuel.f_wet")) return kNone;
        const auto need = [&](const char* name) {
            if (!values.has(name))
                throw InputError(values.place(name), std::string("the F-factor estimate needs ") + name);
            return values.number(name);
        };
        const double dry = fuel.empty() ? need("fuel.f_dry") : values.number_or("fuel.f_dry", dry_f_factor(fuel));
        const double wet = fuel.empty() ? need("fuel.f_wet") : values.number_or("fuel.f_wet", wet_factors().at(fuel));
        if (wet < dry)
            throw InputError(values.place(values.has("fuel.f_wet") ? "fuel.f_wet" : "fuel.f_dry"),
                             "F_w counts the water too, so it cannot be less than F_d");
        const double burnt = std::max(1 - need("stack.o2") / 0.209, 0.0), water_pct = 100 * need("fuel.free_water");
        const double in_air = need("ambient.humidity") *
                              equations::saturated_moisture(need("ambient.temperature"), need("ambient.pressure"));
        return (1 - dry / wet) * burnt + in_air + (0.0036 * water_pct * water_pct + 0.075 * water_pct) / 100 * burnt;
    }

public:
    std::string id() const override { return "4-approx"; }
    std::string title() const override { return "Approximate moisture, by midget impingers or F factors"; }
    double box_size() const override { return 0.25; }
    double allowed_leak_m3_s(double rate_m3_s) const override { return 0.02 * rate_m3_s; }

    // The default is a wet stack, where the estimate matters. The orifice stands in for the rotameter.
    Catalogue settings() const override {
        Catalogue all = MoistureMethod::settings();
        remove(all, {"run.points", "run.port_change", "run.spare_filters", "stack.profile.velocities",
                     "stack.profile.temperatures", "lab.field_balance_resolution"});
        set_defaults(all, {{"stack.moisture", "20 %"},
                           {"judge.bias_limit", "15 %"},
                           {"run.sample_rate", "2 L/min"},
                           {"run.duration", "15 min"},
                           {"train.orifice_dh_at", "20 inH2O"},
                           {"train.pump_flow", "0.5 cfm"},
                           {"train.umbilical_length", "3 m"},
                           {"train.seepage", "5 ml/min"},
                           {"train.silica_gel", "30 g"},
                           {"train.ice", "1 kg"}});
        for (const char* name : {"train.orifice_dh_at", "train.true_orifice_dh_at"}) entry(all, name).max = "20 inH2O";
        entry(all, "train.pump_flow").min = "0.1 cfm";
        entry(all, "run.pre_leak_check").help = "Make the leak check, which comes before the test";
        append(all, fuel_settings());
        return all;
    }

    std::vector<std::string> phases() const override {
        return amended(MoistureMethod::phases(), {}, {"port_change", "filter_change", "post_leak_check"});
    }

    // One point, in the middle, with the meter read three times.
    Plan plan(const Settings& settings) const override {
        Plan plan = MoistureMethod::plan(settings);
        plan.points.clear();
        for (const char* label : {"1", "2", "3"})
            plan.points.push_back(
                {"A", label, read_duct(settings).depth_m / 2, 0, 0, settings.number("run.duration") / 3});
        plan.warnings.erase(std::remove_if(plan.warnings.begin(), plan.warnings.end(),
                                           [](const std::string& w) { return w.rfind("Method 1", 0) == 0; }),
                            plan.warnings.end());
        if (const double estimate = by_f_factors(settings); !std::isnan(estimate))
            plan.figures.set("moisture_f_factor_pct", 100 * estimate);
        return plan;
    }

    // Two impingers of 30 ml, with 5 ml in each (6.2.2 and 8.2.1).
    void add_condenser(Train& train, TraverseOrders& orders) const override {
        train.add_impingers({{{0.005, 0.001, 0.9}, {0.005, 0.001, 0.9}}, 30.0 / 500});
        orders.pre_test_vacuum_pa = 1.1 * kCheckVacuum_pa;
        orders.post_test_check = false;
    }

    bool measure_water(const Train& train, Settings& fields) const override {
        const double gained_m3 = train.impingers->kept.water_mol() * models::kWaterMolarMass / models::kWaterDensity;
        fields.set("lab.impinger_volume", std::round(gained_m3 / kCylinderMark_m3) * kCylinderMark_m3 + 0.0);
        return true;
    }

    std::vector<std::string> copied_settings() const override {
        return {"fuel.kind", "fuel.f_dry", "fuel.f_wet", "fuel.free_water", "ambient.humidity"};
    }

    SheetForm sheet_form() const override {
        SheetForm form = MoistureMethod::sheet_form();
        remove(form.fields, {"lab.silica_gain"});
        append(form.fields, fuel_settings());
        entry(form.fields, "train.meter_y").required = false;  // the F factors need no train
        form.tables = {form.tables.front()};
        form.tables.front().required = false;
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        const Settings& fields = sheet.fields;
        const double estimate = by_f_factors(fields);
        if (sheet.table("points").empty()) {
            if (std::isnan(estimate))
                throw InputError(fields.place("points"),
                                 "the sheet needs 'points', or a 'fuel' to estimate the moisture from");
            for (const char* key : {"moisture_pct", "moisture_f_factor_pct"}) result.measured.set(key, 100 * estimate);
            result.criteria.push_back(criterion(
                "ambient_moisture", "Moisture of the air", "Method 4, 16.4", Q::fraction,
                needed(sheet, "ambient.humidity") * equations::saturated_moisture(needed(sheet, "ambient.temperature"),
                                                                                  needed(sheet, "ambient.pressure")),
                0, 0.06));
            return result;
        }
        const MeteredGas metered = reduce_moisture_meter(sheet, kRate_m3_s, result.warnings);
        if (std::isnan(metered.water_kg) && !fields.flag("simulated")) needed(sheet, "lab.impinger_volume");
        const double leak_m3_s = std::fmax(fields.number_or("leak_checks.pre", kNone), metered.post_leak_m3_s);
        result.measured.set("moisture_pct",
                            100 * (impinger_moisture(sheet, metered.water_kg, metered.uncorrected_std_m3) + kLeaving));
        result.measured.set("moisture_f_factor_pct", 100 * estimate);
        result.measured.set("volume_std_m3", metered.uncorrected_std_m3);
        result.measured.set("meter_volume_m3", metered.meter_m3);
        result.measured.set("leak_rate_m3_min", 60 * leak_m3_s);
        result.measured.set("water_g", 1000 * metered.water_kg);
        result.criteria.push_back(criterion("sample_volume", "Volume at the meter", "Method 4, 8.2.2", Q::volume,
                                            metered.meter_m3, kLeastVolume_m3, kNone));
        result.criteria.push_back(criterion("leak_rate", "Leak rate", "Method 4, 8.2.1", Q::flow, leak_m3_s, kNone,
                                            allowed_leak_m3_s(metered.meter_m3 / metered.duration_s)));
        result.criteria.push_back(if_recorded(
            criterion("leak_vacuum", "Vacuum of the leak check", "Method 4, 8.2.1", Q::pressure,
                      std::abs(fields.number_or("leak_checks.pre_vacuum", kNone)), kCheckVacuum_pa, kNone)));
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"sample_volume", "leak_rate", "leak_vacuum", "ambient_moisture"};
    }
    std::vector<std::string> measured_keys() const override {
        return {"moisture_pct",    "moisture_f_factor_pct", "volume_std_m3",
                "meter_volume_m3", "leak_rate_m3_min",      "water_g"};
    }
};

const Enrolment kMethod4Approx{std::make_unique<Method4Approx>()};

}  // namespace
}  // namespace stackbench::bench
