#!/usr/bin/env bash
# tools/conquer.sh FOLDER [OPTION...]
# Solves the files of "bctsat encode --cubes N --folder FOLDER" with CaDiCaL under GNU parallel, which gets the options.
# Prints the path of a satisfiable cube, whose model is in that path with .out added, and exits with 10.
# Exits with 20 if every cube is refuted, and with 1 if some cube has no answer. SOLVER names another solver's command.
set -euo pipefail
shopt -s nullglob
cubes=("${1-}"/cube-*.cnf)
if (($# < 1 || ${#cubes[@]} == 0)); then
  sed -n 's/^# //p' "$0" >&2
  exit 2
fi
shift
log=$(mktemp)
trap 'rm -f "$log"' EXIT
for cube in "${cubes[@]}"; do rm -f "$cube.out"; done

# A job succeeds if it finds a model, and the first that does ends the others. The marks come only after a whole answer.
printf '%s\0' "${cubes[@]}" | parallel --null --halt now,success=1 "$@" \
  "${SOLVER:-cadical -q} {} >{}.out; case \$? in 10) echo model {#} ;; 20) echo refuted; false ;; *) false ;; esac" \
  >"$log" 2> >(grep -v '^parallel: This job succeeded\|echo refuted' >&2) || true

job=$(sed -n '/^model /{s///p;q}' "$log")
if [ -n "$job" ]; then
  echo "${cubes[job - 1]}"
  exit 10
fi
refuted=$(grep -c '^refuted$' "$log") || true
if ((refuted == ${#cubes[@]})); then
  echo "s UNSATISFIABLE"
  exit 20
fi
echo "conquer: no answer for $((${#cubes[@]} - refuted)) of ${#cubes[@]} cubes" >&2
exit 1
