#!/usr/bin/env bash
# tools/large-inputs.sh
# Encodes a tiling puzzle from regular expressions, a random table and random automata, each at full size and at a tenth of it.
# Prints a Markdown table of the time and peak memory of the whole process. Needs GNU time.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$root/bctsat" --version >/dev/null

# A label, a file and a heap.
measure() {
  local size seconds processor kilobytes
  size=$(JAVA_OPTS=-Xmx$3 env time -f '%e %U %M' -o "$work/time" "$root/bctsat" encode "$work/$2" -o /dev/null --json)
  read -r seconds processor kilobytes <"$work/time"
  echo "| $1 | $(($(wc -c <"$work/$2") / 1000)) | $(sed -E 's/.*"literals":([0-9]+).*/\1/' <<<"$size") | $3 | $seconds | $processor | $((kilobytes / 1024)) |"
}

board() {
  "$java" "$root/tools/Pentominoes.java" --expression --one-domain "$1" "$1" "$2" 1 >"$work/board.xml"
  measure "$1×$1 board, $2 tiles" board.xml 4g
}

table() {
  "$java" "$root/tools/RandomCsp.java" table 10 10 "$1" 1 >"$work/table.xml"
  measure "$1 rows, XCSP3" table.xml 2g
  { echo a,b,c,d,e,f,g,h,i,j && grep -oE '\([0-9,]+\)' "$work/table.xml" | tr -d '()'; } >"$work/table.csv"
  measure "$1 rows, CSV" table.csv 2g
}

automata() {
  "$java" "$root/tools/RandomCsp.java" nfa $(($1 * $2)) 5 "$1" "$2" 12 1 >"$work/automata.xml"
  measure "$1 automata of arity $2" automata.xml 2g
}

echo "| Input | File, kB | Literals | Heap | Wall, s | CPU, s | Peak memory, MiB |"
echo "|---|--:|--:|--:|--:|--:|--:|"
board 10 8
board 20 20
table 100000
table 1000000
automata 2 1000
automata 2 10000
automata 200 10
automata 2000 10
