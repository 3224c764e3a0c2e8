"""The two worked jobs of the manual, from their data files to their answers."""

import csv
import math

import pytest
import tomllib
from conftest import CONFIGS
from scipy import integrate
from test_crack_growth import newman_raju

VESSEL = CONFIGS / "vessel-job.toml"
JOINT = CONFIGS / "joint-job.toml"


def changed(*pairs):
    return [word for pair in pairs for word in ("--set", pair)]


def celsius(fahrenheit):
    return (fahrenheit - 32) / 1.8


def leading_number(quantity):
    return float(quantity.split()[0])


def test_the_studies_hold_what_the_fits_give(flawcast):
    stated = tomllib.loads(VESSEL.read_text())["material"]["toughness"]["t0"]
    fitted = flawcast.json("fit", "distribution", CONFIGS / "toughness.xlsx")["parameters"]
    assert celsius(leading_number(stated["mean"])) == pytest.approx(fitted["t0"], abs=0.05)
    assert leading_number(stated["sd"]) / 1.8 == pytest.approx(fitted["t0_se"], abs=0.05)

    stated = tomllib.loads(JOINT.read_text())["inspections"][0]["pod"]
    fitted = flawcast.json("fit", "pod", CONFIGS / "pod-trials.csv")
    for size in ("a50", "a90"):
        assert leading_number(stated[size]) == pytest.approx(fitted[size], abs=0.005)


def test_the_vessels_lowest_safe_temperature_is_that_of_the_closed_form(flawcast):
    """With the flaw and T0 fixed, pf is the Master Curve's share between the test and service."""
    fixed = changed("crack.size=0.3 in", "crack.length=2 in", "material.toughness.t0=-72.9 degF")

    def share_that_fails(pressure, temperature):
        point = flawcast.json("assess", VESSEL, *fixed, *changed(f"loads.pressure={pressure} psi"))
        fad, front = point["fad"], point["crack"]["front_length"]
        needed = point["k"] / (fad["limit"] - fad["rho"])
        scale = (11 + 77 * math.exp(0.019 * (temperature - celsius(-72.9)))) * (25.4 / front) ** 0.25
        return -math.expm1(-(((needed - 20) / scale) ** 4))

    lowest = flawcast.json("run", VESSEL, *fixed)["solve"]["value"]
    in_test = share_that_fails(900, celsius(60))
    assert (share_that_fails(600, lowest) - in_test) / (1 - in_test) == pytest.approx(1e-5, rel=0.04)


def test_the_vessels_summary_says_what_its_page_does(flawcast):
    done = flawcast("run", VESSEL, "--report", "vessel.html")
    assert "Lowest safe temperature: -10." in done.stdout
    assert "Given that it passed  hydrotest" in done.stdout
    assert "warning" not in done.stderr
    assert "Proof tests" in (flawcast.folder / "vessel.html").read_text()
    assert "It passes" in flawcast("assess", VESSEL).stdout


def test_the_joints_median_life_is_that_of_a_separate_integration(flawcast):
    with (CONFIGS / "stress-ranges.csv").open() as file:
        bars = [(float(stress), float(count)) for stress, count in list(csv.reader(file))[1:]]

    def per_year(k_per_mpa):
        """In metres, by the median lines for cathodic protection, which are in N and mm."""
        ranges = ((stress * k_per_mpa * math.sqrt(1000), count) for stress, count in bars)
        return sum(n * min(4.8e-18 * k**5.1, 5.25e-8 * k**1.4) for k, n in ranges if k > 63) / 1000

    def magnified(a, bending_share):
        """Mk for L/t = 1.2, with the bending of km = 1.18."""
        z = a / 0.025
        near = z <= 0.05 * 1.2**0.55
        membrane = 0.51 * 1.2**0.27 * z**-0.31 if near else 0.83 * z ** (-0.15 * 1.2**0.46)
        bending = 0.45 * z**-0.31 if z <= 0.03 else 0.68 * z**-0.19
        return max(membrane, 1) + 0.18 * bending_share * max(bending, 1)

    def slopes(a, state):
        r, d = a / state[0], a / 0.025
        deepest, surface = newman_raju(a, state[0], half_width=0.5)
        at_depth = 1 - (1.22 + 0.12 * r) * d + (0.55 - 1.05 * r**0.75 + 0.47 * r**1.5) * d * d
        deepening = per_year(deepest * magnified(a, at_depth))
        return [per_year(surface * magnified(0.15e-3, 1 - (0.34 + 0.11 * r) * d)) / deepening, 1 / deepening]

    path = integrate.solve_ivp(slopes, (0.2e-3, 20e-3), [0.8e-3, 0], rtol=1e-7, atol=1e-12)
    fixed = changed("geometry.solution=handbook", "crack.size=0.2 mm", "cycles.0.factor=1")
    assert flawcast.json("assess", JOINT, *fixed)["life"] == pytest.approx(path.y[1, -1], rel=1e-3)
