/* What newlib asks of a system, for controllers that use malloc, strtod, printf or assert. The linker drops all of it
 * from those that do not. The names are newlib's. */
/* NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming) */
#include <errno.h>
#include <stddef.h>

#include "board.h"

/* From the linker script. */
extern char bss_end[], heap_end[];

__attribute__((weak)) void* _sbrk(ptrdiff_t more) {
    static char* top = bss_end;
    if (more > heap_end - top) {
        errno = ENOMEM;
        return (void*)-1; /* NOLINT(performance-no-int-to-ptr) */
    }
    top += more;
    return top - more;
}

/* Whole lines on the standard streams reach the run's journal. */
__attribute__((weak)) int _write(int file, const char* bytes, int count) {
    (void)file;
    uart_write(bytes, (size_t)count);
    return count;
}

__attribute__((weak)) void _exit(int status) {
    static const char message[] = "\nthe firmware called exit or abort\n";
    (void)status;
    uart_write(message, sizeof message - 1);
    for (;;) reboot();
}
/* NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming) */
