"""The capabilities that cannot go together, as the manual lists them."""
from dataclasses import dataclass

from capabilities import CAPABILITIES


@dataclass
class Refusal:
    first: list
    second: list
    message: str  # a pattern
    manual: str  # words of the manual that say so
    unless: str = None  # a capability that lifts it
    certain: bool = True  # or else it depends on the numbers

    def meets(self, names):
        return self.unless not in names and not names.isdisjoint(self.first) and not names.isdisjoint(self.second)


def slot(name, but=None):
    return [other for other, capability in CAPABILITIES.items() if capability.slot == name and other != but]


HOLDS = ["fixed", "roller", "normal_roller", "node_set", "bed", "spring", "rigid_support", "equation"]
TRIANGLES = ["tri3", "tri6"]
REFUSALS = [
    *(
        Refusal(["stages"], [key], f"{key} cannot go with stages", "`cases`, `combinations`, `modes`, `homogenise`")
        for key in ("cases", "modes", "homogenise", "heat", "free")
    ),
    Refusal(["stages"], ["generalised"], "generalised plane strain cannot go with stages", "stages cannot go with"),
    Refusal(["generalised"], ["modes"], "modes cannot go with generalised", "It cannot have `modes`"),
    Refusal(["generalised"], ["unequal_thickness"], "thickness", "or unequal thicknesses"),
    Refusal(["axisymmetric"], ["thickness", "unequal_thickness"], "thickness", "a thickness and bars are errors"),
    Refusal(["axisymmetric"], ["bars"], "bars", "a thickness and bars are errors"),
    Refusal(["axisymmetric"], ["moment"], "moment", "Not in an axisymmetric model"),
    Refusal(["axisymmetric"], ["cell", "sector"], "axisymmetric", "An axisymmetric cell repeats along y"),
    Refusal(["fz"], slot("model", "generalised"), "fz", "the force in z, in generalised plane strain"),
    Refusal(["mean_strain"], ["half", "sector"], "mean_strain", "of a [periodic cell]"),
    Refusal(["homogenise"], slot("extent", "cell"), "homogenise", "a cell that repeats in two directions"),
    Refusal(["homogenise"], ["overlap", "prescribed"], "homogenise cannot go", "no support may carry load"),
    Refusal(["homogenise"], HOLDS, "homogenise", "no support may carry load", certain=False),
    Refusal(["quadrature"], TRIANGLES, "quadrature applies to quad", "per direction on quadrilaterals", unless="mixed"),
    Refusal(slot("formulation"), TRIANGLES, "element applies to quad", "formulation of quadrilaterals", unless="mixed"),
    Refusal(["enhanced"], ["quad8", "quad9", "tri6", "order2"], "enhanced", "| `enhanced` | 4-node quads |"),
    Refusal(["reduced"], slot("kind", "quad8"), "reduced", "| `reduced` | 8-node quads |"),
]


def refusals_of(names):
    return [refusal for refusal in REFUSALS if refusal.meets(names)]
