"""Thermal transients, against closed forms and the reference outputs of the US NRC's FAVPRO."""

import math

import numpy as np
from comparison import Comparison, flawcast
from scipy import optimize

STEEL = """[material]
conductivity = "40 W/m/K"
density = "7850 kg/m^3"
specific_heat = "500 J/kg/K"
youngs_modulus = "200 GPa"
expansion = "1.3e-5 /K"
toughness = "200 MPa*m^0.5"
"""
DIFFUSIVITY = 40e6 / (7850 * 500)
STRESS_PER_KELVIN = 2e5 * 1.3e-5 / 0.7

# FAVPRO's load case ver_2 (github.com/NRC-Research/FAVPRO_REFOUT), in SI.
FAVPRO = """
[geometry]
thickness = "206.985 mm"
type = "pipe-axial-surface"
outer_diameter = "4399.99 mm"

[crack]
size = "41.397 mm"
aspect_ratio = 0.333333

[material]
conductivity = [
    ["21 degC", "37.73 W/m/K"], ["149 degC", "38.7685 W/m/K"], ["287 degC", "37.73 W/m/K"],
    ["323 degC", "38.5954 W/m/K"],
]
specific_heat = [
    ["21 degC", "443.801 J/kg/K"], ["149 degC", "501.16 J/kg/K"], ["287 degC", "556.426 J/kg/K"],
    ["323 degC", "571.08 J/kg/K"],
]
density = "7850.01 kg/m^3"
youngs_modulus = [
    ["21 degC", "201299 MPa"], ["149 degC", "193095 MPa"], ["287 degC", "184097 MPa"],
    ["323 degC", "180098 MPa"],
]
expansion = [
    ["21 degC", "1.264e-05 /K"], ["149 degC", "1.337e-05 /K"], ["287 degC", "1.399e-05 /K"],
    ["323 degC", "1.413e-05 /K"],
]
expansion_reference = "21.1111 degC"
poissons_ratio = 0.3
toughness = "200 MPa*m^0.5"

[cladding]
thickness = "7.0104 mm"
stress_free_temperature = "253.333 degC"
conductivity = [
    ["21 degC", "14.8843 W/m/K"], ["149 degC", "16.9612 W/m/K"], ["287 degC", "19.2112 W/m/K"],
    ["323 degC", "19.7304 W/m/K"],
]
specific_heat = [
    ["21 degC", "480.645 J/kg/K"], ["149 degC", "517.07 J/kg/K"], ["287 degC", "544.703 J/kg/K"],
    ["323 degC", "549.727 J/kg/K"],
]
density = "7949.96 kg/m^3"
youngs_modulus = [
    ["21 degC", "195101 MPa"], ["149 degC", "186200 MPa"], ["287 degC", "176196 MPa"],
    ["323 degC", "173603 MPa"],
]
expansion = [
    ["21 degC", "1.53e-05 /K"], ["149 degC", "1.62e-05 /K"], ["287 degC", "1.69999e-05 /K"],
    ["323 degC", "1.72001e-05 /K"],
]
expansion_reference = "21.1111 degC"
poissons_ratio = 0.3

[transient]
initial_temperature = "284 degC"
duration = "3000 s"
fluid_temperature = [
    ["0 s", "284 degC"], ["42 s", "296 degC"], ["136.8 s", "292 degC"],
    ["199.8 s", "220 degC"], ["300 s", "140 degC"], ["400.2 s", "93 degC"],
    ["499.8 s", "60 degC"], ["799.8 s", "20 degC"], ["900 s", "15 degC"],
    ["1500 s", "7.5 degC"], ["3000 s", "7.5 degC"],
]
film_coefficient = [
    ["0 s", "138092 W/m^2/K"], ["100.2 s", "81454 W/m^2/K"], ["150 s", "47031.2 W/m^2/K"],
    ["175.2 s", "14209.4 W/m^2/K"], ["229.8 s", "3102.04 W/m^2/K"], ["300 s", "3342.23 W/m^2/K"],
    ["658.2 s", "2345.58 W/m^2/K"], ["660 s", "10767.1 W/m^2/K"], ["690 s", "4903.24 W/m^2/K"],
    ["900 s", "4062.68 W/m^2/K"], ["1000.2 s", "4062.68 W/m^2/K"], ["3000 s", "4062.68 W/m^2/K"],
]
pressure = [
    ["0 s", "15.7001 MPa"], ["45 s", "10.8799 MPa"], ["55.8 s", "8.57984 MPa"],
    ["85.2 s", "8.00964 MPa"], ["600 s", "5.61992 MPa"], ["3000 s", "2.20012 MPa"],
]
step = "300 s"
"""


