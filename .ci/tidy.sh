#!/usr/bin/env bash
# clang-tidy on all code, in the groups in which `build` compiles it. Usage: tidy.sh JOBS
# The kernels are read as the simulator compiles them, and so is their host side.
set -euo pipefail

{
  jq -r '.[].file | select(test("matsq_gpu|/nanobind/") | not)' build/compile_commands.json | sort -ru
  # Not part of this build; it borrows the flags of a neighbour.
  echo kernels/without_cuda.cpp
} | xargs -d '\n' -P "$1" -n 1 clang-tidy -p build --quiet --config-file=.clang-tidy \
  --extra-arg=-Wno-unknown-warning-option --extra-arg=-Qunused-arguments --extra-arg=-I"$PWD/kernels" \
  2> >(grep -v 'warnings\? generated' >&2)

clang-tidy --quiet tests/fuzz/fuzzer.cpp tests/release/print_tallies.cpp examples/*/*.cpp \
  -- -std=c++20 -Ihost -Ihost/include -Ikernels -Itests 2>/dev/null
