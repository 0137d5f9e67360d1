import matplotlib
import numpy as np
import pytest

import apsis

matplotlib.use("agg")

PLANETS = {
    "bodies": [
        {"name": "star", "mass": 1},
        {"name": "$b_", "mass": 1e-3, "orbit": {"around": "star", "a": 1, "e": 0.5, "inclination": 30, "node": 40}},
        {"name": "_c", "mass": 1e-3, "orbit": {"around": "star", "a": 3}},
    ],
    "measure": {"gap": "distance(_c, star)"},
    "limits": {"energy": 1e-3},
    "checkpoint": {"every": "1e-6 s"},
    "output": {"every": 0.1},
    "duration": 30,
}


def positions(results, time):
    return results.states[results.states.t == time][["x", "y", "z"]].to_numpy()


def test_a_run_is_live_at_any_time_with_its_bits():
    results = apsis.run(PLANETS, "run")
    sim = results.at(17.25)
    assert sim.time == 17.25
    sim.advance_to(30)
    assert np.array_equal(sim.positions, positions(results, 30))
    dense = apsis.replay(results, 17, 20, "dense", {"output.every": 0.25})
    assert np.array_equal(positions(dense, 17.25), results.at("17.25").positions)
    with pytest.raises(apsis.InputError, match="outside"):
        results.at(31)


def test_a_simulation_is_plotted_with_its_orbits():
    sim = apsis.Simulation(PLANETS)
    figure = sim.plot()
    figure.savefig("now.svg")
    assert len(figure.axes[0].get_legend().texts) == 3
    ellipse = next(line for line in figure.axes[0].lines if line.get_linestyle() == "--").get_xydata()
    path = sim.sample(np.linspace(0, 3, 20)).positions
    for seen in (path[:, 1] - path[:, 0])[:, :2]:
        assert np.linalg.norm(ellipse - seen, axis=1).min() < 0.01


def test_results_are_plotted_and_sparse_samples_are_not_joined():
    results = apsis.run(PLANETS, "run", {"output.every": 0.5})
    styles = {line.get_label(): line.get_linestyle() for line in results.plot("orbits").axes[0].lines}
    assert (styles[r"\$b_"], styles[" _c"]) == ("None", "-")
    assert np.array_equal(results.plot("gap").axes[0].lines[0].get_ydata(), results.measures.gap)
    assert [axes.get_ylabel() for axes in results.plot("elements").axes] == ["a", "e", "inclination (deg)"]
    assert results.plot("drift").axes[0].get_yscale() == "log"
    with pytest.raises(apsis.InputError, match="elements, gap"):
        results.plot("gaps")
