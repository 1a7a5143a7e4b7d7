#!/usr/bin/env bash
# tools/gains.sh FILE...
# Prints a Markdown table of each file's literals, as one technique after another is switched on. All are domain consistent.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

literals() {
  "$root/bctsat" stats --json "$@" | grep -oE '"literals":[0-9]+' | sed -n '1s/.*://p'
}

echo "| File | Published | Rules steered by literals | And presolve | And auto |"
echo "|---|--:|--:|--:|--:|"
for file in "$@"; do
  echo "| $(basename "$file" .xml)" \
    "| $(literals "$file" --encoding partial-support --reduce area --no-presolve)" \
    "| $(literals "$file" --encoding partial-support --no-presolve)" \
    "| $(literals "$file" --encoding partial-support)" \
    "| $(literals "$file" --strength domain-consistency) |"
done
