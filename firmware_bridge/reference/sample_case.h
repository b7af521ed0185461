/* The sample case of one train: the probe and filter heaters, and the watch on the condenser's outlet. */
#ifndef REFERENCE_SAMPLE_CASE_H
#define REFERENCE_SAMPLE_CASE_H

#include "core.h"

/* A case's signals, in the order that ref_case_step takes and gives them. */
#define REF_CASE_INPUTS(p) p "probe_temp," p "filter_temp," p "exit_temp"
#define REF_CASE_OUTPUTS(p) p "probe_heater," p "filter_heater"
enum { REF_CASE_INPUT_COUNT = 3, REF_CASE_OUTPUT_COUNT = 2 };

typedef struct ref_case {
    const char* prefix;
    double probe_setpoint_c, filter_setpoint_c;
    ref_heater_tuning probe_tuning, filter_tuning;
    ref_sensor probe, filter, exit;
    ref_heater probe_heater, filter_heater;
    ref_alarm exit_warm;
} ref_case;

void ref_case_start(ref_case* sample_case, const char* prefix);
/* `meter` is the gas meter's thermometer, which stands in for one in the air. */
void ref_case_step(ref_case* sample_case, enum ref_mode mode, const ref_sensor* meter, const double* inputs,
                   double* outputs);
/* In place of ref_case_step, for a train with no heaters. */
void ref_case_watch_exit(ref_case* sample_case, enum ref_mode mode, double exit_temp_c);

#endif
