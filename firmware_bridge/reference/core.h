/* What the reference controller's programs share: the host, the operator's entries, alarms, sensors and heaters. */
#ifndef REFERENCE_CORE_H
#define REFERENCE_CORE_H

#include <stdbool.h>

#include "stackbench/controller.h"

#define REF_PERIOD_S 0.1
#define REF_KELVIN 273.15
#define REF_GAS_CONSTANT 8.314462 /* J/(mol K) */
#define REF_WATER_KG_MOL 0.018015

enum ref_mode { REF_IDLE, REF_PREHEAT, REF_LEAK_CHECK, REF_SAMPLE, REF_PAUSE, REF_DONE };

/* One way of running a train. Each has its own file, and is chosen by the configuration key "train". */
typedef struct ref_program {
    const char* train;
    /* Clears the program's state, reads the entries, and names its signals. */
    void (*start)(sb_declaration* declaration);
    void (*step)(const double* inputs, double* outputs);
    void (*finish)(void);
} ref_program;

/* A number that was typed in, or saved before a restart ("saved.<key>"). `prefix` may be empty. */
double ref_entry(const char* prefix, const char* key, double otherwise);
void ref_report(const char* prefix, const char* key, double value);
void ref_save(const char* prefix, const char* key, double value);
void ref_log(const char* text);

static inline double ref_clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

/* One step of a first-order filter. */
static inline double ref_smooth(double filtered, double value, double time_constant_s) {
    return filtered + (value - filtered) * (REF_PERIOD_S / (time_constant_s + REF_PERIOD_S));
}

typedef struct ref_alarm {
    bool raised;
    double pending_s;
} ref_alarm;

/* Raises an alarm once `condition` has held for `delay_s`, and drops it once it has been false for 5 s. */
bool ref_alarm_update(ref_alarm* alarm, const char* prefix, const char* name, bool condition, double delay_s);

typedef struct ref_sensor {
    double value; /* the median of the last five believable readings */
    bool failed;  /* out of range for a second, or frozen */
    bool started;
    double recent[5], unchanged_s;
    unsigned next;
    ref_alarm alarm;
} ref_sensor;

typedef struct ref_limits {
    const char* alarm; /* raised while the sensor has failed */
    double low, high;
    double frozen_s; /* a live reading never stays exactly the same for this long; 0 if it may */
} ref_limits;

/* Returns the value to use: a reading that cannot be believed leaves the last good one standing. */
double ref_sensor_update(ref_sensor* sensor, const char* prefix, const ref_limits* limits, double reading);

typedef struct ref_heater_tuning {
    const char *alarm_hot, *alarm_cold;
    double gain_per_k, reset_s;
    double full_rise_k; /* above the air, at full power */
} ref_heater_tuning;

typedef struct ref_heater {
    double integral, mean_duty, checked_c, flat_out_s;
    double air_c; /* around the heater, where `air_known` */
    bool air_known, arrived, watching, runaway;
    ref_alarm hot, cold;
} ref_heater;

/* PI control of a heater. Without a believable sensor it falls back on a duty that cannot overheat. */
double ref_heater_update(ref_heater* heater, const char* prefix, const ref_heater_tuning* tuning,
                         const ref_sensor* sensor, double setpoint_c, bool enabled);

#endif
