#!/usr/bin/env bash
# What ./run does about missing packages and old compilers, with stand-ins for apt and conda.
# tests/release/without_root.sh does it with the real ones.
# shellcheck disable=SC2016  # the stand-ins expand their variables
source "$(dirname "$0")/lib.sh"
source "$data/../cli/stand_ins.sh"
plain=(-DMATSQ_CUDA=OFF -DMATSQ_TESTS=OFF -DMATSQ_MPI=OFF -DMATSQ_OPENCL=OFF)
compiler=$(command -v "${CXX:-c++}")
unset CXX

stand_in old/g++ "exec '$compiler' -U__GNUC__ -D__GNUC__=8 -U__clang__ \"\$@\""
stand_in new/g++ "exec '$compiler' \"\$@\""
CXX=$PWD/old/g++ refused 3 'is too old. matsq needs g\+\+ 11' "$root/packaging/configure.sh" "$PWD/build"
CXX=$compiler configure "${plain[@]}"
CXX=$PWD/old/g++ refused 3 'is too old' "$root/packaging/configure.sh" "$PWD/build"
CXX=$PWD/new/g++ configure
has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/new/g" MATSQ_CUDA:STRING=OFF
configure
has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/new/g"

# Like ccache, this program is another compiler under each of its names.
stand_in cache/ccache "exec '$compiler' -U__VERSION__ -D__VERSION__='\"'\${0##*/}'\"' \"\$@\""
for name in one++ two++; do
  ln -s ccache cache/$name
  CXX=$PWD/cache/$name configure
  has build/CMakeCache.txt "^CMAKE_CXX_COMPILER:.*=$PWD/cache/${name%++}"
done

# Plain CMake does not remember a compiler that it refused.
stand_in late/g++ "case \"\$*\" in *compiler_probe*) exit 1 ;; esac; exec '$compiler' \"\$@\""
CXX=$PWD/late/g++ expect 1 cmake -S "$root" -B by-hand "${plain[@]}"
has err 'g\+\+ 11'
CXX=$compiler expect 0 cmake -S "$root" -B by-hand

# A clone that needs a library which no system has.
mkdir -p clone module/{include,lib}
cp -r "$root"/{CMakeLists.txt,environment.yml,run,bench,cmake,host,kernels,packaging} clone/
sed -i '/^find_package(Threads/i matsq_find_library(rare rare.h librare-dev)' clone/cmake/MatsqDependencies.cmake
touch module/include/rare.h module/lib/librare.so
root=$PWD/clone
afresh() { rm -rf build calls && CXX=$compiler expect "$1" "$root/packaging/configure.sh" "$PWD/build" "${plain[@]}"; }

afresh 3
has err 'missing.*: librare-dev\.' 'micromamba.*mamba or conda' CMAKE_PREFIX_PATH
stand_in stand-ins/apt-get 'echo apt "$*" >>calls; exit 100'
stand_in stand-ins/sudo '[ "$1" = -n ] || exec "$@"'
CMAKE_PREFIX_PATH=$PWD/module:${CMAKE_PREFIX_PATH-} afresh 0
[[ ! -e calls && ! -s err ]] || fail "a library on CMAKE_PREFIX_PATH counted as missing"

for tool in conda mamba micromamba; do
  stand_in stand-ins/$tool "echo $tool"' "$*" >>calls; cp -r module "$4"; mkdir "$4/bin"; ln -s '"'$compiler'"' "$4/bin/c++"'
  afresh 0
  has calls 'apt install.* librare-dev' "^$tool env create --prefix $PWD/build/environment --file $root/environment.yml"
  has build/CMakeCache.txt "rare_LIBRARY.*=$PWD/build/environment/lib"
done
rm calls stand-ins/{conda,mamba,micromamba}
configure "${plain[@]}"
[[ ! -e calls ]] || fail "the environment was not remembered"
stand_in stand-ins/conda 'mkdir "$4"; echo no network; exit 1'
afresh 3
has err 'no network' 'conda failed'
[[ ! -e build/environment ]] || fail "half an environment was kept"

# A build that is up to date needs no tools.
stand_in clone/build/matsq 'echo ran "$@"'
touch clone/build/built.txt
rm bin/{cmake,make} stand-ins/conda
expect 0 clone/run verify 5
has out 'ran verify 5'
touch -d '+1 minute' clone/host/cli/main.cpp
expect 3 clone/run verify 5
has err 'missing.*cmake'
