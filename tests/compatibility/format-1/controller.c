/* Uses every member of version 1 of the C interface. It holds the filter oven, and counts its own restarts. */
#include "stackbench/controller.h"

#include <stdlib.h>
#include <string.h>

static const sb_host* bench;
static double nozzle_m, starts, hottest_c;

static void init(const sb_host* host) {
    bench = host;
    nozzle_m = starts = hottest_c = 0;
}

static void configure(const char* key, const char* value) {
    if (strcmp(key, "nozzle_m") == 0) nozzle_m = strtod(value, NULL);
    if (strcmp(key, "saved.starts") == 0) starts = strtod(value, NULL);
}

static void declare(sb_declaration* declaration) {
    declaration->period_ms = 200;
    declaration->inputs = "mode,filter_temp";
    declaration->outputs = "filter_heater";
    bench->save(bench->context, "starts", ++starts);
    bench->log(bench->context, "format 1 is awake");
}

static void step(const double* inputs, double* outputs) {
    if (inputs[1] > hottest_c) hottest_c = inputs[1];
    outputs[0] = inputs[1] < 120;
    bench->alarm(bench->context, "sampling", inputs[0] == 3);
}

static void finish(void) {
    bench->report(bench->context, "nozzle_m", nozzle_m);
    bench->report(bench->context, "starts", starts);
    bench->report(bench->context, "hottest_c", hottest_c);
}

const sb_controller* stackbench_controller(void) {
    static const sb_controller controller = {SB_INTERFACE_VERSION, init, configure, declare, step, finish};
    return &controller;
}
