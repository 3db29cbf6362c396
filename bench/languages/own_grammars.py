#!/usr/bin/env python3
"""Measures projects' own bison and flex files against their own parsers and example inputs.

docs/benchmarks/own-grammars.md gives the method.
"""

import argparse
import re
import shutil
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from measure import ROOT, run

SAMPLES = 200
TIMED_OUT = 124


def files(*patterns):
    return lambda source: [path.read_bytes() for pattern in patterns
                           for path in sorted(source.glob(pattern))]


def jq_examples(source):
    """The first line of each test. Those that must fail start with %%FAIL."""
    tests = re.sub(rb"(?m)^\s*#.*\n", b"", b"\n\n".join(files("tests/*.test")(source)))
    return [test.strip().split(b"\n")[0] for test in re.split(rb"\n\s*\n", tests)
            if test.strip() and not test.strip().startswith(b"%%")]


def pcap_examples(source):
    page = (source / "pcap-filter.manmisc.in").read_bytes().split(b".SH EXAMPLES")[1]
    return [re.sub(rb"\\f[BIPR]|\.B\n", b"", example)
            for example in re.findall(rb"(?s)\.nf\n(.*?)\.fi", page)]


def pcap_parser(source, out):
    """libpcap stops at a name that it cannot look up, so its parser is built with no actions."""
    head, rules, _ = (source / "grammar.y.in").read_text().split("\n%%")
    while (bare := re.sub(r"\{[^{}]*\}", "", rules)) != rules:
        rules = bare
    (out / "grammar.y").write_text(head.replace("@REENTRANT_PARSER@", "%define api.pure") + "\n%%" + rules + """
%%
void bpf_set_error(compiler_state_t* state, const char* format, ...) {
  if (strstr(format, "can't parse")) puts("syntax error");
}
char* sdup(compiler_state_t* state, const char* text) { return ""; }
int main(int argc, char** argv) {
  yyscan_t scanner;
  pcap_lex_init(&scanner);
  pcap_set_in(fopen(argv[1], "r"), scanner);
  return pcap_parse(scanner, 0);
}
""")
    run("bison", "-p", "pcap_", "-do", "grammar.c", "grammar.y", cwd=out)
    run("flex", "-P", "pcap_", "--header-file=scanner.h", "-o", "scanner.c", source / "scanner.l", cwd=out)
    run("cc", "-w", "-O1", "-D_GNU_SOURCE", "-DHAVE_ASPRINTF", "-DHAVE_VASPRINTF", "-I.", "-I", source,
        "grammar.c", "scanner.c", "-o", "pcap_parses", cwd=out)
    return [out / "pcap_parses"]


def library_parser(header, call, library):
    def build(_, out):
        (out / "main.c").write_text(f"#include <stdio.h>\n#include <{header}>\n"
                                    f"int main(int argc, char** argv) {{ {call} }}\n")
        run("cc", "main.c", "-l" + library, "-o", library + "_parses", cwd=out)
        return [out / (library + "_parses")]

    return build


@dataclass(frozen=True)
class Project:
    grammar: str
    # Gives the command, which takes a file and prints "syntax error" if that has one.
    parser: Callable = None
    examples: Callable = None


def command(*words):
    return lambda *_: list(words)


