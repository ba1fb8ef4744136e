#!/usr/bin/env bats
# What ./run does about missing packages and old compilers, with stubs for apt and conda.
# tests/release/without_root.sh does it with the real ones.
# shellcheck disable=SC2016  # the stubs expand their variables
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/stubs.bash"

plain=(-DMATSQ_CUDA=OFF -DMATSQ_TESTS=OFF -DMATSQ_MPI=OFF -DMATSQ_OPENCL=OFF)

setup() {
  enter_scratch
  use_stubs
  compiler=$(command -v "${CXX:-c++}")
  unset CXX
}

# The clone needs a library which no system has. It is in the folder `module`.
use_needy_clone() {
  mkdir -p clone module/{include,lib}
  cp -r "$root"/{CMakeLists.txt,environment.yml,run,bench,cmake,host,kernels,packaging} clone/
  sed -i '/^find_package(Threads/i matsq_find_library(rare rare.h librare-dev)' clone/cmake/MatsqDependencies.cmake
  touch module/include/rare.h module/lib/librare.so
  root=$PWD/clone
}

stub_failing_apt() {
  stub stubs/apt-get 'echo apt "$*" >>calls; exit 100'
  stub stubs/sudo '[ "$1" = -n ] || exec "$@"'
}

# afresh STATUS
afresh() {
  rm -rf build calls
  CXX=$compiler expect "$1" "$root/packaging/configure.sh" "$PWD/build" "${plain[@]}"
}

@test "an old compiler is refused, and a build follows CXX and keeps its options" {
  stub old/g++ "exec '$compiler' -U__GNUC__ -D__GNUC__=8 -U__clang__ \"\$@\""
  stub new/g++ "exec '$compiler' \"\$@\""
  CXX=$PWD/old/g++ refused 3 'is too old. matsq needs g\+\+ 11' "$root/packaging/configure.sh" "$PWD/build"
  CXX=$compiler configure "${plain[@]}"
  CXX=$PWD/old/g++ refused 3 'is too old' "$root/packaging/configure.sh" "$PWD/build"
  CXX=$PWD/new/g++ configure
  has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/new/g" MATSQ_CUDA:STRING=OFF
  configure
  has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/new/g"
}

@test "two names of one program can be two compilers" {
  # Like ccache, this program is another compiler under each of its names.
  stub cache/ccache "exec '$compiler' -U__VERSION__ -D__VERSION__='\"'\${0##*/}'\"' \"\$@\""
  ln -s ccache cache/one++
  ln -s ccache cache/two++
  CXX=$PWD/cache/one++ configure "${plain[@]}"
  has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/cache/one"
  CXX=$PWD/cache/two++ configure
  has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/cache/two"
}

@test "plain CMake does not remember a compiler that it refused" {
  stub late/g++ "case \"\$*\" in *compiler_probe*) exit 1 ;; esac; exec '$compiler' \"\$@\""
  CXX=$PWD/late/g++ expect 1 cmake -S "$root" -B by-hand "${plain[@]}"
  has err 'g\+\+ 11'
  CXX=$compiler expect 0 cmake -S "$root" -B by-hand
}

@test "without a package manager a missing library is named" {
  use_needy_clone
  afresh 3
  has err 'missing.*: librare-dev\.' 'micromamba.*mamba or conda' CMAKE_PREFIX_PATH
}

@test "a library on CMAKE_PREFIX_PATH does not count as missing" {
  use_needy_clone
  stub_failing_apt
  CMAKE_PREFIX_PATH=$PWD/module:${CMAKE_PREFIX_PATH-} afresh 0
  [[ ! -e calls && ! -s err ]] || fail "a library on CMAKE_PREFIX_PATH counted as missing"
}

@test "when apt fails, the best of conda, mamba and micromamba makes an environment that is remembered" {
  use_needy_clone
  stub_failing_apt
  for tool in conda mamba micromamba; do
    stub stubs/$tool "echo $tool"' "$*" >>calls; cp -r module "$4"; mkdir "$4/bin"; ln -s '"'$compiler'"' "$4/bin/c++"'
    afresh 0
    has calls 'apt install.* librare-dev' "^$tool env create --prefix $PWD/build/environment --file $root/environment.yml"
    has build/CMakeCache.txt "rare_LIBRARY.*=$PWD/build/environment/lib"
  done
  rm calls stubs/{conda,mamba,micromamba}
  configure "${plain[@]}"
  [[ ! -e calls ]] || fail "the environment was not remembered"
}

@test "half an environment is not kept" {
  use_needy_clone
  stub_failing_apt
  stub stubs/conda 'mkdir "$4"; echo no network; exit 1'
  afresh 3
  has err 'no network' 'conda failed'
  [[ ! -e build/environment ]] || fail "half an environment was kept"
}

@test "a build that is up to date needs no tools" {
  use_needy_clone
  stub_failing_apt
  stub clone/build/matsq 'echo ran "$@"'
  touch clone/build/built.txt
  rm bin/{cmake,make}
  expect 0 clone/run verify 5
  has out 'ran verify 5'
  touch -d '+1 minute' clone/host/cli/main.cpp
  expect 3 clone/run verify 5
  has err 'missing.*cmake'
}
