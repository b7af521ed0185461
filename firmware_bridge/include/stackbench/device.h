/* Wire protocol 1 on a device: serves any sb_controller over a byte stream such as a UART.
 *
 * C99 with no heap, no stdio and no libm. Compile device/device.c and device/number.c into the firmware, then:
 *
 *     static sb_device device;
 *     sb_device_start(&device, stackbench_controller(), uart_write, SB_DEVICE_CHECKSUMS);
 *     for (;;) {
 *         if (sb_device_feed(&device, uart_read()) == SB_DEVICE_RESET) reboot();
 *     }
 */
#ifndef STACKBENCH_DEVICE_H
#define STACKBENCH_DEVICE_H

#include <stackbench/controller.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The defaults make an sb_device of about 2.6 kB. To change them, define them for the whole firmware. */
#ifndef SB_DEVICE_MAX_INPUTS
#define SB_DEVICE_MAX_INPUTS 64
#endif
#ifndef SB_DEVICE_MAX_OUTPUTS
#define SB_DEVICE_MAX_OUTPUTS 24
#endif
#ifndef SB_DEVICE_LINE_BYTES /* a STEP takes up to 17 bytes an input */
#define SB_DEVICE_LINE_BYTES (SB_DEVICE_MAX_INPUTS * 17 + 128)
#endif
#ifndef SB_DEVICE_MEMORY_BYTES /* for the alarms and reports of one step, in case the bench asks for them again */
#define SB_DEVICE_MEMORY_BYTES 640
#endif

/* Put a checksum on every line, and demand one. Use it wherever noise is possible. */
#define SB_DEVICE_CHECKSUMS 1u

typedef enum sb_device_event {
    SB_DEVICE_NOTHING,
    SB_DEVICE_RESET, /* the bench wants a fresh start: reboot, or call sb_device_start again */
    SB_DEVICE_ENDED  /* the run is over; keep feeding to serve another */
} sb_device_event;

/* Sends all the bytes. The last of each line is '\n'. */
typedef void (*sb_device_write)(const char* bytes, size_t count);

/* Its members are private. */
typedef struct sb_device {
    const sb_controller* controller;
    sb_device_write write;
    sb_host host;
    sb_declaration declaration;
    double inputs[SB_DEVICE_MAX_INPUTS], outputs[SB_DEVICE_MAX_OUTPUTS];
    double last_step;
    size_t input_count, output_count, keys, line_length, memory_length;
    unsigned flags;
    unsigned char checksum, state, remembering;
    char line[SB_DEVICE_LINE_BYTES], memory[SB_DEVICE_MEMORY_BYTES];
} sb_device;

/* Says READY, and calls the controller's init. */
void sb_device_start(sb_device* device, const sb_controller* controller, sb_device_write write, unsigned flags);

/* Takes one byte from the bench. At the end of a line it runs the controller and answers, so call it from the main
 * loop and not from an interrupt. */
sb_device_event sb_device_feed(sb_device* device, char byte);

#ifdef __cplusplus
}
#endif

#endif
