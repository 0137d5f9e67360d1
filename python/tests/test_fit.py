import pickle

import numpy as np
import pandas
import pytest

import apsis

TRANSITS = pandas.DataFrame({"body": "b", "time": [1.01, 7.0, 13.01], "sigma": 0.01})
PLANET = {
    "bodies": [
        {"name": "star", "mass": 1},
        {"name": "b", "mass": 0.001, "orbit": {"around": "star", "period": 6.1, "transit_time": 1, "inclination": 90}},
    ],
    "fit": {"free": ["bodies.b.orbit.{transit_time,period}"], "data": [{"transits": "star", "file": TRANSITS}]},
}


def test_a_lone_planet_transits_once_a_period():
    model = apsis.Model(PLANET)
    assert model.paths == ["bodies.b.orbit.transit_time", "bodies.b.orbit.period"]
    assert model.start.tolist() == [1, 6.1]
    assert model.bounds.tolist() == [[-np.inf, np.inf], [0, np.inf]]
    assert model.predict([1, 6]) == pytest.approx([1, 7, 13], abs=1e-10)
    assert model.residuals([1, 6]) == pytest.approx([1, 0, 1], abs=1e-8)
    assert model.jacobian([1, 6]) == pytest.approx(np.array([[1, 0], [1, 1], [1, 2]]), abs=1e-8)
    assert model.log_likelihood([1, 6]) == pytest.approx(-1 - 3 * np.log(0.01 * np.sqrt(2 * np.pi)))
    assert model.gradient([1, 6]) == pytest.approx([200, 200])


def test_a_batch_has_a_result_for_each_walker():
    model = apsis.Model(PLANET)
    walkers = np.array([[1, 6], [1, -6], [1.1, 6]])
    assert model.log_likelihood(walkers).tolist() == [model.log_likelihood(row) for row in walkers]
    assert model.log_likelihood(walkers[1]) == -np.inf
    assert np.isnan(model.jacobian(walkers)).all(axis=(1, 2)).tolist() == [False, True, False]
    assert model.gradient(walkers)[2].tolist() == model.gradient(walkers[2]).tolist()
    assert model.predict(walkers[:0]).shape == (0, 3)
    with pytest.raises(apsis.InputError, match="above 0"):
        model.predict(walkers[1])
    with pytest.raises(apsis.InputError, match="Give 2 values"):
        model.predict([1, 2, 3])


def test_a_pickled_model_holds_its_data():
    model = apsis.Model(PLANET, threads=1)
    assert pickle.loads(pickle.dumps(model)).log_likelihood([1, 6]) == model.log_likelihood([1, 6])


def test_a_fit_is_the_line_of_least_squares_and_its_samples_are_swept(tmp_path):
    results = apsis.fit(PLANET, out=tmp_path / "fit", samples=5)
    assert [entry["value"] for entry in results.fit["parameters"]] == pytest.approx([1 + 0.02 / 3, 6], abs=1e-4)
    assert results.covariance.to_numpy() == pytest.approx(1e-4 * np.linalg.inv([[3, 3], [3, 5]]))
    assert results.residuals.observed.tolist() == TRANSITS.time.tolist()
    assert apsis.load(tmp_path / "fit").fit == results.fit
    swept = apsis.sweep(results.path / "scenario.yaml", tmp_path / "sweep", {"sweep.members": results.samples})
    assert swept.members[list(results.samples)].equals(results.samples)


def test_a_doubt_is_a_warning(tmp_path):
    with pytest.warns(apsis.ApsisWarning) as warned:
        apsis.fit(PLANET, tmp_path, {"fit.free": "bodies.b.orbit.{period,node}"}, samples=0)
    assert any("do not depend on" in str(warning.message) for warning in warned)
