"""The manual's examples and its notebook, run as they stand."""

import json
import math
import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from conftest import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::flawcast.FlawcastWarning")


def names_after(cells):
    names = {}
    for cell in cells:
        exec(cell, names)
    plt.close("all")
    return names


def test_the_manual():
    # tests/end_to_end runs the last part, which needs no package.
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8").partition("## Reading results without")[0]
    names = names_after(re.findall(r"```python\n(.*?)```", page, re.S))
    assert names["again"].pf == names["results"].pf
    assert names["swept"].table("sweep")["pf"].is_monotonic_decreasing
    assert set(names["ranked"]["id"]) == {"T-1", "T-2"}
    # The bar's margin is normal, with a mean of 2,800.
    exact = math.erfc(2800 / math.hypot(360, 300) / math.sqrt(2)) / 2
    assert abs(names["rare"].pf - exact) < 4 * names["rare"].pf_se
    assert names["at_20_years"] == names["curve"]["cumulative"][20]
    assert names["faulty_keys"] == ["loads.momnet"]


def test_the_notebook():
    cells = json.loads((ROOT / "docs/girth-weld.ipynb").read_text(encoding="utf-8"))["cells"]
    names = names_after("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    assert (names["today"].verdict, names["uninspected"].verdict) == ("met", "exceeded")
    assert names["planned"]["plan/feasible"] == 1 and names["planned"]["plan/count"] > 0
    assert "Girth weld at a free span" in Path("weld-plan.html").read_text(encoding="utf-8")
