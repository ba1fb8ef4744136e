#!/usr/bin/env bash
# clang-tidy on all host code, in the groups in which `build` compiles it. Usage: tidy.sh JOBS
# clang 14 cannot parse CUDA 13, so .cu and .cuh files have only nvcc's warnings, as errors.
set -euo pipefail

{
  jq -r '.[].file | select(endswith(".cu") | not)' build/compile_commands.json | sort -ru
  # Not part of this build; they borrow the flags of a neighbour.
  echo kernels/cuda/absent.cpp
} | xargs -d '\n' -P "$1" -n 1 clang-tidy -p build --quiet --config-file=.clang-tidy \
  --extra-arg=-Wno-unknown-warning-option 2> >(grep -v 'warnings\? generated' >&2)

clang-tidy --quiet tests/fuzz/fuzzer.cpp tests/release/*.cpp examples/*/*.cpp \
  -- -std=c++20 -Ihost -Ihost/include -Ikernels -Itests 2>/dev/null
