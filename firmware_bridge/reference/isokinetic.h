/* The flow that makes a nozzle isokinetic, from the pitot and the stack's thermocouple, and the running rate. */
#ifndef REFERENCE_ISOKINETIC_H
#define REFERENCE_ISOKINETIC_H

#include "core.h"

typedef struct ref_isokinetic {
    double nozzle_m2, pitot_coefficient, moisture, wet_kg_mol, static_pa;
    ref_sensor pitot, temperature;
    double root_dp, trusted_root_dp, sampling_s;
    double live_stack_k; /* what the thermocouple read in the stack while it still flickered */
    double mean_head_pa, rocking_s, negative_s;
    double velocity_m_s;
    double offered_mol; /* the dry gas that an isokinetic nozzle would have drawn so far */
    double saved_mol;
    ref_alarm no_flow;
} ref_isokinetic;

void ref_isokinetic_start(ref_isokinetic* state);
/* Returns the flow of dry gas to hold, in mol/s. */
double ref_isokinetic_step(ref_isokinetic* state, bool sampling, double pitot_dp_pa, double stack_temp_c,
                           double barometric_pa);

#endif
