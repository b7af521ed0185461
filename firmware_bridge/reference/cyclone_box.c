/* The program for a Method 201A train: a meter box at the rate that holds the cut sizes, and the probe's heater. */
#include <string.h>

#include "box.h"
#include "programs.h"
#include "sizing.h"

enum { TARGET_VACUUM = REF_SIZING_INPUT_COUNT, PROBE_TEMP, EXIT_TEMP, BOX_INPUTS };
enum { ADVANCE, PROBE_HEATER, BOX_OUTPUTS };

#define EXIT_LIMIT_C 20.0 /* Method 5, 8.5.6 */

static const ref_limits probe_limits = {"probe_temp_fault", -45, 500, 60};
static const ref_limits exit_limits = {"exit_temp_fault", -45, 100, 120};
static const ref_heater_tuning probe_tuning = {"probe_hot", "probe_cold", 0.08, 120, 250};

static struct {
    ref_sizing head;
    ref_box box;
    ref_sensor probe, exit;
    ref_heater probe_heater;
    ref_alarm exit_warm;
    double probe_setpoint_c;
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_sizing_start(&state.head);
    ref_box_start(&state.box, "");
    state.probe_setpoint_c = ref_entry("", "probe_setpoint_c", 120);
    declaration->inputs = REF_SIZING_INPUTS "target_vacuum,probe_temp,exit_temp," REF_BOX_INPUTS("");
    declaration->outputs = "advance,probe_heater," REF_BOX_OUTPUTS("");
}

static void report(void) {
    ref_box_report(&state.box);
    ref_sizing_report(&state.head, state.box.sampled_mol);
}

static void step(const double* inputs, double* outputs) {
    ref_sizing* head = &state.head;
    ref_sizing_step(head, inputs, state.box.meter_mol_s);
    const ref_box_order order = {head->mode, head->wanted_mol_s, inputs[TARGET_VACUUM], head->barometer.value};
    ref_box_step(&state.box, &order, inputs + BOX_INPUTS, outputs + BOX_OUTPUTS);
    outputs[ADVANCE] = head->advance;

    ref_sensor_update(&state.probe, "", &probe_limits, inputs[PROBE_TEMP]);
    outputs[PROBE_HEATER] = ref_heater_update(&state.probe_heater, "", &probe_tuning, &state.probe,
                                              state.probe_setpoint_c, head->mode != REF_IDLE && head->mode != REF_DONE);
    const double exit_c = ref_sensor_update(&state.exit, "", &exit_limits, inputs[EXIT_TEMP]);
    ref_alarm_update(&state.exit_warm, "", "exit_warm", head->mode == REF_SAMPLE && exit_c > EXIT_LIMIT_C, 10);
    if (head->steps % 100 == 5) report();
}

const ref_program ref_cyclone_box_program = {"cyclone_box", start, step, report};
