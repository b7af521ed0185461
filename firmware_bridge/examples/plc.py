#!/usr/bin/env python3
"""What a PLC's flow loop does, as a Modbus TCP client. Needs pymodbus 3.

    stackbench run SCENARIO --controller modbus:tcp:5020,out=pump+valve --speed 20 &
    python3 plc.py 5020
"""
import math
import struct
import sys
import time

from pymodbus.client import ModbusTcpClient  # type: ignore

SIGNALS, CONFIG, STATUS = 0, 3000, 4000  # input registers; `stackbench registers` has the map
OUTPUTS = 0  # holding registers


def read(client: ModbusTcpClient, address: int, layout: str) -> tuple[float, ...]:
    count = struct.calcsize(layout) // 2
    words = client.read_input_registers(address, count=count, slave=1).registers
    return struct.unpack(layout, struct.pack(f">{count}H", *words))


def main() -> None:
    client = ModbusTcpClient("127.0.0.1", port=int(sys.argv[1]))
    while not client.connect():
        time.sleep(0.1)
    nozzle_m, cp, _, dh_at_pa, moisture, dry_mass = read(client, CONFIG, ">6f")
    mass_ratio = dry_mass / (dry_mass * (1 - moisture) + 18 * moisture)
    k_factor = 8.167e6 * dh_at_pa * (nozzle_m**2 * cp * (1 - moisture)) ** 2 * mass_ratio
    valve, last_step = 0.0, 0.0
    while True:
        step, running = read(client, STATUS, ">IH")
        if not running:
            return
        mode, _, pitot_pa, orifice_pa, _, _, _, stack_c, _, _, _, meter_c = read(client, SIGNALS, ">12f")
        sampling = mode == 3
        if sampling:  # Time is counted in the bench's steps, so the loop behaves alike at any --speed.
            target_pa = k_factor * max(pitot_pa, 0) * (meter_c + 273.15) / (stack_c + 273.15)
            error = (math.sqrt(target_pa) - math.sqrt(max(orifice_pa, 0))) / math.sqrt(dh_at_pa)
            valve = min(max(valve + 0.02 * min(step - last_step, 10) * error, 0), 1)
        last_step = step
        words = struct.unpack(">4H", struct.pack(">2f", sampling, valve if sampling else 0))
        client.write_registers(OUTPUTS, list(words), slave=1)
        time.sleep(0.002)


if __name__ == "__main__":
    main()
