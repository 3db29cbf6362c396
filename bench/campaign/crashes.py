"""Tells crashes apart by the top frames of a sanitizer's report."""

import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

TOP_FRAMES = 2
# The sanitizer's own frames, and the harness's allocator.
NOT_THE_LIBRARY = re.compile(r"__interceptor_|__asan|__sanitizer|fuzzer::|fgen|__wrap_|targets::")


@cache
def functions_at(program, offset):
    """The functions at an offset, the innermost first, with those that were inlined."""
    tool = shutil.which("llvm-symbolizer") or max(Path("/usr/bin").glob("llvm-symbolizer-*"))
    lines = subprocess.run([tool, f"--obj={program}", offset], capture_output=True, text=True,
                           check=True).stdout.strip().splitlines()
    return lines[::2]


def crash_in(program, log):
    """Names the crash in the log of a run with `symbolize=0`. None for a timeout or the like."""
    report = re.search(r"ERROR: \w+Sanitizer: ([\w-]+).*?\n((?: +#\d+ [^\n]*\n)+)", log, re.S)
    if not report:
        return None
    # Which frame meets the end of the stack is chance.
    if report[1] == "stack-overflow":
        return report[1]
    frames = []
    for offset in re.findall(rf"\({re.escape(str(program))}\+(0x\w+)\)", report[2]):
        frames += [name for name in functions_at(program, offset) if not NOT_THE_LIBRARY.match(name)]
        if len(frames) >= TOP_FRAMES:
            break
    return " < ".join(frames[:TOP_FRAMES]) or report[1]
