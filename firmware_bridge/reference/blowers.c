#include "blowers.h"

#include <math.h>
#include <string.h>

/* Both lines follow square laws, so errors are taken in the square of the flow and the loops are linear in lift. Each
 * PI's zero cancels its rotor's lag. The sample's loop is the faster: about 0.8 rad/s against 0.4. */
#define ROTOR_S 1.5
#define EXHAUST_GAIN_PER_S 0.12
#define DILUTION_GAIN_PER_S 0.16
#define COUPLING 0.012 /* times the dilution ratio: the exhaust's lift that offsets a unit of the dilution blower's */
#define SHUTOFF_PA 12450.0 /* at a lift of 1 */
#define LONGEST_ALONE_S 8.0
#define RUN_DOWN_S 3.0
#define SWING 0.3            /* of the wanted sample */
#define LONGEST_SWING_S 25.0 /* half a period of the hunting that a lag of 10 s sets off */
#define SLOWEST_PACE 0.1
#define FORGETS_S 1800.0

void ref_blowers_start(ref_blowers* blowers) {
    memset(blowers, 0, sizeof *blowers);
    const double guess = ref_clamp(0.22 - ref_entry("", "static_pressure_pa", 0) / SHUTOFF_PA, 0.02, 0.9);
    blowers->starting_lift = ref_entry("saved.", "starting_lift", guess);
    blowers->pace = ref_entry("saved.", "pace", 1);
    blowers->since_swing_s = LONGEST_SWING_S;
}

static void enter(ref_blowers* blowers, enum ref_blowers_stage stage) {
    blowers->stage = stage;
    blowers->in_stage_s = blowers->starved_s = 0;
    blowers->dilution_integral = blowers->dilution_lift = 0;
    if (stage == REF_BOTH_BLOWERS) return;
    blowers->exhaust_integral = blowers->exhaust_lift = stage == REF_BLOWERS_OFF ? 0 : blowers->starting_lift;
}

static void slow_down(ref_blowers* blowers) {
    ref_save("", "pace", blowers->pace = fmax(blowers->pace / 2, SLOWEST_PACE));
    ref_log("the blowers answer late: their loops were slowed");
}

/* CTM-039, 8.6.4.2 and 8.6.4.5: the exhaust blower starts first and stops last. If it gives out, the dilution blower
 * stops too, or it would blow the train's air into the stack. */
static void sequence(ref_blowers* blowers, const ref_blowers_order* order) {
    const enum ref_blowers_stage stage = blowers->stage;
    const bool idle = stage == REF_BLOWERS_OFF || stage == REF_BLOWERS_STOPPING;
    blowers->in_stage_s += REF_PERIOD_S;
    blowers->starved_s = order->sample < 0.3 && blowers->exhaust_lift >= 1 ? blowers->starved_s + REF_PERIOD_S : 0;
    blowers->near_s = fabs(order->sample - 1) < 0.08 ? blowers->near_s + REF_PERIOD_S : 0;
    if (order->running == idle) {
        enter(blowers, order->running ? REF_EXHAUST_ALONE : REF_BLOWERS_STOPPING);
    } else if (stage == REF_BLOWERS_STOPPING && blowers->in_stage_s > RUN_DOWN_S) {
        enter(blowers, REF_BLOWERS_OFF);
    } else if (blowers->starved_s > 3 / blowers->pace) {
        enter(blowers, REF_EXHAUST_STALLED);
        blowers->exhaust_lift = fmin(2 * blowers->starting_lift + 0.1, 0.95);
    } else if (stage == REF_EXHAUST_STALLED && order->sample > 0.5) {
        if (blowers->in_stage_s < LONGEST_ALONE_S) slow_down(blowers); /* it was late, and not stalled */
        enter(blowers, REF_EXHAUST_ALONE);
    } else if (stage == REF_EXHAUST_ALONE && blowers->in_stage_s > 2) {
        const bool near = blowers->near_s > 0.5 / blowers->pace; /* and not just passing through */
        if (near) ref_save("", "starting_lift", blowers->starting_lift = blowers->exhaust_integral);
        /* A stack under pressure pushes in too much by itself, and only the dilution air can hold that back. */
        const bool pushed = blowers->exhaust_lift <= 0 && order->sample > 1;
        const bool overdue = blowers->in_stage_s > LONGEST_ALONE_S && order->sample > 0.5;
        if (near || pushed || overdue) enter(blowers, REF_BOTH_BLOWERS);
    }
}

/* A late link or a sluggish drive makes the loops hunt, and each trough blows air out of the nozzle. A swing that comes
 * hard on another halves the gains, and they creep back. */
static void slow_if_hunting(ref_blowers* blowers, const ref_blowers_order* order) {
    blowers->since_swing_s += REF_PERIOD_S;
    blowers->pace = ref_smooth(blowers->pace, 1, FORGETS_S);
    if (blowers->stage != REF_EXHAUST_ALONE && blowers->stage != REF_BOTH_BLOWERS) {
        blowers->side = 0;
        return;
    }
    const int side = order->sample > 1 + SWING ? 1 : order->sample < 1 - SWING ? -1 : blowers->side;
    if (side * blowers->side < 0) {
        if (blowers->since_swing_s < LONGEST_SWING_S) slow_down(blowers);
        blowers->since_swing_s = 0;
    }
    blowers->side = side;
}

static double shortfall(double share) {
    return ref_clamp(1 - share * fabs(share), -2, 2);
}

static double pi_step(double* integral, double gain_per_s, double error) {
    *integral = ref_clamp(*integral + gain_per_s * REF_PERIOD_S * error, 0, 1);
    return ref_clamp(*integral + gain_per_s * ROTOR_S * error, 0, 1);
}

/* With the exhaust blower flat out, the dilution blower takes over the sample: the cut sizes come before the ratio. */
static void hold_air(ref_blowers* blowers, const ref_blowers_order* order) {
    const bool flat_out = blowers->exhaust_integral >= 0.999;
    double error = blowers->pace * shortfall(order->air);
    if (flat_out) error = fmin(error, -2 * blowers->pace * shortfall(order->sample));
    if (order->sample < 0) error = -2;
    const double before = blowers->dilution_lift;
    blowers->dilution_lift = pi_step(&blowers->dilution_integral, DILUTION_GAIN_PER_S, error);
    if (!flat_out && order->sample > 0)
        blowers->exhaust_integral += COUPLING * order->ratio * (blowers->dilution_lift - before);
}

void ref_blowers_step(ref_blowers* blowers, const ref_blowers_order* order, double* exhaust_speed,
                      double* dilution_speed) {
    sequence(blowers, order);
    slow_if_hunting(blowers, order);
    const bool both = blowers->stage == REF_BOTH_BLOWERS;
    if (both) hold_air(blowers, order);
    if (both || (blowers->stage == REF_EXHAUST_ALONE && blowers->in_stage_s > ROTOR_S)) {
        blowers->exhaust_lift =
            pi_step(&blowers->exhaust_integral, blowers->pace * EXHAUST_GAIN_PER_S, shortfall(order->sample));
    }
    *exhaust_speed = sqrt(blowers->exhaust_lift);
    *dilution_speed = sqrt(blowers->dilution_lift);
    ref_alarm_update(&blowers->stalled, "", "exhaust_stalled", blowers->stage == REF_EXHAUST_STALLED, 0);
    ref_alarm_update(&blowers->at_limit, "", "exhaust_at_limit", both && blowers->exhaust_lift > 0.97, 10);
    ref_alarm_update(&blowers->blow_back, "", "blow_back", order->running && order->sample < 0 && both, 0.3);
}
