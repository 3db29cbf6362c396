#!/bin/bash
# Times `minimize` on a large crash, then gives libFuzzer's -minimize_crash=1 FACTOR times as
# long (10 by default).
# libFuzzer's time is that at which it wrote its smallest file, not that at which it gave up.
# Usage: against_libfuzzer.sh PATH/TO/cache_fuzzer [FACTOR]
set -eu
fuzzer=$(realpath "$1")
factor=${2:-10}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
milliseconds() { echo $(($(date +%s%N) / 1000000)); }

FGEN_WRITE_CRASH=crash "$fuzzer"
start=$(milliseconds)
"$fuzzer" --fgen minimize crash -o by-fgen | grep -E '^(failure|before|after|value)'
ours=$(($(milliseconds) - start))
echo "minimize: $(wc -c < by-fgen) bytes in $ours ms"

start=$(milliseconds)
timeout "$((factor * ours))e-3" "$fuzzer" -minimize_crash=1 -runs=100000 crash > log 2>&1 || true
smallest=$(ls -Sr crash minimized-from-* 2> /dev/null | head -1)
theirs=$(($(date -r "$smallest" +%s%N) / 1000000 - start))
echo "-minimize_crash=1: $(wc -c < "$smallest") bytes in $theirs ms"
"$fuzzer" --fgen check "$smallest"
