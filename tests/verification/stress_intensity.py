"""The deterministic model, against exact solutions, published values and finite elements."""

import math

from comparison import Comparison, flawcast
from scipy import optimize, special

PLATE = 'width = "1000 mm", thickness = "1000 mm"'
PIPE = 'outer_diameter = "2100 mm", thickness = "100 mm"'
TOUGHNESS = 'material.toughness = "120 MPa*m^0.5"'
OWN_ELEMENTS = "Finite elements"


def assess(geometry, crack, rest):
    return flawcast("assess", f"geometry = {{ {geometry} }}\ncrack = {{ {crack} }}\n{rest}\n{TOUGHNESS}")


def factor(kind, keys, size, shape="", load='loads.membrane_stress = "1 MPa"', point=None):
    """K / sqrt(pi a) for a size in mm."""
    found = assess(f'type = "{kind}", {keys}', f'size = "{size} mm"{shape}', load)
    return (found["k_points"][point] if point else found["k"]) / math.sqrt(math.pi * size / 1000)


def against_exact_solutions():
    koiter = "Half-plane limit (Koiter)"
    for kind in ("plate-edge", "plate-double-edge"):
        yield Comparison(f"`{kind}`", koiter, factor(kind, PLATE, 0.1), 1.1215, 0, 0.003)
    found = factor("pipe-full-circumference", PIPE, 0.01)
    yield Comparison("`pipe-full-circumference`", koiter, found, 1.1215, 0, 0.003)
    found = factor("plate-hole", f'{PLATE}, radius = "10 mm", cracks = 2', 0.001)
    yield Comparison("`plate-hole`", "Three times that limit", found, 3 * 1.1215, 0, 0.01)
    found, secant = factor("plate-centre", PLATE, 250), math.cos(math.pi / 4) ** -0.5
    yield Comparison("`plate-centre`", "Feddersen's secant formula", found, secant, 0, 0.004)
    found, irwin = factor("plate-embedded", PLATE, 1, ", aspect_ratio = 0.5"), 1 / special.ellipe(0.75)
    yield Comparison("`plate-embedded`", "Buried ellipse (Irwin)", found, irwin, 0, 0.002)
    gradient = 'residual_stress = { polynomial = [1, -1000], scale = "1 MPa" }'
    found = factor("plate-edge", PLATE, 1, load=gradient)
    yield Comparison("Residual stress falling to 0 at the tip", "Half-plane solution", found, 0.439, 0, 0.005)


def against_finite_elements():
    """Runs that lie between the tables' grid points, under all loads and a residual profile at once."""
    profile = 'residual_stress = { polynomial = [0.8, -2.4, 1.8], scale = "150 MPa" }'
    cases = [
        (
            "plate-surface",
            'width = "20 m"',
            5.48,
            0.438,
            'force = "48 MN", moment = "80 kN*m"',
            28.676,
            26.667,
        ),
        (
            "pipe-axial-surface",
            'outer_diameter = "352 mm", side = "inner"',
            *(8.68, 0.654, 'pressure = "15.38 MPa"', 25.432, 31.177),
        ),
        (
            "pipe-circumferential-surface",
            'outer_diameter = "1380 mm", side = "outer"',
            *(4.8, 0.106, 'pressure = "3.58 MPa", force = "2564 kN", moment = "2005 kN*m"', 36.022, 14.521),
        ),
    ]
    for kind, keys, size, aspect_ratio, loads, deepest, surface in cases:
        found = assess(
            f'type = "{kind}", thickness = "20 mm", {keys}',
            f'size = "{size} mm", aspect_ratio = {aspect_ratio}',
            f"loads = {{ {loads} }}\n{profile}",
        )["k_points"]
        reference = f"{OWN_ELEMENTS}, off the grid"
        yield Comparison(f"`{kind}`, deepest point", reference, found["deepest"], deepest, 0, 0.005)
        yield Comparison(f"`{kind}`, surface", reference, found["surface"], surface, 0, 0.005)


