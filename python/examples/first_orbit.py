"""Follows a planet for ten years, and holds it against the two-body theory."""

import numpy as np

import apsis

scenario = {
    "units": "astronomical",
    "bodies": [
        {"name": "Sun", "mass": 1},
        {"name": "planet", "mass": "1 mjupiter", "orbit": {"around": "Sun", "a": 1, "e": 0.6}},
    ],
    "duration": "10 yr",
}
sim = apsis.Simulation(scenario)
samples = sim.sample(np.linspace(0, 3652.5, 1001))
path = samples.positions[:, 1] - samples.positions[:, 0]

exact = apsis.orbit(scenario, at="10 yr")
error = np.linalg.norm(path[-1] - exact["state"]["position"])
print(f"The period is {sim.orbit('planet').period:.2f} days, and the error after ten years {error:.0e} au.")
