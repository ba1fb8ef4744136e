# Sourced by ./run and configure.sh, which set `root` and `build`: gets packages, with apt or conda.
# shellcheck shell=bash disable=SC2154
environment=$build/environment

say() { echo "run: $*" >&2; }
give_up() {
  say "$@"
  exit 3
}

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt" 2>/dev/null || true; }

# CMake's files, the programs and a conda environment all hold absolute paths. So after a copy or a
# move of the tree, the build folder still refers to the old place.
was_built_elsewhere() {
  local origin
  origin=$(cached CMAKE_CACHEFILE_DIR)
  [[ -n $origin && ! $origin -ef $build ]]
}

# Asks for no password of a user who is not meant to have one that works.
can_use_apt() {
  [[ ${MATSQ_PACKAGES-} != conda && ! -d $environment ]] && command -v apt-get >/dev/null || return
  ((EUID == 0)) && return
  command -v sudo >/dev/null || return
  [[ " $(id -Gn) " =~ \ (sudo|admin|wheel)\  && -t 2 ]] || sudo -n true 2>/dev/null
}

install_with_apt() {
  local as_root=()
  can_use_apt || return
  ((EUID == 0)) || as_root=(sudo)
  say "installing with ${as_root[*]}${as_root[*]:+ }apt-get: $*"
  "${as_root[@]}" apt-get update -qq || say "apt-get update failed; trying with the old lists"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# conda is often a shell function, which leaves the program's path in a variable.
find_conda() {
  local tool
  for tool in micromamba "${MAMBA_EXE-}" mamba conda "${CONDA_EXE-}"; do
    command -v "$tool" && return
  done
}

# The copy of environment.yml comes last, so an interrupted download is not taken for an environment.
has_environment() { [[ -e $environment/environment.yml ]]; }

# make_environment WHAT_IS_MISSING
make_environment() {
  local tool log=$build/environment.log
  if cmp -s "$root/environment.yml" "$environment/environment.yml"; then
    give_up "$environment lacks $1; delete it, and run this again"
  fi
  tool=$(find_conda) || give_up "missing, by Debian's names: $1. Without apt and root, get micromamba" \
    "(one file, see the Mamba project), mamba or conda, and run this again. Or have them installed," \
    "or name their folders in PATH and CMAKE_PREFIX_PATH."
  say "making $environment from conda-forge with ${tool##*/}, about 2 GB; see $log"
  rm -rf "$environment"
  # A cluster's home folders are small, so micromamba's downloads go beside the build.
  [[ ${tool##*/} != micromamba ]] || export MAMBA_ROOT_PREFIX=${MAMBA_ROOT_PREFIX:-$build/mamba}
  if ! CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$tool" env create --prefix "$environment" \
    --file "$root/environment.yml" >"$log" 2>&1; then
    tail -n 20 "$log" >&2
    rm -rf "$environment"
    give_up "${tool##*/} failed; $log has all of it"
  fi
  cp "$root/environment.yml" "$environment/"
}

# As `conda activate` does, but without the tool, which a later job may not have.
enter_environment() {
  local script
  has_environment && [[ ${CONDA_PREFIX-} != "$environment" ]] || return 0
  unset CXX CXXFLAGS LDFLAGS
  export CONDA_PREFIX=$environment PATH=$environment/bin:$PATH CUDA_HOME=$environment
  set +eu
  for script in "$environment"/etc/conda/activate.d/*.sh; do
    # shellcheck source=/dev/null
    [[ ! -e $script ]] || source "$script" >/dev/null
  done
  set -eu
  export CMAKE_PREFIX_PATH=$environment${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
}
