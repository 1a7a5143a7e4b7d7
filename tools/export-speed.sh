#!/usr/bin/env bash
# tools/export-speed.sh FILE...
# Races CNFs: prints a Markdown table of a SAT solver's CPU seconds on each file's DIMACS, and in brackets with encode's.
# Each cell is a geometric mean over the clauses as written and some shuffles of them. A time-out counts twice the limit.
# Satisfiable files have a mean of their own, since one run on such a file is luck.
# SOLVERS lists the programs (default: kissat), SHUFFLES is their number (2), and LIMIT is in CPU seconds (10).
# RIVALS has the flags of each CNF to set against the default, between semicolons (default: the thesis's partial support).
set -euo pipefail
if (($# == 0)) || [[ $1 == -* ]]; then
  sed -n 's/^# //p' "$0" | sed 6q >&2
  exit 2
fi
root=$(cd "$(dirname "$0")/.." && pwd)
read -ra solvers <<<"${SOLVERS:-kissat}"
shuffles=${SHUFFLES:-2} limit=${LIMIT:-10}
for solver in "${solvers[@]}"; do
  command -v "$solver" >/dev/null || { echo "export-speed: cannot find $solver" >&2; exit 2; }
done
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C
"$root/bctsat" --version >/dev/null

IFS=';' read -ra rivals <<<"${RIVALS:---encoding partial-support --reduce area --no-presolve}"
flags=('' "${rivals[@]}")

# Runs a command, and sets status and seconds.
timed() {
  local TIMEFORMAT='%U %S'
  status=0
  { time "$@" >/dev/null 2>"$work/errors" || status=$?; } 2>"$work/time"
  seconds=$(awk 'END { print $1 + $2 }' "$work/time")
}

limited() (
  ulimit -t "$limit"
  "$@"
)

# A solver's own seed changes little in its search, so the clauses are reordered. Seed 0 leaves them as they are.
shuffle() {
  awk -v seed="$1" '
    /^c/ { next }
    /^p/ { print; next }
    { clause[n++] = $0 }
    END {
      srand(seed)
      for (i = 0; i < n; i++) { j = seed ? i + int(rand() * (n - i)) : i; print clause[j]; clause[j] = clause[i] }
    }'
}

for file in "$@"; do
  answer=
  for e in "${!flags[@]}"; do
    # shellcheck disable=SC2086 # The flags are a list of words.
    timed "$root/bctsat" encode "$file" -o "$work/written.cnf" --cnf ${flags[e]}
    ((status == 0)) || { cat "$work/errors" >&2; exit "$status"; }
    encoding=$seconds
    for ((seed = 0; seed <= shuffles; seed++)); do
      shuffle "$seed" <"$work/written.cnf" >"$work/shuffled.cnf"
      for s in "${!solvers[@]}"; do
        timed limited "${solvers[s]}" "$work/shuffled.cnf"
        if ((status == 10 || status == 20)); then
          ((${answer:=$status} == status)) || { echo "export-speed: the answers on $file differ" >&2; exit 1; }
        elif ((status > 128)); then
          seconds=$((2 * limit))
        else
          echo "export-speed: ${solvers[s]} failed on $file with exit code $status" >&2
          exit 1
        fi
        printf '%s\t%s\t%s\t%s\t%s\n' "${file##*/}" "${solvers[s]##*/}, ${flags[e]:-default}" "$encoding" "$seconds" "$status"
      done
    done
  done
done >"$work/runs"

awk -F '\t' '
  function add(row) {
    solving[row, $2] += log($4 < 0.01 ? 0.01 : $4); whole[row, $2] += log($3 + $4); runs[row, $2]++; used[row]
  }
  NR == FNR { if ($5 == 10 || $5 == 20) kind[$1] = $5 == 10 ? "Satisfiable" : "Unsatisfiable"; next }
  !($1 in used) { rows[++height] = $1 }
  !($2 in knownColumn) { knownColumn[$2]; columns[++width] = $2 }
  { add($1); if ($1 in kind) { add(kind[$1]); add("All that were settled") } }
  END {
    split("Satisfiable,Unsatisfiable,All that were settled", means, ",")
    for (m = 1; m <= 3; m++) if (means[m] in used) rows[++height] = means[m]
    for (c = 1; c <= width; c++) { heading = heading " " columns[c] " |"; rule = rule "--:|" }
    print "| File |" heading "\n|---|" rule
    for (r = 1; r <= height; r++) {
      printf "| %s |", rows[r]
      for (c = 1; c <= width; c++) {
        cell = rows[r] SUBSEP columns[c]
        printf " %.2f (%.2f) |", exp(solving[cell] / runs[cell]), exp(whole[cell] / runs[cell])
      }
      print ""
    }
  }' "$work/runs" "$work/runs"
