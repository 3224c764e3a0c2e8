"""Results as arrays, tables, trees and plots, against the library's own CSV and against h5py."""

import functools
import io
import pickle

import h5py
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import flawcast

pytestmark = pytest.mark.filterwarnings("ignore::flawcast.FlawcastWarning")
KINDS = ["girth-weld", "girth-weld-life", "pressure-sweep", "crack-listing", "assess", "fit"]


@functools.cache
def made(kind):
    if kind == "assess":
        return flawcast.assess(flawcast.Study.example("girth-weld"))
    if kind == "fit":
        return flawcast.fit_distribution([3.1, 4.2, 5.9, 2.6, 5.3, 4.4], unit="mm")
    changes = {"analysis.target_cov": 0.3, "analysis.sensitivity": kind == "girth-weld"}
    return flawcast.run(flawcast.Study.example(kind), set=changes)


@pytest.mark.parametrize("kind", KINDS)
def test_every_value_is_that_of_the_file_the_tree_and_a_pickle(kind):
    results = made(kind)
    results.save("results.h5")
    tree, copied = results.to_xarray(), pickle.loads(pickle.dumps(results))
    with h5py.File("results.h5") as file:
        for path, value in results.items():
            np.testing.assert_equal(copied[path], value)
            if path in file.attrs:
                assert file.attrs[path] == value
                continue
            stored = file[path].asstr() if file[path].dtype == object else file[path]
            np.testing.assert_equal(stored[()], value)
            np.testing.assert_equal(tree[path].values[()], value)
            assert tree[path].attrs["units"] == results.units(path) == file[path].attrs["units"]
            assert tree[path].dims == ((results.axis(path),) if np.ndim(value) else ())


@pytest.mark.parametrize("kind", KINDS)
def test_every_table_is_laid_out_as_its_csv(kind):
    results = made(kind)
    for group in {path.rpartition("/")[0] for path in results} - {"run"}:
        table, printed = results.table(group), pd.read_csv(io.StringIO(results.csv(group or "/")))
        assert list(table) == [heading.partition(" [")[0] for heading in printed], group
        for name, heading in zip(table, printed, strict=True):
            if group and table[name].dtype.kind in "fi":
                np.testing.assert_allclose(table[name], printed[heading], rtol=1e-12, err_msg=group)


def test_types_groups_and_missing_names():
    results = made("girth-weld-life")
    assert (type(results.pf), type(results.samples), type(results["title"])) == (float, int, str)
    assert results["modes"]["fracture"] == results["modes/fracture"]
    assert "curve" in results and "curv" not in results and results.get("sweep/pf") is None
    assert results.table("curve").attrs["units"]["time"] == "year"
    with pytest.raises(KeyError, match="did you mean 'curve/annual'"):
        results["curve/anual"]
    assert not hasattr(made("assess"), "pf")


def test_a_notebook_shows_the_verdict_and_keeps_text_as_text():
    changes = {"title": "<script>x</script>", "failure.target": 1e-6}
    results = flawcast.run(flawcast.Study.example("tie-plate"), set=changes, samples=10_000)
    page = results._repr_html_()
    assert results.verdict == "exceeded" and "Target exceeded" in page
    assert "<script>" not in page and "&lt;script&gt;" in page
    assert all(made(kind)._repr_html_() and repr(made(kind)) for kind in KINDS)


@pytest.mark.parametrize(
    ("kind", "plot", "x", "y"),
    [
        ("girth-weld", "plot_k", "k/quantile", None),
        ("assess", "plot_k", "k_curve/size", "k_curve/k_deepest"),
        ("girth-weld-life", "plot_curve", "curve/time", "curve/annual"),
        ("crack-listing", "plot_curve", "system/time", "system/annual"),
        ("pressure-sweep", "plot_sweep", "sweep/values", "sweep/pf"),
        ("girth-weld", "plot_diagram", "diagram/lr", "diagram/kr"),
        ("assess", "plot_diagram", "diagram/lr", "diagram/kr"),
    ],
)
def test_a_plot_draws_the_results_on_the_axes_given(kind, plot, x, y):
    results, ax = made(kind), plt.Figure().subplots()
    assert getattr(results, plot)(ax) is ax
    np.testing.assert_equal(ax.lines[0].get_xdata(), results[x])
    np.testing.assert_equal(
        ax.lines[0].get_ydata()[1:], (results[y] if y else 1 - results["k/probability"])[1:]
    )
    assert ax.get_xlabel() and ax.get_ylabel() and not plt.get_fignums()


def test_importance_adds_up_and_a_plot_says_what_it_needs():
    ax = made("girth-weld").plot_importance()
    assert sum(bar.get_width() for bar in ax.containers[0]) == pytest.approx(100)
    plt.close()
    with pytest.raises(flawcast.InputError, match="service life"):
        made("girth-weld").plot_curve()
