"""Meshes as people really have them."""
import math
import re
import struct
from pathlib import Path

import pytest
from pytest import approx

from harness import (
    CLAMP,
    DIMENSION,
    FIXTURES,
    GMSH_TYPE,
    KINDS,
    Mesh,
    airy,
    gmsh,
    info,
    read_vtu,
    rectangle,
    refusal,
    results,
    run,
    solve,
)

PULL = {
    "model": "plane_stress",
    "supports": [{"group": "left", "ux": 0}, {"at": [0, 0], "uy": 0}],
    "loads": [{"group": "right", "pressure": -10}],
}
PLATE = (FIXTURES / "plate.geo").read_text()


def assert_pulled(mesh, area=1, **changes):
    """Uniform tension of 10 at E = 1000 stores 0.05 in each unit of area."""
    assert solve(mesh, **{**PULL, **changes})["strain_energy"] == approx(0.05 * area, rel=1e-11)


def meshed(source, *options):
    Path("part.geo").write_text(source)
    gmsh("part.geo", "-o", "part.msh", *(options if {"-1", "-3"} & set(options) else ("-2", *options)))
    return "part.msh"


def test_four_encodings_agree():
    def bent(*options):
        out = results(FIXTURES / "tension.yaml", "--mesh", meshed(PLATE, *options), "--no-vtk")
        assert out["mesh"]["area"] == approx(2)
        loads = [{"group": "top", "traction": ["x", "-x^2"]}]
        return solve("part.msh", supports=CLAMP, loads=loads, probes={"A": [1.7, 0.4]})["probes"]["A"]

    first, *others = [bent("-format", form, *binary) for form in ("msh41", "msh22") for binary in ([], ["-bin"])]
    for other in others:
        assert other == approx(first, rel=1e-11)


@pytest.mark.parametrize(
    "options",
    [
        "-format msh40",
        "-format msh40 -save_parametric",
        "-format msh41 -save_parametric -order 2",
        "-format msh41 -bin -save_parametric",
        "-format msh22 -save_parametric",
        "-format msh22 -bin -save_parametric",
        "-format msh41 -save_all",
        "-format msh41 -part 3",
        "-format msh41 -bin -part 3 -part_ghosts",
        "-format msh41 -part 3 -part_ghosts",
        "-format msh22 -part 3 -part_ghosts",
        "-format msh40 -part 2",
    ],
)
def test_what_gmsh_writes(options):
    mesh = meshed(PLATE.replace("h = 0.5", "h = 0.25"), *options.split())
    sizes = {group["name"]: group["elements"] for group in info(mesh)["groups"] if group["dimension"] < 2}
    assert sizes == {"origin": 1, "left": 4, "middle": 4, "right": 4, "bottom": 8, "top": 8}
    assert not run(mesh, **PULL)["warnings"]
    assert_pulled(mesh, 2)


def test_version_1():
    assert_pulled(
        meshed(PLATE, "-format", "msh1"),
        2,
        supports=[{"group": 2, "ux": 0}, {"group": 1, "uy": 0}],
        loads=[{"group": 4, "pressure": -10}],
    )


