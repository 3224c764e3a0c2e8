"""CPU time of a service life with a weld toe, a leak or ductile tearing, over that of the same life without.

The life is that of `girth-weld-life`. A toe shortens it, so the same cycles take each crack through more of
the wall; the second figure for a toe slows the cycles until pf is what it was. With a random wall, growth
does not separate and every history is integrated, so its cost follows the distance that the crack grows.
"""

import math

from harness import CONFIGS, Figure, Measured, best_run, main

STUDY = CONFIGS / "girth-weld-life.toml"
COUNTING = ("--method", "monte-carlo", "--samples", 2_000_000)
TOE = "weld.attachment_length=20 mm"
SLOWED = "cycles.0.rate=4.8e4 /year"
RANDOM_WALL = 'geometry.thickness={ distribution = "normal", mean = "19.1 mm", cov = 0.03 }'
TEARING = 'material.tearing={ charpy = "100 J", limit = "2 mm" }'


def life(options: tuple[object, ...], *settings: str) -> Measured:
    changes = (word for setting in settings for word in ("--set", setting))
    return best_run("run", STUDY, "--threads", 1, *options, *changes)


def measure() -> list[Figure]:
    figures = []
    for way, options in (("plain counting", COUNTING), ("to 1 %", ())):
        plain = life(options)
        slowed = life(options, TOE, SLOWED)
        if not math.isclose(slowed.tree["pf"], plain.tree["pf"], rel_tol=0.15):
            raise RuntimeError(
                f"the slowed toe crack has a pf of {slowed.tree['pf']}, not {plain.tree['pf']}"
            )
        for name, measured, most in (
            ("A weld toe", life(options, TOE), 2),
            ("A weld toe, at the same pf", slowed, 2),
            ("A leak", life(options, "leak={}"), 2),
            ("Ductile tearing up to 2 mm", life(options, TEARING), None),
        ):
            figures.append(Figure(f"{name}, {way}", measured.cpu_seconds / plain.cpu_seconds, at_most=most))
        fewer = (*options[:-1], 200_000) if options else ()
        integrated = life(fewer, RANDOM_WALL)
        for name, settings, most in (("", (TOE,), None), (", at the same pf", (TOE, SLOWED), 2)):
            ratio = life(fewer, RANDOM_WALL, *settings).cpu_seconds / integrated.cpu_seconds
            figures.append(Figure(f"A weld toe on a random wall{name}, {way}", ratio, at_most=most))
    return figures


if __name__ == "__main__":
    main(measure)
