"""J and K: invariance, loads near the tip, tolerance, and where they are not defined."""
from pathlib import Path

import numpy as np
import pytest
from harness import CLAMP, KINDS, Mesh, airy, rectangle, refusal, run, solve, write_case
from pytest import approx

ENDS = [{"group": ["left", "right"], "pressure": -1}]


def plate(kind="quad9", n=8, low=-1, half=False):
    """The square within 1 of the origin, graded towards that. The curve middle runs up to there from y = low."""
    mesh = rectangle(kind, n if half else 2 * n, 2 * n, (0 if half else -1, 1), (-1, 1))
    knots = np.linspace(-1, 1, 2 * n + 1)
    cells = [cell for cell in mesh.cells if cell[1] != 5 or all(low <= mesh.nodes[tag][1] <= 0 for tag in cell[2])]
    return Mesh(mesh.nodes, cells, mesh.names).mapped(lambda *at: np.interp(at, knots, knots * abs(knots)))


def crack(tip=(0, 0)):
    return {"c": {"tip": list(tip), "group": "middle"}}


def default_mesh(text):
    Path("body.geo").write_text(text + 'Physical Surface("body") = {1};\n')
    return "body.geo"


def slit(size, degrees=0):
    """A square with a crack from -1 to 1 in its middle, on Gmsh's default mesh."""
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return (
        default_mesh(
            f"""SetFactory("OpenCASCADE"); Rectangle(1) = {{-{size}, -{size}, 0, {2 * size}, {2 * size}}};
        Point(5) = {{{-c}, {-s}, 0}}; Point(6) = {{{c}, {s}, 0}}; Line(5) = {{5, 6}}; Transfinite Curve{{5}} = 3;
        Curve{{5}} In Surface{{1}}; Physical Curve("slit") = {{5}}; Physical Curve("ends") = {{1, 3}};"""
        ),
        {name: {"tip": [way * c, way * s], "group": "slit"} for name, way in (("a", 1), ("b", -1))},
    )


@pytest.mark.parametrize("kind", KINDS)
def test_turning_changes_nothing_and_a_mirror_changes_the_sign_of_k2(kind):
    def intensity(matrix):
        mesh = plate(kind, 6).mapped(lambda x, y: matrix @ [x, y])
        loads = [{"group": "right", "traction": list(matrix @ [1, 0.4])}, {"body": list(matrix @ [0.3, -0.2])}]
        return solve(mesh, supports=CLAMP, loads=loads, cracks=crack())["cracks"]["c"]

    plain, turned = intensity(np.eye(2)), intensity(np.array([[0.6, -0.8], [0.8, 0.6]]))
    assert turned == approx(plain, rel=1e-6)
    assert intensity(np.diag([-1.0, 1])) == approx({**plain, "K2": -plain["K2"], "angle": -plain["angle"]}, rel=1e-6)
    assert plain["K2"] * plain["angle"] < 0


@pytest.mark.parametrize("model", ["plane_strain", "plane_stress", "generalised_plane_strain"])
@pytest.mark.parametrize("kind", ["quad4", "quad8"])
def test_a_half_model_equals_the_whole(model, kind):
    case = dict(model=model, thickness=3, free=True, material={"E": 1000, "nu": 0.3, "alpha": 1e-3})
    heat = [{"temperature": "y^2"}]
    whole = solve(plate(kind), loads=ENDS + heat, cracks=crack(), **case)["cracks"]["c"]
    mirror = [{"where": "x == 0 && y >= 0", "un": 0}]
    loads = [{"group": "right", "pressure": -1}] + heat
    half = solve(plate(kind, half=True), supports=mirror, loads=loads, cracks={"c": {"tip": [0, 0]}}, **case)
    assert half["cracks"]["c"] == approx(whole, rel=1e-6, abs=1e-7)
    assert half["peak"]["singularity"] == "the tip of a crack"


