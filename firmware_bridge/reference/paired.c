/* The program for the paired trains of Method 5I: one pitot, two trains, and when one stops so does the other. */
#include <math.h>
#include <string.h>

#include "isokinetic.h"
#include "panel.h"
#include "programs.h"
#include "sample_case.h"

enum { PITOT_DP = REF_PANEL_INPUT_COUNT, STACK_TEMP, TRAIN_INPUTS };
enum {
    INPUTS_EACH = REF_CASE_INPUT_COUNT + REF_BOX_INPUT_COUNT,
    OUTPUTS_EACH = REF_CASE_OUTPUT_COUNT + REF_BOX_OUTPUT_COUNT
};

#define EACH_INPUTS(p) REF_CASE_INPUTS(p) "," REF_BOX_INPUTS(p)
#define EACH_OUTPUTS(p) REF_CASE_OUTPUTS(p) "," REF_BOX_OUTPUTS(p)
#define STOPPED_SHARE 0.1 /* of the wanted flow */

typedef struct paired_train {
    ref_case sample_case;
    ref_box box;
    double area_share; /* of its nozzle, against the first train's */
    ref_alarm stopped;
} paired_train;

static struct {
    ref_panel panel;
    ref_isokinetic isokinetic;
    paired_train trains[2];
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_panel_start(&state.panel);
    ref_isokinetic_start(&state.isokinetic);
    const double nozzle_m = ref_entry("", "nozzle_m", 0.00635);
    for (int i = 0; i < 2; ++i) {
        const char* prefix = i == 0 ? "" : "b_";
        ref_case_start(&state.trains[i].sample_case, prefix);
        ref_box_start(&state.trains[i].box, prefix);
        state.trains[i].area_share = pow(ref_entry(prefix, "nozzle_m", nozzle_m) / nozzle_m, 2);
    }
    declaration->inputs = REF_PANEL_INPUTS ",pitot_dp,stack_temp," EACH_INPUTS("") "," EACH_INPUTS("b_");
    declaration->outputs = EACH_OUTPUTS("") "," EACH_OUTPUTS("b_");
}

static void report(void) {
    double isokinetic_pct = 0, volume_m3 = 0;
    for (int i = 0; i < 2; ++i) {
        const paired_train* train = &state.trains[i];
        ref_box_report(&train->box);
        ref_report(i == 0 ? "a_" : "b_", "volume_std_m3", train->box.sampled_mol * train->box.standard_m3_mol);
        volume_m3 += train->box.sampled_mol * train->box.standard_m3_mol / 2;
        isokinetic_pct += 50 * train->box.sampled_mol / fmax(state.isokinetic.offered_mol * train->area_share, 1e-9);
    }
    ref_report("", "volume_std_m3", volume_m3);
    if (state.isokinetic.offered_mol > 0) ref_report("", "isokinetic_pct", isokinetic_pct);
}

/* A train that has stopped is left trying, so that its flow tells when the other may go on (Method 5I, 8.5.2.1). */
static void step(const double* inputs, double* outputs) {
    const ref_box_order both = ref_panel_step(&state.panel, inputs);
    const double flow_mol_s = ref_isokinetic_step(&state.isokinetic, both.mode == REF_SAMPLE, inputs[PITOT_DP],
                                                  inputs[STACK_TEMP], both.barometric_pa);
    inputs += TRAIN_INPUTS;
    for (int i = 0; i < 2; ++i, inputs += INPUTS_EACH, outputs += OUTPUTS_EACH) {
        paired_train* train = &state.trains[i];
        ref_box* box = &train->box;
        ref_box_order order = both;
        order.flow_mol_s = flow_mol_s * train->area_share;
        if (order.mode == REF_SAMPLE && state.trains[1 - i].stopped.raised) order.mode = REF_PAUSE;
        ref_box_step(box, &order, inputs + REF_CASE_INPUT_COUNT, outputs + REF_CASE_OUTPUT_COUNT);
        ref_case_step(&train->sample_case, order.mode, &box->temperature, inputs, outputs);
        const double best_mol_s = fmax(box->meter_mol_s, box->orifice.failed ? 0 : box->orifice_mol_s);
        ref_alarm_update(&train->stopped, box->prefix, "stopped",
                         order.mode == REF_SAMPLE && best_mol_s < STOPPED_SHARE * order.flow_mol_s, 5);
    }
    if (ref_panel_report_due(&state.panel)) report();
}

const ref_program ref_paired_program = {"paired", start, step, report};
