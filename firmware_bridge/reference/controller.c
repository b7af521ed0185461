/* The reference controller's entry point: keeps the operator's entries, and runs the program for the train. */
#include <math.h>
#include <stddef.h>
#include <string.h>

#include "core.h"
#include "programs.h"

enum { KEY_LENGTH = 40, MOST_ENTRIES = 96 };

static struct {
    const sb_host* host;
    const ref_program* program;
    size_t count;
    struct {
        char key[KEY_LENGTH];
        double value;
    } entries[MOST_ENTRIES];
} state;

static const char* join(char* buffer, const char* first, const char* second) {
    const size_t first_length = strlen(first), second_length = strlen(second);
    if (first_length == 0 || first_length + second_length >= KEY_LENGTH) return second;
    memcpy(buffer, first, first_length + 1);
    memcpy(buffer + first_length, second, second_length + 1);
    return buffer;
}

/* strtod needs a heap in some embedded C libraries. Returns false if the text is not a number. */
static bool read_number(const char* text, double* number) {
    double digits = 0;
    int exponent = 0;
    bool fraction = false, any = false;
    const bool negative = *text == '-';
    for (text += negative; (*text >= '0' && *text <= '9') || (*text == '.' && !fraction); ++text) {
        if (*text == '.') {
            fraction = true;
            continue;
        }
        digits = digits * 10 + (*text - '0');
        exponent -= fraction;
        any = true;
    }
    if (*text == 'e' || *text == 'E') {
        const int sign = *++text == '-' ? -1 : 1;
        int power = 0;
        for (text += *text == '-' || *text == '+'; *text >= '0' && *text <= '9' && power < 999; ++text) {
            power = power * 10 + (*text - '0');
        }
        exponent += sign * power;
    }
    *number = (negative ? -digits : digits) * pow(10, exponent);
    return any && *text == '\0';
}

double ref_entry(const char* prefix, const char* key, double otherwise) {
    char buffer[KEY_LENGTH];
    const char* name = join(buffer, prefix, key);
    for (size_t i = state.count; i-- > 0;) {
        if (strcmp(state.entries[i].key, name) == 0) return state.entries[i].value;
    }
    return otherwise;
}

void ref_report(const char* prefix, const char* key, double value) {
    char buffer[KEY_LENGTH];
    state.host->report(state.host->context, join(buffer, prefix, key), value);
}

void ref_save(const char* prefix, const char* key, double value) {
    char buffer[KEY_LENGTH];
    state.host->save(state.host->context, join(buffer, prefix, key), value);
}

void ref_log(const char* text) {
    state.host->log(state.host->context, text);
}

bool ref_alarm_update(ref_alarm* alarm, const char* prefix, const char* name, bool condition, double delay_s) {
    alarm->pending_s = condition == alarm->raised ? 0 : alarm->pending_s + REF_PERIOD_S;
    if (alarm->pending_s > (alarm->raised ? 5 : delay_s)) {
        char buffer[KEY_LENGTH];
        alarm->raised = condition;
        alarm->pending_s = 0;
        state.host->alarm(state.host->context, join(buffer, prefix, name), condition);
    }
    return alarm->raised;
}

static void init(const sb_host* host) {
    memset(&state, 0, sizeof state);
    state.host = host;
    state.program = &ref_meter_box_program;
}

static void configure(const char* key, const char* value) {
    double number = 0;
    if (strcmp(key, "train") == 0) {
        const ref_program* program = ref_find_program(value);
        if (program != NULL) state.program = program;
    } else if (state.count < MOST_ENTRIES && strlen(key) < KEY_LENGTH && read_number(value, &number)) {
        memcpy(state.entries[state.count].key, key, strlen(key) + 1);
        state.entries[state.count++].value = number;
    }
}

static void declare(sb_declaration* declaration) {
    declaration->period_ms = 100;
    state.program->start(declaration);
}

static void step(const double* inputs, double* outputs) {
    state.program->step(inputs, outputs);
}

static void finish(void) {
    state.program->finish();
}

const sb_controller* stackbench_controller(void) {
    static const sb_controller controller = {SB_INTERFACE_VERSION, init, configure, declare, step, finish};
    return &controller;
}
