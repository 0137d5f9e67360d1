"""Weighs two planets by their transit times: first the best values, and then a posterior with emcee."""

import tempfile

import emcee
import numpy as np
import pandas

import apsis

WALKERS, STEPS = 32, 150
EARTH = 3.0035e-6  # solar masses

with tempfile.TemporaryDirectory() as folder:
    start = apsis.fit("fit-transits", out=folder, samples=WALKERS).samples

model = apsis.Model("fit-transits")
# With vectorize, emcee hands over half of its walkers at once, and they run side by side.
sampler = emcee.EnsembleSampler(WALKERS, len(model.paths), model.log_likelihood, vectorize=True)
sampler.run_mcmc(emcee.State(start.to_numpy(), random_state=np.random.RandomState(1).get_state()), STEPS)
posterior = pandas.DataFrame(sampler.get_chain(discard=STEPS // 3, flat=True), columns=model.paths)

for planet in "bc":
    mass = posterior[f"bodies.{planet}.mass"] / EARTH
    print(f"{planet} has {mass.mean():.2f} +- {mass.std():.2f} Earth masses.")

with tempfile.TemporaryDirectory() as folder:
    settings = {"sweep.members": posterior.sample(16, random_state=1), "duration": "20 yr", "chaos": "megno"}
    members = apsis.sweep("fit-transits", out=folder, set=settings).members
    print(f"The largest MEGNO of {len(members)} samples is {members.megno.max():.1f}.")
