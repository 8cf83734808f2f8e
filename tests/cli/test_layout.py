"""The source keeps the shape that the architecture page describes."""
import functools
import os
import re
import subprocess
from graphlib import TopologicalSorter
from pathlib import Path

from harness import ROOT

BUILD = Path(os.environ.get("AIRY_BUILD", ROOT / "build"))
SOURCES = {path.relative_to(ROOT) for folder in ("mesh", "solver") for path in ROOT.glob(f"{folder}/**/*.[ch]")}
LAYERS = re.findall(r"^\| `((?:mesh|solver)[\w/]*)` \|", (ROOT / "docs/architecture.md").read_text(), re.M)


def includes(source):
    return [Path(name) for name in re.findall(r'#include "((?:mesh|solver)/.*)"', (ROOT / source).read_text())]


def layer(path):
    return LAYERS.index(next(str(folder) for folder in path.parents if str(folder) in LAYERS))


def test_includes_point_only_down():
    for source in SOURCES:
        for included in includes(source):
            assert layer(included) <= layer(source), f"{source} includes {included}"


def test_linear_algebra_knows_no_model():
    allowed = {Path(folder) for folder in ("mesh/util", "solver/platform", "solver/base", "solver/linalg")}
    for source in SOURCES:
        if source.parent == Path("solver/linalg"):
            assert {header.parent for header in includes(source)} <= allowed, source


def test_the_kernel_can_be_read_in_a_day():
    """Its sources, and every header that they reach."""
    objects = [path for part in ("kernel", "base") for path in BUILD.glob(f"CMakeFiles/airy_{part}.dir/**/*.c.o")]
    waiting = {Path(re.sub(r".*\.dir/|\.o$", "", str(path))) for path in objects} & SOURCES
    kernel = set()
    while waiting:
        kernel |= waiting
        waiting = {header for source in waiting for header in includes(source)} - kernel
    assert Path("solver/fem/system/assemble.c") in kernel
    assert max(layer(path) for path in kernel) == LAYERS.index("solver/fem")
    assert sum(len((ROOT / path).read_text().splitlines()) for path in kernel) < 12000


@functools.cache
def calls():
    """The files whose symbols each file needs."""
    home, wanted = {}, {}
    objects = BUILD.glob("CMakeFiles/airy_*.dir/**/*.c.o")
    listing = subprocess.run(["nm", "-gA", *objects], capture_output=True, text=True, check=True).stdout
    for name, kind, symbol in re.findall(r"\.dir/(.*\.c)\.o:.* (\w) (\S+)$", listing, re.M):
        if Path(name) not in SOURCES:
            continue
        if kind in "Uw":
            wanted.setdefault(Path(name), set()).add(symbol)
        else:
            home[symbol] = Path(name)
    return {source: {home[symbol] for symbol in symbols if symbol in home} for source, symbols in wanted.items()}


def feature_of(path):
    return path.parts[2] if path.parts[:2] == ("solver", "features") else None


def test_each_feature_can_be_left_out_with_only_its_dependants():
    """CMake takes a feature to need those whose headers it includes, and keeps only the keys of an absent one."""
    needed = {feature_of(source): set() for source in SOURCES}
    for source in SOURCES:
        needed[feature_of(source)] |= {feature_of(header) for header in includes(source)} - {None, feature_of(source)}
    assert {name: others for name, others in needed.items() if others} == {"periodic": {"ties"}, "heat": {"springs"}}
    for source, called in calls().items():
        own = feature_of(source)
        assert {feature_of(other) for other in called} <= {None, own, *needed[own]}, source
        if own and source.name == "keys.c":
            assert {other.name for other in called if feature_of(other)} <= {"keys.c"}, source


def test_no_two_files_need_each_other():
    """By the symbols of the object files, which also shows longer circles."""
    needs = calls()
    for source, needed in needs.items():
        assert all(layer(other) <= layer(source) for other in needed), f"{source} calls upward"
    order = list(TopologicalSorter(needs).static_order())  # raises CycleError, which names the files
    assert order.index(Path("mesh/util/arena.c")) < order.index(Path("solver/analysis/static.c"))


def test_only_the_platform_calls_the_system():
    """Elsewhere, a header is for memory, numbers or text, or is a library's; and stdio opens no file."""
    allowed = set(
        "assert ctype errno float iconv inttypes limits locale math stdalign stdarg stdatomic stdbool stddef stdint "
        "stdio stdlib string strings cairo cairo-svg cblas cholmod muParserDLL yaml zlib".split()
    )
    opening = r"\b(fopen|freopen|popen|tmpfile|mk[ds]temp|realpath|rename|remove|system|(get|set|put)env)\("
    quirks = r"\b(openblas_|G?OMP_|omp_)\w+\(|AIRY_PORTABLE|__linux__"
    for source in SOURCES:
        if Path("solver/platform") not in source.parents:
            text = (ROOT / source).read_text()
            assert set(re.findall(r"#include <(.*)\.h>", text)) <= allowed, source
            assert not re.search(f"{opening}|{quirks}", text), source
