"""Cases, meshes and results."""
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import meshio
import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigvalsh
from scipy.sparse.linalg import spsolve

import airy

PLATE = Path(__file__).resolve().parents[2] / "examples/plate_with_hole/plate.yaml"


def test_a_file_with_parameters_and_overrides():
    results = airy.solve(PLATE, parameters={"side": 300, "coarse": 30}, overrides={"loads.0.traction": [0, 1]})
    assert results["probes.hole.syy"] == approx(3, rel=0.01)  # Kirsch
    assert [check.passed for check in results.check()] == [False]


def test_fields_line_up_with_the_mesh(bar, points):
    results = airy.solve(bar)
    assert results["probes.tip.ux"] == approx(0.02) and "probes.tip.ux" in results and "tip" not in results
    assert results.field("ux") == approx(np.array(points)[:, 0] / 100)
    assert results.field("stress")[:, 0] == approx(10) and results.field("stress").shape == (6, 6)
    assert [set(row[:4]) for row in results.field("connectivity")] == [{2, 3, 0, 5}, {1, 2, 5, 4}]
    assert results.json["unknowns"] == 9 and "tip" in str(results)


def test_an_interface_adds_rows_at_the_end(bar):
    del bar["material"]
    bar["materials"] = [{"group": "near", "E": 1000, "nu": 0}, {"group": "far", "E": 500, "nu": 0}]
    results = airy.solve(bar)
    tags = results.field("node_tag").tolist()
    assert tags[:6] == list(range(6)) and sorted(tags[6:]) == [2, 5]
    assert results.field("material").tolist() == [1, 0] and results["probes.tip.ux"] == approx(0.03)


def test_names_may_be_numbers_or_have_dots(bar):
    bar["cases"] = {1: {"loads": bar.pop("loads")}, "none": {"loads": []}}
    bar["combinations"] = {"1.5D": {1: np.float32(1.5)}}
    bar["probes"] = {"x=2.0": np.array([2, 0])}
    results = airy.solve(bar)
    assert results.names == ["1", "none", "1.5D"]
    assert results["cases.1.5D.probes.x=2.0.ux"] == approx(0.03) == results.field("ux", case="1.5D").max()
    with pytest.raises(airy.Error, match="there are several.*'1.5D'"):
        results.field("ux")


def test_functions_are_fields(bar):
    bar["material"]["E"] = lambda x, y: 1000 if x < 1 else 500
    bar["loads"] = [{"where": lambda x, y: x > 1.99, "pressure": lambda x, y: -5 * x}]
    assert airy.solve(bar)["probes.tip.ux"] == approx(0.03)


@pytest.mark.parametrize("form", ["msh22", "msh41"])
def test_meshio_gives_what_the_file_does(form):
    words = ["gmsh", "-2", "-order", "2", "-format", form, PLATE.with_suffix(".geo"), "-o", "p.msh"]
    subprocess.run(words, check=True, capture_output=True)
    meshes = ["p.msh", airy.Mesh.read("p.msh"), meshio.read("p.msh")]
    assert [airy.solve(PLATE, overrides={"mesh": m})["probes.hole.syy"] for m in meshes] == approx([1388.7] * 3, 2e-3)


def test_mixed_cells_and_sets_from_meshio(bar, points):
    cells = [("line", [[1, 4], [3, 0]]), ("quad", [[1, 2, 5, 4]]), ("triangle", [[2, 3, 0], [2, 0, 5]])]
    sets = {"wall": [[0], [], []], "end": [[1], [], []]}
    bar["mesh"] = meshio.Mesh(points, cells, cell_sets=sets, point_sets={"pin": [1]})
    assert airy.solve(bar)["probes.tip.ux"] == approx(0.02)


def test_the_system_gives_displacements_and_frequencies(bar):
    results = airy.solve({**bar, "modes": 2, "rigid": {"cap": {"group": "end"}}})
    system = results.system("default")
    u = system.T @ spsolve(system.K, system.f) + system.g
    assert u[::2] == approx([row.x / 100 for row in system.u[::2]])
    assert system.unknowns[-1][:3] == ("rotation", None, "cap")
    squares = eigvalsh(system.K.toarray(), system.M.toarray())
    assert np.sqrt(squares[:2]) / (2 * np.pi) == approx(results.json["frequencies"])


def test_a_function_that_changed_gives_no_matrices(bar):
    load = [10]
    bar["material"]["E"] = lambda x, y: 100 * load[0]
    results = airy.solve(bar)
    load[0] = 20
    with pytest.raises(airy.Error, match="solve again"):
        results.system()


def test_pictures_and_files(bar):
    results = airy.solve(bar)
    assert results.plot("ux")._repr_png_().startswith(b"\x89PNG") and not list(Path().iterdir())
    results.write_plot("p.svg")
    results.write("r.vtu", compress=True)
    results.write_tables(nodes="n.csv", matrices="m")
    assert meshio.read("r.vtu").point_data["von_mises"] == approx(10)
    assert all(Path(name).exists() for name in ("p.svg", "n.csv", "m/K.mtx"))


def test_picture_options_and_the_report(bar):
    results = airy.solve(bar)
    results.write_plot("p.svg", "sxx", zoom=(0, 0, 1.25, 1), range=[0, 40], magnify=7, numbers="nodes")
    drawn = Path("p.svg").read_text()
    assert "to (1.25, 1)" in drawn and ">40<" in drawn and "deformation × 7" in drawn
    assert results.plot(range="full", magnify=0) != results.plot()
    for options, words in [
        ({"zoom": (0, 1)}, "four numbers"),
        ({"range": "wide"}, "two numbers"),
        ({"range": (2, 1)}, "from 2 to 1"),
        ({"numbers": "all"}, "both"),
        ({"region": "nowhere"}, "nowhere"),
    ]:
        with pytest.raises(airy.Error, match=words):
            results.plot(**options)
    results.write_report("r.html")
    assert "the forces balance" in Path("r.html").read_text()


def test_convergence_and_threads(bar):
    assert len(airy.converge(bar, levels=3).json["levels"]) == 3
    bar["material"]["E"] = "stiffness"
    with ThreadPoolExecutor(2) as pool:
        tips = pool.map(lambda E: airy.solve(bar, {"stiffness": E})["probes.tip.ux"], [1, 2, 4])
    assert list(tips) == approx([20, 10, 5])
