"""Stages together with cracks, sections, error bars and a known solution."""
import pytest
from harness import CLAMP, ROLLERS, STEEL, rectangle, refusal, run
from pytest import approx
from test_cracks import crack, plate
from test_stages import SOIL, layers, pit

PULL = [{"group": "right", "traction": [1, 0.4]}]


def replacing(*groups):
    return {"remove": list(groups), "add": [{"group": list(groups), **STEEL}]}


def in_one_step():
    return run(plate(), supports=CLAMP, loads=PULL, cracks=crack())["cases"]["default"]["cracks"]["c"]


def test_the_loads_of_stages_add_up_at_a_crack():
    half = {"loads": [{"group": "right", "traction": [0.5, 0.2]}]}
    found = run(plate(), supports=CLAMP, cracks=crack(), stages={"a": half, "b": half})["cases"]
    assert found["b"]["cracks"]["c"] == approx(in_one_step(), rel=1e-6)
    assert found["a"]["cracks"]["c"]["K1"] == approx(found["b"]["cracks"]["c"]["K1"] / 2)


@pytest.mark.parametrize("groups, tilt", [(["east"], 0), (["west", "east"], 0.01)])
def test_rigid_motion_before_material_is_added_changes_nothing_at_a_crack(groups, tilt):
    supports = [{"group": "left", "ux": f"0.02 - {tilt}*y", "uy": 0.01}]
    stages = {"b": {**replacing(*groups), "loads": PULL}}
    found = run(plate(), supports=supports, cracks=crack(), stages=stages)["cases"]["b"]
    assert found["cracks"]["c"] == approx(in_one_step(), rel=1e-5)


@pytest.mark.parametrize("flags", [[], ["--tolerance", 0.1]])
def test_a_crack_on_a_joint_that_had_turned_has_no_intensity(flags):
    """The integrals lack the work on the joint, and would give a K even to the body with no stress."""
    supports = [{"group": "left", "ux": "-0.01*y", "uy": -0.01}]
    stages = {"a": replacing("east"), "b": {"loads": PULL}}
    found = run(plate(n=4), *flags, supports=supports, cracks=crack(), stages=stages)
    for name in stages:
        assert set(found["cases"][name]["cracks"]["c"].values()) == {None}
    assert any("has no J and no K, since its tip is on a joint" in warning for warning in found["warnings"])


def test_a_section_is_clipped_to_what_each_stage_has():
    """The stress is y, so between heights a and b, N = (b^2 - a^2) / 2 and M = -(b - a)^3 / 12."""
    found = run(
        layers("quad8"),
        material={"E": 1000, "nu": 0},
        supports=CLAMP,
        loads=[{"group": "right", "traction": ["y", 0]}],
        sections={"s": {"from": [0.5, 0], "to": [0.5, 3]}},
        stages={"all": {}, "two": {"remove": "c"}, "one": {"remove": "a"}},
    )["cases"]
    for name, (a, b) in {"all": (0, 3), "two": (0, 2), "one": (1, 2)}.items():
        own = found[name]["sections"]["s"]
        assert [own["N"], own["M"], own["bending"]["nn"]] == approx(
            [(b * b - a * a) / 2, (a - b) ** 3 / 12, (a - b) / 2]
        )


def test_a_section_through_added_material_has_only_its_share_of_later_loads():
    """A strip under a stress of 1 is tripled in width, and then takes 3 more all over."""
    found = run(
        layers("quad8"),
        materials=[{"group": "a", "E": 1000, "nu": 0}],
        supports=CLAMP,
        loads=[{"where": "x == 1 && y <= 1", "traction": [1, 0]}],
        sections={"old": {"from": [0.5, 0], "to": [0.5, 1]}, "new": {"from": [0.5, 1], "to": [0.5, 3]}},
        stages={
            "first": {},
            "build": {"add": [{"group": ["b", "c"], "E": 1000, "nu": 0}]},
            "load": {"loads": [{"group": "right", "traction": [3, 0]}]},
        },
    )["cases"]
    forces = {name: {key: cut["N"] for key, cut in own["sections"].items()} for name, own in found.items()}
    assert forces["first"] == approx({"old": 1})
    assert forces["build"] == approx({"old": 1, "new": 0}, abs=1e-9)
    assert forces["load"] == approx({"old": 4, "new": 6})


# The first stage ends at y = 0.8 on the mesh as given, and higher on that mesh halved.
GROWING = dict(
    materials=[{"where": "y < 0.84", **SOIL}],
    loads=[{"gravity": [0, -1]}],
    stages={"a": {}, "b": {"add": [{"where": "y > 0.84", **SOIL}]}},
    tolerance=0.2,
)
BASE = [{"group": "bottom", "fixed": True}]
ABOVE = "x == 0 && y >= 0.8"


@pytest.mark.parametrize(
    "key, entries",
    [
        ("reactions", {"supports": BASE + [{"where": ABOVE, "ux": 0}]}),
        ("bars", {"supports": BASE, "bars": [{"where": ABOVE, "E": 1, "area": 1, "density": 0}]}),
    ],
)
def test_a_force_that_only_the_halved_mesh_has_gets_an_error_bar(key, entries):
    own = run(rectangle("quad8", 10, 10), **GROWING, **entries)["cases"]["a"]
    assert own["errors"][key].keys() == own[key].keys()


