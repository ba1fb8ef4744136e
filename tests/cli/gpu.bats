#!/usr/bin/env bats
# The command line on a GPU, if there is one.
source "$BATS_TEST_DIRNAME/cases.bash"

setup_file() {
  enter_shared_folder
  expect 0 "$MATSQ" devices
  mv out devices
}

setup() {
  enter_scratch
  grep -Eq '^cuda +[0-9]' "$SHARED/devices" || skip "there is no GPU"
}

@test "every method agrees with the formula, and passes the audit" {
  for method in gray sliced orbits; do
    expect 0 "$MATSQ" verify 1..4 --method $method --backend cuda --audit-words 4
    has out '31096 +31096 +agreed.*GPU' 'passed the audit'
  done
}

@test "the plain order agrees with the formula, and passes the audit" {
  expect 0 "$MATSQ" verify 1..4 --order plain --backend cuda --audit-words 4
}

@test "another field and power agree with the formula" {
  expect 0 "$MATSQ" verify 1..3 --q 3 --power 6 --memory 1K --backend cuda
}

@test "the Boolean and integer counts agree" {
  for ring in boolean integer; do expect 0 "$MATSQ" verify 1..4 --ring $ring --memory 3K --backend cuda; done
}

@test "orbits agrees for every number of fixed rows" {
  for k in 1 2 3 4 5; do expect 0 "$MATSQ" verify 5 --method orbits --fixed-rows $k --backend cuda; done
}

@test "the plain order walks several times in little memory" {
  expect 0 "$MATSQ" verify 4 --order plain --memory 3K --backend cuda
  has err 'walking 3 times'
  has out b2fde50da50fec62
}

@test "a corner of n = 6 uses shared memory, and passes the audit" {
  expect 0 "$MATSQ" count 6 --shard 123456/1073741824 --method gray --backend cuda --audit
  has out '(64|32) KiB of shared memory' 'audited_matrices +64'
}

@test "the roots of each class agree" {
  expect 0 "$MATSQ" verify 2..3 --by-class --backend cuda
}

@test "the GPU and the CPU write the same set" {
  expect 0 "$MATSQ" count 5 --shard 3/64 --backend cpu --bitset expected.bin
  expect 0 "$MATSQ" count 5 --shard 3/64 --backend cuda --bitset found.bin
  cmp expected.bin found.bin || fail "the GPU and the CPU write different sets"
}

@test "the GPU and the CPU agree on a degenerate kind of n = 7" {
  expect 0 "$MATSQ" count 7 --shard 40/1000 --backend cpu
  grep squares out >expected
  expect 0 "$MATSQ" count 7 --shard 40/1000 --backend cuda
  grep squares out | cmp - expected || fail "the GPU and the CPU differ on a kind of n = 7"
}

@test "the GPU finishes a count that the CPU began" {
  cp "$data/format-1/checkpoint-sliced.json" begun-on-cpu
  expect 0 "$MATSQ" count 5 --shard 3/8 --backend cuda --checkpoint begun-on-cpu --json
  has out e9636c52624af14f '"backend": "mixed"'
}
