"""Break a formula in a copy of the source, and see that the benchmark suite fails."""
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FAULTS = [
    ("nothing", "solver/fem/element/gauss.c", "", ""),
    ("D matrix: lambda 1% high", "solver/fem/element/elasticity.c", "lambda = 2 * mu", "lambda = 2.02 * mu"),
    ("one Gauss weight 0.1% high", "solver/fem/element/gauss.c", "weights[i] = 1;", "weights[i] = i ? 1 : 1.001;"),
    ("pressure with the wrong sign", "solver/fem/model/loads.c", "(normal, -value.x)", "(normal, value.x)"),
]


def check_with(copy: Path, file: str, right: str, wrong: str) -> subprocess.CompletedProcess:
    source = (ROOT / file).read_text()
    if right not in source:
        sys.exit(f"{file} no longer has {right!r}; update FAULTS")
    (copy / file).write_text(source.replace(right, wrong, 1))
    subprocess.run(
        ["cmake", "--build", copy / "build", "--parallel", "4", "--target", "airy_program"],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    (copy / file).write_text(source)
    return subprocess.run([copy / "build/airy", "check", ROOT / "tests/benchmarks"], capture_output=True, text=True)


def main() -> int:
    wrong = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copytree(ROOT, Path(folder) / "airy", ignore=shutil.ignore_patterns("build*", ".git")))
        subprocess.run(
            ["cmake", "-S", copy, "-B", copy / "build", "-DAIRY_TESTS=OFF"], check=True, stdout=subprocess.DEVNULL
        )
        for name, *change in FAULTS:
            done = check_with(copy, *change)
            print(f"{name:32}{done.stdout.splitlines()[-1]}")
            wrong += done.returncode != (name != "nothing")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
