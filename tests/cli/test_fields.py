"""Fields from the views of MSH files."""
import random
from pathlib import Path

import pytest
from harness import FIXTURES, ROLLERS, airy, gmsh, rectangle, refusal, run, solve, write_case
from pytest import approx

STEEL = {"E": 1000, "nu": 0.25, "alpha": 1e-3}


def view(section, name, values, step=0):
    """A section of text, with its entries in no order."""
    rows = [" ".join(map(repr, [tag, *value])) for tag, value in values.items()]
    random.Random(1).shuffle(rows)
    components = len(next(iter(values.values())))
    return "\n".join(
        map(
            str, [f"${section}", 1, f'"{name}"', 1, step / 2, 3, step, components, len(rows), *rows, f"$End{section}\n"]
        )
    )


def nodal(mesh, function, name="warmth", step=0):
    return view("NodeData", name, {tag: [float(function(*at))] for tag, at in mesh.nodes.items()}, step)


def probed(mesh, temperature, **case):
    case.update(material=STEEL, supports=ROLLERS, loads=[{"temperature": temperature}], probes={"p": [0.8, 0.3]})
    return solve(mesh, **case)["probes"]["p"]


@pytest.mark.parametrize("where", ["same file", "values alone", "another mesh"])
def test_a_view_is_read_by_tag_and_interpolated(where):
    mesh = rectangle("quad9")
    mesh = mesh.retagged(dict(zip(mesh.nodes, random.Random(2).sample(range(1, 10**6), len(mesh.nodes)))))
    source = rectangle("tri6", 5, 4, (-1, 1.5)) if where == "another mesh" else mesh
    head = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" if where == "values alone" else source.text()
    Path("data.msh").write_text(head + nodal(source, lambda x, y: x * x + 3 * y))
    fields = {"w": {"name": "warmth"} if where == "same file" else {"file": "data.msh"}}
    found = probed(Path("data.msh") if where == "same file" else mesh, "2*w", fields=fields)
    assert found == approx(probed(mesh, "2*(x^2 + 3*y)"), abs=1e-7)


def test_a_field_follows_a_mesh_that_is_refined():
    mesh = rectangle()
    Path("data.msh").write_text(mesh.text() + nodal(mesh, lambda x, y: x * y))
    found = probed(Path("data.msh"), "warmth", fields={"warmth": None}, tolerance=0.005)
    assert found == approx(probed(mesh, "x*y", tolerance=0.005), abs=1e-6)


def test_element_data_jumps_as_two_materials_do():
    mesh = rectangle("quad4", 4, 2)
    moduli = {i + 1: [1000.0 if group == 6 else 250.0] for i, (_, group, _) in enumerate(mesh.cells) if group > 5}
    Path("data.msh").write_text(mesh.text() + view("ElementData", "E", moduli))
    case = dict(supports=ROLLERS, loads=[{"group": "top", "pressure": 1}], probes={"a": [0.45, 0.5], "b": [0.55, 0.5]})
    found = solve(Path("data.msh"), material={"E": "modulus", "nu": 0.25}, fields={"modulus": {}}, **case)
    two = solve(
        mesh, materials=[{"group": "west", "E": 1000, "nu": 0.25}, {"group": "east", "E": 250, "nu": 0.25}], **case
    )
    for name in "ab":
        assert found["probes"][name] == approx(two["probes"][name], abs=1e-7)


