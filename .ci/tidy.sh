#!/usr/bin/env bash
# clang-tidy and statements.query on all code, in the groups in which `build` compiles it. The
# kernels are read as the simulator compiles them, and so is their host side. Usage: tidy.sh JOBS
set -euo pipefail
jobs=$1

# Some code is compiled twice. It is read once, in the build that has assertions, or for the CUDA back
# end in that of the simulator. clang cannot read GCC's precompiled header, and does not need it.
mkdir -p build/tidy
jq 'map(select(.command | test("/(matsq_(kernels|engine|cuda|idle_host|library_headers)|nanobind-static)[.]dir/") | not)
    | .command |= sub(" -include [^ ]*cmake_pch[.]hxx"; ""))' \
  build/compile_commands.json >build/tidy/compile_commands.json

# on_each_group TOOL [OPTION...]
on_each_group() {
  {
    jq -r '.[].file' build/tidy/compile_commands.json | sort -ru
    # Not part of this build; it borrows the flags of a neighbour.
    echo kernels/without_cuda.cpp
  } | xargs -d '\n' -P "$jobs" -n 1 "$@" -p build/tidy --extra-arg=-Wno-unknown-warning-option \
    --extra-arg=-Qunused-arguments --extra-arg=-I"$PWD/kernels" 2> >(grep -v 'warnings\? generated' >&2)
}

on_each_group clang-tidy --quiet --config-file=.clang-tidy
matches=$(on_each_group clang-query -f .ci/statements.query)
if grep -A 1 'binds here' <<<"$matches"; then exit 1; fi

clang-tidy --quiet tests/fuzz/fuzzer.cpp tests/release/print_tallies.cpp examples/*/*.cpp \
  -- -std=c++20 -Ihost -Ihost/include -Ikernels -Itests 2>/dev/null

# Without its launch brackets, and with these declarations, the CUDA example is plain C++.
mkdir -p build/tidy/include/cub/block
touch build/tidy/include/cuda_runtime.h
cat >build/tidy/include/cub/block/block_reduce.cuh <<'END'
#include "simulator/device_functions.hpp"
enum cudaError_t { cudaSuccess, cudaMemcpyDeviceToHost };
cudaError_t cudaMalloc(...), cudaMemset(...), cudaMemcpy(...), cudaFree(...), cudaGetLastError();
const char* cudaGetErrorString(cudaError_t);
int __ffs(int), __popc(unsigned);
namespace cub { template <class T, int> struct BlockReduce { struct TempStorage {}; BlockReduce(TempStorage); T Sum(T); }; }
END
sed 's/<<<.*>>>//' examples/count_squares.cu >build/tidy/count_squares.cpp
clang-tidy --quiet --config-file=.clang-tidy build/tidy/count_squares.cpp -- -std=c++17 -isystem build/tidy/include -isystem tests 2>/dev/null
