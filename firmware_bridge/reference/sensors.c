/* Plausibility checks on readings. */
#include "core.h"

static double lesser(double a, double b) {
    return a < b ? a : b;
}

static double greater(double a, double b) {
    return a < b ? b : a;
}

static double median_of_five(const double* v) {
    const double low = greater(lesser(v[0], v[1]), lesser(v[2], v[3]));
    const double high = lesser(greater(v[0], v[1]), greater(v[2], v[3]));
    return greater(lesser(low, high), lesser(greater(low, high), v[4]));
}

double ref_sensor_update(ref_sensor* sensor, const char* prefix, const ref_limits* limits, double reading) {
    const bool in_range = reading >= limits->low && reading <= limits->high;
    if (in_range) {
        for (unsigned i = 0; i < 5 && !sensor->started; ++i) sensor->recent[i] = reading;
        sensor->started = true;
        sensor->unchanged_s = reading == sensor->recent[sensor->next] ? sensor->unchanged_s + REF_PERIOD_S : 0;
        sensor->next = sensor->next == 4 ? 0 : sensor->next + 1;
        sensor->recent[sensor->next] = reading;
        sensor->value = median_of_five(sensor->recent);
    }
    const bool frozen = limits->frozen_s > 0 && sensor->unchanged_s > limits->frozen_s;
    sensor->failed = ref_alarm_update(&sensor->alarm, prefix, limits->alarm, !in_range || frozen, 1);
    return sensor->value;
}
