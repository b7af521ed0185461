/* The program for the calibration bench: holds the head or the vacuum that it is told, and works out the factors of
 * the runs, which last for as long as the mode is "sample". */
#include <math.h>
#include <string.h>

#include "programs.h"

#define CAL_CFM_M3_S 4.719474e-4
#define CAL_INCH_HG_PA 3386.389
#define CAL_INCH_WATER_PA 249.0889

#define BOX_INPUTS "mode,barometric,target_orifice_dp,orifice_dp,meter_temp,target_vacuum,vacuum,meter_volume"
#define VENTURI_INPUTS "mode,barometric,target_venturi_dp,venturi_dp,venturi_temp,reference_volume,reference_temp"
enum { MODE, BAROMETRIC, TARGET_HEAD, HEAD, GAS_TEMP, TARGET_VACUUM, VACUUM, METER_VOLUME, BOX_STANDARD };
enum { VENTURI_STANDARD = GAS_TEMP + 1 };
enum { DRIVE, PUMP };

enum standard { NO_STANDARD, BY_METER, BY_ORIFICE };
enum venturi { NO_VENTURI, SAMPLE_VENTURI, DILUTION_VENTURI };

/* Sums over the runs so far. For a meter box x is Y and y is dH@; for a venturi they are logarithms. */
enum { RUNS, SUM_X, SUM_Y, SUM_XX, SUM_XY, SUMS };
static const char* const sum_names[SUMS] = {"runs", "sum_x", "sum_y", "sum_xx", "sum_xy"};

static const ref_limits barometric_limits = {"barometric_fault", 50000, 112000, 0};
static const ref_limits orifice_limits = {"orifice_dp_fault", -100, 2560, 20};
static const ref_limits venturi_limits = {"venturi_dp_fault", -100, 2560, 20};
static const ref_limits vacuum_limits = {"vacuum_fault", -5000, 101000, 30};

static struct {
    enum standard standard;
    enum venturi venturi;
    double reference_y, drive, off_s;
    ref_sensor barometer, head, vacuum;
    ref_alarm off_target;
    struct {
        double steps, head_pa, gas_k, standard_k; /* the last three are sums over the steps */
        double meter_start_m3, reference_start_m3, meter_m3, reference_m3, k_prime;
    } run;
    double sums[SUMS];
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    state.reference_y = ref_entry("", "reference_y", 0);
    state.standard = ref_entry("", "critical_orifices", 0) > 0 ? BY_ORIFICE
                     : state.reference_y > 0                   ? BY_METER
                                                               : NO_STANDARD;
    const double venturi = ref_entry("", "venturi", 0);
    state.venturi = venturi > 1 ? DILUTION_VENTURI : venturi > 0 ? SAMPLE_VENTURI : NO_VENTURI;
    state.barometer.value = 101325;
    state.drive = ref_entry("saved.", "drive", 0.25);
    for (int i = 0; i < SUMS; ++i) state.sums[i] = ref_entry("saved.", sum_names[i], 0);

    static const char* const box_inputs[] = {BOX_INPUTS, BOX_INPUTS ",reference_volume,reference_temp",
                                             BOX_INPUTS ",k_prime,reference_temp"};
    declaration->inputs = state.venturi == NO_VENTURI ? box_inputs[state.standard] : VENTURI_INPUTS;
    declaration->outputs = state.venturi == DILUTION_VENTURI ? "blower" : "valve,pump";
}

static void report(void) {
    const double* sums = state.sums;
    if (sums[RUNS] < 1) return;
    if (state.venturi == NO_VENTURI) {
        ref_report("", state.standard == NO_STANDARD ? "y_c" : "meter_y", sums[SUM_X] / sums[RUNS]);
        if (state.standard != NO_STANDARD) ref_report("", "orifice_dh_at_pa", sums[SUM_Y] / sums[RUNS]);
        return;
    }
    const double spread = sums[RUNS] * sums[SUM_XX] - sums[SUM_X] * sums[SUM_X];
    if (spread < 1e-6) return;
    const double n = (sums[RUNS] * sums[SUM_XY] - sums[SUM_X] * sums[SUM_Y]) / spread;
    ref_report("", "venturi_k", exp((sums[SUM_Y] - n * sums[SUM_X]) / sums[RUNS]));
    ref_report("", "venturi_n", n);
}

