"""Shared by the tests of resuming, shards and MPI: a small study of each kind, and ways to compare runs."""

import signal
import subprocess
import time

import h5py
import numpy as np
from conftest import PROGRAM

PLATE = """
[geometry]
type = "plate-edge"
solution = "handbook"
width = "100 mm"
thickness = "20 mm"

[crack]
size = { distribution = "lognormal", mean = "5 mm", cov = 0.4 }

[loads]
force = { distribution = "normal", mean = "200 kN", sd = "20 kN" }
moment = { distribution = "gumbel", mean = "3 kN*m", sd = "0.6 kN*m" }

[material]
toughness = { distribution = "weibull", shape = 4, scale = "70 MPa*m^0.5", location = "20 MPa*m^0.5" }
"""

LIFE = """
[service]
life = "10 year"
step = "1 year"

[[cycles]]
rate = "5000 /year"
force = "100 kN"

[growth]
law = "paris"
coefficient = { distribution = "lognormal", mean = 8e-12, cov = 0.4 }
exponent = 3
rate_unit = "m/cycle"
k_unit = "MPa*m^0.5"
"""
INSPECTING = 'pod = { curve = "log-logistic", a50 = "2 mm", a90 = "5 mm" }\naction = "remove"\n'

STUDIES = {
    "plate": PLATE + "[output]\nsamples = 100\nfailures = 10\n",
    "sensitivity": PLATE + "[analysis]\nsensitivity = true\n",
    "epistemic": PLATE.replace("cov = 0.4 }", "cov = 0.4, epistemic = true }"),
    "sweep": PLATE + '[sweep]\nkey = "crack.size.mean"\nvalues = ["4 mm", "6 mm", "8 mm"]\n',
    "life": PLATE + LIFE + '[[inspections]]\nat = ["5 year"]\n' + INSPECTING,
    "plan": PLATE + LIFE + '[plan]\ntarget = "2e-4 /year"\n' + INSPECTING,
    "register": PLATE + '[register]\nfile = "plant.csv"\n',
}
PLANT = "id,geometry.thickness [mm],consequence\n" + "".join(f"W-{t},{t},{t}000\n" for t in range(14, 21))

SAMPLING_METHODS = ["auto", "monte-carlo", "latin-hypercube", "sobol", "importance", "subset"]
COUNTING = ["--method", "monte-carlo"]
ENDLESS = [*COUNTING, "--samples", 10**13]


def write_study(flawcast, kind):
    flawcast.write("plant.csv", PLANT)
    return flawcast.write(f"{kind}.toml", STUDIES[kind]).name


def contents(path):
    """Every value outside run/, with numbers as their bytes."""

    def exact(value):
        array = np.asarray(value)
        return array.tolist() if array.dtype.kind in "OU" else array.tobytes()

    with h5py.File(path) as file:
        values = {name: exact(value) for name, value in file.attrs.items()}

        def add(name, item):
            if isinstance(item, h5py.Dataset) and not name.startswith("run/"):
                values[name] = exact(item[()])

        file.visititems(add)
    assert "pf" in values
    return values


def assert_same(flawcast, first, second):
    a, b = contents(flawcast.folder / first), contents(flawcast.folder / second)
    assert [name for name in sorted(a.keys() | b.keys()) if a.get(name) != b.get(name)] == []


def interrupt(flawcast, *arguments, output, how=signal.SIGTERM, launcher=(), **options):
    """Starts a run, signals it as soon as it has written a new checkpoint, and returns its exit status."""
    checkpoint = flawcast.folder / f"{output}.checkpoint"

    def saved():
        try:
            return checkpoint.read_bytes()
        except FileNotFoundError:
            return None

    before = saved()
    command = [*launcher, PROGRAM, "run", *arguments, "-o", output, "--checkpoint-every", "0.01 s", "--quiet"]
    with subprocess.Popen(
        list(map(str, command)), cwd=flawcast.folder, stdout=subprocess.DEVNULL, **options
    ) as process:
        try:
            deadline = time.monotonic() + 120
            while saved() == before and process.poll() is None:
                assert time.monotonic() < deadline
                time.sleep(0.005)
            process.send_signal(how)
            return process.wait(timeout=120)
        finally:
            process.terminate()


def warning_codes(tree):
    return {warning["code"] for warning in tree["warnings"]}
