/* The program for a Method 5 train: the isokinetic rate, and the probe and filter heaters. */
#include "isokinetic.h"
#include "panel.h"
#include "programs.h"
#include "sample_case.h"

enum { PITOT_DP = REF_PANEL_INPUT_COUNT, STACK_TEMP, CASE_INPUTS, BOX_INPUTS = CASE_INPUTS + REF_CASE_INPUT_COUNT };

static struct {
    ref_panel panel;
    ref_isokinetic isokinetic;
    ref_case sample_case;
    ref_box box;
} state;

static void start(sb_declaration* declaration) {
    ref_panel_start(&state.panel);
    ref_isokinetic_start(&state.isokinetic);
    ref_case_start(&state.sample_case, "");
    ref_box_start(&state.box, "");
    declaration->inputs = REF_PANEL_INPUTS ",pitot_dp,stack_temp," REF_CASE_INPUTS("") "," REF_BOX_INPUTS("");
    declaration->outputs = REF_CASE_OUTPUTS("") "," REF_BOX_OUTPUTS("");
}

static void report(void) {
    ref_box_report(&state.box);
    if (state.isokinetic.offered_mol > 0) {
        ref_report("", "isokinetic_pct", 100 * state.box.sampled_mol / state.isokinetic.offered_mol);
    }
}

static void step(const double* inputs, double* outputs) {
    ref_box_order order = ref_panel_step(&state.panel, inputs);
    order.flow_mol_s = ref_isokinetic_step(&state.isokinetic, order.mode == REF_SAMPLE, inputs[PITOT_DP],
                                           inputs[STACK_TEMP], order.barometric_pa);
    ref_box_step(&state.box, &order, inputs + BOX_INPUTS, outputs + REF_CASE_OUTPUT_COUNT);
    ref_case_step(&state.sample_case, order.mode, &state.box.temperature, inputs + CASE_INPUTS, outputs);
    if (ref_panel_report_due(&state.panel)) report();
}

const ref_program ref_meter_box_program = {"meter_box", start, step, report};
