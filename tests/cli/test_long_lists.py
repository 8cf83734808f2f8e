"""Long lists are searched through indexes, which must find what a plain search would."""
import resource

import pytest

from harness import CLAMP, ROLLERS, SANITIZED, STEEL, Mesh, airy, rectangle, refusal, run, solve, write_case

N = 12  # its square is a long list


def tiled():
    """A square in which each element is a group: Tile0, Tile1, ..."""
    plain = rectangle(nx=N, ny=N, x=(0, N), y=(0, N))
    cells = [(kind, 100 + i if kind == "quad4" else tag, nodes) for i, (kind, tag, nodes) in enumerate(plain.cells)]
    names = {key: name for key, name in plain.names.items() if key[0] == 1}
    return Mesh(plain.nodes, cells, {**names, **{(2, 100 + i): f"Tile{i}" for i in range(N * N)}})


def test_entries_on_each_element_add_up_to_one_on_all():
    spellings = [[f"Tile{i}", f"tILE{i}", str(100 + i)][i % 3] for i in range(N * N)]
    material = {**STEEL, "alpha": 1e-3}
    whole = solve(tiled(), material=material, supports=CLAMP, loads=[{"body": [0, -3], "temperature": 2}])
    parts = solve(
        tiled(),
        materials=[{"group": name, **material} for name in spellings],
        supports=CLAMP,
        loads=[{"group": name, "body": [0, -1], "temperature": 1} for name in spellings]
        + [{"group": spellings[::-1] + spellings[:5], "body": [0, -2], "temperature": 1}],
    )
    assert parts["strain_energy"] == pytest.approx(whole["strain_energy"], rel=1e-10)
    assert parts["reactions"]["left"]["fy"] == pytest.approx(3 * N * N)
    assert [region["area"] for region in parts["regions"].values()] == pytest.approx([1] * N * N)


def test_each_node_is_found_by_its_place():
    places = [(x, y) for x in range(N + 1) for y in range(N + 1)]
    supports = [{"at": [x + 1e-5, y], "ux": x * y, "uy": 0} for x, y in places]
    probes = solve(tiled(), supports=supports, probes={f"{x},{y}": [x, y] for x, y in places})["probes"]
    assert [probe["ux"] for probe in probes.values()] == pytest.approx([x * y for x, y in places])
    assert f"at ({N}, 3)" in refusal(tiled(), supports=[{"at": [50, 3.2], "ux": 0}])


def test_names_in_long_maps_are_found():
    cases = {f"c.{k}": {"loads": [{"group": "right", "traction": [k, 0]}]} for k in range(130)}
    keys = {
        "model": "plane_stress",
        "supports": ROLLERS,
        "cases": cases,
        "combinations": {"sum": {"c.129": 1, "c.64": 2}},
    }
    assert run(rectangle(), "--no-vtk", **keys)["cases"]["sum"]["max_von_mises"] == pytest.approx(257)
    paths = {"cases.c.12.max_von_mises": 12, "cases.C.128.max_von_mises": 128}
    expect = [{"value": path, "equals": value, "rtol": 1e-9} for path, value in paths.items()]
    airy("check", write_case(rectangle(), expect=expect, **keys))


@pytest.mark.skipif(SANITIZED, reason="the sanitizer needs its address space")
def test_results_that_cannot_fit_are_refused_at_once():
    cases = {f"c{k}": {"loads": [{"body": [k, 0]}]} for k in range(1000)}
    case = write_case(rectangle(nx=100, ny=100), supports=CLAMP, cases=cases)
    done = airy("solve", case, status=4, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (1 << 30,) * 2))
    assert "the results of 1000 load cases and modes need 1.38 GB" in done.stderr
