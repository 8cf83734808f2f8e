"""The build backend (PEP 517): compiles libairy with CMake, and packs it with the package.

The setting build-dir names a CMake build folder to use and keep, in place of a temporary one.
"""
import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["pyproject.toml", "CMakeLists.txt", "LICENSE", "README.md", "cmake", "mesh", "packaging", "python", "solver"]
NEEDS = (
    "it needs a C compiler, CMake, pkg-config, CHOLMOD, OpenBLAS, libyaml, muparser, zlib and cairo; "
    'on Debian, "./dev build" installs them'
)

Settings = dict[str, str] | None


def version() -> str:
    found = re.search(r"project\(airy VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))
    if not found:
        raise SystemExit("CMakeLists.txt: error: project() gives no VERSION; restore it")
    return found[1]


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version()}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
    ]
    for extra, needs in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {need}; extra == "{extra}"' for need in needs]
    return "\n".join([*lines, ""]).encode()


def cmake(*words: str) -> None:
    if not shutil.which("cmake"):
        raise SystemExit(f"error: cmake is not on the PATH, so libairy cannot be built; {NEEDS}")
    if subprocess.run(["cmake", *words]).returncode:
        raise SystemExit(f"error: libairy could not be built (see above); {NEEDS}")


def compile_library(kept_folder: str | None) -> bytes:
    with tempfile.TemporaryDirectory(prefix="airy-build-") as temporary:
        folder = ROOT / (kept_folder or temporary)
        options = [] if kept_folder else ["-DAIRY_TESTS=OFF"]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        cmake("-S", str(ROOT), "-B", str(folder), *options)
        cmake("--build", str(folder), "--target", "airy", "--parallel", jobs)
        return (folder / "libairy.so").read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Without this, pip would compile once more, only to learn the name."""
    folder = Path(metadata_directory, f"airy-{version()}.dist-info")
    folder.mkdir(exist_ok=True)
    (folder / "METADATA").write_bytes(metadata())
    return folder.name


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    # Through ctypes the library is tied to the machine, but to no version of Python.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"airy-{version()}.dist-info"
    package = ROOT / "python/airy"
    files = {f"airy/{path.name}": path.read_bytes() for path in [*sorted(package.glob("*.py")), package / "py.typed"]}
    files["airy/libairy.so"] = compile_library((config_settings or {}).get("build-dir"))
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: airy\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    path = Path(wheel_directory, f"airy-{version()}-{tag}.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    stem = f"airy-{version()}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{stem}/{source}", filter=lambda e: None if "__pycache__" in e.name else e)
        entry = tarfile.TarInfo(f"{stem}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return f"{stem}.tar.gz"
