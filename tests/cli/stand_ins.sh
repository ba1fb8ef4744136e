# Sourced after lib.sh: a PATH with the usual tools, but no CUDA and nothing that installs.
# shellcheck shell=bash disable=SC2154
root=$data/../..
mkdir bin stand-ins
IFS=: read -ra folders <<<"$PATH"
for folder in "${folders[@]}" /usr/bin; do
  [[ -d $folder && ($folder == /*bin && -e $folder/cmake || $folder == /usr/bin) ]] && ln -s "$folder"/* bin 2>/dev/null
done
rm -f bin/nvcc bin/nvidia-smi
rm -f bin/{apt-get,sudo,micromamba,mamba,conda}
export PATH=$PWD/stand-ins:$PWD/bin
unset MATSQ_PACKAGES MAMBA_EXE CONDA_EXE CUDA_HOME CUDA_PATH CUDACXX CUDAHOSTCXX

stand_in() {
  mkdir -p "$(dirname "$1")"
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}
configure() { expect 0 "$root/packaging/configure.sh" "$PWD/build" "$@"; }
