"""The program among other processes: signals, disks, links, limits and the loader."""
import os
import re
import resource
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pytest

from harness import AIRY, CLAMP, ROOT, SANITIZED, airy, rectangle, results, write_case

BUILD = Path(os.environ.get("AIRY_BUILD", ROOT / "build"))
linux_only = pytest.mark.skipif(os.environ.get("AIRY_PORTABLE") == "ON", reason="POSIX has no control groups")
LINE = {"cut": {"from": [0, 0], "to": [1, 1], "points": 3}}


def case(*names, weight=1, n=3, **more):
    """With one load case, or with those named."""
    loads = {"loads": [{"body": [0, -weight]}]}
    loading = {"cases": {name: loads for name in names}} if names else loads
    return write_case(rectangle(nx=n, ny=n), supports=CLAMP, **loading, **more)


def written(folder="."):
    return {
        path.name: path.read_bytes()
        for path in Path(folder).iterdir()
        if path.is_file() and path.suffix not in (".yaml", ".msh")
    }


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


class Shim:
    """See tests/platform/shim.c."""

    def __init__(self, folder):
        self.folder = folder

    def environment(self, fail="", wait=""):
        return {
            **os.environ,
            "LD_PRELOAD": str(BUILD / "tests/libplatform_shim.so"),
            "ASAN_OPTIONS": "verify_asan_link_order=0",
            "SHIM_FOLDER": str(self.folder),
            "SHIM_FAIL": f" {fail} ",
            "SHIM_WAIT": f" {wait} ",
        }

    def calls(self):
        log = self.folder / "log"
        return [tuple(line.split(" ", 1)) for line in log.read_text().splitlines()] if log.exists() else []

    @contextmanager
    def start(self, *words, wait="", ignored=None):
        """A run, once it has reached the call at which it waits."""

        def set_signals():
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            for number in signal.SIGINT, signal.SIGQUIT, signal.SIGHUP:
                signal.signal(number, signal.SIG_IGN if number == ignored else signal.SIG_DFL)

        with subprocess.Popen([AIRY, *words], env=self.environment(wait=wait), preexec_fn=set_signals) as run:
            try:
                wait_until(lambda: not wait or (self.folder / "waiting").exists())
                yield run
            finally:
                run.kill()

    def release(self):
        (self.folder / "waiting").unlink()


@pytest.fixture
def shim(tmp_path_factory):
    return Shim(tmp_path_factory.mktemp("shim"))


@pytest.fixture
def old():
    """The four files of an earlier run; case.yaml is then changed."""
    airy("solve", case("a", "b", lines=LINE))
    case("a", "b", lines=LINE, weight=2)
    return written()


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGPIPE", "SIGXCPU"])
@pytest.mark.parametrize("call", ["fsync:1", "fsync:4"])
def test_an_interrupt_ends_a_write_that_never_would_and_leaves_the_old_results(shim, old, name, call):
    with shim.start("solve", "case.yaml", wait=call) as run:
        run.send_signal(signal.Signals[name])
        assert run.wait(60) == -signal.Signals[name]
    assert written() == old


def test_an_interrupt_while_renaming_leaves_the_whole_new_set(shim, old):
    with shim.start("solve", "case.yaml", wait="rename:2") as run:
        run.send_signal(signal.SIGINT)
        shim.release()
        assert run.wait(60) == -signal.SIGINT
    left = written()
    airy("solve", "case.yaml")
    assert left == written() != old


def test_a_signal_that_was_ignored_stays_so(shim, old):
    with shim.start("solve", "case.yaml", wait="fsync:1", ignored=signal.SIGHUP) as run:
        run.send_signal(signal.SIGHUP)
        shim.release()
        assert run.wait(60) == 0


def test_each_file_is_on_disk_before_its_name_and_the_folder_after(shim, old):
    airy("solve", "case.yaml", env=shim.environment())
    calls = [call for call in shim.calls() if call[0] in ("fsync", "rename")]
    assert [name for name, _ in calls] == 4 * ["fsync"] + 4 * ["rename"] + ["fsync"]
    assert [path for _, path in calls] == 2 * [path for _, path in calls[:4]] + [os.getcwd()]


