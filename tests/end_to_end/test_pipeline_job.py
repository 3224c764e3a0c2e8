"""The pipeline job, from the files that `init` gives to a dig list, on a few rows of its listing."""

import re
import zipfile

import pytest
from conftest import CONFIGS
from lognormal_plate import flowing

SHEET = "xl/worksheets/sheet1.xml"
# The deepest long crack of the line, and two of the smallest.
KEPT = ("Feature ID", "CL-0007", "CL-0008", "CL-0037")


def cut_listing(path):
    with zipfile.ZipFile(CONFIGS / "listing.xlsx") as whole, zipfile.ZipFile(path, "w") as part:
        for name in whole.namelist():
            content = whole.read(name).decode()
            if name == SHEET:
                content = re.sub(
                    "<row .*?</row>", lambda row: row[0] * any(key in row[0] for key in KEPT), content
                )
            part.writestr(name, content)


def test_the_listing_and_the_record_give_a_dig_list_in_one_command(flawcast):
    for name in ("pipeline-job.toml", "pressure.csv"):
        flawcast.write(name, flawcast("init", name).stdout)
    cut_listing(flawcast.folder / "listing.xlsx")
    found = flawcast.json("plan", "pipeline-job.toml", "--set", "output.units=us", "--report", "digs.html")

    # The listing has this crack at 6709.03 m, 55 % deep in a wall of 7.9 mm, and 246 mm long.
    digs = found["digs"]
    assert (digs["id"], digs["date"], digs["holds_until"]) == (["CL-0037"], ["2026-01-01"], [15])
    assert digs["position"] + digs["size"] + digs["length"] == pytest.approx([6.70903, 0.55 * 7.9, 246])
    assert found["verdict"]["state"] == "met"
    assert found["segments"]["likelihood_unrepaired"][-1] > 1e-4

    summary = flawcast("show", "pipeline-job.h5").stdout
    assert max(map(len, summary.splitlines())) <= 80
    assert "Next inspection by 2041-01-01" in flowing(summary)
    assert "probability of rupture" in flowing(summary)
    assert "4.1688 0.171 9.69" in flowing(summary), "in miles and inches"

    page = (flawcast.folder / "digs.html").read_text(encoding="utf-8")
    opening = page[page.index("<body>") : page.index("<h2>")]
    assert all(words in opening for words in ("Example Gas Transmission", "CL-0037", "2041-01-01"))
    assert "Before the repairs" in page and "957.249 psi" in page
    metric = re.findall(r"[\d.]+ (?:mm|MPa|km|J)\b", re.sub("<pre>.*?</pre>", "", page, flags=re.S))
    assert metric == []
