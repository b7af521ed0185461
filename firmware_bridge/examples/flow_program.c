/* An isokinetic flow loop that speaks the wire protocol itself, with no Stackbench header.
 *
 *     cc flow_program.c -o flow_program -lm
 *     stackbench run SCENARIO --controller exec:./flow_program
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define READY "READY 1 period_ms=100 in=mode,pitot_dp,orifice_dp,stack_temp,meter_temp out=pump,valve"

static double nozzle_m, cp, dh_at_pa, moisture, dry_mass, valve;

static void step(char* text) {
    const unsigned long number = strtoul(text, &text, 10);
    const int sampling = strtod(text, &text) == 3;
    const double pitot_pa = fmax(strtod(text, &text), 0);
    const double orifice_pa = fmax(strtod(text, &text), 0);
    const double stack_k = strtod(text, &text) + 273.15;
    const double meter_k = strtod(text, &text) + 273.15;
    /* The K factor gives the orifice reading at which sampling is isokinetic. Flow goes as its square root. */
    const double mass_ratio = dry_mass / (dry_mass * (1 - moisture) + 18 * moisture);
    const double k = 8.167e6 * dh_at_pa * pow(nozzle_m * nozzle_m * cp * (1 - moisture), 2) * mass_ratio;
    const double error = (sqrt(k * pitot_pa * meter_k / stack_k) - sqrt(orifice_pa)) / sqrt(dh_at_pa);
    if (sampling) valve = fmin(fmax(valve + 0.02 * error, 0), 1);
    printf("OUT %lu %d %.6f\n", number, sampling, sampling ? valve : 0);
}

static void take(const char* line, const char* start, double* value) {
    if (strncmp(line, start, strlen(start)) == 0) *value = strtod(line + strlen(start), NULL);
}

int main(void) {
    char line[1024];
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ); /* The bench waits for each line, so none may sit in a buffer. */
    puts(READY);
    while (fgets(line, sizeof line, stdin) && strcmp(line, "END\n") != 0) {
        if (strncmp(line, "STEP ", 5) == 0) step(line + 5);
        take(line, "CONFIG nozzle_m ", &nozzle_m);
        take(line, "CONFIG pitot_coefficient ", &cp);
        take(line, "CONFIG orifice_dh_at_pa ", &dh_at_pa);
        take(line, "CONFIG moisture_fraction ", &moisture);
        take(line, "CONFIG dry_molar_mass_g_mol ", &dry_mass);
        if (strcmp(line, "RESET\n") == 0) {
            valve = 0;
            puts(READY);
        }
    }
    puts("BYE");
    return 0;
}
