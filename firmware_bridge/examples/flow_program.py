#!/usr/bin/env python3
"""An isokinetic flow loop with a high-vacuum alarm, speaking the wire protocol on its standard streams.

    stackbench run SCENARIO --controller 'exec:python3 flow_program.py'
"""
import math
import sys

READY = "READY 1 period_ms=100 in=mode,pitot_dp,orifice_dp,stack_temp,meter_temp,vacuum out=pump,valve"
SAMPLING = 3
HIGH_VACUUM_PA = 50800  # 15 in. Hg


def k_factor(config: dict[str, str]) -> float:
    """The orifice reading over the pitot's at which sampling is isokinetic, before the ratio of temperatures."""
    moisture, dry_mass = float(config["moisture_fraction"]), float(config["dry_molar_mass_g_mol"])
    mass_ratio = dry_mass / (dry_mass * (1 - moisture) + 18 * moisture)
    size = float(config["nozzle_m"]) ** 2 * float(config["pitot_coefficient"]) * (1 - moisture)
    return 8.167e6 * float(config["orifice_dh_at_pa"]) * size**2 * mass_ratio


def main() -> None:
    config: dict[str, str] = {}
    valve, alarm = 0.0, False
    print(READY, flush=True)  # The bench waits for each answer, so none may sit in a buffer.
    for line in sys.stdin:
        word, *values = line.split()
        if word == "CONFIG":
            config[values[0]] = " ".join(values[1:])
        elif word == "STEP":
            mode, pitot_pa, orifice_pa, stack_c, meter_c, vacuum_pa = map(float, values[1:])
            sampling = mode == SAMPLING
            if sampling:  # Flow goes as the square root of the orifice reading.
                target_pa = k_factor(config) * max(pitot_pa, 0) * (meter_c + 273.15) / (stack_c + 273.15)
                error = math.sqrt(target_pa) - math.sqrt(max(orifice_pa, 0))
                valve = min(max(valve + 0.02 * error / math.sqrt(float(config["orifice_dh_at_pa"])), 0), 1)
            if alarm != (sampling and vacuum_pa > HIGH_VACUUM_PA):
                alarm = not alarm
                print("ALARM high_vacuum", int(alarm))
            print("OUT", values[0], int(sampling), valve if sampling else 0, flush=True)
        elif word == "RESET":
            valve, alarm = 0.0, False
            print(READY, flush=True)
        elif word == "END":
            print("BYE", flush=True)
            return


if __name__ == "__main__":
    main()
