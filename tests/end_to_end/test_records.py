"""Records of load, against a three-point rainflow count and quadrature over every cycle."""

import datetime

import numpy as np
import openpyxl
import pytest
from paris_plate import STUDY, paris_life, understood, warned
from scipy import signal

RECORD = STUDY + '[[cycles]]\nhistory = "gauge.csv"\n'
START = datetime.datetime(2025, 1, 5)


def rainflow(loads):
    """The ranges and peaks of a history that repeats, by section 5.4.5 of ASTM E1049."""
    loads = np.roll(loads, -np.argmax(loads))
    loads = np.append(loads, loads[0])
    loads = loads[np.append(True, np.diff(loads) != 0)]
    turns = np.concatenate([[True], np.diff(np.sign(np.diff(loads))) != 0, [True]])
    stack, cycles = [], []
    for load in loads[turns]:
        stack.append(load)
        while len(stack) > 2 and abs(stack[-1] - stack[-2]) >= abs(stack[-2] - stack[-3]):
            cycles.append((abs(stack[-2] - stack[-3]), max(stack[-3:-1])))
            del stack[-3:-1]
    return np.array(cycles).T


def wandering(count, mean, seed=1):
    """A stress in MPa with slow swings and quick ones."""
    random = np.random.default_rng(seed)
    slow = signal.lfilter([1], [1, -0.99], random.normal(0, 2.5, count))
    return np.round(mean + slow + random.normal(0, 6, count) * random.lognormal(0, 0.4, count), 2)


def life_of(rate, ranges, peaks, per_year):
    """Years from 2 to 10 mm, where K is the stress times the root of pi a."""
    edges = np.geomspace(2, 10, 801)
    roots = np.sqrt(np.pi * np.sqrt(edges[1:] * edges[:-1]) / 1000)
    rates = [rate(ranges[peaks > 0] * root, peaks[peaks > 0] * root).sum() * per_year for root in roots]
    return (np.diff(edges) / rates).sum()


def paris(threshold):
    return lambda dk, _: np.where(dk > threshold, 1e-8 * dk**3, 0)


def walker(threshold):
    return lambda dk, peak: np.where(dk > threshold, 1e-8 * (dk * peak) ** 1.5, 0)


def two_stage(dk, _):
    return np.minimum(1e-12 * dk**8, 1e-8 * dk**2.9)


def forman(dk, peak):
    return 1e-8 * dk**3 / (dk / peak * 70 - dk)


WALKER = ["growth.law=walker", "growth.gamma=0.5"]
STAGES = "coefficient_a = 1e-12, exponent_a = 8, coefficient_b = 1e-8, exponent_b = 2.9"
TWO_STAGE = [f'growth={{ law = "two-stage", {STAGES}, rate_unit = "mm/cycle", k_unit = "MPa*m^0.5" }}']


@pytest.mark.parametrize(
    ("mean", "residual", "settings", "rate"),
    [
        (150, 0, [], paris(0)),
        (150, 0, ["growth.threshold=5 MPa*m^0.5"], paris(5)),
        (150, 0, WALKER, walker(0)),
        (40, 0, [*WALKER, "growth.threshold=3 MPa*m^0.5"], walker(3)),
        (0, 0, [], paris(0)),
        (0, 60, WALKER, walker(0)),
        (60, -70, [], paris(0)),
        (60, -70, WALKER, walker(0)),
        (150, 0, TWO_STAGE, two_stage),
        (150, 0, ["growth.law=forman", "growth.critical_k=70 MPa*m^0.5"], forman),
    ],
)
def test_grouping_moves_a_life_by_under_half_a_per_cent(flawcast, mean, residual, settings, rate):
    loads = wandering(30000, mean)
    flawcast.write("gauge.csv", "stress [MPa]\n" + "\n".join(map(str, loads)))
    study = flawcast.write(
        "s.toml", RECORD + f'duration = "1 h"\n[residual_stress]\nmembrane = "{residual} MPa"'
    )
    found = flawcast.json("assess", study, *(f"--set={each}" for each in settings))
    ranges, peaks = rainflow(loads)
    assert found["life"] == pytest.approx(life_of(rate, ranges, peaks + residual, 8766), rel=0.005)


