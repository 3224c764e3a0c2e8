"""Workbooks, written by openpyxl, give what the same data give as CSV."""

import datetime
import zipfile

import openpyxl
import pytest
from paris_plate import STUDY, paris_life, warned

VALUES = [87.7, 84.7, 81.6, 86.9, 93.9, 88.1]


def workbook(flawcast, rows, edit=None):
    book = openpyxl.Workbook()
    book.active.title = "Cover"
    book.active["A1"] = "Report 7"
    sheet = book.create_sheet("Test data")
    for row in rows:
        sheet.append(row)
    if edit:
        edit(sheet)
    book.save(flawcast.folder / "data.xlsx")
    return flawcast.folder / "data.xlsx"


def rewritten(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts[part])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def fitted(flawcast, path, status=0):
    arguments = ["fit", "distribution", path, "--sheet", "test data", "--family", "normal"]
    return flawcast(*arguments, status=status).stderr if status else flawcast.json(*arguments)


def test_titles_merged_cells_and_statistics_follow_the_rules_of_csv(flawcast):
    rows = [["Plate 4, as rolled"], ["Specimen", "Result", None], [None, "KIc\n(MPa√m)", "Remark"]]
    rows += [[f"S{i}", value, 'a "fine", flat face'] for i, value in enumerate(VALUES)] + [
        [],
        ["Mean", 87.15],
    ]

    def merge(sheet):
        for cells in ("A1:C1", "A2:A3", "B2:C2"):
            sheet.merge_cells(cells)

    found = fitted(flawcast, workbook(flawcast, rows, merge))
    assert found["parameters"]["mean"] == pytest.approx(sum(VALUES) / 6, rel=1e-9)
    assert found["data"]["unused_columns"] == ["Specimen", "Remark"]
    assert "row 11" in warned(found, "suspect_row")


def test_a_formula_has_its_stored_value_or_is_refused(flawcast):
    path = workbook(flawcast, [["K"], *([value] for value in VALUES), ["=2*45"]])
    assert "data.xlsx, sheet Test data, row 8, column A: the formula has no" in fitted(flawcast, path, 2)
    rewritten(
        path,
        "xl/worksheets/sheet2.xml",
        lambda xml: xml.replace(b"<v></v>", b"<v/>").replace(b"<v/>", b"<v>90</v>"),
    )
    assert fitted(flawcast, path)["parameters"]["mean"] == pytest.approx((sum(VALUES) + 90) / 7, rel=1e-9)


def test_faults_are_named_with_their_place(flawcast):
    path = workbook(flawcast, [["id", "K"], *enumerate([*VALUES, "#DIV/0!"])])
    assert "sheet Test data, row 8, column B (K): the cell holds the error #DIV/0!" in fitted(
        flawcast, path, 2
    )
    assert '"Cover" and "Test data"' in flawcast("fit", "pod", path, "--sheet", "Trials", status=2).stderr
    whole = path.read_bytes()
    for content, says in [
        (whole[: len(whole) // 2], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
    ]:
        path.write_bytes(content)
        assert says in fitted(flawcast, path, 2)


def test_a_part_that_inflates_past_the_limit_is_refused(flawcast):
    path = workbook(flawcast, [["K"], [1]])
    with zipfile.ZipFile(path, "a") as archive:
        archive.getinfo("xl/worksheets/sheet2.xml").file_size = 2**30
        archive.writestr("note", "")
    assert "limit of 256 MB" in fitted(flawcast, path, 2)


@pytest.mark.parametrize("epoch", [datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)])
def test_percentages_dates_and_padded_ids_keep_their_meaning(flawcast, epoch):
    def formats(sheet):
        sheet.parent.epoch = epoch
        sheet["A2"].number_format = "000"
        sheet["B2"].number_format = "0.0%"

    header = ["id", "crack.size", "service.survived"]
    workbook(flawcast, [header, [7, 0.25, datetime.date(2021, 3, 1)]], formats)
    study = STUDY.replace('life = "100 year"', 'life = "10 year"\nstart = 2016-03-01').replace(
        'type = "constant-factor"\nfactor = 1', 'type = "plate-surface"\nwidth = "1 m"\nthickness = "20 mm"'
    )
    study += '[[cycles]]\nrate = "1 /day"\nmembrane_stress = "50 MPa"\n'
    study += '[register]\nfile = "data.xlsx"\nsheet = "Test data"\n'
    found = flawcast.json(
        "check", flawcast.write("s.toml", study), "--row", "007", "--set", "crack.aspect_ratio=0.5"
    )
    listed = dict(zip(found["understood"]["key"], found["understood"]["value"], strict=True))
    assert (found["inputs"]["crack.size"]["mean"], listed["service.survived"]) == (5, 5)


def test_results_keep_the_sheet_so_that_shards_merge_without_it(flawcast):
    path = workbook(flawcast, [["Stress range (MPa)", "Cycles per year"], [50, 1e5], [80, 2e4]])
    study = STUDY + '[[cycles]]\nhistogram = "data.xlsx"\nsheet = "Test data"\n'
    flawcast.write("s.toml", study)
    assert flawcast.json("assess", "s.toml")["life"] == pytest.approx(
        paris_life([50, 80], [1e5, 2e4]), rel=1e-4
    )
    size = 'crack.size={ distribution = "exponential", mean = "0.1 mm" }'
    run = ["run", "s.toml", "--set", size, "--method", "monte-carlo", "--samples", 20000]
    assert "data files" in flawcast(*run, "-o", "data.xlsx", status=2).stderr
    whole = flawcast.json(*run, "-o", "whole.h5")
    for shard in (0, 1):
        flawcast(*run, "--shard", f"{shard}/2", "-o", f"{shard}.h5")
    path.unlink()
    assert flawcast.json("merge", "0.h5", "1.h5", "-o", "merged.h5")["pf"] == whole["pf"] > 0
