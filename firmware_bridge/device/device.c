#include <stackbench/device.h>
#include <string.h>

#include "number.h"

enum { CONFIGURING, DECLARED, STEPPING, ENDED };

static const char hex[] = "0123456789ABCDEF";

/* Writing. While a step runs, what it says is also kept, as far as there is room, for a repeat. */

static void send_bytes(sb_device* device, const char* bytes, size_t count) {
    device->write(bytes, count);
    if (!device->remembering) return;
    if (count > sizeof device->memory - device->memory_length) {
        device->remembering = 0;
        while (device->memory_length > 0 && device->memory[device->memory_length - 1] != '\n') --device->memory_length;
        return;
    }
    memcpy(device->memory + device->memory_length, bytes, count);
    device->memory_length += count;
}

static void put_bytes(sb_device* device, const char* bytes, size_t count) {
    for (size_t i = 0; i < count; ++i) device->checksum ^= (unsigned char)bytes[i];
    if (count > 0) send_bytes(device, bytes, count);
}

static void put(sb_device* device, const char* text) {
    put_bytes(device, text, strlen(text));
}

/* Writes the controller's text, with `instead` for each of the `unwanted` characters. */
static void put_without(sb_device* device, const char* text, const char* unwanted, const char* instead) {
    while (text && *text) {
        const size_t good = strcspn(text, unwanted);
        put_bytes(device, text, good);
        text += good;
        if (*text && *++text) put(device, instead);
    }
}

static void put_number(sb_device* device, double value) {
    char text[1 + SB_NUMBER_BYTES] = " ";
    sb_number_write(value, text + 1);
    put(device, text);
}

static void end_line(sb_device* device) {
    const char ending[] = {'*', hex[device->checksum >> 4], hex[device->checksum & 15], '\n'};
    const size_t skipped = device->flags & SB_DEVICE_CHECKSUMS ? 0 : 3;
    send_bytes(device, ending + skipped, sizeof ending - skipped);
    device->checksum = 0;
}

static void say(sb_device* device, const char* line) {
    put(device, line);
    end_line(device);
}

static void say_value(void* context, const char* word, const char* name, double value) {
    sb_device* device = (sb_device*)context;
    put(device, word);
    put_without(device, name, " \t\r\n", "_");
    put_number(device, value);
    end_line(device);
}

static void host_alarm(void* context, const char* name, int raised) {
    say_value(context, "ALARM ", name, raised != 0);
}

static void host_report(void* context, const char* key, double value) {
    say_value(context, "REPORT ", key, value);
}

static void host_save(void* context, const char* key, double value) {
    say_value(context, "SAVE ", key, value);
}

/* A log line is not kept for a repeat, because unlike the others it would count twice. */
static void host_log(void* context, const char* text) {
    sb_device* device = (sb_device*)context;
    const unsigned char remembering = device->remembering;
    device->remembering = 0;
    put(device, "LOG ");
    put_without(device, text, "\r\n", " ");
    end_line(device);
    device->remembering = remembering;
}

/* The bench's lines. Each handler returns 0 if the line cannot be right, which earns a NAK. */

static size_t count_names(const char* list) {
    size_t count = 0;
    while (list && *(list += strspn(list, ", \t"))) {
        list += strcspn(list, ", \t");
        ++count;
    }
    return count;
}

static int on_config(sb_device* device, char* key) {
    if (device->state != CONFIGURING) return 1;
    char* value = key + strcspn(key, " ");
    if (*value) *value++ = '\0';
    if (device->controller->configure) device->controller->configure(key, value);
    ++device->keys;
    return 1;
}

static int on_declare(sb_device* device, const char* rest) {
    sb_declaration* declared = &device->declaration;
    double keys = 0;
    if (!sb_number_read(rest, &keys) || keys != (double)device->keys) return 0; /* a CONFIG was lost */
    if (device->state == CONFIGURING) {
        declared->period_ms = 100;
        device->controller->declare(declared);
        device->input_count = count_names(declared->inputs);
        device->output_count = count_names(declared->outputs);
        if (device->input_count > SB_DEVICE_MAX_INPUTS || device->output_count > SB_DEVICE_MAX_OUTPUTS) {
            host_log(device, "too many signals: raise SB_DEVICE_MAX_INPUTS or SB_DEVICE_MAX_OUTPUTS");
            return 0;
        }
        device->state = DECLARED;
    }
    char period[SB_NUMBER_BYTES];
    sb_number_write(declared->period_ms, period);
    put(device, "READY 1 period_ms=");
    put(device, period);
    put(device, " in=");
    put_without(device, declared->inputs, " \t", ",");
    put(device, " out=");
    put_without(device, declared->outputs, " \t", ",");
    end_line(device);
    return 1;
}