@pytest.mark.parametrize(
    "fail",
    [f"{call}:{n}" for call in ("fsync", "rename") for n in range(1, 7)]
    + [f"link:* rename:{n}" for n in range(1, 12)],
)
def test_a_disk_that_fails_at_any_step_leaves_the_old_results(shim, old, fail):
    """The new set replaces three files, adds two and removes one."""
    case("a", "c", "d", lines=LINE, weight=2)
    assert "untouched" in airy("solve", "case.yaml", env=shim.environment(fail), status=4).stderr
    assert written() == old


def test_a_set_that_cannot_be_put_back_is_called_mixed(shim, old):
    message = airy("solve", "case.yaml", env=shim.environment("rename:2 rename:3"), status=4).stderr
    assert "mix of two runs" in message and "untouched" not in message


def test_a_file_system_without_links_serves(shim, old):
    airy("solve", "case.yaml", env=shim.environment("link:*"))
    assert written().keys() == old.keys() and written() != old


@pytest.mark.parametrize("interrupted", [False, True])
def test_a_run_waits_while_another_renames(shim, tmp_path_factory, old, interrupted):
    other = Shim(tmp_path_factory.mktemp("other"))
    with shim.start("solve", "case.yaml", wait="rename:2") as first:
        with other.start("solve", "case.yaml", "--young", "7") as second:
            wait_until(lambda: sum(name == "fsync" for name, _ in other.calls()) >= 4)
            time.sleep(0.2)  # its chance to go wrong
            assert "rename" not in dict(other.calls())
            if interrupted:
                second.terminate()
                assert second.wait(60) == -signal.SIGTERM
            shim.release()
            assert first.wait(60) == 0 and (interrupted or second.wait(60) == 0)
    left = written()
    airy("solve", "case.yaml", *([] if interrupted else ["--young", 7]))
    assert left == written()


def test_threads_of_one_host_leave_one_set():
    cases, sets = [], []
    for weight, names in enumerate(["abc", "", "cd", "abcd"], 1):
        cases.append(Path(case(*names, weight=weight, lines=LINE)).rename(f"{weight}.yaml"))
        os.mkdir(f"alone{weight}")
        subprocess.run([BUILD / "tests/platform_host", f"alone{weight}/r.vtu", cases[-1]], check=True)
        sets.append(written(f"alone{weight}"))
    for _ in range(5):
        subprocess.run([BUILD / "tests/platform_host", "r.vtu", *cases], check=True)
        assert written() in sets


@pytest.mark.parametrize("call", ["fsync:2", "rename:2"])
def test_what_a_killed_run_left_is_removed_by_the_next(shim, old, call):
    with shim.start("solve", "case.yaml", wait=call):
        pass
    assert written().keys() > old.keys()
    bystanders = {"notes.tmp", ".airy-notes.tmp", ".airy-1-2.tmp.txt"}
    for name in *bystanders, ".airy-4194999-9f3c.tmp":
        Path(name).touch()
    airy("solve", "case.yaml", "-o", "other.vtu")
    assert {name for name in written() if not name.startswith("other")} == old.keys() | bystanders


def test_a_live_run_keeps_its_temporary_files_and_holds_no_other_up(shim, old):
    with shim.start("solve", "case.yaml", wait="fsync:3") as slow:
        airy("solve", "case.yaml", "--young", 7)
        shim.release()
        assert slow.wait(60) == 0
    assert written().keys() == old.keys()


@pytest.mark.parametrize("stem", ["r", "out/a&b.c"])
def test_vtk_files_of_the_earlier_run_go(stem):
    os.mkdir("out")
    for names, ending, expected in [
        ("", ".vtu", [".vtu"]),
        ("abc", ".vtu", [".a.vtu", ".b.vtu", ".c.vtu", ".pvd"]),
        ("ad", ".vtu", [".a.vtu", ".d.vtu", ".pvd"]),
        ("", ".vtu", [".vtu"]),
        ("", ".pvd", [".default.vtu", ".pvd"]),
    ]:
        airy("solve", case(*names), "-o", stem + ending)
        assert sorted(written(Path(stem).parent)) == [Path(stem).name + end for end in expected]
    airy("solve", case(), "-o", stem + ".vtu", "--no-vtk")
    assert len(written(Path(stem).parent)) == 2


