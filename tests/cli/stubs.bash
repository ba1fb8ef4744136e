# Sourced after cases.bash by the tests of ./run, which must not install anything.
# shellcheck shell=bash disable=SC2154
root=$data/../..

# Leaves a PATH with the usual tools, but no CUDA and nothing that installs. The folder stubs comes first.
use_stubs() {
  local folder folders
  mkdir bin stubs
  IFS=: read -ra folders <<<"$PATH"
  for folder in "${folders[@]}" /usr/bin; do
    [[ -d $folder && ($folder == /*bin && -e $folder/cmake || $folder == /usr/bin) ]] || continue
    # Where two folders have a tool, the link to the first one stays.
    ln -s "$folder"/* bin 2>/dev/null || true
  done
  rm -f bin/nvcc bin/nvidia-smi
  rm -f bin/{apt-get,sudo,micromamba,mamba,conda}
  export PATH=$PWD/stubs:$PWD/bin
  unset MATSQ_PACKAGES MAMBA_EXE CONDA_EXE CUDA_HOME CUDA_PATH CUDACXX CUDAHOSTCXX
}

# stub FILE SCRIPT
stub() {
  mkdir -p "$(dirname "$1")"
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}

configure() { expect 0 "$root/packaging/configure.sh" "$PWD/build" "$@"; }
