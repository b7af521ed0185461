/* What every meter-box program reads first: the crew's cues and the barometer. */
#ifndef REFERENCE_PANEL_H
#define REFERENCE_PANEL_H

#include "box.h"

#define REF_PANEL_INPUTS "mode,target_vacuum,barometric"
enum { REF_PANEL_INPUT_COUNT = 3 };

typedef struct ref_panel {
    ref_sensor barometer;
    unsigned steps_to_report;
} ref_panel;

void ref_panel_start(ref_panel* panel);
/* The order for a box, with no flow yet. */
ref_box_order ref_panel_step(ref_panel* panel, const double* inputs);
/* Call it once a step: it is true every ten seconds. */
bool ref_panel_report_due(ref_panel* panel);

#endif
