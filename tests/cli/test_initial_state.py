"""Initial stress and strain, and spin."""
import numpy as np
import pytest
from harness import (
    CLAMP,
    FORMULATIONS,
    MODELS,
    ROLLERS,
    airy,
    read_vtu,
    rectangle,
    refusal,
    run,
    sector,
    solve,
    write_case,
)
from pytest import approx

BOX = ROLLERS + [{"group": "right", "ux": 0}]
ALL_MODELS = MODELS + ["generalised_plane_strain"]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_ground_in_equilibrium_with_its_weight_stays_still(kind, element, model):
    across = 0 if model == "plane_stress" else "-12*(1 - y)"
    found = solve(
        rectangle(kind, 4, 4, seed=3, curved=True),
        model=model,
        element=element,
        material={"E": 1000, "nu": 0.3, "density": 2},
        supports=BOX,
        loads=[{"gravity": [0, -10]}, {"initial_stress": ["-12*(1 - y)", "-20*(1 - y)", across, 0]}],
        probes={"p": [0.3, 0.25]},
    )
    weight = 20 * (np.pi if model == "axisymmetric" else 1)
    assert found["max_displacement"] < 1e-9  # it would settle by 0.01
    assert [found["probes"]["p"][c] for c in ("sxx", "syy")] == approx([-9, -15], rel=1e-6)
    assert found["reactions"]["bottom"]["fy"] == approx(weight, rel=1e-7)


@pytest.mark.parametrize("model", ALL_MODELS)
@pytest.mark.parametrize("kind, element", FORMULATIONS)
def test_an_initial_strain_that_is_not_held_gives_no_stress(kind, element, model):
    ring = model == "axisymmetric"
    strain = [1e-3, 2e-3, 0 if model == "plane_strain" else 1e-3, 0 if ring else 5e-4]
    pins = [{"group": "bottom", "uy": 0}] + ([] if ring else [{"at": [0, 0], "ux": 0}])
    found = solve(
        rectangle(kind, seed=1),
        model=model,
        element=element,
        supports=pins,
        loads=[{"initial_strain": strain}],
        probes={"p": [1, 1]},
    )
    assert found["max_von_mises"] < 1e-9
    assert [found["probes"]["p"][c] for c in ("ux", "uy")] == approx([1e-3 + 2 * strain[3], 2e-3])


@pytest.mark.parametrize("model", ALL_MODELS)
def test_an_isotropic_initial_strain_is_a_temperature(model):
    case = dict(model=model, material={"E": 1000, "nu": 0.3, "alpha": 1e-3}, supports=ROLLERS, probes={"p": [1, 0.4]})
    heated = solve(rectangle("quad8", seed=2), loads=[{"temperature": "x^2 + y"}], **case)
    strained = solve(rectangle("quad8", seed=2), loads=[{"initial_strain": ["1e-3*(x^2 + y)"] * 3 + [0]}], **case)
    assert strained["probes"]["p"] == approx(heated["probes"]["p"], abs=1e-8)
    assert strained["error_estimate"] == approx(heated["error_estimate"])


def test_an_unbalanced_initial_stress_relaxes_and_results_show_the_total():
    found = solve(rectangle(), supports=ROLLERS, loads=[{"initial_stress": [-8, 0, -3, 0]}], probes={"p": [1, 1]})
    # Taking 8 off sxx in plane strain adds nu times that to szz.
    assert [found["probes"]["p"][c] for c in ("sxx", "szz", "ux")] == approx(
        [0, -1, 8 * (1 - 0.25**2) / 1000], abs=1e-9
    )
    assert read_vtu().point_data["strain"][0, 0] == approx(8 * (1 - 0.25**2) / 1000)


def test_initial_stress_superposes_and_suits_orthotropy():
    wood = {"E1": 900, "E2": 300, "G12": 100, "nu12": 0.3, "angle": 25}
    cases = run(
        rectangle("quad9"),
        model="plane_stress",
        material=wood,
        supports=[{"group": ["left", "right", "top", "bottom"], "fixed": True}],
        cases={"a": {"loads": [{"initial_stress": [1, 2, 0, 3]}]}, "b": {"loads": [{"initial_stress": [4, 0, 0, 0]}]}},
        combinations={"c": {"a": 2, "b": -1}},
        probes={"p": [0.4, 0.3]},
    )["cases"]
    assert [cases["c"]["probes"]["p"][c] for c in ("sxx", "syy", "sxy")] == approx([-2, 4, 6])


