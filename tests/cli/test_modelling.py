"""Elements, materials, bars and loads, against closed forms."""
import numpy as np
import pytest
from pytest import approx

from harness import CLAMP, FORMULATIONS, KINDS, MODELS, ROLLERS, STEEL, read_vtu, rectangle, refusal, run, sector, solve


def stresses():
    return read_vtu().point_data["stress"][:, :4]


def assert_uniform(stress):
    assert abs(stresses() - stress).max() < 1e-10 * max(1, *map(abs, stress))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_patch(kind, element, model):
    """A linear field is held on the outline; a ring reaches the axis, and has exx = ezz."""
    ring = model == "axisymmetric"
    mesh = rectangle(kind, seed=1, curved=element != "reduced")
    field = {"ux": "x", "uy": "2*y"} if ring else {"ux": "x + y", "uy": "2*x + 2*y"}
    out = solve(mesh, model=model, element=element, supports=[{"where": 1, **field}], exact=field)
    assert_uniform(
        {
            "plane_strain": [2000, 2800, 1200, 1200],
            "plane_stress": [1600, 2400, 0, 1200],
            "axisymmetric": [2400, 3200, 2400, 0],
        }[model]
    )
    assert max(out["error_estimate"], out["l2_error"], out["energy_error"]) < 1e-10


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_patch_under_pressure_and_heat(kind, element, model):
    solve(
        rectangle(kind, seed=2),
        model=model,
        element=element,
        material={**STEEL, "alpha": 1e-3},
        supports=ROLLERS,
        loads=[{"group": ["right", "top"], "pressure": 8}, {"temperature": 10}],
    )
    across = {"plane_strain": -4 - 10, "plane_stress": 0, "axisymmetric": -8}[model]
    assert_uniform([-8, -8, across, 0])
    in_plane, out_of_plane = 0.01 + (-8 - 0.25 * (across - 8)) / 1000, 0.01 + (across + 4) / 1000
    assert abs(read_vtu().point_data["strain"] - [in_plane, in_plane, out_of_plane, 0, 0, 0]).max() < 1e-13


def test_no_free_unknown():
    out = run(rectangle(nx=1, ny=1), supports=[{"where": 1, "ux": "x", "uy": 0}])
    assert out["unknowns"] == 0 and out["cases"]["default"]["strain_energy"] == approx(600)


@pytest.mark.parametrize("ny", [1, 3])
@pytest.mark.parametrize(
    "kind, element, seed",
    [
        ("quad4", "enhanced", None),
        ("quad8", "full", None),
        ("quad9", "full", 1),
        ("quad9", "bbar", 1),
        ("tri6", "full", 1),
    ],
)
def test_pure_bending_is_exact_where_the_element_holds_it(kind, element, seed, ny):
    solve(
        rectangle(kind, 4, ny, (0, 4), (-1, 1), seed),
        element=element,
        supports=[ROLLERS[0], {"at": [0, -1], "uy": 0}],
        loads=[{"group": "right", "traction": ["3*y", 0]}],
    )
    assert abs(stresses() - np.outer(read_vtu().points[:, 1], [3, 0, 0.75, 0])).max() < 1e-9


@pytest.mark.parametrize("kind, element", [("quad4", "enhanced"), ("quad9", "full")])
def test_a_linear_temperature_leaves_no_stress(kind, element):
    out = solve(
        rectangle(kind),
        model="plane_stress",
        element=element,
        material={**STEEL, "alpha": 1},
        supports=[{"at": [0, 0], "fixed": True}, {"at": [1, 0], "uy": 0}],
        loads=[{"temperature": "y"}],
    )
    assert out["max_von_mises"] < 1e-9 and out["error_estimate"] == 0


