"""What a model may have: a function for each capability, which writes it on a draft.

They run in this order. Those with one slot are alternatives. Each of `needs` is a list of capabilities, of which
a model must have one. Sizes are chosen so that every load gives stresses of about 1.
"""
from dataclasses import dataclass
from typing import Callable

from drafts import all_materials, load_lists
from lattice import ACROSS, ALONG, CELLS, SEAM, SIDES, NoRoom, corners_of


@dataclass
class Capability:
    write: Callable
    slot: str
    needs: tuple
    share: float  # of the models that draw it


CAPABILITIES = {}
ALWAYS = []  # steps that are no choice, and that every model takes
TIES = ["bonded", "sliding"]
PERIODIC = ["strip", "cell", "sector"]
RIGID = ["rigid_region", "rigid_edge", "rigid_points"]
STUDIES = ["accuracy", "tolerance", "converge"]


def capability(slot=None, needs=(), share=0.2):
    def register(write):
        CAPABILITIES[write.__name__] = Capability(write, slot, needs, share)
        return write

    return register


def always(write):
    ALWAYS.append(write.__name__)
    return capability()(write)


# Models and elements


@capability(slot="model")
def plane_strain(d):
    d.case["model"] = "plane_strain"


@capability(slot="model")
def plane_stress(d):
    d.case["model"] = "plane_stress"


@capability(slot="model")
def axisymmetric(d):
    d.case["model"] = "axisymmetric"
    if d.chance.random() < 0.3 and not d.has("sector", "cell"):
        d.lattice.origin = (0, d.lattice.origin[1])
        d.sides.remove("left")


@capability(slot="model")
def generalised(d):
    d.case["model"] = "generalised_plane_strain"


@capability(slot="kind")
def quad4(d):
    d.lattice.kind = "quad4"


@capability(slot="kind")
def quad8(d):
    d.lattice.kind = "quad8"


@capability(slot="kind")
def quad9(d):
    d.lattice.kind = "quad9"


@capability(slot="kind")
def tri3(d):
    d.lattice.kind = "tri3"


@capability(slot="kind")
def tri6(d):
    d.lattice.kind = "tri6"


@capability()
def mixed(d):
    d.lattice.mixed = True


@capability(slot="formulation", share=0.1)
def bbar(d):
    d.case["element"] = "bbar"


@capability(slot="formulation")
def enhanced(d):
    d.case["element"] = "enhanced"


@capability(slot="formulation")
def reduced(d):
    d.case["element"] = "reduced"


@capability(share=0.1)
def quadrature(d):
    d.case["quadrature"] = d.chance.choice([3, 4, 5])


@capability()
def order2(d):
    d.case["order"] = 2


@capability()
def curved(d):
    d.lattice.curved = True


@capability(share=0.1)
def smooth(d):
    d.case["curves"] = "smooth"


@capability(share=0.25)
def formulas(d):
    """Loads, supports and the like may vary with place."""


@capability()
def parameters(d):
    d.case["parameters"] = {"a": d.number(1, 2), "b": "1/a"}


# Materials, and the steps of the analysis


@always
def materials(d):
    for region in ("lower", "upper", "core", "cap", "lift"):
        modulus = d.number(500, 3000)
        d.add(
            "materials",
            group=region,
            E=f"{modulus}*b" if d.has("parameters") else modulus,
            nu=d.number(0.1, 0.4),
            density=d.number(1, 3),
            alpha=d.number(5e-5, 1e-4),
            conductivity=d.number(1, 3),
        )
    if d.chance.random() < 0.5:  # no step in the material at the seam
        d.case["materials"][1] = {**d.case["materials"][0], "group": "upper"}


@capability(share=0.25)
def stages(d):
    d.case["stages"] = {name: {} for name in ("start", "first", "second", "third")}


@capability(needs=[["stages"]], share=0.1)
def remove(d):
    d.case["stages"]["first"]["remove"] = "cap"
    d.passing.add("cap")