@pytest.mark.parametrize("version", [2.2, 4.1])
@pytest.mark.parametrize("binary", [0, 1])
def test_views_that_gmsh_wrote(version, binary):
    mesh = rectangle("quad4", 4, 4).mapped(lambda x, y: (1 - x, y))  # clockwise
    steps = nodal(mesh, lambda x, y: 0, step=0) + nodal(mesh, lambda x, y: x * y + x, step=1)
    cells = {i + 1: [0.0, 7.0, 0.0] for i, (kind, _, _) in enumerate(mesh.cells) if kind == "quad4"}
    Path("given.msh").write_text(mesh.text() + steps + view("ElementData", "vector", cells))
    Path("save.geo").write_text(
        f"""Merge "given.msh"; Mesh.MshFileVersion = {version}; Mesh.Binary = {binary};
        Save View[0] "nodes.msh"; Save View[1] "elements.msh";
        Plugin(MathEval).View = 0; Plugin(MathEval).TimeStep = 1; Plugin(MathEval).Expression0 = "v0";
        Plugin(MathEval).Run; Save View[2] "list.msh";\n"""
    )
    gmsh("save.geo", "-parse_and_exit")
    assert (b"\x01\x00\x00\x00\n" in Path("nodes.msh").read_bytes()) == bool(binary)
    assert b"$ElementNodeData" in Path("list.msh").read_bytes()
    fields = {
        "a": {"file": "nodes.msh", "step": 1},
        "b": {"file": "elements.msh", "component": 1},
        "c": {"file": "list.msh"},
    }
    found = probed(rectangle("tri6"), "a + b + 2*c", fields=fields)
    assert found == approx(probed(rectangle("tri6"), "3*(x*y + x) + 7"), abs=1e-6)


def test_outside_and_missing_are_errors_unless_they_are_given_values():
    half = rectangle("quad4", 2, 2, (0, 0.5))
    Path("half.msh").write_text(half.text() + nodal(half, lambda x, y: 10 * x))
    mesh = rectangle("quad4", 4, 4)
    some = {tag: [10 * x] for tag, (x, y) in mesh.nodes.items() if x < 0.51}
    Path("some.msh").write_text(mesh.text() + view("NodeData", "w", {t: [float(v[0])] for t, v in some.items()}))
    for name, key in (("half.msh", "outside"), ("some.msh", "missing")):
        case = dict(
            material=STEEL, supports=ROLLERS, loads=[{"temperature": "max(w, 0)"}], fields={"w": {"file": name}}
        )
        message = refusal(mesh, **case)
        assert "temperature has no value at" in message and key in message
        found = probed(mesh, "w", fields={"w": {"file": name, key: 2}})
        assert found == approx(probed(mesh, "x < 0.5 ? 10*x : 2"), abs=1e-6)
    found = probed(mesh, "w", fields={"w": {"file": "half.msh", "outside": "nearest"}})
    assert found == approx(probed(mesh, "min(10*x, 5)"), abs=1e-6)


def test_a_field_serves_conduction_and_an_unused_one_warns():
    mesh = rectangle()
    Path("data.msh").write_text(mesh.text() + nodal(mesh, lambda x, y: x + y, "a") + nodal(mesh, lambda x, y: 0, "b"))
    heat = [{"where": "1", "temperature": "a"}]
    found = run(
        Path("data.msh"), material={"conductivity": 1}, heat=heat, fields={"a": {}, "b": {}}, probes={"p": [0.5, 0.25]}
    )
    assert found["cases"]["default"]["probes"]["p"]["T"] == approx(0.75)
    assert 'field "b" changes nothing' in found["warnings"][0]


@pytest.mark.parametrize(
    "entry, words",
    [
        ({"name": "wormth"}, 'did you mean "warmth"'),
        ({"name": "warmth"}, "steps from 0 (time 0) to 3 (time 1.5)"),
        ({"name": "warmth", "step": 2}, "choose one that it has"),
        ({"name": "flow"}, "has 3 components"),
        ({"name": "flow", "component": 3}, "from 0 to 2"),
        ({"file": "case.yaml"}, "not a Gmsh mesh"),
        ({"file": "absent.msh"}, "cannot read"),
        ({"file": str(FIXTURES / "plate22.msh")}, "has no $NodeData"),
        ({"file": "stray.msh"}, "for another mesh"),
        ({"file": "short.msh"}, "short.msh:"),
    ],
)
def test_mistakes(entry, words):
    mesh, head = rectangle(), "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
    steps = nodal(mesh, lambda x, y: 1) + nodal(mesh, lambda x, y: 2, step=3)
    Path("data.msh").write_text(mesh.text() + steps + view("NodeData", "flow", {1: [1.0, 2.0, 3.0]}))
    Path("stray.msh").write_text(head + nodal(rectangle("quad9"), lambda x, y: 1))
    Path("short.msh").write_text(head + nodal(mesh, lambda x, y: 1)[:-40])
    assert words in refusal(Path("data.msh"), supports=ROLLERS, loads=[{"body": ["w", 0]}], fields={"w": entry})