@pytest.mark.parametrize("model, offset", [("plane_strain", 0), ("plane_stress", 0), ("axisymmetric", 2)])
def test_all_domains_agree_under_every_load(model, offset):
    """J and K are found by different integrals, and each term that is missing would part the domains."""
    material = {"E": 1000, "nu": 0.3, "alpha": 1e-3, "density": 2}
    loads = [{"temperature": "3*x*y - 2*y"}, {"gravity": [1, -2]}, {"group": "middle", "pressure": "5 + y"}]
    mesh = plate(n=12).mapped(lambda x, y: (0.8 * x + 0.6 * y + offset, 0.8 * y - 0.6 * x))
    own = solve(mesh, model=model, material=material, supports=CLAMP, loads=loads, cracks=crack((offset, 0)))
    own = own["cracks"]["c"]
    assert own["spread"] < 5e-4
    assert own["J"] == approx((own["K1"] ** 2 + own["K2"] ** 2) * (1 if model == "plane_stress" else 0.91) / 1000, 3e-3)


@pytest.mark.parametrize("tolerance", [0.01, 0.002])
def test_an_inclined_crack_to_a_tolerance_on_a_default_mesh(tolerance):
    """K1 = sqrt(pi a) cos^2 b and K2 = sqrt(pi a) sin b cos b; the plate's size adds under 2e-4."""
    mesh, tips = slit(100, 30)
    found = run(mesh, free=True, loads=[{"group": "ends", "pressure": -1}], cracks=tips, tolerance=tolerance)
    own = found["cases"]["default"]
    assert found["warnings"] == []
    for name in tips:
        for key, true in ("K1", 0.75 * np.sqrt(np.pi)), ("K2", np.sqrt(3 * np.pi) / 4):
            assert abs(own["cracks"][name][key] - true) - 2e-4 <= own["errors"]["cracks"][name][key] <= tolerance * 1.54


def test_a_curved_crack_under_pressure():
    """An arc of half-angle b: K = sqrt(pi R sin b) (cos(b/2), sin(b/2)) / (1 + sin^2(b/2)) (Sih, Paris and Erdogan)."""
    mesh = default_mesh(
        """SetFactory("OpenCASCADE"); Rectangle(1) = {-100, -100, 0, 200, 200};
        Circle(5) = {0, 0, 0, 1, -Pi/4, Pi/4}; Transfinite Curve{5} = 7;
        Curve{5} In Surface{1}; Physical Curve("arc") = {5};"""
    )
    tips = {"c": {"tip": [0.5**0.5] * 2, "group": "arc"}}
    case = dict(free=True, loads=[{"group": "arc", "pressure": 1}], cracks=tips)
    own = solve(mesh, tolerance=0.005, **case)["cracks"]["c"]
    size = np.sqrt(np.pi * 0.5**0.5) / (1 + np.sin(np.pi / 8) ** 2)
    assert [own["K1"], abs(own["K2"])] == approx([size * np.cos(np.pi / 8), size * np.sin(np.pi / 8)], abs=0.005 * size)
    again = solve("case.adapted.msh", **case)["cracks"]["c"]
    assert [again["K1"], again["K2"]] == approx([own["K1"], own["K2"]], rel=1e-4)


@pytest.mark.parametrize(
    "materials, why",
    [
        ([{"group": "west", "E": 1000, "nu": 0.3}, {"group": "east", "E": 4000, "nu": 0.3}], "interface"),
        ([{"E": "1000 * exp(y)", "nu": 0.3}], "graded"),
        ([{"E1": 3000, "E2": 1000, "G12": 500, "nu12": 0.3, "angle": 20}], "orthotropic"),
    ],
)
def test_without_k_there_is_j_which_is_the_rate_of_release(materials, why):
    def grown(step):
        mesh = plate(n=10).mapped(lambda x, y: (x, y + step * (1 - abs(y))))
        return run(mesh, model="plane_stress", materials=materials, free=True, loads=ENDS, cracks=crack((0, step)))

    before, now, after = grown(-0.01), grown(0), grown(0.01)
    own = now["cases"]["default"]["cracks"]["c"]
    released = (after["cases"]["default"]["strain_energy"] - before["cases"]["default"]["strain_energy"]) / 0.02
    assert own["J"] == approx(released, rel=3e-3) and own["K1"] is None
    assert why in " ".join(now["warnings"])


def test_a_force_at_the_tip_leaves_no_values():
    mesh = plate(n=4)
    for extra in dict(loads=[{"at": [0, 0], "force": [1, 0]}]), dict(supports=CLAMP + [{"at": [0, 0], "uy": 0.1}]):
        found = run(mesh, **{"supports": CLAMP, "loads": ENDS, "cracks": crack(), **extra})
        assert found["cases"]["default"]["cracks"]["c"]["J"] is None and "no J and no K" in " ".join(found["warnings"])