@pytest.mark.parametrize(
    "kind, entries",
    [("probe", {"probes": {"p": [0.5, 0.81]}}), ("section", {"sections": {"s": {"from": [0, 0.81], "to": [1, 0.81]}}})],
)
def test_a_place_that_only_the_halved_mesh_has_is_refused(kind, entries):
    message = refusal(rectangle("quad8", 10, 10), supports=BASE, **GROWING, **entries)
    assert f'a {kind} is in stage "a" on one mesh and not on the next' in message


def test_the_true_error_of_added_material_is_in_its_displacement_since_then():
    own = run(
        layers("quad8"),
        model="plane_stress",
        materials=[{"group": "a", **STEEL}],
        supports=[{"group": "bottom", "uy": 0.01}, {"group": "left", "ux": 0}],
        stages={"a": {"add": [{"group": ["b", "c"], **STEEL}], "loads": [{"group": "top", "traction": [0, 1]}]}},
        exact={"ux": "-x/4000", "uy": "y/1000 + (y < 1 ? 0.01 : 0)"},
    )["cases"]["a"]
    assert own["l2_error"] < 1e-9 and own["energy_error"] < 1e-9


def test_a_corner_that_is_filled_under_load_stays_singular():
    """Fill with no weight changes no stress."""
    stages = {"dig": {"remove": ["upper", "lower"]}, "fill": {"add": [{"group": ["upper", "lower"], **STEEL}]}}
    found = run(pit("quad8"), supports=ROLLERS, loads=[{"group": "right", "pressure": 1}], stages=stages)["cases"]
    assert found["dig"]["peak"]["singularity"] == "a re-entrant corner"
    assert found["fill"]["peak"] == found["dig"]["peak"]


@pytest.mark.parametrize("ux", [0.02, "0.02 - 0.01*y"])
def test_a_displaced_body_that_is_wholly_replaced_has_no_stress(ux):
    supports = [{"group": "left", "ux": ux, "uy": 0.01}]
    found = run(rectangle("quad8", seed=1), supports=supports, stages={"a": replacing("west", "east")})
    assert found["cases"]["a"]["max_von_mises"] < 1e-9
    assert not found["warnings"]


def test_a_bar_and_a_spring_keep_their_force_when_the_material_that_they_came_with_goes():
    """The bar is stretched by 1%, and so is the spring at its middle by half of that."""
    free = {"E": 1000, "nu": 0}
    found = run(
        rectangle("quad8", 4, 4),
        materials=[{"group": "west", **free}],
        bars=[{"group": "middle", "E": 1000, "area": 1}],
        supports=[
            {"group": "bottom", "fixed": True},
            {"group": "top", "ux": 0, "uy": 0.01},
            {"at": [0.5, 0.5], "ky": 1e-4, "name": "spring"},
        ],
        stages={"build": {"add": [{"group": "east", **free}]}, "dig": {"remove": "west"}},
    )["cases"]["dig"]
    assert list(found["bars"]["middle"].values()) == approx([10, 10], rel=1e-5)
    assert found["reactions"]["spring"]["fy"] == approx(-5e-7, rel=1e-5)


def test_the_end_of_a_clamp_stays_singular_under_fill():
    found = run(
        layers("quad8"),
        materials=[{"group": "a", **STEEL}],
        supports=CLAMP,
        loads=[{"where": "x == 1 && y <= 1", "traction": [1, -0.2]}],
        stages={"fill": {"add": [{"group": "b", **STEEL}]}, "more": {"add": [{"group": "c", **STEEL}]}},
    )["cases"]
    assert [own["peak"]["singularity"] for own in found.values()] == 2 * ["the end of a clamp"]


def test_a_bar_that_outlasts_the_material_that_warmed_it_warns():
    found = run(
        rectangle("quad8", 2, 2),
        materials=[{"group": "west", **STEEL, "alpha": 1e-3}],
        bars=[{"group": "middle", "E": 1000, "area": 1, "alpha": 1e-3}],
        supports=[{"group": "bottom", "fixed": True}],
        loads=[{"temperature": 10}],
        stages={"build": {"add": [{"group": "east", **STEEL}]}, "dig": {"remove": "west"}},
    )
    assert any("lose any temperature" in warning for warning in found["warnings"])


@pytest.mark.parametrize("selector", [{"where": "x == 0.5"}, {"group": "middle"}])
@pytest.mark.parametrize(
    "key, entry", [("bars", {"E": 1, "area": 1}), ("loads", {"traction": [1, 0]}), ("supports", {"kn": 1})]
)
def test_an_entry_that_ends_when_its_edges_are_covered_warns(selector, key, entry):
    case = {"bars": [], "loads": [{"group": "top", "pressure": 1}], "supports": list(ROLLERS)}
    case[key].append({**selector, **entry})
    stages = {"a": {}, "b": {"add": [{"group": "east", **STEEL}]}}
    found = run(rectangle("quad8", 2, 2), materials=[{"group": "west", **STEEL}], stages=stages, **case)
    assert sum('stage "b" covers edges' in warning for warning in found["warnings"]) == ("where" in selector)


@pytest.mark.parametrize("loads", [[], PULL])
def test_only_works_with_no_load_in_any_stage_are_told_so(loads):
    found = run(rectangle("quad8"), supports=CLAMP, stages={"a": {}, "b": {"loads": loads}})
    assert any("add loads" in warning for warning in found["warnings"]) == (not loads)
