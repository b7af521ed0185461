#!/bin/sh
# Runs Cortex-M firmware under QEMU with its UART on the standard streams, for `--controller exec:`.
if [ $# -eq 0 ] || [ ! -f "$1" ]; then
    [ $# -eq 0 ] || echo "stackbench-qemu: cannot find the firmware '$1'" >&2
    echo "Usage: stackbench run SCENARIO --controller 'exec:stackbench-qemu FIRMWARE.elf [QEMU OPTIONS]'" >&2
    exit 2
fi
exec qemu-system-arm -M mps2-an386 -display none -monitor none -nic none -serial stdio -kernel "$@"
