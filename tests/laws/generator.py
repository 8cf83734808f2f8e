"""Chooses capabilities, and makes the model that has them. A seed and the names fix the model."""
import random
from functools import cache
from itertools import combinations

from capabilities import ALWAYS, CAPABILITIES, PERIODIC
from drafts import Draft, Model
from lattice import Lattice, NoRoom
from refusals import refusals_of, slot
from statics import balance_loads

NAMES = [name for name in CAPABILITIES if name not in ALWAYS]
REQUIRED = [slot("model"), slot("kind")]
MOST_AT_ONCE = 36  # a law that one capability rules out must still find models
MOST_WITH_TOLERANCE = 12  # each brings singular points, which are slow to refine


def are_alternatives(a, b):
    return a != b and CAPABILITIES[a].slot is not None and CAPABILITIES[a].slot == CAPABILITIES[b].slot


def pairs_of(names):
    return {pair for pair in combinations(sorted(names), 2) if not are_alternatives(*pair)}


def completed(names, chance, needs=()):
    """With what they need. Where there is a choice, it is one that Airy does not refuse."""
    for choices in [*(choices for name in sorted(names) for choices in CAPABILITIES[name].needs), *needs]:
        fitting = [choice for choice in choices if not any(are_alternatives(choice, name) for name in names)]
        if names.isdisjoint(choices) and fitting:
            chance.shuffle(fitting)
            return min((completed(names | {c}, chance, needs) for c in fitting), key=lambda n: len(refusals_of(n)))
    return names


def extended(names, name, chance):
    """With one more capability, if that can be solved."""
    if any(are_alternatives(name, other) for other in names):
        return names
    more = completed(names | {name}, chance)
    return names if refusals_of(completed(more, chance, REQUIRED)) else more


def draw(seed):
    """The capabilities of a seed's model."""
    chance = random.Random(f"{seed} draw")
    names = frozenset(chance.choice(choices) for choices in REQUIRED)
    richness = chance.uniform(0.3, 1.3)
    for name in chance.sample(NAMES, len(NAMES)):
        if chance.random() < richness * CAPABILITIES[name].share:
            names = extended(names, name, chance)
    return names


@cache
def refusals_for(pair):
    """Those that meet this pair whatever else is chosen."""
    return refusals_of(completed(frozenset(pair), random.Random(0), REQUIRED))


def draw_for(pair, wanted, seed):
    """Capabilities that have this pair, and as many of the wanted pairs as will go with it."""
    chance = random.Random(f"{seed} draw")
    names = completed(frozenset(pair), chance)
    if refusals_for(pair):
        return completed(frozenset(pair), random.Random(0), REQUIRED)
    partners = {name: set() for name in NAMES}
    for a, b in (pair for pair in wanted if not refusals_for(pair)):
        partners[a].add(b)
        partners[b].add(a)
    others = [name for name in chance.sample(NAMES, len(NAMES)) if name != "tolerance"]
    while others and len(names) < (MOST_WITH_TOLERANCE if "tolerance" in names else MOST_AT_ONCE):
        best = max(others, key=lambda other: (len(partners[other] & names), len(partners[other])))
        others.remove(best)
        if partners[best] & names or partners[best].intersection(others) and len(names) < 12:
            names = extended(names, best, chance)
    return completed(names, chance, REQUIRED)


def without(names, gone):
    """Less that capability, and those that needed it."""
    rest = names - {gone}
    for name in sorted(rest):
        if any(gone in choices and rest.isdisjoint(choices) for choices in CAPABILITIES[name].needs):
            rest = without(rest, name)
    return rest


def build(seed, names):
    """The model may lack a capability for which there was no room."""
    draft = Draft(names, Lattice(random.Random(f"{seed} lattice"), not names.isdisjoint(PERIODIC), "cell" in names))
    for name, capability in CAPABILITIES.items():
        if name in names or name in ALWAYS:
            draft.name, draft.chance = name, random.Random(f"{seed} {name}")
            try:
                capability.write(draft)
            except NoRoom:
                if name in ALWAYS:
                    raise
                return build(seed, without(names, name))
    model = Model(names, draft.lattice.mesh(), draft.case, draft.views, draft.lattice.sectors)
    return balance_loads(model) if "balanced" in names else model
