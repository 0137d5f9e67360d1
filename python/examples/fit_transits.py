"""Weighs a planet by how it shifts the transits of its neighbour."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import apsis

TRUE_MASS = 8  # Earth masses
NOISE = 10 / 86400  # ten seconds, in days


def transits_of_b(mass_of_c: float) -> NDArray[np.float64]:
    sim = apsis.Simulation("transit-timing", set={"bodies.c.mass": f"{mass_of_c} mearth"})
    sim.advance_to("4 yr")
    return np.array(sim.events.query("body == 'b'").t)


observed = transits_of_b(TRUE_MASS)
observed += np.random.default_rng(1).normal(0, NOISE, len(observed))

fit = least_squares(lambda mass: (transits_of_b(mass[0]) - observed) / NOISE, x0=[3], bounds=(0, 100), diff_step=1e-4)
mass, uncertainty = fit.x[0], 1 / np.linalg.norm(fit.jac)
print(f"{len(observed)} transits give c a mass of {mass:.3f} +- {uncertainty:.3f} Earth masses.")
