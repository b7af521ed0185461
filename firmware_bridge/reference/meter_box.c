/* The program for a Method 5 train: the isokinetic rate, and the probe and filter heaters. */
#include <string.h>

#include "box.h"
#include "isokinetic.h"
#include "programs.h"

enum { MODE, TARGET_VACUUM, BAROMETRIC, PITOT_DP, STACK_TEMP, PROBE_TEMP, FILTER_TEMP, EXIT_TEMP, BOX_INPUTS };
enum { PROBE_HEATER, FILTER_HEATER, BOX_OUTPUTS };

#define EXIT_LIMIT_C 20.0 /* Method 5, 8.5.6 */

static const ref_limits barometric_limits = {"barometric_fault", 50000, 112000, 0};
static const ref_limits probe_limits = {"probe_temp_fault", -45, 500, 60};
static const ref_limits filter_limits = {"filter_temp_fault", -45, 500, 60};
static const ref_limits exit_limits = {"exit_temp_fault", -45, 100, 120};
static const ref_heater_tuning probe_tuning = {"probe_hot", "probe_cold", 0.08, 120, 250};
static const ref_heater_tuning filter_tuning = {"filter_hot", "filter_cold", 0.05, 400, 250};

static struct {
    ref_box box;
    ref_isokinetic isokinetic;
    ref_sensor barometer, probe, filter, exit;
    ref_heater probe_heater, filter_heater;
    ref_alarm exit_warm;
    double probe_setpoint_c, filter_setpoint_c;
    unsigned steps_to_report;
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_box_start(&state.box, "");
    ref_isokinetic_start(&state.isokinetic);
    state.barometer.value = 101325;
    state.probe_setpoint_c = ref_entry("", "probe_setpoint_c", 120);
    state.filter_setpoint_c = ref_entry("", "filter_setpoint_c", 120);
    declaration->inputs =
        "mode,target_vacuum,barometric,pitot_dp,stack_temp,probe_temp,filter_temp,exit_temp," REF_BOX_INPUTS("");
    declaration->outputs = "probe_heater,filter_heater," REF_BOX_OUTPUTS("");
}

static void report(void) {
    ref_box_report(&state.box);
    if (state.isokinetic.offered_mol > 0) {
        ref_report("", "isokinetic_pct", 100 * state.box.sampled_mol / state.isokinetic.offered_mol);
    }
}

static void step(const double* inputs, double* outputs) {
    ref_box_order order = {REF_IDLE, 0, inputs[TARGET_VACUUM], 0};
    if (inputs[MODE] >= REF_IDLE && inputs[MODE] <= REF_DONE) order.mode = (enum ref_mode)inputs[MODE];
    const bool sampling = order.mode == REF_SAMPLE;
    order.barometric_pa = ref_sensor_update(&state.barometer, "", &barometric_limits, inputs[BAROMETRIC]);
    order.flow_mol_s =
        ref_isokinetic_step(&state.isokinetic, sampling, inputs[PITOT_DP], inputs[STACK_TEMP], order.barometric_pa);
    ref_box_step(&state.box, &order, inputs + BOX_INPUTS, outputs + BOX_OUTPUTS);

    const bool heating = order.mode != REF_IDLE && order.mode != REF_DONE;
    ref_sensor_update(&state.probe, "", &probe_limits, inputs[PROBE_TEMP]);
    ref_sensor_update(&state.filter, "", &filter_limits, inputs[FILTER_TEMP]);
    outputs[PROBE_HEATER] =
        ref_heater_update(&state.probe_heater, "", &probe_tuning, &state.probe, state.probe_setpoint_c, heating);
    outputs[FILTER_HEATER] =
        ref_heater_update(&state.filter_heater, "", &filter_tuning, &state.filter, state.filter_setpoint_c, heating);

    const double exit_c = ref_sensor_update(&state.exit, "", &exit_limits, inputs[EXIT_TEMP]);
    ref_alarm_update(&state.exit_warm, "", "exit_warm", sampling && exit_c > EXIT_LIMIT_C, 10);
    if (state.steps_to_report-- == 0) {
        state.steps_to_report = 99;
        report();
    }
}

const ref_program ref_meter_box_program = {"meter_box", start, step, report};
