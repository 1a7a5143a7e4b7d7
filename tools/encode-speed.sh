#!/usr/bin/env bash
# tools/encode-speed.sh [FILE...]
# Times the whole encode process, in a 2 GiB heap, beside the time CaDiCaL needs just to read the result. Each time is
# the best of three. Without files, it generates three pentomino boards. Prints a Markdown table.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
command -v cadical >/dev/null || { echo "encode-speed: needs cadical on the PATH" >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export JAVA_OPTS=-Xmx2g LC_ALL=C
flags=(--encoding partial-support --reduce area --no-presolve)

if (($# == 0)); then
  for size in 10 15 20; do
    java "$root/tools/Pentominoes.java" "$size" "$size" 10 1 >"$work/pentominoes-${size}x$size.xml"
  done
  set -- "$work"/*.xml
fi

best_millis() {
  local best=0 start took status
  for _ in 1 2 3; do
    start=${EPOCHREALTIME/./} status=0
    "$@" >/dev/null || status=$?
    # A SAT solver exits with 10 or 20 if reading alone settles the question.
    ((status == 0 || status == 10 || status == 20)) || exit "$status"
    took=$(((${EPOCHREALTIME/./} - start) / 1000))
    if ((best == 0 || took < best)); then best=$took; fi
  done
  echo "$best"
}

field() {
  grep -o "\"$1\":[0-9]*" "$work/stats.json" | sed -n '1s/.*://p'
}

echo "| File | DTBE size | Reduced size | Literals | encode, ms | CaDiCaL reads, ms |"
echo "|---|--:|--:|--:|--:|--:|"
for file in "$@"; do
  "$root/bctsat" stats "$file" --json "${flags[@]}" >"$work/stats.json"
  encode=$(best_millis "$root/bctsat" encode "$file" -o "$work/a.cnf" "${flags[@]}")
  reading=$(best_millis cadical -q -n -d 0 --lucky=false "$work/a.cnf")
  echo "| ${file##*/} | $(field dtbeSize) | $(field reducedSize) | $(field literals) | $encode | $reading |"
done