def test_a_long_histogram_is_grouped_too(flawcast):
    ranges = np.linspace(0.05, 150, 3000)
    counts = 3e5 * np.exp(-ranges / 12)
    rows = "\n".join(f"{size},{count}" for size, count in zip(ranges, counts, strict=True))
    flawcast.write("h.csv", "stress range [MPa],cycles per year\n" + rows)
    study = flawcast.write("s.toml", STUDY + 'threshold = "4 MPa*m^0.5"\n[[cycles]]\nhistogram = "h.csv"')
    expected = life_of(lambda dk, peak: counts * paris(4)(dk, peak), ranges, ranges, 1)
    assert flawcast.json("assess", study)["life"] == pytest.approx(expected, rel=0.005)
    assert understood(flawcast.json("check", study), "cycles.0.histogram.groups") < 100
    shut = ["--set=growth.threshold=0 MPa*m^0.5", "--set=residual_stress.membrane=-60 MPa"]
    expected = paris_life(ranges[ranges > 60], counts[ranges > 60])
    assert flawcast.json("assess", study, *shut)["life"] == pytest.approx(expected, rel=0.005)


LOADS = wandering(1200, 150)
TIMES = [START + datetime.timedelta(minutes=15 * step) for step in range(1200)]
RANGES = rainflow(LOADS)[0]
LIFE = paris_life(RANGES, np.full(RANGES.size, 365.25 * 96 / 1199))
FAST = "--set=growth.factor=100"


def lines(header, row, times=TIMES, loads=LOADS):
    return "\n".join([header, *(row(time, load) for time, load in zip(times, loads, strict=True))]) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        lines("Timestamp,Stress (MPa)", lambda t, s: f"{t:%Y-%m-%dT%H:%M:%S}Z,{s}"),
        lines(
            "Gauge 4\n\nDate;Time;Stress [N/mm²]", lambda t, s: f"{t:%d/%m/%Y;%H:%M};{s}".replace(".", ",")
        ),
        lines('"Time","Stress"\n"","ksi"', lambda t, s: f'"{t:%m/%d/%Y %I:%M %p}",{s / 6.894757}'),
        lines("t [min]   stress [MPa]", lambda t, s: f"{(t - START).total_seconds() / 60}   {s}"),
        lines("time\tstress [MPa]", lambda t, s: f"{t:%H:%M:%S}\t{s}"),
        lines("unix time,stress_MPa", lambda t, s: f"{1.7e9 + (t - START).total_seconds():.0f},{s}"),
        lines("time,stress [MPa]", lambda t, s: f"{t:%d-%b-%y %H:%M},{s}", TIMES[::-1], LOADS[::-1])
        + "Max,260\n",
    ],
    ids=["iso", "european", "american", "elapsed", "no dates", "unix", "newest first"],
)
def test_a_record_reads_the_same_however_it_was_logged(flawcast, text):
    study = flawcast.write("s.toml", RECORD)
    for encoding, line_end in [("utf-8", "\n"), ("utf-16", "\r\n")]:
        (flawcast.folder / "gauge.csv").write_bytes(text.replace("\n", line_end).encode(encoding))
        assert flawcast.json("assess", study, FAST)["life"] == pytest.approx(LIFE / 100, rel=0.002)


def test_a_record_may_be_a_workbook(flawcast):
    book = openpyxl.Workbook()
    for row in [("When", "Gauge 4 (MPa)"), *zip(TIMES, LOADS, strict=True)]:
        book.active.append(row)
    book.save(flawcast.folder / "gauge.xlsx")
    study = RECORD.replace(".csv", ".xlsx") + 'columns = { time = "When", membrane_stress = "Gauge 4" }'
    found = flawcast.json("assess", flawcast.write("s.toml", study), FAST)
    assert found["life"] == pytest.approx(LIFE / 100, rel=0.002)


