#!/usr/bin/env bash
# Every source and header compiles alone, which the unity build would not show. Usage: alone.sh JOBS
# CUDA code is compiled over the simulator's headers. The build compiles python/ alone.
set -euo pipefail

files() {
  local file
  for file in $(git ls-files '*.cpp' '*.cu' '*.hpp' '*.cuh' '*.h' ':!python'); do
    # A header is proven by a source that includes it first.
    if [[ $file == *.hpp && -e ${file%.hpp}.cpp ]] &&
      grep -m 1 '^#include' "${file%.hpp}.cpp" | grep -q "[\"/]${file##*/}\""; then
      continue
    fi
    echo "$file"
  done
}

# shellcheck disable=SC2046  # several flags
files | xargs -P "$1" -n 1 clang++ -std=c++20 -fsyntax-only -x c++ -w -mavx512bw \
  -Ihost -Ihost/include -Ikernels -Itests -Itests/simulator/include $(mpicxx --showme:compile) \
  -DOMPI_SKIP_MPICXX -DMATSQ_{MPI_MODULE,TEST_DATA,CUDA_ARCHITECTURES}='""'
echo "every file compiles alone"
