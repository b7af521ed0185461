/* Firmware that serves a controller on the board's UART. */
#include <stackbench/device.h>

#include "board.h"

int main(void) {
    static sb_device device;
    uart_start();
    sb_device_start(&device, stackbench_controller(), uart_write, SB_DEVICE_CHECKSUMS);
    for (;;) {
        if (sb_device_feed(&device, uart_read()) == SB_DEVICE_RESET) reboot();
    }
}
