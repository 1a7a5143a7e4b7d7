#!/usr/bin/env bash
# tools/fit-fastest.sh
# Finds the share of allowed tuples from which weaker clauses solve faster than domain consistent ones. The entries
# fastest.loose-pair-density and fastest.loose-density of the table of tuning stand where the last two columns cross.
# It takes the variables of export-speed.sh, except RIVALS.
set -euo pipefail
if (($# > 0)); then
  sed -n 's/^# //p' "$0" >&2
  exit 2
fi
tools=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Races both choices of an entry on random tables that allow each of these percentages of their tuples.
sweep() {
  local entry=$1 variables=$2 values=$3 arity=$4 allowed constraints
  shift 4
  mkdir "$work/$entry"
  for allowed in "$@"; do
    # A twentieth more than leave one solution on average, so that the file has none and its time is not luck.
    constraints=$(awk "BEGIN { print int(1.05 * $variables * log($values) / -log($allowed / 100)) }")
    "${JAVA_HOME:+$JAVA_HOME/bin/}java" "$tools/RandomCsp.java" rows "$variables" "$values" "$constraints" "$arity" \
      $((values ** arity * allowed / 100)) 1 >"$work/$entry/allowed-$allowed.xml"
  done
  RIVALS="--tune $entry=0;--tune $entry=2" "$tools/export-speed.sh" "$work/$entry"/*.xml
  echo
}

sweep fastest.loose-pair-density 42 16 2 40 50 60 70
sweep fastest.loose-density 22 6 4 15 25 35
