"""A slice of the problems with closed forms, and those of them that once had a wrong error bar."""
import json
import sys
from pathlib import Path

import pytest

from harness import ROOT, airy

sys.path.insert(0, str(ROOT / "tests/family"))
import run as family  # noqa: E402
import wedges  # noqa: E402


@pytest.mark.parametrize("tolerance, seeds", [(0.01, range(20)), (0.001, range(20, 30))])
def test_a_slice_of_the_family(tolerance, seeds):
    runs = family.run_family(seeds, [tolerance], 2)
    found = family.score(runs)
    assert not family.offences(runs) and found.covered >= 0.95 and found.median_ratio < 15


def test_a_singular_corner_widens_every_error_bar():
    """Its error falls by as little as a third in one halving. These have each pair of supports."""
    seeds = [0, 6, 7, 8, 9]
    runs = list(family.each_run(seeds, [0.01], 2, make=wedges.problem))
    assert not family.offences(runs, below=1)


def test_a_corner_that_is_too_sharp_for_the_tolerance_is_named():
    """A roller and a free edge 320 degrees apart have an exponent of a quarter."""
    runs = list(family.each_run([36], [0.001], make=wedges.problem))
    assert runs[0].status == 1 and "a singular corner spreads" in runs[0].message
    assert all(value.covered for value in runs[0].values)


def test_a_plateau_is_refined_all_at_once():
    """Stress is uniform in a stiff inclusion, so the peak moves on whenever its own place is split."""
    problem = family.problems.problem(45)
    assert problem.kind == "inclusion"
    done = airy("solve", problem.write(Path("inclusion")), "--tolerance", 0.001, "--json", "--no-vtk")
    assert len(json.loads(done.stdout)["passes"]) < 15


def test_a_peak_on_an_interface_has_an_honest_error_bar():
    """A stiff disc, whose stress is uniform. The error at its rim comes from the elements outside it."""
    assert not family.offences(family.run_family([1075], [0.01]))


@pytest.mark.parametrize("seed, tolerance", [(1076, 0.001), (114, 0.01)])
def test_a_component_that_changes_little_by_chance(seed, tolerance):
    """A displacement in Golovin's curved bar, and a shear stress beside Southwell's cavity."""
    assert not family.offences(family.run_family([seed], [tolerance]))


@pytest.mark.parametrize("seed", [2070, 4134])
def test_a_peak_where_a_curve_meets_a_plane_of_symmetry(seed):
    """Kirsch's hole and Southwell's cavity, where the stretch of the edge is known from one side only."""
    assert not family.offences(family.run_family([seed], [0.01]))
