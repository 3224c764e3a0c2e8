"""Totals and repairs of a register, against the closed form of each row's curve."""

import csv
import io
import math

import pytest
from lognormal_plate import PLATE, flowing, plate_pf, safe_stress
from scipy import optimize
from test_sweep_and_register import LIFE, cumulative

TIMES = range(0, 21, 2)
# id, km, median size in mm, count
FLAWS = [("A", 0.2, 4.5, 1), ("B", 0.9, 3.9, 4), ("C", 0.5, 1.0, 1), ("D", 3.0, 5.6, 1), ("E", 3.4, 3.0, 0.5)]
TARGET = 1.75e-4
LINE = (
    LIFE.replace("1e-4 /year", f"{TARGET} /km/year")
    + '[analysis]\ntarget_cov = 0.02\n[register]\nfile = "line.csv"\n'
)


def listing(flawcast, flaws=FLAWS, study=LINE):
    rows = [",".join(map(str, flaw)) for flaw in flaws]
    flawcast.write("line.csv", "\n".join(["id,position [km],crack.size.median [mm],count", *rows]))
    return flawcast.write("line.toml", study)


def together(flaws, time, repairs=None):
    def own(flaw):
        repair = (repairs or {}).get(flaw[0], math.inf)
        return 0 if repair == 0 else cumulative(flaw[2], min(time, repair))

    return 1 - math.prod((1 - own(flaw)) ** flaw[3] for flaw in flaws)


def yearly(flaws, end, repairs=None):
    at_start = together(flaws, 0, repairs) if end == 2 else 0
    return (together(flaws, end, repairs) - together(flaws, end - 2, repairs)) / 2 + at_start


def exact_repairs():
    repairs = {}
    for flaws in (FLAWS[:3], FLAWS[3:]):
        for end in TIMES[1:]:
            while yearly(flaws, end, repairs) > TARGET:
                left = {
                    f[0]: yearly(flaws, end, {**repairs, f[0]: end - 2}) for f in flaws if f[0] not in repairs
                }
                repairs[min(left, key=left.get)] = end - 2
    return repairs


def assert_near(group, name, expected):
    for value, se, truth in zip(group[name], group[f"{name}_se"], expected, strict=True):
        assert abs(value - truth) <= 4 * se <= 0.5 * truth


def test_each_kilometre_and_the_whole_line_are_added_up(flawcast):
    found = flawcast.json("run", listing(flawcast))
    segments = found["segments"]
    assert (segments["start"], segments["end"], segments["rows"]) == ([0, 3], [1, 4], [3, 2])
    assert_near(segments, "pf", [together(FLAWS[:3], 20), together(FLAWS[3:], 20)])
    worst = [max(yearly(flaws, end) for end in TIMES[1:]) for flaws in (FLAWS[:3], FLAWS[3:])]
    assert_near(segments, "likelihood", worst)
    assert_near(found["system"], "cumulative", [together(FLAWS, time) for time in TIMES])
    assert (found["verdict"]["state"], found["register"]["segment"]) == ("exceeded", [0, 0, 0, 1, 1])
    assert "for 2 segments (0 to 1 km, 3 to 4 km)" in flowing(flawcast("show", "line.h5").stdout)

    lines = list(csv.DictReader(io.StringIO(flawcast("show", "line.h5", "--csv", "segments/curves").stdout)))
    assert [float(line["cumulative"]) for line in lines[10::11]] == pytest.approx(segments["pf"])
    assert flawcast.json("run", listing(flawcast, FLAWS[::-1]))["segments"] == segments


def test_the_plan_is_a_list_of_repairs_with_dates(flawcast):
    study = listing(flawcast, study=LINE.replace("[service]", "[service]\nstart = 2020-03-01"))
    found = flawcast.json("plan", study, "--set", "plan.repair_cost=10", "--set", "plan.failure_cost=1e4")
    repairs = exact_repairs()
    assert found["register"]["repair_at"] == [repairs.get(flaw[0]) for flaw in FLAWS]
    assert (found["plan"]["count"], found["verdict"]["state"]) == (len(repairs), "met")
    digs = found["digs"]
    assert digs["time"] == sorted(repairs.values())
    assert [found["plan"]["holds_until"], *digs["holds_until"]] == [*digs["time"], 20]
    assert digs["date"] == [f"{2020 + time:.0f}-03-01" for time in digs["time"]]
    system = found["system"]
    assert system["pf"] == pytest.approx(together(FLAWS, 20, repairs), abs=4 * system["pf_se"])
    assert system["pf_unrepaired"] == pytest.approx(together(FLAWS, 20), abs=4 * system["pf_unrepaired_se"])
    dug = sum(flaw[3] for flaw in FLAWS if flaw[0] in repairs)
    assert found["plan"]["cost"] == pytest.approx(10 * dug + 1e4 * system["pf"])

    summary = flawcast("show", "line.h5").stdout
    assert f"Repairs needed up to 2040-03-01: {len(repairs)}" in summary
    assert max(map(len, summary.splitlines())) <= 80


