"""The family's exact values are right, and its runner's arithmetic."""
import json
import math
import sys

import formulas
import held_out
import numpy as np
import problems
import pytest
import run
import wedges
from fields import EllipticalHole, Material
from posing import Chance, Exact, Problem, Region, largest_stress, out_to_box, summit
from sketch import Sketch
from spectra import wave_numbers

PROBE, PEAK, FREQUENCY = "cases.default.probes.A.syy", "cases.default.max_von_mises", "frequencies.0"
MOCK = """
import json, sys
assert sys.argv[1:] == ["solve", "case.yaml", "--tolerance", "0.01", "--json", "--no-vtk"], sys.argv
case = json.load(open("case.yaml"))
if "reply" in case:
    print(json.dumps(case["reply"]))
print("the reason", file=sys.stderr)
sys.exit(case["status"])
"""


def answer(error=0.5, stated=1.0, status=0, solved=True):
    """A problem whose case tells the mock what to say. Only the probe, 20 on a scale of 100, is in error."""
    errors = {"probes": {"A": {"syy": stated}}, "max_von_mises": 0}
    reply = {
        "unknowns": 1200,
        "frequencies": [5 + 1e-10],
        "errors": {"frequencies": [0]},
        "cases": {"default": {"probes": {"A": {"syy": 20 + error}}, "max_von_mises": 300, "errors": errors}},
    }
    exact = {PROBE: Exact(20, 100), PEAK: Exact(300, 300), FREQUENCY: Exact(5, 5)}
    case = {"status": status, **({"reply": reply} if solved else {})}
    return Problem(7, "mock", "summary", "default", Sketch(1), "", case, exact)


@pytest.fixture
def runs_of(tmp_path, monkeypatch):
    mock = tmp_path / "airy"
    mock.write_text(f"#!{sys.executable} -S\n{MOCK}")
    mock.chmod(0o755)
    monkeypatch.setenv("AIRY", str(mock))
    return lambda *answers: list(run.each_run(range(len(answers)), [0.01], make=answers.__getitem__))


def test_round_off_is_covered_and_has_no_ratio(runs_of):
    runs = runs_of(answer(0.5, 1), answer(-0.25, 1), answer(0.125, 1.5))
    score = run.score(runs)
    assert (score.covered, score.least_ratio, score.median_ratio, score.most_unknowns) == (1, 2, 4, 1200)
    assert not run.misses(runs) and not run.offences(runs)
    assert "| 0.01 | mock | 3 | 100.0% | 0 | 100.0% | 2.00 | 4.0 | 1,200 | 1,200 |" in run.table(runs)


@pytest.mark.parametrize(
    "odd, others, miss, offence",
    [
        (answer(1.25, 2), 0, "1 runs exit 0 outside", "0.013 of its scale: outside"),
        (answer(0.5, 0.2), 7, "is 0.4 of the true", "stated/true 0.4"),
        (answer(0, None), 7, "is 0 of the true", "± none"),
        (answer(0.5, 0.4), 1, "83.3% of values", None),
        (answer(0.5, 5), 0, "overstatement is 10 times", None),
        (answer(3, 4, status=1), 3, "75.0% of runs", "exit 1: the reason"),
        (answer(status=3, solved=False), 0, "0.0% of runs", "exit 3: the reason"),
    ],
)
def test_each_target_can_be_missed_alone(runs_of, odd, others, miss, offence):
    runs = runs_of(odd) + runs_of(answer()) * others
    (missed,) = run.misses(runs)
    assert miss in missed
    lines = run.offences(runs)
    assert [line for line in lines if "seed 7" in line and offence in line] if offence else not lines


def test_one_failure_in_twenty_is_allowed(runs_of):
    assert not run.misses(runs_of(answer(3, 4, status=1)) + runs_of(answer()) * 19)


def test_a_success_without_results_is_outside(runs_of):
    assert run.score(runs_of(answer(solved=False))).outside == 1


