#!/usr/bin/env python3
"""Times fgen, plain libFuzzer and random sampling on a suite of bugs, and writes a table.

Cells are geometric means. For each bug, pilot trials pick the flags under which libFuzzer is
quickest. fgen gets no flags. docs/benchmarks/bugs.md has the method.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

SIDES = {"fgen": "fgen", "provider": "libFuzzer", "random": "Random"}
# The key, among the results, of the flags that libFuzzer ran each bug with.
FLAGS = "flags"


class Suite(NamedTuple):
    programs: str  # The start of their names.
    bugs: str  # Matches the start of their names.
    sides: list
    clock: str  # Of a single bug's row.
    max_lens: list  # What pilots try besides libFuzzer's default of 4,096.

    def configurations(self):
        lengths = ["", "-len_control=0", *(f"-len_control=0 -max_len={n}" for n in self.max_lens)]
        return [(length + profile).strip()
                for length in lengths for profile in ["", " -use_value_profile=1"]]


SUITES = {
    "planted": Suite("bugs", "(?!hard_)", list(SIDES), "search", [512]),
    "hard": Suite("bugs", "hard_", ["fgen", "provider"], "seconds", [512]),
    "ordinary": Suite("ordinary", "", ["fgen", "provider"], "seconds", [64, 65536]),
}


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
    add("--suite", choices=SUITES, default="planted", help="(default: planted)")
    add("--trials", type=int, default=10, help="for each bug and side (default: 10)")
    add("--pilots", type=int, default=3, help="seeds that pick a configuration (default: 3)")
    add("--flags", help="for libFuzzer, in place of the pilots' choice: --flags='-len_control=0'")
    add("--jobs", type=int, default=1, help="processes to run at a time (default: 1)")
    add("--first-seed", type=int, default=1, help="of the trials, which count up (default: 1)")
    add("--timeout", type=float, default=10, help="CPU seconds for a trial (default: 10)")
    add("--provider-timeout", type=float, help="the same for plain libFuzzer alone")
    add("--random-timeout", type=float, help="the same for random sampling alone")
    add("--bugs", default="", metavar="REGEX", help="only the bugs whose names match")
    add("--sides", nargs="+", choices=SIDES, default=list(SIDES))
    add("--results", type=Path, metavar="JSON",
        help="keep the trials in this file, and show its other sides beside those run now")
    add("--out", type=Path, help="write the table here as well as to stdout")
    add("--no-build", action="store_true", help="use the programs as they are")
    options = parser.parse_args()
    timeouts = [options.timeout, options.provider_timeout, options.random_timeout]
    counts = [options.trials, options.pilots, options.jobs, options.first_seed]
    if min(*counts, *(t for t in timeouts if t is not None)) <= 0:
        parser.error("trials, pilots, jobs, seeds and timeouts must be above 0")
    options.suite = SUITES[options.suite]
    options.sides = [side for side in options.sides if side in options.suite.sides]
    if not options.sides:
        parser.error(f"the sides of this suite are {', '.join(options.suite.sides)}")
    return options


def run(options, side, variables, *flags):
    """The words that a side's program prints."""
    program = options.build.resolve() / "bench" / "bugs" / f"{options.suite.programs}_{side}"
    if not program.exists():
        sys.exit(f"{program} is missing. Build the target 'bugs'.")
    environment = {name: value for name, value in os.environ.items() if name != "BUG"}
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([program, *flags], env=environment | variables, cwd=folder,
                              capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        sys.exit(f"{program} {' '.join(flags)} failed with {variables}:\n{done.stderr}")
    return done.stdout.split()


def run_trial(options, side, bug, seed, timeout, *flags):
    # Printing new inputs, and naming new functions, would take much of a short trial.
    outcome, seconds, startup = run(options, side, {"BUG": bug, "BUG_SECONDS": str(timeout)},
                                    f"-seed={seed}", "-verbosity=0", "-print_funcs=0", *flags)
    found = outcome == "found" and float(seconds) <= timeout
    return Trial(found, float(seconds) if found else timeout, float(startup))


def choose_flags(options, bug, seeds, timeout):
    """libFuzzer's best flags, or None if it always missed, and all the pilot trials."""
    # Short pilots settle most bugs.
    for seconds in (timeout / 10, timeout):
        pilots = {}
        for flags in options.suite.configurations():
            own = pilots[flags] = []
            for seed in seeds:
                own.append(run_trial(options, "provider", bug, seed, seconds, *flags.split()))
                if misses(own):
                    break
            else:
                # A rival is not worth waiting for once one trial takes as long as all of these.
                seconds = min(seconds, sum(trial.seconds for trial in own))
        best = min(pilots, key=lambda f: (misses(pilots[f]) - len(pilots[f]),
                                          mean(pilots[f], "search")))
        if not misses(pilots[best]):
            break
    return best if pilots[best][0].found else None, sum(pilots.values(), [])


def measure(options, side, bug):
    """A side's trials of a bug, and the flags that they ran with."""
    timeout = getattr(options, f"{side}_timeout", None) or options.timeout
    seeds = range(options.first_seed, options.first_seed + options.trials)
    flags = options.flags if side == "provider" else ""
    if flags is None:
        flags, pilots = choose_flags(options, bug, seeds[:options.pilots], timeout)
        if flags is None:
            return pilots, None
    return [run_trial(options, side, bug, seed, timeout, *flags.split()) for seed in seeds], flags


def misses(trials):
    return sum(not trial.found for trial in trials)


def mean(trials, clock="seconds"):
    return statistics.geometric_mean(getattr(trial, clock) for trial in trials)


def milliseconds(seconds):
    return f"{seconds * 1000:,.{2 if seconds < 0.001 else 1 if seconds < 0.1 else 0}f}"


def row(title, trials, clock):
    """`trials` holds, by side, a list for each bug. Each bug weighs the same."""
    cells, means = [title], {}
    for side, lists in trials.items():
        means[side] = statistics.geometric_mean(mean(own, clock) for own in lists)
        every = sum(lists, [])
        missed = f" ({misses(every)} of {len(every)} missed)" if misses(every) else ""
        cells.append(milliseconds(means[side]) + missed)
        if side == "fgen":
            cells.append(milliseconds(max(getattr(trial, clock) for trial in every)))
    if "fgen" in trials and "provider" in trials:
        ratio = means["provider"] / means["fgen"]
        cells.append(f"{ratio:.{2 if ratio < 1 else 1}f}")
    return cells


def table(suite, results, bugs):
    trials = {side: {bug: [Trial(*trial) for trial in results[side][bug]] for bug in bugs}
              for side in SIDES if all(bug in results.get(side, {}) for bug in bugs)}
    both = "fgen" in trials and "provider" in trials

    def row_of(title, own, clock, flags=""):
        cells = row(title, {side: [trials[side][bug] for bug in own] for side in trials}, clock)
        return cells + ([flags] if "provider" in trials else [])

    def flags_of(bug):
        flags = results.get(FLAGS, {}).get(bug)
        return "missed with each" if flags is None else f"`{flags}`" if flags else "none"

    head = ["CPU milliseconds"] + [SIDES[side] for side in trials]
    if "fgen" in trials:
        head.insert(2, "fgen, slowest")
    head += ["Ratio"] if both else []
    head += ["libFuzzer's flags"] if "provider" in trials else []
    rows = [head, ["---"] + ["--:"] * (len(head) - 1),
            row_of("**All, whole process**", bugs, "seconds"),
            row_of("**All, search**", bugs, "search")]
    if suite.clock == "search":
        for workload in sorted({bug.split("/")[0] for bug in bugs}):
            own = [bug for bug in bugs if bug.startswith(f"{workload}/")]
            rows.append(row_of(f"**{workload}, search**", own, "search"))
    rows += [row_of(f"`{bug}`", [bug], suite.clock, flags_of(bug)) for bug in bugs]
    text = "".join(f"| {' | '.join(cells)} |\n" for cells in rows)
    if both:
        fgen, provider = trials["fgen"], trials["provider"]
        missed = [bug for bug in bugs if misses(fgen[bug])]
        slow = [bug for bug in bugs if mean(fgen[bug]) > 2 * mean(provider[bug])]
        for title, own in [("Missed by fgen in some trial", missed),
                           ("Over twice libFuzzer's time, whole process", slow)]:
            text += f"\n{title}: {', '.join(f'`{bug}`' for bug in own) or 'none'}.\n"
    return text


def save(path, text):
    partial = path.with_name(path.name + ".partial")
    partial.write_text(text)
    partial.replace(path)


def main():
    options = parse_options()
    build = ["cmake", "--build", options.build, "--target", "bugs"]
    if not options.no_build and subprocess.run(build, stdout=sys.stderr, check=False).returncode:
        sys.exit("Cannot build. Configure with Clang and -DFGEN_BUILD_BENCHMARKS=ON.")
    bugs = [bug for bug in run(options, options.sides[0], {})
            if re.match(options.suite.bugs, bug) and re.search(options.bugs, bug)]
    if not bugs:
        sys.exit(f"No bug of this suite matches '{options.bugs}'. See --suite.")
    kept = options.results and options.results.exists()
    results = json.loads(options.results.read_text()) if kept else {}
    jobs = [(side, bug) for bug in bugs for side in options.sides]
    with ThreadPoolExecutor(options.jobs) as pool:
        measured = pool.map(lambda job: measure(options, *job), jobs)
        for (side, bug), (trials, flags) in zip(jobs, measured):
            print(bug, side, file=sys.stderr)
            results.setdefault(side, {})[bug] = trials
            if side == "provider":
                results.setdefault(FLAGS, {})[bug] = flags
            if options.results:
                save(options.results, json.dumps(results))
    text = table(options.suite, results, bugs)
    print(text, end="")
    if options.out:
        save(options.out, text)


if __name__ == "__main__":
    main()
