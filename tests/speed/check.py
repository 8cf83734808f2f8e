"""Time airy check with its cases side by side, against the same cases one after another."""
import argparse
import statistics
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def timed(*words) -> tuple:
    start = time.perf_counter()
    done = subprocess.run([ROOT / "build/airy", "check", *words], capture_output=True, text=True, check=True)
    return time.perf_counter() - start, done.stdout.splitlines()[-1]


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench check", description=__doc__)
    parser.add_argument("folder", nargs="?", default=ROOT / "tests/benchmarks")
    parser.add_argument("--repeats", type=int, default=3, help="pairs of runs; the median ratio is shown")
    arguments = parser.parse_args()
    print(f"{'--threads 1':>12}{'default':>10}{'ratio':>8}")
    ratios = []
    for _ in range(arguments.repeats):
        serial, expected = timed(arguments.folder, "--threads", "1")
        together, verdict = timed(arguments.folder)
        assert verdict == expected, f"{verdict}, against {expected}"
        ratios.append(serial / together)
        print(f"{serial:10.2f} s{together:8.2f} s{ratios[-1]:8.2f}", flush=True)
    print(f"{verdict}; side by side is {statistics.median(ratios):.2f} times as fast")


if __name__ == "__main__":
    main()
