#include "proportional.h"

#include <string.h>

enum { MODE, TARGET_VACUUM, BAROMETRIC };
enum { FILTER_TEMP, EXIT_TEMP, BOX_INPUTS };

#define EXIT_LIMIT_C 20.0 /* Method 5G, 6.1.1.6; Method 5H, 8.10.6 */
#define LEAST_RATIO 0.1   /* beyond these a meter box cannot follow */
#define MOST_RATIO 8.0

static const ref_limits barometric_limits = {"barometric_fault", 50000, 112000, 0};
static const ref_limits filter_limits = {"filter_temp_fault", -45, 500, 120};
static const ref_limits exit_limits = {"exit_temp_fault", -45, 100, 120};
static const ref_heater_tuning oven_tuning = {"filter_hot", "filter_cold", 0.05, 400, 250};

void ref_proportional_start(ref_proportional* state) {
    memset(state, 0, sizeof *state);
    state->barometer.value = 101325;
    state->first_mol_s = ref_entry("", "sample_rate_m3_min", 0.014) / 60 *
                         ref_entry("", "standard_pressure_pa", 101325) /
                         (REF_GAS_CONSTANT * ref_entry("", "standard_temperature_k", 293.15));
    state->follows = ref_entry("", "proportional", 1) > 0;
    state->first_flow = ref_entry("saved.", "first_flow", 0);
    state->begun = state->first_flow > 0;
    state->ratio = 1;
}

void ref_proportional_read(ref_proportional* state, const double* inputs) {
    const bool known = inputs[MODE] >= REF_IDLE && inputs[MODE] <= REF_DONE;
    state->order.mode = known ? (enum ref_mode)inputs[MODE] : REF_IDLE;
    state->order.target_vacuum_pa = inputs[TARGET_VACUUM];
    state->order.barometric_pa = ref_sensor_update(&state->barometer, "", &barometric_limits, inputs[BAROMETRIC]);
}

/* The first flow is that of the last moments before sampling, so that no one noisy reading sets the whole run's rate.
 */
void ref_proportional_follow(ref_proportional* state, double duct_flow, bool trusted) {
    if (trusted && duct_flow > 0 && !state->begun) {
        state->first_flow = state->first_flow > 0 ? ref_smooth(state->first_flow, duct_flow, 5) : duct_flow;
        state->begun = state->order.mode == REF_SAMPLE;
        if (state->begun) ref_save("", "first_flow", state->first_flow);
    }
    if (trusted && state->begun) {
        state->ratio = ref_smooth(state->ratio, ref_clamp(duct_flow / state->first_flow, LEAST_RATIO, MOST_RATIO), 3);
    }
    state->order.flow_mol_s = state->first_mol_s * (state->follows ? state->ratio : 1);
}

bool ref_proportional_report_due(ref_proportional* state) {
    if (state->steps_to_report-- > 0) return false;
    state->steps_to_report = 99;
    return true;
}

void ref_smoke_train_start(ref_smoke_train* train, const char* prefix, double filter_limit_c) {
    memset(train, 0, sizeof *train);
    ref_box_start(&train->box, prefix);
    train->filter_limit_c = filter_limit_c;
    train->filter_setpoint_c = ref_entry("", "filter_setpoint_c", 110);
}

void ref_smoke_train_step(ref_smoke_train* train, const ref_box_order* order, const double* inputs, double* outputs) {
    const char* p = train->box.prefix;
    const bool sampling = order->mode == REF_SAMPLE;
    ref_box_step(&train->box, order, inputs + BOX_INPUTS, outputs);
    const double filter_c = ref_sensor_update(&train->filter, p, &filter_limits, inputs[FILTER_TEMP]);
    const double exit_c = ref_sensor_update(&train->exit, p, &exit_limits, inputs[EXIT_TEMP]);
    ref_alarm_update(&train->filter_warm, p, "filter_warm", sampling && filter_c > train->filter_limit_c, 10);
    ref_alarm_update(&train->exit_warm, p, "exit_warm", sampling && exit_c > EXIT_LIMIT_C, 10);
}

double ref_smoke_train_heat(ref_smoke_train* train, enum ref_mode mode) {
    return ref_heater_update(&train->oven, train->box.prefix, &oven_tuning, &train->filter, train->filter_setpoint_c,
                             mode != REF_IDLE && mode != REF_DONE);
}