@pytest.mark.parametrize("error, status", [(0.5, 0), (1.5, 1)])
def test_the_command_exits_1_on_a_miss(runs_of, monkeypatch, tmp_path, error, status):
    monkeypatch.setattr(problems, "problem", lambda seed: answer(error, 2))
    dump = tmp_path / "runs.jsonl"
    assert run.main(["--seeds", "0:20", "--only", "hole", "--tolerances", "0.01", "--dump", str(dump)]) == status
    assert [json.loads(line)["values"][0]["found"] for line in dump.read_text().splitlines()] == [20 + error] * 2


def test_the_search_finds_inglis_peak():
    """1 + 2a/b at the tip of an ellipse that lies across the load, here at 40 degrees."""
    turn = np.exp(1j * math.radians(40))
    exact = EllipticalHole(Material("plane_stress", 1, 0.3), 5.5, 9 / 11 * turn**2, 0.25, 0.5 / turn**2, 100)

    def place(u, v):
        edge = turn * (10 * np.cos(6.3 * u + 1) + 1j * np.sin(6.3 * u + 1))
        return out_to_box(edge, v, -100 - 100j, 100 + 100j)

    peak, where = summit(Region(place, exact), lambda values: values["sxx"] + values["syy"])
    assert peak == pytest.approx(21, rel=1e-12)
    assert abs(where) == pytest.approx(10)
    assert largest_stress(exact.values(1e8 * turn)) == pytest.approx(math.cos(math.radians(40)) ** 2)


@pytest.mark.parametrize("seed", [0, 2, 4])
def test_the_oval_inclusion_is_bonded(seed):
    """Displacement and traction are the same on both sides of its edge."""
    outer, inner = held_out.oval_inclusion(Chance(seed)).regions
    u = np.linspace(0.01, 0.99, 9)
    z, tangent = inner.place(u, 0), inner.place(u + 1e-5, 0) - inner.place(u - 1e-5, 0)

    def carried(values):
        x, y = tangent.real, tangent.imag
        force = values["sxx"] * y - values["sxy"] * x + 1j * (values["sxy"] * y - values["syy"] * x)
        return force, values["ux"] + 1j * values["uy"]

    for outside, inside in zip(carried(outer.field.values(z)), carried(inner.field.values(z))):
        assert abs(outside - inside).max() < 1e-7 * abs(inside).max()


@pytest.mark.parametrize(
    "holds, degrees, exponent",
    [(("free", "free"), 270, 0.544483737), (("roller", "free"), 135, 0.544483737), (("clamp", "free"), 90, 0.7112)],
)
def test_williams_exponents(holds, degrees, exponent):
    """Szabo and Babuska's for the L-shaped domain and for half of it; and a clamp's in plane strain at nu = 0.3."""
    rays = list(zip(holds, np.radians([-degrees / 2, degrees / 2])))
    assert min(wedges.modes(Material("plane_strain", 1, 0.3), rays)[0].phi) == pytest.approx(exponent, abs=5e-5)


def test_lambs_lowest_mode():
    """Love, chapter XII: with nu = 1/4, a free sphere's diameter is 0.840 of the shear wavelength."""
    assert wave_numbers(Material("axisymmetric", 1, 0.25), True, 1)[0] / math.pi == pytest.approx(0.840, abs=5e-4)


def test_a_seed_is_one_problem():
    assert problems.problem(1).case == problems.problem(1).case != problems.problem(21).case


@pytest.mark.parametrize("seed", [0, 2, 3, 6, 7, 8, 9, 13, 14, 15, 17, 19, 27, 36, 57, 83, 98])
def test_airy_converges_to_the_exact_values(seed):
    """Quadratic elements a quarter of the size gain a factor of 16 in stress. A wrong value gains nothing."""
    problem = problems.problem(seed)
    coarse, fine = (formulas.worst_error(problem, fineness)[0] for fineness in (0.32, 0.08))
    assert fine < min(coarse / 4, 0.01)