def against_closed_forms():
    slab = 'geometry = { type = "plate-edge", width = "50 mm", thickness = "1 m" }\ncrack.size = "10 mm"\n'
    quench = """[transient]
        restraint = "free"
        duration = "60 s"
        initial_temperature = "200 degC"
        fluid_temperature = "0 degC"
        film_coefficient = "4000 W/m^2/K"
    """
    found = flawcast("assess", slab + STEEL + quench)["transient"]["tip_temperature"][-1]
    z = np.array(
        [
            optimize.brentq(lambda z: z * math.tan(z) - 5, n * math.pi, (n + 0.4999) * math.pi)
            for n in range(20)
        ]
    )
    modes = (
        4 * np.sin(z) / (2 * z + np.sin(2 * z)) * np.cos(0.8 * z) * np.exp(-(z**2) * DIFFUSIVITY * 60 / 2500)
    )
    yield Comparison(
        "Tip's temperature in a quenched slab", "Series solution", found, 200 * modes.sum(), 0, 3e-4
    )

    cooling = """[transient]
        duration = "5 h"
        initial_temperature = "290 degC"
        fluid_temperature = { to = "0 degC", rate = "50 K/h" }
        film_coefficient = "1e9 W/m^2/K"
    """
    rate, ri, ro = 50 / 3600 / DIFFUSIVITY, 1000, 1200
    pipe = (
        'geometry = { type = "pipe-full-circumference", outer_diameter = "2400 mm", thickness = "200 mm" }\n'
    )

    def above_bore(r):
        return rate * (ro**2 * np.log(r / ri) / 2 - (r**2 - ri**2) / 4)

    found = flawcast("assess", f'{pipe}crack.size = "100 mm"\n{STEEL}{cooling}')["transient"][
        "tip_temperature"
    ][-1]
    yield Comparison(
        "The same in a steadily cooled pipe", "Closed form", found, 40 + above_bore(1100), 0, 3e-4
    )
    radii = np.linspace(ri, ro, 4001)[1::2]
    exact = (
        1.1215 * math.sqrt(math.pi * 1e-5) * STRESS_PER_KELVIN * np.average(above_bore(radii), weights=radii)
    )
    found = flawcast("assess", f'{pipe}crack.size = "0.01 mm"\n{STEEL}{cooling}')["k"]
    yield Comparison(
        "K of a shallow crack in that pipe", "Closed form, with Koiter's factor", found, exact, 0, 0.003
    )


def against_favpro():
    source = "FAVPRO, load case ver_2"
    course = flawcast("assess", FAVPRO)["transient"]
    for step, temperature in ((3, 141.69), (10, 53.48)):
        found = course["tip_temperature"][step]
        yield Comparison(
            f"Clad vessel: tip's temperature at {300 * step} s", source, found, temperature, 0, 0.01
        )
    for step, k in ((0, 61.33), (3, 155.57), (10, 69.25)):
        yield Comparison(f"Its K at {300 * step} s, a/t = 0.2", source, course["k_deepest"][step], k, 0, 0.04)
    found = flawcast("assess", FAVPRO, "--set", "crack.size=20.698 mm")["transient"]["k_deepest"][3]
    yield Comparison("Its K at 900 s, a/t = 0.1", source, found, 134.48, 0, 0.05)


def comparisons():
    yield from against_closed_forms()
    yield from against_favpro()
