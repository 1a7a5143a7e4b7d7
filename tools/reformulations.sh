#!/usr/bin/env bash
# tools/reformulations.sh SOLVER [SEED [SECONDS]]
# Prints a Markdown table of the seconds that "solve" takes under each reformulation, on generated networks of tables.
# A dash is no answer in time (default 5 s), and a star marks a run that left tables as they were for --max-cells.
set -euo pipefail
[ $# -ge 1 ] || { sed -n 's/^# //p' "$0" >&2; exit 2; }
solver=$1 seed=${2:-1} seconds=${3:-5}
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
./bctsat --version >/dev/null

# Variables, values, tables, arity and rows.
families=("19 9 57 3 340" "60 2 24 10 170" "30 8 9 7 1800" "22 5 5 10 8500" "20 10 5 10 10000")
names=(ternary boolean sparse wide widest)
for index in "${!families[@]}"; do
  read -ra shape <<<"${families[index]}"
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" tools/RandomCsp.java rows "${shape[@]}" "$seed" >"$work/${names[index]}.xml"
done

cell() {
  local TIMEFORMAT=%1R status=0 taken
  taken=$({ time ./bctsat solve "$1" --reformulate "$2" --solver "$solver" --timeout "$seconds" \
    >/dev/null 2>"$work/errors"; } 2>&1) || status=$?
  case $status in
    0) ;;
    3) taken=– ;;
    *) cat "$work/errors" >&2; exit 1 ;;
  esac
  if grep -q -e --max-cells "$work/errors"; then taken+='\*'; fi
  printf ' %s |' "$taken"
}

echo "| $solver |$(printf ' %s |' "${names[@]}")"
echo "|---|$(printf -- '--:|%.0s' "${names[@]}")"
for reformulation in none auto hidden dual double bipartite factor factor-decomposed interleaved; do
  printf '| %s |' "\`$reformulation\`"
  for name in "${names[@]}"; do cell "$work/$name.xml" "$reformulation"; done
  echo
done
