"""The files that a run writes, read back by other programs."""
import csv
import os
import resource
import signal
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from harness import AIRY, CLAMP, KINDS, SANITIZED, airy, read_vtu, rectangle, results, run, solve, write_case

SHEAR = {"supports": [{"where": 1, "ux": "x + y", "uy": "2*x + 2*y"}]}
WEIGHT = {"supports": CLAMP, "loads": [{"body": [0, -1]}]}


def read_with_vtk(path):
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    return reader.GetOutput()


@pytest.mark.parametrize(
    "kind, n, flags",
    [(kind, 3, []) for kind in KINDS]
    + [
        ("quad8", 3, ["--ascii"]),
        ("quad8", 3, ["--compress"]),
        ("quad9", 70, ["--threads", 3]),
        ("quad9", 70, ["--compress"]),
    ],
)  # arrays of several blocks
def test_vtk_and_meshio_read_the_same_true_values(kind, n, flags):
    from vtkmodules.util.numpy_support import vtk_to_numpy

    mesh = rectangle(kind, n, n, seed=1)
    solve(mesh, *flags, **SHEAR)
    ElementTree.parse("case.vtu")
    grid, own = read_vtu(), read_with_vtk("case.vtu")
    x, y, _ = grid.points.T
    radius = np.hypot(400, 1200)
    expected = {
        "displacement": np.stack([x + y, 2 * x + 2 * y, 0 * x], 1),
        "stress": [2000, 2800, 1200, 1200, 0, 0],
        "strain": [1, 2, 0, 1.5, 0, 0],
        "von_mises": np.sqrt(1920000 + 3 * 1200**2),
        "principal_stress": [2400 + radius, 1200, 2400 - radius],
    }
    for name, value in expected.items():
        assert abs(grid.point_data[name] - value).max() < 1e-8 * np.max(value)
    for name, values in grid.point_data.items():
        assert np.array_equal(vtk_to_numpy(own.GetPointData().GetArray(name)), values)
    assert set(grid.point_data) == {*expected, "principal_direction", "reaction", "node_tag"} and set(
        grid.cell_data
    ) == {
        "material",
        "element_stress",
        "element_tag",
        "error_indicator",
    }
    assert (own.GetPointData().GetVectors().GetName(), own.GetPointData().GetScalars().GetName()) == (
        "displacement",
        "von_mises",
    )
    assert own.GetCellType(0) == {"quad4": 9, "quad8": 23, "quad9": 28, "tri3": 5, "tri6": 22}[kind]
    assert np.array_equal(vtk_to_numpy(own.GetCells().GetConnectivityArray()), grid.cells[0].data.ravel())
    assert grid.point_data["node_tag"][grid.cells[0].data].tolist() == [
        mesh.cells[tag - 1][2] for tag in grid.cell_data["element_tag"][0].tolist()
    ]


def test_lines_are_sampled_with_gaps_left_empty():
    solve(rectangle(), lines={"cut": {"from": [0, 0.5], "to": [2, 0.5], "points": 5}}, **SHEAR)
    rows = list(csv.DictReader(Path("case.cut.csv").open()))
    assert [float(row["ux"]) for row in rows[:3]] == approx([0.5, 1, 1.5]) and float(rows[1]["sxy"]) == approx(1200)
    assert [(row["distance"], row["ux"]) for row in rows[3:]] == [("1.5", ""), ("2", "")]


def test_names_stay_text():
    names = ["=SUM(A1)", '../<a&"b">', "red\x1b[31m"]
    case = write_case(
        rectangle(),
        supports=[{**CLAMP[0], "name": names[2]}],
        probes={names[2]: [0, 0]},
        cases={name: {"loads": WEIGHT["loads"]} for name in names},
        lines={"../x": {"from": [0, 0], "to": [1, 1], "points": 2}},
    )
    assert "\x1b" not in airy("solve", case, "-o", "a&b.vtu").stdout
    assert list(results(case, "--no-vtk")["cases"]) == names
    listed = [entry.get("file") for entry in ElementTree.parse("a&b.pvd").iter("DataSet")]
    assert len(listed) == 3 and all("/" not in name and Path(name).exists() for name in listed)
    assert [row["case"] for row in csv.DictReader(Path("a&b.___x.csv").open())][::2] == [
        "'=SUM(A1)",
        names[1],
        "red?[31m",
    ]
    assert (
        "\x1b" not in airy("solve", write_case(rectangle(), supports=[{"group": names[2], "ux": 0}]), status=2).stderr
    )


