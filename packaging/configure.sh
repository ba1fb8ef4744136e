#!/usr/bin/env bash
# Configures a build folder if that is due. It installs what CMake misses, and sees to it that a
# machine with a GPU does not get a CPU build in silence. Usage: configure.sh BUILD [CMAKE_OPTION...]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$1
options=("${@:2}")
source "$root/packaging/install.sh"
log=$build/configure.log

# The headers of CUDA 13.0 do not compile against glibc 2.43. Any driver for CUDA 13 runs this release.
wheels='cuda-toolkit[nvcc,cudart,cccl,crt,nvvm]==13.2.*'

has_driver() { [[ $(cached MATSQ_HAS_NVIDIA_DRIVER) == ON ]]; }
lacks_cuda() { [[ -z $(cached MATSQ_NVCC_IDENTITY) ]]; }
cuda_is_off() { [[ $(cached MATSQ_CUDA) =~ ^(OFF|off|NO|FALSE|0)$ ]]; }

# All that CMake's choice of CUDA and MPI depends on.
toolchain() {
  echo "${CUDACXX-} ${CUDAHOSTCXX-} ${CUDA_HOME-} ${CUDA_PATH-}"
  cat /proc/driver/nvidia/version 2>/dev/null || true
  {
    type -ap nvcc nvidia-smi mpicxx
    echo "$(cached MATSQ_DRIVER_FOLDER)/nvidia-smi"
    printf '%s/bin/nvcc\n' "${CUDA_HOME-}" "${CUDA_PATH-}" /{usr/local,opt}/cuda* "$build"/cuda-wheels/nvidia/cu13
  } | xargs -d '\n' stat -L -c '%n %y' 2>/dev/null || true
}

