#!/usr/bin/env bash
# Runs each `$ command` of the README, and compares its output but for times, rates and devices.
source "$(dirname "$0")/lib.sh"
root=$data/../..

steady_part() { sed -E 's/ +([0-9.]+ (ms|s|min)|time) +([0-9.]+e\+[0-9]+|matrices\/s) .*//' "$1"; }

awk '/^\$ / { file = "shown-" ++count; print substr($0, 3) >("command-" count); printf "" >file; next }
     /^```/ { file = "" }
     file { print >file }' "$root/README.md"
[[ -e command-1 ]] || fail "the README shows no command"
for command in command-*; do
  echo "\$ $(<"$command")"
  expect 0 env -C "$root" bash "$PWD/$command"
  cat out
  diff <(steady_part "shown-${command#*-}") <(steady_part out) || fail "the README shows other output"
done
