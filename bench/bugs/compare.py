#!/usr/bin/env python3
"""Times fgen, FuzzedDataProvider and random sampling on the planted bugs, and writes a table.

Cells are geometric means. A bug's row holds search time, which leaves out the process's start-up.
FuzzedDataProvider runs each bug with and without -len_control=0, and the quicker setting counts.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

SIDES = {"fgen": "fgen", "provider": "FuzzedDataProvider", "random": "Random"}
# The key, among the results, of FuzzedDataProvider's trials with -len_control=0.
NO_LEN_CONTROL = "provider -len_control=0"


class Trial(NamedTuple):
    found: bool
    seconds: float
    startup: float

    @property
    def search(self):
        # A geometric mean cannot take a zero.
        return max(self.seconds - self.startup, 1e-6)


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("build", type=Path, help="a build folder configured with -DFGEN_BUILD_BENCHMARKS=ON")
    add("--trials", type=int, default=10, help="for each bug and side (default: 10)")
    add("--first-seed", type=int, default=1, help="of the trials, which count up (default: 1)")
    add("--timeout", type=float, default=10, help="CPU seconds for a trial (default: 10)")
    add("--provider-timeout", type=float, help="the same for FuzzedDataProvider alone")
    add("--random-timeout", type=float, help="the same for random sampling alone")
    add("--bugs", default="", metavar="REGEX", help="only the bugs whose names match")
    add("--sides", nargs="+", choices=SIDES, default=list(SIDES))
    add("--results", type=Path, metavar="JSON",
        help="keep the trials in this file, and show its other sides beside those run now")
    add("--out", type=Path, help="write the table here as well as to stdout")
    add("--no-build", action="store_true", help="use the programs as they are")
    options = parser.parse_args()
    timeouts = [options.timeout, options.provider_timeout, options.random_timeout]
    if min(options.trials, options.first_seed, *(t for t in timeouts if t is not None)) <= 0:
        parser.error("trials, seeds and timeouts must be above 0")
    return options


def run(options, side, variables, *flags):
    """The words that a side's program prints."""
    program = options.build.resolve() / "bench" / "bugs" / f"bugs_{side}"
    if not program.exists():
        sys.exit(f"{program} is missing. Build the target 'bugs'.")
    environment = {name: value for name, value in os.environ.items() if name != "BUG"}
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([program, *flags], env=environment | variables, cwd=folder,
                              capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        sys.exit(f"{program} {' '.join(flags)} failed with {variables}:\n{done.stderr}")
    return done.stdout.split()


def run_trial(options, side, bug, seed, *flags):
    timeout = getattr(options, f"{side}_timeout", None) or options.timeout
    # Printing new inputs, and naming new functions, would take much of a short trial.
    outcome, seconds, startup = run(options, side, {"BUG": bug, "BUG_SECONDS": str(timeout)},
                                    f"-seed={seed}", "-verbosity=0", "-print_funcs=0", *flags)
    found = outcome == "found" and float(seconds) <= timeout
    return Trial(found, float(seconds) if found else timeout, float(startup))


def mean(trials, clock="seconds"):
    return statistics.geometric_mean(getattr(trial, clock) for trial in trials)


def milliseconds(seconds):
    return f"{seconds * 1000:,.{2 if seconds < 0.001 else 1 if seconds < 0.1 else 0}f}"


def row(title, trials, clock):
    """`trials` holds a list for each side."""
    cells = [title]
    for side, own in trials.items():
        missed = sum(not trial.found for trial in own)
        cells.append(milliseconds(mean(own, clock)) + (f" ({missed} missed)" if missed else ""))
        if side == "fgen":
            cells.append(milliseconds(max(getattr(trial, clock) for trial in own)))
    if "fgen" in trials and "provider" in trials:
        cells.append(f"{mean(trials['provider'], clock) / mean(trials['fgen'], clock):.1f}")
    return cells


def quicker_without_len_control(results, bug):
    """Whether -len_control=0 gave FuzzedDataProvider the lower mean search time on this bug."""
    if bug not in results.get(NO_LEN_CONTROL, {}):
        return False
    default, without = (mean([Trial(*trial) for trial in results[key][bug]], "search")
                        for key in ("provider", NO_LEN_CONTROL))
    return without < default


def table(results, bugs):
    sides = [side for side in SIDES if all(bug in results.get(side, {}) for bug in bugs)]

    def trials_of(side, bug):
        switched = side == "provider" and quicker_without_len_control(results, bug)
        return [Trial(*trial) for trial in results[NO_LEN_CONTROL if switched else side][bug]]

    def row_of(title, prefix, clock="search"):
        own = [bug for bug in bugs if f"{bug}/".startswith(prefix)]
        cells = row(title, {side: [trial for bug in own for trial in trials_of(side, bug)]
                            for side in sides}, clock)
        if "provider" in sides:
            count = sum(quicker_without_len_control(results, bug) for bug in own)
            cells.append(f"{count} of {len(own)}" if len(own) > 1 else "yes" if count else "no")
        return cells

    head = ["CPU milliseconds"] + [SIDES[side] for side in sides]
    if "fgen" in sides:
        head.insert(2, "fgen, slowest")
        head += ["Ratio"] if "provider" in sides else []
    head += ["`-len_control=0`"] if "provider" in sides else []
    rows = [head, ["---"] + ["--:"] * (len(head) - 1)]
    rows.append(row_of("**All, whole process**", "", "seconds"))
    rows.append(row_of("**All, search**", ""))
    for workload in sorted({bug.split("/")[0] for bug in bugs}):
        rows.append(row_of(f"**{workload}, search**", f"{workload}/"))
    rows += [row_of(f"`{bug}`", f"{bug}/") for bug in bugs]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in rows)


def save(path, text):
    partial = path.with_name(path.name + ".partial")
    partial.write_text(text)
    partial.replace(path)


def main():
    options = parse_options()
    build = ["cmake", "--build", options.build, "--target", "bugs"]
    if not options.no_build and subprocess.run(build, stdout=sys.stderr, check=False).returncode:
        sys.exit("Cannot build. Configure with Clang and -DFGEN_BUILD_BENCHMARKS=ON.")
    bugs = [bug for bug in run(options, options.sides[0], {}) if re.search(options.bugs, bug)]
    if not bugs:
        sys.exit(f"No bug's name matches '{options.bugs}'.")
    kept = options.results and options.results.exists()
    results = json.loads(options.results.read_text()) if kept else {}
    seeds = range(options.first_seed, options.first_seed + options.trials)
    for bug in bugs:
        print(bug, file=sys.stderr)
        for side in options.sides:
            results.setdefault(side, {})[bug] = [run_trial(options, side, bug, s) for s in seeds]
        if "provider" in options.sides:
            results.setdefault(NO_LEN_CONTROL, {})[bug] = [
                run_trial(options, "provider", bug, s, "-len_control=0") for s in seeds]
        if options.results:
            save(options.results, json.dumps(results))
    text = table(results, bugs)
    print(text, end="")
    if options.out:
        save(options.out, text)


if __name__ == "__main__":
    main()
