"""Small studies that between them produce every kind of result."""

from conftest import ROOT

TIE_PLATE = """
title = "Tie plate"
geometry = { type = "plate-edge", solution = "handbook", width = "100 mm", thickness = "20 mm" }
crack.size = { distribution = "lognormal", mean = "5 mm", cov = 0.4 }
loads.force = { distribution = "normal", mean = "300 kN", sd = "30 kN" }
material.toughness = { distribution = "lognormal", mean = "50 MPa*m^0.5", cov = 0.2 }
analysis.target_cov = 0.05
"""

GIRTH_WELD = """
crack = { size = { distribution = "lognormal", mean = "5 mm", cov = 0.3 }, aspect_ratio = 0.3 }
loads.pressure = { distribution = "gumbel", mean = "30 MPa", cov = 0.15 }
failure.criterion = "fad-option-1"
analysis = { target_cov = 0.05, sensitivity = true }
output = { samples = 20, failures = 5, units = "us" }
correlations = [{ between = ["material.yield_strength", "material.toughness"], value = -0.3 }]

[geometry]
type = "pipe-circumferential-surface"
outer_diameter = "500 mm"
thickness = "20 mm"
side = "inner"

[material]
toughness = { distribution = "lognormal", mean = "60 MPa*m^0.5", cov = 0.2 }
yield_strength = { distribution = "normal", mean = "360 MPa", cov = 0.06 }
tensile_strength = "520 MPa"
youngs_modulus = "207 GPa"
"""

HOLE = """
geometry = { type = "plate-hole", radius = "5 mm", cracks = 2, width = "200 mm", thickness = "5 mm" }
crack.size = { distribution = "lognormal", mean = "3 mm", cov = 0.3 }
loads.membrane_stress = "150 MPa"
material.toughness = "30 MPa*m^0.5"
analysis = { method = "monte-carlo", samples = 100000 }
"""

LIMIT_STATE = """
limit_state.expression = "R - S^2"
variables.R = { distribution = "normal", mean = 9, sd = 1 }
variables.S = { distribution = "normal", mean = 2, sd = 0.3 }
analysis.method = "sorm"
"""

FATIGUE = """
geometry = { type = "constant-factor", factor = 1 }
crack.size = { distribution = "exponential", mean = "1 mm" }
failure.critical_size = "20 mm"
service = { life = "12 year", step = "2 year" }
cycles = [{ rate = "3e6 /year", membrane_stress = "70 MPa" }]
analysis.target_cov = 0.1

[growth]
law = "paris"
coefficient = { distribution = "lognormal", log_mean = -35.2, log_sd = 0.5 }
exponent = 3.5
rate_unit = "mm/cycle"
k_unit = "N/mm^1.5"

[plan]
target = "1e-3 /year"
pod = { curve = "exponential", scale = "3 mm" }
action = "remove"
"""

PAST_INSPECTION = """
[[inspections]]
at = ["4 year"]
pod = { curve = "exponential", scale = "8 mm" }
result = "no-indication"
"""

SWEEP = '\n[sweep]\nkey = "crack.size.mean"\nvalues = ["1 mm", "2 mm"]\n'
REGISTER = '\n[register]\nfile = "plant.csv"\n'
PLANT = """id,crack.size.mean [mm],consequence,failure.target,plan.target [/year]
007,1,1e6,0.01,1e-3
=1+1,2,5e4,0.01,1e-3
Schweißnaht,1.5,2e7,0.001,1e-4
"""
SOLVE = 'solve = { key = "loads.force.mean", from = "100 kN", to = "900 kN" }\n'
TARGETS = 'failure.target = 1e-3\nsweep = { key = "failure.target", values = [1e-3, 1e-2] }\n'
LISTING = """Tag,Distance [m],Vessel,Number,Depth [mm],Remark
F-1,120,V-1,1,3,
F-2,1640,V-2,2.5,1,at a weld
"""
GROUPS = """
[register]
file = "listing.csv"
columns = { id = "Tag", group = "Vessel" }
"""
LINE = """
geometry = { type = "plate-surface", solution = "handbook", width = "1 m", thickness = "12 mm" }
crack = { size = { distribution = "measured", tolerance = "2 mm" }, length = "30 mm" }
failure.critical_size = "8 mm"
service = { life = "4 year", step = "1 year", start = 2020-03-01 }
cycles = [{ rate = "1e4 /year", membrane_stress = "100 MPa" }]
growth = { law = "paris", coefficient = 1e-8, exponent = 3, rate_unit = "mm/cycle", k_unit = "MPa*m^0.5" }
plan.target = "1e-4 /km/year"
analysis.target_cov = 0.1

[register]
file = "listing.csv"
columns = { id = "Tag", position = "Distance", count = "Number", "crack.size.value" = "Depth" }
"""

