"""Round-off in solutions and modes, and the quadrature of loads. Every true value is exact on its mesh."""
import json
import random
import re
import subprocess
from math import erf, pi, sqrt

import numpy as np
import pytest
from harness import AIRY, CLAMP, FORMULATIONS, KINDS, MODELS, ROLLERS, STEEL, rectangle, refusal, run, solve, write_case
from pytest import approx

SILENT = 1e-4  # the error that the manual allows without a warning
PLATE = {"model": "plane_stress", "material": {"E": 1, "nu": 0, "density": 1}}


def stated(mesh, **case):
    """The results and the relative error that Airy admits to; no results if it refuses."""
    words = [AIRY, "solve", write_case(mesh, **case), "--json", "--no-vtk"]
    done = subprocess.run(words, capture_output=True, text=True, timeout=120)
    if done.returncode == 3 and "singular" in done.stderr:
        return None, None
    assert done.returncode == 0, done.stderr
    percent = re.search(r"round-off may have changed .* by ([\d.e+-]+)%", done.stderr)
    return json.loads(done.stdout), float(percent[1]) / 100 if percent else SILENT


def turned(mesh, angle):
    return mesh.mapped(lambda x, y: (x * np.cos(angle) - y * np.sin(angle), x * np.sin(angle) + y * np.cos(angle)))


@pytest.mark.parametrize("length", [1000, 5000, 30000])
@pytest.mark.parametrize("threads", [1, 3])
def test_a_slender_cantilever(length, threads):
    """4 P L^3 / (E h^3) at the tip, and statics at the root; 20 quadratic elements miss by under 0.1%."""
    loads = [{"group": "right", "force": [0, 1]}]
    probes = {"tip": [length, 0.5], "top": [length / 2, 1]}
    mesh = rectangle("quad9", 20, 1, (0, length))
    out = run(mesh, "--threads", threads, **PLATE, supports=CLAMP, loads=loads, probes=probes)
    case = out["cases"]["default"]
    assert not out["warnings"]
    assert case["probes"]["tip"]["uy"] == approx(4 * length**3, rel=1e-3)
    assert case["probes"]["top"]["sxx"] == approx(-3 * length, rel=1e-3)
    assert (case["reactions"]["left"]["fy"], case["reactions"]["left"]["mz"]) == approx((-1, -length), rel=1e-7)


@pytest.mark.parametrize("seed", range(30))
def test_pure_bending_at_any_slenderness(seed):
    """The stress y gives the tip a deflection of -L^2 / 2 E, which these elements hold exactly."""
    chance = random.Random(seed)
    exact = [("quad4", "enhanced"), ("quad8", "reduced")]
    kind, element = chance.choice(exact + [("quad9", "full"), ("tri6", "full")])
    length, angle = 10 ** chance.uniform(1, 5.5), chance.choice([0, chance.uniform(0, 6)])
    along, across = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    mesh = turned(rectangle(kind, chance.choice([4, 30, 200]), 2, (0, length), (-0.5, 0.5)), angle)
    height = f"({across[0]:.17g}*x + {across[1]:.17g}*y)"
    loads = [{"group": "right", "traction": [f"{c:.17g}*{height}" for c in along]}]
    out, error = stated(mesh, **PLATE, element=element, supports=CLAMP, loads=loads)
    assert out or length > 3e4
    if out:
        assert out["cases"]["default"]["max_displacement"] == approx(np.hypot(length**2, length) / 2, rel=error)