@capability(needs=[["remove"]], share=0.15)
def release(d):
    d.case["stages"]["first"]["release"] = d.number(0.2, 0.5)
    d.case["stages"]["second"]["release"] = d.number(0.1, 0.4)


@capability(needs=[["stages"]], share=0.1)
def add(d):
    d.case["stages"][d.chance.choice(["first", "second"])]["add"] = [d.case["materials"].pop()]
    d.passing.add("lift")


@capability()
def cases(d):
    d.case["cases"] = {"one": {}, "two": {}}


@capability(needs=[["cases"]])
def combinations(d):
    d.case["combinations"] = {"both": {"one": d.signed(2), "two": d.signed(2)}}


@capability()
def modes(d):
    d.case["modes"] = 2 if d.has("tolerance") else d.chance.randint(4, 8)  # it refines for each


@capability()
def incompressible(d):
    d.chance.choice(all_materials(d.case))["nu"] = 0.499


@capability()
def graded(d):
    for material in d.chance.sample(all_materials(d.case), 2):
        material["E"] = f"{material['E']}*(1 + {d.number(0.01, 0.03)}*x + {d.number(0.01, 0.03)}*y)"


@capability()
def orthotropic(d):
    for material in d.chance.sample([m for m in all_materials(d.case) if m["nu"] < 0.49], 2):
        del material["E"], material["nu"]
        material.update({key: d.number(1000, 2000) for key in ("E1", "E2", "E3")}, G12=d.number(300, 900))
        material.update({key: d.number(0.1, 0.3) for key in ("nu12", "nu13", "nu23")}, angle=d.varying(d.signed(60)))


@capability()
def thickness(d):
    d.case["thickness"] = d.number(0.3, 3)


@capability()
def unequal_thickness(d):
    for material in all_materials(d.case):
        material["thickness"] = d.number(0.5, 2)


@capability(share=0.4)
def strength(d):
    for material in d.chance.sample(all_materials(d.case), 4):
        material["strength"] = d.number(20, 50)


# The extent of the model, and its joints


def repeat(d, first, second):
    d.lattice.paths.update({first: SIDES[first], second: SIDES[second]})
    d.add("periodic", group=first, to=second)


@capability(slot="extent", share=0.15)
def half(d):
    d.lattice.paths["plane"] = SIDES["bottom"]
    d.support("plane", uy=0)
    d.sides.remove("bottom")


@capability(slot="extent", share=0.12)
def strip(d):
    repeat(d, "bottom", "top")
    d.sides = [side for side in d.sides if side in ("left", "right")]


@capability(slot="extent", share=0.1)
def cell(d):
    strip(d)
    repeat(d, "left", "right")


@capability(slot="extent", share=0.15)
def sector(d):
    strip(d)
    d.lattice.sectors = d.chance.choice([4, 4, 4, 5, 6])


def tie(d, name, part, **entry):
    """On the whole seam; or with a tie of each kind, on its own part of it."""
    seam = [(i, SEAM) for i in range(ACROSS + 1)]
    path = seam[part] if d.has("bonded") and d.has("sliding") else seam
    d.lattice.tied = True
    d.lattice.paths.update({name + "_below": path, name + "_above": path})
    first, second = d.chance.sample([name + "_below", name + "_above"], 2)
    d.add("ties", name=name, group=first, to=second, **entry)


@capability(share=0.3)
def bonded(d):
    tie(d, "bonded", slice(3))


@capability(share=0.12)
def sliding(d):
    tie(d, "sliding", slice(2, None), slide=True)


@capability(needs=[TIES], share=0.1)
def overlap(d):
    amount = d.signed(1e-3) if d.has("cell") else d.varying(d.signed(1e-3))  # a cell's joint meets itself
    for entry in d.case["ties"]:
        entry["overlap"] = amount
    d.constrain([(i, SEAM) for i in range(ACROSS + 1)][:: 1 if d.has("half") else ACROSS])


@capability(needs=[TIES + PERIODIC], share=0.15)
def unmatched(d):
    d.lattice.unmatched = True


