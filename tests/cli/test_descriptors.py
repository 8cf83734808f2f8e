"""What a feature records reaches the outputs and the studies through its descriptors alone."""
import json
import re
from pathlib import Path

from harness import ROLLERS, ROOT, airy, rectangle, write_case

RECORDED = "ties rigid bars cracks sections mean_stress homogenised heat conduction modes frequencies l2_error".split()


def test_no_consumer_spells_the_keys_of_a_feature():
    names = ["results/lookup.c", "results/round_off.c", "output/summary.c", "output/table.c", "analysis/converge.c"]
    names += [f"output/page/{name}.c" for name in ("overview", "results", "checks")]
    for name in names:
        assert not re.findall(rf'"(?:errors\.)?({"|".join(RECORDED)})[".]', (ROOT / "solver" / name).read_text()), name


def test_single_values_of_a_feature_reach_the_summary_and_a_baseline():
    """A bar stretched by 1 in 1000, said to stretch twice as much, is wrong by half in both norms."""
    held = [*ROLLERS, {"group": "right", "ux": "x/1000"}]
    case = write_case(rectangle(), material={"E": 1, "nu": 0}, supports=held, exact={"ux": "x/500", "uy": 0})
    assert "  true error        50% in the energy norm, 50% in displacement\n" in airy("solve", case).stdout
    saved = json.loads(airy("solve", case, "--json").stdout)
    saved["cases"]["default"]["l2_error"] = 0.4
    Path("saved.json").write_text(json.dumps(saved))
    assert re.search(r"l2_error .*FAIL", airy("check", case, "--baseline", "saved.json", status=1).stdout)
