import pandas

import apsis


def test_a_sweep_takes_and_returns_data_frames(tmp_path):
    scenario = {
        "bodies": [{"name": "A", "mass": 1}, {"name": "NA", "position": [1, 0], "velocity": [0.1, 1]}],
        "events": {"apsides": True},
        "duration": 10,
        "sweep": {
            "members": pandas.DataFrame({"bodies.A.mass": [1.0, 0.1]}),
            "draw": {"count": 3, "values": {"bodies.NA.velocity.1": {"uniform": [0.9, 1.1]}}},
            "keep": ["final", "events"],
        },
    }
    results = apsis.sweep(scenario, tmp_path / "sweep")
    assert list(results.members.outcome) == ["(A NA)"] * 3 + ["A NA"] * 3
    assert results.summary["configurations"] == {"(A NA)": 3, "A NA": 3}
    assert list(results.finals.name) == ["A", "NA"] * 6
    assert results.events.groupby("member").size().to_dict() == results.members.kept_events[:3].to_dict()
