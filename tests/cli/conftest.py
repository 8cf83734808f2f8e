import os
from collections import Counter

import pytest

pytest.register_assert_rewrite("harness")


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pytest_collection_modifyitems(items):
    """With AIRY_EVERY=N each test runs for one in N of its parameters. A sanitized run costs ten plain ones."""
    every, seen, kept = int(os.environ.get("AIRY_EVERY", 1)), Counter(), []
    for item in items:
        if seen[item.function] % every == 0:
            kept.append(item)
        seen[item.function] += 1
    items[:] = kept
