#include "box.h"

#include <math.h>
#include <string.h>

enum { ORIFICE_DP, VACUUM, METER_VOLUME, METER_TEMP };
enum { PUMP, VALVE };

#define CFM_MOL_S 0.019619        /* one cubic foot a minute at 20 degC and 101325 Pa */
#define LEAK_LIMIT_M3_MIN 0.00057 /* Method 5, 8.4.4 */
#define LOOP_RATE_PER_S 0.3       /* of the flow loop: stable with a slow valve, or an orifice reading 3 s late */
#define SPIN_UP_S 1.5
#define MOST_STEP_M3 0.002 /* the dial cannot turn further in a step; more is a glitch */

static const ref_limits orifice_limits = {"orifice_dp_fault", -100, 2560, 20};
static const ref_limits vacuum_limits = {"vacuum_fault", -5000, 101000, 30};
static const ref_limits temperature_limits = {"meter_temp_fault", -45, 80, 120};

static double saved(const ref_box* box, const char* key, double otherwise) {
    char prefix[16] = "saved.";
    strncat(prefix, box->prefix, sizeof prefix - sizeof "saved.");
    return ref_entry(prefix, key, otherwise);
}

/* A second box shares whatever was not typed in for it alone. */
static double entry(const ref_box* box, const char* key, double otherwise) {
    return ref_entry(box->prefix, key, ref_entry("", key, otherwise));
}

void ref_box_start(ref_box* box, const char* prefix) {
    memset(box, 0, sizeof *box);
    box->prefix = prefix;
    box->meter_y = entry(box, "meter_y", 1);
    box->orifice_dh_at_pa = entry(box, "orifice_dh_at_pa", 458);
    box->dry_kg_mol = entry(box, "dry_molar_mass_g_mol", 29) / 1000;
    box->standard_m3_mol =
        REF_GAS_CONSTANT * entry(box, "standard_temperature_k", 293.15) / entry(box, "standard_pressure_pa", 101325);
    box->capacity_mol_s = entry(box, "valve_capacity_m3_min", 0.113) / 0.0283168 * CFM_MOL_S;
    box->high_vacuum_pa = entry(box, "high_vacuum_pa", 50800);
    box->temperature.value = 20;
    box->sampled_mol = saved(box, "sampled_mol", 0);
    box->dial_m3 = saved(box, "dial_m3", 0);
    box->counting = box->dial_known = saved(box, "counting", 0) > 0;
    box->trim = saved(box, "trim", 0);
    box->leak_m3_min = -1;
}

/* The needle is tapered: its opening x passes x (1 + x) / 2 of the capacity. */
static double opening_for(double demand) {
    return ref_clamp((sqrt(1 + 8 * fmax(demand, 0)) - 1) / 2, 0, 1);
}

/* Returns how far the dial has turned since the last step. */
static double measure(ref_box* box, double barometric_pa, const double* inputs) {
    const double orifice_pa = ref_sensor_update(&box->orifice, box->prefix, &orifice_limits, inputs[ORIFICE_DP]);
    ref_sensor_update(&box->vacuum, box->prefix, &vacuum_limits, inputs[VACUUM]);
    const double meter_k =
        ref_sensor_update(&box->temperature, box->prefix, &temperature_limits, inputs[METER_TEMP]) + REF_KELVIN;
    const double meter_pa = barometric_pa + orifice_pa;
    box->orifice_mol_s = 0.75 * CFM_MOL_S *
                         sqrt(fmax(orifice_pa, 0) / box->orifice_dh_at_pa * (meter_pa / 101325) * (293.15 / meter_k) *
                              (0.028964 / box->dry_kg_mol));

    /* The counter keeps its place through a restart, so the first step afterwards may be a long one. */
    double turned_m3 = box->dial_known ? inputs[METER_VOLUME] - box->dial_m3 : 0;
    if (fabs(turned_m3) > MOST_STEP_M3 && box->in_mode_s > 0) turned_m3 = 0;
    box->dial_m3 = inputs[METER_VOLUME];
    box->dial_known = true;
    const double metered_mol = turned_m3 * box->meter_y * meter_pa / (REF_GAS_CONSTANT * meter_k);
    if (box->counting) box->sampled_mol += metered_mol;
    box->meter_mol_s = ref_smooth(box->meter_mol_s, metered_mol / REF_PERIOD_S, 0.3);
    box->slow_meter_mol_s = ref_smooth(box->slow_meter_mol_s, box->meter_mol_s, 10);
    box->slow_orifice_mol_s = ref_smooth(box->slow_orifice_mol_s, box->orifice_mol_s, 10);
    return turned_m3;
}

/* The valve's first guess follows the wanted flow at once, and the integrator trims it. The trim stops where the valve
 * is wide open, so there is nothing to unwind when a blockage clears. */
static void hold_flow(ref_box* box, double wanted_mol_s) {
    const double guess = fmax(wanted_mol_s / box->capacity_mol_s, 1e-4);
    box->wanted_mol_s = box->in_mode_s == 0 ? wanted_mol_s : ref_smooth(box->wanted_mol_s, wanted_mol_s, 0.8);
    if (box->in_mode_s > SPIN_UP_S && wanted_mol_s > 0) {
        /* The orifice is quick, but says little at a low flow. */
        const bool by_meter = box->orifice.failed || box->orifice_dh_at_pa * pow(wanted_mol_s / CFM_MOL_S, 2) < 10;
        const double flow_mol_s = by_meter ? box->meter_mol_s : box->orifice_mol_s;
        const double error = ref_clamp(1 - flow_mol_s / fmax(box->wanted_mol_s, 1e-9), -1, 1);
        /* Against a loaded filter the valve has less say over the flow, so it must move further. */
        const double rate_per_s = LOOP_RATE_PER_S * (1 + 4 * fmax(box->vacuum.value / 101325 - 0.1, 0));
        box->trim = ref_clamp(box->trim * (1 + rate_per_s * REF_PERIOD_S * error), 0.3, fmax(1 / guess, 1));
    }
    box->valve = opening_for(guess * box->trim);
}