def test_warnings():
    def warnings(mesh, pressure):
        loads = [{"group": ["left", "right"], "pressure": pressure}]
        return airy("solve", write_case(mesh, free=True, loads=loads, cracks=crack())).stderr

    assert warnings(plate(), -1) == ""
    assert "overlap" in warnings(plate(), 1)
    assert "--tolerance" in warnings(plate(n=2), -1)


@pytest.mark.parametrize(
    "mesh, cracks, words",
    [
        (plate(n=2), {"c": {"tip": [0, 0]}}, "inside the body"),
        (plate(n=2), crack((1, 1)), "no crack tip"),
        (plate(n=2), crack((0.1, 0.1)), "end the crack's curve at a Point there"),
        (plate(n=2), crack((0, -0.25)), "the one node that both faces share"),
        (plate(n=2), {"c": [0, 0]}, "{NAME: {tip: ["),
        (plate(n=2), {"c": {"group": "middle"}}, "tip is missing"),
        (plate(n=2, low=-0.5), crack(), "at least two"),
    ],
)
def test_mistakes(mesh, cracks, words):
    assert words in refusal(mesh, supports=CLAMP, cracks=cracks)


def test_a_half_model_keeps_clear_of_the_other_tip():
    def tip(mesh, crack, **case):
        return solve(mesh, free=True, cracks={"c": {"tip": [0, 0], **crack}}, **case)["cracks"]["c"]

    whole = tip(plate(low=-0.5), {"group": "middle"}, loads=ENDS)
    mirror = [{"where": "x == 0 && (y >= 0 || y <= -0.25)", "un": 0}]
    half = tip(plate(half=True), {}, supports=mirror, loads=[{"group": "right", "pressure": -1}])
    assert half == approx(whole, rel=1e-6, abs=1e-7)


def test_what_acts_along_a_plane_of_symmetry():
    """A load there is in the integrals, so the domains agree. A bar or a wedge is not."""

    def tip(ux=0, **case):
        supports = [{"where": "x == 0 && y >= 0", "ux": ux}, {"group": "top", "uy": 0}]
        return solve(plate(half=True), supports=supports, cracks={"c": {"tip": [0, 0]}}, **case)["cracks"]["c"]

    own = tip(loads=[{"group": "left", "traction": [1, 1]}])
    assert own["spread"] < 1e-3 and own["J"] == approx(own["K1"] ** 2 * (1 - 0.25**2) / 1000, rel=0.01)
    assert tip(ux="y / 1000")["J"] is None
    bars = [{"where": "x == 0 && y >= 0", "E": 1000, "area": 1}]
    assert tip(loads=[{"group": "right", "pressure": -1}], bars=bars)["J"] is None


def test_a_section_counts_a_bar_once_where_its_set_changes():
    """A strain of 1e-3 puts a force of 1 in the plate and 1 in the bar."""
    bars = [{"where": "y == 0 && x <= 0.5", "E": 1000, "area": 1}]
    bars += [{"where": "y == 0 && x >= 0.5", "E": 500, "area": 2}]
    case = dict(material={"E": 1000, "nu": 0}, supports=CLAMP + [{"group": "right", "ux": 1e-3}], bars=bars)
    own = solve(rectangle("quad8", 4, 4), sections={"s": {"from": [0.5, 0], "to": [0.5, 1]}}, **case)
    assert own["sections"]["s"]["N"] == approx(2)


def test_j_of_reduced_elements_that_are_nearly_incompressible():
    case = dict(element="reduced", material={"E": 1000, "nu": 0.4999}, free=True, loads=ENDS, cracks=crack())
    own = solve(plate("quad8"), **case)["cracks"]["c"]
    assert own["J"] == approx(own["K1"] ** 2 * 0.75 / 1000, rel=0.01) and own["spread"] < 2e-3


def test_a_section_along_the_axis_has_stress_but_no_force():
    case = dict(
        model="axisymmetric", supports=[{"group": "bottom", "uy": 0}], loads=[{"group": "right", "pressure": 2}]
    )
    own = solve(rectangle(), sections={"s": {"from": [0, 0], "to": [0, 1]}}, **case)["sections"]["s"]
    assert [own["N"], own["M"], own["membrane"]["nn"], own["combined"]["tresca"]] == approx([0, 0, -2, 2], abs=1e-9)


