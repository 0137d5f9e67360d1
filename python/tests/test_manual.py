import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np

import apsis


def blocks(page):
    return re.findall(r"(?s)```python\n(.*?)```", page.read_text())


def test_the_first_orbit_is_exact(checkout):
    assert runpy.run_path(str(checkout / "python/examples/first_orbit.py"))["error"] < 1e-11


def test_the_fit_recovers_the_mass(checkout):
    fit = runpy.run_path(str(checkout / "python/examples/fit_transits.py"))
    assert abs(fit["mass"].mean() - 8) < 3 * fit["mass"].std() < 1
    assert fit["members"].megno.max() < 4


def test_the_map_is_chaotic_where_resonances_overlap(checkout):
    """That is within 1.3 (m / M)^(2/7) = 0.18 of the planet's orbit (Wisdom 1980)."""
    found = runpy.run_path(str(checkout / "python/examples/chaos_map.py"))
    a, megno = found["a"], found["megno"]
    assert abs(np.median(megno[a < 0.45]) - 2) < 0.2
    assert np.median(megno[a > 0.82]) > 3


def test_the_page_runs_and_so_does_its_table(checkout):
    page, names = checkout / "docs/python.md", {}
    for block in blocks(page):
        exec(block, names)
    calls = re.findall(r"(?m)^\|[^|]*\| `([^`]*)`", page.read_text().split("## From REBOUND")[1])
    assert len(calls) >= 20
    for call in calls:
        exec(call, names)


def test_the_page_on_fitting_runs(checkout):
    names = {}
    exec(*blocks(checkout / "docs/fitting.md"), names)
    assert np.isfinite(names["model"].log_likelihood(names["walkers"])).all()


def test_the_wheel_runs_the_readme_elsewhere_with_the_bits_of_the_command_line(checkout, command_line):
    subprocess.run([checkout / "python/build-wheel"], check=True, env=os.environ | {"PYTHON": sys.executable})
    wheel, = (checkout / "python/dist").glob("*.whl")
    subprocess.run([sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "-t", "site", wheel], check=True)
    script = blocks(checkout / "README.md")[0] + "\nprint(apsis.__file__)"
    ran = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | {"PYTHONPATH": "site"}, capture_output=True, text=True
    )
    assert str(Path("site").absolute()) in ran.stdout, ran.stderr
    command_line("run", "solar-system", "--set", "duration=1000 yr", "--out", "cli")
    assert apsis.load("runs/planets").summary["state_sha256"] == apsis.load("cli").summary["state_sha256"]
    engine = Path("site/apsis/engine")
    listed = (engine / "licenses/THIRD-PARTY.txt").read_text()
    for jar in set(engine.glob("lib/*.jar")) - set(engine.glob("lib/apsis-*.jar")):
        name, version = re.fullmatch(r"(.+?)-(\d.*)", jar.stem).groups()
        line = next(line for line in listed.splitlines() if f":{name}:{version} " in line)
        own_text = any(engine.glob(f"licenses/{name}/*LICENSE*"))
        shared_text = any(name.split("-")[0] == text.stem for text in engine.glob("licenses/*.txt"))
        assert own_text or shared_text or re.search("Apache|Public Domain", line), line
