"""The interpreter around the package: its allocator, its cores and its NumPy."""
import ctypes.util
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import airy

CASE = Path(__file__).parents[1] / "fixtures/tension.yaml"


def python(script, **environment):
    done = subprocess.run(
        [sys.executable, "-c", script, CASE], capture_output=True, text=True, env={**os.environ, **environment}
    )
    assert done.returncode == 0 and not done.stderr, done.stderr
    return done.stdout


@pytest.mark.parametrize("allocator", ["jemalloc", "tcmalloc_minimal"])
def test_another_allocator_may_be_preloaded(allocator):
    library = ctypes.util.find_library(allocator)
    if not library and not Path("/etc/debian_version").exists():
        pytest.skip(f"{allocator} is not installed")
    assert library, f"install {allocator}, as ./dev python does"
    script = "import airy, sys; results = airy.solve(sys.argv[1]); print(results, results.json['unknowns'])"
    assert int(python(script, LD_PRELOAD=library).split()[-1]) == airy.solve(CASE)["unknowns"]


@pytest.mark.skipif(sys.platform != "linux" or os.cpu_count() < 2, reason="it needs cores to lose")
@pytest.mark.parametrize("binding", [{"OMP_PROC_BIND": "true"}, {"OMP_PLACES": "threads"}])
def test_openmp_binding_pins_no_thread(binding):
    script = """
import os, sys
seen = [os.sched_getaffinity(0)]
import airy
airy.solve(sys.argv[1], progress=lambda phase: seen.append(os.sched_getaffinity(0)))
print(len(seen) > 3, all(cores == os.sched_getaffinity(0) for cores in seen))
"""
    assert python(script, **binding).split() == ["True", "True"]


class Strict(np.ndarray):
    """An array as it is from NumPy 2.4."""

    def __float__(self):
        if self.ndim:
            raise TypeError("only 0-dimensional arrays can be converted to Python scalars")
        return super().__float__()


@pytest.mark.parametrize("shape", [(), (1,), (1, 1)])
def test_an_array_of_one_entry_is_a_number(bar, shape):
    def boxed(number):
        return np.full(shape, float(number)).view(Strict)

    results = airy.solve(bar, overrides={"material.E": lambda x, y: boxed(500)})
    assert results["probes.tip.ux"] == pytest.approx(0.04) and results.check(rtol=boxed(1e-6)) == []
    assert results.plot(magnify=boxed(3)) == results.plot(magnify=3)
    assert airy.gauss_interval(1, boxed(1), boxed(4)) == (2.5, 3)
    triangle = airy.element([[0, 0], [1, 0], [0, 1]], boxed(2), boxed(0), thickness=boxed(3), density=boxed(4))
    assert triangle.D[0, 0] == pytest.approx(2) and triangle.M.sum() == pytest.approx(2 * 6)


@pytest.mark.parametrize("given", [np.ones(2), np.ones(0), np.ma.masked_all((1, 1)), np.complex128(1 + 1j)])
def test_no_other_array_is(bar, given):
    with pytest.raises(TypeError):
        airy.solve(bar, overrides={"loads.0.traction.0": lambda x, y: given})
