"""Many domains, and the search for modes."""
import numpy as np
import pytest
from harness import CLAMP, read_vtu, rectangle, run
from pytest import approx

HEAVY = {"E": 1000, "nu": 0.25, "density": 1, "alpha": 1e-3, "conductivity": 2}
PULL = [{"group": "top", "traction": [1, 2]}]
CASES = {
    "plain": dict(supports=CLAMP, loads=PULL, modes=5),
    "varying": dict(material={**HEAVY, "E": "1000 + 500*sin(9*x*y)"}, supports=CLAMP, loads=[{"temperature": "x^2*y"}]),
    "heated": dict(
        heat=[{"group": "left", "temperature": "y"}, {"source": 3}], supports=CLAMP, loads=[{"temperature": "T"}]
    ),
    "periodic": dict(
        model="generalised_plane_strain",
        periodic=[{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}],
        loads=[{"mean_strain": [1e-3, 0, 0]}, {"group": "west", "temperature": 1}],
    ),
    "rigid": dict(supports=CLAMP, rigid={"end": {"group": "right"}}, loads=[{"rigid": "end", "moment": 1}]),
}


@pytest.mark.parametrize("threads", [3, 32])
@pytest.mark.parametrize("name", CASES)
def test_any_number_of_threads_gives_the_same_answer(name, threads):
    mesh, case = rectangle("quad4", 40, 30, seed=1), {"material": HEAVY, **CASES[name]}
    answers = []
    for count in (1, threads):
        found = run(mesh, "--threads", count, **case)
        stress = read_vtu("case.default.vtu" if "modes" in case else "case.vtu").point_data["stress"]
        answers.append(np.append(stress / abs(stress).max(), found["frequencies"]))
    assert answers[1] == approx(answers[0], abs=1e-9)


def test_cuts_wider_than_a_panel_pass_the_patch_test():
    supports = [{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}]
    run(rectangle("quad9", 110, 110), "--threads", 8, supports=supports, loads=[{"group": "top", "pressure": -3}])
    assert np.allclose(read_vtu().point_data["stress"][:, :2], [0, 3], atol=1e-8)


def rod_frequencies(count, elements):
    """Of a fixed and free rod of linear elements with consistent mass, and a wave speed of 1."""
    phase = (2 * np.arange(count) + 1) * np.pi / (2 * elements)
    return elements * np.sqrt(6 * (1 - np.cos(phase)) / (2 + np.cos(phase))) / (2 * np.pi)


@pytest.mark.parametrize("copies, modes", [(1, 60), (4, 9), (5, 11), (11, 25)])
def test_every_copy_of_a_frequency_is_found(copies, modes):
    mesh = rectangle("quad4", 200, 1, y=(0, 1e-3))
    for copy in range(1, copies):
        other = rectangle("quad4", 200, 1, y=(copy, copy + 1e-3))
        other.names = {}
        mesh = mesh.joined(other)
    supports = [{"where": "near(x, 0)", "ux": 0}, {"where": "1", "uy": 0}]
    found = run(mesh, "--no-vtk", material={"E": 1, "nu": 0, "density": 1}, supports=supports, modes=modes)
    assert found["frequencies"] == approx(np.repeat(rod_frequencies(modes, 200), copies)[:modes], rel=1e-8)


def test_a_crowded_spectrum_needs_restarts():
    # A bed under the rod adds its stiffness over the mass to each squared frequency.
    supports = [{"group": "left", "ux": 0}, {"where": "1", "uy": 0}, {"group": ["top", "bottom"], "kt": 1}]
    mesh = rectangle("quad4", 400, 1, y=(0, 1e-3))
    found = run(mesh, "--no-vtk", material={"E": 1, "nu": 0, "density": 1}, supports=supports, modes=3)
    assert np.square(found["frequencies"]) == approx(rod_frequencies(3, 400) ** 2 + 2000 / (2 * np.pi) ** 2, rel=1e-9)
