"""Maps MEGNO over the orbits of asteroids inside a giant planet's, all in one simulation."""

import numpy as np
import pandas as pd

import apsis

a, e = np.meshgrid(np.linspace(0.4, 0.88, 33), np.linspace(0, 0.3, 4))
sim = apsis.Simulation({
    "bodies": [
        {"name": "star", "mass": 1},
        {"name": "giant", "mass": 1e-3, "orbit": {"around": "star", "a": 1, "e": 0.05}},
        {"file": pd.DataFrame({"a": a.ravel(), "e": e.ravel(), "mass": 0}), "around": "star"},
    ],
    "integrator": {"type": "adaptive"},
    "chaos": "megno-each",
})
sim.advance_to(100 * 2 * np.pi)
megno = sim.megno_of_each()[2:].reshape(a.shape)

# With Matplotlib: plt.pcolormesh(a, e, megno, vmin=2, vmax=5)
for row, values in zip(e[::-1, 0], megno[::-1]):
    print(f"e = {row:.2f}  " + "".join("#" if value > 3 else "." for value in values))
