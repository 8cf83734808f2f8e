"""The examples, the page in the manual, and the wheel."""
import re
import subprocess
import sys
from pathlib import Path

import airy

ROOT = Path(__file__).resolve().parents[2]


def python(*words, interpreter=sys.executable):
    done = subprocess.run([interpreter, *map(str, words)], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_fillet():
    radius, factor = re.search(r"is (\S+) mm, where Kt is (\S+);", python(ROOT / "examples/python/fillet.py")).groups()
    assert abs(float(factor) - 1.9) < 0.015 and 2 < float(radius) < 12 and Path("fillet.png").exists()


def test_the_walk_through_an_element():
    assert "K, f and u agree" in python(ROOT / "examples/python/four_node_element.py")


def test_the_page_runs():
    Path("examples").symlink_to(ROOT / "examples")
    python("-c", "\n".join(re.findall(r"^```python\n(.*?)^```", (ROOT / "docs/python.md").read_text(), re.S | re.M)))


def test_a_wheel_solves_with_nothing_else_installed():
    python("-m", "pip", "wheel", "--no-index", "--config-settings", "build-dir=build", "-w", "dist", ROOT)
    python("-m", "venv", "--without-pip", "bare")
    python("-m", "pip", "--python", "bare/bin/python", "install", "--no-index", *Path("dist").glob("*.whl"))
    script = "import airy, sys; print(airy.__version__, round(airy.solve(sys.argv[1])['probes.hole.syy'], -1))"
    printed = python("-c", script, ROOT / "examples/plate_with_hole/plate.yaml", interpreter="bare/bin/python")
    assert printed.split() == [airy.__version__, "1390.0"]