LEAK = """
geometry = { type = "plate-surface", solution = "handbook", width = "1 m", thickness = "12 mm" }
crack = { size = { distribution = "lognormal", mean = "5 mm", cov = 0.3 }, length = "30 mm" }
material.toughness = { distribution = "lognormal", mean = "30 MPa*m^0.5", cov = 0.2 }
service = { life = "2 year", step = "1 year" }
cycles = [{ rate = "1e4 /year", membrane_stress = "100 MPa" }]
growth = { law = "paris", coefficient = 1e-8, exponent = 3, rate_unit = "mm/cycle", k_unit = "MPa*m^0.5" }
proof_tests = [{ membrane_stress = "105 MPa", result = "passed" }]
material.grade = "X65"
leak = {}
analysis.target_cov = 0.1
report = { client = "A client", document = "R-1", revision = "A", author = "An engineer", currency = "EUR" }
"""
QUENCH = """
geometry = { type = "plate-surface", solution = "handbook", width = "1 m", thickness = "50 mm" }
crack = { size = { distribution = "lognormal", mean = "8 mm", cov = 0.3 }, aspect_ratio = 0.25 }
analysis.target_cov = 0.1

[material]
conductivity = "40 W/m/K"
density = "7850 kg/m^3"
specific_heat = "500 J/kg/K"
youngs_modulus = "200 GPa"
expansion = "1.3e-5 /K"
toughness = { distribution = "master-curve", t0 = "100 degC", front_length = "crack" }

[transient]
restraint = "flat"
duration = "5 min"
initial_temperature = "200 degC"
fluid_temperature = "0 degC"
film_coefficient = "4000 W/m^2/K"
warm_prestress = true
"""
WITH_A_DIAGRAM = (
    *("--set", "failure.criterion=fad-option-1"),
    *("--set", "material.yield_strength=500 MPa", "--set", "material.tensile_strength=600 MPa"),
)
COSTS = "inspection_cost = 1e3\nrepair_cost = 1e4\nfailure_cost = 1e6\n"

# For each name: the command, the study, and options.
STUDIES = {
    "tie-plate": ("run", TIE_PLATE),
    "girth-weld": ("run", GIRTH_WELD),
    "shard": ("run", HOLE, "--shard", "0/2"),
    "limit-state": ("run", LIMIT_STATE),
    "sweep": ("run", FATIGUE + SWEEP),
    "register": ("run", FATIGUE + REGISTER),
    "annual-targets": (
        "run",
        FATIGUE + '[sweep]\nkey = "plan.target"\nvalues = ["1e-3 /year", "1e-2 /year"]',
    ),
    "solved-sweep": ("run", TIE_PLATE + SOLVE + TARGETS),
    "solved-register": ("run", TIE_PLATE + SOLVE + REGISTER + 'ignore = ["plan.target"]'),
    "line": ("plan", LINE),
    "groups": ("run", FATIGUE + GROUPS),
    "plan": ("plan", FATIGUE + COSTS),
    "plan-out-of-reach": ("plan", FATIGUE, "--set", "plan.pod.scale=300 mm"),
    "leak": ("run", LEAK),
    "transient": ("run", QUENCH + '[sweep]\nkey = "crack.size.mean"\nvalues = ["9 mm"]', *WITH_A_DIAGRAM),
    "clad-vessel": ("run", (ROOT / "configs" / "clad-vessel.toml").read_text(), "--samples", 1024),
    "transient-register": ("run", QUENCH + REGISTER + 'ignore = ["plan.target"]'),
    "epistemic": ("run", FATIGUE + PAST_INSPECTION, "--set", "growth.coefficient.epistemic=true"),
}
