/* The programs of the reference controller. */
#ifndef REFERENCE_PROGRAMS_H
#define REFERENCE_PROGRAMS_H

#include "core.h"

extern const ref_program ref_meter_box_program;
extern const ref_program ref_baghouse_program;
extern const ref_program ref_calibration_program;
extern const ref_program ref_constant_rate_program;
extern const ref_program ref_cyclone_box_program;
extern const ref_program ref_dilution_program;
extern const ref_program ref_flue_program;
extern const ref_program ref_in_stack_filter_program;
extern const ref_program ref_paired_program;
extern const ref_program ref_tunnel_impingers_program;
extern const ref_program ref_tunnel_pair_program;
extern const ref_program ref_tunnel_program;

/* Null if no program serves that train. */
const ref_program* ref_find_program(const char* train);

#endif
