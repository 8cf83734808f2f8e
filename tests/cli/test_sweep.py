"""airy sweep, and what is generated from the program's tables."""
import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import ROLLERS, ROOT, airy, rectangle, write_case
from PIL import Image
from pytest import approx


def bar(**case):
    """It stretches by load / E."""
    case = {"parameters": {"load": 1, "E": 100, "idle": 0}, "probes": {"end": [1, 1]}, **case}
    loads = [{"group": "right", "traction": ["load", "0*idle"]}]
    return write_case(
        rectangle(), model="plane_stress", material={"E": "E", "nu": 0}, supports=ROLLERS, loads=loads, **case
    )


@pytest.mark.parametrize("threads", [1, 2])
def test_every_combination_in_order(threads):
    done = airy("sweep", bar(), "--vary", "E=50,200", "--vary", "load=0.1:0.3:3", "--json", "--threads", threads)
    runs = json.loads(done.stdout)["runs"]
    wanted = [{"E": E, "load": load} for E in (50, 200) for load in (0.1, 0.2, 0.3)]
    assert [run["parameters"] for run in runs] == wanted and not done.stderr
    assert [run["cases"]["default"]["probes"]["end"]["ux"] for run in runs] == approx(
        [p["load"] / p["E"] for p in wanted]
    )


def test_one_failed_run_loses_no_other():
    flags = "--vary", "E=50,-1,200", "--value", "probes.end.ux", "--csv", "out.csv", "--plot", "out.png"
    done = airy("sweep", bar(), *flags, status=2)
    assert [line.split() for line in done.stdout.splitlines()[1:4]] == [
        ["50", "0.02"],
        ["-1", "-", "FAIL"],
        ["200", "0.005"],
    ]
    assert done.stdout.endswith("wrote out.csv\nwrote out.png\n")
    assert "E=-1: " in done.stderr and "must be positive" in done.stderr
    rows = list(csv.DictReader(open("out.csv")))
    assert [(row["E"], row["status"]) for row in rows] == [("50", "0"), ("-1", "2"), ("200", "0")]
    assert float(rows[2]["probes.end.ux"]) == approx(0.005) and rows[1]["probes.end.ux"] == ""
    assert Image.open("out.png").getcolors(10**5)[1:]
    runs = json.loads(airy("sweep", bar(), "--vary", "E=50,-1", "--json", status=2).stdout)["runs"]
    assert "cases" in runs[0] and "must be positive" in runs[1]["error"]


def test_error_bars_cases_and_the_chart():
    path = bar(cases={"a": {}, 'b, "<&': {"loads": [{"body": ["x", 0]}]}})
    flags = "--vary", "E=50,100", "--vary", "load=1,2", "--tolerance", 0.01, "--csv", "all.csv", "--plot", "out.svg"
    table = airy("sweep", path, *flags).stdout
    assert "±" in table and max(map(len, table.splitlines())) <= 80
    row = list(csv.DictReader(open("all.csv")))[3]
    assert (
        abs(float(row['cases.b, "<&.probes.end.ux']) - (2 + 1 / 3) / 100)
        <= float(row['cases.b, "<&.probes.end.ux.error']) + 1e-12
    )
    words = {node.text for node in ElementTree.parse("out.svg").iter()}
    assert {"E", "load=2", 'cases.b, "<&.max_von_mises'} <= words


def test_the_safety_factor_has_its_error_bar():
    path = Path(bar())
    path.write_text(path.read_text().replace('"nu": 0', '"nu": 0, "strength": 6'))
    airy("sweep", path, "--vary", "load=2,3", "--tolerance", 0.01, "--value", "safety_factor", "--csv", "out.csv")
    rows = list(csv.DictReader(open("out.csv")))
    assert [float(row["safety_factor"]) for row in rows] == approx([3, 2])
    assert all(float(row["safety_factor.error"]) < 1e-3 for row in rows)


def test_close_values_are_told_apart():
    rows = airy("sweep", bar(), "--vary", "load=1,1.0000001").stdout.splitlines()[1:]
    assert [row.split()[0] for row in rows] == ["1", "1.0000001"]


def test_a_parameter_that_changes_nothing_warns():
    done = airy("sweep", bar(), "--vary", "idle=1,2", "--vary", "load=1,2")
    assert '"idle" changes no result' in done.stderr and '"load"' not in done.stderr


@pytest.mark.parametrize(
    "flags, words",
    [
        ([], "nothing is varied"),
        (["--vary", "E"], "NAME=3,6,12"),
        (["--vary", "E=1,,2"], "cannot read"),
        (["--vary", "E=1:5:0.5"], "no step"),
        (["--vary", "E=1,2", "--set", "E=3"], "twice"),
        (["--vary", "lode=1,2"], 'did you mean "load"'),
        (["--vary", "E=1,2", "--value", "probes.ned.ux"], "no such value"),
        (["--vary", "E=1,2", "--value", "probes.end.sy"], 'did you mean "syy"'),
        (["--vary", "nu=0,0.3"], "not a parameter"),
        (["--vary", "E=1,2", "--csv", "case.yaml"], "will not be overwritten"),
        (["--vary", "E=1,2", "--plot", "out.jpg"], ".png or .svg"),
    ],
)
def test_mistakes_are_told_once(flags, words):
    assert airy("sweep", bar(), *flags, status=2).stderr.count(words) == 1


@pytest.mark.parametrize(
    "word, name", [("schema", "case.schema.json"), ("--man", "airy.1"), ("--completion", "airy.bash")]
)
def test_the_packaged_files_are_the_programs_own(word, name):
    assert airy(word).stdout == (ROOT / "packaging" / name).read_text(), "run ./dev packaging"


def test_a_range_through_zero_has_zero():
    runs = json.loads(airy("sweep", bar(), "--vary", "load=-0.1:0.3:5", "--json").stdout)["runs"]
    assert [run["parameters"]["load"] for run in runs] == [-0.1, 0, 0.1, 0.2, 0.3]


def test_csv_on_standard_output_stands_alone():
    flags = "--vary", "E=50,200", "--value", "probes.end.ux", "--csv", "/dev/stdout"
    rows = csv.DictReader(airy("sweep", bar(), *flags, "--plot", "out.svg").stdout.splitlines())
    assert [float(row["probes.end.ux"]) for row in rows] == approx([1 / 50, 1 / 200])
    refused = airy("sweep", bar(), *flags, "--json", status=2)
    assert "would both go to standard output" in refused.stderr and not refused.stdout
