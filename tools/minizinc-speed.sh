#!/usr/bin/env bash
# tools/minizinc-speed.sh [SECONDS [MODEL:SIZE...]]
# Times the whole minizinc process on models of test-data/minizinc, for Gecode and for bctsat, one run after the other.
# Prints a Markdown table, and fails if two answers contradict each other.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
for program in minizinc cadical; do
  command -v "$program" >/dev/null || { echo "minizinc-speed: needs $program on the PATH" >&2; exit 2; }
done
limit=${1:-15}
if (($# > 1)); then shift; else set -- roster:5 nonogram:25 nonogram:40 pentominoes:12 project:20 tour:12; fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LC_ALL=C MZN_SOLVER_PATH=$root/tools/minizinc
"$root/bctsat" --version >/dev/null

# Prints one cell, and adds a proved answer to a file.
cell() {
  local start=${EPOCHREALTIME/./} took cost
  minizinc "$@" -t "$((limit * 1000))" -i --output-mode dzn --output-objective >"$work/out" 2>"$work/err" || {
    cat "$work/err" >&2
    exit 4
  }
  took=$(((${EPOCHREALTIME/./} - start) / 100000))
  took=$((took / 10)).$((took % 10))
  cost=$(sed -n 's/^_objective = \(.*\);/\1/p' "$work/out" | tail -n 1)
  case $(tail -n 1 "$work/out"),$cost in
    =====UNKNOWN=====,) printf ' nothing found |' ;;
    ----------,?*) printf ' best %s |' "$cost" ;;
    =====UNSATISFIABLE=====,) printf ' %s s, none |' "$took" && echo none >>"$work/answers" ;;
    *) printf ' %s s%s |' "$took" "${cost:+, optimum $cost}" && echo "some $cost" >>"$work/answers" ;;
  esac
}

echo "| Model | Size | Gecode | bctsat | bctsat, CaDiCaL |"
echo "|---|--:|--:|--:|--:|"
for entry in "$@"; do
  model=(-D "size=${entry#*:}" "$root/test-data/minizinc/${entry%:*}.mzn")
  : >"$work/answers"
  printf '| %s | %s |' "${entry%:*}" "${entry#*:}"
  cell --solver gecode "${model[@]}"
  cell --solver bctsat "${model[@]}"
  cell --solver bctsat --sat-solver cadical "${model[@]}"
  echo
  (($(sort -u "$work/answers" | wc -l) <= 1)) || { echo "minizinc-speed: the answers differ on $entry" >&2; exit 1; }
done
