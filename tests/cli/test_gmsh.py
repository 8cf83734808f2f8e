"""Driving Gmsh: the mesh is what the file describes, whoever runs it and however it is saved."""
import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from harness import AIRY, airy, gmsh, info, rectangle, refusal, run, write_case
from pytest import approx

HELD = {"supports": [{"where": "x == 0", "fixed": True}], "loads": [{"body": [0, -1]}]}
CASCADE = 'SetFactory("OpenCASCADE");\n'
# L by 1, in 4 by 2 quadrilaterals. Curves 1 to 4 are its bottom, right, top and left.
BLOCK = """DefineConstant[ L = 2 ];
Point(1) = {0, 0, 0}; Point(2) = {L, 0, 0}; Point(3) = {L, 1, 0}; Point(4) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Transfinite Curve{1, 3} = 5; Transfinite Curve{2, 4} = 3; Transfinite Surface{1}; Recombine Surface{1};
"""
LONGER = "Extrude {1, 0, 0} { Curve{2}; }\n"
QUADRATIC = "unused = 1; Mesh.ElementOrder = 2;"


def save(source, path="part.geo", encoding="utf-8"):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(source.encode(encoding))
    return path


def solved(source, *flags, **case):
    return run(save(source), "--no-vtk", *flags, **HELD, **case)


def mock_gmsh(monkeypatch, lines):
    """A gmsh that is a shell script, in which $real is the real one."""
    Path(save(f"#!/bin/sh\nreal='{shutil.which('gmsh')}'\n{lines}\n", "bin/gmsh")).chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').resolve()}:{os.environ['PATH']}")


@pytest.mark.parametrize("last", [QUADRATIC, QUADRATIC + " // note", "Mesh.ElementOrder = 2;\nIf (0)\nx = 1;\nEndIf"])
def test_the_last_line_counts_without_a_newline(last):
    assert info(save(BLOCK + last))["elements"] == {"quad9": 8}


@pytest.mark.parametrize(
    "command", ['Include "in/a.geo";', 'Merge "in/a.geo";', 'Merge StrCat(CurrentDir, "in/a.geo");']
)
@pytest.mark.parametrize("ending", ["", "\n"])
def test_the_last_line_of_a_nested_file_counts(command, ending):
    save('x = 1; Merge "../b.inc";', "model/in/a.geo")
    save(QUADRATIC, "model/b.inc")
    assert info(save(BLOCK + command + ending, "model/part.geo"))["elements"] == {"quad9": 8}


@pytest.mark.parametrize(
    "encoding, newline", [("utf-16", "\r\n"), ("utf-16-be", "\n"), ("utf-8-sig", "\n"), ("utf-8", "\r")]
)
def test_text_as_editors_save_it(encoding, newline):
    save(f'// note\n{BLOCK}Physical Surface("Träger") = {{1}};\n'.replace("\n", newline), "inner.geo", encoding)
    mesh = info(save(f'// note{newline}Include "inner.geo";{newline}', encoding=encoding))
    assert mesh["area"] == approx(2) and "Träger" in str(mesh["groups"])


def test_an_unrolled_file_is_a_geo():
    gmsh(save(BLOCK), "-0")
    assert info("part.geo_unrolled")["area"] == approx(2)
    assert run("part.geo_unrolled", **HELD)["mesh"]["area"] == approx(2)


@pytest.mark.parametrize("folder", ["model", 'it\'s "a" 100%s If'])
def test_a_mended_file_finds_its_neighbours(folder):
    gmsh(save(CASCADE + "Rectangle(1) = {0, 0, 0, 1, 1};\n"), "-0", "-o", "a.brep")
    save("3\n", f"{folder}/length.txt")
    save("Rectangle(7) = {0, 2, 0, sizes[0], 1};\n", f"{folder}/more1.geo")
    shutil.move("a.brep", folder)
    source = f"""{CASCADE}shapes[] = ShapeFromFile("a.brep");
sizes[] = ListFromFile("length.txt");
If (FileExists("more1.geo"))
  Include Sprintf("more%g.geo", 1);
Else
  Include "absent.geo";
EndIf
Printf("%g", 2 > 1) > "said.txt";
Printf(CurrentFileName) >> "said.txt";
Printf("there") > "{Path.cwd()}/absolute.txt";
Mesh 2;
Save StrCat(StrPrefix(General.FileName), ".msh");"""
    assert info(save(source, f"{folder}/part.geo"))["area"] == approx(4)
    assert Path(folder, "said.txt").read_text() == "1\npart.geo\n"
    assert Path(folder, "part.msh").exists() and Path("absolute.txt").exists()


