#include "sample_case.h"

#include <math.h>
#include <string.h>

enum { PROBE_TEMP, FILTER_TEMP, EXIT_TEMP };
enum { PROBE_HEATER, FILTER_HEATER };

#define EXIT_LIMIT_C 20.0 /* Method 5, 8.5.6 */
#define COOLED_GAIN 2.5   /* cooling water takes a third of the heat, so the loops must push harder */

static const ref_limits probe_limits = {"probe_temp_fault", -45, 500, 60};
static const ref_limits filter_limits = {"filter_temp_fault", -45, 500, 60};
static const ref_limits exit_limits = {"exit_temp_fault", -45, 100, 120};
static const ref_heater_tuning probe_tuning = {"probe_hot", "probe_cold", 0.08, 120, 250};
static const ref_heater_tuning filter_tuning = {"filter_hot", "filter_cold", 0.05, 400, 250};

void ref_case_start(ref_case* sample_case, const char* prefix) {
    memset(sample_case, 0, sizeof *sample_case);
    sample_case->prefix = prefix;
    sample_case->probe_setpoint_c = ref_entry("", "probe_setpoint_c", 120);
    sample_case->filter_setpoint_c = ref_entry("", "filter_setpoint_c", 120);
    sample_case->probe_tuning = probe_tuning;
    sample_case->filter_tuning = filter_tuning;
    if (!isnan(ref_entry("", "coolant_c", NAN))) {
        sample_case->probe_tuning.gain_per_k *= COOLED_GAIN;
        sample_case->filter_tuning.gain_per_k *= COOLED_GAIN;
    }
}

void ref_case_watch_exit(ref_case* sample_case, enum ref_mode mode, double exit_temp_c) {
    const char* p = sample_case->prefix;
    const double exit_c = ref_sensor_update(&sample_case->exit, p, &exit_limits, exit_temp_c);
    ref_alarm_update(&sample_case->exit_warm, p, "exit_warm", mode == REF_SAMPLE && exit_c > EXIT_LIMIT_C, 10);
}

void ref_case_step(ref_case* sample_case, enum ref_mode mode, const ref_sensor* meter, const double* inputs,
                   double* outputs) {
    const char* p = sample_case->prefix;
    const bool heating = mode != REF_IDLE && mode != REF_DONE;
    ref_sensor_update(&sample_case->probe, p, &probe_limits, inputs[PROBE_TEMP]);
    ref_sensor_update(&sample_case->filter, p, &filter_limits, inputs[FILTER_TEMP]);
    /* The meter is a little warmer than the air, so the oven's fallback still errs on the cool side. The probe's keeps
     * to a warm day, since the stack heats it too. */
    sample_case->filter_heater.air_known = meter->started && !meter->failed;
    sample_case->filter_heater.air_c = meter->value;
    outputs[PROBE_HEATER] = ref_heater_update(&sample_case->probe_heater, p, &sample_case->probe_tuning,
                                              &sample_case->probe, sample_case->probe_setpoint_c, heating);
    outputs[FILTER_HEATER] = ref_heater_update(&sample_case->filter_heater, p, &sample_case->filter_tuning,
                                               &sample_case->filter, sample_case->filter_setpoint_c, heating);
    ref_case_watch_exit(sample_case, mode, inputs[EXIT_TEMP]);
}
