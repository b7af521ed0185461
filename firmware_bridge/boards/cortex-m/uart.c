/* UART 0 of the Arm MPS2 board with the AN386 image: a CMSDK APB UART, on interrupt 0 when it receives. */
#include <stdint.h>

#include "board.h"

typedef struct {
    volatile uint32_t data, state, control, interrupts, baud_divider;
} cmsdk_uart;

#define UART ((cmsdk_uart*)0x40004000u)
#define NVIC_ENABLE (*(volatile uint32_t*)0xE000E100u)
#define NVIC_CLEAR_PENDING (*(volatile uint32_t*)0xE000E280u)

enum { STATE_TX_FULL = 1, STATE_RX_FULL = 2 };
enum { CONTROL_TX = 1, CONTROL_RX = 2, CONTROL_RX_INTERRUPT = 8 };
enum { INTERRUPT_RX = 2, NVIC_UART_RX = 1 };

void uart_start(void) {
    UART->baud_divider = 25000000u / 115200u;
    UART->control = CONTROL_TX | CONTROL_RX | CONTROL_RX_INTERRUPT;
    (void)UART->data; /* QEMU offers no input until this has been read once. */
    NVIC_ENABLE = NVIC_UART_RX;
}

/* QEMU holds each byte back until the last has been read. Silicon does not, and there a handler should fill a ring
 * buffer, since a paced bench may send while the controller is still working. */
char uart_read(void) {
    while (!(UART->state & STATE_RX_FULL)) {
        UART->interrupts = INTERRUPT_RX;
        NVIC_CLEAR_PENDING = NVIC_UART_RX;
        if (!(UART->state & STATE_RX_FULL)) __asm__ volatile("wfi");
    }
    return (char)UART->data;
}

void uart_write(const char* bytes, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        while (UART->state & STATE_TX_FULL) {
        }
        UART->data = (unsigned char)bytes[i];
    }
}
