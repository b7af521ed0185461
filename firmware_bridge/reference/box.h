/* One meter box: pump, valve, gas meter and orifice. It holds a given flow, checks for leaks, and keeps the total. */
#ifndef REFERENCE_BOX_H
#define REFERENCE_BOX_H

#include "core.h"

/* A box's signals, in the order that ref_box_step takes and gives them. */
#define REF_BOX_INPUTS(p) p "orifice_dp," p "vacuum," p "meter_volume," p "meter_temp"
#define REF_BOX_OUTPUTS(p) p "pump," p "valve"
enum { REF_BOX_INPUT_COUNT = 4, REF_BOX_OUTPUT_COUNT = 2 };

typedef struct ref_box_order {
    enum ref_mode mode;
    double flow_mol_s; /* of dry gas, while sampling */
    double target_vacuum_pa, barometric_pa;
} ref_box_order;

typedef struct ref_box {
    const char* prefix;
    double meter_y, orifice_dh_at_pa, dry_kg_mol, standard_m3_mol;
    double capacity_mol_s; /* through the wide-open valve, for the first guess and the loop's gain */
    double high_vacuum_pa;

    ref_sensor orifice, vacuum, temperature;
    enum ref_mode mode;
    double in_mode_s, since_saved_s;
    double dial_m3, sampled_mol;
    bool dial_known, counting;
    double orifice_mol_s, meter_mol_s, slow_orifice_mol_s, slow_meter_mol_s, wanted_mol_s;
    double trim; /* the valve's real demand over the first guess: the loop's integrator */
    double valve, shut_s;
    double leak_demand, leak_s, leak_m3, leak_m3_min;
    ref_alarm high_vacuum, low_flow, high_flow, meter_mismatch, leak, reverse_flow;
} ref_box;

/* Reads the entries `<prefix>meter_y` and so on, and takes up the total that was saved before a restart. */
void ref_box_start(ref_box* box, const char* prefix);
void ref_box_step(ref_box* box, const ref_box_order* order, const double* inputs, double* outputs);
void ref_box_report(const ref_box* box);

#endif
