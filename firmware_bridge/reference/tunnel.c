/* The programs for Method 5G: one dry train, a pair of them, or a Method 5H train, following the tunnel's pitot. */
#include <math.h>
#include <string.h>

#include "programs.h"
#include "proportional.h"

#define TUNNEL_INPUTS REF_PROPORTIONAL_INPUTS "pitot_dp,tunnel_temp," REF_SMOKE_TRAIN_INPUTS("")
enum { PITOT_DP = REF_PROPORTIONAL_INPUT_COUNT, TUNNEL_TEMP, TRAIN_INPUTS };

#define DRY_FILTER_LIMIT_C 32.0  /* 8.10.1 */
#define HOT_FILTER_LIMIT_C 120.0 /* Method 5H, 8.10.5 */
#define LOW_VELOCITY 0.88        /* of the first; a hot fire thins the gas, but leaves its velocity much as it was */

static const ref_limits pitot_limits = {"pitot_dp_fault", -1, 126, 20};
static const ref_limits temperature_limits = {"tunnel_temp_fault", -45, 400, 120};

static struct {
    ref_proportional rate;
    ref_smoke_train trains[2];
    int train_count;
    bool has_oven;
    ref_sensor pitot, temperature;
    double first_k;
    ref_alarm low_flow;
} state;

static void start_trains(int count, bool has_oven) {
    memset(&state, 0, sizeof state);
    state.train_count = count;
    state.has_oven = has_oven;
    state.temperature.value = 25;
    state.first_k = ref_entry("saved.", "first_k", 0);
    ref_proportional_start(&state.rate);
    for (int i = 0; i < count; ++i) {
        ref_smoke_train_start(&state.trains[i], i == 0 ? "" : "b_", has_oven ? HOT_FILTER_LIMIT_C : DRY_FILTER_LIMIT_C);
    }
}

static void start_single(sb_declaration* declaration) {
    start_trains(1, false);
    declaration->inputs = TUNNEL_INPUTS;
    declaration->outputs = REF_BOX_OUTPUTS("");
}

static void start_pair(sb_declaration* declaration) {
    start_trains(2, false);
    declaration->inputs = TUNNEL_INPUTS "," REF_SMOKE_TRAIN_INPUTS("b_");
    declaration->outputs = REF_BOX_OUTPUTS("") "," REF_BOX_OUTPUTS("b_");
}

static void start_impingers(sb_declaration* declaration) {
    start_trains(1, true);
    declaration->inputs = TUNNEL_INPUTS;
    declaration->outputs = REF_BOX_OUTPUTS("") ",filter_heater";
}

static void report(void) {
    for (int i = 0; i < state.train_count; ++i) ref_box_report(&state.trains[i].box);
}

static void step(const double* inputs, double* outputs) {
    ref_proportional_read(&state.rate, inputs);
    const ref_box_order* order = &state.rate.order;
    /* After the run, the leak check of the pitot lines takes the gauge far beyond its range. */
    const bool watching = !state.rate.begun || order->mode == REF_SAMPLE;
    const double head_pa =
        watching ? ref_sensor_update(&state.pitot, "", &pitot_limits, inputs[PITOT_DP]) : state.pitot.value;
    const double tunnel_k =
        ref_sensor_update(&state.temperature, "", &temperature_limits, inputs[TUNNEL_TEMP]) + REF_KELVIN;
    /* Moles a second go with the root of head times density. */
    ref_proportional_follow(&state.rate, sqrt(fmax(head_pa, 0) * order->barometric_pa / tunnel_k), !state.pitot.failed);
    if (state.rate.begun && state.first_k == 0) {
        state.first_k = tunnel_k;
        ref_save("", "first_k", tunnel_k);
    }
    ref_alarm_update(&state.low_flow, "", "low_tunnel_flow",
                     order->mode == REF_SAMPLE && state.rate.ratio * tunnel_k < LOW_VELOCITY * state.first_k, 20);

    const double* train_inputs = inputs + TRAIN_INPUTS;
    for (int i = 0; i < state.train_count; ++i) {
        ref_smoke_train_step(&state.trains[i], order, train_inputs, outputs);
        train_inputs += REF_SMOKE_TRAIN_INPUT_COUNT;
        outputs += REF_BOX_OUTPUT_COUNT;
    }
    if (state.has_oven) *outputs = ref_smoke_train_heat(&state.trains[0], order->mode);
    if (ref_proportional_report_due(&state.rate)) report();
}

const ref_program ref_tunnel_program = {"tunnel", start_single, step, report};
const ref_program ref_tunnel_pair_program = {"tunnel_pair", start_pair, step, report};
const ref_program ref_tunnel_impingers_program = {"tunnel_impingers", start_impingers, step, report};
