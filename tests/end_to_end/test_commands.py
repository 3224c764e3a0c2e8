"""The command line: arguments, exit statuses, what goes to which stream, and files as people save them."""

import os
import subprocess

import pytest
from conftest import CONFIGS, PROGRAM

TIE_PLATE = CONFIGS / "tie-plate.toml"
QUICK = ["--samples", "20000"]


def test_the_tie_plate_agrees_with_quadrature(flawcast):
    results = flawcast.json("run", TIE_PLATE, "--samples", "2e6")
    assert results["samples"] == 2_000_000
    assert abs(results["pf"] - 0.00671024) < 4 * results["pf_se"]
    assert results["k"]["mean"] == pytest.approx(34.5282, rel=1e-3)
    assert [path.name for path in flawcast.folder.iterdir()] == ["tie-plate.h5"]


def test_every_example_is_listed_printed_and_sound(flawcast):
    listing = flawcast("init").stdout.split("\n\n")[0]
    names = [line.split(maxsplit=1) for line in listing.splitlines()]
    assert all(len(entry) == 2 for entry in names), "every example has a description"
    for name, _ in names:
        content = subprocess.run([PROGRAM, "init", name], capture_output=True, check=True).stdout
        (flawcast.folder / (name if "." in name else f"{name}.toml")).write_bytes(content)
    for workbook in CONFIGS.glob("*.xlsx"):
        assert (flawcast.folder / workbook.name).read_bytes() == workbook.read_bytes()
    for study in CONFIGS.glob("*.toml"):
        assert (flawcast.folder / study.name).read_text() == study.read_text()
        assert flawcast.json("check", study.name)["inputs"]


def test_check_gives_inputs_in_fixed_units_after_overrides(flawcast):
    changes = ["--set", "crack.size.mean=0.5 in", "--set", 'loads.force="1 MN"']
    inputs = flawcast.json("check", *changes, TIE_PLATE)["inputs"]
    assert inputs["crack.size"]["mean"] == pytest.approx(12.7)
    assert inputs["crack.size"]["sd"] == pytest.approx(0.4 * 12.7)
    assert inputs["loads.force"]["p95"] == 1000
    assert not list(flawcast.folder.iterdir())


def test_options_stand_for_their_keys(flawcast):
    results = flawcast.json("run", TIE_PLATE, "--seed", "7", "--method", "Sobol", "--samples", "4096")
    assert (results["seed"], results["method"], results["samples"]) == (7, "sobol", 4096)


def test_show_repeats_the_summary_and_report_needs_only_the_results(flawcast):
    summary = flawcast("run", TIE_PLATE, *QUICK, "-o", "a.h5").stdout
    assert flawcast("show", "a.h5").stdout == summary
    flawcast("report", "a.h5")
    assert "Edge-cracked tie plate" in (flawcast.folder / "a.html").read_text()


def test_quiet_keeps_only_the_warnings(flawcast):
    done = flawcast("run", TIE_PLATE, *QUICK, "--quiet", "--set", "crack.size.mean=60 mm")
    assert done.stdout == ""
    assert "out_of_range" in done.stderr
    assert all(line.startswith("warning") for line in done.stderr.splitlines())


def test_a_spent_budget_is_exit_3(flawcast):
    changes = ["--set", "analysis.target_cov=1e-4", "--set", "analysis.max_samples=50000"]
    assert flawcast.json("run", TIE_PLATE, *changes, status=3)["stopped"] == "budget"


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([], "a command is needed"),
        (["fit"], "distribution"),
        (["rnu"], "no command"),
        ([TIE_PLATE], "flawcast run"),
        (["run"], "STUDY"),
        (["run", "absent.toml"], "absent.toml"),
        (["run", "."], "folder"),
        (["run", TIE_PLATE, "--sampels", "5"], "--sampels"),
        (["run", TIE_PLATE, "--samples", "0"], "--samples: analysis.samples"),
        (["run", TIE_PLATE, "--seed", "x"], "--seed: analysis.seed"),
        (["run", TIE_PLATE, "--method", "mc2"], "--method: analysis.method"),
        (["run", TIE_PLATE, "--report=", "--quiet"], "--report: the name is empty"),
        (["run", TIE_PLATE, "-o", "--quiet"], "value is missing"),
        (["run", TIE_PLATE, "--csv", "curv"], "curv"),
        (["merge", "a.h5", "-o", "b.h5", "--seed", "2"], "--study"),
        (["run", TIE_PLATE, "--threads", "-1"], "--threads"),
        (["run", TIE_PLATE, "--shard", "3"], "I/N"),
        (["run", TIE_PLATE, "--set", "seed"], "KEY=VALUE"),
        (["run", TIE_PLATE, "--set", "loads.momnet=1 kNm"], 'did you mean "moment"'),
        (["run", TIE_PLATE, "--report", "absent/a.html"], "absent"),
        (["run", TIE_PLATE, "-o", "a", "--report", "./a"], "another name"),
        (["run", TIE_PLATE, "--json", "--csv", "k"], "--json"),
        (["show", TIE_PLATE], "tie-plate.toml"),
        (["init", "tie-plat"], 'did you mean "tie-plate"'),
    ],
)
def test_a_wrong_argument_is_exit_2_and_writes_nothing(flawcast, arguments, said):
    done = flawcast(*arguments, status=2)
    assert said in done.stderr
    assert done.stdout == ""
    assert not list(flawcast.folder.iterdir())


