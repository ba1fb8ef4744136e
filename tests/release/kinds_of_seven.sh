#!/usr/bin/env bash
# A slice of each of the 50 kinds of n = 7, with each table in shared memory, against the CPU. Without a
# GPU it runs under ptxrun, which PTXRUN names, as PTX with race checks or with --sass as machine code.
source "$(dirname "$0")/../cli/lib.sh"

emulator=()
[[ -z ${PTXRUN-} ]] || emulator=("$PTXRUN" "$@" --multiprocessors 2 --)
expect 0 env MATSQ_TEST_WORKER=cuda "${emulator[@]}" "$data/../../build/matsq_tests" '[all-kinds]'
has out 'All tests passed'
grep -E 'Worker under test|skipped|passed' -h err out