@capability()
def crack(d):
    path = d.lattice.paths["crack"] = d.lattice.crack
    tips = {"front": path[-1], "back": path[0]} if path[0][0] > 0 else {"front": path[-1]}
    d.case["cracks"] = {name: {"tip": list(d.lattice.place(tip)), "group": "crack"} for name, tip in tips.items()}


@capability(share=0.1)
def free(d):
    d.case["free"] = True


@capability(needs=[PERIODIC + ["free"]], share=0.1)
def balanced(d):
    """It has no anchor. Once the mesh is made, body forces are added that balance its loads."""
    if {"strip", "sliding"} <= d.names and not d.has("free"):
        raise NoRoom  # the strip can also turn, by slipping along the tie, and they do not balance that


@capability(needs=[["cell"], ["balanced"]], share=0.05)
def homogenise(d):
    d.case["homogenise"] = True


# Rigid bodies, equations and supports


def is_clear(d, path):
    """Of the plane of symmetry and the axis, which a displacement there would contradict."""
    return not any(j == 0 and d.has("half") or i == d.lattice.origin[0] == 0 for i, j in path)


def linked_edges(d):
    return d.edges(constrains=True, lasting=True, lengths=[1, 2], allow=lambda p: d.can_link(p) and is_clear(d, p))


def rigid(d, group):
    at = d.lattice.bent(d.number(0, ACROSS), d.number(0, ALONG))
    d.case.setdefault("rigid", {})[d.name] = {"group": group, "at": list(at)}


@capability()
def rigid_region(d):
    d.constrain(d.lattice.points_of("core"))
    rigid(d, "core")


@always
def anchor(d):
    """Holds each part of a body that would otherwise be free to move."""
    halves = [range(SEAM), range(SEAM + 1, ALONG + 1)] if d.has("sliding") else [range(ALONG + 1)]
    for rows in [] if d.has("free", "balanced") else halves:
        is_clamp = d.chance.random() < 0.6
        group = d.edges(constrains=is_clamp, lasting=True, lengths=[1, 2], allow=lambda p: all(j in rows for _, j in p))
        d.support(group, **({"fixed": True} if is_clamp else {"kn": d.number(500, 900), "kt": d.number(500, 900)}))


@capability(share=0.12)
def rigid_edge(d):
    rigid(d, linked_edges(d))


@capability(share=0.1)
def rigid_points(d):
    rigid(d, d.points(d.chance.choice([2, 3]), constrains=True))


@capability(needs=[RIGID], share=0.15)
def rigid_support(d):
    body = d.chance.choice(list(d.case["rigid"]))
    motions = ["uy"] if d.has("axisymmetric") else d.chance.sample(["ux", "uy", "rotation"], d.chance.randint(1, 3))
    d.add("supports", rigid=body, **{key: d.chance.choice([0, d.signed(1e-3)]) for key in motions})


@capability()
def equation(d):
    points = d.lattice.point_sets.pop(d.points(2, constrains=True))
    terms = [{"group": d.label(d.lattice.point_sets, [p]), "ux": d.signed(2), "uy": d.signed(2)} for p in points]
    d.add("equations", name="equation", terms=terms, equals=d.chance.choice([0, d.signed(1e-3)]))


@capability(share=0.12)
def uniform(d):
    group = linked_edges(d)
    d.support(group, uniform=d.chance.choice("xy"))


@capability(share=0.12)
def fixed(d):
    d.support(d.edges(constrains=True, inner=True, lengths=[1, 2]), fixed=True)


@capability(share=0.12)
def roller(d):
    d.support(d.edges(constrains=True, inner=True, lengths=[1, 2]), **{d.chance.choice(["ux", "uy"]): 0})


@capability(share=0.15)
def prescribed(d):
    group = d.edges(constrains=True, lengths=[1, 2], allow=lambda path: is_clear(d, path))
    d.support(group, **dict(zip(["ux", "uy"], d.vector(2e-3))))


@capability(share=0.15)
def normal_roller(d):
    group = d.edges(constrains=True, lengths=[1, 2], allow=lambda path: is_clear(d, path))
    d.support(group, un=d.chance.choice([0, d.signed(1e-3)]))


