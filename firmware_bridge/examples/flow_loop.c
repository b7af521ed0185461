/* An isokinetic flow loop behind the C interface. The crew does the rest: heaters, leak checks, timing.
 *
 *     cc -shared -fPIC -I firmware_bridge/include flow_loop.c -o flow_loop.so -lm
 *     stackbench run SCENARIO --controller lib:flow_loop.so
 */
#include <math.h>
#include <stackbench/controller.h>
#include <stdlib.h>
#include <string.h>

enum { MODE, PITOT_DP, ORIFICE_DP, STACK_TEMP, METER_TEMP };
enum { PUMP, VALVE };
enum { SAMPLING = 3 };

static double nozzle_m, cp, dh_at_pa, moisture, dry_mass, valve;

static void configure(const char* key, const char* value) {
    const double number = strtod(value, NULL);
    if (strcmp(key, "nozzle_m") == 0) nozzle_m = number;
    if (strcmp(key, "pitot_coefficient") == 0) cp = number;
    if (strcmp(key, "orifice_dh_at_pa") == 0) dh_at_pa = number;
    if (strcmp(key, "moisture_fraction") == 0) moisture = number;
    if (strcmp(key, "dry_molar_mass_g_mol") == 0) dry_mass = number;
}

static void declare(sb_declaration* declaration) {
    declaration->period_ms = 100;
    declaration->inputs = "mode,pitot_dp,orifice_dp,stack_temp,meter_temp";
    declaration->outputs = "pump,valve";
}

static void step(const double* in, double* out) {
    const int sampling = in[MODE] == SAMPLING;
    if (sampling) {
        /* The K factor gives the orifice reading at which sampling is isokinetic. Flow goes as its square root. */
        const double dry = 1 - moisture, wet_mass = dry_mass * dry + 18 * moisture;
        const double k = 8.167e6 * pow(nozzle_m, 4) * dh_at_pa * cp * cp * dry * dry * dry_mass / wet_mass;
        const double target_pa = k * fmax(in[PITOT_DP], 0) * (in[METER_TEMP] + 273.15) / (in[STACK_TEMP] + 273.15);
        valve += 0.02 * (sqrt(target_pa / dh_at_pa) - sqrt(fmax(in[ORIFICE_DP], 0) / dh_at_pa));
        valve = fmin(fmax(valve, 0), 1);
    }
    out[PUMP] = sampling;
    out[VALVE] = sampling ? valve : 0;
}

const sb_controller* stackbench_controller(void) {
    static const sb_controller controller = {SB_INTERFACE_VERSION, NULL, configure, declare, step, NULL};
    return &controller;
}
