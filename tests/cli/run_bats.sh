#!/usr/bin/env bash
# Runs a Bats file for CTest, and exits with 77 if every case was skipped. Usage: run_bats.sh BATS FILE
set -uo pipefail
report=$(mktemp)
trap 'rm -f "$report"' EXIT

"$1" --tap "$2" | tee "$report" || exit 1
cases=$(grep -c '^ok ' "$report")
skipped=$(grep -cE '^ok .* # skip( |$)' "$report")
((cases > 0)) || exit 1
((skipped < cases)) || exit 77
