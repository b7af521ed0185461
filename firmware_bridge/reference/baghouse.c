/* The program for Method 5D where the outlet is too slow for a pitot: the rate follows the flow at the inlet. */
#include <math.h>
#include <string.h>

#include "isokinetic.h"
#include "panel.h"
#include "programs.h"
#include "sample_case.h"

enum {
    PITOT_DP = REF_PANEL_INPUT_COUNT,
    STACK_TEMP,
    INLET_TEMP,
    CASE_INPUTS,
    BOX_INPUTS = CASE_INPUTS + REF_CASE_INPUT_COUNT
};

#define LEAST_RISE_K 5.0 /* nearer to the air's temperature than this, the heat balance says nothing */

static const ref_limits inlet_limits = {"inlet_temp_fault", -45, 1000, 120};

static struct {
    ref_panel panel;
    ref_isokinetic isokinetic;
    ref_case sample_case;
    ref_box box;
    ref_sensor inlet;
    double nozzle_m2, area_ratio, inlet_static_pa, air_k;
    double inlet_k, outlet_k; /* means over the last half minute of sampling */
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_panel_start(&state.panel);
    ref_isokinetic_start(&state.isokinetic);
    ref_case_start(&state.sample_case, "");
    ref_box_start(&state.box, "");
    state.nozzle_m2 = state.isokinetic.nozzle_m2;
    state.area_ratio = ref_entry("", "inlet_area_m2", 1) / ref_entry("", "outlet_area_m2", 1);
    state.inlet_static_pa = ref_entry("", "inlet_static_pressure_pa", 0);
    state.air_k = ref_entry("", "ambient_temperature_k", 293.15);
    state.outlet_k = ref_entry("", "stack_temperature_k", 350);
    state.inlet_k = ref_entry("", "inlet_temperature_k", state.outlet_k);
    state.inlet.value = state.inlet_k - REF_KELVIN;
    declaration->inputs =
        REF_PANEL_INPUTS ",pitot_dp,stack_temp,inlet_temp," REF_CASE_INPUTS("") "," REF_BOX_INPUTS("");
    declaration->outputs = REF_CASE_OUTPUTS("") "," REF_BOX_OUTPUTS("");
}

static void report(void) {
    ref_box_report(&state.box);
    if (state.isokinetic.offered_mol > 0) {
        ref_report("", "isokinetic_pct", 100 * state.box.sampled_mol / state.isokinetic.offered_mol);
    }
}

/* The outlet's velocity (Eqs. 5D-1 to 5D-3), over the one that the inlet's head would mean in the outlet's gas. */
static double outlet_share(double barometric_pa) {
    const double rise_k = state.outlet_k - state.air_k;
    const double dilution = rise_k > LEAST_RISE_K ? fmax(state.inlet_k - state.outlet_k, 0) / rise_k : 0;
    const double pressures = (barometric_pa + state.isokinetic.static_pa) / (barometric_pa + state.inlet_static_pa);
    return state.area_ratio * (1 + dilution) * sqrt(pressures * state.inlet_k / state.outlet_k);
}

static void step(const double* inputs, double* outputs) {
    ref_box_order order = ref_panel_step(&state.panel, inputs);
    const double inlet_k = ref_sensor_update(&state.inlet, "", &inlet_limits, inputs[INLET_TEMP]) + REF_KELVIN;
    if (state.isokinetic.sampling_s > 10) { /* by then the probe's thermocouple has forgotten the air */
        state.inlet_k = ref_smooth(state.inlet_k, inlet_k, 30);
        state.outlet_k = ref_smooth(state.outlet_k, state.isokinetic.temperature.value + REF_KELVIN, 30);
    }
    state.isokinetic.nozzle_m2 = state.nozzle_m2 * outlet_share(order.barometric_pa);
    order.flow_mol_s = ref_isokinetic_step(&state.isokinetic, order.mode == REF_SAMPLE, inputs[PITOT_DP],
                                           inputs[STACK_TEMP], order.barometric_pa);
    ref_box_step(&state.box, &order, inputs + BOX_INPUTS, outputs + REF_CASE_OUTPUT_COUNT);
    ref_case_step(&state.sample_case, order.mode, &state.box.temperature, inputs + CASE_INPUTS, outputs);
    if (ref_panel_report_due(&state.panel)) report();
}

const ref_program ref_baghouse_program = {"baghouse", start, step, report};
