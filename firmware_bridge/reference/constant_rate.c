/* The program for a Method 4 train, full size or midget: a constant rate at the meter, and the heaters. */
#include <string.h>

#include "panel.h"
#include "programs.h"
#include "sample_case.h"

enum { CASE_INPUTS = REF_PANEL_INPUT_COUNT, BOX_INPUTS = CASE_INPUTS + REF_CASE_INPUT_COUNT };

static struct {
    ref_panel panel;
    ref_case sample_case;
    ref_box box;
    double rate_m3_s, leak_limit_m3_min;
    ref_alarm leak;
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_panel_start(&state.panel);
    ref_case_start(&state.sample_case, "");
    ref_box_start(&state.box, "");
    state.rate_m3_s = ref_entry("", "sample_rate_m3_min", 0.02) / 60;
    state.leak_limit_m3_min = ref_entry("", "leak_limit_m3_min", 0.00057);
    declaration->inputs = REF_PANEL_INPUTS "," REF_CASE_INPUTS("") "," REF_BOX_INPUTS("");
    declaration->outputs = REF_CASE_OUTPUTS("") "," REF_BOX_OUTPUTS("");
}

static void report(void) {
    ref_box_report(&state.box);
}

static void step(const double* inputs, double* outputs) {
    ref_box_order order = ref_panel_step(&state.panel, inputs);
    const double meter_k = state.box.temperature.value + REF_KELVIN;
    order.flow_mol_s = state.rate_m3_s * order.barometric_pa / (REF_GAS_CONSTANT * meter_k);
    ref_box_step(&state.box, &order, inputs + BOX_INPUTS, outputs + REF_CASE_OUTPUT_COUNT);
    ref_case_step(&state.sample_case, order.mode, &state.box.temperature, inputs + CASE_INPUTS, outputs);
    /* A slow train has a tighter limit than the one that the box knows. */
    if (!state.box.leak.raised)
        ref_alarm_update(&state.leak, "", "leak", state.box.leak_m3_min > state.leak_limit_m3_min, 0);
    if (ref_panel_report_due(&state.panel)) report();
}

const ref_program ref_constant_rate_program = {"constant_rate", start, step, report};
