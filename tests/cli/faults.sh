#!/usr/bin/env bash
# MATSQ is the program with the faulty back end of tests/harness/faulty_gpu.cpp.
source "$(dirname "$0")/lib.sh"

export MATSQ_FAULT=drop-bit
expect 1 "$MATSQ" verify 3..4
has out '259 +260 +MISMATCH' '31096 +31096 +agreed'
has err 'mismatch at n = 3' '--shard' '--audit'
expect 1 "$MATSQ" verify 3 --method gray --json
has out '"agreed": false'
refused 1 "GPU 0 \(faulty\) left bit 511 clear.*echo '111;111;111'" "$MATSQ" count 3 --audit
expect 0 "$MATSQ" sqrt - <<<'111;111;111'

export MATSQ_FAULT=lose-matrix
refused 1 '511 matrices were accounted for' "$MATSQ" count 3

MATSQ_FAULT=lose-root expect 1 "$MATSQ" verify 3 --by-class
has out '22 +21 +MISMATCH +x, x, x$'
has err 'in the class x, x, x: the list has 22 roots, and enumeration 21. Its matrix is 000;000;000'

MATSQ_FAULT=late env --default-signal "$MATSQ" stress --for 10m --json --plot stress.svg >out 2>err &
for _ in {1..1200}; do grep -qs 'wrong answer' err || sleep 0.1; done
kill -INT $!
wait $!
(($? == 1)) || fail "a wrong pass did not give status 1"
has err 'GPU 0 \(faulty\) gave a wrong answer in pass 5, of n = 6, gray, [0-9]+ corners'
has out '"interrupted": true' '"errors": [1-9]'
has stress.svg '</svg>'

export MATSQ_FAULT=always
refused 3 'known-answer.*found [0-9]+ matrices, .* invertible, .* and not [0-9]+ matrices' "$MATSQ" verify 3 --backend cuda
expect 0 "$MATSQ" verify 3
has err 'using the CPU.*known-answer'
expect 1 "$MATSQ" stress --for 0.1s
lacks out '.{81}'
tr -s '\n ' ' ' <out >line
has line 'GPU 0 \(faulty\) 1 passes, 1 errors FAILED: .*known-answer' 'threads?, [a-z0-9]+\) [0-9]+ passes, 0 errors'
expect 0 "$MATSQ" devices
has out 'faulty.*cannot run.*known-answer'
