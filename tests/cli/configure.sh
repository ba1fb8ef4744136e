#!/usr/bin/env bash
# What ./run says and does about CUDA, with stand-ins for the driver, pip and a broken nvcc.
source "$(dirname "$0")/lib.sh"
real_nvcc=$(command -v nvcc)
source "$data/../cli/stand_ins.sh"

if [[ -e /proc/driver/nvidia/version ]]; then
  echo "SKIPPED: a real driver cannot be hidden"
  exit 77
fi

driver() {
  stand_in stand-ins/nvidia-smi "case \$1 in --query*) echo $3 ;;
    *) echo '| NVIDIA-SMI $1  Driver Version: $1  CUDA Version: $2 |' ;; esac"
}

configure -DMATSQ_CUDA_FOLDERS= "-DMATSQ_DRIVER_FOLDER=$PWD/wsl" -DMATSQ_TESTS=OFF -DMATSQ_MPI=OFF
[[ ! -s err ]] || fail "a machine without a GPU got a warning"

# A toolkit comes, but rejects every host compiler. CUDA_HOME is asked before PATH.
stand_in stand-ins/nvcc 'echo "on PATH: unsupported GNU version" >&2; exit 1'
stand_in home/bin/nvcc 'echo "$*" >>'"$PWD"'/calls; echo "at home: unsupported GNU version" >&2; exit 1'
CUDA_HOME=$PWD/home configure
has err 'CPU alone.*/home/bin/nvcc' 'at home: unsupported GNU version' 'on PATH: unsupported'
has calls -ccbin
has build/configure.log 'CMake Warning'
stand_in stand-ins/nvcc 'echo "Cuda compilation tools, release 11.8, V11.8.89"'
configure
has err 'is CUDA 11.8'
stand_in stand-ins/nvcc 'echo "bits/mathcalls.h(206): error: exception specification is incompatible with that of previous function rsqrt"; exit 1'
configure
has err 'conflict with this system.s glibc. Install CUDA 13.2'
lacks err CUDAHOSTCXX
rm stand-ins/nvcc
configure
[[ ! -s err ]] || fail "the warning outlived its cause"

# As under WSL, where nvidia-smi is not on the PATH.
driver 550.54.15 12.4 8.0
mkdir wsl
mv stand-ins/nvidia-smi wsl
configure
has err 'driver 550.54 is too old' 'driver 580 or later' 'cuda-toolkit-12-4' 'CPU alone'
driver 580.65.06 13.0 7.0
configure
has err 'dropped sm_70' 'cuda-toolkit-12-'

# The wheels that an earlier release fetched are replaced if they do not work.
mkdir build/cuda-wheels
driver 580.65.06 13.0 8.0
# shellcheck disable=SC2016  # the stand-in expands them
stand_in stand-ins/python3 'echo "$*" >>'"$PWD"'/pip-calls; [ "$3" = --version ]'
configure
has err 'installing NVIDIA.s compiler' 'that failed' 'CPU alone'
has pip-calls "--target $PWD/build/cuda-wheels.* cuda-toolkit\[nvcc,cudart,cccl,crt,nvvm\]==13\.2"

configure -DMATSQ_CUDA=OFF
has err 'driver, but .* MATSQ_CUDA=OFF'

# A CUDA 13 that is installed, on a machine that cannot run it. The wrappers pose as two releases.
[[ -n $real_nvcc ]] || exit 0
for release in 13.0 12.4; do
  stand_in "toolkits/cuda-$release/bin/nvcc" \
    "[ \"\$1\" = --version ] && echo 'release $release, V$release.1' || exec '$real_nvcc' \"\$@\""
done
driver 535.104.05 12.2 8.0
export CUDA_HOME=$PWD/toolkits/cuda-13.0
configure -DMATSQ_CUDA=AUTO
has err 'GPU cannot run what .*cuda-13.0/bin/nvcc builds: driver 535.104 is too old' 'MATSQ_PACKAGES=conda' cuda-toolkit-12-2
driver 580.65.06 13.0 7.0
configure
has err 'GPU cannot run .* dropped sm_70. Use CUDA 12'
configure "-DMATSQ_CUDA_FOLDERS=$PWD/toolkits/cuda"
has build/CMakeCache.txt 'MATSQ_CHOSEN_NVCC.*cuda-12.4'
lacks err 'cannot run'