/* The valve closes in on the target from below: a vacuum that falls again would draw water back. */
static void check_for_leaks(ref_box* box, double target_pa, double turned_m3) {
    const double error = (target_pa - box->vacuum.value) / 101325;
    if (box->in_mode_s == 0) box->leak_demand = box->leak_s = box->leak_m3 = 0;
    if (error < 0.03) {
        box->leak_demand = ref_clamp(box->leak_demand + 0.01 * error, 0, 1);
    } else if (box->in_mode_s > 15) { /* only a large leak keeps the vacuum so far off for so long */
        box->leak_demand = ref_clamp(box->leak_demand + 0.005 * error, 0, 1);
    }
    box->valve = opening_for(box->vacuum.failed ? 0.05 : 0.5 * error + box->leak_demand);

    if (fabs(error) > 0.005) {
        box->leak_s = box->leak_m3 = 0;
        return;
    }
    box->leak_s += REF_PERIOD_S;
    if (box->leak_s > 10) box->leak_m3 += turned_m3;
    if (box->leak_s > 40) box->leak_m3_min = fmax(box->leak_m3, 0) / (box->leak_s - 10) * 60;
}

/* A pump that can no longer hold the train's vacuum lets air back in, which pushes water out of the impingers. */
static void shut_on_reverse_flow(ref_box* box) {
    const bool reverse = box->meter_mol_s < -0.03 * CFM_MOL_S && box->orifice.value < -1 && box->vacuum.value > 10000;
    box->shut_s = reverse ? 10 : fmax(box->shut_s - REF_PERIOD_S, 0);
    if (box->shut_s > 0) box->valve = 0;
}

static void raise_alarms(ref_box* box) {
    const char* p = box->prefix;
    const bool sampling = box->mode == REF_SAMPLE;
    const bool settled = sampling && box->in_mode_s > 10;
    const double best_mol_s = box->orifice.failed ? box->meter_mol_s : box->orifice_mol_s;
    ref_alarm_update(&box->high_vacuum, p, "high_vacuum", sampling && box->vacuum.value > box->high_vacuum_pa, 2);
    ref_alarm_update(&box->low_flow, p, "low_flow", settled && best_mol_s < 0.9 * box->wanted_mol_s, 10);
    ref_alarm_update(&box->high_flow, p, "high_flow", settled && best_mol_s > 1.1 * box->wanted_mol_s, 10);
    ref_alarm_update(&box->meter_mismatch, p, "meter_mismatch",
                     sampling && !box->orifice.failed && box->orifice.value > 20 &&
                         fabs(box->slow_meter_mol_s - box->slow_orifice_mol_s) > 0.05 * box->slow_orifice_mol_s,
                     30);
    ref_alarm_update(&box->leak, p, "leak", box->leak_m3_min > LEAK_LIMIT_M3_MIN, 0);
    ref_alarm_update(&box->reverse_flow, p, "reverse_flow", box->meter_mol_s < -0.1 * CFM_MOL_S, 4);
}

static void save_total(ref_box* box) {
    box->since_saved_s = 0;
    ref_save(box->prefix, "sampled_mol", box->sampled_mol);
    ref_save(box->prefix, "dial_m3", box->dial_m3);
    ref_save(box->prefix, "counting", box->counting);
    ref_save(box->prefix, "trim", box->trim);
    ref_box_report(box);
}

void ref_box_step(ref_box* box, const ref_box_order* order, const double* inputs, double* outputs) {
    const double turned_m3 = measure(box, order->barometric_pa, inputs);
    if (box->trim <= 0) box->trim = 1.2 * 101325 / order->barometric_pa; /* thin air needs a wider valve */
    if (order->mode != box->mode) {
        box->mode = order->mode;
        box->in_mode_s = 0;
    }
    const bool was_counting = box->counting;
    box->counting = box->mode == REF_SAMPLE;
    box->since_saved_s += REF_PERIOD_S;
    if (box->counting != was_counting || (box->counting && box->since_saved_s > 10)) save_total(box);

    const bool checking = box->mode == REF_LEAK_CHECK && order->target_vacuum_pa > 0;
    box->valve = 0; /* the safe state: a shut valve keeps a stack under suction from drawing water back */
    if (box->mode == REF_SAMPLE) hold_flow(box, order->flow_mol_s);
    if (checking) check_for_leaks(box, order->target_vacuum_pa, turned_m3);
    shut_on_reverse_flow(box);
    raise_alarms(box);
    box->in_mode_s += REF_PERIOD_S;

    /* The pump runs on until the valve has shut. */
    const bool closing = outputs[PUMP] > 0 && box->in_mode_s < 2;
    outputs[PUMP] = box->mode == REF_SAMPLE || checking || closing;
    outputs[VALVE] = box->valve;
}

void ref_box_report(const ref_box* box) {
    ref_report(box->prefix, "volume_std_m3", box->sampled_mol * box->standard_m3_mol);
    if (box->leak_m3_min >= 0) ref_report(box->prefix, "leak_rate_m3_min", box->leak_m3_min);
}