def test_errors_name_the_users_file_and_line():
    save("\nx = oops;", "in/inner.geo", "utf-16")
    assert "'in/inner.geo', line 2" in refusal(save(BLOCK + 'Include "in/inner.geo";'))
    assert "'in/absent.geo'" in refusal(save(BLOCK + 'Include "in/absent.geo";'))


@pytest.mark.parametrize("options", [".gmsh-options", ".gmshrc", "part.geo.opt", "inner.geo.opt"])
def test_saved_options_are_not_read(options, monkeypatch):
    monkeypatch.setenv("HOME", str(Path.cwd()))
    monkeypatch.setenv("GMSH_HOME", str(Path.cwd()))
    save("Mesh.ElementOrder = 2;\n", options)
    save(BLOCK, "inner.geo")
    out = solved('Merge "inner.geo";\n')
    assert out["mesh"]["elements"] == {"quad4": 8} and not out["warnings"]


@pytest.mark.parametrize(
    "lines",
    [
        "Mesh.Format = 2;",
        "Mesh.Format = 39; Mesh.Binary = 1; Mesh.MshFileVersion = 1; Mesh.SaveParametric = 1; Mesh.SaveAll = 1;",
        "Mesh.PartitionSplitMeshFiles = 1; Mesh.PartitionTopologyFile = 1; Mesh 2; PartitionMesh 2;",
        "General.Verbosity = 99; General.AbortOnError = 4;",
    ],
)
def test_output_options_change_nothing(lines):
    out = solved(BLOCK + lines + "\n")
    assert out["mesh"]["elements"] == {"quad4": 8} and not out["warnings"]
    assert sorted(os.listdir()) == ["case.yaml", "part.geo"]


@pytest.mark.parametrize(
    "quiet", ["General.Verbosity = 0;\n", "General.Verbosity *= 0;\n", "General.Terminal = 0;\n", "Delete Options;\n"]
)
def test_a_quiet_file_hides_nothing(quiet):
    save(quiet, "quiet.geo")
    assert "DefineConstant[ L" in refusal(save(quiet + "L = 2;\n" + BLOCK), parameters={"L": 4}, **HELD)
    assert "oops" in refusal(save('Include "quiet.geo";\n' + BLOCK + "x = oops;\n"), **HELD)
    assert "thin" in solved(quiet + BLOCK + 'Warning("thin");\n')["warnings"][0]


@pytest.mark.parametrize("command", ['Include "in1.geo";', 'Merge "in1.geo";', 'Include Sprintf("in%g.geo", 1);'])
def test_only_the_names_in_a_script_are_used(command):
    save(BLOCK + 'Physical Surface("depth") = {1}; // depth\nMesh.Smoothing = 1;\n', "in1.geo")
    assert solved(command + "\n", "--set", "L=3")["mesh"]["area"] == approx(3)
    for name in "depth", "Smoothing":
        assert "neither declares nor uses" in airy("solve", "case.yaml", "--set", f"{name}=3", status=2).stderr


def test_indexed_names_are_parameters_too():
    assert solved("L = side~{1};\n" + BLOCK, "--set", "side_1=3")["mesh"]["area"] == approx(3)


def test_parameters_may_be_words_of_gmsh():
    words = {"T2": 1, "Max": 2, "Length": 3, "Point": 4, "L": 3}
    save(BLOCK + "x = Max(1, 2);\n", "inner.geo")
    out = solved('Include "inner.geo";\n', parameters=words, thickness="T2 + Max + Length")
    assert out["mesh"]["area"] == approx(3)
    assert len(out["warnings"]) == 1 and '"Point" changes nothing' in out["warnings"][0]
    assert "a word of Gmsh" in refusal(save("DefineConstant[ Length = 1 ];\n" + BLOCK), parameters=words)


