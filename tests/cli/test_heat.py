"""Steady conduction, and the stress that follows."""
import json

import numpy as np
import pytest
from harness import KINDS, MODELS, ROLLERS, airy, read_vtu, rectangle, refusal, run, sector, write_case
from pytest import approx

COPPER = {"conductivity": 4}
ENDS = [{"group": "left", "temperature": 100}, {"group": "right", "temperature": 20}]


def conduct(mesh, *flags, **case):
    if "materials" not in case:
        case.setdefault("material", COPPER)
    found = run(mesh, *flags, **case)
    T = {name: probe["T"] for name, probe in found["cases"]["default"]["probes"].items()}
    return T, {name: entry["inflow"] for name, entry in found["heat"].items()}, found


@pytest.mark.parametrize("kind", KINDS)
def test_a_linear_temperature_is_exact_and_so_is_the_heat_through_each_side(kind):
    heat = [{"group": side, "temperature": "3*x + 2*y"} for side in ("left", "top", "right", "bottom")]
    T, inflow, _ = conduct(rectangle(kind, seed=1, curved=True), heat=heat, thickness=0.5, probes={"p": [0.3, 0.6]})
    assert T["p"] == approx(2.1)
    assert inflow == approx({"left": -6, "top": 4, "right": 6, "bottom": -4})
    vtu = read_vtu()
    assert vtu.point_data["T"].ravel() == approx(vtu.points @ [3, 2, 0])
    assert np.allclose(vtu.cell_data["heat_flux"][0], [-12, -8, 0])
    assert "stress" not in vtu.point_data


@pytest.mark.parametrize("model", MODELS + ["generalised_plane_strain"])
def test_flux_source_and_film_balance(model):
    heat = [{"group": "bottom", "flux": 5}, {"source": 6}, {"group": "top", "film": 2, "ambient": 300}]
    T, inflow, found = conduct(rectangle("quad9"), model=model, heat=heat, probes={"p": [0.5, 0]})
    area = np.pi if model == "axisymmetric" else 1
    assert T["p"] == approx(300 + 11 / 2 + (5 + 3) / 4)
    assert inflow == approx({"bottom": 5 * area, "heat2": 6 * area, "top": -11 * area})
    assert found["conduction"]["imbalance"] == approx(0, abs=1e-9)


def test_a_body_at_the_ambient_gains_no_heat_through_a_film_that_steps():
    T, _, _ = conduct(
        rectangle(), heat=[{"group": "top", "film": "x < 0.4 ? 1 : 9", "ambient": 300}], probes={"p": [0, 0]}
    )
    assert T["p"] == approx(300, abs=1e-9)


@pytest.mark.parametrize("model", ["plane_strain", "axisymmetric"])
@pytest.mark.parametrize("kind", KINDS)
def test_conduction_converges_at_its_orders(kind, model):
    # T = exp(x) sin(y) with k = 1 + x
    source = "-exp(x)*sin(y)*(1" + (" + (1 + x)/x)" if model == "axisymmetric" else ")")
    heat = [{"group": ["left", "right", "top", "bottom"], "temperature": "exp(x)*sin(y)"}, {"source": source}]
    errors, estimates = [], []

    def bent(x, y):
        return x + 0.1 * y, y + 0.2 * x * x

    x, y = bent(*np.random.default_rng(1).uniform((1.01, 0.01), (1.99, 0.99), (1000, 2)).T)
    case = dict(model=model, material={"conductivity": "1 + x"}, heat=heat)
    for n in (8, 16):
        probes = {f"p{i}": [x[i], y[i]] for i in range(len(x))}
        T, _, found = conduct(rectangle(kind, n, n, (1, 2)).mapped(bent), probes=probes, **case)
        errors.append(np.linalg.norm(list(T.values()) - np.exp(x) * np.sin(y)))
        estimates.append(found["conduction"]["error_estimate"])
    order = 1 if kind in ("quad4", "tri3") else 2
    assert np.log2(errors[0] / errors[1]) == approx(order + 1, abs=0.2)
    assert np.log2(estimates[0] / estimates[1]) == approx(order, abs=0.15)


