"""Which model computes each table of src/fracture/data, and the values that the tables hold."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from .cracks import elliptical, straight, through
from .mesh import Array, Resolution
from .pipe import Pipe

DATA = Path(__file__).resolve().parents[2] / "src/fracture/data"
SIDES = ("inner", "outer")


@dataclass(frozen=True)
class Table:
    name: str
    # The leading columns, which say what crack a row is for.
    keys: tuple[str, ...]
    # From the keys' values and a resolution to the values of the other columns. Any more are dropped.
    model: Callable[..., Array]

    def rows(self) -> list[dict[str, float]]:
        with (DATA / f"{self.name}.csv").open(newline="") as file:
            return [{column: float(cell) for column, cell in row.items()} for row in csv.DictReader(file)]

    def stored(self, crack: tuple[float, ...]) -> dict[str, float] | None:
        return next((row for row in self.rows() if np.allclose([row[key] for key in self.keys], crack)), None)

    def computed(self, crack: tuple[float, ...], resolution: Resolution) -> dict[str, float]:
        columns = list(self.rows()[0])[len(self.keys) :]
        return dict(zip(columns, map(float, self.model(*crack, resolution).ravel()), strict=False))


def plate_surface(a_over_c: float, a_over_t: float, resolution: Resolution) -> Array:
    if a_over_c == 0:
        return straight.edge_crack(a_over_t, resolution)
    return elliptical.plate_crack(elliptical.Ellipse(a_over_t, a_over_t / a_over_c), resolution)


def all_along(axial: bool, outer: bool, ri_over_t: float, a_over_t: float, resolution: Resolution) -> Array:
    model = straight.long_axial_crack if axial else straight.full_circumference_crack
    return model(Pipe(ri_over_t, outer), a_over_t, resolution)


def pipe_surface(
    axial: bool, outer: bool, ri_over_t: float, a_over_c: float, a_over_t: float, resolution: Resolution
) -> Array:
    if a_over_c == 0:
        return all_along(axial, outer, ri_over_t, a_over_t, resolution)
    model = elliptical.axial_crack if axial else elliptical.circumferential_crack
    return model(Pipe(ri_over_t, outer), elliptical.Ellipse(a_over_t, a_over_t / a_over_c), resolution)


def all_tables() -> dict[str, Table]:
    tables = [
        Table("edge", ("a_over_w",), straight.edge_crack),
        Table("centre", ("a_over_b",), straight.centre_crack),
        Table("centre-bending", ("a_over_t",), through.bent_plate_crack),
        Table("through-axial", ("rm_over_t", "lambda"), through.axial_crack),
        Table("through-circumferential", ("rm_over_t", "theta_over_pi"), through.circumferential_crack),
    ]
    for side in SIDES:
        ring = partial(all_along, False, side == "outer")
        tables.append(Table(f"full-circumference-{side}", ("ri_over_t", "a_over_t"), ring))
    # The long cracks' tables go on from the others, and keep only the deepest point.
    for family in ("surface", "long"):
        tables.append(Table(f"{family}-plate", ("a_over_c", "a_over_t"), plate_surface))
        for orientation, side in product(("axial", "circumferential"), SIDES):
            model = partial(pipe_surface, orientation == "axial", side == "outer")
            tables.append(
                Table(f"{family}-{orientation}-{side}", ("ri_over_t", "a_over_c", "a_over_t"), model)
            )
    return {table.name: table for table in tables}


TABLES = all_tables()
