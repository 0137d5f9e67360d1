"""Measures what the package adds to the engine. Run it alone, from this folder: python3 benchmark.py"""

import resource
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Callable

THREE_BODIES = {
    "bodies": [
        {"name": "star", "mass": 1},
        {"name": "b", "mass": 1e-3, "orbit": {"around": "star", "a": 1, "e": 0.1}},
        {"name": "c", "mass": 1e-3, "orbit": {"around": "star", "a": 2}},
    ],
    "integrator": {"type": "wisdom-holman", "step": 0.1},
}
MILLION = {
    "bodies": [{"name": "star", "mass": 1}, {"generate": "belt", "around": "star", "count": 10**6, "a": [1, 2]}],
    "integrator": {"type": "wisdom-holman", "step": 0.1},
}


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def main() -> None:
    start = time.perf_counter()
    import apsis

    apsis.Simulation(THREE_BODIES).advance_to(10)
    print(f"From the import to a first orbit: {time.perf_counter() - start:.2f} s")

    for done in range(20_000, 120_001, 20_000):
        each = seconds(lambda: apsis.Simulation(THREE_BODIES).advance_to(10), 20_000)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        print(f"Up to {done} new simulations of 100 steps: {1e3 * each:.2f} ms each, peak memory {peak} MB")

    for _ in range(3):
        with tempfile.TemporaryDirectory() as folder:
            command = [str(Path(__file__).resolve().parent.parent / "apsis"), "run", "solar-system", "--out", folder]
            subprocess.run([*command, "--set", "duration=500000 yr"], check=True, capture_output=True)
            theirs = apsis.load(folder).summary["seconds"]["stepping"]
        planets = apsis.Simulation("solar-system")
        ours = seconds(lambda: planets.advance_to("500000 yr", progress=False))
        print(f"The planets: {ours:.2f} s, and {theirs:.2f} s on the command line")

    belt = apsis.Simulation(MILLION)
    for step in range(1, 6):
        belt.advance_to(0.1 * step)
        print(f"A million positions: {1e3 * seconds(lambda: belt.positions):.0f} ms")


if __name__ == "__main__":
    main()
