"""The fits use every column, unit and row of a file, or name it; against NumPy and closed forms."""

import numpy as np
import pytest
from paris_plate import warned
from scipy import optimize, stats
from test_fit import CYCLES, PLATE, SIZES, codes, paris_cycles, peak, table

TEMPERATURES = np.array([-110, -110, -90, -90, -70, -70, -60, -60])
TOUGHNESS = np.array([54.7, 67.5, 109.1, 119.8, 107.1, 101.1, 129.5, 96.3])


def t0_of(thickness=25.4, valid=1):
    """The root of the multi-temperature equation of ASTM E1921."""
    excess = (TOUGHNESS - 20) * (thickness / 25.4) ** 0.25

    def score(t0):
        rise = np.exp(0.019 * (TEMPERATURES - t0))
        return (valid * rise / (11 + 77 * rise) - excess**4 * rise / (11 + 77 * rise) ** 5).sum()

    return optimize.brentq(score, -150, 0)


@pytest.mark.parametrize(("heading", "value"), [("thickness [mm]", 12.7), ("B (in)", 0.5), ("B_mm", 12.7)])
def test_a_column_of_thickness_is_used(flawcast, heading, value):
    path = table(flawcast, f"T (°C),KJc (MPa√m),{heading}", TEMPERATURES, TOUGHNESS, [value] * 8)
    found = flawcast.json("fit", "distribution", path)
    assert found["parameters"]["t0"] == pytest.approx(t0_of(12.7), abs=1e-3)
    assert "unused" not in codes(found)


def test_values_adjusted_to_one_inch_are_not_adjusted_again(flawcast):
    path = table(flawcast, "T (degC),KJc(1T) (MPa*m^0.5),B [mm]", TEMPERATURES, TOUGHNESS, [12.7] * 8)
    found = flawcast.json("fit", "distribution", path)
    assert found["parameters"]["t0"] == pytest.approx(t0_of(), abs=1e-3)
    assert "column B" in warned(found, "unused")
    assert "unused" not in codes(flawcast.json("fit", "distribution", path, "--ignore", "B"))


def test_the_temperature_of_the_test_is_told_from_others(flawcast):
    other = [287, 287, 285, 285, 286, 286, 287, 286]
    path = table(flawcast, "Irradiation T (degC),K (MPa√m),T (degC)", other, TOUGHNESS, TEMPERATURES)
    found = flawcast.json("fit", "distribution", path)
    assert found["parameters"]["t0"] == pytest.approx(t0_of(), abs=1e-3)
    assert "Irradiation" in warned(found, "unused")
    path = table(flawcast, "T1 (degC),K (MPa√m),T2 (degC)", other, TOUGHNESS, TEMPERATURES)
    assert "--temperature" in flawcast("fit", "distribution", path, status=2).stderr


@pytest.mark.parametrize(
    ("heading", "measured", "bound"),
    [
        ("Valid?", "Y", "N"),
        ("Censored?", 0, 1),
        ("Run-out", "", "x"),
        ("Outcome", "Failure", "RunOut"),
        ("Failed", "TRUE", "FALSE"),
        ("State", "F", "S"),
    ],
)
def test_censoring_is_read_however_it_is_marked(flawcast, heading, measured, bound):
    valid = TOUGHNESS < 115
    marks = [measured if each else bound for each in valid]
    path = table(flawcast, f"T [degC],K [MPa√m],{heading}", TEMPERATURES, TOUGHNESS, marks)
    for named in ([], ["--censored", heading]):
        found = flawcast.json("fit", "distribution", path, *named)
        assert found["parameters"]["t0"] == pytest.approx(t0_of(valid=valid), abs=1e-3)


def test_a_column_of_flags_with_no_plain_meaning_is_named(flawcast):
    path = table(flawcast, "K [MPa√m],Side grooves", TOUGHNESS, "YNYYNYYY")
    found = flawcast.json("fit", "distribution", path)
    assert found["data"]["censored"] == 0
    assert "Side grooves" in warned(found, "unused")


