"""Epistemic bands over a life, against the closed form of a crack whose first size alone is scatter."""

import numpy as np
import pytest
from scipy import stats
from welded_detail import LOG_SD, SPEED, STUDY, YEARS

BANDS = {"p05": 0.05, "p50": 0.5, "p95": 0.95}
STRESS_LOG_SD = 0.05
STRESS = f'{{ distribution = "lognormal", median = "80 MPa", log_sd = {STRESS_LOG_SD}, epistemic = true }}'
UNKNOWN_GROWTH = ("--set", "growth.coefficient.epistemic=true", "--set", f"cycles.0.membrane_stress={STRESS}")

# The two inputs act through the speed alone, which goes with C S^3 and so is lognormal.
SCORES = np.linspace(-6, 6, 12_001)
SPEEDS = SPEED * np.exp(np.hypot(LOG_SD, 3 * STRESS_LOG_SD) * SCORES)
FAILED = stats.norm.sf(-2 * np.log(20**-0.5 + np.outer(YEARS, SPEEDS)) / LOG_SD)


def quantile(values, weights, share):
    order = np.argsort(values)
    return np.interp(share, np.cumsum(weights[order]) / weights.sum(), values[order])


@pytest.mark.parametrize("survived", [0, 9])
def test_every_point_of_every_band_is_right_within_its_error(flawcast, survived):
    known = ("--set", f"service.survived={survived} year") if survived else ()
    found = flawcast.json("run", flawcast.write("study.toml", STUDY), *UNKNOWN_GROWTH, *known)["epistemic"]
    before = FAILED[survived] if survived else 0
    standing = np.maximum(1 - before, 1e-12)
    weights = stats.norm.pdf(SCORES) * standing
    cumulative = (FAILED - before) / standing
    curves = {"cumulative": cumulative, "annual": np.diff(cumulative, axis=0, prepend=0)}
    held = []
    for band, share in BANDS.items():
        assert found[f"{band}_se"] < 0.15 * found[band]
        for name, curve in curves.items():
            for year in YEARS[survived + 1 :]:
                value, se, lower, upper = (
                    found["curve"][f"{name}_{band}{part}"][year] for part in ("", "_se", "_lower", "_upper")
                )
                truth = quantile(curve[year], weights, share)
                assert abs(value - truth) <= 4 * se <= 2 * truth, (name, band, year)
                held.append(lower <= truth <= upper)
    assert np.mean(held) >= 0.9
    assert found["points"] <= 128


def test_the_bands_do_not_depend_on_the_threads(flawcast):
    study = flawcast.write("study.toml", STUDY)
    one, three = (flawcast.json("run", study, *UNKNOWN_GROWTH, "--threads", n) for n in (1, 3))
    assert one["epistemic"] == three["epistemic"]