@pytest.mark.parametrize("slide", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_heat_crosses_a_tie_between_unlike_meshes(kind, slide):
    mesh = rectangle(kind, 2, 3).joined(rectangle(kind, 3, 5, (1, 2)))
    turned = mesh.mapped(lambda x, y: (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y))
    T, inflow, _ = conduct(
        turned,
        materials=[{"group": ["west", "east"], "conductivity": 1}, {"group": ["west2", "east2"], "conductivity": 3}],
        ties=[{"group": "right", "to": "left2", "slide": slide, "overlap": 0.01}],
        heat=[ENDS[0], {"group": "right2", "temperature": 20}],
        probes={"p": [0.6 * 1.5 - 0.4, 0.8 * 1.5 + 0.3]},
    )
    assert (T["p"], inflow["left"]) == approx((30, 60))


def test_a_cyclic_sector_equals_the_ring():
    heat = [{"group": "left", "temperature": "sin(6*atan2(y, x) + 1)"}, {"group": "right", "temperature": 0}]
    mesh = sector("quad9", 12, 16, degrees=60)
    T, _, _ = conduct(mesh, heat=heat, periodic=[{"group": "bottom", "to": "top"}], probes={"p": [1.25, 0]})
    assert T["p"] == approx(np.sin(1) * (1.25**-6 - 1.25**6 / 2**12) / (1 - 2**-12), rel=1e-3)


def test_a_crack_insulates_and_each_face_expands_by_its_own_temperature():
    mesh = rectangle("quad9", 4, 4)
    case = dict(heat=ENDS, cracks={"c": {"group": "middle", "tip": [0.5, 0]}})
    T, inflow, _ = conduct(mesh, probes={"a": [0.49, 0.5], "b": [0.51, 0.5]}, **case)
    assert (T["a"], T["b"], inflow["left"]) == approx((100, 20, 0), abs=1e-8)


@pytest.mark.parametrize("model", MODELS)
def test_T_in_expressions_is_the_temperature_typed_as_a_formula(model):
    def stressed(T, **case):
        material = {"E": f"1000 - 3*{T}", "nu": 0.3, "alpha": 1e-4, **COPPER}
        loads = {
            "hot": {"loads": [{"temperature": f"{T} - 20"}]},
            "press": {"loads": [{"group": "top", "pressure": T}]},
        }
        case.update(model=model, material=material, supports=ROLLERS, cases=loads, probes={"p": [1, 0.4]})
        return run(rectangle("quad8", seed=4), **case)["cases"]

    heat = [{"group": "bottom", "temperature": 100}, {"group": "top", "temperature": 20}]
    solved, typed = stressed("T", heat=heat), stressed("(100 - 80*y)")
    for name in typed:
        assert solved[name]["probes"]["p"] == approx({**typed[name]["probes"]["p"], "T": 68}, abs=1e-6)


def test_modes_feel_a_modulus_that_depends_on_T():
    case = dict(supports=ROLLERS, modes=2)
    hot = run(
        rectangle(),
        material={"E": "40*T", "nu": 0.3, "density": 1, **COPPER},
        heat=[{"group": "top", "temperature": 25}],
        **case,
    )
    assert hot["frequencies"] == approx(
        run(rectangle(), material={"E": 1000, "nu": 0.3, "density": 1}, **case)["frequencies"]
    )


@pytest.mark.parametrize("stressed", [False, True])
def test_a_tolerance_gives_error_bars_on_temperature_and_heat(stressed):
    case = dict(heat=[{"group": "left", "temperature": 400}, {"group": "right", "temperature": 300}], tolerance=0.001)
    if stressed:
        case.update(
            supports=[{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}], loads=[{"temperature": "T - 300"}]
        )
    material = {"E": 2e5, "nu": 0.3, "alpha": 1e-5, **COPPER}
    T, inflow, found = conduct(sector("quad4", 1, 6, (1, 8)), material=material, probes={"p": [1.5, 0]}, **case)
    own = found["cases"]["default"]
    assert abs(T["p"] - 400 + 100 * np.log(1.5) / np.log(8)) <= own["errors"]["probes"]["p"]["T"] <= 0.1
    true = 4 * 100 * np.pi / 2 / np.log(8)
    assert abs(inflow["left"] - true) <= found["errors"]["heat"]["left"]["inflow"] <= 0.001 * true
    if stressed:
        hoop = 200 / 0.7 / (2 * np.log(8)) * (1 - np.log(8 / 1.5) - (1 + 64 / 2.25) * np.log(8) / 63)
        assert abs(own["probes"]["p"]["syy"] - hoop) <= own["errors"]["probes"]["p"]["syy"]


def test_conduction_alone_converges_is_drawn_and_has_a_baseline():
    path = write_case(sector("quad4", 3, 4), material=COPPER, heat=ENDS, curves="smooth", probes={"p": [1.5, 0]})
    table = json.loads(airy("converge", path, "--levels", 4, "--json").stdout)["convergence"]
    assert table["heat.left.inflow"]["extrapolated"] == approx(4 * 80 * np.pi / 2 / np.log(2), rel=1e-4)
    assert "temperature       20 to 100" in airy("solve", path, "--plot", "T.png").stdout
    open("saved.json", "w").write(airy("solve", path, "--json").stdout)
    airy("check", path, "--baseline", "saved.json")
    airy(
        "check",
        write_case(sector("quad4", 3, 4), material={"conductivity": 5}, heat=ENDS, probes={"p": [1.5, 0]}),
        "--baseline",
        "saved.json",
        status=1,
    )


def test_a_step_in_temperature_at_a_corner_is_solved_with_a_warning():
    heat = [{"group": "top", "temperature": 100}, {"group": ["left", "right", "bottom"], "temperature": 0}]
    T, _, found = conduct(rectangle("quad9", 8, 8), heat=heat, probes={"p": [0.5, 0.5]})
    assert T["p"] == approx(25)  # by symmetry, a quarter
    assert "without limit" in found["warnings"][0]

    T, _, found = conduct(rectangle(), heat=heat, probes={"p": [0.3, 0.8]}, tolerance=0.001)
    n = np.arange(1, 100, 2) * np.pi
    true = np.sum(400 / n * np.sin(0.3 * n) * np.sinh(0.8 * n) / np.sinh(n))
    assert abs(T["p"] - true) <= found["cases"]["default"]["errors"]["probes"]["p"]["T"] <= 0.1
    assert found["errors"]["heat"]["top"]["inflow"] is None


def test_a_temperature_that_acts_on_nothing_warns():
    found = run(
        rectangle(), material={"E": 1, "nu": 0, **COPPER}, heat=ENDS, supports=ROLLERS, loads=[{"body": [1, 0]}]
    )
    assert "acts on nothing" in found["warnings"][0]


def test_a_part_with_nothing_to_fix_its_temperature_is_named():
    mesh = rectangle().joined(rectangle(x=(2, 3)))
    materials = [{"group": ["west", "east"], **COPPER}, {"group": ["west2", "east2"], "name": "island", **COPPER}]
    message = refusal(mesh, 3, materials=materials, heat=ENDS + [{"group": "top2", "flux": 1}])
    assert "nothing fixes the temperature" in message and "island" in message


@pytest.mark.parametrize(
    "case, words",
    [
        ({"material": {"E": 1, "nu": 0}}, "conductivity is missing"),
        ({"material": {"conductivity": "1 + T"}}, "uses T"),
        ({"material": {"conductivity": -1}}, "must be positive"),
        ({"heat": [{"group": "top", "film": 1}]}, "film and ambient go together"),
        ({"heat": [{"group": "top", "flux": 1, "temperature": 1}]}, "entry of its own"),
        ({"heat": [{"group": "top"}]}, "has no value"),
        ({"heat": ENDS + [{"group": "left", "temperature": 5}]}, "different temperatures"),
        ({"parameters": {"T": 1}}, "rename one"),
    ],
)
def test_mistakes(case, words):
    assert words in refusal(rectangle(), **{"material": COPPER, "heat": ENDS, **case})


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
def test_an_inner_temperature_takes_no_heat_from_the_edges_that_it_meets(kind):
    heat = [{"group": side, "temperature": "x + 2*y"} for side in ("middle", "top", "left", "right", "bottom")]
    _, inflow, _ = conduct(rectangle(kind, 4, 4), heat=heat)
    assert inflow == approx({"middle": 0, "top": 8, "left": -4, "right": 4, "bottom": -8}, abs=1e-9)


@pytest.mark.parametrize("order", [1, -1])
def test_three_temperatures_at_a_node_do_not_depend_on_their_order(order):
    heat = [
        {"group": "middle", "temperature": 0},
        {"where": "y >= 1 && x <= 0.5", "temperature": 30},
        {"where": "y >= 1 && x >= 0.5", "temperature": 60},
    ]
    assert conduct(rectangle("quad4", 4, 4), heat=heat[::order], probes={"p": [0.5, 1]})[0]["p"] == approx(30)


def test_a_body_at_its_stress_free_temperature_has_no_stress_to_refine_for():
    found = run(
        rectangle("quad9", 4, 4),
        tolerance=0.001,
        material={"E": 1000, "nu": 0.3, "alpha": 1e-5, **COPPER},
        supports=[{"group": "left", "fixed": True}],
        loads=[{"temperature": "T - 293.15"}],
        heat=[{"group": "left", "temperature": 293.15}, {"group": "right", "film": 3, "ambient": 293.15}],
    )
    assert found["cases"]["default"]["max_displacement"] == 0


@pytest.mark.parametrize("film, ambient, warns", [(1e12, 301, True), (1e5, 301, False), (1, "300 + cos(pi*y)", False)])
def test_a_film_whose_heat_is_lost_in_round_off_warns(film, ambient, warns):
    heat = [{"group": "left", "film": film, "ambient": ambient}, {"group": "right", "temperature": 300}]
    done = airy("solve", write_case(rectangle("quad9", 4, 4), material=COPPER, heat=heat))
    assert ("lost in round-off" in done.stderr) == warns


def test_a_pressure_that_depends_on_T_takes_that_of_its_own_face_of_a_crack():
    found = run(
        rectangle("quad9", 2, 2).joined(rectangle("quad9", 2, 2, (1, 2))),
        material={"E": 1000, "nu": 0.3, **COPPER},
        heat=[ENDS[0], {"group": "right2", "temperature": 20}],
        supports=[{"group": "left", "fixed": True}, {"group": "right2", "fixed": True}],
        loads=[{"group": ["right", "left2"], "pressure": "T"}],
    )["cases"]["default"]["reactions"]
    assert (found["left"]["fx"], found["right2"]["fx"]) == approx((100, -20))


def test_an_estimate_that_overflows_is_refused():
    heat = [{"group": "left", "temperature": 0}, {"group": "right", "flux": 1e200}]
    assert "the results overflow" in refusal(rectangle(), status=3, material={"conductivity": 1}, heat=heat)


@pytest.mark.parametrize("leaving, warns", [(0, True), (-1, False)])
def test_a_temperature_at_a_point_warns_if_it_passes_heat(leaving, warns):
    heat = [{"at": [0, 0], "temperature": 5}, {"group": "top", "flux": 1}, {"group": "right", "flux": leaving}]
    found = run(rectangle("quad8"), material={"conductivity": 2}, heat=heat)
    assert any("heat passes through the point (0, 0)" in warning for warning in found["warnings"]) == warns
