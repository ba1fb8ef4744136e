#!/usr/bin/env bash
# Builds examples/count_squares.cu with nothing but nvcc, and runs it under ptxrun against the
# published terms.
source "$(dirname "$0")/../cli/lib.sh"

expect 0 nvcc -O3 -Werror=all-warnings -Xcompiler=-Wall,-Wextra,-Werror -cudart shared -arch=sm_75 \
  -o count "$data/../../examples/count_squares.cu"
for n in 1 2 3 4 5; do
  expect 0 "$PTXRUN" -- ./count $n
  has "$data/squares.txt" "^$n $(<out)$"
done
expect 0 "$PTXRUN" --sass --sm 75 -- ./count 4
has "$data/squares.txt" "^4 $(<out)$"

refused 1 'N is from 1 to 6' "$PTXRUN" -- ./count 7
refused 1 'allocating the bitset failed' "$PTXRUN" --memory 1G -- ./count 6
refused 1 'failed' "$PTXRUN" --fail launch:2:700 -- ./count 3
echo "the example gives a(1) to a(5)"
