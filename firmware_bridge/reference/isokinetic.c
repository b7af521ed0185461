#include "isokinetic.h"

#include <math.h>
#include <string.h>

static const ref_limits pitot_limits = {"pitot_dp_fault", -15, 2560, 20};
static const ref_limits temperature_limits = {"stack_temp_fault", -45, 1000, 120};

void ref_isokinetic_start(ref_isokinetic* state) {
    memset(state, 0, sizeof *state);
    const double nozzle_m = ref_entry("", "nozzle_m", 0.00635);
    state->nozzle_m2 = 0.785398163 * nozzle_m * nozzle_m;
    state->pitot_coefficient = ref_entry("", "pitot_coefficient", 0.84);
    state->moisture = ref_entry("", "moisture_fraction", 0);
    state->wet_kg_mol =
        ref_entry("", "dry_molar_mass_g_mol", 29) / 1000 * (1 - state->moisture) + REF_WATER_KG_MOL * state->moisture;
    state->static_pa = ref_entry("", "static_pressure_pa", 0);
    /* The preliminary traverse stands in for a sensor that has failed from the start. */
    state->temperature.value = ref_entry("", "stack_temperature_k", 400) - REF_KELVIN;
    state->trusted_root_dp = sqrt(ref_entry("", "pitot_dp_pa", 100));
    state->offered_mol = state->saved_mol = ref_entry("saved.", "offered_mol", 0);
}

double ref_isokinetic_step(ref_isokinetic* state, bool sampling, double pitot_dp_pa, double stack_temp_c,
                           double barometric_pa) {
    const double head_pa = ref_sensor_update(&state->pitot, "", &pitot_limits, pitot_dp_pa);
    const double stack_k = ref_sensor_update(&state->temperature, "", &temperature_limits, stack_temp_c) + REF_KELVIN;
    state->sampling_s = sampling ? state->sampling_s + REF_PERIOD_S : 0;

    /* The root comes before any averaging: speed goes with the root of the head. */
    const double root_dp = state->pitot.failed ? state->trusted_root_dp : sqrt(fmax(head_pa, 0));
    state->root_dp = ref_smooth(state->root_dp, root_dp, 0.3);
    if (state->sampling_s > 5) state->trusted_root_dp = ref_smooth(state->trusted_root_dp, root_dp, 60);
    ref_alarm_update(&state->no_flow, "", "low_velocity", sampling && root_dp < 0.5 * state->trusted_root_dp, 10);

    const double mol_m3 = (barometric_pa + state->static_pa) / (REF_GAS_CONSTANT * stack_k);
    state->velocity_m_s = state->pitot_coefficient * state->root_dp * sqrt(2 / (mol_m3 * state->wet_kg_mol));
    const double flow_mol_s = state->velocity_m_s * state->nozzle_m2 * mol_m3 * (1 - state->moisture);
    if (sampling) state->offered_mol += flow_mol_s * REF_PERIOD_S;
    if (state->offered_mol > state->saved_mol + (sampling ? 2 * flow_mol_s : 0)) { /* about every 2 s */
        state->saved_mol = state->offered_mol;
        ref_save("", "offered_mol", state->offered_mol);
    }
    return flow_mol_s;
}
