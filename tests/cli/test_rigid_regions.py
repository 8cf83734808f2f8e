"""A rigid region is the limit of a stiff one that does not expand. Its own stress is not known, and is 0."""
import numpy as np
import pytest
from harness import CLAMP, MODELS, read_vtu, rectangle, run, solve
from pytest import approx

PLATE = {"group": "west", "E": 1000, "nu": 0.3, "alpha": 1e-4, "density": 1, "strength": 50}
PIN = {"group": "east", "E": 3000, "nu": 0.3, "alpha": 2e-2, "density": 2, "strength": 50}
RIGID = {"pin": {"group": "east"}}


@pytest.mark.parametrize("model", MODELS + ["generalised_plane_strain"])
@pytest.mark.parametrize("state", [{"temperature": 9}, {"initial_strain": [0.01, 0.02, 0, 0.01]}])
def test_the_state_of_a_rigid_region_stresses_nothing(model, state):
    mesh = rectangle("quad9", 4, 2, (1, 3), seed=1)
    case = dict(model=model, supports=CLAMP)
    weight = {"gravity": [0, -1]}
    materials = [PLATE, {**PIN, "E": 1e11, "strength": 1e9}]
    stiff = solve(mesh, materials=materials, loads=[{"group": "west", **state}, weight], **case)
    rigid = solve(mesh, materials=[PLATE, PIN], rigid=RIGID, loads=[state, weight], **case)
    for key in "strain_energy", "safety_factor":
        assert rigid[key] == approx(stiff[key], rel=1e-5)
    assert rigid["max_von_mises"] == approx(stiff["regions"]["west"]["max_von_mises"], rel=1e-5)
    assert rigid.get("ezz", 0) == approx(stiff.get("ezz", 0), abs=1e-8)
    shown = read_vtu()
    assert np.abs(shown.point_data["stress"][shown.points[:, 0] > 2.01]).max() < 1e-9


def test_an_initial_stress_in_a_rigid_region_is_no_peak():
    loads = [{"group": "east", "initial_stress": ["90 * y * y", 0, 0, 0]}, {"group": "right", "force": [2, 0]}]
    found = solve(rectangle(), material={"E": 1000, "nu": 0}, rigid=RIGID, supports=CLAMP, loads=loads)
    assert found["max_von_mises"] == approx(2)


@pytest.mark.parametrize("kind", ["quad4", "tri6"])
def test_a_section_has_what_a_rigid_region_carries(kind):
    cuts = {
        "both": {"from": [0.2, 0], "to": [0.9, 1]},
        "rigid": {"from": [0.8, 0], "to": [0.8, 1]},
        "part": {"from": [0.2, 0], "to": [0.8, 0.5]},
    }
    loads = [{"rigid": "pin", "force": [10, 0]}]
    rigid = {"pin": {"group": "east", "at": [1, 0.25]}}
    found = run(rectangle(kind, 4, 3, seed=2), rigid=rigid, supports=CLAMP, loads=loads, sections=cuts)
    own, said = found["cases"]["default"]["sections"], " ".join(found["warnings"])
    assert [own["both"][key] for key in "NVM"] == approx([10 / np.hypot(0.7, 1), 7 / np.hypot(0.7, 1), 2.5])
    assert [own["rigid"][key] for key in "NVM"] == approx([10, 0, 2.5], abs=1e-9)
    assert 'section "both" passes through rigid body "pin", which has no stress, so its forces are the totals' in said
    assert 'section "part" does not pass right through rigid body "pin", so its forces leave out' in said


def test_rigid_fibres_leave_a_cell_no_strain_in_z():
    cell = dict(periodic=[{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}], homogenise=True)
    mesh = rectangle("quad4", 4, 4)
    mesh.cells = [(k, 7 if g == 7 and min(n) == 23 else min(g, 6), n) for k, g, n in mesh.cells]
    plane, free = (run(mesh, model=m, rigid=RIGID, **cell) for m in ("plane_strain", "generalised_plane_strain"))
    assert free["homogenised"]["Ex"] == approx(plane["homogenised"]["Ex"])
    assert free["homogenised"]["Ez"] is None and free["homogenised"]["stiffness"][3] == [None] * 4
    assert "cannot stretch in z" in " ".join(free["warnings"])


def test_a_tie_between_rigid_regions_has_a_force_and_no_pressure():
    mesh = rectangle("quad4", 2, 2).joined(rectangle("quad4", 2, 3, (1, 2)))
    rigid = {"a": {"group": "east"}, "b": {"group": "west2"}}
    case = dict(supports=CLAMP, ties=[{"group": "right", "to": "left2"}], loads=[{"group": "right2", "force": [5, 0]}])
    tie = solve(mesh, rigid=rigid, **case)["ties"]["right"]
    assert (tie["fx"], tie["min_pressure"], tie["max_pressure"]) == (approx(5), None, None)


def test_a_section_that_ends_on_a_rigid_edge_says_what_it_leaves_out():
    mesh = rectangle(nx=4).joined(rectangle(x=(1, 2)), weld=True)
    case = dict(supports=CLAMP, rigid={"lid": {"group": "top2"}}, loads=[{"group": "right2", "force": [1, 0]}])
    found = run(mesh, sections={"s": {"from": [1.5, -1], "to": [1.5, 2]}}, **case)
    assert 'rigid body "lid", so its forces leave out what that carries' in " ".join(found["warnings"])
