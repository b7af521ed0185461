/* What main.c needs of a board. To move to another Cortex-M, write these three and a linker script. */
#ifndef STACKBENCH_BOARD_H
#define STACKBENCH_BOARD_H

#include <stddef.h>

void uart_start(void);
/* Sleeps until there is a byte. */
char uart_read(void);
void uart_write(const char* bytes, size_t count);

/* From startup.c, and the same on every Cortex-M. */
void reboot(void);

#endif
