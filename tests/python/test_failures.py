"""Errors, warnings, exceptions in callbacks, and Ctrl-C."""
import os
import pickle
import signal
import time
from pathlib import Path

import pytest

import airy


@pytest.mark.parametrize(
    "change, status, words",
    [
        ({"material": {"E": 1, "nuu": 0}}, 2, 'material.nuu: error: unknown key "nuu"'),
        ({"material": {"E": float("nan"), "nu": 0}}, 2, "material.E: error"),
        ({"material": {"E": 1, "nu": lambda x, y: 0}}, 2, "cannot vary"),
        ({"thickness": {1}}, 2, "thickness: error: a set cannot be in a case"),
        ({"model": "plane\0stress"}, 2, "NUL"),
        ({"mesh": "absent.msh"}, 2, "cannot read absent.msh"),
        ({"supports": []}, 3, "free"),
    ],
)
def test_errors_have_a_message_and_status(bar, change, status, words):
    with pytest.raises(airy.Error, match=words) as caught:
        airy.solve({**bar, **change})
    copy = pickle.loads(pickle.dumps(caught.value))
    assert copy.status == status and copy.message == str(caught.value)


def test_a_mistyped_parameter_or_path(bar):
    with pytest.raises(airy.Error, match="neither declares nor uses"):
        airy.solve(bar, parameters={"r": 1})
    with pytest.raises(airy.Error, match="no such value"):
        airy.solve(bar)["probes.top.ux"]


@pytest.mark.parametrize(
    "points, cells, groups, words",
    [
        ([[0, 0, 0], [1, 0, 0], [0, 1, 1]], [[0, 1, 2]], {}, "z varies"),
        ([[0, 0], [1, 0], [0, 1]], [[1, 2, 3]], {}, "uses node 3"),
        ([[0, 0], [1, 0], [0, 1]], [[0, 1, 2**32 + 2]], {}, "count points and cells from 0"),
        ([[0, 0], [1, 0], [0, 1]], [[0, 1, 2.5]], {}, "whole numbers"),
        ([[0, 0], [1, 0], [0, 1]], [0, 1, 2], {}, "a row of 3"),
        ([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]], {"a": [0, 1]}, "groups.a: error: give edges"),
    ],
)
def test_bad_meshes(points, cells, groups, words):
    with pytest.raises(airy.Error, match=words):
        airy.Mesh(points, cells, groups)


def test_warnings_point_at_the_caller(bar):
    with pytest.warns(airy.AiryWarning, match="lock") as caught:
        airy.solve({**bar, "model": "plane_strain", "material": {"E": 1, "nu": 0.4999}})
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("ignore::airy.AiryWarning")
def test_a_shortfall_carries_its_results(bar):
    with pytest.raises(airy.Error) as caught:
        airy.solve({**bar, "accuracy": 0.01, "loads": [{"at": [2, 1], "force": [0, 1]}]})
    assert caught.value.status == airy.Status.UNMET and caught.value.results["max_displacement"] > 0


@pytest.mark.parametrize("good_calls", [0, 30, 300])
@pytest.mark.parametrize("path", ["material.E", "loads.0.traction.1"])
def test_an_exception_comes_through_at_once(bar, path, good_calls):
    calls = []

    def field(x, y):
        calls.append(x)
        return 1 if len(calls) <= good_calls else 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        airy.solve({**bar, "accuracy": 0.01}, overrides={path: field})
    assert len(calls) == good_calls + 1 and path in caught.value.__notes__[0]


def test_a_function_must_give_a_number(bar):
    with pytest.raises(TypeError):
        airy.solve(bar, overrides={"material.E": lambda x, y: None})


@pytest.mark.filterwarnings("ignore::airy.AiryWarning")
@pytest.mark.parametrize("name", ["everything", "refined", "linked", "cracked", "staged", "heated"])
def test_a_solve_may_be_stopped_at_any_phase(name):
    path = Path(__file__).parents[1] / f"fixtures/{name}.yaml"
    phases = []
    airy.solve(path, progress=phases.append)
    for count in range(len(phases)):
        left = iter(range(count))
        with pytest.raises(StopIteration):
            airy.solve(path, progress=lambda phase: next(left))


@pytest.mark.parametrize("at_phase", [0, 4, 9])
def test_ctrl_c_ends_a_long_study(bar, at_phase):
    """Left alone, it would refine to a million unknowns."""
    phases = []

    def progress(phase):
        phases.append(phase)
        if len(phases) == at_phase + 1:
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(0.15)

    with pytest.raises(KeyboardInterrupt):
        airy.converge(bar, levels=10, progress=progress)
    assert len(phases) == at_phase + 1
    assert airy.solve(bar)["probes.tip.ux"] == pytest.approx(0.02)
