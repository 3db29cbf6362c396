"""One run of one fuzzer, and the count of what its inputs cover."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

from crashes import crash_in


@dataclass(frozen=True)
class Target:
    folder: str
    program: str
    dictionary: str = ""
    # A folder in FGEN_DATA_DIR.
    seeds: str = ""


@dataclass(frozen=True)
class Side:
    suffix: str = "fuzzer"
    environment: dict = field(default_factory=dict)
    flags: tuple = ()

    @property
    def typed(self):
        """Its files hold choices, and it gets no dictionary."""
        return self.suffix == "fuzzer"


TARGETS = {
    "lua": Target("lua", "lua", "lua.dict"),
    "duktape": Target("duktape", "duktape", "js.dict"),
    "sqlite": Target("sqlite", "sqlite", "sql.dict"),
    "sqlite-seeds": Target("sqlite", "sqlite", "sql.dict", "sql-seeds"),
    "toml": Target("toml", "toml", "toml.dict"),
    "json": Target("json", "json_text", "json.dict"),
    "png": Target("png", "png"),
    "oniguruma": Target("oniguruma", "oniguruma"),
    "jq": Target("jq", "jq"),
    "pcap": Target("pcap", "pcap"),
}

# Symbolizing a report takes longer than many a run between two crashes.
QUICK_REPORTS = {"ASAN_OPTIONS": "symbolize=0:detect_leaks=0:allocator_may_return_null=1"}
# Seconds after which a trial that should have ended is killed. It is more than -timeout.
OVERTIME = 15
# Ratios are to the better of these. On a large target, fgen turns the entropic schedule off.
BASELINES = ("libfuzzer", "libfuzzer-no-entropic")
SPLICES = ("splice", "splice_elements", "cross_splice", "cross_elements", "cross_leaf")
# What the drop-in learns, by the operators that each ablation leaves out.
IDEAS = {"trimming": ["trim"], "judging": ["judge_runs"], "words": ["try_word", "change_word"],
         "names": ["fit_names"], "aiming": ["aim"]}


def without(*operators):
    return {"FGEN_OPERATORS": ",".join("-" + name for name in operators)}


SIDES = {
    "libfuzzer": Side("bytes_fuzzer"),
    "libfuzzer-no-entropic": Side("bytes_fuzzer", flags=("-entropic=0",)),
    "fgen": Side(),
    "drop-in": Side("dropin_fuzzer"),
    "drop-in-lemon": Side("lemon_fuzzer"),
    "no-seeding": Side(environment={"FGEN_SEED": "0"}),
    "prefix-only": Side(environment={"FGEN_OPERATORS": "redraw_suffix"}),
    "no-splicing": Side(environment=without(*SPLICES)),
    "no-tracing": Side(flags=("-use_cmp=0", "-use_memmem=0")),
    "entropic": Side(flags=("-entropic=1",)),
    "no-entropic": Side(flags=("-entropic=0",)),
    "drop-in-told": Side("dropin_fuzzer", {"TARGETS_TELL": "1"}),
    **{f"drop-in-no-{idea}": Side("dropin_fuzzer", without(*operators))
       for idea, operators in IDEAS.items()},
}


class Failure(Exception):
    """Says where, what and what to do."""


def binary(build, target, suffix):
    folder, program = TARGETS[target].folder, TARGETS[target].program
    return build / "fuzz_targets" / folder / f"{program}_{suffix}"


def call(command, **options):
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", **options)
    if done.returncode != 0:
        words = " ".join(map(str, command))
        raise Failure(f"{words} ended with status {done.returncode}:\n{done.stderr[-2000:]}")
    return done.stdout


def replay(build, target, files):
    """For each file: edges so far, edges in all, and the parts accepted and tried.

    A file that is a fault counts as the empty input, and becomes os.devnull in the list.
    """
    while True:
        done = subprocess.run([binary(build, target, "replay")], capture_output=True,
                              env={**os.environ, **QUICK_REPORTS},
                              input=b"".join(bytes(f) + b"\n" for f in files))
        rows = [tuple(map(int, row.split())) for row in done.stdout.splitlines()]
        if len(rows) == len(files):
            return rows
        if files[len(rows)] == Path(os.devnull):
            raise Failure(f"{done.args[0]} fails on the empty input: {done.stderr[-2000:]}")
        files[len(rows)] = Path(os.devnull)


def exported(fuzzer, choices):
    """A folder of the real files, beside this one of choices and under the same names."""
    out = choices.with_name("exported")
    call([fuzzer, "--fgen", "export", choices, "--out", out])
    return out


def link_new_files(corpus, kept):
    """libFuzzer deletes an input once it has a smaller one, which would hide when it was found."""
    for name in set(os.listdir(corpus)) - set(os.listdir(kept)):
        if not name.startswith("."):
            try:
                os.link(corpus / name, kept / name)
            except FileNotFoundError:
                pass


def has_ended(process, seconds):
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def resident_mb(process):
    """The peak that a fuzzer reports itself may be that of this script, which forked it."""
    pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") >> 20


def copy_seeds(options, target, corpus):
    """Leaves out those that crash, with which no side would start."""
    seeds = sorted((options.data / TARGETS[target].seeds).iterdir())
    replay(options.build, target, seeds)
    for seed in seeds:
        if seed != Path(os.devnull):
            data = seed.read_bytes()
            (corpus / hashlib.sha1(data).hexdigest()).write_bytes(data)


def fuzz(command, environment, seconds, seed, work, log):
    """Fuzzes for this long, starting again from the corpus after a fault.

    Returns the time and the log of each run that ended in a fault, and the memory over time.
    """
    start = time.monotonic()
    faults = []
    memory = []
    while (left := round(start + seconds - time.monotonic())) > 0:
        flags = [f"-max_total_time={left}", f"-seed={seed + 1000 * len(faults)}", work / "corpus"]
        offset = log.seek(0, os.SEEK_END)
        with subprocess.Popen(command + flags, env=environment, stdout=log, stderr=log) as fuzzer:
            while not has_ended(fuzzer, min(max(seconds / 100, 0.25), 2)):
                link_new_files(work / "corpus", work / "kept")
                memory.append((round(time.monotonic() - start, 1), resident_mb(fuzzer)))
                # With no sanitizer, a crash that has corrupted the heap can lock libFuzzer's report.
                if time.monotonic() > start + seconds + OVERTIME:
                    fuzzer.kill()
        if fuzzer.returncode == 0:
            break
        link_new_files(work / "corpus", work / "kept")
        log.seek(offset)
        text = log.read().decode(errors="replace")
        faults.append((round(time.monotonic() - start, 1), text))
        saved = re.search(r"Test unit written to .*-(\w{40})$", text, re.M)
        if not saved and not os.listdir(work / "kept"):
            raise Failure(f"{command[0]} failed before it found an input. See {log.name}")
        # A file that once ran without its fault would stop every later start.
        if saved:
            (work / "corpus" / saved[1]).unlink(missing_ok=True)
    link_new_files(work / "corpus", work / "kept")
    return faults, memory


def run_trial(options, target, side_name, number):
    side = SIDES[side_name]
    name = f"{target}-{side_name}-{number}"
    fuzzer = binary(options.build, target, side.suffix)
    command = [fuzzer, "-max_len=4096", "-timeout=10", "-print_final_stats=1", "-print_funcs=0",
               *side.flags, *options.flags, f"-artifact_prefix={options.out / 'faults' / name}-"]
    if not side.typed and TARGETS[target].dictionary:
        command.append(f"-dict={options.dictionaries / TARGETS[target].dictionary}")
    environment = {**os.environ, **QUICK_REPORTS, "FGEN_PROFILE": "1", **side.environment}
    log_path = options.out / "logs" / f"{name}.log"

    with tempfile.TemporaryDirectory(prefix="fgen-campaign-") as folder:
        work = Path(folder)
        (work / "corpus").mkdir()
        if TARGETS[target].seeds:
            copy_seeds(options, target, work / "corpus")
        (work / "kept").mkdir()
        start = (work / "kept").stat().st_mtime
        with open(log_path, "a+b") as log:
            faults, memory = fuzz(command, environment, options.seconds, options.seed + number,
                                  work, log)
        found = sorted((max(f.stat().st_mtime - start, 0), f.name)
                       for f in (work / "kept").iterdir())
        inputs = exported(fuzzer, work / "kept") if side.typed else work / "kept"
        rows = replay(options.build, target, [inputs / file for _, file in found])
        if options.keep:
            shutil.copytree(work / "corpus", options.out / "corpora" / name)

    log = log_path.read_text(errors="replace")
    shares = re.findall(r"mutation ([\d.]+)%.*?decoding ([\d.]+)%", log)
    crashes = {}
    for at, text in faults:
        if crash := crash_in(fuzzer, text):
            crashes.setdefault(crash, at)
    return {
        "target": target,
        "side": side_name,
        "edges": rows[-1][0],
        "instrumented": rows[-1][1],
        "executions": sum(map(int, re.findall(r"number_of_executed_units: (\d+)", log))),
        "faults": len(faults),
        "crashes": crashes,
        "memory_mb": memory,
        "fgen_share": sum(map(float, shares[-1])) if shares else None,
        "curve": [(round(at, 2), row[0]) for (at, _), row in zip(found, rows)],
    }


def valid_share(build, target, samples):
    """The share of fresh samples, or of their SQL statements, that the library takes."""
    with tempfile.TemporaryDirectory(prefix="fgen-campaign-") as folder:
        fuzzer, choices = binary(build, target, "fuzzer"), Path(folder) / "choices"
        call([fuzzer, "--fgen", "sample", "-n", str(samples), "--seed", "1", "--out", choices])
        rows = replay(build, target, sorted(exported(fuzzer, choices).iterdir()))
    return sum(row[2] for row in rows) / sum(row[3] for row in rows)
