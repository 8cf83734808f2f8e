"""What a user of constraints reads and sees: advice on mistakes, the summary and plots."""
import re
from pathlib import Path

import pytest
from harness import CLAMP, ROOT, airy, rectangle, refusal, write_case

CELL = [{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}]
GRIP = {"grip": {"group": "right", "at": [1.5, 0.5]}}


@pytest.mark.parametrize(
    "case, advice",
    [
        ({"contact": []}, "use ties with slide: true"),
        ({"springs": []}, "a spring is a support"),
        ({"mean_strain": [1, 0, 0]}, "it is a load"),
        ({"ties": [{"Master": "left"}]}, "group and to"),
        ({"ties": [["left", "right"]]}, "ties: [{group: bore, to: shaft}]"),
        ({"periodic": True}, "periodic: [{group: left, to: right}]"),
        ({"periodic": [{"angle": 30}]}, "finds the rotation"),
        ({"equations": ["ux = uy"]}, "{at: [0, 0], ux: 1}"),
        ({"rigid": {"group": "right"}}, "rigid: {NAME: {group:"),
        ({"rigid": {"grip": {"at": [0, 0]}}}, "to say what is rigid"),
        ({"supports": [{"group": "right", "rigid": True}]}, "define it, as in rigid:"),
        ({"rigid": GRIP, "supports": [{"group": "right", "rigid": "grip"}]}, "leave out group"),
        ({"loads": [{"torque": 1}]}, "write moment"),
        ({"loads": [{"mean_stress": [1, 0, 0]}]}, "that is a result"),
        ({"periodic": CELL, "loads": [{"mean_strain": ["x", 0, 0]}]}, "mean_strain cannot vary"),
    ],
)
def test_a_mistake_gets_its_place_and_remedy(case, advice):
    message = refusal(rectangle(), **case)
    assert re.match(r"case.yaml:\d+:\d+: error", message) and advice in message


def test_every_list_of_models_has_generalised_plane_strain():
    airy("init", rectangle().write("part.msh"))
    files = ["part.yaml", ROOT / "packaging/airy.1", ROOT / "packaging/airy.bash"]
    for text in [airy("solve", "--help").stdout] + [Path(file).read_text() for file in files]:
        assert "generalised_plane_strain" in text


def test_the_stiffness_is_printed_with_its_error_bars():
    case = write_case(rectangle(), periodic=CELL, homogenise=True, material={"E": "2 + x", "nu": 0.3}, tolerance=0.01)
    assert re.search(r"stiffness xx +\S+ ± ", airy("solve", case, "--no-vtk").stdout)


def picture(**case):
    airy("solve", write_case(rectangle(), **case), "--no-vtk", "--plot", "out.svg")
    return Path("out.svg").read_text()


def strokes(svg, width):
    return re.findall(rf'<path [^>]*stroke-width(?:="|:){width}[";][^>]*>', svg)


def test_a_plot_shows_periodic_edges_and_ties():
    assert len(strokes(picture(periodic=CELL), 3)) == 2
    assert not strokes(picture(supports=CLAMP), 4)
    airy("solve", ROOT / "examples/shrink_fit/hub.yaml", "--no-vtk", "--plot", "hub.svg")
    assert len(strokes(Path("hub.svg").read_text(), 4)) == 1


def test_a_plot_shows_a_rigid_body_with_its_loads_and_supports():
    loads = [{"rigid": "grip", "force": [0, 1], "moment": 1}]
    loaded = picture(rigid=GRIP, supports=CLAMP, loads=loads)
    assert len(strokes(loaded, 6)) == 1 and "stroke-dasharray" in loaded
    assert len(strokes(loaded, 1.5)) == 2  # the arrow and the arc
    free, held = (picture(rigid=GRIP, supports=CLAMP + more) for more in ([], [{"rigid": "grip", "fixed": True}]))
    assert len("".join(strokes(held, 1.2))) > len("".join(strokes(free, 1.2)))
