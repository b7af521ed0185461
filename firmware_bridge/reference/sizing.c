#include "sizing.h"

#include <math.h>
#include <string.h>

enum { MODE, POINT, BAROMETRIC, PITOT_DP, STACK_TEMP };

#define ACFM_M3_S 4.719474e-4
#define SETTLED_S 8.0       /* the thermocouple has reached the stack's temperature */
#define PITOT_SETTLED_S 3.0 /* and the pitot a new point's head */

static const ref_limits barometric_limits = {"barometric_fault", 50000, 112000, 0};

/* The gas in the units of CTM-039's correlations. */
typedef struct cyclone_gas {
    double micropoise;
    double lightness; /* T / (M P), in degR and in. Hg */
    double slip_um;   /* Cunningham's factor is 1 + this over the diameter */
    double acfm_per_mol_s;
} cyclone_gas;

static cyclone_gas gas_at(const ref_sizing* head, double kelvin) {
    const double rankine = 1.8 * kelvin, water = head->stack.moisture, grams = 1000 * head->stack.wet_kg_mol;
    const double pascals = head->barometer.value + head->stack.static_pa, inches = pascals / 3386.389;
    cyclone_gas gas;
    gas.micropoise = -150.3162 + 13.4622 * sqrt(rankine) + 3.86153e6 / (rankine * rankine) +
                     59.1123 * head->o2 * (1 - water) + water * (1.51761e-5 * rankine * rankine - 91.9723);
    gas.lightness = rankine / (grams * inches);
    gas.slip_um = 0.0057193 * gas.micropoise / inches * sqrt(rankine / grams);
    gas.acfm_per_mol_s = REF_GAS_CONSTANT * kelvin / (pascals * (1 - water) * ACFM_M3_S);
    return gas;
}

static double cut_one_um(const cyclone_gas* gas, double acfm) {
    return 0.15625 * pow(gas->lightness, 0.2091) * pow(gas->micropoise / acfm, 0.7091);
}

/* The two branches cross at a Reynolds number of 3162, and on each side the larger holds. With the slip written out,
 * the method's iteration is a quadratic. */
static double cut_four_um(const cyclone_gas* gas, double acfm) {
    const double per_flow = gas->micropoise / acfm;
    const double plain_um = fmax(0.0024302 * pow(per_flow, 1.1791) * pow(gas->lightness, 0.6790),
                                 0.019723 * pow(per_flow, 0.8058) * pow(gas->lightness, 0.3058));
    return sqrt(plain_um * plain_um + gas->slip_um * gas->slip_um / 4) - gas->slip_um / 2;
}

/* Goes with the flow that is wanted: the middle of the overlap zone, or for cyclone IV alone a cut of 2.5 um. */
static double wanted_scale(const ref_sizing* head, double kelvin) {
    const cyclone_gas gas = gas_at(head, kelvin);
    if (!head->with_cyclone_one) return gas.micropoise * pow(gas.lightness, 0.576) * pow(1 + gas.slip_um / 2.5, -0.424);
    const double slip = 1 + gas.slip_um / 2.25;
    const double lower_um = fmin(9.507 * pow(slip, 0.3007) * pow(gas.lightness, -0.1993),
                                 10.0959 * pow(slip, 0.44) * pow(gas.lightness, -0.06));
    return gas.micropoise * pow(gas.lightness, 0.2949) * pow(11 + lower_um, -1.4102);
}

static void reckon(ref_sizing* head) {
    const cyclone_gas gas = gas_at(head, head->gas_k);
    const double acfm = fmax(head->flow_mol_s * gas.acfm_per_mol_s, 1e-3);
    head->wanted_mol_s = head->planned_m3_s / ACFM_M3_S * wanted_scale(head, head->gas_k) /
                         wanted_scale(head, head->planned_k) / gas.acfm_per_mol_s;
    head->cut_one_um = cut_one_um(&gas, acfm);
    head->cut_four_um = cut_four_um(&gas, acfm);
}

void ref_sizing_start(ref_sizing* head) {
    memset(head, 0, sizeof *head);
    ref_isokinetic_start(&head->stack);
    head->barometer.value = 101325;
    head->with_cyclone_one = ref_entry("", "cyclones", 2) > 1;
    head->o2 = ref_entry("", "o2_fraction", 0.1);
    head->gas_k = head->planned_k = ref_entry("", "stack_temperature_k", 400);
    head->planned_m3_s = ref_entry("", "cyclone_flow_m3_min", 0.015) / 60;
    head->standard_m3_mol = REF_GAS_CONSTANT * ref_entry("", "standard_temperature_k", 293.15) /
                            ref_entry("", "standard_pressure_pa", 101325);
    head->mean_dwell_s = ref_entry("", "dwell_s", 300);
    head->first_dwell_s = ref_entry("", "first_dwell_s", head->mean_dwell_s);
    head->sampling_s = ref_entry("saved.", "sampling_s", 0);
    head->gas_k_s = ref_entry("saved.", "gas_k_s", 0);
    head->point = ref_entry("saved.", "point", 0);
    head->at_point_s = ref_entry("saved.", "at_point_s", 0);
    head->roots_s = ref_entry("saved.", "roots_s", 0);
    head->first_root = ref_entry("saved.", "first_root", 0);
    head->past_roots = ref_entry("saved.", "past_roots", 0);
}

