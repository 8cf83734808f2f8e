"""Tables on a terminal: their width, their alignment, round-off and colour."""
import os
import pty
import re
import subprocess
import unicodedata

import pytest
from harness import AIRY, CLAMP, ROLLERS, airy, rectangle, results, write_case

PULL = {"supports": ROLLERS, "loads": [{"group": "right", "traction": [1, 0]}]}
NAMES = ["plain", "梁の中央", "e\u0301te\u0301", "Stütze"]


def width(line):
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in line)


def bent(names, **more):
    """Its values are small and of all digits, and so as wide as they can be."""
    return write_case(
        rectangle("quad8", 2, 2),
        supports=CLAMP,
        loads=[{"body": [1e-7, -1e-7]}],
        probes={name: [0.3 + 0.1 * i, 0.4] for i, name in enumerate(names)},
        sections={names[1]: {"from": [0.6, 0], "to": [0.6, 1]}},
        expect=[{"value": f"probes.{name}.uy", "equals": -1.2345678e-10, "rtol": 1e3} for name in names],
        **more,
    )


@pytest.mark.parametrize(
    "command, more",
    [("solve", {}), ("solve", {"tolerance": 0.2}), ("solve", {"accuracy": 0.2}), ("check", {}), ("converge", {})],
)
def test_tables_fit_80_columns(command, more):
    case = bent(NAMES + ["長" * 50], polar=[-1, -1], **more)
    lines = airy(command, case, *["--levels", 3] * (command == "converge")).stdout.splitlines()
    assert len(lines) > 6 and max(map(width, lines)) <= 80


@pytest.mark.parametrize("command", ["solve", "check"])
def test_names_of_any_script_are_aligned(command):
    lines = airy(command, bent(NAMES)).stdout.splitlines()
    first = next(i for i, line in enumerate(lines) if "plain" in line)
    rows = lines[first:][:4]
    assert all(name in row for name, row in zip(NAMES, rows)) and len(set(map(width, rows))) == 1


def test_the_heading_of_a_sweep_is_aligned():
    case = write_case(rectangle(), parameters={"t": 1}, thickness="t", probes={NAMES[1]: [1, 1]}, **PULL)
    lines = airy("sweep", case, "--vary", "t=1,2", "--value", f"probes.{NAMES[1]}.ux").stdout.splitlines()
    assert len(set(map(width, lines[:3]))) == 1


def test_round_off_prints_as_zero_but_stays_in_json():
    case = write_case(rectangle(seed=1), model="plane_stress", probes={"A": [1, 0.5]}, **PULL)
    row = re.search(r"^  A (.*)", airy("solve", case).stdout, re.M)[1].split()
    assert row == ["0.001", "-0.000125", "1", "0", "0", "0", "1"]
    assert not re.search(r"e-1\d", airy("solve", case).stdout + airy("converge", case, "--levels", 2).stdout)
    assert re.search(r"e-1\d", str(results(case)["cases"]["default"]["probes"]))


def test_a_small_value_is_not_round_off():
    loads = [{"group": "right", "traction": [1e-20, 0]}, {"group": "top", "traction": [0, 1e-26]}]
    case = write_case(rectangle(), probes={"A": [1, 1]}, supports=ROLLERS, loads=loads)
    assert re.search(r" 1e-20 +1e-26 ", airy("solve", case).stdout)


@pytest.mark.parametrize("command", ["solve", "check"])
@pytest.mark.parametrize(
    "setting, coloured", [({}, True), ({"NO_COLOR": ""}, True), ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)]
)
def test_fail_stands_out_only_on_a_terminal(command, setting, coloured):
    case = write_case(rectangle(), expect=[{"value": "max_von_mises", "below": 0.1}], **PULL)
    plain = airy(command, case, status=1)
    assert "FAIL" in plain.stdout + plain.stderr and "\x1b" not in plain.stdout + plain.stderr
    ours, theirs = pty.openpty()
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {"TERM": "xterm"} | setting
    subprocess.run([AIRY, command, case, "--quiet"], stdout=theirs, stderr=theirs, env=environment, timeout=60)
    os.close(theirs)
    shown = b""
    while b"FAIL" not in shown or not shown.endswith(b"\n"):
        shown += os.read(ours, 4096)
    os.close(ours)
    assert (b"\x1b[1;31mFAIL\x1b[0m" in shown) == coloured
