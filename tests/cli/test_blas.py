"""The program and the library with each of Debian's three builds of OpenBLAS."""
import json
import os
import resource
import subprocess
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from harness import AIRY, ROOT, SANITIZED, airy, rectangle, write_case

HOST = Path(os.environ.get("AIRY_BUILD", ROOT / "build")) / "tests/platform_host"
BUILDS = ["serial", "pthread", "openmp"]  # in the order of openblas_get_parallel


def environment(build, threads):
    folder = next((found.parent for found in Path("/usr/lib").glob(f"*/openblas-{build}/libopenblas.so.0")), None)
    if not folder and not Path("/etc/debian_version").exists():
        pytest.skip("these builds are Debian's")
    assert folder, f"install libopenblas0-{build}, as ./dev test does"
    clean = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    return {**clean, "LD_LIBRARY_PATH": str(folder), **({"OMP_NUM_THREADS": threads} if threads else {})}


@pytest.fixture(scope="module")
def square(tmp_path_factory):
    """With 60,000 unknowns, its fronts are large enough for OpenBLAS to share among threads."""
    return rectangle("quad4", 174, 174).write(tmp_path_factory.mktemp("mesh") / "square.msh")


def rod(square, young):
    """Held in y, with nu = 0, the unit square is a rod: u = x / E, and f = sqrt(E / density) / 4."""
    case = write_case(
        square,
        material={"E": young, "nu": 0, "density": 1},
        supports=[{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}, {"group": "top", "uy": 0}],
        loads=[{"group": "right", "traction": [1, 0]}],
        probes={"tip": [1, 0.3]},
        modes=1,
    )
    return Path(case).rename(f"rod{young}.yaml")


def assert_right(text, young):
    out = json.loads(text)
    assert out["unknowns"] > 60000
    assert out["cases"]["default"]["probes"]["tip"]["ux"] == approx(1 / young, rel=1e-9)
    assert out["modes"][0]["frequency"] == approx(np.sqrt(young) / 4, rel=1e-5)


@pytest.mark.parametrize("threads", [None, "2"])
@pytest.mark.parametrize("build", BUILDS)
def test_the_program_is_right(square, build, threads):
    done = airy("solve", rod(square, 4), "--threads", 4, "--json", "--no-vtk", env=environment(build, threads))
    assert_right(done.stdout, 4)


@pytest.mark.parametrize("threads, moduli", [(None, [4]), ("2", [4, 9])])
@pytest.mark.parametrize("build", BUILDS)
def test_the_library_is_right_alone_and_with_two_cases_at_once(square, build, threads, moduli):
    cases = [rod(square, young) for young in moduli]
    done = subprocess.run(
        [HOST, "/dev/null", *cases], capture_output=True, text=True, timeout=120, env=environment(build, threads)
    )
    assert done.returncode == 0 and f"OpenBLAS build {BUILDS.index(build)}" in done.stderr, done.stderr
    for text, young in zip(done.stdout.split("\f")[:-1], moduli, strict=True):
        assert_right(text, young)


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs terabytes of address space")
@pytest.mark.skipif(os.environ.get("AIRY_PORTABLE") == "ON", reason="POSIX cannot act before OpenBLAS loads")
@pytest.mark.parametrize("megabytes", range(100, 701, 60))
@pytest.mark.parametrize("build", BUILDS)
def test_a_tight_address_space_never_hangs(build, megabytes):
    case = write_case(rectangle(nx=8, ny=8), supports=[{"where": 1, "ux": "x", "uy": 0}])
    done = subprocess.run(
        [AIRY, "solve", case, "--threads", "2"],
        capture_output=True,
        text=True,
        timeout=30,
        env=environment(build, "2"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20)),
    )
    assert done.returncode == 0 or (done.returncode == 4 and "out of memory" in done.stderr), done.stderr
