"""The manual runs, and its links lead somewhere.

In a page, a block marked sh is run, in order and in one folder; one that opens with a comment
naming a file is first saved as that file. Blocks marked shell or text are only shown.
"""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import AIRY, ROOT

PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted(ROOT.glob("docs/*.md"))]


def anchors(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text(), flags=re.S | re.M)
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in re.findall(r"^#+ (.*)", prose, re.M)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page):
    text = page.read_text()
    for link in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / link).exists(), link
    for link, anchor in re.findall(r"\]\(([^)#]*)#([^)]+)", text):
        assert anchor in anchors(page.parent / link if link else page), f"{link}#{anchor}"
    shutil.copytree(ROOT / "examples", "examples")
    os.symlink(Path(AIRY).parent, "build")
    environment = {**os.environ, "PATH": f"{Path(AIRY).parent}:{os.environ['PATH']}"}
    for language, body in re.findall(r"^```(\w*)\n(.*?)^```", text, re.S | re.M):
        named = re.match(r"(?:#|//) (\S+\.(?:yaml|geo))\n", body)
        assert named or language != "yaml", f"a case that no test can run:\n{body}"
        if named:
            Path(named[1]).write_text(body)
        elif language == "sh":
            done = subprocess.run(["bash", "-euc", body], capture_output=True, text=True, env=environment)
            assert done.returncode == 0, body + done.stdout + done.stderr
