"""Runs every benchmark, or those that are named, and rewrites their sections of docs/benchmarks.md."""

import importlib
import inspect
import os
import platform
import sys
from pathlib import Path

import harness

PAGE = harness.ROOT / "docs" / "benchmarks.md"
HEAD = """# Benchmarks

`tools/benchmark` measures each section here in one run, peers included, and writes it. Times are CPU times
unless the figure says otherwise, and a peer counts only if it gets the same answer.

Measured on {}.
"""
TITLES = {
    "tie_plate": "Plain counting",
    "geometries": "Geometries",
    "rare_events": "Rare events",
    "interval_coverage": "Coverage of the intervals",
    "life_coverage": "Coverage over a service life",
    "service_life": "Service life",
    "varied_lives": "Varied lives",
    "planning": "Inspection plans",
    "welds": "Weld toes, leaks and tearing",
    "transient": "Thermal transients",
    "cluster": "Clusters",
    "register": "Registers",
    "listing": "The plan of a listing",
    "epistemic": "Epistemic bands",
    "records": "Pressure records",
    "solve": "Finding a safe limit",
    "python_package": "Python",
    "report": "The report",
    "scaling": "Ten times the job",
}


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    cpu = {key.strip(): value.strip() for key, _, value in (line.partition(":") for line in lines)}
    vectors = "AVX-512" if "avx512f" in cpu["flags"] else "AVX2" if "avx2" in cpu["flags"] else "no AVX2"
    return (
        f"{len(os.sched_getaffinity(0))} cores of an {cpu['model name']} (family {cpu['cpu family']}, "
        f"model {cpu['model']}, {vectors}), under {platform.freedesktop_os_release()['PRETTY_NAME']}"
    )


def main() -> int:
    names = sys.argv[1:]
    if unknown := set(names) - set(TITLES):
        sys.exit(f"no benchmark is named {', '.join(unknown)}; there are {', '.join(TITLES)}")
    _, *written = PAGE.read_text(encoding="utf-8").split("\n## ")
    sections = {section.partition("\n")[0]: section for section in written}
    all_met = True
    for name in names or TITLES:
        module = importlib.import_module(name)
        figures = module.measure()
        sections[TITLES[name]] = f"{TITLES[name]}\n\n{inspect.getdoc(module)}\n\n{harness.table(figures)}\n"
        print(f"\n## {sections[TITLES[name]]}", end="", flush=True)
        all_met = all_met and all(figure.is_met for figure in figures)
        in_order = (sections[title] for title in TITLES.values() if title in sections)
        PAGE.write_text("\n## ".join((HEAD.format(hardware()), *in_order)), encoding="utf-8")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