def test_no_command_overwrites_its_own_input(flawcast):
    flawcast("run", TIE_PLATE, *QUICK, "-o", "a.h5")
    study = flawcast.write("a.toml", TIE_PLATE.read_text())
    before = (flawcast.folder / "a.h5").read_bytes()
    flawcast("report", "a.h5", "-o", "a.h5", status=2)
    flawcast("run", "a.toml", "--report", "a.toml", status=2)
    flawcast("run", TIE_PLATE, "-o", "a.toml", status=2)
    flawcast("run", "a.toml", "-o", "b.h5", "--report", "a.h5", status=2)
    flawcast("run", "a.toml", "--csv", "curv", status=2)
    flawcast("run", "a.toml", "--set", "crack.size=5", status=2)
    assert (flawcast.folder / "a.h5").read_bytes() == before
    assert study.read_text() == TIE_PLATE.read_text()


def test_an_error_under_json_gives_its_faults_as_data(flawcast):
    lines = TIE_PLATE.read_text().splitlines()
    line = lines.index("[loads]") + 2
    flawcast.write("a.toml", "\n".join([*lines[: line - 1], 'momnet = "1 kN*m"', *lines[line - 1 :]]))
    faults = flawcast.json("run", "a.toml", "--seed", "x", status=2)["faults"]
    assert [(fault["key"], fault["place"], fault["file"], fault["line"]) for fault in faults] == [
        ("loads.momnet", f"a.toml:{line}", "a.toml", line),
        ("analysis.seed", "--seed", None, None),
    ]
    assert 'did you mean "moment"' in faults[0]["message"]

    flawcast.write("a.csv", "size [mm],hit\n1,0\n-2,1\n3,1\n4,0\n5,1\n")
    (fault,) = flawcast.json("fit", "pod", "a.csv", status=2)["faults"]
    assert (fault["file"], fault["line"]) == ("a.csv", 3)
    assert "--report" in flawcast.json("run", TIE_PLATE, "--report=", status=2)["error"]


def test_a_reader_that_leaves_early_costs_neither_the_report_nor_the_warnings(flawcast):
    reader, writer = os.pipe()
    os.close(reader)
    run = [PROGRAM, "run", TIE_PLATE, *QUICK, "--set", "crack.size.mean=60 mm", "--report", "a.html"]
    for printing in (["--csv", "k"], []):
        done = subprocess.run(
            [*run, *printing], cwd=flawcast.folder, stdout=writer, stderr=subprocess.PIPE, check=True
        )
        assert b"out_of_range" in done.stderr
        (flawcast.folder / "a.html").unlink()
    os.close(writer)


def test_a_file_written_to_standard_output_is_appended_to_a_log(flawcast):
    flawcast("run", TIE_PLATE, *QUICK, "-o", "a.h5")
    log = flawcast.write("job.log", "so far\n")
    with log.open("a") as stream:
        subprocess.run(
            [PROGRAM, "report", flawcast.folder / "a.h5", "-o", "/dev/stdout"], stdout=stream, check=True
        )
    assert log.read_text().lower().startswith("so far\n<!doctype html")


def test_a_failed_write_to_standard_output_is_a_failure():
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [PROGRAM, "init", "tie-plate"], stdout=full, stderr=subprocess.PIPE, check=False
        )
    assert done.returncode == 1
    assert b"standard output" in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_study_reads_the_same_however_it_was_saved(flawcast, encoding):
    clean = TIE_PLATE.read_text().replace('"60 MPa"', '"-60 MPa"')
    minus = "\N{EN DASH}" if encoding == "cp1252" else "\N{MINUS SIGN}"
    typed = clean.replace('"-60 MPa"', f'"{minus}60\N{NO-BREAK SPACE}N/mm²"').replace("kN*m", "kN·m")
    (flawcast.folder / "typed.toml").write_bytes(typed.replace("\n", "\r\n").encode(encoding))
    expected = flawcast.json("check", flawcast.write("clean.toml", clean))
    assert flawcast.json("check", "typed.toml")["inputs"] == expected["inputs"]


def test_data_files_are_found_beside_the_study(flawcast):
    (flawcast.folder / "plant").mkdir()
    flawcast.write("plant/a.toml", TIE_PLATE.read_text())
    flawcast.write("plant/depths.csv", "depth [mm]\n2\n4\n9\n")
    change = 'crack.size={ distribution = "empirical", file = "depths.csv" }'
    assert flawcast.json("check", "plant/a.toml", "--set", change)["inputs"]["crack.size"][
        "mean"
    ] == pytest.approx(5)


def test_same_as_may_name_a_key_that_the_model_itself_does_not_use(flawcast):
    changes = ["--set", "material.tensile_strength=500 MPa"]
    changes += ["--set", 'residual_stress.membrane={ same_as = "material.tensile_strength", factor = 0.2 }']
    results = flawcast.json("check", TIE_PLATE, *changes)
    assert results["inputs"]["residual_stress.membrane"]["mean"] == 100
    assert results["warnings"] == []
