"""What ties and periodic edges give does not depend on the axes."""
import numpy as np
import pytest
from harness import CLAMP, rectangle, run, solve
from pytest import approx
from test_release import ground_and_wall


def test_the_side_that_follows_does_not_depend_on_the_axes():
    """The two sides have as many nodes, at other places."""
    mesh = rectangle().joined(rectangle(x=(1, 3)).mapped(lambda x, y: (x, y**1.3)))
    case = dict(supports=CLAMP, ties=[{"group": "right", "to": "left2"}], loads=[{"group": "top2", "pressure": 1}])
    given, turned = solve(mesh, **case), solve(mesh.mapped(lambda x, y: (-x, -y)), **case)
    assert turned["strain_energy"] == approx(given["strain_energy"], rel=1e-10)
    assert turned["ties"]["right"]["max_pressure"] == approx(given["ties"]["right"]["max_pressure"], rel=1e-9)


@pytest.mark.parametrize("slides", ["tie", "roller"])
def test_the_force_kept_on_a_sliding_edge_does_not_depend_on_the_axes(slides):
    def force(angle):
        c, s = np.cos(angle), np.sin(angle)
        stage = run(
            ground_and_wall("quad8", rows=4, seed=1).mapped(lambda x, y: (c * x - s * y, s * x + c * y)),
            supports=[{"group": ["bottom", "bottom2"], "fixed": True}, {"group": "left", "un": 0}],
            ties=[{"group": "right", "to": "left2", "slide": True}],
            loads=[{"body": [3 * c + 10 * s, 3 * s - 10 * c]}],
            stages={"withheld": {"remove": "dug", "release": 0.3}},
        )["cases"]["withheld"]
        found = stage["ties"]["right"] if slides == "tie" else stage["reactions"]["left"]
        return np.hypot(found["fx"], found["fy"])

    assert force(0.6) == approx(force(0), rel=1e-9)


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize("end", [1 / 3, 2 / 3])
def test_each_end_of_a_support_on_a_periodic_edge_is_singular(hand, end):
    """Only one face of the pair has the clamp. A load on the nearer edge puts the peak at one of its ends."""
    found = solve(
        rectangle("quad9", 12, 12).mapped(lambda x, y: (hand * x, y)),
        periodic=[{"group": "left", "to": "right"}],
        supports=[{"where": "near(x, 0) && abs(y - 0.5) < 0.17", "fixed": True}],
        loads=[{"group": "top" if end > 0.5 else "bottom", "traction": [1, 1]}],
    )
    assert found["peak"]["y"] == approx(end, abs=0.09)
    assert found["peak"]["singularity"] == "the end of an interior support"
