#!/usr/bin/env bats
# What ./run does in a checkout that is not an ordinary one.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/stubs.bash"

setup() {
  enter_scratch
  use_stubs
}

# copy_sources FOLDER
copy_sources() {
  mkdir "$1"
  cp -r "$root"/{.gitattributes,CMakeLists.txt,environment.yml,run,bench,cmake,host,kernels,packaging} "$1"
}

# CMake then configures for real, but its build only writes a program that says where it was built.
stub_the_build() {
  # shellcheck disable=SC2016  # the stub expands its variables
  stub stubs/cmake '[ "$1" = --build ] || exec '"'$PWD/bin/cmake'"' "$@" -DMATSQ_CUDA=OFF -DMATSQ_MPI=OFF
    home=$(sed -n "s/^CMAKE_HOME_DIRECTORY:INTERNAL=//p" "$2/CMakeCache.txt")
    printf "#!/bin/sh\necho built from $home\n" >"$2/matsq" && chmod +x "$2/matsq"'
}

build_first() {
  stub_the_build
  copy_sources first
  expect 0 first/run
  has out "built from $PWD/first$"
}

@test "a clone with the line endings of Windows leaves ./run as it is" {
  command -v git >/dev/null || skip "there is no git"
  copy_sources origin
  git -C origin init --quiet
  git -C origin add .
  git -C origin -c user.name=test -c user.email= commit --quiet --message=test
  expect 0 git clone --quiet --config core.autocrlf=true origin windows
  expect 0 cmp origin/run windows/run
}

@test "a path with a comma is refused" {
  copy_sources one,two
  expect 3 one,two/run --version
  has err 'one,two/build' 'comma'
}

@test "a file system without locks gets one notice" {
  stub stubs/flock 'echo "flock: 9: Function not implemented" >&2; exit 65'
  build_first
  [[ $(grep -c lock err) == 1 ]] || fail "not one notice about the lock"
}

@test "a copied tree is built again with the same options" {
  build_first
  expect 0 cmake first/build -DMATSQ_WERROR=ON
  cp -a first copy
  expect 0 copy/run
  has out "built from $PWD/copy$"
  has err "was built in $PWD/first, and has been moved or copied"
  has copy/build/CMakeCache.txt MATSQ_WERROR:BOOL=ON
}

@test "a moved tree is built again, and a link to it is not taken for a move" {
  build_first
  mv first moved
  expect 0 moved/run
  has out "built from $PWD/moved$"
  ln -s moved link
  expect 0 link/run
  [[ ! -s err ]] || fail "a link to the tree was taken for a move"
}
