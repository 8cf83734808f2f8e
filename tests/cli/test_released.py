"""The cases of every release still solve, and the results that it saved still open and hold."""
import json
import shutil
import subprocess

import pytest
from harness import AIRY, FIXTURES, results

RELEASED = FIXTURES / "released"

SYMMETRY = "the shear on a plane of symmetry is zero, and was extrapolated from inside"
FREE_EDGE = "the stress across a free edge is zero, and was so only roughly at its end"
BAR_ENDS = "a bar's extreme forces are at the ends of its edges, and were taken inside them"
ESTIMATE = "the estimate follows the recovered stress, which was corrected on the outline and along bars"
STATICS = "section forces come from equilibrium, and were integrals of the smoothed stress"

CORRECTED = {
    "68845a4/beam": {
        "bars.rebar.min_axial_force": BAR_ENDS,
        "bars.rebar.max_axial_force": BAR_ENDS,
        "error_estimate": ESTIMATE,
    },
    "68845a4/dam": {"cases.full.error_estimate": ESTIMATE},
    "68845a4/plate": {"probes.hole.sxy": SYMMETRY},
    "68845a4/tunnel": {"probes.wall.sxx": FREE_EDGE, "probes.wall.sxy": SYMMETRY, "error_estimate": ESTIMATE},
    "68845a4/vessel": {"error_estimate": ESTIMATE},
    "b647050/vessel": {f"sections.wall.{value}": STATICS for value in ("V", "M", "membrane.nt", "bending.nn")},
}


def label(saved):
    return f"{saved.parent.name}/{saved.stem}"


def keys(node, prefix=""):
    """The path of every key. The entries of a list share one, since their number may change."""
    if isinstance(node, list):
        return {prefix}.union(*(keys(entry, f"{prefix}[]") for entry in node))
    if isinstance(node, dict):
        return {prefix}.union(*(keys(child, f"{prefix}.{key}") for key, child in node.items()))
    return {prefix}


def value_and_error_bar(run, path):
    case = run["cases"]["default"]
    value, bar = (case, case["errors"]) if path.split(".")[0] in case else (run, run["errors"])
    for key in path.split("."):
        value, bar = value[key], bar[key]
    return value, bar


def misses(case, saved):
    done = subprocess.run([AIRY, "check", case, "--baseline", saved], capture_output=True, text=True, timeout=120)
    missed = {line.split()[0] for line in done.stdout.splitlines() if line.startswith("  ") and "FAIL" in line}
    assert done.returncode == (1 if missed else 0), done.stdout + done.stderr
    return missed


@pytest.mark.parametrize("saved", sorted(RELEASED.glob("*/*.json")), ids=label)
def test_a_released_case_and_its_saved_results(saved):
    case = shutil.copytree(RELEASED, "released") + f"/{label(saved)}.yaml"  # a solve writes beside its case
    then, now = json.loads(saved.read_text()), results(case, "--no-vtk")  # which also tests its expect list
    assert keys(then) - keys(now) == set()
    missed, corrected = misses(case, saved), set(CORRECTED.get(label(saved), {}))
    if "tolerance" not in then:
        assert missed == corrected
        return
    # Refinement may end on another mesh, which has its own estimate, and moves each value within its error bar.
    for path in missed - corrected - {"error_estimate", "conduction.error_estimate"}:
        (old, old_bar), (new, new_bar) = value_and_error_bar(then, path), value_and_error_bar(now, path)
        assert abs(new - old) <= old_bar + new_bar, path
