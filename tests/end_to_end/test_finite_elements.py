"""The finite-element model of tools/fe, against exact solutions and the tables that it stands behind."""

import os
import subprocess
import sys

import numpy as np
import pytest
from conftest import ROOT
from scipy import special

sys.path.insert(0, str(ROOT / "tools"))

from fe.cracks import elliptical, straight  # noqa: E402
from fe.mesh import RESOLUTIONS  # noqa: E402
from fe.pipe import Pipe  # noqa: E402
from fe.tables import DATA, TABLES  # noqa: E402

COARSE, STANDARD = RESOLUTIONS["coarse"], RESOLUTIONS["standard"]


def command(*arguments):
    script, environment = ROOT / "tools/finite-elements", {**os.environ, "FLAWCAST_INSTALL": "no"}
    return subprocess.run([script, *arguments], env=environment, capture_output=True, text=True, check=False)


def test_small_straight_cracks_meet_their_exact_solutions():
    # Griffith's crack under |x/a|^n, from its weight function; and Koiter's edge crack.
    exact = [special.beta((n + 1) / 2, 0.5) / np.pi for n in range(5)]
    assert straight.centre_crack(0.002, STANDARD) == pytest.approx(exact, abs=1e-3)
    assert straight.edge_crack(0.001, STANDARD)[0] == pytest.approx(1.1215, rel=1e-3)


def test_a_small_buried_ellipse_meets_irwins_solution():
    found = elliptical.buried_crack(elliptical.Ellipse(0.05, 0.1), COARSE)[:, 0]
    assert found == pytest.approx(np.array([1, 0.5**0.5]) / special.ellipe(0.75), rel=0.01)


def test_a_shallow_ring_feels_only_the_moments_stress_at_its_own_radius():
    found = straight.full_circumference_crack(Pipe(5), 0.002, STANDARD)
    assert found[5] == pytest.approx(1.1215 * 5 / 6, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "crack", "resolution", "tolerance"),
    [
        ("long-axial-outer", (10, 0, 0.8), STANDARD, 0.001),
        ("full-circumference-inner", (20, 0.6), STANDARD, 0.001),
        ("through-circumferential", (5, 0.25), COARSE, 0.015),
        ("surface-circumferential-outer", (5, 0.5, 0.6), COARSE, 0.015),
    ],
)
def test_cheap_entries_come_out_as_stored(name, crack, resolution, tolerance):
    stored, computed = TABLES[name].stored(crack), TABLES[name].computed(crack, resolution)
    assert len(computed) == len(stored) - len(crack)
    for column, value in computed.items():
        assert value == pytest.approx(stored[column], abs=tolerance * max(computed.values())), column


def test_every_table_has_a_model():
    assert {path.stem for path in DATA.glob("*.csv")} == set(TABLES)
    for table in TABLES.values():
        assert tuple(table.rows()[0])[: len(table.keys)] == table.keys


def test_the_command_prints_the_stored_value_or_a_new_row():
    assert "4.0315" in command("edge", "3/5").stdout
    # Brown and Srawley's fit.
    assert float(command("edge", "0.45").stdout.splitlines()[-1].split(",")[1]) == pytest.approx(
        2.419, rel=3e-3
    )
    refused = command("edge", "1.2")
    assert refused.returncode == 2
    assert "a_over_w must be above 0 and below 1" in refused.stderr
