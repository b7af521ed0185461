/* The program for a CTM-039 dilution sampler: the cut sizes, the dilution ratio, two heaters, and the alarms. */
#include <math.h>
#include <string.h>

#include "blowers.h"
#include "programs.h"
#include "sizing.h"

/* The inputs after the head's. */
enum {
    PROBE,
    BOX,
    VENTURI_TEMP,
    AIR_TEMP,
    FILTER,
    STATIC,
    VENTURI_DP,
    AIR_DP,
    MIX_DP,
    VACUUM,
    AIR_RH,
    MIXED_RH,
    SENSORS
};
enum { ADVANCE, PROBE_HEATER, VENTURI_HEATER, EXHAUST_BLOWER, DILUTION_BLOWER };

#define INCH_WATER_PA 249.0889
#define FILTER_LIMIT_C 29.4 /* CTM-039, 8.6 */
#define AIR_RH_LIMIT 50.0   /* likewise */
#define HOTTEST_SETPOINT_C 450.0
#define EASING_K_S (1.0 / 60) /* the heaters follow the stack up at once, and down this slowly */
#define LEAD_S 60.0           /* and lead a rising stack by the venturi's lag, within reason */
#define MOST_LEAD_K 12.0
#define SAVE_STEPS 20
#define UNSEEN_S 1.5  /* an estimate of the sample drawn while the power is off, as time at the last flow */
#define RUN_OUT_S 6.0 /* the blowers still draw a sample for this long after they are told to stop */

/* The gauges' limits take in a sound transmitter's saturation: 3.8 and 20.5 mA. */
static const ref_limits limits[SENSORS] = {
    {"probe_temp_fault", -45, 600, 60},    {"venturi_box_temp_fault", -45, 600, 60},
    {"venturi_temp_fault", -45, 600, 120}, {"dilution_temp_fault", -45, 100, 120},
    {"filter_temp_fault", -45, 200, 120},  {"static_pressure_fault", -13000, 13400, 20},
    {"venturi_dp_fault", -50, 1300, 0},    {"dilution_dp_fault", -50, 1300, 0},
    {"mix_dp_fault", -500, 13000, 0},      {"exhaust_vacuum_fault", -500, 13000, 0},
    {"dilution_rh_fault", -2, 104, 120},   {"mixed_rh_fault", -2, 104, 120},
};
static const ref_heater_tuning probe_tuning = {"probe_hot", "probe_cold", 0.04, 120, 570};
static const ref_heater_tuning venturi_tuning = {"venturi_hot", "venturi_cold", 0.08, 200, 800};

typedef struct power_curve {
    double k, n;
} power_curve;

static struct {
    ref_sizing head;
    ref_blowers blowers;
    ref_sensor sensors[SENSORS];
    ref_heater probe_heater, venturi_heater;
    power_curve sample_curve, air_curve;
    double ratio, margin_k, hottest_c, lagging_k, air_moisture;
    double sample_mol_s, air_mol_s, sampled_mol, air_mol, since_sampling_s;
    double suction_per_flow; /* the drop from the stack to the cone, over the square of the sample */
    ref_alarm low_flow, high_flow, low_dilution, high_dilution, humid_air, filter_warm, condensation;
} state;

static void start(sb_declaration* declaration) {
    memset(&state, 0, sizeof state);
    ref_sizing_start(&state.head);
    ref_blowers_start(&state.blowers);
    state.sample_curve = (power_curve){ref_entry("", "venturi_k", 0.5), ref_entry("", "venturi_n", 0.5)};
    state.air_curve = (power_curve){ref_entry("", "dilution_k", 7), ref_entry("", "dilution_n", 0.5)};
    state.ratio = ref_entry("", "dilution_ratio", 20);
    state.margin_k = ref_entry("", "heater_margin_k", 10);
    state.lagging_k = state.head.planned_k;
    state.hottest_c = state.head.planned_k - REF_KELVIN;
    state.sensors[VENTURI_TEMP].value = state.hottest_c + state.margin_k;
    state.sensors[AIR_TEMP].value = 20;
    /* No dial counts through a restart, so what passed since the last save is reckoned from the flows at that save. */
    const double lost_s = SAVE_STEPS * REF_PERIOD_S / 2 + UNSEEN_S;
    state.sampled_mol = ref_entry("saved.", "sampled_mol", 0) + lost_s * ref_entry("saved.", "sample_mol_s", 0);
    state.air_mol = ref_entry("saved.", "air_mol", 0) + lost_s * ref_entry("saved.", "air_mol_s", 0);
    if (ref_entry("saved.", "sample_mol_s", 0) > 0) ref_sizing_count(&state.head, lost_s);
    state.since_sampling_s = RUN_OUT_S;
    declaration->inputs = REF_SIZING_INPUTS
        "probe_temp,venturi_box_temp,venturi_temp,dilution_temp,filter_temp,static_pressure,venturi_dp,dilution_dp,"
        "mix_dp,exhaust_vacuum,dilution_rh,mixed_rh";
    declaration->outputs = "advance,probe_heater,venturi_heater,exhaust_blower,dilution_blower";
}