PROJECTS = {
    "jq": Project("src/parser.y src/lexer.l", command("jq", "--from-file"), jq_examples),
    "libpcap": Project("grammar.y.in scanner.l", pcap_parser, pcap_examples),
    "bc": Project("bc/bc.y bc/scan.l", command("bc", "--compile"), files("Examples/*.b", "Test/*.b", "bc/*.b")),
    "libconfig": Project("lib/grammar.y lib/scanner.l", library_parser(
        "libconfig.h", "config_t c; config_init(&c); if (!config_read_file(&c, argv[1])) puts(config_error_text(&c));",
        "config"), files("tests/testdata/[imo]*.cfg", "examples/**/*.cfg")),
    "libcue": Project("cue_parser.y cue_scanner.l", library_parser(
        "libcue.h", 'cue_parse_file(fopen(argv[1], "r"));', "cue"), files("t/*.cue")),
    "thrift": Project("compiler/cpp/src/thrift/thrifty.yy compiler/cpp/src/thrift/thriftl.ll",
                      lambda _, out: ["thrift", "--gen", "json", "-out", out], files("**/*.thrift")),
    "graphviz": Project("lib/cgraph/grammar.y lib/cgraph/scan.l", command("nop", "-p"), files("graphs/**/*.gv")),
    "original-awk": Project("awkgram.y"),
    "sqlite3": Project("src/parse.y"),
    "bison": Project("examples/c++/calc++/parser.yy examples/c++/calc++/scanner.ll"),
    "postgresql-15": Project("src/backend/parser/gram.y src/backend/parser/scan.l"),
    "mesa": Project("src/compiler/glsl/glsl_parser.yy src/compiler/glsl/glsl_lexer.ll"),
    "yosys": Project("frontends/verilog/verilog_parser.y frontends/verilog/verilog_lexer.l"),
    "bpftrace": Project("src/parser.yy src/lexer.l"),
    "sudo": Project("plugins/sudoers/gram.y plugins/sudoers/toke.l"),
    "unbound": Project("util/configparser.y util/configlexer.lex"),
    "flex": Project("src/parse.y src/scan.l"),
    "bash": Project("parse.y"),
    "gawk": Project("awkgram.y"),
    "php8.2": Project("Zend/zend_language_parser.y"),
}


def source_of(package, folder):
    def found():
        return [path for path in folder.glob(package + "-[0-9]*") if path.is_dir()]

    if not found():
        run("apt-get", "source", package, cwd=folder)
    return found()[0]


def measure(package, options):
    project = PROJECTS[package]
    source = source_of(package, options.sources)
    out = options.out / package
    shutil.rmtree(out / "samples", ignore_errors=True)
    (out / "examples").mkdir(parents=True, exist_ok=True)
    grammar = [word for name in project.grammar.split() for word in ("--grammar", source / name)]
    run(options.fgen, "sample", *grammar, "-n", str(SAMPLES), "--seed", "1", "--out", out / "samples")
    samples = sorted((out / "samples").iterdir())
    row = [package, statistics.median_low(path.stat().st_size for path in samples), "", ""]
    if project.parser:
        parser = project.parser(source, out)
        said = {path: run("timeout", "5", *parser, path, check=False, input="") for path in samples}
        refused = [f"{path.name}: {(done.stdout + done.stderr)[:300]}\n" for path, done in said.items()
                   if "syntax error" in done.stdout + done.stderr or done.returncode == TIMED_OUT]
        (out / "refused.txt").write_text("".join(refused))
        examples = project.examples(source)
        for number, example in enumerate(examples):
            (out / "examples" / str(number)).write_bytes(example)
        stopped = run(options.fgen, "check", *grammar, out / "examples", check=False).stdout
        (out / "stopped.txt").write_text(stopped)
        row[2:] = [f"{len(samples) - len(refused)} of {len(samples)}",
                   f"{len(examples) - len(stopped.splitlines())} of {len(examples)}"]
    return row


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", default=list(PROJECTS))
    parser.add_argument("--out", type=lambda text: Path(text).resolve(), required=True)
    parser.add_argument("--sources", type=Path, help="where source packages are unpacked (OUT)")
    parser.add_argument("--fgen", type=Path, default=ROOT / "build/dev/bin/fgen")
    options = parser.parse_args()
    options.sources = (options.sources or options.out).resolve()
    for folder in (options.out, options.sources):
        folder.mkdir(parents=True, exist_ok=True)
    print("| Package | Median bytes | No syntax error | Examples that import whole |\n|---|--:|--:|--:|")
    for package in options.packages:
        if package not in PROJECTS:
            sys.exit(f"own_grammars: '{package}' is none of {', '.join(PROJECTS)}")
        print("|", " | ".join(map(str, measure(package, options))), "|", flush=True)


if __name__ == "__main__":
    main()
