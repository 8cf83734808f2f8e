"""The command line: flags, check, converge, and .geo files."""
import json
import math
import os
import pty
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx

from harness import AIRY, BENCHMARKS, CLAMP, FIXTURES, ROLLERS, airy, rectangle, refusal, results, run, write_case

PULL = {
    "supports": ROLLERS,
    "loads": [{"group": "right", "traction": [1000, 0]}],
    "probes": {"A": [1, 1]},
}  # ux = 0.9375


def test_flags_build_the_model_of_a_case_file():
    expected = run(
        rectangle(seed=1),
        model="plane_stress",
        thickness=2,
        probes={"probe1": [0.3, 0.6]},
        supports=[{"group": "left", "fixed": True}, {"group": "bottom", "uy": 0}, {"group": "middle", "ux": 0}],
        loads=[{"group": "right", "traction": [-3, "max(y, 0.5)"]}, {"group": "top", "pressure": -2}],
    )
    found = results(
        "case.msh",
        "--model",
        "plane_stress",
        "--young",
        1000,
        "--poisson=0.25",
        "--thickness",
        2,
        "--fix",
        "left",
        "--fix",
        "bottom:y",
        "--fix",
        "middle:x",
        "--traction",
        "right=-3,max(y, 0.5)",
        "--pressure",
        "top=-2",
        "--probe",
        "0.3,0.6",
    )
    assert found["cases"] == expected["cases"] == results("case.msh")["cases"]


@pytest.mark.parametrize(
    "words, message",
    [
        ([], "usage"),
        (["slove"], 'did you mean "solve"'),
        (["solve"], "no file"),
        (["solve", "case.yaml", "--jsn"], '"--json"'),
        (["solve", "case.yaml", "--order", "2"], 'set "order:" in the case file'),
        (["solve", "case.yaml", "--modes=3"], 'set "modes:" in the case file'),
        (["solve", "case.yaml", "--threads", "0"], "whole number"),
        (["solve", "case.yaml", "-o"], "needs a value"),
        (["solve", "case.yaml", "--probe", "0,5,1"], "X,Y"),
        (["solve", "case.yaml", "--ascii", "--compress"], "choose one"),
        (["solve", "case.msh", "--young", "1"], "--poisson"),
        (["solve", "absent.yaml"], "cannot read"),
        (["info", "."], "directory"),
        (["converge", "case.yaml", "--levels", "1"], "from 2"),
    ],
)
def test_bad_usage(words, message):
    write_case(rectangle(), **PULL)
    done = airy(*words, status=2)
    assert message in done.stderr and not done.stdout


def test_summary_help_and_quiet():
    case = write_case(rectangle(), **PULL)
    summary = airy("solve", case).stdout
    assert "plane_strain" in summary and "0.9375" in summary and "wrote case.vtu" in summary
    os.remove("case.vtu")
    assert airy("solve", case, "--quiet", "--no-vtk").stdout == "" and not Path("case.vtu").exists()
    assert "--traction" in airy("solve", "--help").stdout and "converge" in airy("--help").stdout
    assert airy("--version").stdout.startswith("airy 0.")
    assert "16 nodes, 9 quad4" in airy("info", "case.msh").stdout


def test_a_long_run_shows_its_phase_on_a_terminal():
    """The mesh comes through a pipe, which holds the run in its first phase until that is shown."""
    os.mkfifo("slow.msh")
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [AIRY, "solve", write_case("slow.msh", **PULL)], stderr=theirs, stdout=subprocess.DEVNULL
    ) as process:
        os.close(theirs)
        shown = os.read(ours, 200)
        rectangle().write("slow.msh")
        assert process.wait() == 0 and b"1/6 reading the mesh" in shown


@pytest.mark.parametrize(
    "expect, status",
    [
        ({"equals": 0.9375, "rtol": 1e-9}, 0),
        ({"equals": 0.94, "rtol": 1e-3}, 1),
        ({"equals": 0.94, "atol": 0.003}, 0),
        ({"above": 0.9, "below": 1}, 0),
        ({"below": 0.9}, 1),
        ({"above": 1}, 1),
        ({"value": "mesh.nodes", "equals": 16, "atol": 0}, 0),
        ({"value": "probes.B.ux", "below": 1}, 1),
        ({"value": "peak.singularity", "below": 1}, 1),
        ({"case": "wind", "below": 1}, 1),
    ],
)
def test_expectations(expect, status):
    case = write_case(rectangle(), expect=[{"value": "probes.A.ux", **expect}], **PULL)
    assert ("FAIL" in airy("check", case, "--junit", "out.xml", status=status).stdout) == bool(status)
    assert len(list(ElementTree.parse("out.xml").iter("failure"))) == status
    airy("solve", case, status=status)