def test_blanks_repeats_gaps_and_dropouts_are_reported(flawcast):
    rows = lines("time,stress [MPa],temp", lambda t, s: f"{t},{s},{t.hour}").splitlines()
    rows[20], rows[21], rows[50] = f"{TIMES[19]},,1", f"{TIMES[20]},Bad,1", f"{TIMES[49]},0,1"
    flawcast.write("gauge.csv", "\n".join([*rows[:31], rows[30], *rows[31:500], *rows[620:]]))
    found = flawcast.json("check", flawcast.write("s.toml", RECORD))
    facts = [
        understood(found, f"cycles.0.history.{key}")
        for key in ("readings", "blanks", "repeated_times", "gaps")
    ]
    assert facts == [1079, 2, 1, 2]
    assert understood(found, "cycles.0.history.duration") == pytest.approx(1199 / 96 / 365.25)
    assert "Gaps take up 10 %" in warned(found, "missing_values")
    assert "line 52" in warned(found, "dropout")
    assert "temp" in warned(found, "unused")


@pytest.mark.parametrize(
    ("rows", "says"),
    [
        ("03/04/2025,1\n04/04/2025,5\n05/04/2025,2", "line 2 is ambiguous"),
        ("13/04/2025,1\n04/14/2025,5", "gauge.csv:3, column time"),
        ("2025-01-01,1\n2025-01-05,5\n2025-01-02,2", "line 4 is out of order"),
        ("2025-01-01,1\n2025-01-02,high\n2025-01-03,2", "gauge.csv:3, column stress"),
        ("0,1\n10,5\n20,2", "the times have no unit"),
    ],
)
def test_a_record_that_leaves_a_doubt_is_refused(flawcast, rows, says):
    flawcast.write("gauge.csv", "time,stress [MPa]\n" + rows)
    assert says in flawcast("check", flawcast.write("s.toml", RECORD), status=2).stderr


def test_the_order_of_day_and_month_may_be_stated(flawcast):
    flawcast.write("gauge.csv", "time,stress [MPa]\n03/04/2025,1\n04/04/2025,5\n05/04/2025,2")
    for order, days in [("day-first", 2), ("month-first", 61)]:
        found = flawcast.json("check", flawcast.write("s.toml", RECORD + f'date_order = "{order}"'))
        assert understood(found, "cycles.0.history.duration") == pytest.approx(days / 365.25)


@pytest.mark.parametrize(("stated", "checked"), [(None, 120), (200, 200), (119.5, 119.5), (80, 120)])
def test_fracture_is_checked_at_the_higher_of_the_loads_and_the_record(flawcast, stated, checked):
    flawcast.write("gauge.csv", "stress [MPa]\n100\n120\n90\n110\n")
    loads = f'[loads]\nmembrane_stress = "{stated} MPa"' if stated else ""
    found = flawcast.json(
        "assess",
        flawcast.write("s.toml", RECORD + 'duration = "1 s"\n' + loads),
        *(f"--set={each}" for each in WALKER),
    )
    assert found["k"] == pytest.approx(checked * (np.pi * 0.002) ** 0.5)
    assert bool(warned(found, "peak_below_cycle")) == (stated == 80)
    expected = life_of(walker(0), np.array([30, 10]), np.array([120, 110]), 365.25 * 86400)
    assert found["life"] == pytest.approx(expected, rel=0.001)


def test_results_keep_the_counted_cycles_so_that_shards_merge_without_the_record(flawcast):
    path = flawcast.write("gauge.csv", lines("time,stress [MPa]", lambda t, s: f"{t},{s}"))
    size = 'crack.size={ distribution = "exponential", mean = "1 mm" }'
    run = [
        "run",
        flawcast.write("s.toml", RECORD),
        "--set",
        size,
        "--method",
        "monte-carlo",
        "--samples",
        20000,
    ]
    whole = flawcast.json(*run, "-o", "whole.h5")
    for shard in (0, 1):
        flawcast(*run, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    path.unlink()
    assert flawcast.json("merge", "0.h5", "1.h5", "-o", "merged.h5")["pf"] == whole["pf"] > 0
