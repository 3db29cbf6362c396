#!/bin/bash
# CMake reads $CC, $CXX, $CFLAGS and $CXXFLAGS. fgen_add_fuzzer reads $LIB_FUZZING_ENGINE, and
# fills $OUT.
set -eu

# A cluster runs a copy of this script from the project's root.
here=$(cd "$(dirname "$0")" && pwd)
if [[ $here == */.clusterfuzzlite ]]; then cd "$here/.."; fi

build=$(mktemp -d "${WORK:-/tmp}/build.XXXXXX")
cmake -S . -B "$build"
cmake --build "$build" --parallel "$(nproc)"
