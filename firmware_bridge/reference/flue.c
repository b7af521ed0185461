/* The program for Method 5H: the sample flow goes inversely with the tracer's concentration (Eq. 5H-5). */
#include <string.h>

#include "programs.h"
#include "proportional.h"

enum { SO2 = REF_PROPORTIONAL_INPUT_COUNT, TRACER_FLOW, TRAIN_INPUTS };

#define FILTER_LIMIT_C 120.0 /* 8.10.5 */
#define LEAST_TRACER 0.9     /* of the flow that was typed in */
#define FAINTEST_SO2 0.005   /* of the analyser's span */

static struct {
    ref_proportional rate;
    ref_smoke_train train;
    ref_sensor so2;
    ref_limits so2_limits;
    double span_ppm, tracer_m3_s;
    ref_alarm tracer_lost;
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_proportional_start(&state.rate);
    ref_smoke_train_start(&state.train, "", FILTER_LIMIT_C);
    state.span_ppm = ref_entry("", "so2_span_ppm", 1000);
    state.tracer_m3_s = ref_entry("", "tracer_flow_m3_min", 0) / 60;
    state.so2_limits = (ref_limits){"so2_fault", -0.01 * state.span_ppm, 1.02 * state.span_ppm, 60};
    declaration->inputs = REF_PROPORTIONAL_INPUTS "so2,tracer_flow," REF_SMOKE_TRAIN_INPUTS("");
    declaration->outputs = REF_BOX_OUTPUTS("") ",filter_heater";
}

static void report(void) {
    ref_box_report(&state.train.box);
}

static void step(const double* inputs, double* outputs) {
    ref_proportional_read(&state.rate, inputs);
    const ref_box_order* order = &state.rate.order;
    const double so2_ppm = ref_sensor_update(&state.so2, "", &state.so2_limits, inputs[SO2]);
    /* Less tracer looks like more flow. Chasing it would run the pump flat out, so the last rate stands. */
    const bool lost = inputs[TRACER_FLOW] < LEAST_TRACER * state.tracer_m3_s || so2_ppm < FAINTEST_SO2 * state.span_ppm;
    ref_alarm_update(&state.tracer_lost, "", "tracer_lost", order->mode == REF_SAMPLE && lost, 10);
    ref_proportional_follow(&state.rate, lost ? 0 : 1 / so2_ppm, !lost && !state.so2.failed);

    ref_smoke_train_step(&state.train, order, inputs + TRAIN_INPUTS, outputs);
    outputs[REF_BOX_OUTPUT_COUNT] = ref_smoke_train_heat(&state.train, order->mode);
    if (ref_proportional_report_due(&state.rate)) report();
}

const ref_program ref_flue_program = {"flue", start, step, report};
