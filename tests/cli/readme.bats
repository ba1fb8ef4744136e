#!/usr/bin/env bats
# Runs each `$ command` of the README, and compares its output but for times, rates and devices.
source "$BATS_TEST_DIRNAME/cases.bash"

root=$data/../..

steady_part() { sed -E 's/ +([0-9.]+ (ms|s|min)|time) +([0-9.]+e\+[0-9]+|matrices\/s) .*//' "$1"; }

# prints_what_is_shown FILE: a subshell, so that a failure does not hide the later commands.
prints_what_is_shown() (
  echo "\$ $(<"$1")"
  expect 0 env -C "$root" bash "$PWD/$1"
  diff <(steady_part "shown-${1#*-}") <(steady_part out) || fail "the README shows other output"
)

@test "every command in the README prints what the README shows" {
  awk '/^\$ / { file = "shown-" ++count; print substr($0, 3) >("command-" count); printf "" >file; next }
       /^```/ { file = "" }
       file { print >file }' "$root/README.md"
  [[ -e command-1 ]] || fail "the README shows no command"
  wrong=0
  for command in command-*; do
    prints_what_is_shown "$command" || wrong=$((wrong + 1))
  done
  ((wrong == 0)) || fail "$wrong of the commands went wrong"
}
