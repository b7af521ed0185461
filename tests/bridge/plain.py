"""A controller written from the protocol alone. Its arguments name its habits, good and bad; the bad start at step 30.

It opens the probe heater by a thousandth at each step, and gives the pitot reading back as the filter heater's duty.
"""
import functools
import os
import signal
import subprocess
import sys
import time

habits = set(sys.argv[1:])


def say(line):
    if "checksums" in habits:
        line += "*%02x" % functools.reduce(lambda a, b: a ^ b, line.encode())
    if "sloppy" in habits:
        line = " " + line.replace(" ", " \t ").replace(",", ", ") + " \r"
    print(line, flush=True)


def misbehave():
    print("last words", flush=True)
    if "children" in habits:  # one that ignores signals, and one that leaves the process group
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        pids = [subprocess.Popen(["sleep", "600"], start_new_session=away).pid for away in (False, True)]
        with open(os.environ["PIDS"], "w") as file:
            print(os.getpid(), *pids, file=file)
    if "crash" in habits:
        os.kill(os.getpid(), signal.SIGSEGV)
    if "raise" in habits:
        raise ZeroDivisionError("no flow")
    if "exit" in habits:
        sys.exit(0)
    if "hang" in habits:
        time.sleep(600)
    if "stall" in habits:
        time.sleep(0.3)
    if "reboot" in habits:
        say(ready)
    while "flood" in habits:
        sys.stdout.write("debug debug debug\n" * 1000)
    while "flood_stderr" in habits:
        sys.stderr.write("debug debug debug\n" * 1000)
    while "endless" in habits:
        sys.stdout.write("x" * 1000)


ready = "READY 1 period_ms=100 in=pitot_dp out=probe_heater,filter_heater"
if "sloppy" in habits:
    print("\ufeffBoot v1.2\n\nREADY to go\nOUT of reset\nstarting...", end="")
say(ready)
steps = 0
for line in sys.stdin:
    if "checksums" in habits and line != "RESET\n":  # which may come before the bench has heard any checksum
        line, given = line.split("*")
        assert int(given, 16) == functools.reduce(lambda a, b: a ^ b, line.encode())
    word, *values = line.split()
    assert word in ("CONFIG", "STEP", "RESET", "END"), "an extension reached a plain controller"
    if word == "STEP":
        steps += 1
        answer = "OUT %s %r %r" % (values[0], steps % 1000 / 1000, min(max(float(values[1]) / 1000, 0), 1))
        if steps == 30:
            misbehave()
            answer = "OUT 7 0 0" if "number" in habits else answer
            for habit, text in (("nan", "0 nan"), ("short", "0"), ("text", "0 True")):
                answer = "OUT %s %s" % (values[0], text) if habit in habits else answer
            if "forget_checksum" in habits:
                print(answer, flush=True)
        say(answer)
    elif word == "RESET" and "deaf" not in habits:
        steps = 0
        say("LOG reset")
        say(ready)
    elif word == "END" and "deaf" not in habits:
        say("REPORT steps %d" % steps)
        say("BYE")
        break
