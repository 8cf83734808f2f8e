"""airy check runs its cases side by side, and nothing but the time shows it."""
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from harness import AIRY, CLAMP, SANITIZED, airy, rectangle, write_case

PULL = {"supports": CLAMP, "loads": [{"group": "right", "traction": [1, 0]}]}
MET = [{"value": "max_displacement", "below": 1}]
needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")


def case(name, cells=2, **keys):
    mesh = rectangle(nx=cells, ny=cells).write(f"{name}.msh")
    return Path(write_case(mesh, **keys)).rename(f"{name}.yaml")


def stalled(name):
    """A case whose reader waits for ever."""
    os.mkfifo(name)
    return name


def start(*cases):
    words = [AIRY, "check", *cases, "--threads", "2"]
    return subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def workers(process):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, parent = stat.read_text().rsplit(")", 1)[1].split()[:2]
        except OSError:
            continue
        if int(parent) == process.pid and state != "Z":
            found.append(int(stat.parent.name))
    return found


def has_open(pid, name):
    try:
        return any(Path(os.readlink(link)).name == name for link in Path(f"/proc/{pid}/fd").iterdir())
    except OSError:
        return False


@pytest.mark.parametrize("flags", [[], ["--quiet"]])
@pytest.mark.parametrize("children", [signal.SIG_DFL, signal.SIG_IGN])
def test_output_is_that_of_one_case_after_another(flags, children):
    cases = [
        case("slow", 40, expect=MET, **PULL),
        case("warns", expect=MET, supports=CLAMP),
        case("misses", expect=[{"value": "max_displacement", "above": 1}, {"value": "absent", "above": 1}], **PULL),
        "absent.yaml",
        case("loose", expect=MET, loads=PULL["loads"]),
        case("bare", **PULL),
        "warns.yaml",
    ]
    seen = []
    for threads in 1, 3:
        done = subprocess.run(
            [AIRY, "check", *cases, *flags, "--junit", "out.xml", "--threads", str(threads)],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=120,
            preexec_fn=lambda: signal.signal(signal.SIGCHLD, children),
        )
        seen.append((done.returncode, done.stdout, Path("out.xml").read_text()))
    assert seen[0] == seen[1]
    assert seen[0][0] == 3 and seen[0][1].count(b"warning: warns.yaml") == 2


@needs_proc
def test_a_case_that_dies_is_tried_alone_and_loses_no_other():
    good = case("good", expect=MET, **PULL)
    writer = os.open(stalled("stalls.yaml"), os.O_RDWR)  # so that a worker opens it, and waits to read
    process = start(good, "stalls.yaml", good)
    try:
        for _ in "beside the others", "alone":
            (worker,) = wait_for(lambda: [pid for pid in workers(process) if has_open(pid, "stalls.yaml")])
            os.kill(worker, signal.SIGKILL)
            wait_for(lambda: not Path(f"/proc/{worker}").exists())
        output = process.communicate(timeout=60)[0]
    finally:
        process.kill()
        os.close(writer)
    assert process.returncode == 4
    assert "stalls.yaml: error: its process was ended by signal 9" in output and "2 passed, 1 failed" in output


@needs_proc
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_workers_end_with_the_program(number):
    process = start(stalled("one.yaml"), stalled("two.yaml"))
    try:
        wait_for(lambda: len(workers(process)) == 2)
        process.send_signal(number)
        process.communicate(timeout=60)  # each worker holds standard output open
    finally:
        process.kill()
    assert process.returncode == -number


@pytest.mark.skipif(SANITIZED, reason="the sanitizer needs its address space")
def test_a_case_beyond_its_share_of_memory_runs_alone():
    """It needs about 0.2 GB: within the limit, but more than a third of it."""
    lines = {f"line{k}": {"from": [0, 0.3], "to": [1, 0.4], "points": 100000} for k in range(32)}
    large = case("large", 1, expect=MET, lines=lines, **PULL)
    small = case("small", expect=MET, **PULL)
    limit = 500 << 20
    done = airy(
        *["check", small, large, small, "--threads", 3],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)),
        env={**os.environ, "OMP_NUM_THREADS": "1"},
    )
    assert " 0 failed" in done.stdout
