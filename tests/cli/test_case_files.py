"""Case files as people save them, and the mistakes that they make in them."""
import os
import re
import shutil
from pathlib import Path

import pytest
from pytest import approx

from harness import CLAMP, FIXTURES, airy, rectangle, refusal, results, run, solve

CLEAN = (FIXTURES / "tension.yaml").read_text()


@pytest.fixture(autouse=True)
def with_mesh(in_own_folder):
    Path("meshes").mkdir()
    for place in (".", "meshes"):
        shutil.copy(FIXTURES / "plate41.msh", place)


def assert_clean_result(content, **options):
    Path("case.yaml").write_bytes(content)
    airy("solve", "case.yaml", **options)  # its expectation holds the closed form


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    assert_clean_result((CLEAN + "# Größe, 20 °C\n").replace("\n", "\r\n").encode(encoding))


@pytest.mark.parametrize(
    "old, new",
    [
        ("mesh: plate41.msh", r"Mesh: meshes\plate41.msh"),
        ("plane_strain", "Plane Strain"),
        ("plane_strain", "PLANE-STRAIN"),
        ("{E: 2.1e5, nu:", "{e: 2.1D5, NU:"),
        ("-100", "\u2212100"),
        ("-100", "-10**2"),
        ("-100", "+-1e+2"),
        ("group: left", "GROUP: Left"),
        ("nu: 0.3", "nu:\u00a0.3"),
        ("nu: 0.3", "nu: '0.3'"),
        ("  - {group: right", "  {group: right"),
        ("# Uniform", "---\n#"),
        ("-100", '"-100*(0 < x and x < 3 ? LOG(exp(1)) : 0)*sin(PI/2)"'),
        ("probes:", "bars:\nprobes:"),
    ],
)
def test_spellings(old, new):
    assert old in CLEAN
    assert_clean_result(CLEAN.replace(old, new).encode())


def test_another_code_page_in_a_comment():
    assert_clean_result((CLEAN + "# \u5f15\u5f35\u308a\u3001\u677f\n").encode("cp932"))


def test_the_locale_is_ignored():
    build = Path(os.environ.get("AIRY_BUILD", "."))
    assert_clean_result(CLEAN.encode(), env={**os.environ, "LC_ALL": "de_DE.UTF-8", "LOCPATH": str(build / "tests")})


@pytest.mark.parametrize(
    "old, new, place, words",
    [
        ("supports:", "suports:", "5:1", 'did you mean "supports"'),
        ("group: left", "group: lft", "6:13", 'no group "lft" in plate41.msh; did you mean "left"'),
        ("group: right", "group: quads", "9:13", "needs curves"),
        ("nu: 0.3", "nu: 0.3, nu: 0.2", "4:31", "duplicate key"),
        ("nu: 0.3", "nu: 0.3, NU: 0.2", "4:31", "duplicate key"),
        ("  - {group: origin", "\t- {group: origin", "7:1", "tab"),
        ("nu: 0.3", "nu: 0,3", "4:26", "comma"),
        ("nu: 0.3", "nu: '0,3'", "4:26", "comma"),
        ("[2, 0.5]", "[2, 0,5]", "10:13", "comma"),
        ("2.1e5,", "210 GPa,", "4:15", "unit"),
        ("2.1e5,", "210e3N/mm^2,", "4:15", "unit"),
        ("2.1e5,", "210 000,", "4:15", "separators"),
        ("group: left", "where: x = 0", "6:13", '"="'),
        ("group: left", "where: -1 < x < 0.1", "6:13", "&&"),
        ("group: left", "where: near(x, 0)", "6:13", "quotes"),
        ("group: left", "where: x > 9", "6:13", "matches no"),
        ("group: origin", "at: [0.1, 0]", "7:10", "the nearest is node 1"),
        ("-100", "1/0", "9:30", "finite"),
        ("-100", ".nan", "9:30", "finite"),
        ("-100", "sqrt(y - 0.5)", "9:30", r"at \(2, 0\.\d+\); it must be finite"),
        ("-100", "lod", "9:30", 'unknown name "lod"'),
        ("-100", "sine(1)", "9:30", 'did you mean "sin"'),
        ("-100", "2*/3", "9:30", "cannot read"),
        ("nu: 0.3", "nu: 0.5", "4:26", "below 0.5"),
        ("nu: 0.3", "nu: -1", "4:26", "above -1"),
        ("nu: 0.3", "nu: x", "4:26", "cannot vary"),
        ("nu: 0.3", "nu: ", "4:22", "no value"),
        (", nu: 0.3", "", "4:11", "nu is missing"),
        ("2.1e5,", "-5,", "4:15", "positive"),
        ("2.1e5,", "1 - x,", "4:15", r"at \(.*positive"),
        ("plane_strain", "plain_strain", "3:8", 'did you mean "plane_strain"'),
        ("plate41.msh", "absent.msh", "2:7", "cannot read absent.msh"),
        ("[2, 0.5]", "[2.1, 0.5]", "10:13", "outside the mesh"),
        (", ux: 0", "", "6:5", "holds nothing"),
        (", rtol: 1e-10", "", "12:5", "tolerance"),
        ("probes:", "parameters: {a: b, b: a}\nprobes:", "10:17", "depends on itself"),
        ("probes:", "parameters: {x: 1}\nprobes:", "10:14", "cannot name a parameter"),
        ("probes:", "quadrature: 11\nprobes:", "10:13", "from 1 to 10"),
        ("probes:", "---\nprobes:", "11:1", "second document"),
    ],
)
def test_mistakes_have_place_and_cause(old, new, place, words):
    assert old in CLEAN
    Path("case.yaml").write_text(CLEAN.replace(old, new, 1))
    message = airy("solve", "case.yaml", status=2).stderr
    assert message.startswith(f"case.yaml:{place}: error: ") and re.search(words, message), message