@pytest.mark.parametrize("kind", ["quad8", "tri6"])
def test_a_section_along_an_interface_reads_the_side_on_its_left(kind):
    """A force of 1 gives a stress of 1 in the west and 1/2 in the east."""
    mesh = rectangle(kind, 4, 7).mapped(lambda x, y: (0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y))
    materials = [{"group": "west", "E": 1000, "nu": 0}, {"group": "east", "E": 500, "nu": 0, "thickness": 2}]
    cuts = {"up": {"from": [0.4, 0.3], "to": [-0.2, 1.1]}, "down": {"from": [-0.2, 1.1], "to": [0.4, 0.3]}}
    loads = [{"group": "right", "force": [0.8, 0.6]}]
    own = solve(mesh, materials=materials, supports=CLAMP, loads=loads, sections=cuts)["sections"]
    for name, stress in ("up", 1), ("down", 0.5):
        assert [own[name]["N"], own[name]["M"], own[name]["membrane"]["nn"]] == approx([1, 0, stress], abs=1e-9)


def test_a_crack_that_crosses_a_tie_stays_open():
    """Matching edges that are tied are as good as welded."""

    def tip(weld):
        below = rectangle("quad9", 8, 2, (-1, 1), (-2, -1)).mapped(
            lambda x, y: (
                np.interp(x, np.linspace(-1, 1, 9), [-1, -9 / 16, -1 / 4, -1 / 16, 0, 1 / 16, 1 / 4, 9 / 16, 1]),
                y,
            )
        )
        return solve(
            plate(n=4).joined(below, weld),
            free=True,
            ties=[] if weld else [{"group": "bottom", "to": "top2"}],
            loads=[{"group": ["left", "right", "left2", "right2"], "pressure": -1}],
            cracks={"c": {"tip": [0, 0], "group": ["middle", "middle2"]}},
        )["cracks"]["c"]

    assert tip(weld=False) == approx(tip(weld=True), rel=1e-6, abs=1e-7)


def test_a_row_of_cracks_that_cross_periodic_edges():
    """Westergaard: K = sqrt(W tan(pi a / W)), with a pitch W of 2 and a = 1/2."""
    mesh = rectangle("quad9", 16, 16, (-1, 1), (-1, 1))
    cells = [cell for cell in mesh.cells if cell[1] != 5 or all(abs(mesh.nodes[tag][1]) >= 0.5 for tag in cell[2])]
    mesh = Mesh(mesh.nodes, cells, mesh.names).mapped(lambda x, y: (3 * x, y))
    case = dict(periodic=[{"group": "bottom", "to": "top"}], loads=ENDS, cracks=crack((0, 0.5)), tolerance=0.02)
    assert solve(mesh, **case)["cracks"]["c"]["K1"] == approx(np.sqrt(2), rel=0.005)


def test_a_cross_of_cracks():
    """Four arms of length a under pressure have K = 0.8636 sqrt(pi a). Arms with no entry are not warned of."""
    mesh = default_mesh(
        """SetFactory("OpenCASCADE"); Rectangle(1) = {-60, -60, 0, 120, 120}; Point(5) = {0, 0, 0};
        For i In {6:9}
          Point(i) = {Cos(i * Pi / 2), Sin(i * Pi / 2), 0}; Line(i) = {5, i};
        EndFor
        Transfinite Curve{6:9} = 25; Curve{6:9} In Surface{1}; Physical Curve("arms") = {6:9};"""
    )
    tips = {"c": {"tip": [1, 0], "group": "arms"}}
    found = run(mesh, order=2, free=True, loads=[{"group": "arms", "pressure": 1}], cracks=tips)
    assert found["cases"]["default"]["cracks"]["c"]["K1"] == approx(0.8636 * np.sqrt(np.pi), rel=0.01)
    assert "touch" not in " ".join(found["warnings"])


