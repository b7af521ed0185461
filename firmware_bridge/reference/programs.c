#include "programs.h"

#include <stddef.h>
#include <string.h>

static const ref_program* const programs[] = {
    &ref_meter_box_program,   &ref_baghouse_program,         &ref_calibration_program, &ref_constant_rate_program,
    &ref_cyclone_box_program, &ref_dilution_program,         &ref_flue_program,        &ref_in_stack_filter_program,
    &ref_paired_program,      &ref_tunnel_impingers_program, &ref_tunnel_pair_program, &ref_tunnel_program,
};

const ref_program* ref_find_program(const char* train) {
    for (size_t i = 0; i < sizeof programs / sizeof programs[0]; ++i) {
        if (strcmp(programs[i]->train, train) == 0) return programs[i];
    }
    return NULL;
}
