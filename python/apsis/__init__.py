"""N-body and two-body motion. A dict is a scenario, with the keys of a scenario file.

>>> sim = apsis.Simulation("solar-system")
>>> sim.advance_to("100 yr")
>>> sim.orbit("Mars").e
"""

from ._commands import binet, fit, frequencies, load, orbit, replay, resume, run, sweep
from ._errors import ApsisWarning, InputError, IntegrationError, JavaError
from ._model import Model
from ._results import Results
from ._simulation import Orbit, Samples, Simulation

__all__ = [
    "ApsisWarning", "InputError", "IntegrationError", "JavaError", "Model", "Orbit", "Results", "Samples",
    "Simulation", "binet", "fit", "frequencies", "load", "orbit", "replay", "resume", "run", "sweep",
]
