"""The data files of a study: histograms as people write them, and the account of what was not used."""

import pytest
from paris_plate import STUDY, paris_life, warned

HISTOGRAM = STUDY + '[[cycles]]\nhistogram = "ranges.csv"\n'
LIFE = paris_life([5, 15, 45], [3e6, 1e6, 2e4])


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("Stress range (MPa),Cycles per year\n5,3e6\n15,1e6\n45,2e4\n", ""),
        ('membrane_stress [MPa],count [/year]\n5,"3,000,000"\n15,"1,000,000"\n45,"20,000"\n', ""),
        ("Δσ [MPa],N (kcycles/yr)\n0-10,3000\n10 – 20,1000\n40 to 50,20\n>50,0\n", ""),
        (
            "Bin,Cycles in 20 years\n<10 MPa,6e7\n10-20 MPa,2e7\n40-50 MPa,4e5\n",
            'columns.membrane_stress = "Bin"',
        ),
        (
            "S,n\n5,1.5e6\n15,5e5\n45,1e4\n",
            'columns = { membrane_stress = "S" }\nunit = "MPa"\nduration = "6 month"',
        ),
        ("membrane_stress [MPa],count\n5,300\n15,100\n45,2\n", 'rate = "4.02e6 /year"'),
    ],
)
def test_a_histogram_is_read_as_it_is_headed(flawcast, text, keys):
    flawcast.write("ranges.csv", text)
    found = flawcast.json("assess", flawcast.write("study.toml", HISTOGRAM + keys))
    assert found["life"] == pytest.approx(LIFE, rel=1e-4)
    assert not warned(found, "unused") + warned(found, "conflict")


def test_two_blocks_may_share_a_histogram(flawcast):
    flawcast.write("ranges.csv", "Stress range (MPa),Cycles per year\n5,3e6\n15,1e6\n45,2e4\n")
    study = flawcast.write("study.toml", HISTOGRAM + '[[cycles]]\nhistogram = "ranges.csv"\n')
    found = flawcast.json("assess", study)
    assert found["life"] == pytest.approx(LIFE / 2, rel=1e-4)
    assert not warned(found, "unused")


def test_two_inputs_from_one_file_both_take_its_counts(flawcast):
    flawcast.write("pairs.csv", "x,y,count\n1,1,9\n2,2,1\n")
    variables = "".join(
        f'{name} = {{ distribution = "empirical", file = "pairs.csv", column = "{name}" }}\n' for name in "xy"
    )
    limit_state = 'limit_state = { expression = "3.5 - x - y" }\n'
    study = flawcast.write("study.toml", limit_state + "[variables]\n" + variables)
    found = flawcast.json("run", study, "--method", "monte-carlo", "--samples", 100_000)
    assert abs(found["pf"] - 0.1 * 0.1) < 4 * found["pf_se"]


def test_the_studys_rate_wins_over_the_counts_and_says_so(flawcast):
    flawcast.write("ranges.csv", "Stress range (MPa),Cycles per year\n5,3e6\n15,1e6\n45,2e4\nTotal,4.02e6\n")
    found = flawcast.json("assess", flawcast.write("study.toml", HISTOGRAM + 'rate = "8.04e6 /year"'))
    assert found["life"] == pytest.approx(LIFE / 2, rel=1e-4)
    assert "4.02e+06" in warned(found, "conflict")
    assert "Total" in warned(found, "suspect_row")


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("stress [MPa],cycles per year\n0-10,5\n>10,1\n", "ranges.csv:3, column stress: the bin"),
        ("stress [MPa],cycles\n5,5\n", "rate: is missing"),
        ("range [MPa],cycles per year\n5,5\n", "columns = {"),
        ("pressure [bar],cycles per year\n5,5\n", "does not take"),
    ],
)
def test_a_histogram_that_leaves_a_doubt_is_refused(flawcast, text, says):
    flawcast.write("ranges.csv", text)
    assert says in flawcast("check", flawcast.write("study.toml", HISTOGRAM), status=2).stderr


CYCLES = '[[cycles]]\nrate = "1e4 /year"\nmembrane_stress = "100 MPa"\n'
PLATE = '{ type = "plate-edge", width = "50 mm", thickness = "10 mm" }'
POD = '[{ at = "5 year", action = "remove", pod = { curve = "table", file = "data.csv" } }]'


@pytest.mark.parametrize(
    ("header", "settings", "owner"),
    [
        (
            "depth [mm],stress [MPa]",
            [f"geometry={PLATE}", "residual_stress.file=data.csv"],
            "residual_stress",
        ),
        ("size [mm],pod [%]", [f"inspections={POD}"], "inspections.0.pod"),
        ("ΔK [MPa√m],da/dN [nm/cycle]", ['growth={ law = "table", file = "data.csv" }'], "growth"),
        (
            "a [mm],b",
            ['crack.size={ distribution = "empirical", file = "data.csv", column = "a" }'],
            "crack.size",
        ),
    ],
)
def test_every_reader_names_what_it_leaves_unused(flawcast, header, settings, owner):
    flawcast.write("data.csv", header + ",weight\n1,10,7\n4,50,3\n30,90,8\nMean,50,6\n")
    arguments = [
        "check",
        flawcast.write("study.toml", STUDY + CYCLES),
        *(f"--set={each}" for each in settings),
    ]
    found = flawcast.json(*arguments)
    assert "weight" in warned(found, "unused")
    assert "Mean" in warned(found, "suspect_row")
    assert "weight" not in warned(flawcast.json(*arguments, f"--set={owner}.ignore=weight"), "unused")


def test_an_empirical_file_may_give_counts(flawcast):
    flawcast.write("data.csv", "depth [mm],count\n1,6\n2,3\n5,1\n")
    size = 'crack.size={ distribution = "empirical", file = "data.csv" }'
    found = flawcast.json("check", flawcast.write("study.toml", STUDY + CYCLES), "--set", size)
    assert found["inputs"]["crack.size"]["mean"] == pytest.approx(1.7)


def test_a_table_of_factors_is_read_as_it_is_headed(flawcast):
    flawcast.write("data.csv", "2a [mm],Y bending\n0,1\n40,3\n")
    study = STUDY + CYCLES.replace("membrane", "bending")
    geometry = 'geometry={ type = "table", file = "data.csv" }'
    found = flawcast.json("assess", flawcast.write("study.toml", study), "--set", geometry)
    assert found["k"] == pytest.approx(1.2 * 100 * (3.14159265 * 0.002) ** 0.5, rel=1e-6)


def test_a_column_that_one_section_ignores_still_serves_another(flawcast):
    flawcast.write("pairs.csv", "x,count,spare\n1,9,5.5\n2,1,7.5\n")
    empirical = 'distribution = "empirical", file = "pairs.csv", column = "x"'
    variables = f'[variables]\na = {{ {empirical}, ignore = "count" }}\nb = {{ {empirical} }}\n'
    found = flawcast.json("check", flawcast.write("s.toml", 'limit_state.expression = "a - b"\n' + variables))
    assert [found["inputs"][f"variables.{name}"]["mean"] for name in "ab"] == pytest.approx([1.5, 1.1])
    assert "the column spare is not used" in warned(found, "unused")
