"""One result of the program, beside a value that owes nothing to it."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("FLAWCAST", ROOT / "build" / "flawcast")).resolve()


@dataclass(frozen=True)
class Comparison:
    capability: str
    reference: str
    found: float
    expected: float
    se: float = 0
    tolerance: float = 0
    """Relative, and allowed on top of four standard errors."""

    @property
    def holds(self):
        return abs(self.found - self.expected) <= 4 * self.se + self.tolerance * abs(self.expected)

    def row(self):
        percent = 100 * (self.found / self.expected - 1)
        difference = f"{percent:+.2g} %" if abs(percent) >= 1e-4 else "under 0.0001 %"
        if self.se > 0:
            difference += f" ({(self.found - self.expected) / self.se:+.1f} se)"
        if not self.holds:
            difference += " **fails**"
        cells = [self.capability, self.reference, f"{self.expected:.6g}", f"{self.found:.6g}", difference]
        return f"| {' | '.join(cells)} |"


def flawcast(command, text, *options, name="study.toml"):
    """The JSON results of a command on a file with this text."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / name).write_text(text, encoding="utf-8")
        arguments = [PROGRAM, *command.split(), name, *map(str, options), "--json"]
        done = subprocess.run(arguments, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{done.stderr}\n{text}")
    return json.loads(done.stdout)


def estimate(capability, reference, group, name, expected, index=None, tolerance=0):
    """Compares an estimate, or one point of a curve, within its own standard error."""
    found, se = (group[key] if index is None else group[key][index] for key in (name, f"{name}_se"))
    return Comparison(capability, reference, found, expected, se, tolerance)
