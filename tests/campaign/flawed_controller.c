/* A flow loop with two flaws: it takes the moisture for 9 % whatever is typed in, and it aborts on a negative
 * head. The crew does everything else. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "stackbench/controller.h"

static double nozzle_m, opening;
static int sampled_steps;

static void init(const sb_host* host) {
    (void)host;
    opening = 0.4;
    sampled_steps = 0;
}

static void configure(const char* key, const char* value) {
    if (strcmp(key, "nozzle_m") == 0) nozzle_m = strtod(value, NULL);
}

static void declare(sb_declaration* declaration) {
    declaration->period_ms = 100;
    declaration->inputs = "mode,pitot_dp,stack_temp,orifice_dp";
    declaration->outputs = "valve";
}

static void step(const double* inputs, double* outputs) {
    sampled_steps = inputs[0] == 3 ? sampled_steps + 1 : 0;
    if (sampled_steps > 15) {
        /* Method 5's K factor in US units, for Cp 0.84, an orifice of 1.84, a meter at 70 degF and the default gas. */
        const double nozzle_in = nozzle_m / 0.0254, stack_r = 1.8 * (inputs[2] + 273.15);
        const double k = 846.72 * pow(nozzle_in, 4) * 1.84 * 0.84 * 0.84 * 0.91 * 0.91 * 1.038 * 530 / stack_r;
        if (inputs[1] < -20) abort();
        const double error = 1 - sqrt(fmax(inputs[3], 0) / fmax(k * inputs[1], 1));
        opening = fmin(opening * (1 + 0.04 * fmax(error, -1)), 1);
    }
    outputs[0] = sampled_steps > 0 ? opening : 0;
}

const sb_controller* stackbench_controller(void) {
    static const sb_controller controller = {SB_INTERFACE_VERSION, init, configure, declare, step, NULL};
    return &controller;
}
