#!/usr/bin/env bats
# What ./run says and does about CUDA, with stubs for the driver, pip and a broken nvcc.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/stubs.bash"

setup() {
  enter_scratch
  [[ ! -e /proc/driver/nvidia/version ]] || skip "a real driver cannot be hidden"
  real_nvcc=$(command -v nvcc || true)
  use_stubs
}

configure_first() {
  configure -DMATSQ_CUDA_FOLDERS= "-DMATSQ_DRIVER_FOLDER=$PWD/wsl" -DMATSQ_TESTS=OFF -DMATSQ_MPI=OFF "$@"
}

# driver VERSION CUDA_VERSION COMPUTE_CAPABILITY: a driver can make ./run call pip, so that is a stub too.
driver() {
  stub stubs/nvidia-smi "case \$1 in --query*) echo $3 ;;
    *) echo '| NVIDIA-SMI $1  Driver Version: $1  CUDA Version: $2 |' ;; esac"
  # shellcheck disable=SC2016  # the stub expands them
  stub stubs/python3 'echo "$*" >>'"$PWD"'/pip-calls; [ "$3" = --version ]'
}

@test "a machine without a GPU gets no warning until a toolkit comes that rejects every host compiler" {
  configure_first
  [[ ! -s err ]] || fail "a machine without a GPU got a warning"
  stub stubs/nvcc 'echo "on PATH: unsupported GNU version" >&2; exit 1'
  stub home/bin/nvcc 'echo "$*" >>'"$PWD"'/calls; echo "at home: unsupported GNU version" >&2; exit 1'
  # CUDA_HOME is asked before PATH.
  CUDA_HOME=$PWD/home configure
  has err 'CPU alone.*/home/bin/nvcc' 'at home: unsupported GNU version' 'on PATH: unsupported'
  has calls -ccbin
  has build/configure.log 'CMake Warning'
}

@test "CUDA 11 is named as the problem" {
  stub stubs/nvcc 'echo "Cuda compilation tools, release 11.8, V11.8.89"'
  configure_first
  has err 'is CUDA 11.8'
}

@test "a conflict with glibc is named, and the warning goes with its cause" {
  stub stubs/nvcc 'echo "bits/mathcalls.h(206): error: exception specification is incompatible with that of previous function rsqrt"; exit 1'
  configure_first
  has err 'conflict with this system.s glibc. Install CUDA 13.2'
  lacks err CUDAHOSTCXX
  rm stubs/nvcc
  configure
  [[ ! -s err ]] || fail "the warning outlived its cause"
}

@test "an old driver is found where WSL keeps nvidia-smi, and so is its update" {
  configure_first
  driver 550.54.15 12.4 8.0
  mkdir wsl
  mv stubs/nvidia-smi wsl
  configure
  has err 'driver 550.54 is too old' 'driver 580 or later' 'cuda-toolkit-12-4' 'CPU alone'
  driver 580.65.06 13.0 7.0
  configure
  has err 'dropped sm_70' 'cuda-toolkit-12-'
}

@test "wheels of an earlier release are replaced if they do not work" {
  mkdir -p build/cuda-wheels
  driver 580.65.06 13.0 8.0
  configure_first
  has err 'installing NVIDIA.s compiler' 'that failed' 'CPU alone'
  has pip-calls "--target $PWD/build/cuda-wheels.* cuda-toolkit\[nvcc,cudart,cccl,crt,nvvm\]==13\.2"
}

@test "a build without CUDA on a machine with a driver gets a notice" {
  driver 580.65.06 13.0 8.0
  configure_first -DMATSQ_CUDA=OFF
  has err 'driver, but .* MATSQ_CUDA=OFF'
}

@test "a CUDA 13 that the machine cannot run gets a warning, and a CUDA 12 is preferred" {
  [[ -n $real_nvcc ]] || skip "there is no nvcc"
  # The wrappers pose as two releases.
  for release in 13.0 12.4; do
    stub "toolkits/cuda-$release/bin/nvcc" \
      "[ \"\$1\" = --version ] && echo 'release $release, V$release.1' || exec '$real_nvcc' \"\$@\""
  done
  driver 535.104.05 12.2 8.0
  export CUDA_HOME=$PWD/toolkits/cuda-13.0
  configure_first -DMATSQ_CUDA=AUTO
  has err 'GPU cannot run what .*cuda-13.0/bin/nvcc builds: driver 535.104 is too old' 'MATSQ_PACKAGES=conda' cuda-toolkit-12-2
  driver 580.65.06 13.0 7.0
  configure
  has err 'GPU cannot run .* dropped sm_70. Use CUDA 12'
  configure "-DMATSQ_CUDA_FOLDERS=$PWD/toolkits/cuda"
  has build/CMakeCache.txt 'MATSQ_CHOSEN_NVCC.*cuda-12.4'
  lacks err 'cannot run'
}
