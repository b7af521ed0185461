/* Vector table and start-up for a Cortex-M4F. Register addresses are those of the ARMv7-M system control block. */
#include <stdint.h>
#include <string.h>

#include "board.h"

#define AIRCR (*(volatile uint32_t*)0xE000ED0Cu)
#define AIRCR_SYSRESETREQ 0x05FA0004u /* with its key */
#define CPACR (*(volatile uint32_t*)0xE000ED88u)
#define CPACR_FPU_ON (0xFu << 20)

/* From the linker script. */
extern char stack_top[], data_load[], data_start[], data_end[], bss_start[], bss_end[];
extern void (*const init_array_start[])(void);
extern void (*const init_array_end[])(void);

int main(void);

void reboot(void) {
    __asm__ volatile("dsb" ::: "memory");
    AIRCR = AIRCR_SYSRESETREQ;
    for (;;) __asm__ volatile("wfi");
}

void on_reset(void) {
    CPACR |= CPACR_FPU_ON;
    __asm__ volatile("dsb\n isb\n cpsid i" ::: "memory"); /* Interrupts only wake the core; none has a handler. */
    memcpy(data_start, data_load, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
    for (void (*const* constructor)(void) = init_array_start; constructor < init_array_end; ++constructor) {
        (*constructor)();
    }
    main();
    reboot();
}

/* The bench shows the line among the controller's last output, and takes the READY after it for a crash. */
static void on_fault(void) {
    static const char message[] = "\nprocessor fault\n";
    uart_write(message, sizeof message - 1);
    reboot();
}

static const struct {
    void* stack;
    void (*handlers[6])(void); /* reset, NMI, hard fault, memory fault, bus fault, usage fault */
} vectors __attribute__((section(".vectors"), used)) = {stack_top,
                                                        {on_reset, on_fault, on_fault, on_fault, on_fault, on_fault}};
