"""A seeded set of 100 service lives with default settings: does any keep its user waiting?

Each draws its component, material, cycles, growth law and history apart from the others, from ranges that an
engineer might meet. The rate of cycles makes a hand estimate of the median life 3 to 60 times the service
life. No study is left out for its result or its time.

The slowest has a pf of 3e-33, with tearing, a new load each month and six replacements. Three fifths of its
time go in finding the load that breaks each of a sample's seven cracks, at each of several times.
"""

import json
import math
import random
import statistics
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import harness
from harness import Figure

Table: TypeAlias = dict[str, Any]

COUNT = 100
SEED = 1
K_UNITS = {"rate_unit": "mm/cycle", "k_unit": "MPa*m^0.5"}
RATE_TABLE = {2: 1e-8, 3: 1.2e-7, 5: 1e-6, 10: 1e-5, 30: 2.7e-4, 80: 8e-3}
"""mm/cycle against the range of K: a steel's usual curve."""


def as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {as_toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    return f"{value:.5g}" if isinstance(value, float) else json.dumps(value)


def quantity(value: float, unit: str) -> float | str:
    return f"{value:.5g} {unit}" if unit else float(value)


def scattered(distribution: str, mean: float, unit: str, cov: float) -> Table:
    return {"distribution": distribution, "mean": quantity(mean, unit), "cov": cov}


@dataclass
class Part:
    """What the rest of a study needs to know of its geometry. Lengths are in mm."""

    size: float
    last_size: float
    factor: float
    """Roughly K over the stress times sqrt(pi a)."""
    load: str = "membrane_stress"
    load_per_stress: float = 1
    can_leak: bool = False
    can_be_chilled: bool = False


class Life:
    """Makes up one study, and writes the data files that it needs."""

    def __init__(self, number: int, folder: Path) -> None:
        self.dice = random.Random(SEED * 1_000_003 + number)
        self.stem = folder / f"life-{number:03}"
        self.study: Table = {"geometry": {}, "crack": {}, "material": {}, "failure": {}}
        self.years = self.dice.choice([10, 15, 20, 25, 30, 40])
        self.study["service"] = {"life": f"{self.years} year"}
        self.strength = self.between(300, 480)
        self.stress = self.strength * self.between(0.25, 0.5)
        kinds = [self.plate, self.plate, self.pipe, self.pipe, self.pipe, self.buried, self.straight_front]
        self.part = self.dice.choice(kinds)()
        self.has_transient = self.part.can_be_chilled and self.chance(0.15)
        self.add_failure()
        self.add_growth()
        self.add_history()

    def write(self) -> Path:
        path = self.stem.with_suffix(".toml")
        lines = (f"{key} = {as_toml(value)}\n" for key, value in self.study.items())
        path.write_text("".join(lines), encoding="utf-8")
        return path

    def between(self, least: float, most: float) -> float:
        """Even in the logarithm."""
        return float(least * (most / least) ** self.dice.random())

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def data_file(self, name: str, rows: list[str]) -> str:
        path = Path(f"{self.stem}-{name}.csv")
        path.write_text("\n".join(rows) + "\n", encoding="utf-8")
        return path.name

    def load_of(self, stress: float) -> float:
        return stress * self.part.load_per_stress

    def add_crack(self, size: float, is_elliptical: bool = True) -> None:
        crack = self.study["crack"]
        if self.chance(0.2):
            tolerance = f"{size * self.between(0.2, 0.5):.3g} mm"
            crack["size"] = {"distribution": "measured", "value": f"{size:.3g} mm", "tolerance": tolerance}
        else:
            family = self.dice.choice(["lognormal", "lognormal", "lognormal", "weibull", "gamma"])
            crack["size"] = scattered(family, size, "mm", self.between(0.2, 0.55))
        if is_elliptical:
            ratio = self.between(0.1, 0.6)
            random_ratio = scattered("lognormal", ratio, "", 0.25) | {"upper": 1}
            crack["aspect_ratio"] = random_ratio if self.chance(0.4) else ratio

    def add_weld(self, wall: float, part: Part, can_be_toe: bool) -> None:
        weld: Table = {}
        if can_be_toe and self.chance(0.5):
            weld["attachment_length"] = f"{wall * self.between(0.8, 2.5):.3g} mm"
            part.factor *= 1.3
        if self.chance(0.3):
            weld["misalignment"] = scattered("lognormal", 0.04 * wall, "mm", 0.4)
            part.factor *= 1.1
        if weld:
            self.study["weld"] = weld

    def plate(self) -> Part:
        wall = self.between(12, 50)
        self.study["geometry"] = {"type": "plate-surface", "width": "1500 mm", "thickness": f"{wall:.3g} mm"}
        part = Part(wall * self.between(0.015, 0.1), 0.8 * wall, 0.95, can_leak=True)
        self.add_crack(part.size)
        self.add_weld(wall, part, can_be_toe=True)
        return part

    def add_pipe(self, kind: str) -> tuple[float, float]:
        """Returns the wall, and the mean radius over it."""
        wall, slenderness = self.between(8, 40), self.between(8, 35)
        self.study["geometry"] = {
            "type": f"pipe-{kind}",
            "side": self.dice.choice(["inner", "outer"]),
            "outer_diameter": f"{wall * (2 * slenderness + 1):.4g} mm",
            "thickness": f"{wall:.3g} mm",
        }
        return wall, slenderness

    def pipe(self) -> Part:
        is_axial = self.chance(0.55)
        wall, slenderness = self.add_pipe("axial-surface" if is_axial else "circumferential-surface")
        part = Part(wall * self.between(0.04, 0.2), 0.8 * wall, 1, can_leak=True)
        self.add_crack(part.size)
        if is_axial:
            part.load, part.load_per_stress = "pressure", 1 / slenderness
            part.can_be_chilled = self.study["geometry"]["side"] == "inner" or self.chance(0.5)
            if self.chance(0.3):
                self.study["crack"]["aspect_ratio"] = self.between(0.01, 0.05)
                part.factor = 1.3
        self.add_weld(wall, part, can_be_toe=not is_axial)
        return part

    def buried(self) -> Part:
        if self.chance(0.5):
            wall, _ = self.add_pipe("circumferential-embedded")
        else:
            wall = self.between(15, 60)
            self.study["geometry"] = {"type": "plate-embedded", "width": "2 m", "thickness": f"{wall:.3g} mm"}
        part = Part(wall * self.between(0.03, 0.08), 0.5 * wall, 1, can_leak=True)
        self.add_crack(part.size)
        self.study["crack"]["ligament"] = scattered("lognormal", wall * self.between(0.08, 0.2), "mm", 0.2)
        return part

    def straight_front(self) -> Part:
        if self.chance(0.3):
            wall, _ = self.add_pipe("full-circumference")
            part = Part(wall * self.between(0.03, 0.1), 0.6 * wall, 1.25)
        else:
            width = self.between(100, 600)
            kind = self.dice.choice(["plate-edge", "plate-centre", "plate-double-edge"])
            self.study["geometry"] = {"type": kind, "width": f"{width:.3g} mm", "thickness": "20 mm"}
            part = Part(self.between(1, 5), 0.2 * width, 1.12)
        self.add_crack(part.size, is_elliptical=False)
        return part

    def add_failure(self) -> None:
        material, failure = self.study["material"], self.study["failure"]
        criterion = self.dice.choice(["size", "lefm", "lefm", "fad-option-1", "fad-option-1", "fad-api-579"])
        if criterion == "size" and not self.has_transient:
            failure["critical_size"] = f"{self.part.last_size * self.between(0.6, 0.9):.3g} mm"
            return
        self.study["loads"] = {
            self.part.load: scattered(
                self.dice.choice(["gumbel", "normal"]),
                self.load_of(self.stress),
                "MPa",
                self.between(0.03, 0.1),
            )
        }
        if self.chance(0.5):
            self.study["residual_stress"] = {
                "membrane": scattered("normal", 0.2 * self.strength, "MPa", 0.25)
            }
        elif "surface" in self.study["geometry"]["type"] and self.chance(0.4):
            profile = self.dice.choice(["girth-weld-low-heat", "girth-weld-high-heat", "t-joint"])
            self.study["residual_stress"] = {"profile": profile, "scale": f"{self.strength:.3g} MPa"}
        has_diagram = criterion.startswith("fad")
        if has_diagram:
            failure["criterion"] = criterion
            material["yield_strength"] = scattered("lognormal", self.strength, "MPa", 0.06)
            material["tensile_strength"] = {"same_as": "material.yield_strength", "factor": 1.3}
            material["youngs_modulus"] = "207 GPa"
        if self.has_transient:
            self.add_transient()
        elif has_diagram and self.chance(0.35):
            material["tearing"] = {
                "charpy": scattered("lognormal", self.between(40, 150), "J", 0.2),
                "limit": "1 mm",
            }
        elif self.chance(0.25):
            material["toughness"] = {
                "distribution": "master-curve",
                "t0": {
                    "distribution": "normal",
                    "mean": f"{-self.between(50, 90):.3g} degC",
                    "sd": "12 degC",
                },
                "temperature": "0 degC",
                "front_length": "crack",
            }
        else:
            material["toughness"] = scattered(
                "lognormal", self.between(80, 180), "MPa*m^0.5", self.between(0.1, 0.25)
            )
        if self.part.can_leak and not self.has_transient and self.chance(0.25):
            self.study["leak"] = {"detection_time": "30 day"} if self.chance(0.5) else {}
            failure["event"] = self.dice.choice(["rupture", "breakthrough"])

    def add_transient(self) -> None:
        self.study["material"] |= {
            "conductivity": "40 W/m/K",
            "density": "7850 kg/m^3",
            "specific_heat": "500 J/kg/K",
            "youngs_modulus": "207 GPa",
            "expansion": "1.3e-5 /K",
            "toughness": {
                "distribution": "master-curve",
                "t0": {
                    "distribution": "normal",
                    "mean": f"{-self.between(40, 80):.3g} degC",
                    "sd": "12 degC",
                },
                "upper_shelf": "220 MPa*m^0.5",
            },
        }
        self.study["transient"] = {
            "duration": "30 min",
            "initial_temperature": "120 degC",
            "fluid_temperature": [["0 s", "120 degC"], [f"{self.between(60, 600):.3g} s", "0 degC"]],
            "film_coefficient": f"{self.between(1000, 5000):.3g} W/m^2/K",
        }

    def draw_law(self) -> tuple[Table, Callable[[float], float]]:
        """Returns the law, and roughly its median rate in mm/cycle against the range of K."""
        name = self.dice.choice(["paris"] * 3 + ["two-stage"] * 3 + ["walker", "forman", "hydrogen", "table"])
        law: Table = {"law": name}
        cov = self.between(0.25, 0.6)
        if name == "two-stage":
            presets = ["air", "marine-free-corrosion", "marine-cathodic-850", "marine-cathodic-1100"]
            law |= {"preset": self.dice.choice(presets), "scatter": "shared"}
            if law["preset"] == "marine-free-corrosion":
                return law, lambda k: min(7.3e-9 * k**3.42, 2.6e-5 * k**1.11)
            second = {"air": (1.2e-8, 2.88), "marine-cathodic-850": (6.1e-8, 2.67)}
            coefficient, exponent = second.get(law["preset"], (6.6e-6, 1.4))
            return law, lambda k: min(2.1e-10 * k**5.1, coefficient * k**exponent)
        if name == "hydrogen":
            law |= {
                "pressure": "10 MPa",
                "temperature": "20 degC",
                "factor": scattered("lognormal", 1, "", cov),
            }
            return law, lambda k: max(1e-8 * k**3.07, min(2e-11 * k**6.5, 6e-8 * k**3.66))
        if name == "table":
            rows = ["delta_k,rate", *(f"{k},{rate}" for k, rate in RATE_TABLE.items())]
            law |= {"file": self.data_file("rates", rows), "factor": scattered("lognormal", 1, "", cov)}
            return law | K_UNITS, lambda k: 1e-8 * k**3
        slope = round(self.between(2.7, 3.4), 2)
        at_unit_range = 1e-5 / 10**slope
        law |= {"coefficient": scattered("lognormal", at_unit_range, "", cov), "exponent": slope}
        if name == "walker":
            law |= {"gamma": 0.7, "coefficient": scattered("lognormal", at_unit_range / 2, "", cov)}
        elif name == "forman":
            law |= {
                "critical_k": "150 MPa*m^0.5",
                "coefficient": scattered("lognormal", 50 * at_unit_range, "", cov),
            }
        if self.chance(0.35):
            law["threshold"] = scattered("lognormal", self.between(2, 4), "MPa*m^0.5", 0.15)
        return law | K_UNITS, lambda k: at_unit_range * k**slope

    def draw_cycles(self) -> tuple[Table, dict[float, float]]:
        """Returns the block without its rate, and roughly the share of its cycles at each range of stress."""
        largest = self.stress * self.between(0.4, 0.9)
        unit_load = self.load_of(1)
        block: Table = {"factor": scattered("lognormal", 1, "", self.between(0.05, 0.2))}
        kind = self.dice.choice(["constant", "constant", "weibull", "weibull", "histogram", "record"])
        if kind == "constant":
            return block | {self.part.load: quantity(self.load_of(largest), "MPa")}, {largest: 1}
        if kind == "weibull":
            shape = round(self.between(0.8, 1.4), 2)
            block |= {self.part.load: quantity(self.load_of(largest), "MPa"), "weibull_shape": shape}
            scale = largest / math.log(1e6) ** (1 / shape)
            shares = {
                scale * (x + 0.25) ** (1 / shape): 0.5 * math.exp(-x - 0.25)
                for x in (i / 2 for i in range(40))
            }
            return block | {"exceeded_once_in": 1e6}, shares
        if kind == "histogram":
            bars = self.dice.choice([6, 12, 20])
            counts = {largest * (i + 1) / bars: round(1e4 * math.exp(-7 * i / bars)) for i in range(bars)}
            rows = [f"{self.part.load} [MPa],count", *(f"{s * unit_load:.4g},{n}" for s, n in counts.items())]
            total = sum(counts.values())
            return block | {"histogram": self.data_file("ranges", rows)}, {
                s: n / total for s, n in counts.items()
            }
        falls = [largest * min(self.dice.expovariate(5), 1) for _ in range(2000)]
        tops = [0.85 * self.stress - self.dice.uniform(0, 0.05 * largest) for _ in falls]
        readings = (
            f"{top * unit_load:.5g}\n{(top - fall) * unit_load:.5g}"
            for top, fall in zip(tops, falls, strict=True)
        )
        block["history"] = self.data_file("record", [f"{self.part.load} [MPa]", *readings])
        return block, dict.fromkeys(falls, 1 / len(falls))

    def add_growth(self) -> None:
        law, rate_at = self.draw_law()
        block, shares = self.draw_cycles()
        steps = 30
        stretch = math.log(self.part.last_size / self.part.size) / steps
        cycles = 0.0
        for size in (self.part.size * math.exp((i + 0.5) * stretch) for i in range(steps)):
            unit_k = self.part.factor * math.sqrt(math.pi * size / 1000)
            cycles += (
                size * stretch / sum(share * rate_at(stress * unit_k) for stress, share in shares.items())
            )
        yearly = cycles / (self.years * self.between(3, 60))
        if "history" in block:
            block["duration"] = quantity(len(shares) / yearly, "year")
        else:
            block["rate"] = quantity(yearly, "/year")
        self.study["cycles"], self.study["growth"] = [block], [law]
        if self.has_transient and self.chance(0.5):
            self.study["cycles"].append({"transient": True, "rate": "4 /year"})
        if "loads" in self.study and self.chance(0.12):
            # At a K of 20 MPa sqrt(m), this would take 10 to 100 lives to cross the wall.
            speed = self.part.last_size / (self.years * self.between(10, 100)) / (20 - 9) ** 1.16
            self.study["growth"].append(
                {
                    "law": "stress-corrosion",
                    "coefficient": scattered("lognormal", speed, "", 0.6),
                    "exponent": 1.16,
                }
                | {"threshold": "9 MPa*m^0.5", "rate_unit": "mm/year", "k_unit": "MPa*m^0.5"}
            )

    def draw_pod(self) -> Table:
        half = self.part.size * self.between(1, 3)
        if self.chance(0.25):
            return {"curve": "exponential", "scale": f"{1.44 * half:.3g} mm"}
        curve = self.dice.choice(["log-logistic", "lognormal"])
        return {"curve": curve, "a50": f"{half:.3g} mm", "a90": f"{half * self.between(1.7, 3):.3g} mm"}

    def add_history(self) -> None:
        inspections: list[Table] = []
        known = round(self.years * self.between(0.2, 0.5)) if self.chance(0.4) else 0
        past = self.dice.choice(["survived", "no-indication", "no-indication", "measured"]) if known else ""
        if past == "survived":
            self.study["service"]["survived"] = f"{known} year"
        elif past == "no-indication":
            inspections.append({"at": f"{known} year", "pod": self.draw_pod(), "result": past})
        elif past == "measured":
            size = self.part.size * self.between(1, 1.6)
            result = {"size": f"{size:.3g} mm", "sd": f"{size * self.between(0.1, 0.3):.2g} mm"}
            inspections.append({"at": f"{known} year", "result": result})
        if self.chance(0.45):
            interval = max(round((self.years - known) / self.dice.choice([2, 3, 4, 6])), 1)
            times = [f"{year} year" for year in range(known + interval, self.years, interval)]
            action = self.dice.choice(["remove", "remove", "replace"])
            inspections.append({"at": times, "pod": self.draw_pod(), "action": action})
        if inspections:
            self.study["inspections"] = inspections
        if "loads" not in self.study:
            return
        if self.chance(0.2):
            self.study["loads"]["renewal"] = self.dice.choice(["1 year", "1 year", "1 month"])
        if not self.has_transient and self.chance(0.2):
            test: Table = {
                self.part.load: quantity(self.load_of(self.stress * self.between(1.25, 1.5)), "MPa")
            }
            self.study["proof_tests"] = [test | {"result": "passed"} if self.chance(0.6) else test]


def write_lives(folder: Path, count: int = COUNT) -> list[Path]:
    return [Life(number, folder).write() for number in range(count)]


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        runs = [harness.run("run", study, "--threads", 1) for study in write_lives(Path(scratch))]
    seconds = sorted(measured.cpu_seconds for measured in runs)
    median = statistics.median(seconds)
    usual = [measured.cpu_seconds for measured in runs if 1e-8 <= measured.tree["pf"] <= 0.1]
    return [
        Figure("The median life", median, "CPU s"),
        Figure("The tenth slowest", seconds[-10], "CPU s"),
        Figure("The slowest", seconds[-1], "CPU s"),
        Figure("The slowest over the median", seconds[-1] / median, "times", at_most=20),
        Figure("Lives with a pf from 1e-8 to 0.1", len(usual), f"of {COUNT}"),
        Figure("The slowest of those over their median", max(usual) / statistics.median(usual), "times"),
    ]


if __name__ == "__main__":
    harness.main(measure)