def binary(mesh, version, order, width):
    """What Gmsh writes on machines of another byte order or word size."""

    def pack(form, *values):
        return struct.pack(order + form.replace("S", "Q" if width == 8 else "I"), *values)

    names = re.search(r"\$PhysicalNames.*\$EndPhysicalNames\n", mesh.text(), re.S)[0].encode()
    out = f"$MeshFormat\n{version} 1 {width}\n".encode() + pack("i", 1) + b"\n$EndMeshFormat\n" + names
    count, cells, old = len(mesh.nodes), len(mesh.cells), version == 4
    listed = b"".join(pack("i3d", tag, *at, 0) for tag, at in mesh.nodes.items())
    if version == 2.2:
        return (
            out
            + b"$Nodes\n%d\n" % count
            + listed
            + b"\n$EndNodes\n$Elements\n%d\n" % cells
            + b"".join(
                pack(f"{6 + len(nodes)}i", GMSH_TYPE[kind], 1, 2, i + 1, group, 1, *nodes)
                for i, (kind, group, nodes) in enumerate(mesh.cells)
            )
            + b"\n$EndElements\n"
        )
    out += b"$Entities\n" + pack("4S", 0, 5, 2, 0)
    out += b"".join(pack("i6dSiS", tag, *[0] * 6, 1, tag, 0) for _, tag in mesh.names) + b"\n$EndEntities\n$Nodes\n"
    if old:
        out += pack("2S3iS", 1, count, 6, 2, 0, count) + listed
    else:
        out += pack(f"4S3iS{count}S", 1, count, 1, max(mesh.nodes), 2, 6, 0, count, *mesh.nodes)
        out += b"".join(pack("3d", *at, 0) for at in mesh.nodes.values())
    out += b"\n$EndNodes\n$Elements\n" + (pack("2S", cells, cells) if old else pack("4S", cells, cells, 1, cells))
    for i, (kind, group, nodes) in enumerate(mesh.cells):
        owner = (DIMENSION.get(kind, 2), group)[:: -1 if old else 1]
        out += pack(f"3iS{1 + len(nodes)}{'i' if old else 'S'}", *owner, GMSH_TYPE[kind], 1, i + 1, *nodes)
    return out + b"\n$EndElements\n"


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("version, width", [(2.2, 8), (4, 8), (4.1, 8), (4.1, 4)])
def test_byte_orders_and_word_sizes(version, order, width):
    Path("part.msh").write_bytes(binary(rectangle(seed=1), version, order, width))
    assert_pulled("part.msh")


@pytest.mark.parametrize(
    "change",
    [
        lambda t: t.replace("\n", "\r\n").encode(),
        lambda t: t.replace("\n", "\r").encode(),
        lambda t: t.replace("\n", " \t\n\n").encode(),
        lambda t: t.rstrip().encode("utf-8-sig"),
        lambda t: t.encode("utf-16"),
        lambda t: ("made by hand\n" + t.replace("$Nodes", "$Notes\n$Nodes are next\n$EndNotes\n$Nodes")).encode(),
        lambda t: t.replace("2.2 0 8", "2 0 8").encode(),
        lambda t: re.sub(r'\n\d (\d+) "(\w+)"', r"\n\1 \2", t.replace("2.2 0 8", "2.0 0 8")).encode(),
        lambda t: t.replace(" 1.0 ", " 1.0D+00 ").encode(),
    ],
)
def test_text_as_it_is_saved(change):
    Path("part.msh").write_bytes(change(rectangle().text()))
    assert_pulled("part.msh")


@pytest.mark.parametrize("tag", [lambda n: n - 1, lambda n: 1000 * (99 - n), lambda n: 2**63 + n * 2**40 + 1])
def test_node_tags_and_unused_nodes(tag):
    mesh = rectangle(seed=2)
    used = {tag(n) for n in mesh.nodes}
    mesh.nodes[50] = (7, 7, 3)
    mesh = mesh.retagged({n: tag(n) for n in mesh.nodes})
    assert_pulled(mesh)
    assert set(read_vtu().point_data["node_tag"].tolist()) == used
    assert run(mesh, **PULL)["unknowns"] == 2 * 16 - 5


def test_repeated_elements_count_once():
    mesh = rectangle()
    mesh.cells += [(kind, group + 10, nodes[::-1]) for kind, group, nodes in mesh.cells] + mesh.cells
    assert info(mesh)["elements"] == {"quad4": 9}
    assert_pulled(mesh, loads=[{"group": ["right", 12], "pressure": -10}])


@pytest.mark.parametrize("name, encoding", [("côté droit", "utf-8"), ("côté droit", "cp1252"), ('a "b" <c>', "utf-8")])
def test_group_names(name, encoding):
    Path("part.msh").write_bytes(rectangle().text().replace("right", name).encode(encoding))
    assert_pulled("part.msh", loads=[{"group": name.upper(), "pressure": -10}])


