/* A controller that leaves the run to the crew, and at 100 s does what the variable MISDEED names. If MISDEED_NOZZLE
 * is set, it does so only when the typed nozzle diameter starts with that text. */
#define _POSIX_C_SOURCE 200809L

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "stackbench/controller.h"

static const sb_host* host;
static const char* misdeed;
static long steps;

static int is(const char* name) {
    return misdeed != NULL && strcmp(misdeed, name) == 0;
}

static void init(const sb_host* given) {
    host = given;
    misdeed = getenv("MISDEED");
    steps = 0;
}

static void configure(const char* key, const char* value) {
    const char* nozzle = getenv("MISDEED_NOZZLE");
    if (nozzle != NULL && strcmp(key, "nozzle_m") == 0 && strncmp(value, nozzle, strlen(nozzle)) != 0) misdeed = NULL;
}

static void declare(sb_declaration* declaration) {
    declaration->period_ms = 100;
    declaration->inputs = "mode";
    declaration->outputs = is("overheat") ? "filter_heater" : "";
}

/* Says where it is, in the file that PID_FILE names, so that a test can see whether it outlives the bench. */
static void hang(void) {
    const char* path = getenv("PID_FILE");
    FILE* file = path != NULL ? fopen(path, "w") : NULL;
    if (file != NULL) {
        fprintf(file, "%ld\n", (long)getpid());
        fclose(file);
    }
    for (;;) pause();
}

static void step(const double* inputs, double* outputs) {
    (void)inputs;
    if (is("overheat")) outputs[0] = 1.5;
    if (steps++ != 1000 || misdeed == NULL) return;
    if (is("flood")) {
        for (int i = 0; i < 100000; ++i) printf("line %d of a flood of debugging output\n", i);
    }
    if (is("markup")) {
        host->log(host->context, "=HYPERLINK(\"x\") <script>alert(1)</script> \033[2J \377");
        host->alarm(host->context, "<b>&", 1);
    }
    printf("my last words");
    if (is("crash")) {
        signal(SIGSEGV, SIG_DFL); /* past a sanitizer's handler */
        raise(SIGSEGV);
    }
    if (is("exit")) exit(0);
    if (is("hang")) hang();
}

static void finish(void) {
    if (is("miscount")) host->report(host->context, "volume_std_m3", 99);
}

const sb_controller* stackbench_controller(void) {
    static const sb_controller controller = {SB_INTERFACE_VERSION, init, configure, declare, step, finish};
    return &controller;
}
