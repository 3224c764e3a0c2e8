"""Makes the verification page. With no argument, it only checks that every comparison holds."""

import sys
from pathlib import Path

import estimators
import fits
import inputs
import service_life
import stress_intensity
import transients

SECTIONS = {
    "Inputs": inputs,
    "Stress intensity, toughness and failure": stress_intensity,
    "Thermal transients": transients,
    "Probabilities": estimators,
    "Service life": service_life,
    "Fitting": fits,
}


def main():
    text, failures, count = "", [], 0
    for title, module in SECTIONS.items():
        comparisons = list(module.comparisons())
        text += f"## {title}\n\n| Capability | Reference | Its value | Flawcast | Difference |\n"
        text += "|---|---|---|---|---|\n" + "".join(f"{each.row()}\n" for each in comparisons) + "\n"
        failures += [each.row() for each in comparisons if not each.holds]
        count += len(comparisons)
    if len(sys.argv) > 1:
        frame = (Path(__file__).parent / "page.md").read_text(encoding="utf-8")
        Path(sys.argv[1]).write_text(frame.replace("{tables}\n\n", text), encoding="utf-8")
    print(*failures, f"{count - len(failures)} of {count} comparisons hold", sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