@pytest.mark.parametrize("opened", [True, False])
def test_an_edge_crack_from_the_plugin_of_gmsh(opened):
    """Unless it is told otherwise, the plugin leaves one node at the mouth."""
    text = """Point(1) = {-1, -1, 0, 0.3}; Point(2) = {1, -1, 0, 0.3}; Point(3) = {1, 1, 0, 0.3};
        Point(4) = {-1, 1, 0, 0.3}; Point(5) = {-1, 0, 0, 0.3}; Point(6) = {0, 0, 0, 0.03};
        Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1}; Line(6) = {5, 6};
        Curve Loop(1) = {1:5}; Plane Surface(1) = {1}; Curve{6} In Surface{1};
        Physical Curve("slit", 1) = {6}; Physical Point("mouth", 2) = {5}; Physical Surface("body", 3) = {1};
    """
    Path("whole.geo").write_text(text)
    text += "Mesh 2; Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 1;\n"
    Path("open.geo").write_text(text + opened * "Plugin(Crack).OpenBoundaryPhysicalGroup = 2;" + "Plugin(Crack).Run;\n")
    case = dict(free=True, loads=[{"group": "slit", "pressure": 1}], cracks={"c": {"tip": [0, 0], "group": "slit"}})
    if opened:
        assert solve("open.geo", **case)["cracks"]["c"] == approx(solve("whole.geo", **case)["cracks"]["c"], rel=1e-6)
    else:
        assert "share a node at (-1, 0)" in refusal("open.geo", **case)


def test_the_error_of_a_narrow_v_is_in_its_error_bars():
    """Against a true crack in the same square. The V is of one degree."""
    shear = [{"group": name, "force": f} for name, f in dict(top=[1, 0], right=[0, 1], left=[0, -1]).items()]
    case = dict(free=True, loads=shear + [{"where": "y == -1", "force": [-1, 0]}], tolerance=0.02)
    true = solve(plate(n=2), cracks=crack(), **case)
    widen = np.tan(np.radians(0.5))
    west = rectangle("quad9", 2, 4, (-1, 0), (-1, 1)).mapped(lambda x, y: (x + (1 + x) * widen * min(y, 0), y))
    east = rectangle("quad9", 2, 4, (0, 1), (-1, 1)).mapped(lambda x, y: (x - (1 - x) * widen * min(y, 0), y))
    shear[0]["group"], shear[1]["group"] = ["top", "top2"], "right2"
    found = run(west.joined(east, weld=True), cracks={"c": {"tip": [0, 0]}}, **case)
    own = found["cases"]["default"]
    assert "is a V of 1 degrees" in " ".join(found["warnings"])
    for key in "K2", "J":
        assert abs(own["cracks"]["c"][key] - true["cracks"]["c"][key]) < own["errors"]["cracks"]["c"][key]


def test_a_combination_adds_k_and_section_forces():
    cases = {
        "a": {"loads": [{"group": "right", "traction": [1, 0.3]}]},
        "b": {"loads": [{"group": "middle", "pressure": 2}, {"temperature": "x*y + y^2"}]},
    }
    case = dict(material={"E": 1000, "nu": 0.3, "alpha": 1e-3}, supports=CLAMP, cracks=crack())
    cut = {"s": {"from": [0.5, -1], "to": [0.5, 1]}}
    own = run(plate(), cases=cases, combinations={"m": {"a": 2, "b": -0.5}}, sections=cut, **case)["cases"]
    a, b, both = (own[name]["cracks"]["c"] for name in "abm")
    assert [both["K1"], both["K2"]] == approx([2 * a[key] - b[key] / 2 for key in ("K1", "K2")])
    assert both["J"] == approx((both["K1"] ** 2 + both["K2"] ** 2) * 0.91 / 1000, rel=0.01)
    assert [own["m"]["sections"]["s"][key] for key in "NVM"] == approx([4, 1.2, 0.6], abs=5e-3)


def test_a_section_through_a_tip_is_warned_of_and_met_by_a_tolerance():
    """The ligament carries the whole force of 2, half its length from its middle."""
    case = dict(free=True, loads=ENDS, cracks=crack(), sections={"s": {"from": [0, 0], "to": [0, 1]}})
    assert 'section "s" passes the tip of a crack at (0, 0)' in " ".join(run(plate(), **case)["warnings"])
    own = solve(plate(n=2), tolerance=0.02, **case)
    for key, true in ("N", 2), ("M", 1):
        assert abs(own["sections"]["s"][key] - true) <= own["errors"]["sections"]["s"][key] < 0.15
