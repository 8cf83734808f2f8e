"""Draws small models with any mix of capabilities, and holds each to laws that need no reference."""
import argparse
import random
import re
import sys
import tempfile
from pathlib import Path

from examining import Tally, cover_pairs, describe, examine, shrink
from generator import NAMES, REQUIRED, build, completed, draw
from trials import LAWS


def read_options():
    parser = argparse.ArgumentParser(prog="./dev laws", description=__doc__)
    parser.add_argument("--seeds", default="0:200", metavar="FIRST[:END]", help="%(default)s by default")
    parser.add_argument("--with", dest="names", metavar="A,B", help="these capabilities, in place of the seed's own")
    parser.add_argument("--laws", default=", ".join(LAWS), metavar="A,B", help="of %(default)s")
    parser.add_argument("--pairs", action="store_true", help="go on until every pair has been solved or refused")
    parser.add_argument("--shrink", action="store_true", help="reduce each failure to the fewest capabilities")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the files of every run there")
    parser.add_argument("--write", type=Path, metavar="FOLDER", help="only write each seed's case and mesh there")
    options = parser.parse_args()
    first, _, end = options.seeds.partition(":")
    options.seeds = range(int(first), int(end or int(first) + 1))
    options.laws = re.findall(r"\w+", options.laws)
    options.names = options.names and frozenset(options.names.split(","))
    unknown = sorted({*options.laws} - {*LAWS} | {*(options.names or [])} - {*NAMES})
    if unknown:
        parser.error(f"no law or capability {unknown[0]}; the capabilities are {', '.join(NAMES)}")
    return options


def main():
    options, tally = read_options(), Tally()
    for seed in options.seeds:
        names = completed(options.names or draw(seed), random.Random(seed), REQUIRED)
        if options.write:
            print(build(seed, names).write(options.write / str(seed)))
            continue
        with tempfile.TemporaryDirectory() as scratch:
            trial, refusal = examine(seed, names, (options.keep or Path(scratch)) / str(seed), options.laws)
            tally.add(trial, refusal)
            for law in dict(trial.failures):
                least = options.shrink and shrink(seed, trial.model.names, law, Path(scratch) / "shrunk")
                print(describe(least or trial, law), flush=True)
    if options.pairs:
        with tempfile.TemporaryDirectory() as scratch:
            known = len(tally.failures)
            cover_pairs(tally, options.keep or Path(scratch), options.laws, options.seeds.stop)
            print(*(text for _, text in tally.failures[known:]), sep="\n")
    if not options.write:
        print(tally)
    return 1 if tally.failures or options.pairs and tally.missing() else 0


if __name__ == "__main__":
    sys.exit(main())
