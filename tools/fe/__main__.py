"""Recomputes entries of the K tables by finite elements, and prints them beside the stored values."""

import argparse
import math
import time
from fractions import Fraction

from .mesh import RESOLUTIONS, Resolution
from .tables import TABLES, Table

# Entries of every kind of table, with deep, long and thin-walled cracks among them.
SAMPLE = [
    "edge 0.6",
    "centre 0.7",
    "centre-bending 0.5",
    "full-circumference-inner 10 0.5",
    "through-axial 20 3",
    "through-circumferential 10 0.25",
    "surface-plate 1 0.6",
    "surface-axial-inner 10 1/4 0.4",
    "surface-axial-outer 20 1/16 0.8",
    "surface-circumferential-inner 5 2 0.2",
    "surface-circumferential-outer 60 1/8 0.7",
    "long-plate 1/64 0.8",
    "long-axial-outer 20 0 0.7",
    "long-circumferential-inner 10 1/32 0.6",
]
# The keys that are shares of a wall, a width or a circumference.
SHARES = {"a_over_w", "a_over_b", "theta_over_pi"}


def read_entry(words: list[str]) -> tuple[Table, tuple[float, ...]]:
    table = TABLES.get(words[0].removesuffix(".csv"))
    if table is None:
        raise ValueError(f"no table is named {words[0]}; --help lists them")
    try:
        crack = tuple(float(Fraction(word)) for word in words[1:])
    except (ValueError, ZeroDivisionError):
        crack = ()
    if len(crack) != len(table.keys):
        raise ValueError(f"{table.name} takes a number for each of: {' '.join(table.keys)}")
    for key, value in zip(table.keys, crack, strict=True):
        # A through crack's a/t is a length, and not a share of the wall.
        share = key in SHARES or (key == "a_over_t" and table.name != "centre-bending")
        lowest = 1 if key in ("ri_over_t", "rm_over_t") else 0
        if not lowest < value < (1 if share else math.inf) and (key, value) != ("a_over_c", 0):
            raise ValueError(f"{key} must be above {lowest}{' and below 1' if share else ''}, not {value:g}")
    return table, crack


def compare(table: Table, crack: tuple[float, ...], resolution: Resolution) -> None:
    start = time.process_time()
    computed = table.computed(crack, resolution)
    where = ", ".join(f"{key} = {value:g}" for key, value in zip(table.keys, crack, strict=True))
    print(f"{table.name}: {where} ({time.process_time() - start:.1f} s)")
    stored = table.stored(crack)
    if stored is None:
        print("  The table has no such row. As one:")
        print(",".join([*(f"{value:g}" for value in crack), *(f"{x:.5f}" for x in computed.values())]))
        return
    print(f"  {'':18}{'stored':>10}{'computed':>10}{'difference':>12}")
    for column, value in computed.items():
        # g1 to g4 add to g0 and pass through 0 at the surface, so g0 is the measure of their error.
        scale = column[:-1] + "0" if column[-1].isdigit() else column
        difference = 100 * (value - stored[column]) / abs(stored[scale])
        note = " of g0" if scale != column else ""
        print(f"  {column:18}{stored[column]:10.4f}{value:10.4f}{difference:+10.2f} %{note}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="tools/finite-elements",
        description=__doc__,
        epilog="tables, and their keys:\n"
        + "\n".join(f"  {t.name} {' '.join(t.keys)}" for t in TABLES.values()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "entry",
        nargs="*",
        metavar="TABLE KEY",
        help="a table and its keys' values, as in: surface-plate 1/4 0.6. With none: a sample of them",
    )
    parser.add_argument("--mesh", choices=RESOLUTIONS, default="standard", help="default: standard")
    arguments = parser.parse_args()
    try:
        for words in [arguments.entry] if arguments.entry else map(str.split, SAMPLE):
            compare(*read_entry(words), RESOLUTIONS[arguments.mesh])
    except ValueError as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