static int on_step(sb_device* device, const char* rest) {
    if (device->state != DECLARED && device->state != STEPPING) return 0;
    /* The number goes back as it came. Only its last seven digits are compared, which even a 32-bit double holds. */
    const char* number = rest;
    const size_t digits = strspn(number, "0123456789");
    double step = 0;
    rest = digits > 0 ? sb_number_read(number + (digits > 7 ? digits - 7 : 0), &step) : NULL;
    for (size_t i = 0; rest && i < device->input_count; ++i) rest = sb_number_read(rest, &device->inputs[i]);
    if (!rest || rest[strspn(rest, " ")] != '\0') return 0;

    if (device->state == STEPPING && step == device->last_step) {
        if (device->memory_length > 0) device->write(device->memory, device->memory_length);
    } else {
        device->state = STEPPING;
        device->last_step = step;
        device->memory_length = 0;
        device->remembering = 1;
        device->controller->step(device->inputs, device->outputs);
        device->remembering = 0;
    }
    put(device, "OUT ");
    put_bytes(device, number, digits);
    for (size_t i = 0; i < device->output_count; ++i) put_number(device, device->outputs[i]);
    end_line(device);
    return 1;
}

static void on_end(sb_device* device) {
    if (device->state == ENDED) {
        if (device->memory_length > 0) device->write(device->memory, device->memory_length);
    } else {
        device->memory_length = 0;
        device->remembering = 1;
        if (device->state != CONFIGURING && device->controller->finish) device->controller->finish();
        device->remembering = 0;
        device->state = ENDED;
    }
    say(device, "BYE");
}

/* Removes the checksum, if there is one. Returns whether the line may be trusted. */
static int take_checksum(const sb_device* device, char* line, size_t* length) {
    if (*length < 3 || line[*length - 3] != '*') return !(device->flags & SB_DEVICE_CHECKSUMS);
    unsigned char sum = 0;
    *length -= 3;
    for (size_t i = 0; i < *length; ++i) sum ^= (unsigned char)line[i];
    line[*length] = '\0';
    return line[*length + 1] == hex[sum >> 4] && line[*length + 2] == hex[sum & 15];
}

static char* after(char* line, const char* word) {
    return strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

static sb_device_event on_line(sb_device* device, char* line, size_t length) {
    int good = take_checksum(device, line, &length);
    char* rest = NULL;
    /* RESET needs no checksum and may follow junk, so that it gets through to a device in any state. */
    if (length >= 5 && memcmp(line + length - 5, "RESET", 5) == 0 && !after(line, "CONFIG ")) return SB_DEVICE_RESET;
    if (good && strcmp(line, "END") == 0) {
        on_end(device);
        return SB_DEVICE_ENDED;
    }
    if (good && (rest = after(line, "STEP "))) {
        good = on_step(device, rest);
    } else if (good && (rest = after(line, "CONFIG "))) {
        good = on_config(device, rest);
    } else if (good && (rest = after(line, "DECLARE "))) {
        good = on_declare(device, rest);
    }
    if (!good) say(device, "NAK");
    return SB_DEVICE_NOTHING;
}

void sb_device_start(sb_device* device, const sb_controller* controller, sb_device_write write, unsigned flags) {
    const sb_host host = {device, host_alarm, host_report, host_log, host_save};
    memset(device, 0, sizeof *device);
    device->controller = controller;
    device->write = write;
    device->flags = flags;
    device->host = host;
    say(device, "READY 1 declare=1 repeat=1");
    if (controller->init) controller->init(&device->host);
}

sb_device_event sb_device_feed(sb_device* device, char byte) {
    if (byte != '\n' && byte != '\r') {
        /* A line too long to be the bench's loses its start, and with that its meaning. */
        if (device->line_length + 1 == sizeof device->line) device->line_length = 0;
        if (byte != '\0') device->line[device->line_length++] = byte;
        return SB_DEVICE_NOTHING;
    }
    const size_t length = device->line_length;
    device->line[length] = '\0';
    device->line_length = 0;
    return length > 0 ? on_line(device, device->line, length) : SB_DEVICE_NOTHING;
}
