import signal
from pathlib import Path

import pytest

from apsis import _jvm


def test_java_has_the_options_of_the_launcher(checkout):
    launcher = (checkout / "runner/src/dist/bin/apsis").read_text()
    files = (checkout / "runner/src/dist/conf").glob("*.options")
    shared = [line for file in files for line in file.read_text().splitlines() if line.startswith("-")]
    assert shared and set(shared) <= set(_jvm._options())
    assert [option for option in _jvm.LARGE_PAGES if option not in launcher] == []


@pytest.mark.parametrize("variables", [{"JAVA_HOME": "", "PATH": ""}, {"JAVA_HOME": "."}, {"JAVA_HOME": "old"}])
def test_without_java_the_error_says_how_to_get_it(new_python, variables):
    Path("old").mkdir()
    Path("old/release").write_text('JAVA_VERSION="1.8.0_402"\n')
    out, err = new_python("import apsis; print('imported'); apsis.Simulation('kepler')", **variables).communicate()
    assert out == "imported\n"
    assert "JavaError" in err and "Install Java 17" in err


def test_ctrl_c_stops_long_calls_and_loses_nothing(new_python):
    process = new_python("""
        import apsis
        sim = apsis.Simulation("solar-system")
        try:
            sim.advance_to("1e9 yr")
        except KeyboardInterrupt:
            sim.advance_to(sim.time + 1000)
        fresh = apsis.Simulation("solar-system")
        fresh.advance_to(sim.time, progress=False)
        print(sim.time > 1000, (sim.positions == fresh.positions).all())
        try:
            apsis.run("solar-system", "long", {"duration": "1e9 yr"})
        except KeyboardInterrupt as interruption:
            print(apsis.load("long").summary["status"], interruption)
    """)
    for _ in range(2):
        assert any("% done" in line for line in iter(process.stderr.readline, ""))
        process.send_signal(signal.SIGINT)
    assert process.communicate()[0] == "True True\ninterrupted Go on with apsis.resume('long')\n"


def test_a_pool_works_or_says_how_to_start_it(new_python):
    out, err = new_python("""
        import gc
        import multiprocessing
        import os
        import apsis

        def collect():
            for _ in range(10):
                gc.collect()

        # A collection can fall within the hooks that run before ours.
        os.register_at_fork(after_in_child=collect)

        def end(sim):
            collect()
            sim.advance_to(3)
            return sim.time

        def make(name):
            return end(apsis.Simulation(name))

        def attempt(method, work, task):
            with multiprocessing.get_context(method).Pool(1) as pool:
                try:
                    print(pool.map(work, [task]), flush=True)
                except apsis.JavaError as refusal:
                    print("'spawn'" in str(refusal), flush=True)

        if __name__ == "__main__":
            attempt("fork", make, "kepler")
            sim = apsis.Simulation("kepler")
            attempt("fork", end, sim)
            attempt("spawn", end, sim)
    """).communicate(timeout=120)
    assert out.split() == ["[3.0]", "True", "[3.0]"], err


def test_python_exits_after_a_first_use_in_a_thread(new_python):
    process = new_python("""
        from concurrent.futures import ThreadPoolExecutor
        import apsis

        def end(_):
            sim = apsis.Simulation("kepler")
            sim.advance_to(1)
            return sim.time

        with ThreadPoolExecutor(2) as pool:
            print(list(pool.map(end, range(2))))
    """)
    try:
        assert process.communicate(timeout=120)[0] == "[1.0, 1.0]\n"
    finally:
        process.kill()
    assert process.returncode == 0
