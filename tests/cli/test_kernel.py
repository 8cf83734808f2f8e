"""The example that is built on the kernel alone."""
import subprocess
from pathlib import Path

import numpy as np
import pytest
from harness import AIRY, KINDS, read_vtu, rectangle

EXAMPLE = Path(AIRY).parent / "kernel_example"


@pytest.mark.parametrize("kind", KINDS)
def test_a_distorted_plate_is_in_uniform_tension(kind):
    """In plane strain szz = nu sxx, and Hooke's law gives the strains."""
    stress, E, nu = 100, 210e3, 0.3
    subprocess.run([EXAMPLE, rectangle(kind, seed=1).write("plate.msh"), "plate.vtu"], check=True)
    result = read_vtu("plate.vtu")
    strain = stress / E * np.array([1 - nu**2, -nu * (1 + nu), 0])
    assert np.allclose(result.point_data["displacement"], result.points * strain, rtol=0, atol=1e-13)
    assert np.allclose(result.point_data["von_mises"], stress * np.sqrt(1 - nu + nu**2), rtol=1e-9)


def test_a_missing_group_is_named():
    mesh = rectangle()
    mesh.names[1, 2] = "east edge"
    done = subprocess.run([EXAMPLE, mesh.write("plate.msh"), "plate.vtu"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, 'error: the mesh has no curve "right"\n')
    assert not Path("plate.vtu").exists()