is_due() {
  [[ -z $(cached MATSQ_HAS_NVIDIA_DRIVER) || ${#options[@]} != 0 ]] && return
  [[ $(toolchain) != "$(cat "$build/toolchain.txt" 2>/dev/null)" ]] && return
  # Whatever was wrong may have been put right.
  [[ -s $build/cuda-problems.txt ]] && lacks_cuda
}

# Drops all that CMake found, and keeps what the user chose.
start_afresh() {
  local kept=() generator
  [[ -e $build/CMakeCache.txt ]] || return 0
  local names='MATSQ_[A-Z_]+:(BOOL|STRING)|CMAKE_(BUILD_TYPE|CUDA_ARCHITECTURES|CUDA_RUNTIME_LIBRARY|INSTALL_PREFIX|PREFIX_PATH):[A-Z]+'
  mapfile -t kept < <(sed -nE "s/^($names)=/-D&/p" "$build/CMakeCache.txt")
  generator=$(cached CMAKE_GENERATOR)
  options=("${kept[@]}" ${generator:+-G "$generator"} "${options[@]}")
  rm -rf "$build"/{CMakeCache.txt,CMakeFiles}
}

discard_old_place() {
  say "this tree was built in $(cached CMAKE_HOME_DIRECTORY), and has been moved or copied; building it again"
  start_afresh
  rm -rf "$build"/{*/CMakeFiles,*/*/CMakeFiles,built.txt,matsq}
  has_environment || return 0
  rm -rf "$environment"
  MATSQ_PACKAGES=conda
}

path_of() { realpath -q "$(command -v "${1%% *}")" || true; }

# All of ccache's links lead to one program, so the path alone does not tell two compilers apart.
identity_of() {
  local version
  # shellcheck disable=SC2086  # CXX may hold options
  version=$($1 -E -P -x c++ - <<<__VERSION__ 2>/dev/null) || true
  echo "$(path_of "$1") $version"
}

# shellcheck disable=SC2086  # CXX may hold options
is_new_enough() { $1 -std=c++20 -E "$root/cmake/compiler_probe.cpp" &>/dev/null; }

refuse_old_compiler() {
  is_new_enough "$1" && return
  local state='is too old'
  [[ -n $(path_of "$1") ]] || state='was not found'
  give_up "the compiler $1 $state. matsq needs g++ 11 or later, or clang++ 14: name one in CXX," \
    "or let \`MATSQ_PACKAGES=conda ./run\` fetch one without root"
}

# CMake keeps its first compiler for ever. This follows CXX, and a usable c++ that is new on the PATH.
follow_compiler() {
  local wanted=${CXX:-c++} last_default default in_use
  last_default=$(cat "$build/compiler.txt" 2>/dev/null || true)
  default=$(identity_of c++)
  in_use=$(identity_of "$(cached CMAKE_CXX_COMPILER) $(cached CMAKE_CXX_COMPILER_ARG1)")
  if [[ ! -x $(cached CMAKE_CXX_COMPILER) ]]; then
    [[ -z ${CXX-} && -z $(path_of c++) || ${options[*]} == *CMAKE_CXX_COMPILER* ]] || refuse_old_compiler "$wanted"
    start_afresh
  elif [[ -n ${CXX-} && $(identity_of "$CXX") != "$in_use" ]]; then
    refuse_old_compiler "$CXX"
    start_afresh
  elif [[ -z ${CXX-} && $last_default == "$in_use" && $last_default != "$default" ]]; then
    is_new_enough c++ || return 0
    start_afresh
  fi
  echo "$default" >"$build/compiler.txt"
}

missing_tools() {
  local version
  command -v "${CXX:-c++}" >/dev/null || [[ -n ${CXX-} || -x $(cached CMAKE_CXX_COMPILER) ]] || echo g++
  command -v make >/dev/null || [[ -x $(cached CMAKE_MAKE_PROGRAM) ]] || echo make
  version=$(cmake --version 2>/dev/null | grep -oE '[0-9]+\.[0-9]+' | head -n 1 || true)
  printf '3.22\n%s\n' "${version:-0}" | sort -V -C || echo cmake
}

use_conda() {
  make_environment "$1"
  enter_environment
  start_afresh
}

# Sets `missing`, and succeeds if CMake did.
try_cmake() {
  missing=$(missing_tools | xargs)
  [[ -z $missing ]] || return
  rm -f "$build"/{toolchain,missing-packages,welcome-packages}.txt
  cmake -S "$root" -B "$build" "${options[@]}" >"$log" 2>&1 && return
  missing=$(cat "$build/missing-packages.txt" 2>/dev/null) || true
  [[ -z $missing ]] || return
  tail -n 40 "$log" >&2
  give_up "CMake failed; $log has all of it"
}

# install_missing NEEDED WELCOME: a release that lacks a welcome package still gets the needed ones.
# shellcheck disable=SC2086  # lists of packages
install_missing() { install_with_apt $1 $2 || { [[ -n $2 ]] && install_with_apt $1; }; }

configure() {
  local missing asked_of_apt='' welcome=''
  until try_cmake; do
    welcome=$(cat "$build/welcome-packages.txt" 2>/dev/null || true)
    if [[ $missing == "$asked_of_apt" ]] || ! install_missing "$missing" "$welcome"; then use_conda "$missing"; fi
    asked_of_apt=$missing
    follow_compiler
  done
  welcome=$(<"$build/welcome-packages.txt")
  # shellcheck disable=SC2086
  if [[ -n $welcome && -z $asked_of_apt ]] && install_with_apt $welcome; then try_cmake; fi
  toolchain >"$build/toolchain.txt"
}

install_wheels() {
  local folder=$build/cuda-wheels
  say "there is an NVIDIA driver but no CUDA toolkit that works;" \
    "installing NVIDIA's compiler from PyPI into $folder"
  python3 -m pip --version &>/dev/null || install_with_apt python3-pip || return 1
  rm -rf "$folder.new"
  # Renamed when whole, so that an interrupted download is not taken for a toolkit.
  python3 -m pip install --quiet --target "$folder.new" "$wheels" || return
  echo "$wheels" >"$folder.new/requirement.txt"
  rm -rf "$folder"
  mv "$folder.new" "$folder"
}

has_current_wheels() { grep -qsxF "$wheels" "$build/cuda-wheels/requirement.txt"; }

mkdir -p "$build"
[[ ${MATSQ_PACKAGES-} =~ ^(conda|)$ ]] || give_up "MATSQ_PACKAGES must be conda, or empty; not $MATSQ_PACKAGES"
if was_built_elsewhere; then discard_old_place; fi
if [[ ${MATSQ_PACKAGES-} == conda ]] && ! has_environment; then use_conda "what environment.yml lists"; fi
enter_environment
follow_compiler
if is_due; then configure; fi
if has_driver && cuda_is_off; then
  say "there is an NVIDIA driver, but $build was configured with MATSQ_CUDA=OFF"
elif has_driver && lacks_cuda && ! has_current_wheels; then
  obstacle=$(<"$build/cuda-13-obstacle.txt")
  if [[ -n $obstacle ]]; then
    say "$obstacle. Then run this again."
  elif install_wheels; then
    configure
  else
    say "that failed. Please install the CUDA toolkit, 12 or 13, and run this again."
  fi
fi
sed -e '/^$/d' -e '1s/^/run: /' "$build/cuda-problems.txt" >&2