def test_files_that_are_not_ours_to_remove_stay():
    import meshio

    airy("solve", case(), "-o", "case.kept.vtu")
    meshio.read("case.kept.vtu").write("case.vtu")
    airy("solve", case("a", "b"))
    shutil.copy("case.pvd", "copy.pvd")
    airy("solve", case(), "-o", "copy.vtu")
    assert sorted(written()) == ["case.a.vtu", "case.b.vtu", "case.kept.vtu", "case.pvd", "case.vtu", "copy.vtu"]
    ElementTree.parse("case.pvd").write("case.pvd")  # as if the user had made it
    airy("solve", case())
    assert len(written()) == 6


def test_standard_output_takes_the_file_and_nothing_else():
    airy("solve", case())
    whole = Path("case.vtu").read_text()
    for name in "/dev/stdout", "/dev/fd/1":
        assert airy("solve", "case.yaml", "-o", name).stdout == whole
        with open("caught", "w+") as caught:
            subprocess.run([AIRY, "solve", "case.yaml", "-o", name], stdout=caught, check=True)
            caught.seek(0)
            assert caught.read() == whole
    refused = airy("solve", "case.yaml", "-o", "/dev/stdout", "--json", status=2)
    assert "standard output" in refused.stderr and not refused.stdout


@pytest.mark.parametrize("names, more", [("ab", {}), ("", {"lines": LINE})])
def test_no_file_is_named_after_a_device(names, more):
    os.symlink("/dev/stdout", "stdout")
    os.symlink("/dev/null", "null")
    refused = airy("solve", case(*names, **more), "-o", "stdout", status=2)
    assert "only one VTK file" in refused.stderr and not refused.stdout
    assert results("case.yaml", "-o", "null")["files"] == []
    assert sorted(os.listdir()) == ["case.msh", "case.yaml", "null", "stdout"]


def test_links_to_nothing_are_followed_and_kept():
    os.makedirs("a/b")
    os.symlink("a/second", "first.vtu")
    os.symlink("b/real.vtu", "a/second")
    airy("solve", case(), "-o", "first.vtu")
    assert Path("first.vtu").is_symlink() and Path("a/second").is_symlink() and os.listdir("a/b") == ["real.vtu"]
    ElementTree.parse("first.vtu")
    for name, target, cause in ("lost.vtu", "absent/r.vtu", "No such file"), ("loop.vtu", "loop.vtu", "symbolic links"):
        os.symlink(target, name)
        assert cause in airy("solve", "case.yaml", "-o", name, status=4).stderr and os.readlink(name) == target


def test_a_link_cannot_give_two_outputs_one_file():
    os.symlink("./case.a.vtu", "case.b.vtu")
    assert "both be named" in airy("solve", case("a", "b"), status=2).stderr and not written()


@pytest.mark.parametrize("name", ["r.csv", "r.CSV", "r.json", "r.png", "r.msh", "r.vtk", "./", ".."])
def test_a_name_that_promises_something_else_is_refused(name):
    assert ".vtu" in airy("solve", case(), "-o", name, status=2).stderr
    assert sorted(os.listdir()) == ["case.msh", "case.yaml"]


@pytest.mark.parametrize("binary", [AIRY, BUILD / "libairy.so"], ids=["program", "library"])
def test_libraries_are_never_sought_in_the_current_folder(binary):
    dynamic = subprocess.run(["readelf", "-d", binary], capture_output=True, text=True, check=True).stdout
    for folders in re.findall(r"\(R(?:UN)?PATH\).*\[(.*)\]", dynamic):
        assert all(folder.startswith(("/", "$ORIGIN")) for folder in folders.split(":"))
    for name in re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic):
        Path(name).write_text("not a library")
    airy("--version")


