#!/usr/bin/env python3
"""Measures how many real files of six languages import, and how good their samples are after `tune`.

docs/benchmarks/languages.md gives the method.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
MOST_FILES = 500
SAMPLES = 500


@dataclass(frozen=True)
class Language:
    # In FGEN_DATA_DIR, without "Lexer.g4" or "Parser.g4".
    grammar: str
    start: str
    suffix: str
    command: tuple
    # The real files are in these Debian packages, or else in the data folder of this name.
    packages: str = ""
    folder: str = ""
    # What the command needs, if not `suffix`.
    judged_as: str = ""


PYTHON = ("/usr/bin/python3", "-I", "-S")
LANGUAGES = {
    "python3": Language("languages/python3/Python3", "file_input", ".py",
                        (*PYTHON, "-c", "import sys, _ast; compile(open(sys.argv[1], 'rb').read(), "
                         "'', 'exec', _ast.PyCF_ONLY_AST)"),
                        "libpython3.11-minimal libpython3.11-stdlib"),
    "javascript": Language("languages/javascript/JavaScript", "program", ".js", ("node", "--check"),
                           # Node.js 20 passes any .js file whose first error is an `import`.
                           "npm", judged_as=".cjs"),
    "lua": Language("languages/lua/Lua", "start_", ".lua", ("luac5.4", "-p"),
                    "lua-penlight luarocks nmap-common prosody neovim-runtime"),
    "php": Language("languages/php/Php", "htmlDocument", ".php", ("php", "-n", "-l"),
                    "wordpress php-twig php-symfony-console phpunit"),
    "xml": Language("antlr/xml/XML", "document", ".xml", ("xmllint", "--noout", "--nonet"),
                    "shared-mime-info xkb-data iso-codes docbook-xsl wayland-protocols gdb "
                    "libreoffice-common"),
    "sqlite": Language("antlr/sql-sqlite/SQLite", "parse", ".sql",
                       (*PYTHON, HERE / "sqlite_parses.py"), folder="sql-seeds"),
}


def run(*command, check=True, **options):
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", **options)
    if check and done.returncode != 0:
        sys.exit(f"measure: {' '.join(map(str, command))} failed:\n{done.stderr[-2000:]}")
    return done


def real_files(language, data, folder):
    """Copies an even sample of the real files into the folder, unless that is there."""
    if folder.exists():
        return
    unpacked = folder.with_name(folder.name + "-packages")
    unpacked.mkdir(parents=True, exist_ok=True)
    if language.packages == "npm":
        run("npm", "pack", "--ignore-scripts", "npm@10.8.2", cwd=unpacked)
        run("tar", "xzf", "npm-10.8.2.tgz", cwd=unpacked)
    elif language.packages:
        run("apt-get", "download", *language.packages.split(), cwd=unpacked)
        for package in unpacked.glob("*.deb"):
            run("dpkg-deb", "-x", package, unpacked)
    source = data / language.folder if language.folder else unpacked
    paths = sorted(path for path in source.rglob("*" + language.suffix)
                   if path.is_file() and not path.is_symlink())
    count = min(len(paths), MOST_FILES)
    folder.mkdir()
    for number in range(count):
        path = paths[number * len(paths) // count]
        shutil.copyfile(path, folder / f"{number:03}-{path.name}")
    shutil.rmtree(unpacked)


def measure(options, name):
    language = LANGUAGES[name]
    files = [f"{options.data / language.grammar}{part}.g4" for part in ("Lexer", "Parser")]
    if not options.stock:
        files.append(ROOT / "corrections" / f"{name}.g4")
    grammar = ["--start", language.start, *(word for file in files for word in ("--grammar", file))]

    def fgen(verb, *words, check=True):
        return run(options.build / "bin/fgen", verb, *grammar, *words, check=check)

    real = options.real / name
    real_files(language, options.data, real)
    work = options.out / name
    work.mkdir(parents=True)
    imported = fgen("import", real, "--out", work / "choices", check=False)
    (work / "import.log").write_text(imported.stdout + imported.stderr)
    fgen("export", work / "choices", "--out", work / "exported")
    paths = list(real.iterdir())
    whole = sum((work / "choices" / path.name).exists() for path in paths)
    exported = {path.name.removesuffix(".partial"): path for path in (work / "exported").iterdir()}
    exact = sum(exported[path.name].read_bytes() == path.read_bytes() for path in paths)
    row = f"| {name} | {whole} of {len(paths)} | {exact} |"

    suffix = language.judged_as or language.suffix

    def accepts(path):
        return run(*language.command, path.rename(path.with_suffix(suffix)),
                   check=False).returncode == 0

    odds = []
    began = time.monotonic()
    if options.calls > 0 or options.examples:
        odds = ["--odds", work / "odds"]
        fgen("tune", "-o", work / "odds", "--calls", str(options.calls), "--seed", options.seed,
             *(["--examples", real] if options.examples else []), "--suffix", suffix,
             "--", *language.command, "@@")
    seconds = time.monotonic() - began
    fgen("sample", "-n", str(SAMPLES), "--seed", options.seed + "1", "--out", work / "samples", *odds)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        accepted = sum(pool.map(accepts, list((work / "samples").iterdir())))
    median = statistics.median(path.stat().st_size for path in (work / "samples").iterdir())
    shared = float(run(options.build / "bench/languages/shared_alternatives", real, work / "samples",
                       language.start, *files).stdout)
    return row + f" {accepted / SAMPLES:.1%} | {median:.0f} | {shared:.0%} | {seconds:.0f} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("languages", nargs="*", help=f"of {', '.join(LANGUAGES)} (all)")
    add("--out", type=Path, required=True, help="a new folder for the results")
    add("--real", type=Path, default=ROOT / "build/real-files", help="where real files are kept")
    add("--build", type=Path, default=ROOT / "build/dev", help="the build folder")
    add("--data", type=Path, default=os.environ.get("FGEN_DATA_DIR"), help="(FGEN_DATA_DIR)")
    add("--calls", type=int, default=3000, help="for `tune`; with 0 it calls nothing (3000)")
    add("--examples", action="store_true", help="`tune` also reads the real files")
    add("--stock", action="store_true", help="leave out the corrections")
    add("--seed", default="1")
    options = parser.parse_args()
    if options.data is None or options.out.exists() or set(options.languages) - set(LANGUAGES):
        parser.error("set FGEN_DATA_DIR, give --out a new folder, and name only known languages")
    print("| Language | Import whole | Export exactly | Accepted | Median bytes | Alternatives "
          "| Seconds to tune |\n|---|--:|--:|--:|--:|--:|--:|")
    for name in options.languages or LANGUAGES:
        print(measure(options, name), flush=True)


if __name__ == "__main__":
    main()