@pytest.mark.parametrize(
    "lines, area",
    [
        ("Mesh 2;\n" + LONGER, 3),
        ("Mesh 1;\n" + LONGER, 3),
        ("Mesh 2;\nDilate {{0, 0, 0}, 2} { Surface{1}; }\n", 8),
        ("Mesh 2;\n" + LONGER + "If (0)\nMesh 2;\nEndIf\n", 3),
        ("Macro Grow\n" + LONGER + "Return\nMesh 2;\nCall Grow;\n", 3),
        ('Mesh 2;\nInclude "longer.geo";\n', 3),
        ("If (0)\nMesh 2;\nRefineMesh;\nEndIf\n" + LONGER, 3),
        ('Include Sprintf("mesh%g.geo", 1);\n' + LONGER, 3),
        ("Mesh 2;\n" + CASCADE + 'added[] = ShapeFromFile("square.brep");\n', 3),
        ("Mesh 2;\nPhysical Surface(1) = {1, Translate {5, 0, 0} { Duplicata { Surface{1}; } }};\n", 4),
    ],
)
def test_what_is_drawn_after_meshing_is_meshed(lines, area):
    save(LONGER, "longer.geo")
    save("Mesh 2;\n", "mesh1.geo")
    if "brep" in lines:
        gmsh(save(CASCADE + "Rectangle(1) = {5, 0, 0, 1, 1};\n"), "-0", "-o", "square.brep")
    assert info(save(BLOCK + lines))["area"] == approx(area)


def test_options_set_after_meshing_count():
    assert info(save(BLOCK + "Mesh 2;\nTransfinite Curve{1, 3} = 9;\n"))["elements"] == {"quad4": 16}


@pytest.mark.parametrize("change", ["+= 1", "-= -1", "*= 2", "/= 0.5", "++"])
def test_a_compound_assignment_after_meshing_counts(change):
    assert info(save(BLOCK + f"Mesh 2;\nMesh.ElementOrder {change};\n"))["elements"] == {"quad9": 8}


def test_a_merged_mesh_that_gmsh_cannot_read_is_not_dropped():
    save(rectangle(x=(5, 6)).text(), "saved.txt", "utf-8-sig")
    assert "saved.txt" in refusal(save(BLOCK + 'Merge "saved.txt";\n'), **HELD)


def test_a_surface_beside_a_merged_mesh_is_meshed():
    gmsh(save(BLOCK), "-2", "-o", "block.msh")
    assert info(save('Merge "block.msh";\nRefineMesh;\n'))["elements"] == {"quad4": 32}
    assert info(save('Merge "block.msh";\n' + CASCADE + "Rectangle(9) = {5, 0, 0, 1, 1};\n"))["area"] == approx(3)


@pytest.mark.parametrize(
    "edit, late",
    [
        ("RefineMesh;", CASCADE + "Disk(7) = {5, 0, 0, 1};"),
        ("RefineMesh;", "Translate {0.1, 0, 0} { Point{2}; }"),
        ("PartitionMesh 2;", CASCADE + "Disk(7) = {5, 0, 0, 1};"),
    ],
)
def test_drawing_after_an_edit_of_the_mesh_is_refused(edit, late):
    number = 7 if "Disk" in late else 1
    assert f"surface {number} is drawn or moved after" in refusal(save(f"{BLOCK}Mesh 2; {edit}\n{late}\n"))


def test_an_edit_that_opencascade_undoes_is_not_lost_in_silence():
    source = CASCADE + "Rectangle(1) = {0, 0, 0, 1, 1}; Mesh 2; RefineMesh; Translate {1, 0, 0} { Surface{1}; }\n"
    assert "drawn or moved after" in refusal(save(source))


