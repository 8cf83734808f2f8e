"""Shows that a change alters no behaviour: saves all that Airy prints and writes for many cases, or compares with that.

A store has its own copy of the inputs: the examples, benchmarks, samples and fixtures, and some generated models."""
import argparse
import difflib
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
AIRY = str(Path(os.environ.get("AIRY", ROOT / "build/airy")).resolve())
SOURCES = ["examples", "tests/benchmarks", "tests/samples", "tests/fixtures"]
TIMES = re.compile(r'"seconds": \{[^}]*\}|\d+\.\d+ s\b|\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?')
NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?")
DRAWN = 4  # one case in so many gets a picture and a report, which cost more than its solve


def gather_inputs(folder, models):
    for source in SOURCES:
        shutil.copytree(ROOT / source, folder / source, ignore=shutil.ignore_patterns("*.vtu", "*.pvd", "*.csv"))
    sys.path.append(str(ROOT / "tests/laws"))
    from generator import build, draw

    for seed in range(models):
        build(seed, draw(seed)).write(folder / "generated" / str(seed))


def in_order(text):
    """The order of keys and of warnings means nothing."""
    results = json.loads(text)
    results.get("warnings", []).sort()
    return json.dumps(results, indent=1, sort_keys=True)


def observe(inputs, case, drawn):
    """Everything that one case gives, by name: text as it is, and other files by their digest."""
    seen = {}
    with tempfile.TemporaryDirectory() as folder:
        pictures = ["--plot", "model.png", "--field", "model", "--report", "out.html"] * drawn
        for name, flags in ("json", ["--json", "--no-vtk"]), ("summary", pictures):
            words = [AIRY, "solve", str(inputs / case), "--threads", "1", "-o", "out.vtu", *flags]
            done = subprocess.run(words, cwd=folder, capture_output=True, text=True)
            printed = in_order(done.stdout) if name == "json" and done.stdout else done.stdout
            said = sorted(done.stderr.splitlines())
            seen[name] = TIMES.sub("", "\n".join([f"exit {done.returncode}", printed, *said]))
        for path in sorted(Path(folder).iterdir()):
            data = path.read_bytes()
            if path.suffix == ".html":
                data = re.sub(rb"base64,[^\"]*", lambda image: hashlib.md5(image[0]).hexdigest().encode(), data)
            is_text = path.suffix in (".html", ".csv", ".pvd")
            seen[path.name] = TIMES.sub("", data.decode()) if is_text else hashlib.md5(data).hexdigest()
    return seen


def agree_to(then, now, rtol):
    """Whether two texts differ only in their numbers, by that share of the largest."""
    if NUMBER.sub("0", then) != NUMBER.sub("0", now):
        return False
    pairs = [(float(a), float(b)) for a, b in zip(NUMBER.findall(then), NUMBER.findall(now))]
    scale = max(abs(a) for a, _ in pairs)
    return all(abs(a - b) <= rtol * scale for a, b in pairs)


def differences(then, now, rtol):
    if rtol and then["json"] != now["json"] and agree_to(then["json"], now["json"], rtol):
        return  # the digests then differ too
    for name in sorted(then.keys() | now.keys()):
        before, after = then.get(name, "").splitlines(), now.get(name, "").splitlines()
        changed = [line[:200] for line in difflib.unified_diff(before, after, n=0, lineterm="") if line[0] in "+-"]
        if changed:
            yield "\n    ".join([f"  {name}", *changed[2:8]])


def main():
    parser = argparse.ArgumentParser(prog="./dev snapshot", description=__doc__)
    parser.add_argument("action", choices=["save", "compare"])
    parser.add_argument("store", type=Path, help="a folder")
    parser.add_argument("--models", type=int, default=300, help="how many to generate (%(default)s)")
    parser.add_argument("--only", default="", metavar="PATTERN", help="the cases whose paths match")
    parser.add_argument("--rtol", type=float, default=0, help="allow round-off, where sums change their order")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    inputs = options.store.resolve() / "inputs"
    if options.action == "save" and not inputs.exists():
        gather_inputs(inputs, options.models)
    cases = sorted(path.relative_to(inputs) for path in inputs.rglob("*.yaml"))

    def examine(number):
        case = cases[number]
        saved = (options.store / "saved" / case).with_suffix(".json")
        now = observe(inputs, case, number % DRAWN == 0)
        if options.action == "save":
            saved.parent.mkdir(parents=True, exist_ok=True)
            saved.write_text(json.dumps(now))
            return False
        found = list(differences(json.loads(saved.read_text()), now, options.rtol))
        if found:
            print(case, *found, sep="\n", flush=True)
        return bool(found)

    with ThreadPoolExecutor(options.jobs) as pool:
        changed = list(pool.map(examine, [i for i, case in enumerate(cases) if re.search(options.only, str(case))]))
    print(f"{len(changed)} cases, {sum(changed)} changed")
    return int(any(changed) or not changed)


if __name__ == "__main__":
    sys.exit(main())
