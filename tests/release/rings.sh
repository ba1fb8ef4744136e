#!/usr/bin/env bash
# Counts the rings' stored results again, in every way that reaches them. It takes a quarter of an
# hour on two cores, and 9 GiB. Needs jq, and a build with nauty.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# same_as NAME ARGUMENT...
same_as() {
  local counts='{n, ring, matrices, squares, digest}' found
  found=$(./run "${@:2}" --json)
  diff <(jq "$counts" "results/$1.json") <(jq "$counts" <<<"$found")
}

same_as boolean-6 verify 6 --ring boolean
same_as integer-6 verify 6 --ring integer
same_as integer-8 count 8 --ring integer
same_as integer-8 count 8 --ring integer --memory 600M
build/matsq_tests '[by-nauty]'
echo "== all passed"