@pytest.mark.parametrize("seed", range(60))
def test_a_stated_error_is_never_below_the_true_one(seed):
    """A column of two materials on a bed: each shortens by p L / E, and the bed by p / kn."""
    chance = random.Random(seed)
    (kind, element), model = chance.choice(FORMULATIONS), chance.choice(MODELS)
    height = 10 ** chance.uniform(0, 3)
    soft, bed = 10 ** -chance.uniform(0, 14), 10 ** -chance.uniform(0, 16)
    mesh = rectangle(kind, 6, 2, (0, height), (-2, -1), seed if height < 3 else None).mapped(lambda x, y: (-y, x))
    out, error = stated(
        mesh,
        model=model,
        element=element,
        materials=[{"group": "west", "E": soft, "nu": 0}, {"group": "east", "E": 1, "nu": 0}],
        supports=[{"group": "left", "kn": bed, "kt": bed}],
        loads=[{"group": "right", "pressure": 1}],
        probes={"top": [1.5, height]},
    )
    assert out or height > 30
    if out:
        case = out["cases"]["default"]
        assert case["probes"]["top"]["uy"] == approx(-1 / bed - height / 2 / soft - height / 2, rel=error)
        assert case["reactions"]["left"]["fy"] == approx(3 * pi if model == "axisymmetric" else 1, rel=error)
        assert case["probes"]["top"]["syy"] == approx(-1, rel=error)


@pytest.mark.parametrize("seed", range(24))
def test_balanced_loads_on_a_soft_bed_are_not_understated(seed):
    """The rounding of the loads themselves moves this body, so past some softness Airy must say so.

    Pressure all round shrinks it about its centre, where the even bed keeps it.
    """
    chance = random.Random(seed)
    bed, edges = 10 ** -(6 + seed / 2), ["left", "right", "top", "bottom"]
    mesh = turned(rectangle(chance.choice(KINDS), 4, 4, (-1, 1), (-1, 1), seed), chance.uniform(0, 6))
    supports = [{"group": edges, "kn": bed}]
    out, error = stated(mesh, **PLATE, supports=supports, loads=[{"group": edges, "pressure": 1}])
    assert out or bed < 1e-12
    assert not out or error > SILENT or bed > 1e-12
    if out:
        assert out["cases"]["default"]["max_displacement"] == approx(sqrt(2) / (1 + bed), rel=error)


@pytest.mark.parametrize("bed", [1e10, 1e11, 1e12])
def test_an_inclined_edge_slides_on_a_stiff_bed(bed):
    """Unit pressure shrinks the square towards its corner, and the bed carries one side's load."""
    supports = [{"group": "bottom", "kn": bed}, {"group": "left", "un": 0}]
    loads = [{"group": ["top", "right"], "pressure": 1}]
    out = solve(turned(rectangle("quad9"), 0.5), **PLATE, supports=supports, loads=loads)
    assert out["max_displacement"] == approx(sqrt(2), rel=1e-9)
    assert out["reactions"]["bottom"]["fy"] == approx(np.cos(0.5), rel=1e-9)


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
@pytest.mark.parametrize("gap", [1e-7, 1e-10, 1e-12, 1e-13])
def test_near_incompressibility(kind, gap):
    """Uniaxial stress in plane strain stretches by (1 - nu^2) / E."""
    nu = 0.5 - gap
    case = {"element": "bbar", "material": {"E": 1, "nu": nu}, "supports": ROLLERS, "probes": {"A": [1, 1]}}
    out, error = stated(rectangle(kind, 8, 8, seed=1), **case, loads=[{"group": "right", "traction": [1, 0]}])
    assert error == SILENT or gap < 1e-10
    assert out["cases"]["default"]["probes"]["A"]["ux"] == approx(1 - nu * nu, rel=min(error, 1e-15 / gap))
    assert out["cases"]["default"]["reactions"]["left"]["fx"] == approx(-1, rel=min(error, 1e-15 / gap))


def test_the_reaction_of_a_stiff_part_that_is_pushed():
    """Well conditioned, yet the force is in the 14th digit of the displacement: only equilibrium shows it."""
    materials = [{"group": "west", "E": 1, "nu": 0}, {"group": "east", "E": 1e14, "nu": 0}]
    supports = CLAMP + [{"group": "right", "ux": 0.3, "uy": 0}]
    out = solve(rectangle("quad9", 4, 4, seed=1), materials=materials, supports=supports, probes={"A": [0.8, 0.5]})
    assert (out["reactions"]["right"]["fx"], out["probes"]["A"]["sxx"]) == approx((0.6, 0.6), rel=1e-7)


