/* What the programs for a cyclone head share: the flow that holds its cut sizes, and the timing of the points. */
#ifndef REFERENCE_SIZING_H
#define REFERENCE_SIZING_H

#include "isokinetic.h"

/* The head's signals, in the order that ref_sizing_step takes them. Its one output is "advance". */
#define REF_SIZING_INPUTS "mode,point,barometric,pitot_dp,stack_temp,"
enum { REF_SIZING_INPUT_COUNT = 5 };

typedef struct ref_sizing {
    ref_isokinetic stack;
    ref_sensor barometer;
    bool with_cyclone_one;
    double o2, planned_k, planned_m3_s, standard_m3_mol;
    double first_dwell_s, mean_dwell_s;

    enum ref_mode mode;
    double in_mode_s;
    double gas_k;        /* the stack's temperature, held while the head is out */
    double wanted_mol_s; /* of dry gas */
    double flow_mol_s, sampling_s, gas_k_s;
    double cut_one_um, cut_four_um; /* now */
    unsigned steps;

    double point, at_point_s, roots_s, first_root;
    double past_roots; /* the mean roots of the velocity head at the points before this one, added up */
    bool advance;
    ref_alarm cut_size, off_rate;
} ref_sizing;

/* Takes up the totals and the point's time that were saved before a restart. */
void ref_sizing_start(ref_sizing* head);
/* `flow_mol_s` is the dry gas that is being sampled. Sets `mode`, `wanted_mol_s` and `advance`. */
void ref_sizing_step(ref_sizing* head, const double* inputs, double flow_mol_s);
/* Adds to the sampling time. ref_sizing_step does so while the mode is REF_SAMPLE. */
void ref_sizing_count(ref_sizing* head, double seconds);
void ref_sizing_save(const ref_sizing* head);
/* The cut sizes and the isokinetic rate of the run so far. */
void ref_sizing_report(const ref_sizing* head, double sampled_mol);

#endif
