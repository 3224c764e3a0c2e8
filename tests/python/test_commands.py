"""The package against the command line, which is tested against closed forms in tests/end_to_end."""

import datetime
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import tomllib
from conftest import CONFIGS, ROOT, command, same_in_any_run

import flawcast

pytestmark = pytest.mark.filterwarnings("ignore::flawcast.FlawcastWarning")
PLATE = CONFIGS / "tie-plate.toml"


@pytest.mark.parametrize(
    ("name", "study"),
    [
        ("run", "girth-weld"),
        ("check", "seam-crack"),
        ("assess", "girth-weld-life"),
        ("plan", "crack-listing"),
    ],
)
def test_the_same_bits_as_the_command_line(name, study):
    path = CONFIGS / f"{study}.toml"
    printed = command(name, path, "--json", "--set", "analysis.target_cov=0.2", "--seed", 7).stdout
    results = getattr(flawcast, name)(path, set={"analysis.target_cov": 0.2}, seed=7)
    assert same_in_any_run(results.json()) == same_in_any_run(printed)


@pytest.mark.parametrize("path", sorted(CONFIGS.glob("*.toml")), ids=lambda path: path.stem)
def test_a_dict_means_what_its_file_does(path, monkeypatch):
    monkeypatch.chdir(CONFIGS)
    sources = path, tomllib.loads(path.read_text()), flawcast.Study.example(path.stem)
    from_file, *others = (same_in_any_run(flawcast.check(each).json(), "study") for each in sources)
    assert others == [from_file, from_file]


def test_python_values_in_a_study():
    title = 'a "quoted" \\ title\nwith $ and é'
    study = {**tomllib.loads((CONFIGS / "tie-plate-life.toml").read_text()), "title": title}
    changes = {
        "geometry.width": (np.float32(0.125), "m"),
        "service.start": datetime.date(2016, 3, 1),
        "service.step": datetime.timedelta(days=365.25 / 2),
        "crack.size": {"distribution": "empirical", "values": (np.array([1, 2, 6]), "mm")},
    }
    results = flawcast.check(study, set=changes, seed=2**63 - 1)
    assert (results["title"], results["study/start"], results["seed"]) == (title, "2016-03-01", 2**63 - 1)
    assert (results["inputs/geometry.width/mean"], results["inputs/crack.size/mean"]) == (125, 3)
    assert results.table("understood").set_index("key")["value"]["service.step"] == pytest.approx(0.5)


def test_a_study_is_not_changed_by_a_call_or_by_a_change_of_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(CONFIGS)
    study = flawcast.Study("plant-register.toml")
    monkeypatch.chdir(tmp_path)
    assert flawcast.assess(study, row="W-103", set={"crack.size.cov": 0})["crack/size"] == 2.2
    assert flawcast.check(study.copy().select_row("W-103"))["inputs/crack.size/mean"] == pytest.approx(2.2)
    assert "register.row" not in flawcast.check(study)["understood/key"]


def test_shards_resuming_and_files():
    whole = flawcast.run(PLATE, samples=300_000, output="whole.h5", report="whole.html")
    for index in range(2):
        flawcast.run(PLATE, samples=300_000, shard=(index, 2), output=f"{index}.h5")
    merged = flawcast.merge(Path().glob("?.h5"), study=PLATE, samples=300_000)
    flawcast.run(PLATE, samples=100_000).save("part.h5")
    resumed = flawcast.run(PLATE, samples=300_000, output="part.h5", resume=True)
    assert resumed["run/resumed"] == 1
    shown = command("show", "whole.h5", "--json").stdout
    for each in (merged.json(), resumed.json(), flawcast.load("whole.h5").json(), shown):
        assert same_in_any_run(each) == same_in_any_run(whole.json())
    assert Path("whole.html").read_text() == whole.html()


def test_results_of_format_1_open():
    results = flawcast.load(ROOT / "tests/fixtures/format-1/results.h5")
    assert results.pf_lower < results.pf < results.pf_upper
    assert float(results.to_xarray()["pf"]) == results.pf


def test_ranks_share_a_run():
    script = f"""import flawcast
cluster = flawcast.Cluster()
results = flawcast.run({str(PLATE)!r}, samples=300_000, cluster=cluster, threads=1, output="ranks.h5")
assert results["run/ranks"] == cluster.size == flawcast.Cluster().size == 2"""
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader"]
    launcher += ["--mca", "oob_tcp_if_include", "lo", "-n", "2"]
    subprocess.run([*launcher, sys.executable, "-B", "-W", "ignore", "-c", script], check=True, timeout=120)
    assert flawcast.load("ranks.h5").pf == flawcast.run(PLATE, samples=300_000).pf