def test_one_name_or_tag_in_two_dimensions():
    mesh = rectangle()
    mesh.cells = [(kind, 2 if kind == "quad4" else group, nodes) for kind, group, nodes in mesh.cells]
    mesh.names[2, 2] = "right"
    for group in ("right", 2):
        assert_pulled(
            mesh, materials=[{"group": group, "E": 1000, "nu": 0.3}], loads=[{"group": group, "pressure": -10}]
        )


@pytest.mark.parametrize("form", ["msh41", "msh22"])
def test_a_negative_physical_tag(form):
    assert_pulled(meshed(PLATE.replace("4) = {3}", "4) = {-3}"), "-format", form), 2)


def test_save_all_in_version_2_is_explained():
    assert "Mesh.SaveAll" in refusal(meshed(PLATE, "-format", "msh22", "-save_all"), **PULL)


@pytest.mark.parametrize("z", [lambda x, y: 12.5, lambda x, y: 1e-15 * x])
def test_level_meshes(z):
    assert_pulled(rectangle().mapped(lambda x, y: (x, y, z(x, y))))


@pytest.mark.parametrize("place", [lambda x, y: (x, y, y), lambda x, y: (x, y, 0.01 * x)])
def test_tilted_meshes(place):
    assert "XY plane" in refusal(rectangle().mapped(place))


@pytest.mark.parametrize(
    "extra, options, words",
    [
        ("v[] = Extrude{0, 0, 1}{Surface{2};}; Physical Volume(9) = {v[1]};\n", ["-3"], "3D mesh"),
        ("", ["-order", "3"], "order 3"),
        ("", ["-1"], "Physical Surface"),
        ("", ["-format", "msh3"], "version 3"),
    ],
)
def test_other_kinds_of_mesh(extra, options, words):
    assert words in airy("info", meshed(PLATE + extra, *options), status=2).stderr


@pytest.mark.parametrize(
    "content, words",
    [(b"MESH dimension 2 ElemType Triangle Nnode 3\n", "GiD"), (b'(0 "grid")\n', "Fluent"), (b"", "empty")],
)
def test_files_of_other_programs(content, words):
    Path("part.msh").write_bytes(content)
    assert words in airy("info", "part.msh", status=2).stderr


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("$Nodes\n16", "$Nodes\n99999999999", "more than the rest of the file"),
        ("\n1 0.0 0.0 0.0", "\n1 0,5 0.0 0.0", "comma"),
        ("\n1 0.0 0.0 0.0", "\n1 nan 0.0 0.0", "not finite"),
        ("\n1 0.0 0.0 0.0", "\n1 0.0 0.0", "too few numbers"),
        ("\n1 3 2 6 1 1 ", "\n1 3 2 6 1 999 ", "uses node 999"),
        ("\n17 0.3", "\n3 0.3", "defined twice"),
    ],
)
def test_damage_is_placed(old, new, words):
    text = rectangle().text()
    line = text[: text.index(old)].count("\n") + 2
    Path("part.msh").write_text(text.replace(old, new))
    message = airy("info", "part.msh", status=2).stderr
    assert message.startswith(f"part.msh:{line}: error: ") and words in message


def test_a_file_cut_short_is_never_read():
    for content in (FIXTURES / "plate41.msh").read_bytes(), binary(rectangle(), 2.2, "<", 8):
        for size in range(7, len(content) - len("$EndElements\n"), 97):
            Path("part.msh").write_bytes(content[:size])
            airy("info", "part.msh", status=2)


def one_quad(third):
    return Mesh({1: (0, 0), 2: (1, 0), 3: third, 4: (0, 1)}, [("quad4", 1, [1, 2, 3, 4])])


HELD = {"supports": [{"where": 1, "ux": "x", "uy": 0}]}


@pytest.mark.parametrize("third", [(-0.5, 0.4), (0.1, 0.1)])
def test_a_folded_element(third):
    assert re.search(r"element 1, near \(.*\), is folded", refusal(one_quad(third), 3, **HELD))