def test_the_file_of_a_field_is_never_overwritten():
    mesh = rectangle()
    text = mesh.text() + nodal(mesh, lambda x, y: x)
    Path("case.adapted.msh").write_text(text)
    case = dict(material=STEEL, supports=ROLLERS, loads=[{"temperature": "w"}], tolerance=0.01)
    airy("solve", write_case(mesh, fields={"w": {"file": "case.adapted.msh"}}, **case), status=2)
    assert Path("case.adapted.msh").read_text() == text


def parted_plate(name):
    """A plate that is cracked into west and east, where the field of that name is 1 and 3."""
    mesh = rectangle("quad9", 4, 4)
    values = {i + 1: [1 if group == 6 else 3] for i, (kind, group, _) in enumerate(mesh.cells) if kind == "quad9"}
    Path("data.msh").write_text(mesh.text() + view("ElementData", name, values))
    return dict(fields={name: {}}, material={"conductivity": 1}, cracks={"c": {"group": "middle", "tip": [0.5, 0]}})


def test_each_face_of_a_crack_has_its_own_ambient():
    heat = [{"group": "middle", "film": 1, "ambient": "air"}]
    probes = {"a": [0.2, 0.5], "b": [0.8, 0.5]}
    found = solve(Path("data.msh"), heat=heat, probes=probes, **parted_plate("air"))["probes"]
    assert (found["a"]["T"], found["b"]["T"]) == approx((1, 3))


def test_two_views_of_one_name_at_the_nodes_of_elements_are_refused():
    def at_element_nodes(*values):
        row = " ".join(map(str, [1, 4, *values]))
        return f'$ElementNodeData\n1\n"w"\n1\n0\n3\n0\n1\n1\n{row}\n$EndElementNodeData\n'

    mesh = rectangle("quad4", 1, 1)
    case = dict(material=STEEL, supports=ROLLERS, loads=[{"temperature": "w"}], fields={"w": {}})
    Path("data.msh").write_text(mesh.text() + at_element_nodes(1, 1, 1, 1) + at_element_nodes(1, 1, 5, 1))
    assert "two values for tag 1" in refusal(Path("data.msh"), **case)
    Path("data.msh").write_text(mesh.text() + 2 * at_element_nodes(1, 1, 1, 1))
    assert probed(Path("data.msh"), "w", fields={"w": {}})["ux"] == approx(1.25e-3 * 0.8)


def test_each_face_of_a_crack_has_its_own_film():
    """A body that has only a film comes to the ambient, whatever the film is."""
    heat = [{"group": "middle", "film": "h", "ambient": 20}]
    found = run(Path("data.msh"), heat=heat, **parted_plate("h"))["conduction"]
    assert (found["min_T"], found["max_T"]) == approx((20, 20))


