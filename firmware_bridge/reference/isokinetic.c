#include "isokinetic.h"

#include <math.h>
#include <string.h>

#define NO_REAL_HEAD_PA (-3.0) /* further below zero than a gauge's noise goes */

/* A gust may take a sound gauge to its stop, at 20.5 mA. That is still the best figure there is. */
static const ref_limits pitot_limits = {"pitot_dp_fault", -15, 2600, 20};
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
    state->mean_head_pa = state->trusted_root_dp * state->trusted_root_dp;
    state->live_stack_k = state->temperature.value + REF_KELVIN;
    state->offered_mol = state->saved_mol = ref_entry("saved.", "offered_mol", 0);
}

/* Water that rocks in a line swings the head through zero, and the roots of the swings above zero make too high a mean.
 * For a minute after such a swing it is the head that is averaged. One that stays below zero is not rocking. */
static double steady_head(ref_isokinetic* state, double head_pa, double reading_pa) {
    const bool negative = reading_pa < NO_REAL_HEAD_PA;
    state->negative_s = negative ? state->negative_s + REF_PERIOD_S : 0;
    state->rocking_s = negative ? 60 : fmax(state->rocking_s - REF_PERIOD_S, 0);
    if (state->negative_s > 15 || reading_pa < -100) {
        state->rocking_s = 0;
        state->mean_head_pa = state->trusted_root_dp * state->trusted_root_dp;
    } else if (state->sampling_s > 5) {
        /* Swings count alike either way, and no further than the head itself. The smaller it is, the longer it takes.
         */
        const double mean_pa = fmax(state->mean_head_pa, 0.5), lag_s = state->rocking_s > 0 ? 20 + 1500 / mean_pa : 20;
        state->mean_head_pa = ref_smooth(mean_pa, ref_clamp(reading_pa, 0, 2 * mean_pa), lag_s);
    }
    return state->rocking_s > 0 ? state->mean_head_pa : head_pa;
}

/* A thermocouple that shorts, or sticks while the probe is out, reads the air: within its range, but dead still. */
static double stack_kelvin(ref_isokinetic* state, double reading_c) {
    const ref_sensor* sensor = &state->temperature;
    const double kelvin = ref_sensor_update(&state->temperature, "", &temperature_limits, reading_c) + REF_KELVIN;
    if (state->sampling_s > 20 && sensor->unchanged_s == 0 && !sensor->failed) {
        state->live_stack_k = ref_smooth(state->live_stack_k, kelvin, 10);
    }
    const bool dead = sensor->failed || sensor->unchanged_s > 5;
    return dead && fabs(kelvin - state->live_stack_k) > 20 ? state->live_stack_k : kelvin;
}

double ref_isokinetic_step(ref_isokinetic* state, bool sampling, double pitot_dp_pa, double stack_temp_c,
                           double barometric_pa) {
    const double head_pa =
        steady_head(state, ref_sensor_update(&state->pitot, "", &pitot_limits, pitot_dp_pa), pitot_dp_pa);
    const double stack_k = stack_kelvin(state, stack_temp_c);
    state->sampling_s = sampling ? state->sampling_s + REF_PERIOD_S : 0;

    /* The root comes before any averaging: speed goes with the root of the head. */
    const bool still = state->pitot.unchanged_s > 2 && fabs(head_pa) < 2500; /* long before it counts as failed */
    const bool lost = still || (state->pitot.failed && state->rocking_s == 0);
    const double root_dp = lost ? state->trusted_root_dp : sqrt(fmax(head_pa, 0));
    state->root_dp = ref_smooth(state->root_dp, root_dp, 0.3);
    if (state->sampling_s > 5 && !state->pitot.failed)
        state->trusted_root_dp = ref_smooth(state->trusted_root_dp, root_dp, 60);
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
