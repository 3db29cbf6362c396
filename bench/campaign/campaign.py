#!/usr/bin/env python3
"""Compares fgen with libFuzzer on real libraries, and writes a table and plots of edges over time.

Build first:  cmake --preset campaign && cmake --build --preset campaign
"""

import argparse
import json
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from report import crash_tables, plot, table
from trial import SIDES, TARGETS, Failure, binary, run_trial, valid_share

ROOT = Path(__file__).resolve().parents[2]


def names_among(known):
    def parse(text):
        for name in text.split(","):
            if name not in known:
                raise argparse.ArgumentTypeError(f"'{name}' is none of {', '.join(known)}")
        return list(dict.fromkeys(text.split(",")))

    return parse


def positive(text):
    if not text.isdigit() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)


def data_folder(build):
    """FGEN_DATA_DIR, as the build was configured or else as the environment says."""
    cache = build / "CMakeCache.txt"
    found = cache.exists() and re.search(r"^FGEN_DATA_DIR:\w+=(.+)$", cache.read_text(), re.M)
    data = found[1] if found else os.environ.get("FGEN_DATA_DIR")
    return Path(data) if data else None


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--out", type=Path, required=True, help="a new folder for the results")
    add("--targets", type=names_among(TARGETS), default=list(TARGETS),
        help=f"of {','.join(TARGETS)} (all that are built)")
    add("--sides", type=names_among(SIDES), default=list(SIDES)[:4],
        help=f"of {', '.join(SIDES)} (the first four)")
    add("--seconds", type=positive, default=30, help="for each trial (30)")
    add("--trials", type=positive, default=3, help="for each target and side (3)")
    add("--jobs", type=positive, default=1, help="trials at a time (1)")
    add("--seed", type=positive, default=1, help="of the first trial (1)")
    add("--samples", type=int, default=2000, help="to measure each valid share by, or 0 (2000)")
    add("--flags", type=str.split, default=[],
        help="for libFuzzer, on every side: --flags='-a=1 -b=2'")
    add("--keep", action="store_true", help="keep each trial's corpus")
    add("--build", type=Path, default=ROOT / "build/campaign", help="the build folder")
    add("--dictionaries", type=Path,
        help="the folder of lua.dict, js.dict, sql.dict, toml.dict and json.dict "
             "(dictionaries in FGEN_DATA_DIR)")
    options = parser.parse_args()
    options.build = options.build.resolve()
    options.data = data_folder(options.build)
    folder = options.dictionaries or (options.data and options.data / "dictionaries")
    options.dictionaries = folder and folder.resolve()
    return options


def plan(options):
    """The pairs of target and side that can run."""
    pairs = []
    for target in options.targets:
        seeds = TARGETS[target].seeds
        if seeds and not (options.data and (options.data / seeds).is_dir()):
            print(f"campaign: {target}: skipped, since FGEN_DATA_DIR has no {seeds}", file=sys.stderr)
            continue
        # A typed generator cannot read the seeds.
        wanted = [side for side in options.sides if not (seeds and SIDES[side].typed)]
        built = [side for side in wanted
                 if binary(options.build, target, SIDES[side].suffix).exists()
                 and binary(options.build, target, "replay").exists()]
        if missing := [side for side in wanted if side not in built]:
            print(f"campaign: {target}: not built, so skipped: {', '.join(missing)}",
                  file=sys.stderr)
        dictionary = TARGETS[target].dictionary
        needy = [side for side in built if dictionary and not SIDES[side].typed]
        # libFuzzer is weaker with no dictionary, so a comparison without one would flatter fgen.
        if needy and not options.dictionaries:
            print(f"campaign: {target}: no dictionary, so skipped: {', '.join(needy)}. Set "
                  "FGEN_DATA_DIR or --dictionaries; see docs/test-data.md", file=sys.stderr)
            built = [side for side in built if side not in needy]
        elif needy and not (options.dictionaries / dictionary).exists():
            raise Failure(f"{options.dictionaries / dictionary} is missing, and libFuzzer is "
                          "weaker without it. Set --dictionaries")
        pairs += [(target, side) for side in built]
    if not pairs:
        raise Failure(f"nothing is left to run. If {options.build} lacks the fuzzers, build the "
                      "preset 'campaign' or set --build")
    return pairs


def write_results(options, trials, valid_shares):
    files = {"trials.json": json.dumps(trials),
             "table.md": table(trials, options.seconds, valid_shares)}
    if any(t["crashes"] for t in trials):
        files["crashes.md"] = crash_tables(trials)
    for target in {t["target"] for t in trials}:
        files[f"{target}.svg"] = plot(trials, target, options.seconds)
    for name, text in files.items():
        draft = options.out / f".{name}"
        draft.write_text(text)
        draft.replace(options.out / name)


def main():
    options = parse_options()
    pairs = plan(options)
    if options.out.exists() and (not options.out.is_dir() or any(options.out.iterdir())):
        raise Failure(f"{options.out} is not empty. Give --out a new folder")
    for folder in ("logs", "faults"):
        (options.out / folder).mkdir(parents=True)
    # Sides take turns, so that a drift in the machine's speed falls on all alike.
    runs = [(*pair, number) for number in range(options.trials) for pair in pairs]
    minutes = len(runs) * options.seconds / options.jobs / 60
    print(f"campaign: {len(runs)} trials, {minutes:.1f} minutes of fuzzing", file=sys.stderr)

    trials = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for trial in pool.map(lambda run: run_trial(options, *run), runs):
            trials.append(trial)
            print(f"campaign: {len(trials)}/{len(runs)} {trial['target']} {trial['side']}: "
                  f"{trial['edges']} edges", file=sys.stderr)
            write_results(options, trials, {})
    shares = {target: valid_share(options.build, target, options.samples)
              for target, side in pairs if side == "fgen" and options.samples > 0}
    write_results(options, trials, shares)
    print("\n".join(path.read_text() for path in sorted(options.out.glob("*.md"))[::-1]), end="")


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        print(f"campaign: {failure}", file=sys.stderr)
        sys.exit(2)