@pytest.mark.parametrize(
    "lines",
    [
        "Mesh 2;\nRefineMesh;\nPhysical Surface(1) = {1};\nMesh.Format = 2;\n",
        "Rotate {{1, 0, 0}, {0, 0, 0}, Pi / 2} { Surface{1}; }\nMesh 2;\nRefineMesh;\nMesh.ScalingFactor = 3;\n",
        "If (1)\nMesh 2;\nRefineMesh;\nElse\n" + LONGER + "EndIf\n",
        "Macro Finish\nMesh 2;\nRefineMesh;\nReturn\nRotate {{0, 0, 1}, {0, 0, 0}, 1} { Surface{1}; }\nCall Finish;\n",
        'Include Sprintf("finish%g.geo", 1);\n',
    ],
)
def test_a_refined_mesh_is_kept(lines):
    save("Mesh 2;\nRefineMesh;\n", "finish1.geo")
    assert info(save(BLOCK + lines))["elements"] == {"quad4": 32}


def test_cracks_and_welds_are_kept():
    """Two blocks of 5 by 3 nodes have 3 in common."""
    joined = BLOCK + "Extrude {2, 0, 0} { Curve{2}; Layers{4}; Recombine; }\nPhysical Surface(1) = Surface{:};\n"
    cracked = joined + "Physical Curve(2) = {2};\nPhysical Point(3) = {2, 3};\nMesh 2;\n"
    cracked += "Plugin(Crack).PhysicalGroup = 2;\nPlugin(Crack).OpenBoundaryPhysicalGroup = 3;\nPlugin(Crack).Run;\n"
    assert info(save(cracked))["nodes"] == 30
    assert info(save(cracked + "Coherence Mesh;\n"))["nodes"] == 27


@pytest.mark.parametrize(
    "source, advice",
    [(QUADRATIC, "newline"), ("General.Verbosity = 0;\n", "hide")],
)
def test_a_file_that_cannot_be_mended_warns(source, advice):
    save(source, "in1.geo")
    assert advice in solved(BLOCK + 'Include Sprintf("in%g.geo", 1);\n')["warnings"][0]


def test_a_mistyped_number_in_a_group_warns():
    sound = 'Physical Surface(1) = {1};\nIf (0)\nPhysical Curve(5) = {9};\nEndIf\nPhysical Line("b") = {1, 1, -2};\n'
    (warning,) = solved(BLOCK + 'Physical Curve("top") = {3, 33};\n' + sound)["warnings"]
    assert warning.startswith("part.geo:6: ") and "Curve 33" in warning


def test_warnings_of_a_newer_gmsh_are_passed_on(monkeypatch):
    said = "Skipping unknown curve 7 in physical curve 1"
    tally = ["-" * 30, "Mesh generation error summary", "    1 warning", "-" * 30]
    lines = "".join(f"printf '\\033[35mWarning : %s\\033[0m\\n' '{line}' >&2\n" for line in [said, said, *tally])
    mock_gmsh(monkeypatch, lines + 'exec "$real" "$@"')
    assert solved(BLOCK)["warnings"] == [f"part.geo: Gmsh warns: {said}"]
    assert said in airy("info", "part.geo").stdout


def test_a_surface_that_gmsh_gives_up_on_is_not_dropped_in_silence(monkeypatch):
    """The chords of the two circles cross, and this Gmsh is allowed one more try."""
    ring = CASCADE + """Disk(1) = {0, 0, 0, 10.003}; Disk(2) = {0, 0, 0, 10};
    Rotate {{0, 0, 1}, {0, 0, 0}, 0.37} { Surface{2}; }
    BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"""
    mock_gmsh(monkeypatch, 'sed "s/Max(Mesh.MaxRetries, 50)/1/" "$2" > own; cat own > "$2"; exec "$real" "$@"')
    assert "could not mesh surface 1" in refusal(save(ring), **HELD)
    assert "could not mesh surface 1" in solved(ring + "Rectangle(5) = {0, 0, 0, 1, 1};\n")["warnings"][0]


def test_an_ignored_sigchld_does_not_break_meshing():
    def ignore():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)

    assert "quad4" in airy("info", save(BLOCK), preexec_fn=ignore).stdout
    assert "oops" in airy("info", save("x = oops;\n"), status=2, preexec_fn=ignore).stderr