def test_a_register_as_a_frame():
    path, changes = CONFIGS / "plant-register.toml", {"analysis.target_cov": 0.3}
    frame = pd.read_csv(CONFIGS / "plant-register.csv", index_col="id")
    expected = flawcast.run(path, set=changes).table("register")
    pd.testing.assert_frame_equal(
        flawcast.run(path, set=changes | {"register.file": frame}).table("register"), expected
    )
    shorter = flawcast.Study(path).set_data("plant-register.csv", frame[:2])
    assert list(flawcast.run(shorter, set=changes)["register/pf"]) == list(expected["pf"][:2])


def test_a_brief_run_has_the_same_answer():
    study = flawcast.Study.example("rare-tie-plate")
    full, brief = (flawcast.run(study, set={"output.brief": flag}) for flag in (False, True))
    assert brief.pf == full.pf and "design_point" in full and "design_point" not in brief and "k" not in brief
    assert brief.html() and brief.summary()
    with pytest.raises(flawcast.InputError, match="output.brief"):
        flawcast.check(study, set={"output.brief": True, "output.samples": 10})


def test_a_record_as_a_frame_with_its_times_as_the_index():
    times = pd.date_range("2025-03-01", periods=101, freq="60min", tz="UTC")
    record = pd.Series([0.0, 80.0] * 50 + [0.0], times, name="force [kN]")
    results = flawcast.check(CONFIGS / "tie-plate-life.toml", set={"cycles": [{"history": record}]})
    understood = results.table("understood").set_index("key")["value"]
    assert understood["cycles.0.history.cycles"] == 50
    assert understood["cycles.0.history.duration"] == pytest.approx(100 / 24 / 365.25)


@pytest.mark.parametrize("form", [list, np.array, pd.Series, pd.DataFrame])
def test_a_fit_takes_every_value_and_no_more(form):
    # Three decimals must not be read as thousands, nor a column's number as a value.
    values = [1.234, 2.345, 3.456, 2.222, float("nan"), 1.875, 2.625]
    fit = flawcast.fit_distribution(form(values), family="normal", unit="mm")
    assert fit["data/count"] == 6
    assert fit["parameters/mean"] == pytest.approx(np.nanmean(values))
    assert "missing_values" in fit["warnings/code"]


def test_fits_of_frames_equal_those_of_files():
    stream = np.random.default_rng(1)
    sizes = stream.lognormal(1, 0.6, 80)
    trials = pd.DataFrame({"size [mm]": sizes, "found": stream.random(80) < sizes**3 / (20 + sizes**3)})
    cycles = np.arange(12) * 2e4
    growth = pd.concat(
        pd.DataFrame({"specimen": name, "cycles": cycles, "size [mm]": (0.45 - rate * cycles) ** -2})
        for name, rate in zip("ABC", (6e-7, 7e-7, 8.5e-7), strict=True)
    )
    study = CONFIGS / "tie-plate-life.toml"
    fixed = {"cycles": "[{ rate = '1 Hz', force = '100 kN' }]"}
    for frame, fit, arguments in (
        (trials, flawcast.fit_pod(trials), ["pod"]),
        (
            growth,
            flawcast.fit_growth(growth, study, set=fixed),
            ["growth", "--study", study, "--set", f"cycles={fixed['cycles']}"],
        ),
    ):
        frame.to_csv("data.csv", index=False)
        printed = same_in_any_run(command("fit", arguments[0], "data.csv", *arguments[1:], "--json").stdout)
        assert same_in_any_run(fit.json().replace("<data>", "data.csv")) == printed


def test_the_command_has_its_exit_statuses():
    assert flawcast.__version__ in command("--version").stdout
    assert command("init", "tie-plate").stdout == flawcast.example("tie-plate") == PLATE.read_text()
    assert "missing.toml" in command("run", "missing.toml", status=2).stderr


def test_the_optional_packages_are_optional():
    script = f"""import sys
sys.modules.update(dict.fromkeys(["pandas", "scipy", "xarray", "matplotlib"]))
import flawcast
results = flawcast.run({str(PLATE)!r}, samples=10_000)
assert results["k/counts"].sum() == 10_000 and results._repr_html_()
for feature in (lambda: results.table("k"), results.to_xarray, results.plot_k):
    try:
        feature()
    except ImportError as error:
        print(error)"""
    printed = subprocess.check_output([sys.executable, "-B", "-W", "ignore", "-c", script], text=True)
    assert [line.split()[-1] for line in printed.splitlines()] == ["pandas", "xarray", "matplotlib"]


def test_a_failed_build_names_every_package():
    listed = subprocess.check_output(
        ["bash", "-c", 'source tools/setup.sh; echo "${program_packages[@]}"'], cwd=ROOT
    )
    advice = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["scikit-build"]["messages"]
    assert set(listed.decode().split()) <= set(advice["after-failure"].split())
