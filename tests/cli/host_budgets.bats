#!/usr/bin/env bats
# Holds the host to its budgets of launches, waits and device memory, with the shapes of real GPUs.
# MATSQ is the program of tests/harness/idle_gpu.cpp. Its kernels do not run, and its tallies come from
# stored results or the formula, so these cases say nothing about whether a count is right.
source "$BATS_TEST_DIRNAME/cases.bash"

simulate=$tests/../simulator/simulate

# A case cannot wait for a process that setup_file started, so this leaves its id and status in files.
count_seven() {
  local code=0
  MATSQ_IDLE_RATE=1.9e12 env --default-signal "$simulate" --multiprocessors 170 -- \
    "$MATSQ" verify 7 --method sliced >/dev/null 2>seven.log &
  echo $! >seven.pid
  wait $! || code=$?
  echo $code >seven.status
}

# All of n = 7 runs beside the other cases, since its first line of progress takes a minute.
setup_file() {
  enter_shared_folder
  date +%s >seven.start
  count_seven >/dev/null 2>&1 3>&- &
  await test -s seven.pid
}

teardown_file() {
  [[ -e $SHARED/seven.status ]] || kill -KILL "$(<"$SHARED/seven.pid")" || true
  remove_shared_folder
}

# Bats shows this even if the case passes.
report() { echo "# $*" >&3; }

# on SM:MULTIPROCESSORS ARGUMENTS...: runs matsq, and leaves what it asked of the driver as JSON in `usage`.
on() {
  local sm multiprocessors
  IFS=: read -r sm multiprocessors <<<"$1"
  expect 0 "$simulate" --sm "$sm" --multiprocessors "$multiprocessors" -- "$MATSQ" "${@:2}" --backend cuda
  tail -n 1 err >usage
  report "sm_$sm with $multiprocessors multiprocessors, ${*:2}: $(<usage)"
}

at_most() {
  local pair used
  for pair; do
    used=$(grep -oP "\"${pair%=*}\":\K[0-9]+" usage)
    ((used <= ${pair#*=})) || fail "over budget: $pair"
  done
}

range_is_in_budget() {
  on "$1" verify 1..6
  has out '^ *6 +a\(n\) '
  at_most launches=80 waits=160 bytes=120000000
}

gray_is_in_budget() {
  on "$1" count 6 --method gray
  has out '^matrices +68719476736$'
  at_most launches=12 waits=40 bytes=50000000
}

classes_are_in_budget() {
  on "$1" verify 8 --by-class
  has out '746 classes'
  at_most launches=10000 waits=6000 bytes=500000000
}

# seven_is_in_budget SM:MULTIPROCESSORS KIB: parts of n = 7, at the pace of five minutes for all.
# A launch is taken to cost 20 us, and a wait 200 us. The shorter part has the same start, and is subtracted.
seven_is_in_budget() {
  local parts percent
  for parts in 512 128; do
    MATSQ_IDLE_RATE=1.9e12 on "$1" count 7 --method sliced --shard 100/$parts
    has out "$2 KiB of shared memory"
    at_most bytes=500000000
    tr -c '0-9.\n' ' ' <usage >"usage-$parts"
  done
  percent=$(paste usage-128 usage-512 |
    awk '{ print 100 * (20e-6 * ($1 - $5) + 200e-6 * ($2 - $6)) / ($4 - $8) }')
  report "launches and waits take $percent% of the time"
  awk -v percent="$percent" 'BEGIN { exit percent >= 2 }' || fail "that is over 2%"
}

@test "verify 1..6 keeps its budgets on 28 multiprocessors" {
  range_is_in_budget 86:28
}

@test "verify 1..6 keeps its budgets on 170 multiprocessors" {
  range_is_in_budget 120:170
}

@test "gray at n = 6 keeps its budgets on 28 multiprocessors" {
  gray_is_in_budget 86:28
}

@test "gray at n = 6 keeps its budgets on 170 multiprocessors" {
  gray_is_in_budget 120:170
}

@test "verify 8 --by-class keeps its budgets on 28 multiprocessors" {
  classes_are_in_budget 86:28
}

@test "verify 8 --by-class keeps its budgets on 170 multiprocessors" {
  classes_are_in_budget 120:170
}

@test "when one of two GPUs fails among the roots, the other takes its unit" {
  expect 0 "$simulate" --devices 2 --fail launch:500 -- "$MATSQ" verify 8 --by-class --json
  has err 'GPU [01].*failed.*its unit goes to another device'
  has out '"root_devices"'
  lacks err CPU
}

@test "--memory bounds what is taken of the GPU" {
  for job in '6 --method gray' '6' '7 --method sliced --shard 1/4096' '8'; do
    # shellcheck disable=SC2086  # several arguments
    on 120:170 count $job --memory 20M
    at_most bytes=$((20 << 20))
  done
}

@test "launches and waits take under 2% of n = 7 on 170 multiprocessors" {
  seven_is_in_budget 120:170 64
}

@test "launches and waits take under 2% of n = 7 on 132 multiprocessors" {
  seven_is_in_budget 90:132 128
}

@test "n = 7 prints at most a line of progress a minute, and Ctrl-C ends it" {
  await_seconds=120 await grep -qs ' left$' "$SHARED/seven.log"
  kill -INT "$(<"$SHARED/seven.pid")"
  await test -s "$SHARED/seven.status"
  cp "$SHARED"/seven.* .
  [[ $(<seven.status) == 130 ]] || fail "Ctrl-C did not end n = 7"
  has seven.log 'n = 7, sliced visits about 5.6e\+14 matrices, which takes about' \
    '^matsq: n = 7, sliced: [0-9.]+%, .* matrices/s, [0-9.]+ min left$'
  minutes=$((($(date +%s) - $(<seven.start)) / 60))
  (($(grep -c ' left$' seven.log) <= minutes)) || fail "more than a line a minute"
}