@pytest.mark.parametrize("points", [2, 3, 10])
def test_quadrature_is_used(points):
    """E = 1 + x^4 under unit strain stores 0.6, which two points miss by half of 1/180."""
    out = solve(
        rectangle(nx=1, ny=1),
        quadrature=points,
        material={"E": "1 + x^4", "nu": 0},
        supports=[{"where": 1, "ux": "x", "uy": 0}],
    )
    assert out["strain_energy"] == approx(0.6 - (points == 2) / 360, rel=1e-13)


def test_hourglass_modes_are_not_solved_through():
    assert (
        "hourglass"
        in refusal(
            rectangle(),
            3,
            quadrature=1,
            supports=[{"at": [0, 0], "fixed": True}, {"at": [1, 0], "uy": 0}],
            loads=[{"group": "top", "pressure": 1}],
        ).splitlines()[-1]
    )


@pytest.mark.parametrize(
    "kind, element",
    [("quad4", "bbar"), ("quad4", "enhanced"), ("quad8", "bbar"), ("quad8", "reduced"), ("quad9", "bbar")],
)
@pytest.mark.parametrize("model", ["plane_strain", "axisymmetric"])
def test_no_locking_and_no_checkerboard(kind, element, model):
    """A rubber cylinder, or sphere, of radii 1 and 2: its mean stress is uniform, here to 5% of the load."""
    mesh = rectangle(kind, 16, 16, (1, 2), (0, np.pi / 2), seed=1).mapped(lambda r, a: (r * np.cos(a), r * np.sin(a)))
    out = run(
        mesh,
        model=model,
        element=element,
        material={"E": 1, "nu": 0.4999},
        probes={"A": [1, 0]},
        supports=[{"group": "top", "ux": 0}, {"group": "bottom", "uy": 0}],
        loads=[{"group": "left", "pressure": 1}],
    )
    bore, mean = (2, 1 / 3) if model == "plane_strain" else (6 / 7, 1 / 7)
    assert out["cases"]["default"]["probes"]["A"]["ux"] == approx(bore, rel=0.01) and not out["warnings"]
    radius = np.hypot(*read_vtu().points[:, :2].T)
    assert abs(stresses()[(radius > 1.1) & (radius < 1.9), :3].mean(axis=1) - mean).max() < 0.05


@pytest.mark.parametrize(
    "kind, model, remedy",
    [("quad4", "plane_strain", "bbar"), ("tri3", "axisymmetric", "Recombine"), ("quad4", "plane_stress", None)],
)
def test_locking_is_announced(kind, model, remedy):
    out = run(rectangle(kind), model=model, material={"E": 1, "nu": 0.495}, supports=ROLLERS, loads=[{"body": [0, 1]}])
    assert remedy in out["warnings"][0] if remedy else not out["warnings"]


def test_a_spinning_disc_has_the_right_stress_on_its_axis():
    """Held axially, sxx = szz = (3 - 2 nu) / (8 (1 - nu)) at the centre."""
    out = solve(
        rectangle("quad9", 16, 2),
        model="axisymmetric",
        supports=[{"group": ["top", "bottom"], "uy": 0}],
        loads=[{"body": ["x", 0]}],
        probes={"axis": [0, 0.5]},
    )["probes"]["axis"]
    assert out["ux"] == 0 and out["sxx"] == out["szz"] == approx(2.5 / 6, rel=1e-3)


def test_forces_on_a_ring_are_for_the_full_circle():
    out = solve(
        rectangle(x=(1, 3)),
        model="axisymmetric",
        supports=[ROLLERS[1]],
        loads=[{"group": "top", "force": [0, 8 * np.pi]}],
    )
    assert_uniform([0, 1, 0, 0])
    assert out["reactions"]["bottom"]["fy"] == approx(-8 * np.pi)


