import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


def pytest_sessionstart():
    subprocess.run([CHECKOUT / "apsis", "--version"], check=True)


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def checkout():
    return CHECKOUT


@pytest.fixture
def planets():
    return {
        "bodies": [
            {"name": "star", "mass": 1},
            {"name": "b", "mass": 1e-3, "orbit": {"around": "star", "a": 1, "e": 0.1}},
            {"name": "c", "mass": 1e-3, "orbit": {"around": "star", "a": 2, "inclination": 10}},
        ],
        "integrator": {"type": "wisdom-holman", "step": 0.1},
    }


@pytest.fixture
def command_line():
    return lambda *words: subprocess.run([CHECKOUT / "apsis", *words], capture_output=True, text=True)


@pytest.fixture
def new_python():
    def start(code, **variables):
        Path("script.py").write_text(textwrap.dedent(code))
        return subprocess.Popen(
            [sys.executable, "script.py"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
            env=os.environ | {"PYTHONPATH": str(CHECKOUT / "python")} | variables,
        )

    return start
