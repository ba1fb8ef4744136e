#!/usr/bin/env bash
# Configures a build folder if that is due, and sees to it that a machine with a GPU does not get a
# CPU build in silence. Usage: configure.sh BUILD [CMAKE_OPTION...]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/packaging/install.sh"
build=$1
options=("${@:2}")
log=$build/configure.log

wheels='cuda-toolkit[nvcc,cudart,cccl,crt,nvvm]==13.0.*'
oldest_driver_for_wheels=580

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt" 2>/dev/null || true; }
has_driver() { command -v nvidia-smi >/dev/null || [[ -e /proc/driver/nvidia/version ]]; }
lacks_cuda() { [[ -z $(cached MATSQ_NVCC_IDENTITY) ]]; }
cuda_is_off() { [[ $(cached MATSQ_CUDA) =~ ^(OFF|off|NO|FALSE|0)$ ]]; }

# All that CMake's choice of tools depends on.
toolchain() {
  echo "${CUDACXX-} ${CUDAHOSTCXX-} ${CUDA_HOME-} ${CUDA_PATH-} $(has_driver && echo driver)"
  {
    type -ap nvcc c++ mpicxx
    printf '%s/bin/nvcc\n' "${CUDA_HOME-}" "${CUDA_PATH-}" /{usr/local,opt}/cuda "$build"/cuda-wheels/nvidia/cu13
  } | xargs -d '\n' stat -L -c '%n %Y' 2>/dev/null || true
}

is_due() {
  [[ ! -e $build/cmake_install.cmake || ${#options[@]} != 0 ]] && return
  [[ $(toolchain) != "$(cat "$build/toolchain.txt" 2>/dev/null)" ]] && return
  # Whatever was wrong may have been put right.
  [[ -s $build/cuda-problems.txt ]] && lacks_cuda
}

configure() {
  if ! cmake -S "$root" -B "$build" "${options[@]}" >"$log" 2>&1; then
    tail -n 40 "$log" >&2
    rm -f "$build/toolchain.txt"
    give_up "CMake failed; $log has all of it"
  fi
  toolchain >"$build/toolchain.txt"
}

# Prints what to install if the wheels would not serve this driver or card.
obstacle_to_wheels() {
  local status driver cuda capability
  status=$(nvidia-smi 2>/dev/null || true)
  cuda=$(grep -oE 'CUDA Version *: *[0-9]+\.[0-9]+' <<<"$status" | grep -oE '[0-9.]+$' || true)
  driver=$({ echo "$status" && cat /proc/driver/nvidia/version 2>/dev/null; } |
    grep -oE '\b[0-9]{3}\.[0-9]+' | head -n 1 || true)
  capability=$(nvidia-smi --query-gpu=compute_cap --format=csv,noheader 2>/dev/null |
    grep -xE '[0-9]+\.[0-9]' | sort -n | head -n 1 || true)
  [[ $cuda == 12.* ]] || cuda=12.4
  local toolkit="install CUDA $cuda: the package cuda-toolkit-${cuda/./-} from NVIDIA's repository,"
  toolkit+=" or nvidia-cuda-toolkit on Debian 13 (non-free) or Ubuntu 24.04"

  if [[ -n $driver ]] && ((${driver%.*} < 525)); then
    echo "driver $driver is too old for CUDA 12 and 13. Install NVIDIA driver $oldest_driver_for_wheels or later"
  elif [[ -n $capability ]] && ((${capability/./} < 75)); then
    echo "NVIDIA's compiler wheels are CUDA 13, which has dropped sm_${capability/./}. Please $toolkit"
  elif [[ -n $driver ]] && ((${driver%.*} < oldest_driver_for_wheels)); then
    echo "driver $driver is too old for NVIDIA's compiler wheels. Install NVIDIA driver $oldest_driver_for_wheels or later, or $toolkit"
  fi
}

install_wheels() {
  local folder=$build/cuda-wheels
  say "there is an NVIDIA driver but no CUDA toolkit that works;" \
    "installing NVIDIA's compiler from PyPI (270 MB) into $folder"
  python3 -m pip --version &>/dev/null || (install_packages python3-pip) || return 1
  rm -rf "$folder.new"
  # Renamed when whole, so that an interrupted download is not taken for a toolkit.
  python3 -m pip install --quiet --target "$folder.new" "$wheels" && mv "$folder.new" "$folder"
}

mkdir -p "$build"
if is_due; then configure; fi
if has_driver && cuda_is_off; then
  say "there is an NVIDIA driver, but $build was configured with MATSQ_CUDA=OFF"
elif has_driver && lacks_cuda && [[ ! -e $build/cuda-wheels ]]; then
  obstacle=$(obstacle_to_wheels)
  if [[ -n $obstacle ]]; then
    say "$obstacle. Then run this again."
  elif install_wheels; then
    configure
  else
    say "that failed. Please install the CUDA toolkit, 12 or 13, and run this again."
  fi
fi
sed -e '/^$/d' -e '1s/^/run: /' "$build/cuda-problems.txt" >&2