def soon(condition):
    deadline = time.monotonic() + 20
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM])
def test_gmsh_ends_when_airy_does(ending, monkeypatch):
    """Even behind a wrapper."""
    Path("temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(Path("temporary").resolve()))
    mock_gmsh(monkeypatch, '"$real" "$@" &\necho $! > new\nmv new pid\nwait')
    with subprocess.Popen([AIRY, "info", save("Sleep 40;\n")]) as program:
        assert soon(Path("pid").exists)
        pid = int(Path("pid").read_text())
        assert is_running(pid)
        program.send_signal(ending)
    assert soon(lambda: not is_running(pid))
    assert not os.listdir("temporary")


@pytest.mark.parametrize("on_limit", [signal.SIG_DFL, signal.SIG_IGN])
def test_no_room_for_the_mesh_is_exit_4(on_limit):
    def limit():
        signal.signal(signal.SIGXFSZ, on_limit)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (12000, 12000))

    case = write_case(save(BLOCK + "Transfinite Curve{1:4} = 40;\n"), **HELD)
    assert "ulimit -f" in airy("solve", case, status=4, preexec_fn=limit).stderr
    # The drawing of a circle does not fit either, but the mesh can do without it.
    disc = save(CASCADE + "Disk(1) = {0, 0, 0, 1};\nMesh.MeshSizeMin = 1;\n")
    assert not airy("info", disc, preexec_fn=limit).stderr


@pytest.mark.parametrize(
    "lines, status, cause",
    [
        ("echo 'Error   : write failed: No space left on device'; exit 1", 4, "disk full"),
        ("kill -s KILL $$", 4, "was killed"),
        ("ulimit -c 0; kill -s SEGV $$", 2, "crashed"),
        ("exit 0", 2, "without a mesh"),
    ],
)
def test_how_gmsh_ended_is_told(lines, status, cause, monkeypatch):
    mock_gmsh(monkeypatch, lines)
    assert cause in refusal(save(BLOCK), status=status)


def test_a_name_that_the_file_lacks_is_looked_for_there():
    solved(BLOCK)
    said = airy("solve", "case.yaml", "--set", "l=3", status=2).stderr
    assert "nor does the .geo; check its spelling and capitals" in said


def test_a_file_with_no_surface_or_none_in_a_group():
    assert "fill that with a Plane Surface" in refusal(save(BLOCK.partition("Curve Loop")[0]), **HELD)
    assert "add a Physical Surface to the .geo" in refusal(save(BLOCK + "Physical Curve(1) = {1};\n"), **HELD)


def test_a_probe_in_a_hole_is_told_its_distance():
    ring = CASCADE + "Disk(1) = {0, 0, 0, 3}; Rectangle(2) = {-1, -1, 0, 2, 2};\n"
    ring += "BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }\n"
    said = refusal(save(ring), supports=[{"where": 1, "fixed": True}], probes={"A": [0.25, 0]})
    assert "in a hole or beyond an edge, 0.75 from the nearest" in said


@pytest.mark.parametrize("groups", ["", "Physical Surface(1) = {1};", "Physical Surface(1) = {1}; Mesh.SaveAll = 1;"])
def test_an_embedded_curve_in_no_group_outlives_the_adapted_mesh(groups):
    """Four sides and an arc are drawn, so each mesh that is saved has five curves."""
    source = CASCADE + "Rectangle(1) = {0, -2, 0, 4, 4}; Circle(9) = {2, 0, 0, 1, 0, 3}; Curve{9} In Surface{1};\n"
    run(save(f"{source}Mesh.MeshSizeMin = 1;\n{groups}\n"), order=2, curves="smooth", accuracy=0.5, **HELD)
    Path("case.adapted.msh").rename("again.msh")
    run("again.msh", curves="smooth", accuracy=0.5, **HELD)
    curves = [
        int(Path(name).read_text().split("$Entities")[1].split()[1]) for name in ("again.msh", "case.adapted.msh")
    ]
    assert curves == [5, 5]
