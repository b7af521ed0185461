#include "panel.h"

#include <string.h>

enum { MODE, TARGET_VACUUM, BAROMETRIC };

static const ref_limits barometric_limits = {"barometric_fault", 50000, 112000, 0};

void ref_panel_start(ref_panel* panel) {
    memset(panel, 0, sizeof *panel);
    panel->barometer.value = 101325;
}

ref_box_order ref_panel_step(ref_panel* panel, const double* inputs) {
    ref_box_order order = {REF_IDLE, 0, inputs[TARGET_VACUUM], 0};
    if (inputs[MODE] >= REF_IDLE && inputs[MODE] <= REF_DONE) order.mode = (enum ref_mode)inputs[MODE];
    order.barometric_pa = ref_sensor_update(&panel->barometer, "", &barometric_limits, inputs[BAROMETRIC]);
    return order;
}

bool ref_panel_report_due(ref_panel* panel) {
    if (panel->steps_to_report-- > 0) return false;
    panel->steps_to_report = 99;
    return true;
}
