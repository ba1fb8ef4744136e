#!/usr/bin/env bash
# The command line on a GPU, if there is one.
source "$(dirname "$0")/lib.sh"

if ! "$MATSQ" devices | grep -E '^cuda +[0-9]'; then
  echo "SKIPPED: no GPU"
  exit 77
fi

for method in gray sliced orbits; do
  expect 0 "$MATSQ" verify 1..4 --method $method --backend cuda --audit-words 4
  has out '31096 +31096 +agreed.*GPU' 'passed the audit'
done
expect 0 "$MATSQ" verify 1..4 --order plain --backend cuda --audit-words 4
expect 0 "$MATSQ" verify 1..3 --q 3 --power 6 --memory 1K --backend cuda
for ring in boolean integer; do expect 0 "$MATSQ" verify 1..4 --ring $ring --memory 3K --backend cuda; done
for k in 1 2 3 4 5; do expect 0 "$MATSQ" verify 5 --method orbits --fixed-rows $k --backend cuda; done
expect 0 "$MATSQ" verify 4 --order plain --memory 3K --backend cuda
has err 'walking 3 times'
has out b2fde50da50fec62

expect 0 "$MATSQ" count 6 --shard 123456/1073741824 --method gray --backend cuda --audit
has out '(64|32) KiB of shared memory' 'audited_matrices +64'

expect 0 "$MATSQ" verify 2..3 --by-class --backend cuda
expect 0 "$MATSQ" count 5 --shard 3/64 --backend cpu --bitset expected.bin
expect 0 "$MATSQ" count 5 --shard 3/64 --backend cuda --bitset found.bin
cmp expected.bin found.bin || fail "the GPU and the CPU write different sets"

# A degenerate kind of n = 7.
expect 0 "$MATSQ" count 7 --shard 40/1000 --backend cpu
grep squares out >expected
expect 0 "$MATSQ" count 7 --shard 40/1000 --backend cuda
grep squares out | cmp - expected || fail "the GPU and the CPU differ on a kind of n = 7"

cp "$data/format-1/checkpoint-sliced.json" begun-on-cpu
expect 0 "$MATSQ" count 5 --shard 3/8 --backend cuda --checkpoint begun-on-cpu --json
has out e9636c52624af14f '"backend": "mixed"'
