"""airy solve --report."""
import base64
import io
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from math import pi
from pathlib import Path

import pytest
from harness import CLAMP, ROLLERS, ROOT, SANITIZED, STEEL, airy, rectangle, results, write_case
from PIL import Image
from pytest import approx

PULL = {"supports": ROLLERS, "loads": [{"group": "right", "traction": [3, 0]}]}
MARKUP = "<script>x</script><img src=x>&amp;\"'</pre>"


class Page(HTMLParser):
    """The tags, the pictures, and the text and table rows of each section."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.links, self.pictures, self.text, self.rows = set(), [], [], {None: ""}, {}
        self.section, self.in_cell = None, False
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.tags.add(tag)
        self.links += [given[key] for key in ("src", "href") if key in given]
        self.in_cell |= tag in ("td", "th")
        if tag == "section":
            self.section = given["id"]
            self.text[self.section], self.rows[self.section] = "", []
        elif tag == "img":
            self.pictures.append(given["alt"])
            Image.open(io.BytesIO(base64.b64decode(given["src"].partition(",")[2], validate=True))).verify()
        elif tag == "tr":
            self.rows[self.section].append([])
        elif tag in ("td", "th"):
            self.rows[self.section][-1].append("")

    def handle_endtag(self, tag):
        self.in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        self.text[self.section] += data
        if self.in_cell:
            self.rows[self.section][-1][-1] += data

    def numbers(self, section, name):
        return [
            float(re.sub(r"[()]| ± [\d.]+", "", cell))
            for row in self.rows[section]
            if row[0] == name
            for cell in row[1:]
        ]


def report(case, *flags, status=0):
    airy("solve", case, "-o", os.devnull, "--report", "r.html", *flags, status=status)
    return Page(Path("r.html").read_text())


def test_a_bar_in_tension():
    expect = [{"value": "probes.A.sxx", "equals": "p", "rtol": 1e-9}]
    loads = [{"group": "right", "traction": ["p", 0]}]
    case = write_case(
        rectangle(), supports=ROLLERS, loads=loads, parameters={"p": 1}, probes={"A": [1, 1]}, expect=expect
    )
    page = report(case, "--set", "p=3", "--model", "plane_stress", "--tolerance", 0.01)
    assert page.numbers("results", "A")[:6] == approx([0.003, -0.00075, 3, 0, 0, 0], abs=1e-12)
    assert "±" in page.text["results"] and "1 of 1 passed" in page.text["summary"]
    assert ["p", "3", "3"] in page.rows["inputs"] and ["1", "right", "p, 0"] in page.rows["inputs"]
    assert page.rows["case"][1:] == [
        ["parameters.p", "3", "--set p=3"],
        ["model", "plane_stress", "--model plane_stress"],
        ["tolerance", "0.01", "--tolerance 0.01"],
    ]
    assert "differ from the case file" in page.text["summary"]
    assert Path(case).read_text() in page.text["case"] and len(page.pictures) == 3
    assert airy("--version").stdout.split()[1] in page.text[None]
    assert all(link.startswith(("#", "data:image/png")) for link in page.links)


SHEARED = {
    "periodic": [{"group": "left", "to": "right"}, {"group": "bottom", "to": "top"}],
    "loads": [{"mean_strain": [0, 0, 0.01]}],
}
HANDLE = {"rigid": {"grip": {"group": "right", "at": [2, 0.5]}}, "supports": CLAMP}
HEAVY = {"material": {**STEEL, "density": 2}, "loads": [{"gravity": [0, -5]}]}


@pytest.mark.parametrize(
    "case, loads, other",
    [
        (PULL, [3, 0, -1.5], "reactions"),
        ({**HEAVY, "supports": [{"group": "bottom", "kn": 10, "kt": 10}]}, [0, -10, -5], "reactions"),
        ({**HEAVY, "supports": ROLLERS, "model": "axisymmetric"}, [-10 * pi], "reactions"),
        ({**HEAVY, "free": True}, [0, -10, -5], "inertia of the free body"),
        ({**HANDLE, "loads": [{"rigid": "grip", "force": [0, 1], "moment": 3}]}, [0, 1, 5], "reactions"),
        ({**HEAVY, "supports": CLAMP, "stages": {"cut": {"remove": "east"}}}, [0, -10 / 3, -10 / 18], "reactions"),
        (SHEARED, [0, 0, 0], "reactions"),
    ],
)
def test_loads_against_reactions(case, loads, other):
    page = report(write_case(rectangle(), **case))
    assert page.numbers("equilibrium", "applied loads") == approx(loads, rel=1e-5)
    assert page.numbers("equilibrium", other) == approx([-load for load in loads], rel=1e-5)
    assert not any(page.numbers("equilibrium", "sum")) and "the forces balance" in page.text["summary"]


def test_conduction_alone():
    heat = [{"group": "left", "temperature": 20}, {"group": "right", "temperature": 100}]
    page = report(write_case(rectangle(), material={"conductivity": 2}, heat=heat, probes={"A": [0.5, 0.5]}))
    assert page.numbers("results", "A") == [60] and "Temperature" in page.pictures
    assert [page.numbers("equilibrium", row) for row in ("entering", "leaving", "sum")] == [[160], [-160], [0]]


def test_modes_alone():
    """A bar that is held sideways, at a quarter of a wave."""
    supports = [{"group": "left", "ux": 0}, {"group": ["west", "east"], "uy": 0}]
    material = {"E": 16, "nu": 0, "density": 1}
    page = report(write_case(rectangle("quad9", 6, 1), material=material, supports=supports, modes=1))
    assert page.numbers("results", "1") == approx([1, 8 / pi**2, 0], rel=1e-3)
    assert "The shape of mode 1" in page.pictures


def test_a_crack_and_its_singularity():
    page = report(
        ROOT / "examples/cracked_specimen/specimen.yaml", "--tolerance", 0.1, status=1
    )  # too coarse for its check
    assert page.numbers("results", "notch")[0] == approx(1205, rel=0.04)  # ASTM E399
    assert "likely a singularity" in page.text["summary"]


def test_failures_and_warnings_come_first():
    expect = [{"value": "max_von_mises", "above": 0.1}, {"value": "absent", "equals": 1, "rtol": 0.1}]
    page = report(write_case(rectangle(), **HEAVY, free=True, expect=expect), status=1)
    assert "2 of 2 failed" in page.text["summary"] and "far from balanced" in page.text["summary"]
    assert [row[-1] for row in page.rows["checks"]] == ["verdict", "FAIL", "FAIL"]


@pytest.mark.parametrize("strength", [1e-3, 1e6])
def test_a_strength_that_is_exceeded_comes_first(strength):
    case = {**PULL, "material": {"E": 100, "nu": 0, "strength": strength}}
    assert ("below 1" in report(write_case(rectangle(), **case)).text["summary"]) == (strength < 1)


def test_flags_alone():
    page = report(rectangle().write("a.msh"), "--young", 10, "--poisson", 0, "--fix", "left", "--pressure", "right=2")
    assert ["loads.0.pressure", "2", "--pressure right=2"] in page.rows["case"]


def test_the_file_is_written_like_the_others():
    case = write_case(rectangle(), **PULL)
    assert results(case, "--report", "r.html")["files"] == ["case.vtu", "r.html"]
    first = Path("r.html").read_bytes()
    airy("solve", case, "--report", "r.html")
    assert Path("r.html").read_bytes() == first
    assert "--report: error:" in airy("solve", case, "--report", "r.pdf", status=2).stderr
    airy("solve", case, "--report", "absent/r.html", status=4)
    os.symlink(case, "link.html")
    assert "input" in airy("solve", case, "--report", "link.html", status=2).stderr
    assert Path(case).read_text().startswith("{")


@pytest.mark.skipif(SANITIZED, reason="the browser is the same")
def test_a_browser_shows_what_users_wrote_as_text():
    case = write_case(rectangle(), probes={MARKUP: [1, 1]}, supports=ROLLERS, cases={MARKUP: {"loads": PULL["loads"]}})
    written = report(shutil.copy(case, "<b>.yaml"))
    quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
    words = ["chromium", "--headless", *quiet.split(), "--disable-sync", f"--user-data-dir={Path('profile').resolve()}"]
    words += ["--no-sandbox"] * (os.geteuid() == 0) + ["--dump-dom", Path("r.html").resolve().as_uri()]
    page = Page(subprocess.run(words, capture_output=True, text=True, check=True, timeout=120).stdout)
    assert page.rows == written.rows and not page.tags & {"script", "b"} and len(page.pictures) == 3
    assert page.numbers("results", MARKUP)[2] == 3 and re.search(r"<b>\.yaml", page.text[None])
