// The settings of an isokinetic test, and its planning.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/condenser_load.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"

namespace stackbench::bench {
namespace {

using equations::kCfm;
using equations::kInch;
using Q = Quantity;

constexpr double kHardRate_m3_s = 1.4 * kCfm;  // beyond this the pump and the ice bath struggle

/// The nearest of a usual set: by 32nds of an inch from 1/8 to 1/2, and then by 16ths to 3/4 (Method 5, 6.1.1.1).
double stock_nozzle_m(double ideal_m) {
    const double step_m = ideal_m > kInch / 2 ? kInch / 16 : kInch / 32;
    return std::clamp(std::round(ideal_m / step_m) * step_m, kInch / 8, 0.75 * kInch);
}

}  // namespace

equations::StackGas surveyed_gas(const Settings& settings, const Plan& plan) {
    return {plan.figures.get("stack_temp_c") + 273.15,
            settings.number("ambient.pressure") + plan.figures.get("static_pressure_pa"),
            equations::dry_molar_mass(settings.number("stack.o2"), settings.number("stack.co2")),
            plan.figures.get("moisture_pct") / 100};
}

Catalogue IsokineticMethod::settings() const {
    const std::string setpoint = fmt::format("{:.0f} degC", filter_temperature_k() - 273.15);
    Catalogue all = common_settings();
    append(all, stack_settings());
    append(all, {
                    automatic({"train.nozzle", Q::bore, "", "2 mm", "25 mm",
                               "Inside diameter of the nozzle; auto takes the stock size that suits run.sample_rate"}),
                    {"train.pitot_coefficient", Q::number, "0.84", "0.5", "1.1", "Coefficient of the pitot tube"},
                });
    append(all, probe_settings(setpoint));
    all.push_back({"run.sample_rate", Q::flow, "0.75 cfm", "0.1 cfm", "1.5 cfm",
                   "Rate at the meter that the nozzle is chosen for; less in a wet stack"});
    append(all, procedure_settings());
    append(all, meter_box_settings());
    append(all, laboratory_settings());
    append(all, desiccator_settings());
    append(all, report_settings());
    return all;
}

Plan IsokineticMethod::survey(const Settings& settings, double nozzle_m) const {
    return survey_stack(settings, nozzle_m);
}

Plan IsokineticMethod::plan(const Settings& settings) const {
    const double pitot_coefficient = settings.number("train.pitot_coefficient");
    const equations::StandardState at_meter{settings.number("ambient.temperature"),
                                            settings.number("ambient.pressure")};
    double nozzle_m = settings.number_or("train.nozzle", 0);
    Plan plan = survey(settings, nozzle_m);
    const equations::StackGas gas = surveyed_gas(settings, plan);
    const double velocity_m_s = gas.velocity_m_s(pitot_coefficient, std::sqrt(plan.figures.get("pitot_dp_pa")));
    const auto rate_m3_s = [&](double bore_m) {
        return gas.dry_flow_m3_s(velocity_m_s, equations::circle_area_m2(bore_m), at_meter);
    };
    if (nozzle_m == 0) {
        const double wanted_m3_s =
            std::min(settings.number("run.sample_rate"), most_dry_rate_m3_s(gas.moisture, at_meter.temperature_k));
        nozzle_m = stock_nozzle_m(std::sqrt(wanted_m3_s / rate_m3_s(1)));
        if (nozzle_m > kInch / 2) plan = survey(settings, nozzle_m);  // a wide nozzle keeps further from the wall
    }

    equations::MeterBox box{settings.number("train.orifice_dh_at"), at_meter.temperature_k, at_meter.pressure_pa};
    box.pressure_pa += std::min(box.orifice_pa(rate_m3_s(nozzle_m), gas.dry_kg_mol), 2500.0);
    const double k_factor = equations::k_factor(gas, box, nozzle_m, pitot_coefficient);
    plan.figures.set("velocity_m_s", velocity_m_s);
    plan.figures.set("nozzle_m", nozzle_m);
    plan.figures.set("k_factor", k_factor);
    plan.figures.set("orifice_dp_pa", k_factor * plan.figures.get("pitot_dp_pa"));
    plan.figures.set("sample_rate_m3_min", rate_m3_s(nozzle_m) * 60);
    plan.figures.set("volume_std_m3",
                     equations::StandardState::of(settings).reduce(rate_m3_s(nozzle_m) * plan.figures.get("duration_s"),
                                                                   at_meter.pressure_pa, at_meter.temperature_k));
    if (rate_m3_s(nozzle_m) > kHardRate_m3_s) {
        plan.warnings.push_back(
            fmt::format("this nozzle needs {:.2f} cfm, which the train may not hold", rate_m3_s(nozzle_m) / kCfm));
    }
    return plan;
}

}  // namespace stackbench::bench