def test_a_bar_that_is_carried_far():
    """Bars of E A = 1/2 on both edges of a strip of E A = 1 take a quarter of the load each."""
    out = solve(
        rectangle("quad8", 4, 1),
        **PLATE,
        bars=[{"group": ["top", "bottom"], "name": "rods", "E": 1, "area": 0.5}],
        supports=[{"group": "left", "ux": 1e13, "uy": 0}],
        loads=[{"group": "right", "traction": [1, 0]}] + [{"at": [1, y], "force": [0.5, 0]} for y in (0, 1)],
    )
    assert list(out["bars"]["rods"].values()) == approx([0.5, 0.5], rel=1e-9)


@pytest.mark.parametrize("seed", range(24))
def test_a_block_bounces_and_rocks_on_a_soft_bed(seed):
    """It slides freely, rocks at omega^2 = kn / 2, bounces at kn, and only then is strained."""
    chance = random.Random(seed)
    bed, count = 10 ** -chance.uniform(7, 19), chance.choice([1, 2, 3, 6])
    kind, element = chance.choice(FORMULATIONS)
    mesh = rectangle(kind, *[chance.choice([2, 10])] * 2, seed=seed)
    out = run(mesh, **PLATE, element=element, supports=[{"group": "bottom", "kn": bed}], modes=count)
    assert not out["warnings"]
    expected = [0, sqrt(bed / 2) / (2 * pi), sqrt(bed) / (2 * pi)]
    assert out["frequencies"][:3] == approx(expected[:count], rel=1e-6, abs=0)
    assert out["modes"][0]["effective_mass"] == approx({"x": 1, "y": 0}, abs=1e-6)
    assert all(frequency > 0.1 for frequency in out["frequencies"][3:])


@pytest.mark.parametrize("bed", [1e-9, 1e-15])
def test_a_ring_bounces_on_a_soft_bed(bed):
    case = {**PLATE, "model": "axisymmetric", "supports": [{"group": "bottom", "kn": bed}], "modes": 2}
    assert run(rectangle("tri6", 8, 8, (1, 2)), **case)["frequencies"][0] == approx(sqrt(bed) / (2 * pi), 1e-6, 0)


def test_a_cluster_of_soft_modes_wider_than_those_asked_for():
    mesh = rectangle()
    for i in range(1, 6):
        other = rectangle(x=(2 * i, 2 * i + 1))
        other.cells = [(kind, group + 1000 * i, nodes) for kind, group, nodes in other.cells]
        other.names = {}
        mesh = mesh.joined(other)
    bed = [{"where": "near(y, 0)", "kn": "1e-14 * (1 + floor(x / 2))", "kt": 1e-14}]
    # The softest block sways and rocks at the lower root of (1 - w)(1/3 - w/6) = 1/4.
    lowest = 1e-14 * (3 - sqrt(7)) / 2
    free = rectangle(x=(20, 21), y=(1, 2))
    out = run(mesh.joined(free), **PLATE, supports=bed, modes=4)
    assert out["frequencies"] == approx([0, 0, 0, sqrt(lowest) / (2 * pi)], rel=1e-6, abs=0)


@pytest.mark.parametrize("length", [200, 1000, 5000, 20000])
@pytest.mark.parametrize("supports, roots", [(CLAMP, [1.875104, 4.694091]), ([], [0, 0, 0, 4.730041, 7.853205])])
def test_the_modes_of_a_slender_beam(length, supports, roots):
    """Euler and Bernoulli: omega = (root / L)^2 sqrt(E I / rho A)."""
    out = run(rectangle("quad9", 150, 1, (0, length)), **PLATE, supports=supports, modes=len(roots))
    assert not out["warnings"]
    assert out["frequencies"] == approx([(r / length) ** 2 / sqrt(12) / (2 * pi) for r in roots], rel=1e-3, abs=0)


