import pytest

import airy


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def points():
    return [[2, 1], [0, 0], [1, 0], [2, 0], [0, 1], [1, 1]]


@pytest.fixture
def bar(points):
    """Two unit squares under a stress of 10, so that ux = x / 100."""
    groups = {"wall": [[1, 4]], "end": [[3, 0]], "pin": {"points": [1]}, "far": {"cells": [0]}, "near": {"cells": [1]}}
    return {
        "mesh": airy.Mesh(points, [[2, 3, 0, 5], [1, 2, 5, 4]], groups),
        "model": "plane_stress",
        "material": {"E": 1000, "nu": 0, "density": 3},
        "supports": [{"group": "wall", "ux": 0}, {"group": "pin", "uy": 0}],
        "loads": [{"group": "end", "traction": [10, 0]}],
        "probes": {"tip": [2, 0]},
    }
