/* The C interface between Stackbench and a controller, version 1.
 *
 * A controller defines stackbench_controller(). At power-up, and again after every restart, the bench calls init,
 * then configure once for each key, then declare; after that, step once a period; and finish at the end of the run.
 * Later versions only add members at the ends of these structures.
 */
#ifndef STACKBENCH_CONTROLLER_H
#define STACKBENCH_CONTROLLER_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SB_INTERFACE_VERSION 1u

#if defined(__GNUC__)
#define SB_EXPORT __attribute__((visibility("default")))
#else
#define SB_EXPORT
#endif

/* What the bench offers. Pass `context` back as the first argument. Names hold no spaces; strings are copied. */
typedef struct sb_host {
    void* context;
    void (*alarm)(void* context, const char* name, int raised);
    void (*report)(void* context, const char* key, double value);
    void (*log)(void* context, const char* text);
    /* Non-volatile memory: after a restart the value comes back as the configuration key "saved.<key>". */
    void (*save)(void* context, const char* key, double value);
} sb_host;

/* The lists are signal names joined by commas, as "mode,pitot_dp"; `stackbench list signals` has the names. */
typedef struct sb_declaration {
    uint32_t period_ms;
    const char* inputs;
    const char* outputs; /* the crew works every output that is not named here */
} sb_declaration;

typedef struct sb_controller {
    uint32_t version; /* SB_INTERFACE_VERSION */
    /* Starts from nothing. `host` stays valid until the next init. May be null. */
    void (*init)(const sb_host* host);
    /* What an operator would type in. Ignore keys that you do not know. May be null. */
    void (*configure)(const char* key, const char* value);
    void (*declare)(sb_declaration* declaration);
    /* Both arrays are in the declared order. `outputs` arrives holding the last step's values, zero at first. */
    void (*step)(const double* inputs, double* outputs);
    /* The last chance to report. May be null. */
    void (*finish)(void);
} sb_controller;

SB_EXPORT const sb_controller* stackbench_controller(void);

#ifdef __cplusplus
}
#endif

#endif
