/* The two blowers of a dilution sampler. The exhaust blower holds the sample, and the dilution blower the air. */
#ifndef REFERENCE_BLOWERS_H
#define REFERENCE_BLOWERS_H

#include "core.h"

typedef struct ref_blowers_order {
    bool running;
    double sample, air; /* each flow over the wanted one; the sample's is below zero when it runs backwards */
    double ratio;       /* the wanted dilution ratio */
} ref_blowers_order;

enum ref_blowers_stage {
    REF_BLOWERS_OFF,
    REF_EXHAUST_ALONE,
    REF_BOTH_BLOWERS,
    REF_EXHAUST_STALLED,
    REF_BLOWERS_STOPPING
};

/* A lift is the square of a speed: a blower's pressure goes with it. */
typedef struct ref_blowers {
    enum ref_blowers_stage stage;
    double in_stage_s, starved_s, near_s;
    double exhaust_integral, dilution_integral, exhaust_lift, dilution_lift;
    double starting_lift; /* what the exhaust blower needed alone, last time */
    double pace;          /* the share of their full gains that the loops use */
    double since_swing_s; /* since the sample last went from one side of the wanted flow to the other */
    int side;             /* +1 if it was last far above, and -1 if far below */
    ref_alarm stalled, at_limit, blow_back;
} ref_blowers;

void ref_blowers_start(ref_blowers* blowers);
void ref_blowers_step(ref_blowers* blowers, const ref_blowers_order* order, double* exhaust_speed,
                      double* dilution_speed);

#endif
