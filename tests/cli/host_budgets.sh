#!/usr/bin/env bash
# Holds the host to its budgets of launches, waits and device memory, with the shapes of real cards.
# MATSQ is the program of tests/harness/idle_gpu.cpp, whose kernels do not run.
source "$(dirname "$0")/lib.sh"

# on CARD ARGUMENTS...: runs matsq, and leaves what it asked of the driver as JSON in `usage`.
on() {
  local sm multiprocessors
  IFS=: read -r sm multiprocessors <<<"$1"
  expect 0 "$tests/../simulator/simulate" --sm "$sm" --multiprocessors "$multiprocessors" -- \
    "$MATSQ" "${@:2}" --backend cuda
  tail -n 1 err >usage
  echo "sm_$sm with $multiprocessors multiprocessors, ${*:2}: $(<usage)"
}
at_most() {
  local pair
  for pair; do
    (($(grep -oP "\"${pair%=*}\":\K[0-9]+" usage) <= ${pair#*=})) || fail "over budget: $pair"
  done
}

# All of n = 7 runs beside the other checks, since its first line of progress takes a minute.
MATSQ_IDLE_RATE=1.9e12 env --default-signal "$tests/../simulator/simulate" --multiprocessors 170 -- \
  "$MATSQ" verify 7 --method sliced >/dev/null 2>seven.log &
seven=$!

rtx_3060=86:28
rtx_5090=120:170
h100=90:132
for card in $rtx_3060 $rtx_5090; do
  on "$card" verify 1..6
  has out '28275659056 +28275659056 +agreed'
  at_most launches=80 waits=160 bytes=120000000
  on "$card" count 6 --method gray
  has out '^matrices +68719476736$'
  at_most launches=12 waits=40 bytes=50000000
  on "$card" verify 8 --by-class
  has out '746 classes, agreed'
  at_most launches=10000 waits=6000 bytes=500000000
done

# Two cards, of which one fails among the roots.
expect 0 "$tests/../simulator/simulate" --devices 2 --fail launch:500 -- "$MATSQ" verify 8 --by-class --json
has err 'GPU [01].*failed.*its unit goes to another device'
has out '"agreed": true' '"root_devices"'
lacks err CPU

for job in '6 --method gray' '6' '7 --method sliced --shard 1/4096' '8'; do
  # shellcheck disable=SC2086  # several arguments
  on $rtx_5090 count $job --memory 20M
  at_most bytes=$((20 << 20))
done

# Parts of n = 7, at the pace of five minutes for all. A launch is taken to cost 20 us, and a wait
# 200 us. The shorter part has the same start, and is subtracted.
for card in $rtx_5090:64 $h100:128; do
  for parts in 512 128; do
    MATSQ_IDLE_RATE=1.9e12 on "${card%:*}" count 7 --method sliced --shard 100/$parts
    has out "${card##*:} KiB of shared memory"
    at_most bytes=500000000
    tr -c '0-9.\n' ' ' <usage >"usage-$parts"
  done
  paste usage-128 usage-512 | awk '{ share = (20e-6 * ($1 - $5) + 200e-6 * ($2 - $6)) / ($4 - $8) }
    { print "launches and waits take " 100 * share "% of the time"; exit share >= 0.02 }' ||
    fail "that is over 2%"
done

await grep -qs ' left$' seven.log
kill -INT "$seven"
wait "$seven"
(($? == 130)) || fail "Ctrl-C did not end n = 7"
has seven.log 'n = 7, sliced visits about 5.6e\+14 matrices, which takes about' \
  '^matsq: n = 7, sliced: [0-9.]+%, .* matrices/s, [0-9.]+ min left$'
[[ $(grep -c ' left$' seven.log) -le $((SECONDS / 60)) ]] || fail "more than a line a minute"
