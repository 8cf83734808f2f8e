"""What cannot succeed is refused before the work, and a run's files are replaced together or not at all."""
import json
import os
import resource
import subprocess
from pathlib import Path

import pytest
from harness import CLAMP, SANITIZED, airy, rectangle, write_case

WEIGHT = [{"body": [0, -1]}]
LINE = {"mid": {"from": [0, 0.5], "to": [1, 0.5]}}
EVERY_FILE = ["--plot", "p.svg", "--nodes", "n.csv", "--matrices", "m", "--report", "r.html"]


def tree():
    return {path: path.read_bytes() if path.is_file() else None for path in Path().rglob("*")}


def limit(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


def unsolvable(**more):
    """Nothing holds it, so a solve would end with exit code 3."""
    return write_case(rectangle(), parameters={"t": 1}, thickness="t", loads=WEIGHT, **more)


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "-o", "absent/r.vtu"],
        ["solve", "--plot", "absent/p.png"],
        ["solve", "--nodes", "absent/n.csv"],
        ["solve", "--matrices", "absent/m"],
        ["solve", "--matrices", "m", "--report", "absent/r.html"],
        ["sweep", "--vary", "t=1,2", "--csv", "absent/s.csv"],
        ["sweep", "--vary", "t=1,2", "--plot", "absent/s.png"],
        ["check", "--junit", "absent/j.xml"],
    ],
)
def test_a_file_that_cannot_be_written_is_refused_before_the_solve(words):
    case = unsolvable()
    before = tree()
    done = airy(words[0], case, *words[1:], status=4)
    assert words[-1] in done.stderr and done.stderr.count("\n") == 1 and tree() == before


@pytest.mark.parametrize(
    "name, more",
    [
        ("case.vtu", {}),
        ("case.mid.csv", {"lines": LINE}),
        ("case.adapted.msh", {"tolerance": 0.01}),
        ("case.pvd", {"homogenise": True}),
        ("case.b.vtu", {"stages": {"a": {}, "b": {}}}),
        ("case.a.vtu", {"cases": {"a": {"loads": WEIGHT}}, "modes": 1}),
    ],
)
def test_so_is_one_that_is_named_after_the_output(name, more):
    os.mkdir(name)
    assert f"cannot write {name}" in airy("solve", unsolvable(**more), status=4).stderr


def test_so_is_a_full_disk():
    airy("solve", unsolvable(), status=4, preexec_fn=limit(resource.RLIMIT_FSIZE, 0))


def test_a_file_that_is_not_written_is_not_tried():
    os.mkdir("case.vtu")
    airy("solve", write_case(rectangle(), supports=CLAMP), "--no-vtk")
    airy("solve", write_case(rectangle(), supports=CLAMP, stages={"a": {}, "b": {}}))


def test_other_files_may_go_in_the_new_folder_of_the_matrices():
    airy("solve", write_case(rectangle(), supports=CLAMP), "--matrices", "m", "--nodes", "m/n.csv")
    assert Path("m/n.csv").exists()


def test_trying_a_pipe_does_not_end_its_reader():
    os.mkfifo("pipe")
    with subprocess.Popen(["cat", "pipe"], stdout=subprocess.PIPE) as reader:
        airy("solve", write_case(rectangle(), supports=CLAMP), "--nodes", "pipe")
        assert reader.stdout.read().startswith(b"node,x,y")


def test_a_late_failure_leaves_every_earlier_file():
    """The report is written last, and only writing shows that /dev/full has no room."""
    airy("solve", write_case(rectangle(), supports=CLAMP, loads=WEIGHT, lines=LINE), *EVERY_FILE)
    os.remove("r.html")
    os.symlink("/dev/full", "r.html")
    before = tree()
    assert "untouched" in airy("solve", "case.yaml", "--young", 5, *EVERY_FILE, status=4).stderr
    assert tree() == before


def test_one_set_supersedes_both_vtk_files_and_matrices():
    heavy = {"E": 1, "nu": 0, "density": 1}
    airy("solve", write_case(rectangle(), material=heavy, supports=CLAMP, modes=2), "--matrices", "m")
    airy("solve", write_case(rectangle(), supports=CLAMP, loads=WEIGHT), "--matrices", "m")
    assert not Path("case.pvd").exists() and not Path("m/M.mtx").exists()


@pytest.mark.skipif(SANITIZED, reason="the sanitizers reserve more address space than this")
@pytest.mark.parametrize("count, stages", [(1000, 0), (100, 10)])
def test_lines_that_cannot_fit_in_memory(count, stages):
    lines = {f"l{i}": {**LINE["mid"], "points": 100000} for i in range(count)}
    more = {"stages": {f"s{k}": {} for k in range(stages)}} if stages else {}
    case = write_case(rectangle(), supports=CLAMP, lines=lines, **more)
    done = airy("solve", case, "--threads", 1, status=4, preexec_fn=limit(resource.RLIMIT_AS, 2 << 30))
    assert f"the {count}00000 points of the lines need" in done.stderr


@pytest.mark.parametrize(
    "more",
    [
        {"accuracy": 1e-4},
        {"tolerance": 1e-6, "order": 1},
        {"tolerance": 1e-6, "material": {"E": "x + y < 0.777 ? 1 : 9", "nu": 0.3}},
    ],
)
def test_a_request_that_no_rate_could_meet_is_given_up_early(more):
    """Linear elements gain a digit of accuracy for 100 times the unknowns; a step in E costs as the tolerance."""
    case = write_case(rectangle("tri3", 36, 36), supports=CLAMP, loads=WEIGHT, **more)
    done = airy("solve", case, "--json", "--no-vtk", "-o", "/dev/null", status=1)
    assert "even at the best rate" in done.stderr and json.loads(done.stdout)["unknowns"] < 150000
