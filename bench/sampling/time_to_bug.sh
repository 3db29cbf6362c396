#!/bin/bash
# Times a fuzzer from its start on an empty corpus to its first crash, with and without seeding.
# Usage: time_to_bug.sh FUZZER [TRIALS [MOST_RUNS]]
set -eu
export LC_ALL=C
fuzzer=$(realpath "${1:?usage: time_to_bug.sh FUZZER [TRIALS [MOST_RUNS]]}")
trials=${2:-20}
most=${3:-100000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Prints the CPU seconds (those of seeding too), the executions, and 1 if it crashed.
trial() {
  local folder="$work/$1-$2" TIMEFORMAT='%U %S'
  mkdir -p "$folder/corpus"
  cd "$folder"
  # Symbolizing a stack is no part of the search.
  { time FGEN_SEED=$1 ASAN_OPTIONS=symbolize=0 UBSAN_OPTIONS=symbolize=0 "$fuzzer" corpus \
    -seed="$2" -runs="$most" -print_final_stats=1 >log 2>&1; } 2>cpu || true
  echo "$(tail -n1 cpu | awk '{ print $1 + $2 }')" \
    "$(awk '/number_of_executed_units/ { print $2 }' log)" "$(find . -name 'crash-*' | wc -l)"
}

# The quartiles and the largest value of a column.
spread() {
  cut -d' ' -f"$2" "$1" | sort -g | awk -v f="$3" '{ v[NR] = $1 } END {
    printf " " f " (" f " to " f ") | " f " |", (v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2,
      v[int((NR + 3) / 4)], v[NR + 1 - int((NR + 3) / 4)], v[NR] }'
}

for seeding in 0 1; do
  for seed in $(seq "$trials"); do trial "$seeding" "$seed"; done >"$work/results-$seeding" &
done
wait
echo "| Seeding | Found | CPU seconds: median (quartiles) | Longest | Executions: median (quartiles) | Most |"
echo "|---|--:|--:|--:|--:|--:|"
names=(off on)
for seeding in 0 1; do
  results="$work/results-$seeding"
  echo "| ${names[seeding]} | $(grep -c ' 1$' "$results") of $trials |$(spread "$results" 1 %.2f)$(spread "$results" 2 %d)"
done
