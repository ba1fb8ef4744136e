#!/usr/bin/env bash
# The portable path against the known tallies, on aarch64 under emulation.
# Needs Debian's g++-aarch64-linux-gnu and qemu-user. The kernels need no other library.
set -euo pipefail
cd "$(dirname "$0")/../.."
program=$(mktemp)
trap 'rm -f "$program"' EXIT

mapfile -t sources < <(git ls-files 'kernels/*.cpp' | grep -vE '_avx|/cuda|/opencl')
aarch64-linux-gnu-g++ -std=c++20 -O2 -Wall -Wextra -Werror -static -pthread -Ikernels -o "$program" \
  tests/release/print_tallies.cpp "${sources[@]}"
known=$(grep -v '^#' tests/data/known-tallies.txt)
diff <(echo "$known") <(qemu-aarch64 "$program" sliced <<<"$known")
small=$(awk '$1 <= 5' <<<"$known")
diff <(echo "$small") <(qemu-aarch64 "$program" gray <<<"$small")
echo "the portable path gives all known tallies on aarch64"
