#!/usr/bin/env bats
# MATSQ is the program with the faulty back end of tests/harness/faulty_gpu.cpp.
source "$BATS_TEST_DIRNAME/cases.bash"

use_fault() { export MATSQ_FAULT=$1; }

@test "verify reports a dropped bit as a mismatch, and says how to find it" {
  use_fault drop-bit
  expect 1 "$MATSQ" verify 3..4
  has out '259 +260 +MISMATCH' '31096 +31096 +agreed'
  has err 'mismatch at n = 3' '--shard' '--audit'
  expect 1 "$MATSQ" verify 3 --method gray --json
  has out '"agreed": false'
}

@test "the audit names a dropped bit, which sqrt confirms" {
  use_fault drop-bit
  refused 1 "GPU 0 \(faulty\) left bit 511 clear.*echo '111;111;111'" "$MATSQ" count 3 --audit
  expect 0 "$MATSQ" sqrt - <<<'111;111;111'
}

@test "a lost matrix is noticed" {
  use_fault lose-matrix
  refused 1 '511 matrices were accounted for' "$MATSQ" count 3
}

@test "verify --by-class names the class of a lost root" {
  MATSQ_FAULT=lose-root expect 1 "$MATSQ" verify 3 --by-class
  has out '22 +21 +MISMATCH +x, x, x$'
  has err 'in the class x, x, x: the list has 22 roots, and enumeration 21. Its matrix is 000;000;000'
}

@test "stress reports a late wrong answer, though it is interrupted" {
  use_fault late
  start "$MATSQ" stress --for 10m --json --plot stress.svg
  await_seconds=120 await grep -qs 'wrong answer' err
  kill -INT $!
  ends_with 1
  has err 'GPU 0 \(faulty\) gave a wrong answer in pass 5, of n = 6, gray, [0-9]+ corners'
  has out '"interrupted": true' '"errors": [1-9]'
  has stress.svg '</svg>'
}

@test "a GPU that fails its known-answer run is refused, or replaced by the CPU" {
  use_fault always
  refused 3 'known-answer.*found [0-9]+ matrices, .* invertible, .* and not [0-9]+ matrices' "$MATSQ" verify 3 --backend cuda
  expect 0 "$MATSQ" verify 3
  has err 'using the CPU.*known-answer'
}

@test "stress reports a GPU that fails its known-answer run, and goes on with the CPU" {
  use_fault always
  expect 1 "$MATSQ" stress --for 0.1s
  lacks out '.{81}'
  tr -s '\n ' ' ' <out >line
  has line 'GPU 0 \(faulty\) 1 passes, 1 errors FAILED: .*known-answer' 'threads?, [a-z0-9]+\) [0-9]+ passes, 0 errors'
}

@test "devices says that a GPU fails its known-answer run" {
  use_fault always
  expect 0 "$MATSQ" devices
  has out 'faulty.*cannot run.*known-answer'
}