static void close_run(void) {
    const double steps = state.run.steps, seconds = steps * REF_PERIOD_S, air_pa = state.barometer.value;
    const double head_pa = state.run.head_pa / steps, gas_k = state.run.gas_k / steps;
    const double standard_k = state.run.standard_k / steps;
    const double rated_m3_s = 0.75 * CAL_CFM_M3_S * sqrt(gas_k / 293.15 * 101325 / air_pa); /* at a head of dH@ */
    double x = 0, y = 0;
    if (state.venturi != NO_VENTURI) { /* CTM-039, Eq. 39, for air with 1 % of water */
        const double cfm = state.run.reference_m3 * state.reference_y * gas_k / standard_k / seconds / CAL_CFM_M3_S;
        x = log(head_pa / CAL_INCH_WATER_PA);
        y = log(cfm * sqrt(28.73 * air_pa / CAL_INCH_HG_PA / (1.8 * gas_k)));
    } else if (state.standard == NO_STANDARD) {
        x = rated_m3_s * seconds / state.run.meter_m3;
    } else { /* the gas is counted as p V / T */
        const double by_orifice_m3 =
            state.run.k_prime * CAL_CFM_M3_S * seconds * air_pa / CAL_INCH_HG_PA / sqrt(1.8 * standard_k);
        const double gas = state.standard == BY_ORIFICE
                               ? by_orifice_m3 * 101325 / 293.15
                               : state.run.reference_m3 * state.reference_y * air_pa / standard_k;
        x = gas * gas_k / ((air_pa + head_pa) * state.run.meter_m3);
        y = head_pa * pow(rated_m3_s * seconds / (x * state.run.meter_m3), 2);
    }
    memset(&state.run, 0, sizeof state.run);
    if (!isfinite(x) || !isfinite(y) || seconds < 5) return;
    const double terms[SUMS] = {1, x, y, x * x, x * y};
    for (int i = 0; i < SUMS; ++i) ref_save("", sum_names[i], state.sums[i] += terms[i]);
    report();
}

static void time_run(const double* inputs, bool timing) {
    const bool box = state.venturi == NO_VENTURI, has_standard = state.standard != NO_STANDARD;
    const double* standard = inputs + (box ? BOX_STANDARD : VENTURI_STANDARD);
    const double meter_m3 = box ? inputs[METER_VOLUME] : 0, reading = has_standard ? standard[0] : 0;
    if (state.run.steps == 0) {
        if (!timing) return;
        state.run.meter_start_m3 = meter_m3;
        state.run.reference_start_m3 = state.run.k_prime = reading;
        ref_save("", "drive", state.drive);
    }
    state.run.meter_m3 = meter_m3 - state.run.meter_start_m3;
    state.run.reference_m3 = reading - state.run.reference_start_m3;
    if (!timing) {
        close_run();
        return;
    }
    state.run.steps += 1;
    state.run.head_pa += state.head.value;
    state.run.gas_k += inputs[GAS_TEMP] + REF_KELVIN;
    state.run.standard_k += has_standard ? standard[1] + REF_KELVIN : 0;
}

/* Flow goes with the drive, so the drive is moved by shares of itself, and the loop's speed is the same at any flow. */
static void step(const double* inputs, double* outputs) {
    const bool box = state.venturi == NO_VENTURI;
    ref_sensor_update(&state.barometer, "", &barometric_limits, inputs[BAROMETRIC]);
    const double head_pa = ref_sensor_update(&state.head, "", box ? &orifice_limits : &venturi_limits, inputs[HEAD]);
    const double vacuum_pa = box ? ref_sensor_update(&state.vacuum, "", &vacuum_limits, inputs[VACUUM]) : 0;
    const bool by_head = inputs[TARGET_HEAD] > 0, by_vacuum = !by_head && box && inputs[TARGET_VACUUM] > 0;
    const bool running = by_head || by_vacuum, timing = running && inputs[MODE] == REF_SAMPLE;

    double error = 0;
    if (by_head && !state.head.failed) error = 1 - sqrt(fmax(head_pa, 0) / inputs[TARGET_HEAD]);
    if (by_vacuum && !state.vacuum.failed) error = 1 - vacuum_pa / inputs[TARGET_VACUUM];
    const double rate_per_s = by_vacuum ? 0.6 : state.venturi == DILUTION_VENTURI ? 0.25 : 0.4;
    state.drive = ref_clamp(state.drive * (1 + rate_per_s * REF_PERIOD_S * ref_clamp(error, -1, 1)), 0.002, 1);
    state.off_s = running ? 0 : state.off_s + REF_PERIOD_S;
    if (state.off_s > 2) state.drive = 0.25;
    ref_alarm_update(&state.off_target, "", "off_target", timing && fabs(error) > 0.03, 5);

    outputs[DRIVE] = running ? state.drive : 0;
    if (state.venturi != DILUTION_VENTURI) outputs[PUMP] = running;
    time_run(inputs, timing);
}

const ref_program ref_calibration_program = {"calibration", start, step, report};