def test_a_miss_says_what_was_asked():
    expect = [{"value": "probes.A.ux", "below": 0.1}, {"value": "probes.B.ux", "above": 0}]
    done = airy("check", write_case(rectangle(), expect=expect, **PULL), "--junit", "out.xml", status=1)
    assert ElementTree.parse("out.xml").find(".//failure").get("message").endswith("must be below 0.1")
    assert "nan" not in done.stdout


def test_check_never_passes_on_nothing():
    assert "nothing to check" in airy("check", write_case(rectangle(), **PULL), status=1).stderr
    Path("empty").mkdir()
    assert "no cases" in airy("check", "empty", FIXTURES / "tension.yaml", status=1).stderr
    assert "1 passed, 1 failed" in airy("check", "absent", FIXTURES / "tension.yaml", status=2).stdout


def test_a_warning_names_its_case_among_several():
    case = write_case(rectangle(), supports=CLAMP, expect=[{"value": "max_displacement", "below": 1}])
    assert "warning: case.yaml: the model has no load" in airy("check", FIXTURES / "tension.yaml", case).stderr


def test_baseline():
    saved = run(rectangle(), **PULL)
    Path("saved.json").write_text(json.dumps(saved))
    airy("check", "case.yaml", "--baseline", "saved.json", "--threads", 2)
    write_case(rectangle(), material={"E": 1001, "nu": 0.25}, **PULL)
    assert "FAIL" in airy("check", "case.yaml", "--baseline", "saved.json", "--rtol", 1e-4, status=1).stdout
    airy("check", "case.yaml", "--baseline", "saved.json", "--rtol", 2e-3)
    for change in ({"ux": float("nan")}, {"ux": None}, {"gone": 1}):
        saved["cases"]["default"]["probes"]["A"] = change
        Path("saved.json").write_text(json.dumps(saved))
        airy("check", "case.yaml", "--baseline", "saved.json", "--rtol", 1, status=1)
    Path("saved.json").write_text("{}")
    assert "no results" in airy("check", "case.yaml", "--baseline", "saved.json", status=2).stderr


def converge(case, *words):
    return json.loads(airy("converge", case, "--json", *words).stdout)


def test_converge_keeps_the_curves_of_a_geo():
    out = converge(BENCHMARKS / "cylinder_quad4.yaml", "--set", "h=0.8", "--levels", 4)
    bore = out["convergence"]["probes.bore.ux"]
    assert bore["order"] == approx(2, abs=0.15) and bore["extrapolated"] == approx(4.5825e-3, rel=2e-5)
    missing = [18 * math.pi - level["mesh"]["area"] for level in out["levels"]]
    assert missing[0] / missing[-1] == approx(64, rel=0.01)


def test_converge_keeps_the_groups_and_shape_of_a_msh():
    levels = converge(FIXTURES / "everything.yaml", "--levels", 2)["levels"]
    coarse, fine = (level["mesh"] for level in levels)
    assert [g["elements"] for g in fine["groups"]] == [g["elements"] * 2 ** g["dimension"] for g in coarse["groups"]]
    assert fine["area"] == approx(2) and fine["parts"] == 1 and not levels[1].get("warnings")


def test_converge_does_not_extrapolate_a_singularity():
    case = write_case(
        rectangle(nx=4, ny=4), supports=CLAMP, loads=[{"at": [1, 0.5], "force": [1, 0]}], probes={"A": [1, 0.5]}
    )
    for name in ("probes.A.ux", "strain_energy", "max_von_mises"):
        row = converge(case)["convergence"][name]
        assert row["verdict"] == "does not converge" and row["extrapolated"] is None
    assert "does not converge" in airy("converge", case).stdout


