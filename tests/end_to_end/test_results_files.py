"""Results files, as other programs and the documentation see them."""

import csv
import io
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import xml.etree.ElementTree as xml

import h5py
import numpy as np
import pytest
import xarray
from conftest import PROGRAM, ROOT, Flawcast
from studies import LISTING, PLANT, STUDIES, TIE_PLATE


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The program, in a folder that holds NAME.h5 and its JSON for each of the studies."""
    flawcast = Flawcast(tmp_path_factory.mktemp("results"))
    flawcast.write("plant.csv", PLANT)
    flawcast.write("listing.csv", LISTING)
    for name, (command, text, *options) in STUDIES.items():
        study = flawcast.write(f"{name}.toml", text)
        flawcast.write(
            f"{name}.json", flawcast(command, study, *options, "-o", f"{name}.h5", "--json").stdout
        )
    flawcast("merge", "shard.h5", "--partial", "-o", "merged.h5")
    return flawcast


def members(file, kind):
    names = []
    file.visit(names.append)
    return [name for name in names if isinstance(file[name], kind)]


def values_in(file):
    """The datasets, but for the axes that only count positions."""
    return [name for name in members(file, h5py.Dataset) if "index_only" not in file[name].attrs]


def leaves(tree, prefix=""):
    for name, value in tree.items():
        if isinstance(value, dict):
            yield from leaves(value, f"{prefix}{name}/")
        else:
            yield prefix + name, value


def as_json(dataset):
    if h5py.check_string_dtype(dataset.dtype):
        return np.asarray(dataset.asstr()[()]).tolist()
    return np.where(np.isfinite(dataset[()]), np.asarray(dataset[()], object), None).tolist()


@pytest.mark.parametrize("name", STUDIES)
def test_hdf5_holds_what_json_does(made, name):
    printed = json.loads((made.folder / f"{name}.json").read_text())
    assert made.json("show", f"{name}.h5") == printed
    with h5py.File(made.folder / f"{name}.h5") as file:
        stored = {path: as_json(file[path]) for path in values_in(file) if "bulk" not in file[path].attrs}
        stored.update(file.attrs)
        assert all(isinstance(file[path].attrs["units"], str) for path in members(file, h5py.Dataset))
    warnings = zip(stored.pop("warnings/code"), stored.pop("warnings/message"), strict=True)
    stored["warnings"] = [{"code": code, "message": message} for code, message in warnings]
    assert stored == dict(leaves(printed))


@pytest.mark.parametrize("engine", ["h5netcdf", "netcdf4"])
def test_xarray_opens_every_kind_of_group_with_its_axes(made, engine):
    seen = set()
    for name in STUDIES:
        path = made.folder / f"{name}.h5"
        with h5py.File(path) as file:
            axes = {path: file[path].attrs.get("dimension") for path in values_in(file) if file[path].ndim}
            groups = {
                re.sub(r"^inputs/.*", "inputs/KEY", group): group for group in members(file, h5py.Group)
            }
        for kind in {"/": "/", **groups}.keys() - seen:
            seen.add(kind)
            dataset = xarray.load_dataset(path, group=groups.get(kind), engine=engine)
            for variable in dataset.variables:
                if axis := axes.get(f"{kind}/{variable}"):
                    assert dataset[variable].dims == (axis,), (name, kind, variable)
    assert {"curve", "register", "draws", "study/files/0"} <= seen


def test_h5dump_reads_a_whole_file(made):
    dump = subprocess.run(["h5dump", made.folder / "register.h5"], capture_output=True, check=True)
    assert b'"007"' in dump.stdout
    assert not dump.stderr


def documented_paths():
    paths = set()
    page = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    for section in page.split("\n## The tree")[1].split("\n## ")[0].split("\n### ")[1:]:
        heading, *lines = section.splitlines()
        names = "".join(line.split("|")[1] for line in lines if line.startswith("|"))
        for group in re.findall(r"`([\w/]*/)`", heading):
            for name, is_estimate in re.findall(r"`([^`]+)`( ±)?", names):
                endings = ("", "_se", "_lower", "_upper") if is_estimate else ("",)
                paths.update((group + name + ending).lstrip("/") for ending in endings)
    return paths


def test_the_page_on_results_and_the_files_are_in_step(made):
    found = set()
    for name in [*STUDIES, "merged"]:
        with h5py.File(made.folder / f"{name}.h5") as file:
            keys = "|".join(map(re.escape, sorted(file["inputs"], key=len, reverse=True)))
            for path in [*values_in(file), *file.attrs]:
                path = re.sub(rf"(?<=/)({keys})(?=$|/|_se|_lower|_upper)", "KEY", path)
                path = re.sub(r"(?<=^register/note_).*", "NAME", path)
                found.add(re.sub(r"(?<=^validity/)\w+", "CODE", re.sub(r"/\d+/", "/N/", path)))
    # A run has notes only if something befell it.
    assert found | {"run/notes"} == documented_paths()


def test_the_python_examples_work(flawcast):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    page = page.partition("## Reading results without")[2]
    shell, python = ("".join(re.findall(rf"```{kind}\n(.*?)```", page, re.S)) for kind in ("sh", "python"))
    # The tie plate's pf is 6.710e-3 by quadrature, and its mean crack size 5 mm.
    checks = """
