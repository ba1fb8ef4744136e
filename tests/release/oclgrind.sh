#!/usr/bin/env bash
# The corner order under Oclgrind's race checks, with each table in shared memory, and also in the corners
# 0 and I, which have the most roots. Five minutes.
source "$(dirname "$0")/../cli/lib.sh"

expect 0 env MATSQ_TEST_WORKER=opencl oclgrind --data-races --check-api --local-mem-size 65536 --log oclgrind.log \
  "$data/../../build/matsq_tests" '*in typical corners and in 0 and I'
has err Oclgrind
has out 'All tests passed'
[[ ! -s oclgrind.log ]] || fail "Oclgrind objects: $(head -n 20 oclgrind.log)"
echo "Oclgrind finds no race"