def test_parameters_reach_a_geo():
    block = BENCHMARKS / "geometry/block.geo"
    assert run(block, "--set", "ny=2", parameters={"length": 3, "nx": "2*length"}, supports=CLAMP)["mesh"][
        "elements"
    ] == {"quad4": 12}
    Path("fixed.geo").write_text("nx = 2;\n" + block.read_text())
    assert "DefineConstant[ nx" in refusal("fixed.geo", parameters={"nx": 5}, supports=CLAMP)


def test_a_geo_that_makes_its_own_mesh_keeps_it():
    Path("own.geo").write_text((BENCHMARKS / "geometry/block.geo").read_text() + "Mesh 2; RefineMesh;\n")
    assert run("own.geo", order=2, supports=CLAMP)["mesh"]["elements"] == {"quad9": 64}


def test_gmsh_failures_are_shown():
    Path("bad.geo").write_text("Point(1) = {0, 0, 0};\nLine(1) = {1, oops};\n")
    assert "line 2" in refusal("bad.geo")
    Path("bad.geo").write_text("Point(1) = {0, 0, 0}\n")
    assert "missing semicolon" in refusal("bad.geo")
    shutil.copy(FIXTURES / "plate.geo", "$(touch x).geo")
    assert "not on the PATH" in airy("info", "$(touch x).geo", status=2, env={**os.environ, "PATH": "/absent"}).stderr
    assert "quad4" in airy("info", "$(touch x).geo").stdout and not Path("x").exists()


def test_check_follows_links_once_and_spares_its_inputs():
    Path("cases").mkdir()
    Path("elsewhere").mkdir()
    for name in "tension.yaml", "plate41.msh":
        shutil.copy(FIXTURES / name, "elsewhere")
    os.symlink("../elsewhere", "cases/linked")
    os.symlink("../cases", "elsewhere/back")
    assert "1 passed, 0 failed" in airy("check", "cases").stdout
    assert "an input" in airy("check", "cases", "--junit", "elsewhere/plate41.msh", status=2).stderr


def test_a_result_saved_in_format_1_still_opens():
    """The file stays as it was saved; a new format adds a file of its own."""
    assert (
        "probes.A.sxx"
        in airy("check", FIXTURES / "tension.yaml", "--baseline", FIXTURES / "tension.format1.json").stdout
    )


@pytest.mark.parametrize(
    "lines, kind",
    [("Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;", "quad8"), ("Mesh 2; SetOrder 2;", "quad9")],
)
def test_converge_keeps_the_elements_of_a_geo(lines, kind):
    Path("own.geo").write_text((BENCHMARKS / "geometry/block.geo").read_text() + lines + "\n")
    levels = converge(write_case("own.geo", **PULL), "--levels", 2)["levels"]
    assert [level["mesh"]["elements"] for level in levels] == [{kind: 16}, {kind: 64}]


def test_round_off_in_an_unstressed_body_is_no_result():
    def heated(young):
        return {
            "model": "plane_stress",
            "material": {"E": young, "nu": 0.3, "alpha": 1e-5},
            "supports": ROLLERS,
            "loads": [{"temperature": 50}],
            "probes": {"A": [1, 1]},
        }

    Path("saved.json").write_text(json.dumps(run(rectangle(seed=1), **heated(2e11))))
    airy("check", write_case(rectangle(seed=1), **heated(2.0000001e11)), "--baseline", "saved.json")
    assert {row["verdict"] for row in converge("case.yaml")["convergence"].values()} == {"constant"}


def test_a_probe_flag_moves_no_probe_of_the_case():
    probes = run(rectangle(), "--probe", "1,1", **{**PULL, "probes": {"probe2": [0, 0]}})["cases"]["default"]["probes"]
    assert (probes["probe2"]["ux"], probes["probe3"]["ux"]) == approx((0, 0.9375))


def test_parameters_that_cannot_reach_a_geo():
    block = (BENCHMARKS / "geometry/block.geo").read_text()
    Path("sizes.inc").write_text("nx = 2;\n")
    Path("outer.geo").write_text('Include "sizes.inc";\n' + block)
    assert "DefineConstant[ nx" in refusal("outer.geo", parameters={"nx": 5}, supports=CLAMP)
    Path("noted.geo").write_text("// width\n/* width */\n" + block)
    assert "changes nothing" in run("noted.geo", parameters={"width": 5}, **PULL)["warnings"][0]