def test_materials_keep_their_jump_and_their_thickness():
    materials = [{"group": "west", "E": 100, "nu": 0, "thickness": 4}, {"where": "x > 0.5", "E": 200, "nu": 0}]
    out = run(
        rectangle(nx=4, seed=1),
        thickness=2,
        materials=materials,
        supports=ROLLERS,
        loads=[{"group": "right", "force": [8, 0]}],
        probes={
            "west": {"at": [0.5, 0.5], "group": "west"},
            "east": {"at": [0.5, 0.5], "group": "east"},
            "either": [0.5, 0.2],
        },
    )
    probes = out["cases"]["default"]["probes"]
    assert (probes["west"]["sxx"], probes["east"]["sxx"], probes["east"]["ux"]) == approx((2, 4, 0.01))
    assert len(out["warnings"]) == 1 and '"either" is on an interface' in out["warnings"][0]
    grid = read_vtu()
    assert len(grid.points) == out["mesh"]["nodes"] + 4
    assert abs(stresses()[grid.cells[0].data, 0] - 2 - 2 * grid.cell_data["material"][0][:, None]).max() < 1e-10


def test_a_modulus_that_vanishes_at_the_surface():
    """Soil with E = 10 depth under its own weight has a uniform strain."""
    solve(rectangle("quad9"), material={"E": "10*(1 - y)", "nu": 0}, supports=ROLLERS, loads=[{"body": [0, -1]}])
    assert abs(read_vtu().point_data["displacement"][:, 1] + 0.1 * read_vtu().points[:, 1]).max() < 1e-12
    assert abs(read_vtu().point_data["strain"][:, 1] + 0.1).max() < 1e-6


WOOD = {"E1": 10, "E2": 2, "E3": 4, "G12": 1, "nu12": 0.3, "nu13": 0.2, "nu23": 0.1}


def test_orthotropy_in_plane_strain():
    """Turned by 90 degrees, x is axis 2: szz = nu23 E3 / E2 under unit tension."""
    out = solve(
        rectangle(),
        material={**WOOD, "angle": "90 + 0*x"},
        supports=ROLLERS,
        loads=[{"group": "right", "pressure": -1}],
        probes={"A": [1, 1]},
    )
    assert_uniform([1, 0, 0.2, 0])
    assert (out["probes"]["A"]["ux"], out["probes"]["A"]["uy"]) == approx((0.5 - 0.05 * 0.2, -0.03 - 0.02 * 0.2))


@pytest.mark.parametrize("kind", KINDS)
def test_bars_share_the_load_and_weigh(kind):
    bars = [{"group": "middle", "E": 5000, "area": 0.1, "density": 30, "alpha": 1e-3}]
    case = {"material": {"E": 1000, "nu": 0, "density": 2, "alpha": 0}, "bars": bars}
    stretched = ROLLERS + [{"group": "top", "uy": 0.01}]
    out = solve(rectangle(kind, seed=1), supports=stretched, loads=[{"temperature": 4}], **case)
    assert out["reactions"]["top"]["fy"] == approx(10 + 3) and out["strain_energy"] == approx(0.05 + 0.009)
    assert read_vtu().cell_data["axial_force"][-1] == approx(3)
    assert solve(rectangle(kind), supports=ROLLERS, loads=[{"gravity": [0, -1]}], **case)["reactions"]["bottom"][
        "fy"
    ] == approx(5)


@pytest.mark.parametrize("load", [{"traction": [3, 0]}, {"force": [3, 0]}])
def test_an_inner_curve_is_loaded_once(load):
    assert solve(rectangle(), supports=CLAMP, loads=[{"group": "middle", **load}])["reactions"]["left"]["fx"] == approx(
        -3
    )


@pytest.mark.parametrize("kind", KINDS)
def test_pressure_on_curved_edges_is_consistent(kind):
    solve(
        sector(kind, 2, 6),
        model="plane_stress",
        supports=[{"group": "top", "ux": 0}, ROLLERS[1]],
        loads=[{"group": ["left", "right"], "pressure": 5}],
    )
    assert_uniform([-5, -5, 0, 0])


