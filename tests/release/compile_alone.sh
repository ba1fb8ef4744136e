#!/usr/bin/env bash
# Every source and header compiles alone, which the unity build would not show.
# CUDA code is compiled over the simulator's headers. The build compiles python/ alone, and
# nvcc the example. This needs clang++ and Open MPI.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

files() {
  local file
  for file in $(git ls-files '*.cpp' '*.cu' '*.hpp' '*.cuh' '*.h' ':!python' ':!examples/*.cu'); do
    # A header is proven by a source that includes it first.
    if [[ $file == *.hpp && -e ${file%.hpp}.cpp ]] &&
      grep -m 1 '^#include' "${file%.hpp}.cpp" | grep -q "[\"/]${file##*/}\""; then
      continue
    fi
    echo "$file"
  done
}

compile() {
  # shellcheck disable=SC2086  # several flags
  clang++ -std=c++20 -w -mavx512bw -I. -Ihost -Ihost/include -Ikernels -Itests -Itests/simulator/include \
    $mpi_flags -DOMPI_SKIP_MPICXX -DMATSQ_{TEST_DATA,SOURCE,CUDA_ARCHITECTURES}='""' "$@"
}

# The large libraries take most of the time. A file gets them precompiled, but only those that it
# includes anyway, so that no missing include is hidden.
check() {
  local libraries header
  # This macro changes what Catch2 declares.
  if grep -q CATCH_CONFIG_RUNNER "$1"; then
    compile -fsyntax-only "$1"
    return
  fi
  libraries=$(compile -x c++ -M "$1" | grep -oE \
    'CLI/CLI\.hpp|catch2/catch(_all)?\.hpp|nlohmann/json\.hpp|fmt/format\.h|gmpxx\.h' | sort -u)
  header=$scratch/$(tr -cd 'a-zA-Z' <<<"$libraries").hpp
  (
    flock 9
    [[ ! -e $header ]] || exit 0
    xargs -r printf '#include <%s>\n' <<<"$libraries" >"$header"
    compile -x c++-header -fpch-instantiate-templates "$header" -o "$header.pch"
  ) 9>"$header.lock"
  compile -x c++ -fsyntax-only -include-pch "$header.pch" "$1"
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mpi_flags=$(mpicxx --showme:compile)
export scratch mpi_flags
export -f compile check
# shellcheck disable=SC2016  # the inner shell expands it
files | xargs -P "$(nproc)" -n 1 bash -c 'check "$0"'
echo "every file compiles alone"