assert abs(pf - 6.710e-3) < 4 * tree["pf_se"] and lower < pf == tree["pf"] < upper < at_6_mm
assert abs(mean_size - 5) < 4 * 2 / 5000**0.5
assert len(edges) == len(counts) + 1 and table.shape == (3, 3) and not is_partial
assert study_text == open("tie-plate.toml").read()
"""
    environment = {**os.environ, "PATH": f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"}
    for command in (["sh", "-ec", shell], [sys.executable, "-c", python + checks]):
        subprocess.run(command, cwd=flawcast.folder, env=environment, check=True)


@pytest.mark.parametrize("name", ["girth-weld", "plan"])
def test_every_group_prints_as_a_table(made, name):
    with h5py.File(made.folder / f"{name}.h5") as file:
        groups = [group for group in file if isinstance(file[group], h5py.Group)]
    for group in groups:
        heading, *rows = csv.reader(io.StringIO(made("show", f"{name}.h5", "--csv", group).stdout))
        assert all(len(row) == len(heading) for row in rows), group
        assert rows or group == "warnings"


def test_csv_has_every_digit_and_no_formula(made):
    rows = list(csv.DictReader(io.StringIO(made("show", "register.h5", "--csv", "register").stdout)))
    assert [row["id"] for row in rows] == ["007", "'=1+1", "Schweißnaht"]
    assert [float(row["pf"]) for row in rows] == made.json("show", "register.h5")["register"]["pf"]
    assert "register" in made("show", "register.h5", "--csv", "curve", status=2).stderr


@pytest.mark.parametrize(
    ("name", "words", "charts"),
    [
        (
            "tie-plate",
            "Which inputs matter",
            {"Sketch of plate-edge", "K against toughness", "K against crack size"},
        ),
        ("girth-weld", "ksi√in", {"Sketch of pipe-circumferential-surface", "Failure assessment diagram"}),
        ("shard", "one shard", {"Sketch of plate-hole", "Convergence"}),
        ("limit-state", "SORM approximation", {"Importance at the design point"}),
        ("sweep", "Largest annual", {"Probability of failure against crack.size.mean"}),
        ("register", "Schweißnaht", {"Risk matrix"}),
        ("solved-sweep", "Highest safe mean force", {"Highest safe mean force against failure.target"}),
        ("plan", "Inspection plan", {"Annual probability of failure", "Crack size over time"}),
        ("epistemic", "lack of knowledge", {"The distribution of pf itself"}),
    ],
)
def test_the_summary_and_the_report_follow_the_study(made, name, words, charts):
    made("report", f"{name}.h5", "-o", f"{name}.html")
    page = (made.folder / f"{name}.html").read_text(encoding="utf-8")
    assert words in page
    assert words in made("show", f"{name}.h5").stdout
    pictures = re.findall(r"<svg.*?</svg>", page, re.S)
    assert charts <= {xml.fromstring(picture).get("aria-label") for picture in pictures}
    assert not re.search(r"(?<![a-z])(nan|inf)(?![a-z])", "".join(pictures))


def test_the_report_of_a_register_prints_its_model_and_its_rows(made):
    made("report", "register.h5", "-o", "plant.html")
    page = (made.folder / "plant.html").read_text(encoding="utf-8")
    assert "constant-factor</td>" in page
    assert "in the register" in page[page.index("<h2>Inputs") : page.index("<h2>Settings")]
    assert "<details open><summary>plant.csv" in page


def test_a_design_point_is_not_taken_for_that_of_the_inspected_component(made):
    assert "leaves the inspections out" in made("show", "plan.h5").stdout


@pytest.mark.parametrize("name", STUDIES)
def test_the_summary_fits_a_plain_terminal(made, name):
    assert max(map(len, made("show", f"{name}.h5").stdout.splitlines())) <= 80


def later_version(file):
    file.attrs["format_version"] = 2


def another_format(file):
    del file.attrs["format"]


def missing_answer(file):
    del file["pf_upper"]


def claimed_size(file):
    file.create_dataset("huge", shape=(2**50,), dtype="f8", chunks=(1024,))


def loop(file):
    file["k/again"] = file["k"]


def link_to_another_file(file):
    file["elsewhere"] = h5py.ExternalLink("other.h5", "/")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (later_version, "format_version 2"),
        (another_format, "not a Flawcast results file"),
        (missing_answer, "pf_upper"),
        (claimed_size, "damaged"),
        (loop, "k/again"),
        (link_to_another_file, "elsewhere"),
    ],
)
def test_an_altered_file_is_refused_with_the_reason(made, flawcast, change, message):
    path = shutil.copy(made.folder / "tie-plate.h5", flawcast.folder)
    with h5py.File(path, "r+") as file:
        change(file)
    errors = flawcast("show", path, status=2).stderr
    assert message in errors
    assert "HDF5-DIAG" not in errors


@pytest.mark.parametrize(
    ("name", "emptied"),
    [
        ("tie-plate", "convergence/pf_upper"),
        ("transient", "transient/governing/k"),
        ("line", "segments/end"),
    ],
)
def test_a_report_is_refused_if_the_data_of_a_plot_are_gone(made, flawcast, name, emptied):
    path = shutil.copy(made.folder / f"{name}.h5", flawcast.folder)
    with h5py.File(path, "r+") as file:
        del file[emptied]
        file[emptied] = np.empty(0)
    assert "have been altered" in flawcast("report", path, status=2).stderr


def test_a_file_that_its_owner_has_annotated_or_compressed_opens_with_a_warning(made, flawcast):
    path = shutil.copy(made.folder / "tie-plate.h5", flawcast.folder)
    with h5py.File(path, "r+") as file:
        file.attrs["note"] = "for revision B"
    subprocess.run(
        ["h5repack", "-f", "k/counts,k/edges:GZIP=4", path, flawcast.folder / "packed.h5"], check=True
    )
    edited, original = flawcast.json("show", "packed.h5"), made.json("show", "tie-plate.h5")
    assert edited["warnings"].pop()["code"] == "edited"
    assert edited == {**original, "note": "for revision B"}
    flawcast("report", "packed.h5")
    assert "checksum is gone" in (flawcast.folder / "packed.html").read_text(encoding="utf-8")


def test_a_reader_keeps_the_old_results_while_new_ones_replace_them(flawcast):
    flawcast.write("study.toml", TIE_PLATE)
    old = flawcast.json("run", "study.toml")["pf"]
    with h5py.File(flawcast.folder / "study.h5", "r+") as held:
        # h5py holds the lock, so any attempt to take it fails, as on a file system without locks.
        for locking in ({}, {"HDF5_USE_FILE_LOCKING": "TRUE"}):
            assert (
                json.loads(flawcast("show", "study.h5", "--json", env=os.environ | locking).stdout)["pf"]
                == old
            )
        new = flawcast.json("run", "study.toml", "--seed", 2)["pf"]
        assert held["pf"][()] == old != new
    assert flawcast.json("show", "study.h5")["pf"] == new


def fill_the_disk():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))


@pytest.mark.parametrize("command", [("run", "study.toml"), ("report", "study.h5", "-o", "study.html")])
def test_a_full_disk_fails_and_costs_nothing(flawcast, command):
    flawcast("run", flawcast.write("study.toml", TIE_PLATE), "--report", "study.html")
    before = {path: path.read_bytes() for path in flawcast.folder.iterdir()}
    assert "cannot write" in flawcast(*command, status=1, preexec_fn=fill_the_disk).stderr
    assert {path: path.read_bytes() for path in flawcast.folder.iterdir()} == before


def test_stored_draws_hold_a_curves_toughness_and_not_its_variate(flawcast):
    study = """
    geometry = { type = "constant-factor", factor = 1 }
    crack.size = "10 mm"
    loads.membrane_stress = "300 MPa"
    output = { samples = 3000, failures = 100 }
    [material.toughness]
    distribution = "master-curve"
    t0 = { distribution = "normal", mean = "-40 degC", sd = "15 degC" }
    temperature = "-40 degC"
    """
    flawcast("run", flawcast.write("s.toml", study), "--method", "monte-carlo", "--samples", 10_000)
    with h5py.File(flawcast.folder / "s.h5") as file:
        draws, failures = file["draws"], file["failures"]
        assert draws["material.toughness"].attrs["units"] == "MPa*m^0.5"
        # By the Master Curve's definition, this is exponential with a mean of 1.
        scale = 11 + 77 * np.exp(0.019 * (-40 - draws["material.toughness.t0"][:]))
        hazard = ((draws["material.toughness"][:] - 20) / scale) ** 4
        assert abs(hazard.mean() - 1) < 4 / np.sqrt(3000)
        toughness = failures["material.toughness"][:]
        assert toughness.size == 100
        assert ((toughness > 20) & (toughness <= failures["k"][:])).all()
