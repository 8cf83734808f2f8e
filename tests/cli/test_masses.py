"""The weight of a point mass on the border between regions."""
import pytest
from harness import CLAMP, STEEL, rectangle, run, solve
from pytest import approx

DOWN = {"gravity": [0, -10]}
WEST, EAST = {"group": "west"}, {"group": "east"}
CASE = dict(material={**STEEL, "density": 0}, masses=[{"at": [0.5, 1], "mass": 3}])
SPIN = {"spin": 2, "about": [0, 1]}  # an acceleration of 2 in x


def acceleration(case):
    return [-case["reactions"]["left"][key] / 3 for key in ("fx", "fy")]


@pytest.mark.parametrize(
    "loads, expected",
    [
        ([WEST | DOWN], [0, -10]),
        ([EAST | SPIN], [2, 0]),
        ([WEST | DOWN, EAST | DOWN], [0, -10]),
        ([WEST | DOWN, EAST | {"gravity": [0, -4]}], [0, -7]),
        ([DOWN, EAST | DOWN], [0, -20]),
        ([WEST | DOWN, EAST | SPIN], [2, -10]),
        ([WEST | DOWN | SPIN, EAST | DOWN | SPIN], [2, -10]),
        ([WEST | DOWN, EAST | DOWN, EAST | {"gravity": [1, 0]}], [1, -10]),
    ],
)
def test_it_is_weighed_once(loads, expected):
    """One triangle of the west is at the mass, and two of the east, or the other way round."""
    case = solve(rectangle("tri3", 2, 2), supports=CLAMP, loads=loads, **CASE)
    assert acceleration(case) == approx(expected, abs=1e-9)


def test_combinations_superpose():
    cases = {"a": {"loads": [WEST | DOWN]}, "b": {"loads": [EAST | DOWN]}}
    found = run(rectangle("tri3", 2, 2), supports=CLAMP, cases=cases, combinations={"c": {"a": 1, "b": 1}}, **CASE)
    assert [acceleration(own)[1] for own in found["cases"].values()] == approx([-10, -10, -20])


def test_its_weight_stays_as_material_comes_beside_it():
    stages = {"a": {}, "b": {"add": [EAST | CASE["material"]]}, "c": {"loads": [EAST | DOWN]}}
    case = dict(materials=[WEST | CASE["material"]], masses=CASE["masses"], loads=[WEST | DOWN])
    found = run(rectangle("quad4", 2, 2), supports=CLAMP, stages=stages, **case)
    assert [acceleration(own)[1] for own in found["cases"].values()] == approx(3 * [-10])


def test_the_inertia_of_a_free_body_takes_its_whole_weight():
    case = dict(CASE, material={**STEEL, "density": 2})
    found = solve(rectangle("quad4", 2, 2), free=True, loads=[WEST | DOWN], **case)
    assert found["imbalance"]["fy"] == approx(-10 * (3 + 1))