def test_a_stopped_plan_promises_nothing(flawcast):
    found = flawcast.json("plan", listing(flawcast), "--set", "analysis.max_time=1e-6 s", status=3)
    assert found["verdict"]["state"] != "met"
    assert (found["plan"]["holds_until"], found["system"]["pf"]) == (None, None)
    assert "at least" in flawcast("show", "line.h5").stdout


def test_a_target_per_year_holds_for_each_group_or_else_for_each_row(flawcast):
    one = max(yearly([("", 0, 4, 1)], end) for end in TIMES[1:])
    study = LINE.replace(f"{TARGET} /km/year", f"{1.5 * one} /year")

    def state(table):
        flawcast.write("line.csv", table)
        return flawcast.json("run", flawcast.write("line.toml", study))["verdict"]["state"]

    assert state("id,group\nA,V-1\nB,V-2\n") == "met"
    assert state("id,group\nA,V-1\nB,V-1\n") == "exceeded"
    assert state("id,count\nA,1\nB,1\n") == "met"
    assert state("id,count\nA,1\nB,2\n") == "exceeded"


def test_notes_are_carried_to_the_ranking_and_its_export(flawcast):
    flawcast.write("line.csv", "Tag,Int/Ext,Remark\nA,INT,=1+1\nB,EXT,<b>near a weld\n")
    study = flawcast.write("s.toml", PLATE + 'register = { file = "line.csv", columns.id = "Tag" }')
    found = flawcast.json("run", study, "--report", "s.html")
    assert found["notes"] == {"column": ["note_Int_Ext", "note_Remark"], "heading": ["Int/Ext", "Remark"]}
    assert found["system"]["pf"] == pytest.approx(1 - (1 - plate_pf()) ** 2, abs=4 * found["system"]["pf_se"])
    rows = list(csv.DictReader(io.StringIO(flawcast("show", "s.h5", "--csv", "register").stdout)))
    assert [row["note_Remark"] for row in rows] == ["'=1+1", "<b>near a weld"]
    assert "&lt;b&gt;near a weld" in (flawcast.folder / "s.html").read_text(encoding="utf-8")


def test_a_solve_holds_the_target_for_all_the_flaws_that_share_it(flawcast):
    flawcast.write("line.csv", "id,count\nA,50\nB,1\n")
    solve = 'solve = { key = "loads.membrane_stress", from = "20 MPa", to = "900 MPa" }\n'
    found = flawcast.json(
        "run", flawcast.write("s.toml", PLATE + solve + 'failure.target = 1e-3\nregister.file = "line.csv"')
    )
    assert found["solve"]["value"] == pytest.approx(safe_stress(1 - 0.999 ** (1 / 50)), rel=0.005)

    pair = [("A", 0.1, 4, 1), ("B", 0.2, 4, 2)]
    study = listing(flawcast, pair, LINE + '[solve]\nkey = "crack.size.median"\nfrom = "2 mm"\nto = "6 mm"')
    found = flawcast.json("run", study, "--set", "analysis.target_cov=0.05")["solve"]
    exact = optimize.brentq(lambda a: max(yearly([("", 0, a, 3)], end) for end in TIMES[1:]) - TARGET, 2, 6)
    assert abs(found["value"] - exact) <= 4 * found["value_se"] <= 0.06 * exact


def test_rows_that_matter_meet_the_target_cov_and_the_rest_get_a_cheap_bound(flawcast):
    flaws = [(f"F{n}", n / 100, 0.8 * 1.1**n, 1) for n in range(20)]
    found = flawcast.json("plan", listing(flawcast, flaws), "--set", "analysis.target_cov=0.1")["register"]
    limit = TARGET / 20 / len(flaws)
    bounded = 0
    for row, (_, _, median, _) in enumerate(flaws):
        pf, se, upper, cost = (found[name][row] for name in ("pf", "pf_se", "pf_upper", "evaluations"))
        truth = cumulative(median, 20)
        assert abs(pf - truth) <= 4 * se
        assert se <= 0.1 * pf or truth < upper < limit
        assert cost < (1000 if truth < limit / 10 else 8000)
        bounded += upper < limit
    assert 5 <= bounded <= 15
