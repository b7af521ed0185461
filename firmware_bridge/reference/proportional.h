/* Proportional sampling, for wood heaters: the sample flow keeps the ratio to the duct's flow that it began with. */
#ifndef REFERENCE_PROPORTIONAL_H
#define REFERENCE_PROPORTIONAL_H

#include "box.h"

/* Every program for a wood heater starts its inputs with these. */
#define REF_PROPORTIONAL_INPUTS "mode,target_vacuum,barometric,"
enum { REF_PROPORTIONAL_INPUT_COUNT = 3 };

typedef struct ref_proportional {
    ref_box_order order;
    ref_sensor barometer;
    double first_mol_s; /* the sample flow at the start */
    double first_flow;  /* the duct's flow at the start, in any unit */
    double ratio;       /* the duct's flow now, over that */
    bool begun, follows;
    unsigned steps_to_report;
} ref_proportional;

void ref_proportional_start(ref_proportional* state);
/* Takes the mode, the target vacuum and the barometer into `order`. */
void ref_proportional_read(ref_proportional* state, const double* inputs);
/* Sets the order's flow. While `duct_flow` cannot be trusted, the last rate stands. */
void ref_proportional_follow(ref_proportional* state, double duct_flow, bool trusted);
/* True every ten seconds. */
bool ref_proportional_report_due(ref_proportional* state);

/* A train's signals, in the order that ref_smoke_train_step takes them. Its outputs are its box's. */
#define REF_SMOKE_TRAIN_INPUTS(p) p "filter_temp," p "exit_temp," REF_BOX_INPUTS(p)
enum { REF_SMOKE_TRAIN_INPUT_COUNT = 2 + REF_BOX_INPUT_COUNT };

typedef struct ref_smoke_train {
    ref_box box;
    ref_sensor filter, exit;
    ref_heater oven;
    ref_alarm filter_warm, exit_warm;
    double filter_limit_c, filter_setpoint_c;
} ref_smoke_train;

void ref_smoke_train_start(ref_smoke_train* train, const char* prefix, double filter_limit_c);
void ref_smoke_train_step(ref_smoke_train* train, const ref_box_order* order, const double* inputs, double* outputs);
/* The duty of the front filter's oven, for a train that has one. */
double ref_smoke_train_heat(ref_smoke_train* train, enum ref_mode mode);

#endif
