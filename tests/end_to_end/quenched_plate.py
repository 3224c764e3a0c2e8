"""A plate that is quenched on one face and held flat, worked out from the series solution.

The crack lies on a row of the finite-element tables, whose coefficients weigh a quartic through the stress.
"""

import csv

import numpy as np
from conftest import ROOT
from scipy import optimize

WALL, START, FLUID, BIOT = 50, 100, -60, 2.5
DIFFUSIVITY = 40e6 / (7850 * 500)
STRESS_PER_KELVIN = 2e5 * 1.3e-5 / 0.7
TIMES = np.linspace(0.25, 300, 1200)
# The membrane stress rises again, which gives K a second peak.
LOAD = np.interp(TIMES, [0, 60, 120, 300], [60, 0, 90, 0])

STUDY = """
geometry = { type = "plate-surface", thickness = "50 mm", width = "1000 m" }
crack = { size = "10 mm", aspect_ratio = 0.25 }

[material]
conductivity = "40 W/m/K"
density = "7850 kg/m^3"
specific_heat = "500 J/kg/K"
youngs_modulus = "200 GPa"
expansion = "1.3e-5 /K"
toughness = { distribution = "master-curve", t0 = "-20 degC", front_length = "25.4 mm" }

[transient]
duration = "300 s"
step = "30 s"
restraint = "flat"
initial_temperature = "100 degC"
fluid_temperature = "-60 degC"
film_coefficient = "2000 W/m^2/K"
membrane_stress = [["0 s", "60 MPa"], ["60 s", "0 MPa"], ["2 min", "90 MPa"], ["300 s", "0 MPa"]]
"""

ROOTS = np.array(
    [optimize.brentq(lambda z: z * np.tan(z) - BIOT, n * np.pi, (n + 0.49999) * np.pi) for n in range(60)]
)
MODES = (
    4
    * np.sin(ROOTS)
    / (2 * ROOTS + np.sin(2 * ROOTS))
    * np.exp(-np.outer(TIMES, ROOTS**2) * DIFFUSIVITY / WALL**2)
)


def temperature(depth):
    """[time, depth], or [time] for one depth."""
    return FLUID + (START - FLUID) * MODES @ np.cos(np.multiply.outer(ROOTS, 1 - np.asarray(depth) / WALL))


def thermal_stress(depths):
    mean = FLUID + (START - FLUID) * MODES @ (np.sin(ROOTS) / ROOTS)
    return STRESS_PER_KELVIN * (mean[:, None] - temperature(depths))


def k_parts(point, size=10, dry_face=False):
    """Of the thermal stress over time, and of a unit membrane stress."""
    with (ROOT / "src/fracture/data/surface-plate.csv").open() as file:
        row = next(
            r
            for r in csv.DictReader(file)
            if (float(r["a_over_c"]), float(r["a_over_t"])) == (0.25, size / WALL)
        )
    g = np.array([float(row[f"{point}_g{n}"]) for n in range(5)]) * np.sqrt(np.pi * size / 1000)
    shares = (1 - np.cos(np.linspace(0, np.pi, 21))) / 2
    stress = thermal_stress(WALL - size * shares if dry_face else size * shares)
    return g @ np.polynomial.polynomial.polyfit(shares, stress.T, 4), g[0]


def courses(size=10):
    """K and the temperature over time, at the deepest point and at the surface."""
    for point, depth in (("deepest", size), ("surface", 0)):
        thermal, unit = k_parts(point, size)
        yield thermal + unit * LOAD, temperature(depth)


def master_curve(k, above_t0):
    return 1 - np.exp(-((np.maximum(k - 20, 0) / (11 + 77 * np.exp(0.019 * above_t0))) ** 4))


def ornl(k, above_rt_ndt):
    least, scale = (
        21.263 + 9.159 * np.exp(0.040572 * above_rt_ndt),
        17.153 + 55.087 * np.exp(0.0144 * above_rt_ndt),
    )
    return 1 - np.exp(-((np.maximum(k - least, 0) / scale) ** 4))


def is_rising(k):
    return k >= np.maximum.accumulate(k)