@capability(share=0.12)
def node_set(d):
    group = d.edges(constrains=True, lengths=[2, 3], allow=lambda path: all(map(d.is_single, path)))
    d.lattice.node_sets.add(group)
    d.support(group, fixed=True)


@capability()
def bed(d):
    d.support(d.edges(), kn=d.varying(d.number(200, 900)), kt=d.chance.choice([0, d.number(100, 500)]))


@capability(share=0.15)
def spring(d):
    stiffness = d.number(200, 900)
    d.support(d.points(d.chance.randint(1, 2)), kx=stiffness, ky=d.chance.choice([stiffness, d.number(200, 900)]))


@capability()
def bars(d):
    group = d.edges(inner=True, lengths=[2, 3, 5, 8])
    properties = {"E": d.varying(d.number(3000, 9000)), "area": d.number(0.1, 0.3), "density": d.number(2, 6)}
    d.add("bars", name=group, group=group, alpha=d.number(5e-5, 1e-4), **properties)


@capability()
def masses(d):
    d.add("masses", group=d.points(3), mass=d.number(1, 3))


# Loads


@capability(share=0.3)
def traction(d):
    d.load(group=d.edges(inner=not d.has("unequal_thickness")), traction=d.vector(1))


@capability(share=0.3)
def pressure(d):
    d.load(group=d.edges(lengths=[2, 3, 5]), pressure=d.varying(d.signed(1)))


@capability(needs=[["crack"]], share=0.08)
def crack_pressure(d):
    d.load(group="crack", pressure=d.varying(d.number(0.5, 1)))


@capability(needs=[TIES], share=0.08)
def joint_pressure(d):
    d.load(group=d.case["ties"][0][d.chance.choice(["group", "to"])], pressure=d.varying(d.signed(1)))


@capability(share=0.15)
def point_force(d):
    d.load(group=d.points(d.chance.randint(1, 2)), force=[d.signed(1), d.signed(1)])


@capability(share=0.15)
def edge_force(d):
    d.load(group=d.edges(lasting=True), force=[d.signed(2), d.signed(2)])


@capability(share=0.15)
def moment(d):
    d.load(group=d.edges(lasting=True), moment=d.signed(1))


@capability(needs=[RIGID], share=0.15)
def rigid_load(d):
    is_ring = d.has("axisymmetric")
    turning = {} if is_ring else {"moment": d.signed(2)}
    d.load(rigid=d.chance.choice(list(d.case["rigid"])), force=[0 if is_ring else d.signed(2), d.signed(2)], **turning)


@capability()
def body(d):
    d.load(**d.regions(), body=d.vector(0.1))


@capability(share=0.3)
def gravity(d):
    d.load(**d.regions(), gravity=[d.signed(0.05), d.signed(0.05)])


@capability(share=0.15)
def spin(d):
    centre = {} if d.has("axisymmetric") else {"about": [d.signed(3), d.signed(3)]}
    d.load(**d.regions(), spin=d.number(0.04, 0.08), **centre)


@capability(share=0.25)
def temperature(d):
    d.load(**d.regions(), temperature=d.varying(d.signed(10)))


@capability()
def initial_stress(d):
    stress = d.vector(1) + d.vector(1)
    d.load(**d.regions(), initial_stress=stress[:2] + [0 if d.has("plane_stress") else stress[2], stress[3]])


@capability(share=0.15)
def initial_strain(d):
    d.load(**d.regions(), initial_strain=d.vector(1e-3) + d.vector(1e-3))


@capability(needs=[["generalised"]], share=0.1)
def fz(d):
    d.load(fz=d.signed(30))


@capability(needs=[["strip", "cell"]], share=0.08)
def mean_strain(d):
    across = d.signed(1e-3) if d.has("cell") else 0
    d.load(mean_strain=[across, d.signed(1e-3), d.signed(1e-3) if d.has("cell") else 0])


@capability(share=0.12)
def whole_outline(d):
    d.add("loads", where=1, traction=d.vector(0.1))


