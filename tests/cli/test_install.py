"""Airy as other projects get it: installed, packaged, or fetched."""
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import jsonschema
import pytest
import yaml

from harness import BENCHMARKS, FIXTURES, ROOT, airy, rectangle, refusal

BUILD = Path(os.environ.get("AIRY_BUILD", ROOT / "build"))
CLIENT = ROOT / "examples/c_program"


def shell(*command, **environment):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, env={**os.environ, **environment})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    shell("cmake", "--install", BUILD, "--prefix", folder)
    return folder


def build_and_run_client(*options):
    shell("cmake", "-S", "client", "-B", "out", *options)
    shell("cmake", "--build", "out", "--parallel", 2, "--target", "cantilever")
    assert "beam theory" in shell("out/cantilever") and Path("cantilever.vtu").exists()


def test_find_package(prefix):
    shutil.copytree(prefix / "share/airy/examples/c_program", "client")
    build_and_run_client(f"-DCMAKE_PREFIX_PATH={prefix}")


@pytest.mark.parametrize("compiler", [["cc", "-std=c99"], ["c++", "-x", "c++"]])
def test_pkg_config(prefix, compiler):
    folder = next(prefix.rglob("airy.pc")).parent
    flags = shell("pkg-config", "--cflags", "--libs", "airy", PKG_CONFIG_PATH=str(folder)).split()
    shell(*compiler, "-Wall", "-Wextra", "-Werror", CLIENT / "cantilever.c", *flags, "-o", "client")
    assert "beam theory" in shell("./client", LD_LIBRARY_PATH=str(folder.parent))


@pytest.mark.parametrize("client", sorted(FIXTURES.glob("released/*/*.c")), ids=lambda path: path.parent.name)
def test_a_released_client_with_its_own_header(prefix, client):
    """As a program that was compiled then: every function that its header declared must still be there."""
    library = next(prefix.rglob("libairy.so")).parent
    declared = re.findall(r"AIRY_API [\w *\n]*?(airy_\w+)\(", (client.parent / "airy/airy.h").read_text())
    exported = shell("nm", "-D", "--defined-only", "--format=just-symbols", library / "libairy.so").split()
    assert declared and set(declared) <= set(exported)
    shell("cc", "-std=c99", f"-I{client.parent}", client, f"-L{library}", "-lairy", "-o", "client")
    assert "beam theory" in shell("./client", LD_LIBRARY_PATH=str(library)) and Path("cantilever.vtu").exists()


def test_fetch_content():
    shutil.copytree(ROOT, "origin", ignore=shutil.ignore_patterns("build*", ".git", "*.vtu"))
    for words in "init -b main", "add -A", "-c user.name=test -c user.email=test@localhost commit -m snapshot":
        shell("git", "-C", "origin", *words.split())
    lists = Path(shutil.copytree(CLIENT, "client")) / "CMakeLists.txt"
    fetch = (
        f"include(FetchContent)\nFetchContent_Declare(airy GIT_REPOSITORY file://{Path.cwd()}/origin GIT_TAG main)"
        "\nFetchContent_MakeAvailable(airy)"
    )
    lists.write_text(lists.read_text().replace("find_package(airy REQUIRED)", fetch))
    build_and_run_client()


def test_only_the_public_functions_are_exported(prefix):
    declared = re.findall(r"AIRY_API [\w *\n]*?(airy_\w+)\(", (prefix / "include/airy/airy.h").read_text())
    exported = shell("nm", "-D", "--defined-only", "--format=just-symbols", next(prefix.rglob("libairy.so")))
    assert sorted(exported.split()) == sorted(declared)


def test_the_debian_package_solves_an_example():
    shell("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    package = next(Path().glob("airy_*.deb"))
    depends = shell("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ("cholmod", "openblas", "yaml", "muparser", "cairo", "zlib"))
    shell("dpkg-deb", "--extract", package, "root")
    assert "1 passed" in shell("root/usr/bin/airy", "check", "root/usr/share/airy/examples/plate_with_hole")


@pytest.mark.parametrize("command", ["solve", "info", "check", "converge"])
def test_manual_and_completion_have_every_option(prefix, command):
    options = re.findall(r"^  (--[a-z-]+)", airy(command, "--help").stdout, re.M)
    script = (
        f"source {prefix}/share/bash-completion/completions/airy; COMP_WORDS=({prefix}/bin/airy {command} --); "
        "COMP_CWORD=2; _airy; echo ${COMPREPLY[@]}"
    )
    assert options and shell("bash", "-c", script).split() == ["--help", *options]
    for page in prefix / "share/man/man1/airy.1", prefix / "share/doc/airy/command-line.md":
        assert [option for option in options if option not in page.read_text().replace("\\-", "-")] == []


def test_the_schema_fits_the_cases_and_the_reader(prefix):
    schema = json.loads((prefix / "share/airy/case.schema.json").read_text())
    for path in [*ROOT.glob("examples/*/*.yaml"), *BENCHMARKS.glob("*.yaml"), ROOT / "tests/fixtures/everything.yaml"]:
        jsonschema.validate(yaml.safe_load(path.read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"loads": [{"presure": 1}]}, schema)
    kinds, stray = schema["definitions"], {"qqqqqqqqqqqq": 1}
    for case, known in [
        (stray, schema),
        *[
            ({key: [stray]}, kinds[kind])
            for key, kind in (
                ("materials", "material"),
                ("bars", "bar"),
                ("supports", "support"),
                ("loads", "load"),
                ("expect", "expectation"),
            )
        ],
    ]:
        choices = refusal(rectangle(), **case).split("the choices are ")[1].strip().split(", ")
        assert sorted(choices) == sorted(known["properties"])
