"""The chain of bare_loop.cpp, stepped by SciPy's solve_ivp. Prints the seconds that STEPS take, and the last vacuum."""
import math
import sys
import time
from typing import List, Sequence

from scipy.integrate import solve_ivp  # type: ignore

NODES = 6
CONDUCTANCE = 1e-5  # m3/s for each root of a pascal
STIFFNESS = 2e8  # Pa/m3
CORE_PA = 10.0


def flow(drop_pa: float) -> float:
    return CONDUCTANCE * drop_pa / math.sqrt(abs(drop_pa) + CORE_PA)


def derivative(_: float, p: Sequence[float], drawn: float) -> List[float]:
    flows = [flow(-p[0])] + [flow(p[i] - p[i + 1]) for i in range(NODES - 1)] + [drawn]
    return [STIFFNESS * (flows[i] - flows[i + 1]) for i in range(NODES)]


def main(steps: int) -> None:
    pressures, pump = [0.0] * NODES, 0.0
    began = time.process_time()
    for tick in range(1, steps + 1):
        pressures = solve_ivp(derivative, (0, 0.1), pressures, method="LSODA", args=(pump,)).y[:, -1]
        pump += 2e-9 * (8000 + 2000 * (tick // 50 % 2) + pressures[-1])
    print(time.process_time() - began, f"{-pressures[-1]:.1f}")


if __name__ == "__main__":
    main(int(sys.argv[1]))
