#!/usr/bin/env bash
# tools/benchmark.sh FOLDER [SEEDS [SECONDS]]
# Generates the suite, and runs the published encodings, auto, the default solver, Choco and CP-SAT on it. Needs CaDiCaL.
# Writes runs.csv and report.html into the folder, and takes up an interrupted run.
set -euo pipefail
[ $# -ge 1 ] || { sed -n 's/^# //p' "$0" >&2; exit 2; }
mkdir -p "$1"
folder=$(cd "$1" && pwd) seeds=${2:-1} seconds=${3:-10}
cd "$(dirname "$0")/.."
tools/suite.sh "$folder" "$seeds"
tools/peers/build

configurations=()
for encoding in partial-support support minimal-support mdd-minimal mdd-nnf-path; do
  configurations+=(--config "$encoding=--encoding $encoding --reduce area --no-presolve --solver cadical")
done

# The runs of --config inherit this JVM's flags, so it gets the one that the launcher gives to an external solver's run.
JAVA_OPTS=-XX:TieredStopAtLevel=1 ./bctsat bench "$folder"/*.xml --timeout "$seconds" \
  --csv "$folder/runs.csv" --html "$folder/report.html" "${configurations[@]}" \
  --config 'auto=--solver cadical' \
  --config 'auto-weak=--strength weak-consistency --solver cadical' \
  --command 'default=env JAVA_OPTS= ./bctsat solve {file}' \
  --command 'choco=env JAVA_OPTS= tools/peers/run choco {file} {seed}' \
  --command 'cp-sat=env JAVA_OPTS= tools/peers/run cp-sat {file} {seed}'