static double value(int sensor) {
    return state.sensors[sensor].value;
}

static bool failed(int sensor) {
    return state.sensors[sensor].failed;
}

/* A gauge may rest at its stop or in still air without a flicker, so it counts as frozen only between them. */
static void read_sensors(const double* inputs) {
    for (int i = 0; i < SENSORS; ++i) {
        ref_limits now = limits[i];
        if (i >= VENTURI_DP && i <= VACUUM && inputs[i] > 0.005 * now.high && inputs[i] < 0.95 * now.high &&
            state.head.mode == REF_SAMPLE) {
            now.frozen_s = 10;
        }
        ref_sensor_update(&state.sensors[i], "", &now, inputs[i]);
    }
}

/* CTM-039, Eqs. 33, 34, 39 and 41, in moles of wet gas a second. `outlet_pa` is the pressure behind the venturi. */
static double venturi_mol_s(const power_curve* curve, double head_pa, double celsius, double outlet_pa, double kg_mol) {
    const double kelvin = celsius + REF_KELVIN, pascals = outlet_pa + head_pa / 2.5;
    const double acfm = curve->k * pow(fmax(head_pa, 0) / INCH_WATER_PA, curve->n) *
                        sqrt(1.8 * kelvin / (1000 * kg_mol * pascals / 3386.389));
    return acfm * 4.719474e-4 * pascals / (REF_GAS_CONSTANT * kelvin);
}

/* A venturi reads above zero whichever way the gas goes, so the direction comes from the pressures at the sample
 * line's ends. Their difference also stands in for the venturi, should its gauge fail. */
static void measure_flows(void) {
    const ref_isokinetic* stack = &state.head.stack;
    const bool pressures_known = !failed(STATIC) && !failed(MIX_DP) && !failed(VACUUM);
    const double cone_pa = value(MIX_DP) - value(VACUUM), suction_pa = value(STATIC) - cone_pa;
    const double outlet_pa = state.head.barometer.value + cone_pa;
    if (state.head.steps % 20 == 1) { /* Eq. 35 */
        state.air_moisture =
            33.86389 * value(AIR_RH) * pow(10, 6.6911 - 3144 / (1.8 * value(AIR_TEMP) + 422.53)) / outlet_pa;
        state.air_moisture = ref_clamp(state.air_moisture, 0, 0.1);
    }
    if (failed(VENTURI_DP)) {
        const bool learnt = pressures_known && state.suction_per_flow > 0;
        state.sample_mol_s = learnt ? sqrt(fabs(suction_pa) / state.suction_per_flow) : state.head.wanted_mol_s;
    } else {
        state.sample_mol_s = (1 - stack->moisture) * venturi_mol_s(&state.sample_curve, value(VENTURI_DP),
                                                                   value(VENTURI_TEMP), outlet_pa, stack->wet_kg_mol);
        if (state.blowers.stage == REF_BOTH_BLOWERS && state.blowers.in_stage_s > 10 &&
            fabs(state.sample_mol_s / state.head.wanted_mol_s - 1) < 0.05) {
            const double now = suction_pa / (state.sample_mol_s * state.sample_mol_s);
            state.suction_per_flow = state.suction_per_flow > 0 ? ref_smooth(state.suction_per_flow, now, 120) : now;
        }
    }
    if (pressures_known && suction_pa < 0) state.sample_mol_s = -state.sample_mol_s;
    const double air_kg_mol = 0.02884 + (0.018 - 0.02884) * state.air_moisture;
    state.air_mol_s = failed(AIR_DP) ? (state.ratio - 1) * state.head.wanted_mol_s
                                     : (1 - state.air_moisture) * venturi_mol_s(&state.air_curve, value(AIR_DP),
                                                                                value(AIR_TEMP), outlet_pa, air_kg_mol);
}

