#!/usr/bin/python3
"""Gives samples of IRIs and mail addresses to independent parsers, and imports real ones.

Usage: FGEN_DATA_DIR=DIR abnf.py [FGEN]   It needs Debian's python3-rfc3987.
"""

import os
import re
import sys
import tempfile
from email import errors, headerregistry
from pathlib import Path

import rfc3987
from measure import ROOT, run

COUNT = 1000
FGEN = sys.argv[1] if len(sys.argv) > 1 else ROOT / "build/dev/bin/fgen"


def is_iri(text):
    return rfc3987.match(text, "IRI") is not None


def is_address(text):
    """Python's parser takes a header that is unfolded. It notes valid but obsolete forms too."""
    header = headerregistry.HeaderRegistry()("To", text.replace("\r\n", ""))
    return all(isinstance(defect, errors.ObsoleteHeaderDefect) for defect in header.defects)


def measure(name, files, start, accepts, real):
    grammar = [word for path in files for word in ("--grammar", path)] + ["--start", start]
    real = real[::max(len(real) // COUNT, 1)][:COUNT]
    with tempfile.TemporaryDirectory() as samples, tempfile.TemporaryDirectory() as texts:
        run(FGEN, "sample", *grammar, "-n", str(COUNT), "--seed", "1", "--out", samples)
        drawn = [path.read_bytes().decode() for path in Path(samples).iterdir()]
        refused = [text for text in drawn if not accepts(text)]
        for number, text in enumerate(real):
            Path(texts, str(number)).write_text(text)
        stopped = [real[int(Path(line.split(":")[0]).name)]
                   for line in run(FGEN, "check", *grammar, texts, check=False).stdout.splitlines()]
    print(f"{name}: {len(drawn) - len(refused)} of {len(drawn)} samples accepted, "
          f"{len(real) - len(stopped)} of {len(real)} real ones import")
    for text in sorted(refused, key=len)[:5] + stopped[:5]:
        print(f"  {text!r}")


index = run("apt-cache", "dumpavail").stdout
if not index:
    sys.exit("abnf: apt lists no packages to take real addresses from. Run apt-get update.")
measure("IRIs", [Path(os.environ["FGEN_DATA_DIR"], "abnf/iri.abnf"), ROOT / "corrections/uri.abnf"],
        "IRI", is_iri, sorted(set(re.findall(r"(?m)^Homepage: (.*)", index))))
measure("Mail addresses", [ROOT / "corrections/mail.abnf"], "addr-spec", is_address,
        sorted(set(re.findall(r"(?m)^Maintainer: .*<(.*)>", index))))