def control_groups(shim, version, root, limits):
    """The process is in /jobs/mine, and the hierarchy from root down is mounted."""
    mount = Path("control groups").resolve()
    kind = "cgroup2 cgroup2 rw" if version == 2 else "cgroup cgroup rw,cpu,cpuacct,memory"
    membership = "0::/jobs/mine\n" if version == 2 else "5:cpuset:/\n4:cpu,cpuacct,memory:/jobs/mine\n0::/other\n"
    (shim.folder / "cgroup").write_text(membership)
    escaped = str(mount).replace(" ", r"\040")
    (shim.folder / "mountinfo").write_text(
        f"30 1 0:1 {root} {escaped} rw shared:9 - {kind}\n"
        f"31 1 0:1 /job /absent rw - {kind}\n"
        "32 1 0:2 / /absent rw - cgroup cgroup rw,cpuset\n"
    )
    for group, files in limits.items():
        folder = mount / Path(group).relative_to(root)
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (folder / name).write_text(f"{content}\n")


def memory(version, limit, used=0, cached=0):
    if version == 2:
        statistics = f"inactive_file {cached}\nactive_file 0"
        return {"memory.max": limit or "max", "memory.current": used, "memory.stat": statistics}
    statistics = f"total_inactive_file {cached}\ntotal_active_file 0"
    return {"memory.limit_in_bytes": limit or 2**63 - 4096, "memory.usage_in_bytes": used, "memory.stat": statistics}


def quota(version, cores):
    if version == 2:
        return {"cpu.max": f"{int(cores * 50000) or 'max'} 50000"}
    return {"cpu.cfs_quota_us": int(cores * 50000) or -1, "cpu.cfs_period_us": 50000}


PLACES = [("/", "/jobs/mine"), ("/", "/jobs"), ("/", "/"), ("/jobs", "/jobs/mine"), ("/jobs/mine", "/jobs/mine")]


@linux_only
@pytest.mark.parametrize("root, limited", PLACES)
@pytest.mark.parametrize("version", [1, 2])
def test_the_memory_of_the_control_group_is_respected(shim, version, root, limited):
    giga = 10**9
    nearly_full = memory(version, giga, used=giga - 1000)
    control_groups(shim, version, root, {"/jobs/mine": memory(version, None), limited: nearly_full})
    assert "and 1e-06 GB is available" in airy("solve", case(n=10), env=shim.environment(), status=4).stderr
    control_groups(shim, version, root, {limited: memory(version, giga, giga, cached=giga // 2)})
    airy("solve", "case.yaml", env=shim.environment())


@linux_only
@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="one core never gets threads")
@pytest.mark.parametrize(
    "root, limited, cores, threaded",
    [(*place, 0.5, False) for place in PLACES] + [("/", "/jobs", 1.5, True), ("/", "/other", 1, True)],
)
@pytest.mark.parametrize("version", [1, 2])
def test_the_quota_of_the_control_group_limits_threads(shim, version, root, limited, cores, threaded):
    control_groups(shim, version, root, {"/jobs/mine": quota(version, 0), limited: quota(version, cores)})
    airy("solve", case(n=46), "--no-vtk", env=shim.environment())
    assert ("thread" in dict(shim.calls())) == threaded


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs terabytes of address space")
@pytest.mark.parametrize("limit", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
def test_too_little_address_space_is_refused(limit):
    options = {
        "env": {**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        "preexec_fn": lambda: resource.setrlimit(limit, (130 << 20, 130 << 20)),
    }
    assert "ulimit" in airy("solve", case(), status=4, **options).stderr


def test_progress_shows_on_a_terminal_and_is_erased(shim):
    terminal, line = os.openpty()
    with subprocess.Popen([AIRY, "solve", case()], stderr=line, env=shim.environment(wait="fsync:1")) as run:
        os.close(line)
        shown = b""
        while b"writing" not in shown:
            shown += os.read(terminal, 4096)
        wait_until((shim.folder / "waiting").exists)
        shim.release()
        assert run.wait(60) == 0
    assert (shown + os.read(terminal, 65536)).endswith(b"\r\033[K")
    os.close(terminal)
