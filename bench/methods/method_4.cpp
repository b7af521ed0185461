// Method 4, the reference method: the water in a sample that is drawn at a constant rate.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/condenser_load.hpp"
#include "bench/methods/shared/moisture_method.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench {
namespace {

class Method4 : public MoistureMethod {
    using Q = Quantity;
    static constexpr double kLeastVolume_m3 = 0.60, kMostRate_m3_s = 0.75 * equations::kCfm;  // 8.1.1.2

    /// Each increment's volume for its time, so that unequal times are not taken for an uneven rate.
    static std::vector<double> increment_rates(const Sheet& sheet, const MeteredGas& metered) {
        std::vector<double> rates = metered.increments_m3, dwells_s;
        for (const double dwell_s : column_of(sheet, "dwell")) {
            if (dwell_s > 0) dwells_s.push_back(dwell_s);
        }
        for (std::size_t i = 0; dwells_s.size() == rates.size() && i < rates.size(); ++i) rates[i] /= dwells_s[i];
        return rates;
    }

    /// 4.1 and 12.1.7.
    static double saturated_moisture(const Sheet& sheet) {
        if (column_of(sheet, "stack_temp").empty()) return kNone;
        const double gauge_pa = sheet.fields.number_or("stack.static_pressure", 0);
        return equations::saturated_moisture(
            time_mean(sheet, "stack_temp"),
            sheet.fields.number_or("stack.pressure", needed(sheet, "ambient.pressure") + gauge_pa));
    }

    static void add_sampling_criteria(const Sheet& sheet, const MeteredGas& metered, Reduction& result) {
        const Settings& fields = sheet.fields;
        if (!fields.flag("run.isokinetic")) {  // the note to 8.1.4
            result.criteria.push_back(criterion("constant_rate", "Worst increment, from the mean", "Method 4, 12.1.6",
                                                Q::fraction, widest_departure(increment_rates(sheet, metered)), kNone,
                                                0.1));
            result.criteria.push_back(criterion("sample_rate", "Mean rate", "Method 4, 8.1.1.2", Q::flow,
                                                metered.meter_m3 / metered.duration_s, kNone, kMostRate_m3_s));
        }
        result.criteria.push_back(criterion("sample_volume", "Sample volume", "Method 4, 8.1.1.2", Q::volume,
                                            metered.std_m3, kLeastVolume_m3, kNone));
        const bool sized = fields.has("stack.diameter") || fields.has("stack.width") || fields.has("stack.depth") ||
                           fields.has("stack.area");
        result.criteria.push_back(if_recorded(criterion(
            "points", "Traverse points", "Method 4, 8.1.1.1", Q::number, sized ? point_count_of(sheet) : kNone,
            sized ? least_points(read_duct(fields), kForever, kForever) : kNone, kNone)));
    }

    /// A rate that the condenser can take, and a time that gives the least volume with a tenth to spare.
    static Settings as_the_crew_chooses(Settings settings) {
        const double air_k = settings.number("ambient.temperature");
        if (!settings.given("run.sample_rate")) {
            settings.set("run.sample_rate", std::min(settings.number("run.sample_rate"),
                                                     most_dry_rate_m3_s(settings.number("stack.moisture"), air_k)));
        }
        if (settings.given("run.duration")) return settings;
        const double std_m3_s = equations::StandardState::of(settings).reduce(
            settings.number("run.sample_rate"), settings.number("ambient.pressure"), air_k);
        constexpr double kRound_s = 6 * 60;  // half a minute at each of twelve points
        settings.set("run.duration", std::max(settings.number("run.duration"),
                                              std::ceil(1.1 * kLeastVolume_m3 / std_m3_s / kRound_s) * kRound_s));
        return settings;
    }

public:
    std::string id() const override { return "4"; }
    std::string title() const override { return "Moisture in stack gas"; }

    Catalogue settings() const override {
        Catalogue all = MoistureMethod::settings();
        set_defaults(all, {{"run.duration", "42 min"}});
        entry(all, "run.sample_rate").help = "Constant rate at the meter; if left out, less in a wet stack";
        entry(all, "run.duration").help = "Sampling time; if left out, longer where the sample would be too small";
        return all;
    }

    Plan plan(const Settings& settings) const override {
        Plan plan = MoistureMethod::plan(as_the_crew_chooses(settings));
        if (plan.figures.get("volume_std_m3") < kLeastVolume_m3)
            plan.warnings.push_back(fmt::format("this rate and time give {:.2f} dscm; Method 4 asks for 0.60",
                                                plan.figures.get("volume_std_m3")));
        const int least = least_points(read_duct(settings), kForever, kForever);
        if (static_cast<int>(plan.points.size()) < least)
            plan.warnings.push_back(
                fmt::format("Method 4 asks for at least {} points here, not {}", least, plan.points.size()));
        return plan;
    }

    SheetForm sheet_form() const override {
        SheetForm form = MoistureMethod::sheet_form();
        form.fields.push_back(flag("run.isokinetic", false,
                                   "The train sampled isokinetically for another method, and not at a constant rate"));
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result;
        const MeteredGas metered = reduce_moisture_meter(sheet, 0.65 * equations::kCfm, result.warnings);
        if (std::isnan(metered.water_kg) && !sheet.fields.flag("simulated")) needed(sheet, "lab.impinger_gain");
        const double collected = impinger_moisture(sheet, metered.water_kg, metered.std_m3),
                     saturated = saturated_moisture(sheet);
        if (collected < 0)
            result.warnings.emplace_back(
                "the water gain is negative, and so is the moisture; it was used as it stands");
        if (collected > saturated) {
            result.warnings.push_back(
                fmt::format("the impingers give {:.1f} % moisture, but the gas is saturated at {:.1f} %; the lower "
                            "value was used (Method 4, 12.1.7)",
                            100 * collected, 100 * saturated));
        }
        result.measured.set("moisture_pct", 100 * (collected > saturated ? saturated : collected));
        result.measured.set("moisture_collected_pct", 100 * collected);
        result.measured.set("moisture_saturated_pct", saturated < 1 ? 100 * saturated : kNone);
        add_meter_figures(metered, "", result.measured);

        add_sampling_criteria(sheet, metered, result);
        add_leak_criteria(sheet, metered, "", "Method 4, 8.1.4.2", result);
        result.criteria.push_back(temperature_criterion(sheet, "exit_temp", "Condenser exit temperature",
                                                        "Method 4, 8.1.4.1", kNone, 293.15));
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"constant_rate", "sample_rate", "sample_volume", "points", "leak_rate", "leak_vacuum", "exit_temp"};
    }

    std::vector<std::string> measured_keys() const override {
        return {"moisture_pct",
                "moisture_collected_pct",
                "moisture_saturated_pct",
                "volume_std_m3",
                "volume_std_uncorrected_m3",
                "meter_volume_m3",
                "orifice_dp_pa",
                "max_vacuum_pa",
                "leak_rate_m3_min",
                "water_g",
                "y_qa"};
    }
};

const Enrolment kMethod4{std::make_unique<Method4>()};

}  // namespace
}  // namespace stackbench::bench
