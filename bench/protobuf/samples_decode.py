#!/usr/bin/env python3
"""Asks protoc whether it accepts fgen's samples of each message of some .proto files.

Usage: samples_decode.py FGEN ROOT FILE...   with each FILE relative to ROOT, as for protoc -I

A sample passes if protoc exits with 0 and warns of nothing but deprecation: `--decode` for wire
bytes, and `--encode` for the text format. What protoc makes of it must then pass `fgen check`.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

SAMPLES = int(os.environ.get("SAMPLES", 20))
fgen, root, *names = sys.argv[1:]


def protoc(*words, data=b""):
    return subprocess.run(["protoc", f"-I{root}", *words], input=data, capture_output=True)


def messages_of(descriptors):
    """The top-level messages of the last file of the set."""
    text = protoc("--decode=google.protobuf.FileDescriptorSet", "google/protobuf/descriptor.proto",
                  data=descriptors.read_bytes()).stdout.decode().rsplit("\nfile {", 1)[-1]
    package = "".join(name + "." for name in re.findall(r'^  package: "(.*)"', text, re.M))
    return [package + name for name in re.findall(r'^  message_type {\n    name: "(.*)"', text, re.M)]


def failures(name, message, descriptors, scratch):
    starts = {"decode": message, "encode": "text:" + message}
    grammar = ["--grammar", str(Path(root, name))]
    for action, other in (("decode", "encode"), ("encode", "decode")):
        drawn, converted = (Path(tempfile.mkdtemp(dir=scratch)) for _ in range(2))
        subprocess.run([fgen, "sample", *grammar, "--start", starts[action], "-n", str(SAMPLES),
                        "--seed", "1", "--out", drawn], check=True)
        for sample in sorted(drawn.iterdir()):
            result = subprocess.run(
                ["protoc", f"--descriptor_set_in={descriptors}", f"--{action}={message}", name],
                input=sample.read_bytes(), capture_output=True)
            (converted / sample.name).write_bytes(result.stdout)
            if result.returncode != 0 or re.sub(rb".*deprecated field.*\n", b"", result.stderr):
                yield f"{message}: --{action} {sample.name}: {result.stderr.decode()[:200]}"
        check = [fgen, "check", *grammar, "--start", starts[other], converted]
        yield from subprocess.run(check, capture_output=True, text=True).stdout.splitlines()


failed = 0
for name in names:
    with tempfile.TemporaryDirectory() as scratch:
        descriptors = Path(scratch, "set")
        protoc("--include_imports", "-o", descriptors, name).check_returncode()
        messages = messages_of(descriptors)
        found = [each for message in messages for each in failures(name, message, descriptors, scratch)]
    print(f"{name}: {len(messages)} messages, {2 * SAMPLES * len(messages)} samples, "
          f"{len(found)} failures", *found[:3], sep="\n  ", flush=True)
    failed += len(found)
sys.exit(1 if failed else 0)