def test_the_estimate_is_not_diluted_by_ground_that_nothing_disturbs():
    mesh, case = sector("quad4", 30, 8, (1, 20)), dict(
        supports=[{"group": "bottom", "uy": 0}, {"group": "top", "ux": 0}]
    )
    dug = solve(mesh, loads=[{"initial_stress": [-1, -1, -1, 0]}, {"group": "right", "pressure": 1}], **case)
    sucked = solve(mesh, loads=[{"group": "left", "pressure": -1}], **case)
    assert dug["error_estimate"] == approx(sucked["error_estimate"], rel=1e-4)


def test_a_crack_in_stressed_ground_is_one_with_that_pressure_on_its_faces():
    supports = [{"where": "near(y, 0) && x >= 1", "uy": 0}, {"group": "left", "ux": 0}]
    case = dict(supports=supports + [{"group": ["top", "right"], "fixed": True}], cracks={"c": {"tip": [1, 0]}})
    mesh = rectangle("quad9", 24, 24, (0, 3), (0, 3))
    stressed = solve(mesh, loads=[{"initial_stress": [0, "2 + x", 1, 0]}], **case)
    pressed = solve(mesh, loads=[{"where": "near(y, 0) && x <= 1", "pressure": "2 + x"}], **case)
    assert stressed["cracks"]["c"]["K1"] == approx(pressed["cracks"]["c"]["K1"], rel=2e-3)
    assert stressed["cracks"]["c"]["J"] == approx(pressed["cracks"]["c"]["J"], rel=2e-3)


def test_a_tolerance_is_met_at_once_where_nothing_moves():
    found = run(
        rectangle(),
        supports=BOX + [{"group": "top", "uy": 0}],
        loads=[{"initial_stress": [-1, -2, -1, 0]}],
        tolerance=0.01,
    )
    assert len(found["passes"]) == 2


def test_a_spin_is_a_body_force_about_its_centre_on_bars_and_masses_too():
    found = solve(
        rectangle("quad9"),
        material={"E": 1000, "nu": 0.25, "density": 3},
        supports=CLAMP,
        bars=[{"group": "top", "E": 10, "area": 0.1, "density": 5}],
        masses=[{"at": [1, 0], "mass": 7}],
        loads=[{"spin": 2, "about": [-1, 0.25]}],
    )
    # w^2 times the first moments of the plate, the bar and the mass
    expected = -4 * (3 * np.array([1.5, 0.25]) + 0.5 * np.array([1.5, 0.75]) + 7 * np.array([2, -0.25]))
    assert [found["reactions"]["left"][c] for c in ("fx", "fy")] == approx(expected)


def test_a_long_spinning_shaft_as_a_ring():
    found = solve(
        rectangle("quad9", 24, 1),
        model="axisymmetric",
        material={"E": 1000, "nu": 0.3, "density": 2},
        supports=[{"group": ["top", "bottom"], "uy": 0}],
        loads=[{"spin": 3}],
        probes={"p": [0, 0.5]},
    )
    assert found["probes"]["p"]["sxx"] == approx((3 - 0.6) / (8 * 0.7) * 18, rel=1e-3)


@pytest.mark.parametrize("kind", ["quad4", "quad9"])
def test_an_initial_stress_is_no_unbalanced_load_on_a_cell_or_a_free_body(kind):
    mesh, case = rectangle(kind, 4, 4, seed=2), dict(loads=[{"initial_stress": [-1, -2, -3, 0.5]}])
    cell = solve(mesh, periodic=[{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}], **case)
    assert cell["mean_stress"] == approx({"sxx": -1, "syy": -2, "szz": -3, "sxy": 0.5})
    assert airy("solve", write_case(mesh, free=True, **case)).stderr == ""


@pytest.mark.parametrize(
    "case, words",
    [
        ({"loads": [{"initial_stress": [1, 2, 3]}]}, "four numbers"),
        ({"model": "plane_stress", "loads": [{"initial_stress": [1, 2, 3, 0]}]}, "has no szz"),
        ({"loads": [{"spin": 1}]}, "spin acts on this material, which has no density"),
        ({"loads": [{"about": [0, 0]}]}, "centre of a spin"),
        ({"model": "axisymmetric", "loads": [{"spin": 1, "about": [1, 0]}]}, "about its axis"),
    ],
)
def test_mistakes(case, words):
    assert words in refusal(rectangle(), supports=ROLLERS, **case)
