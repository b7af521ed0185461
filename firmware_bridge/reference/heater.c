/* A heater loop that fails safe. */
#include <math.h>

#include "core.h"

#define BAND_K 14.0     /* Method 5, 8.5 */
#define WARM_DAY_C 35.0 /* assumed when the air is not known, so that the guess errs on the cool side */
#define COLDEST_DAY_C (-20.0)
#define RUNAWAY_S 90.0     /* full power for this long must warm the sensor ... */
#define RUNAWAY_K 2.0      /* ... by this much, or it is not where the heat is */
#define SUDDEN_FALL_K 40.0 /* nothing with this much mass cools so far within one such time */

/* A shorted, reversed or loose thermocouple reads cold whatever the heater does; so does a dead heater. */
static void watch_for_runaway(ref_heater* heater, double reading_c, double setpoint_c, double duty) {
    if (reading_c > setpoint_c - BAND_K) heater->runaway = false;
    if (!heater->watching) heater->checked_c = reading_c;
    heater->watching = true;
    if (duty < 1) {
        heater->flat_out_s = 0;
        heater->checked_c = ref_smooth(heater->checked_c, reading_c, 10);
        return;
    }
    heater->flat_out_s += REF_PERIOD_S;
    if (heater->arrived && reading_c < heater->checked_c - SUDDEN_FALL_K) heater->runaway = true;
    if (heater->flat_out_s < RUNAWAY_S) return;
    if (reading_c < heater->checked_c + RUNAWAY_K && reading_c < setpoint_c - 2 * BAND_K) heater->runaway = true;
    heater->checked_c = reading_c;
    heater->flat_out_s = 0;
}

double ref_heater_update(ref_heater* heater, const char* prefix, const ref_heater_tuning* tuning,
                         const ref_sensor* sensor, double setpoint_c, bool enabled) {
    const double error_k = setpoint_c - sensor->value;
    const double guess = ref_clamp((setpoint_c - WARM_DAY_C) / tuning->full_rise_k, 0, 1);
    if (!heater->arrived) {
        const double air_c = heater->air_known ? ref_clamp(heater->air_c, COLDEST_DAY_C, WARM_DAY_C) : WARM_DAY_C;
        heater->integral = guess;
        heater->mean_duty = ref_clamp((setpoint_c - air_c) / tuning->full_rise_k, 0, 1);
    }
    if (fabs(error_k) < 3) heater->arrived = true;
    ref_alarm_update(&heater->hot, prefix, tuning->alarm_hot, !sensor->failed && error_k < -BAND_K, 3);
    ref_alarm_update(&heater->cold, prefix, tuning->alarm_cold,
                     enabled && (heater->runaway || (heater->arrived && error_k > BAND_K)), 3);
    if (!enabled || !sensor->started) return enabled ? heater->mean_duty : 0;

    const double wanted = tuning->gain_per_k * error_k + heater->integral;
    const double duty = ref_clamp(wanted, 0, 1);
    watch_for_runaway(heater, sensor->value, setpoint_c, duty);
    if (sensor->failed || heater->runaway) return heater->mean_duty;

    if (duty == wanted) heater->integral += tuning->gain_per_k * error_k * REF_PERIOD_S / tuning->reset_s;
    if (fabs(error_k) < 3) heater->mean_duty = ref_smooth(heater->mean_duty, duty, 300);
    return duty;
}
