#!/usr/bin/env bash
# No warp may reach a block barrier in pieces. This runs the machine code of every kernel under
# ptxrun, for each architecture that it can run. The code for sm_80 also serves sm_86 and sm_89.
source "$(dirname "$0")/lib.sh"
export MATSQ_OPENCL=off MATSQ_TEST_WORKER=cuda

for sm in 75 80 86 90; do
  expect 0 "$PTXRUN" --sass --sm $sm --multiprocessors 1 --stats $sm.json -- "${MATSQ}_tests" '[every-kernel]'
  jq -r '.kernels[] | select(.split_barriers != 0) | "\(.name): \(.split_barriers)"' $sm.json >out
  [[ ! -s out ]] || fail "warps reach barriers in pieces on sm_$sm"
  echo "sm_$sm: $(jq '.kernels | length' $sm.json) kernels ran, with no split barrier"
done

# Each kernel takes one struct of arguments, which tells it from the library's other functions. A
# few kernels suit only some of the architectures.
nm -C "$(dirname "$MATSQ")/lib/libmatsq.so" |
  grep -oP ' t (void )?\Kmatsq::kernels::\w+::\(anonymous namespace\)::(?!__).*(?=\([\w:]+Arguments\)$)' | sort -u >built
jq -r '.kernels[].name' ./*.json | sed -E 's/^void //; s/\([a-zA-Z:]+Arguments\)$//' | sort -u >launched
expect 0 diff built launched
