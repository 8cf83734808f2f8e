"""--matrices and --nodes: the equations that are written are those that were solved."""
import csv
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.linalg

from harness import CLAMP, FIXTURES, ROLLERS, STEEL, airy, rectangle, results, run, write_case

FLAGS = ("--no-vtk", "--matrices", "m", "--nodes", "n.csv")
PULL = [{"group": "right", "traction": [10, 0]}]
BEND = [{"group": "right", "traction": [1, 2]}]
HEAVY = {**STEEL, "density": 2}
HEAT = [{"group": "left", "temperature": 5}, {"group": "right", "film": 2, "ambient": 50}]


def table(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def matrix(name):
    read = scipy.io.mmread(f"m/{name}.mtx")
    return read if isinstance(read, np.ndarray) else read.toarray()


def check_solution(case=None, label="", column=0):
    q = np.linalg.solve(matrix("K" + label), matrix("f" + label)[:, column])
    u = matrix("T" + label) @ q + matrix("g" + label)[:, column]
    nodes = {row["node"]: row for row in reversed(table("n.csv")) if row.get("case") == case}
    reported = np.array([float(nodes[row["node"]][row["name"]]) for row in table(f"m/u{label}.csv")])
    assert abs(reported).max() > 0 and abs(u - reported).max() < 1e-8 * abs(reported).max()
    for row, value in zip(table(f"m/unknowns{label}.csv"), q, strict=True):
        if row["node"]:
            assert abs(value - float(nodes[row["node"]][row["name"]])) < 1e-8 * abs(reported).max()
    return q


@pytest.mark.parametrize(
    "case",
    [
        dict(supports=[*ROLLERS, {"group": "right", "un": 0.1}], model="axisymmetric"),
        dict(supports=[{"group": "left", "kn": 50, "kt": 9}], loads=[{"initial_stress": [1, 2, 3, 4]}]),
        dict(free=True, material=HEAVY, loads=BEND),
        dict(
            periodic=[{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}],
            loads=[{"mean_strain": [0.1, 0, 0.2]}],
        ),
        dict(material={"conductivity": 3}, heat=HEAT),
        dict(supports=ROLLERS, loads=[{"group": "right", "pressure": "y"}], tolerance=0.2),
        dict(
            material={**STEEL, "alpha": 1e-3, "conductivity": 3},
            heat=HEAT,
            supports=CLAMP,
            loads=[{"temperature": "T"}],
            accuracy=0.1,
        ),
    ],
)
def test_solving_gives_the_displacements(case):
    run(rectangle(nx=2, ny=2, seed=1), *FLAGS, **case)
    check_solution()


def test_extra_unknowns_are_in_their_own_units():
    own = run(
        rectangle(x=(0, 7)),
        *FLAGS,
        model="generalised_plane_strain",
        supports=CLAMP,
        rigid={"end": {"group": "right"}},
        loads=[{"rigid": "end", "moment": 2}, {"fz": 3}],
    )["cases"]["default"]
    q = {row["name"]: value for row, value in zip(table("m/unknowns.csv"), check_solution())}
    assert q["rotation"] == pytest.approx(own["rigid"]["end"]["rotation"]) and q["ezz"] == pytest.approx(own["ezz"])


def test_cases_are_columns_and_modes_are_eigenvalues():
    cases = {"pull": {"loads": PULL}, "bend": {"loads": BEND}}
    found = run(rectangle(), *FLAGS, material=HEAVY, supports=CLAMP, cases=cases, modes=2)
    check_solution("pull")
    check_solution("bend", column=1)
    squares = scipy.linalg.eigvalsh(matrix("K"), matrix("M"))
    assert np.sqrt(squares[:2]) / (2 * np.pi) == pytest.approx(found["frequencies"])
    assert "m/M.mtx" in found["files"]
    run(rectangle(), *FLAGS, supports=CLAMP, loads=PULL)
    assert not Path("m/M.mtx").exists()


def test_the_modes_of_a_free_body_have_no_pins():
    run(rectangle(), *FLAGS, material=HEAVY, free=True, loads=PULL, modes=4)
    assert not Path("m/M.mtx").exists()
    assert matrix("M.modes").sum() == pytest.approx(2 * 2)  # the mass, in x and in y
    assert np.linalg.matrix_rank(matrix("K.modes")) == 32 - 3


def test_each_stage_has_its_own():
    for name in results(FIXTURES / "staged.yaml", "-o", "s.vtu", *FLAGS)["stages"]:
        if abs(matrix(f"f.{name}")).max() > 1e-9:
            check_solution(name, f".{name}")


def test_the_order_does_not_depend_on_threads():
    found = []
    for threads in (1, 4):
        run(rectangle(nx=12, ny=12), *FLAGS, "--threads", threads, supports=CLAMP, loads=BEND)
        found.append(matrix("K"))
    assert abs(found[0] - found[1]).max() < 1e-9


def test_nodes_come_by_tag_with_a_row_for_each_side():
    materials = [{"group": "west", "E": 100, "nu": 0}, {"group": "east", "E": 300, "nu": 0}]
    run(rectangle(nx=2, ny=1), *FLAGS, materials=materials, supports=[*ROLLERS, {"group": "top", "uy": 0.1}])
    rows = table("n.csv")
    assert [int(row["node"]) for row in rows] == [1, 3, 3, 5, 11, 13, 13, 15]
    assert [float(row["syy"]) for row in rows] == pytest.approx([(10, 30)[int(row["material"])] for row in rows])
    assert sum(float(row["ry"]) for row in rows if float(row["y"]) == 1) == pytest.approx(20)


def test_bad_names_lose_nothing():
    case = write_case(rectangle(), supports=CLAMP, loads=PULL)
    assert "will not be overwritten" in airy("solve", case, "--nodes", case, status=2).stderr
    assert "is not a folder" in airy("solve", case, "--matrices", case, status=2).stderr
    assert not Path("case.vtu").exists()
    assert "cannot make the folder" in airy("solve", case, "--matrices", "a/b", status=4).stderr
    assert airy("solve", case, "--nodes", "/dev/stdout").stdout.startswith("node,x,y,ux")


def test_the_nodes_do_not_replace_a_line_of_the_same_run():
    case = write_case(rectangle(), supports=CLAMP, loads=PULL, lines={"mid": {"from": [0, 0.5], "to": [1, 0.5]}})
    airy("solve", case)
    assert "another result" in airy("solve", case, "--nodes", "./case.mid.csv", status=2).stderr
    assert "distance" in table("case.mid.csv")[0]


def test_the_modes_of_an_earlier_run_are_removed():
    run(rectangle(), *FLAGS, material=HEAVY, free=True, loads=PULL, modes=4)
    assert Path("m/K.modes.mtx").exists()
    run(rectangle(), *FLAGS, material=HEAVY, supports=CLAMP, loads=PULL, modes=4)
    assert not list(Path("m").glob("*.modes.*"))


@pytest.mark.parametrize("nodes", ["r.html", "./r.html"])
def test_the_report_does_not_replace_the_nodes(nodes):
    case = write_case(rectangle(), supports=CLAMP, loads=PULL)
    assert (
        "--nodes and --report both name" in airy("solve", case, "--nodes", nodes, "--report", "r.html", status=2).stderr
    )
