"""Pictures: the colours of known fields, and the text of an SVG."""
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from harness import ROOT, airy, read_vtu, rectangle, write_case
from PIL import Image
from pytest import approx

ROLLERS = [{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}]
PULL = dict(model="plane_stress", supports=ROLLERS, loads=[{"group": "right", "traction": [1, 0]}])
CUT = {"from": [0.8, 0], "to": [0.8, 1]}
BLUE, GREY, RED = (0x1C, 0x3F, 0x94), (0xEB, 0xEB, 0xEB), (0x9E, 0x12, 0x28)
VIOLET, TEAL, YELLOW = (0x44, 0x01, 0x54), (0x21, 0x91, 0x8C), (0xFD, 0xE7, 0x25)


def moved(ux):
    return dict(supports=[{"where": 1, "ux": ux, "uy": 0}])


def texts(path="out.svg"):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def words(*flags, mesh=None, **case):
    airy("solve", write_case(mesh or rectangle(), **case), "--no-vtk", "--plot", "out.svg", *flags)
    return texts()


def ticks(found, label):
    """Those of the first colour bar, which come before its label."""
    return sorted(float(word) for word in found[: found.index(label)])


def colours(*flags, mesh=None, **case):
    """The colour at a share of the way across a square body."""
    airy("solve", write_case(mesh or rectangle(), **case), "--no-vtk", "--plot", "out.png", "--magnify", 0, *flags)
    picture = np.asarray(Image.open("out.png").convert("RGB"), dtype=int)
    row = picture[picture.shape[0] // 2 + 9, 54:-174]
    return lambda share: tuple(row[round(share * (len(row) - 1))])


def test_a_signed_field_is_grey_at_zero_and_alike_on_both_sides():
    at = colours("--field", "ux", **moved("x - 0.25"))
    assert at(0.25) == approx(GREY, abs=4) and at(1) == approx(RED, abs=4)
    assert at(0) == approx((0x92, 0xBC, 0xE0), abs=4)  # a third of the way to the darkest blue
    assert colours("--field", "ux", **moved("x - 0.75"))(0) == approx(BLUE, abs=4)


def test_a_range_sets_the_colours():
    at = colours("--field", "ux", "--range", "0,2", **moved("x"))
    assert at(0) == approx(VIOLET, abs=4) and at(1) == approx(TEAL, abs=4)
    at = colours("--field", "ux", "--range", "0,0.5", **moved("x"))
    assert at(0.495) == approx(YELLOW, abs=12) and at(1) == approx((0x7A, 0, 0x20), abs=4)


def test_a_zoom_fills_the_picture_with_the_window():
    at = colours("--field", "ux", "--range", "0,1", "--zoom", "0.5,0.1,1,0.6", **moved("x"))
    assert at(0) == approx(TEAL, abs=4) and at(1) == approx(YELLOW, abs=4)
    found = words("--field", "ux", "--zoom", "-5,-5,0.4,0.2", **moved("x"))
    assert "(0, 0) to (0.4, 0.2)" in found and any(word.startswith("peak in view 0.3333 ") for word in found)


def lined():
    """A fiftieth of the area is a hundred times as stiff, under one strain."""
    materials = [
        {"name": "soft", "where": "y < 0.98", "E": 1, "nu": 0},
        {"name": "stiff", "where": "y > 0.98", "E": 100, "nu": 0},
    ]
    return dict(mesh=rectangle(nx=2, ny=50), materials=materials, **moved("x"))


def test_a_stiff_lining_does_not_flatten_the_rest():
    assert ticks(words(**lined()), "von Mises stress")[-2:] == [1.3, 100]
    assert 60 in ticks(words("--range", "full", **lined()), "von Mises stress")


def test_a_region_has_its_own_peak_and_materials_have_a_legend():
    assert any(word.startswith("peak in view 1 at") for word in words("--region", "soft", **lined()))
    assert any(word.startswith("peak in view 100 at") for word in words("--region", "soft,stiff", **lined()))
    for field in "material", "model":
        assert {"soft", "stiff"} <= set(words("--field", field, **lined()))


def test_load_cases_share_their_scales_and_modes_show_displacement():
    cases = {name: {"loads": [{"group": "right", "traction": [s, 0]}]} for name, s in [("big", 3.5e6), ("small", 1e6)]}
    material = {"E": 1e9, "nu": 0, "density": 1}
    found = words(model="plane_stress", material=material, supports=ROLLERS, cases=cases, modes=1)
    assert found.count("von Mises stress") == 2 and found.count("displacement") == 1
    assert found.count("3.5e6") == 2 and "3500000" not in found
    assert [re.search(r"× (\S+);", word)[1] for word in found if "×" in word][:2] == ["10", "10"]


def test_each_case_has_its_true_least_safety_factor():
    cases = {name: {"loads": [{"group": "right", "traction": [s, 0]}]} for name, s in [("big", 50), ("small", 1)]}
    material = {"E": 1e3, "nu": 0, "strength": 100}
    found = words("--field", "safety_factor", model="plane_stress", material=material, supports=ROLLERS, cases=cases)
    assert [word.split(" at ")[0] for word in found if ": least" in word] == ["big: least 2", "small: least 100"]


def test_numbers_are_the_tags_of_the_mesh():
    def numbers(which, mesh):
        airy("solve", write_case(mesh, **PULL), "--plot", "out.svg", "--field", "model", "--numbers", which)
        found = texts()
        return [int(word) for word in found if word.isdigit()]

    assert sorted(numbers("nodes", rectangle(nx=2, ny=1))) == sorted(read_vtu().point_data["node_tag"].ravel())
    assert len(numbers("elements", rectangle(nx=2, ny=1))) == 2 and len(numbers("both", rectangle(nx=2, ny=1))) == 8
    done = airy("solve", write_case(rectangle(nx=40, ny=40), **PULL), "--plot", "out.png", "--numbers", "nodes")
    assert "no room for 1681 node or element numbers" in done.stderr


def test_names_stay_text_and_long_ones_are_cut():
    name = "<b>&é"
    found = words(probes={name: [0.5, 0.5], "w" * 300: [0.2, 0.2]}, sections={"cut": CUT}, **PULL)
    assert name in found and "cut" in found and any(re.fullmatch("w+…", word) for word in found)
    assert "glyph" not in Path("out.svg").read_text()


def test_each_plot_has_the_options_that_follow_it():
    words("--field", "ux", "--plot", "b.svg", "--plot", "c.svg", "--field", "sxx", **PULL)
    assert "displacement ux" in texts() and "von Mises stress" in texts("b.svg") and "stress sxx" in texts("c.svg")
    airy("solve", "case.yaml", "--field", "uy", "--plot", "out.svg")
    assert "displacement uy" in texts()


@pytest.mark.parametrize(
    "flags, message",
    [
        ("--zoom 0,0,1,1", "add --plot"),
        ("--field ux --plot a.png --plot b.png", "before the first of several"),
        ("--plot a.png --plot a.png", "two pictures are named"),
        ("--plot a.png --zoom 0,0,1", "four numbers"),
        ("--plot a.png --zoom 1,0,0,1", "lower left corner"),
        ("--plot a.png --plot b.png --zoom 5,5,6,6", "lies between (0, 0) and (1, 1)"),
        ("--plot a.png --range 2,1", "a lower number"),
        ("--plot a.png --range 0,nan", "LOW,HIGH"),
        ("--plot a.png --magnify -1", "cannot magnify"),
        ("--plot a.png --numbers all", "nodes, elements or both"),
        ("--plot a.png --region left", 'no group of surfaces or material "left"'),
    ],
)
def test_a_bad_option_is_refused_and_nothing_is_written(flags, message):
    assert message in airy("solve", write_case(rectangle(), **PULL), *flags.split(), status=2).stderr
    assert not list(Path().glob("*.png")) and not Path("case.vtu").exists()


def test_added_material_is_drawn_on_the_ground_that_had_moved():
    """The ground slides by 0.1, and a layer is then put on it: together they are still a square."""
    stages = {"bare": {"remove": "layer"}, "laid": {"add": [{"group": "layer", "name": "new", "E": 1, "nu": 0}]}}
    Path("two.geo").write_text(
        'SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 0.5}; Rectangle(2) = {0, 0.5, 0, 1, 0.5};\n'
        'Coherence; Physical Surface("ground") = {1}; Physical Surface("layer") = {2};\n'
    )
    supports = [{"where": "y < 1e-6", "ux": 0.1, "uy": 0}]
    case = write_case("two.geo", supports=supports, stages=stages)
    airy("solve", case, "--plot", "out.png", "--field", "material", "--region", "layer", "--magnify", 2)
    picture = np.asarray(Image.open("out.png").convert("RGB"), dtype=int)[:, :-180]
    rows = [np.flatnonzero(row) for row in (picture == (0xF5, 0xCE, 0x8E)).all(axis=2) | (picture[..., 2] == 0xE6)]
    ends = [row[-1] for row in rows if len(row) > 300]
    assert len(ends) > 200 and np.ptp(ends) < 30  # unshifted, the top would lag by over a hundred pixels


def test_info_draws_groups_and_curve_numbers():
    done = airy("info", ROOT / "examples/gravity_dam/dam.geo", "--plot", "out.svg")
    assert "concrete" in done.stdout
    assert {"concrete", "rock", "face", "surface 1", "surface 2", *map(str, range(1, 11))} <= set(texts())