def test_names_that_would_share_a_file_are_refused():
    case = write_case(rectangle(), supports=CLAMP, cases={name: {"loads": WEIGHT["loads"]} for name in ("a b", "a/b")})
    assert "both be named" in airy("solve", case, status=2).stderr and sorted(os.listdir()) == ["case.msh", "case.yaml"]


@pytest.mark.parametrize("target", ["case.msh", "./case.yaml", "link.vtu"])
def test_an_input_is_never_overwritten(target):
    case = write_case(rectangle(), **WEIGHT)
    os.symlink("case.msh", "link.vtu")
    before = Path(target).read_bytes()
    assert "an input" in airy("solve", case, "-o", target, status=2).stderr and Path(target).read_bytes() == before


def folder():
    return {name: Path(name).read_bytes() for name in os.listdir()}


def test_a_full_disk_leaves_every_earlier_result_whole():
    """The .vtu fits under the limit on file size, and the CSV after it does not."""
    run(rectangle(), lines={"cut": {"from": [0, 0], "to": [1, 1], "points": 5000}}, **WEIGHT)
    before = folder()
    failed = airy(
        "solve",
        "case.yaml",
        "--young",
        5,
        status=4,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000)),
    )
    assert "cannot write case.cut.csv" in failed.stderr and folder() == before


def test_output_that_cannot_be_written():
    case = write_case(rectangle(), **WEIGHT)
    assert "No such file" in airy("solve", case, "-o", "absent/out.vtu", status=4).stderr
    assert "No space" in airy("solve", case, "-o", "/dev/full", status=4).stderr
    with open("/dev/full", "w") as full:
        assert subprocess.run([AIRY, "solve", case, "--json"], stdout=full, stderr=subprocess.DEVNULL).returncode == 4


def test_an_interrupt_leaves_no_temporary_file():
    with subprocess.Popen(
        [AIRY, "solve", write_case(rectangle(nx=40, ny=40), order=2, **WEIGHT), "--ascii"],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(name.endswith(".tmp") for name in os.listdir()):
            time.sleep(0.001)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    assert not any(name.endswith(".tmp") for name in os.listdir())


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs terabytes of address space")
def test_a_factor_that_cannot_fit_is_refused_with_its_size():
    run(rectangle(nx=4, ny=4), **WEIGHT)
    before = folder()
    failed = airy(
        "converge",
        "case.yaml",
        "--levels",
        9,
        "--threads",
        1,
        status=4,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20)),
    )
    assert "unknowns needs" in failed.stderr and "GB" in failed.stderr and folder() == before


def test_a_picture_shows_the_field():
    """Displacement that grows with x runs through viridis, from dark violet to yellow."""
    from PIL import Image

    case = write_case(rectangle("tri6"), supports=[{"where": 1, "ux": "x", "uy": 0}])
    airy("solve", case, "--plot", "out.png", "--field", "ux")
    picture = np.asarray(Image.open("out.png").convert("RGB"), dtype=int)
    row = picture[picture.shape[0] // 2 + 9, :-120]
    green = row[np.ptp(row, axis=1) > 40, 1]
    assert green[3] < 20 and green[-4] > 215 and np.median(green) == approx(145, abs=6)
    airy("solve", case, "--plot", "out.svg")
    assert ElementTree.parse("out.svg").getroot().tag.endswith("svg")
    assert ".png or .svg" in airy("solve", case, "--plot", "out.gif", status=2).stderr
    assert (
        'did you mean "von_mises"' in airy("solve", case, "--plot", "out.png", "--field", "vonmises", status=2).stderr
    )


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs terabytes of address space")
@pytest.mark.parametrize("megabytes", [100, 200, 300, 400, 500])
def test_a_tight_address_space_never_hangs(megabytes):
    done = subprocess.run(
        [AIRY, "solve", write_case(rectangle(), **WEIGHT)],
        capture_output=True,
        text=True,
        timeout=60,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "2"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20)),
    )
    assert done.returncode == 0 or (done.returncode == 4 and "out of memory" in done.stderr)