@pytest.mark.parametrize(
    "content",
    [
        "a: " + "[" * 100000,
        "# " + "x" * (5 << 20),
        "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12)),
        "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [[[*a{i}]]]\n" for i in range(40)),
    ],
    ids=["deep", "large", "wide", "tall"],
)
def test_limits(content):
    Path("case.yaml").write_text(content)
    assert "over the limit" in airy("solve", "case.yaml", status=2).stderr


def test_an_exact_name_wins_and_an_ambiguous_one_fails():
    mesh = rectangle()
    mesh.names[1, 2] = "LEFT"
    out = solve(mesh, supports=CLAMP, loads=[{"group": "LEFT", "force": [0, 1]}])
    assert out["reactions"]["left"]["mz"] == approx(-1)
    assert 'could be "LEFT" or "left"' in refusal(mesh, supports=[{"group": "Left", "fixed": True}])


def test_no_load_warns():
    out = run(rectangle(), supports=CLAMP)
    assert "no load" in out["warnings"][0] and out["cases"]["default"]["error_estimate"] == 0


def test_parameters_use_each_other_and_set_overrides_them():
    run(
        rectangle(),
        parameters={"total": "2*half", "half": 1},
        supports=CLAMP,
        loads=[{"group": "right", "force": ["total*pi", 0]}],
    )
    assert results("case.yaml", "--set", "half=3")["cases"]["default"]["reactions"]["left"]["fx"] == approx(
        -18.84955592153876, rel=1e-13
    )
    assert 'did you mean "half"' in airy("solve", "case.yaml", "--set", "haf=3", status=2).stderr


@pytest.mark.parametrize("error", [4e-12, -4e-12])
@pytest.mark.parametrize(
    "where, length",
    [
        ("y == 1 && x <= 0.5", 0.5),
        ("y >= 1 and x >= 0.5", 0.5),
        ("y > 0.9 && x > 0.5", 0.25),
        ("y != 0 && x < 0.5 && y > 0.9", 0.25),
    ],
)
def test_where_is_not_upset_by_round_off(where, length, error):
    mesh = rectangle(nx=4).mapped(lambda x, y: (x + error, y + error * x * y))
    out = run(mesh, supports=CLAMP, loads=[{"where": where, "pressure": 1}])
    assert out["cases"]["default"]["reactions"]["left"]["fy"] == approx(length)
    assert any("ends inside the edge" in warning for warning in out["warnings"]) == (length == 0.25)


def test_setting_a_parameter_that_nothing_uses_warns():
    assert "changes nothing" in run(rectangle(), "--set", "w=2", parameters={"w": 1}, supports=CLAMP)["warnings"][-1]


def test_survey_coordinates_keep_their_digits():
    mesh = rectangle(seed=1).mapped(lambda x, y: (x + 500000.25, y + 5400000.5))
    assert "(500001.25, 5400001.5)" in refusal(mesh, supports=CLAMP, probes={"A": [0, 0]})
    out = solve(
        mesh,
        supports=[{"group": "left", "ux": 0}, {"group": "bottom", "uy": 0}],
        loads=[{"group": "top", "pressure": 1}],
    )
    assert out["strain_energy"] == approx(0.9375 / 2000, rel=1e-9)


def test_where_equal_to_zero():
    mesh = rectangle().mapped(lambda x, y: (100 * x + 6e-15 * y, 100 * y))
    assert run(mesh, supports=[{"where": "x == 0", "fixed": True}])["unknowns"] == 24
