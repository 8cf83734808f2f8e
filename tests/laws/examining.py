"""Holding models to the laws, shrinking those that fail, and counting the pairs of capabilities."""
import random
import re
from collections import Counter

import laws_equivalence  # noqa: F401
import laws_invariance  # noqa: F401
import laws_loads  # noqa: F401
import laws_reports  # noqa: F401
import laws_stages  # noqa: F401
import laws_statics  # noqa: F401
import laws_symmetry  # noqa: F401
from generator import NAMES, REQUIRED, build, draw_for, pairs_of, refusals_for, without
from refusals import refusals_of
from trials import LAWS, Refused, Trial

COSTING_NO_RUN = ["equilibrium", "cuts", "totals", "derived"]
OF_STUDIES = ["adapted", "levels"]  # the only laws that run them


def examine(seed, names, folder, laws):
    """Returns the trial, and the refusal that the manual lists for it, if Airy made one."""
    trial = Trial(seed, build(seed, names), folder)
    listed = refusals_of(trial.model.names)
    try:
        trial.results
    except Refused as error:
        for refusal in listed:
            if error.status == 2 and re.search(refusal.message, str(error)):
                return trial, refusal
        trial.failures.append(("solving", str(error)))
        return trial, None
    trial.failures += [("solving", f"not refused: {refusal.message}") for refusal in listed if refusal.certain]
    for name in [] if trial.failures else laws:
        trial.hold_to(name)
    return trial, None


def shrink(seed, names, law, folder):
    """The trial with the fewest capabilities that still breaks that law, found by leaving out one at a time."""
    best, required = None, {name for choices in REQUIRED for name in choices}
    while True:
        for name in sorted(names - required):
            fewer = without(names, name)
            trial, _ = examine(seed, fewer, folder, [law] if law in LAWS else [])
            if any(broken == law for broken, _ in trial.failures):
                best, names = trial, trial.model.names
                break
        else:
            return best


class Tally:
    def __init__(self):
        self.models = self.runs = 0
        self.checks, self.held, self.failures = Counter(), Counter(), []
        self.solved, self.refused = set(), set()

    def add(self, trial, refusal):
        self.models, self.runs = self.models + 1, self.runs + trial.runs
        self.checks.update(trial.checks)
        self.held.update(trial.checks.keys())
        self.failures += [(law, describe(trial, law)) for law in dict(trial.failures)]
        pairs = pairs_of(trial.model.names)
        if refusal:
            self.refused |= {pair for pair in pairs if refusal in refusals_for(pair)}
        elif "solving" not in dict(trial.failures):
            self.solved |= pairs

    def missing(self):
        return pairs_of(NAMES) - self.solved - self.refused

    def __str__(self):
        broken = Counter(law for law, _ in self.failures)
        lines = [f"{'law':24}{'models':>8}{'values':>10}{'broken':>8}"]
        lines += [f"{law:24}{self.held[law]:8}{self.checks[law]:10}{broken[law]:8}" for law in LAWS]
        lines.append(f"{self.models} models, {self.runs} runs, {sum(broken.values())} failures")
        lines.append(
            f"pairs of {len(NAMES)} capabilities: {len(self.solved)} solved, "
            f"{len(self.refused - self.solved)} refused by name, {len(self.missing())} never drawn"
        )
        return "\n".join(lines)


def describe(trial, law):
    again = f"./dev laws --seeds {trial.seed} --with {','.join(sorted(trial.model.names))}"
    return f"{law}: {again}\n  {dict(reversed(trial.failures))[law]}"


def cover_pairs(tally, folder, laws, first_seed, laws_each=None, limit=300):
    """Draws models until each pair of capabilities has been solved, or refused by name.

    With laws_each, a model is held to the laws that cost no run, and to so many others that say something of it:
    those that have held the fewest models so far."""
    for seed in range(first_seed, first_seed + limit):
        missing = tally.missing()
        if not missing:
            break
        pair = random.Random(seed).choice(sorted(missing))
        trial, refusal = examine(seed, draw_for(pair, missing, seed), folder / str(seed), [])
        costly = 0
        for law in [] if refusal or trial.failures else sorted(laws, key=tally.held.__getitem__):
            runs = trial.runs
            if laws_each is None or costly < laws_each or law in COSTING_NO_RUN + OF_STUDIES:
                trial.hold_to(law)
                costly += trial.runs > runs
        tally.add(trial, refusal)
