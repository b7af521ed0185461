#include "bench/training/rate_aid.hpp"

#include "bench/methods/shared/isokinetic_method.hpp"

namespace stackbench::bench::training {

double aided_k_factor(const Scenario& scenario, double stack_k, double meter_k) {
    const Settings& settings = scenario.settings;
    const Figures& planned = scenario.plan.figures;
    equations::StackGas gas = surveyed_gas(settings, scenario.plan);
    gas.temperature_k = stack_k;
    const equations::MeterBox box{settings.number("train.orifice_dh_at"), meter_k,
                                  settings.number("ambient.pressure") + planned.get("orifice_dp_pa")};
    return equations::k_factor(gas, box, planned.get("nozzle_m"), settings.number("train.pitot_coefficient"));
}

}  // namespace stackbench::bench::training