def test_element_data_alone_may_cover_lines_but_no_more():
    mesh = rectangle()
    for name, count in (("own.msh", len(mesh.cells)), ("finer.msh", len(mesh.cells) + 1)):
        values = {tag: [1] for tag in range(1, count + 1)}
        Path(name).write_text("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + view("ElementData", "w", values))
    assert probed(mesh, "w", fields={"w": {"file": "own.msh"}})["ux"] == approx(1.25e-3 * 0.8)
    case = dict(material=STEEL, supports=ROLLERS, loads=[{"temperature": "w"}])
    assert "for another mesh" in refusal(mesh, fields={"w": {"file": "finer.msh"}}, **case)


def scheme(topology, coefficients, exponents, name="own"):
    matrices = [[len(m), len(m[0]), *sum(m, [])] for m in (coefficients, exponents)]
    numbers = " ".join(map(str, [1, topology, 2, *matrices[0], *matrices[1]]))
    return f'$InterpolationScheme\n"{name}"\n{numbers}\n$EndInterpolationScheme\n'


def with_scheme(mesh, coefficients_of):
    """The view w, of the scheme called own. The function takes the corners of an element."""
    rows = []
    for tag, (kind, _, nodes) in enumerate(mesh.cells, 1):
        if "line" not in kind:
            values = coefficients_of(*(mesh.nodes[n] for n in nodes[:3]))
            rows.append(" ".join(map(str, [tag, len(values), *values])))
    head = f'$ElementNodeData\n2\n"w"\n"own"\n1\n0\n3\n0\n1\n{len(rows)}\n'
    return head + "\n".join(rows) + "\n$EndElementNodeData\n"


LINEAR = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
MODAL = [[1, 0, 0], [0, 1, 0], [0, 1, 2]]  # 1, u and u + 2 v


@pytest.mark.parametrize("kind", ["tri3", "tri6", "quad4", "quad8"])
def test_the_coefficients_of_a_scheme_are_not_values_at_the_nodes(kind):
    def modal(*corners):
        a, b, c = (1 + 2 * x + 5 * y for x, y in corners)
        mean, by_u, by_v = (a, b - a, c - a) if "tri" in kind else ((a + c) / 2, (b - a) / 2, (c - b) / 2)
        return mean, by_u - by_v / 2, by_v / 2

    mesh = rectangle(kind, 2, 2).mapped(lambda x, y: (1 - x, y))  # clockwise
    topology = 3 if "tri" in kind else 4
    earlier, later = (scheme(topology, [[value]], [[0, 0]]) for value in (2, 3))
    Path("data.msh").write_text(
        mesh.text() + earlier + scheme(topology, MODAL, LINEAR) + with_scheme(mesh, modal) + later
    )
    found = probed(rectangle(), "w", fields={"w": {"file": "data.msh"}})
    assert found == approx(probed(rectangle(), "1 + 2*x + 5*y"), abs=1e-9)


@pytest.mark.parametrize("kind", ["tri6", "quad8", "quad9"])
def test_the_schemes_that_gmsh_writes(kind):
    mesh = rectangle(kind, 2, 2)
    cells = [(tag, nodes) for tag, (own, _, nodes) in enumerate(mesh.cells, 1) if own == kind]
    rows = [" ".join(map(str, [tag, len(nodes), *(mesh.nodes[n][0] ** 2 for n in nodes)])) for tag, nodes in cells]
    head = f'$ElementNodeData\n1\n"w"\n1\n0\n3\n0\n1\n{len(rows)}\n'
    Path("given.msh").write_text(mesh.text() + head + "\n".join(rows) + "\n$EndElementNodeData\n")
    Path("save.geo").write_text('Merge "given.msh"; Mesh.Binary = 1; Save View[0] "data.msh";\n')
    gmsh("save.geo", "-parse_and_exit")
    assert Path("data.msh").read_bytes().count(b'"INTERPOLATION_SCHEME"') == 2
    assert probed(mesh, "w", fields={"w": {"file": "data.msh"}}) == approx(probed(mesh, "x^2"), abs=1e-9)


@pytest.mark.parametrize(
    "section, words",
    [
        (scheme(3, MODAL, [[0, 0], [2, 0], [0, 1]]), '$InterpolationScheme "own", which is of a higher degree'),
        (scheme(3, MODAL, LINEAR, "other"), 'names the scheme "own", which no $InterpolationScheme'),
        (scheme(3, MODAL[:2], LINEAR), "which has 2 functions in its $InterpolationScheme"),
        (scheme(3, MODAL, LINEAR[:2]), "a row of exponents for each column"),
    ],
    ids=["degree", "name", "count", "shape"],
)
def test_a_scheme_that_cannot_be_honoured(section, words):
    mesh = rectangle("tri3", 1, 1)
    Path("data.msh").write_text(mesh.text() + section + with_scheme(mesh, lambda *corners: (1, 2, 3)))
    assert words in refusal(Path("data.msh"), supports=ROLLERS, loads=[{"body": ["w", 0]}], fields={"w": {}})
