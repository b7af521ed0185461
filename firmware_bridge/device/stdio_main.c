/* Makes a program of any sb_controller, for `--controller exec:PROGRAM`.
 *
 * With --checksums it puts a checksum on every line. On RESET it executes itself again, so that its globals start
 * over and it can also stand behind a socket or a serial port.
 */
#define _POSIX_C_SOURCE 200809L
#include <stackbench/device.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Through stdio, to keep in order with whatever the controller prints. */
static void write_out(const char* bytes, size_t count) {
    fwrite(bytes, 1, count, stdout);
}

int main(int argc, char** argv) {
    static sb_device device;
    static char buffer[BUFSIZ];
    const int checksums = argc == 2 && strcmp(argv[1], "--checksums") == 0;
    if (argc > 1 && !checksums) {
        fprintf(stderr, "Usage: stackbench run SCENARIO --controller 'exec:%s [--checksums]'\n", argv[0]);
        return 2;
    }
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    const unsigned flags = checksums ? SB_DEVICE_CHECKSUMS : 0;
    sb_device_start(&device, stackbench_controller(), write_out, flags);

    char bytes[4096];
    for (ssize_t count = 0; fflush(stdout) == 0 && (count = read(STDIN_FILENO, bytes, sizeof bytes)) > 0;) {
        for (ssize_t i = 0; i < count; ++i) {
            if (sb_device_feed(&device, bytes[i]) != SB_DEVICE_RESET) continue;
            fflush(stdout);
            execvp(argv[0], argv);
            sb_device_start(&device, stackbench_controller(), write_out, flags);
        }
    }
    return 0;
}