static void heat(double* outputs) {
    const ref_sizing* head = &state.head;
    const bool heating = head->mode != REF_IDLE && head->mode != REF_DONE;
    if (head->mode == REF_SAMPLE) {
        state.lagging_k = ref_smooth(state.lagging_k, head->gas_k, LEAD_S);
        const double coming_k = head->gas_k + ref_clamp(head->gas_k - state.lagging_k, 0, MOST_LEAD_K);
        state.hottest_c = fmax(state.hottest_c - EASING_K_S * REF_PERIOD_S, coming_k - REF_KELVIN);
    }
    const double setpoint_c = fmin(state.hottest_c + state.margin_k, HOTTEST_SETPOINT_C);
    outputs[PROBE_HEATER] =
        ref_heater_update(&state.probe_heater, "", &probe_tuning, &state.sensors[PROBE], setpoint_c, heating);
    outputs[VENTURI_HEATER] =
        ref_heater_update(&state.venturi_heater, "", &venturi_tuning, &state.sensors[BOX], setpoint_c, heating);
}

static void raise_alarms(const ref_blowers_order* order) {
    const bool settled = order->running && state.head.in_mode_s > 20;
    ref_alarm_update(&state.low_flow, "", "low_flow", settled && order->sample < 0.9, 10);
    ref_alarm_update(&state.high_flow, "", "high_flow", settled && order->sample > 1.1, 10);
    ref_alarm_update(&state.low_dilution, "", "low_dilution", settled && order->air < 0.9, 10);
    ref_alarm_update(&state.high_dilution, "", "high_dilution", settled && order->air > 1.1, 10);
    ref_alarm_update(&state.humid_air, "", "humid_air", settled && value(AIR_RH) > AIR_RH_LIMIT, 10);
    ref_alarm_update(&state.filter_warm, "", "filter_warm", settled && value(FILTER) > FILTER_LIMIT_C, 10);
    ref_alarm_update(&state.condensation, "", "condensation", settled && value(MIXED_RH) > 92, 10);
}

static void report(void) {
    ref_report("", "volume_std_m3", state.sampled_mol * state.head.standard_m3_mol);
    if (state.sampled_mol > 0) ref_report("", "dilution_ratio", 1 + state.air_mol / state.sampled_mol);
    ref_sizing_report(&state.head, state.sampled_mol);
}

static void save_totals(bool sampling) {
    ref_save("", "sampled_mol", state.sampled_mol);
    ref_save("", "air_mol", state.air_mol);
    ref_save("", "sample_mol_s", sampling ? fmax(state.sample_mol_s, 0) : 0);
    ref_save("", "air_mol_s", sampling ? state.air_mol_s : 0);
    ref_sizing_save(&state.head);
}

static void step(const double* inputs, double* outputs) {
    ref_sizing* head = &state.head;
    ref_sizing_step(head, inputs, state.sample_mol_s);
    read_sensors(inputs + REF_SIZING_INPUT_COUNT);
    const bool sampling = head->mode == REF_SAMPLE;
    state.since_sampling_s = sampling ? 0 : state.since_sampling_s + REF_PERIOD_S;
    state.sample_mol_s = state.air_mol_s = 0;
    if (state.since_sampling_s < RUN_OUT_S) {
        measure_flows();
        if (!sampling) ref_sizing_count(head, REF_PERIOD_S);
        state.sampled_mol += fmax(state.sample_mol_s, 0) * REF_PERIOD_S;
        state.air_mol += state.air_mol_s * REF_PERIOD_S;
        const bool last = state.since_sampling_s + REF_PERIOD_S >= RUN_OUT_S;
        if (last || head->steps % SAVE_STEPS == 10) save_totals(sampling);
    }
    const ref_blowers_order order = {sampling, state.sample_mol_s / head->wanted_mol_s,
                                     state.air_mol_s / ((state.ratio - 1) * head->wanted_mol_s), state.ratio};
    ref_blowers_step(&state.blowers, &order, &outputs[EXHAUST_BLOWER], &outputs[DILUTION_BLOWER]);
    outputs[ADVANCE] = head->advance;
    heat(outputs);
    raise_alarms(&order);
    if (head->steps % 100 == 5) report();
}

const ref_program ref_dilution_program = {"dilution", start, step, report};