@pytest.mark.parametrize("heading", ["count", "Frequency", "Number"])
def test_a_frequency_table_is_fitted_as_its_values(flawcast, heading):
    values, counts = np.arange(380, 450, 10), [3, 14, 41, 66, 37, 12, 2]
    path = table(flawcast, f"yield [MPa],{heading}", values, counts)
    found = flawcast.json("fit", "distribution", path, "--family", "normal")
    assert found["data"]["count"] == 175
    assert found["parameters"]["sd"] == pytest.approx(np.repeat(values, counts).std(), rel=1e-6)
    assert "poor_fit" not in codes(found)


def test_rows_of_statistics_are_not_fitted(flawcast):
    path = table(flawcast, "id,K [MPa√m]", [*"abcdefgh", "Mean", "SD"], [*TOUGHNESS, 98.1, 25.3])
    found = flawcast.json("fit", "distribution", path, "--family", "normal")
    assert found["parameters"]["sd"] == pytest.approx(TOUGHNESS.std(), rel=1e-6)
    assert '10 ("Mean") and 11 ("SD")' in warned(found, "suspect_row")


def test_a_few_failures_among_many_survivors_still_have_a_best_fit(flawcast):
    path = table(flawcast, "life", [1, 2, 3, 4, 5, *[">6"] * 1200])
    found = flawcast.json("fit", "distribution", path, "--family", "lognormal")

    def log_likelihood(p):
        law = stats.lognorm(p[1], scale=np.exp(p[0]))
        return law.logpdf([1, 2, 3, 4, 5]).sum() + 1200 * law.logsf(6)

    assert found["parameters"]["log_sd"] == pytest.approx(peak(log_likelihood, [8, 2]).x[1], rel=1e-4)
    assert {"normal", "weibull", "gamma", "gumbel", "exponential"} <= set(found["ranking"]["family"])


def test_values_of_very_little_scatter_are_fitted_by_every_family(flawcast):
    values = np.round(np.random.default_rng(7).normal(914.4, 0.01, 30), 3)
    ranking = flawcast.json("fit", "distribution", table(flawcast, "D [mm]", values))["ranking"]
    tails = dict(zip(ranking["family"], ranking["p999"], strict=True))
    # A gamma distribution this narrow is normal.
    assert tails["gamma"] == pytest.approx(stats.norm.ppf(0.999, values.mean(), values.std()), abs=1e-5)


def test_counts_of_hits_and_trials_give_the_fit_of_the_single_trials(flawcast):
    sizes, hits = [1, 2, 3, 5, 8], [1, 4, 6, 9, 10]
    counted = table(flawcast, "depth [mm],trials,hits", sizes, [10] * 5, hits)
    outcomes = ["Y" if trial < found else "N" for found in hits for trial in range(10)]
    single = table(
        flawcast, "Flaw,Depth (mm),Detected", range(50), np.repeat(sizes, 10), outcomes, name="b.csv"
    )
    one, other = (flawcast.json("fit", "pod", path) for path in (counted, single))
    assert (one["a90"], one["data"]["count"]) == (other["a90"], 50)
    assert "unused" not in codes(one) + codes(other)


@pytest.mark.parametrize(
    ("header", "per_cycle", "per_mm"),
    [
        ("cycles [kcycles],a [mm]", 1e-3, 1),
        ("Cycles (x10^6),Crack length (in.)", 1e-6, 1 / 25.4),
        ("Cycles (N),Crack length (a)", 1, 1),
        ("N,2a", 1, 2),
        ("Cycles,Crack length 2a [mm]", 1, 2),
    ],
)
def test_growth_readings_are_taken_as_headed(flawcast, header, per_cycle, per_mm):
    path = table(flawcast, header, per_cycle * paris_cycles(-17, 3), per_mm * SIZES)
    found = flawcast.json("fit", "growth", path, "--study", flawcast.write("test.toml", PLATE + CYCLES))
    assert found["parameters"]["log_coefficient"] == pytest.approx(-17, abs=1e-3)


def test_a_column_of_means_or_of_another_quantity_is_no_specimen(flawcast):
    one, two = paris_cycles(-17, 3), paris_cycles(-17.2, 3)
    path = table(flawcast, "a [mm],S1,S2,Mean,Load [kN]", SIZES, one, two, (one + two) / 2, [9] * 11)
    found = flawcast.json("fit", "growth", path, "--study", flawcast.write("test.toml", PLATE + CYCLES))
    assert found["specimens"]["name"] == ["S1", "S2"]
    assert "Mean and Load" in warned(found, "unused")
