"""The estimators on a cracked component whose every answer has a closed form."""

import math

import h5py
import pytest
from scipy.stats import norm

STUDY = """
[geometry]
type = "constant-factor"
factor = 1.12

[crack]
size = { distribution = "lognormal", median = "4 mm", log_sd = 0.5 }

[loads]
membrane_stress = { distribution = "lognormal", median = "150 MPa", log_sd = 0.15 }

[material]
toughness = { distribution = "lognormal", median = "110 MPa*m^0.5", log_sd = 0.12 }
"""
MEDIAN_K = 1.12 * 150 * math.sqrt(math.pi * 0.004)
LOG_SD_K = math.hypot(0.25, 0.15)
BETA = math.log(110 / MEDIAN_K) / math.hypot(LOG_SD_K, 0.12)
PF = norm.sf(BETA)


@pytest.fixture
def study(flawcast):
    return flawcast.write("study.toml", STUDY)


def test_auto_reaches_a_small_probability_and_keeps_the_real_k(flawcast, study):
    result = flawcast.json("run", study)
    assert abs(result["pf"] - PF) < 4 * result["pf_se"] <= 0.04 * result["pf"]
    assert result["evaluations"] < 100_000
    assert result["k"]["mean"] == pytest.approx(MEDIAN_K * math.exp(LOG_SD_K**2 / 2), rel=1e-3)
    assert result["k"]["p99"] == pytest.approx(MEDIAN_K * math.exp(LOG_SD_K * norm.ppf(0.99)), rel=0.01)
    assert result["design_point"]["beta"] == pytest.approx(BETA, rel=1e-6)
    assert "material.toughness" in " ".join(result["estimator"]["notes"])


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_approximations_have_no_interval(flawcast, study, method):
    result = flawcast.json("run", study, "--method", method)
    assert result["pf"] == pytest.approx(PF, rel=1e-3)
    assert result["modes"]["fracture"] == result["pf"]
    assert result["pf_se"] is result["pf_lower"] is result["pf_upper"] is None
    assert "approximation" in [warning["code"] for warning in result["warnings"]]


def test_stored_failures_fail_and_stored_draws_are_the_population(flawcast, study):
    flawcast("run", study, "--set", "output.failures=300", "--set", "output.samples=2000")
    with h5py.File(flawcast.folder / "study.h5") as results:
        failures, draws = results["failures"], results["draws"]
        assert len(failures["k"]) == 300
        assert (failures["k"][:] >= failures["material.toughness"][:]).all()
        assert len(draws["k"]) == 2000
        assert draws["crack.size"][:].mean() == pytest.approx(4 * math.exp(0.125), rel=0.03)


def test_the_elasticity_to_an_input_that_is_integrated_out(flawcast, study):
    result = flawcast.json("run", study, "--set", "analysis.sensitivity=true")["sensitivity"]
    # Raising mean and sd together scales the toughness.
    expected = -norm.pdf(BETA) / PF / math.hypot(LOG_SD_K, 0.12)
    found = sum(result[kind]["material.toughness"] for kind in ("elasticity_mean", "elasticity_sd"))
    assert found == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("method", ["auto", "subset"])
def test_shards_agree_with_one_run(flawcast, study, method):
    options = ["--method", method, "--samples", 30_000]
    whole = flawcast.json("run", study, *options)
    for shard in range(2):
        flawcast("run", study, *options, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    merged = flawcast.json("merge", "1.h5", "0.h5", "-o", "merged.h5")
    del whole["run"], merged["run"]
    assert merged == whole


def test_a_spent_budget_is_exit_3(flawcast, study):
    budget = ["--method", "monte-carlo", "--set", "analysis.max_samples=100000"]
    result = flawcast.json("run", study, *budget, status=3)
    assert (result["stopped"], result["samples"], result["pf"]) == ("budget", 100_000, 0)
    assert result["pf_upper"] > PF
