#!/usr/bin/env python3
"""Buries crashes of the old SQLite among its seeds, and minimizes each with fgen and with C-Vise.

docs/benchmarks/minimizing.md gives the method.
"""

import argparse
import os
import random
import re
import shlex
import subprocess
import sys
from pathlib import Path

from crashes import crash_in
from trial import QUICK_REPORTS, binary

ROOT = Path(__file__).resolve().parents[2]
LEAST_BYTES = 20_000
ENVIRONMENT = {**os.environ, **QUICK_REPORTS}


def report(program, path):
    return subprocess.run([program, "-timeout=10", path], env=ENVIRONMENT, capture_output=True,
                          text=True, errors="replace", cwd=path.parent).stderr


def signature(program, log):
    """The kind of the report and the offsets of its top two frames in the program."""
    kind = re.search(r"ERROR: AddressSanitizer: [\w-]+", log)
    return kind and (kind[0], *re.findall(rf"{re.escape(program.name)}\+0x\w+", log)[:2])


def bury(program, crash, seeds, path):
    """Puts the crash amid whole seeds, or else after them. False if no order of them keeps it the same."""
    path.write_bytes(crash)
    wanted = signature(program, report(program, path))
    for attempt in range(40):
        rest = random.Random(attempt).sample(seeds, len(seeds))
        parts = []
        while sum(map(len, parts)) < LEAST_BYTES:
            parts.append(rest.pop())
        # Some crashes are a read past the end of the input.
        parts.insert(len(parts) // 2 if attempt < 30 else len(parts), crash)
        path.write_bytes(b"\n;\n".join(parts))
        if signature(program, report(program, path)) == wanted:
            return True
    return False


def write_test(program, buried, folder):
    """A script that exits with 0 if its file crashes as `buried` does, and counts its runs."""
    kind, first, second = signature(program, report(program, buried))
    script = folder / "test.sh"
    script.write_text(f"""#!/bin/sh
echo >> {shlex.quote(str(folder / "runs"))}
test "$(ASAN_OPTIONS={QUICK_REPORTS["ASAN_OPTIONS"]} {shlex.quote(str(program))} -timeout=10 \\
  "${{1:-input.sql}}" 2>&1 |
  grep -aoE 'ERROR: AddressSanitizer: [A-Za-z-]+|{program.name}\\+0x[0-9a-f]+' | head -3 | xargs)" = \\
  '{kind} {first} {second}'
""")
    script.chmod(0o755)
    return script


def minimize(tool, options, program, buried):
    """The bytes of the result, and the runs of the test."""
    folder = buried.parent / tool
    folder.mkdir()
    script = write_test(program, buried, folder)
    result = folder / "input.sql"
    if tool == "cvise":
        result.write_bytes(buried.read_bytes())
        command = ["cvise", "--not-c", "--n", "1", "--tidy", "--to-utf8", script, result.name]
    else:
        grammar = options.data / "antlr/sql-sqlite/SQLite"
        command = [options.fgen, "minimize", buried, "-o", result, "--jobs", "1", "--grammar",
                   f"{grammar}Parser.g4", "--grammar", ROOT / "corrections/sqlite.g4",
                   "--", "sh", "-c", '! "$0" "$1"', script, "@@"]
    with open(folder / "log", "w") as log:
        subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                       check=True)
    runs = (folder / "runs").stat().st_size
    if subprocess.run([script], cwd=folder).returncode != 0:
        sys.exit(f"against_cvise: {result} does not crash")
    return result.stat().st_size, runs


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("crashes", type=Path, help="a folder with one input for each crash")
    add("--out", type=Path, required=True, help="a new folder for the results")
    add("--count", type=int, default=5, help="of crashes, the first that can be buried (5)")
    add("--tools", type=str.split, default=["fgen", "cvise"])
    add("--build", type=Path, default=ROOT / "build/old-releases")
    add("--fgen", type=Path, default=ROOT / "build/old-releases/bin/fgen")
    add("--data", type=Path, default=os.environ.get("FGEN_DATA_DIR"), help="(FGEN_DATA_DIR)")
    options = parser.parse_args()
    if options.data is None or options.out.exists():
        parser.error("set FGEN_DATA_DIR, and give --out a new folder")
    options.data, options.fgen = options.data.resolve(), options.fgen.resolve()
    program = binary(options.build.resolve(), "sqlite", "bytes_fuzzer")
    seeds = [path.read_bytes() for path in sorted((options.data / "sql-seeds").iterdir())]
    print("| Crash | Buried in |" + "".join(f" {t}: bytes | runs |" for t in options.tools))
    print("|---|--:|" + "--:|--:|" * len(options.tools))
    names = set()
    for number, path in enumerate(sorted(options.crashes.iterdir())):
        buried = options.out.resolve() / str(number) / "buried.sql"
        buried.parent.mkdir(parents=True)
        buried.write_bytes(path.read_bytes())
        name = crash_in(program, report(program, buried))
        if not name or name in names or not bury(program, path.read_bytes(), seeds, buried):
            continue
        results = [minimize(tool, options, program, buried) for tool in options.tools]
        print(f"| `{name}` | {buried.stat().st_size:,} |"
              + "".join(f" {size} | {runs:,} |" for size, runs in results), flush=True)
        names.add(name)
        if len(names) == options.count:
            break


if __name__ == "__main__":
    main()
