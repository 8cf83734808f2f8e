"""What people type and save: logic, escapes, code pages, hidden characters, flags and reports."""
import json
import os
from math import asinh, atanh, log
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import ROLLERS, airy, rectangle, results, run, solve, write_case
from pytest import approx

PULL = {"supports": ROLLERS, "loads": [{"group": "right", "traction": [1, 0]}]}
REARRANGING = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


@pytest.mark.parametrize(
    "expression, value",
    [
        ("0.5 && 1", 1),
        ("1 and -0.25", 1),
        ("0 || 1e-9", 1),
        ("4294967296 && 1", 1),
        ("0.5 && 0", 0),
        ("0 or 0", 0),
        ("1 || 1 && 0", 1),
        ("0 && 1 || 1", 1),
        ("1 < 2 && 3 - 1 == 2 ? 5 : 7", 5),
        ("x / 2 && 0.5", 1),
        ("asinh(-1e9)", asinh(-1e9)),
        ("1e20 * asinh(1e-20)", 1),
        ("acosh(1e200)", log(2e200)),
        ("1e20 * atanh(1e-20) + atanh(0.5)", 1 + atanh(0.5)),
    ],
)
def test_expressions(expression, value):
    out = solve(rectangle(), supports=ROLLERS, loads=[{"group": "right", "traction": [expression, 0]}])
    assert -out["reactions"]["left"]["fx"] == approx(value)


def test_surrogate_pairs_open():
    name = 'a "\U0001d70e\U0001f600" \\ud83d\\ude00'
    case = json.loads(Path(write_case(rectangle(), **PULL, probes={name: [1, 1], "B": [0, 0]})).read_text())
    Path("case.json").write_text(json.dumps(case))
    out = results("case.json")
    assert list(out["cases"]["default"]["probes"]) == [name, "B"]
    Path("saved.json").write_text(json.dumps(out))
    airy("check", "case.json", "--baseline", "saved.json")


def test_only_double_quotes_have_escapes():
    rectangle().write("case.msh")
    start = "mesh: case.msh # it's 5\" long\nmaterial: {E: 1, nu: 0}\nsupports: [{group: left, fixed: true}]\nprobes:\n"
    pair = r"\ud83d\ude00"
    Path("case.yaml").write_text(start + f"  a\"{pair}: [0, 0]\n  'b'', \"{pair}': [0, 0]\n  \"{pair}\": [0, 0]\n")
    assert list(results("case.yaml")["cases"]["default"]["probes"]) == [f'a"{pair}', f"b', \"{pair}", "\U0001f600"]
    Path("case.yaml").write_text(start + '  "\\ud83d": [0, 0]\n')
    assert "surrogate pair" in airy("solve", "case.yaml", status=2).stderr


@pytest.mark.parametrize(
    "flag, value",
    [
        ("--young", "abc"),
        ("--young", "-1"),
        ("--poisson", "0.7"),
        ("--thickness", "0"),
        ("--model", "plain"),
        ("--fix", "lft:x"),
        ("--traction", "top=1,q"),
        ("--pressure", "west=1"),
        ("--probe", "9,9"),
        ("--set", "a=1"),
        ("--mesh", "absent.msh"),
        ("--plot", "a.gif"),
        ("--threads", "many"),
    ],
)
def test_the_error_of_a_flag_names_it(flag, value):
    assert flag in airy("solve", write_case(rectangle(), **PULL), flag, value, status=2).stderr


def test_the_error_of_a_field_names_its_flag():
    case = write_case(rectangle(), **PULL)
    assert "--field" in airy("solve", case, "--plot", "a.png", "--field", "mises?", status=2).stderr


def test_a_baseline_without_a_format_says_so():
    saved = run(rectangle(), **PULL)
    del saved["format"]
    Path("saved.json").write_text(json.dumps(saved))
    assert 'no "format"' in airy("check", "case.yaml", "--baseline", "saved.json", status=2).stderr


def test_junit_has_unique_names_and_tells_errors_from_failures():
    expect = [{"value": "max_von_mises", "above": 0, "below": 9}, {"value": "max_von_mises", "above": 9}]
    case = write_case(rectangle(), **PULL, expect=expect)
    Path("broken.yaml").write_text("mesh: [")
    airy("check", case, case, "broken.yaml", "absent.yaml", "--junit", "out.xml", status=2)
    suite = ElementTree.parse("out.xml").getroot()
    assert len({(test.get("classname"), test.get("name")) for test in suite}) == len(suite) == 8
    assert [suite.get(count) for count in ("tests", "failures", "errors")] == ["8", "2", "2"]
    assert [test.get("classname") for test in suite if test.find("error") is not None] == ["broken.yaml", "absent.yaml"]


@pytest.mark.parametrize(
    "name, encoding, warns",
    [
        ("верх", "cp1251", True),
        ("上", "gbk", True),
        ("上辺 1", "cp932", True),
        ("górna krawędź", "cp1250", True),
        ("верх", "utf-8", False),
        ("Größe à 20°", "cp1252", False),
    ],
)
def test_names_in_an_unknown_code_page_warn(name, encoding, warns):
    Path("part.msh").write_bytes(rectangle().text().replace("top", name).encode(encoding))
    assert ["code page" in warning for warning in run("part.msh", order=2, **PULL)["warnings"]] == [True] * warns
    assert ("code page" in airy("info", "part.msh").stdout) == warns
    case = Path(write_case(rectangle(), **PULL, probes={name: [1, 1]}))
    case.write_bytes(case.read_text().encode(encoding))
    assert ["code page" in warning for warning in results(case)["warnings"]] == [True] * warns


def test_characters_that_change_direction_reach_no_terminal_or_file_name():
    name = f"a{REARRANGING}b"
    mesh = rectangle()
    mesh.names[1, 3] = name
    case = write_case(
        mesh,
        supports=ROLLERS + [{"group": name, "uy": 0}],
        cases={name: {"loads": PULL["loads"]}, "other": {"loads": PULL["loads"]}},
        probes={name: [1, 1]},
        lines={name: {"from": [0, 0], "to": [1, 1]}},
        expect=[{"case": name, "value": f"probes.{name}.ux", "above": 0}],
    )
    runs = [airy(command, case) for command in ("solve", "check")] + [airy("converge", case, "--levels", 2)]
    runs += [airy("info", "case.msh"), airy("solve", case, "--fix", name + "c", status=2), airy(name, status=2)]
    runs += [airy("solve", case, "--json")]
    shown = "".join(done.stdout + done.stderr for done in runs) + "".join(os.listdir())
    assert not set(shown) & set(REARRANGING)
    assert name in json.loads(runs[-1].stdout)["cases"]