@pytest.mark.parametrize("contrast", [1e9, 1e13, 1e17])
@pytest.mark.parametrize("across", [2, 8])
def test_a_stiff_mass_on_a_light_spring(contrast, across):
    """Guided along x, the east half moves as one on the west half: omega^2 = (E A / L) / m = 4."""
    materials = [
        {"group": "west", "E": 1, "nu": 0, "density": 1e-9},
        {"group": "east", "E": contrast, "nu": 0, "density": 1},
    ]
    supports = CLAMP + [{"group": ["top", "bottom"], "uy": 0}]
    out = run(rectangle("quad8", across, across, seed=1), materials=materials, supports=supports, modes=3)
    assert out["frequencies"][0] == approx(1 / pi, rel=1e-7) and not out["warnings"]


def test_an_hourglass_mode_is_refused_and_not_printed_as_rigid():
    assert "hourglass" in refusal(rectangle("quad8", 1, 1), 3, **PLATE, element="reduced", modes=5)
    pins = [{"at": [0, 0], "fixed": True}, {"at": [1, 0], "uy": 0}]
    assert "hourglass" in refusal(rectangle("quad8", 1, 1), 3, element="reduced", supports=pins)


def pressed(kind, pressure, **case):
    out = run(rectangle(kind, 10, 2), supports=ROLLERS, loads=[{"group": "top", "pressure": pressure}], **case)
    return out["cases"]["default"]["reactions"]["bottom"]["fy"], out["warnings"]


@pytest.mark.parametrize("seed", range(12))
def test_a_strip_of_pressure_has_its_total(seed):
    chance = random.Random(seed)
    centre, half, model = chance.uniform(0.1, 0.9), 10 ** chance.uniform(-4, -1), chance.choice(MODELS)
    width = 2 * pi * centre if model == "axisymmetric" else 1
    total, warnings = pressed(chance.choice(KINDS), f"abs(x - {centre}) < {half} ? 100 : 0", model=model)
    assert total == approx(200 * half * width, rel=1e-8) and not warnings


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
@pytest.mark.parametrize(
    "pressure, expected",
    [
        ("abs(x - 0.5) < 0.02 ? 100 : 0", 4),
        ("x < 0.3", 0.3),
        ("exp(-((x - 0.437) / 0.001)^2)", 0.001 * sqrt(pi) * erf(437)),
        ("sqrt(max(0, 1 - ((x - 0.52) / 0.01)^2))", 0.005 * pi),
        ("1 / sqrt(1 - x^2)", pi / 2),
        ("1 / sqrt(abs(x - 0.55))", 2 * sqrt(0.55) + 2 * sqrt(0.45)),
        ("-log(x)", 1),
        ("sin(201 * pi * x)", 2 / (201 * pi)),
    ],
)
def test_awkward_edge_loads_are_integrated(kind, pressure, expected):
    assert pressed(kind, pressure) == (approx(expected, rel=1e-6), [])


def test_an_edge_load_without_a_total_warns_or_fails():
    assert re.search(r"case.yaml:\d+.* not resolve this pressure.* near \(0.05, ", pressed("quad4", "1 / x")[1][0])
    loads = [{"group": "top", "pressure": "sqrt(abs(x - 0.5) - 0.001)"}]
    assert "must be finite" in refusal(rectangle(), supports=ROLLERS, loads=loads)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("key", ["body", "gravity", "temperature"])
def test_loads_on_a_region_warn_only_when_unresolved(kind, key):
    def warnings(value):
        loads = [{key: value if key == "temperature" else [0, value]}]
        material = {**STEEL, "density": 1, "alpha": 1}
        return run(rectangle(kind, 10, 10), material=material, supports=CLAMP, loads=loads)["warnings"]

    (warning,) = warnings("(x - 0.53)^2 + (y - 0.72)^2 < 0.01^2")
    assert re.search(r"does not resolve .* near \(0.5\d*, 0.7\d*\).* smaller elements", warning)
    assert warnings("abs(x - 0.5) < 0.005")
    for sound in "sin(3 * pi * x) * exp(y)", "x < 0.3 && y > 0.5", "abs(x - 0.53)", "x - 0.5", "0 * x", "log(x + y)":
        assert not warnings(sound)
