"""The Python clients of every release run on today's package."""
import re
import subprocess
import sys
from pathlib import Path

import pytest

RELEASED = Path(__file__).resolve().parents[1] / "fixtures/released"


def clients(name):
    return pytest.mark.parametrize("client", sorted(RELEASED.glob(f"*/{name}")), ids=lambda path: path.parent.name)


def output(client):
    done = subprocess.run([sys.executable, client], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@clients("fillet.py")
def test_the_fillet(client):
    """It seeks the radius at which a nominal stress of 100 peaks at 190."""
    assert float(re.search(r"Kt is (\S+);", output(client))[1]) == pytest.approx(1.9, abs=0.015)
    assert Path("fillet.png").exists()


@clients("four_node_element.py")
def test_the_walk_through_an_element(client):
    assert "K, f and u agree" in output(client)