def test_a_probe_snaps_to_a_faceted_curve_but_not_to_a_distant_one():
    case = {"supports": [{"where": 1, "ux": "x", "uy": "y"}]}
    assert solve(sector("quad4", 2, 3), probes={"A": [2**0.5, 2**0.5]}, **case)["probes"]["A"]["ux"] == approx(
        2**0.5 * np.cos(np.pi / 12)
    )
    assert "outside" in refusal(rectangle(nx=1, ny=1), probes={"A": [1.02, 0.5]}, **case)


@pytest.mark.parametrize(
    "kind, case, words",
    [
        ("quad9", {"element": "enhanced"}, "4-node"),
        ("quad4", {"element": "reduced"}, "8-node"),
        ("tri3", {"element": "bbar"}, "only triangles"),
        ("quad4", {"element": "bbar", "quadrature": 1}, "at least 2"),
        ("quad9", {"order": 1}, "cannot lower"),
        ("quad4", {"model": "axisymmetric", "bars": [{"group": "top", "E": 1, "area": 1}]}, "plane models"),
        ("quad4", {"model": "axisymmetric", "thickness": 2}, "no thickness"),
        ("quad4", {"loads": [{"group": "middle", "pressure": 1}]}, "no outside"),
        ("quad4", {"loads": [{"gravity": [0, 1]}]}, "no density"),
        ("quad4", {"loads": [{"temperature": 1}]}, "no alpha"),
        ("quad4", {"materials": [{"group": "west", **STEEL}]}, "has no material"),
        ("quad4", {"materials": [{"group": "west", **STEEL}, {"where": 1, **STEEL}]}, "two materials"),
        ("quad4", {"material": {**WOOD, "nu12": 2.3}}, "not positive definite: nu12"),
        ("quad4", {"material": {**WOOD, "nu12": 1.5, "nu13": 1, "nu23": 0.4}}, "not positive definite"),
        ("quad4", {"material": {**WOOD, "G12": 0}}, "G12 is 0"),
        ("quad4", {"material": {"E1": 1, "E2": 1, "G12": 1, "nu12": 0}}, "E3 is missing"),
    ],
)
def test_what_is_not_supported_is_refused(kind, case, words):
    assert words in refusal(rectangle(kind), supports=ROLLERS, **case)


def test_a_negative_radius():
    assert "negative radius" in refusal(rectangle(x=(-0.1, 1)), model="axisymmetric", supports=ROLLERS)


def test_a_material_that_a_load_passes_over_is_announced():
    materials = [{"group": "west", **STEEL, "density": 2}, {"group": "east", **STEEL}]
    out = run(
        rectangle(nx=4), materials=materials, supports=[{"group": "LEFT", "fixed": True}], loads=[{"gravity": [0, -1]}]
    )
    assert "no density" in out["warnings"][0] and out["cases"]["default"]["reactions"]["left"]["fy"] == approx(1)


@pytest.mark.parametrize("at", [[-0.1, 2], [2, 4.1], [4.1, 2], [2, -0.1]])
def test_a_probe_outside_a_node_is_outside(at):
    assert "outside" in refusal(rectangle(nx=4, ny=4, x=(0, 4), y=(0, 4)), supports=CLAMP, probes={"A": at})


def test_a_force_between_two_thicknesses_is_even():
    slanted = rectangle(nx=8, ny=8).mapped(lambda x, y: (x + y, y - 0.5 * x + 0.25))
    materials = [{"group": "west", **STEEL}, {"group": "east", **STEEL, "thickness": 10}]
    out = solve(slanted, materials=materials, supports=CLAMP, loads=[{"group": "middle", "force": [1, 0]}])
    assert out["reactions"]["left"]["mz"] == approx(0.5)


def test_reduced_with_a_full_rule_locks_and_says_so():
    out = run(rectangle("quad8"), element="reduced", quadrature=3, material={"E": 1, "nu": 0.499}, supports=CLAMP)
    assert "leave quadrature out" in out["warnings"][0]
