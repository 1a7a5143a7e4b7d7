#!/usr/bin/env bash
# tools/proof-speed.sh FILE...
# Prints a Markdown table for files that have no solution, or an optimum: the CPU seconds to solve each on one thread,
# without and with --proof, and those of drat-trim. The last column is the size of the proof that encode writes, as a
# multiple of its two CNFs together. LIMIT is in CPU seconds (default: 60), and FLAGS are given to both --proof commands.
set -euo pipefail
if (($# == 0)) || [[ $1 == -* ]]; then
  sed -n 's/^# //p' "$0" | sed 4q >&2
  exit 2
fi
bctsat=${BCTSAT:-$(cd "$(dirname "$0")/.." && pwd)/bctsat}
read -ra flags <<<"${FLAGS:-}"
limit=${LIMIT:-60}
command -v drat-trim >/dev/null || { echo "proof-speed: cannot find drat-trim" >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C
"$bctsat" --version >/dev/null

# Prints the seconds that a command takes, or "-" unless it prints the pattern within the limit.
seconds() {
  local TIMEFORMAT='%U %S' pattern=$1
  shift
  { time (ulimit -t "$limit" && "$@" >"$work/out" 2>&1) || :; } 2>"$work/time"
  if grep -Eq "$pattern" "$work/out"; then awk 'END { printf "%.1f", $1 + $2 }' "$work/time"; else echo -; fi
}

bytes() { cat "$@" | wc -c; }

echo '| File | Solving | With a proof | Checking | Size |'
echo '|---|--:|--:|--:|--:|'
for file in "$@"; do
  rm -f "$work"/proof*
  plain=$(seconds '^s (UNSAT|OPTIMUM)' "$bctsat" solve "$file" --threads 1)
  proving=$(seconds '^s (UNSAT|OPTIMUM)' "$bctsat" solve "$file" --threads 1 --proof "$work/proof" "${flags[@]}")
  checking=$(seconds 's VERIFIED' drat-trim "$work/proof.cnf" "$work/proof")
  "$bctsat" encode "$file" --quiet -o "$work/out.cnf" --proof "$work/proof" "${flags[@]}"
  size=$(awk "BEGIN { printf \"%.1f\", $(bytes "$work/proof") / $(bytes "$work/proof.cnf" "$work/out.cnf") }")
  echo "| ${file##*/} | $plain | $proving | $checking | $size |"
done