@capability(share=0.15)
def fields(d):
    d.views["given"] = f"{d.signed(1)} + {d.signed(0.1)}*x + {d.signed(0.1)}*y"
    d.case["fields"] = {"given": {}}
    d.load(**d.regions(), temperature="10*given")
    d.load(group=d.edges(), pressure="given")


@capability(share=0.15)
def heat(d):
    d.add("heat", name="hot", group=d.edges(lengths=[1, 2]), temperature=d.varying(d.number(10, 20)))
    d.load(**d.regions(), temperature="T - 5")
    material = d.chance.choice([material for material in d.case["materials"] if "E" in material])
    material.update(E=f"({material['E']})*(1 - 0.005*T)", conductivity=d.varying(material["conductivity"]))


@capability(needs=[["heat"]], share=0.1)
def film(d):
    edges = {"where": 1} if d.has("whole_outline") else {"group": d.edges()}
    d.add("heat", name="film", **edges, film=d.varying(d.number(0.5, 2)), ambient=d.varying(d.signed(5)))


@capability(needs=[["heat"]], share=0.1)
def heat_input(d):
    d.add("heat", name="flux", group=d.edges(), flux=d.varying(d.signed(2)))
    d.add("heat", name="source", **d.regions(), source=d.varying(d.signed(0.2)))


@always
def some_load(d):
    """A body with no stress has its peaks anywhere."""
    for loads in load_lists(d.case)[: 3 if d.has("cases") else 1]:
        if not any("traction" in load or "pressure" in load for load in loads):
            loads.append({"group": d.edges(lasting=True), "traction": d.vector(1)})


# What is reported, and on what mesh


def inside(d, cell):
    return d.lattice.between(corners_of(cell), [d.number(1, 4) for _ in range(4)], cell[1] >= SEAM)


@always
def probes(d):
    """In each region, at nodes of the outline, and along the body. Two are clear of the seam, and of the ends."""
    lattice, found = d.lattice, {}
    for region in ("core", "cap", "lift"):
        found[region] = inside(d, d.chance.choice([cell for cell in CELLS if lattice.region[cell] == region]))
    for name, rows in (("row0", [0]), ("row7", [7]), ("off_seam", [1, 6]), ("middle", [3, 4])):
        cells = [(i, j) for i in (1, 2) for j in rows if lattice.region[i, j] in ("lower", "upper")]
        found[name] = inside(d, d.chance.choice(cells))
    for name, point in (("first", (0, 0)), ("outline", (0, ALONG - 1))):
        found[name] = list(lattice.place(point))
    d.case["probes"] = found


@capability(share=0.5)
def sections(d):
    """Right across the body, either way: through elements, or along their edges."""
    for name, row in (("low", d.chance.choice([1, 2])), ("high", d.chance.choice([5, 6]))):
        rows = [row + d.number(0.25, 0.75), row + d.number(-0.7, 1.7)]
        ends = [list(d.lattice.bent(u, v)) for u, v in zip([-0.4, ACROSS + 0.4], rows)]
        d.case.setdefault("sections", {})[name] = dict(zip(["from", "to"], d.chance.sample(ends, 2)))


@capability(share=0.15)
def lines(d):
    group = d.edges(lasting=True, lengths=[2, 3], allow=lambda path: all(map(d.is_single, path)))
    d.case["lines"] = {
        "straight": {"from": inside(d, (0, 0)), "to": inside(d, (2, ALONG - 1)), "points": 6},
        "along": {"along": group, "from": list(d.lattice.place(d.lattice.paths[group][0])), "points": 2},
    }


@capability()
def polar(d):
    d.case["polar"] = [d.signed(2), d.signed(2)]


@capability(share=0.05)
def accuracy(d):
    d.case["accuracy"] = 0.35


@capability(share=0.03)
def tolerance(d):
    d.case["tolerance"] = 0.9
    d.case.setdefault("curves", "straight")


@capability(share=0.05)
def converge(d):
    """A command, not a key."""
