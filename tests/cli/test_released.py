"""Results that format 1 saved for its examples still open, and still hold."""
import json

import pytest
from harness import FIXTURES, ROOT, airy, results

# Values that were wrong then: the shear on a plane of symmetry, the force at the ends of bars, and so the estimate.
CORRECTED = {
    "beam": {"error_estimate", "bars.rebar.min_axial_force", "bars.rebar.max_axial_force"},
    "plate": {"probes.hole.sxy"},
    "tunnel": {"probes.wall.sxy"},
    "vessel": {"error_estimate"},
}


def paths(node, prefix=""):
    items = node.items() if isinstance(node, dict) else []
    return {prefix} | {path for key, child in items for path in paths(child, f"{prefix}.{key}")}


@pytest.mark.parametrize("saved", sorted((FIXTURES / "format1").glob("*.json")), ids=lambda path: path.stem)
def test_saved_results_of_the_examples(saved):
    kept = saved.with_suffix(".yaml")  # the case as it was, where the example has since become another
    [case] = [kept] if kept.exists() else ROOT.glob(f"examples/*/{saved.stem}.yaml")
    then, now = json.loads(saved.read_text()), results(case, "-o", "out.vtu")
    assert paths(then) <= paths(now)
    if then["mesh"]["nodes"] != now["mesh"]["nodes"]:
        pytest.skip("this Gmsh makes another mesh")
    corrected = CORRECTED.get(saved.stem, set())
    table = airy("check", case, "--baseline", saved, status=1 if corrected else 0).stdout
    assert {line.split()[0] for line in table.splitlines() if line.startswith("  ") and "FAIL" in line} == corrected