@pytest.mark.parametrize(
    "case",
    [
        {"supports": [{"where": "x == 0", "fixed": True}]},
        {"supports": CLAMP, "order": 2},
        {"supports": CLAMP, "tolerance": 0.01},
        {"supports": CLAMP, "cracks": {"c": {"group": "left", "tip": [0, 0]}}},
        {"supports": CLAMP, "stages": {"first": {}}},
        {"heat": [{"group": "left", "temperature": 1}], "material": {"conductivity": 1}},
    ],
)
def test_a_bow_tie_is_told_before_what_it_spoils(case):
    mesh = rectangle("quad4", 2, 1)
    kind, group, (a, b, c, d) = mesh.cells[0]
    mesh.cells[0] = (kind, group, [a, b, d, c])
    assert re.search(r"element \d+, near \(0.25, 0.5\), is folded into a bow tie", refusal(mesh, 3, **case))


def test_a_bow_tie_with_one_small_wing_and_a_flat_element():
    wedge = Mesh({1: (0, 0), 2: (1, 0), 3: (0.45, 1), 4: (0.55, 1)}, [("quad4", 1, [1, 2, 3, 4])])
    assert "bow tie" in refusal(wedge, 3, **HELD)
    flat = Mesh({1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (0, 1)}, [("tri3", 1, [1, 2, 4]), ("tri3", 1, [1, 3, 2])])
    assert "has no area" in refusal(flat, 3, supports=[{"where": "near(x, 1e-9)", "fixed": True}])


def test_a_node_pushed_across_its_neighbours():
    mesh = rectangle("tri3")
    mesh.nodes[17] = (0.9, 0.5)
    assert "inside out" in refusal(mesh, 3, **HELD)


@pytest.mark.parametrize("element", ["full", "bbar", "enhanced"])
def test_a_quad_that_is_only_not_convex(element):
    out = run(one_quad((0.4, 0.4)), element=element, **HELD)
    assert "not convex" in out["warnings"][0]
    assert out["cases"]["default"]["strain_energy"] == approx(600 * 0.4)


def test_a_quad_collapsed_to_a_triangle():
    mesh = rectangle("tri3", seed=3)
    mesh.cells = [("quad4", g, n + n[-1:]) if kind == "tri3" else (kind, g, n) for kind, g, n in mesh.cells]
    assert_pulled(mesh)
    assert_pulled(mesh, order=2)


@pytest.mark.parametrize(
    "other", [rectangle(x=(1, 2)), rectangle(ny=2, x=(1, 2), y=(0.1, 0.9)), rectangle(x=(0.4, 0.6), y=(0.4, 0.6))]
)
def test_parts_that_touch_stay_apart(other):
    out = run(
        rectangle().joined(other), supports=[{"group": ["left", "right2"], "fixed": True}], loads=[{"body": [1, 0]}]
    )
    assert out["mesh"]["parts"] == 2
    assert "without sharing nodes at (" in out["warnings"][0] and "Coherence" in out["warnings"][0]


def test_linear_beside_quadratic():
    mesh = rectangle().joined(rectangle("quad9", x=(1, 2)), weld=True)
    assert re.search("element .* is linear and shares an edge with a quadratic", refusal(mesh, **HELD))
    assert_pulled(mesh, 2, order=2, loads=[{"group": "right2", "pressure": -10}])


def test_a_group_off_the_surface():
    mesh = rectangle()
    mesh.nodes[99] = (0.5, 0.5)
    mesh.cells.append(("point", 20, [99]))
    assert "In Surface" in refusal(mesh, supports=CLAMP, loads=[{"group": 20, "force": [1, 0]}])


@pytest.mark.parametrize("kind", KINDS)
def test_init_writes_a_case_that_solves(kind):
    mesh = rectangle(kind)
    mesh.names = {(1, 4): 'odd: "name" #1\u2028x'} if "quad" in kind else {}
    airy("init", mesh.write("my part.msh"))
    starter = Path("my part.yaml")
    assert results("my part.msh")["cases"]["default"]["strain_energy"] > 0
    starter.write_text(starter.read_text().replace("  # - {", "  - {"))
    assert len(results(starter)["cases"]["default"]["reactions"]) == 2
    before = starter.read_text()
    assert "never overwrites" in airy("init", "my part.msh", status=2).stderr and starter.read_text() == before


