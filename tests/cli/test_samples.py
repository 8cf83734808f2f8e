"""Inputs that once gave a wrong number in silence. The first lines of each give its true value."""
import json
import math
import shutil
from pathlib import Path

import pytest
from pytest import approx

from harness import ROOT, airy, gmsh, results

SAMPLES = ROOT / "tests/samples"


def sample(name):
    shutil.copytree(SAMPLES / name, ".", dirs_exist_ok=True)
    if "m.msh" in (SAMPLES / name / "case.yaml").read_text():
        gmsh("-2", "m.geo")
    return "case.yaml"


@pytest.mark.parametrize(
    "name",
    [
        "E_step_spike",
        "accuracy_coarsens_hole",
        "accuracy_heals_crack",
        "bar_max_force",
        "curved_bed_locks",
        "group_number_zero",
        "partitioned_geo",
        "rigid_heated",
        "rigid_section",
        "roller_locks_msh_order2",
        "roller_pinned_between_entries",
        "root_stress",
    ],
)
def test_its_expectations_hold(name):
    assert "0 failed" in airy("check", sample(name)).stdout


def test_a_probe_on_a_curved_interface_is_warned_of():
    warnings = results(sample("curved_interface_probe"))["warnings"]
    assert [name for name in ("node", "p") for text in warnings if f'"{name}" is on an interface' in text] == [
        "node",
        "p",
    ]


def test_a_small_hole_is_a_hole(tmp_path):
    case = tmp_path / sample("probe_in_void")
    assert "in a hole" in airy("solve", case, status=2).stderr
    case.write_text(case.read_text().replace("5000.5", "5001"))
    airy("solve", case)
    rows = (tmp_path / "case.l.csv").read_text().splitlines()[1:]
    assert [row.endswith(",,") for row in rows] == [False] * 3 + [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    "name, cause", [("note_missed_clamp_to_roller", "a change of support"), ("note_false_point_support", None)]
)
def test_singularity_notes(name, cause):
    assert results(sample(name))["cases"]["default"]["peak"]["singularity"] == cause


@pytest.mark.parametrize("name, wanted", [("accuracy_loses_at_node", 0.0005), ("accuracy_wrong_advice", 0.005)])
def test_the_accuracy_is_reached(name, wanted):
    assert 0 < results(sample(name))["cases"]["default"]["error_estimate"] <= wanted


def test_accuracy_counts_the_modes():
    """At order 2, since 3-node triangles need a million unknowns to bend this well."""
    case = Path(sample("accuracy_spoils_modes"))
    case.write_text(case.read_text().replace("accuracy: 0.01", "accuracy: 0.005\norder: 2"))
    out = results(case)
    assert out["frequencies"][0] == approx(0.1940, rel=0.003) and len(out["passes"]) > 1
    assert out["cases"]["default"]["error_estimate"] < out["passes"][-1]["error_estimate"] <= 0.005


def converge(name, levels):
    return json.loads(airy("converge", sample(name), "--levels", levels, "--json").stdout)


def test_converge_gives_no_verdict_on_a_curve_that_it_has_not_resolved():
    table = converge("converge_false_verdict", 3)["convergence"]
    for name in ("probes.tip.syy", "max_von_mises"):
        assert (table[name]["verdict"], table[name]["extrapolated"]) == ("too coarse to tell", None)
    assert "--tolerance" in airy("solve", "case.yaml", status=1).stderr
    airy("check", "case.yaml", "--tolerance", 0.01)


def test_converge_curves_edges_that_gmsh_left_straight():
    finest = converge("converge_second_order_linear", 4)
    assert finest["mesh"]["area"] == approx(2 - 0.04 * math.pi, rel=1e-7)
    assert finest["cases"]["default"]["probes"]["top"]["von_mises"] == approx(35.87, rel=5e-4)
