"""Inputs that once gave a wrong number in silence. The first lines of each give its true value."""
import shutil

import pytest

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
        "bar_max_force",
        "curved_bed_locks",
        "group_number_zero",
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
    assert "outside the mesh" in airy("solve", case, status=2).stderr
    case.write_text(case.read_text().replace("5000.5", "5001"))
    airy("solve", case)
    rows = (tmp_path / "case.l.csv").read_text().splitlines()[1:]
    assert [row.endswith(",,") for row in rows] == [False] * 3 + [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    "name, cause", [("note_missed_clamp_to_roller", "a change of support"), ("note_false_point_support", None)]
)
def test_singularity_notes(name, cause):
    assert results(sample(name))["cases"]["default"]["peak"]["singularity"] == cause