def test_a_probe_or_line_on_a_crack_warns():
    mesh = rectangle().joined(rectangle(x=(1, 2)))
    out = run(
        mesh,
        probes={"face": [1, 0.5], "near": [0.99, 0.5], "chosen": {"at": [1, 0.5], "group": "east"}},
        lines={"along": {"from": [1, 0], "to": [1, 1]}, "across": {"from": [0, 0.5], "to": [2, 0.5]}},
        **HELD,
    )
    assert re.findall(r'"(\w+)" is on an interface or a crack', " ".join(out["warnings"])) == ["face", "along"]


@pytest.mark.parametrize("saved", [[], ["-save_all"]])
def test_a_piece_that_lists_every_partition_is_announced(saved):
    """Gmsh writes them so from 4.9 on."""
    whole = Path(meshed(PLATE, "-part", 3, *saved)).read_text()
    meshed(PLATE, "-part", 3, "-part_split", *saved)
    piece = Path("part_2.msh").read_text()
    Path("piece.msh").write_text(whole[: whole.index("$Nodes")] + piece[piece.index("$Nodes"):])
    assert "piece of a split mesh, without at least 2 of" in run("piece.msh", **HELD)["warnings"][0]


@pytest.mark.parametrize("parts, dropped", [(40, ""), (2, 'Physical Surface("triangles", 8) = {2};')])
def test_a_whole_mesh_may_have_partitions_with_no_elements(parts, dropped):
    assert not run(meshed(PLATE.replace(dropped, ""), "-part", parts), **HELD)["warnings"]


def test_pieces_that_are_missing_are_announced():
    for version in "msh41", "msh22":
        meshed(PLATE, "-part", 2, "-part_split", "-format", version)
        assert "piece of a split mesh" in run("part_1.msh", **HELD)["warnings"][0]
    Path("half.geo").write_text(PLATE.replace('Physical Surface("triangles", 8) = {2};', ""))
    assert "in no Physical Surface" in run("half.geo", **HELD)["warnings"][0]
    Path("solid.geo").write_text(PLATE + "Extrude{0, 0, 1}{Surface{2};}\n")
    assert "3D" in refusal("solid.geo", **HELD)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("twice", range(3))
def test_collapsed_quads_are_refined_locally(order, twice):
    """A bar under its own weight, with nu = 0, stores (w^2 L^3 / 6E) of energy for each unit of width."""
    mesh = rectangle("tri3", seed=1)
    mesh.cells = [("quad4", g, n[: twice + 1] + n[twice:]) if k == "tri3" else (k, g, n) for k, g, n in mesh.cells]
    weight = {"body": ["x < 1/3 ? 1 : 0", 0]}
    out = run(mesh, material={"E": 1, "nu": 0}, supports=CLAMP, loads=[weight], order=order, accuracy=0.2 / order**4)
    assert out["mesh"]["area"] == approx(1)
    assert out["cases"]["default"]["strain_energy"] == approx(1 / 3**3 / 6, rel=0.1)


def test_a_middle_node_that_is_its_own_corner_cannot_be_refined():
    mesh = rectangle("quad9", 1, 1).mapped(lambda x, y: ((1 + x) * math.cos(y), (1 + x) * math.sin(y)))
    for kind, _, nodes in mesh.cells:
        if kind == "quad9":
            nodes[4] = nodes[0]
    assert "a mid-side node is not between" in refusal(mesh, supports=CLAMP, tolerance=0.1, status=3)


def test_hexadecimal_coordinates_keep_their_digit_d():
    Path("hex.msh").write_text(rectangle("quad4", 1, 1, x=(0, 1.8125)).text().replace("1.8125", "0x1.dp+0"))
    assert info("hex.msh")["area"] == approx(1 + 13 / 16)
