import math
import pickle

import pytest

import apsis

STONE = {
    "bodies": [{"name": "stone", "mass": 2, "velocity": [1, 0]}],
    "potentials": [{"type": "drag", "rate": 0.1}],
    "integrator": {"type": "adaptive"},
}


def test_a_law_changes_from_now_on_and_survives_a_pickle():
    sim = apsis.Simulation(STONE)
    sim.advance_to(2)
    sim.set("potentials.drag.rate", 0.5)
    assert sim.time == 2
    copy = pickle.loads(pickle.dumps(sim))
    for each in (sim, copy):
        each.advance_to(3)
    assert sim.velocities[0, 0] == pytest.approx(math.exp(-0.7), abs=1e-13)
    assert (copy.positions == sim.positions).all()


def test_edits_events_and_the_verdict_go_on():
    sim = apsis.Simulation({
        "bodies": [
            {"name": "star", "mass": 1},
            {"name": "b", "mass": 1e-3, "orbit": {"around": "star", "a": 1, "e": 0.1}},
        ],
        "potentials": [
            {"type": "kepler"},
            {"type": "field", "source": "star", "V": "k/r^2", "parameters": {"k": 0.001}},
        ],
        "events": {"apsides": True},
        "chaos": "megno",
        "limits": {"energy_error": 1e-4},
    })
    sim.add({"name": "c", "orbit": {"around": "star", "a": 3}})
    sim.advance_to(10)
    before, positions = sim.events, sim.positions
    sim.set("potentials.field.parameters.k", 0.03)
    assert (sim.positions == positions).all()
    sim.advance_to(30)
    assert sim.events.head(len(before)).equals(before) and len(sim.events) > len(before)
    assert sim.names == ["star", "b", "c"] and sim.resolved and math.isfinite(sim.megno())


@pytest.mark.parametrize("path, value, reason", [
    ("bodies.stone.mass", 1, "no value of a law"),
    ("potentials.drag.rat", 1, "rate"),
    ("potentials.drag.rate", -1, "0 or more"),
])
def test_a_refused_value_changes_nothing(path, value, reason):
    sim = apsis.Simulation(STONE)
    sim.advance_to(1)
    with pytest.raises(apsis.InputError, match=reason):
        sim.set(path, value)
    sim.advance_to(2)
    assert sim.velocities[0, 0] == pytest.approx(math.exp(-0.2), abs=1e-13)