def through_wall_cracks():
    """Zang (SINTAP/SAQ/02, 1997) gives K at each face, for Ri/t = 10. Ours is the mean over the wall."""
    pipe, reference = 'outer_diameter = "2200 mm", thickness = "100 mm"', "Mean of Zang's two faces"
    found = factor("pipe-axial-through", pipe, 500)
    yield Comparison("`pipe-axial-through`", reference, found, (1.801 + 2.138) / 2, 0, 0.015)
    found = factor("pipe-circumferential-through", pipe, 0.2 * math.pi * 1050)
    yield Comparison("`pipe-circumferential-through`", reference, found, (1.583 + 1.508) / 2, 0, 0.015)


def real_cracks():
    wall = 'width = "2000 mm", thickness = "25 mm"'
    found = factor("plate-embedded", wall, 2.5, ', length = "25 mm", ligament = "2 mm"', point="deepest")
    ratio, offset = 0.2, 8 / 25
    expected = (1.01 - 0.37 * ratio) / (1 - (2.5 / 4.5) ** 1.8 * (1 - 0.4 * ratio - offset**2)) ** 0.54
    yield Comparison(
        "A flaw near a face", "Ovchinnikov and Vasiltchenko's formula", found, expected, 0, 0.012
    )

    # Tada's K and the Option 1 curve, with the load at each extension found by bisection.
    def bears(stress, torn):
        share, lr = (50 + torn) / 500, stress / 400 / (1 - (50 + torn) / 500)
        y = (1 - 0.025 * share**2 + 0.06 * share**4) / math.sqrt(math.cos(math.pi / 2 * share))
        curve = (0.3 + 0.7 * math.exp(-0.5175 * min(lr, 1) ** 6)) / math.sqrt(1 + min(lr, 1) ** 2 / 2)
        curve *= max(lr, 1) ** (0.5 - 0.5 / (0.3 * (1 - 400 / 520)))
        resistance = math.sqrt(207 * 190 * torn**0.43 / 0.91)
        return curve * resistance - y * stress * math.sqrt(math.pi * (50 + torn) / 1000)

    expected = max(optimize.brentq(bears, 1, 450, args=(0.2 * 125 ** (i / 200),)) for i in range(201))
    study = """geometry = { type = "plate-centre", solution = "handbook", width = "1 m", thickness = "20 mm" }
        crack.size = "50 mm"
        loads.membrane_stress = "1 MPa"
        failure.criterion = "fad-option-1"
        [material]
        yield_strength = "400 MPa"
        tensile_strength = "520 MPa"
        youngs_modulus = "207 GPa"
        tearing = { j1 = "190 kJ/m^2", exponent = 0.43, limit = "25 mm" }"""
    found = flawcast("assess", study)["critical_load_factor"]
    yield Comparison(
        "Load borne with ductile tearing", "Search over 200 extensions", found, expected, 0, 0.002
    )


def against_published_values():
    found = factor("compact-specimen", PLATE, 500, load='loads.force = "1 MN"') * math.sqrt(math.pi / 2)
    yield Comparison("`compact-specimen`", "Published f(0.5)", found, 9.66, 0, 0.001)

    curve = 'distribution = "master-curve", t0 = "0 degC", temperature = "0 degC", front_length = "25.4 mm"'
    study = f"""geometry = {{ type = "constant-factor", factor = 1 }}
        crack.size = "1 mm"
        loads.membrane_stress = "1 MPa"
        material.toughness = {{ {curve} }}"""
    found = flawcast("check", study)["inputs"]["material.toughness"]["p05"]
    yield Comparison("Master Curve, 5 % point at T0", "Published value", found, 61.8, 0, 0.002)

    # With a vanishing crack, Lr is the membrane stress over the yield strength.
    rest = """loads.membrane_stress = "204.24423 MPa"
        failure.criterion = "fad-api-579"
        material.yield_strength = "300 MPa"
        material.tensile_strength = "500 MPa"
    """
    found = assess(f'type = "plate-centre", {PLATE}', 'size = "0.0001 mm"', rest)["fad"]["limit"]
    yield Comparison("`fad-api-579` at Lr = 0.6808", "Worked example (S. Sakai)", found, 0.89408232, 0, 1e-5)


def comparisons():
    yield from against_exact_solutions()
    yield from against_finite_elements()
    yield from through_wall_cracks()
    yield from real_cracks()
    yield from against_published_values()
