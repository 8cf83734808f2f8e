"""A slice of the generated models, which are held to laws that need no reference. `./dev laws` runs more."""
import re
import sys

import pytest

from harness import ROOT, SANITIZED, airy

sys.path.append(str(ROOT / "tests/laws"))
from examining import Tally, cover_pairs, examine, shrink  # noqa: E402
from generator import build, draw  # noqa: E402
from refusals import REFUSALS  # noqa: E402
from trials import LAWS, Trial  # noqa: E402

PLAIN = frozenset({"plane_strain", "quad4", "sections", "temperature", "gravity", "bonded", "polar"})


def test_every_pair_of_capabilities_is_right_or_refused_by_name(tmp_path):
    """Under the sanitizers, a few models that have many capabilities each."""
    tally = Tally()
    cover_pairs(tally, tmp_path, LAWS, first_seed=100, laws_each=2, limit=3 if SANITIZED else 300)
    assert not tally.failures, "\n".join(text for _, text in tally.failures)
    assert SANITIZED or not tally.missing()
    assert SANITIZED or set(tally.held) == set(LAWS)


@pytest.mark.parametrize(
    "seed, names",
    [
        pytest.param(1560, "axisymmetric film heat quad8", id="a small step of temperature in a steep slope"),
        pytest.param(1081, "plane_strain quad4 release remove sliding stages", id="a sliding tie that is cut short"),
        pytest.param(1235, "plane_stress release remove sliding stages strip tri3", id="the same, in a strip"),
        pytest.param(5076, "initial_strain plane_stress quad9 sector sliding", id="an interface that ends at a corner"),
        pytest.param(
            8270,
            "add bars bbar body bonded equation gravity plane_stress quad9 sector stages unequal_thickness",
            id="a point support that carries little",
        ),
    ],
)
def test_results_do_not_depend_on_the_axes(tmp_path, seed, names):
    trial, _ = examine(seed, frozenset(names.split()), tmp_path, ["rotation"])
    assert not trial.failures


def test_the_manual_lists_each_refusal():
    manual = re.sub(r"\s+", " ", "".join(page.read_text() for page in ROOT.glob("docs/*.md")))
    assert [refusal.manual for refusal in REFUSALS if refusal.manual not in manual] == []


def test_a_seed_gives_one_case_which_can_be_solved(tmp_path):
    first, second = (build(7, draw(7)).write(tmp_path / name) for name in "ab")
    assert first.read_text() == second.read_text()
    airy("solve", first)


@pytest.fixture
def heavy_gravity(monkeypatch):
    """Airy is given a gravity that is 0.01% too strong."""
    run = Trial.run

    def wrong(trial, model, *flags, **options):
        model = model.copy()
        for load in (load for load in model.case["loads"] if "gravity" in load):
            load["gravity"] = [1.0001 * component for component in load["gravity"]]
        return run(trial, model, *flags, **options)

    monkeypatch.setattr(Trial, "run", wrong)


def test_a_small_error_breaks_a_law_and_is_shrunk_to_its_cause(tmp_path, heavy_gravity):
    trial, _ = examine(1, PLAIN, tmp_path, ["equilibrium", "cuts", "derived"])
    assert {law for law, _ in trial.failures} == {"equilibrium", "cuts"}
    assert shrink(1, PLAIN, "equilibrium", tmp_path).model.names == {"plane_strain", "quad4", "gravity"}