void ref_sizing_save(const ref_sizing* head) {
    ref_save("", "sampling_s", head->sampling_s);
    ref_save("", "gas_k_s", head->gas_k_s);
    ref_save("", "point", head->point);
    ref_save("", "at_point_s", head->at_point_s);
    ref_save("", "roots_s", head->roots_s);
    ref_save("", "first_root", head->first_root);
    ref_save("", "past_roots", head->past_roots);
}

static double point_root(const ref_sizing* head) {
    return head->roots_s > 0 ? head->roots_s / (head->at_point_s - PITOT_SETTLED_S) : head->stack.root_dp;
}

/* Each point's time goes with its velocity, to the nearest 15 s (CTM-039, 8.6.2). `advance` stays up until the probe
 * has moved. */
static void time_point(ref_sizing* head, double point) {
    if (point != head->point) {
        if (head->point > 0) head->past_roots += point_root(head);
        head->point = point;
        head->at_point_s = head->roots_s = 0;
        head->advance = false;
    }
    head->at_point_s += REF_PERIOD_S;
    double dwell_s = point > 1 ? head->mean_dwell_s : head->first_dwell_s;
    if (head->at_point_s > PITOT_SETTLED_S + REF_PERIOD_S / 2) {
        head->roots_s += head->stack.root_dp * REF_PERIOD_S;
        const double root = point_root(head);
        if (point <= 1) {
            head->first_root = root;
        } else if (head->first_root > 0) {
            dwell_s = fmin(head->first_dwell_s * root / head->first_root, 2.5 * head->mean_dwell_s);
            if (head->mean_dwell_s >= 60) dwell_s = fmax(15 * floor(dwell_s / 15 + 0.5), 15);
        }
    }
    if (head->at_point_s > fmax(dwell_s, 0.5) - REF_PERIOD_S / 2) head->advance = true;
}

void ref_sizing_count(ref_sizing* head, double seconds) {
    head->sampling_s += seconds;
    head->gas_k_s += head->gas_k * seconds;
}

void ref_sizing_step(ref_sizing* head, const double* inputs, double flow_mol_s) {
    const enum ref_mode mode =
        inputs[MODE] >= REF_IDLE && inputs[MODE] <= REF_DONE ? (enum ref_mode)inputs[MODE] : REF_IDLE;
    const bool sampling = mode == REF_SAMPLE;
    head->in_mode_s = mode == head->mode ? head->in_mode_s + REF_PERIOD_S : 0;
    head->mode = mode;
    const double barometric_pa = ref_sensor_update(&head->barometer, "", &barometric_limits, inputs[BAROMETRIC]);
    const double isokinetic_mol_s =
        ref_isokinetic_step(&head->stack, sampling, inputs[PITOT_DP], inputs[STACK_TEMP], barometric_pa);
    if (sampling && head->in_mode_s > SETTLED_S) {
        const double reading_k = head->stack.temperature.value + REF_KELVIN;
        head->gas_k = ref_smooth(head->gas_k, head->stack.temperature.failed ? head->planned_k : reading_k, 5);
    }
    head->flow_mol_s = ref_smooth(head->flow_mol_s, flow_mol_s, 2);
    if (head->steps++ % 20 == 0) {
        reckon(head);
        if (sampling) ref_sizing_save(head);
    }
    if (sampling) {
        ref_sizing_count(head, REF_PERIOD_S);
        time_point(head, inputs[POINT]);
    } else {
        head->advance = false;
    }

    const bool settled = sampling && head->in_mode_s > 20;
    const bool one_off = head->with_cyclone_one && (head->cut_one_um < 9 || head->cut_one_um > 11);
    ref_alarm_update(&head->cut_size, "", "cut_size",
                     settled && (one_off || head->cut_four_um < 2.25 || head->cut_four_um > 2.75), 10);
    ref_alarm_update(&head->off_rate, "", "not_isokinetic",
                     settled && fabs(head->flow_mol_s - isokinetic_mol_s) > 0.2 * isokinetic_mol_s, 30);
}

void ref_sizing_report(const ref_sizing* head, double sampled_mol) {
    if (head->sampling_s < 1 || sampled_mol <= 0) return;
    const cyclone_gas gas = gas_at(head, head->gas_k_s / head->sampling_s);
    const double acfm = sampled_mol / head->sampling_s * gas.acfm_per_mol_s;
    if (head->with_cyclone_one) ref_report("", "d50_pm10_um", cut_one_um(&gas, acfm));
    ref_report("", "d50_pm25_um", cut_four_um(&gas, acfm));

    /* Eq. 54: every point counts alike in the mean velocity, however long it was sampled. */
    const double mean_root = (head->past_roots + point_root(head)) / fmax(head->point, 1);
    const double density = head->stack.wet_kg_mol / (1 - head->stack.moisture) / (gas.acfm_per_mol_s * ACFM_M3_S);
    const double offered_m3_s = head->stack.nozzle_m2 * head->stack.pitot_coefficient * mean_root * sqrt(2 / density);
    if (offered_m3_s > 0) ref_report("", "isokinetic_pct", 100 * acfm * ACFM_M3_S / offered_m3_s);
}
